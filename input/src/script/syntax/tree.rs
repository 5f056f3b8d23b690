//! What the parser makes of a script.

use crate::cursor::Cursor;
use crate::error::Fault;

pub(in crate::script) struct Expr<'a> {
    /// Where its text starts and ends.
    pub at: u32,
    pub end: u32,
    pub form: Form<'a>,
}

pub(in crate::script) enum Form<'a> {
    /// Digits, perhaps with a decimal point.
    Number(&'a str),
    /// Singular's `1/2`, which is one token there.
    Fraction(Box<(&'a str, &'a str)>),
    /// Singular's `2xy` or `1/2x(1)`: a coefficient and what touches it.
    Scaled(Box<(Expr<'a>, Expr<'a>)>),
    /// The inside of a string, and whether it is one of Python's f-strings.
    Text(&'a str, bool),
    Name(&'a str),
    /// A name that stands for itself: `symbol x` or `:x`.
    Quoted(&'a str),
    Parenthesised(Box<Expr<'a>>),
    /// Items between commas, and the bracket before them; `(` if there is none.
    Group(char, Vec<Expr<'a>>),
    Prefix(&'a str, Box<Expr<'a>>),
    /// Operations that apply from left to right. The operator of an implied product is empty.
    Chain(Box<Expr<'a>>, Vec<(&'a str, Expr<'a>)>),
    /// A call or an index, with its bracket.
    Apply(Box<Expr<'a>>, char, Vec<Expr<'a>>),
    Member(Box<Expr<'a>>, &'a str),
    /// An option such as `order = 'lex'`.
    Keyword(&'a str, Box<Expr<'a>>),
    /// The list of a body's values.
    Each(Box<Expr<'a>>, Vec<Clause<'a>>),
    /// It has a meaning, but hardly the one that its writer had in mind.
    Refused(Fault),
}

/// A part of a comprehension, from the outside in.
pub(in crate::script) enum Clause<'a> {
    For(Expr<'a>, Expr<'a>),
    If(Expr<'a>),
}

impl<'a> Expr<'a> {
    pub fn at(&self) -> usize {
        self.at as usize
    }

    pub fn source<'t>(&self, text: &'t str) -> &'t str {
        &text[self.at as usize..self.end as usize]
    }

    pub fn name(&self) -> Option<&'a str> {
        match self.form {
            Form::Name(name) => Some(name),
            _ => None,
        }
    }

    /// Without the parentheses around it.
    pub fn bare(&self) -> &Self {
        let mut inner = self;
        while let Form::Parenthesised(inside) = &inner.form {
            inner = inside;
        }
        inner
    }

    /// The items of a tuple, or else the expression alone.
    pub fn items(&self) -> &[Self] {
        match &self.bare().form {
            Form::Group('(', items) => items,
            _ => std::slice::from_ref(self.bare()),
        }
    }
}

pub(in crate::script) struct Statement<'a> {
    pub code: Cursor<'a>,
    pub action: Action<'a>,
}

pub(in crate::script) enum Action<'a> {
    Evaluate(Expr<'a>),
    /// The target, the operator of `+=` or the like, and the value.
    Assign(Expr<'a>, Option<&'a str>, Expr<'a>),
    /// Singular's type, names and value.
    Declare(&'a str, Expr<'a>, Option<Expr<'a>>),
    /// `R.<x, y> = ...` or `P<x, y> := ...`.
    Generate(&'a str, Cursor<'a>, Expr<'a>),
    /// The variable, what it runs through, and the body.
    For(Expr<'a>, Expr<'a>, Vec<Statement<'a>>),
    While(Expr<'a>, Vec<Statement<'a>>),
    If(Expr<'a>, Vec<Statement<'a>>, Vec<Statement<'a>>),
    Block(Vec<Statement<'a>>),
    /// A function of this name, which is not run.
    Define(&'a str),
    /// A word such as `setring`, `kill` or `import`, and what follows it.
    Command(&'a str, Cursor<'a>),
    Stop,
    /// It was not parsed, for this reason.
    Opaque(Fault),
}
