//! Seeded questions in the variables x, y and z.

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ring {
    Integers,
    Rationals,
    Field(u32),
    Residues(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Basis,
    Member,
    Syzygies,
    Intersect,
    Equal,
    Quotient,
    Saturate,
    Nonzero,
    NonzeroRadical,
    NonzeroMultiple,
    Dimension,
    Hilbert,
    Primes,
    /// The first three generators are led by x², y² and z².
    Group,
    /// Of degree 3.
    Piece,
}

/// Vectors. Those of an ideal have one entry.
pub type Rows = Vec<Vec<String>>;

#[derive(Clone, Debug)]
pub struct Case {
    pub ring: Ring,
    pub kind: Kind,
    /// `None` for an ideal.
    pub rank: Option<usize>,
    pub position_first: bool,
    pub generators: Rows,
    /// The second ideal, or what is asked about and then what is not zero.
    pub other: Rows,
}

/// A case of each kind for each ring that has it, as ideals and as modules, in each round.
pub fn cases(rounds: u64) -> Vec<Case> {
    use Kind::*;
    let mut cases = Vec::new();
    for round in 0..rounds {
        let (rng, turn) = (&mut Rng::with_seed(round), round as usize);
        let field = Ring::Field([5, 2, 32003][turn % 3]);
        let residues = Ring::Residues([12, 8, 6, 9][turn % 4]);
        for ring in [Ring::Integers, Ring::Rationals, field, residues] {
            for kind in [Basis, Member, Syzygies, Intersect, Equal] {
                let rank = rng.usize(2..=3);
                cases.push(Case::random(rng, ring, kind, Some(rank)));
            }
            let special: &[Kind] = match ring {
                Ring::Integers => &[NonzeroMultiple, Primes, Primes, Group, Piece],
                Ring::Residues(_) => &[],
                _ => &[Hilbert],
            };
            let common = [
                Intersect,
                Equal,
                Quotient,
                Saturate,
                Nonzero,
                NonzeroRadical,
                Dimension,
            ];
            for &kind in common.iter().chain(special) {
                cases.push(Case::random(rng, ring, kind, None));
            }
        }
    }
    cases
}

/// A sum of terms whose degrees lie in the range.
fn sum(rng: &mut Rng, terms: usize, degrees: [usize; 2]) -> String {
    let mut term = |_| {
        let degree = rng.usize(degrees[0]..=degrees[1]);
        let factors: String = (0..degree)
            .map(|_| ["*x", "*y", "*z"][rng.usize(..3)])
            .collect();
        format!("({}){factors}", rng.i32(1..=6) * [1, -1][rng.usize(..2)])
    };
    (0..terms).map(&mut term).collect::<Vec<_>>().join(" + ")
}

/// Zero, 1, constants and products are common, since they make the answers differ.
fn polynomial(rng: &mut Rng) -> String {
    match rng.usize(..20) {
        0 => "0".into(),
        1 => "1".into(),
        2 => sum(rng, 1, [0, 0]),
        3..=6 => sum(rng, 1, [1, 2]),
        7..=12 => format!("{}*({})", sum(rng, 1, [1, 1]), sum(rng, 2, [0, 1])),
        _ => sum(rng, 2, [0, 2]),
    }
}

fn vector(rng: &mut Rng, rank: Option<usize>) -> Vec<String> {
    let Some(rank) = rank else {
        return vec![polynomial(rng)];
    };
    let is_zero = rng.usize(..10) == 0;
    let mut entry = |_| match rng.usize(..4) {
        terms @ (1 | 2) if !is_zero => sum(rng, terms, [0, 1]),
        3 if !is_zero => sum(rng, 1, [1, 2]),
        _ => "0".into(),
    };
    (0..rank).map(&mut entry).collect()
}

/// u + factor·v.
fn combination(u: &[String], factor: &str, v: &[String]) -> Vec<String> {
    let entry = |(u, v)| format!("{u} + ({factor})*({v})");
    u.iter().zip(v).map(entry).collect()
}

impl Case {
    fn random(rng: &mut Rng, ring: Ring, kind: Kind, rank: Option<usize>) -> Self {
        let mut rows = |count: usize| (0..count).map(|_| vector(rng, rank)).collect::<Rows>();
        let (mut generators, mut other) = (rows(4), rows(2));
        generators.truncate(rng.usize(1..=3) + usize::from(kind == Kind::Syzygies));
        let (last, factor) = (generators.len() - 1, sum(rng, 1, [0, 1]));
        match kind {
            Kind::Member if rng.bool() => {
                other[0] = combination(&generators[0], &factor, &generators[last])
            }
            Kind::Equal => {
                other = generators.iter().rev().cloned().collect();
                other[0] = combination(&other[0], &factor, &other[last]);
                if rng.bool() {
                    other[last] = combination(&other[last], &sum(rng, 1, [0, 0]), &other[last]);
                }
            }
            Kind::Intersect | Kind::Quotient | Kind::Saturate => other.truncate(rng.usize(1..=2)),
            Kind::Nonzero | Kind::NonzeroRadical | Kind::NonzeroMultiple if rng.bool() => {
                let (f, h, power) = (&other[0][0], &other[1][0], rng.usize(1..=2));
                generators[0][0] = format!("{}*({f})^{power}*({h})", rng.usize(1..=2));
            }
            Kind::Group => {
                let monic =
                    ["x", "y", "z"].map(|v| vec![format!("{v}^2 + {}", sum(rng, 1, [0, 1]))]);
                generators.truncate(2);
                generators.splice(..0, monic);
            }
            Kind::Piece => {
                for g in &mut generators {
                    let (terms, degree) = (rng.usize(1..=3), rng.usize(1..=2));
                    g[0] = sum(rng, terms, [degree, degree]);
                }
            }
            _ => {}
        }
        let position_first = rng.bool();
        Self {
            ring,
            kind,
            rank,
            position_first,
            generators,
            other,
        }
    }

    pub fn width(&self) -> usize {
        self.rank.unwrap_or(1)
    }

    /// The rank of the free module in which the answer's generators lie.
    pub fn answer_rank(&self) -> Option<usize> {
        match self.kind {
            Kind::Syzygies => Some(self.generators.len()),
            _ => self.rank,
        }
    }

    /// The head of a problem file.
    pub fn header(&self, rank: Option<usize>) -> String {
        let ring = match self.ring {
            Ring::Integers => "ZZ".into(),
            Ring::Rationals => "QQ".into(),
            Ring::Field(p) => format!("GF({p})"),
            Ring::Residues(n) => format!("ZZ/{n}"),
        };
        let position = if self.position_first { "pot" } else { "top" };
        let module = rank.map(|rank| format!("rank: {rank}\nposition: {position}\n"));
        format!(
            "ring: {ring}\nvars: x, y, z\n{}",
            module.unwrap_or_default()
        )
    }
}

/// The body of a problem file. No rows give one that is zero.
pub fn lines(rows: &[Vec<String>], rank: Option<usize>) -> String {
    let zero = [vec!["0".to_owned(); rank.unwrap_or(1)]];
    let line = |row: &Vec<String>| match rank {
        Some(_) => format!("[{}]\n", row.join(", ")),
        None => format!("{}\n", row[0]),
    };
    (if rows.is_empty() { &zero } else { rows })
        .iter()
        .map(line)
        .collect()
}
