//! `grobcert member`: which polynomials are asked about, and in what sense.

use grobcert_solver::{Membership, Polynomial, Problem, Question, read_polynomial};

use crate::args::Member;
use crate::failure::Failure;
use crate::print::Layout;
use crate::{compute, files};

/// Whether the answer is yes for every polynomial.
pub fn run(member: &Member) -> Result<bool, Failure> {
    let mut layout = Layout::Single;
    if let Some(path) = &member.from {
        files::beside(&member.job, path)?;
        layout = Layout::List;
    }
    compute::run(&member.job, layout, |problem| {
        if !member.nonzero.is_empty() {
            compute::need_ideal(problem, "member --nonzero")?;
        }
        let asked = Membership::each(polynomials(member, problem)?)
            .compact(member.compact)
            .nonzero(files::values(&member.nonzero, "--nonzero", problem)?);
        Ok(match (member.radical, member.multiple) {
            (true, _) => Question::Radical(asked),
            (_, true) => Question::Multiple(asked),
            _ => Question::Member(asked),
        })
    })
}

fn polynomials(member: &Member, problem: &Problem) -> Result<Vec<Polynomial>, Failure> {
    let Some(path) = &member.from else {
        let read = |text| read_polynomial(text, problem).map_err(|e| e.in_file("POLY").into());
        return member.polynomial.as_deref().into_iter().map(read).collect();
    };
    let polynomials = files::polynomials(path, problem)?;
    // Exit code 0 would tell a script that everything is proved, when its export had failed.
    if polynomials.is_empty() {
        let name = files::name(path);
        return Err(Failure::usage(format!(
            "{name} holds no polynomial, so there is nothing to ask; write one a line"
        )));
    }
    Ok(polynomials)
}
