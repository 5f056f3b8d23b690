//! Laws of the operations on seeded ideals and modules, over every ring. Every answer is checked, so
//! a law that fails shows a claim that does not mean what it says.

use std::time::Duration;

use grobcert_solver::{
    Answer, Claim, Membership, Options, Overrides, Polynomial, Problem, Question, read_polynomial,
    read_problem, solve,
};

/// Each ring with some coefficients, among them its zero divisors and primes.
const RINGS: [(&str, &[&str]); 8] = [
    ("ZZ", &["1", "-1", "2", "3", "4", "-6"]),
    ("QQ", &["1", "-1", "2", "1/3"]),
    ("GF(3)", &["1", "2"]),
    ("ZZ/12", &["1", "2", "3", "4", "6", "5"]),
    ("ZZ/8", &["1", "2", "4", "3"]),
    ("ZZ[i]", &["1", "i", "2", "1 + i"]),
    ("GF(2)[t]", &["1", "t", "t + 1"]),
    ("QQ[t]", &["1", "-1", "t"]),
];
const ORDERS: [&str; 4] = ["grevlex", "lex", "weights(2,1)", "deglex"];
const SEEDS: u64 = 12;

/// Generators as text.
type Ideal = Vec<String>;

/// A ring with an order, and a stream of small things in it.
struct Setting {
    header: String,
    coefficients: &'static [&'static str],
    state: u64,
}

fn settings() -> impl Iterator<Item = Setting> {
    (0..).zip(RINGS).flat_map(|(at, (ring, coefficients))| {
        (0..SEEDS).map(move |seed| Setting {
            header: format!(
                "ring: {ring}\nvars: x, y\norder: {}\n",
                ORDERS[seed as usize % 4]
            ),
            coefficients,
            state: at * SEEDS + seed,
        })
    })
}

impl Setting {
    fn below(&mut self, bound: usize) -> usize {
        self.state = (self.state.wrapping_mul(6_364_136_223_846_793_005))
            .wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound
    }

    /// At times a constant, or zero.
    fn polynomial(&mut self) -> String {
        let terms = [0, 1, 1, 1, 2, 2, 2, 2][self.below(8)];
        let terms = (0..terms).map(|_| {
            let coefficient = self.coefficients[self.below(self.coefficients.len())];
            let monomial = ["1", "x", "y", "x", "y", "x*y", "x^2", "y^2"][self.below(8)];
            format!(" + ({coefficient})*{monomial}")
        });
        format!("0{}", terms.collect::<String>())
    }

    /// I and J. Half the generators of I have a factor in J, since otherwise I : J is mostly I.
    fn ideals(&mut self) -> (Ideal, Ideal) {
        let count = [0, 1, 1, 1, 2, 2, 2, 3][self.below(8)];
        let second: Ideal = (0..count).map(|_| self.polynomial()).collect();
        let count = [0, 1, 2, 2, 2, 2, 3, 3][self.below(8)];
        let first = (0..count).map(|_| {
            let f = self.polynomial();
            match second.get(self.below(2 * second.len() + 1)) {
                Some(factor) => format!("({f})*({factor})^{}", 1 + self.below(2)),
                None => f,
            }
        });
        (first.collect(), second)
    }

    /// From here on, things are vectors of this length.
    fn in_module(mut self, rank: usize) -> Self {
        let position = ["top", "pot"][self.below(2)];
        self.header += &format!("rank: {rank}\nposition: {position}\n");
        self
    }

    fn vectors(&mut self) -> Ideal {
        let count = 1 + self.below(3);
        (0..count)
            .map(|_| format!("[{}, {}]", self.polynomial(), self.polynomial()))
            .collect()
    }

    fn problem(&self, generators: &[String]) -> Problem {
        let empty = match self.header.contains("rank") {
            true => format!("{}[0, 0]", self.header),
            false => format!("{}0", self.header),
        };
        let mut problem = read_problem(empty.as_bytes(), &Overrides::default()).unwrap();
        let read = |text: &String| read_polynomial(text, &problem).unwrap();
        problem.generators = generators.iter().map(read).collect();
        problem
    }

    fn ask(
        &self,
        first: &[String],
        question: impl Fn(Vec<Polynomial>) -> Question,
        second: &[String],
    ) -> Answer {
        let options = Options::default()
            .threads(1)
            .timeout(Duration::from_secs(60));
        let question = question(self.problem(second).generators);
        solve(&self.problem(first), &question, &options)
            .unwrap_or_else(|error| panic!("{error}\n{}{first:?}\n{second:?}", self.header))
    }

    fn result(
        &self,
        first: &[String],
        operation: fn(Vec<Polynomial>) -> Question,
        second: &[String],
    ) -> Ideal {
        let answer = self.ask(first, operation, second);
        let basis = answer.basis().unwrap();
        basis.iter().map(|g| answer.show(g).to_string()).collect()
    }

    fn basis(&self, ideal: &[String]) -> Ideal {
        self.result(ideal, |_| Question::Basis, &[])
    }

    fn holds(&self, large: &[String], small: &[String]) -> bool {
        let members = |each| Question::Member(Membership::each(each).compact(true));
        small.is_empty() || self.ask(large, members, small).is_yes()
    }
}

fn product(first: &[String], second: &[String]) -> Ideal {
    let multiples = |f| second.iter().map(move |g| format!("({f})*({g})"));
    first.iter().flat_map(multiples).collect()
}

/// Tries a law in every setting. It says whether its case was a telling one, and many must be.
fn law(holds: impl Fn(Setting) -> bool) {
    let telling = settings().map(holds).filter(|&telling| telling).count();
    assert!(
        telling >= settings().count() / 8,
        "only {telling} telling cases"
    );
}

#[test]
fn a_quotient_holds_the_ideal_and_times_the_divisor_lies_in_it() {
    law(|mut s| {
        let (i, j) = s.ideals();
        let quotient = s.result(&i, Question::Quotient, &j);
        assert!(s.holds(&quotient, &i) && s.holds(&i, &product(&quotient, &j)));
        assert_eq!(s.basis(&quotient), quotient);
        assert!(s.holds(&s.result(&product(&i, &j), Question::Quotient, &j), &i));
        quotient != s.basis(&i) && quotient != ["1"]
    });
}

#[test]
fn a_quotient_by_a_sum_is_an_intersection_and_one_by_a_product_is_repeated() {
    law(|mut s| {
        let ((i, j), k) = (s.ideals(), [s.polynomial()]);
        let [by_j, by_k] = [&j[..], &k].map(|by| s.result(&i, Question::Quotient, by));
        let by_sum = s.result(&i, Question::Quotient, &[&j[..], &k].concat());
        assert_eq!(by_sum, s.result(&by_j, Question::Intersect, &by_k));
        let by_product = s.result(&i, Question::Quotient, &product(&j, &k));
        assert_eq!(by_product, s.result(&by_j, Question::Quotient, &k));
        by_sum != by_product
    });
}

#[test]
fn an_intersection_is_symmetric_lies_in_both_and_holds_the_product() {
    law(|mut s| {
        let (i, j) = s.ideals();
        let both = s.result(&i, Question::Intersect, &j);
        assert_eq!(both, s.result(&j, Question::Intersect, &i));
        assert!(s.holds(&i, &both) && s.holds(&j, &both) && s.holds(&both, &product(&i, &j)));
        both != s.basis(&i) && both != s.basis(&j)
    });
}

#[test]
fn an_intersection_with_a_principal_ideal_is_a_multiple_of_the_quotient() {
    law(|mut s| {
        let ((i, _), f) = (s.ideals(), [s.polynomial()]);
        let both = s.result(&i, Question::Intersect, &f);
        assert_eq!(
            both,
            s.basis(&product(&s.result(&i, Question::Quotient, &f), &f))
        );
        both != s.basis(&product(&i, &f))
    });
}

#[test]
fn a_saturation_is_where_quotients_stop_and_a_second_changes_nothing() {
    law(|mut s| {
        let (i, j) = s.ideals();
        let saturation = s.result(&i, Question::Saturate, &j);
        assert_eq!(s.result(&saturation, Question::Saturate, &j), saturation);
        let next =
            |last: &Ideal| Some(s.result(last, Question::Quotient, &j)).filter(|q| q != last);
        let chain: Vec<_> = std::iter::successors(Some(s.basis(&i)), next).collect();
        assert_eq!(chain.last(), Some(&saturation));
        chain.len() > 2
    });
}

#[test]
fn membership_where_polynomials_are_not_zero_is_that_in_the_saturation() {
    law(|mut s| {
        let (i, mut h) = s.ideals();
        h.push(s.polynomial());
        let all = [format!("({})", h.join(")*("))];
        let saturation = s.result(&i, Question::Saturate, &all);
        let mut asked = vec![s.polynomial(), s.polynomial()];
        asked.extend(saturation.first().cloned());
        let nonzero = s.problem(&h).generators;
        for kind in [Question::Member, Question::Radical] {
            for f in asked.chunks(1) {
                let there = |f| kind(Membership::each(f).nonzero(nonzero.clone()));
                let plain = s.ask(&saturation, |f| kind(Membership::each(f)), f);
                assert_eq!(s.ask(&i, there, f).is_yes(), plain.is_yes());
            }
        }
        saturation != s.basis(&i) && saturation != ["1"]
    });
}

#[test]
fn ideals_are_equal_just_if_their_reduced_bases_are() {
    law(|mut s| {
        let (i, j) = s.ideals();
        let (basis, sum) = (s.basis(&i), [&i[..], &j].concat());
        for other in [&basis, &j, &sum, &product(&i, &j)] {
            let expected = s.basis(other) == basis;
            assert_eq!(s.ask(&i, Question::Equal, other).is_yes(), expected);
            assert_eq!(s.ask(other, Question::Equal, &i).is_yes(), expected);
        }
        s.basis(&sum) != basis
    });
}

#[test]
fn modules_obey_the_laws_of_intersection_and_equality() {
    law(|s| {
        let mut s = s.in_module(2);
        let (m, n) = (s.vectors(), s.vectors());
        let both = s.result(&m, Question::Intersect, &n);
        assert_eq!(both, s.result(&n, Question::Intersect, &m));
        assert!(s.holds(&m, &both) && s.holds(&n, &both));
        let sum = [&n[..], &m].concat();
        assert_eq!(s.result(&sum, Question::Intersect, &m), s.basis(&m));
        assert!(s.ask(&m, Question::Equal, &s.basis(&m)).is_yes());
        assert_eq!(s.ask(&m, Question::Equal, &sum).is_yes(), s.holds(&m, &n));
        !both.is_empty()
    });
}

/// The syzygies of (f, g) have the first entries (g) : f.
#[test]
fn syzygies_can_be_fed_back_in_and_give_the_quotient() {
    law(|mut s| {
        let factor = s.polynomial();
        let pair = product(&[s.polynomial(), s.polynomial()], &[factor]);
        let answer = s.ask(&pair, |_| Question::Syzygies, &[]);
        let [Claim::Syzygies(claim)] = answer.answers() else {
            panic!("{answer:?}")
        };
        let entries = |at: usize| -> Ideal {
            let rows = claim.vectors.iter().flatten();
            rows.map(|row| answer.show(&row[at]).to_string()).collect()
        };
        assert_eq!(
            s.basis(&entries(0)),
            s.result(&pair[1..], Question::Quotient, &pair[..1])
        );
        let rows = entries(0).into_iter().zip(entries(1));
        let rows: Ideal = rows.map(|(a, b)| format!("[{a}, {b}]")).collect();
        let (s, koszul) = (s.in_module(2), [format!("[{}, -({})]", pair[1], pair[0])]);
        assert!(s.holds(&rows, &koszul) && s.ask(&rows, |_| Question::Syzygies, &[]).is_yes());
        !s.holds(&koszul, &rows)
    });
}
