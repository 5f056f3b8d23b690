//! The variables of a problem, declared or found on the way, and Singular's short form `x2y`.

use std::collections::{BTreeSet, HashMap};

use crate::error::{Fault, Outcome, Remark, quote};
use crate::limits::{Budget, MAX_VARIABLES, too_many_variables};
use crate::terms::{FIRST_POSITION, Monomial, SYMBOL, Variable};

pub(crate) struct Variables {
    pub names: Vec<String>,
    /// If not, each new name is one more variable.
    pub declared: bool,
    /// The names `gen(1)` to `gen(rank)` are the unit vectors, unless they are declared.
    pub rank: usize,
    /// Holds the ring's own symbol too.
    positions: HashMap<String, Variable>,
    lengths: BTreeSet<usize>,
    /// Where each variable that was not declared first appears.
    appearances: Vec<usize>,
}

/// The ways to read the rest of a word in the short form, and how one of them starts.
#[derive(Clone, Copy, Default)]
struct Readings {
    count: u8,
    variable: Variable,
    name_end: usize,
    end: usize,
}

impl Variables {
    pub fn new(declared: Option<&[String]>, symbol: Option<&str>) -> Self {
        let names = declared.unwrap_or_default().to_vec();
        let mut positions: HashMap<_, _> = names.iter().cloned().zip(0..).collect();
        positions.extend(symbol.map(|name| (name.to_owned(), SYMBOL)));
        Self {
            names,
            declared: declared.is_some(),
            rank: 0,
            lengths: positions.keys().map(String::len).collect(),
            positions,
            appearances: Vec::new(),
        }
    }

    pub fn get(&self, name: &str) -> Option<Variable> {
        self.positions.get(name).copied()
    }

    /// Gives the ring's own symbol a second name.
    pub fn name_symbol(&mut self, name: &str) {
        self.positions.entry(name.to_owned()).or_insert(SYMBOL);
    }

    /// The factors that a word stands for. A variable's own name is always that variable.
    pub fn resolve(&mut self, word: &str, at: usize, budget: &mut Budget) -> Outcome<Monomial> {
        if let Some(variable) = self.get(word) {
            return Ok(vec![(variable, 1)]);
        }
        if let Some(index) = word.strip_prefix("gen(").filter(|_| self.rank > 0) {
            return match index.strip_suffix(')').map(str::parse::<Variable>) {
                Some(Ok(index)) if (1..=self.rank).contains(&(index as usize)) => {
                    Ok(vec![(FIRST_POSITION + index - 1, 1)])
                }
                _ => Err(Fault::new(
                    at,
                    format!("{} is no unit vector of rank {}", quote(word), self.rank),
                    "correct it, or the rank",
                )),
            };
        }
        if self.declared {
            return self.short_form(word, at, budget);
        }
        if self.names.len() == MAX_VARIABLES {
            return Err(too_many_variables(at));
        }
        let variable = self.names.len() as Variable;
        self.names.push(word.to_owned());
        self.positions.insert(word.to_owned(), variable);
        self.lengths.insert(word.len());
        self.appearances.push(at);
        Ok(vec![(variable, 1)])
    }

    /// Looks again at the variables that were not declared. `xy` beside `x` and `y` is refused, and
    /// so is `4xy` beside `x`; a plain `dx` beside `x` gets a remark.
    pub fn review(&self, text: &str, budget: &mut Budget) -> Outcome<Vec<Remark>> {
        const REMEDY: &str = "write `*` between factors, or declare the variables with `vars:`";
        let mut remarks = Vec::new();
        for (name, &at) in self.names.iter().zip(&self.appearances) {
            let letters: Vec<_> = name.matches(char::is_alphabetic).collect();
            let is_suspect = letters.len() == 2
                && name.chars().all(char::is_alphanumeric)
                && letters.iter().any(|letter| self.get(letter).is_some());
            let follows_digit = text[..at].ends_with(|c: char| c.is_ascii_digit());
            if is_suspect && follows_digit || self.readings(name, true, at, budget)?[0].count > 0 {
                let cause = format!(
                    "{} has two readings: one variable, or a product",
                    quote(name)
                );
                return Err(Fault::new(at, cause, REMEDY));
            }
            if is_suspect {
                remarks.push((
                    at,
                    format!("{} is read as one variable; {REMEDY}", quote(name)),
                ));
            }
        }
        Ok(remarks)
    }

    fn short_form(&self, word: &str, at: usize, budget: &mut Budget) -> Outcome<Monomial> {
        let readings = self.readings(word, false, at, budget)?;
        match readings[0].count {
            0 => return Err(self.undeclared(word, at)),
            1 => {}
            _ => {
                let cause = format!(
                    "{} has two readings as a product of the variables",
                    quote(word)
                );
                return Err(Fault::new(at, cause, "write it with `*` and `^`"));
            }
        }
        let (mut factors, mut start) = (Vec::new(), 0);
        while start < word.len() {
            let Readings {
                variable,
                name_end,
                end,
                ..
            } = readings[start];
            let digits = &word[name_end..end];
            // Nobody writes x^0, x^1 or x1^2 like this: `x0`, `x1` and `x12` are missing variables.
            let numbered = word[..name_end].ends_with(|c: char| c.is_ascii_digit());
            let lone_one = digits == "1" && start == 0 && end == word.len();
            if !digits.is_empty() && (numbered || lone_one || digits.starts_with('0')) {
                return Err(self.undeclared(word, at));
            }
            let exponent = if digits.is_empty() {
                1
            } else {
                digits.parse().unwrap_or(u32::MAX)
            };
            factors.push((variable, exponent));
            start = end;
        }
        Ok(factors)
    }

    /// The readings from each offset on. With `several`, the word is not read as a single power.
    fn readings(
        &self,
        word: &str,
        several: bool,
        at: usize,
        budget: &mut Budget,
    ) -> Outcome<Vec<Readings>> {
        let mut table = vec![Readings::default(); word.len() + 1];
        table[word.len()].count = 1;
        for start in (0..word.len()).rev() {
            for length in self.lengths.range(..=word.len() - start) {
                budget.spend(1, 16 + length / 2, at)?;
                let name_end = start + length;
                let Some(variable) = word.get(start..name_end).and_then(|name| self.get(name))
                else {
                    continue;
                };
                let end = name_end
                    + word[name_end..]
                        .bytes()
                        .take_while(u8::is_ascii_digit)
                        .count();
                if table[end].count > 0 && !(several && start == 0 && end == word.len()) {
                    let count = table[start].count.saturating_add(table[end].count);
                    table[start] = Readings {
                        count,
                        variable,
                        name_end,
                        end,
                    };
                }
            }
        }
        Ok(table)
    }

    pub fn undeclared(&self, word: &str, at: usize) -> Fault {
        let remedy = if self.names.is_empty() {
            "no variables are declared here: write a number, or declare the variable".to_owned()
        } else {
            let names = quote(&self.names[..self.names.len().min(20)].join(", "));
            format!("correct it, or declare it with the other variables, which are {names}")
        };
        Fault::new(
            at,
            format!("{} is not a declared variable", quote(word)),
            remedy,
        )
    }
}
