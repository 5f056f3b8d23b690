//! A problem as a clean problem file.

use grobcert_certificates::sparse::Problem;

/// The text of a problem file with all its headers and one generator a line. A problem that was
/// read from any input is read again from it.
pub fn write_problem(problem: &Problem) -> String {
    let Problem {
        ring,
        vars,
        order,
        generators,
        module,
        ..
    } = problem;
    let declaration = format!("vars: {}", vars.join(", "));
    let mut text = format!("ring: {ring}\n{}\norder: {order}\n", declaration.trim_end());
    if let Some(module) = module {
        text += &format!("rank: {}\nposition: {}\n", module.rank, module.position);
    }
    if !generators.is_empty() {
        text.push('\n');
    }
    for generator in generators {
        text += &problem.display(generator).to_string();
        text.push('\n');
    }
    text
}
