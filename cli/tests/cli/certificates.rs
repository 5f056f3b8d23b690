//! Writing certificates, and checking them with both programs.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use insta::assert_snapshot;
use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn json_certificates() {
    assert_snapshot!(Sandbox::new().write("a.sys", "2x, 3y").transcript(
        "
        grobcert basis a.sys --cert a.json > /dev/null && cat a.json
        grobcert member a.sys 'x*y' --cert a.json > /dev/null && cat a.json
        "
    ));
}

#[test]
fn verdicts() {
    let sandbox = Sandbox::new();
    sandbox.ok("grobcert basis two-conics.sys --cert a.json");
    sandbox.write("false.json", sandbox.read("a.json"));
    sandbox.edit_json("false.json", |json| {
        json["claims"][0]["basis"]["elements"] = json!([])
    });
    assert_snapshot!(sandbox.transcript(
        "
        grobcert check a.json --problem two-conics.sys
        grobcert check - --method all-pairs --format json < a.json
        grobcert check false.json
        grobcert check false.json --problem two-conics.sys --format json
        grobcert check a.json --problem two-conics.sys --ring QQ
        grobcert check a.json --problem two-conics.sys --vars y,x
        grobcert check a.json --problem two-conics.sys --order lex
        echo '4x*y + 1, 6x^2 - 1' | grobcert check a.json --problem -
        echo '4x*y + 1, 6x^2 + 1, 0' | grobcert check a.json --problem - --format json
        "
    ));
    for arguments in [
        "a.json",
        "a.json --method cover --format json",
        "false.json",
        "false.json --format json",
        "cusp.sys",
    ] {
        let [ours, standalone] =
            ["grobcert check", "grobcert-check"].map(|p| sandbox.run(&format!("{p} {arguments}")));
        assert_eq!(
            (ours.code, ours.stdout),
            (standalone.code, standalone.stdout)
        );
    }
}

#[test]
fn the_two_encodings_convert_into_each_other_and_share_a_hash() {
    let sandbox = Sandbox::new();
    sandbox.ok("grobcert cofactors katsura-4.sys --cert a.json");
    sandbox.ok("grobcert cofactors katsura-4.sys --cert a.cert --no-check");
    sandbox.ok(
        "grobcert export a.json --to binary > b.cert && grobcert export a.cert --to json > b.json",
    );
    assert!(sandbox.read("a.json").starts_with(b"{") && !sandbox.read("a.cert").starts_with(b"{"));
    assert!(sandbox.read("a.json") == sandbox.read("b.json"));
    assert!(sandbox.read("a.cert") == sandbox.read("b.cert"));
    let hashes = ["a.json", "a.cert"]
        .map(|file| sandbox.json(&format!("grobcert check {file}"))["sha256"].take());
    assert!(hashes[0].is_string() && hashes[0] == hashes[1]);
}

#[test]
fn threads_change_no_byte() {
    let sandbox = Sandbox::new();
    for command in [
        "basis cyclic-6.sys",
        "cofactors cyclic-5.sys",
        "syzygies katsura-4.sys",
    ] {
        let output = |n| {
            sandbox.ok(&format!(
                "grobcert {command} --no-check --threads {n} --cert {n}.cert"
            ))
        };
        assert!(output(1) == output(3), "{command}");
        assert!(
            sandbox.read("1.cert") == sandbox.read("3.cert"),
            "{command}"
        );
    }
}

#[test]
fn a_no_has_a_certificate_too() {
    let sandbox = Sandbox::new();
    sandbox.write("b.txt", "x");
    for question in [
        "member two-conics.sys x",
        "member two-conics.sys x --radical",
        "member two-conics.sys x --multiple",
        "certify two-conics.sys b.txt",
    ] {
        sandbox
            .run(&format!(
                "rm -f no.cert; grobcert {question} --cert no.cert"
            ))
            .expect(1);
        let verdict = sandbox.json("grobcert-check no.cert");
        assert!(
            verdict["member"] == false || verdict["is_basis"] == false,
            "{verdict}"
        );
    }
}

#[test]
fn permissions_are_those_of_any_new_file_or_of_the_old_one() {
    let sandbox = Sandbox::new();
    let mode = || {
        fs::metadata(sandbox.path("a.cert"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777
    };
    sandbox.ok("umask 022; grobcert basis two-conics.sys --cert a.cert");
    assert_eq!(mode(), 0o644);
    sandbox.ok("chmod 640 a.cert; grobcert basis two-conics.sys --cert a.cert");
    assert_eq!(mode(), 0o640);
}

#[test]
fn links_and_pipes_are_written_through() {
    let sandbox = Sandbox::new();
    sandbox.write("real.cert", "old");
    sandbox.ok("ln -s real.cert link.cert && grobcert basis two-conics.sys --cert link.cert");
    sandbox.ok("test -L link.cert && grobcert-check real.cert");
    sandbox.ok(
        "mkfifo pipe; grobcert basis two-conics.sys --cert pipe & grobcert-check pipe && wait $!",
    );
    sandbox.ok("test -p pipe");
}

#[test]
fn the_version_can_be_chosen_and_the_statement_stays() {
    let sandbox = Sandbox::new();
    let booleans = |count| Vec::from_iter((0..count).map(|k| format!("x{k}^2 - x{k}"))).join(", ");
    sandbox
        .write("80.sys", booleans(80))
        .write("line.sys", "x - 1");
    let questions = [
        ("basis two-conics.sys", 1),
        ("basis katsura-4.sys --ring QQ --order lex", 2),
        (
            "eliminate katsura-4.sys --ring 'GF(32003)' --order lex --drop u0",
            2,
        ),
        ("basis 80.sys", 2),
        ("member 80.sys 'x0*x1'", 2),
        ("member line.sys x^17000", 2),
    ];
    for (question, usual) in questions {
        let hashes = [
            ("", usual),
            ("--cert-version 1", 1),
            ("--cert-version 2", 2),
        ]
        .map(|(option, version)| {
            let run = sandbox.run(&format!(
                "grobcert {question} --cert a.json {option} --timeout 30"
            ));
            assert!(run.code <= 1, "{run}");
            let start = format!("{{\"grobcert\":{version},");
            assert!(
                sandbox.read("a.json").starts_with(start.as_bytes()),
                "{question} {option}"
            );
            sandbox.json("grobcert-check a.json --method cover")["sha256"].clone()
        });
        assert!(
            hashes[0].is_string() && hashes.iter().all(|hash| *hash == hashes[0]),
            "{question}"
        );
    }
}

#[test]
fn version_1_refuses_what_it_cannot_say() {
    let sandbox = Sandbox::new();
    let wide = Vec::from_iter((0..=1 << 16).map(|k| format!("x{k}"))).join(", ");
    sandbox.write("wide.sys", wide);
    for (question, lacking) in [
        ("basis module.sys", "has no modules"),
        ("basis wide.sys", "has no room for so many variables"),
        (
            "member two-conics.sys x --nonzero y",
            "has no non-zero conditions",
        ),
        ("dimension two-conics.sys", "has no claim that answers"),
    ] {
        sandbox
            .run(&format!(
                "grobcert {question} --cert a.cert --cert-version 1"
            ))
            .fails(2, lacking);
        assert!(!sandbox.path("a.cert").exists());
    }
    sandbox
        .run("grobcert basis two-conics.sys --cert-version 1")
        .fails(2, "--cert <PATH>");
}
