//! The export `coq-theorem`, and what Coq makes of it with the library of `proof/build`.

use std::path::Path;

use serde_json::json;

use crate::sandbox::{Run, Sandbox};

fn compile(sandbox: &Sandbox) -> Run {
    let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../proof/Grobcert");
    sandbox.ok("grobcert export a.json --to coq-theorem > Claims.v");
    sandbox.ok("echo 'Print Assumptions claims_hold.' >> Claims.v");
    sandbox.run(&format!(
        "coqc -Q '{}' Grobcert Claims.v",
        library.display()
    ))
}

#[test]
#[ignore = "needs Coq and proof/build"]
fn coq_proves_true_claims_and_no_others() {
    let sandbox = Sandbox::new();
    let member = "member a.sys '-(4x*I + 1)*x^2'";
    let cases = [
        ("ring: ZZ", "cofactors a.sys"),
        ("ring: ZZ\norder: weights(2,3)", "syzygies a.sys"),
        ("ring: ZZ/12\norder: lex", "syzygies a.sys --compact"),
        ("ring: ZZ", "member a.sys x"),
        ("ring: ZZ", "member a.sys '(4x*I + 1)*7^200' --multiple"),
        ("ring: ZZ/12", member),
        ("ring: GF(7)\norder: deglex", member),
        ("ring: GF(2^61 - 1)", member),
        ("ring: QQ", "member a.sys '-2/3x*I - 1/6' --radical"),
    ];
    for (setting, command) in cases {
        sandbox.write(
            "a.sys",
            format!("{setting}\nvars: x, I\n4x*I + 1, 6x^2 - I"),
        );
        assert!(
            sandbox
                .run(&format!("grobcert {command} --cert a.json"))
                .code
                <= 1
        );
        let said = compile(&sandbox).expect(0).stdout;
        assert_eq!(said.trim(), "Closed under the global context");
        sandbox.edit_json("a.json", |json| {
            json["problem"]["generators"][0][1][0] = json!("5")
        });
        compile(&sandbox).fails(1, "Verified");
    }
}

#[test]
fn a_member_is_stated_as_an_implication() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.sys", "ring: ZZ/9\nx^2 - y, 3y")
        .ok("grobcert member a.sys 6x^2 --cert a.json");
    let text = sandbox.ok("grobcert export a.json --to coq-theorem");
    let theorem = "forall x y : Z,\n  (9 | x^2 + 8*y) ->\n  (9 | 3*y) ->\n  (9 | 6*x^2).\n";
    assert!(text.contains(theorem), "{text}");
}

#[test]
fn what_is_not_covered_is_named() {
    let sandbox = Sandbox::new();
    for (problem, command, what) in [
        ("ring: ZZ[i]\nx + i", "basis a.sys", "the ring ZZ[i]"),
        (
            "x - s, y - s",
            "eliminate a.sys --drop s",
            "the claim elimination",
        ),
    ] {
        sandbox
            .write("a.sys", problem)
            .ok(&format!("grobcert {command} --cert a.json"));
        sandbox
            .run("grobcert export a.json --to coq-theorem")
            .fails(3, what);
    }
}
