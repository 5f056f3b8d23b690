//! Readers for polynomial systems: grobcert's problem files, lists as people write them, scripts
//! for other systems of computer algebra, and the files of msolve, PHCpack and SymbolicData.
//!
//! ```
//! use grobcert_input::{Overrides, read_polynomial, read_problem};
//!
//! let problem = read_problem(b"4x*y + 1\n6x^2 = -1", &Overrides::default().order("lex"))?;
//! assert_eq!(problem.vars, ["x", "y"]);
//! assert_eq!(problem.generators[1], read_polynomial("1 + 6x2", &problem)?);
//!
//! let error = read_polynomial("x + z", &problem).unwrap_err();
//! assert_eq!((error.column(), error.cause()), (5, "`z` is not a declared variable"));
//! # Ok::<(), grobcert_input::Error>(())
//! ```
//!
//! The functions that give a [`Problem`] or a [`Polynomial`] list an exponent for each variable in
//! each term. [`read`] and those in [`sparse`] do not, and take problems of any number of variables.
//! Only they take modules.

#![forbid(unsafe_code)]

mod cursor;
mod decode;
mod error;
mod expression;
mod format;
mod language;
mod latex;
mod lexer;
mod limits;
mod list;
mod model;
mod module;
mod msolve;
mod names;
mod number;
mod order;
mod phcpack;
mod prime;
mod reading;
mod ring;
mod script;
mod setting;
pub mod sparse;
mod symbolic_data;
mod sys;
mod terms;
mod variables;
mod words;
mod write;

use grobcert_certificates::{self as certificates, Polynomial, Problem};

pub use error::{Error, Note};
pub use limits::MAX_FILE_BYTES;
pub use reading::Reading;
pub use setting::Overrides;
pub use write::write_problem;

use error::{Fault, Remarks};
use expression::Scope;
use format::Format;
use model::Form;
use setting::{Setting, read_text};

/// Reads a problem in any of the formats, which is told by the content.
pub fn read(bytes: &[u8], overrides: &Overrides) -> Result<Reading, Error> {
    read_any(bytes, overrides, true, Form::Sparse)
}

/// Reads a problem as [`read`] does, but a script must hold nothing but declarations.
pub fn read_problem(bytes: &[u8], overrides: &Overrides) -> Result<Problem, Error> {
    read_any(bytes, overrides, false, Form::Dense)
        .map(|reading| model::dense_problem(reading.problem))
}

/// Reads a problem, with notes that the caller should show to the user. They name the statements
/// of a script that were passed over, such as the call that computes a basis, and likely slips.
pub fn read_problem_with_notes(
    bytes: &[u8],
    overrides: &Overrides,
) -> Result<(Problem, Vec<Note>), Error> {
    let reading = read_any(bytes, overrides, true, Form::Dense)?;
    Ok((model::dense_problem(reading.problem), reading.notes))
}

fn read_any(
    bytes: &[u8],
    overrides: &Overrides,
    may_pass: bool,
    form: Form,
) -> Result<Reading, Error> {
    let mut setting = Setting::new(overrides)?;
    let text = decode::decode(bytes)?;
    let format = format::detect(&text);
    let locate = |fault: Fault| match format {
        Format::Problem => fault.locate(&text),
        _ => fault.locate(&text).read_as(format.name()),
    };
    let mut remarks = Remarks::default();
    let (vars, generators) = match format {
        Format::Problem | Format::List => sys::read(&text, &mut setting, &mut remarks),
        Format::Msolve => msolve::read(&text, &mut setting, &mut remarks),
        Format::Phcpack => phcpack::read(&text, &mut setting),
        Format::Script(language) => script::read(&text, language, &mut setting, &mut remarks),
        Format::Xml => symbolic_data::read(&text, &mut setting, &mut remarks.passed),
    }
    .map_err(locate)?;
    if !may_pass && let Some((at, message)) = remarks.passed.first() {
        let remedy = "keep only the ring and the ideal";
        return Err(locate(Fault::new(*at, message, remedy)));
    }
    if !may_pass
        && matches!(form, Form::Sparse)
        && let Some((at, message)) = &remarks.reordered
    {
        let remedy = "accept that by giving the position, `top` or `pot`, as an override";
        return Err(locate(Fault::new(*at, message, remedy)));
    }
    if generators.is_empty() {
        // This is a valid problem, but more often it is what a failed export leaves.
        let whole = setting.rank.map_or("ideal", |_| "module");
        let warning = format!("there are no generators, so the {whole} is zero");
        remarks.others.insert(0, (0, warning));
    }
    let inferred = !matches!(format, Format::Problem | Format::List) || setting.vars.is_none();
    Ok(Reading {
        problem: setting.finish(vars, generators, &text, form)?,
        notes: error::notes(remarks, &text),
        language: format.name(),
        inferred,
    })
}

/// Reads one polynomial or equation in the ring and variables of a problem.
pub fn read_polynomial(text: &str, problem: &Problem) -> Result<Polynomial, Error> {
    let read = read_one(text, &model::setting_of(problem), Form::Dense)?;
    Ok(model::dense(read, problem.vars.len()))
}

/// Reads a list of polynomials in the ring and variables of a problem, such as a basis that
/// another system printed. Headers may be left out; those that are there must agree with the problem.
pub fn read_polynomials(bytes: &[u8], problem: &Problem) -> Result<Vec<Polynomial>, Error> {
    let read = read_list(bytes, &model::setting_of(problem), Form::Dense)?;
    let dense = |polynomial| model::dense(polynomial, problem.vars.len());
    Ok(read.into_iter().map(dense).collect())
}

/// Reads names of variables of a problem, such as `x, y`, and gives their positions, ascending.
pub fn read_variables(text: &str, problem: &Problem) -> Result<Vec<usize>, Error> {
    read_positions(text, &problem.vars)
}

fn read_one(
    text: &str,
    problem: &certificates::sparse::Problem,
    form: Form,
) -> Result<certificates::sparse::Polynomial, Error> {
    read_text(text, |cursor| {
        let mut scope = scope_of(problem);
        let read = match problem.module {
            Some(module) => list::read_vector(cursor, module.rank, &mut scope)?,
            None => scope.polynomial(cursor)?,
        };
        Ok(model::canonical(vec![(read, cursor.at())], problem, form)?.remove(0))
    })
}

fn read_list(
    bytes: &[u8],
    problem: &certificates::sparse::Problem,
    form: Form,
) -> Result<Vec<certificates::sparse::Polynomial>, Error> {
    read_text(bytes, |cursor| {
        let read = sys::read_against(cursor, problem, &mut scope_of(problem))?;
        model::canonical(read, problem, form)
    })
}

fn read_positions(text: &str, vars: &[String]) -> Result<Vec<usize>, Error> {
    let variables = variables::Variables::new(Some(vars), None);
    read_text(text, |cursor| {
        let mut positions = Vec::new();
        for (name, at) in names::read_names(cursor)? {
            let position = variables
                .get(&name)
                .ok_or_else(|| variables.undeclared(&name, at))?;
            positions.push(position as usize);
        }
        positions.sort_unstable();
        Ok(positions)
    })
}

fn scope_of(problem: &certificates::sparse::Problem) -> Scope {
    Scope::new(&problem.ring, Some(&problem.vars))
}
