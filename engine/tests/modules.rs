//! Submodules of a free module.

use grobcert_certificates::ModuleOrder;
use grobcert_certificates::sparse::{
    Certificate, Claim, Evidence, Module, Polynomial, Position, Problem, Term,
};
use grobcert_checker::Method;
use grobcert_engine::sparse::{Question, answer};
use grobcert_engine::{Algorithm, Error, Options};
use quickcheck::Gen;

/// Each ring with a few coefficients.
const RINGS: [(&str, &[&str]); 9] = [
    ("ZZ", &["1", "-1", "2", "3", "-4", "6"]),
    ("ZZ/12", &["1", "2", "3", "4", "5", "6"]),
    ("ZZ/2^64", &["1", "3", "2^32", "2^63"]),
    ("QQ", &["1", "-1", "(5/3)", "2"]),
    ("GF(2)", &["1"]),
    ("GF(18446744073709551629)", &["1", "-5", "2"]),
    ("ZZ[i]", &["1", "i", "(1 + i)", "2"]),
    ("GF(2)[t]", &["1", "t", "(t + 1)"]),
    ("QQ[t]", &["1", "2", "t"]),
];
const POSITIONS: [Position; 2] = [Position::Top, Position::Pot];

fn read(ring: &str, vars: &str, order: &str, generators: &str) -> Problem {
    let text = format!("ring: {ring}\nvars: {vars}\norder: {order}\n{generators}");
    let reading = grobcert_input::read(text.as_bytes(), &Default::default());
    reading.unwrap().into_problem()
}

/// The vectors in x and y that are written with the unit vectors e0, e1, …
fn module(ring: &str, order: &str, (rank, position): (usize, Position), text: &str) -> Problem {
    let units: String = (0..rank).map(|k| format!(", e{k}")).collect();
    let blocks = format!("{order}, lex({rank})");
    let mut generators = read(ring, &format!("x, y{units}"), &blocks, text).generators;
    if position == Position::Pot {
        for f in &mut generators {
            f.0.sort_by_key(|term| term.monomial.factors().next_back());
        }
    }
    let mut problem = read(ring, "x, y", order, "0");
    problem.generators = generators;
    problem.in_module(Module::new(rank, position))
}

fn random_vectors(source: &mut Gen, coefficients: &[&str], rank: usize, count: usize) -> String {
    let units: Vec<_> = (0..rank).map(|k| format!("e{k}")).collect();
    let mut text = String::new();
    for _ in 0..count {
        for _ in 0..*source.choose(&[0, 1, 2, 2, 2, 3, 3]).unwrap() {
            let [a, b] = [(); 2].map(|()| source.choose(&["x", "y", "1"]).unwrap());
            let c = source.choose(coefficients).unwrap();
            text += &format!("({c})*{a}*{b}*{} + ", source.choose(&units).unwrap());
        }
        text += "0\n";
    }
    text
}

fn one_thread() -> Options {
    Options::default().threads(1)
}

fn checked(problem: &Problem, question: Question<'_>, options: &Options) -> Certificate {
    let answer = answer(problem, question, options).unwrap();
    let certificate = answer.into_certificate();
    for method in [Method::Pairs, Method::AllPairs, Method::Cover] {
        let check = grobcert_checker::Options::default().threads(1);
        if let Err(error) = grobcert_checker::verify(&certificate, &check.method(method)) {
            panic!("{error} by {method}: {question:?} of {problem:?} with {options:?}");
        }
    }
    certificate
}

fn basis(claims: &[Claim]) -> Vec<Polynomial> {
    let Claim::Basis(basis) = &claims[0] else {
        panic!("no basis")
    };
    basis.polynomials().cloned().collect()
}

/// Calls the test with seeded problems over all rings, orders and ranks.
fn for_modules(mut test: impl FnMut(Problem)) {
    let shapes = [1, 2, 3].map(|rank| POSITIONS.map(|p| (rank, p))).concat();
    for (k, (ring, coefficients)) in RINGS.into_iter().enumerate() {
        for (j, &shape) in shapes.iter().enumerate() {
            let order = ["grevlex(2)", "lex(2)", "weights(1,2)"][(k + j) % 3];
            let source = &mut Gen::from_size_and_seed(1, (6 * k + j) as u64);
            let text = random_vectors(source, coefficients, shape.0, 2 + shape.0);
            test(module(ring, order, shape, &text));
        }
    }
}

#[test]
fn coprime_leading_terms_form_a_pair() {
    let shape = (2, Position::Pot);
    let problem = module("ZZ", "grevlex(2)", shape, "x*e0 + e1\ny*e0");
    let found = checked(&problem, Question::Basis, &one_thread());
    let expected = module("ZZ", "grevlex(2)", shape, "y*e1\ny*e0\nx*e0 + e1");
    assert_eq!(basis(&found.claims), expected.generators);
}

#[test]
fn all_algorithms_give_one_basis() {
    let mut unsigned = 0;
    for_modules(|problem| {
        let expected = basis(&checked(&problem, Question::Basis, &one_thread()).claims);
        for algorithm in [
            Algorithm::Weak,
            Algorithm::KandriRodyKapur,
            Algorithm::PanLichtblau,
        ] {
            for order in [ModuleOrder::Schreyer, ModuleOrder::Pot, ModuleOrder::Top] {
                let options = one_thread().algorithm(algorithm).module_order(order);
                let found = checked(&problem, Question::Basis, &options);
                assert_eq!(basis(&found.claims), expected, "{problem:?}");
            }
        }
        // So many generators leave signatures no head start.
        let mut many = problem.clone();
        many.generators = problem
            .generators
            .iter()
            .cycle()
            .take(450)
            .cloned()
            .collect();
        let found = checked(&many, Question::Basis, &one_thread()).claims;
        assert_eq!(basis(&found), expected, "{problem:?}");
        unsigned +=
            usize::from(matches!(&found[0], Claim::Basis(b) if b.evidence == Evidence::Pairs));
    });
    assert!(unsigned > 30, "{unsigned}");
}

#[test]
fn every_answer_is_accepted() {
    for_modules(|mut problem| {
        let polynomials = &[
            problem.generators.pop().unwrap(),
            problem.generators[0].clone(),
        ];
        let ask = |question| checked(&problem, question, &one_thread()).claims;
        let candidate = basis(&ask(Question::Cofactors));
        assert!(matches!(
            ask(Question::Certify(&candidate))[..],
            [Claim::Basis(_)]
        ));
        if let [_, rest @ ..] = &candidate[..] {
            assert!(matches!(
                ask(Question::Certify(rest))[..],
                [Claim::NotBasis(_)]
            ));
        }
        ask(Question::Certify(polynomials));
        ask(Question::Eliminate(&[1]));
        ask(Question::Eliminate(&[0, 1]));
        for expand in [false, true] {
            ask(Question::Syzygies { expand });
            let claims = ask(Question::Member {
                polynomials,
                expand,
            });
            assert!(matches!(claims.last(), Some(Claim::Member(_))));
            let polynomials = &polynomials[..1];
            ask(Question::Member {
                polynomials,
                expand,
            });
            if problem.ring == grobcert_certificates::Ring::Integers {
                ask(Question::Multiple {
                    polynomials,
                    expand,
                });
            }
        }
    });
}

#[test]
fn the_basis_is_the_linear_part_of_an_ideal_in_more_variables() {
    for (seed, (ring, coefficients)) in (1000..).zip(RINGS.into_iter().cycle().take(45)) {
        let text = random_vectors(&mut Gen::from_size_and_seed(1, seed), coefficients, 2, 4);
        let problem = module(ring, "grevlex(2)", (2, Position::Top), &text);
        let found = checked(&problem, Question::Basis, &one_thread());
        let text = text + "e0^2\ne0*e1\ne1^2";
        let ideal = read(ring, "x, y, e0, e1", "grevlex(2), lex(2)", &text);
        let mut expected = basis(&checked(&ideal, Question::Basis, &one_thread()).claims);
        let units = |term: &Term| {
            term.monomial
                .factors()
                .filter(|f| f.0 >= 2)
                .map(|f| f.1)
                .sum::<u32>()
        };
        expected.retain(|g| units(&g.0[0]) == 1);
        assert_eq!(basis(&found.claims), expected, "{ring}: {text}");
    }
}

#[test]
fn the_rank_may_pass_a_thousand() {
    let rank = 1200;
    let link = |k: usize| format!("x*e{k} + 2*e{0}\ny*e{k} + 3*e{0}\n", k + 1);
    let text: String = (0..rank).step_by(2).map(link).collect();
    for (ring, position) in [("ZZ", Position::Pot), ("ZZ/30", Position::Top)] {
        let [large, small] = [(rank, &text), (2, &link(0))].map(|(rank, text)| {
            let problem = module(ring, "grevlex(2)", (rank, position), text);
            checked(
                &problem,
                Question::Syzygies { expand: false },
                &one_thread(),
            );
            basis(&checked(&problem, Question::Basis, &one_thread()).claims).len()
        });
        assert_eq!(large, small * rank / 2);
    }
}

#[test]
fn syzygies_can_be_fed_back_until_none_is_left() {
    let mut problem = read("ZZ", "x, y, z", "grevlex", "x\ny\nz\n2");
    let mut ranks = Vec::new();
    while !problem.generators.is_empty() && ranks.len() < 10 {
        let question = Question::Syzygies { expand: true };
        let Claim::Syzygies(found) = checked(&problem, question, &one_thread()).claims.remove(0)
        else {
            panic!("no syzygies")
        };
        let vector = |entries: Vec<Polynomial>| {
            let terms = (3..).zip(entries).flat_map(|(position, entry)| {
                entry.0.into_iter().map(move |term| Term {
                    monomial: term.monomial.factors().chain([(position, 1)]).collect(),
                    ..term
                })
            });
            Polynomial(terms.collect())
        };
        let rank = problem.generators.len();
        ranks.push(rank);
        problem.generators = found.vectors.unwrap().into_iter().map(vector).collect();
        problem = problem.in_module(Module::new(rank, Position::Pot));
    }
    // The Koszul complex of a regular sequence.
    assert_eq!(ranks, [4, 6, 4, 1]);
}

#[test]
fn larger_runs_do_not_depend_on_the_threads() {
    let text = "(3*x^3 + 5*x*y + 2)*e0 + (y^2 - 7)*e1 + x*e2\n(2*x*y^2 + y + 1)*e0 + 3*x^2*e1 - e2\n\
        (5*y^3 + x)*e0 + (x*y + 4)*e1 + y^2*e2\n(x^2 + y)*e0 + 2*y^3*e1 + (7*x*y - 1)*e2";
    for ring in ["ZZ", "ZZ/360", "GF(101)"] {
        for position in POSITIONS {
            let problem = module(ring, "grevlex(2)", (3, position), text);
            let alone = checked(&problem, Question::Basis, &one_thread());
            let shared = answer(&problem, Question::Basis, &one_thread().threads(3));
            assert!(alone == shared.unwrap().into_certificate());
        }
    }
}

#[test]
fn what_has_no_meaning_for_vectors_is_refused() {
    let refusal = |problem: &Problem, question, options| match answer(problem, question, &options) {
        Err(Error::Invalid(reason)) => reason,
        other => panic!("{other:?}"),
    };
    let of = |text| module("ZZ", "grevlex(2)", (2, Position::Top), text);
    let (good, expand) = (of("x*e0"), false);
    for text in ["x", "e0^2", "x*e0*e1", "e0 + 1"] {
        assert!(refusal(&of(text), Question::Basis, one_thread()).contains("one of 2 positions"));
    }
    let polynomials = &of("y").generators;
    assert!(
        refusal(
            &good,
            Question::Member {
                polynomials,
                expand
            },
            one_thread()
        )
        .contains("positions")
    );
    let polynomials = &good.generators;
    assert!(
        refusal(
            &good,
            Question::RadicalMember {
                polynomials,
                expand
            },
            one_thread()
        )
        .contains("needs an ideal")
    );
    assert!(refusal(&good, Question::Eliminate(&[2]), one_thread()).contains("no variable"));
    assert!(refusal(&good, Question::Basis, one_thread().signatures(true)).contains("module"));
    for rank in [0, usize::MAX] {
        let bad = good.clone().in_module(Module::new(rank, Position::Top));
        assert!(refusal(&bad, Question::Basis, one_thread()).contains("the rank is"));
    }
}
