//! Format 1: the bytes of both encodings, and what the readers refuse.

use grobcert_certificates::{Certificate, Encoding, Integer};
use num_bigint::BigInt;

const SMALL: &str = concat!(
    r#"{"grobcert":1,"problem":{"ring":"ZZ","vars":["x"],"order":[{"lex":1}],"#,
    r#""generators":[[["2",[1]]]]},"steps":[{"sum":[[0,[["-3",[300]]]]]}],"#,
    r#""claims":[{"member":{"polynomial":[["-6",[301]]],"power":1,"multiple":null,"row":1,"#,
    r#""cofactors":null}}]}"#,
    "\n"
);

const SMALL_BINARY: &[u8] = b"\x89GROBCERT\r\n\x1a\x01\
    \x00\x01\x01x\x01\x02\x01\x01\x01\x00\x00\x00\x04\x01\x01\
    \x01\x00\x01\x00\x01\x00\x00\x00\x05\x01\xfb\x2c\x01\
    \x01\x03\x01\x00\x00\x00\x0b\x01\xfb\x2d\x01\x01\x00\x01\x00";

fn read(text: &str) -> Certificate {
    Certificate::read(text.as_bytes()).unwrap()
}

fn write(certificate: &Certificate, encoding: Encoding) -> Vec<u8> {
    let mut bytes = Vec::new();
    certificate.write(&mut bytes, encoding).unwrap();
    bytes
}

fn refusal(bytes: &[u8]) -> String {
    Certificate::read(bytes).unwrap_err().to_string()
}

/// The binary form of `SMALL` with one piece of its JSON replaced, after both round trips.
fn variant(old: &str, new: &str) -> Vec<u8> {
    let text = SMALL.replacen(old, new, 1);
    let (certificate, binary) = (read(&text), write(&read(&text), Encoding::Binary));
    assert_eq!(write(&certificate, Encoding::Json), text.as_bytes());
    assert_eq!(Certificate::read(&binary).unwrap(), certificate);
    binary
}

#[test]
fn the_example_of_the_documentation() {
    assert_eq!(variant("", ""), SMALL_BINARY);
    let lean = SMALL.replace(r#""multiple":null,"#, " \n");
    assert_eq!(read(&lean), read(SMALL));
}

#[test]
fn every_tag_has_its_name_and_its_number() {
    let member = &SMALL[SMALL.find(r#"{"member""#).unwrap()..SMALL.len() - 3];
    let basis = r#"{"elements":[{"polynomial":[],"row":9}],"reduced":true,"cover":null}"#;
    let syzygies = |order| {
        let cover =
            format!(r#"{{"module_order":"{order}","roots":[7],"elements":[8],"syzygies":[9]}}"#);
        format!(r#"{{"syzygies":{{"rows":[6],"vectors":[[]],"complete":[[],{cover}]}}}}"#)
    };
    let not_basis = |flaw| format!(r#"{{"not_basis":{{"candidate":[],"flaw":{flaw}}}}}"#);
    let (ring, block, number) = ((r#""ZZ""#, 13), (r#"{"lex":1}"#, 18), (r#""2""#, 22));
    let (step, claim) = ((r#"{"sum":[[0,[["-3",[300]]]]]}"#, 29), (member, 42));
    let cases: [(_, &str, &[u8]); 26] = [
        (ring, r#""QQ""#, &[1]),
        (ring, r#"{"GF(p)":"7"}"#, &[2, 0, 14]),
        (ring, r#"{"ZZ/n":"6"}"#, &[3, 0, 12]),
        (ring, r#""ZZ[i]""#, &[4]),
        (ring, r#"{"GF(p)[t]":["7","t"]}"#, &[5, 0, 14, 1, b't']),
        (ring, r#"{"QQ[t]":"t"}"#, &[6, 1, b't']),
        (block, r#"{"grevlex":1}"#, &[0, 1]),
        (block, r#"{"deglex":1}"#, &[1, 1]),
        (block, r#"{"weights":[5]}"#, &[3, 1, 5]),
        (
            number,
            r#""9223372036854775808""#,
            &[0, 0, 1, 8, 0, 0, 0, 0, 0, 0, 0, 128],
        ),
        (
            number,
            r#""-18446744073709551616""#,
            &[0, 0, 2, 9, 0, 0, 0, 0, 0, 0, 0, 0, 1],
        ),
        (
            number,
            r#""-9223372036854775808""#,
            &[0, 0, 0, 253, 255, 255, 255, 255, 255, 255, 255, 255],
        ),
        (number, r#""-1/2""#, &[0, 1, 0, 1, 0, 4]),
        (number, r#"["0","1/2"]"#, &[1, 2, 0, 0, 0, 1, 0, 2, 0, 4]),
        (step, r#"{"koszul":[4,5]}"#, &[1, 4, 5]),
        (
            claim,
            &format!(r#"{{"basis":{basis}}}"#),
            &[0, 1, 0, 9, 1, 0],
        ),
        (claim, r#"{"cofactors":[[[]]]}"#, &[1, 1, 1, 0]),
        (
            claim,
            &syzygies("schreyer"),
            &[2, 1, 6, 1, 1, 0, 1, 0, 0, 1, 7, 1, 8, 1, 9],
        ),
        (claim, &syzygies("pot"), &[2, 1, 6, 1, 1, 0, 1, 0, 1]),
        (claim, &syzygies("top"), &[2, 1, 6, 1, 1, 0, 1, 0, 2]),
        (
            claim,
            r#"{"not_member":{"polynomial":[],"normal_form":[]}}"#,
            &[4, 0, 0],
        ),
        (
            claim,
            r#"{"no_multiple":{"polynomial":[],"multiple":"1","remainder":[]}}"#,
            &[5, 0, 0, 0, 0, 2, 0],
        ),
        (
            claim,
            r#"{"no_power":{"polynomial":[],"witness":[[]]}}"#,
            &[6, 0, 1, 0],
        ),
        (
            claim,
            &format!(r#"{{"elimination":{{"drop":[3],"basis":{basis}}}}}"#),
            &[7, 1, 3, 1, 0, 9],
        ),
        (
            claim,
            &not_basis(r#"{"outside":{"index":3,"normal_form":[]}}"#),
            &[8, 0, 0, 3, 0],
        ),
        (
            claim,
            &not_basis(r#"{"missing_leading_term":{"polynomial":[],"row":3}}"#),
            &[8, 0, 1, 0, 3],
        ),
    ];
    for ((old, at), new, bytes) in cases {
        assert_eq!(&variant(old, new)[at..][..bytes.len()], bytes, "{new}");
    }
}

#[test]
fn long_integers_survive() {
    variant(r#""2""#, &format!(r#""-{}""#, BigInt::from(7).pow(20_000)));
    variant(r#""2""#, &format!(r#""1{}1""#, "0".repeat(9000)));
}

#[test]
fn json_is_strict() {
    let problem = &SMALL[SMALL.find(r#"{"ring""#).unwrap()..SMALL.find(r#","steps""#).unwrap()];
    let deep = "[".repeat(100_000);
    let cases = [
        (r#""grobcert":1"#, r#""grobcert":3"#, "version is 3"),
        (r#""grobcert":1,"#, "", "missing field `grobcert`"),
        (
            r#""steps""#,
            r#""extra":0,"steps""#,
            "unknown field `extra`",
        ),
        (r#""vars""#, r#""extra":0,"vars""#, "unknown field `extra`"),
        (r#""power""#, r#""a\nb":0,"power""#, r"unknown field `a\nb`"),
        (
            r#""power":1"#,
            r#""power":1,"power":2"#,
            "duplicate field `power`",
        ),
        (
            r#""steps""#,
            r#""claims":[],"steps""#,
            "duplicate field `claims`",
        ),
        (r#"{"lex":1}"#, r#"{"lex":1,"lex":1}"#, "line 1"),
        (r#""ZZ""#, r#""RR""#, "unknown variant `RR`"),
        (r#""ZZ""#, r#"{"ZZ":null}"#, "an object for a string"),
        (
            problem,
            r#"["ZZ",[],[],[]]"#,
            "an array stands for an object",
        ),
        (r#""2""#, "2", "a number in a string"),
        (r#""2""#, r#"[["2"]]"#, "a number in a string"),
        (r#""2""#, &deep, "a number in a string"),
        ("[300]", "[4294967296]", "expected u32"),
        ("[300]", "[-1]", "expected u32"),
        ("[300]", "[1.0]", "expected u32"),
        ("\n", "{}", "trailing characters"),
    ];
    for (old, new, cause) in cases {
        let message = refusal(SMALL.replacen(old, new, 1).as_bytes());
        assert!(message.contains(cause), "{message}");
    }
    for number in [
        "", "-", "+2", "02", "-0", " 2", "2_0", "0x2", "2e1", "2/", "1/2/3", "٢",
    ] {
        let text = SMALL.replacen(r#""2""#, &format!("\"{number}\""), 1);
        assert!(
            refusal(text.as_bytes()).contains("must be decimal"),
            "{number}"
        );
    }
    // Brackets in names are text, however they are written.
    assert_eq!(
        read(&SMALL.replace(r#""x""#, r#""\"\u005b{\\""#))
            .problem
            .vars,
        ["\"[{\\"]
    );
}

#[test]
fn binary_is_strict() {
    let spliced = |at: usize, old: usize, new: &[u8]| {
        [&SMALL_BINARY[..at], new, &SMALL_BINARY[at + old..]].concat()
    };
    for length in 0..SMALL_BINARY.len() {
        let cause = if length < 12 {
            "not a certificate"
        } else {
            "ends too early"
        };
        assert!(refusal(&SMALL_BINARY[..length]).contains(cause));
    }
    assert!(refusal(&[SMALL_BINARY, &[0]].concat()).contains("should end after byte 56"));
    assert!(refusal(&spliced(12, 1, &[3])).contains("version is 3"));
    assert!(refusal(&spliced(13, 1, &[99])).contains("variant index"));
    assert!(refusal(&spliced(24, 2, &[1, 1, 2])).contains("shortest form"));
    assert!(
        refusal(&spliced(24, 2, &[1, 10, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0])).contains("shortest form")
    );

    // No length is believed, wherever it stands: this one would be an exbibyte.
    let huge = [253, 0, 0, 0, 0, 0, 0, 0, 16];
    for at in 13..SMALL_BINARY.len() {
        for tag in [&[][..], &[1], &[6], &[5, 0, 14]] {
            refusal(&[&SMALL_BINARY[..at], tag, &huge].concat());
        }
    }
}

#[test]
fn an_integer_past_the_limit_is_neither_written_nor_read() {
    let mut certificate = read(SMALL);
    let mut with_bits = |bits: u32| {
        let value = Integer::from(BigInt::from(1) << (bits - 1));
        certificate.problem.generators[0].0[0].coefficient = value.into();
        let mut bytes = Vec::new();
        certificate
            .write(&mut bytes, Encoding::Binary)
            .map(|()| bytes)
    };
    let mut largest = with_bits(1 << 24).unwrap();
    assert!(Certificate::read(&largest).is_ok());
    assert!(
        with_bits((1 << 24) + 1)
            .unwrap_err()
            .to_string()
            .contains("2^24 bits")
    );
    largest[26] += 1;
    largest.insert(30, 0);
    assert!(refusal(&largest).contains("2^24 bits"));
    let digits = SMALL.replacen('2', &"2".repeat(6_000_000), 1);
    assert!(refusal(digits.as_bytes()).contains("2^24 bits"));
}
