use dashu_int::UBig;
use grobcert_certificates::sparse::{Claim, Elementary, Group};

use crate::asking::{refusal, strings, verified};
use crate::families::{cube, divides, keel, term, variables, wendt};

fn claim(text: &str, degree: Option<u32>) -> Group {
    match verified(text, |computation, problem| {
        grobcert_operations::group(computation, problem, degree)
    }) {
        Claim::Group(claim) => claim,
        other => panic!("{other:?}"),
    }
}

/// The free rank and the invariant factors.
fn group(text: &str, degree: Option<u32>) -> (u64, String) {
    let claim = claim(text, degree);
    (claim.free_rank, strings(&claim.torsion).join(" "))
}

fn order(claim: &Group) -> UBig {
    assert_eq!(claim.free_rank, 0);
    let factors = strings(&claim.torsion).into_iter();
    factors
        .map(|factor| factor.parse::<UBig>().unwrap())
        .product()
}

#[test]
fn known_groups() {
    for (text, degree, rank, torsion) in [
        ("x, x + 1", None, 0, ""),
        ("vars: x\n1", Some(3), 0, ""),
        ("x^2 + 1", None, 2, ""),
        ("x^2, 2x, 4", None, 0, "2 4"),
        ("x^2, 2x + 2, 4", None, 0, "2 2"),
        ("x^2, y^2, x*y, 2x, 3y", None, 1, "6"),
        ("x^2, y^2, x*y, 4x + 2y, 4y", None, 1, "2 8"),
        ("order: lex\nx - y^2, y^3, 6y", None, 1, "6 6"),
        ("vars: x, y\n0", Some(5), 6, ""),
        ("vars: x, y\n6", Some(0), 0, "6"),
        ("2x", Some(2_000_000_000), 0, "2"),
        ("4x + 6y", Some(2), 1, "2 2"),
        // The Chow ring of the stable curves of genus 2.
        (
            "order: weights(1,2)\nvars: a, b\n24a^2 - 48b, 20a*b",
            Some(2),
            1,
            "24",
        ),
        ("order: weights(2,3)\n5x^3 - 5y^2", Some(12), 1, "5 5"),
        ("order: weights(2,3)\nx^3 - y^2", Some(1), 0, ""),
    ] {
        assert_eq!(group(text, degree), (rank, torsion.into()), "{text}");
    }
}

#[test]
fn keels_rings_are_free() {
    for ranks in [
        &[1, 5, 1, 0][..],
        &[1, 16, 16, 1, 0],
        &[1, 42, 127, 42, 1, 0],
    ] {
        let text = keel(ranks.len() + 1);
        for (degree, &rank) in (0..).zip(ranks) {
            assert_eq!(group(&text, Some(degree)), (rank, String::new()));
        }
        assert_eq!(group(&text, None), (ranks.iter().sum(), String::new()));
    }
}

#[test]
fn the_order_is_wendts_determinant() {
    for (n, determinant) in [
        (2, 3),
        (3, 28),
        (4, 375),
        (5, 3751),
        (7, 6_835_648),
        (8, 1_343_091_375u32),
    ] {
        assert_eq!(order(&claim(&wendt(n), None)), determinant.into());
    }
    assert_eq!(claim(&wendt(6), None).free_rank, 2);
    // One of the determinant's factors is the value 2^n − 1 at x = 1.
    assert_eq!(order(&claim(&wendt(40), None)) % ((1u64 << 40) - 1), 0);
}

#[test]
fn scrambled_diagonal_matrices_keep_their_factors_and_small_steps() {
    let mut rng = fastrand::Rng::with_seed(3);
    for round in 0..120 {
        let (height, free) = (rng.usize(1..=2 + round / 8), rng.usize(..3));
        let (width, mut factor, mut torsion) = (height + free, 1i128, Vec::new());
        let mut rows = vec![vec![0; width]; height];
        for (at, row) in rows.iter_mut().enumerate() {
            factor *= [1, 1, 2, 3, 10][rng.usize(..5)];
            row[at] = factor;
            torsion.extend((factor > 1).then_some(factor));
        }
        for _ in 0..5 * width {
            let (u, v, c) = (rng.usize(..width), rng.usize(..width), rng.i128(-3..=3));
            if u != v {
                rows.iter_mut().for_each(|row| row[u] += c * row[v]);
            }
        }
        let form = |row: &Vec<i128>| {
            (0..width)
                .map(|v| format!("({})*x{v} + ", row[v]))
                .collect::<String>()
                + "0\n"
        };
        let text = variables(width) + &rows.iter().map(form).collect::<String>();
        let claim = claim(&text, Some(1));
        assert_eq!(
            (claim.free_rank, strings(&claim.torsion)),
            (free as u64, strings(&torsion)),
            "{text}"
        );
        for step in &claim.steps {
            let bits = match step {
                Elementary::AddRow(.., c) | Elementary::AddColumn(.., c) => c.bits(),
                Elementary::MixRows(.., mix) | Elementary::MixColumns(.., mix) => {
                    mix.iter().map(|c| c.bits()).max().unwrap()
                }
                _ => unreachable!(),
            };
            assert!(bits < 2000, "{bits} bits for {text}");
        }
    }
}

#[test]
fn weighted_pieces_agree_with_a_count() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..200 {
        let (n, degree) = (rng.usize(1..=3), rng.u32(..12));
        let weights: Vec<u32> = (0..n).map(|_| rng.u32(1..=4)).collect();
        let mut lead = |_| (rng.u32(1..=2), (0..n).map(|_| rng.u32(..4)).collect());
        let leads: Vec<(u32, Vec<u32>)> = (0..3).map(&mut lead).collect();
        let lines: String = leads.iter().map(|(c, m)| term(c, m) + "\n").collect();
        let text = format!(
            "order: weights({})\n{}{lines}",
            strings(&weights).join(","),
            variables(n)
        );
        let piece = cube(n, 12)
            .filter(|m| m.iter().zip(&weights).map(|(e, w)| e * w).sum::<u32>() == degree);
        let least = |m: Vec<u32>| {
            leads
                .iter()
                .filter(|lead| divides(&lead.1, &m))
                .map(|lead| lead.0)
                .min()
        };
        let orders: Vec<_> = piece.map(least).collect();
        let count = |order| orders.iter().filter(|&&other| other == order).count();
        let expected = (count(None) as u64, vec!["2"; count(Some(2))].join(" "));
        assert_eq!(
            group(&text, Some(degree)),
            expected,
            "{text} in degree {degree}"
        );
    }
}

#[test]
fn free_monomials_are_counted_and_not_listed() {
    assert_eq!(
        group("x^2000000000, y^1000000000", None).0,
        2_000_000_000_000_000_000
    );
    assert_eq!(
        group("vars: x, y, z\nx*y", Some(4_000_000_000)).0,
        8_000_000_001
    );
}

#[test]
fn refusals_name_the_cause() {
    for (text, degree, reason) in [
        (
            "x^2, 2y^2",
            None,
            "a power of y with the coefficient 1; ask for the piece of one degree",
        ),
        (
            "x*y, x^2 - 3y",
            Some(2),
            "generator 2 is not: its term x^2 has degree 2 and -3*y has degree 1",
        ),
        ("ring: QQ\nx", None, "over ZZ only"),
        (
            "x^2000000000, y^2000000000, z^2000000000",
            None,
            "the free rank is 8000000000000000000000000000",
        ),
    ] {
        let said = refusal(text, |computation, problem| {
            grobcert_operations::group(computation, problem, degree)
        });
        assert!(said.contains(reason), "{said}");
    }
}
