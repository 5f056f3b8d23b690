use dashu_int::UBig;
use grobcert_certificates::sparse::Claim;

use crate::asking::{refusal, strings, verified};
use crate::families::{keel, permanents, wendt};

/// The primes, and the unfactored numbers.
fn factors(text: &str) -> [String; 2] {
    match verified(text, grobcert_operations::primes) {
        Claim::Primes(claim) => {
            [claim.primes, claim.unfactored].map(|list| strings(&list).join(" "))
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn known_primes() {
    for (text, primes) in [
        ("vars: x\n0", ""),
        ("x, x + 1", ""),
        ("vars: x\n360", "2 3 5"),
        ("6x - 1", ""),
        ("6x - 2", "2"),
        ("order: lex\n35x*y - 7, 3x^2*z", "3 7"),
        ("1000003*(1000033x - 1)", "1000003"),
        (
            "y^2 + y = x^3 - x^2 - 10x - 20, 2y + 1, 3x^2 - 2x - 10",
            "11",
        ),
        (&permanents(3), "2"),
        (&keel(5), ""),
        (&wendt(5), "11 31"),
    ] {
        assert_eq!(factors(text), [primes, ""], "{text}");
    }
}

#[test]
fn large_numbers_are_split() {
    for (number, primes) in [
        ("4099*4111*4127", "4099 4111 4127"),
        ("2^64 + 1", "274177 67280421310721"),
        ("2^101 - 1", "7432339208719 341117531003194129"),
        ("(2^89 - 1)^6*2^1000", "2 618970019642690137449562111"),
        (
            "(2^31 - 1)^3*(2^61 - 1)^2",
            "2147483647 2305843009213693951",
        ),
        ("3317044064679887385961981", "1287836182261 2575672364521"),
    ] {
        assert_eq!(factors(&format!("({number})*x")), [primes, ""], "{number}");
    }
}

#[test]
fn one_coefficient_splits_another() {
    let [p, q] = [521, 607].map(|k| (UBig::ONE << k) - 1u8);
    assert_eq!(
        factors(&format!("{p}*{q}*x, {p}*y")),
        [format!("{p} {q}"), String::new()]
    );
}

fn assert_unfactored(mersenne_exponents: [usize; 2]) {
    let [p, q] = mersenne_exponents.map(|k| (UBig::ONE << k) - 1u8);
    assert_eq!(
        factors(&format!("12*{p}*{q}*x")),
        ["2 3".into(), (p * q).to_string()]
    );
}

#[test]
fn a_number_that_is_too_long_to_try_is_kept() {
    assert_unfactored([4253, 4423]);
}

#[test]
#[ignore = "takes seconds"]
fn a_number_that_withstands_the_effort_is_kept() {
    assert_unfactored([521, 607]);
}

#[test]
fn other_rings_are_refused() {
    let said = refusal("ring: ZZ/12\nx", grobcert_operations::primes);
    assert!(
        said.ends_with("use ZZ, with 12 as one more generator"),
        "{said}"
    );
}
