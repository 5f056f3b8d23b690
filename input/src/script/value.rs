//! The values that a script is known to have.

use std::cell::RefCell;
use std::rc::Rc;

use dashu_int::IBig;
use grobcert_certificates::Ring;

use crate::number::Number;
use crate::terms::{Sparse, Term};

/// The position of a polynomial ring among those that a script declares.
pub(super) type RingId = usize;

/// Tells one list or ideal from another, so that it can be traced into later ones.
pub(super) type Identity = usize;

/// The identity of lists that nobody wrote as a system, such as that of a ring's variables.
pub(super) const INCIDENTAL: Identity = 0;

#[derive(Clone)]
pub(super) enum Value {
    Truth(bool),
    Integer(IBig),
    /// An integer that overflows: Singular's `int` or Julia's `Int`.
    Word(i64),
    /// A number whose type is no integer, whatever its value.
    Fraction(Rc<Number>),
    Polynomial(Rc<Polynomial>),
    /// The left side minus the right.
    Equation(Rc<Polynomial>),
    Vector(Rc<Vector>),
    /// A name without a value.
    Symbol(Rc<str>),
    Text(Rc<str>),
    /// An option such as `Lex => 2`.
    Pair(Rc<(Value, Value)>),
    List(List),
    /// A list that several names may share, by its position among such lists.
    Shared(usize),
    Matrix(Rc<Matrix>),
    Ideal(Rc<Ideal>),
    /// Generators of this ideal that are not known one by one, such as its Gröbner basis.
    Basis(Rc<Ideal>),
    Coefficients(Rc<Ring>),
    Ring(RingId),
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Polynomial {
    pub ring: RingId,
    pub terms: Sparse,
}

#[derive(Clone)]
pub(super) struct Vector {
    pub ring: RingId,
    /// How many entries it was written with.
    pub length: usize,
    /// Each has a position. Like terms are added up only in a module, so that a long sum takes linear time.
    pub terms: Vec<Term>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    List,
    /// Items between commas or in parentheses.
    Tuple,
    /// Its items have no positions.
    Set,
}

#[derive(Clone)]
pub(super) struct List {
    pub shape: Shape,
    pub items: Items,
    pub identity: Identity,
}

#[derive(Clone)]
pub(super) struct Matrix {
    pub ring: RingId,
    pub rows: usize,
    pub columns: usize,
    /// Polynomials, row by row.
    pub entries: Items,
    pub identity: Identity,
}

#[derive(Clone)]
pub(super) struct Ideal {
    pub ring: RingId,
    /// 0 for an ideal. Otherwise this is a submodule of the free module of that rank.
    pub rank: usize,
    /// Polynomials, or vectors in the form of polynomials.
    pub generators: Items,
    pub listing: Listing,
    pub identity: Identity,
}

/// How the generators here compare with those that the other system has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Listing {
    Exact,
    /// The minimal generators of Macaulay2's `monomialIdeal`, which its sums and products keep minimal.
    Minimal,
    /// Singular's `ideal I;` has none here, and one zero there.
    Unset,
    /// Singular drops zeros and multiples from a sum. Here that waits until the generators are needed.
    Pruned,
    /// They only generate the same ideal.
    Other,
}

/// A sequence of values. It shares its storage with those that it was extended from, so that
/// `I = I + f` takes constant time.
#[derive(Clone, Default)]
pub(super) struct Items {
    storage: Rc<RefCell<Vec<Value>>>,
    length: u32,
    /// How deep lists are nested in it.
    depth: u32,
}

impl Items {
    pub fn len(&self) -> usize {
        self.length as usize
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn depth(&self) -> usize {
        self.depth as usize
    }

    pub fn get(&self, index: usize) -> Option<Value> {
        (index < self.len()).then(|| self.storage.borrow()[index].clone())
    }

    pub fn iter(&self) -> impl Iterator<Item = Value> + '_ {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// The items that are polynomials.
    pub fn polynomials(&self) -> impl Iterator<Item = Rc<Polynomial>> + '_ {
        self.iter().filter_map(|item| match item {
            Value::Polynomial(polynomial) => Some(polynomial),
            _ => None,
        })
    }

    /// Gives the number of items that had to be copied.
    pub fn push(&mut self, item: Value) -> usize {
        // A list in the storage that it shares would never be freed.
        let extends = self.storage.borrow().len() == self.len() && item.depth() == 0;
        let copied = if extends { 0 } else { self.unshare() };
        self.depth = self.depth.max(item.depth() as u32);
        self.storage.borrow_mut().push(item);
        self.length += 1;
        copied
    }

    /// Gives the number of items that had to be copied.
    pub fn set(&mut self, index: usize, item: Value) -> usize {
        let copied = self.unshare();
        self.depth = self.depth.max(item.depth() as u32);
        self.storage.borrow_mut()[index] = item;
        copied
    }

    fn unshare(&mut self) -> usize {
        if Rc::strong_count(&self.storage) == 1 {
            self.storage.borrow_mut().truncate(self.len());
            return 0;
        }
        self.storage = Rc::new(RefCell::new(self.iter().collect()));
        self.len()
    }
}

impl FromIterator<Value> for Items {
    fn from_iter<T: IntoIterator<Item = Value>>(values: T) -> Self {
        let mut items = Self::default();
        for value in values {
            items.push(value);
        }
        items
    }
}

impl Value {
    pub fn polynomial(ring: RingId, terms: Sparse) -> Self {
        Self::Polynomial(Rc::new(Polynomial { ring, terms }))
    }

    /// A list that is no candidate for the problem.
    pub fn incidental(shape: Shape, items: impl IntoIterator<Item = Self>) -> Self {
        Self::List(List {
            shape,
            items: items.into_iter().collect(),
            identity: INCIDENTAL,
        })
    }

    pub fn integer(&self) -> Option<IBig> {
        match self {
            Self::Integer(integer) => Some(integer.clone()),
            Self::Word(word) => Some((*word).into()),
            _ => None,
        }
    }

    /// The value of an integer that can count things.
    pub fn natural(&self) -> Option<usize> {
        usize::try_from(self.integer()?).ok()
    }

    pub fn number(&self) -> Option<Number> {
        match self {
            Self::Fraction(fraction) => Some(Number::clone(fraction)),
            _ => self.integer().map(Number::integer),
        }
    }

    /// The text of a symbol or a string.
    pub fn word(&self) -> Option<&str> {
        match self {
            Self::Symbol(word) | Self::Text(word) => Some(word),
            _ => None,
        }
    }

    pub fn identity(&self) -> Identity {
        match self {
            Self::List(list) => list.identity,
            Self::Matrix(matrix) => matrix.identity,
            Self::Ideal(ideal) | Self::Basis(ideal) => ideal.identity,
            _ => INCIDENTAL,
        }
    }

    /// How many levels of lists it has.
    pub fn depth(&self) -> usize {
        match self {
            Self::List(list) => 1 + list.items.depth(),
            Self::Pair(pair) => 1 + pair.0.depth().max(pair.1.depth()),
            Self::Shared(_) | Self::Matrix(_) | Self::Ideal(_) | Self::Basis(_) => 1,
            _ => 0,
        }
    }
}

pub(super) fn is_module(value: &Value) -> bool {
    matches!(value, Value::Ideal(ideal) | Value::Basis(ideal) if ideal.rank > 0)
}
