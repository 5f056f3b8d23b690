//! The checker's arithmetic, seen through claims whose truth is worked out elsewhere.

use grobcert_certificates::{Claim, Polynomial, Step};
use grobcert_checker::{Method, Options};
use num_bigint::BigInt;

use crate::draft::*;

/// Checks that the sum of the products equals what the input reader makes of it, and no more.
fn assert_sum(mut draft: Draft, products: &[(String, String)], threads: usize) {
    let generators: Vec<_> = products.iter().map(|p| p.1.as_str()).collect();
    draft.0.problem.generators = draft.polys(&generators);
    let summands: Vec<_> = (0..).zip(products.iter().map(|p| p.0.as_str())).collect();
    let row = draft.sum(&summands);
    let sum: Vec<_> = products
        .iter()
        .map(|(a, b)| format!("({a})*({b})"))
        .collect();
    let (sum, options) = (sum.join(" + "), Options::default().threads(threads));
    assert_eq!(draft.member(&sum, row).outcome(&options), Ok(()), "{sum}");
    assert_eq!(
        draft
            .member(&format!("{sum} + 1"), row)
            .verdict(Method::Pairs),
        "value"
    );
}

#[test]
fn integers_around_the_word_boundaries() {
    let powers = [0, 63, 64, 128, 192, 4200].map(|bits| BigInt::from(1) << bits);
    let values: Vec<BigInt> = powers
        .iter()
        .flat_map(|p| [p - 1, -p, p + 1, 1 - p])
        .collect();
    for (a, b) in values
        .iter()
        .flat_map(|a| values.iter().map(move |b| (a, b)))
    {
        let products = [
            (format!("{a}*x + {b}"), format!("{b}*x + {a}")),
            (format!("{b}"), "x - 1".into()),
        ];
        assert_sum(
            Draft::new("ZZ", &[]),
            &products.map(|(a, b)| (a.replace("+ -", "- "), b.replace("+ -", "- "))),
            1,
        );
    }
}

fn random_polynomial(random: &mut Random, ring: &str, terms: u64) -> String {
    let term = |_| {
        let [c, d, s, x, y, z] = [19, 6, 3, 4, 4, 4].map(|bound| random.below(bound));
        let fraction = if ring.starts_with("QQ") {
            format!("/{}", d + 1)
        } else {
            String::new()
        };
        let symbol = ring.split_once('[').map_or("1", |parts| &parts.1[..1]);
        format!(
            "({}{fraction})*{symbol}^{s}*x^{x}*y^{y}*z^{z}",
            c as i64 - 9
        )
    };
    (0..terms).map(term).collect::<Vec<_>>().join(" + ")
}

#[test]
fn sums_of_products_over_every_ring() {
    let mut random = Random(3);
    for ring in RINGS.into_iter().chain(["GF(2)", "ZZ/2^64", "GF(2^127-1)"]) {
        // The last is large enough to be shared between threads.
        for (terms, count) in [(1, 1), (2, 3), (5, 3), (9, 2), (70, 20)] {
            let mut draw = || random_polynomial(&mut random, ring, terms);
            let products: Vec<_> = (0..count).map(|_| (draw(), draw())).collect();
            assert_sum(Draft::new(ring, &[]), &products, 3);
        }
    }
}

#[test]
fn reduction_finds_multiples_over_every_ring() {
    let mut random = Random(4);
    for ring in RINGS
        .into_iter()
        .filter(|&ring| ring != "ZZ/36")
        .cycle()
        .take(36)
    {
        let [f, q] = [(); 2].map(|()| random_polynomial(&mut random, ring, 6));
        let basis = Draft::new(ring, &[&f]).own_basis(false);
        basis
            .not_member(&format!("({f})*({q}) + 1"), "1")
            .is(VERIFIED);
        basis
            .not_member(&format!("({f})*({q}) + 2"), "1")
            .is("congruence");
    }
}

#[test]
fn exponents_and_variables_beyond_one_word() {
    for count in [7, 8, 9, 16, 17, 70] {
        let vars: Vec<_> = (1..=count).map(|k| format!("x{k}")).collect();
        for (ring, e) in [
            ("ZZ", 1),
            ("ZZ", 127),
            ("ZZ", 128),
            ("ZZ[i]", 32767),
            ("QQ[t]", i32::MAX - 1),
        ] {
            let draft = Draft::within(problem(ring, &vars.join(","), "lex"), &[]);
            let (a, b) = (
                format!("x1^{e} + x{count}^{e}"),
                format!("x1 - x{count} + x2*x{}", count - 1),
            );
            assert_sum(draft, &[(a, b)], 1);
        }
    }
    assert_sum(
        Draft::new("QQ[t]", &[]),
        &[("t^100*x".into(), "t^200 + y".into())],
        1,
    );
}

#[test]
fn exponents_do_not_wrap() {
    for bits in [7, 8, 15, 16, 31, 32] {
        let mut draft = Draft::new("ZZ", &["x"]);
        let mut power = draft.poly("x");
        power.0[0].exponents[0] = ((1u64 << bits) - 1) as u32;
        let row = draft.step(Step::Sum(vec![(0, power.clone())]));
        let further = draft.step(Step::Sum(vec![(row, power)]));
        for (text, row) in [("1", row), ("y", row), ("1", further), ("y", further)] {
            draft.member(text, row).is("value");
        }
        draft
            .reduced(&[("1", row)], &evidence(&[row], &[row], &[]))
            .is("value");
    }
}

#[test]
fn remainders_in_the_gaussian_integers() {
    let floor = |x: i64, norm: i64| (2 * x + norm).div_euclid(2 * norm);
    for (c, d) in [(2, 0), (1, 1), (3, 2), (2, 4)] {
        // Any associate may lead a basis that is not reduced, and gives the same normal forms.
        let bases = ["1", "i"]
            .map(|unit| Draft::new("ZZ[i]", &[&format!("{unit}*({c} + {d}*i)")]).own_basis(false));
        for (a, b) in (-3..=3)
            .flat_map(|a| (-3..=3).map(move |b| (a, b)))
            .filter(|&z| z != (0, 0))
        {
            let norm = c * c + d * d;
            let (p, q) = (floor(a * c + b * d, norm), floor(b * c - a * d, norm));
            let z = format!("({a}) + ({b})*i");
            let expected = if (p, q) == (0, 0) {
                VERIFIED
            } else {
                "reducible"
            };
            for basis in &bases {
                assert_eq!(
                    basis.not_member(&z, &z).verdict(Method::Pairs),
                    expected,
                    "{z}"
                );
            }
        }
    }
}

#[test]
fn remainders_of_integers_and_of_polynomials_in_t() {
    let basis = Draft::new("ZZ", &["-5*x"]).own_basis(false);
    basis.not_member("-x - 7", "4*x - 7").is(VERIFIED);
    basis.not_member("-x", "-x").is("reducible");
    basis.not_member("5*x", "5*x").is("reducible");
    let basis = Draft::new("ZZ", &["2^5000*x"]).own_basis(true);
    basis.not_member("2^5001*x + 1", "1").is(VERIFIED);
    basis.not_member("3*2^4999*x + 1", "1").is("congruence");
    for ring in ["QQ[t]", "GF(7)[t]"] {
        let basis = Draft::new(ring, &["(2*t^2 + 1)*x"]).own_basis(false);
        basis.not_member("4*t^5*x", "t*x").is(VERIFIED);
        basis.not_member("t^2*x", "t^2*x").is("reducible");
    }
}

#[test]
fn each_order_ranks_monomials_as_defined() {
    let cases = [
        ("lex", "x^2 x*y x*z^5 x y^3 y*z z^9 1"),
        ("deglex", "z^3 x^2 x*y x*z y^2 y*z z^2 x y z 1"),
        ("grevlex", "z^3 x^2 x*y y^2 x*z y*z z^2 x y z 1"),
        ("weights(2,1,3)", "y^4 x*y^2 x^2 y*z y^3 x*y z y^2 x y 1"),
        ("weights(1,1,1)", "y^2 x*z"),
        ("lex(1), grevlex(2)", "x^2 x*z^2 x*y x*z x y^9 1"),
        ("grevlex(2), lex(1)", "y^2 x*z x y*z^2 y z^9 1"),
    ];
    for (order, descending) in cases {
        let draft = Draft::within(problem("ZZ", "x, y, z", order), &[]);
        let terms: Vec<_> = descending
            .split(' ')
            .flat_map(|m| draft.poly(m).0)
            .collect();
        let claim = |terms: Vec<_>| {
            let polynomial = Polynomial(terms);
            let draft = draft.edited(|c| c.problem.generators.push(polynomial.clone()));
            draft.with(Claim::Member {
                polynomial,
                power: 1,
                multiple: None,
                row: 0,
                cofactors: None,
            })
        };
        assert_eq!(
            claim(terms.clone()).verdict(Method::Pairs),
            VERIFIED,
            "{order}"
        );
        for pair in terms.windows(2) {
            claim(vec![pair[1].clone(), pair[0].clone()]).is("term-order");
        }
    }
}

#[test]
fn gcds_of_several_words() {
    let common = "(3^90 + 2)";
    let [a, b] = ["2^70", "(2^70*5^40 + 1)"].map(|factor| format!("{common}*{factor}"));
    let mut draft = Draft::new("ZZ", &[&format!("{a}*x"), &format!("{b}*y")]);
    let (xy, pair) = (
        draft.sum(&[(0, "-5^40*y"), (1, "x")]),
        draft.sum(&[(0, "(2^70*5^40 + 1)*y"), (1, "-2^70*x")]),
    );
    let cover = evidence(&[0, 1], &[0, 1], &[pair]);
    let texts = [format!("{b}*y"), format!("{a}*x"), format!("{common}*x*y")];
    let elements = [(&*texts[0], 1), (&*texts[1], 0), (&*texts[2], xy)];
    draft.reduced(&elements, &cover).is(VERIFIED);
    draft.reduced(&elements[..2], &cover).is("g-polynomial");

    let products = [(format!("1/({a})*x + 1/({b})"), format!("{b}/7^50*x + {a}"))];
    assert_sum(Draft::new("QQ", &[]), &products, 1);
}

#[test]
fn sums_that_outgrow_their_limbs() {
    let sum = |products: &[(&str, &str)]| {
        let products: Vec<_> = products
            .iter()
            .map(|&(a, b)| (a.into(), b.into()))
            .collect();
        assert_sum(Draft::new("ZZ", &[]), &products, 1);
    };
    // The last carry is all that is left.
    for factor in ["2^63", "-2^63"] {
        sum(&[&[("1", "1"), ("1", "-1")][..], &[(factor, "2^191"); 4]].concat());
    }
    sum(&[("2^4200", "2^4200"), ("2^4200", "2^4328")]);
}

#[test]
fn denominators_that_grow_during_a_reduction() {
    let basis = Draft::new("QQ", &["3*x - 1"]).own_basis(false);
    basis
        .not_member("x^3 + 5*x - 7*y", "-7*y + 46/27")
        .is(VERIFIED);
    basis
        .not_member("x^3 + 5*x - 7*y", "-7*y + 47/27")
        .is("congruence");
    basis
        .not_member("x^3 + 9*x^2 - 2*x - 10/27 + y", "y")
        .is(VERIFIED);
    // Here no stated polynomial has the denominators that the reduction needs.
    let basis = Draft::new("QQ", &["3*x - 2*y", "2*y - 9*z"]).own_basis(false);
    basis
        .not_member("x^2 + x - 5*z", "9*z^2 - 2*z")
        .is(VERIFIED);
    basis
        .not_member("x^2 + x - 5*z", "9*z^2 + 2*z")
        .is("congruence");
}

#[test]
fn reduction_with_monomials_of_several_words() {
    let vars: Vec<_> = (1..=20).map(|k| format!("x{k}")).collect();
    for ring in RINGS {
        let draft = Draft::within(
            problem(ring, &vars.join(","), "lex"),
            &["x9^300 - x20", "x17 - 2"],
        );
        let basis = draft.own_basis(false);
        basis
            .not_member("x1*x9^601*x17", "2*x1*x9*x20^2")
            .is(VERIFIED);
        basis
            .not_member("x1*x9^601*x17", "2*x1*x9*x19^2")
            .is("congruence");
    }
}
