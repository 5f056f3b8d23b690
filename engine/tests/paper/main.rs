//! The paper's algorithms against its definitions, its example and its table.

mod naive;

use grobcert_certificates::Claim;
use grobcert_certificates::ModuleOrder;
use grobcert_engine::{Algorithm, Answer, Criterion, Error, Options, Signatures, basis, syzygies};
use naive::{Labelled, Poly, Random, System};

const ALGORITHMS: [Algorithm; 2] = [Algorithm::KandriRodyKapur, Algorithm::PanLichtblau];
const MODULE_ORDERS: [ModuleOrder; 3] = [ModuleOrder::Pot, ModuleOrder::Top, ModuleOrder::Schreyer];

fn options(algorithm: Algorithm, order: ModuleOrder) -> Options {
    let options = Options::default().algorithm(algorithm).module_order(order);
    options.threads(1).signatures(true).max_memory(1 << 28)
}

fn solve(system: &System, options: &Options) -> Answer {
    basis(&system.problem(), options).unwrap_or_else(|error| panic!("{error}: {system:?}"))
}

fn signatures(answer: &Answer) -> &Signatures {
    answer.signatures().expect("signatures were asked for")
}

fn reduced_basis(answer: &Answer) -> Vec<Poly> {
    let [Claim::Basis(basis)] = answer.claims() else {
        panic!("{answer:?} is not a basis");
    };
    (basis.elements.iter().map(|g| Poly::from(&g.polynomial))).collect()
}

/// Runs a property on seeded systems, for both algorithms under every module order.
fn for_systems(count: u64, property: impl Fn(&System, &Options, &mut Random)) {
    for seed in 0..count {
        let random = &mut Random(seed);
        let system = System::random(random);
        for algorithm in ALGORITHMS {
            for order in MODULE_ORDERS {
                property(&system, &options(algorithm, order), random);
            }
        }
    }
}

/// The paper has e₁ above e₂ and we have later generators above earlier ones, so f₁ comes last.
#[test]
fn the_worked_example() {
    let f1 = Poly::new(&[(4, [1, 1]), (1, [0, 0])]);
    let f2 = Poly::new(&[(6, [2, 0]), (1, [0, 0])]);
    let system = System::new(2, vec![f2, f1]);
    for algorithm in ALGORITHMS {
        let answer = solve(&system, &options(algorithm, ModuleOrder::Pot));
        let elements = Labelled::all(signatures(&answer));
        let has = |signature: i64, f: Poly| {
            let signature = (1, Poly::new(&[(signature, [1, 0])]));
            (elements.iter()).any(|g| g.signature == signature && g.value == f)
        };
        // G-Pol(f₁, f₂) = y·f₂ − x·f₁.
        assert!(
            has(-1, Poly::new(&[(2, [2, 1]), (-1, [1, 0]), (1, [0, 1])])),
            "{elements:?}"
        );
        // S-Pol(f₁, f₂) = 3x·f₁ − 2y·f₂.
        assert!(
            has(3, Poly::new(&[(3, [1, 0]), (-2, [0, 1])])),
            "{elements:?}"
        );
        // The two generators have no common factor, so their Koszul syzygy generates all.
        let koszul = (1, Poly::new(&[(6, [2, 0])]));
        let found = &signatures(&answer).syzygies;
        assert_eq!(
            found.iter().map(naive::signature).collect::<Vec<_>>(),
            [koszul]
        );
        assert_eq!(answer.stats().zero_reductions(), 0);
        let weak = solve(&system, &Options::default());
        assert_eq!(reduced_basis(&answer), reduced_basis(&weak));
    }
}

#[test]
fn module_elements_s_reduce_to_zero() {
    for_systems(60, |system, options, random| {
        let answer = solve(system, options);
        let order = signatures(&answer).module_order;
        let elements = Labelled::all(signatures(&answer));
        // Combinations of the cofactors have small values for their signatures, which is the hard case.
        let cofactors = grobcert_engine::cofactors(&system.problem(), options).unwrap();
        let [_, Claim::Cofactors(cofactors)] = cofactors.claims() else {
            panic!("no cofactors");
        };
        let rows = [system.unit_vectors(), naive::vectors(cofactors)].concat();
        for _ in 0..20 {
            let vector = system.combination(&rows, random);
            assert!(
                system.s_reduces_to_zero(&vector, &elements, order),
                "{vector:?} for {system:?} with {options:?}"
            );
        }
    });
}

#[test]
fn syzygies_are_sig_reducible() {
    for_systems(60, |system, options, random| {
        let answer = solve(system, options);
        let found = signatures(&answer);
        let generators = syzygies(&system.problem(), &Options::default().threads(1)).unwrap();
        let Some(Claim::Syzygies {
            vectors: Some(rows),
            ..
        }) = generators.claims().last()
        else {
            panic!("no syzygies");
        };
        let rows = naive::vectors(rows);
        for _ in 0..20 {
            let vector = system.combination(&rows, random);
            assert!(system.value(&vector).is_zero());
            let Some((index, term)) = system.signature(&vector, found.module_order) else {
                continue;
            };
            let mut known = found.syzygies.iter().map(naive::signature);
            assert!(
                known.any(|(i, divisor)| i == index && term.lead_quotient(&divisor).is_some()),
                "{vector:?} for {system:?} with {options:?}"
            );
        }
    });
}

/// The definitions' closure conditions, which random elements seldom hit.
#[test]
fn the_basis_is_complete_and_the_syzygies_are_sig_g_complete() {
    for_systems(60, |system, options, _| {
        let answer = solve(system, options);
        let found = signatures(&answer);
        let elements = Labelled::all(found);
        let context = || format!("{system:?} with {options:?}");
        assert!(
            system.is_complete(&elements, found.module_order),
            "{}",
            context()
        );
        let known: Vec<_> = found.syzygies.iter().map(naive::signature).collect();
        for (i, y) in &known {
            let peers = || known.iter().filter(|(j, _)| i == j).map(|(_, z)| z);
            for combination in peers().map(|z| y.g_lead(z)) {
                assert!(
                    peers().any(|z| combination.lead_quotient(z).is_some()),
                    "{}",
                    context()
                );
            }
        }
    });
}

/// With `--nocapture`, this prints our counts for the table in docs/paper.md.
#[test]
fn the_counts_are_within_a_quarter_of_the_papers() {
    let table = [
        ("Katsura-4", System::katsura(4), [188, 412], 0),
        ("Katsura-5", System::katsura(5), [723, 3983], 0),
        ("Cyclic-5", System::cyclic(5), [63, 158], 0),
        ("Cyclic-6", System::cyclic(6), [742, 5782], 8),
    ];
    for (name, system, reductions, to_zero) in table {
        let run = |algorithm| {
            let answer = solve(&system, &options(algorithm, ModuleOrder::Pot));
            let stats = answer.stats();
            let counts = [stats.pairs(), stats.reductions(), stats.zero_reductions()];
            println!("{name} {algorithm:?}: {counts:?}");
            (reduced_basis(&answer), counts)
        };
        let (expected, _) = run(Algorithm::Weak);
        for (algorithm, reductions) in ALGORITHMS.into_iter().zip(reductions) {
            let (basis, [_, ours, ours_to_zero]) = run(algorithm);
            assert!(4 * ours <= 5 * reductions && ours_to_zero <= to_zero);
            assert_eq!(basis, expected);
        }
    }
}

#[test]
fn each_criterion_fires_unless_it_is_switched_off() {
    let system = System::katsura(3);
    for algorithm in ALGORITHMS {
        let options = options(algorithm, ModuleOrder::Pot);
        let all = solve(&system, &options);
        for &criterion in Criterion::ALL {
            let applies = (algorithm, criterion) != (Algorithm::PanLichtblau, Criterion::Cover);
            assert_eq!(
                all.stats().discarded(criterion) > 0,
                applies,
                "{algorithm:?} {criterion:?}"
            );
            let without = solve(&system, &options.clone().without(criterion));
            assert_eq!(without.stats().discarded(criterion), 0);
            assert_eq!(reduced_basis(&without), reduced_basis(&all));
        }
    }
}

#[test]
fn switching_criteria_off_changes_no_answer() {
    for_systems(25, |system, options, _| {
        let expected = reduced_basis(&solve(system, &Options::default().threads(1)));
        for criteria in Criterion::ALL.chunks(1).chain([Criterion::ALL]) {
            let options = (criteria.iter()).fold(options.clone(), |options, &c| options.without(c));
            let answer = solve(system, &options);
            let found = signatures(&answer);
            assert_eq!(
                reduced_basis(&answer),
                expected,
                "{system:?} without {criteria:?}"
            );
            assert!(system.is_complete(&Labelled::all(found), found.module_order));
        }
    });
}

#[test]
fn the_memory_limit_holds() {
    for algorithm in ALGORITHMS {
        let options = options(algorithm, ModuleOrder::Pot).max_memory(1 << 18);
        let result = basis(&System::cyclic(6).problem(), &options);
        assert!(matches!(result, Err(Error::Memory)), "{result:?}");
    }
}
