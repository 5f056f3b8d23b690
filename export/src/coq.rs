//! Coq lemmas over Z.
//!
//! Every identity is proved by `ring`, which compares polynomials. Rings other than `ZZ` are
//! brought to Z: i and t become variables, n or i² + 1 becomes one more generator, and
//! denominators are cleared.

use std::collections::HashMap;

use grobcert_certificates::sparse::Polynomial;
use grobcert_certificates::{Ring, Row};
use num_bigint::BigInt;
use num_integer::Integer as _;

use crate::error::Error;
use crate::expanded::{Arithmetic, Value};
use crate::notation::{Notation, Syntax, fill, modulus};
use crate::plan::{Identity, Plan, Right};

/// `null p` says that `divisor` divides p. For the divisor 0 it says that p is 0.
const DIVISIBLE: &str = "\
(* Each lemma [NAME_identity] is a polynomial identity. Each [NAME_null] concludes from it that an
   integer which divides the generators at a point divides NAME there. Taking 0 for that integer,
   NAME vanishes wherever the generators do. *)
Variable divisor : Z.
Definition null (value : Z) : Prop := (divisor | value).
Lemma null_zero : null 0.
Proof. apply Z.divide_0_r. Qed.
Lemma null_add : forall total factor value, null total -> null value -> null (total + factor * value).
Proof. intros. apply Z.divide_add_r; [ | apply Z.divide_mul_r]; assumption. Qed.
";

/// Divisibility does not survive the clearing of denominators, but vanishing does.
const VANISHING: &str = "\
(* Every polynomial is written with its denominators cleared. Each lemma [NAME_identity] is a
   polynomial identity. Each [NAME_null] concludes that NAME vanishes wherever the generators do. *)
Definition null (value : Z) : Prop := value = 0.
Lemma null_zero : null 0.
Proof. reflexivity. Qed.
Lemma null_add : forall total factor value, null total -> null value -> null (total + factor * value).
Proof. unfold null. intros. subst. ring. Qed.
Lemma null_scale : forall scale value, scale <> 0 -> null (scale * value) -> null value.
Proof. unfold null. intros scale value nonzero product. exact (Z.mul_eq_0_r _ _ product nonzero). Qed.
";

pub fn write(plan: &Plan<'_>) -> Result<String, Error> {
    let problem = plan.problem();
    let mut file = File {
        plan,
        notation: Notation::new(problem, Syntax::Coq),
        values: HashMap::new(),
        arithmetic: Arithmetic::default(),
        text: String::new(),
    };
    file.open();
    for (row, generator) in problem.generators.iter().enumerate() {
        file.assume(row, Value::of(generator));
    }
    for row in problem.generators.len()..problem.first_rows() {
        file.step(row, &[])?;
    }
    for (row, parts) in plan.steps() {
        file.step(row, parts)?;
    }
    for identity in &plan.identities {
        file.claim(identity)?;
    }
    Ok(file.text + "\nEnd Certificate.\n")
}

struct File<'a> {
    plan: &'a Plan<'a>,
    notation: Notation,
    values: HashMap<Row, Value>,
    arithmetic: Arithmetic,
    text: String,
}

type Parts = Vec<(Row, Value)>;

fn parts<'a>(multipliers: impl Iterator<Item = (Row, &'a Polynomial)>) -> Parts {
    let values = multipliers.map(|(row, multiplier)| (row, Value::of(multiplier)));
    values.filter(|(_, value)| !value.is_zero()).collect()
}

impl File<'_> {
    fn line(&mut self, text: &str) {
        self.text += &fill(text, 96, "\n  ");
        self.text.push('\n');
    }

    fn open(&mut self) {
        let ring = &self.plan.problem().ring;
        let mut comment = self.plan.scope("coqc FILE.v");
        comment.extend(self.notation.legend());
        self.text = format!(
            "(* {}\n*)\n",
            comment.join("\n   ").replace("\n   \n", "\n\n")
        );
        self.line("\nRequire Import ZArith.\nOpen Scope Z_scope.\n\nSection Certificate.");
        if !self.notation.names.is_empty() {
            self.line(&format!("Variables {} : Z.", self.notation.names.join(" ")));
        }
        self.text.push('\n');
        self.text += match ring {
            Ring::Rationals | Ring::RationalPolynomials(_) => VANISHING,
            _ => DIVISIBLE,
        };
        self.text.push('\n');
        let relation = match (modulus(ring), self.notation.symbol()) {
            (Some(n), _) => self.notation.integer(n),
            (_, Some(i)) if *ring == Ring::GaussianIntegers => format!("{i}^2 + 1"),
            _ => return,
        };
        self.line("(* This is zero in the ring of coefficients, so it counts as a generator. *)");
        self.hypothesis("relation", &relation);
    }

    fn hypothesis(&mut self, name: &str, body: &str) {
        self.line(&format!("Definition {name} : Z := {body}."));
        self.line(&format!("Hypothesis {name}_null : null {name}."));
    }

    fn numerator(&self, value: &Value) -> String {
        value.numerator(&1.into(), &self.notation)
    }

    fn assume(&mut self, row: Row, value: Value) {
        self.hypothesis(&self.plan.row_name(row), &self.numerator(&value));
        self.values.insert(row, value);
    }

    fn total(&mut self, parts: &Parts) -> Result<Value, Error> {
        let pairs = parts.iter().map(|(row, m)| (m, &self.values[row]));
        self.arithmetic.combine(&pairs.collect::<Vec<_>>())
    }

    fn step(&mut self, row: Row, multipliers: &[(Row, Polynomial)]) -> Result<(), Error> {
        let parts = parts(multipliers.iter().map(|(row, p)| (*row, p)));
        let total = self.total(&parts)?;
        let (_, value) = total.clone().divide(&self.plan.problem().ring);
        let (name, body) = (self.plan.row_name(row), self.numerator(&value));
        self.prove(
            &name,
            &body,
            &value.denominator,
            &parts,
            value.clone().minus(&total),
        );
        self.values.insert(row, value);
        Ok(())
    }

    fn claim(&mut self, identity: &Identity<'_>) -> Result<(), Error> {
        let base = identity.polynomial.map_or_else(Value::zero, Value::of);
        let mut body = self.numerator(&base);
        let mut left = self.arithmetic.power(&base, identity.power)?;
        if identity.power > 1 {
            body = format!("({body})^{}", identity.power);
        }
        let mut denominator = left.denominator.clone();
        if let Some(multiple) = identity.multiple {
            let multiple = Value::constant(multiple);
            body = format!("({}) * ({body})", self.numerator(&multiple));
            denominator *= &multiple.denominator;
            left = self.arithmetic.combine(&[(&multiple, &left)])?;
        }
        if let Some(remainder) = identity.remainder {
            let remainder = Value::of(remainder);
            let [own, other] =
                [&remainder.denominator, &denominator].map(|d| self.notation.integer(d.clone()));
            body = match own == "1" && other == "1" {
                true => format!("{body} - ({})", self.numerator(&remainder)),
                false => format!(
                    "{own} * ({body}) - {other} * ({})",
                    self.numerator(&remainder)
                ),
            };
            denominator *= &remainder.denominator;
            left = left.minus(&remainder);
        }
        let parts = match identity.right {
            Right::Row(row) => vec![(row, Value::one())],
            Right::Vector(vector) => parts(vector.iter().enumerate()),
        };
        let excess = left.minus(&self.total(&parts)?);
        self.prove(&identity.name, &body, &denominator, &parts, excess);
        Ok(())
    }

    /// Defines `name`, and proves that over its denominator it is the sum of the parts. The excess
    /// of the one over the other is a multiple of the relation, unless the certificate is false;
    /// then so is the lemma.
    fn prove(
        &mut self,
        name: &str,
        body: &str,
        denominator: &BigInt,
        parts: &Parts,
        excess: Value,
    ) {
        let denominator_of =
            |(row, m): &(Row, Value)| &m.denominator * &self.values[row].denominator;
        let common =
            (parts.iter()).fold(denominator.clone(), |d, part| d.lcm(&denominator_of(part)));
        let summand = |part: &(Row, Value)| {
            let multiplier = part
                .1
                .numerator(&(&common / denominator_of(part)), &self.notation);
            (multiplier, self.plan.row_name(part.0))
        };
        let mut summands: Vec<_> = parts.iter().map(summand).collect();
        let (quotient, _) = excess.divide(&self.plan.problem().ring);
        if !quotient.is_zero() {
            summands.push((self.numerator(&quotient), "relation".to_owned()));
        }

        let scale = common / denominator;
        let (mut left, mut cancel) = (name.to_owned(), String::new());
        if scale != BigInt::from(1) {
            let scale = self.notation.integer(scale);
            left = format!("{scale} * {name}");
            cancel = format!("apply (null_scale {scale}); [discriminate | ]. ");
        }
        let (mut right, mut unfold) = ("0".to_owned(), name.to_owned());
        for (multiplier, row) in &summands {
            right += &format!(" + ({multiplier}) * {row}");
            unfold += &format!(", {row}");
        }
        let uses = summands.iter().rev();
        let uses: String = uses
            .map(|(_, row)| format!("apply null_add; [ | exact {row}_null]. "))
            .collect();
        self.text.push('\n');
        self.line(&format!("Definition {name} : Z := {body}."));
        self.line(&format!("Lemma {name}_identity : {left} = {right}."));
        self.line(&format!("Proof. unfold {unfold}. ring. Qed."));
        self.line(&format!("Lemma {name}_null : null {name}."));
        self.line(&format!(
            "Proof. {cancel}rewrite {name}_identity. {uses}exact null_zero. Qed."
        ));
    }
}
