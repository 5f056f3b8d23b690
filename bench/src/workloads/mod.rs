//! Problems with many variables and short generators, as families that grow with one number.

mod arithmetic;
mod circuits;
mod presentations;
pub mod table;

use anyhow::{Context, Result};

/// A problem and its question.
pub struct Workload {
    ring: String,
    vars: Vec<String>,
    order: String,
    generators: Vec<String>,
    /// A polynomial and whether it is a member. Without one, the basis is asked for.
    goal: Option<(String, bool)>,
}

impl Workload {
    fn new(vars: Vec<String>, generators: Vec<String>) -> Self {
        Self {
            ring: "ZZ".into(),
            vars,
            order: "grevlex".into(),
            generators,
            goal: None,
        }
    }

    fn over(self, ring: impl Into<String>) -> Self {
        Self {
            ring: ring.into(),
            ..self
        }
    }

    fn ordered(self, order: impl Into<String>) -> Self {
        Self {
            order: order.into(),
            ..self
        }
    }

    fn asking(self, goal: String, is_member: bool) -> Self {
        Self {
            goal: Some((goal, is_member)),
            ..self
        }
    }

    fn text(&self) -> String {
        let Self { ring, order, .. } = self;
        let (vars, generators) = (self.vars.join(", "), self.generators.join("\n"));
        format!("ring: {ring}\nvars: {vars}\norder: {order}\n\n{generators}\n")
    }
}

fn indexed(stem: &str, count: usize) -> Vec<String> {
    (0..count).map(|k| format!("{stem}{k}")).collect()
}

fn sum(summands: impl IntoIterator<Item = String>) -> String {
    let summands: Vec<_> = summands.into_iter().collect();
    match summands.is_empty() {
        true => "0".into(),
        false => format!("({})", summands.join(" + ")),
    }
}

/// The number with these digits of so many bits, the lowest first.
fn value(digits: &[String], bits: usize) -> String {
    sum((digits.iter().enumerate()).map(|(k, digit)| format!("2^{}*{digit}", k * bits)))
}

fn boolean(x: &String) -> String {
    format!("{x}^2 - {x}")
}

#[derive(Clone, Copy)]
struct Family(&'static str, fn(usize) -> Workload, &'static [usize]);

/// Each with the sizes that are measured unless one is named.
const FAMILIES: [Family; 16] = [
    Family("adder", circuits::adder, &[8, 256, 2560]),
    Family("nandadder", circuits::nand_adder, &[8, 256, 2560]),
    Family("multiplier", circuits::multiplier, &[4, 8, 32, 64]),
    Family("wordmultiplier", circuits::word_multiplier, &[4, 32]),
    Family("faultymultiplier", circuits::faulty_multiplier, &[4, 32]),
    Family("montgomery", arithmetic::montgomery, &[4, 16, 32]),
    Family("hash", arithmetic::hash, &[8, 16, 160]),
    Family("pigeonhole", arithmetic::pigeonhole, &[4, 5, 6]),
    Family(
        "booleans",
        presentations::booleans,
        &[1000, 10_000, 100_000],
    ),
    Family("chain", presentations::chain, &[500, 5000, 50_000]),
    Family("keel", presentations::keel, &[6, 7, 8]),
    Family("minors", presentations::minors, &[6, 7, 8]),
    Family("permanents", presentations::permanents, &[5, 6, 7]),
    Family("toric", presentations::toric, &[8, 11, 14]),
    Family("commuting", presentations::commuting, &[3]),
    Family("wendt", presentations::wendt, &[60, 120]),
];

/// A family with the sizes to measure.
pub struct Series {
    family: Family,
    sizes: Vec<usize>,
}

impl Series {
    /// Each problem's name, file and goal.
    pub fn problems(&self) -> impl Iterator<Item = (String, String, Option<(String, bool)>)> {
        self.sizes.iter().map(|&n| {
            let work = self.family.1(n);
            (format!("{}-{n}", self.family.0), work.text(), work.goal)
        })
    }
}

/// What names such as `adder` and `adder-64` stand for. No name stands for all families.
pub fn select(names: &[String]) -> Result<Vec<Series>> {
    let whole = |family: Family| Series {
        family,
        sizes: family.2.to_vec(),
    };
    if names.is_empty() {
        return Ok(FAMILIES.map(whole).into());
    }
    let mut selection: Vec<Series> = Vec::new();
    for name in names {
        let (stem, size) = name
            .split_once('-')
            .map_or((&name[..], None), |(a, b)| (a, Some(b)));
        let known = || FAMILIES.map(|family| family.0).join(", ");
        let family = FAMILIES.into_iter().find(|family| family.0 == stem);
        let mut series =
            whole(family.with_context(|| format!("{name} is none of the families {}", known()))?);
        if let Some(size) = size {
            let size = size.parse().ok().filter(|&n| n >= 2);
            series.sizes = vec![
                size.with_context(|| format!("the size in {name} must be a number from 2 up"))?,
            ];
        }
        match selection.last_mut() {
            Some(last) if last.family.0 == stem => last.sizes.extend(series.sizes),
            _ => selection.push(series),
        }
    }
    Ok(selection)
}

#[cfg(test)]
mod tests {
    use grobcert_input::Overrides;
    use grobcert_input::sparse::{read_polynomial, read_problem};

    use super::*;

    fn shape(work: &Workload) -> (usize, usize) {
        let problem = read_problem(work.text().as_bytes(), &Overrides::default()).unwrap();
        if let Some((goal, _)) = &work.goal {
            assert!(!read_polynomial(goal, &problem).unwrap().0.is_empty());
        }
        (problem.vars.len(), problem.generators.len())
    }

    #[test]
    fn each_family_is_read_and_has_the_size_that_its_definition_gives() {
        let expected = [
            ("adder", 25, 25),
            ("nandadder", 40, 40),
            ("multiplier", 72, 72),
            ("wordmultiplier", 72, 72),
            ("faultymultiplier", 72, 72),
            ("montgomery", 96, 44),
            ("hash", 18, 16),
            ("pigeonhole", 20, 65),
            ("booleans", 4, 4),
            ("chain", 5, 4),
            ("keel", 3, 5),
            ("minors", 16, 16),
            ("permanents", 16, 36),
            ("toric", 5, 4),
            ("commuting", 32, 16),
            ("wendt", 1, 2),
        ];
        let found = FAMILIES.map(|Family(name, make, _)| {
            let (variables, generators) = shape(&make(4));
            (name, variables, generators)
        });
        assert_eq!(found, expected);
    }

    #[test]
    fn sizes_of_one_family_form_one_series() {
        let select = |names: &str| select(&names.split(' ').map(String::from).collect::<Vec<_>>());
        let series = select("chain-3 chain-30 keel").unwrap();
        let sizes: Vec<_> = series.iter().map(|series| &series.sizes[..]).collect();
        assert_eq!(sizes, [&[3, 30][..], &[6, 7, 8]]);
        assert!(select("chain-1").is_err() && select("chains").is_err());
    }
}
