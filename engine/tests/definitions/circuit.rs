//! Writes arithmetic circuits as polynomials, from several families of gates.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gates {
    /// AND, OR and XOR.
    Plain,
    /// NAND alone.
    Nand,
    /// AND, with negations on the wires.
    Inverters,
    /// Full adders from a majority and an XOR of three.
    Majority,
    /// Full adders as linear equations.
    Linear,
}

pub struct Circuit {
    gates: Gates,
    /// From the inputs up.
    pub vars: Vec<String>,
    pub generators: Vec<String>,
}

pub fn number(digits: &[String], base: &str) -> String {
    let terms = digits.iter().enumerate();
    let terms: Vec<_> = terms.map(|(k, d)| format!("{base}^{k}*{d}")).collect();
    format!("({})", terms.join(" + "))
}

impl Circuit {
    pub fn new(gates: Gates) -> Self {
        Self {
            gates,
            vars: Vec::new(),
            generators: Vec::new(),
        }
    }

    pub fn variable(&mut self) -> String {
        self.vars.push(format!("v{}", self.vars.len()));
        self.vars[self.vars.len() - 1].clone()
    }

    fn bit(&mut self) -> String {
        let x = self.variable();
        self.generators.push(format!("{x}^2 - {x}"));
        x
    }

    pub fn bits(&mut self, count: usize) -> Vec<String> {
        (0..count).map(|_| self.bit()).collect()
    }

    fn gate(&mut self, value: String) -> String {
        let v = self.variable();
        self.generators.push(format!("{v} - ({value})"));
        v
    }

    fn not(&mut self, a: &str) -> String {
        match self.gates {
            Gates::Nand => self.gate(format!("1 - {a}*{a}")),
            _ => format!("(1 - {a})"),
        }
    }

    fn nand(&mut self, a: &str, b: &str) -> String {
        match self.gates {
            Gates::Nand => self.gate(format!("1 - {a}*{b}")),
            _ => format!("(1 - {})", self.and(a, b)),
        }
    }

    fn and(&mut self, a: &str, b: &str) -> String {
        if self.gates != Gates::Nand {
            return self.gate(format!("{a}*{b}"));
        }
        let nand = self.nand(a, b);
        self.not(&nand)
    }

    fn or(&mut self, a: &str, b: &str) -> String {
        if !matches!(self.gates, Gates::Nand | Gates::Inverters) {
            return self.gate(format!("{a} + {b} - {a}*{b}"));
        }
        let (a, b) = (self.not(a), self.not(b));
        self.nand(&a, &b)
    }

    fn xor(&mut self, a: &str, b: &str) -> String {
        if !matches!(self.gates, Gates::Nand | Gates::Inverters) {
            return self.gate(format!("{a} + {b} - 2*{a}*{b}"));
        }
        let both = self.nand(a, b);
        let (a, b) = (self.nand(a, &both), self.nand(b, &both));
        self.nand(&a, &b)
    }

    /// The sum and the carry.
    fn full_adder(&mut self, a: &str, b: &str, c: &str) -> (String, String) {
        let (pairs, all) = (
            format!("({a}*{b} + {a}*{c} + {b}*{c})"),
            format!("{a}*{b}*{c}"),
        );
        match self.gates {
            Gates::Linear => {
                let (carry, sum) = (self.bit(), self.bit());
                self.generators
                    .push(format!("2*{carry} + {sum} - {a} - {b} - {c}"));
                (sum, carry)
            }
            Gates::Majority => (
                self.gate(format!("{a} + {b} + {c} - 2*{pairs} + 4*{all}")),
                self.gate(format!("{pairs} - 2*{all}")),
            ),
            _ => {
                let (half, generated) = (self.xor(a, b), self.and(a, b));
                let propagated = self.and(&half, c);
                (self.xor(&half, c), self.or(&generated, &propagated))
            }
        }
    }

    pub fn ripple_adder(&mut self, a: &[String], b: &[String]) -> Vec<String> {
        let mut digits = vec!["0".to_owned()];
        for (a, b) in a.iter().zip(b) {
            let carry = digits.pop().unwrap();
            digits.extend(<[String; 2]>::from(self.full_adder(a, b, &carry)));
        }
        digits
    }

    /// Kogge and Stone's.
    pub fn prefix_adder(&mut self, a: &[String], b: &[String]) -> Vec<String> {
        let half: Vec<_> = a.iter().zip(b).map(|(a, b)| self.xor(a, b)).collect();
        let mut carries: Vec<_> = a.iter().zip(b).map(|(a, b)| self.and(a, b)).collect();
        let mut passes = half.clone();
        for span in (0..).map(|k| 1 << k).take_while(|&span| span < a.len()) {
            for k in (span..a.len()).rev() {
                let passed = self.and(&passes[k], &carries[k - span]);
                carries[k] = self.or(&carries[k], &passed);
                passes[k] = self.and(&passes[k], &passes[k - span]);
            }
        }
        let mut digits = vec![half[0].clone()];
        digits.extend(half[1..].iter().zip(&carries).map(|(h, c)| self.xor(h, c)));
        digits.extend(carries.pop());
        digits
    }

    /// Adds up the partial products column by column, three at a time.
    pub fn multiplier(&mut self, a: &[String], b: &[String]) -> Vec<String> {
        let mut columns = vec![Vec::new(); a.len() + b.len() + 1];
        for (i, a) in a.iter().enumerate() {
            for (j, b) in b.iter().enumerate() {
                columns[i + j].push(self.and(a, b));
            }
        }
        for k in 0..columns.len() - 1 {
            while columns[k].len() > 1 {
                let count = columns[k].len().min(3);
                let mut bits: Vec<_> = columns[k].drain(..count).collect();
                bits.push("0".to_owned());
                let (sum, carry) = self.full_adder(&bits[0], &bits[1], &bits[2]);
                columns[k].push(sum);
                columns[k + 1].push(carry);
            }
        }
        columns.concat()
    }

    /// As a problem in lex, with later gates larger.
    pub fn in_lex(&self, ring: &str) -> String {
        let vars: Vec<_> = self.vars.iter().rev().cloned().collect();
        let (vars, generators) = (vars.join(", "), scrambled(&self.generators));
        format!("ring: {ring}\nvars: {vars}\norder: lex\n{generators}")
    }

    /// As a problem whose order and sequence of variables say nothing.
    pub fn in_disorder(&self, ring: &str) -> String {
        format!("ring: {ring}\n{}", scrambled(&self.generators))
    }
}

/// The generators in a fixed arbitrary sequence, and about half of them negated.
fn scrambled(generators: &[String]) -> String {
    let mut state = 1u64;
    let keyed = generators.iter().map(|g| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (
            state,
            format!("{}({g})\n", ["", "-"][(state >> 40) as usize & 1]),
        )
    });
    let mut keyed: Vec<_> = keyed.collect();
    keyed.sort();
    keyed.into_iter().map(|line| line.1).collect()
}
