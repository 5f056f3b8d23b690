//! SymPy. The problem of each script is what it hands to `groebner`.

use crate::{Expected, System, literal};

pub const SYSTEM: System = System {
    grammar: GRAMMAR,
    command: &["python3", "-"],
    prelude: include_str!("sympy_prelude.py"),
    trial,
};

fn trial(script: &str, expected: Option<&Expected>) -> String {
    let expected = expected.map_or("[]".to_owned(), |expected| {
        let parts = [
            &expected.ring,
            &expected.vars,
            &expected.monomials.join(","),
            &expected.generators.join(","),
        ];
        format!("[{}]", parts.map(|part| literal(part)).join(", "))
    });
    format!(
        "trial({}, {expected})\n",
        literal(script).replace('\n', "\\n")
    )
}

const GRAMMAR: &str = r#"
script:
  1 from sympy import *¶«symbols»¶n = «digit»; m = «digit»¶f = «sum»¶g = «term»*x¶«statement»¶F = «list»¶«change»¶«change»¶«call»
symbols:
  8 x, y, z = symbols('x y z')
  1 x, y, z = symbols("z,y,x")
  1 x, y, z = symbols('x:z')
  1 x, y, z = symbols('t1:4')
  1 x, y, z = symbols('b a w', real=True)
  1 x = Symbol('x'); y = Symbol('u10'); z = Symbol('u9')
  1 from sympy.abc import x, y, z
  1 var('x y z')
  1 import sympy as sp¶(x, y, z) = sp.symbols('x y z')
statement:
  8
  2 n += 1
  1 f *= «factor»
  1 f, g = g, f + g
  1 f = g = y
  1 f = f.subs(x, y)
  1 g = diff(f*x, x)
  1 z = y
  1 f = (g¶  + x)
  1 f = g¶+ x
  2 for k in range(1, «count»):¶    f += y**k¶    n = k
  1 for n in range(2): pass
  1 for k in range(3):¶    if k == 1:¶        break¶    f += x
  1 while n < 3: n += 1
  2 if «condition»:¶    f = g¶elif m == 1:¶    f = y¶else:¶    n = 3
  1 def p():¶    global n¶    n = 3¶p()
  1 def p(k):¶    f = y¶    return f¶p(1)
  1 try:¶    f = y¶except Exception:¶    pass
  1 exec("n = 3")
  1 print(n := 3)
  1 h = [n for n in range(4)]
  1 '''¶f = 1¶'''  # g = 2
condition:
  2 n == 2
  1 n < m and m > 1
  1 1 < n < 3
  1 not n > 1 or m == 2
  1 g.has(y)
list:
  8 [«sum», «sum», g]
  1 [f,¶  «sum»¶  - y, g,]
  1 [x**k - f for k in range(n + 1) if k != 1]
  1 [k*h for k in (x, y) for h in [f, g]]
  1 [Eq(«sum», y*z), g]
  1 [f] + [g, x]
  1 [f, g]*2
  1 [sum(x**k for k in range(3)), prod([f, g])]
change:
  14
  2 F.append(«sum»)
  1 F += [x]
  1 F = F + [y]
  1 F.extend((x, y))
  1 F[0] = «term»*z
  1 F[-1] += 1
  1 F = F[:«count»]
  1 F = F[-2:]
  1 F = F[::-1]
  1 G = F; G.append(z)
  1 G = F; G += [z]
  1 G = F; G = G + [z]
  1 G = F[:]; G[0] = z
  1 G = list(F); G.append(z)
  1 G = [F]; G[0].append(z)
  1 G = {1: F}; G[1].reverse()
  1 G = F if g.has(x) else []; G.append(z)
  1 F.reverse()
  1 del F[0]
  1 h = F.append; h(z)
  1 def p(L):¶    L.append(x)¶p(F)
  1 def p():¶    F[0] = x¶p()
  1 p = lambda: F.append(y)¶p()
  1 [F.append(k) for k in (x, y)]
  1 for h in F: print(h)
  1 print(F, len(F))
  1 f = x
call:
  6 G = groebner(F, x, y, z«options»)
  2 print(groebner(F, [z, x, y]«options»))
  2 groebner(F«options»)
  1 gens = [x, y, z]; groebner(F + [x], *gens«options»)
  1 groebner(F, x, y)
options:
  4
  2 , order='grevlex'
  1 , order="grlex", domain=QQ
  1 , domain='ZZ'
  1 , modulus=7
  1 , domain=GF(5), order='lex'
term:
  40 «factor»
  25 «factor»*«factor»
  4 «variable»/«number»
  1 «number»/«number»*«variable»
  2 «factor»*-«factor»
  1 «variable»^2
factor:
  30 «variable»
  12 «number»
  16 «variable»**«count»
  4 («sum»)
  2 («variable»+«number»)**«digit»
  2 -«number»**«digit»
  1 2**-1
  1 sqrt(2)
number:
  16 «digit»
  1 14
  1 12345678901234567890
  4 n
  2 Rational(«digit», 3)
  1 S(1)/2
  1 (-7 % 3)
  1 0.5
count:
  12 «digit»
  3 n
  1 (n+1)
  1 (m//2)
  1 2**1**3
"#;
