//! Polynomials over ZZ in grevlex, and the paper's definitions word for word.

use std::collections::BTreeMap;

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use grobcert_certificates::{
    Coefficient, Integer, ModuleOrder, Order, Polynomial, Problem, Ring, Scalar, Term,
};
use grobcert_engine::{Signature, Signatures};

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % bound as u64) as usize
    }

    fn polynomial(&mut self, variables: usize, terms: usize, degree: usize) -> Poly {
        let mut f = Poly::default();
        for _ in 0..terms {
            let factors: Vec<_> = (0..degree).map(|_| self.below(variables + 1)).collect();
            f = f.plus(&Poly::product(
                self.below(25) as i64 - 12,
                variables,
                &factors,
            ));
        }
        f
    }
}

/// The degree, then the negated exponents from the last to the first: sorted, this is grevlex.
type Key = Vec<i64>;

fn key(exponents: &[u32]) -> Key {
    let negated = exponents.iter().rev().map(|&e| -i64::from(e));
    let degree = exponents.iter().sum::<u32>().into();
    [degree].into_iter().chain(negated).collect()
}

fn exponents(key: &Key) -> Vec<u32> {
    key[1..].iter().rev().map(|e| -e as u32).collect()
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Poly(BTreeMap<Key, IBig>);

impl FromIterator<(Key, IBig)> for Poly {
    fn from_iter<I: IntoIterator<Item = (Key, IBig)>>(terms: I) -> Self {
        let mut sum = BTreeMap::<Key, IBig>::new();
        for (m, c) in terms {
            *sum.entry(m).or_default() += c;
        }
        sum.retain(|_, c| !c.is_zero());
        Self(sum)
    }
}

impl From<&Polynomial> for Poly {
    fn from(f: &Polynomial) -> Self {
        let read = |term: &Term| match &term.coefficient {
            Coefficient::Scalar(Scalar::Integer(c)) => {
                (key(&term.exponents), c.to_string().parse().unwrap())
            }
            other => panic!("{other:?} is no integer"),
        };
        f.0.iter().map(read).collect()
    }
}

impl Poly {
    pub fn new<const N: usize>(terms: &[(i64, [u32; N])]) -> Self {
        terms.iter().map(|(c, e)| (key(e), (*c).into())).collect()
    }

    /// c times the variables at these positions. Positions past the last variable stand for 1.
    fn product(c: i64, variables: usize, factors: &[usize]) -> Self {
        let count = |v| factors.iter().filter(|&&k| k == v).count() as u32;
        let exponents: Vec<_> = (0..variables).map(count).collect();
        Self::from_iter([(key(&exponents), c.into())])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn lead(&self) -> (&Key, &IBig) {
        self.0.last_key_value().expect("zero has no leading term")
    }

    fn plus(&self, other: &Self) -> Self {
        self.0.clone().into_iter().chain(other.0.clone()).collect()
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.0.iter().map(|(m, c)| (m.clone(), -c)).collect())
    }

    fn times(&self, other: &Self) -> Self {
        let pairs = (self.0.iter()).flat_map(|s| other.0.iter().map(move |t| (s, t)));
        pairs
            .map(|((m, a), (n, b))| (m.iter().zip(n).map(|(d, e)| d + e).collect(), a * b))
            .collect()
    }

    /// lt(self)/lt(divisor), if that is a term.
    pub fn lead_quotient(&self, divisor: &Self) -> Option<Self> {
        let ((m, a), (n, b)) = (self.lead(), divisor.lead());
        let t: Key = m.iter().zip(n).map(|(d, e)| d - e).collect();
        (t[1..].iter().all(|&e| e <= 0) && (a % b).is_zero()).then(|| Self::from_iter([(t, a / b)]))
    }

    /// The gcd of the leading coefficients times the lcm of the leading monomials.
    pub fn g_lead(&self, other: &Self) -> Self {
        let ((m, a), (n, b)) = (self.lead(), other.lead());
        let pairs = exponents(m).into_iter().zip(exponents(n));
        let lcm: Vec<_> = pairs.map(|(d, e)| d.max(e)).collect();
        Self::from_iter([(key(&lcm), a.gcd(b).into())])
    }

    fn lm(&self) -> Self {
        Self::from_iter([(self.lead().0.clone(), IBig::ONE)])
    }
}

/// The position of a generator, and a term.
pub type ModuleTerm = (usize, Poly);

pub fn signature(signature: &Signature) -> ModuleTerm {
    let term = Polynomial(vec![signature.term.clone()]);
    (signature.generator, Poly::from(&term))
}

pub fn vectors(rows: &[Vec<Polynomial>]) -> Vec<Vec<Poly>> {
    (rows.iter().map(|row| row.iter().map(Poly::from).collect())).collect()
}

#[derive(Debug)]
pub struct Labelled {
    pub signature: ModuleTerm,
    pub value: Poly,
}

impl Labelled {
    pub fn all(signatures: &Signatures) -> Vec<Self> {
        let label = |(s, f): &(Signature, Polynomial)| Self {
            signature: signature(s),
            value: f.into(),
        };
        signatures.elements.iter().map(label).collect()
    }

    fn signature_times(&self, t: &Poly) -> ModuleTerm {
        (self.signature.0, self.signature.1.times(t))
    }
}

/// Sorts as the module monomials do.
type Rank = (usize, Key, usize);

#[derive(Debug)]
pub struct System {
    variables: usize,
    generators: Vec<Poly>,
}

impl System {
    pub fn new(variables: usize, generators: Vec<Poly>) -> Self {
        Self {
            variables,
            generators,
        }
    }

    pub fn random(random: &mut Random) -> Self {
        let variables = 2 + random.below(2);
        let generators = (0..2 + random.below(2)).map(|_| {
            let terms = 1 + random.below(3);
            random.polynomial(variables, terms, 2)
        });
        Self::new(variables, generators.collect())
    }

    pub fn cyclic(n: usize) -> Self {
        let run = |start: usize, length: usize| {
            let factors: Vec<_> = (start..start + length).map(|k| k % n).collect();
            Poly::product(1, n, &factors)
        };
        let sum = |length| (0..n).flat_map(|start| run(start, length).0).collect();
        let last = run(0, n).minus(&run(0, 0));
        Self::new(n, (1..n).map(sum).chain([last]).collect())
    }

    /// In n + 1 variables, with the generators by ascending leading monomial.
    pub fn katsura(n: i64) -> Self {
        let variables = n as usize + 1;
        let u = |k: i64| {
            Poly::product(
                (k.abs() <= n).into(),
                variables,
                &[k.unsigned_abs() as usize],
            )
        };
        let sum = |f: &dyn Fn(i64) -> Poly| (-n..=n).flat_map(|k| f(k).0).collect::<Poly>();
        let linear = sum(&u).minus(&Poly::product(1, variables, &[]));
        let quadrics = (0..n)
            .rev()
            .map(|m| sum(&|k| u(k).times(&u(m - k))).minus(&u(m)));
        Self::new(variables, [linear].into_iter().chain(quadrics).collect())
    }

    pub fn problem(&self) -> Problem {
        let term = |(m, c): (&Key, &IBig)| Term {
            coefficient: Integer::from(i64::try_from(c).unwrap()).into(),
            exponents: exponents(m),
        };
        let write = |f: &Poly| Polynomial(f.0.iter().rev().map(term).collect());
        Problem {
            ring: Ring::Integers,
            vars: (0..self.variables).map(|k| format!("x{k}")).collect(),
            order: Order::grevlex(self.variables),
            generators: self.generators.iter().map(write).collect(),
        }
    }

    pub fn unit_vectors(&self) -> Vec<Vec<Poly>> {
        let rank = 0..self.generators.len();
        let entry = |is_one: bool| Poly::product(is_one.into(), self.variables, &[]);
        (rank
            .clone()
            .map(|i| rank.clone().map(|j| entry(i == j)).collect()))
        .collect()
    }

    /// A sum of up to three random multiples of the rows.
    pub fn combination(&self, rows: &[Vec<Poly>], random: &mut Random) -> Vec<Poly> {
        let mut sum = vec![Poly::default(); self.generators.len()];
        for _ in 0..(1 + random.below(3)).min(rows.len()) {
            let degree = random.below(3);
            let factor = random.polynomial(self.variables, 1, degree);
            for (entry, f) in sum.iter_mut().zip(&rows[random.below(rows.len())]) {
                *entry = entry.plus(&factor.times(f));
            }
        }
        sum
    }

    pub fn value(&self, vector: &[Poly]) -> Poly {
        let products = vector.iter().zip(&self.generators);
        products.flat_map(|(a, f)| a.times(f).0).collect()
    }

    fn rank(&self, (index, term): &ModuleTerm, order: ModuleOrder) -> Rank {
        let generator = &self.generators[*index];
        match order {
            ModuleOrder::Pot => (*index, term.lead().0.clone(), 0),
            ModuleOrder::Schreyer if !generator.is_zero() => {
                (0, term.times(generator).lead().0.clone(), *index)
            }
            _ => (0, term.lead().0.clone(), *index),
        }
    }

    /// The entry of a vector that holds its signature, as its leading term.
    pub fn signature(&self, vector: &[Poly], order: ModuleOrder) -> Option<ModuleTerm> {
        let entries = vector.iter().cloned().enumerate();
        (entries.filter(|(_, a)| !a.is_zero())).max_by_key(|entry| self.rank(entry, order))
    }

    /// A multiple t·g with the leading term of f, and with a signature no larger than the bound.
    fn s_reducer(
        &self,
        f: &Poly,
        bound: &Rank,
        basis: &[Labelled],
        order: ModuleOrder,
    ) -> Option<Poly> {
        basis.iter().find_map(|g| {
            let t = f.lead_quotient(&g.value)?;
            (self.rank(&g.signature_times(&t), order) <= *bound).then(|| t.times(&g.value))
        })
    }

    pub fn s_reduces_to_zero(
        &self,
        vector: &[Poly],
        basis: &[Labelled],
        order: ModuleOrder,
    ) -> bool {
        let Some(signature) = self.signature(vector, order) else {
            return true;
        };
        let (mut f, bound) = (self.value(vector), self.rank(&signature, order));
        while !f.is_zero() {
            match self.s_reducer(&f, &bound, basis, order) {
                Some(multiple) => f = f.minus(&multiple),
                None => return false,
            }
        }
        true
    }

    /// Whether every G-polynomial is s-reducible.
    pub fn is_complete(&self, basis: &[Labelled], order: ModuleOrder) -> bool {
        let mut pairs = (0..basis.len()).flat_map(|j| (0..j).map(move |i| [&basis[i], &basis[j]]));
        pairs.all(|[f, g]| {
            let lead = f.value.g_lead(&g.value);
            let [a, b] = [f, g].map(|h| {
                let t = lead
                    .lead_quotient(&h.value.lm())
                    .expect("it divides the lcm");
                self.rank(&h.signature_times(&t), order)
            });
            self.s_reducer(&lead, &a.max(b), basis, order).is_some()
        })
    }
}
