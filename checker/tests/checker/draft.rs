//! A short way to write certificates and to state what the checker must say about them.

use grobcert_certificates::{
    Basis, Certificate, Claim, Cover, Element, ModuleOrder, Polynomial, Problem, Ring, Row, Step,
};
use grobcert_checker::{Error, Method, Options, check};
use grobcert_input::{Overrides, read_polynomial, read_problem};

pub const METHODS: [Method; 3] = [Method::Pairs, Method::AllPairs, Method::Cover];
pub const MODULE_ORDERS: [ModuleOrder; 3] =
    [ModuleOrder::Schreyer, ModuleOrder::Pot, ModuleOrder::Top];
pub const VERIFIED: &str = "verified";

pub const RINGS: [&str; 7] = ["ZZ", "QQ", "GF(7)", "ZZ/36", "ZZ[i]", "GF(7)[t]", "QQ[t]"];

/// Domains that are not fields, with coprime non-units a, b in normal form, and u, v: ua + vb = 1.
pub const DOMAINS: [[&str; 5]; 4] = [
    ["ZZ", "2", "3", "-1", "1"],
    ["ZZ[i]", "(1+i)", "3", "(i-1)", "1"],
    ["GF(7)[t]", "t", "(t+1)", "-1", "1"],
    ["QQ[t]", "t", "(t+2)", "(-1/2)", "(1/2)"],
];

#[derive(Clone)]
pub struct Draft(pub Certificate);

pub fn problem(ring: &str, vars: &str, order: &str) -> Problem {
    let text = format!("ring: {ring}\nvars: {vars}\norder: {order}\n");
    read_problem(text.as_bytes(), &Overrides::default()).unwrap()
}

pub fn evidence(roots: &[Row], elements: &[Row], syzygies: &[Row]) -> Cover {
    Cover {
        module_order: ModuleOrder::Pot,
        roots: roots.to_vec(),
        elements: elements.to_vec(),
        syzygies: syzygies.to_vec(),
    }
}

impl Draft {
    /// In x, y, z and grevlex.
    pub fn new(ring: &str, generators: &[&str]) -> Self {
        Self::within(problem(ring, "x, y, z", "grevlex"), generators)
    }

    pub fn within(problem: Problem, generators: &[&str]) -> Self {
        let mut draft = Self(Certificate {
            problem,
            steps: Vec::new(),
            claims: Vec::new(),
        });
        draft.0.problem.generators = draft.polys(generators);
        draft
    }

    pub fn poly(&self, text: &str) -> Polynomial {
        read_polynomial(text, &self.0.problem).unwrap()
    }

    pub fn polys(&self, texts: &[&str]) -> Vec<Polynomial> {
        texts.iter().map(|text| self.poly(text)).collect()
    }

    /// The rows that no step makes.
    pub fn first_rows(&self) -> Vec<Row> {
        let modular = matches!(self.0.problem.ring, Ring::IntegersMod(_));
        (0..self.0.problem.generators.len() + usize::from(modular)).collect()
    }

    pub fn step(&mut self, step: Step) -> Row {
        self.0.steps.push(step);
        self.first_rows().len() + self.0.steps.len() - 1
    }

    pub fn sum(&mut self, summands: &[(Row, &str)]) -> Row {
        let mut problem = self.0.problem.clone();
        if matches!(problem.ring, Ring::IntegersMod(_)) {
            problem.ring = Ring::Integers;
        }
        let read = |&(row, text): &(Row, &str)| (row, read_polynomial(text, &problem).unwrap());
        self.step(Step::Sum(summands.iter().map(read).collect()))
    }

    pub fn koszul(&mut self, a: Row, b: Row) -> Row {
        self.step(Step::Koszul(a, b))
    }

    /// Evidence that is true if these rows have pairwise coprime leading terms.
    pub fn koszul_evidence(&mut self, roots: &[Row]) -> Cover {
        let pairs = (0..roots.len()).flat_map(|b| (0..b).map(move |a| (roots[a], roots[b])));
        let syzygies: Vec<_> = pairs.map(|(a, b)| self.koszul(a, b)).collect();
        evidence(roots, roots, &syzygies)
    }

    pub fn element(&self, text: &str, row: Row) -> Element {
        Element {
            polynomial: self.poly(text),
            row,
        }
    }

    pub fn with(&self, claim: Claim) -> Self {
        let mut draft = self.clone();
        draft.0.claims.push(claim);
        draft
    }

    pub fn stated(&self, elements: &[(&str, Row)], reduced: bool, cover: &Cover) -> Basis {
        let elements = elements
            .iter()
            .map(|&(text, row)| self.element(text, row))
            .collect();
        Basis {
            elements,
            reduced,
            cover: Some(cover.clone()),
        }
    }

    pub fn basis(&self, elements: &[(&str, Row)], cover: &Cover) -> Self {
        self.with(Claim::Basis(self.stated(elements, false, cover)))
    }

    pub fn reduced(&self, elements: &[(&str, Row)], cover: &Cover) -> Self {
        self.with(Claim::Basis(self.stated(elements, true, cover)))
    }

    /// Claims that the generators, whose leading terms are pairwise coprime, are a basis.
    pub fn own_basis(&self, reduced: bool) -> Self {
        let mut draft = self.clone();
        let cover = Some(draft.koszul_evidence(&self.first_rows()));
        let generators = self.0.problem.generators.iter().cloned().enumerate();
        let elements = generators
            .map(|(row, polynomial)| Element { polynomial, row })
            .collect();
        draft.with(Claim::Basis(Basis {
            elements,
            reduced,
            cover,
        }))
    }

    pub fn member(&self, text: &str, row: Row) -> Self {
        let polynomial = self.poly(text);
        self.with(Claim::Member {
            polynomial,
            power: 1,
            multiple: None,
            row,
            cofactors: None,
        })
    }

    pub fn not_member(&self, text: &str, normal_form: &str) -> Self {
        self.with(Claim::NotMember {
            polynomial: self.poly(text),
            normal_form: self.poly(normal_form),
        })
    }

    pub fn edited(&self, edit: impl FnOnce(&mut Certificate)) -> Self {
        let mut draft = self.clone();
        edit(&mut draft.0);
        draft
    }

    pub fn outcome(&self, options: &Options) -> Result<(), Error> {
        check(&self.0, options).map(drop)
    }

    /// `verified`, or the obligation that fails.
    pub fn verdict(&self, method: Method) -> &'static str {
        match self.outcome(&Options::default().method(method).threads(1)) {
            Ok(()) => VERIFIED,
            Err(Error::Rejected(rejection)) => rejection.obligation(),
            Err(limit) => panic!("{limit}"),
        }
    }

    #[track_caller]
    pub fn is(&self, expected: &str) {
        self.by_method([expected; 3]);
    }

    /// The verdicts of `pairs`, `all-pairs` and `cover`.
    #[track_caller]
    pub fn by_method(&self, expected: [&str; 3]) {
        assert_eq!(
            METHODS.map(|method| self.verdict(method)),
            expected,
            "over {}",
            self.0.problem.ring
        );
    }
}

/// A seeded generator of test data.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) % bound
    }
}
