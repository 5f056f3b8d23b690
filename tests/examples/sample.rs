//! Calls a fuzz target on seeded random inputs, without libFuzzer, and counts how far they get.
//! An input that shows a fault or is slow is saved in `fuzz/artifacts/`.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{env, fs, io, panic};

use grobcert_tests::targets::{self, Reach};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const SLOW: Duration = Duration::from_secs(10);

fn main() -> io::Result<ExitCode> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let (name, numbers) = arguments
        .split_first()
        .map_or(("", &[][..]), |(name, rest)| (name, rest));
    let numbers: Result<Vec<u64>, _> = numbers.iter().map(|text| text.parse()).collect();
    let target: Option<fn(&[u8]) -> Reach> = match name {
        "parser" => Some(targets::parser),
        "decoders" => Some(targets::decoders),
        "checker" => Some(targets::checker),
        "engine" => Some(targets::engine),
        _ => None,
    };
    let (Some(target), Ok(&[inputs, seed])) = (target, numbers.as_deref()) else {
        eprintln!("usage: sample parser|decoders|checker|engine INPUTS SEED");
        return Ok(ExitCode::from(2));
    };
    let fuzz = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fuzz");
    let files = fs::read_dir(fuzz.join("seeds").join(name))?.map(|entry| fs::read(entry?.path()));
    let mut files = files.collect::<io::Result<Vec<_>>>()?;
    files.sort();
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4));
    let (mut counts, mut faults) = (BTreeMap::<Reach, u64>::new(), 0);
    for number in 0..inputs {
        let mut bytes = vec![0; 256];
        random.fill_bytes(&mut bytes);
        if matches!(name, "parser" | "decoders") {
            bytes = damaged(&files, &mut random);
        }
        let start = Instant::now();
        let outcome = panic::catch_unwind(|| target(&bytes));
        match outcome {
            Ok(reach) => *counts.entry(reach).or_default() += 1,
            Err(_) => faults += 1,
        }
        if outcome.is_err() || start.elapsed() > SLOW {
            let folder = fuzz.join("artifacts").join(name);
            let file = folder.join(format!(
                "{}-{seed}-{number}",
                outcome.map_or("fault", |_| "slow")
            ));
            fs::create_dir_all(&folder)?;
            fs::write(&file, bytes)?;
            eprintln!("saved {}", file.display());
        }
    }
    println!("{name}: {inputs} inputs, {faults} faults, {counts:?}");
    Ok(ExitCode::from(u8::from(faults > 0)))
}

/// One of the files, with up to three bytes changed: to a near value, or to another of its bytes.
fn damaged(files: &[Vec<u8>], random: &mut TestRng) -> Vec<u8> {
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let mut bytes = files[below(files.len())].clone();
    for _ in 0..=below(3) {
        let (at, from) = (below(bytes.len()), below(bytes.len()));
        bytes[at] = [bytes[at] ^ 1, bytes[at] ^ 1 << below(8), bytes[from]][below(3)];
    }
    bytes
}
