//! Lean's arithmetic terms, read with Lean's precedences and multiplied out. This shares no code
//! with the export.

use std::collections::BTreeMap;

use num_bigint::BigInt;

/// Parentheses leave no trace, as in Lean.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Number(BigInt),
    Name(String),
    Negated(Box<Term>),
    Binary(char, Box<Term>, Box<Term>),
    Typed(Box<Term>, String),
    Applied(String, Vec<Term>),
}

pub fn binary(operator: char, left: Term, right: Term) -> Term {
    Term::Binary(operator, left.into(), right.into())
}

pub struct Tokens(Vec<String>);

impl Tokens {
    pub fn new(text: &str) -> Self {
        assert!(!text.contains("--") && !text.contains("/-"), "{text}");
        let spaced = text.chars().map(|c| match c {
            _ if c.is_ascii_alphanumeric() || c == '_' || c.is_whitespace() => c.to_string(),
            _ => format!(" {c} "),
        });
        let spaced: String = spaced.collect();
        Self(spaced.split_whitespace().rev().map(String::from).collect())
    }

    pub fn peek(&self) -> &str {
        self.0.last().map_or("", String::as_str)
    }

    pub fn word(&mut self) -> String {
        self.0.pop().expect("the text goes on")
    }

    /// Takes the tokens of this text if they come next.
    pub fn take(&mut self, text: &str) -> bool {
        let wanted = Self::new(text).0;
        let found = self.0.ends_with(&wanted);
        if found {
            self.0.truncate(self.0.len() - wanted.len());
        }
        found
    }

    #[track_caller]
    pub fn expect(&mut self, text: &str) {
        assert!(self.take(text), "{text} is not at {:?}", self.peek());
    }

    fn atom(&mut self) -> Term {
        if self.take("(") {
            let mut term = self.term(0);
            if self.take(":") {
                term = Term::Typed(term.into(), self.word());
            }
            self.expect(")");
            return term;
        }
        let word = self.word();
        match word.starts_with(|c: char| c.is_ascii_alphabetic()) {
            true => Term::Name(word),
            false => Term::Number(word.parse().expect("a numeral")),
        }
    }

    /// A term whose operators bind at least so tightly.
    pub fn term(&mut self, least: u8) -> Term {
        let mut left = match self.take("-") {
            true => Term::Negated(self.term(75).into()),
            false => self.atom(),
        };
        let mut arguments = Vec::new();
        while (self.peek()).starts_with(|c: char| c == '(' || c.is_ascii_alphanumeric()) {
            arguments.push(self.atom());
        }
        if !arguments.is_empty() {
            let Term::Name(function) = left else {
                panic!("{left:?} is no function")
            };
            left = Term::Applied(function, arguments);
        }
        loop {
            let (operator, own, right) = match self.peek() {
                "+" => ('+', 65, 66),
                "-" => ('-', 65, 66),
                "*" => ('*', 70, 71),
                "/" => ('/', 70, 71),
                "^" => ('^', 80, 80),
                _ => return left,
            };
            if own < least {
                return left;
            }
            self.word();
            left = binary(operator, left, self.term(right));
        }
    }
}

impl Term {
    /// Whether Lean can tell that it lies in R. Otherwise it takes the natural numbers.
    pub fn is_typed(&self) -> bool {
        match self {
            Self::Name(_) => true,
            Self::Typed(_, kind) => kind == "R",
            Self::Negated(term) | Self::Binary('^', term, _) => term.is_typed(),
            Self::Binary(_, left, right) => left.is_typed() || right.is_typed(),
            Self::Number(_) | Self::Applied(..) => false,
        }
    }

    fn natural(&self) -> u32 {
        match self {
            Self::Number(number) => number.try_into().unwrap(),
            Self::Typed(term, kind) if kind == "ℕ" => term.natural(),
            other => panic!("{other:?} is no natural number"),
        }
    }

    /// Numerals are never reduced, since `ring` knows no characteristic.
    pub fn value(&self, names: &BTreeMap<String, Polynomial>, in_field: bool) -> Polynomial {
        let value = |term: &Self| term.value(names, in_field);
        match self {
            Self::Number(number) => Polynomial::fraction(number.clone(), 1.into()),
            Self::Name(name) => (names.get(name).cloned()).expect("each name is bound"),
            Self::Typed(term, kind) if kind == "R" => value(term),
            Self::Negated(term) => value(term).negated(),
            Self::Binary('+', a, b) => value(a).plus(&value(b)),
            Self::Binary('-', a, b) => value(a).plus(&value(b).negated()),
            Self::Binary('*', a, b) => value(a).times(&value(b)),
            Self::Binary('^', a, b) => value(a).power(b.natural()),
            Self::Binary('/', a, b) if in_field => match &**b {
                Self::Number(b) => value(a).times(&Polynomial::fraction(1.into(), b.clone())),
                other => panic!("`ring` cannot divide by {other:?}"),
            },
            other => panic!("{other:?} is no element of R"),
        }
    }
}

type Monomial = BTreeMap<String, u32>;

/// Integer terms over a denominator.
#[derive(Clone, Debug)]
pub struct Polynomial(BTreeMap<Monomial, BigInt>, BigInt);

impl Polynomial {
    pub fn fraction(above: BigInt, below: BigInt) -> Self {
        assert_ne!(below, BigInt::ZERO);
        Self::sum([(Monomial::new(), above)], below)
    }

    pub fn variable(name: &str) -> Self {
        Self::sum([([(name.to_owned(), 1)].into(), 1.into())], 1.into())
    }

    fn sum(terms: impl IntoIterator<Item = (Monomial, BigInt)>, below: BigInt) -> Self {
        let mut sum = BTreeMap::<_, BigInt>::new();
        for (monomial, coefficient) in terms {
            *sum.entry(monomial).or_default() += coefficient;
        }
        sum.retain(|_, coefficient| *coefficient != BigInt::ZERO);
        Self(sum, below)
    }

    fn scaled<'a>(&'a self, by: &'a BigInt) -> impl Iterator<Item = (Monomial, BigInt)> + 'a {
        self.0.iter().map(move |(m, c)| (m.clone(), c * by))
    }

    fn negated(self) -> Self {
        Self::sum(self.scaled(&(-1).into()), self.1.clone())
    }

    fn plus(&self, other: &Self) -> Self {
        let terms = self.scaled(&other.1).chain(other.scaled(&self.1));
        Self::sum(terms, &self.1 * &other.1)
    }

    fn times(&self, other: &Self) -> Self {
        let mut terms = Vec::new();
        for (m, c) in &self.0 {
            for (mut product, d) in other.scaled(c) {
                for (name, exponent) in m {
                    *product.entry(name.clone()).or_default() += exponent;
                }
                terms.push((product, d));
            }
        }
        Self::sum(terms, &self.1 * &other.1)
    }

    fn power(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::fraction(1.into(), 1.into()),
            1 => self.clone(),
            _ => (self.times(self).power(exponent / 2)).times(&self.power(exponent % 2)),
        }
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.scaled(&other.1).eq(other.scaled(&self.1))
    }
}
