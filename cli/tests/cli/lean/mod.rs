//! The export `lean`. Lean itself is not run: the file is read back and multiplied out.

mod reader;
mod term;

use insta::assert_snapshot;
use serde_json::Value;

use crate::exports::{RINGS, certificates, derived_certificates};
use crate::sandbox::{Sandbox, cyclic};
use reader::{Theorem, read};
use term::{Term, Tokens};

fn export(sandbox: &Sandbox, name: &str) -> String {
    sandbox.ok(&format!("grobcert export {name} --to lean"))
}

fn proved(sandbox: &Sandbox, name: &str) -> Vec<Theorem> {
    let file = export(sandbox, name);
    let theorems = read(&file);
    assert!(theorems.iter().all(|theorem| theorem.is_proved), "{file}");
    theorems
}

fn ask(sandbox: &Sandbox, problem: &str, question: &str) -> Vec<Theorem> {
    let line = format!("grobcert member a.sys {question} --cert a.json");
    sandbox.write("a.sys", problem).ok(&line);
    proved(sandbox, "a.json")
}

#[track_caller]
fn assert_says<'a>(theorem: &Theorem, terms: impl IntoIterator<Item = &'a Term>, texts: &[&str]) {
    let said = terms.into_iter().map(|term| theorem.value(term));
    let meant = (texts.iter()).map(|text| theorem.value(&Tokens::new(text).term(0)));
    assert_eq!(Vec::from_iter(said), Vec::from_iter(meant));
}

#[track_caller]
fn assert_states(theorem: &Theorem, zero: &[&str], nonzero: &[&str], conclusion: &str) {
    assert_says(theorem, theorem.zero.iter().map(|h| &h.1), zero);
    assert_says(theorem, theorem.nonzero.iter().map(|h| &h.1), nonzero);
    assert_says(theorem, [&theorem.conclusion], &[conclusion]);
}

/// Changes the first coefficient that it finds.
fn falsify(json: &mut Value) -> bool {
    match json {
        Value::String(number) => *number = if number == "1" { "2" } else { "1" }.into(),
        Value::Array(items) => return items.iter_mut().any(falsify),
        _ => return false,
    }
    true
}

#[test]
fn a_member_is_stated_as_it_was_asked_over_each_ring() {
    let sandbox = Sandbox::new();
    let (p, n) = (
        "57896044618658097711785492504343953926634992332820282019728792003956564819949",
        "18446744073709551616",
    );
    let relations = ["", "", "2", p, "12", n, "i^2 + 1", "5", ""];
    for ((ring, generators), relation) in RINGS.into_iter().zip(relations) {
        let (f, g) = generators.split_once(", ").unwrap();
        let problem = format!("ring: {ring}\nvars: x, y\n{generators}");
        for option in ["", "--compact"] {
            let question = format!("'(3 - 7x)*({f}) - 11y^2*({g})' {option}");
            let [theorem] = &ask(&sandbox, &problem, &question)[..] else {
                panic!("one theorem")
            };
            let verdict = sandbox.json("grobcert-check a.json");
            let generators = [0, 1].map(|at| verdict["generators"][at].as_str().unwrap());
            let zero = [relation].into_iter().filter(|r| !r.is_empty());
            let zero = Vec::from_iter(zero.chain(generators));
            assert_states(theorem, &zero, &[], verdict["polynomial"].as_str().unwrap());
            let rational = ring.starts_with("QQ");
            let classes = if rational {
                "Field CharZero"
            } else {
                "CommRing"
            };
            assert_eq!((theorem.classes.as_str(), theorem.haves), (classes, 0));

            sandbox.edit_json("a.json", |json| {
                let first = json["problem"]["generators"][0].as_array_mut().unwrap();
                first.truncate(1);
            });
            assert!(!read(&export(&sandbox, "a.json"))[0].is_proved, "{ring}");
        }
    }
}

#[test]
fn large_cofactors_give_way_to_steps() {
    let sandbox = Sandbox::new();
    for (ring, option) in [("ZZ", ""), ("QQ", "--compact"), ("GF(101)", "")] {
        let problem = format!("ring: {ring}\n{}", cyclic(5));
        let basis = sandbox.write("a.sys", &problem).ok("grobcert basis a.sys");
        let element = basis.lines().nth(13).unwrap();
        let question = format!("'(x0 + 2x3 - 1)^2*({element})' {option}");
        assert!(ask(&sandbox, &problem, &question)[0].haves > 3);
        sandbox.edit_json("a.json", |json| {
            assert!(falsify(&mut json["problem"]["generators"][1]));
        });
        assert!(!read(&export(&sandbox, "a.json"))[0].is_proved);
    }
}

#[test]
fn in_a_domain_the_other_factors_go() {
    let sandbox = Sandbox::new();
    for (problem, question, product, nonzero, element) in [
        (
            "(x - y)^3",
            "'y - x' --radical",
            "(y - x)^3",
            &[][..],
            "y - x",
        ),
        ("6*x", "x --multiple", "6*x", &["6"], "x"),
        ("-6", "5 --multiple", "30", &["6"], "5"),
        ("x*y^2", "x --nonzero y", "x*y^2", &["y"], "x"),
        (
            "x^2*(y - 1)*z",
            "x --radical --nonzero '1 - y' --nonzero z",
            "",
            &["1 - y", "z"],
            "x",
        ),
        (
            "2*x*y",
            "x --multiple --nonzero y",
            "2*x*y",
            &["2", "y"],
            "x",
        ),
    ] {
        let [theorem, corollary] = &ask(&sandbox, problem, question)[..] else {
            panic!("a theorem and a corollary")
        };
        if !product.is_empty() {
            assert_states(theorem, &[problem], &[], product);
        }
        assert_states(corollary, &[problem], nonzero, element);
    }
}

#[test]
fn constants_are_not_natural_numbers() {
    let sandbox = Sandbox::new();
    assert_states(
        &ask(&sandbox, "4, 0, -6", "2")[0],
        &["4", "0", "-6"],
        &[],
        "2",
    );
    assert_states(&ask(&sandbox, "x", "0")[0], &["x"], &[], "0");
    assert_states(
        &ask(&sandbox, "ring: QQ\n-2/3", "1/2")[0],
        &["-2/3"],
        &[],
        "1/2",
    );
}

#[test]
fn of_several_answers_each_yes_is_a_theorem() {
    let sandbox = Sandbox::new();
    (sandbox
        .write("a.sys", "x - y, 2y")
        .write("list", "2x, x, x^2 - y^2"))
    .run("grobcert member a.sys --from list --cert a.json")
    .expect(1);
    let theorems = proved(&sandbox, "a.json");
    assert_says(
        &theorems[0],
        theorems.iter().map(|t| &t.conclusion),
        &["2*x", "x^2 - y^2"],
    );
    let file = export(&sandbox, "a.json");
    let (_, left_out) = file.split_once("NOT recheck").unwrap();
    assert!(left_out.contains("the polynomial is outside"), "{file}");
}

#[test]
fn a_vector_goes_entry_by_entry() {
    let sandbox = Sandbox::new();
    let problem = "rank: 3\n[x, 0, 1]\n[y, 0, 0]";
    let [first, third] = &ask(&sandbox, problem, "'[0, 0, y]'")[..] else {
        panic!("two entries are not trivial")
    };
    assert_states(first, &["x", "y"], &[], "0");
    assert_states(third, &["1"], &[], "y");
    assert_eq!(third.name, "member_1_entry_3");
    assert_eq!(third.variables, ["x", "y"]);
}

#[test]
fn the_identities_of_other_claims_hold() {
    let sandbox = Sandbox::new();
    for name in [certificates(&sandbox), derived_certificates(&sandbox)].concat() {
        let only_syzygies = ["syzygies.json", "compact.json", "derived2.json"].contains(&&name[..]);
        let says_so = export(&sandbox, &name).contains("#print \"NOTHING RECHECKED");
        assert_eq!(proved(&sandbox, &name).is_empty(), says_so, "{name}");
        assert!(!says_so || only_syzygies, "{name}");
    }
}

#[test]
fn keywords_and_our_own_names_are_replaced() {
    let sandbox = Sandbox::new();
    let names = ["R", "fun", "at", "gen1", "relation", "λ", "x_1", "h1"];
    let problem = format!(
        "ring: GF(3)\n{}",
        names.map(|n| format!("{n}^2")).join(" + ")
    );
    let theorem = &ask(&sandbox, &problem, "0")[0];
    let expected = "var1 var2 var3 var4 var5 var6 x_1 h1";
    assert_eq!(theorem.variables.join(" "), expected);
}

#[test]
fn text_of_a_theorem_and_its_corollary() {
    let sandbox = Sandbox::new();
    ask(
        &sandbox,
        "ring: GF(7)\n3x^2*y + z, z",
        "x --radical --nonzero y",
    );
    assert_snapshot!("theorem", export(&sandbox, "a.json"));
}
