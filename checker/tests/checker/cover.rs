//! Evidence for the cover theorem. It must be true under every method.

use grobcert_certificates::{Claim, Cover, ModuleOrder, Row};
use grobcert_checker::Method;

use crate::draft::*;

/// Claims that the syzygies of the evidence generate all.
fn complete(draft: &Draft, cover: &Cover) -> Draft {
    let complete = Some((draft.0.problem.order.clone(), cover.clone()));
    draft.with(Claim::Syzygies {
        rows: cover.syzygies.clone(),
        vectors: None,
        complete,
    })
}

#[test]
fn a_row_left_out_or_misplaced() {
    for (ring, module_order) in RINGS
        .into_iter()
        .flat_map(|r| MODULE_ORDERS.map(|o| (r, o)))
    {
        let mut draft = Draft::new(ring, &["y + 1", "x^2 + z"]);
        let cover = Cover {
            module_order,
            ..draft.koszul_evidence(&draft.first_rows())
        };
        let (koszul, stray) = (cover.syzygies[0], draft.sum(&[(0, "z")]));
        let (cancelled, empty) = (draft.sum(&[(koszul, "1"), (koszul, "-1")]), draft.sum(&[]));
        let (same, shifted) = (draft.koszul(1, 1), draft.sum(&[(koszul, "z")]));
        let forged = |edit: &dyn Fn(&mut Cover)| {
            let mut cover = cover.clone();
            edit(&mut cover);
            draft.basis(&[("y + 1", 0), ("x^2 + z", 1)], &cover)
        };
        forged(&|_| {}).is(VERIFIED);
        forged(&|c| c.syzygies.extend([cancelled, empty, same, koszul])).is(VERIFIED);
        forged(&|c| c.elements.extend([stray, 0])).is(VERIFIED);
        forged(&|c| c.elements.retain(|&row| row != 0)).is("cover-root");
        forged(&|c| c.elements.retain(|&row| row != 1)).is("cover-root");
        forged(&|c| c.elements[0] = stray).is("cover-root");
        forged(&|c| c.syzygies.retain(|&row| row != koszul)).is("cover-pair");
        for useless in [cancelled, empty, same, shifted] {
            forged(&|c| c.syzygies[0] = useless).is("cover-pair");
        }
        forged(&|c| c.syzygies.push(stray)).is("syzygy");
        forged(&|c| c.elements.push(koszul)).is("cover-element");
        forged(&|c| c.elements.push(empty)).is("cover-element");
        forged(&|c| c.roots.push(0)).is("repeated-root");
        forged(&|c| c.roots.retain(|&row| row != 0)).is("signature");
    }
}

#[test]
fn evidence_from_outside_the_roots() {
    let mut draft = Draft::new("ZZ", &["x", "x*y"]);
    let (outside, zero) = (draft.koszul(0, 1), draft.sum(&[(0, "y"), (1, "-1")]));
    draft
        .basis(&[("x", 0)], &evidence(&[0], &[0], &[]))
        .is(VERIFIED);
    draft
        .basis(&[("x", 0)], &evidence(&[0], &[0, 1], &[]))
        .is("signature");
    draft
        .basis(&[("x", 0)], &evidence(&[0], &[0], &[outside]))
        .is("signature");
    draft
        .basis(&[("x", 0)], &evidence(&[0], &[0], &[zero]))
        .is("signature");
}

#[test]
fn signature_coefficients_count_through_their_gcd() {
    for [ring, a, b, ..] in DOMAINS {
        let mut draft = Draft::new(ring, &["x", "y"]);
        let koszul = draft.koszul(0, 1);
        let [by_a, by_b] = [a, b].map(|factor| draft.sum(&[(koszul, factor)]));
        complete(&draft, &evidence(&[0, 1], &[0, 1], &[by_a, by_b])).is(VERIFIED);
        complete(&draft, &evidence(&[0, 1], &[0, 1], &[by_a])).is("cover-pair");
        complete(&draft, &evidence(&[0, 1], &[0, 1], &[by_b])).is("cover-pair");
        let [by_a, by_b] = [a, b].map(|factor| draft.sum(&[(0, factor)]));
        complete(&draft, &evidence(&[0, 1], &[by_a, by_b, 1], &[koszul])).is(VERIFIED);
        complete(&draft, &evidence(&[0, 1], &[by_a, 1], &[koszul])).is("cover-root");
    }
}

#[test]
fn a_signature_is_the_sum_of_the_largest_terms() {
    let mut draft = Draft::new("ZZ", &["x", "y"]);
    let (koszul, opposite) = (draft.koszul(0, 1), draft.koszul(1, 0));
    let cases: [(&[_], _); 7] = [
        (&[(koszul, "3"), (koszul, "-2")], VERIFIED),
        (&[(koszul, "3"), (opposite, "2")], VERIFIED),
        (&[(koszul, "1"), (opposite, "2")], VERIFIED),
        (&[(koszul, "1"), (opposite, "-2")], "cover-pair"),
        (&[(koszul, "1"), (koszul, "1")], "cover-pair"),
        (&[(koszul, "1 + z")], "cover-pair"),
        // The bound is all that the checker knows.
        (
            &[(koszul, "1"), (koszul, "z"), (opposite, "z")],
            "cover-pair",
        ),
    ];
    for (summands, expected) in cases {
        let row = draft.sum(summands);
        complete(&draft, &evidence(&[0, 1], &[0, 1], &[row])).is(expected);
    }
}

#[test]
fn only_a_smaller_leading_monomial_covers() {
    // The pair has the signature y·e₁, where z has a smaller leading monomial than xyz.
    let mut draft = Draft::new("ZZ", &["x*y + 1", "x*z"]);
    let (level, z) = (draft.sum(&[(1, "y")]), draft.sum(&[(1, "y"), (0, "-z")]));
    let zero = draft.sum(&[(z, "x"), (1, "1")]);
    complete(&draft, &evidence(&[0, 1], &[0, 1, z], &[zero])).is(VERIFIED);
    complete(&draft, &evidence(&[0, 1], &[0, 1, level, z], &[zero])).is(VERIFIED);
    complete(&draft, &evidence(&[0, 1], &[0, 1], &[zero])).is("cover-pair");
    complete(&draft, &evidence(&[0, 1], &[0, 1, level], &[zero])).is("cover-pair");
    complete(&draft, &evidence(&[0, 1], &[0, 1, z], &[])).is("cover-pair");
}

#[test]
fn an_element_whose_signature_cancels_needs_no_cover() {
    let mut draft = Draft::new("ZZ", &["x", "y"]);
    let koszul = draft.koszul(0, 1);
    let bounded = draft.sum(&[(1, "1"), (1, "-1"), (0, "1")]);
    complete(&draft, &evidence(&[0, 1], &[0, 1, bounded], &[koszul])).is(VERIFIED);
    complete(&draft, &evidence(&[0, 1], &[0, bounded], &[koszul])).is("cover-root");
}

#[test]
fn a_zero_generator_is_a_syzygy() {
    for module_order in MODULE_ORDERS {
        let draft = Draft::new("ZZ", &["0", "x"]);
        complete(
            &draft,
            &Cover {
                module_order,
                ..evidence(&[0, 1], &[1], &[0])
            },
        )
        .is(VERIFIED);
        complete(
            &draft,
            &Cover {
                module_order,
                ..evidence(&[0, 1], &[1], &[])
            },
        )
        .is("cover-root");
    }
}

/// A coefficient and the exponents of x and y.
type Term = (i64, [u64; 2]);

fn text((coefficient, [x, y]): Term) -> String {
    format!("{coefficient}*x^{x}*y^{y}")
}

/// For generators that are terms and any of their S-pair syzygies, the theorem read literally.
#[test]
fn the_verdict_is_that_of_the_theorem() {
    let (mut random, mut accepted) = (Random(2), 0);
    for round in 0..900 {
        let module_order = MODULE_ORDERS[round % 3];
        let terms: [Term; 4] = [(); 4].map(|()| {
            (
                1 + random.below(6) as i64,
                [random.below(3), random.below(3)],
            )
        });
        let key = |index: usize, [x, y]: [u64; 2]| {
            let [a, b] = terms[index].1;
            match module_order {
                ModuleOrder::Pot => (index, x + y, x, index),
                ModuleOrder::Top => (0, x + y, x, index),
                _ => (0, x + y + a + b, x + a, index),
            }
        };
        let multiplier = |g: usize, h: usize| -> Term {
            let ((a, m), (b, n)) = (terms[g], terms[h]);
            (
                b / num_integer::gcd(a, b),
                [0, 1].map(|v| n[v].saturating_sub(m[v])),
            )
        };
        let pairs = (0..4).flat_map(|g| (0..4).map(move |h| (g, h)));
        let regular =
            |&(g, h): &(Row, Row)| key(g, multiplier(g, h).1) > key(h, multiplier(h, g).1);
        let pairs: Vec<_> = pairs.filter(regular).collect();

        let generators = terms.map(text);
        let mut draft = Draft::new("ZZ", &generators.each_ref().map(String::as_str));
        let (mut rows, mut signatures) = (Vec::new(), Vec::new());
        for &(g, h) in &pairs {
            let factor = [0, 1, 1, 1, 1, 2][random.below(6) as usize];
            let ((a, m), (b, n)) = (multiplier(g, h), multiplier(h, g));
            rows.push(draft.sum(&[(g, &text((factor * a, m))), (h, &text((-factor * b, n)))]));
            signatures.push((g, factor * a, m));
        }
        let covered = pairs.iter().all(|&(g, h)| {
            let (c, m) = multiplier(g, h);
            let below = signatures
                .iter()
                .filter(|s| s.0 == g && s.2[0] <= m[0] && s.2[1] <= m[1]);
            c.checked_rem(below.fold(0, |gcd, s| num_integer::gcd(gcd, s.1))) == Some(0)
        });
        let cover = Cover {
            module_order,
            ..evidence(&[0, 1, 2, 3], &[3, 1, 0, 2], &rows)
        };
        let expected = if covered { VERIFIED } else { "cover-pair" };
        assert_eq!(
            complete(&draft, &cover).verdict(Method::Cover),
            expected,
            "{terms:?}"
        );
        accepted += usize::from(covered);
    }
    assert!((100..800).contains(&accepted), "{accepted}");
}
