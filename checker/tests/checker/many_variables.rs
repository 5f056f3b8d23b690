//! Listed monomials give the verdicts of packed ones, and huge statements stay readable.

use grobcert_certificates::sparse::{
    self, Certificate, Claim, Evidence, Monomial, Polynomial, Term,
};
use grobcert_certificates::{Block, Integer, Order, Ring};
use grobcert_checker::{Method, Options, verify};

use crate::draft::*;
use crate::format_2::{bare, changed, unlisted, verdicts};

/// A few terms in x, y and z, of which the first is likely to lead.
fn random(random: &mut Random) -> String {
    let term = |k: u64| {
        let [c, x, y, z] =
            [3, 3 - k, 3 - k, 3 - k].map(|bound| random.below(bound).min(random.below(bound + 1)));
        format!("{}*x^{x}*y^{y}*z^{z}", c + 1)
    };
    (0..2).map(term).collect::<Vec<_>>().join(" + ")
}

#[test]
fn variables_that_do_not_occur_change_no_verdict() {
    let (mut seeded, mut seen) = (Random(5), std::collections::BTreeSet::new());
    let unused = (
        "a1..a20, x, b1..b20, y, z, c1..c9",
        ["grevlex", "lex", "deglex", "grevlex(30), lex(22)"],
    );
    let few = (
        "x, y, z",
        ["grevlex", "lex", "deglex", "grevlex(1), lex(2)"],
    );
    for round in 0..560 {
        let generators = [random(&mut seeded), random(&mut seeded)];
        let generators = generators.each_ref().map(String::as_str);
        let [packed, listed] = [few, unused].map(|(vars, orders)| {
            let draft = Draft::within(
                problem(RINGS[round % 7], vars, orders[round % 4]),
                &generators,
            );
            verdicts(&unlisted(&bare(&draft, &generators, &[])))
        });
        assert_eq!(packed, listed, "{generators:?}");
        // The short cuts agree with reducing everything, and evidence proves nothing false.
        let by_pairs = |verdict: &str| !verdict.ends_with("-polynomial") && verdict != "generator";
        assert_eq!(by_pairs(packed[0]), by_pairs(packed[1]), "{generators:?}");
        assert!(
            packed[2] != VERIFIED || packed[1] == VERIFIED,
            "{generators:?}"
        );
        seen.extend(packed);
    }
    assert_eq!(
        Vec::from_iter(seen),
        [
            "cover-pair",
            "g-polynomial",
            "generator",
            "s-polynomial",
            VERIFIED
        ]
    );
}

/// The basis x² − x, for so many variables x.
fn booleans(count: u32) -> Certificate {
    let term = |c: i64, x: u32, exponent: u32| Term {
        coefficient: Integer::from(c).into(),
        monomial: Monomial::from_iter([(x, exponent)]),
    };
    let generators: Vec<_> = (0..count)
        .rev()
        .map(|x| Polynomial(vec![term(1, x, 2), term(-1, x, 1)]))
        .collect();
    let elements = generators.iter().cloned().zip(0..);
    let rows = Vec::from_iter(0..generators.len());
    let basis = sparse::Basis {
        elements: elements
            .map(|(polynomial, row)| sparse::Element { polynomial, row })
            .collect(),
        reduced: true,
        evidence: Evidence::Cover(sparse::Cover {
            module_order: grobcert_certificates::ModuleOrder::Schreyer,
            roots: rows.clone(),
            elements: rows,
            syzygies: Vec::new(),
            unlisted_koszul: true,
        }),
    };
    let vars = (0..count).map(|k| format!("x{k}")).collect();
    let order = Order(vec![Block::Lex(1); count as usize]);
    Certificate {
        problem: sparse::Problem::new(Ring::Integers, vars, order, generators),
        steps: Vec::new(),
        claims: vec![Claim::Basis(basis)],
    }
}

#[test]
fn coprime_pairs_take_no_memory() {
    let options = Options::default().max_memory(50_000 * 1000);
    for method in [Method::Pairs, Method::Cover] {
        assert!(verify(&booleans(50_000), &options.clone().method(method)).is_ok());
    }
}

#[test]
fn the_text_is_abbreviated_and_says_so_but_the_json_and_the_hash_are_whole() {
    let said = |certificate: &Certificate| {
        let (verified, mut json) = (
            verify(certificate, &Options::default()).unwrap(),
            Vec::new(),
        );
        verified.write_json(&mut json).unwrap();
        (
            verified.to_string(),
            verified.in_full().to_string(),
            String::from_utf8(json).unwrap(),
        )
    };
    let (text, full, _) = said(&booleans(500));
    assert_eq!(text, full);
    assert!(!text.contains("abbreviated"));

    let mut certificate = booleans(501);
    let (text, full, json) = said(&certificate);
    assert!(text.len() < 2000, "{text}");
    assert!(text.contains("x19, ... (481 more)]") && text.contains("\n  ... (481 more)\n"));
    assert!(text.contains("abbreviated. --full") && !full.contains("abbreviated"));
    assert!(!text.contains("x250^2") && full.contains("x250^2") && json.contains("x250^2"));
    assert_eq!(text.lines().last(), full.lines().last());
    certificate.problem.vars[250] = "y".into();
    assert_ne!(said(&certificate).0.lines().last(), text.lines().last());
    // A name that could mislead is shown even if it is far down the list.
    certificate.problem.vars[250] = "х1".into();
    assert!(
        said(&certificate)
            .0
            .contains(r"indeterminate: \u{445}1; x0;")
    );
}

#[test]
fn long_polynomials_and_long_lists_of_claims_are_abbreviated() {
    let draft = Draft::new("ZZ", &["(x + 1)^600", "y"]);
    let mut draft = draft.member("(x + 1)^600", 0);
    for _ in 0..600 {
        draft = draft.member("y", 1);
    }
    let text = grobcert_checker::check(&draft.0, &Options::default())
        .unwrap()
        .to_string();
    assert!(text.starts_with("verified: 601 member (method pairs)\n"));
    assert!(text.contains("*x^581 + ... (581 more terms) lies in I.\n"));
    assert!(text.contains("... (581 more claims)\n"));
}

#[test]
fn a_term_is_paired_with_a_polynomial_that_shares_only_a_factor_of_its_coefficient() {
    for generators in [["2*x + 1", "2*y"], ["2*y", "2*x + 1"]] {
        let draft = bare(&Draft::new("ZZ", &generators), &generators, &[]);
        assert_eq!(draft.verdict(Method::Pairs), "s-polynomial");
    }
}

#[test]
fn squares_are_reduced_before_definitions_are_substituted() {
    // Each x is the product of the next two, so substituting alone would lead to huge exponents.
    let definitions = (1..=98).map(|k| format!("x{k} - x{}*x{}", k + 1, k + 2));
    let generators = Vec::from_iter(definitions.chain((1..=100).map(|k| format!("x{k}^2 - x{k}"))));
    let generators = Vec::from_iter(generators.iter().map(String::as_str));
    let draft = Draft::within(problem("ZZ", "x1..x100", "lex"), &generators);
    let certificate = changed(&bare(&draft, &generators, &[]), |c| {
        let Claim::Basis(basis) = &mut c.claims[0] else {
            panic!("no basis")
        };
        basis.evidence = Evidence::Pairs;
    });
    assert_eq!(verify(&certificate, &Options::default()).err(), None);
}
