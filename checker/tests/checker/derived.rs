//! What all derived problems share: their form, their limits, and how a verdict speaks of them.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use grobcert_certificates::ModuleOrder;
use grobcert_certificates::sparse::{
    Certificate, Claim, Evidence, MAX_VARIABLES, Polynomial, Route,
};
use grobcert_checker::{Error, Method, Options, validate, verify};

use crate::comparisons::{equal, outside};
use crate::draft::VERIFIED;
use crate::operations::{chain, evidence, intersection, operation, quotient};
use crate::sentences::examples;
use crate::sheet::*;

fn outcome(certificate: &Certificate, options: Options) -> Result<(), Error> {
    verify(certificate, &options.threads(1)).map(drop)
}

#[test]
fn a_rejection_names_the_problem_that_its_rows_belong_to() {
    let said = |certificate| {
        outcome(&certificate, Options::default())
            .unwrap_err()
            .to_string()
    };
    let (sheet, mut claim) = intersection("ZZ", "1");
    evidence(&mut claim).basis.elements[0].row = 7;
    assert_eq!(
        said(sheet.claim(Claim::Intersection(claim))),
        "rejected: claim 0 (intersection): in the derived problem of the elimination: there is no row 7 [row]"
    );
    let second = but(&chain("ZZ", 3, "y"), |c| {
        if let Claim::Saturation(claim) = &mut c.claims[0]
            && let Route::Quotients(chain) = &mut claim.route
        {
            chain[1].basis.elements[0].row = 0;
        }
    });
    assert!(
        said(second).contains("(saturation): in the derived problem of quotient 1: the polynomial")
    );
    let (sheet, claim) = equal("ZZ", None);
    let [own, other] = [
        but(&claim, |c| c.rows[1] = 0),
        but(&claim, |c| c.other_rows[1] = 0),
    ];
    assert!(said(sheet.claim(Claim::Equal(own))).contains("(equal): the polynomial"));
    assert!(
        said(sheet.claim(Claim::Equal(other)))
            .contains("from the other generators: the polynomial")
    );
    let [no, _] = outside("ZZ", "y", "y", false);
    assert!(said(no).contains("in the derived problem with the inverses: the S-polynomial"));
}

#[test]
fn validation_covers_the_form_of_derived_problems_and_not_their_truth() {
    let (sheet, claim) = quotient("ZZ");
    let cases = [
        (but(&claim, |c| c.basis.clear()), VERIFIED),
        (
            but(&claim, |c| evidence(c).basis.elements[0].row = 0),
            VERIFIED,
        ),
        (
            but(&claim, |c| evidence(c).basis.elements[0].row = 4),
            "row",
        ),
        (
            but(&claim, |c| {
                evidence(c).basis.elements[0].polynomial = sheet.poly("y")
            }),
            "position",
        ),
        (
            but(&claim, |c| {
                evidence(c).basis.elements[0].polynomial = sheet.poly("e3")
            }),
            "exponents",
        ),
        (
            but(&claim, |c| {
                evidence(c).steps = but(&sheet, |s| _ = s.sum(&[(0, "e1")])).steps
            }),
            "exponents",
        ),
        (but(&claim, |c| c.other = sheet.polys(&["e1"])), "exponents"),
        (but(&claim, |c| c.basis = sheet.polys(&["e1"])), "exponents"),
    ];
    for (claim, expected) in cases {
        let found = match validate(&sheet.claim(Claim::Quotient(claim))) {
            Err(Error::Rejected(rejection)) => rejection.obligation(),
            other => other.map(|()| VERIFIED).unwrap(),
        };
        assert_eq!(found, expected);
    }
}

#[test]
fn a_derived_problem_has_its_own_room_for_exponents() {
    let (sheet, mut claim) = quotient("ZZ");
    let mut derived = Sheet::new("ZZ", &["0"; 3]);
    let mut row = 0;
    for _ in 0..3 {
        row = derived.sum(&[(row, "x^2000000000")]);
    }
    let same = derived.sum(&[(row, "1"), (row, "-1"), (0, "y"), (1, "-1")]);
    evidence(&mut claim).steps = derived.steps;
    evidence(&mut claim).basis.elements[0].row = same;
    is(&sheet.claim(Claim::Quotient(claim)), VERIFIED);
}

#[test]
fn a_derived_problem_far_larger_than_the_file_meets_the_limits() {
    let with = |generators: Vec<Polynomial>, others: usize| {
        let sheet = but(&Sheet::new("ZZ", &[]), |sheet| {
            sheet.problem.generators = generators
        });
        let mut claim = operation(&sheet, &[], &[], Route::Quotients(vec![sheet.derived(&[])]));
        claim.other = vec![Polynomial::default(); others];
        sheet.claim(Claim::Quotient(claim))
    };
    let many = with(vec![Polynomial::default(); 50_000], 50_000);
    assert!(matches!(validate(&many), Err(Error::Memory(_))));
    let long = Sheet::new("ZZ", &[]).poly("7^100000*x");
    let little = Options::default().max_memory(1 << 22);
    assert_eq!(
        outcome(&with(vec![long], 1000), little),
        Err(Error::Memory(1 << 22))
    );
    let wide = outcome(&with(Vec::new(), MAX_VARIABLES), Options::default());
    assert!(matches!(wide, Err(Error::Limit(_))), "{wide:?}");
    let cancelled = Options::default().cancel(Arc::new(AtomicBool::new(true)));
    assert_eq!(outcome(&many, cancelled), Err(Error::Timeout));
}

#[test]
fn the_method_is_that_of_the_bases_inside_a_claim() {
    let cover = Options::default().method(Method::Cover);
    for (name, certificate) in examples() {
        let summary = verify(&certificate, &cover).unwrap().summary();
        let by_cover = ["module", "equal"].contains(&name);
        assert_eq!(summary.contains("(method cover)"), by_cover, "{summary}");
    }
    // One basis by cover is enough, wherever it stands.
    let (sheet, mut claim) = quotient("ZZ");
    let mut start = sheet.own();
    start.basis.evidence =
        Evidence::Cover(crate::modules::cover(ModuleOrder::Pot, &[0], &[0], &[]));
    claim.start = Some(start);
    let certificate = sheet.claim(Claim::Quotient(claim));
    assert_eq!(
        verify(&certificate, &cover).unwrap().summary(),
        "verified: quotient (method cover)"
    );
}

#[test]
fn the_form_is_checked_within_the_limit_that_was_given() {
    // Its form is wrong only at the very end, after a derived problem of 101·100 generators.
    let sheet = Sheet::new("ZZ", &["0"; 100]);
    let route = Route::Quotients(vec![sheet.derived(&[("0", usize::MAX)])]);
    let claim = crate::operations::operation(&sheet, &["0"; 100], &[], route);
    let certificate = sheet.claim(Claim::Quotient(claim));
    let outcome = |bytes| verify(&certificate, &Options::default().max_memory(bytes)).err();
    assert_eq!(outcome(1 << 20), Some(Error::Memory(1 << 20)));
    assert!(matches!(outcome(1 << 21), Some(Error::Rejected(_))));
}
