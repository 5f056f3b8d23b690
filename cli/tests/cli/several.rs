//! Checking several certificates with one command.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

fn sweep() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok("mkdir sweep empty; cp cusp.sys sweep; echo '{\"rows\": []}' > sweep/outcomes.json");
    sandbox.ok("grobcert basis two-conics.sys --cert sweep/a.cert");
    sandbox.ok("grobcert basis cusp.sys --cert sweep/b.json");
    sandbox
}

#[test]
fn a_line_for_each() {
    assert_snapshot!(sweep().transcript(
        "
        grobcert check sweep
        grobcert check sweep --format json --method cover
        grobcert check sweep --problem cusp.sys
        grobcert check sweep --problem two-conics.sys --ring QQ --format json
        grobcert check missing.cert cusp.sys sweep/a.cert
        grobcert check sweep --timeout 0
        grobcert check sweep empty
        grobcert check sweep --full
        grobcert check sweep --problem missing.sys
        grobcert check sweep --problem -
        grobcert check sweep --rank 2
        "
    ));
}

#[test]
fn both_programs_print_the_same() {
    let sandbox = sweep();
    for format in ["text", "json"] {
        let check = |program| sandbox.ok(&format!("{program} sweep --format {format} --threads 1"));
        assert_eq!(check("grobcert check"), check("grobcert-check"));
    }
}

#[test]
fn a_name_is_no_option_and_no_further_line() {
    let sandbox = sweep();
    for name in ["--help", "x\n1 of 1 verified"] {
        sandbox.write(name, sandbox.read("sweep/a.cert"));
    }
    let text = sandbox.ok("grobcert check -- --help x*");
    assert!(text.starts_with("--help: verified"), "{text}");
    assert_eq!(text.lines().count(), 3, "{text}");
}
