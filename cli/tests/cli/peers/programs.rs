//! The cases as Singular and Macaulay2 are asked them, many in one run.
//!
//! An answer is a line: `true` or `false`, numbers, or vectors that each end in a semicolon.

use std::collections::HashMap;

use super::case::{Case, Kind, Ring, Rows};
use crate::sandbox::Sandbox;

pub struct Peer {
    pub name: &'static str,
    command: &'static str,
    prelude: &'static str,
    /// What prints `@`, this number and the answer, if the peer has a way to it.
    script: fn(usize, &Case) -> Option<String>,
}

pub const PEERS: [Peer; 2] = [
    Peer {
        name: "Singular",
        command: "Singular -q --no-warn",
        prelude: SINGULAR,
        script: singular,
    },
    Peer {
        name: "Macaulay2",
        command: "M2 --script",
        prelude: MACAULAY2,
        script: macaulay2,
    },
];

/// The processor time of one run.
const SECONDS: u32 = 5;

impl Peer {
    pub fn can_answer(&self, case: &Case) -> bool {
        (self.script)(0, case).is_some()
    }

    /// The answers, by the numbers of the cases. A case at which the peer fails, crashes or runs out of
    /// time has none, and another run takes up those after it.
    pub fn answers(&self, cases: &[Case]) -> HashMap<usize, String> {
        let (sandbox, mut answers, mut first) = (Sandbox::new(), HashMap::new(), 0);
        while first < cases.len() {
            let batch = first..cases.len().min(first + 250);
            let scripts: String = batch
                .clone()
                .filter_map(|at| (self.script)(at, &cases[at]))
                .collect();
            sandbox.write("script", format!("{}{scripts}", self.prelude));
            let run = sandbox.run(&format!(
                "ulimit -c 0; ulimit -t {SECONDS}; {} script",
                self.command
            ));
            assert_ne!(run.code, 127, "{run}");
            let mut begun = None;
            for line in run.stdout.lines().filter_map(|line| line.strip_prefix('@')) {
                match line.split_once(' ') {
                    Some((at, answer)) => {
                        answers.extend([(at.parse().unwrap(), answer.trim().to_owned())])
                    }
                    None => begun = line.parse().ok(),
                }
            }
            // A case is given up only if it had a whole run to itself.
            first = match begun {
                _ if run.code == 0 => batch.end,
                Some(last) if batch.clone().find(|&at| self.can_answer(&cases[at])) != begun => {
                    last
                }
                Some(last) => last + 1,
                None => panic!("{run}"),
            };
        }
        answers
    }
}

const SINGULAR: &str = r#"LIB "elim.lib";
proc truth(int holds) { if (holds) { return("true"); } return("false"); }
proc inside(def part, def whole) { return(size(reduce(part, std(whole))) == 0); }
proc vectors(def generators, int height) {
  matrix m = matrix(generators, height, ncols(generators)); string text; int j;
  for (j = 1; j <= ncols(m); j++) { text = text + string(submat(m, 1..height, j)) + ";"; }
  return(text);
}
proc saturated(ideal I, ideal J) {
  def result = sat(I, J);
  if (typeof(result) == "list") { return(result[1]); }
  return(result);
}
proc series(ideal I) {
  ideal L = std(lead(std(I)));
  if (dim(L) < 0) { return("-1"); }
  def h = hilb(L, 2); string text = string(dim(L)); int j;
  for (j = 1; j < size(h); j++) { text = text + " " + string(h[j]); }
  return(text);
}
proc torsion(ideal I) {
  ideal G = std(I); bigint n = 1; string text; int j;
  for (j = 1; j <= ncols(G); j++) { if (G[j] != 0) { n = n * bigint(leadcoef(G[j])); } }
  if (n * n == 1) { return(text); }
  list primes = primefactors(n)[1];
  for (j = 1; j <= size(primes); j++) {
    if (!inside(quotient(I, ideal(primes[j])), I)) { text = text + " " + string(primes[j]); }
  }
  return(text);
}
"#;

fn singular(number: usize, case: &Case) -> Option<String> {
    let rank = case.answer_rank().unwrap_or(1);
    let vectors = |of: &str| format!("vectors({of}, {rank})");
    let answer = match case.kind {
        Kind::Basis => vectors("std(I)"),
        Kind::Member => "truth(inside(J[1], I))".into(),
        Kind::Syzygies => vectors("syz(I)"),
        Kind::Intersect => vectors("intersect(I, J)"),
        Kind::Equal => "truth(inside(I, J) && inside(J, I))".into(),
        Kind::Quotient => vectors("quotient(I, J)"),
        Kind::Saturate => vectors("saturated(I, J)"),
        Kind::Nonzero | Kind::NonzeroMultiple => "truth(inside(J[1], saturated(I, J[2])))".into(),
        Kind::NonzeroRadical => "truth(inside(1, saturated(I, J[1] * J[2])))".into(),
        Kind::Dimension => "string(dim(std(I)))".into(),
        Kind::Hilbert => "series(I)".into(),
        Kind::Primes => "torsion(I)".into(),
        // It has no Smith form over the integers.
        Kind::Group | Kind::Piece => return None,
    };
    let ground = match case.ring {
        Ring::Integers if case.kind != Kind::NonzeroMultiple => "integer".into(),
        Ring::Integers | Ring::Rationals => "0".into(),
        Ring::Field(p) => p.to_string(),
        Ring::Residues(n) => format!("(integer, {n})"),
    };
    let order = if case.position_first {
        "(c, dp)"
    } else {
        "(dp, c)"
    };
    let declare = |name: &str, rows: &Rows| {
        let (entries, height, width) = (rows.concat().join(", "), rows.len(), case.width());
        match case.rank {
            None => format!("ideal {name} = {entries};"),
            Some(_) => format!(
                "matrix m{name}[{height}][{width}] = {entries}; module {name} = transpose(m{name});"
            ),
        }
    };
    let (i, j) = (declare("I", &case.generators), declare("J", &case.other));
    Some(format!(
        "proc case{number}() {{ ring R = {ground}, (x, y, z), {order}; short = 0; {i} {j}\n\
         print(\"@{number} \" + {answer}); }}\nprint(\"@{number}\"); case{number}();\n"
    ))
}

/// Its `dim` over `ZZ` speaks of the generic fibre only, so it is asked about each fibre.
const MACAULAY2: &str = r#"
words = numbers -> demark(" ", toString \ numbers);
columns = m -> concatenate apply(entries transpose m, v -> demark(",", toString \ v) | ";");
inside = (part, whole) -> part % whole == 0;
suspects = I -> (
  n := product apply(flatten entries gens gb I, g -> abs leadCoefficient g);
  if n == 1 then {} else sort apply(toList factor n, first));
fibre = (I, K) -> dim sub(I, K(monoid[gens ring I]));
lifted = I -> if isQuotientRing ring I then lift(I, ambient ring I) else I;
krull = I -> if isField coefficientRing ring I then dim I else (
  I = lifted I; generic := fibre(I, QQ);
  max prepend(if generic < 0 then -1 else generic + 1, apply(suspects I, p -> fibre(I, ZZ/p))));
series = I -> if I == 1 then "-1" else (
  L := ideal(leadTerm I | matrix {{0_(ring I)}});
  h := numerator reduceHilbert hilbertSeries L; t := (ring h)_0;
  words prepend(dim L, apply(first degree h + 1, k -> coefficient(t^k, h))));
abelian = (mons, relations) -> (
  m := lift(last coefficients(relations, Monomials => mons), ZZ);
  d := abs \ select(flatten entries smithNormalForm(map(ZZ^(numrows m), ZZ^(numcols m), entries m), ChangeMatrix => {false, false}), c -> c != 0);
  for i to #d - 1 do for j from i + 1 to #d - 1 do d = replace(i, gcd(d#i, d#j), replace(j, lcm(d#i, d#j), d));
  words prepend(numcols mons - #d, select(d, c -> c > 1)));
whole = A -> (
  mons := matrix {{1, x}} ** matrix {{1, y}} ** matrix {{1, z}};
  abelian(mons, (mons ** A) % ideal A_{0, 1, 2}));
piece = A -> (
  R := ring A; multiples := g -> if g == 0 then {} else flatten entries (g * basis(3 - first degree g, R));
  abelian(basis(3, R), matrix(R, {prepend(0, flatten apply(flatten entries A, multiples))})));
"#;

fn macaulay2(number: usize, case: &Case) -> Option<String> {
    let answer = match case.kind {
        Kind::Basis => "columns gens gb A",
        Kind::Member => "inside(B_{0}, A)",
        Kind::Syzygies => "columns syz A",
        Kind::Intersect => "columns gens intersect(image A, image B)",
        Kind::Equal => "image A == image B",
        Kind::Quotient => "columns gens (ideal A : ideal B)",
        Kind::Saturate => "columns gens saturate(ideal A, ideal B)",
        Kind::Nonzero | Kind::NonzeroMultiple => {
            "inside(B_(0, 0), saturate(ideal A, ideal B_(0, 1)))"
        }
        Kind::NonzeroRadical => "saturate(ideal A, ideal(B_(0, 0) * B_(0, 1))) == 1",
        Kind::Dimension => "krull ideal A",
        Kind::Hilbert => "series ideal A",
        Kind::Primes => "words select(suspects ideal A, p -> (ideal A : ideal(p_R)) != ideal A)",
        Kind::Group => "whole A",
        Kind::Piece => "piece A",
    };
    let order = match case.position_first {
        true => "Position => Down, GRevLex => 3",
        false => "GRevLex => 3, Position => Down",
    };
    let over = |ground: &str| {
        format!("({ground})[symbol x, symbol y, symbol z, MonomialOrder => {{{order}}}]")
    };
    let ring = match case.ring {
        Ring::Integers if case.kind != Kind::NonzeroMultiple => over("ZZ"),
        Ring::Integers | Ring::Rationals => over("QQ"),
        Ring::Field(p) => over(&format!("ZZ/{p}")),
        Ring::Residues(n) => format!("(S = {}; S/({n}_S))", over("ZZ")),
    };
    let matrix = |rows: &Rows| {
        let rows: Vec<_> = rows
            .iter()
            .map(|row| format!("{{{}}}", row.join(", ")))
            .collect();
        format!("matrix(R, transpose {{{}}})", rows.join(", "))
    };
    let (a, b) = (matrix(&case.generators), matrix(&case.other));
    Some(format!(
        "<< \"@{number}\" << endl << flush; R = {ring}; use R; A = {a}; B = {b};\n\
         try (answer = toString({answer}); << \"@{number} \" << answer << endl << flush);\n"
    ))
}
