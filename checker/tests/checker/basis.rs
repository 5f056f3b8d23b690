//! The basis claim.

use grobcert_certificates::{Basis, Claim, Cover, Row};
use grobcert_checker::{Error, Method, Options};

use crate::draft::*;

const NOT_CLOSED: [&str; 3] = ["s-polynomial", "s-polynomial", "cover-pair"];

/// The ideal (ax, by), whose strong basis also needs xy.
fn weak([ring, a, b, u, v]: [&str; 5]) -> (Draft, [String; 2], Row, Cover) {
    let (ax, by) = (format!("{a}*x"), format!("{b}*y"));
    let mut draft = Draft::new(ring, &[&ax, &by]);
    let xy = draft.sum(&[(0, &format!("{u}*y")), (1, &format!("{v}*x"))]);
    let cover = draft.koszul_evidence(&[0, 1]);
    (draft, [ax, by], xy, cover)
}

#[test]
fn a_weak_basis_is_not_strong() {
    for domain in DOMAINS {
        let (draft, [ax, by], xy, cover) = weak(domain);
        draft
            .reduced(&[(&by, 1), (&ax, 0), ("x*y", xy)], &cover)
            .is(VERIFIED);
        draft
            .basis(&[(&by, 1), (&ax, 0)], &cover)
            .is("g-polynomial");
        draft
            .basis(&[(&ax, 0), (&by, 1)], &cover)
            .is("g-polynomial");
    }
}

#[test]
fn a_multiple_of_the_g_polynomial_is_not_enough() {
    for domain in DOMAINS {
        let (mut draft, [ax, by], xy, cover) = weak(domain);
        let xyz = draft.sum(&[(xy, "z")]);
        draft
            .basis(&[("x*y*z", xyz), (&by, 1), (&ax, 0)], &cover)
            .is("g-polynomial");
    }
}

#[test]
fn a_basis_of_a_larger_or_a_smaller_ideal() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["x^2", "y"]);
        let cover = draft.koszul_evidence(&draft.first_rows());
        draft.reduced(&[("y", 1), ("x^2", 0)], &cover).is(VERIFIED);
        draft.reduced(&[("y", 1), ("x", 0)], &cover).is("value");
        draft
            .reduced(&[("y", 1), ("x^2 + 1", 0)], &cover)
            .is("value");
        draft.reduced(&[("y", 1)], &cover).is("generator");
        draft.reduced(&[], &cover).is("generator");
        // Evidence about the smaller ideal does not help.
        let smaller = draft.koszul_evidence(&draft.first_rows()[1..]);
        draft.reduced(&[("y", 1)], &smaller).is("generator");
    }
}

#[test]
fn a_basis_over_the_fraction_field_only() {
    let forged = |ring: &str, a: &str| {
        let (f, g) = (format!("{a}*x"), format!("{a}*y + 1"));
        let mut draft = Draft::new(ring, &[&f, &g]);
        let cover = draft.koszul_evidence(&[0, 1]);
        draft.basis(&[(&f, 0), (&g, 1)], &cover)
    };
    forged("QQ", "2").is(VERIFIED);
    forged("GF(7)", "2").is(VERIFIED);
    forged("QQ[t]", "2").is(VERIFIED);
    for [ring, a, ..] in DOMAINS {
        forged(ring, a).by_method(NOT_CLOSED);
    }
}

#[test]
fn one_missing_element() {
    for ring in RINGS {
        let (f, g) = ("x*y + 1", "x*z");
        let mut draft = Draft::new(ring, &[f, g]);
        let lazy = draft.koszul_evidence(&draft.first_rows());
        draft.basis(&[(f, 0), (g, 1)], &lazy).by_method(NOT_CLOSED);
        draft.basis(&[(g, 1), (f, 0)], &lazy).by_method(NOT_CLOSED);

        // True evidence shows the leading term that the basis lacks.
        let z = draft.sum(&[(0, "z"), (1, "-y")]);
        let honest = draft.koszul_evidence(&[&[0, z], &draft.first_rows()[2..]].concat());
        let again = draft.sum(&[(z, "x")]);
        draft.reduced(&[("z", z), (f, 0)], &honest).is(VERIFIED);
        let expected = ["s-polynomial", "s-polynomial", "cover-leading-term"];
        draft
            .basis(&[(f, 0), (g, again)], &honest)
            .by_method(expected);

        // Evidence about a part of the ideal says nothing of an element from outside that part.
        let part = draft.koszul_evidence(&[&[0], &draft.first_rows()[2..]].concat());
        let expected = ["s-polynomial", "s-polynomial", "signature"];
        draft.basis(&[(f, 0), (g, 1)], &part).by_method(expected);
        let mixed = draft.sum(&[(0, "0"), (1, "1")]);
        draft
            .basis(&[(f, 0), (g, mixed)], &part)
            .by_method(expected);
    }
}

#[test]
fn the_method_cover_needs_evidence() {
    let draft = Draft::new("ZZ", &["x"]);
    let basis = Basis {
        elements: vec![draft.element("x", 0)],
        reduced: true,
        cover: None,
    };
    draft
        .with(Claim::Basis(basis))
        .by_method([VERIFIED, VERIFIED, "no-evidence"]);
}

#[test]
fn a_second_basis_claim() {
    Draft::new("ZZ", &["x"])
        .own_basis(true)
        .own_basis(true)
        .is("second-basis");
}

#[test]
fn the_zero_ideal_and_no_variables() {
    for ring in RINGS {
        Draft::new(ring, &[]).own_basis(true).is(VERIFIED);
    }
    let mut draft = Draft::new("ZZ", &["4", "6"]).edited(|c| {
        (c.problem.vars, c.problem.order.0) = (Vec::new(), Vec::new());
        c.problem
            .generators
            .iter_mut()
            .for_each(|g| g.0[0].exponents.clear());
    });
    let two = draft.sum(&[(0, "-1"), (1, "1")]);
    draft
        .reduced(&[("2", two)], &evidence(&[two], &[two], &[]))
        .is(VERIFIED);
    draft
        .reduced(&[("4", 0)], &evidence(&[0], &[0], &[]))
        .is("generator");
}

#[test]
fn a_basis_that_is_not_the_reduced_one() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["y", "x"]);
        let cover = draft.koszul_evidence(&draft.first_rows());
        let (zero, minus) = (draft.sum(&[]), draft.sum(&[(1, "-1")]));
        let (tail, square) = (draft.sum(&[(0, "1"), (1, "1")]), draft.sum(&[(1, "x")]));
        let cases: [(&[_], _); 6] = [
            (&[("y", 0), ("x", 1), ("0", zero)], "reduced-normal"),
            (&[("y", 0), ("-x", minus)], "reduced-normal"),
            (&[("x", 1), ("y", 0)], "reduced-order"),
            (&[("y", 0), ("x", 1), ("x", 1)], "reduced-order"),
            (&[("y", 0), ("x", 1), ("x^2", square)], "reduced-minimal"),
            (&[("y", 0), ("x + y", tail)], "reduced-tail"),
        ];
        for (elements, obligation) in cases {
            draft.basis(elements, &cover).is(VERIFIED);
            draft.reduced(elements, &cover).is(obligation);
        }
    }
}

#[test]
fn unit_normal_forms() {
    let cases: [(_, &[_], &[_]); 6] = [
        ("ZZ", &["1", "5"], &["-1", "-5"]),
        ("QQ", &["1"], &["2", "1/2", "-1"]),
        ("GF(7)", &["1"], &["3"]),
        (
            "ZZ[i]",
            &["1", "2", "1+i", "2+3*i"],
            &["i", "-1", "-i", "1-i", "-1+i", "-2-3*i"],
        ),
        ("GF(7)[t]", &["1", "t+3"], &["3", "2*t+1"]),
        ("QQ[t]", &["t", "t^2-1/2"], &["-t", "1/2*t+1", "2*t"]),
    ];
    for (ring, normal, other) in cases {
        let claim = |lc| Draft::new(ring, &[&format!("({lc})*x + 1")]).own_basis(true);
        normal.iter().for_each(|lc| claim(lc).is(VERIFIED));
        other.iter().for_each(|lc| claim(lc).is("reduced-normal"));
    }
}

#[test]
fn tails_are_remainders_by_the_least_leading_coefficient() {
    // At y*z the leading coefficients are 6 and 2.
    let mut draft = Draft::new("ZZ", &["6*z", "2*y*z", "x^2 + y*z + 5*z"]);
    let pair = draft.sum(&[(0, "y"), (1, "-3")]);
    let mut cover = draft.koszul_evidence(&[0, 1, 2]);
    cover.syzygies.push(pair);
    let claim = |draft: &mut Draft, text, add: &[(Row, &str)]| {
        let row = draft.sum(&[&[(2, "1")], add].concat());
        draft.reduced(&[("6*z", 0), ("2*y*z", 1), (text, row)], &cover)
    };
    claim(&mut draft, "x^2 + y*z + 5*z", &[]).is(VERIFIED);
    claim(&mut draft, "x^2 + 3*y*z + 5*z", &[(1, "1")]).is("reduced-tail");
    claim(&mut draft, "x^2 + y*z - z", &[(0, "-1")]).is("reduced-tail");
    claim(&mut draft, "x^2 + y*z + 11*z", &[(0, "1")]).is("reduced-tail");
}

#[test]
fn the_modulus_takes_part_in_the_pairs() {
    // 2x + 1 is a unit modulo 4.
    let mut draft = Draft::new("ZZ/4", &["2*x + 1"]);
    let lazy = draft.koszul_evidence(&[0, 1]);
    draft.basis(&[("2*x + 1", 0)], &lazy).by_method(NOT_CLOSED);
    let expected = ["s-polynomial", "s-polynomial", "cover-modulus"];
    draft
        .basis(&[("2*x + 1", 0)], &evidence(&[0], &[0], &[]))
        .by_method(expected);
    let one = draft.sum(&[(0, "1 - 2*x"), (1, "x^2")]);
    draft
        .reduced(&[("1", one)], &evidence(&[one], &[one], &[]))
        .is(VERIFIED);

    // A multiple of n among the roots is not enough.
    let mut draft = Draft::new("ZZ/4", &["x"]);
    let eight = draft.sum(&[(1, "2")]);
    let cover = draft.koszul_evidence(&[0, eight]);
    draft.basis(&[("x", 0)], &cover).is("cover-modulus");
}

#[test]
fn a_leading_coefficient_need_not_divide_the_modulus() {
    let mut draft = Draft::new("ZZ/6", &["x + 2"]);
    let cover = draft.koszul_evidence(&[0, 1]);
    let (five, four) = (draft.sum(&[(0, "5")]), draft.sum(&[(0, "4")]));
    draft.basis(&[("5*x + 4", five)], &cover).is(VERIFIED);
    draft
        .reduced(&[("5*x + 4", five)], &cover)
        .is("reduced-normal");
    draft.basis(&[("4*x + 2", four)], &cover).is("generator");
}

#[test]
fn the_first_failure_is_reported_whatever_the_threads() {
    let generators: Vec<_> = (1..=40)
        .map(|k| format!("x^{k}*y^{} + z", 41 - k))
        .collect();
    let generators: Vec<_> = generators.iter().map(String::as_str).collect();
    let draft = Draft::new("ZZ", &generators).own_basis(false);
    for threads in 1..=4 {
        let error = draft
            .outcome(&Options::default().threads(threads))
            .unwrap_err();
        assert_eq!(
            error.to_string(),
            "rejected: claim 0 (basis): the S-polynomial of elements 0 and 1 does not reduce to \
             zero [s-polynomial]"
        );
    }
}

#[test]
fn the_pair_criteria_agree_with_reducing_every_pair() {
    let (mut random, mut accepted) = (Random(1), 0);
    for round in 0..1200 {
        let [ring, a, b, ..] = DOMAINS[round % 4];
        let term = |random: &mut Random| {
            let [i, j, x, y] = [3, 2, 3, 2].map(|bound| random.below(bound));
            format!("{a}^{i}*{b}^{j}*x^{x}*y^{y}")
        };
        let mut generators: Vec<_> = (0..3 + round % 3).map(|_| term(&mut random)).collect();
        generators[random.below(3) as usize] += &format!(" + {}", term(&mut random));
        let generators: Vec<_> = generators.iter().map(String::as_str).collect();
        let draft = Draft::new(ring, &generators);
        let elements = generators
            .iter()
            .zip(0..)
            .map(|(g, row)| draft.element(g, row))
            .collect();
        let draft = draft.with(Claim::Basis(Basis {
            elements,
            reduced: false,
            cover: None,
        }));
        let [few, all] = [Method::Pairs, Method::AllPairs].map(|m| draft.verdict(m) == VERIFIED);
        assert_eq!(few, all, "{generators:?} over {ring}");
        accepted += usize::from(all);
    }
    assert!((100..1100).contains(&accepted), "{accepted}");
}

#[test]
fn terms_are_a_strong_basis_just_if_each_gcd_term_has_a_divisor() {
    let (mut random, mut accepted) = (Random(5), 0);
    for _ in 0..1000 {
        // The powers of 2, 3, x and y.
        let terms = [(); 5].map(|()| [3, 2, 3, 3].map(|bound| random.below(bound)));
        let strong = terms.iter().all(|f| {
            terms.iter().all(|g| {
                let top = [
                    f[0].min(g[0]),
                    f[1].min(g[1]),
                    f[2].max(g[2]),
                    f[3].max(g[3]),
                ];
                terms
                    .iter()
                    .any(|h| h.iter().zip(top).all(|(&a, b)| a <= b))
            })
        });
        let texts = terms.map(|[a, b, x, y]| format!("2^{a}*3^{b}*x^{x}*y^{y}"));
        let draft = Draft::new("ZZ", &texts.each_ref().map(String::as_str));
        let elements = texts
            .iter()
            .zip(0..)
            .map(|(g, row)| draft.element(g, row))
            .collect();
        let draft = draft.with(Claim::Basis(Basis {
            elements,
            reduced: false,
            cover: None,
        }));
        let expected = if strong { VERIFIED } else { "g-polynomial" };
        assert_eq!(draft.verdict(Method::Pairs), expected, "{texts:?}");
        accepted += usize::from(strong);
    }
    assert!((100..900).contains(&accepted), "{accepted}");
}

#[test]
fn only_all_pairs_reduces_a_pair_that_the_criteria_drop() {
    // Reducing this coprime pair takes far more than the memory allowed.
    for (ring, unit) in [("ZZ", 1), ("QQ", 2)] {
        let [f, g] = ["x^200 + (y + 1)^99", "y^200 + (z + 1)^99"].map(|f| format!("{unit}*({f})"));
        let draft = Draft::new(ring, &[&f, &g]).own_basis(false);
        let outcome =
            |method| draft.outcome(&Options::default().method(method).max_memory(1 << 20));
        assert_eq!(outcome(Method::Pairs), Ok(()));
        assert_eq!(outcome(Method::AllPairs), Err(Error::Memory(1 << 20)));
    }
}

#[test]
fn a_pair_whose_term_is_a_multiple_of_another_is_dropped() {
    // Both pairs with the last element fail. Their terms are y^2 and y.
    let draft = Draft::new("ZZ", &["y^2*z", "x*y", "x*z + 1"]).own_basis(false);
    for (method, pair) in [(Method::Pairs, "1 and 2"), (Method::AllPairs, "0 and 2")] {
        let error = draft
            .outcome(&Options::default().method(method))
            .unwrap_err();
        assert!(error.to_string().contains(pair), "{error}");
    }
}

#[test]
fn all_pairs_reduces_g_polynomials_to_the_end() {
    // The G-polynomial xy of the first two has a divisor, which leaves z.
    let draft = Draft::new("ZZ", &["2*x", "3*y", "x*y + z"]).own_basis(false);
    draft.by_method(["s-polynomial", "g-polynomial", "cover-pair"]);
}
