//! Macaulay2. The problem of each script is its last `I`.

use crate::{Expected, System, literal};

pub const SYSTEM: System = System {
    grammar: GRAMMAR,
    command: &["M2", "--script", "/dev/stdin"],
    prelude: "",
    trial,
};

fn trial(script: &str, expected: Option<&Expected>) -> String {
    let names = "x y z a b c d f g h n m k p t w A B I J L M R S kk".split(' ');
    let reset: String = names
        .map(|name| format!("{name} = symbol {name}; "))
        .collect();
    let comparison = expected.map_or("\"\"".to_owned(), |expected| {
        let ring = expected.ring.replace("GF(", "ZZ/").replace(')', "");
        let setting = literal(&format!("{ring} {} {}", expected.vars, expected.monomials.join("+")));
        let may_differ = script.contains("trim") || script.contains("gb");
        format!(
            r#"(use ring I; ours := apply(value {}, u -> promote(u, ring I));
            base := coefficientRing ring I;
            name := if base === ZZ or base === QQ then toString base else "ZZ/" | toString char base;
            setting := demark(" ", {{name, demark(",", toString \ gens ring I), toString promote(value {}, ring I)}});
            if not instance(ring I, PolynomialRing) or setting != {setting} then setting
            else if ours === I_* then "same"
            else if {may_differ} and ideal ours == I then "equivalent" else toString I)"#,
            literal(&format!("{{{}}}", expected.generators.join(","))),
            literal(&expected.monomials.join("+")),
        )
    });
    format!(
        r#"{reset}
        if (try (value {}; instance(I, Ideal)) else false) then print("@ ran " | (try {comparison} else "in another ring")) else print "@ rejected"
        "#,
        literal(script)
    )
}

const GRAMMAR: &str = r#"
script:
  9 n = «digit»; m = «digit»¶«ring»¶f = «sum»¶g = «term»*x;¶«statement»¶«statement»¶«ideal»¶«change»¶«change»
  1 R = QQ[x,y,z]¶I = ideal(«easy», «easy»)¶«basis»¶«basis»
  1 n = «digit»¶R = «coefficients»[«indexed»]¶I = «of-entries»
ring:
  12 R = «coefficients»[x,y,z«order»]
  2 R = «coefficients»[x..z];
  1 kk = «coefficients»; R = kk[x,y,z]
  1 S = ZZ/5[z,y,x]¶R = QQ[x,y,z]
  1 R = QQ[x,y,z]¶S = ZZ/5[z,y,x]¶«return»
  1 R = QQ[x,y,z]/(x^2)
  1 R = QQ[x,y,z]; S = R/ideal(y^2)
  1 R = QQ[x,y,z]; S = frac R
  1 R = QQ[x,y,z]; S = newRing(R, MonomialOrder => Lex)
  1 R = QQ[x,y,z, SkewCommutative => true]
return:
  1
  2 use R
  1 if n > 1 then use R
  1 if isField QQ then use R
coefficients:
  5 QQ
  2 ZZ
  2 ZZ/7
  1 (ZZ/32003)
order:
  12
  3 , MonomialOrder => Lex
  2 , MonomialOrder => GLex
  1 , MonomialOrder => {1, 2}
  1 , MonomialOrder => {Lex => 2}
  1 , MonomialOrder => {1, Lex}
  1 , Weights => {1,2,3}
  1 , Degrees => {1,2,3}
  1 , Degrees => {3:1}
  1 , MonomialOrder => Eliminate 1
indexed:
  3 x_1..x_4
  1 x_0..x_(n+3)
  1 x_4, x_1..x_3, y
of-entries:
  3 ideal(«entry»*«entry» - «digit», «entry»^n + «entry»)
  1 ideal apply(n, k -> x_(k+1)^2 - «entry»)
  1 ideal(x_1..x_n)
  1 minors(2, genericMatrix(R, x_1, 2, 2))
  1 ideal genericMatrix(R, 2, 2)
  1 ideal"x[1]2x[2]-x[3]"
entry:
  3 x_1
  2 x_n
  1 x_(n+1)
  1 R_1
  1 (gens R)#n
statement:
  9
  2 n = «count»
  2 f = «sum»
  1 f = f +¶  «term»
  1 f = g¶+ x
  1 (f, g) = (g, f)
  1 f = g = «term»*y
  1 h = (n = 3; x)
  1 f = sub(f, x => y)
  1 g = diff(x, f)
  1 z = y
  1 h_1 = f; h_2 = x; g = h_1*h_2
  1 L = {f, g, x}; f = L_(n-1) + L#-1
  1 g = det matrix{{f, x}, {1, g}}
  2 for k from 1 to n do f = f + y^k
  1 for k in {1, 2} do (f = f*x; n = k)
  1 for k from 1 to 2 do (g := y^k; f = f + g)
  1 scan(2, k -> n = n + 1)
  1 while n < 3 do n = n + 1
  2 if «condition» then f = g
  1 if «condition» then n = 1 else n = 3
  1 p = k -> (n = k; x); p 3
  1 p = k -> (f := y; f^k); p 2
  1 p = () -> f = y; w = p; w()
  1 value "n = 3"
  1 n <- 3
  1 -* f = 1 *- -- g = 2
condition:
  2 n == 2
  1 n < m and m > 1
  1 n > 2 or m > 2 and n == 1
  1 not n == 1
  1 isHomogeneous g
ideal:
  9 I = ideal(«sum», «sum», g)
  2 I = ideal {«sum»,¶  «sum»¶  - «term», g}
  1 I = ideal «variable»^2*«factor»
  1 I = ideal g + «term»
  5 A = ideal(«generator», x*«generator»)¶I = «of-ideal»
  3 M = matrix{{«generator», x, y}, {z, «generator», «generator»}}¶I = «of-matrix»
  3 L = {g, «generator», y}¶I = «of-list»
  2 I = ideal"«classic»,«classic»"
  2 I = monomialIdeal(«monomial», «monomial», «monomial»)
  1 I = ideal vars R
  1 I = ideal for k from 1 to n list x^k - g
generator:
  4 «term»
  2 «variable» - 1
  1 g
  1 0
monomial:
  4 «variable»^«digit»*«variable»
  2 «variable»
  1 «term»
classic:
  2 x2y-z
  1 2xy+3z2
  1 -x(y+z)2
  1 1/2x-y
  1 xz - 1
  1 f
of-ideal:
  2 A*A
  2 A^«digit»
  2 A + ideal(y, «generator»)
  1 A*ideal(y, «generator»)
  2 A + «generator»
  1 g + A
  1 «factor»*A
  1 ideal(A, g)
  1 ideal(A_1, y)
  1 ideal(A_* | {z})
  1 ideal gens A
  1 A^[2]
  1 A : x
  1 ideal jacobian A
  1 sub(A, x => y)
of-matrix:
  3 minors(«digit», M)
  2 ideal M
  1 ideal flatten entries M
  1 ideal transpose M
  1 ideal(M_(0,1), M_(1,0))
  1 ideal M_{0}
  1 ideal first entries M
of-list:
  2 ideal L
  1 ideal(L | {x})
  1 ideal(L + L)
  1 ideal L_{0,2}
  1 ideal drop(L, 1)
  1 ideal append(L, z)
  1 ideal apply(L, k -> k*x)
  1 ideal(sum L, product L)
  1 ideal(2:L#0)
change:
  14
  2 I = I + ideal(x*«sum»)
  2 I = I + «generator»
  1 I = I*x
  1 I = I + monomialIdeal(y^2, x*z)
  1 I = I*monomialIdeal(y, x)
  1 I = ideal(I_0)
  1 I = sub(I, y => x)
  1 f = x; n = 1
  1 numgens I
  1 if «condition» then I = I + z
  1 scan({x}, k -> I = I + k)
  1 p = () -> I = I + y; p()
  1 value "I = ideal x"
  1 (I, n) = (I + x, 1)
  1 end¶I = I + y
basis:
  2
  2 I = trim I
  1 J = gens gb I
  2 I = ideal gens gb I
  1 I = trim I + ideal(«easy»)
  1 I = ideal (ideal gens gb I)_0
term:
  30 «factor»
  20 «factor»*«factor»
  3 «factor»/«number»
  2 «number»/«number»*«variable»
  1 «factor»//«number»
  2 «factor»*-«factor»
  1 «digit»«variable»
  1 «variable»**2
factor:
  16 «variable»
  6 «number»
  8 «variable»^«count»
  2 («sum»)
  1 («variable»+«number»)^«digit»
  1 «number»^«digit»
  1 2^-1
number:
  8 «digit»
  1 14
  1 12345678901234567890
  2 n
  1 (n*m - 5)
  1 (-7 % 3)
  1 2_R
count:
  12 «digit»
  3 n
  1 (n+1)
  1 (m//2)
  1 (7 % n)
  1 «digit»^2
"#;
