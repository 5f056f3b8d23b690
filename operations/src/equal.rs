//! Whether I = J.

use std::collections::HashMap;

use grobcert_certificates::Row;
use grobcert_certificates::sparse::{
    Certificate, Claim, Difference, Equal, Monomial, NotEqual, OrderedBasis, Polynomial, Problem,
    Step,
};
use grobcert_engine::Error;
use grobcert_engine::sparse::Question;

use crate::computation::{Answer, Computation, graded};
use crate::derived;

/// The work, some milliseconds', of the first attempt at a whole basis.
const FIRST_TURN: u64 = 1 << 23;
const WORK_PER_RUN: u64 = 1 << 20;

/// Whether these generate the problem's ideal or module: `Equal` or `NotEqual`. A no names the first
/// of them that is outside it, or else the first of the problem's generators that they lack.
pub fn equal(
    mut computation: Computation,
    problem: &Problem,
    other: &[Polynomial],
) -> Result<Answer, Error> {
    let refuted = |difference, lack: Lack| {
        Claim::NotEqual(NotEqual {
            other: other.to_vec(),
            difference,
            index: lack.index,
            steps: lack.steps,
            basis: lack.basis,
            normal_form: lack.normal_form,
            row: lack.row,
        })
    };
    let forth = match include(&mut computation, problem, other)? {
        Ok(inclusion) => inclusion,
        Err(lack) => {
            return Ok(computation.answer(Vec::new(), refuted(Difference::OnlyInOther, *lack)));
        }
    };
    let second = derived::generated(problem, other.to_vec());
    let (steps, claim) = match include(&mut computation, &second, &problem.generators)? {
        Err(lack) => (Vec::new(), refuted(Difference::OnlyInProblem, *lack)),
        Ok(back) => (
            forth.steps,
            Claim::Equal(Equal {
                other: other.to_vec(),
                rows: forth.rows,
                other_steps: back.steps,
                other_rows: back.rows,
            }),
        ),
    };
    Ok(computation.answer(steps, claim))
}

/// For each of some polynomials, a row of these steps whose value it is.
struct Inclusion {
    steps: Vec<Step>,
    rows: Vec<Row>,
}

/// The first of some polynomials that is outside an ideal, as in [`NotEqual`].
struct Lack {
    index: usize,
    steps: Vec<Step>,
    basis: OrderedBasis,
    normal_form: Polynomial,
    row: Option<Row>,
}

/// Whether the problem's ideal holds the polynomials.
///
/// For one polynomial the engine stops as soon as it is a member, and for several it finishes a basis.
/// Either can be cheaper by any factor, so the two take turns with about equal work.
fn include(
    computation: &mut Computation,
    problem: &Problem,
    polynomials: &[Polynomial],
) -> Result<Result<Inclusion, Box<Lack>>, Error> {
    let (mut inclusion, open) = Inclusion::of_generators(problem, polynomials);
    let asked: Vec<_> = open.iter().map(|&at| polynomials[at].clone()).collect();
    let (graded, before) = (graded(problem), computation.work());
    let (mut done, mut allowed) = (0, 0);
    while done < open.len() {
        let (rest, spent) = (&asked[done..], computation.work() - before);
        let mut all = None;
        if done == 0 {
            all = computation.attempt_ungraded(problem, members(rest))?;
        }
        // Each run reads the generators anew, which its work leaves out.
        let spent = spent + done as u64 * WORK_PER_RUN;
        if all.is_none() && rest.len() > 1 && spent >= allowed {
            allowed = FIRST_TURN.max(2 * spent);
            all = computation.attempt(allowed, &graded, members(rest))?;
        }
        let (count, found) = match all {
            Some(found) => (rest.len(), found),
            None => (1, computation.ask(&graded, members(&rest[..1]))?),
        };
        if let Err(lack) = inclusion.extend(&open[done..done + count], found) {
            return Ok(Err(lack));
        }
        done += count;
    }
    Ok(Ok(inclusion))
}

fn members(polynomials: &[Polynomial]) -> Question<'_> {
    Question::Member {
        polynomials,
        expand: false,
    }
}

impl Inclusion {
    /// The rows of those polynomials that are generators themselves, and the places of the others.
    fn of_generators(problem: &Problem, polynomials: &[Polynomial]) -> (Self, Vec<usize>) {
        fn support(f: &Polynomial) -> Vec<&Monomial> {
            f.0.iter().map(|term| &term.monomial).collect()
        }
        let mut by_support: HashMap<_, Vec<Row>> = HashMap::new();
        for (row, g) in problem.generators.iter().enumerate() {
            by_support.entry(support(g)).or_default().push(row);
        }
        let (mut rows, mut open) = (vec![0; polynomials.len()], Vec::new());
        for (at, f) in polynomials.iter().enumerate() {
            let mut alike = by_support.get(&support(f)).into_iter().flatten();
            match alike.find(|&&row| problem.generators[row] == *f) {
                Some(&row) => rows[at] = row,
                None => open.push(at),
            }
        }
        let steps = Vec::new();
        (Self { steps, rows }, open)
    }

    /// Takes in the engine's answer about the polynomials at these places.
    fn extend(&mut self, places: &[usize], found: Certificate) -> Result<(), Box<Lack>> {
        let (first, shift) = (found.problem.first_rows(), self.steps.len());
        let moved = |row: Row| if row < first { row } else { row + shift };
        let (mut basis, mut places) = (None, places.iter());
        let mut place = || *places.next().expect("each polynomial has one claim");
        for claim in found.claims {
            match claim {
                Claim::Basis(stated) => basis = Some(stated),
                Claim::Member(member) => self.rows[place()] = moved(member.row),
                Claim::NotMember(outside) => {
                    return Err(Box::new(Lack {
                        index: place(),
                        steps: found.steps,
                        basis: OrderedBasis {
                            order: found.problem.order,
                            basis: basis.expect("a no comes after its basis"),
                        },
                        normal_form: outside.normal_form,
                        row: outside.row,
                    }));
                }
                other => unreachable!("`{}` answers no question of membership", other.tag()),
            }
        }
        for mut step in found.steps {
            match &mut step {
                Step::Sum(summands) => summands.iter_mut().for_each(|s| s.0 = moved(s.0)),
                Step::Koszul(a, b) => (*a, *b) = (moved(*a), moved(*b)),
                _ => unreachable!("the engine makes no other steps"),
            }
            self.steps.push(step);
        }
        Ok(())
    }
}
