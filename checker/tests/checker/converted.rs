//! The evidence for a change of order. Each forgery fails its one obligation.

use grobcert_certificates::Row;
use grobcert_certificates::sparse::{
    Basis, Certificate, Claim, Converted, Cover, Evidence, Position,
};

use crate::draft::*;
use crate::format_2::{changed, verdicts};
use crate::sheet::Sheet;

type Stated<'a> = &'a [(&'a str, Row)];

/// Claims the reduced basis in the draft's order, as converted from `start`.
fn converted(draft: &Draft, basis: Stated, start: Stated, witnesses: &[Row]) -> Certificate {
    let none = evidence(&[], &[], &[]);
    let mut graded = draft.clone();
    graded.0.problem.order = grobcert_certificates::Order::grevlex(draft.0.problem.vars.len());
    let start = basis_of(&mut Certificate::from(&graded.basis(start, &none).0)).clone();
    changed(&draft.reduced(basis, &none), |certificate| {
        basis_of(certificate).evidence = Evidence::Converted(Converted {
            start: start.elements,
            cover: None,
            witnesses: witnesses.to_vec(),
        });
    })
}

fn basis_of(certificate: &mut Certificate) -> &mut Basis {
    match &mut certificate.claims[0] {
        Claim::Basis(basis) => basis,
        _ => panic!("no basis"),
    }
}

/// The verdict of the method that rests on the evidence.
fn by_cover(certificate: &Certificate) -> &'static str {
    verdicts(certificate)[2]
}

const POINTS: Stated = &[("y^2 - x", 0), ("x^2 - 1", 1)];
const POINTS_IN_LEX: Stated = &[("y^4 - 1", 3), ("x - y^2", 2)];

/// Row 4 is y⁵ − y.
fn points(ring: &str) -> Draft {
    let mut draft = Draft::within(problem(ring, "x, y", "lex"), &["y^2 - x", "x^2 - 1"]);
    draft.sum(&[(0, "-1")]);
    draft.sum(&[(0, "y^2 + x"), (1, "1")]);
    draft.sum(&[(3, "y")]);
    draft
}

const CURVE: Stated = &[("y^2 - x", 0), ("x^2 - z", 1)];
const CURVE_IN_LEX: Stated = &[("y^4 - z", 3), ("x - y^2", 2)];

/// Homogenised, the rows 2, 1, 4 and 3 lead with xh, x², xy² and y⁴. Row 5 is zero.
fn curve(ring: &str) -> Draft {
    let mut draft = Draft::within(problem(ring, "x, y, z", "lex"), &["y^2 - x", "x^2 - z"]);
    draft.sum(&[(0, "-1")]);
    draft.sum(&[(0, "y^2 + x"), (1, "1")]);
    draft.sum(&[(0, "x"), (1, "1")]);
    draft.sum(&[]);
    draft
}

#[test]
fn true_evidence_is_verified() {
    for ring in ["QQ", "GF(7)"] {
        let finite = converted(&points(ring), POINTS_IN_LEX, POINTS, &[]);
        assert_eq!(verdicts(&finite), [VERIFIED; 3]);
        let driven = converted(&curve(ring), CURVE_IN_LEX, CURVE, &[2, 1, 4, 3]);
        assert_eq!(verdicts(&driven), [VERIFIED; 3]);
    }
}

#[test]
fn it_needs_a_field() {
    let certificate = converted(&points("ZZ"), POINTS_IN_LEX, POINTS, &[]);
    assert_eq!(verdicts(&certificate), ["field"; 3]);
}

#[test]
fn the_counts_are_finite_and_equal() {
    let verdict = |basis| by_cover(&converted(&points("QQ"), basis, POINTS, &[]));
    assert_eq!(
        verdict(&[("y^5 - y", 4), ("x - y^2", 2)]),
        "converted-count"
    );
    assert_eq!(verdict(&[("y^4 - 1", 3)]), "converted-finite");
}

#[test]
fn the_elements_are_members_and_reduced() {
    let verdict = |basis| by_cover(&converted(&points("QQ"), basis, POINTS, &[]));
    assert_eq!(verdict(&[("y^4 - 2", 3), ("x - y^2", 2)]), "value");
    assert_eq!(verdict(&[("y^4 - 1", 3), ("y^2 - x", 0)]), "reduced-normal");
}

#[test]
fn the_start_is_a_basis_in_grevlex() {
    let draft = points("QQ");
    let verdict = |start| by_cover(&converted(&draft, POINTS_IN_LEX, start, &[]));
    assert_eq!(verdict(&[("y^2 - x", 0), ("x^2 - 2", 1)]), "value");
    assert_eq!(verdict(&[("y^2 - x", 0)]), "generator");
    let edited = |edit: fn(&mut Converted)| {
        let mut certificate = converted(&draft, POINTS_IN_LEX, POINTS, &[]);
        if let Evidence::Converted(evidence) = &mut basis_of(&mut certificate).evidence {
            edit(evidence);
        }
        by_cover(&certificate)
    };
    assert_eq!(edited(|e| e.start[0].polynomial.0.reverse()), "term-order");
    let without_pair = |e: &mut Converted| {
        e.cover = Some(Cover {
            module_order: MODULE_ORDERS[0],
            roots: vec![0, 1],
            elements: vec![0, 1],
            syzygies: Vec::new(),
            unlisted_koszul: false,
        });
    };
    assert_eq!(edited(without_pair), "cover-pair");

    let generators = ["x^2 - y", "x*y - 1"];
    let draft = Draft::within(problem("QQ", "x, y", "lex"), &generators);
    let stated = [(generators[1], 1), (generators[0], 0)];
    let certificate = converted(&draft, &stated, &stated, &[0, 1]);
    assert_eq!(by_cover(&certificate), "s-polynomial");
}

#[test]
fn the_witnesses_have_the_series_and_the_basis_divides_them() {
    let verdict = |basis, rows| by_cover(&converted(&curve("QQ"), basis, CURVE, rows));
    assert_eq!(verdict(&CURVE_IN_LEX[1..], &[2, 1, 4]), "converted-series");
    assert_eq!(verdict(CURVE_IN_LEX, &[2, 3]), "converted-series");
    assert_eq!(
        verdict(&CURVE_IN_LEX[1..], &[2, 1, 4, 3]),
        "converted-leading-term"
    );
    assert_eq!(verdict(CURVE_IN_LEX, &[2, 1, 4, 3, 5]), "zero-witness");
    assert_eq!(verdict(CURVE_IN_LEX, &[2, 1, 4, 3, 6]), "row");
    assert_eq!(verdict(CURVE_IN_LEX, &[]), "converted-finite");
}

#[test]
fn the_degree_of_a_witness_is_bounded() {
    let mut draft = curve("QQ");
    let high = draft.sum(&[(2, "x^2000000000*y^2000000000*z^2000000000")]);
    let certificate = converted(&draft, CURVE_IN_LEX, CURVE, &[2, 1, 4, 3, high]);
    assert_eq!(by_cover(&certificate), "converted-degree");
}

#[test]
fn the_other_methods_reduce_the_generators_and_still_check_the_evidence() {
    let draft = curve("QQ");
    let lacking = converted(&draft, &CURVE_IN_LEX[1..], CURVE, &[2, 1, 4]);
    assert_eq!(
        verdicts(&lacking),
        ["generator", "generator", "converted-series"]
    );
    let forged = converted(&draft, CURVE_IN_LEX, CURVE, &[2, 3]);
    assert_eq!(verdicts(&forged), ["converted-series"; 3]);
}

#[test]
fn a_module_has_no_change_of_order() {
    let sheet = Sheet::new("QQ", &["e1"]).module(1, Position::Top);
    let mut basis = sheet.own().basis;
    basis.evidence = Evidence::Converted(Converted {
        start: basis.elements.clone(),
        cover: None,
        witnesses: vec![0],
    });
    assert_eq!(by_cover(&sheet.claim(Claim::Basis(basis))), "module");
}
