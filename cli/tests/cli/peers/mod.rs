//! Agreement with Singular and Macaulay2 on modules, operations and invariants.
//!
//! Each of them has faults here, so one may differ from a certified answer if the other agrees with it.
//! `GROBCERT_PEER_ROUNDS` sets the size of the sample, and `--nocapture` shows the counts and every
//! disagreement.

mod case;
mod ours;
mod programs;

use std::collections::BTreeMap;

use case::{Case, cases, lines};
use programs::PEERS;

use crate::sandbox::Sandbox;

const ROUNDS: u64 = 6;

#[derive(Debug, Default)]
struct Counts {
    same: usize,
    different: usize,
    unanswered: usize,
}

fn describe(case: &Case) -> String {
    let [first, second] = [&case.generators, &case.other].map(|rows| lines(rows, case.rank));
    format!(
        "{:?} of\n{}{first}with\n{second}",
        case.kind,
        case.header(case.rank)
    )
}

#[test]
#[ignore = "needs Singular and Macaulay2"]
fn seeded_problems_agree() {
    let rounds = std::env::var("GROBCERT_PEER_ROUNDS").map_or(ROUNDS, |text| text.parse().unwrap());
    let (sandbox, cases) = (Sandbox::new(), cases(rounds));
    let answers = PEERS.map(|peer| peer.answers(&cases));
    let (mut counts, mut unsupported) = (BTreeMap::<_, Counts>::new(), Vec::new());
    for (number, case) in cases.iter().enumerate() {
        let (ours, mut verdicts) = (ours::answer(&sandbox, case), Vec::new());
        for (peer, answers) in PEERS.iter().zip(&answers).filter(|x| x.0.can_answer(case)) {
            let counts = counts.entry((case.kind, peer.name)).or_default();
            let Some(theirs) = answers.get(&number) else {
                counts.unanswered += 1;
                println!(
                    "case {number}: {} has no answer to {}",
                    peer.name,
                    describe(case)
                );
                continue;
            };
            let theirs = ours::normalised(&sandbox, case, theirs);
            verdicts.push(theirs == ours);
            if theirs == ours {
                counts.same += 1;
            } else {
                counts.different += 1;
                let (name, case) = (peer.name, describe(case));
                println!(
                    "case {number}: {name} differs on {case}certified: {ours:?}\n{name}: {theirs:?}\n"
                );
            }
        }
        if verdicts.contains(&false) && !verdicts.contains(&true) {
            unsupported.push(number);
        }
    }
    for (asked, counts) in &counts {
        println!("{asked:?}: {counts:?}");
    }
    assert!(
        unsupported.is_empty(),
        "no peer agrees in the cases {unsupported:?}"
    );
    for (asked, counts) in &counts {
        let others = counts.different + counts.unanswered;
        assert!(counts.same >= 2 * others, "{asked:?}: {counts:?}");
    }
}
