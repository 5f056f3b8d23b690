use grobcert_input::{MAX_FILE_BYTES, Overrides, read_problem};

use crate::{error, problem};

fn nested(depth: usize) -> String {
    format!("1 + {}x{}", "(".repeat(depth), ")".repeat(depth))
}

fn sum_of_variables(count: usize) -> String {
    (0..count).map(|k| format!("+x{k}")).collect()
}

#[test]
fn what_is_beyond_a_limit_is_refused_as_such() {
    for (text, words) in [
        ("(x+y+z)^100000", "expanding"),
        ("ring: GF(32003)\n(x+y+1)^10000", "expanding"),
        ("ring: ZZ/2^64\n(x+y+1)^10000", "expanding"),
        ("9^9^9", "limit"),
        ("ring: QQ\n(1/3 + x/7)^2000000000", "expanding"),
        ("vars: x\n1e999999999", "digits"),
        ("x^2147483648", "2^31"),
        ("x^2147483647*x", "2^31"),
        ("(x^65536)^65536", "2^31"),
        ("x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", "2^31"),
        ("vars: x\nx99999999999", "2^31"),
        ("ring: QQ[t]\nt^2000000000", "1 GiB"),
        ("ring: GF(2^9689 - 1)", "8192 bits"),
        ("ring: ZZ/2^65536", "65536 bits"),
        ("vars: x(1..1001)(1..1000)", "1000000 variables"),
        ("vars: x0..x18446744073709551615", "1000000 variables"),
        ("order: weights(2147483648)\nx", "2^31"),
        (&nested(501), "nested"),
        (&"2^".repeat(100_000), "nested"),
        (&sum_of_variables(20_000), "1 GiB"),
        (&"7".repeat(1_000_001), "digits"),
        (&"x".repeat(1_001), "1000 bytes"),
        (
            &format!("R = ZZ[x]; I = ideal{}x{}", "{".repeat(99), "}".repeat(99)),
            "nested",
        ),
        (
            &format!("ring r; ideal I = x; {}", "I = I, I;".repeat(60)),
            "expanding",
        ),
    ] {
        let error = error(text);
        assert!(error.is_limit() && error.cause().contains(words), "{error}");
    }
    let huge = vec![0; MAX_FILE_BYTES + 1];
    assert!(
        read_problem(&huge, &Overrides::default())
            .unwrap_err()
            .is_limit()
    );
}

#[test]
fn what_is_within_the_limits_is_read() {
    let terms = |text: &str| problem(text).generators[0].0.len();
    assert_eq!(terms(&nested(500)), 2);
    assert_eq!(terms(&format!("x{}", "^1".repeat(500))), 1);
    assert_eq!(terms(&format!("{}x", "-".repeat(100_000))), 1);
    assert_eq!(terms("vars: x(1..100)(1..100)\nx(100)(100)"), 1);
    assert_eq!(terms("(1 + x + y + z + t)^16"), 4845);
    assert_eq!(terms("(x + 1)^1000"), 1001);
    assert_eq!(terms("ring: GF(2)\n(x + y + 1)^10000"), 243);
    assert_eq!(terms("ring: ZZ/2^64\n(2*x + 1)^2147483647"), 64);
    assert_eq!(
        terms(
            &(0..100_000)
                .map(|k| format!("+{k}*x^{k}"))
                .collect::<String>()
        ),
        99_999
    );
}
