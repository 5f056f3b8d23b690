//! The table against exponent vectors.

use std::cmp::Ordering;

use grobcert_certificates::sparse::{Module, Position};
use grobcert_certificates::{Block, Order};
use quickcheck::Gen;

use super::{LeadIndex, Monomial, MonomialOrder, Monomials, Screened};
use crate::ring::samples::{below, for_seeds, pick};

fn compare_in_block(block: &Block, a: &[u32], b: &[u32]) -> Ordering {
    let by_weights = |weights: &[u32]| {
        let degree = |e: &[u32]| -> u64 {
            e.iter()
                .zip(weights)
                .map(|(&e, &w)| u64::from(e) * u64::from(w))
                .sum()
        };
        degree(a).cmp(&degree(b))
    };
    let degree = by_weights(&vec![1; a.len()]);
    let grevlex = degree.then(b.iter().rev().cmp(a.iter().rev()));
    match block {
        Block::Lex(_) => a.cmp(b),
        Block::Deglex(_) => degree.then(a.cmp(b)),
        Block::Grevlex(_) => grevlex,
        Block::Weights(weights) => by_weights(weights).then(grevlex),
        _ => unreachable!("no other block is generated"),
    }
}

/// An order, after grevlex on the variables to eliminate.
struct Naive {
    order: Order,
    drop: Vec<usize>,
    module: Option<Module>,
}

impl Naive {
    fn new(source: &mut Gen, variables: usize) -> Self {
        let module = (variables > 1 && below(source, 3) == 0).then(|| {
            let position = pick(source, &[Position::Top, Position::Pot]);
            Module::new(2 + below(source, variables - 1), position)
        });
        let variables = variables - module.map_or(0, |module| module.rank);
        let (mut blocks, mut left) = (Vec::new(), variables);
        while left > 0 {
            let size = left.min(1 + below(source, 2 * left));
            let weights = (0..size).map(|_| pick(source, &[1, 2, 3, 1000])).collect();
            let kinds = [
                Block::Lex(size),
                Block::Deglex(size),
                Block::Grevlex(size),
                Block::Weights(weights),
            ];
            blocks.push(pick(source, &kinds));
            left -= size;
        }
        let eliminate = below(source, 4) == 0;
        Self {
            order: Order(blocks),
            module,
            drop: (0..variables)
                .filter(|_| eliminate && below(source, 2) == 0)
                .collect(),
        }
    }

    fn forms(&self) -> MonomialOrder {
        let order = MonomialOrder::new(&self.order, self.order.variables()).unwrap();
        let order = (self.module.iter()).fold(order, |order, m| order.in_module(*m).unwrap());
        match self.drop[..] {
            [] => order,
            _ => order.eliminating(&self.drop),
        }
    }

    fn cmp(&self, a: &[u32], b: &[u32]) -> Ordering {
        let dropped = |e: &[u32]| self.drop.iter().map(|&k| e[k]).collect::<Vec<_>>();
        let mut ordering =
            compare_in_block(&Block::Grevlex(self.drop.len()), &dropped(a), &dropped(b));
        let by_position = a[self.order.variables()..].cmp(&b[self.order.variables()..]);
        if self.module.is_some_and(|m| m.position == Position::Pot) {
            ordering = ordering.then(by_position);
        }
        let mut start = 0;
        for block in &self.order.0 {
            let own = start..start + block.variables();
            start = own.end;
            ordering = ordering.then(compare_in_block(block, &a[own.clone()], &b[own]));
        }
        ordering.then(by_position)
    }
}

fn zip(a: &[u32], b: &[u32], combine: impl Fn(u32, u32) -> u32) -> Vec<u32> {
    a.iter().zip(b).map(|(&a, &b)| combine(a, b)).collect()
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

type Known = (Monomial, Vec<u32>);

fn check_arithmetic(table: &mut Monomials, [(a, x), (b, y), (c, z)]: [&Known; 3]) {
    let (sum, most) = (zip(x, y, |x, y| x + y), zip(x, y, u32::max));
    let mut products = Vec::new();
    table.mul_all(*a, &[*b, *c, Monomial::ONE], &mut products);
    let (product, lcm) = (table.mul(*a, *b), table.lcm(*a, *b));
    assert_eq!(products[..], [product, table.mul(*c, *a), *a]);
    let complement = table.div(lcm, *a);
    assert_eq!(table.mul_complement(*c, *a, *b), table.mul(*c, complement));
    for (m, exponents) in [(*a, x), (product, &sum), (lcm, &most)] {
        assert_eq!(table.exponents(m).collect::<Vec<_>>(), *exponents);
        assert_eq!(table.intern(exponents), m);
        let factors: Vec<_> = table.factors(m).collect();
        assert!(factors.iter().all(|factor| factor.1 > 0));
        assert_eq!(table.intern_factors(factors), m);
        assert_eq!(
            table.degree(m),
            (exponents[..table.order().positions().start]
                .iter()
                .copied()
                .map(u64::from))
            .sum::<u64>()
        );
        assert_eq!(table.divides(*c, m), divides(z, exponents));
        let screened = Screened::new(table, *c).divides(table, m, table.mask(m));
        assert_eq!(screened, divides(z, exponents));
        for divisor in [*a, *c]
            .into_iter()
            .filter(|&divisor| table.divides(divisor, m))
        {
            let (mask, ceiling) = (table.mask(divisor), table.ceiling(m));
            assert!(mask.may_divide(table.mask(m)));
            assert!(
                mask.bits()
                    .all(|bit| ceiling.bits().all(|above| above != bit))
            );
        }
    }
    assert_eq!(table.div(product, *a), *b);
    assert_eq!(table.divides_lcm(*c, *a, *b), divides(z, &most));
    let [f, g, h] = [a, b, c].map(|m| Screened::new(table, *m));
    assert_eq!(h.divides_lcm(table, f, g), divides(z, &most));
    assert_eq!(table.coprime(*a, *b), sum == most);
    assert!(
        table
            .mask(*a)
            .lcm(table.mask(*b))
            .bits()
            .eq(table.mask(lcm).bits())
    );
}

/// With 1 least and products keeping their order, it is a well-order by Dickson's lemma.
fn check_order(table: &mut Monomials, naive: &Naive, [(a, x), (b, y), (c, z)]: [&Known; 3]) {
    let expected = naive.cmp(x, y);
    assert_eq!(table.cmp(*a, *b), expected);
    assert_eq!(expected.is_eq(), a == b);
    assert!(table.cmp(Monomial::ONE, *a).is_le());
    assert_eq!(
        table.key_above(table.key(*a), table.key(*b)),
        expected.is_gt()
    );
    assert_eq!(table.key(*a).monomial(), *a);
    let unformed = naive.cmp(&zip(x, x, |x, y| x + y), &zip(y, z, |y, z| y + z));
    assert_eq!(table.cmp_products([*a, *a], [*b, *c]), unformed);
    let (left, right) = (table.mul(*a, *c), table.mul(*b, *c));
    assert_eq!(table.cmp(left, right), expected);
}

#[test]
fn the_table_agrees_with_exponent_vectors() {
    for_seeds(300, |source| {
        let variables = pick(source, &[0, 1, 2, 3, 5, 8, 9, 17, 33, 64, 65, 200]);
        let mut naive = Naive::new(source, variables);
        let mut table = Monomials::with_form(naive.forms(), below(source, 2) == 0);
        let mut known = vec![(Monomial::ONE, vec![0; variables])];
        // Exponents grow, so that the packing widens while earlier monomials are in use.
        for largest in [1, 2, 3, 33, 63, 64, 127, 255, 32_767, (1 << 30) - 1] {
            for _ in 0..6 {
                // Neighbours tie in degree and divide one another, as random vectors would not.
                let mut exponents = pick(source, &known).1;
                for _ in 0..variables.min(2) {
                    exponents[below(source, variables)] = pick(source, &[0, 1, largest]);
                    exponents.swap(below(source, variables), below(source, variables));
                }
                let new = (table.intern(&exponents), exponents);
                let (b, c) = (pick(source, &known), pick(source, &known));
                check_order(&mut table, &naive, [&new, &b, &c]);
                check_arithmetic(&mut table, [&new, &b, &c]);
                known.push(new);
            }
            if below(source, 4) == 0 {
                naive = Naive::new(source, variables);
                table.set_order(naive.forms());
            }
        }
        assert!(!table.overflowed());
    });
}

#[test]
fn an_exponent_of_two_to_the_31_overflows() {
    for sparse in [false, true] {
        let mut table = Monomials::with_form(MonomialOrder::grevlex(2), sparse);
        let (largest, x) = (table.intern(&[(1 << 31) - 1, 1]), table.intern(&[1, 0]));
        assert!(!table.overflowed() && table.may_overflow());
        assert!(!Monomials::new(MonomialOrder::grevlex(2)).may_overflow());
        table.mul(largest, x);
        assert!(table.overflowed());
    }
}

#[test]
fn the_index_agrees_with_a_search() {
    for_seeds(30, |source| {
        let variables = pick(source, &[1, 4, 12, 100]);
        let mut table = Monomials::new(MonomialOrder::grevlex(variables));
        let (mut index, mut leads) = (LeadIndex::default(), Vec::new());
        for _ in 0..60 {
            let mut exponents = vec![0; variables];
            (0..below(source, 5)).for_each(|_| exponents[below(source, variables)] += 1);
            let m = table.intern(&exponents);
            let search = |test: &dyn Fn(Monomial) -> bool| -> Vec<u32> {
                (0..leads.len() as u32)
                    .filter(|&k| test(leads[k as usize]))
                    .collect()
            };
            assert_eq!(index.divisors(&table, m), search(&|g| table.divides(g, m)));
            assert_eq!(index.multiples(&table, m), search(&|g| table.divides(m, g)));
            assert_eq!(index.sharing(&table, m), search(&|g| !table.coprime(g, m)));
            index.push(&table, m);
            leads.push(m);
        }
    });
}

#[test]
fn shared_tables_agree_on_every_number() {
    for_seeds(20, |source| {
        let variables = pick(source, &[1, 3, 9, 20]);
        let order = Naive::new(source, variables).forms();
        let mut first = Monomials::with_form(order, below(source, 2) == 0);
        let mut tables = [first.share(), first.share(), first];
        let mut known = vec![(Monomial::ONE, vec![0; variables])];
        // The tables widen at different times.
        for largest in [2, 2, 3, 70, 40_000].into_iter().flat_map(|e| [e; 12]) {
            let exponents: Vec<u32> = (0..variables)
                .map(|_| pick(source, &[0, 1, largest]))
                .collect();
            known.push((tables[below(source, 3)].intern(&exponents), exponents));
            let (table, (a, x), (b, y)) = (
                &mut tables[below(source, 3)],
                pick(source, &known),
                pick(source, &known),
            );
            table.catch_up();
            let product = table.mul(a, b);
            assert!(table.exponents(product).eq(zip(&x, &y, |x, y| x + y)));
        }
        for table in &mut tables {
            assert!(
                known
                    .iter()
                    .all(|(m, exponents)| table.intern(exponents) == *m)
            );
            table.catch_up();
        }
        assert!(tables.iter().all(|table| table.len() == tables[0].len()));
        let count = tables[1].len();
        tables[0].detached().intern(&vec![5_000_000; variables]);
        tables[1].catch_up();
        assert_eq!(tables[1].len(), count);
    });
}
