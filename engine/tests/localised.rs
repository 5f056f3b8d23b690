//! Membership where some polynomials are not zero.

use grobcert_certificates::sparse::{Claim, LocalisedAnswer, Problem};
use grobcert_certificates::{Coefficient, Integer};
use grobcert_checker::Method;
use grobcert_engine::sparse::{Goal, Question, answer};
use grobcert_engine::{Algorithm, Error, Options};
use quickcheck::Gen;

/// The exponent, the power and the multiple of a yes.
type Yes = (u32, u32, Option<Coefficient>);

fn read(text: &str) -> Problem {
    let reading = grobcert_input::read(text.as_bytes(), &Default::default());
    reading.unwrap().into_problem()
}

/// The checked answers for the polynomials.
fn ask_with(
    options: &Options,
    (header, generators): (&str, &str),
    [polynomials, nonzero]: [&str; 2],
    goal: Goal,
    expand: bool,
) -> Vec<Option<Yes>> {
    let [problem, polynomials, nonzero] =
        [generators, polynomials, nonzero].map(|text| read(&format!("{header}\n{text}")));
    let question = Question::Localised {
        polynomials: &polynomials.generators,
        nonzero: &nonzero.generators,
        goal,
        expand,
    };
    let certificate = answer(&problem, question, options)
        .unwrap()
        .into_certificate();
    for method in [Method::Pairs, Method::Cover] {
        let check = grobcert_checker::Options::default().threads(1);
        if let Err(error) = grobcert_checker::verify(&certificate, &check.method(method)) {
            panic!("{error}: {question:?} of {problem:?}");
        }
    }
    assert_eq!(certificate.claims.len(), polynomials.generators.len());
    let yes = |claim| match claim {
        Claim::Localised(claim) => match claim.answer {
            LocalisedAnswer::Member(exponent, member) => {
                assert_eq!(member.cofactors.is_some(), expand);
                Some((exponent, member.power, member.multiple))
            }
            _ => None,
        },
        _ => panic!("another claim"),
    };
    certificate.claims.into_iter().map(yes).collect()
}

fn ask(problem: (&str, &str), asked: [&str; 2], goal: Goal) -> Vec<Option<Yes>> {
    ask_with(&Options::default().threads(1), problem, asked, goal, true)
}

fn plain(exponent: u32) -> Option<Yes> {
    Some((exponent, 1, None))
}

const ZZ: &str = "ring: ZZ\nvars: x, y, z";

#[test]
fn a_yes_has_the_least_exponent() {
    let answers = ask(
        (ZZ, "x^9*y, x^2*z"),
        ["y, z, x*z, x^2*z, x, 0", "x"],
        Goal::Plain,
    );
    assert_eq!(
        answers,
        [plain(9), plain(2), plain(1), plain(0), None, plain(0)]
    );
    assert_eq!(
        ask((ZZ, "x^2*y^7*z"), ["z", "x, y"], Goal::Plain),
        [plain(7)]
    );
}

#[test]
fn the_power_or_the_multiple_is_least_first() {
    let answers = ask((ZZ, "y^5, x^6*y^2"), ["y, z, y^2", "x"], Goal::Radical);
    assert_eq!(answers, [Some((6, 2, None)), None, plain(6)]);
    let answers = ask((ZZ, "12*y, 3*x^2*y"), ["y, z, 6*y", "x"], Goal::Multiple);
    let times = |exponent, multiple: i64| Some((exponent, 1, Some(Integer::from(multiple).into())));
    assert_eq!(answers, [times(2, 3), None, times(2, 1)]);
}

#[test]
fn constants_may_be_said_not_to_be_zero() {
    assert_eq!(
        ask((ZZ, "x"), ["x, y", "0"], Goal::Plain),
        [plain(0), plain(1)]
    );
    assert_eq!(ask((ZZ, "x"), ["y", "y, 0"], Goal::Radical), [plain(1)]);
    assert_eq!(
        ask((ZZ, "x"), ["x, y", "-1"], Goal::Plain),
        [plain(0), None]
    );
    assert_eq!(
        ask((ZZ, "64*x, 3*y"), ["x, y", "2"], Goal::Plain),
        [plain(6), None]
    );
    let modular = ("ring: ZZ/96\nvars: x, y", "x");
    assert_eq!(ask(modular, ["3*y, y", "2"], Goal::Plain), [plain(5), None]);
    assert_eq!(ask(modular, ["y", "96"], Goal::Plain), [plain(1)]);
}

#[test]
fn the_diagonals_of_a_parallelogram_bisect_each_other_unless_it_is_flat() {
    // The corners are (0, 0), (a, 0), (b, c) and (p, q), and the diagonals meet in (x, y).
    let figure = (
        "ring: QQ\nvars: y, x, q, p, a, b, c\norder: lex",
        "a*(q - c), (p - a)*c - q*b, y*p - x*q, y*(b - a) - (x - a)*c",
    );
    let bisected = "2*x - p, 2*y - q";
    assert_eq!(ask(figure, [bisected, "1"], Goal::Radical), [None, None]);
    assert!(
        ask(figure, [bisected, "a, c"], Goal::Plain)
            .iter()
            .all(Option::is_some)
    );
}

#[test]
fn seeded_exponents_are_those_of_plain_membership() {
    let (mut positive, mut refuted) = (0, 0);
    let rings = ["ZZ", "ZZ/12", "QQ", "GF(3)", "ZZ[i]", "GF(2)[t]"];
    for (seed, ring) in (0..90).zip(rings.into_iter().cycle()) {
        let source = &mut Gen::from_size_and_seed(1, seed);
        let order = source.choose(&["grevlex", "lex"]).unwrap();
        let header = &format!("ring: {ring}\nvars: x, y, z\norder: {order}");
        let [f, g, h, u, v] = [(); 5].map(|()| {
            let [a, b, c, d] = [(); 4].map(|()| source.choose(&["x", "y", "z", "1", "2"]).unwrap());
            format!("({a}*{b} - {c}*{d})")
        });
        let generators = &format!("{f}*{h}^2 + {g}*{u}, {g}*{h}, {v}*{u}");
        let (problem, both) = ((&header[..], &generators[..]), &format!("{f}, {u}"));
        let answers = ask(problem, [both, &h], Goal::Plain);
        let paper = Options::default().algorithm(Algorithm::KandriRodyKapur);
        assert_eq!(
            ask_with(&paper, problem, [&f, &h], Goal::Plain, false),
            answers[..1]
        );
        ask(problem, [both, &h], Goal::Radical);
        if ring == "ZZ" {
            ask(problem, [both, &h], Goal::Multiple);
        }
        refuted += usize::from(answers[1].is_none());
        if let Some((exponent @ 1.., ..)) = answers[0] {
            positive += 1;
            let [problem, below] = [generators, &format!("{f}*{h}^{}", exponent - 1)]
                .map(|text| read(&format!("{header}\n{text}")));
            let question = Question::Member {
                polynomials: &below.generators,
                expand: false,
            };
            let found = answer(&problem, question, &paper).unwrap();
            assert!(matches!(found.claims().last(), Some(Claim::NotMember(_))));
        }
    }
    assert!(positive > 30 && refuted > 10, "{positive}, {refuted}");
}

#[test]
fn a_yes_need_not_wait_for_the_basis() {
    // No way finishes the basis of the cyclic system in 12 variables.
    let sum = |length| {
        let product = |first: usize| {
            (first..first + length)
                .map(|k| format!("*x{}", k % 12))
                .collect::<String>()
        };
        (0..12)
            .map(|first| format!("+ 1{}", product(first)))
            .collect::<String>()
            + ",\n"
    };
    let vars: String = (0..12).map(|k| format!(", x{k}")).collect();
    let header = format!("ring: GF(101)\nvars: f, h{vars}");
    let generators = (1..12).map(sum).collect::<String>() + "f*h";
    assert_eq!(
        ask((&header, &generators), ["f", "h"], Goal::Plain),
        [plain(1)]
    );
}

#[test]
fn a_multiple_needs_the_integers() {
    let problem = read("ring: QQ\nx");
    let (polynomials, nonzero) = (&problem.generators[..], &[]);
    let question = Question::Localised {
        polynomials,
        nonzero,
        goal: Goal::Multiple,
        expand: false,
    };
    let refusal = answer(&problem, question, &Options::default());
    assert!(matches!(refusal, Err(Error::Invalid(_))));
}
