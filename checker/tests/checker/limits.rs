//! Limits end a check with no verdict.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use grobcert_certificates::{Claim, Flaw, Order, Ring, Step};
use grobcert_checker::{Error, Method, Options};
use num_bigint::BigInt;

use crate::draft::*;
use crate::questions::member;

/// Each step doubles the number of terms. The claim is true.
pub fn doubling(generator: &str, steps: u32) -> Draft {
    let (mut draft, mut row) = (Draft::new("ZZ", &[generator]), 0);
    for k in 0..steps {
        row = draft.sum(&[(
            row,
            &format!("1 + {}^{}", ["x", "y"][k as usize % 2], 1u32 << (k / 2)),
        )]);
    }
    let zero = draft.sum(&[(row, "1"), (row, "-1")]);
    draft.member("0", zero)
}

pub fn within(bytes: u64) -> Options {
    Options::default().max_memory(bytes).threads(1)
}

#[test]
fn steps_that_double_meet_the_memory_limit() {
    assert_eq!(doubling("1", 12).outcome(&within(2 << 20)), Ok(()));
    assert_eq!(
        doubling("1", 14).outcome(&within(2 << 20)),
        Err(Error::Memory(2 << 20))
    );
    assert_eq!(
        doubling("2^64000", 8).outcome(&within(2 << 20)),
        Err(Error::Memory(2 << 20))
    );
}

#[test]
fn steps_that_double_meet_the_default_budget() {
    let outcome = doubling("2^128000", 60).outcome(&Options::default());
    // The generator has 1001 units of 16 bytes, the steps have 122, and there are 62 rows.
    assert_eq!(outcome, Err(Error::Memory((512 << 20) + 1185 * 2048)));
}

#[test]
fn rows_are_kept_only_while_they_are_needed() {
    let (mut draft, mut rows) = (Draft::new("ZZ", &["2^64000*(x + y + z)"]), vec![0]);
    for last in 0..100 {
        rows.push(draft.sum(&[(last, "-1")]));
    }
    let zero = draft.sum(&[(99, "1"), (100, "1")]);
    assert_eq!(draft.member("0", zero).outcome(&within(1 << 20)), Ok(()));
    let all = Claim::Syzygies {
        rows,
        vectors: None,
        complete: None,
    };
    assert_eq!(
        draft.with(all).outcome(&within(1 << 20)),
        Err(Error::Memory(1 << 20))
    );
    let unneeded = doubling("1", 60)
        .edited(|c| c.claims.clear())
        .member("1", 0);
    assert_eq!(unneeded.outcome(&within(1 << 20)), Ok(()));
}

/// Claims that take far longer, and far more memory, than the tests allow.
fn endless() -> [Draft; 4] {
    [
        doubling("1", 60),
        member(
            &Draft::new("ZZ/7", &["x"]),
            ("", "x + y + z + 1", u32::MAX),
            0,
            &[],
        ),
        Draft::new("ZZ", &["x - 1"])
            .own_basis(true)
            .not_member("x^2000000000", "1"),
        Draft::new("QQ[t]", &["t - 3"])
            .own_basis(true)
            .not_member("t^30000", "1"),
    ]
}

#[test]
fn the_timeout_bites_inside_long_loops() {
    for draft in endless() {
        let options = Options::default().timeout(Duration::from_millis(30));
        assert_eq!(draft.outcome(&options), Err(Error::Timeout));
    }
    let quick = Draft::new("ZZ", &["x"]).own_basis(true);
    assert_eq!(
        quick.outcome(&Options::default().timeout(Duration::ZERO)),
        Err(Error::Timeout)
    );
    assert_eq!(
        quick.outcome(&Options::default().timeout(Duration::from_secs(999))),
        Ok(())
    );
    assert_eq!(
        quick.outcome(&Options::default().timeout(Duration::MAX)),
        Ok(())
    );
}

#[test]
fn the_memory_limit_bites_inside_long_loops() {
    for draft in endless() {
        assert_eq!(draft.outcome(&within(1 << 20)), Err(Error::Memory(1 << 20)));
    }
}

#[track_caller]
fn assert_limit(draft: &Draft, which: &str) {
    let error = draft
        .outcome(&Options::default().method(Method::Cover))
        .unwrap_err();
    assert_eq!(
        (error.exit_code(), error.to_string()),
        (3, format!("no verdict: {which}"))
    );
}

#[test]
fn fixed_limits() {
    let with_variables = |count| {
        let draft = Draft::new("ZZ", &["0"]).member("0", 0);
        let vars = (0..count).map(|k| format!("x{k}")).collect();
        draft.edited(|c| (c.problem.vars, c.problem.order) = (vars, Order::grevlex(count)))
    };
    assert_eq!(with_variables(1_000_000).verdict(Method::Pairs), VERIFIED);
    assert_limit(
        &with_variables(1_000_001),
        "there are more than 1000000 variables",
    );

    let draft = Draft::new("ZZ", &["x"]).member("x", 0);
    let over = |p: BigInt| draft.edited(|c| c.problem.ring = Ring::PrimeField(p.into()));
    assert_limit(
        &over(BigInt::from(1) << 8192),
        "the p of GF(p) has more than 8192 bits",
    );
    assert_eq!(
        over(BigInt::from(1) << 8191).verdict(Method::Pairs),
        "modulus"
    );

    let with_bits = |bits: u32| {
        let mut draft = Draft::new("ZZ", &["1"]);
        let large = grobcert_certificates::Integer::from(BigInt::from(1) << (bits - 1));
        draft.0.problem.generators[0].0[0].coefficient = large.into();
        let row = draft.sum(&[(0, "1")]);
        draft.member("1", row)
    };
    assert_eq!(with_bits(1 << 25).verdict(Method::Pairs), "value");
    assert_limit(
        &with_bits((1 << 25) + 1),
        "an integer has grown past 2^25 bits",
    );
}

#[test]
fn exponents_have_a_limit_in_values_and_in_signatures() {
    for generator in ["1", "0"] {
        let mut draft = Draft::new("ZZ", &[generator]);
        let mut power = draft.poly("x");
        power.0[0].exponents[0] = 1 << 31;
        draft.0.steps = (0..1 << 17)
            .map(|row| Step::Sum(vec![(row, power.clone())]))
            .collect();
        let draft = draft.basis(&[], &evidence(&[0], &[], &[0, 1 << 17]));
        assert_limit(&draft, "an exponent has grown to 2^48");
    }
}

#[test]
fn progress_is_reported() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let options = Options::default().threads(1);
    let options = options.progress(move |p| {
        log.lock()
            .unwrap()
            .push(format!("{} {}/{}", p.stage, p.done, p.total))
    });
    assert_eq!(
        Draft::new("ZZ", &["y", "x"])
            .own_basis(true)
            .outcome(&options),
        Ok(())
    );
    assert_eq!(
        seen.lock().unwrap().join(", "),
        "steps 0/1, G-polynomials 0/2, G-polynomials 1/2, S-polynomials 0/2, S-polynomials 1/2, \
         signatures 2/3, cover 0/2, cover 1/2"
    );
    seen.lock().unwrap().clear();
    assert_eq!(doubling("1", 1).outcome(&options), Ok(()));
    assert_eq!(*seen.lock().unwrap(), ["steps 0/2", "steps 1/2"]);
    assert!(format!("{options:?}").contains("threads: 1"));
}

#[test]
fn whatever_can_outgrow_the_certificate_is_counted() {
    let mut drafts = Vec::new();
    // Signature coefficients, which grow along a chain of zeros.
    let mut draft = Draft::new("ZZ", &["0"]);
    for row in 0..60 {
        draft.sum(&[(row, "2^4000")]);
    }
    drafts.push(draft.basis(&[], &evidence(&[0], &[], &[0])));
    // Signatures, one for each step however short.
    let vars: Vec<_> = (0..100).map(|k| format!("x{k}")).collect();
    let mut draft = Draft::within(problem("ZZ", &vars.join(","), "lex"), &["0"]);
    draft.0.steps = vec![Step::Sum(Vec::new()); 5000];
    drafts.push(draft.basis(&[], &evidence(&[0], &[], &[0])));
    // The monomials of a dense coefficient.
    let vars: Vec<_> = (0..900).map(|k| format!("x{k}")).collect();
    let dense = format!("{}*(1 + t + t^2 + t^3)^300", vars.join("*"));
    let draft = Draft::within(problem("GF(32003)[t]", &vars.join(","), "lex"), &[&dense]);
    drafts.push(
        draft
            .member("0", draft.first_rows().len())
            .edited(|c| c.steps.push(Step::Sum(Vec::new()))),
    );
    // A common denominator.
    let fractions: Vec<_> = (0..900)
        .map(|k| format!("x^{k}/{}", 1_000_000 + k))
        .collect();
    let mut draft = Draft::new("QQ", &["1"]);
    let row = draft.sum(&[(0, &fractions.join(" + "))]);
    drafts.push(draft.member("0", row));
    // Dense leading coefficients.
    let mut draft = Draft::new("QQ[t]", &["t^1000"]);
    let rows: Vec<_> = (0..40).map(|_| draft.sum(&[(0, "1")])).collect();
    drafts.push(draft.basis(&[("t^1000", 0)], &evidence(&[0], &rows, &[])));
    // Reducers, which grow when they are lifted.
    let draft = Draft::new("ZZ/2^4000", &["3*x^60 + (y + 1)^50"]);
    let element = draft.element("3*x^60 + (y + 1)^50", 0);
    let candidate = vec![element.polynomial.clone(); 60];
    drafts.push(draft.with(Claim::NotBasis {
        candidate,
        flaw: Flaw::MissingLeadingTerm(element),
    }));
    for (position, draft) in drafts.iter().enumerate() {
        assert_eq!(
            draft.outcome(&within(1 << 20)),
            Err(Error::Memory(1 << 20)),
            "{position}"
        );
        assert!(
            !matches!(draft.outcome(&within(16 << 20)), Err(Error::Memory(_))),
            "{position}"
        );
    }
}

#[test]
fn many_generators_with_few_vectors_need_little_memory() {
    let mut draft = Draft::new("ZZ", &["0"; 500]);
    draft.0.steps = vec![Step::Sum(Vec::new()); 500];
    let (rows, vectors) = ((500..1000).collect(), Some(Vec::new()));
    let draft = draft.with(Claim::Syzygies {
        rows,
        vectors,
        complete: None,
    });
    assert_eq!(draft.outcome(&within(1 << 20)), Ok(()));
}

#[test]
fn a_false_power_is_refuted_by_its_leading_term() {
    for (ring, generator, base) in [
        ("GF(7)", "x", "x + y + z + 1"),
        ("ZZ", "0", "x + y + z + 1"),
        ("ZZ", "9", "3"),
        ("QQ", "9", "1/3"),
        ("ZZ[i]", "9", "1 + 2*i"),
        ("QQ[t]", "t^5", "3"),
        ("GF(7)[t]", "t^5", "t + 1"),
    ] {
        let draft = member(
            &Draft::new(ring, &[generator]),
            ("", base, u32::MAX),
            0,
            &[],
        );
        let Err(Error::Rejected(rejection)) = draft.outcome(&within(1 << 17)) else {
            panic!("{base} over {ring} is not refuted")
        };
        assert_eq!(rejection.obligation(), "value");
    }
}

#[test]
fn a_true_power_is_not_refuted_by_its_leading_term() {
    for (ring, multiple, base) in [
        ("ZZ", "5", "4*x - 1"),
        ("ZZ/8", "1", "2*x + 1"),
        ("QQ", "1/2^40", "2*x"),
        ("QQ", "2^40", "x/2"),
        ("GF(7)", "1", "6*x"),
        ("ZZ[i]", "1 + i", "2*i*x"),
        ("QQ[t]", "t/2^40", "2*x"),
        ("QQ[t]", "1", "(t + 4)*x"),
    ] {
        let draft = Draft::new(ring, &[&format!("({multiple})*({base})^40")]);
        member(&draft, (multiple, base, 40), 0, &[]).is(VERIFIED);
    }
}

#[test]
fn polynomials_that_are_held_together_are_counted_together() {
    // Over its common denominator this takes some 100 KiB.
    let fractions = (0..200).map(|k| format!("x^{k}/{}", 1_000_000 + k));
    let f = fractions.collect::<Vec<_>>().join(" + ");
    let minus_f = format!("-({f})");
    let both = [&*f, &*minus_f].repeat(20);
    let mut draft = Draft::new("QQ", &["1"; 40]);
    let zero = draft.sum(&[]);
    let in_cofactors = member(&draft, ("", "0", 1), zero, &both);
    let row = draft.sum(&Vec::from_iter((0..).zip(both)));
    for draft in [in_cofactors, draft.member("0", row)] {
        assert_eq!(draft.outcome(&within(1 << 20)), Err(Error::Memory(1 << 20)));
        assert_eq!(draft.outcome(&within(16 << 20)), Ok(()));
    }
}

#[test]
fn the_timeout_bites_between_claims_without_polynomials() {
    let draft = Draft::new("ZZ", &[]).with(Claim::Syzygies {
        rows: Vec::new(),
        vectors: None,
        complete: None,
    });
    let options = Options::default().timeout(Duration::ZERO);
    assert_eq!(draft.outcome(&options), Err(Error::Timeout));
}
