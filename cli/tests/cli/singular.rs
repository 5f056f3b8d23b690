//! Agreement with Singular on seeded systems.

use fastrand::Rng;
use serde_json::Value;

use crate::sandbox::Sandbox;

const SYSTEMS_PER_ORDER: usize = 4;

/// Our orders on x, y, z, and Singular's names for them.
const ORDERS: [(&str, &str); 6] = [
    ("grevlex", "dp"),
    ("deglex", "Dp"),
    ("lex", "lp"),
    ("weights(2,1,3)", "(a(2, 1, 3), dp)"),
    ("grevlex(2), lex(1)", "(dp(2), lp(1))"),
    ("lex(1), weights(3,1)", "(lp(1), a(3, 1), dp(2))"),
];

const PROCEDURES: &str = r#"
proc expect(int holds, string label) { if (holds) { print("ok"); } else { print("DIFFERENT " + label); } }
proc inside(def part, def whole) { return(size(reduce(part, std(whole))) == 0); }
proc same(ideal first, ideal second) { return(inside(first, second) && inside(second, first)); }
// Whether each leading term of the second list is a multiple of one in the first.
proc leads(ideal ours, ideal theirs) {
  int j; int k; int found;
  theirs = simplify(theirs, 2);
  for (j = 1; j <= size(theirs); j++) {
    found = 0;
    for (k = 1; k <= ncols(ours); k++) { found = found || inside(ideal(lead(theirs[j])), ideal(lead(ours[k]))); }
    if (!found) { return(0); }
  }
  return(1);
}
"#;

const COMPLETENESS: &str = r#"
module all = syz(whole); matrix padded = matrix(all, 4, ncols(all));
module theirs = submat(padded, 1..3, 1..ncols(padded));
expect(inside(theirs, ours + relation * freemodule(3)), "completeness");
"#;

#[derive(Clone, Copy)]
struct Ring {
    name: &'static str,
    /// Singular's coefficients.
    ground: &'static str,
    /// The symbol that Singular takes as one more variable, if any.
    symbol: &'static str,
    /// What Singular has to adjoin.
    relation: &'static str,
    /// Whether Singular can compare the syzygy modules in good time.
    modules: bool,
}

const fn ring(
    name: &'static str,
    ground: &'static str,
    symbol: &'static str,
    relation: &'static str,
) -> Ring {
    Ring {
        name,
        ground,
        symbol,
        relation,
        modules: true,
    }
}

const INTEGERS: Ring = ring("ZZ", "integer", "", "0");

fn system(rng: &mut Rng, ring: Ring) -> String {
    let mut term = || {
        let names = ["1", "x", "y", "z"];
        let mut factors = vec![names[rng.usize(..4)], names[rng.usize(..4)]];
        factors.extend((!ring.symbol.is_empty() && rng.usize(..4) == 0).then_some(ring.symbol));
        format!("({})*{}", rng.i32(-6..=6), factors.join("*"))
    };
    [3, 2, 2]
        .map(|terms| (0..terms).map(|_| term()).collect::<Vec<_>>().join(" + "))
        .join("\n")
}

fn list(polynomials: &Value) -> String {
    let texts: Vec<_> = polynomials
        .as_array()
        .unwrap()
        .iter()
        .map(|p| p.as_str().unwrap())
        .collect();
    if texts.is_empty() {
        "0".to_owned()
    } else {
        texts.join(", ")
    }
}

/// The rows, as the generators of a module.
fn vectors(rows: &Value) -> String {
    let rows: Vec<_> = rows
        .as_array()
        .unwrap()
        .iter()
        .map(|row| format!("[{}]", list(row)))
        .collect();
    if rows.is_empty() {
        "0".to_owned()
    } else {
        rows.join(", ")
    }
}

/// Our results for one system.
struct Results {
    cofactors: Value,
    syzygies: Value,
    eliminated: Value,
}

impl Results {
    fn of(sandbox: &Sandbox, problem: &str, algorithm: &str) -> Self {
        sandbox.write("a.sys", problem);
        let ask = |command: &str| {
            let json = sandbox.json(&format!(
                "grobcert {command} a.sys --algorithm {algorithm} --cert a.cert --timeout 60"
            ));
            sandbox.ok("grobcert-check a.cert");
            json
        };
        Self {
            cofactors: ask("cofactors"),
            syzygies: ask("syzygies"),
            eliminated: ask("eliminate --drop x"),
        }
    }

    /// The labels of the comparisons that fail.
    fn differences(&self, sandbox: &Sandbox, system: &str, ring: Ring, order: &str) -> Vec<String> {
        let Ring {
            ground,
            symbol,
            relation,
            ..
        } = ring;
        // With one more variable, leading terms are no longer ours.
        let (more, order, leads) = match symbol {
            "" => (String::new(), order, "leads(basis + relation, std(whole))"),
            _ => (format!(", {symbol}"), "dp", "1"),
        };
        let (generators, basis) = (system.replace('\n', ", "), list(&self.cofactors["basis"]));
        let (cofactors, syzygies) = (
            vectors(&self.cofactors["cofactors"]),
            vectors(&self.syzygies["syzygies"]),
        );
        let eliminated = list(&self.eliminated["basis"]);
        let completeness = if ring.modules { COMPLETENESS } else { "" };
        let script = format!(
            r#"{PROCEDURES}
ring base = {ground}, (x, y, z{more}), {order};
ideal given = {generators}; ideal relation = {relation}; ideal whole = given, relation;
ideal basis = {basis}; module cofactors = {cofactors}; module ours = {syzygies};
expect(same(whole, basis + relation), "ideal");
expect({leads}, "leading terms");
expect(inside(ideal(matrix(given) * matrix(cofactors, 3, ncols(cofactors)) - matrix(basis)), relation), "cofactors");
expect(inside(ideal(matrix(given) * matrix(ours, 3, ncols(ours))), relation), "syzygies");
{completeness}
ring blocks = {ground}, (x, y, z{more}), (dp(1), dp);
ideal relation = {relation}; ideal whole = {generators}, relation;
ideal left = nselect(std(whole), 1); ideal ours = {eliminated};
expect(same(left, ours + relation), "elimination");
quit;
"#
        );
        let output = sandbox
            .write("a.sing", format!("LIB \"elim.lib\";{script}"))
            .ok("ulimit -t 30; Singular -q --no-warn a.sing");
        // Singular goes on after an error, so every line has to be accounted for.
        let expected = |line: &str| line == "ok" || line.starts_with("DIFFERENT ");
        assert!(
            output.lines().count() == 5 + usize::from(ring.modules) && output.lines().all(expected),
            "{script}\n{output}"
        );
        output
            .lines()
            .filter_map(|line| line.strip_prefix("DIFFERENT "))
            .map(str::to_owned)
            .collect()
    }
}

fn agrees(rings: &[Ring]) {
    let (sandbox, mut rng) = (Sandbox::new(), Rng::with_seed(2021));
    let mut algorithms = ["weak", "kk", "pl"].into_iter().cycle();
    for &ring in rings {
        for (ours, theirs) in ORDERS.repeat(SYSTEMS_PER_ORDER) {
            let system = system(&mut rng, ring);
            let problem = format!(
                "ring: {}\nvars: x, y, z\norder: {ours}\n{system}",
                ring.name
            );
            let results = Results::of(&sandbox, &problem, algorithms.next().unwrap());
            let differences = results.differences(&sandbox, &system, ring, theirs);
            assert!(differences.is_empty(), "{differences:?} for\n{problem}");
        }
        algorithms.next();
    }
}

#[test]
#[ignore = "needs Singular"]
fn integers() {
    agrees(&[INTEGERS, INTEGERS]);
}

#[test]
#[ignore = "needs Singular"]
fn fields() {
    agrees(&[
        ring("QQ", "0", "", "0"),
        ring("GF(5)", "5", "", "0"),
        ring("GF(32003)", "32003", "", "0"),
    ]);
}

#[test]
#[ignore = "needs Singular"]
fn residue_rings() {
    agrees(&[
        ring("ZZ/12", "(integer, 12)", "", "0"),
        // Syzygies here hold inverses of units such as 1 + 2x, of degree 63, and Singular's `std`
        // does not finish on them. Our checker still verifies that they are complete.
        Ring {
            modules: false,
            ..ring("ZZ/2^64", "(integer, 2, 64)", "", "0")
        },
        ring("ZZ/2^4", "(integer, 2, 4)", "", "0"),
    ]);
}

#[test]
#[ignore = "needs Singular"]
fn rings_with_a_symbol() {
    agrees(&[
        ring("ZZ[i]", "integer", "i", "i^2 + 1"),
        ring("GF(7)[t]", "7", "t", "0"),
        ring("QQ[t]", "0", "t", "0"),
    ]);
}

#[test]
#[ignore = "needs Singular"]
fn each_comparison_can_fail() {
    let (sandbox, system) = (Sandbox::new(), "2*x - y\n3*x*y\nz^2 - x");
    let mut results = Results::of(&sandbox, &format!("vars: x, y, z\n{system}"), "weak");
    assert!(
        results
            .differences(&sandbox, system, INTEGERS, "dp")
            .is_empty()
    );
    results.cofactors["basis"][0] = "z^9".into();
    results.syzygies["syzygies"] = serde_json::json!([["x", "0", "0"]]);
    results.eliminated["basis"][0] = "0".into();
    let all = [
        "ideal",
        "leading terms",
        "cofactors",
        "syzygies",
        "completeness",
        "elimination",
    ];
    assert_eq!(results.differences(&sandbox, system, INTEGERS, "dp"), all);
}
