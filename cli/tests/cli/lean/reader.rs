//! Reads an exported Lean file back, and does what its tactics would do. Anything that it does not
//! know fails the test.

use std::collections::BTreeMap;

use super::term::{Polynomial, Term, Tokens, binary};

pub struct Theorem {
    pub name: String,
    /// What R is, such as `CommRing IsDomain`.
    pub classes: String,
    pub variables: Vec<String>,
    /// The hypotheses that something is zero.
    pub zero: Vec<(String, Term)>,
    pub nonzero: Vec<(String, Term)>,
    /// What is zero in the end.
    pub conclusion: Term,
    pub haves: usize,
    pub is_proved: bool,
}

/// Splits a text before each line that begins in this column. None may begin further left.
fn blocks(text: &str, column: usize) -> Vec<String> {
    let mut blocks = Vec::<String>::new();
    for line in text.lines().filter(|line| !line.is_empty()) {
        let indent = line.len() - line.trim_start().len();
        assert!(indent >= column, "{line}");
        blocks.extend((indent == column).then(String::new));
        *blocks.last_mut().expect("a block begins here") += &format!("{line}\n");
    }
    blocks
}

pub fn read(file: &str) -> Vec<Theorem> {
    let (mut theorems, mut imported) = (Vec::new(), false);
    for command in blocks(file, 0) {
        match command.split_whitespace().collect::<Vec<_>>()[..] {
            ["--", ..] => assert_eq!(command.lines().count(), 1),
            ["import", "Mathlib"] if !imported => imported = true,
            ["set_option", _, _] | ["#print", ..] if imported => {}
            ["theorem", ..] if imported => theorems.push(Theorem::read(&command, &theorems)),
            _ => panic!("{command}"),
        }
    }
    theorems
}

/// A term in R, and whether it is said to be zero or not to be.
fn equation(tokens: &mut Tokens) -> (Term, bool) {
    let term = tokens.term(51);
    assert!(term.is_typed(), "{term:?} is a natural number");
    let is_zero = tokens.take("= 0");
    assert!(is_zero || tokens.take("≠ 0"));
    (term, is_zero)
}

/// What is to be proved zero, up to the `by` that ends the tokens.
fn goal(tokens: &mut Tokens) -> Term {
    tokens.expect(":");
    let (term, is_zero) = equation(tokens);
    tokens.expect(":= by");
    assert!(is_zero && tokens.peek().is_empty());
    term
}

fn head_and_proof(text: &str) -> (Tokens, &str) {
    let end = text.find("by\n").expect("a proof by tactics") + 3;
    (Tokens::new(&text[..end]), &text[end..])
}

impl Theorem {
    fn read(text: &str, earlier: &[Self]) -> Self {
        let (mut tokens, proof) = head_and_proof(text);
        tokens.expect("theorem");
        let name = tokens.word();
        assert!(earlier.iter().all(|theorem| theorem.name != name));
        tokens.expect("{R : Type*}");
        let (mut classes, mut variables) = (Vec::new(), Vec::new());
        while tokens.take("[") {
            classes.push(tokens.word());
            tokens.expect("R]");
        }
        let (mut zero, mut nonzero) = (Vec::new(), Vec::new());
        while tokens.take("(") {
            let mut names = Vec::new();
            while !tokens.take(":") {
                names.push(tokens.word());
            }
            if tokens.take("R)") {
                variables.extend(names);
                continue;
            }
            let (term, is_zero) = equation(&mut tokens);
            let list = if is_zero { &mut zero } else { &mut nonzero };
            list.push((names.concat(), term));
            tokens.expect(")");
        }
        let mut theorem = Self {
            name,
            classes: classes.join(" "),
            variables,
            zero,
            nonzero,
            conclusion: goal(&mut tokens),
            haves: 0,
            is_proved: true,
        };
        match &blocks(proof, 2)[..] {
            [first, exact] if first.trim() == "by_contra contrary" => {
                theorem.is_proved = theorem.follows(exact, earlier);
            }
            tactics => theorem.combine(tactics),
        }
        theorem
    }

    fn names(&self) -> BTreeMap<String, Polynomial> {
        let named = |name: &String| (name.clone(), Polynomial::variable(name));
        let names: BTreeMap<_, _> = self.variables.iter().map(named).collect();
        assert_eq!(names.len(), self.variables.len(), "a name is shadowed");
        names
    }

    fn in_field(&self) -> bool {
        self.classes == "Field CharZero"
    }

    pub fn value(&self, term: &Term) -> Polynomial {
        term.value(&self.names(), self.in_field())
    }

    /// A hypothesis `p = 0` counts as p in a combination, which must come to the goal's left side.
    fn combine(&mut self, tactics: &[String]) {
        let (mut names, mut unused) = (self.names(), Vec::new());
        for (name, term) in &self.zero {
            assert!(names.insert(name.clone(), self.value(term)).is_none());
        }
        let (last, haves) = tactics.split_last().expect("a proof");
        for have in haves {
            let (mut tokens, proof) = head_and_proof(have);
            tokens.expect("have");
            let (name, value) = (tokens.word(), self.value(&goal(&mut tokens)));
            assert_eq!(blocks(proof, 4).len(), 1);
            self.is_proved &= self.combination(proof, &names, &mut unused) == value;
            assert!(names.insert(name.clone(), value).is_none());
            unused.push(name);
        }
        let sum = self.combination(last, &names, &mut unused);
        self.is_proved &= sum == self.value(&self.conclusion);
        assert!(unused.is_empty(), "{unused:?} are not needed");
        self.haves = haves.len();
    }

    fn combination(
        &self,
        tactic: &str,
        names: &BTreeMap<String, Polynomial>,
        unused: &mut Vec<String>,
    ) -> Polynomial {
        let mut tokens = Tokens::new(tactic);
        tokens.expect("linear_combination");
        if tokens.peek().is_empty() {
            return Polynomial::fraction(0.into(), 1.into());
        }
        let whole = tokens.term(0);
        assert_eq!(tokens.peek(), "");
        // It is linear: each summand is a polynomial in the variables times one hypothesis.
        let mut summands = vec![&whole];
        while let Some(summand) = summands.pop() {
            match summand {
                Term::Binary('+', a, b) => summands.extend([&**a, b]),
                Term::Binary('*', coefficient, hypothesis) => {
                    self.value(coefficient);
                    let Term::Name(name) = &**hypothesis else {
                        panic!("{hypothesis:?} is no hypothesis")
                    };
                    assert!(!self.variables.contains(name));
                    unused.retain(|other| other != name);
                }
                other => panic!("{other:?} is not linear"),
            }
        }
        whole.value(names, self.in_field())
    }

    /// `exact` applies a proof that something is not zero to a theorem that the same term is.
    fn follows(&self, exact: &str, earlier: &[Self]) -> bool {
        assert!(self.in_field() || self.classes == "CommRing IsDomain");
        let mut tokens = Tokens::new(exact);
        let Term::Applied(tactic, parts) = tokens.term(0) else {
            panic!("{exact}")
        };
        assert!(tactic == "exact" && parts.len() == 2 && tokens.peek().is_empty());
        let (name, arguments) = match &parts[1] {
            Term::Applied(name, arguments) => (name, &arguments[..]),
            Term::Name(name) => (name, &[][..]),
            other => panic!("{other:?} is no theorem"),
        };
        let used = earlier.iter().find(|t| t.name == *name).unwrap();
        let binders = (used.variables.iter()).chain(used.zero.iter().map(|h| &h.0));
        assert_eq!(arguments, Vec::from_iter(binders.cloned().map(Term::Name)));
        assert_eq!((&used.variables, &used.zero), (&self.variables, &self.zero));
        assert_eq!(self.not_zero(&parts[0]), used.conclusion);
        used.is_proved
    }

    fn not_zero(&self, proof: &Term) -> Term {
        match proof {
            Term::Name(name) if name == "contrary" => self.conclusion.clone(),
            Term::Name(name) => (self.nonzero.iter().find(|h| h.0 == *name).unwrap().1).clone(),
            Term::Applied(lemma, arguments) => match (lemma.as_str(), &arguments[..]) {
                ("mul_ne_zero", [a, b]) => binary('*', self.not_zero(a), self.not_zero(b)),
                ("pow_ne_zero", [n, a]) => binary('^', self.not_zero(a), n.clone()),
                _ => panic!("{lemma} is not known"),
            },
            other => panic!("{other:?} is no proof"),
        }
    }
}
