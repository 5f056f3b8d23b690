//! Format 2: its bytes, when it is written, and the way between the two models.

use std::io::ErrorKind;

use grobcert_certificates::sparse::{Certificate, Monomial, Polynomial, Problem, Term};
use grobcert_certificates::{self as dense, Encoding, Integer, Order, Ring};

const SMALL: &str = concat!(
    r#"{"grobcert":2,"problem":{"ring":"ZZ","vars":["x","y"],"order":[{"lex":2}],"#,
    r#""generators":[[["1",[[0,1]]],["-3",[[1,300]]]]],"module":null},"steps":[],"#,
    r#""claims":[{"basis":"#,
    r#"{"elements":[{"polynomial":[["1",[[0,1]]],["-3",[[1,300]]]],"row":0}],"reduced":true,"#,
    r#""evidence":"pairs"}}]}"#,
    "\n"
);

const SMALL_BINARY: &[u8] = b"\x89GROBCERT\r\n\x1a\x02\x00\x02\x01x\x01y\x01\x02\x02\
    \x01\x02\x00\x00\x00\x02\x01\x00\x01\x00\x00\x00\x05\x01\x01\xfb\x2c\x01\x00\x00\
    \x01\x00\x01\x02\x00\x00\x00\x02\x01\x00\x01\x00\x00\x00\x05\x01\x01\xfb\x2c\x01\x00\x01\x01";

fn write(certificate: &Certificate, encoding: Encoding) -> Vec<u8> {
    let mut bytes = Vec::new();
    certificate.write(&mut bytes, encoding).unwrap();
    bytes
}

fn version(certificate: &Certificate) -> u8 {
    write(certificate, Encoding::Binary)[12]
}

fn with_claim(claim: &str) -> String {
    format!(
        "{}{claim}]}}\n",
        &SMALL[..SMALL.find(r#"{"basis""#).unwrap()]
    )
}

#[test]
fn the_example_of_the_documentation() {
    let certificate = Certificate::read(SMALL.as_bytes()).unwrap();
    assert_eq!(write(&certificate, Encoding::Json), SMALL.as_bytes());
    assert_eq!(write(&certificate, Encoding::Binary), SMALL_BINARY);
    assert_eq!(Certificate::read(SMALL_BINARY).unwrap(), certificate);
    let version_last = format!("{{{},\"grobcert\":2}}", &SMALL[14..SMALL.len() - 2]);
    assert_eq!(
        Certificate::read(version_last.as_bytes()).unwrap(),
        certificate
    );
}

#[test]
fn what_format_1_cannot_say_has_its_name_and_its_bytes() {
    let cover = |flag| {
        format!(
            r#"{{"module_order":"pot","roots":[7],"elements":[8],"syzygies":[9],"unlisted_koszul":{flag}}}"#
        )
    };
    let syzygies = |with, unlisted| {
        let complete = format!(
            r#"{{"with_koszul":{with},"order":[],"cover":{}}}"#,
            cover(unlisted)
        );
        format!(r#"{{"syzygies":{{"rows":[6],"vectors":null,"complete":{complete}}}}}"#)
    };
    let basis = format!(
        r#"{{"elements":[],"reduced":false,"evidence":{{"cover":{}}}}}"#,
        cover(true)
    );
    let cases: [(&str, &[u8]); 7] = [
        (
            &format!(r#"{{"basis":{basis}}}"#),
            &[0, 0, 0, 2, 1, 1, 7, 1, 8, 1, 9, 1],
        ),
        (
            &format!(r#"{{"elimination":{{"drop":[1],"basis":{basis}}}}}"#),
            &[7, 1, 1, 0, 0, 2, 1, 1, 7, 1, 8, 1, 9, 1],
        ),
        (
            &syzygies(true, false),
            &[2, 1, 6, 0, 1, 1, 0, 1, 1, 7, 1, 8, 1, 9, 0],
        ),
        (
            &syzygies(false, true),
            &[2, 1, 6, 0, 1, 0, 0, 1, 1, 7, 1, 8, 1, 9, 1],
        ),
        (
            r#"{"not_member":{"polynomial":[],"normal_form":[],"row":5}}"#,
            &[4, 0, 0, 1, 5],
        ),
        (
            r#"{"no_multiple":{"polynomial":[],"multiple":"1","remainder":[],"row":5}}"#,
            &[5, 0, 0, 0, 0, 2, 0, 1, 5],
        ),
        (
            r#"{"not_basis":{"candidate":[],"flaw":{"outside":{"index":3,"normal_form":[],"row":5}}}}"#,
            &[8, 0, 0, 3, 0, 1, 5],
        ),
    ];
    for (claim, bytes) in cases {
        let text = with_claim(claim);
        let certificate = Certificate::read(text.as_bytes()).unwrap();
        assert_eq!(write(&certificate, Encoding::Json), text.as_bytes());
        let binary = write(&certificate, Encoding::Binary);
        assert_eq!(&binary[43..], bytes, "{claim}");
        assert_eq!(Certificate::read(&binary).unwrap(), certificate);
        let mut written = Vec::new();
        let refusal = certificate
            .write_format_1(&mut written, Encoding::Json)
            .unwrap_err();
        assert_eq!(
            (refusal.kind(), written.len()),
            (ErrorKind::InvalidInput, 0)
        );
        // The claims of the others are the same without their evidence.
        match dense::Certificate::read(&binary) {
            Ok(_) => assert!(!claim.starts_with(r#"{"syzygies""#)),
            Err(refusal) => {
                assert!(claim.starts_with(r#"{"syzygies""#), "{claim}");
                assert!(
                    refusal.to_string().contains("sparse::Certificate"),
                    "{refusal}"
                );
            }
        }
    }
}

#[test]
fn every_example_of_format_1_passes_through_format_2_unchanged() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let mut count = 0;
    for path in paths.filter(|path| path.extension().is_some_and(|end| end == "cert")) {
        let bytes = std::fs::read(&path).unwrap();
        let (old, new) = (
            dense::Certificate::read(&bytes).unwrap(),
            Certificate::read(&bytes).unwrap(),
        );
        assert_eq!(write(&new, Encoding::Binary), bytes);
        for encoding in [Encoding::Json, Encoding::Binary] {
            let mut second = Vec::new();
            new.write_format_2(&mut second, encoding).unwrap();
            assert_eq!(Certificate::read(&second).unwrap(), new);
            assert_eq!(dense::Certificate::read(&second).unwrap(), old);
        }
        count += 1;
    }
    assert_eq!(count, 13);
}

#[test]
fn format_1_is_written_while_it_is_small_or_of_a_similar_size() {
    let variables = |count: u32, terms: u32| {
        let term = |k: u32| Term {
            coefficient: Integer::from(1).into(),
            monomial: Monomial::from_iter([(k % count, 1 + k / count)]),
        };
        let vars = (0..count).map(|k| format!("x{k}")).collect();
        let generators = vec![Polynomial((0..terms).map(term).collect())];
        let problem = Problem::new(
            Ring::Integers,
            vars,
            Order::grevlex(count as usize),
            generators,
        );
        version(&Certificate {
            problem,
            steps: Vec::new(),
            claims: Vec::new(),
        })
    };
    assert_eq!([variables(1024, 1024), variables(1024, 1025)], [1, 2]);
    assert_eq!([variables(32, 40_000), variables(33, 40_000)], [1, 2]);
    assert_eq!([variables(65_536, 1), variables(65_537, 1)], [1, 2]);
}

#[test]
fn damaged_files_are_refused() {
    for length in 0..SMALL_BINARY.len() {
        assert!(Certificate::read(&SMALL_BINARY[..length]).is_err());
    }
    for (old, new, cause) in [
        ("[[0,1]]", "[1,0]", "expected a tuple"),
        ("[[0,1]]", "[[0,1,2]]", "trailing"),
        ("[[0,1]]", "[[0,4294967296]]", "expected u32"),
        (r#""pairs""#, r#"{"pairs":null}"#, "an object for a string"),
        (r#""evidence""#, r#""cover""#, "unknown field `cover`"),
        (r#","evidence":"pairs""#, "", "missing field `evidence`"),
        ("}}]}", "}}]", "EOF"),
    ] {
        let refusal = Certificate::read(SMALL.replacen(old, new, 1).as_bytes()).unwrap_err();
        assert!(refusal.to_string().contains(cause), "{refusal}");
    }
}

#[test]
fn a_monomial_keeps_its_factors_however_it_is_stored() {
    for count in [0, 11, 12] {
        for (first, exponent) in [(0, 255), (0, 256), (250, 1)] {
            let factors: Vec<_> = (first..first + count).map(|v| (v, exponent)).collect();
            assert!(Monomial::from_iter(factors.clone()).factors().eq(factors));
        }
    }
}
