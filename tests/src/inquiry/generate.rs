//! Inquiries drawn from bytes.

use super::{Inquiry, Kind};
use crate::reference::{Ideal, weights};
use crate::{Choices, System};

const OF_IDEALS: [Kind; 14] = {
    use Kind::*;
    [
        Equal,
        Equal,
        Intersect,
        Quotient,
        Saturate,
        Saturate,
        Member,
        Radical,
        Multiple,
        Dimension,
        Hilbert,
        Primes,
        Group(None),
        Group(Some(0)),
    ]
};
const OF_MODULES: [Kind; 11] = {
    use Kind::*;
    [
        Equal,
        Equal,
        Intersect,
        Basis,
        Cofactors,
        Syzygies,
        CompactSyzygies,
        Member,
        Member,
        Multiple,
        Certify,
    ]
};

impl Inquiry {
    /// A question that suits its problem. Yes and no are both likely answers.
    pub fn generate(choices: &mut Choices) -> Self {
        let module = choices
            .one_in(3)
            .then(|| (choices.pick(&[2, 2, 1, 3]), choices.pick(&["top", "pot"])));
        let kind = choices.pick(if module.is_some() {
            &OF_MODULES
        } else {
            &OF_IDEALS
        });
        let system = System::generate(choices);
        let start = choices
            .one_in(3)
            .then(|| System::order(choices, system.vars.len()));
        let mut inquiry = Self {
            kind,
            system,
            module,
            unused: if choices.one_in(5) { 33 } else { 0 },
            other: Vec::new(),
            nonzero: Vec::new(),
            compact: choices.one_in(2),
            start,
            by_quotients: choices.one_in(2),
        };
        inquiry.fit_problem(choices);
        inquiry.fill_question(choices);
        inquiry
    }

    /// Makes the problem one that the question can be put to.
    fn fit_problem(&mut self, choices: &mut Choices) {
        let variables = self.system.vars.len();
        match self.kind {
            Kind::Hilbert => {
                self.system.ring = choices.pick(&["GF(7)", "QQ", "GF(2)", "GF(32003)"]).into();
                self.system.order = format!(
                    "{}({})",
                    choices.pick(&["grevlex", "deglex"]),
                    variables + self.unused
                );
            }
            Kind::Multiple | Kind::Primes => self.system.ring = "ZZ".into(),
            Kind::Group(degree) => {
                self.kind = Kind::Group(degree.map(|_| choices.pick(&[2, 3, 1, 4, 2, 0])));
                (self.system.ring, self.unused) = ("ZZ".into(), 0);
            }
            _ => {}
        }
        let generators = (0..self.system.generators.len()).map(|_| self.element(choices));
        self.system.generators = generators.collect();
        if self.kind == Kind::Group(None) {
            for x in &self.system.vars {
                let (degree, rest) = (2 + choices.below(2), choices.pick(&["0", "1", "2", "-6"]));
                self.system
                    .generators
                    .push(format!("{x}^{degree} + {rest}*{x}^{}", choices.below(2)));
            }
        }
    }

    fn fill_question(&mut self, choices: &mut Choices) {
        let count = choices.pick(&[1, 1, 1, 2, 2, 1, 2, 0]);
        match self.kind {
            Kind::Equal | Kind::Certify => {
                let problem = self.problem();
                let basis = Ideal::within(&problem, &[], 20_000).and_then(|ideal| ideal.stated());
                let basis = basis.unwrap_or(problem.generators.clone());
                self.other = basis
                    .iter()
                    .map(|g| problem.display(g).to_string())
                    .collect();
                match choices.below(5) {
                    0 => self.other.push(self.member(choices)),
                    1 => self.other.insert(0, self.element(choices)),
                    2 => drop(self.other.pop()),
                    _ => self.other.reverse(),
                }
            }
            Kind::Intersect => self.other = (0..count).map(|_| self.element(choices)).collect(),
            Kind::Quotient | Kind::Saturate => {
                self.other = (0..count).map(|_| self.divisor(choices)).collect()
            }
            Kind::Member | Kind::Radical | Kind::Multiple => {
                self.other = (0..count.max(1))
                    .map(|_| match choices.below(2) {
                        0 => self.element(choices),
                        _ => self.member(choices),
                    })
                    .collect();
                if self.module.is_none() {
                    self.nonzero = (0..=choices.below(2))
                        .map(|_| self.divisor(choices))
                        .collect();
                }
            }
            _ => {}
        }
    }

    /// Something that could be a generator.
    fn element(&self, choices: &mut Choices) -> String {
        if let Kind::Group(Some(_)) = self.kind {
            return self.form(choices);
        }
        let Some((rank, _)) = self.module else {
            return self.system.polynomial(choices);
        };
        let entry = |_| match choices.below(4) {
            0 => "0".into(),
            1 => self.system.polynomial(choices),
            _ => self.system.term(choices),
        };
        format!("[{}]", Vec::from_iter((0..rank).map(entry)).join(", "))
    }

    /// A polynomial that is homogeneous under the weights of the order.
    fn form(&self, choices: &mut Choices) -> String {
        let setting = System {
            generators: Vec::new(),
            ..self.system.clone()
        };
        let weights = weights(&setting.problem().order);
        let (constants, degree) = (
            System {
                vars: Vec::new(),
                ..setting
            },
            choices.pick(&[1, 2, 2, 3, 0]),
        );
        let mut form = "0".to_owned();
        for _ in 0..=choices.below(3) {
            let (mut term, mut left) = (constants.term(choices), degree);
            while left > 0 && !weights.is_empty() {
                let k = choices.below(weights.len());
                term += &format!("*{}", self.system.vars[k]);
                left -= weights[k];
            }
            if left == 0 {
                form += &format!(" + {term}");
            }
        }
        form
    }

    /// A term is far more often a zero divisor than a sum is.
    fn divisor(&self, choices: &mut Choices) -> String {
        match choices.one_in(3) {
            true => self.system.polynomial(choices),
            false => self.system.term(choices),
        }
    }

    /// A combination of the generators.
    fn member(&self, choices: &mut Choices) -> String {
        let Some((rank, _)) = self.module else {
            return self.system.member(choices);
        };
        let mut sums = vec!["0".to_owned(); rank];
        for generator in &self.system.generators {
            let factor = self.system.term(choices);
            for (sum, entry) in sums
                .iter_mut()
                .zip(generator.trim_matches(['[', ']']).split(','))
            {
                *sum += &format!(" + ({factor})*({entry})");
            }
        }
        format!("[{}]", sums.join(", "))
    }

    /// The same question with one thing changed, whose answer can be passed off as this one's.
    pub fn neighbour(&self, choices: &mut Choices) -> Self {
        let (mut near, element) = (self.clone(), self.element(choices));
        match (choices.below(8), &mut near.module, &mut near.kind) {
            (0, Some((_, position)), _) => {
                *position = if *position == "top" { "pot" } else { "top" }
            }
            (0, _, Kind::Group(Some(degree))) => *degree += 1,
            (0, _, kind @ Kind::Saturate) => *kind = Kind::Quotient,
            (0 | 1, ..) if !near.nonzero.is_empty() => near.nonzero[0] = self.divisor(choices),
            (1 | 2, ..) if near.other.len() > 1 => drop(near.other.pop()),
            (2 | 3, ..) if !near.other.is_empty() => near.other[0] = element,
            (4, ..) if !matches!(self.kind, Kind::Hilbert | Kind::Group(Some(_))) => {
                near.system.order = System::order(choices, self.system.vars.len())
            }
            (5 | 6, ..) if self.kind != Kind::Group(None) => drop(near.system.generators.pop()),
            _ => near.system.generators.push(element),
        }
        near
    }
}
