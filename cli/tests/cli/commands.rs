//! What each command prints.

use insta::assert_snapshot;
use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn bases() {
    assert_snapshot!(Sandbox::new().transcript(
        "
        grobcert basis two-conics.sys
        grobcert basis two-conics.sys --order lex --no-check
        grobcert basis two-conics.sys --vars y,x --order 'weights(1,2)'
        grobcert basis two-conics.sys --ring QQ
        grobcert basis two-conics.sys --ring 'GF(7)'
        grobcert basis two-conics.sys --ring ZZ/35
        grobcert basis three-curves.sys --ring 'ZZ[i]'
        grobcert basis pencil.sys
        grobcert basis pencil.sys --ring 'GF(5)[t]'
        grobcert basis - --format json < three-curves.sys
        grobcert eliminate cusp.sys --drop s
        grobcert eliminate three-curves.sys --drop x --drop y --format json
        "
    ));
}

#[test]
fn identities() {
    // The generators are a basis, so the plain cofactors do not depend on the engine's choices.
    assert_snapshot!(Sandbox::new().write("a.sys", "2x, y^2").transcript(
        "
        grobcert cofactors a.sys
        grobcert cofactors a.sys --format json
        grobcert syzygies a.sys
        grobcert syzygies a.sys --format json
        grobcert syzygies a.sys --compact
        grobcert member a.sys '-4x + y^3'
        grobcert member a.sys --format json -y^2
        grobcert member a.sys 0
        echo 2h | grobcert member - -h
        grobcert member a.sys '3x + y^2'
        grobcert member a.sys '3x + y^2' --format json
        grobcert member a.sys y --radical
        grobcert member a.sys x --radical
        grobcert member a.sys x --multiple
        grobcert member a.sys y --multiple
        "
    ));
}

#[test]
fn bases_from_elsewhere() {
    assert_snapshot!(Sandbox::new().transcript(
        "
        grobcert basis two-conics.sys --no-check | grobcert certify two-conics.sys -
        echo 'x*y + 2y^2 + 1, 4xy + 1, 0, 2y - 3x, 8y^2 + 3' | grobcert certify two-conics.sys -
        echo '3x - 2y, 8y^2 + 3, xy + 2y^2 + 1' | grobcert certify two-conics.sys - --format json
        echo '3x - 2y, 8y^2 + 3, 4xy + 1' | grobcert certify two-conics.sys -
        echo '3x - 2y, x*y' | grobcert certify two-conics.sys -
        echo '3x - 2y, x*y' | grobcert certify two-conics.sys - --format json
        "
    ));
}

#[test]
fn every_algorithm_and_module_order_prints_the_same_basis() {
    let sandbox = Sandbox::new();
    let basis = sandbox.ok("grobcert basis katsura-4.sys");
    let mut stats = Vec::new();
    for algorithm in ["weak", "kk", "pl"] {
        for order in ["schreyer", "pot", "top"] {
            let json = sandbox.json(&format!(
                "grobcert basis katsura-4.sys --algorithm {algorithm} --module-order {order} --stats --signatures"
            ));
            assert_eq!(json["basis"], json!(basis.lines().collect::<Vec<_>>()));
            assert_eq!(json["signatures"]["module_order"], order);
            stats.push(json["stats"].clone());
        }
    }
    // The option reaches the engine: the three algorithms do different work.
    assert!(stats[1] != stats[4] && stats[4] != stats[7] && stats[1] != stats[7]);
}

#[test]
fn statistics_stay_out_of_the_result() {
    let sandbox = Sandbox::new();
    let run = sandbox
        .run("grobcert basis katsura-4.sys --stats")
        .expect(0);
    assert_eq!(run.stdout, sandbox.ok("grobcert basis katsura-4.sys"));
    let stats = &sandbox.json("grobcert basis katsura-4.sys --stats")["stats"];
    for key in ["pairs", "reductions", "zero_reductions"] {
        let line = format!("{key}: {}", stats[key].as_u64().unwrap());
        assert!(run.stderr.lines().any(|printed| printed == line), "{run}");
    }
}

#[test]
fn signatures_are_comments_beside_the_basis() {
    let sandbox = Sandbox::new();
    let text = sandbox.ok("grobcert basis two-conics.sys --signatures --module-order pot");
    assert!(text.contains("#   (1)*e1: 4*x*y + 1\n"), "{text}");
    let verdict = sandbox
        .write("b.txt", text)
        .ok("grobcert certify two-conics.sys b.txt");
    assert_eq!(verdict, "the reduced strong Gröbner basis of the ideal\n");
}

#[test]
fn statements_of_a_script_that_are_not_run_are_named() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.sing",
        "ring r = integer, (x, y), dp;\nideal I = 2x, 4y;\nstd(I);\n",
    );
    let run = sandbox.run("grobcert basis a.sing").expect(0);
    assert_eq!(run.stdout, "4*y\n2*x\n");
    assert!(run.stderr.contains("\nnote: a.sing: line 3: "), "{run}");
}

#[test]
fn every_command_has_help_with_an_example_and_is_completed() {
    let sandbox = Sandbox::new();
    let scripts =
        ["bash", "zsh", "fish"].map(|shell| sandbox.ok(&format!("grobcert completions {shell}")));
    let commands = "basis cofactors syzygies member eliminate certify equal intersect quotient \
        saturate dimension hilbert primes group show export check completions";
    let overview = sandbox.ok("grobcert --help");
    for command in commands.split(' ') {
        let help = sandbox.ok(&format!("grobcert {command} --help"));
        assert!(help.contains(&format!("\n  grobcert {command} ")), "{help}");
        let summary = help.lines().next().unwrap();
        let is_listed =
            |line: &str| line.starts_with(&format!("  {command} ")) && line.ends_with(summary);
        assert!(overview.lines().any(is_listed), "{command}: {summary}");
        assert!(scripts.iter().all(|script| script.contains(command)));
    }
    assert!(sandbox.ok("grobcert member --help").contains("--radical"));
}
