//! The user can see which problem a file was taken for.

use serde_json::json;

use crate::sandbox::Sandbox;

const SCRIPT: &str = "ring r = 7, (y, x), lp;\nideal I = (x + y)^2, 0, 8x;\n";

#[test]
fn show_prints_a_problem_file_with_the_overrides_applied() {
    let sandbox = Sandbox::new();
    sandbox.write("a.sing", SCRIPT);
    assert_eq!(
        sandbox.ok("grobcert show a.sing"),
        "ring: GF(7)\nvars: y, x\norder: lex\n\ny^2 + 2*y*x + x^2\n0\nx\n"
    );
    assert_eq!(
        sandbox.json("echo 'y - x/2' | grobcert show - --ring QQ --vars x,y,z --order deglex"),
        json!({"ring": "QQ", "vars": ["x", "y", "z"], "order": "deglex", "generators": ["-1/2*x + y"]})
    );
    sandbox
        .run("echo 'x +* y' | grobcert show -")
        .fails(2, "standard input");
}

#[test]
fn what_show_prints_is_the_same_problem_and_needs_no_inference() {
    let sandbox = Sandbox::new();
    sandbox.write("a.sing", SCRIPT);
    for file in [
        "a.sing",
        "pencil.sys",
        "cusp.sys --ring 'ZZ[i]' --order 'lex(1), grevlex(2)'",
    ] {
        let shown = sandbox.ok(&format!("grobcert show {file}"));
        let again = sandbox.write("b.sys", &shown).run("grobcert show b.sys");
        assert_eq!((again.stdout, again.stderr), (shown, String::new()));
        sandbox.ok(&format!("grobcert basis {file} --cert a.cert"));
        sandbox.ok("grobcert check a.cert --problem b.sys");
    }
}

#[test]
fn one_line_tells_what_was_inferred() {
    let sandbox = Sandbox::new();
    sandbox.write("a.sing", SCRIPT).write("a.sys", "y^2, 2x");
    sandbox.ok("grobcert basis a.sing --cert a.cert");
    let script =
        "note: a.sing: read as Singular: ring GF(7); variables y, x; order lex; 3 generators";
    for command in ["show", "basis", "check a.cert --problem"] {
        let run = sandbox.run(&format!("grobcert {command} a.sing")).expect(0);
        assert_eq!(run.stderr.lines().next(), Some(script));
    }
    let said = |line| sandbox.run(line).expect(0).stderr;
    assert!(said("grobcert show a.sys").ends_with("variables y, x; order grevlex; 2 generators\n"));
    assert_eq!(said("grobcert show a.sys --vars x,y"), "");
    assert_eq!(said("grobcert show two-conics.sys"), "");
}

#[test]
fn a_file_without_generators_is_the_zero_ideal_with_a_warning() {
    let sandbox = Sandbox::new();
    for text in ["", "# nothing\n", "ring: QQ\nvars: x, y\n"] {
        let run = sandbox
            .write("a.sys", text)
            .run("grobcert basis a.sys")
            .expect(0);
        let warns =
            |line: &&str| line.starts_with("warning: a.sys: ") && line.contains("no generators");
        assert_eq!(run.stderr.lines().filter(warns).count(), 1, "{run}");
        assert_eq!(run.stdout, "");
    }
    assert_eq!(
        sandbox
            .run("echo 'vars: x\n0' | grobcert show -")
            .expect(0)
            .stderr,
        ""
    );
}
