//! The values of a certificate's rows, against which its claims are checked.

use std::sync::OnceLock;

use grobcert_certificates::sparse::{Element, Polynomial, Problem, Step};
use grobcert_certificates::{Ring, Row};

use super::domain::Number;
use super::order::Order;
use super::poly::Poly;
use super::pool::Pool;
use super::reducers::Reducers;
use super::replay::{Rows, replay};
use super::shape::Shape;
use super::space::Space;
use super::{Result, ensure};
use crate::fault::Fault;
use crate::options::Method;

/// What a kind of claim must meet.
pub trait Obligations {
    /// It is well formed. This also notes the rows whose values it needs.
    fn shape(&self, shape: &mut Shape) -> Result<()>;

    /// It is true, given that the whole certificate is well formed.
    fn check(&self, context: &Context) -> Result<()>;
}

pub struct Context<'a> {
    pub problem: &'a Problem,
    pub steps: &'a [Step],
    pub method: Method,
    pub order: Order,
    /// Where rows are computed.
    pub space: &'a Space<'a>,
    /// Where stated identities hold: the same, but modulo n over `ZZ/n`.
    pub stated: Space<'a>,
    pub n: Option<Number>,
    pub values: Rows<'a>,
    /// For sums without names.
    pool: Pool<'a>,
    /// The basis claim, once it is verified.
    pub basis: OnceLock<Reducers<'a>>,
}

impl<'a> Context<'a> {
    /// Computes the rows `wanted` of a certificate that is well formed.
    pub fn new(
        problem: &'a Problem,
        steps: &'a [Step],
        space: &'a Space<'a>,
        wanted: &[Row],
        method: Method,
    ) -> Result<Self> {
        let (mut stated, mut n, charge) = (space.clone(), None, space.scalars.budget.charge());
        let order = Order::on(problem, &[], &problem.order)?;
        let mut first = space.load_all(&problem.generators, &charge)?;
        if let Ring::IntegersMod(modulus) = &problem.ring {
            let n = n.insert(Number::integer(modulus.into()));
            for unit in order.units() {
                charge.add_if_large(n.bytes())?;
                first.push(space.term(n, &unit)?);
            }
            stated.scalars.modulus = Some(modulus.into());
        }
        drop(charge);
        Ok(Self {
            problem,
            steps,
            method,
            order,
            space,
            stated,
            n,
            values: replay(space, first, steps, wanted, &|_, _, _| Ok(Poly::ZERO))?,
            pool: space.pool(),
            basis: OnceLock::new(),
        })
    }

    /// The polynomial is the value of the row, and so lies in the ideal.
    pub fn is_value(&self, poly: &Poly, row: Row) -> Result<()> {
        ensure(
            self.stated
                .equal_in(&self.pool, poly, self.values.get(row)?)?,
            Fault::Value(row),
        )
    }

    pub fn element(&self, element: &Element) -> Result<()> {
        self.is_value(&self.space.load(&element.polynomial.0)?, element.row)
    }

    /// Whether this combination of the generators is the polynomial.
    pub fn multiplies_out(&self, vector: &[Polynomial], poly: &Poly) -> Result<bool> {
        let charge = self.space.scalars.budget.charge();
        let entries = self.space.load_all(vector, &charge)?;
        let pairs = (0..)
            .zip(&entries)
            .map(|(k, entry)| Ok((entry, self.values.get(k)?)));
        let sum = self.stated.sum(&pairs.collect::<Result<Vec<_>>>()?)?;
        self.stated.equal(&sum, poly)
    }
}
