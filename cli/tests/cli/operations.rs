//! Operations on ideals, membership with conditions, and invariants.

use insta::assert_snapshot;
use serde_json::Value;

use crate::sandbox::Sandbox;

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("i.sys", "vars: x, y\n4*x^2\n6*x*y")
        .write("j.txt", "2x, y")
        .write("zero.sys", "vars: x, y\n0")
        .write("unit.sys", "vars: x, y\n1");
    sandbox
}

#[test]
fn operations() {
    assert_snapshot!(sandbox().transcript(
        "
        echo '4x^2 + 6xy, -6xy' | grobcert equal i.sys -
        grobcert equal i.sys j.txt
        echo 4x^2 | grobcert equal i.sys - --format json
        grobcert intersect i.sys j.txt
        grobcert quotient i.sys j.txt
        grobcert quotient i.sys --by -2x --format json
        grobcert quotient i.sys --by 0
        grobcert quotient i.sys --by 2 --ring ZZ/8
        grobcert saturate i.sys j.txt
        grobcert saturate i.sys --by -6
        grobcert saturate zero.sys --by x
        grobcert intersect i.sys - < /dev/null
        "
    ));
}

#[test]
fn membership_where_some_polynomials_are_not_zero() {
    assert_snapshot!(sandbox().transcript(
        "
        grobcert member i.sys -6y --nonzero -x
        grobcert member i.sys y --nonzero x --nonzero 6 --compact --format json
        grobcert member i.sys 6xy --nonzero y
        grobcert member i.sys y --nonzero x
        grobcert member i.sys x --nonzero y --multiple
        grobcert member i.sys 1 --nonzero y --multiple
        echo x^2*y | grobcert member - x --nonzero y --radical --vars x,y
        grobcert member i.sys y --nonzero 2 --radical
        echo 6y, 1 | grobcert member i.sys --from - --nonzero x --compact --format json
        "
    ));
}

#[test]
fn invariants() {
    assert_snapshot!(sandbox().transcript(
        "
        grobcert dimension i.sys
        grobcert dimension unit.sys --format json
        grobcert hilbert i.sys --ring QQ
        grobcert hilbert zero.sys --ring 'GF(2)' --format json
        grobcert hilbert unit.sys --ring QQ
        grobcert primes i.sys
        grobcert primes i.sys --format json
        grobcert primes zero.sys
        grobcert group i.sys --degree 2
        grobcert group i.sys --degree 2 --format json
        grobcert group i.sys --degree 0
        grobcert group unit.sys
        grobcert group three-curves.sys
        "
    ));
}

#[test]
fn a_number_that_is_not_split_does_not_look_like_a_prime() {
    let sandbox = Sandbox::new();
    sandbox.write("a.sys", "vars: x\n6*(2^521 - 1)*(2^607 - 1)*x");
    let text = sandbox.ok("grobcert primes a.sys");
    let lines: Vec<_> = text.lines().collect();
    assert!(
        matches!(lines[..], ["2", "3", last] if last.starts_with("unfactored: ")),
        "{text}"
    );
}

#[test]
fn questions_that_make_no_sense_are_refused() {
    let sandbox = sandbox();
    for (line, message) in [
        ("grobcert quotient i.sys", "OTHER"),
        (
            "grobcert quotient i.sys j.txt --by x",
            "cannot be used with",
        ),
        ("grobcert saturate i.sys --by z", "--by: line 1, column 1"),
        ("grobcert member i.sys x --nonzero z", "--nonzero: line 1"),
        ("grobcert equal - -", "only one of the two"),
        ("grobcert equal i.sys j.txt --cert j.txt", "would overwrite"),
        ("echo z | grobcert equal i.sys -", "not a declared variable"),
        ("echo 'ring: QQ' | grobcert intersect i.sys -", "differs"),
        ("echo 'rank: 1' | grobcert intersect i.sys -", "differs"),
        ("grobcert hilbert i.sys", "field"),
        ("grobcert primes i.sys --ring QQ", "ZZ"),
        ("grobcert group i.sys", "finitely generated"),
        ("grobcert group two-conics.sys --degree 1", "homogeneous"),
    ] {
        sandbox.run(line).fails(2, message);
    }
}

#[test]
fn each_command_takes_the_common_options() {
    let sandbox = sandbox();
    for (command, setting) in [
        ("equal i.sys i.sys", ""),
        ("intersect i.sys j.txt", ""),
        ("quotient i.sys j.txt", ""),
        ("saturate i.sys --by x", ""),
        ("member i.sys 6y --nonzero x", ""),
        ("dimension i.sys", ""),
        ("hilbert i.sys", "--ring QQ"),
        ("primes i.sys", ""),
        ("group i.sys --degree 3", ""),
    ] {
        let line = format!("grobcert {command} {setting}");
        let unchecked = sandbox.run(&format!("{line} --no-check")).expect(0);
        assert_eq!(
            (unchecked.stdout, &*unchecked.stderr),
            (sandbox.ok(&line), "")
        );
        sandbox
            .run(&format!("{line} --timeout 0"))
            .fails(3, "time limit");

        let Value::Object(mut printed) = sandbox.json(&format!("{line} --stats --cert a.cert"))
        else {
            panic!("{line} prints no object");
        };
        assert!(printed.remove("stats").unwrap()["pairs"].is_u64(), "{line}");
        let verdict = sandbox.json(&format!("grobcert check a.cert --problem i.sys {setting}"));
        assert!(
            printed.iter().all(|(key, value)| verdict[key] == *value),
            "{line}"
        );
        sandbox
            .run("grobcert check a.cert --problem zero.sys")
            .expect(1);
    }
}
