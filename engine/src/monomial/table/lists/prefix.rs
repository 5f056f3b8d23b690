//! The start of a sparse monomial as a number, which orders monomials as far as it differs.
//!
//! It lists the forms of the order that are not zero, each as a code and a value. A form whose larger
//! value wins has a code with the top bit set, and the earlier the form, the larger the code. For a
//! reversed form all bits are flipped. Its degree comes before it, so it never meets the end of a list.

use super::split;
use crate::monomial::MonomialOrder;

/// The length of a prefix, which stands in the top bits.
const BITS: u32 = 96;

struct Writer {
    prefix: u128,
    used: u32,
    code_bits: u32,
}

impl Writer {
    /// Appends the last bits of a number. Returns `None` once the prefix is full.
    fn bits(&mut self, number: u64, count: u32) -> Option<()> {
        self.prefix |= u128::from(number) << (u128::BITS - count) >> self.used;
        self.used += count;
        (self.used < BITS).then_some(())
    }

    /// Forms are numbered in the sequence of their comparison.
    fn form(&mut self, number: usize, value: u64, reversed: bool) -> Option<()> {
        if value == 0 {
            return Some(());
        }
        let flip = if reversed { u64::MAX } else { 0 };
        self.bits(!(number as u64) ^ flip, self.code_bits)?;
        // Elias's gamma code: the length in unary, then the digits after the first.
        let digits = value.ilog2();
        self.bits(!1 ^ flip, digits + 1)?;
        match digits {
            0 => Some(()),
            _ => self.bits(value ^ flip, digits),
        }
    }

    fn monomial(&mut self, order: &MonomialOrder, factors: &[u64]) -> Option<()> {
        let power = |&factor: &u64| (split(factor).0 as usize, u64::from(split(factor).1));
        let mut offset = 0;
        if order.eliminates() {
            let dropped = factors.iter().map(power).filter(|p| order.drops(p.0));
            self.form(0, dropped.clone().map(|p| p.1).sum(), false)?;
            for (variable, exponent) in dropped.rev() {
                self.form(order.variables - variable, exponent, true)?;
            }
            offset = order.variables + 1;
        }
        let mut rest = factors;
        if order.position_first {
            let first = order.first_position;
            let positions;
            (rest, positions) = rest.split_at(rest.partition_point(|f| power(f).0 < first));
            for (variable, exponent) in positions.iter().map(power) {
                self.form(offset + variable - first, exponent, false)?;
            }
            offset += order.positions().len();
        }
        while let Some(first) = rest.first() {
            let position = order.block_of(power(first).0);
            let block = &order.blocks[position];
            let (start, end) = (block.variables.start, block.variables.end);
            let own;
            (own, rest) = rest.split_at(rest.partition_point(|factor| power(factor).0 < end));
            let (own, base) = (own.iter().map(power), offset + 2 * position + start);
            if !block.weights.is_empty() {
                let weighted = (own.clone()).map(|(v, e)| e * u64::from(block.weights[v - start]));
                let weight = weighted.fold(0, u64::saturating_add);
                // A saturated weight fills the prefix, so nothing after it counts.
                self.form(base, weight, false)?;
            }
            if block.graded {
                self.form(base + 1, own.clone().map(|p| p.1).sum(), false)?;
            }
            if block.reversed {
                (own.rev()).try_for_each(|(v, e)| self.form(base + 1 + end - v, e, true))?;
            } else {
                (own.into_iter())
                    .try_for_each(|(v, e)| self.form(base + 2 + v - start, e, false))?;
            }
        }
        Some(())
    }
}

pub(super) fn prefix(order: &MonomialOrder, factors: &[u64]) -> u128 {
    let forms =
        (1 + usize::from(order.eliminates())) * (order.variables + 1) + 2 * order.blocks.len();
    let mut writer = Writer {
        prefix: 0,
        used: 0,
        code_bits: forms.ilog2() + 2,
    };
    writer.monomial(order, factors);
    writer.prefix & !(u128::MAX >> BITS)
}
