//! Arithmetic circuits: a polynomial for each gate, in lex with later gates larger.

use std::collections::VecDeque;

use super::{Workload, boolean, indexed, value};

/// A circuit on two words.
struct Netlist {
    words: [Vec<String>; 2],
    wires: Vec<String>,
    polynomials: Vec<String>,
}

/// Gives the sum and the carry of two bits and perhaps a third.
type Cell = fn(&mut Netlist, &str, &str, Option<&str>) -> (String, String);

impl Netlist {
    fn new(width: usize) -> Self {
        let words = ["a", "b"].map(|stem| indexed(stem, width));
        let wires = words.concat();
        let polynomials = wires.iter().map(boolean).collect();
        Self {
            words,
            wires,
            polynomials,
        }
    }

    fn wire(&mut self, function: String) -> String {
        let name = format!("w{}", self.wires.len());
        self.polynomials.push(format!("{function} - {name}"));
        self.wires.push(name.clone());
        name
    }

    fn and(&mut self, x: &str, y: &str) -> String {
        self.wire(format!("{x}*{y}"))
    }

    fn nand(&mut self, x: &str, y: &str) -> String {
        self.wire(format!("1 - {x}*{y}"))
    }

    fn or(&mut self, x: &str, y: &str) -> String {
        self.wire(format!("1 - (1 - {x})*(1 - {y})"))
    }

    fn xor(&mut self, x: &str, y: &str) -> String {
        self.wire(format!("{x}*(1 - {y}) + {y}*(1 - {x})"))
    }

    fn plain_cell(&mut self, x: &str, y: &str, z: Option<&str>) -> (String, String) {
        let (odd, both) = (self.xor(x, y), self.and(x, y));
        let Some(z) = z else { return (odd, both) };
        let (total, passed) = self.plain_cell(&odd, z, None);
        (total, self.or(&both, &passed))
    }

    /// The exclusive or, and the negated and, from four gates.
    fn nand_half(&mut self, x: &str, y: &str) -> (String, String) {
        let not_both = self.nand(x, y);
        let (left, right) = (self.nand(x, &not_both), self.nand(y, &not_both));
        (self.nand(&left, &right), not_both)
    }

    fn nand_cell(&mut self, x: &str, y: &str, z: Option<&str>) -> (String, String) {
        let (odd, not_both) = self.nand_half(x, y);
        let (total, not_passed) = match z {
            Some(z) => self.nand_half(&odd, z),
            None => (odd, not_both.clone()),
        };
        (total, self.nand(&not_both, &not_passed))
    }

    /// Adds up each column of bits, the lowest first, and hands its carries to the next.
    fn compress(&mut self, columns: Vec<Vec<String>>, cell: Cell) -> Vec<String> {
        let (mut columns, mut carries, mut outputs) = (columns.into_iter(), Vec::new(), Vec::new());
        loop {
            let mut bits = VecDeque::from(columns.next().unwrap_or_default());
            bits.extend(carries.drain(..));
            let Some(mut total) = bits.pop_front() else {
                return outputs;
            };
            while let Some(second) = bits.pop_front() {
                let carry;
                (total, carry) = cell(self, &total, &second, bits.pop_front().as_deref());
                carries.push(carry);
            }
            outputs.push(total);
        }
    }

    /// The columns of partial products. A faulty circuit has an or in the place of one.
    fn multiply(&mut self, faulty: bool) -> Vec<String> {
        let [a, b] = self.words.clone();
        let mut columns = vec![Vec::new(); 2 * a.len() - 1];
        for (i, x) in a.iter().enumerate() {
            for (j, y) in b.iter().enumerate() {
                let is_fault = faulty && (i, j) == (1, b.len() - 1);
                let gate = if is_fault { Self::or } else { Self::and };
                columns[i + j].push(gate(self, x, y));
            }
        }
        self.compress(columns, Self::plain_cell)
    }

    /// Asks whether the outputs are the two words joined by the operator.
    fn specify(mut self, outputs: &[String], operator: char, holds: bool) -> Workload {
        let [a, b] = self.words.map(|word| value(&word, 1));
        let goal = format!("{a} {operator} {b} - {}", value(outputs, 1));
        self.wires.reverse();
        Workload::new(self.wires, self.polynomials)
            .ordered("lex")
            .asking(goal, holds)
    }
}

fn ripple(width: usize, cell: Cell) -> Workload {
    let mut netlist = Netlist::new(width);
    let [a, b] = netlist.words.clone();
    let outputs = netlist.compress(
        a.into_iter().zip(b).map(|(x, y)| vec![x, y]).collect(),
        cell,
    );
    netlist.specify(&outputs, '+', true)
}

pub fn adder(width: usize) -> Workload {
    ripple(width, Netlist::plain_cell)
}

pub fn nand_adder(width: usize) -> Workload {
    ripple(width, Netlist::nand_cell)
}

pub fn multiplier(width: usize) -> Workload {
    let mut netlist = Netlist::new(width);
    let outputs = netlist.multiply(false);
    netlist.specify(&outputs, '*', true)
}

/// The low half of the product, modulo 2^width.
pub fn word_multiplier(width: usize) -> Workload {
    let mut netlist = Netlist::new(width);
    let outputs = netlist.multiply(false);
    netlist
        .specify(&outputs[..width], '*', true)
        .over(format!("ZZ/2^{width}"))
}

pub fn faulty_multiplier(width: usize) -> Workload {
    let mut netlist = Netlist::new(width);
    let outputs = netlist.multiply(true);
    netlist.specify(&outputs, '*', false)
}
