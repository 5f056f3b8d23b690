//! A monomial order as a list of linear forms in the exponents, compared one after the other.

use grobcert_certificates::{Block, Order};

use crate::Error;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// The larger weighted sum wins.
    Degree(Vec<(usize, u32)>),
    /// The larger exponent of this variable wins.
    Exponent(usize),
    /// The smaller exponent of this variable wins.
    Reversed(usize),
}

/// Every variable has a form of its own, and a degree before it if that form is reversed. So the
/// order is total and a well-order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct MonomialOrder {
    pub(super) variables: usize,
    pub(super) forms: Vec<Form>,
}

fn degree(variables: &[usize]) -> Form {
    Form::Degree(variables.iter().map(|&variable| (variable, 1)).collect())
}

fn grevlex(variables: &[usize]) -> impl Iterator<Item = Form> {
    let reversed = variables.iter().rev().copied().map(Form::Reversed);
    std::iter::once(degree(variables)).chain(reversed)
}

impl MonomialOrder {
    pub(crate) fn new(order: &Order, variables: usize) -> Result<Self, Error> {
        let misfit = || Error::Invalid(format!("the order does not fit the {variables} variables"));
        let all: Vec<usize> = (0..variables).collect();
        let mut rest = all.as_slice();
        let mut forms = Vec::new();
        for block in &order.0 {
            let size = match block {
                Block::Grevlex(size) | Block::Deglex(size) | Block::Lex(size) => *size,
                Block::Weights(weights) => weights.len(),
                _ => return Err(Error::Invalid("the order is not supported".into())),
            };
            let own = rest.split_off(..size).ok_or_else(misfit)?;
            let lex = own.iter().copied().map(Form::Exponent);
            match block {
                Block::Lex(_) => forms.extend(lex),
                Block::Deglex(_) => forms.extend(std::iter::once(degree(own)).chain(lex)),
                Block::Weights(weights) => {
                    let weighted = own.iter().copied().zip(weights.iter().copied());
                    forms.push(Form::Degree(weighted.collect()));
                    forms.extend(grevlex(own));
                }
                _ => forms.extend(grevlex(own)),
            }
        }
        if !rest.is_empty() {
            return Err(misfit());
        }
        Ok(Self { variables, forms })
    }

    pub(crate) fn grevlex(variables: usize) -> Self {
        let all: Vec<usize> = (0..variables).collect();
        let forms = grevlex(&all).collect();
        Self { variables, forms }
    }

    /// Grevlex on the dropped variables, then this order.
    pub(crate) fn eliminating(&self, drop: &[usize]) -> Self {
        Self {
            variables: self.variables,
            forms: grevlex(drop).chain(self.forms.iter().cloned()).collect(),
        }
    }

    /// Whether a degree with positive weights on all variables comes first.
    pub(crate) fn is_graded(&self) -> bool {
        self.variables <= 1
            || matches!(self.forms.first(), Some(Form::Degree(weights))
                if weights.len() == self.variables && weights.iter().all(|&(_, weight)| weight > 0))
    }
}
