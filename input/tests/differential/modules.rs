//! Modules of Singular and Macaulay2. The problem of each script is its last `M`. Its ring makes the
//! first position the largest, so the leading terms must agree too.

use crate::{Expected, System, literal, macaulay2, singular};

pub const SINGULAR: System = System {
    grammar: SINGULAR_GRAMMAR,
    trial: singular_trial,
    ..singular::SYSTEM
};

pub const MACAULAY2: System = System {
    grammar: MACAULAY2_GRAMMAR,
    trial: macaulay2_trial,
    ..macaulay2::SYSTEM
};

fn singular_trial(script: &str, expected: Option<&Expected>) -> String {
    let comparison = expected.map_or(String::new(), |expected| {
        let list = |vectors: &[String]| match vectors {
            [] => "0".to_owned(),
            _ => vectors.join(","),
        };
        let (ours, leads) = (list(&expected.generators), list(&expected.monomials));
        format!(
            "module ours = {ours}; module leads = {leads}; verdict = string(M);
            if (size(reduce(ours, std(M))) + size(reduce(M, std(ours))) == 0) {{ verdict = \"equivalent\"; }}
            if (string(ours) == string(M)) {{ verdict = \"same\"; }}
            if (string(lead(ours)) != string(leads)) {{ verdict = \"in another order\"; }}"
        )
    });
    let script = literal(&format!("{script}\nran = typeof(M) == \"module\";"));
    format!(
        "int ran; string verdict;\nexecute({script});\nif (ran) {{ execute({}); }}\n\
         if (ran) {{ \"@ ran \" + verdict; }} else {{ \"@ rejected\"; }}\nkill r, ran, verdict;\n",
        literal(&comparison)
    )
}

fn macaulay2_trial(script: &str, expected: Option<&Expected>) -> String {
    let comparison = expected.map_or("\"\"".to_owned(), |expected| {
        let columns = |vectors: &[String]| {
            let rows = vectors.join(",").replace('[', "{").replace(']', "}");
            format!("map(R^(#({{{rows}}}#0)), , entries transpose matrix(R, {{{rows}}}))")
        };
        let (ours, leads) = (columns(&expected.generators), columns(&expected.monomials));
        format!(
            "(ours := {ours}; if entries leadTerm ours != entries {leads} then \"in another order\" \
             else if entries ours == entries gens M then \"same\" \
             else if image ours == M then \"equivalent\" else toString M)"
        )
    });
    format!(
        "M = symbol M;\nprint(if (try (value {}; instance(M, Module)) else false) \
         then \"@ ran \" | (try value {} else \"incomparable\") else \"@ rejected\");\n",
        literal(script),
        literal(&comparison)
    )
}

const SINGULAR_GRAMMAR: &str = r#"
script:
  1 ring r = «field», (x, y, z), «order»;¶vector v = «vector»;¶matrix A[3][2] = «sum», 0, «variable», «digit», «sum»;¶module M = «module»;¶«change»¶«change»
field:
  1 integer
  1 0
  1 7
order:
  1 (dp, c)
  1 (c, dp)
  1 (c, lp)
  1 (Dp(2), lp(1), c)
module:
  6 «generator», «generator»
  2 «generator», «generator», «generator»
  2 A
  1 module(A), «generator»
  1 module(«generator», «generator»)
  1 «term»*freemodule(«digit»)
  1 ideal(«sum», «term»)*freemodule(2)
  1 module(«generator», v)*ideal(«sum», «term»)
  1 ideal(«sum», «term»)
  1 transpose(A)
  1 A*«term»
generator:
  6 «vector»
  2 v
  1 «term»*v - «vector»
  1 0
  1 «sum»
  1 v + «term»
vector:
  4 [«sum», «sum»]
  2 [«sum», 0, «sum»]
  1 [«sum», 0]
  2 «term»*gen(«digit») + («sum»)*gen(«digit»)
  1 -gen(«digit»)*«term»
  1 2x*gen(1) - y2*gen(2)
change:
  10
  2 M = M, «generator»;
  2 M = M + «generator»;
  1 M = M + module(A);
  1 M = M*«term»;
  2 M[«digit»] = «generator»;
  1 M[1] = M[1] - x*M[2];
  1 M[ncols(M) + 1] = v;
  1 M[1, 1] = x;
  1 M = M[1];
  1 M = std(M);
  1 M = std(M); M[1] = v;
  1 M = syz(M);
  1 M = M*M;
  1 M = M - M;
  1 M = subst(M, x, y);
  1 v = v[1]*gen(2);
  1 proc p() { M = M, v; } p(); kill p;
term:
  3 «variable»
  1 «digit»
  2 «variable»*«variable»
  2 «digit»*«variable»^«digit»
"#;

const MACAULAY2_GRAMMAR: &str = r#"
script:
  1 R = «field»[x, y, z, MonomialOrder => «order»];¶m = «matrix»;¶M = «module»;¶«change»¶«change»
field:
  1 ZZ
  1 QQ
order:
  1 {Position => Down}
  1 {GRevLex => 3, Position => Down}
  1 {Position => Down, Lex}
  1 {Lex => 1, 2, Position => Down}
matrix:
  4 matrix {{«sum», x}, {«sum», «sum»}}
  2 matrix {{«sum», 0, y}, {0, 0, «sum»}}
  1 matrix(R, {{«sum»}, {«digit»}, {«sum»}})
  1 matrix "x,y2;2z,xy"
module:
  6 image m
  2 image m + image «matrix»
  1 image transpose m
  1 image(m | m)
  1 coker m
  1 ker m
change:
  12
  2 M = M + image «matrix»;
  1 M = trim M;
  1 M = image gens gb M;
  1 M = image gens M;
  1 M = x*M;
  1 M = M ++ M;
  1 M = ambient M;
  1 C = coker m;
  1 G = gens gb M;
term:
  3 «variable»
  1 «digit»
  2 «variable»*«variable»
  2 «digit»*«variable»^«digit»
"#;
