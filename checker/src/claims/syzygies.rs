//! The claim `syzygies`: rows vanish, are the stated vectors, and generate all syzygies.

use std::collections::{HashMap, HashSet};

use grobcert_certificates::Row;
use grobcert_certificates::sparse::{Completeness, Polynomial, Step, Syzygies};

use crate::cover;
use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::order::Order;
use crate::kernel::poly::Poly;
use crate::kernel::replay::{Rows, replay};
use crate::kernel::shape::Shape;
use crate::kernel::{Result, each, ensure};

impl Obligations for Syzygies {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape.rows(&self.rows)?;
        shape.vectors(self.vectors.as_deref().unwrap_or_default())?;
        self.complete.iter().try_for_each(|complete| {
            if complete.with_koszul {
                shape.only_ideals()?;
            }
            Order::on(shape.problem, &[], &complete.order)?;
            cover::shape(&complete.cover, shape)
        })
    }

    fn check(&self, context: &Context) -> Result<()> {
        for &row in &self.rows {
            let vanishes = context
                .stated
                .equal(context.values.get(row)?, &Poly::ZERO)?;
            ensure(vanishes, Fault::NotSyzygy(row))?;
        }
        if let Some(complete) = &self.complete {
            check_complete(context, &self.rows, complete)?;
        }
        (self.vectors.iter()).try_for_each(|vectors| check_vectors(context, &self.rows, vectors))
    }
}

/// The theorem's Z generates all syzygies, and what is claimed generates Z.
fn check_complete(context: &Context, rows: &[Row], complete: &Completeness) -> Result<()> {
    let (problem, steps) = (context.problem, context.steps);
    let (first, cover) = (problem.first_rows(), &complete.cover);
    let order = Order::on(problem, &[], &complete.order)?;
    let all_first = cover.roots.len() == first && cover.roots.iter().all(|&row| row < first);
    ensure(all_first, Fault::Roots)?;
    cover::check(context, &order, cover, &[])?;

    let step_of = |row: Row| row.checked_sub(first).map(|at| &steps[at]);
    let (mut generated, mut koszul) = (vec![false; first + steps.len()], HashSet::new());
    for &row in rows {
        generated[row] = true;
        if let Some(&Step::Koszul(a, b)) = step_of(row) {
            koszul.insert((a.min(b), a.max(b)));
        }
    }
    // The Koszul syzygies of the generators generate that of any two rows.
    let generators = if complete.with_koszul {
        0
    } else {
        problem.generators.len()
    };
    let mut pairs = (0..generators).flat_map(|b| (0..b).map(move |a| (a, b)));
    let missing = pairs.find(|pair| !koszul.contains(pair));
    let unclaimed = missing.map(|(a, b)| Fault::KoszulNotClaimed(a, b));
    if let Some(fault) = unclaimed.filter(|_| cover.unlisted_koszul) {
        return Err(fault.into());
    }
    for (row, step) in (first..).zip(steps) {
        generated[row] |= match step {
            Step::Koszul(..) => unclaimed.is_none(),
            _ => step.operands().all(|operand| generated[operand]),
        };
    }
    cover.syzygies.iter().try_for_each(|&row| {
        let fault = unclaimed.filter(|_| matches!(step_of(row), Some(Step::Koszul(..))));
        ensure(
            generated[row],
            fault.unwrap_or(Fault::SyzygyNotClaimed(row)),
        )
    })
}

/// The vectors are the rows that are not zero, written out. Steps are linear, so replaying them from
/// one coordinate of the unit vectors gives that coordinate of every row.
fn check_vectors(context: &Context, rows: &[Row], vectors: &[Vec<Polynomial>]) -> Result<()> {
    let (space, values, problem) = (&context.stated, &context.values, context.problem);
    let (budget, charge) = (space.scalars.budget, space.scalars.budget.charge());
    let koszul = |rows: &Rows, a: Row, b: Row| {
        let minus_b = space.sum(&[(&space.integer(-1)?, rows.get(b)?)])?;
        space.sum(&[(values.get(b)?, rows.get(a)?), (values.get(a)?, &minus_b)])
    };
    let coordinate = |k: usize| {
        budget.poll()?;
        let mut first = vec![Poly::ZERO; problem.first_rows()];
        first[k] = space.integer(1)?;
        let replayed = replay(space, first, context.steps, rows, &koszul)?;
        let mut non_zero = HashMap::new();
        for &row in rows {
            let poly = replayed.get(row)?;
            if !poly.is_zero() {
                charge.add(poly.bytes())?;
                non_zero.insert(row, poly.clone());
            }
        }
        Ok(non_zero)
    };
    let coordinates = crate::threads::map(problem.generators.len(), &coordinate)?;
    let non_zero: HashSet<_> = coordinates.iter().flat_map(HashMap::keys).collect();
    let written: Vec<_> = rows.iter().filter(|row| non_zero.contains(row)).collect();
    ensure(written.len() == vectors.len(), Fault::VectorCount)?;
    let zero = Poly::ZERO;
    each(written.len(), &|at| {
        for (entry, coordinate) in vectors[at].iter().zip(&coordinates) {
            let computed = coordinate.get(written[at]).unwrap_or(&zero);
            ensure(
                space.equal(&space.load(&entry.0)?, computed)?,
                Fault::Vector(*written[at]),
            )?;
        }
        Ok(())
    })
}
