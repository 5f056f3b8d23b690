//! Computations over a ring of your own, which implements [`Pid`].
//!
//! Every algorithm, order and option applies, but there is no certificate: the checker knows only
//! the rings of [`Ring`](grobcert_certificates::Ring). The results are right if the ring keeps the
//! promises of [`Pid`]; if it does not, a computation may also panic or fail to end.
//!
//! The example `localised` does this for the integers localised at a prime.

use std::cmp::Ordering;
use std::sync::Arc;

use grobcert_certificates::{Order, Row};

use crate::algorithm::Usage;
use crate::ideal::Ideal;
use crate::monomial::{MonomialOrder, Monomials};
use crate::polynomial::Polynomial;
use crate::ring::{Arithmetic, Pid};
use crate::sum::{Domain, Plain};
use crate::{Error, Options};

/// A polynomial: coefficients, each with one exponent for every variable of the order.
///
/// In an argument the terms may come in any order, repeat a monomial, or be zero. In a result they
/// descend and are not zero.
pub type Terms<R> = Vec<(<R as Pid>::Element, Vec<u32>)>;

/// A polynomial for each generator.
pub type Vector<R> = Vec<Terms<R>>;

/// A polynomial, and the vector that combines the generators into it.
pub type Combination<R> = (Terms<R>, Vector<R>);

/// The reduced strong Gröbner basis, ascending. Its leading terms are unique, and so are its tails if
/// [`Pid::div_rem`] gives canonical remainders.
pub fn basis<R: Pid>(
    ring: R,
    order: &Order,
    generators: &[Terms<R>],
    options: &Options,
) -> Result<Vec<Terms<R>>, Error> {
    let mut ideal = ideal(ring, order, generators, options)?;
    let reduced = ideal.solve(Usage::Compact)?.reduced;
    ideal.ws.spend(0)?;
    let monomials = &ideal.ws.monomials;
    Ok(reduced
        .iter()
        .map(|g| terms(monomials, g.value()))
        .collect())
}

/// Each element of [`basis`], with its cofactors.
pub fn cofactors<R: Pid>(
    ring: R,
    order: &Order,
    generators: &[Terms<R>],
    options: &Options,
) -> Result<Vec<Combination<R>>, Error> {
    let mut ideal = ideal(ring, order, generators, options)?;
    let reduced = ideal.solve(Usage::Expanded)?.reduced;
    ideal.ws.spend(0)?;
    let rows: Vec<Row> = reduced.iter().map(|g| g.row).collect();
    let basis = reduced
        .iter()
        .map(|g| terms(&ideal.ws.monomials, g.value()));
    Ok(basis.zip(ideal.expand(&rows, terms)?).collect())
}

/// Non-zero vectors that generate all syzygies of the generators.
pub fn syzygies<R: Pid>(
    ring: R,
    order: &Order,
    generators: &[Terms<R>],
    options: &Options,
) -> Result<Vec<Vector<R>>, Error> {
    let mut ideal = ideal(ring, order, generators, options)?;
    let (rows, _) = ideal.syzygies(true)?;
    ideal.ws.spend(0)?;
    let mut vectors = ideal.expand(&rows, terms)?;
    vectors.retain(|vector| vector.iter().any(|entry| !entry.is_empty()));
    Ok(vectors)
}

/// An order states its number of variables in one word, and tables are made for all of them.
const MOST_VARIABLES: usize = 1 << 16;

fn ideal<R: Pid>(
    ring: R,
    order: &Order,
    generators: &[Terms<R>],
    options: &Options,
) -> Result<Ideal<Custom<R>>, Error> {
    if order.variables() > MOST_VARIABLES {
        let reason = format!("the order has more than {MOST_VARIABLES} variables");
        return Err(Error::Invalid(reason));
    }
    let mut monomials = Monomials::new(MonomialOrder::new(order, order.variables())?);
    let ring = Arc::new(Custom(ring));
    let read = |f: &Terms<R>| Polynomial::from_terms(&*ring, &mut monomials, f.iter().cloned());
    let generators = generators.iter().map(read).collect::<Result<_, _>>()?;
    Ideal::new(ring, monomials, generators, None, options)
}

fn terms<R: Pid>(monomials: &Monomials, f: &Polynomial<Custom<R>>) -> Terms<R> {
    f.terms()
        .map(|(m, c)| (c.clone(), monomials.exponents(m).collect()))
        .collect()
}

/// The user's ring, with the accumulator that suits any.
struct Custom<R>(R);

impl<R: Pid> Arithmetic for Custom<R> {}

impl<R: Pid> Domain for Custom<R> {
    type Accumulator = Plain<Self>;
}

macro_rules! forward {
    ($($method:ident($($argument:ident),*) -> $result:ty;)*) => {$(
        #[inline]
        fn $method(&self, $($argument: &R::Element),*) -> $result {
            self.0.$method($($argument),*)
        }
    )*};
}

// The lint notices a provided method that is not forwarded.
#[warn(clippy::missing_trait_methods)]
impl<R: Pid> Pid for Custom<R> {
    type Element = R::Element;

    forward! {
        zero() -> R::Element;
        one() -> R::Element;
        add(a, b) -> R::Element;
        neg(a) -> R::Element;
        mul(a, b) -> R::Element;
        divide(a, b) -> Option<R::Element>;
        bezout(a, b) -> (R::Element, R::Element);
        normalizing_unit(a) -> R::Element;
        is_zero(a) -> bool;
        is_one(a) -> bool;
        divides(a, b) -> bool;
        gcd(a, b) -> R::Element;
        div_rem(a, b) -> (R::Element, R::Element);
        compare_size(a, b) -> Ordering;
        words(a) -> usize;
    }
}
