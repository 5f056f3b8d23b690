//! Turns a combinational netlist in the ISCAS `.bench` format, on standard input, into a problem
//! file. `docs/circuits.md` explains the polynomials.

use std::collections::{HashMap, HashSet};
use std::io;
use std::process::ExitCode;

struct Gate<'a> {
    line: usize,
    output: &'a str,
    operands: Vec<&'a str>,
    /// The equation, which for an input says that it is 0 or 1.
    equation: String,
}

/// The polynomial that agrees with a gate on 0 and 1.
fn function(kind: &str, operands: &[&str]) -> Option<String> {
    Some(match (kind, operands) {
        ("BUF" | "BUFF", [a]) => (*a).to_owned(),
        ("NOT", [a]) => format!("1 - {a}"),
        ("AND", [_, _, ..]) => operands.join("*"),
        ("OR", [a, b]) => format!("{a} + {b} - {a}*{b}"),
        ("OR", [_, _, ..]) => format!("1 - (1 - {})", operands.join(")*(1 - ")),
        ("XOR", [a, b]) => format!("{a} + {b} - 2*{a}*{b}"),
        ("NAND" | "NOR", _) => format!("1 - ({})", function(&kind[1..], operands)?),
        ("XNOR", _) => format!("1 - ({})", function("XOR", operands)?),
        _ => return None,
    })
}

/// Any other name, such as `22`, would be read as a number or a formula.
fn is_name(wire: &str) -> bool {
    wire.starts_with(|c: char| c.is_ascii_alphabetic())
        && wire.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// `None` for a line that defines no wire.
fn gate(line: usize, text: &str) -> Result<Option<Gate<'_>>, String> {
    let text = text.split('#').next().unwrap_or_default().trim();
    if text.is_empty() {
        return Ok(None);
    }
    let fault = |cause: &str| format!("line {line}: {cause}: {text}");
    let (output, call) = text
        .split_once('=')
        .map_or((None, text), |(a, b)| (Some(a.trim()), b));
    let call = call.strip_suffix(')').and_then(|call| call.split_once('('));
    let (kind, operands) = call.ok_or_else(|| fault("expected `INPUT(a)` or `c = GATE(a, b)`"))?;
    let (kind, operands) = (
        kind.trim().to_ascii_uppercase(),
        operands.split(',').map(str::trim).collect::<Vec<_>>(),
    );
    if !operands.iter().copied().chain(output).all(is_name) {
        return Err(fault(
            "a wire's name is a letter, and then letters, digits or `_`",
        ));
    }
    let (output, equation, operands) = match (output, &kind[..], &operands[..]) {
        (None, "OUTPUT", [_]) => return Ok(None),
        (None, "INPUT", &[a]) => (a, format!("{a}^2 = {a}"), Vec::new()),
        _ => {
            let defined = output.zip(function(&kind, &operands));
            let (output, value) =
                defined.ok_or_else(|| fault("no such gate with so many operands"))?;
            (output, format!("{output} = {value}"), operands)
        }
    };
    Ok(Some(Gate {
        line,
        output,
        operands,
        equation,
    }))
}

/// The gates in a sequence in which each comes after those that feed it.
fn sorted<'a>(gates: &'a [Gate<'a>]) -> Result<Vec<&'a Gate<'a>>, String> {
    let mut drivers = HashMap::new();
    for gate in gates {
        if drivers.insert(gate.output, gate).is_some() {
            return Err(format!(
                "line {}: {} is defined twice",
                gate.line, gate.output
            ));
        }
    }
    let (mut sequence, mut entered, mut placed) = (Vec::new(), HashSet::new(), HashSet::new());
    let mut stack: Vec<_> = gates.iter().rev().collect();
    while let Some(&gate) = stack.last() {
        entered.insert(gate.output);
        let Some(wire) = gate.operands.iter().find(|wire| !placed.contains(*wire)) else {
            sequence.extend(placed.insert(gate.output).then_some(gate));
            stack.pop();
            continue;
        };
        match drivers.get(wire) {
            None => return Err(format!("line {}: {wire} is not defined", gate.line)),
            Some(_) if entered.contains(wire) => {
                return Err(format!("line {}: {wire} depends on itself", gate.line));
            }
            Some(driver) => stack.push(driver),
        }
    }
    Ok(sequence)
}

fn convert(netlist: &str) -> Result<String, String> {
    let gates = (1..)
        .zip(netlist.lines())
        .filter_map(|(line, text)| gate(line, text).transpose());
    let gates = gates.collect::<Result<Vec<_>, _>>()?;
    let gates = sorted(&gates)?;
    let wires: Vec<_> = gates.iter().rev().map(|gate| gate.output).collect();
    let header = format!("ring: ZZ\nvars: {}\norder: lex\n\n", wires.join(", "));
    Ok(gates
        .iter()
        .fold(header, |text, gate| text + &gate.equation + "\n"))
}

fn main() -> ExitCode {
    let netlist = io::read_to_string(io::stdin()).map_err(|error| error.to_string());
    match netlist.and_then(|netlist| convert(&netlist)) {
        Ok(problem) => {
            print!("{problem}");
            ExitCode::SUCCESS
        }
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    use grobcert_solver::{Options, Overrides, Question, read_polynomial, read_problem, solve};

    use super::convert;

    #[test]
    fn the_adder_of_the_guide_is_converted_as_it_is_stored() {
        let problem = convert(include_str!("../../examples/adder.bench")).unwrap();
        assert_eq!(problem, include_str!("../../examples/adder.sys"));
    }

    #[test]
    fn each_gate_has_its_truth_table() {
        for (gate, table) in [
            ("BUFF(a)", "0101"),
            ("NOT(a)", "1010"),
            ("AND(a, b)", "0001"),
            ("NAND(a, b, b)", "1110"),
            ("OR(a, b)", "0111"),
            ("NOR(a, b, a)", "1000"),
            ("XOR(a, b)", "0110"),
            ("xnor(a, b)", "1001"),
        ] {
            let text = convert(&format!("z = {gate}\nINPUT(a)\nINPUT(b)")).unwrap();
            let problem = read_problem(text.as_bytes(), &Overrides::default()).unwrap();
            let cases = ["(1 - a)*(1 - b)", "a*(1 - b)", "(1 - a)*b", "a*b"];
            let rows = table
                .chars()
                .zip(cases)
                .map(|(bit, case)| format!(" - {bit}*{case}"));
            let goal =
                read_polynomial(&rows.fold("z".to_owned(), |f, row| f + &row), &problem).unwrap();
            let answer = solve(
                &problem,
                &Question::Member(goal.into()),
                &Options::default(),
            );
            assert!(answer.unwrap().is_yes(), "{gate}");
        }
    }

    #[test]
    fn a_netlist_that_is_no_circuit_is_refused() {
        for (netlist, cause) in [
            ("a = NOT(b)\nb = NOT(a)", "line 2: a depends on itself"),
            ("a = NOT(b)", "line 1: b is not defined"),
            ("INPUT(a)\na = NOT(a)", "line 2: a is defined twice"),
            ("INPUT(a)\nb = DFF(a)", "line 2: no such gate"),
            ("INPUT(22)", "line 1: a wire's name"),
        ] {
            assert!(
                convert(netlist).unwrap_err().starts_with(cause),
                "{netlist}"
            );
        }
    }
}
