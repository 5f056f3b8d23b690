//! Submodules of a free module.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

#[test]
fn commands_on_a_module() {
    // The generators are a basis, so the cofactors do not depend on the engine's choices.
    let sandbox = Sandbox::new();
    sandbox.write("a.sys", "vars: x, y\nrank: 2\n[2x, 1]\n[0, y]");
    assert_snapshot!(sandbox.transcript(
        "
        grobcert show a.sys --position pot
        grobcert basis module.sys
        grobcert basis module.sys --position pot --format json
        grobcert cofactors a.sys
        grobcert member a.sys '[-2x, y - 1]'
        grobcert member a.sys '[0, 0]'
        grobcert member a.sys '[2x*y, 1]'
        grobcert member a.sys '[x*y, 0]' --multiple
        echo '[0, y], [1, 0]' | grobcert member a.sys --from - --format json
        echo '[0, y], [2x, 1]' | grobcert certify a.sys -
        echo '[0, y]' | grobcert certify a.sys -
        echo '[0, -y], [2x, y + 1]' | grobcert equal a.sys -
        echo '[0, y]' | grobcert equal a.sys -
        echo '[1, 0]' | grobcert intersect a.sys -
        grobcert basis a.sys --cert a.cert > /dev/null; grobcert check a.cert --problem a.sys --position pot
        "
    ));
}

#[test]
fn what_is_printed_reads_back() {
    let sandbox = Sandbox::new();
    sandbox.write("a.sys", "vars: x, y\n2, x, y");
    let first = sandbox.ok("grobcert syzygies a.sys");
    sandbox.write("first.txt", first);
    let module = "first.txt --vars x,y --rank 3";
    sandbox.ok(&format!(
        "echo '[x, -2, 0], [y, 0, -2], [0, y, -x]' | grobcert equal {module} -"
    ));
    sandbox.ok(&format!(
        "grobcert basis {module} | grobcert certify {module} -"
    ));
    let second = sandbox.ok(&format!("grobcert syzygies {module}"));
    assert!(second.starts_with('['), "{second}");
    sandbox
        .run("grobcert basis first.txt")
        .fails(2, "`--rank 3`");
}

#[test]
fn the_other_commands_refuse_a_module() {
    let sandbox = Sandbox::new();
    for command in [
        "eliminate --drop x",
        "quotient --by x",
        "saturate --by x",
        "dimension",
        "hilbert --ring QQ",
        "primes",
        "group",
        "member --radical - '[x, y]'",
        "member --nonzero x - '[x, y]'",
        "basis --signatures",
    ] {
        let file = if command.starts_with("member") {
            ""
        } else {
            "-"
        };
        let run = sandbox.run(&format!("grobcert {command} {file} < module.sys"));
        run.fails(2, "module");
    }
}
