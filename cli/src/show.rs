//! `grobcert show`: the problem as it was read.

use std::io::Write;

use grobcert_solver::certificates::sparse::Statement;
use grobcert_solver::input::write_problem;

use crate::args::{Format, Show};
use crate::failure::Failure;
use crate::files;
use crate::print::to_stdout;

pub fn run(show: &Show) -> Result<(), Failure> {
    let problem = files::problem(&show.file, &show.setting)?;
    to_stdout(|out| match show.format {
        Format::Text => out.write_all(write_problem(&problem).as_bytes()),
        Format::Json => {
            serde_json::to_writer(&mut *out, &Statement::new(&problem, &[]))?;
            writeln!(out)
        }
    })
}
