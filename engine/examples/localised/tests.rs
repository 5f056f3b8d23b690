use std::collections::BTreeMap;

use grobcert_certificates::{Block, ModuleOrder};
use grobcert_engine::Algorithm;
use quickcheck::Gen;

use super::*;

type Polynomial = Terms<Localised>;

/// The same ring with the required methods alone.
#[derive(Clone, Copy)]
struct Bare(Localised);

impl Pid for Bare {
    type Element = RBig;

    fn zero(&self) -> RBig {
        self.0.zero()
    }

    fn one(&self) -> RBig {
        self.0.one()
    }

    fn add(&self, a: &RBig, b: &RBig) -> RBig {
        self.0.add(a, b)
    }

    fn neg(&self, a: &RBig) -> RBig {
        self.0.neg(a)
    }

    fn mul(&self, a: &RBig, b: &RBig) -> RBig {
        self.0.mul(a, b)
    }

    fn divide(&self, a: &RBig, b: &RBig) -> Option<RBig> {
        self.0.divide(a, b)
    }

    fn bezout(&self, a: &RBig, b: &RBig) -> (RBig, RBig) {
        self.0.bezout(a, b)
    }

    fn normalizing_unit(&self, a: &RBig) -> RBig {
        self.0.normalizing_unit(a)
    }
}

fn all_options() -> Vec<Options> {
    let mut all = vec![Options::default()];
    for algorithm in [
        Algorithm::Weak,
        Algorithm::KandriRodyKapur,
        Algorithm::PanLichtblau,
    ] {
        let orders = [ModuleOrder::Pot, ModuleOrder::Top, ModuleOrder::Schreyer];
        all.extend(orders.map(|order| Options::default().algorithm(algorithm).module_order(order)));
    }
    all
}

/// Checks that the vector lies over the ring and combines the generators into `expected`.
fn assert_combines(
    p: u32,
    vector: &[Polynomial],
    generators: &[Polynomial],
    expected: &Polynomial,
) {
    assert_eq!(vector.len(), generators.len());
    let mut sum: BTreeMap<_, _> = expected.iter().map(|(c, e)| (e.clone(), -c)).collect();
    for (entry, generator) in vector.iter().zip(generators) {
        for (a, d) in entry {
            assert_ne!(a.denominator() % p, 0);
            for (b, e) in generator {
                *sum.entry(vec![d[0] + e[0], d[1] + e[1]]).or_default() += a * b;
            }
        }
    }
    assert!(
        sum.values().all(RBig::is_zero),
        "{vector:?} for {generators:?}"
    );
}

#[test]
fn the_example_runs() {
    assert_eq!(main(), Ok(()));
}

/// Over ZZ the basis is 3x − 2y, 8y² + 3, xy + 2y² + 1. At 3 the coefficient 8 is a unit, so the tail
/// 2y² of the last reduces to −3/4. At 2 the coefficient 3 is one, which leaves 8y² + 3.
#[test]
fn the_basis_depends_on_the_prime() {
    let generators = [
        polynomial(&[(4, [1, 1]), (1, [0, 0])]),
        polynomial(&[(6, [2, 0]), (1, [0, 0])]),
    ];
    let at_two = ["(1)*x^1*y^0 + (-2/3)*x^0*y^1", "(8)*x^0*y^2 + (3)*x^0*y^0"];
    let at_three = [
        "(3)*x^1*y^0 + (-2)*x^0*y^1",
        "(1)*x^0*y^2 + (3/8)*x^0*y^0",
        "(1)*x^1*y^1 + (1/4)*x^0*y^0",
    ];
    for options in all_options() {
        for (p, expected) in [(2, &at_two[..]), (3, &at_three[..])] {
            let basis = custom::basis(Localised { p }, &Order::grevlex(2), &generators, &options);
            assert_eq!(
                basis.unwrap().iter().map(show).collect::<Vec<_>>(),
                expected
            );
        }
    }
}

#[test]
fn the_syzygy_of_two_terms_cancels_their_gcd() {
    let generators = [polynomial(&[(4, [1, 1])]), polynomial(&[(6, [2, 0])])];
    let ring = Localised { p: 2 };
    for options in all_options() {
        let found = custom::syzygies(ring, &Order::grevlex(2), &generators, &options).unwrap();
        let is_unit_times_x =
            |f: &Polynomial| matches!(&f[..], [(c, e)] if ring.p_part(c).is_one() && *e == [1, 0]);
        assert!(found.iter().any(|vector| is_unit_times_x(&vector[0])));
    }
}

#[test]
fn cofactors_and_syzygies_multiply_out() {
    let source = &mut Gen::from_size_and_seed(1, 6);
    let mut pick = |values: &[i32]| *source.choose(values).unwrap();
    for case in 0..40 {
        let mut term = || {
            let exponents = [(); 2].map(|()| pick(&[0, 1, 2]) as u32);
            (pick(&[0, 1, -2, 3, 4, 6, -9, 10, 12]), exponents)
        };
        let generators = [(); 3].map(|()| polynomial(&[term(), term(), term()]));
        let (p, block) = ([2, 3][case % 2], [Block::Grevlex, Block::Lex][case / 2 % 2]);
        let (ring, order) = (Localised { p }, Order(vec![block(2)]));
        let options = &all_options()[case / 4];
        let basis = custom::basis(ring, &order, &generators, &Options::default()).unwrap();
        let unique = custom::cofactors(ring, &order, &generators, options).unwrap();
        assert!(unique.iter().map(|(g, _)| g).eq(&basis));
        let bare = custom::cofactors(Bare(ring), &order, &generators, options).unwrap();
        assert!(
            bare.iter()
                .map(|(g, _)| &g[0])
                .eq(basis.iter().map(|g| &g[0]))
        );
        for (g, vector) in unique.iter().chain(&bare) {
            assert_combines(p, vector, &generators, g);
        }
        let syzygies = custom::syzygies(Bare(ring), &order, &generators, options).unwrap();
        assert!(syzygies.len() >= 2);
        for vector in &syzygies {
            assert_combines(p, vector, &generators, &Vec::new());
        }
    }
}

#[test]
fn terms_must_fit_the_order() {
    for variables in [1, 3, usize::MAX] {
        let (order, x) = (Order::grevlex(variables), polynomial(&[(1, [1, 0])]));
        let basis = custom::basis(Localised { p: 2 }, &order, &[x], &Options::default());
        assert!(matches!(basis, Err(Error::Invalid(_))));
    }
}
