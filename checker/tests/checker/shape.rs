//! Malformed certificates.

use grobcert_certificates::{Block, Claim, Coefficient, Flaw, Integer, Order, Ring, Scalar, Step};
use grobcert_checker::{Method, Options, check};
use num_bigint::BigInt;

use crate::draft::*;
use crate::questions::{member, no_multiple, no_power, not_basis};

fn valid(ring: &str) -> Draft {
    let mut draft = Draft::new(ring, &["x + 1"]);
    let row = draft.sum(&[(0, "y")]);
    draft.member("x*y + y", row)
}

fn integer(value: i64) -> Scalar {
    Scalar::Integer(value.into())
}

fn fraction(above: i64, below: i64) -> Scalar {
    Scalar::Fraction(Box::new((above.into(), below.into())))
}

#[test]
fn no_claim_is_no_proof() {
    Draft::new("ZZ", &["x"]).is("no-claims");
}

#[test]
fn a_step_that_names_itself_or_a_later_row() {
    for ring in RINGS {
        let draft = Draft::new(ring, &["x"]);
        let own = draft.first_rows().len();
        for named in [own, own + 1, usize::MAX] {
            for step in [
                Step::Sum(vec![(named, draft.poly("1"))]),
                Step::Koszul(0, named),
                Step::Koszul(named, 0),
            ] {
                // No claim needs the step, and still it is refused.
                draft
                    .edited(|c| c.steps = vec![step, Step::Sum(Vec::new())])
                    .member("x", 0)
                    .is("step-order");
            }
        }
    }
}

#[test]
fn a_row_that_does_not_exist() {
    let draft = Draft::new("ZZ", &["x"]);
    for row in [1, usize::MAX] {
        draft.member("x", row).is("row");
        draft
            .basis(&[("x", row)], &evidence(&[0], &[0], &[]))
            .is("row");
        not_basis(
            &draft,
            &[],
            Flaw::MissingLeadingTerm(draft.element("x", row)),
        )
        .is("row");
        draft
            .with(Claim::Syzygies {
                rows: vec![row],
                vectors: None,
                complete: None,
            })
            .is("row");
        for cover in [
            evidence(&[row], &[0], &[]),
            evidence(&[0], &[row], &[]),
            evidence(&[0], &[0], &[row]),
        ] {
            draft.basis(&[("x", 0)], &cover).is("row");
            let complete = Some((Order::grevlex(3), cover));
            draft
                .with(Claim::Syzygies {
                    rows: Vec::new(),
                    vectors: None,
                    complete,
                })
                .is("row");
        }
    }
}

#[test]
fn names_that_could_mislead() {
    let named = |ring, name: &str| valid(ring).edited(|c| c.problem.vars[2] = name.into());
    for name in [
        "α", "_a", "x_1", "x₁", "x'", "x[1]", "x(1)(2)", "x[1,2]", "i", "t",
    ] {
        named("ZZ", name).is(VERIFIED);
    }
    for name in [
        "x",
        "",
        "2",
        "2x",
        "x*y",
        "x + 1",
        "x²",
        "a\nb",
        "x[1",
        "x[1)",
        "x[1]y",
        "x(y-1)",
        &"z".repeat(1001),
        "[1]",
    ] {
        named("ZZ", name).is("name");
    }
    named("ZZ", &"z".repeat(1000)).is(VERIFIED);
    valid("QQ[t]")
        .edited(|c| c.problem.ring = Ring::RationalPolynomials("i".into()))
        .is("name");
    named("ZZ[i]", "i").is("name");
    named("QQ[t]", "t").is("name");
    valid("QQ[t]")
        .edited(|c| c.problem.ring = Ring::RationalPolynomials("1".into()))
        .is("name");
}

#[test]
fn orders_that_are_not_well_orders_on_the_variables() {
    let blocks = [
        vec![],
        vec![Block::Lex(2)],
        vec![Block::Grevlex(2), Block::Deglex(2)],
        vec![Block::Lex(usize::MAX), Block::Lex(4)],
        vec![Block::Weights(vec![1, 0, 1])],
    ];
    for order in blocks.map(Order) {
        valid("ZZ")
            .edited(|c| c.problem.order = order.clone())
            .is("order");
        let complete = Some((order, evidence(&[0], &[0], &[])));
        valid("ZZ")
            .with(Claim::Syzygies {
                rows: Vec::new(),
                vectors: None,
                complete,
            })
            .is("order");
    }
}

#[test]
fn a_modulus_that_is_not_prime() {
    let over = |ring| valid("ZZ").edited(|c| c.problem.ring = ring);
    for p in -1..300i64 {
        let prime = p > 1 && (2..p).all(|d| p % d != 0);
        let verdict = over(Ring::PrimeField(p.into())).verdict(Method::Pairs);
        assert_eq!(verdict, if prime { VERIFIED } else { "modulus" }, "{p}");
    }
    // A Carmichael number, and strong pseudoprimes to the first 4, 11 and 12 primes.
    for n in [
        "561",
        "3215031751",
        "3825123056546413051",
        "318665857834031151167461",
    ] {
        let n = Integer::from(n.parse::<BigInt>().unwrap());
        over(Ring::PrimeField(n.clone())).is("modulus");
        let ring = Ring::PrimeFieldPolynomials(n.clone(), "t".into());
        valid("QQ[t]")
            .edited(|c| c.problem.ring = ring)
            .is("modulus");
        over(Ring::IntegersMod(n))
            .edited(|c| c.claims.clear())
            .member("x + 1", 0)
            .is(VERIFIED);
    }
    for n in [-2, 0, 1] {
        over(Ring::IntegersMod(n.into())).is("modulus");
    }
}

#[test]
fn primality_is_proved_or_said_to_be_assumed() {
    let assumption = |ring| {
        check(&valid(ring).0, &Options::default())
            .unwrap()
            .assumption()
    };
    assert_eq!(assumption("GF(2417851639229258349412301)"), None);
    assert_eq!(assumption("ZZ/2^100"), None);
    assert_eq!(
        assumption("GF(2^89-1)[t]").unwrap(),
        "618970019642690137449562111 is prime"
    );

    let draft = valid("GF(2^89-1)");
    assert_eq!(
        check(&draft.0, &Options::default()).unwrap().summary(),
        "verified: member (method pairs), assuming that 618970019642690137449562111 is prime"
    );

    // The least composite that passes all thirteen fixed bases.
    let n: BigInt = "3317044064679887385961981".parse().unwrap();
    valid("ZZ")
        .edited(|c| c.problem.ring = Ring::PrimeField(n.into()))
        .is("modulus");
}

#[test]
fn a_composite_that_was_built_for_fixed_bases_is_no_prime() {
    // Arnault's number is a strong pseudoprime to every prime base below 307.
    let p: BigInt = "29674495668685510550154174642905332730771991799853043350995075531276838753171\
                     770199594238596428121188033664754218345562493168782883"
        .parse()
        .unwrap();
    let n = &p * ((&p - 1) * 313 + 1) * ((&p - 1) * 353 + 1);
    let odd_half: BigInt = (&n - 1) / 2;
    assert!(odd_half.bit(0));
    for base in [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41] {
        assert_eq!(BigInt::from(base).modpow(&odd_half, &n), &n - 1);
    }
    let over = |n: BigInt| valid("ZZ").edited(|c| c.problem.ring = Ring::PrimeField(n.into()));
    over(n).is("modulus");
    for prime in [
        p,
        (BigInt::from(1) << 255) - 19,
        (BigInt::from(1) << 521) - 1,
    ] {
        assert_eq!(over(prime).verdict(Method::Pairs), VERIFIED);
    }
}

#[test]
fn coefficients_that_are_not_in_the_ring() {
    use Coefficient::{Powers, Scalar as One};
    // Each with whether a step may hold it.
    let cases = [
        ("ZZ", One(integer(0)), false),
        ("ZZ", One(fraction(1, 2)), false),
        ("ZZ", Powers(vec![integer(1)]), false),
        ("ZZ/36", One(fraction(1, 5)), false),
        ("ZZ/36", One(integer(36)), true),
        ("ZZ/36", One(integer(-1)), true),
        ("GF(7)", One(integer(7)), false),
        ("GF(7)", One(integer(-1)), false),
        ("GF(7)", One(fraction(1, 2)), false),
        ("QQ", One(fraction(1, 0)), false),
        ("QQ", One(fraction(1, 1)), false),
        ("QQ", One(fraction(1, -2)), false),
        ("QQ", One(fraction(2, 4)), true),
        ("QQ", One(fraction(0, 2)), true),
        ("ZZ[i]", One(integer(1)), false),
        ("ZZ[i]", Powers(vec![integer(1); 3]), false),
        ("ZZ[i]", Powers(vec![fraction(1, 2), integer(1)]), false),
        ("QQ[t]", Powers(Vec::new()), false),
        ("QQ[t]", Powers(vec![integer(1), integer(0)]), false),
        ("GF(7)[t]", Powers(vec![integer(8), integer(1)]), false),
    ];
    for (ring, coefficient, in_steps) in cases {
        let mut draft = valid(ring);
        let mut polynomial = draft.poly("x");
        polynomial.0[0].coefficient = coefficient;
        draft
            .edited(|c| c.problem.generators[0] = polynomial.clone())
            .is("coefficient");
        draft.step(Step::Sum(vec![(0, polynomial)]));
        draft.is(if in_steps { VERIFIED } else { "coefficient" });
    }
}

#[test]
fn terms_that_are_malformed() {
    let draft = valid("ZZ");
    draft
        .edited(|c| c.problem.generators[0].0.reverse())
        .is("term-order");
    draft
        .edited(|c| c.problem.generators[0].0[1].exponents[0] = 1)
        .is("term-order");
    draft
        .edited(|c| c.problem.generators[0].0[1].exponents.push(0))
        .is("exponents");
    let mut short = draft.poly("1");
    short.0[0].exponents.pop();
    draft
        .edited(|c| c.steps.push(Step::Sum(vec![(0, short)])))
        .is("exponents");
}

#[test]
fn every_polynomial_of_every_claim_is_looked_at() {
    let draft = Draft::new("ZZ", &["x + 1"]);
    let (f, g) = ("x + 1", "y + 1");
    let (basis, vectors) = (
        draft.stated(&[(f, 0)], true, &evidence(&[0], &[0], &[])),
        vec![draft.polys(&[g])],
    );
    let claims = [
        draft.with(Claim::Basis(basis.clone())),
        draft.with(Claim::Elimination {
            drop: vec![2],
            basis,
        }),
        draft.with(Claim::Cofactors(vectors.clone())),
        draft.with(Claim::Syzygies {
            rows: Vec::new(),
            vectors: Some(vectors),
            complete: None,
        }),
        member(&draft, ("2", f, 1), 0, &[g]),
        draft.not_member(f, g),
        no_multiple(&draft, f, 2, g),
        no_power(&draft, f, &[g]),
        not_basis(
            &draft,
            &[f],
            Flaw::Outside {
                index: 0,
                normal_form: draft.poly(g),
            },
        ),
        not_basis(&draft, &[f], Flaw::MissingLeadingTerm(draft.element(g, 0))),
    ];
    for draft in claims {
        let json = serde_json::to_string(&draft.0.claims).unwrap();
        let coefficients = json
            .match_indices("\"1\"")
            .chain(json.match_indices("\"2\""));
        let places: Vec<_> = coefficients.map(|found| found.0).collect();
        assert!(places.len() >= 2);
        for at in places {
            let zeroed = format!("{}\"0\"{}", &json[..at], &json[at + 3..]);
            draft
                .edited(|c| c.claims = serde_json::from_str(&zeroed).unwrap())
                .is("coefficient");
        }
    }
}

#[test]
fn a_missing_basis_is_a_fault_of_the_form() {
    // The first claim is false, and would be reported if the form passed.
    let draft = Draft::new("ZZ", &["x"]).member("y", 0);
    draft.not_member("y", "y").is("needs-basis");
    draft.with(Claim::Cofactors(Vec::new())).is("needs-basis");
}
