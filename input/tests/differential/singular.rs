//! Singular. The problem of each script is its last `I`.

use crate::{Expected, System, literal};

pub const SYSTEM: System = System {
    grammar: GRAMMAR,
    command: &["Singular", "-q", "--no-rc", "--no-warn"],
    prelude: "",
    trial,
};

fn trial(script: &str, expected: Option<&Expected>) -> String {
    let mut code = format!(
        "int ran;\nexecute({});\n",
        literal(&format!("{script}\nran = typeof(I) == \"ideal\";"))
    );
    let comparison = expected.map_or(String::new(), |expected| {
        let ring = match expected.ring.as_str() {
            "ZZ/6" => "ZZ/(6)".to_owned(),
            other => other.replace("GF(", "ZZ/").replace(')', ""),
        };
        let setting = literal(&format!("{ring} {} {}", expected.vars, expected.monomials.join("+")));
        let (monomials, generators) = (expected.monomials.join("+"), expected.generators.join(","));
        let is_equivalent = match script.contains("std(") {
            true => "size(reduce(ours, std(I))) + size(reduce(I, std(ours))) == 0",
            false => "string(ours + 0) == string(I + 0)",
        };
        // The script may have hidden a variable.
        let check = format!(
            "if (defined(z) > 0) {{ kill z; }} short = 0; ideal ours = {}; verdict = string(I);
             if (charstr(basering) + \" \" + varstr(basering) + \" \" + string({monomials}) == {setting}) {{
               if (string(ours) == string(I)) {{ verdict = \"same\"; }}
               else {{ if ({is_equivalent}) {{ verdict = \"equivalent\"; }} }}
             }}",
            if generators.is_empty() { "0" } else { &generators }
        );
        format!("if (ran) {{ execute({}); }}\n", literal(&check))
    });
    code += &format!(
        "string verdict;\n{comparison}if (ran) {{ \"@ ran \" + verdict; }} else {{ \"@ rejected\"; }}\n"
    );
    for name in "r s q n m b v k z p ran verdict".split(' ') {
        code += &format!("if (defined({name}) > 0) {{ kill {name}; }}\n");
    }
    code
}

const GRAMMAR: &str = r#"
script:
  9 int n = «digit»; int m = «digit»; bigint b = «integer»;¶«ring»¶poly f = «sum»; poly g = «term»;¶«statement»¶«statement»¶«ideal»¶«change»¶«change»
  1 int n = 2; int m = 3; bigint b = 5;¶ring r = «field», (x,y,z), dp;¶ideal I = «easy», «easy»;¶«basis»¶«basis»
  1 int n = «digit»; ring r = «coefficients», («indexed»), «order»;¶ideal I = «entry»*«entry» - «digit», «entry»^n + «entry»;
ring:
  12 ring r = «coefficients», (x,y,z), «order»;
  1 ring r;
  1 ring r = QQ[x,y,z];
  1 ring s = 7, (z,y,x), lp; ring r = «coefficients», (x,y,z), «order»;
  1 ring r = 0, (x,y,z), dp; ring s = 5, (z,y,x), lp; «return»
  1 ring r = 0, (x,y,z,xy), «order»;
  1 ring r = (0,z), (x,y), dp;
  1 ring r = 0, (x,y,z), dp; qring q = std(x2);
return:
  1
  1 setring r;
  1 if (n > 1) { setring r; }
  1 if (deg(x) > 0) { setring r; }
field:
  1 0
  1 7
coefficients:
  6 0
  2 32003
  2 7
  2 integer
  1 (integer, 6)
  1 QQ
order:
  9 dp
  3 lp
  2 Dp
  1 (lp(1), dp)
  1 (dp(2), lp)
  1 (dp, lp)
  1 (c, dp)
  1 (a(1,2,3), dp)
  1 wp(1,2,3)
indexed:
  3 x(1..3)
  1 x(3..1)
  1 x(1..n+2)
  1 x(0..3), y
entry:
  3 x(1)
  2 x(n)
  1 x(n-1)
  1 var(2)
  1 2x(3)
statement:
  9
  2 n++;
  1 m--;
  2 n = «count»;
  2 f = «sum»;
  1 f, g = g, f;
  1 n, m = m, n;
  1 f = subst(f, x, y);
  1 g = diff(f, x);
  1 int z = 2;
  1 number c = «number»; f = c*f;
  1 def h = «factor»; g = h/2;
  1 intvec v = 1, 2, 3; n = v[m];
  1 list L = f, g, x; f = L[n];
  1 matrix M[2][2] = f, x, 1, g; g = «of-matrix»;
  2 for (int k = 1; k <= «count»; k++) { f = f + «variable»^k; }
  1 while (n < 3) { n = n + 1; g = g*y; }
  1 while (1) { n++; if (n > 2) { break; } }
  2 if («condition») { f = g; } else { n = 1; }
  1 proc p() { n = n + 1; } p();
  1 proc p(int n) { poly f = x; n = 7; return(f); } p(1);
  1 proc p() { f = y; return(x); } g = p();
  1 execute("n = 3;");
  1 kill g; poly g = y;
  1 /* f = 1; */ // g = 2;
of-matrix:
  1 det(M)
  1 M[1,2]
  1 M[2,1]
  1 trace(M)
condition:
  2 n == 2
  1 n
  1 n < m and m > 1
  1 n > 2 or m > 2 and n == 1
  1 deg(f) > 1
  1 f == 0
ideal:
  9 ideal I = «sum», «sum»;
  2 ideal I = «sum»,¶  «sum»¶  - «term», f;
  2 ideal I = ideal(«sum», g);
  4 ideal A = «generator», «generator»; ideal I = «of-ideal»;
  2 ideal I; I[1] = «sum»; I[«count»] = g;
  1 ideal I; for (int k = 1; k <= n; k++) { I[k] = x^k - f; }
  1 ideal I; I = I, f;
  1 ideal I = 0; I = I + f;
  1 ideal I = jacob(f);
  1 ideal I = maxideal(«digit»);
  1 matrix N[2][2] = x, f, 0, g; ideal I = N;
  1 def I = ideal(f, g);
generator:
  4 «term»
  2 «variable» - 1
  1 f
  1 0
  1 2
of-ideal:
  2 A*A
  2 A^«digit»
  2 A + ideal(«generator», «generator»)
  1 A*ideal(«generator», «generator»)
  2 A + «generator»
  1 f + A
  1 A*«factor»
  1 A, g
  1 A[1], A[2]*x
  1 A[1..2], y
  1 -A
  1 A - x
  1 jacob(A)
  1 subst(A, x, 1)
  1 intersect(A, ideal(z))
change:
  14
  2 I = I, «sum»;
  2 I = I + «generator»;
  1 I = I + ideal(«generator»);
  1 I = I*x;
  2 I[«count»] = «term»;
  1 I[1] = I[2] + I[1];
  1 I[size(I) + 1] = x;
  1 I[ncols(I)] = y;
  1 I = I[1];
  1 I = 0;
  1 I = subst(I, y, x);
  1 f = x; n++;
  1 print(I); size(I);
  1 if («condition») { I = I, z; }
  1 for (n = 1; n <= deg(g); n++) { I = I, y^n; }
  1 proc p() { I = I, x; } p();
  1 execute("I = x;");
basis:
  2
  3 I = std(I);
  1 ideal G = std(I);
  1 I = std(I); I = I, «easy»;
  1 I = std(I); I[1] = x;
  1 I = std(I) + x;
term:
  16 «factor»
  10 «factor»*«factor»
  2 «factor»/«number»
  1 «number»/«number»*«variable»
  1 «factor» / «digit»
  1 «factor»*-«factor»
factor:
  14 «variable»
  6 «number»
  6 «monomial»
  6 «variable»^«count»
  2 («sum»)
  1 («variable»+«number»)^«digit»
  1 «number»^«digit»
  1 «monomial»^«digit»
  1 «variable»**2
monomial:
  2 x2y
  2 xy
  1 y3
  2 3x
  1 2xy
  1 1/2z2
  1 2x2z
number:
  8 «digit»
  3 «integer»
  2 1/«digit»
  2 n
  1 b
  1 (n*m - 5)
  1 («integer»*«integer»)
count:
  8 «digit»
  3 n
  1 (n+1)
  1 (m div 2)
  1 (7 mod n)
  1 (4/n)
  1 «digit»^«digit»
integer:
  2 6
  1 14
  1 100000
  1 2147483647
  1 12345678901
"#;
