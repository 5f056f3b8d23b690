//! Polynomials while they are read. Monomials are sparse, since more variables may yet appear.

use std::collections::HashMap;

use crate::error::Outcome;
use crate::limits::{MAX_EXPONENT, exponent_too_large};
use crate::number::{Arithmetic, Number, Scalars};

/// The position of a variable, or [`SYMBOL`].
pub(crate) type Variable = u32;

/// The ring's own symbol, i or t, which is treated as the last variable.
pub(crate) const SYMBOL: Variable = Variable::MAX;

/// Variables in ascending order, with positive exponents.
pub(crate) type Monomial = Vec<(Variable, u32)>;

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub monomial: Monomial,
    pub number: Number,
}

/// Non-zero terms with distinct monomials, in no order that means anything.
pub(crate) type Sparse = Vec<Term>;

/// The cost of handling a term, beyond that of its number and its variables.
const HANDLING: usize = 64;

impl Term {
    pub fn constant(number: Number) -> Self {
        Self {
            monomial: Vec::new(),
            number,
        }
    }

    /// The cost of keeping the term, which is a multiple of its size in memory.
    pub fn storage(&self) -> usize {
        256 + 16 * (self.monomial.len() + self.number.words())
    }

    pub fn into_sparse(self) -> Sparse {
        if self.number.is_zero() {
            Vec::new()
        } else {
            vec![self]
        }
    }
}

/// The value of a polynomial that is a plain number.
pub(crate) fn as_number(polynomial: &[Term]) -> Option<Number> {
    match polynomial {
        [] => Some(Number::integer(0.into())),
        [term] if term.monomial.is_empty() => Some(term.number.clone()),
        _ => None,
    }
}

impl Arithmetic<'_> {
    /// Restores the invariant of a monomial whose factors were only listed.
    pub fn tidy(&mut self, term: &mut Term, at: usize) -> Outcome<()> {
        self.budget.spend(term.monomial.len(), 4, at)?;
        term.monomial.sort();
        term.monomial.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = kept.1.saturating_add(next.1);
            }
            same
        });
        if term
            .monomial
            .iter()
            .any(|&(_, exponent)| exponent > MAX_EXPONENT)
        {
            return Err(exponent_too_large(at));
        }
        if self.gaussian
            && let Some((SYMBOL, exponent)) = term.monomial.last_mut()
        {
            if *exponent % 4 >= 2 {
                self.negate(&mut term.number, at)?;
            }
            *exponent %= 2;
        }
        term.monomial.retain(|&(_, exponent)| exponent > 0);
        Ok(())
    }

    /// Adds up like terms.
    pub fn collect(&mut self, mut terms: Vec<Term>, at: usize) -> Outcome<Sparse> {
        self.budget.spend(terms.len(), HANDLING, at)?;
        terms.sort_by(|a, b| a.monomial.cmp(&b.monomial));
        let mut sum = Sparse::with_capacity(terms.len());
        for term in terms {
            match sum.last_mut() {
                Some(last) if last.monomial == term.monomial => {
                    last.number = self.add(&last.number, &term.number, at)?;
                }
                _ => sum.push(term),
            }
        }
        sum.retain(|term| !term.number.is_zero());
        Ok(sum)
    }

    pub fn negate_all(&mut self, polynomial: &mut [Term], at: usize) -> Outcome<()> {
        self.budget.spend(polynomial.len(), 4, at)?;
        polynomial
            .iter_mut()
            .try_for_each(|term| self.negate(&mut term.number, at))
    }

    pub fn product(&mut self, left: &[Term], right: &[Term], at: usize) -> Outcome<Sparse> {
        self.budget
            .spend(left.len(), right.len().saturating_mul(HANDLING), at)?;
        let words = |terms: &[Term]| terms.iter().map(|term| term.number.words()).sum();
        self.budget.foresee(words(left), words(right), at)?;
        let mut sum = Sparse::new();
        let mut places: HashMap<Monomial, usize> = HashMap::new();
        let mut term = Term::constant(Number::ONE);
        for a in left {
            for b in right {
                term.number = self.multiply(&a.number, &b.number, at)?;
                term.monomial.clone_from(&a.monomial);
                term.monomial.extend(&b.monomial);
                self.tidy(&mut term, at)?;
                if let Some(&place) = places.get(&term.monomial) {
                    sum[place].number = self.add(&sum[place].number, &term.number, at)?;
                } else {
                    self.budget.store(2 * term.storage(), at)?;
                    places.insert(term.monomial.clone(), sum.len());
                    sum.push(term.clone());
                }
            }
        }
        sum.retain(|term| !term.number.is_zero());
        Ok(sum)
    }

    pub fn power(&mut self, mut base: Sparse, exponent: u32, at: usize) -> Outcome<Sparse> {
        if let [term] = &mut base[..]
            && term.number == Number::ONE
        {
            for (_, own) in &mut term.monomial {
                *own = own.saturating_mul(exponent);
            }
            self.tidy(term, at)?;
            return Ok(base);
        }
        // In characteristic 0 the k-th power of a sum has more than k terms, and the last squaring multiplies them.
        if !matches!(self.scalars, Scalars::Modulo(_))
            && base.len() > 1 + usize::from(self.gaussian)
        {
            let half = exponent as usize / 2;
            self.budget
                .foresee(half, half.saturating_mul(HANDLING), at)?;
        }
        // A squaring is not begun if the later ones look too dear. They are taken to have twice as
        // many terms, or just as many if the characteristic is small enough to cancel some.
        let small = matches!(self.scalars, Scalars::Modulo(n) if *n <= exponent.into());
        let growth = if small { 1 } else { 4 };
        let mut result = vec![Term::constant(Number::ONE)];
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            let products = result.len().saturating_mul(result.len());
            self.budget
                .foresee(products, (1 + growth * bit as usize) * HANDLING, at)?;
            result = self.product(&result, &result, at)?;
            if exponent >> bit & 1 == 1 {
                result = self.product(&result, &base, at)?;
            }
        }
        Ok(result)
    }
}
