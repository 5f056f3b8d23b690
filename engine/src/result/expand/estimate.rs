//! What an expansion will take, in either direction. A polynomial is bounded by the products that
//! make it, and by the monomials up to its degree.

use grobcert_certificates::Row;

use crate::ideal::Ideal;
use crate::monomial::Monomial;
use crate::steps::Step;
use crate::sum::Domain;

/// The bounds are rough, so the backward way must promise to be this many times as cheap.
const MARGIN: f64 = 4.0;
/// Its estimate may take this share of the forward work.
const SHARE: f64 = 1e-3;

pub(super) struct Estimate {
    /// In the result.
    pub(super) terms: f64,
    /// Products of a term and a word of a step's coefficient.
    work: f64,
    /// The terms in the steps.
    summands: usize,
}

/// A degree and a number of terms.
type Size = (u64, f64);

impl<R: Domain> Ideal<R> {
    /// Gives each term of a step: its degree, the words of its coefficient, and the row that it multiplies.
    fn summands(&self, step: &Step<R>, visit: &mut dyn FnMut(u64, f64, Row)) {
        let (ring, monomials) = (&*self.ws.ring, &self.ws.monomials);
        let mut term = |t: Monomial, c: &R::Element, row: Row| {
            visit(monomials.degree(t), ring.words(c).max(1) as f64, row);
        };
        match step {
            Step::Sum(summands) => {
                (summands.iter()).for_each(|s| term(s.monomial, &s.coefficient, s.row as Row));
            }
            Step::Koszul(a, b) => {
                a.value().terms().for_each(|(t, c)| term(t, c, b.row));
                b.value().terms().for_each(|(t, c)| term(t, c, a.row));
            }
        }
    }

    /// The monomials up to a degree. The binomial coefficient is symmetric, and infinite here after
    /// 1024 factors.
    fn dense(&self, degree: u64) -> f64 {
        let variables = self.ws.monomials.order().positions().start as u64;
        (1..=variables.min(degree).min(1024))
            .map(|k| 1.0 + variables.max(degree) as f64 / k as f64)
            .product()
    }

    pub(super) fn forward_estimate(&self, rows: &[Row], last_use: &[Option<Row>]) -> Estimate {
        let steps = &self.ws.steps;
        let (mut sizes, mut work, mut summands) = (vec![(0, 1.0); steps.rows()], 0.0, 0);
        for (row, step) in (steps.generators..).zip(&steps.steps) {
            if last_use[row].is_none() {
                continue;
            }
            let (mut degree, mut terms): Size = (0, 0.0);
            self.summands(step, &mut |by, words, used| {
                degree = degree.max(sizes[used].0 + by);
                terms += sizes[used].1;
                work += words * sizes[used].1;
                summands += 1;
            });
            sizes[row] = (degree, terms.min(self.dense(degree) * self.rank() as f64));
        }
        Estimate {
            terms: rows.iter().map(|&row| sizes[row].1).sum(),
            work,
            summands,
        }
    }

    /// Late steps tend to have long coefficients. Going forward these meet the longest polynomials,
    /// and going backward the shortest.
    pub(super) fn is_cheaper_backward(&self, rows: &[Row], forward: &Estimate) -> bool {
        let (steps, mut work) = (&self.ws.steps, 0.0);
        let visits = rows.len() as f64 * (steps.rows() + forward.summands) as f64;
        visits < SHARE * forward.work
            && rows.iter().all(|&result| {
                let mut sizes: Vec<Size> = vec![(0, 0.0); result + 1];
                sizes[result].1 = 1.0;
                for row in (steps.generators..=result).rev() {
                    let (degree, terms) = sizes[row];
                    if terms > 0.0 {
                        let terms = terms.min(self.dense(degree));
                        let step = &steps.steps[row - steps.generators];
                        self.summands(step, &mut |by, words, used| {
                            sizes[used] = (sizes[used].0.max(degree + by), sizes[used].1 + terms);
                            work += words * terms;
                        });
                    }
                }
                MARGIN * work < forward.work
            })
    }
}
