//! Small systems over every ring and order. They are made as text, as a user would give them.

use grobcert_certificates::{Polynomial, Problem};
use grobcert_input::{Overrides, read_polynomial, read_problem};

use crate::Choices;

/// `ZZ` comes up most, since the most can go wrong there.
const RINGS: [&str; 16] = [
    "ZZ",
    "QQ",
    "GF(2)",
    "GF(7)",
    "GF(32003)",
    "GF(2^127-1)",
    "ZZ/12",
    "ZZ/2^64",
    "ZZ/7",
    "ZZ[i]",
    "GF(3)[t]",
    "QQ[t]",
    "ZZ",
    "ZZ",
    "ZZ[i]",
    "ZZ",
];

/// A problem file in parts.
#[derive(Clone, Debug)]
pub struct System {
    /// The ring.
    pub ring: String,
    /// The variables.
    pub vars: Vec<&'static str>,
    /// The order.
    pub order: String,
    /// The generators, as expressions.
    pub generators: Vec<String>,
}

impl System {
    /// Up to four generators of up to three terms, in up to three variables.
    pub fn generate(choices: &mut Choices) -> Self {
        let ring = choices.pick(&RINGS).to_owned();
        let vars = ["x", "y", "z"][..choices.pick(&[1, 2, 2, 2, 3, 3, 3, 2, 2, 3, 3, 0])].to_vec();
        let order = Self::order(choices, vars.len());
        let mut system = Self {
            ring,
            vars,
            order,
            generators: Vec::new(),
        };
        for _ in 0..choices.pick(&[1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 4, 0]) {
            let generator = system.polynomial(choices);
            system.generators.push(generator);
        }
        system
    }

    /// An order on so many variables, of one block or several.
    pub fn order(choices: &mut Choices, mut variables: usize) -> String {
        let mut blocks = Vec::new();
        while variables > 0 {
            let size = if choices.one_in(3) {
                1 + choices.below(variables)
            } else {
                variables
            };
            variables -= size;
            blocks.push(
                match choices.pick(&["grevlex", "lex", "deglex", "weights"]) {
                    "weights" => {
                        let weights: Vec<_> = (0..size)
                            .map(|_| choices.pick(&["1", "2", "3", "5"]))
                            .collect();
                        format!("weights({})", weights.join(","))
                    }
                    name => format!("{name}({size})"),
                },
            );
        }
        if blocks.is_empty() {
            "grevlex".to_owned()
        } else {
            blocks.join(", ")
        }
    }

    /// An expression in this system's ring and variables.
    pub fn polynomial(&self, choices: &mut Choices) -> String {
        let count = choices.pick(&[1, 2, 2, 2, 3, 3, 3]);
        let terms: Vec<_> = (0..count).map(|_| self.term(choices)).collect();
        terms.join(" + ")
    }

    /// One term.
    pub fn term(&self, choices: &mut Choices) -> String {
        // Small numbers with common factors make gcds matter; a large one leaves the machine word.
        const INTEGERS: [&str; 16] = [
            "1", "-1", "2", "3", "-2", "4", "6", "-3", "5", "9", "-10", "12", "15", "1", "0",
            "(2^63+1)",
        ];
        let mut term = choices.pick(&INTEGERS).to_owned();
        if self.ring.starts_with("QQ") {
            term += choices.pick(&["", "", "/2", "/3"]);
        }
        if self.ring.ends_with("[i]") {
            term += choices.pick(&["", "*i", "*(1+i)", "*(2-i)", "", "*(1+2*i)"]);
        } else if self.ring.ends_with("[t]") {
            term += choices.pick(&["", "*t", "*(t+1)", "*(t^2-1)", "", "*(2*t-1)"]);
        }
        for name in &self.vars {
            term += &format!("*{name}^{}", choices.pick(&[0, 1, 0, 1, 2, 0, 1, 2, 0, 3]));
        }
        term
    }

    /// An expression that lies in the ideal.
    pub fn member(&self, choices: &mut Choices) -> String {
        let multiple = |generator| format!(" + ({})*({generator})", self.term(choices));
        "0".to_owned() + &self.generators.iter().map(multiple).collect::<String>()
    }

    /// The problem that the text describes.
    pub fn problem(&self) -> Problem {
        let (vars, generators) = (self.vars.join(", "), self.generators.join("\n"));
        let text = format!(
            "ring: {}\nvars: {vars}\norder: {}\n{generators}\n",
            self.ring, self.order
        );
        read_problem(text.as_bytes(), &Overrides::default())
            .unwrap_or_else(|error| panic!("{error}"))
    }

    /// The polynomial that an expression describes.
    pub fn read(&self, expression: &str) -> Polynomial {
        let setting = Self {
            generators: Vec::new(),
            ..self.clone()
        }
        .problem();
        read_polynomial(expression, &setting).unwrap_or_else(|error| panic!("{error}"))
    }
}
