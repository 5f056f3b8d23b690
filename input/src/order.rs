//! Monomial orders.

use grobcert_certificates::{Block, Order};

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::lexer::Kind;
use crate::limits::{MAX_EXPONENT, MAX_VARIABLES, too_many_variables};

pub(crate) const ORDERS: &str =
    "the orders are grevlex, deglex, lex, weights(2,1,3), and blocks such as grevlex(2), lex(3)";

/// An order on any number of variables.
pub(crate) type Family = fn(usize) -> Block;

/// An order as it is written, before the number of variables is known.
#[derive(Clone)]
pub(crate) struct Written {
    pub blocks: Vec<Block>,
    /// The order on the variables that the blocks leave.
    pub rest: Option<Family>,
    pub at: usize,
}

impl Written {
    pub fn all(family: Family) -> Self {
        Self {
            blocks: Vec::new(),
            rest: Some(family),
            at: 0,
        }
    }

    pub fn blocks(blocks: Vec<Block>, at: usize) -> Self {
        Self {
            blocks,
            rest: None,
            at,
        }
    }

    pub fn on(mut self, variables: usize) -> Outcome<Order> {
        let covered: usize = self.blocks.iter().map(Block::variables).sum();
        match self.rest {
            Some(family) if covered < variables || self.blocks.is_empty() => {
                self.blocks.push(family(variables - covered));
            }
            _ if covered == variables => {}
            _ => {
                return Err(Fault::new(
                    self.at,
                    format!("the order is on {covered} variables, but the problem has {variables}"),
                    "give each variable one block or one weight; `vars:` declares the variables",
                ));
            }
        }
        Ok(Order(self.blocks))
    }
}

/// The order of this name, here or in another system. Only `dp` and `Dp` differ by case.
pub(crate) fn family(name: &str) -> Option<Family> {
    match name {
        "dp" => Some(Block::Grevlex),
        "Dp" => Some(Block::Deglex),
        _ => match name.to_lowercase().as_str() {
            "grevlex" | "degrevlex" => Some(Block::Grevlex),
            "deglex" | "grlex" | "glex" => Some(Block::Deglex),
            "lex" | "lp" => Some(Block::Lex),
            _ => None,
        },
    }
}

fn unknown_order(cursor: Cursor) -> Fault {
    let name = quote(cursor.source());
    let local = matches!(cursor.word(0), "ds" | "Ds" | "ls" | "ws" | "Ws" | "RevLex");
    if local || cursor.word(0).starts_with("neg") {
        return cursor.fault(
            format!("the local order {name} is not a well-order"),
            ORDERS,
        );
    }
    cursor.fault(format!("{name} is not a known order"), ORDERS)
}

/// Reads the value of an `order:` header.
pub(crate) fn read_order(cursor: Cursor) -> Outcome<Written> {
    let parts: Vec<_> = cursor.inside("(").unwrap_or(cursor).arguments().collect();
    let mut blocks = Vec::new();
    for &part in &parts {
        let mut rest = part;
        let name = rest.take(1).word(0);
        blocks.push(match (family(name), rest.inside("(")) {
            (Some(family), _) if rest.is_empty() && parts.len() == 1 => {
                return Ok(Written::all(family));
            }
            (Some(_), _) if rest.is_empty() => {
                let remedy = "give each block its number of variables, as in grevlex(2), lex(3)";
                return Err(part.fault("this block has no size", remedy));
            }
            (Some(family), Some(size)) => family(read_size(size)?),
            (None, Some(list)) if name.eq_ignore_ascii_case("weights") => {
                Block::Weights(read_weights(list)?)
            }
            _ => return Err(unknown_order(part)),
        });
    }
    if blocks.is_empty() {
        return Err(cursor.expected("an order", ORDERS));
    }
    Ok(Written::blocks(blocks, cursor.at()))
}

/// The number of variables in a block.
fn read_size(cursor: Cursor) -> Outcome<usize> {
    match read_natural(cursor)? {
        0 => Err(cursor.fault("this block has no variables", "leave it out")),
        size if size > MAX_VARIABLES as u64 => Err(too_many_variables(cursor.at())),
        size => Ok(size as usize),
    }
}

fn read_weights(list: Cursor) -> Outcome<Vec<u32>> {
    if list.is_empty() {
        return Err(list.expected("a weight", "give one weight for each variable"));
    }
    let read = |cursor: Cursor| {
        if cursor.sign(0) == Some('-') {
            let cause = "with a negative weight this is not a well-order";
            return Err(cursor.fault(cause, "use positive weights"));
        }
        weight(read_natural(cursor)?, cursor.at())
    };
    list.arguments().map(read).collect()
}

pub(crate) fn weight(value: u64, at: usize) -> Outcome<u32> {
    const REMEDY: &str = "use blocks to put some variables before all others";
    match u32::try_from(value) {
        Ok(0) => Err(Fault::new(at, "a weight must be positive", REMEDY)),
        Ok(weight) if weight <= MAX_EXPONENT => Ok(weight),
        _ => Err(Fault::limit(
            at,
            "this weight reaches 2^31, which is the limit",
            REMEDY,
        )),
    }
}

/// A lone natural number; one that is too large becomes the largest.
pub(crate) fn read_natural(mut cursor: Cursor) -> Outcome<u64> {
    const REMEDY: &str = "write a whole number such as 3";
    if cursor.kind(0) != Some(Kind::Number) || cursor.word(0).contains(['.', '\\']) {
        return Err(cursor.expected("a whole number", REMEDY));
    }
    let value = cursor.take(1).word(0).parse().unwrap_or(u64::MAX);
    cursor.expect_end(REMEDY)?;
    Ok(value)
}
