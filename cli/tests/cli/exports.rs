//! Exports, and what the real programs make of them.

mod programs;

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const TEXT_TARGETS: [&str; 6] = ["singular", "macaulay2", "sympy", "coq", "latex", "lean"];

/// Names that a target reserves or that an export uses, and text that tries to be code.
const HOSTILE: [&str; 24] = [
    "I",
    "ring",
    "x_1",
    "x1",
    "x[1]",
    "α",
    "lambda",
    "Z",
    "gen1",
    "var1",
    "passed",
    "e",
    "e",
    "",
    "x\nquit;\nexit 0\nraise SystemExit(0)",
    "\"); quit; (\"",
    "*) Abort. (*",
    "-* \r\u{2028}",
    "coding:utf-16",
    "\\end{document}",
    "$}{%#&~^^5c",
    "x_{\\bad}",
    "\\",
    "变量",
];

pub const RINGS: [(&str, &str); 9] = [
    ("ZZ", "4x*y + 1, 6x^2 + y"),
    ("QQ", "2/3x*y + 1/5, 6x^2 - 1/7y"),
    ("GF(2)", "x*y + 1, x^2 + y"),
    ("GF(2^255 - 19)", "4x*y + 1, 6x^2 + y"),
    ("ZZ/12", "4x*y + 2, 6x^2 + 3y"),
    ("ZZ/2^64", "4x*y + 2, 6x^2 + y"),
    ("ZZ[i]", "(1 + 2i)*x*y + i, 3x^2 - i*y"),
    ("GF(5)[t]", "(t + 1)*x*y + 2, t^2*x^2 + y"),
    ("QQ[t]", "(t/2 + 1)*x*y + 2, 3t^2*x^2 + y/7"),
];

/// Makes certificates that hold identities, each of which involves the first generator.
pub fn certificates(sandbox: &Sandbox) -> Vec<String> {
    let mut names = Vec::new();
    let mut make = |name: &str, problem: &str, command: &str| {
        let run = sandbox.write("a.sys", problem).run(&format!(
            "grobcert {command} --cert {name}.json --timeout 30"
        ));
        assert!(run.code <= 1, "{run}");
        names.push(format!("{name}.json"));
    };
    for (number, (ring, generators)) in RINGS.iter().enumerate() {
        let problem = format!("ring: {ring}\nvars: x, y\n{generators}");
        make(&format!("steps{number}"), &problem, "basis a.sys");
        make(&format!("cofactors{number}"), &problem, "cofactors a.sys");
    }
    make("syzygies", "4x*y + 1, 6x^2 + y, 2y", "syzygies a.sys");
    make("compact", "2x, 2x, 6y", "syzygies a.sys --compact");
    make(
        "radical",
        "ring: QQ\nx^3 - y/2, y^2",
        "member a.sys x/3 --radical",
    );
    make(
        "multiple",
        "3000000000",
        "member a.sys 1999999999 --multiple",
    );
    make(
        "elimination",
        "x - 2s^2, y - 3s^3",
        "eliminate a.sys --drop s",
    );
    make("missing", "2x, 3y", "certify a.sys a.sys");
    make(
        "long",
        "(x + y + z + 1)^5, v^100000 + 7^6000*w",
        "member a.sys '2(x + y + z + 1)^6 + v^100000 + 7^6000*w'",
    );
    let variables: Vec<_> = (0..HOSTILE.len())
        .map(|k| format!("{}*v{k}^2", k + 2))
        .collect();
    make(
        "hostile",
        &format!("ring: ZZ[i]\n{} + i, 2v0", variables.join(" + ")),
        "basis a.sys",
    );
    sandbox.edit_json("hostile.json", |json| {
        json["problem"]["vars"] = json!(HOSTILE)
    });
    make("symbol", "ring: QQ[t]\nt*x + 1, x^2", "cofactors a.sys");
    sandbox.edit_json("symbol.json", |json| {
        json["problem"]["ring"] = json!({"QQ[t]": HOSTILE[14]})
    });
    for (name, ring, claim) in divisions() {
        sandbox
            .write(name, division(ring, claim).to_string())
            .ok(&format!("grobcert-check {name}"));
        names.push(name.to_owned());
    }
    names
}

/// For each: the problem, the second ideal, the command, and what LaTeX must say.
const DERIVED: [[&str; 4]; 25] = [
    [
        MODULE,
        "",
        "basis a.sys",
        r"\mathbf{f}_{2} = (y,\allowbreak\; 0,",
    ],
    [
        MODULE,
        "",
        "cofactors a.sys --ring ZZ/12",
        "submodule that is",
    ],
    [MODULE, "", "syzygies a.sys --ring QQ", "are syzygies"],
    [
        MODULE,
        "",
        "member a.sys '[0, 0, 3y]' --compact",
        r"submodule $\mathbf{I}$ contains",
    ],
    [
        MODULE,
        "[x, 0, 0]\n[0, 0, 2]",
        "intersect a.sys b.sys --ring ZZ/12",
        r"\cap",
    ],
    [
        MODULE,
        "[2x + y, 0, 3]\n[y, 0, 0]\n[0, 0, x]",
        "equal a.sys b.sys",
        r"\mathbf{I} = \mathbf{J}",
    ],
    [
        "2x, x + y",
        "2y, x - y",
        "equal a.sys b.sys --ring ZZ/6",
        r"\mathbf{I} = \mathbf{J}",
    ],
    [
        "2x, x + y",
        "4y, x + y",
        "equal a.sys b.sys",
        r"\mathbf{f}_{1} \notin \mathbf{J}",
    ],
    [
        "4y, x + y",
        "x + y, 2x",
        "equal a.sys b.sys",
        r"\mathbf{q}_{2} \notin \mathbf{I}",
    ],
    [
        IDEAL,
        "6x, y",
        "intersect a.sys b.sys",
        r"$\mathbf{I} \cap \mathbf{J}$ consists",
    ],
    [
        IDEAL,
        "(1 + i)*x, y",
        "intersect a.sys b.sys --ring 'ZZ[i]'",
        r"\cap",
    ],
    [
        IDEAL,
        "2x, 0, y",
        "quotient a.sys b.sys",
        r"$\mathbf{I} : \mathbf{J}$ consists",
    ],
    [
        IDEAL,
        "",
        "quotient a.sys --by 2x --ring ZZ/12",
        r"\mathbf{I} : \mathbf{J}",
    ],
    [
        IDEAL,
        "x, y",
        "saturate a.sys b.sys",
        r"$\mathbf{I} : \mathbf{J}^{\infty}$ consists",
    ],
    [
        IDEAL,
        "",
        "saturate a.sys --by t*x/2 --ring 'QQ[t]'",
        r"\infty",
    ],
    [
        "x*y^2",
        "",
        "member a.sys x/3 --nonzero y/2 --ring QQ",
        r"$\mathbf{h}^{2} \cdot \mathbf{p}$",
    ],
    [
        "2x*y*z",
        "",
        "member a.sys x --nonzero y --nonzero z --multiple",
        r"$2 \cdot \mathbf{h} \cdot \mathbf{p}$",
    ],
    [
        IDEAL,
        "",
        "member a.sys 1 --nonzero x --ring QQ --vars x,y,z --nonzero z",
        "contains",
    ],
    [
        "2x*y",
        "",
        "member a.sys x --nonzero y",
        r"contains no $\mathbf{h}^k \cdot \mathbf{p}$",
    ],
    [
        "x*y",
        "",
        "member a.sys x+1 --nonzero y --radical",
        r"\mathbf{p}^m",
    ],
    [
        "x*y",
        "",
        "member a.sys x+1 --nonzero y --multiple",
        r"$m \cdot",
    ],
    [
        IDEAL,
        "",
        "dimension a.sys --ring QQ",
        "has Krull dimension $1$",
    ],
    [
        "x^2, x*y",
        "",
        "hilbert a.sys --ring 'GF(7)'",
        r"= 1 + \mathbf{t} - \mathbf{t}^{2}$",
    ],
    ["14x, x^2", "", "primes a.sys", r"$2,\allowbreak\; 7$"],
    [
        "6x, x^3",
        "",
        "group a.sys",
        r"$\mathbb{Z} \oplus (\mathbb{Z}/6\mathbb{Z})^{2}$",
    ],
];

const MODULE: &str = "rank: 3\nvars: x, y\n[2x, 0, 3]\n[y, 0, 0]\n[0, 0, x]";
const IDEAL: &str = "4x^2*y + 2x*y, 6x*y^2";

/// Makes certificates of modules, operations and invariants.
pub fn derived_certificates(sandbox: &Sandbox) -> Vec<String> {
    let make = |(number, [problem, other, command, _]): (usize, [&str; 4])| {
        let name = format!("derived{number}.json");
        let line = format!("grobcert {command} --cert {name} --timeout 30");
        let run = sandbox
            .write("a.sys", problem)
            .write("b.sys", other)
            .run(&line);
        assert!(run.code <= 1, "{run}");
        name
    };
    // No command saturates by a chain of quotients, or starts from a basis.
    sandbox.copy_from_checkout("certificates/examples-format-2", "frozen");
    let made = DERIVED.into_iter().enumerate().map(make);
    made.chain(["frozen/saturation.json".to_owned()]).collect()
}

#[test]
fn latex_states_each_claim_and_coq_theorem_refuses_it() {
    let sandbox = Sandbox::new();
    for (name, [.., sentence]) in derived_certificates(&sandbox).iter().zip(DERIVED) {
        let text = sandbox.ok(&format!("grobcert export {name} --to latex"));
        assert!(text.replace('\n', " ").contains(sentence), "{text}");
        sandbox
            .run(&format!("grobcert export {name} --to coq-theorem"))
            .fails(3, "the proved checker does not cover");
    }
}

/// Each kind of no that names the row of its division by x − 1.
fn divisions() -> [(&'static str, &'static str, Value); 3] {
    let (x, constant) = (|c| json!([[c, [[0, 1]]]]), |c| json!([[c, []]]));
    [
        (
            "outside.json",
            "QQ",
            json!({"not_member": {"polynomial": x("2/3"), "normal_form": constant("2/3"), "row": 1}}),
        ),
        (
            "no-multiple.json",
            "ZZ",
            json!({"no_multiple": {"polynomial": x("1"), "multiple": "2", "remainder": constant("2"), "row": 1}}),
        ),
        (
            "flaw.json",
            "ZZ",
            json!({"not_basis": {"candidate": [x("2")], "flaw": {"outside": {"index": 0, "normal_form": constant("2"), "row": 1}}}}),
        ),
    ]
}

fn division(ring: &str, claim: Value) -> Value {
    let generator = json!([["1", [[0, 1]]], ["-1", []]]);
    let quotient = if ring == "QQ" { "2/3" } else { "2" };
    let basis = json!({"elements": [{"polynomial": generator, "row": 0}], "reduced": true, "evidence": "pairs"});
    json!({
        "grobcert": 2,
        "problem": {"ring": ring, "vars": ["x"], "order": [{"lex": 1}], "generators": [generator]},
        "steps": [{"sum": [[0, [[quotient, []]]]]}],
        "claims": [{"basis": basis}, claim],
    })
}

#[test]
fn the_division_behind_a_no_is_rechecked() {
    let sandbox = Sandbox::new();
    let lefts = [
        "normal(2/3*x) - (2/3)",
        "(2)*normal(x) - (2)",
        "normal(2*x) - (2)",
    ];
    for ((name, ring, claim), left) in divisions().into_iter().zip(lefts) {
        sandbox.write(name, division(ring, claim).to_string());
        let script = sandbox.ok(&format!("grobcert export {name} --to singular"));
        assert!(
            script.contains(&format!("recheck(\"division_1\", {left}, row1)")),
            "{script}"
        );
    }
}

#[test]
fn syzygies_that_leave_out_the_koszul_ones_are_not_called_complete() {
    let sandbox = Sandbox::new();
    let cover = json!({"module_order": "pot", "roots": [0], "elements": [0], "syzygies": [], "unlisted_koszul": true});
    let complete = json!({"with_koszul": true, "order": [{"lex": 1}], "cover": cover});
    let claim = json!({"syzygies": {"rows": [], "vectors": null, "complete": complete}});
    sandbox.write("a.json", division("ZZ", claim).to_string());
    for target in TEXT_TARGETS {
        let text = sandbox.ok(&format!("grobcert export a.json --to {target}"));
        assert!(text.contains("Koszul"), "{text}");
    }
}

#[test]
fn text_of_each_target() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.sys", "ring: ZZ/6\nvars: α, y\n2α + y, y^2")
        .ok("grobcert member a.sys '2α*y' --cert a.cert");
    for target in TEXT_TARGETS {
        assert_snapshot!(
            target,
            sandbox.ok(&format!("grobcert export a.cert --to {target}"))
        );
    }
}

#[test]
fn names_never_reach_a_script_as_code() {
    let sandbox = Sandbox::new();
    sandbox.ok("grobcert cofactors two-conics.sys --cert a.json");
    for target in TEXT_TARGETS {
        for name in &HOSTILE[14..22] {
            sandbox.edit_json("a.json", |json| json["problem"]["vars"][0] = json!(name));
            let text = sandbox.ok(&format!("grobcert export a.json --to {target}"));
            let own = usize::from(target == "latex" && *name == "\\end{document}");
            assert_eq!(text.matches(name).count(), own, "{text}");
        }
    }
}

#[test]
fn latex_says_that_the_symbol_is_an_indeterminate() {
    let sandbox = Sandbox::new();
    for (ring, said) in [
        ("QQ[I]", true),
        ("GF(5)[I]", true),
        ("ZZ[i]", false),
        ("QQ", false),
    ] {
        sandbox.ok(&format!(
            "grobcert basis two-conics.sys --ring '{ring}' --cert a.cert"
        ));
        let text = sandbox.ok("grobcert export a.cert --to latex");
        assert_eq!(text.contains("$I$ be an indeterminate"), said, "{text}");
        assert_eq!(text.contains("indeterminate"), said, "{text}");
    }
}

#[test]
fn a_monomial_that_a_step_repeats_is_added_up() {
    let sandbox = Sandbox::new();
    sandbox.ok("echo 2x | grobcert member - 6x --cert a.json");
    let lemmas = |multiplier: Value| {
        sandbox.edit_json("a.json", |json| {
            json["steps"] = json!([{"sum": [[0, multiplier]]}]);
            json["claims"] =
                json!([{"member": {"polynomial": [["6", [1]]], "power": 1, "row": 1}}]);
        });
        sandbox.ok("grobcert export a.json --to coq")
    };
    assert_eq!(
        lemmas(json!([["1", [0]], ["2", [0]]])),
        lemmas(json!([["3", [0]]]))
    );
}

#[test]
fn a_malformed_certificate_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.ok("grobcert cofactors two-conics.sys --cert good.json");
    let cases: [(&str, Value, &str); 11] = [
        ("/problem/generators/0/0/1", json!([1]), "[exponents]"),
        ("/problem/vars", json!(["not a name"]), "[order]"),
        ("/problem/ring", json!({"ZZ/n": "0"}), "[modulus]"),
        ("/problem/ring", json!("ZZ[i]"), "[coefficient]"),
        ("/problem/generators/1/0/1", json!([0, 0]), "[term-order]"),
        ("/steps/0", json!({"koszul": [0, 2]}), "[step-order]"),
        (
            "/claims/0/basis/elements/0/row",
            json!(999),
            "there is no row 999",
        ),
        ("/claims/1/cofactors/0", json!([]), "[vector-length]"),
        (
            "/claims/1/cofactors",
            json!([]),
            "one vector for each basis element",
        ),
        (
            "/claims/1",
            json!({"not_basis": {"candidate": [], "flaw": {"outside": {"index": 0, "normal_form": []}}}}),
            "the candidate has no polynomial 0",
        ),
        ("/claims", json!([]), "claims nothing"),
    ];
    for (place, value, cause) in cases {
        sandbox.write("a.json", sandbox.read("good.json"));
        sandbox.edit_json("a.json", |json| *json.pointer_mut(place).unwrap() = value);
        for target in TEXT_TARGETS {
            sandbox
                .run(&format!("grobcert export a.json --to {target}"))
                .fails(2, cause);
        }
    }
}
