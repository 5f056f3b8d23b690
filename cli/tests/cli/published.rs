//! The published certificates, which freeze format 1.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::sandbox::Sandbox;

fn tag(value: &Value) -> String {
    let key = value.as_object().and_then(|object| object.keys().next());
    key.map(String::as_str)
        .or(value.as_str())
        .unwrap()
        .to_owned()
}

#[test]
fn each_is_verified_and_written_back_as_it_is() {
    let sandbox = Sandbox::new();
    sandbox.copy_from_checkout("certificates/examples", "");
    let statements = String::from_utf8(sandbox.read("statements.txt")).unwrap();
    let (mut rings, mut claims) = (BTreeSet::new(), BTreeSet::new());
    for line in statements.lines() {
        let (hash, name) = line.split_once("  ").unwrap();
        for (from, target, to) in [("json", "binary", "cert"), ("cert", "json", "json")] {
            sandbox.ok(&format!(
                "grobcert export {name}.{from} --to {target} > converted"
            ));
            assert!(
                sandbox.read("converted") == sandbox.read(&format!("{name}.{to}")),
                "{name}.{to}"
            );
        }
        for method in ["pairs", "all-pairs", "cover"] {
            let verdict = sandbox.json(&format!("grobcert-check {name}.cert --method {method}"));
            assert_eq!(verdict["sha256"], hash, "{name}");
        }
        let json: Value = serde_json::from_slice(&sandbox.read(&format!("{name}.json"))).unwrap();
        rings.insert(tag(&json["problem"]["ring"]));
        claims.extend(json["claims"].as_array().unwrap().iter().map(tag));
    }
    assert_eq!((rings.len(), claims.len()), (7, 9), "{rings:?} {claims:?}");
    assert_eq!(
        sandbox.ok("ls *.cert").lines().count(),
        statements.lines().count()
    );
}
