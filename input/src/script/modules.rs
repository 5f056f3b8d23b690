//! Vectors and modules of Singular and Macaulay2. A module is held as an [`Ideal`] with a rank,
//! whose generators have a position in each term.

use std::rc::Rc;

use grobcert_certificates::sparse::{Module, Position};

use super::algebra::{Algebra, ITEM};
use super::faults::{Place, WRITE_OUT};
use super::operators::Operation;
use super::value::{Ideal, Items, Listing, Matrix, Polynomial, RingId, Value, Vector};
use crate::error::{Outcome, Remarks};
use crate::language::Language::Singular;
use crate::module::{self, place as placed, positions};
use crate::terms::Term;

impl Algebra<'_> {
    /// A generator of a module, as a value of its own.
    pub fn as_vector(&mut self, generator: Rc<Polynomial>, place: Place) -> Outcome<Value> {
        let used = generator.terms.iter().flat_map(positions);
        Ok(Value::Vector(Rc::new(Vector {
            ring: generator.ring,
            length: used.map(|(index, _)| index + 1).max().unwrap_or(1),
            terms: self.terms(generator, place.at)?,
        })))
    }

    /// The vector with these entries.
    pub fn vector(&mut self, entries: Vec<Value>, ring: RingId, place: Place) -> Outcome<Vector> {
        self.has_module = true;
        let length = module::rank(entries.len() as u64, place.at)?;
        let mut terms = Vec::new();
        for (index, entry) in entries.into_iter().enumerate() {
            let entry = self.element(entry, ring, place)?;
            terms.extend(placed(self.terms(entry, place.at)?, index));
        }
        Ok(Vector {
            ring,
            length,
            terms,
        })
    }

    /// Singular's `gen(index)`.
    pub fn unit_vector(&mut self, index: usize, place: Place) -> Outcome<Value> {
        let length = module::rank(index as u64, place.at)?;
        let mut unit = self.vector(vec![Value::Word(1)], self.current(place.at)?, place)?;
        unit.terms.iter_mut().for_each(|term| term.monomial.clear());
        (unit.terms, unit.length) = (placed(unit.terms, index - 1), length);
        Ok(Value::Vector(unit.into()))
    }

    /// A vector of the ring. Singular takes a polynomial for the first entry of one.
    pub fn own_vector(&mut self, value: Value, ring: RingId, place: Place) -> Outcome<Vector> {
        match value {
            Value::Vector(vector) if vector.ring == ring => {
                if Rc::strong_count(&vector) > 1 {
                    let storage = vector.terms.iter().map(|term| term.storage()).sum();
                    self.budget.store(storage, place.at)?;
                }
                Ok(Rc::unwrap_or_clone(vector))
            }
            other => self.vector(vec![other], ring, place),
        }
    }

    /// A vector as a generator of a module, and its length.
    pub fn as_generator(
        &mut self,
        value: Value,
        ring: RingId,
        place: Place,
    ) -> Outcome<(Value, usize)> {
        let vector = self.own_vector(value, ring, place)?;
        let terms = self.arithmetic(ring).collect(vector.terms, place.at)?;
        Ok((Value::polynomial(ring, terms), vector.length))
    }

    /// The module that the columns generate.
    pub fn image(&mut self, matrix: &Matrix, place: Place) -> Outcome<Ideal> {
        let mut generators = Items::default();
        for column in 0..matrix.columns {
            self.budget.spend(matrix.rows, ITEM, place.at)?;
            let entry = |row| matrix.entries.get(row * matrix.columns + column);
            let entries = (0..matrix.rows).filter_map(entry).collect();
            let vector = self.vector(entries, matrix.ring, place)?;
            let generator = Value::polynomial(matrix.ring, vector.terms);
            self.extend(&mut generators, [generator], place.at)?;
        }
        Ok(Ideal {
            ring: matrix.ring,
            rank: module::rank(matrix.rows as u64, place.at)?,
            generators,
            listing: Listing::Exact,
            identity: self.identity([matrix.identity]),
        })
    }

    /// The module that vectors, modules, and in Singular polynomials, ideals and matrices generate.
    pub fn module(&mut self, values: Vec<Value>, is_sum: bool, place: Place) -> Outcome<Ideal> {
        self.has_module = true;
        let (values, sources) = self.flatten(values, place.at)?;
        let ring = self.common_ring(&values, None, place.at)?;
        let (mut parts, mut rank) = (Vec::new(), 1);
        for value in values {
            let part = match value {
                Value::Matrix(matrix) => self.image(&matrix, place)?,
                Value::Ideal(ideal) if ideal.rank == 0 => {
                    let lift = |f| Ok(self.as_generator(f, ideal.ring, place)?.0);
                    let generators = ideal.generators.iter().map(lift).collect::<Outcome<_>>()?;
                    Ideal {
                        generators,
                        ..Ideal::clone(&ideal)
                    }
                }
                Value::Ideal(module) => Rc::unwrap_or_clone(module),
                other => {
                    let (generator, length) = self.as_generator(other, ring, place)?;
                    rank = rank.max(length);
                    parts.push(generator);
                    continue;
                }
            };
            if part.ring != ring {
                return Err(place.that("belongs to another ring", "keep one ring in the file"));
            }
            rank = rank.max(part.rank);
            parts.push(Value::Ideal(Ideal { rank: 0, ..part }.into()));
        }
        let gathered = self.gather(parts, Some(ring), is_sum, place)?;
        self.sources[gathered.identity].extend(sources);
        Ok(Ideal { rank, ..gathered })
    }

    /// The free module of the problem. Entries keep their places, so where the script makes the
    /// last position the largest, the order is not the script's, and the user is told.
    pub fn free_module(
        &self,
        module: &Ideal,
        place: Place,
        remarks: &mut Remarks,
    ) -> Outcome<Module> {
        let rank = self.given.rank.unwrap_or(module.rank);
        let is_beyond = |term: &Term| positions(term).any(|(index, _)| index >= rank);
        if module
            .generators
            .polynomials()
            .any(|f| f.terms.iter().any(is_beyond))
        {
            let cause = format!(
                "this module has rank {}, and does not fit in rank {rank}",
                module.rank
            );
            return Err(place.fault(cause, "leave out `--rank`"));
        }
        if let Some(position) = self.given.position {
            return Ok(Module::new(rank, position));
        }
        let components = self.rings[module.ring].declared.components;
        let position =
            (components.position.or((rank == 1).then_some(Position::Top))).ok_or_else(|| {
                place.fault(
                    "the ring of this module compares positions between two blocks of variables",
                    "choose `--position top` or `--position pot`",
                )
            })?;
        if !components.first_is_largest && rank > 1 {
            let same = match (self.language, position) {
                (Singular, Position::Pot) => "`c` first",
                (Singular, _) => "`c` last",
                (_, Position::Pot) => "`Position => Down` first",
                _ => "`Position => Down` last",
            };
            let change = format!(
                "in {} the last position of this module is the largest, and here the first, as with {same} in the order; the module is the same, but its basis may differ",
                self.language.name()
            );
            remarks.reordered = Some((place.at, change));
        }
        Ok(Module::new(rank, position))
    }

    /// An operation of which one operand at least is a vector or a module.
    pub fn on_modules(
        &mut self,
        left: Value,
        operation: Operation,
        right: Value,
    ) -> Outcome<Value> {
        let place = operation.whole;
        let is_singular = self.language == Singular;
        let is_factor =
            |value: &Value| value.number().is_some() || matches!(value, Value::Polynomial(_));
        let rank = |value: &Value| match value {
            Value::Ideal(ideal) => Some(ideal.rank),
            _ => None,
        };
        let is_summand = |value: &Value| rank(value) > Some(0) || matches!(value, Value::Vector(_));
        let scales = |value: &Value| is_singular && (is_factor(value) || rank(value) == Some(0));
        let module = match (&left, operation.sign, &right) {
            (Value::Vector(vector), sign @ ("+" | "-"), Value::Vector(_)) => {
                let ring = vector.ring;
                let mut sum = self.own_vector(left, ring, place)?;
                let mut more = self.own_vector(right, ring, place)?;
                if sign == "-" {
                    self.arithmetic(ring)
                        .negate_all(&mut more.terms, place.at)?;
                }
                sum.terms.append(&mut more.terms);
                sum.length = sum.length.max(more.length);
                return Ok(Value::Vector(sum.into()));
            }
            (Value::Vector(vector), "*" | "", factor)
            | (factor, "*" | "", Value::Vector(vector))
                if is_factor(factor) =>
            {
                let (ring, length) = (vector.ring, vector.length);
                let factor = self.element(factor.clone(), ring, place)?;
                let terms =
                    (self.arithmetic(ring)).product(&factor.terms, &vector.terms, place.at)?;
                return Ok(Value::Vector(Rc::new(Vector {
                    ring,
                    length,
                    terms,
                })));
            }
            (a, "+", b)
                if is_summand(a) && is_summand(b) && (is_singular || rank(a) == rank(b)) =>
            {
                let mut sum = self.module(vec![left, right], true, place)?;
                if is_singular && sum.listing != Listing::Other {
                    sum.listing = Listing::Pruned;
                }
                sum
            }
            (Value::Ideal(module), "*", other) | (other, "*", Value::Ideal(module))
                if module.rank > 0 && scales(other) =>
            {
                let bare = |value: &Value| match value {
                    Value::Ideal(own) => Value::Ideal(Rc::new(Ideal {
                        rank: 0,
                        ..Ideal::clone(own)
                    })),
                    other => other.clone(),
                };
                Ideal {
                    rank: module.rank,
                    ..self.ideal_product(bare(&left), bare(&right), place)?
                }
            }
            _ => return Err(place.that("is not understood for vectors and modules", WRITE_OUT)),
        };
        Ok(Value::Ideal(module.into()))
    }
}
