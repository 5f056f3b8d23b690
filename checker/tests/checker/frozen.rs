//! The published certificates, which freeze format 2.

use std::fs;

use grobcert_certificates::sparse::Certificate;
use grobcert_certificates::{self as dense, Encoding};
use grobcert_checker::{Error, Method, Options, check, verify};

use crate::draft::METHODS;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn read(file: &str) -> Vec<u8> {
    fs::read(format!("{ROOT}/certificates/examples-format-2/{file}")).unwrap()
}

/// The name of each, and the hash of its statement.
fn examples() -> Vec<(String, String)> {
    let statements = String::from_utf8(read("statements.txt")).unwrap();
    let lines = statements
        .lines()
        .map(|line| line.split_once("  ").unwrap());
    let examples = Vec::from_iter(lines.map(|(hash, name)| (name.to_owned(), hash.to_owned())));
    assert_eq!(examples.len(), 36);
    examples
}

#[test]
fn each_is_verified_and_written_back_as_it_is() {
    for (name, hash) in examples() {
        let files = [(Encoding::Json, "json"), (Encoding::Binary, "cert")]
            .map(|(encoding, end)| (encoding, read(&format!("{name}.{end}"))));
        for (_, bytes) in &files {
            let certificate = Certificate::read(bytes).unwrap();
            for method in METHODS {
                let verified = verify(&certificate, &Options::default().method(method));
                if name == "no-evidence" && method == Method::Cover {
                    assert!(matches!(verified, Err(Error::Rejected(_))));
                } else {
                    assert_eq!(verified.unwrap().sha256(), hash, "{name}");
                }
            }
            for (encoding, expected) in &files {
                let mut written = Vec::new();
                certificate.write_format_2(&mut written, *encoding).unwrap();
                assert!(written == *expected, "{name} in {encoding:?}");
            }
        }
    }
}

#[test]
fn they_hold_every_tag_of_the_specification() {
    let page = fs::read_to_string(format!("{ROOT}/docs/certificates.md")).unwrap();
    let blocks = page
        .split("```text\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    let grammar: String = blocks.filter(|block| block.contains(" = ")).collect();
    let tags = Vec::from_iter(grammar.split('"').skip(1).step_by(2));
    assert!(tags.len() > 50, "{tags:?}");
    let all = examples()
        .into_iter()
        .flat_map(|(name, _)| read(&format!("{name}.json")));
    let all = String::from_utf8(all.collect()).unwrap();
    for tag in tags {
        assert!(
            all.contains(&format!("\"{tag}\"")),
            "no frozen certificate has the tag {tag}"
        );
    }
}

#[test]
fn the_types_of_format_1_read_the_same_statement_without_the_newer_evidence() {
    let names = [
        "converted",
        "witnesses",
        "pairs",
        "unlisted-koszul",
        "rows-of-a-no",
    ];
    let examples = examples();
    for name in names {
        let bytes = read(&format!("{name}.cert"));
        assert_eq!(Certificate::read(&bytes).unwrap().to_dense(), None);
        let certificate = dense::Certificate::read(&bytes).unwrap();
        let verified = check(&certificate, &Options::default()).unwrap();
        assert!(
            examples.contains(&(name.to_owned(), verified.sha256().to_owned())),
            "{name}"
        );
    }
}
