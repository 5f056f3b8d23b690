//! Problems with many variables and generators, from their text to the checker's verdict.

use grobcert_certificates::sparse::{Certificate, Claim, Cover, Evidence, Problem};
use grobcert_certificates::{Encoding, ModuleOrder};
use quickcheck::Gen;

use super::{Question, answer};
use crate::ring::samples::{below, for_seeds, pick};
use crate::{Criterion, Options};

/// Each ring with two coprime elements, which are units only in the fields.
const RINGS: [(&str, [&str; 2]); 8] = [
    ("ZZ", ["2", "3"]),
    ("QQ", ["(5/3)", "2"]),
    ("GF(32003)", ["5", "7"]),
    ("GF(18446744073709551629)", ["5", "7"]),
    ("ZZ/360", ["10", "3"]),
    ("ZZ[i]", ["(1 + i)", "3"]),
    ("GF(2)[t]", ["t", "(t + 1)"]),
    ("QQ[t]", ["t", "(2*t - 1)"]),
];

fn problem(ring: &str, order: &str, variables: usize, generators: &str) -> Problem {
    let vars: Vec<_> = (0..variables).map(|k| format!("x{k}")).collect();
    let text = format!(
        "ring: {ring}\nvars: {}\norder: {order}\n{generators}",
        vars.join(", ")
    );
    let reading = grobcert_input::read(text.as_bytes(), &Default::default());
    reading.unwrap().into_problem()
}

/// Small systems side by side in 48 variables. The first few have leading coefficients.
fn clusters(source: &mut Gen, [a, b]: [&str; 2]) -> String {
    let mut text = String::new();
    for k in 0..24 {
        for _ in 0..3 {
            let c = pick(source, &if k < 2 { [a, b, "1"] } else { ["1"; 3] });
            let mut x = || format!("x{}", 2 * k + below(source, 2));
            text += &format!("{c}*{}*{}*{} - {}*{}\n", x(), x(), x(), x(), x());
        }
    }
    text
}

fn booleans(count: usize) -> Problem {
    let generators: String = (0..count).map(|k| format!("x{k}^2 - x{k}\n")).collect();
    problem("ZZ", "grevlex", count, &generators)
}

fn one_run() -> Options {
    Options::default()
        .module_order(ModuleOrder::Schreyer)
        .threads(1)
}

fn checked(problem: &Problem, question: Question<'_>, options: &Options) -> Certificate {
    let certificate = answer(problem, question, options)
        .unwrap()
        .into_certificate();
    let options = grobcert_checker::Options::default().method(grobcert_checker::Method::Cover);
    if let Err(error) = grobcert_checker::verify(&certificate, &options.threads(1)) {
        panic!("{}: {error}", problem.ring);
    }
    certificate
}

fn cover(certificate: &Certificate) -> &Cover {
    match &certificate.claims[0] {
        Claim::Basis(basis) => match &basis.evidence {
            Evidence::Cover(cover) => cover,
            _ => panic!("the run had signatures"),
        },
        Claim::Syzygies(claim) => &claim.complete.as_ref().unwrap().cover,
        _ => panic!("the claim has no cover"),
    }
}

#[test]
fn unlisted_koszul_syzygies_are_accepted_and_the_same_on_any_threads() {
    for (ring, elements) in RINGS {
        for_seeds(2, move |source| {
            let problem = problem(ring, "grevlex", 100, &clusters(source, elements));
            let order = pick(
                source,
                &[ModuleOrder::Schreyer, ModuleOrder::Pot, ModuleOrder::Top],
            );
            let options = one_run().module_order(order);
            for question in [Question::Basis, Question::Syzygies { expand: false }] {
                let bytes = [1, 3].map(|threads| {
                    let certificate =
                        checked(&problem, question, &options.clone().threads(threads));
                    assert!(cover(&certificate).unlisted_koszul);
                    let mut bytes = Vec::new();
                    certificate.write(&mut bytes, Encoding::Json).unwrap();
                    bytes
                });
                assert!(bytes[0] == bytes[1]);
            }
        });
    }
}

#[test]
fn packed_and_sparse_monomials_give_the_same_certificate() {
    for_seeds(8, |source| {
        let (ring, elements) = pick(source, &RINGS);
        let (order, generators) = (
            pick(source, &["grevlex", "deglex", "lex"]),
            clusters(source, elements),
        );
        let options = pick(source, &[one_run(), Options::default()]);
        let question = pick(source, &[Question::Basis, Question::Eliminate(&[1, 4, 47])]);
        let [packed, sparse] =
            [48, 300].map(|n| checked(&problem(ring, order, n, &generators), question, &options));
        assert!(packed.claims == sparse.claims && packed.steps == sparse.steps);
    });
}

#[test]
fn coprime_pairs_are_not_queued_unless_they_must_be_listed() {
    let format_1 = one_run().format_1(true);
    for (count, options, listed) in [
        (80, one_run(), 0),
        (80, one_run().without(Criterion::Coprime), 80 * 79 / 2),
        (80, format_1, 80 * 79 / 2),
        (40, one_run(), 40 * 39 / 2),
    ] {
        let problem = booleans(count);
        let certificate = checked(&problem, Question::Basis, &options);
        assert_eq!(cover(&certificate).syzygies.len(), listed);
        assert_eq!(cover(&certificate).unlisted_koszul, listed == 0);
        let found = answer(&problem, Question::Basis, &options).unwrap();
        assert_eq!(found.stats().pairs(), listed as u64);
    }
}

#[test]
fn the_koszul_syzygies_of_many_generators_are_not_listed() {
    for (count, rows) in [(256, 256 * 255 / 2), (257, 0)] {
        let certificate = checked(
            &booleans(count),
            Question::Syzygies { expand: false },
            &one_run(),
        );
        let [Claim::Syzygies(claim)] = &certificate.claims[..] else {
            panic!("syzygies were asked for");
        };
        assert_eq!(claim.rows.len(), rows);
        assert_eq!(claim.complete.as_ref().unwrap().with_koszul, rows == 0);
    }
}

#[test]
fn a_member_of_an_ideal_with_many_generators_gets_its_cofactors() {
    let chain: String = (0..99)
        .map(|k| format!("x{k} - x{} - 1\n", k + 1))
        .collect();
    for (ring, [c, _]) in RINGS {
        let member = format!("{c}*(x0^2 - (x99 + 99)^2)");
        let polynomials = &problem(ring, "grevlex", 100, &member).generators;
        let question = Question::Member {
            polynomials,
            expand: true,
        };
        let certificate = checked(&problem(ring, "grevlex", 100, &chain), question, &one_run());
        let [Claim::Member(claim)] = &certificate.claims[..] else {
            panic!("it is a member");
        };
        assert!(
            claim
                .cofactors
                .as_ref()
                .unwrap()
                .iter()
                .all(|f| !f.0.is_empty())
        );
    }
}
