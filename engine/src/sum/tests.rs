//! Every accumulator against the plain one.

use dashu_int::IBig;
use quickcheck::Gen;

use super::{Accumulator, Addend, Domain, Plain, Sum};
use crate::monomial::{Monomial, MonomialOrder, Monomials};
use crate::polynomial::Polynomial;
use crate::ring::samples::{
    Sample, below, for_every_ring, for_seeds, long_integer, pick, word_fields,
};
use crate::ring::{Arithmetic, Fraction, Integers, Pid, Rationals};

/// Two lanes of a ring's accumulator, whose sum must be what the plain one holds.
struct Trial<R: Domain> {
    ring: R,
    lanes: [R::Accumulator; 2],
    plain: Plain<R>,
    cells: usize,
}

impl<R: Domain> Trial<R> {
    fn new(ring: R) -> Self {
        Self {
            ring,
            lanes: Default::default(),
            plain: Plain::default(),
            cells: 0,
        }
    }

    /// Adds the factor times the row from its position `first` on, so many times.
    fn add(
        &mut self,
        lane: usize,
        factor: &R::Element,
        row: &[R::Element],
        (first, cells): (usize, &[u32]),
        times: usize,
    ) {
        let (ring, terms) = (&self.ring, first..first + cells.len());
        self.cells = cells
            .iter()
            .fold(self.cells, |most, &cell| most.max(cell as usize + 1));
        self.lanes[lane].reserve(ring, self.cells);
        self.plain.reserve(ring, self.cells);
        let packed = R::Accumulator::pack(ring, row);
        for _ in 0..times {
            self.lanes[lane].add_multiple(ring, factor, (row, &packed), terms.clone(), cells);
            self.plain
                .add_multiple(ring, factor, (row, &()), terms.clone(), cells);
        }
    }

    fn compare(&mut self, cell: u32) {
        let ring = &self.ring;
        self.lanes
            .iter_mut()
            .for_each(|lane| lane.reserve(ring, self.cells));
        let [a, b] = self.lanes.each_mut().map(|lane| lane.take(ring, cell));
        assert_eq!(ring.add(&a, &b), self.plain.take(ring, cell));
        assert!(
            self.lanes
                .iter_mut()
                .all(|lane| ring.is_zero(&lane.take(ring, cell)))
        );
    }

    fn finish(&mut self) {
        let (ring, cells) = (&self.ring, Vec::from_iter(0..self.cells as u32));
        let [a, b] = self.lanes.each_mut().map(|lane| {
            lane.reserve(ring, self.cells);
            lane.take_all(ring, &cells)
        });
        let sums = Vec::from_iter(a.iter().zip(&b).map(|(a, b)| ring.add(a, b)));
        assert_eq!(sums, self.plain.take_all(ring, &cells));
        cells.into_iter().for_each(|cell| self.compare(cell));
        self.lanes.iter_mut().for_each(Accumulator::reset);
        self.cells = 0;
    }

    /// Additions, removals and resets in any order.
    fn shuffle(&mut self, source: &mut Gen, steps: usize, sample: impl Fn(&mut Gen) -> R::Element) {
        for _ in 0..steps {
            let row: Vec<_> = (0..=below(source, 5)).map(|_| sample(source)).collect();
            let first = below(source, row.len());
            let mut unused: Vec<u32> = (0..(row.len() + below(source, 4)) as u32).collect();
            let cells: Vec<u32> = (0..below(source, row.len() - first + 1))
                .map(|_| unused.swap_remove(below(source, unused.len())))
                .collect();
            let (lane, factor) = (below(source, 2), sample(source));
            self.add(lane, &factor, &row, (first, &cells), 1);
            match (below(source, 16), cells.first()) {
                (0, _) => self.finish(),
                (1..=3, Some(&cell)) => self.compare(cell),
                (7, _) => self.add(0, &self.ring.neg(&factor), &row, (first, &cells), 1),
                _ => {}
            }
        }
        self.finish();
    }
}

for_every_ring!(agrees_with_plain);

fn agrees_with_plain<R: Sample + Domain>(ring: R) {
    for_seeds(40, move |source| {
        Trial::new(ring.clone()).shuffle(source, 24, |source| ring.sample(source));
    });
}

#[test]
fn long_integers_agree_with_plain() {
    for_seeds(20, |source| {
        Trial::new(Integers).shuffle(source, 12, |source| {
            let words = pick(source, &[0, 1, 7, 30, 110, 320, 330, 400]);
            long_integer(source, words)
        });
    });
}

/// So many digits of 27 bits, each as far from zero as a digit can be.
fn extreme(digits: usize, digit: i64) -> IBig {
    (0..digits).fold(IBig::ZERO, |value, _| (value << 27) + digit)
}

#[test]
fn limbs_carry_before_they_overflow() {
    for (digits, times) in [
        (1, 20_000),
        (2, 20_000),
        (4, 5_000),
        (5, 5_000),
        (60, 200),
        (767, 8),
    ] {
        let (high, low) = (extreme(digits, (1 << 26) - 1), extreme(digits, -(1 << 26)));
        let row = [high.clone(), -&high, low.clone(), IBig::ONE];
        let mut trial = Trial::new(Integers);
        for (lane, factor) in [(0, &high), (1, &low), (1, &high), (0, &low)] {
            trial.add(lane, factor, &row, (0, &[3, 0, 2, 1]), times);
        }
        trial.finish();
    }
}

/// The products just fill a word, or just miss it, before the limbs take over.
#[test]
fn words_give_way_to_limbs_before_they_overflow() {
    let row = [(1 << 26) - 1, 1 - (1 << 26), 1].map(IBig::from);
    for (bits, sign) in (30..64).flat_map(|bits| [(bits, 1), (bits, -1)]) {
        let (factor, mut trial) = (((IBig::ONE << bits) - 1) * sign, Trial::new(Integers));
        trial.add(0, &factor, &row, (0, &[2, 0, 1]), 300);
        trial.add(1, &factor, &row[2..], (0, &[1]), 300);
        trial.finish();
    }
}

#[test]
fn word_residues_are_reduced_before_they_overflow() {
    for field in word_fields() {
        let (largest, mut trial) = (field.neg(&1), Trial::new(field));
        for lane in [0, 1] {
            trial.add(lane, &largest, &[largest], (0, &[0]), 100);
        }
        trial.finish();
    }
}

#[test]
fn unrelated_denominators_stay_apart() {
    let reciprocal = |k: usize| Fraction::new(&IBig::ONE, &((IBig::ONE << 60) + k));
    let row: Vec<Fraction> = (0..100).map(reciprocal).collect();
    let pack = <Rationals as Domain>::Accumulator::pack;
    assert!(pack(&Rationals, &row).is_none() && pack(&Rationals, &row[..10]).is_some());
    let (cells, mut trial) = (Vec::from_iter(0..98), Trial::new(Rationals));
    for (k, factor) in row.iter().enumerate() {
        trial.add(k % 2, factor, &row[..3], (0, &cells[k % 5..][..3]), 1);
        if k % 33 == 0 {
            trial.add(k % 2, factor, &row, (2, &cells), 1);
        }
    }
    trial.finish();
}

#[test]
fn fractions_are_scaled_in_place() {
    for_seeds(40, |source| {
        let mut trial = Trial::new(Rationals);
        let sample = |source: &mut Gen| {
            let mut integer = || {
                let words = pick(source, &[1, 1, 3, 40]);
                long_integer(source, words) * 6 + IBig::from(pick(source, &[1, 2, 3]))
            };
            Fraction::new(&integer(), &integer())
        };
        for _ in 0..4 {
            let row: Vec<_> = (0..3).map(|_| sample(source)).collect();
            trial.add(0, &sample(source), &row, (0, &[2, 0, 1]), 1);
            let unit = sample(source);
            assert!(trial.lanes[0].scale(&Rationals, &unit));
            let products = Vec::from_iter(trial.plain.0.iter().map(|c| Rationals.mul(c, &unit)));
            Rationals.scale_all(&mut trial.plain.0.iter_mut(), &unit);
            assert_eq!(trial.plain.0, products);
        }
        trial.finish();
    });
}

/// Ranks are made anew on the way, so monomials with and without one meet in the queue.
#[test]
fn a_sum_yields_its_terms_from_the_top() {
    for_seeds(10, |source| {
        let (ring, variables) = (Integers, pick(source, &[2, 4, 30]));
        let mut table = Monomials::new(MonomialOrder::grevlex(variables));
        let mut sum = Sum::default();
        for round in 0..60 {
            let term = |source: &mut Gen| {
                let mut exponents = vec![0; variables];
                for _ in 0..2 {
                    exponents[below(source, variables)] = below(source, 3 + round) as u32;
                }
                (ring.sample(source), exponents)
            };
            if round % 7 == 6 {
                let mut ranks = Default::default();
                table.update_ranks(&mut ranks, 1 << 24);
                assert_eq!(table.len(), ranks.len());
            }
            sum.renew(&mut table);
            let mut expected = Vec::new();
            for _ in 0..below(source, 12) {
                let terms: Vec<_> = (0..below(source, 40)).map(|_| term(source)).collect();
                let f = Addend::new(
                    &ring,
                    Polynomial::from_terms(&ring, &mut table, terms).unwrap(),
                );
                let ((factor, t), first) = (term(source), below(source, 2).min(f.len()));
                let t: Monomial = table.intern(&t);
                sum.add_multiple(&ring, &mut table, (&factor, t), (&f, first));
                for (m, c) in f.terms().skip(first) {
                    let product = table.mul(t, m);
                    expected.push((c * &factor, Vec::from_iter(table.exponents(product))));
                }
            }
            let expected = Polynomial::from_terms(&ring, &mut table, expected).unwrap();
            let found = std::iter::from_fn(|| sum.pop(&ring, &table)).filter(|(_, c)| !c.is_zero());
            assert!(found.eq(expected.terms().map(|(m, c)| (m, c.clone()))));
        }
    });
}
