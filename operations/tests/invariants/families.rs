//! Problems whose invariants are in the literature, and pieces of random ones.

/// The header that declares x0, x1, …
pub fn variables(count: usize) -> String {
    let names: Vec<_> = (0..count).map(|v| format!("x{v}")).collect();
    format!("vars: {}\n", names.join(", "))
}

pub fn term(coefficient: impl ToString, exponents: &[u32]) -> String {
    let powers = exponents
        .iter()
        .enumerate()
        .map(|(v, e)| format!("*x{v}^{e}"));
    format!(
        "({}){}",
        coefficient.to_string(),
        powers.collect::<String>()
    )
}

/// All exponents of so many variables that are below the bound.
pub fn cube(variables: usize, bound: u32) -> impl Iterator<Item = Vec<u32>> {
    let digits = move |k: u32| {
        (0..variables as u32)
            .map(|v| k / bound.pow(v) % bound)
            .collect()
    };
    (0..bound.pow(variables as u32)).map(digits)
}

pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn subsets(n: usize, size: u32) -> impl Iterator<Item = Vec<usize>> + Clone {
    let masks = (0..1u32 << n).filter(move |mask| mask.count_ones() == size);
    masks.map(move |mask| (0..n).filter(|i| mask >> i & 1 == 1).collect())
}

/// A polynomial in each square submatrix of this size of a generic n by n matrix.
fn submatrices(
    n: usize,
    size: u32,
    polynomial: fn(&dyn Fn(usize, usize) -> String) -> String,
) -> String {
    let mut text = variables(n * n);
    for rows in subsets(n, size) {
        for columns in subsets(n, size) {
            text += &polynomial(&|i, j| format!("x{}", n * rows[i] + columns[j]));
            text += "\n";
        }
    }
    text
}

/// The minors of size 3.
pub fn minors(n: usize) -> String {
    submatrices(n, 3, |x| {
        let diagonal =
            |j: usize, step: usize| [0, 1, 2].map(|i| x(i, (j + step * i) % 3)).join("*");
        [0, 1, 2]
            .map(|j| format!("{} - {}", diagonal(j, 1), diagonal(j, 2)))
            .join(" + ")
    })
}

/// The permanents of size 2.
pub fn permanents(n: usize) -> String {
    submatrices(n, 2, |x| {
        format!("{}*{} + {}*{}", x(0, 0), x(1, 1), x(0, 1), x(1, 0))
    })
}

pub fn wendt(n: usize) -> String {
    format!("x^{n} - 1, (x + 1)^{n} - 1")
}

/// The Chow ring of the stable rational curves with n marked points. A boundary divisor is named by
/// the set of points on the side that lacks the last.
pub fn keel(n: usize) -> String {
    let sizes = 2..=n as u32 - 2;
    let sides: Vec<u32> = (0..1 << (n - 1))
        .filter(|s: &u32| sizes.contains(&s.count_ones()))
        .collect();
    let mut text = variables(sides.len());
    for points in subsets(n, 4) {
        let all: u32 = points.iter().map(|p| 1 << p).sum();
        let with_first = |other: usize| {
            let pair = 1 << points[0] | 1 << points[other];
            let fitting =
                (0..sides.len()).filter(|&v| [pair, all ^ pair].contains(&(sides[v] & all)));
            fitting
                .map(|v| format!("x{v}"))
                .collect::<Vec<_>>()
                .join(" + ")
        };
        text += &format!(
            "{0} = {1}\n{0} = {2}\n",
            with_first(1),
            with_first(2),
            with_first(3)
        );
    }
    for (u, s) in sides.iter().enumerate() {
        for (v, t) in sides[..u].iter().enumerate() {
            if ![0, *s, *t].contains(&(s & t)) {
                text += &format!("x{u}*x{v}\n");
            }
        }
    }
    text
}

/// The products of the variables in each set, over `QQ`.
pub fn products<const N: usize>(count: usize, sets: impl Iterator<Item = [usize; N]>) -> String {
    let lines = sets.map(|set| set.map(|v| format!("x{v}")).join("*") + "\n");
    format!(
        "ring: QQ\n{}{}",
        variables(count),
        lines.collect::<String>()
    )
}
