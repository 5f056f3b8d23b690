//! The programs that exports are for run them, as they are and falsified.

use serde_json::json;

use super::{certificates, derived_certificates};
use crate::sandbox::Sandbox;

/// Makes false the first polynomial that the last claim states, if its identities show that.
fn falsified(sandbox: &Sandbox, name: &str) -> bool {
    let mut found = false;
    sandbox.edit_json(name, |json| {
        let claim = json["claims"].as_array_mut().unwrap().last_mut().unwrap();
        let places = [
            "/intersection/basis/0",
            "/quotient/basis/0",
            "/saturation/basis/0",
            "/equal/other/0",
            "/localised/nonzero/0",
            "/member/polynomial",
            "/basis/elements/0/polynomial",
        ];
        let is_no = claim
            .pointer("/localised/answer")
            .is_some_and(|a| a["member"].is_null());
        let place = places
            .into_iter()
            .find(|place| claim.pointer(place).is_some());
        if let Some(place) = place.filter(|_| !is_no) {
            let coefficient = &mut claim.pointer_mut(place).unwrap()[0][0];
            *coefficient = if coefficient.is_array() {
                json!(["5"])
            } else {
                json!("5")
            };
            found = true;
        }
    });
    found
}

/// Runs each export as it is, and falsified by adding 1 to the first generator.
fn rechecks(target: &str, file: &str, program: &str, first_generator: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let (passed, failed) = if target == "coq" {
        ("", "not a valid ring equation")
    } else {
        ("OK: ", "FAILED: only")
    };
    let expect = |script: &str, holds: bool| {
        let run = sandbox
            .write(file, script)
            .run(&format!("{program} {file}"));
        let said = if holds {
            run.stdout.starts_with(passed)
        } else {
            run.to_string().contains(failed)
        };
        assert!(said && (run.code == 0) == holds, "{script}\n{run}");
    };
    let export = |name: &str| sandbox.ok(&format!("grobcert export {name} --to {target}"));
    for name in certificates(&sandbox) {
        let script = export(&name);
        if name.starts_with("cofactors") {
            // Here it is the certificate that is false.
            sandbox.edit_json(&name, |json| {
                json["problem"]["generators"][0]
                    .as_array_mut()
                    .unwrap()
                    .truncate(1)
            });
            expect(&export(&name), false);
        } else {
            expect(
                &script.replacen(first_generator, &format!("{first_generator}1 + "), 1),
                false,
            );
        }
        expect(&script, true);
    }
    let mut refuted = 0;
    for name in derived_certificates(&sandbox) {
        expect(&export(&name), true);
        if falsified(&sandbox, &name) {
            expect(&export(&name), false);
            refuted += 1;
        }
    }
    assert!(refuted >= 13, "{refuted}");
    sandbox.ok("echo 'vars: x' | grobcert dimension - --cert empty.json");
    let said = sandbox
        .write(file, export("empty.json"))
        .ok(&format!("{program} {file}"));
    assert!(said.starts_with("NOTHING RECHECKED"), "{said}");
    sandbox
}

#[test]
#[ignore = "needs Singular"]
fn singular() {
    let sandbox = rechecks("singular", "a.sing", "Singular -q", "gen1 = normal(");
    // Singular goes on after an error, which must not pass for success.
    let script = sandbox.ok("grobcert export steps0.json --to singular");
    let broken = script.replacen(
        "recheck(\"basis_1\", ",
        "recheck(\"basis_1\", undefined + ",
        1,
    );
    sandbox
        .write("a.sing", broken)
        .run("Singular -q a.sing")
        .expect(1);
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2() {
    rechecks("macaulay2", "a.m2", "M2 --script", "gen1 = normal(");
}

#[test]
#[ignore = "needs Debian's python3-sympy, mypy and pyflakes3"]
fn sympy() {
    let sandbox = rechecks("sympy", "a.py", "/usr/bin/python3 -O", "gen1 = normal(");
    sandbox.ok("for name in steps*.json hostile.json; do grobcert export $name --to sympy > ${name%.json}.py; done");
    sandbox.ok("pyflakes3 *.py");
    sandbox.ok("/usr/bin/mypy --strict --ignore-missing-imports --no-site-packages *.py");
}

#[test]
#[ignore = "needs Coq"]
fn coq() {
    rechecks("coq", "Exported.v", "coqc", "gen1 : Z := ");
}

#[test]
#[ignore = "needs pdflatex"]
fn latex() {
    let sandbox = Sandbox::new();
    let mut names = [certificates(&sandbox), derived_certificates(&sandbox)].concat();
    for (number, command) in [
        "cofactors katsura-4.sys",
        "member cusp.sys x",
        "member cusp.sys x --radical",
        "member cusp.sys x --multiple",
    ]
    .iter()
    .enumerate()
    {
        sandbox.run(&format!("grobcert {command} --cert more{number}.json"));
        names.push(format!("more{number}.json"));
    }
    for name in names {
        sandbox.ok(&format!("grobcert export {name} --to latex > a.tex"));
        let log =
            sandbox.ok("pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape a.tex");
        // Two of the hostile names are themselves longer than the room for them.
        let fits = !log.contains("Overfull") || name == "hostile.json" || name == "symbol.json";
        assert!(fits && log.contains("Output written"), "{name}\n{log}");
    }
}
