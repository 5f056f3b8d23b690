//! Membership by division by definitions. Every answer goes through the checker.

mod circuit;

use std::time::Duration;

use circuit::{Circuit, Gates, number};
use grobcert_certificates::ModuleOrder;
use grobcert_certificates::sparse::{Claim, Evidence, Polynomial, Problem};
use grobcert_engine::sparse::{Question, answer};
use grobcert_engine::{Error, Options, Way};

const GATES: [Gates; 5] = [
    Gates::Plain,
    Gates::Nand,
    Gates::Inverters,
    Gates::Majority,
    Gates::Linear,
];
const RINGS: [&str; 7] = [
    "ZZ",
    "ZZ/2^8",
    "ZZ/15",
    "QQ",
    "GF(2)",
    "GF(2305843009213693951)",
    "ZZ[i]",
];

fn read(text: &str, goals: &str) -> (Problem, Vec<Polynomial>) {
    let problem =
        grobcert_input::sparse::read_problem(text.as_bytes(), &Default::default()).unwrap();
    let goals = grobcert_input::sparse::read_polynomials(goals.as_bytes(), &problem).unwrap();
    (problem, goals)
}

fn member(polynomials: &[Polynomial]) -> Question<'_> {
    Question::Member {
        polynomials,
        expand: false,
    }
}

fn checked(problem: &Problem, question: Question<'_>, options: Options) -> (Way, Vec<Claim>) {
    let found = answer(problem, question, &options.timeout(Duration::from_secs(20))).unwrap();
    let (way, certificate) = (found.stats().way(), found.into_certificate());
    grobcert_checker::verify(&certificate, &Default::default()).unwrap();
    (way, certificate.claims)
}

fn assert_members(text: &str, goals: &str) {
    let (problem, goals) = read(text, goals);
    let (way, claims) = checked(&problem, member(&goals), Options::default());
    assert_eq!((way, claims.len()), (Way::Definitions, goals.len()));
    assert!(claims.iter().all(|claim| matches!(claim, Claim::Member(_))));
}

/// Enough idle variables that the problem does not count as small.
fn padded(gates: Gates) -> Circuit {
    let mut circuit = Circuit::new(gates);
    circuit.bits(501);
    circuit
}

fn multiplier(mut circuit: Circuit, width: usize) -> (Circuit, String) {
    let (a, b) = (circuit.bits(width), circuit.bits(width));
    let product = number(&circuit.multiplier(&a, &b), "2");
    (
        circuit,
        format!("{product} - {}*{}", number(&a, "2"), number(&b, "2")),
    )
}

#[test]
fn multipliers_multiply_whatever_the_gates_the_ring_and_the_order() {
    for gates in GATES {
        let (circuit, goal) = multiplier(padded(gates), 5);
        for ring in RINGS {
            assert_members(&circuit.in_disorder(ring), &goal);
        }
        assert_members(&circuit.in_lex("ZZ"), &goal);
    }
}

#[test]
fn a_prefix_adder_adds_and_agrees_with_a_ripple_adder() {
    for gates in [Gates::Plain, Gates::Nand, Gates::Inverters] {
        let mut circuit = padded(gates);
        let (a, b) = (circuit.bits(8), circuit.bits(8));
        let fast = circuit.prefix_adder(&a, &b);
        let [sum, x, y] = [&fast, &a, &b].map(|digits| number(digits, "2"));
        assert_members(&circuit.in_disorder("ZZ"), &format!("{sum} - {x} - {y}"));
        let slow = circuit.ripple_adder(&a, &b);
        let goals: Vec<_> = fast
            .iter()
            .zip(slow)
            .map(|(x, y)| format!("{x} - {y}"))
            .collect();
        assert_members(&circuit.in_disorder("ZZ"), &goals.join("\n"));
    }
}

/// The low word of each step is zero, and that defines nothing.
#[test]
fn constraints_divide_what_the_definitions_leave() {
    let mut circuit = padded(Gates::Plain);
    let (mut carry, mut products) = ("0".to_owned(), Vec::new());
    for _ in 0..10 {
        let [a, b, low, high] = [(); 4].map(|()| circuit.variable());
        let step = format!("{low} + 2^64*{high} - {a}*{b} - {carry}");
        circuit
            .generators
            .extend([step, format!("2*{low}"), format!("3*{low}")]);
        circuit.ripple_adder(&["v0".into()], &["v1".into()]);
        products.push(format!("{a}*{b}"));
        carry = high;
    }
    let goal = format!("v0*(2^640*{carry} - {})", number(&products, "(2^64)"));
    assert_members(&circuit.in_disorder("ZZ"), &goal);
}

fn normal_forms(claims: &[Claim]) -> Vec<Option<&Polynomial>> {
    let forms = claims.iter().filter_map(|claim| match claim {
        Claim::NotMember(no) => Some(Some(&no.normal_form)),
        Claim::Member(_) => Some(None),
        _ => None,
    });
    forms.collect()
}

#[test]
fn a_no_rests_on_the_gates_and_has_the_normal_form_of_a_signature_run() {
    for (seed, ring) in RINGS.into_iter().enumerate() {
        let mut circuit = padded([Gates::Plain, Gates::Majority][seed % 2]);
        let (a, b) = (circuit.bits(2), circuit.bits(2));
        let sum = circuit.ripple_adder(&a, &b);
        let at = circuit.generators.len() - 1 - seed % 4;
        let output = circuit.generators[at].split(' ').next().unwrap();
        circuit.generators[at] = format!("{output} - {}*{}", a[0], b[1]);
        let [sum, a, b] = [sum, a, b].map(|digits| number(&digits, "2"));
        let goals = format!("{sum} - {a} - {b}\nv0^3 - v0\n{a}^2 - 2");
        let (problem, goals) = read(&circuit.in_lex(ring), &goals);
        let (way, claims) = checked(&problem, member(&goals), Options::default());
        assert_eq!(way, Way::Definitions);
        assert!(
            matches!(&claims[0], Claim::Basis(b) if b.evidence == Evidence::Pairs && !b.reduced)
        );
        let one_run = Options::default().module_order(ModuleOrder::Schreyer);
        let (way, expected) = checked(&problem, member(&goals), one_run);
        assert_eq!(way, Way::Signatures);
        assert_eq!(normal_forms(&claims), normal_forms(&expected));
    }
}

/// x + y need not be 0 or 1, so that generator says something more: the gates are no basis.
#[test]
fn what_the_definitions_leave_open_goes_to_the_other_ways() {
    let mut circuit = padded(Gates::Plain);
    let sum = circuit.variable();
    circuit
        .generators
        .extend([format!("{sum} - v0 - v1"), format!("{sum}^2 - {sum}")]);
    let (problem, goals) = read(
        &circuit.in_lex("QQ"),
        &format!("v0*v1\n{sum} - v0 - v1\nv0"),
    );
    let (way, claims) = checked(&problem, member(&goals), Options::default());
    assert_ne!(way, Way::Definitions);
    assert_eq!(normal_forms(&claims), [None, None, Some(&goals[2])]);
}

#[test]
fn a_member_is_its_own_least_power_and_multiple() {
    let (circuit, goal) = multiplier(padded(Gates::Plain), 6);
    let (problem, goals) = read(&circuit.in_lex("ZZ"), &format!("{goal}\n{goal} + 2*v0"));
    let (polynomials, expand) = (&goals[..1], false);
    let radical = Question::RadicalMember {
        polynomials,
        expand,
    };
    let (_, claims) = checked(&problem, radical, Options::default());
    assert!(matches!(&claims[..], [Claim::Member(yes)] if yes.power == 1));
    let multiple = Question::Multiple {
        polynomials: &goals,
        expand,
    };
    let (_, claims) = checked(&problem, multiple, Options::default());
    assert!(
        matches!(&claims[1..], [Claim::Member(yes), Claim::NoMultiple(_)] if yes.multiple.is_some())
    );
}

#[test]
fn a_small_problem_keeps_its_reduced_basis() {
    let (problem, goals) = read("vars: z, y, x\norder: lex\nz - y^2\ny - x - 1", "z");
    let (way, claims) = checked(&problem, member(&goals), Options::default());
    assert_eq!(way, Way::Signatures);
    assert!(
        matches!(&claims[..], [Claim::Basis(b), Claim::NotMember(no)] if b.reduced && no.row.is_none())
    );
}

#[test]
fn a_long_division_by_a_basis_is_named_as_a_row() {
    let (problem, goals) = read("ring: GF(7)\nx^2 - 3", "x^40000");
    let (_, claims) = checked(&problem, member(&goals), Options::default());
    assert!(matches!(&claims[1], Claim::NotMember(no) if no.row.is_some()));
}

#[test]
fn limits_end_a_division_that_explodes() {
    let mut circuit = padded(Gates::Plain);
    let (a, b) = (circuit.bits(64), circuit.bits(64));
    let carry = circuit.ripple_adder(&a, &b).pop().unwrap();
    let (problem, goals) = read(&circuit.in_lex("ZZ"), &carry);
    let run = |options: Options| answer(&problem, member(&goals), &options).unwrap_err();
    assert_eq!(run(Options::default().max_memory(1 << 21)), Error::Memory);
    assert_eq!(
        run(Options::default().timeout(Duration::from_millis(50))),
        Error::Timeout
    );
}
