//! Long inputs, and inputs that are damaged at random.

use std::path::Path;

use grobcert_input::{Overrides, read};

use crate::{assert_reads_back, error, problem};

/// With quadratic work these would run out of their budget.
#[test]
fn long_scripts_take_linear_work() {
    const COUNT: usize = 10_000;
    let lines = |line: fn(usize) -> String| (1..=COUNT).map(line).collect::<String>();
    for text in [
        format!(
            "ring r; ideal I; {}",
            lines(|k| format!("I[{k}] = x + {k};"))
        ),
        format!(
            "ring r; ideal I = ideal(); {}",
            lines(|k| format!("I = I + (x + {k});"))
        ),
        format!("ring r; ideal I = x; for (int k = 2; k <= {COUNT}; k++) {{ I = I, x + k; }}"),
        format!(
            "R = QQ[x]; I = ideal(); {}",
            lines(|k| format!("I = I + ideal(x + {k})\n"))
        ),
        format!(
            "R.<x> = QQ[]\nF = []\n{}",
            lines(|k| format!("F.append(x + {k})\n"))
        ),
    ] {
        assert_eq!(problem(&text).generators.len(), COUNT);
    }
}

#[test]
fn many_variables_take_linear_work() {
    const COUNT: usize = 20_000;
    let list = |name: fn(usize) -> String| {
        (1..=COUNT)
            .map(|k| format!("{}^2 - 1", name(k)))
            .collect::<Vec<_>>()
            .join(",\n")
    };
    for text in [
        list(|k| format!("x{k}")),
        format!(
            "ring r = 0, x(1..{COUNT}), dp; ideal I = {};",
            list(|k| format!("x({k})"))
        ),
        format!(
            "R = QQ[x_1..x_{COUNT}]; I = ideal({})",
            list(|k| format!("x_{k}"))
        ),
    ] {
        let problem = read(text.as_bytes(), &Overrides::default())
            .unwrap()
            .into_problem();
        assert_eq!(
            (problem.vars.len(), problem.generators.len()),
            (COUNT, COUNT)
        );
    }
}

#[test]
fn deep_and_endless_scripts_end() {
    let nested = |depth| {
        format!(
            "ring r; ideal I = {}x{};",
            "1 + x*-(".repeat(depth),
            ")".repeat(depth)
        )
    };
    assert_eq!(problem(&nested(500)).generators[0].0.len(), 501);
    for text in [
        nested(100_000),
        format!("R.<x> = QQ[]\nI = R.ideal(x{})", "^x".repeat(100_000)),
    ] {
        assert!(error(&text).is_limit());
    }
    let endless = "ring r; ideal I = x; int k; while (1) { k = 1; }";
    let reading = read(endless.as_bytes(), &Overrides::default()).unwrap();
    assert_eq!(reading.problem().generators.len(), 1);
}

#[test]
fn damaged_inputs_are_refused_or_read_back() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fuzz/seeds/parser");
    let mut seeds: Vec<_> = (folder.read_dir().unwrap())
        .map(|entry| std::fs::read(entry.unwrap().path()).unwrap())
        .collect();
    seeds.sort();
    let rounds = std::env::var("GROBCERT_MUTANTS").map_or(1_000, |count| count.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..rounds {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut bytes = random.choice(&seeds).unwrap().clone();
        for _ in 0..random.usize(1..4) {
            let other = if random.bool() {
                bytes.clone()
            } else {
                random.choice(&seeds).unwrap().clone()
            };
            let mut part = |of: &[u8]| {
                let start = random.usize(..=of.len());
                start..of.len().min(start + random.usize(..8))
            };
            let (removed, inserted) = (part(&bytes), part(&other));
            bytes.splice(removed, other[inserted].iter().copied());
        }
        let text = String::from_utf8_lossy(&bytes);
        let outcome = std::panic::catch_unwind(|| read(&bytes, &Overrides::default()));
        if outcome
            .unwrap_or_else(|_| panic!("seed {seed}:\n{text}"))
            .is_ok()
        {
            assert_reads_back(&bytes);
            accepted += 1;
        }
    }
    assert!(accepted > rounds / 20);
}
