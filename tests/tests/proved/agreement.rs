//! The two checkers give the same verdicts and statements.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs};

use grobcert_certificates::Encoding;
use grobcert_certificates::sparse::Certificate;
use grobcert_checker::{Method, Options, verify};
use grobcert_engine as engine;
use grobcert_input::{Overrides, sparse::read_problem};
use grobcert_tests::{ALGORITHMS, Choices, MODULE_ORDERS, Question, System, mutate};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::program::{compare, is_covered, json};

const METHODS: [Method; 2] = [Method::Pairs, Method::Cover];

fn verdict(certificate: &Certificate, json: &[u8], method: Method, seconds: u64) -> Option<bool> {
    let options = Options::default().method(method).threads(1);
    let options = options
        .timeout(Duration::from_secs(seconds))
        .max_memory(1 << 28);
    compare(json, method, &verify(certificate, &options))
}

fn answer(choices: &mut Choices) -> Option<(System, Certificate)> {
    let options = engine::Options::default().threads(1);
    let options = options
        .algorithm(choices.pick(&ALGORITHMS))
        .module_order(choices.pick(&MODULE_ORDERS));
    let system = System::generate(choices);
    let (problem, question) = (system.problem(), Question::generate(choices, &system));
    let suits = problem.ring.symbol().is_none() && question.is_easy(&problem, 8_000);
    let certificate = suits.then(|| question.ask_sparse(&problem, &options).unwrap());
    Some((system, certificate.filter(is_covered)?))
}

/// `MUTATIONS` and `SEED` make the run longer and different.
#[test]
#[ignore = "needs proof/build"]
fn on_seeded_mutations() {
    let setting = |name, default| env::var(name).map_or(default, |text| text.parse().unwrap());
    let (wanted, seed): (u64, u64) = (setting("MUTATIONS", 2_000), setting("SEED", 0));
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4));
    let (mut bytes, mut accepted, mut rejected, mut originals) = ([0; 256], 0, 0, 0);
    while accepted + rejected < wanted {
        random.fill_bytes(&mut bytes);
        let Some((system, original)) = answer(&mut Choices::new(&bytes)) else {
            continue;
        };
        for method in METHODS {
            assert_eq!(verdict(&original, &json(&original), method, 60), Some(true));
        }
        originals += 1;
        for _ in 0..32 {
            random.fill_bytes(&mut bytes);
            let (choices, mut mutant) = (&mut Choices::new(&bytes), original.clone());
            mutate(&mut mutant, &system, choices);
            if mutant == original || !is_covered(&mutant) {
                continue;
            }
            let mut written = json(&mutant);
            if choices.one_in(2) {
                written.clear();
                mutant.write_format_2(&mut written, Encoding::Json).unwrap();
            }
            match verdict(&mutant, &written, choices.pick(&METHODS), 1) {
                Some(true) => accepted += 1,
                Some(false) => rejected += 1,
                None => {}
            }
        }
    }
    println!("of {originals} certificates, both accept {accepted} mutations and reject {rejected}");
    assert!(
        accepted.min(rejected) > wanted / 20,
        "the mutations are one-sided"
    );
}

/// Compares on each system with a known answer that the engine solves in the time.
fn on_corpus(part: &str, time: Duration) {
    let folder = PathBuf::from(env::var_os("GROBCERT_CORPUS").expect("GROBCERT_CORPUS is not set"));
    let answers = fs::read_to_string(folder.join("answers.tsv")).unwrap();
    let files = answers
        .lines()
        .skip(1)
        .filter_map(|line| line.split('\t').next());
    let (mut systems, mut verified) = (0, 0);
    for file in files.filter(|file| file.starts_with(part)) {
        let problem = read_problem(&fs::read(folder.join(file)).unwrap(), &Overrides::default());
        let options = engine::Options::default().threads(1).timeout(time);
        let question = engine::sparse::Question::Basis;
        let Ok(answer) = engine::sparse::answer(&problem.unwrap(), question, &options) else {
            continue;
        };
        let certificate = answer.into_certificate();
        let verdicts = METHODS.map(|method| verdict(&certificate, &json(&certificate), method, 1));
        assert!(!verdicts.contains(&Some(false)), "{file}");
        (systems, verified) = (systems + 1, verified + verdicts.iter().flatten().count());
    }
    println!("both verify {verified} times, for {systems} systems and two methods");
    assert!(verified > 0);
}

#[test]
#[ignore = "needs proof/build and the corpus"]
fn on_the_random_part_of_the_corpus() {
    on_corpus("random/", Duration::from_secs(1));
}

#[test]
#[ignore = "needs proof/build and the corpus, and takes long"]
fn on_the_whole_corpus() {
    on_corpus("", Duration::from_secs(5));
}
