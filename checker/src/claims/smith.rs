//! Replays elementary steps on a sparse integer matrix, and reads off its invariant factors.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use grobcert_certificates::sparse::Elementary;
use num_bigint::BigInt;

use crate::budget::Charge;
use crate::fault::Fault;
use crate::kernel::domain::{Domain, Number};
use crate::kernel::scalars::{bytes, product};
use crate::kernel::{Result, ensure};

const ROWS: usize = 0;
const COLUMNS: usize = 1;
/// What the tables take for an entry, apart from its integer.
const ENTRY_BYTES: usize = 96;

/// Whether a step works on rows or on columns, and on which two.
fn lines(step: &Elementary) -> Result<(usize, usize, usize)> {
    match *step {
        Elementary::AddRow(u, v, _) | Elementary::MixRows(u, v, _) => Ok((ROWS, u, v)),
        Elementary::AddColumn(u, v, _) | Elementary::MixColumns(u, v, _) => Ok((COLUMNS, u, v)),
        _ => Err(Fault::Unknown.into()),
    }
}

/// The steps fit a matrix with so many rows and columns.
pub(super) fn shape(steps: &[Elementary], size: [usize; 2]) -> Result<()> {
    steps.iter().enumerate().try_for_each(|(at, step)| {
        let (axis, u, v) = lines(step)?;
        ensure(u != v && u.max(v) < size[axis], Fault::Elementary(at))
    })
}

pub(super) struct Matrix<'a> {
    /// Those that are not zero, by row and column.
    entries: HashMap<[usize; 2], BigInt>,
    /// For each row, and for each column, where it has entries.
    support: [Vec<BTreeSet<usize>>; 2],
    domain: &'a dyn Domain,
    charge: Charge<'a>,
}

impl<'a> Matrix<'a> {
    pub fn zero(size: [usize; 2], domain: &'a dyn Domain) -> Self {
        Self {
            entries: HashMap::new(),
            support: size.map(|count| vec![BTreeSet::new(); count]),
            domain,
            charge: domain.scalars().budget.charge(),
        }
    }

    /// Sets an entry that is zero so far.
    pub fn put(&mut self, [row, column]: [usize; 2], value: BigInt) -> Result<()> {
        if value != BigInt::ZERO {
            self.charge.add(ENTRY_BYTES + bytes(&value))?;
            self.support[ROWS][row].insert(column);
            self.support[COLUMNS][column].insert(row);
            self.entries.insert([row, column], value);
        }
        self.domain.scalars().budget.poll()
    }

    /// An entry, which is zero afterwards.
    fn take(&mut self, [row, column]: [usize; 2]) -> BigInt {
        let Some(value) = self.entries.remove(&[row, column]) else {
            return BigInt::ZERO;
        };
        self.charge.remove(ENTRY_BYTES + bytes(&value));
        self.support[ROWS][row].remove(&column);
        self.support[COLUMNS][column].remove(&row);
        value
    }

    fn apply(&mut self, at: usize, step: &Elementary) -> Result<()> {
        let ((axis, u, v), budget) = (lines(step)?, self.domain.scalars().budget);
        let place = |line, k| if axis == ROWS { [line, k] } else { [k, line] };
        let times = |a: &BigInt, b: &BigInt| product(a, b, budget);
        budget.poll()?;
        match step {
            Elementary::AddRow(.., c) | Elementary::AddColumn(.., c) => {
                let c = BigInt::from(c);
                for k in Vec::from_iter(self.support[axis][v].iter().copied()) {
                    let sum = times(&c, &self.entries[&place(v, k)])? + self.take(place(u, k));
                    self.put(place(u, k), sum)?;
                }
            }
            Elementary::MixRows(.., mix) | Elementary::MixColumns(.., mix) => {
                let [a, b, c, d] = mix.each_ref().map(BigInt::from);
                let determinant = times(&a, &d)? - times(&b, &c)?;
                ensure(determinant.bits() == 1, Fault::NotUnimodular(at))?;
                for k in &self.support[axis][u] | &self.support[axis][v] {
                    let (x, y) = (self.take(place(u, k)), self.take(place(v, k)));
                    self.put(place(u, k), times(&a, &x)? + times(&b, &y)?)?;
                    self.put(place(v, k), times(&c, &x)? + times(&d, &y)?)?;
                }
            }
            _ => return Err(Fault::Unknown.into()),
        }
        Ok(())
    }

    /// Those above 1, each with the number of times that it comes.
    pub fn invariant_factors(mut self, steps: &[Elementary]) -> Result<BTreeMap<BigInt, usize>> {
        (steps.iter().enumerate()).try_for_each(|(at, step)| self.apply(at, step))?;
        let is_diagonal = self.support.iter().flatten().all(|line| line.len() <= 1);
        ensure(is_diagonal, Fault::NotDiagonal)?;
        let (domain, mut chain) = (self.domain, BTreeMap::<BigInt, usize>::new());
        for entry in self.entries.into_values() {
            // Z/a + Z/b is Z/lcm + Z/gcd. The gcd moves down the chain, past the other copies of a.
            let mut carried = domain.normal(&Number::integer(entry))?;
            for (factor, times) in std::mem::take(&mut chain).into_iter().rev() {
                domain.scalars().budget.poll()?;
                let factor = Number::integer(factor);
                let lcm = domain.mul(&factor, &domain.complement(&factor, &carried)?)?;
                carried = domain.gcd(&factor, &carried)?;
                *chain.entry(lcm.constant).or_default() += 1;
                if times > 1 {
                    *chain.entry(factor.constant).or_default() += times - 1;
                }
            }
            if carried != Number::ONE {
                *chain.entry(carried.constant).or_default() += 1;
            }
        }
        Ok(chain)
    }
}
