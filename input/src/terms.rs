//! Polynomials while they are read. Monomials are sparse, since more variables may yet appear.

use std::collections::HashMap;

use dashu_int::IBig;

use crate::error::{Fault, Outcome};
use crate::limits::{MAX_EXPONENT, exponent_too_large};
use crate::number::{Arithmetic, Number, Scalars};

/// The position of a variable, or [`SYMBOL`].
pub(crate) type Variable = u32;

/// The ring's own symbol, i or t, which is treated as the last variable.
pub(crate) const SYMBOL: Variable = Variable::MAX;

/// The first position of a vector, which is treated as a variable after all others but the symbol.
/// The other positions follow it.
pub(crate) const FIRST_POSITION: Variable = 1 << 31;

/// Variables in ascending order, with positive exponents.
pub(crate) type Monomial = Vec<(Variable, u32)>;

#[derive(Clone, Debug, PartialEq, Eq)]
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

/// An exponent that is too large becomes the largest.
pub(crate) fn exponent(value: &IBig, at: usize) -> Outcome<u32> {
    if *value < IBig::ZERO {
        let remedy = "write a fraction with `/`; for the inverse of x add a variable y and x*y - 1";
        return Err(Fault::new(at, "this exponent is negative", remedy));
    }
    Ok(u32::try_from(value).unwrap_or(u32::MAX))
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

    /// Multiplies in place. The factors of a single term are only listed, so that a long term takes
    /// linear time; it must be tidied afterwards.
    pub fn times(&mut self, product: &mut Sparse, factor: &[Term], at: usize) -> Outcome<()> {
        if let ([term], [other]) = (&mut product[..], factor) {
            if other.number != Number::ONE {
                term.number = self.multiply(&term.number, &other.number, at)?;
            }
            term.monomial.extend(&other.monomial);
            product.retain(|term| !term.number.is_zero());
        } else {
            *product = self.product(product, factor, at)?;
        }
        Ok(())
    }

    /// Divides in place by a polynomial, which must be a number.
    pub fn over(&mut self, dividend: &mut [Term], divisor: &[Term], at: usize) -> Outcome<()> {
        let divisor = as_number(divisor).ok_or_else(|| {
            Fault::new(
                at,
                "only division by a number is possible",
                "multiply the equation by the denominator",
            )
        })?;
        if divisor.is_zero() || matches!(self.scalars, Scalars::Modulo(_)) {
            // Zero has no terms to divide, yet 0/0 is an error too.
            self.divide(&Number::ONE, &divisor, at)?;
        }
        for term in dividend {
            self.budget.spend(1, 64, at)?;
            term.number = self.divide(&term.number, &divisor, at)?;
        }
        Ok(())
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
        if exponent > MAX_EXPONENT {
            return Err(exponent_too_large(at));
        }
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
