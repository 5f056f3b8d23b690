//! The change of order over fields.

use grobcert_certificates::sparse::{Basis, Certificate, Claim, Evidence, Polynomial, Problem};
use grobcert_certificates::{Claim as DenseClaim, ModuleOrder};
use grobcert_engine::sparse::{Question, answer};
use grobcert_engine::{Options, Way};
use quickcheck::Gen;

const LONG_PRIME: &str = "GF(18446744073709551629)";

fn problem(text: &str) -> Problem {
    let reading = grobcert_input::read(text.as_bytes(), &Default::default());
    reading.unwrap().problem().clone()
}

fn checked(problem: &Problem, question: Question<'_>, options: &Options) -> (Way, Certificate) {
    let answer = answer(problem, question, options).unwrap();
    let (way, certificate) = (answer.stats().way(), answer.into_certificate());
    let by_cover = grobcert_checker::Options::default().method(grobcert_checker::Method::Cover);
    grobcert_checker::verify(&certificate, &by_cover).unwrap();
    (way, certificate)
}

fn polynomials(certificate: &Certificate) -> Vec<&Polynomial> {
    let basis: &Basis = match &certificate.claims[0] {
        Claim::Basis(basis) => basis,
        Claim::Elimination(elimination) => &elimination.basis,
        _ => panic!("no basis"),
    };
    basis.polynomials().collect()
}

/// For each degree, a polynomial with all monomials up to it in these atoms.
fn dense(seed: u64, atoms: &[&str], degrees: &[usize]) -> String {
    let mut random = Gen::from_size_and_seed(10, seed);
    let polynomial = |&degree: &usize| {
        let mut terms = vec![(String::new(), 0)];
        for atom in atoms {
            let powers = |(m, d): (String, usize)| {
                (0..=degree - d).map(move |e| (format!("{m}*({atom})^{e}"), d + e))
            };
            terms = terms.into_iter().flat_map(powers).collect();
        }
        let coefficients = ["+ 1", "- 2", "+ 3", "- 5", "+ 7", "- 4", "+ 9"];
        let term = |(m, _): &(String, _)| format!("{}{m} ", random.choose(&coefficients).unwrap());
        terms.iter().map(term).collect::<String>() + "\n"
    };
    degrees.iter().map(polynomial).collect()
}

fn quadrics(seed: u64) -> String {
    dense(seed, &["w", "x", "y", "z"], &[2; 4])
}

#[test]
fn it_agrees_with_one_direct_run() {
    let direct = Options::default().module_order(ModuleOrder::Schreyer);
    // With squares as atoms, no variable separates the solutions.
    let cases = [
        ("QQ", ["x", "y", "z"], [2, 3, 3]),
        ("QQ", ["x^2", "y", "z"], [2, 3, 3]),
        ("GF(32003)", ["x", "y", "z"], [4, 4, 4]),
        ("GF(101)", ["x^2", "y^2", "z"], [4, 4, 4]),
        (LONG_PRIME, ["x", "y", "z"], [3, 4, 4]),
    ];
    for (seed, (ring, atoms, degrees)) in (0..).zip(cases) {
        let generators = dense(seed, &atoms, &degrees);
        let problem = problem(&format!(
            "ring: {ring}\nvars: x, y, z\norder: lex\n{generators}"
        ));
        let (way, found) = checked(&problem, Question::Basis, &Options::default());
        assert_eq!(way, Way::ChangeOfOrder, "{ring} {atoms:?}");
        let expected = answer(&problem, Question::Basis, &direct).unwrap();
        assert!(polynomials(&found) == polynomials(&expected.into_certificate()));
    }
}

#[test]
fn it_serves_blocks_and_elimination_on_any_number_of_threads() {
    let cases = [
        ("grevlex(2), lex(2)", Question::Basis),
        ("grevlex", Question::Eliminate(&[0, 1, 3])),
    ];
    for (order, question) in cases {
        let generators = dense(7, &["w", "x", "y", "z"], &[2, 2, 2, 3]);
        let problem = problem(&format!(
            "ring: QQ\nvars: w, x, y, z\norder: {order}\n{generators}"
        ));
        let run = |threads| checked(&problem, question, &Options::default().threads(threads));
        let one = run(1);
        assert_eq!(one.0, Way::ChangeOfOrder, "{order}");
        assert!(run(3) == one);
    }
}

fn witnesses(certificate: &Certificate) -> usize {
    match &certificate.claims[0] {
        Claim::Basis(Basis {
            evidence: Evidence::Converted(evidence),
            ..
        }) => evidence.witnesses.len(),
        _ => panic!("no converted basis"),
    }
}

/// The method `pairs` does not rest on the evidence, but with long coefficients it is slow.
#[test]
fn the_hilbert_series_drives_positive_dimension() {
    let by_pairs = grobcert_checker::Options::default().method(grobcert_checker::Method::Pairs);
    // The guide's prime is 134217689, so in the last case it has to give up.
    let cases: [(_, &[&str], &[usize], _); 6] = [
        ("QQ", &["x", "y", "z"], &[3, 3], ""),
        ("QQ", &["w", "x", "y", "z"], &[2, 2, 2], ""),
        ("GF(32003)", &["w", "x", "y", "z"], &[2, 2, 3], ""),
        ("GF(7)", &["x", "y", "z"], &[4, 4], ""),
        (LONG_PRIME, &["x", "y", "z"], &[3, 4], ""),
        ("QQ", &["x", "y", "z"], &[3, 3], "134217689*w - 1"),
    ];
    for (seed, (ring, atoms, degrees, other)) in (0..).zip(cases) {
        let generators = dense(seed, atoms, degrees) + other;
        let problem = problem(&format!(
            "ring: {ring}\nvars: w, x, y, z\norder: lex\n{generators}"
        ));
        let run = |threads| {
            checked(
                &problem,
                Question::Basis,
                &Options::default().threads(threads),
            )
        };
        let (way, found) = run(1);
        assert_eq!(way, Way::ChangeOfOrder, "{ring} {atoms:?}");
        assert!(witnesses(&found) > 0);
        if ring == "GF(32003)" {
            grobcert_checker::verify(&found, &by_pairs).unwrap();
        }
        assert!(run(3).1 == found);
    }
}

#[test]
fn membership_is_decided_on_the_way() {
    let generators = dense(3, &["x", "y", "z"], &[3, 3]);
    let first = generators.lines().next().unwrap();
    let header = "ring: QQ\nvars: x, y, z\norder: lex\n";
    let asked = problem(&format!("{header}({first})*(x + z)\ny*z\n")).generators;
    let question = Question::Member {
        polynomials: &asked,
        expand: false,
    };
    let problem = problem(&format!("{header}{generators}"));
    let (way, certificate) = checked(&problem, question, &Options::default());
    assert_eq!(way, Way::ChangeOfOrder);
    assert!(matches!(
        certificate.claims[..],
        [Claim::Basis(_), Claim::Member(_), Claim::NotMember(_)]
    ));
}

#[test]
fn format_1_gets_cover_evidence() {
    let text = format!("ring: QQ\norder: lex\n{}", quadrics(1));
    let problem = grobcert_input::read_problem(text.as_bytes(), &Default::default()).unwrap();
    let answer = grobcert_engine::basis(&problem, &Options::default()).unwrap();
    let certificate = answer.into_certificate();
    let by_cover = grobcert_checker::Options::default().method(grobcert_checker::Method::Cover);
    grobcert_checker::check(&certificate, &by_cover).unwrap();
    let DenseClaim::Basis(basis) = &certificate.claims[0] else {
        panic!("no basis")
    };
    let rows: Vec<_> = basis.elements.iter().map(|g| g.row).collect();
    assert_eq!(basis.cover.as_ref().unwrap().roots.len(), rows.len());
}
