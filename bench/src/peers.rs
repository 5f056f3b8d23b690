//! Singular and Macaulay2: their scripts, and what they print.
//!
//! A script times the computation alone. Then it prints `@time MICROSECONDS`, `@lead TERM` for each
//! basis element, and `@end 1` if its identities hold. Any other line is taken for a crash, since
//! Singular survives a segmentation fault, goes on with the script and exits with 0.

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use clap::ValueEnum;
use grobcert_certificates::sparse::{Polynomial, Problem};
use grobcert_certificates::{Block, Ring};
use num_bigint::BigInt;

use crate::jobs::Task;
use crate::process::{Cost, Failure, MARKERS, Runner};

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Peer {
    Singular,
    Macaulay2,
}

/// Singular refuses a ring with more.
const SINGULAR_VARIABLES: usize = 32_767;

/// Makes Singular's bases reduced.
pub const REDUCED: &str = "option(redSB); option(redTail);";

/// A polynomial to divide by the basis, and whether that must leave zero.
pub struct Goal {
    pub polynomial: Polynomial,
    pub is_member: bool,
}

/// What a peer's script printed.
#[derive(Debug, PartialEq)]
pub struct Reply {
    pub seconds: f64,
    /// The leading terms in the variables of [`renamed`], unless a limit cut the script short
    /// after its timed part.
    pub leads: Option<Vec<String>>,
}

/// The problem with variables that are safe in both languages.
pub fn renamed(problem: &Problem) -> Problem {
    let mut problem = problem.clone();
    problem.vars = (1..=problem.vars.len()).map(|i| format!("x{i}")).collect();
    problem
}

impl Peer {
    fn command(self) -> Command {
        Command::new(match self {
            Self::Singular => "Singular",
            Self::Macaulay2 => "M2",
        })
    }

    pub fn version(self) -> Result<String> {
        let flag = match self {
            Self::Singular => "--dump-versiontuple",
            Self::Macaulay2 => "--version",
        };
        let output = self.command().arg(flag).stdin(Stdio::null()).output();
        let output = output.with_context(|| format!("cannot run {self:?}: is it installed?"))?;
        Ok(format!(
            "{self:?} {}",
            String::from_utf8_lossy(&output.stdout).trim()
        ))
    }

    pub fn run(
        self,
        runner: &Runner,
        problem: &Problem,
        task: Task,
        goal: Option<&Goal>,
    ) -> Result<Result<(Cost, Reply), Failure>> {
        let Some(script) = self.script(&renamed(problem), task, goal) else {
            return Ok(Err(Failure::Unsupported));
        };
        self.run_script(runner, &script)
    }

    /// Runs a script that prints what this module describes.
    pub fn run_script(
        self,
        runner: &Runner,
        script: &str,
    ) -> Result<Result<(Cost, Reply), Failure>> {
        fs::write(runner.folder().join("script"), script)?;
        let mut command = self.command();
        match self {
            Self::Singular => command.args(["-q", "--no-rc", "--ticks-per-sec=100000", "script"]),
            Self::Macaulay2 => command.args(["--script", "script"]),
        };
        let outcome = runner.run(&command, true, 0)?;
        let reply = read_reply(&runner.text("stdout")?);
        Ok(match (outcome, reply) {
            (Ok(_), Ok(reply)) if reply.seconds > runner.limits.seconds => Err(Failure::Timeout),
            (Ok(cost), Ok(reply)) => Ok((
                Cost {
                    seconds: reply.seconds,
                    ..cost
                },
                reply,
            )),
            // A crash that is followed by a hang is still a crash.
            (_, Err(Some(failure))) | (Err(failure), _) => Err(failure),
            (Ok(_), Err(None)) => Err(Failure::Crash("it printed no time".into())),
        })
    }

    fn script(self, problem: &Problem, task: Task, goal: Option<&Goal>) -> Option<String> {
        let Problem {
            ring,
            vars,
            order,
            generators,
            ..
        } = problem;
        if vars.is_empty() || generators.is_empty() {
            return None;
        }
        let (singular_ring, m2_ring) = match ring {
            Ring::Integers => ("integer".into(), Some("ZZ".into())),
            Ring::Rationals => ("0".into(), Some("QQ".into())),
            Ring::PrimeField(p) if p.bits() <= 29 => (p.to_string(), Some(format!("(ZZ/{p})"))),
            // Singular has faster arithmetic for a power of 2, if it is written as one.
            Ring::IntegersMod(n)
                if task == Task::Basis && BigInt::from(n) == BigInt::ONE << (n.bits() - 1) =>
            {
                (format!("(integer, 2, {})", n.bits() - 1), None)
            }
            Ring::PrimeField(n) | Ring::IntegersMod(n) if goal.is_some() => {
                (format!("(integer, {n})"), None)
            }
            _ => return None,
        };
        let block = |block: &Block| match block {
            Block::Grevlex(n) => Some((format!("dp({n})"), format!("GRevLex => {n}"))),
            Block::Deglex(n) => Some((
                format!("Dp({n})"),
                format!("Weights => toList({n}:1), Lex => {n}"),
            )),
            Block::Lex(n) => Some((format!("lp({n})"), format!("Lex => {n}"))),
            _ => None,
        };
        let (singular_order, m2_order): (Vec<_>, Vec<_>) =
            order.0.iter().map(block).collect::<Option<_>>()?;
        let show = |f: &Polynomial| f.display(ring, vars).to_string();
        let generators = generators.iter().map(show).collect::<Vec<_>>().join(",\n");
        let f = goal.map_or("0".into(), |goal| show(&goal.polynomial));
        let (names, is_member) = (vars.join(","), goal.map(|goal| goal.is_member));
        Some(match self {
            Self::Singular if vars.len() > SINGULAR_VARIABLES => return None,
            Self::Singular => {
                let input = format!(
                    "ring R = {singular_ring}, ({names}), ({});\nideal I = {generators};\npoly f = {f};",
                    singular_order.join(", ")
                );
                let is_field = matches!(ring, Ring::Rationals | Ring::PrimeField(_));
                let is_lex = matches!(order.0[..], [Block::Lex(_)]);
                singular(&input, task, is_member, is_field, is_lex)
            }
            Self::Macaulay2 => {
                let input = format!(
                    "R = {}[{names}, MonomialOrder => {{{}}}];\n\
                     F = matrix(R, {{{{{generators}}}}});\nf = promote({f}, R);",
                    m2_ring?,
                    m2_order.join(", ")
                );
                macaulay2(&input, task, is_member)
            }
        })
    }
}

fn singular(
    input: &str,
    task: Task,
    is_member: Option<bool>,
    is_field: bool,
    is_lex: bool,
) -> String {
    let lifted = "size(ideal(matrix(I) * T - matrix(G))) == 0";
    let (options, computation, identities) = match task {
        // A reduced basis would be far larger than the question needs.
        _ if is_member.is_some() => (
            "",
            "f = reduce(f, std(I));",
            if is_member == Some(true) {
                "f == 0"
            } else {
                "f != 0"
            },
        ),
        // This changes the order on the way, where that helps.
        Task::Basis if is_field && is_lex => (REDUCED, "G = groebner(I);", "1"),
        Task::Basis => (REDUCED, "G = std(I);", "1"),
        Task::Cofactors if is_field => ("", "G = liftstd(I, T);", lifted),
        Task::Cofactors => ("", "G = std(I); T = lift(I, G);", lifted),
        Task::Syzygies => ("", "S = syz(I);", "size(ideal(matrix(I) * matrix(S))) == 0"),
    };
    timed_singular(input, options, computation, identities)
}

/// Singular's script for a computation that leaves its basis, if it has one, in `G`.
pub fn timed_singular(input: &str, options: &str, computation: &str, identities: &str) -> String {
    let [started, finished] = MARKERS;
    format!(
        r#"{input}
short = 0; {options}
ideal G; matrix T; module S; int k; int t;
write("{started}", "");
t = rtimer; {computation} t = rtimer - t;
print("@time " + string(t) + "0");
write("{finished}", "");
for (k = 1; k <= ncols(G); k++) {{ print("@lead " + string(lead(G[k]))); }}
print("@end " + string({identities}));
quit;
"#
    )
}

fn macaulay2(input: &str, task: Task, is_member: Option<bool>) -> String {
    let (computation, basis, identities) = match task {
        _ if is_member.is_some() => (
            "(f % gb F)",
            "{}",
            if is_member == Some(true) {
                "G == 0"
            } else {
                "G != 0"
            },
        ),
        Task::Basis => ("gb F", "flatten entries gens G", "true"),
        Task::Cofactors => (
            "(G = gb(F, ChangeMatrix => true); T = getChangeMatrix G; G)",
            "flatten entries gens G",
            "entries(F * T) == entries gens G",
        ),
        Task::Syzygies => ("syz gb(F, Syzygies => true)", "{}", "F * G == 0"),
    };
    let [started, finished] = MARKERS;
    format!(
        r#"{input}
"{started}" << close;
t = elapsedTiming {computation};
G = t#1;
stdio << "@time " << round(1000000 * t#0) << endl << flush;
"{finished}" << close;
scan({basis}, g -> stdio << "@lead " << toString leadTerm g << endl);
stdio << "@end " << (if {identities} then 1 else 0) << endl;
"#
    )
}

/// Fails with `None` if the script stopped in or before its timed part without a word.
fn read_reply(output: &str) -> Result<Reply, Option<Failure>> {
    let (mut microseconds, mut leads, mut ended) = (None, Vec::new(), false);
    // A kill may leave the last line unfinished.
    for line in output[..output.rfind('\n').unwrap_or(0)].lines() {
        match line.split_once(' ') {
            Some(("@time", value)) => microseconds = value.parse::<f64>().ok(),
            Some(("@lead", term)) => leads.push(term.to_owned()),
            Some(("@end", "1")) => ended = true,
            Some(("@end", _)) => return Err(Some(Failure::Wrong("its identities fail".into()))),
            _ => return Err(Some(Failure::Crash(line.trim().to_owned()))),
        }
    }
    // A time below Singular's tick of 10 µs reads as 0, which has no ratio and no logarithm.
    let seconds = microseconds.ok_or(None)?.max(10.0) / 1e6;
    Ok(Reply {
        seconds,
        leads: ended.then_some(leads),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replies_are_read_strictly() {
        let leads = Some(vec!["2*x1".to_owned()]);
        let reply = read_reply("@time 1500\n@lead 2*x1\n@end 1\n");
        assert_eq!(
            reply,
            Ok(Reply {
                seconds: 0.0015,
                leads
            })
        );
        assert_eq!(read_reply("@time 1500\n@le").unwrap().leads, None);
        assert_eq!(read_reply(""), Err(None));
        let wrong = read_reply("@time 1500\n@end 0\n");
        assert!(matches!(wrong, Err(Some(Failure::Wrong(_)))));
        let crash = read_reply("Singular : signal 11 (v: 4313):\n@time 480\n@end 1\n");
        assert!(matches!(crash, Err(Some(Failure::Crash(_)))));
    }

    #[test]
    #[ignore = "needs Singular"]
    fn the_crash_of_liftstd_over_the_integers_is_a_crash() {
        let system = &crate::systems::load("katsura-4", None).unwrap()[0];
        let problem = renamed(&system.problem);
        let script = Peer::Singular
            .script(&problem, Task::Cofactors, None)
            .unwrap();
        let (input, _) = script.split_once("short").unwrap();
        let folder = tempfile::tempdir().unwrap();
        fs::write(
            folder.path().join("script"),
            singular(input, Task::Cofactors, None, true, false),
        )
        .unwrap();
        let mut command = Peer::Singular.command();
        let output = command
            .args(["-q", "script"])
            .current_dir(&folder)
            .output()
            .unwrap();
        let reply = read_reply(&String::from_utf8_lossy(&output.stdout));
        assert!(matches!(reply, Err(Some(Failure::Crash(line))) if line.contains("signal 11")));
    }
}
