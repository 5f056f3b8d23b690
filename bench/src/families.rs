//! The classical families, from their formulas.

/// The problem file for a name such as `katsura-5`.
pub fn generate(name: &str) -> Option<String> {
    let (family, n) = name.split_once('-')?;
    let n = n.parse().ok().filter(|n| (2..=100).contains(n))?;
    let xs = || (1..=n).map(|i| format!("x{i}")).collect();
    let (vars, generators): (Vec<_>, _) = match family {
        "katsura" => ((0..=n).map(|i| format!("u{i}")).collect(), katsura(n)),
        "cyclic" => (xs(), cyclic(n)),
        "eco" => (xs(), eco(n)),
        "noon" => (xs(), noon(n)),
        "reimer" => (xs(), reimer(n)),
        _ => return None,
    };
    let (vars, generators) = (vars.join(", "), generators.join("\n"));
    Some(format!(
        "ring: ZZ\nvars: {vars}\norder: grevlex\n\n{generators}\n"
    ))
}

fn join(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

/// Σ uᵢ = 1 and Σ uᵢ·uₘ₋ᵢ = uₘ for m < n, where u₋ᵢ = uᵢ, and uᵢ = 0 beyond n.
fn katsura(n: i32) -> Vec<String> {
    let u = |i: i32| format!("u{}", i.abs());
    let mut generators = vec![join((-n..=n).map(u), " + ") + " - 1"];
    for m in (0..n).rev() {
        let sum = join((m - n..=n).map(|i| format!("{}*{}", u(i), u(m - i))), " + ");
        generators.push(format!("{sum} - u{m}"));
    }
    generators
}

/// The sums of the products of k cyclically consecutive variables vanish, and Π xᵢ = 1.
fn cyclic(n: i32) -> Vec<String> {
    let product = |start, k| join((0..k).map(|j| format!("x{}", (start + j) % n + 1)), "*");
    let sums = (1..n).map(|k| join((0..n).map(|start| product(start, k)), " + "));
    sums.chain([product(0, n) + " - 1"]).collect()
}

/// Σ xᵢ = −1 and (xₖ + Σ xᵢ·xᵢ₊ₖ)·xₙ = k for k < n, with the indices in the sums below n.
fn eco(n: i32) -> Vec<String> {
    let mut generators = vec![join((1..n).map(|i| format!("x{i}")), " + ") + " + 1"];
    for k in (1..n).rev() {
        let sum = join((1..n - k).map(|i| format!(" + x{i}*x{}", i + k)), "");
        generators.push(format!("(x{k}{sum})*x{n} - {k}"));
    }
    generators
}

/// 10·xᵢ·Σ xⱼ² − 11·xᵢ + 10, summed over j ≠ i.
fn noon(n: i32) -> Vec<String> {
    let squares = |i| {
        join(
            (1..=n).filter(|&j| j != i).map(|j| format!("x{j}^2")),
            " + ",
        )
    };
    let generator = |i| format!("10*x{i}*({}) - 11*x{i} + 10", squares(i));
    (1..=n).map(generator).collect()
}

/// 2·Σ (−1)ⁱ⁺¹·xᵢᵏ = 1 for k from 2 to n + 1.
fn reimer(n: i32) -> Vec<String> {
    let term = |i, k| format!(" {} 2*x{i}^{k}", if i % 2 == 1 { '+' } else { '-' });
    let generator = |k| format!("-1{}", join((1..=n).map(|i| term(i, k)), ""));
    (2..=n + 1).map(generator).collect()
}

#[cfg(test)]
mod tests {
    use std::{env, fs, path::Path};

    use grobcert_certificates::Problem;
    use grobcert_input::{Overrides, read_problem};

    use super::generate;

    fn parse(text: &str) -> Problem {
        read_problem(text.as_bytes(), &Overrides::default()).unwrap()
    }

    #[test]
    fn small_members_are_as_published() {
        for (name, expected) in [
            (
                "katsura-2",
                "u0+2*u1+2*u2-1, 2*u0*u1+2*u1*u2-u1, u0^2+2*u1^2+2*u2^2-u0",
            ),
            ("cyclic-3", "x1+x2+x3, x1*x2+x2*x3+x3*x1, x1*x2*x3-1"),
            ("eco-3", "x1+x2+1, x2*x3-2, x1*x2*x3+x1*x3-1"),
            ("noon-2", "10*x1*x2^2-11*x1+10, 10*x1^2*x2-11*x2+10"),
            ("reimer-2", "2*x1^2-2*x2^2-1, 2*x1^3-2*x2^3-1"),
        ] {
            assert_eq!(parse(&generate(name).unwrap()), parse(expected), "{name}");
        }
        assert_eq!(generate("cyclic-0"), None);
    }

    #[test]
    #[ignore = "needs the corpus in GROBCERT_CORPUS"]
    fn families_equal_those_of_the_corpus() {
        let folder = Path::new(&env::var_os("GROBCERT_CORPUS").unwrap()).join("families");
        for name in ["katsura-6", "cyclic-6", "eco-9", "noon-6", "reimer-5"] {
            let stored = fs::read_to_string(folder.join(format!("{name}.sys"))).unwrap();
            assert_eq!(parse(&generate(name).unwrap()), parse(&stored), "{name}");
        }
    }
}
