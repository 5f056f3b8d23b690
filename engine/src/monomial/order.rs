//! Monomial orders: as linear forms in the exponents, compared one after the other, and as blocks.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use grobcert_certificates::sparse::{MAX_VARIABLES, Module, Position};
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

/// A block with its variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub(super) variables: Range<usize>,
    /// Compared first, unless there are none.
    pub(super) weights: Vec<u32>,
    /// Whether the degree is compared next.
    pub(super) graded: bool,
    /// Whether ties go by reverse lex rather than by lex. Such a block is graded.
    pub(super) reversed: bool,
}

/// Grevlex on the dropped variables, then the position if it comes first, then the blocks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct MonomialOrder {
    pub(super) variables: usize,
    /// The variables from this one on are the positions of a module, and form the last block, in lex.
    pub(super) first_position: usize,
    pub(super) position_first: bool,
    /// A flag for each variable, or none at all.
    dropped: Arc<[bool]>,
    pub(super) blocks: Arc<[Span]>,
}

fn degree(variables: impl Iterator<Item = usize>) -> Form {
    Form::Degree(variables.map(|variable| (variable, 1)).collect())
}

impl MonomialOrder {
    pub(crate) fn new(order: &Order, variables: usize) -> Result<Self, Error> {
        let misfit = || Error::Invalid(format!("the order does not fit the {variables} variables"));
        let (mut blocks, mut start) = (Vec::new(), 0);
        for block in &order.0 {
            let (size, weights, graded, reversed) = match block {
                Block::Lex(size) => (*size, Vec::new(), false, false),
                Block::Deglex(size) => (*size, Vec::new(), true, false),
                Block::Grevlex(size) => (*size, Vec::new(), true, true),
                Block::Weights(weights) => (weights.len(), weights.clone(), true, true),
                _ => return Err(Error::Invalid("the order is not supported".into())),
            };
            if size > variables - start {
                return Err(misfit());
            }
            blocks.push(Span {
                variables: start..start + size,
                weights,
                graded,
                reversed,
            });
            start += size;
        }
        if start != variables {
            return Err(misfit());
        }
        Ok(Self {
            variables,
            first_position: variables,
            position_first: false,
            dropped: Arc::default(),
            blocks: blocks.into(),
        })
    }

    pub(crate) fn grevlex(variables: usize) -> Self {
        Self::new(&Order(vec![Block::Grevlex(variables)]), variables).expect("the block fits")
    }

    /// This order on the terms of vectors.
    pub(crate) fn in_module(self, module: Module) -> Result<Self, Error> {
        let most = MAX_VARIABLES.saturating_sub(self.variables);
        if !(1..=most).contains(&module.rank) {
            let reason = format!("the rank is {}, but must be from 1 to {most}", module.rank);
            return Err(Error::Invalid(reason));
        }
        match module.position {
            Position::Top => Ok(self.with_positions(module.rank, false)),
            Position::Pot => Ok(self.with_positions(module.rank, module.rank > 1)),
            _ => Err(Error::Invalid("the position is not supported".into())),
        }
    }

    fn with_positions(self, rank: usize, position_first: bool) -> Self {
        let variables = self.variables + rank;
        let positions = (rank > 0).then(|| Span {
            variables: self.variables..variables,
            weights: Vec::new(),
            graded: false,
            reversed: false,
        });
        Self {
            variables,
            position_first,
            blocks: self.blocks.iter().cloned().chain(positions).collect(),
            ..self
        }
    }

    /// The variables that stand for the positions of a module. An ideal has none.
    pub(crate) fn positions(&self) -> Range<usize> {
        self.first_position..self.variables
    }

    /// Grevlex on the same variables, and then the position.
    pub(crate) fn graded(&self) -> Self {
        Self::grevlex(self.first_position).with_positions(self.positions().len(), false)
    }

    /// Grevlex on the same variables, with the position where this order has it.
    pub(crate) fn with_grevlex(&self) -> Self {
        Self {
            position_first: self.position_first,
            ..self.graded()
        }
    }

    /// Grevlex on the dropped variables, then this order.
    pub(crate) fn eliminating(&self, drop: &[usize]) -> Self {
        let mut dropped = vec![false; self.variables];
        drop.iter().for_each(|&variable| dropped[variable] = true);
        Self {
            dropped: dropped.into(),
            ..self.clone()
        }
    }

    /// Whether a degree with positive weights on all variables comes first.
    pub(crate) fn is_graded(&self) -> bool {
        let variables = self.first_position;
        if variables == 0 || variables == 1 && !self.position_first {
            return true;
        } else if self.eliminates() {
            return !self.dropped[..variables].contains(&false);
        }
        let first = &self.blocks[0];
        !self.position_first
            && first.graded
            && first.variables.len() == variables
            && !first.weights.contains(&0)
    }

    /// Whether the position comes first, and then such a degree.
    pub(crate) fn is_graded_in_each_position(&self) -> bool {
        let top = Self {
            position_first: false,
            ..self.clone()
        };
        self.position_first && !self.eliminates() && top.is_graded()
    }

    pub(super) fn eliminates(&self) -> bool {
        !self.dropped.is_empty()
    }

    #[inline]
    pub(super) fn drops(&self, variable: usize) -> bool {
        self.dropped.get(variable) == Some(&true)
    }

    /// The position of the block that holds the variable.
    #[inline]
    pub(super) fn block_of(&self, variable: usize) -> usize {
        (self.blocks).partition_point(|block| block.variables.end <= variable)
    }

    /// Every variable has a form of its own, and a degree before it if that form is reversed. So the
    /// order is total and a well-order.
    pub(super) fn forms(&self) -> Vec<Form> {
        let mut forms = Vec::new();
        if self.eliminates() {
            let dropped = (0..self.variables).filter(|&variable| self.drops(variable));
            forms.push(degree(dropped.clone()));
            forms.extend(dropped.rev().map(Form::Reversed));
        }
        let (others, positions) =
            (self.blocks).split_at(self.blocks.len() - usize::from(self.position_first));
        for block in positions.iter().chain(others) {
            let own = block.variables.clone();
            if !block.weights.is_empty() {
                let weighted = own.clone().zip(block.weights.iter().copied());
                forms.push(Form::Degree(weighted.collect()));
            }
            forms.extend(block.graded.then(|| degree(own.clone())));
            match block.reversed {
                true => forms.extend(own.rev().map(Form::Reversed)),
                false => forms.extend(own.map(Form::Exponent)),
            }
        }
        forms
    }

    /// How a quotient of monomials compares with 1, given its non-zero exponents by ascending variable.
    #[inline]
    pub(super) fn sign(
        &self,
        mut quotient: impl Iterator<Item = (usize, i64)> + Clone,
    ) -> Ordering {
        if self.eliminates() {
            let dropped = quotient.clone().filter(|power| self.drops(power.0));
            let (degree, last) = dropped.fold((0, 0), |(degree, _), (_, e)| (degree + e, e));
            if last != 0 {
                return degree.cmp(&0).then(0.cmp(&last));
            }
        }
        if self.position_first
            && let Some((_, e)) = quotient.clone().find(|p| p.0 >= self.first_position)
        {
            return e.cmp(&0);
        }
        let Some((variable, first)) = quotient.next() else {
            return Ordering::Equal;
        };
        let block = &self.blocks[self.block_of(variable)];
        if !block.graded {
            return first.cmp(&0);
        }
        let weigh = |variable: usize, e: i64| {
            let weight = block.weights.get(variable - block.variables.start);
            weight.map_or(0, |&weight| i128::from(weight) * i128::from(e))
        };
        let (mut weight, mut degree, mut last) = (weigh(variable, first), first, first);
        for (variable, e) in quotient.take_while(|power| power.0 < block.variables.end) {
            (weight, degree, last) = (weight + weigh(variable, e), degree + e, e);
        }
        let tie = if block.reversed { -last } else { first };
        (weight, degree, tie).cmp(&(0, 0, 0))
    }
}
