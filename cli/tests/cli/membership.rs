//! `member --from` and `member --compact`.

use insta::assert_snapshot;
use serde_json::Value;

use crate::sandbox::Sandbox;

const GOALS: [&str; 5] = ["4x", "x", "y", "0", "x + 1"];

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.sys", "vars: x, y\n2x, y^2")
        .write("goals.txt", GOALS.join("\n"));
    sandbox
}

#[test]
fn lists_and_compact_answers() {
    assert_snapshot!(sandbox().transcript(
        "
        grobcert member a.sys 4x --compact
        grobcert member a.sys 4x --compact --format json
        grobcert member a.sys 3x --compact
        grobcert member a.sys --from goals.txt
        grobcert member a.sys --from goals.txt --compact --radical
        grobcert member a.sys --from goals.txt --compact --multiple
        echo '4x, y^3' | grobcert member a.sys --from - --compact --format json
        echo 4x | grobcert member a.sys --from - --format json
        echo '# nothing' | grobcert member a.sys --from -
        echo '4x, z' | grobcert member a.sys --from -
        grobcert member - --from -
        grobcert member a.sys --from goals.txt --cert goals.txt
        "
    ));
}

#[test]
fn exactly_one_of_a_polynomial_and_a_file_is_taken() {
    sandbox().run("grobcert member a.sys").fails(2, "POLY");
    sandbox()
        .run("grobcert member a.sys x --from goals.txt")
        .fails(2, "cannot be used with");
}

#[test]
fn each_entry_of_a_list_is_what_the_single_question_gives() {
    let sandbox = sandbox();
    let ask = |arguments: String| -> Value {
        let run = sandbox.run(&format!("grobcert member a.sys {arguments} --format json"));
        serde_json::from_str(&run.stdout).unwrap()
    };
    for flags in ["", "--compact", "--radical", "--multiple"] {
        let list = ask(format!("--from goals.txt {flags}"));
        let is_plain = matches!(flags, "" | "--compact");
        assert_eq!(list["member"].as_bool(), is_plain.then_some(false));
        for (at, goal) in GOALS.iter().enumerate() {
            let mut single = ask(format!("'{goal}' {flags}"));
            for key in ["ring", "vars", "order", "generators", "basis", "reduced"] {
                single.as_object_mut().unwrap().remove(key);
            }
            assert_eq!(list["answers"][at], single, "{goal} {flags}");
        }
    }
}

#[test]
fn one_certificate_holds_every_answer() {
    let sandbox = sandbox();
    sandbox
        .run("grobcert member a.sys --from goals.txt --compact --cert a.cert")
        .expect(1);
    let verdict = sandbox.ok("grobcert-check a.cert");
    assert!(
        verdict.contains("4*x lies in I") && verdict.contains("x + 1"),
        "{verdict}"
    );
}

#[test]
fn a_yes_is_announced_before_a_long_expansion_only() {
    // The cofactors of x0 are the powers of y + z, whose estimate doubles with each generator.
    let links: String = (0..24)
        .map(|k| format!("x{k} = (y + z)*x{}\n", k + 1))
        .collect();
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.sys",
        format!("vars: x0..x24, y, z\norder: lex\n{links}x24"),
    );
    let said = |arguments| {
        sandbox
            .run(&format!("grobcert member a.sys {arguments}"))
            .expect(0)
            .stderr
    };
    assert!(said("x0").starts_with("note: the answer is yes (not yet checked)"));
    assert!(said("x0 --compact").starts_with("verified") && said("x23").starts_with("verified"));
}
