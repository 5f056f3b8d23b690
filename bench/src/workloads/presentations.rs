//! Presentations of rings, whose bases are asked for.

use std::collections::BTreeSet;

use super::{Workload, boolean, indexed, sum};

/// Generators that are a basis already.
pub fn booleans(count: usize) -> Workload {
    let vars = indexed("x", count);
    let generators = vars.iter().map(boolean).collect();
    Workload::new(vars, generators)
}

/// Linear equations, each of which links a variable to the next.
pub fn chain(length: usize) -> Workload {
    let vars = indexed("x", length + 1);
    let links = vars
        .windows(2)
        .map(|x| format!("{} = {} + 1", x[0], x[1]))
        .collect();
    Workload::new(vars, links)
}

/// The ascending lists of so many numbers below `bound`.
fn choices(count: usize, bound: usize) -> Vec<Vec<usize>> {
    if count == 0 {
        return vec![Vec::new()];
    }
    let ending = |last| {
        choices(count - 1, last)
            .into_iter()
            .map(move |rest| [rest, vec![last]].concat())
    };
    (0..bound).flat_map(ending).collect()
}

/// The Chow ring of the moduli space of stable rational curves with so many marked points, after
/// Keel. A boundary divisor splits the points in two, and is given by the part without the last.
pub fn keel(points: usize) -> Workload {
    let parts: Vec<_> = (2..points - 1)
        .flat_map(|size| choices(size, points - 1))
        .collect();
    let vars = indexed("d", parts.len());
    let divisors = || parts.iter().zip(&vars);
    let apart = |[i, j, k, l]: [usize; 4]| {
        let splits = |part: &[usize]| {
            let [i, j, k, l] = [i, j, k, l].map(|point| part.contains(&point));
            i == j && k == l && i != k
        };
        sum(divisors().filter(|d| splits(d.0)).map(|d| d.1.clone()))
    };
    let mut relations = Vec::new();
    for four in choices(4, points) {
        let [i, j, k, l] = [0, 1, 2, 3].map(|at| four[at]);
        let others = [[i, k, j, l], [i, l, j, k]];
        relations.extend(others.map(|other| format!("{} = {}", apart([i, j, k, l]), apart(other))));
    }
    for (at, (s, d)) in divisors().enumerate() {
        for (t, e) in divisors().take(at) {
            let shared = s.iter().filter(|point| t.contains(point)).count();
            if 0 < shared && shared < s.len().min(t.len()) {
                relations.push(format!("{d}*{e}"));
            }
        }
    }
    Workload::new(vars, relations)
}

fn entries(letter: char, n: usize) -> Vec<String> {
    (0..n)
        .flat_map(|row| indexed(&format!("{letter}{row}_"), n))
        .collect()
}

/// Expands along the first row: a determinant with the sign −1, a permanent with 1.
fn laplace(rows: &[usize], columns: &[usize], sign: i32) -> String {
    let Some((row, below)) = rows.split_first() else {
        return "1".into();
    };
    sum((0..columns.len()).map(|at| {
        let mut others = columns.to_vec();
        let column = others.remove(at);
        format!(
            "({sign})^{at}*m{row}_{column}*{}",
            laplace(below, &others, sign)
        )
    }))
}

fn submatrices(size: usize, n: usize, sign: i32) -> Workload {
    let lines = choices(size, n);
    let with = |rows| {
        lines
            .iter()
            .map(move |columns| laplace(rows, columns, sign))
    };
    Workload::new(
        entries('m', n),
        lines.iter().flat_map(|rows| with(rows)).collect(),
    )
}

/// The 3 by 3 minors of a generic square matrix.
pub fn minors(n: usize) -> Workload {
    submatrices(3, n, -1)
}

/// Its 2 by 2 permanents.
pub fn permanents(n: usize) -> Workload {
    submatrices(2, n, 1)
}

/// The entries of the commutator of two generic matrices.
pub fn commuting(n: usize) -> Workload {
    let product =
        |x, y, at: usize| sum((0..n).map(|k| format!("{x}{}_{k}*{y}{k}_{}", at / n, at % n)));
    let entry = |at| format!("{} = {}", product('a', 'b', at), product('b', 'a', at));
    Workload::new(
        [entries('a', n), entries('b', n)].concat(),
        (0..n * n).map(entry).collect(),
    )
}

/// A monomial curve with scattered exponents from 100 up, and its parameter in a block of its own.
pub fn toric(n: usize) -> Workload {
    let powers = std::iter::successors(Some(32), |power| Some(power * 32 % 907));
    let exponents: BTreeSet<u32> = powers.take(n).map(|power| 99 + power).collect();
    let coordinates = indexed("x", exponents.len());
    let curve = coordinates
        .iter()
        .zip(&exponents)
        .map(|(x, e)| format!("{x} = t^{e}"))
        .collect();
    let order = format!("grevlex(1), grevlex({})", coordinates.len());
    Workload::new([vec!["t".into()], coordinates].concat(), curve).ordered(order)
}

/// Two n-th roots of unity that differ by 1, as in Wendt's determinant.
pub fn wendt(n: usize) -> Workload {
    Workload::new(
        vec!["z".into()],
        vec![format!("z^{n} = 1"), format!("(1 + z)^{n} = 1")],
    )
}
