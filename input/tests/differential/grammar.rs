//! Random texts from a grammar.
//!
//! A line `name:` starts a rule, and each line below it is a weight and a choice. In a choice `«name»`
//! stands for a rule and `¶` for a line end. The first rule is the start, and each rule's first choice
//! leads to an end.

/// Below this depth only first choices are taken.
const DEPTH: usize = 7;

/// The rules that all grammars have.
const COMMON: &str = "
sum:
  5 «term»
  4 «term» + «term»
  3 «term» - «term»
  1 -«term»-«term»
variable:
  1 x
  1 y
  1 z
digit:
  3 2
  2 1
  2 3
easy:
  2 «variable»*«variable» - «variable»
  1 «variable»^2 + «digit»
";

type Rule<'a> = (&'a str, Vec<(u32, &'a str)>);

pub fn expand(grammar: &str, seed: u64) -> String {
    let mut rules: Vec<Rule> = Vec::new();
    for line in grammar
        .lines()
        .chain(COMMON.lines())
        .map(str::trim)
        .filter(|line| !line.is_empty())
    {
        let (weight, choice) = line.split_once(' ').unwrap_or((line, ""));
        match weight.parse() {
            Ok(weight) => rules.last_mut().unwrap().1.push((weight, choice)),
            Err(_) => rules.push((line.trim_end_matches(':'), Vec::new())),
        }
    }
    let mut text = String::new();
    write(
        &rules,
        rules[0].0,
        0,
        &mut fastrand::Rng::with_seed(seed),
        &mut text,
    );
    text.replace('¶', "\n")
}

fn write(rules: &[Rule], name: &str, depth: usize, random: &mut fastrand::Rng, text: &mut String) {
    let choices = &rules
        .iter()
        .find(|rule| rule.0 == name)
        .unwrap_or_else(|| panic!("no rule {name}"))
        .1;
    let total: u32 = choices.iter().map(|choice| choice.0).sum();
    let mut ticket = if depth < DEPTH {
        random.u32(..total)
    } else {
        0
    };
    let wins = |choice: &&(u32, &str)| {
        ticket
            .checked_sub(choice.0)
            .map(|rest| ticket = rest)
            .is_none()
    };
    let mut rest = choices.iter().find(wins).unwrap().1;
    while let Some((before, after)) = rest.split_once('«') {
        let (inner, after) = after.split_once('»').unwrap();
        text.push_str(before);
        write(rules, inner, depth + 1, random, text);
        rest = after;
    }
    text.push_str(rest);
}
