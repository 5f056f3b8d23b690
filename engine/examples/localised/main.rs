//! A ring of your own: the integers localised at a prime p, which are the fractions whose
//! denominators p does not divide. Run it with `cargo run -p grobcert-engine --example localised`.

#[cfg(test)]
mod tests;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_ratio::RBig;
use grobcert_certificates::Order;
use grobcert_engine::custom::{self, Terms};
use grobcert_engine::{Error, Options, Pid};

#[derive(Clone, Copy)]
struct Localised {
    p: u32,
}

impl Localised {
    /// The largest power of p that divides a, which is not zero.
    fn p_part(&self, a: &RBig) -> RBig {
        let mut power = RBig::ONE;
        while (a / &power).numerator() % i64::from(self.p) == 0 {
            power *= RBig::from(self.p);
        }
        power
    }
}

impl Pid for Localised {
    type Element = RBig;

    fn zero(&self) -> RBig {
        RBig::ZERO
    }

    fn one(&self) -> RBig {
        RBig::ONE
    }

    fn add(&self, a: &RBig, b: &RBig) -> RBig {
        a + b
    }

    fn neg(&self, a: &RBig) -> RBig {
        -a
    }

    fn mul(&self, a: &RBig, b: &RBig) -> RBig {
        a * b
    }

    fn divide(&self, a: &RBig, b: &RBig) -> Option<RBig> {
        Some(a / b).filter(|quotient| quotient.denominator() % self.p != 0)
    }

    /// Of any two elements, one divides the other.
    fn bezout(&self, a: &RBig, b: &RBig) -> (RBig, RBig) {
        match self.divides(a, b) {
            true => (RBig::ONE, RBig::ZERO),
            false => (RBig::ZERO, RBig::ONE),
        }
    }

    /// The normal forms are the powers of p.
    fn normalizing_unit(&self, a: &RBig) -> RBig {
        self.p_part(a) / a
    }

    /// Optional. With the integers from 0 to b − 1 as remainders, the reduced basis is unique.
    fn div_rem(&self, a: &RBig, b: &RBig) -> (RBig, RBig) {
        let power = UBig::try_from(b.numerator().clone()).expect("b is a power of p");
        if power.is_one() {
            return (a.clone(), RBig::ZERO);
        }
        let modulo = ConstDivisor::new(power);
        let residue = modulo.reduce(a.numerator().clone()) / modulo.reduce(a.denominator().clone());
        let remainder = RBig::from(residue.residue());
        ((a - &remainder) / b, remainder)
    }
}

/// A polynomial in x and y with integer coefficients.
fn polynomial(terms: &[(i32, [u32; 2])]) -> Terms<Localised> {
    terms.iter().map(|&(c, e)| (c.into(), e.into())).collect()
}

fn show(f: &Terms<Localised>) -> String {
    let term = |(c, e): &(RBig, Vec<u32>)| format!("({c})*x^{}*y^{}", e[0], e[1]);
    match f.is_empty() {
        true => "0".into(),
        false => f.iter().map(term).collect::<Vec<_>>().join(" + "),
    }
}

fn main() -> Result<(), Error> {
    let (ring, order, options) = (Localised { p: 3 }, Order::grevlex(2), Options::default());
    // f = 4xy + 1 and g = 6x² + 1.
    let generators = [
        polynomial(&[(4, [1, 1]), (1, [0, 0])]),
        polynomial(&[(6, [2, 0]), (1, [0, 0])]),
    ];
    let combination = |v: &[Terms<Localised>]| format!("({})*f + ({})*g", show(&v[0]), show(&v[1]));
    for (element, vector) in custom::cofactors(ring, &order, &generators, &options)? {
        println!("{} = {}", show(&element), combination(&vector));
    }
    for vector in custom::syzygies(ring, &order, &generators, &options)? {
        println!("0 = {}", combination(&vector));
    }
    Ok(())
}
