use grobcert_certificates::sparse::Claim;

use crate::asking::{refusal, verified};
use crate::families::{cube, divides, keel, minors, products, term, variables};

/// The numerator, the dimension and the degree.
fn hilbert(text: &str) -> (Vec<i64>, i64, i64) {
    let Claim::Hilbert(claim) = verified(text, grobcert_operations::hilbert) else {
        panic!("another claim")
    };
    let numerator = claim.numerator.iter().map(|c| c.to_i64().unwrap());
    (
        numerator.collect(),
        claim.dimension,
        claim.degree.to_i64().unwrap(),
    )
}

#[test]
fn known_series() {
    let over_qq = |text: &str| hilbert(&format!("ring: QQ\n{text}"));
    assert_eq!(over_qq("vars: x, y\n0"), (vec![1], 2, 1));
    assert_eq!(over_qq("x, x + 1"), (vec![], -1, 0));
    assert_eq!(over_qq("x^2, x*y"), (vec![1, 1, -1], 1, 1));
    assert_eq!(
        over_qq("order: weights(2,2,2)\nx - y, y^3 - z"),
        (vec![1, 1, 1], 1, 3)
    );
    assert_eq!(over_qq("order: lex\nx^2 - 1"), (vec![1, 1], 0, 2));
    assert_eq!(
        over_qq("a*c - b^2, b*d - c^2, a*d - b*c"),
        (vec![1, 2], 2, 3)
    );
    assert_eq!(over_qq(&minors(4)), (vec![1, 4, 10, 4, 1], 12, 20));
    assert_eq!(over_qq(&keel(6)), (vec![1, 16, 16, 1], 0, 34));
    assert_eq!(over_qq("x^20000, y^30000").2, 600_000_000);
}

#[test]
fn monomial_ideals_agree_with_a_count() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..100 {
        let n = rng.usize(1..=4);
        let monomial = |rng: &mut fastrand::Rng| (0..n).map(|_| rng.u32(..4)).collect();
        let leads: Vec<Vec<u32>> = (0..rng.usize(1..8)).map(|_| monomial(&mut rng)).collect();
        let lines: String = leads.iter().map(|m| term(1, m) + "\n").collect();
        let (mut series, dimension, _) = hilbert(&format!("ring: GF(2)\n{}{lines}", variables(n)));
        series.resize(13, 0);
        for _ in 0..dimension {
            (1..13).for_each(|d| series[d] += series[d - 1]);
        }
        let mut counts = vec![0; 50];
        for m in cube(n, 13).filter(|m| !leads.iter().any(|lead| divides(lead, m))) {
            counts[m.iter().sum::<u32>() as usize] += 1;
        }
        assert_eq!(series, counts[..13], "{lines}");
    }
}

#[test]
fn a_long_path_has_big_coefficients() {
    let path = products(300, (1..300).map(|v| [v - 1, v]));
    let Claim::Hilbert(claim) = verified(&path, grobcert_operations::hilbert) else {
        panic!("another claim")
    };
    // The degree counts the largest independent sets.
    assert_eq!((claim.dimension, claim.degree), (150, 151.into()));
    assert!(claim.numerator.iter().any(|c| c.bits() > 64));
}

#[test]
fn refusals_give_the_remedy() {
    for (text, reason) in [
        ("x*y", "the ring is ZZ; use QQ or GF(p)"),
        ("ring: QQ\norder: lex\nx*y", "use grevlex"),
        ("ring: QQ\norder: weights(1,2)\nx*y", "use grevlex"),
        (
            "ring: QQ\norder: grevlex(1), grevlex(1)\nx*y",
            "use grevlex",
        ),
        (
            "ring: QQ\nx^2000000000*y^2000000000",
            "more than 16777216 coefficients",
        ),
    ] {
        let said = refusal(text, grobcert_operations::hilbert);
        assert!(said.contains(reason), "{said}");
    }
}
