//! The Hilbert series of a monomial ideal, by Bigatti's pivot algorithm.

use dashu_int::IBig;
use grobcert_engine::Error;

use super::integer;
use super::meter::Meter;
use super::monomial::{Factors, degree, exponent, minimal, quotient};
use super::parts::{Memo, Part, split};

/// A polynomial in t: its exponents, ascending, with coefficients that are not zero. It is sparse
/// because the degrees of a few generators may be in the billions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Numerator(pub(super) Vec<(u128, IBig)>);

impl Numerator {
    fn one() -> Self {
        Self(vec![(0, IBig::ONE)])
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|term| 24 + integer::bytes(&term.1)).sum()
    }

    /// This plus the terms of c·t^shift·other whose degree is at most `top`.
    pub(super) fn plus(
        self,
        c: &IBig,
        shift: u128,
        other: &Self,
        top: u128,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        meter.touch(self.bytes() + 2 * other.bytes())?;
        let shifted = other.0.iter().map(|(power, b)| (power + shift, b));
        let sum = integer::add_multiple(self.0, c, shifted.take_while(|term| term.0 <= top));
        if sum.len() > MOST_COEFFICIENTS {
            return Err(too_long());
        }
        Ok(Self(sum))
    }

    fn times(&self, other: &Self, top: u128, meter: &mut Meter) -> Result<Self, Error> {
        let (short, long) = match self.0.len() < other.0.len() {
            true => (self, other),
            false => (other, self),
        };
        let add = |sum: Self, (power, c): &(u128, IBig)| sum.plus(c, *power, long, top, meter);
        short.0.iter().try_fold(Self::default(), add)
    }
}

/// The longest polynomial in t that is held.
pub(super) const MOST_COEFFICIENTS: usize = 1 << 24;

pub(super) fn too_long() -> Error {
    Error::TooLarge(format!(
        "the Hilbert series needs more than {MOST_COEFFICIENTS} coefficients, which is the limit"
    ))
}

type Ideal = Part<(u32, u32)>;

/// Tasks take their operands from a stack of numerators, and leave their result there.
enum Task {
    /// That of these minimal generators, none of which is 1, in variables with these weights.
    Split(Vec<Factors>, Vec<u32>),
    /// That of a connected ideal.
    Pivot(Ideal),
    /// That of this ideal I, from those of I + (p) and I : p, where p has this degree.
    Join(Ideal, u128),
    Multiply,
}

/// The series of the monomials that none of these divides, times the product of the 1 − t^w for the
/// weights w of the variables, without the terms whose degree is above `top`.
pub(super) fn numerator(
    generators: Vec<Factors>,
    weights: &[u32],
    top: u128,
    meter: &mut Meter,
) -> Result<Numerator, Error> {
    if generators.iter().any(Vec::is_empty) {
        return Ok(Numerator::default());
    }
    let mut tasks = vec![Task::Split(minimal(generators, meter)?, weights.to_vec())];
    let (mut values, mut memo) = (Values(Vec::new()), Memo::<_, Numerator>::new());
    while let Some(task) = tasks.pop() {
        let value = match task {
            Task::Split(generators, weights) => {
                for part in split(generators, &weights) {
                    meter.hold(part.bytes())?;
                    tasks.extend([Task::Multiply, Task::Pivot(part)]);
                }
                Numerator::one()
            }
            Task::Pivot(ideal) => {
                let value = match (&ideal.lists[..], memo.get(&ideal)) {
                    ([m], _) => {
                        let degree = degree(m.iter().copied(), &ideal.weights);
                        Numerator(vec![(0, IBig::ONE), (degree, IBig::NEG_ONE)])
                    }
                    (_, Some(known)) => known.clone(),
                    (_, None) => {
                        tasks.extend(pivot(ideal, meter)?);
                        continue;
                    }
                };
                meter.release(ideal.bytes());
                value
            }
            Task::Join(ideal, degree) => {
                let (quotient, sum) = (values.pop(meter), values.pop(meter));
                let value = sum.plus(&IBig::ONE, degree, &quotient, top, meter)?;
                meter.release(2 * ideal.bytes());
                memo.insert(ideal, value.clone(), value.bytes(), meter)?;
                value
            }
            Task::Multiply => values.pop(meter).times(&values.pop(meter), top, meter)?,
        };
        meter.hold(value.bytes())?;
        values.0.push(value);
    }
    Ok(values.pop(meter))
}

struct Values(Vec<Numerator>);

impl Values {
    fn pop(&mut self, meter: &mut Meter) -> Numerator {
        let value = self.0.pop().expect("a task comes after its operands");
        meter.release(value.bytes());
        value
    }
}

/// The tasks, last first, for N(I) = N(I + (p)) + t^deg p · N(I : p). The pivot p is the median power
/// of one variable in the generators that hold another, so it is outside I and is not 1.
fn pivot(ideal: Ideal, meter: &mut Meter) -> Result<[Task; 3], Error> {
    meter.hold(ideal.bytes())?;
    let (variable, generators) = (ideal.branching_variable(), &ideal.lists);
    let mixed = generators.iter().filter(|m| m.len() > 1);
    let mut exponents: Vec<_> = mixed
        .map(|m| exponent(m, variable))
        .filter(|&e| e > 0)
        .collect();
    exponents.sort_unstable();
    let p = (variable, exponents[exponents.len() / 2]);

    let outside = generators.iter().filter(|m| exponent(m, variable) < p.1);
    let sum = outside.cloned().chain([vec![p]]).collect();
    let quotient = minimal(
        generators.iter().map(|m| quotient(m, &[p])).collect(),
        meter,
    )?;
    let [sum, quotient] =
        [sum, quotient].map(|ideal_of| Task::Split(ideal_of, ideal.weights.clone()));
    let degree = degree([p], &ideal.weights);
    Ok([Task::Join(ideal, degree), quotient, sum])
}
