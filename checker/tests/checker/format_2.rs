//! What only format 2 can say. Each forgery fails its one obligation.

use grobcert_certificates::sparse::{
    Certificate, Claim, Cover, Elimination, Evidence, Flaw, Monomial, Step,
};
use grobcert_certificates::{self as dense, Encoding, Integer, Order, Row};
use grobcert_checker::{Error, Method, Options, verify};

use crate::draft::*;

/// The draft in the sparse model, after a change and a passage through both encodings.
pub fn changed(draft: &Draft, change: impl FnOnce(&mut Certificate)) -> Certificate {
    let mut certificate = Certificate::from(&draft.0);
    change(&mut certificate);
    for encoding in [Encoding::Json, Encoding::Binary] {
        let mut bytes = Vec::new();
        certificate.write(&mut bytes, encoding).unwrap();
        assert_eq!(Certificate::read(&bytes).unwrap(), certificate);
    }
    certificate
}

pub fn verdicts(certificate: &Certificate) -> [&'static str; 3] {
    METHODS.map(
        |method| match verify(certificate, &Options::default().method(method).threads(1)) {
            Ok(_) => VERIFIED,
            Err(Error::Rejected(rejection)) => rejection.obligation(),
            Err(limit) => panic!("{limit}"),
        },
    )
}

fn cover(certificate: &mut Certificate) -> &mut Cover {
    match &mut certificate.claims[0] {
        Claim::Basis(basis) => match &mut basis.evidence {
            Evidence::Cover(cover) => cover,
            _ => panic!("no evidence"),
        },
        Claim::Syzygies(claim) => &mut claim.complete.as_mut().unwrap().cover,
        _ => panic!("no evidence"),
    }
}

pub fn unlisted(draft: &Draft) -> Certificate {
    changed(draft, |c| cover(c).unlisted_koszul = true)
}

/// Claims that the generators are a basis, with these syzygies alone as evidence.
pub fn bare(draft: &Draft, generators: &[&str], syzygies: &[Row]) -> Draft {
    let (rows, elements) = (draft.first_rows(), generators.iter().copied().zip(0..));
    draft.basis(&Vec::from_iter(elements), &evidence(&rows, &rows, syzygies))
}

#[test]
fn a_monomial_lists_ascending_variables_with_positive_exponents() {
    let mut draft = Draft::new("ZZ", &["x"]);
    let row = draft.sum(&[(0, "y"), (0, "-y")]);
    let draft = draft.member("0", row);
    let cases: [(&[(u32, u32)], _); 6] = [
        (&[(0, 1), (2, 300)], VERIFIED),
        (&[(2, 1), (0, 1)], "exponents"),
        (&[(1, 1), (1, 1)], "exponents"),
        (&[(1, 0)], "exponents"),
        (&[(3, 1)], "exponents"),
        (&[(u32::MAX, 1)], "exponents"),
    ];
    for (factors, expected) in cases {
        let certificate = changed(&draft, |c| {
            let Step::Sum(summands) = &mut c.steps[0] else {
                panic!("no sum")
            };
            for (_, multiplier) in summands {
                multiplier.0[0].monomial = Monomial::from_iter(factors.iter().copied());
            }
        });
        assert_eq!(verdicts(&certificate), [expected; 3], "{factors:?}");
    }
}

#[test]
fn coprime_pairs_need_no_listed_syzygy_if_the_evidence_says_so() {
    for ring in RINGS {
        let generators = ["x^2 + y", "y^3 + z", "z^2 + 1"];
        let draft = bare(&Draft::new(ring, &generators), &generators, &[]);
        draft.is("cover-pair");
        assert_eq!(verdicts(&unlisted(&draft)), [VERIFIED; 3], "{ring}");
    }
}

#[test]
fn a_pair_with_a_common_variable_is_not_coprime() {
    for ring in RINGS {
        let generators = ["x*y + 1", "y*z"];
        let draft = bare(&Draft::new(ring, &generators), &generators, &[]);
        let expected = ["s-polynomial", "s-polynomial", "cover-pair"];
        assert_eq!(verdicts(&unlisted(&draft)), expected, "{ring}");
    }
}

#[test]
fn a_pair_whose_coefficients_have_a_common_factor_is_not_coprime() {
    for [ring, a, ..] in DOMAINS {
        let generators = [&*format!("{a}*x + 1"), &*format!("{a}*y")];
        let draft = bare(&Draft::new(ring, &generators), &generators, &[]);
        let expected = ["s-polynomial", "s-polynomial", "cover-pair"];
        assert_eq!(verdicts(&unlisted(&draft)), expected, "{ring}");
    }
    let draft = bare(&Draft::new("ZZ/4", &["2*x + 1"]), &["2*x + 1"], &[]);
    assert_eq!(verdicts(&unlisted(&draft))[2], "cover-pair");
}

#[test]
fn a_koszul_syzygy_that_covers_another_pair_must_be_listed() {
    // The pair of rows 2 and 1 has the signature y·e₂, as has the coprime pair of rows 2 and 0.
    let generators = ["y", "x*y", "x*z"];
    let mut draft = Draft::new("ZZ", &generators);
    let (multiple, koszul) = (draft.sum(&[(1, "1"), (0, "-x")]), draft.koszul(0, 2));
    let with = |syzygies: &[Row]| verdicts(&unlisted(&bare(&draft, &generators, syzygies)));
    assert_eq!(with(&[multiple]), ["cover-pair"; 3]);
    assert_eq!(with(&[multiple, koszul]), [VERIFIED; 3]);
}

#[test]
fn pairs_stand_in_for_cover_only_where_the_basis_says_so() {
    let by_pairs = |generators: &[&str]| {
        changed(&bare(&Draft::new("ZZ", generators), generators, &[]), |c| {
            let Claim::Basis(basis) = &mut c.claims[0] else {
                panic!("no basis")
            };
            basis.evidence = Evidence::Pairs;
        })
    };
    assert_eq!(
        verdicts(&by_pairs(&["x*y + 1", "y*z"])),
        ["s-polynomial"; 3]
    );
    let certificate = by_pairs(&["x*y + z", "y*z", "z^2"]);
    assert_eq!(verdicts(&certificate), [VERIFIED; 3]);
    let verified = verify(&certificate, &Options::default().method(Method::Cover));
    assert_eq!(
        verified.unwrap().summary(),
        "verified: basis (method pairs)"
    );
}

#[test]
fn the_verdict_names_cover_if_any_basis_rests_on_it() {
    let certificate = changed(&Draft::new("ZZ", &["x"]).own_basis(true), |c| {
        let Claim::Basis(mut basis) = c.claims[0].clone() else {
            panic!("no basis")
        };
        basis.evidence = Evidence::Pairs;
        let drop = vec![0];
        c.claims
            .push(Claim::Elimination(Elimination { drop, basis }));
    });
    let verified = verify(&certificate, &Options::default().method(Method::Cover));
    assert_eq!(
        verified.unwrap().summary(),
        "verified: basis, elimination (method cover)"
    );
}

#[test]
fn the_order_of_the_evidence_belongs_to_the_form() {
    let draft = Draft::new("ZZ", &["x"])
        .member("y", 0)
        .with(dense::Claim::Syzygies {
            rows: Vec::new(),
            vectors: None,
            complete: Some((Order::grevlex(2), evidence(&[0], &[0], &[]))),
        });
    draft.is("order");
}

/// Claims that the rows, perhaps with the Koszul syzygies, generate all syzygies.
fn syzygies(draft: &Draft, rows: &[Row], listed: &[Row], with_koszul: bool) -> Certificate {
    let first = draft.first_rows();
    let draft = draft.with(dense::Claim::Syzygies {
        rows: rows.to_vec(),
        vectors: None,
        complete: Some((Order::grevlex(3), evidence(&first, &first, listed))),
    });
    changed(&draft, |c| {
        cover(c).unlisted_koszul = true;
        let Claim::Syzygies(claim) = &mut c.claims[0] else {
            panic!("no syzygies")
        };
        claim.complete.as_mut().unwrap().with_koszul = with_koszul;
    })
}

#[test]
fn unlisted_koszul_syzygies_must_be_claimed_one_way_or_the_other() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["x", "y"]);
        let koszul = draft.koszul(0, 1);
        let verdicts =
            |rows: &[Row], with_koszul| verdicts(&syzygies(&draft, rows, &[], with_koszul));
        assert_eq!(verdicts(&[], false), ["koszul-unclaimed"; 3], "{ring}");
        assert_eq!(verdicts(&[], true), [VERIFIED; 3], "{ring}");
        assert_eq!(
            verdicts(std::slice::from_ref(&koszul), false),
            [VERIFIED; 3],
            "{ring}"
        );
    }
}

#[test]
fn the_koszul_syzygies_do_not_stand_for_others() {
    let mut draft = Draft::new("ZZ", &["x*y", "y*z"]);
    let other = [draft.sum(&[(1, "x"), (0, "-z")])];
    assert_eq!(
        verdicts(&syzygies(&draft, &[], &[], true)),
        ["cover-pair"; 3]
    );
    assert_eq!(
        verdicts(&syzygies(&draft, &[], &other, true)),
        ["syzygy-unclaimed"; 3]
    );

    let certificate = syzygies(&draft, &other, &other, true);
    let (verified, mut json) = (
        verify(&certificate, &Options::default()).unwrap(),
        Vec::new(),
    );
    assert!(
        verified
            .to_string()
            .contains("(1) and the Koszul syzygies generate all syzygies")
    );
    verified.write_json(&mut json).unwrap();
    let end = r#""syzygy_rows":1,"complete":false,"complete_with_koszul":true}"#;
    assert!(String::from_utf8(json).unwrap().trim_end().ends_with(end));
}

#[test]
fn the_row_of_a_no_has_the_difference_as_its_value() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["x - y"]);
        let right = draft.sum(&[(0, "x + y")]);
        let draft = draft.own_basis(false);
        let no = |form: &str, row: Row| {
            let outside = dense::Claim::NotBasis {
                candidate: draft.polys(&["x^2"]),
                flaw: dense::Flaw::Outside {
                    index: 0,
                    normal_form: draft.poly(form),
                },
            };
            let no_multiple = dense::Claim::NoMultiple {
                polynomial: draft.poly("x^2"),
                multiple: Integer::from(1).into(),
                remainder: draft.poly(form),
            };
            let mut drafts = vec![draft.not_member("x^2", form), draft.with(outside)];
            drafts.extend((ring == "ZZ").then(|| draft.with(no_multiple)));
            let with_row = |c: &mut Certificate| match &mut c.claims[1] {
                Claim::NotMember(claim) => claim.row = Some(row),
                Claim::NoMultiple(claim) => claim.row = Some(row),
                Claim::NotBasis(claim) => match &mut claim.flaw {
                    Flaw::Outside { row: place, .. } => *place = Some(row),
                    _ => panic!("another flaw"),
                },
                _ => panic!("another claim"),
            };
            let mut all: Vec<_> = drafts
                .iter()
                .flat_map(|d| verdicts(&changed(d, with_row)))
                .collect();
            all.dedup();
            all
        };
        assert_eq!(no("y^2", right), [VERIFIED], "{ring}");
        assert_eq!(no("y^2", 0), ["congruence"], "{ring}");
        assert_eq!(no("y^2 + 1", right), ["congruence"], "{ring}");
        assert_eq!(no("y^2", 99), ["row"], "{ring}");
        assert_eq!(no("x^2 - x + y", 0), ["reducible"], "{ring}");
    }
}

#[test]
fn a_statement_has_one_hash_whatever_its_evidence_and_format() {
    let generators = ["x^2 + y", "y^3 + z"];
    let draft = Draft::new("ZZ", &generators);
    let old = grobcert_checker::check(&draft.own_basis(false).0, &Options::default())
        .unwrap()
        .sha256();
    let new = unlisted(&bare(&draft, &generators, &[]));
    assert_eq!(verify(&new, &Options::default()).unwrap().sha256(), old);
}
