//! The relations between the generating monomials.

use std::collections::{BTreeMap, HashMap, HashSet};

use dashu_int::IBig;
use grobcert_certificates::sparse::{OrderedBasis, Polynomial, Term};
use grobcert_certificates::{Block, Order};
use grobcert_engine::Error;

use super::Piece;
use super::matrix::Line;
use crate::invariants::meter::Meter;
use crate::invariants::monomial::{self, Divisors, Factors, factors};
use crate::invariants::{integer, leads};

/// Each takes some hundred bytes at least.
const MOST_RELATIONS: usize = 1 << 22;

/// For each bound monomial of the piece, ascending, its relation and its row of the matrix.
pub(super) fn presentation(
    basis: &OrderedBasis,
    piece: &Piece,
    meter: &mut Meter,
) -> Result<(Vec<Polynomial>, Vec<Line>), Error> {
    let division = Division::new(basis);
    let mut bound = division.bound(piece, meter)?;
    bound.sort_by_cached_key(|m| key(&basis.order, m));
    let relations = bound.iter().map(|m| division.relation(m, meter));
    let relations: Vec<_> = relations.collect::<Result<_, _>>()?;

    let monomials = relations
        .iter()
        .flat_map(|f| &f.0)
        .map(|term| &term.monomial);
    let mut monomials: Vec<_> = monomials.collect::<HashSet<_>>().into_iter().collect();
    monomials.sort_by_cached_key(|m| key(&basis.order, &factors(m)));
    let columns: HashMap<_, _> = monomials.into_iter().zip(0..).collect();
    let entry = |term: &Term| {
        (
            columns[&term.monomial],
            integer::coefficient(&term.coefficient),
        )
    };
    let rows = relations
        .iter()
        .map(|f| f.0.iter().rev().map(entry).collect());
    let rows = rows.collect();
    Ok((relations, rows))
}

struct Division<'a> {
    basis: &'a OrderedBasis,
    leads: Vec<(IBig, Factors)>,
    divisors: Divisors,
}

/// Terms by the keys of their monomials.
type Sum = BTreeMap<Vec<i128>, (Factors, IBig)>;

impl<'a> Division<'a> {
    fn new(basis: &'a OrderedBasis) -> Self {
        let read = |lead: &Term| {
            (
                integer::coefficient(&lead.coefficient),
                factors(&lead.monomial),
            )
        };
        let leads: Vec<_> = leads(&basis.basis).map(read).collect();
        let mut divisors = Divisors::new();
        for (at, (_, m)) in leads.iter().enumerate() {
            divisors.insert(m, at);
        }
        Self {
            basis,
            leads,
            divisors,
        }
    }

    /// An element with the least leading coefficient at m, and the shortest of those.
    fn reducer(&self, m: &Factors) -> Option<usize> {
        let length = |at: usize| self.basis.basis.elements[at].polynomial.0.len();
        self.divisors
            .of(m)
            .min_by_key(|&at| (&self.leads[at].0, length(at)))
    }

    /// The bound monomials. Each is reached from the first leading monomial that divides it, by
    /// raising one variable after the other.
    fn bound(&self, piece: &Piece, meter: &mut Meter) -> Result<Vec<Factors>, Error> {
        let is_monic = |at: usize| self.leads[at].0.is_one();
        let variables = 0..piece.weights.len() as u32;
        let variables: Vec<_> = variables
            .filter(|&v| !self.divisors.of(&[(v, 1)]).any(is_monic))
            .collect();
        let mut bound = Vec::new();
        for (lead, (_, m)) in self.leads.iter().enumerate() {
            let fits = |m: &Factors| {
                !piece.is_beyond(m) && !self.divisors.of(m).any(|at| at < lead || is_monic(at))
            };
            // A monomial, with the variables that may still be raised in it.
            let mut open: Vec<_> = fits(m)
                .then(|| (m.clone(), &variables[..]))
                .into_iter()
                .collect();
            while let Some((m, free)) = open.pop() {
                meter.spend(64 * m.len())?;
                let missing = piece
                    .degree
                    .map(|degree| degree - piece.degree_of(&m) as u32);
                match (free, missing) {
                    ([], None) | (_, Some(0)) if bound.len() == MOST_RELATIONS => {
                        return Err(Error::TooLarge(format!(
                            "the group has more than {MOST_RELATIONS} relations, which is the limit"
                        )));
                    }
                    ([], None) | (_, Some(0)) => {
                        meter.hold(48 + size_of_val(&m[..]))?;
                        bound.push(m);
                    }
                    ([], Some(_)) => {}
                    (&[variable, ref later @ ..], _) => {
                        // The last variable has to make up the degree.
                        let all = missing.filter(|_| later.is_empty());
                        let step =
                            all.map_or(1, |all| all.div_ceil(piece.weights[variable as usize]));
                        let raised = monomial::product(&m, [(variable, step)])?;
                        open.extend(fits(&raised).then_some((raised, free)));
                        open.push((m, later));
                    }
                }
            }
        }
        Ok(bound)
    }

    /// The member with the least leading term at m whose other coefficients are least remainders.
    fn relation(&self, m: &Factors, meter: &mut Meter) -> Result<Polynomial, Error> {
        let (first, mut sum) = (self.reducer(m).expect("m is bound"), Sum::new());
        let term = |m: &Factors, c: IBig| Term {
            coefficient: integer::encode(c).into(),
            monomial: m.iter().copied().collect(),
        };
        let mut terms = vec![term(m, self.leads[first].0.clone())];
        self.add_tail(&mut sum, &IBig::ONE, m, first, meter)?;
        while let Some((key, (m, mut c))) = sum.pop_last() {
            meter.release(bytes(&key));
            if let Some(at) = self.reducer(&m) {
                let factor = -integer::nearest_quotient(&c, &self.leads[at].0);
                if !factor.is_zero() {
                    c += &factor * &self.leads[at].0;
                    self.add_tail(&mut sum, &factor, &m, at, meter)?;
                }
            }
            if !c.is_zero() {
                meter.hold(size_of::<Term>() + integer::bytes(&c))?;
                terms.push(term(&m, c));
            }
        }
        Ok(Polynomial(terms))
    }

    /// Adds all but the first term of the multiple of an element that has this factor and is led by m.
    fn add_tail(
        &self,
        sum: &mut Sum,
        factor: &IBig,
        m: &Factors,
        element: usize,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        let shift = monomial::quotient(m, &self.leads[element].1);
        for term in &self.basis.basis.elements[element].polynomial.0[1..] {
            let m = monomial::product(&shift, term.monomial.factors())?;
            let (key, mut new) = (key(&self.basis.order, &m), 0);
            let entry = sum.entry(key).or_insert_with_key(|key| {
                new = bytes(key);
                (m, IBig::ZERO)
            });
            entry.1 += factor * integer::coefficient(&term.coefficient);
            meter.hold(new)?;
            meter.spend(integer::bytes(&entry.1))?;
        }
        Ok(())
    }
}

/// About the size of a term of a sum.
fn bytes(key: &[i128]) -> usize {
    128 + 2 * size_of_val(key)
}

/// Keys compare as their monomials do in the order.
fn key(order: &Order, mut m: &[(u32, u32)]) -> Vec<i128> {
    let (mut key, mut start) = (Vec::with_capacity(2 * m.len() + 3), 0);
    for block in &order.0 {
        let end = start + block.variables();
        let own;
        (own, m) = m.split_at(m.partition_point(|x| (x.0 as usize) < end));
        let own = own
            .iter()
            .map(|&(v, e)| ((v as usize - start) as i128, i128::from(e)));
        if let Block::Weights(weights) = block {
            key.push(
                own.clone()
                    .map(|(v, e)| i128::from(weights[v as usize]) * e)
                    .sum(),
            );
        }
        if !matches!(block, Block::Lex(_)) {
            key.push(own.clone().map(|x| x.1).sum());
        }
        match block {
            Block::Lex(_) | Block::Deglex(_) => key.extend(own.flat_map(|(v, e)| [-v, e])),
            _ => key.extend(own.rev().flat_map(|(v, e)| [-v, -e])),
        }
        key.push(i128::MIN);
        start = end;
    }
    key
}
