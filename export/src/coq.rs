//! Coq lemmas over Z.
//!
//! Every identity is proved by `ring`, which compares polynomials. Rings other than `ZZ` are
//! brought to Z: i and t become variables, n or i² + 1 becomes one more generator, and
//! denominators are cleared.

use grobcert_certificates::{Ring, Row};
use num_bigint::BigInt;
use num_integer::Integer as _;

use crate::error::Error;
use crate::expanded::Value;
use crate::notation::{Notation, Syntax, fill};
use crate::plan::{NOTHING, Plan};
use crate::system::{Identity, System};
use crate::values::{Parts, Values, parts};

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
    rehearse(plan)?;
    let mut file = File {
        plan,
        notation: plan.notation(Syntax::Coq),
        values: Values::new(&plan.problem().ring),
        text: String::new(),
    };
    file.open();
    for system in &plan.systems {
        if plan.systems.len() > 1 || system.is_entry() {
            file.line(&format!("\n(* {}. *)", system.heading()));
        }
        file.values.start(system);
        for (row, _) in system.generators() {
            file.hypothesis(&system.row_name(row), &file.numerator(&file.values[row]));
        }
        for (row, sum) in system.steps() {
            file.step(system, row, &parts(&sum))?;
        }
        for identity in &system.identities {
            file.claim(system, identity)?;
        }
    }
    if plan.count() == 0 {
        file.text += &format!("\nGoal True. idtac \"{NOTHING}\". exact I. Qed.\n");
    }
    Ok(file.text + "\nEnd Certificate.\n")
}

/// Only the arithmetic of the steps. Text takes far more time and memory, which is spared where the
/// steps alone exceed the budget.
fn rehearse(plan: &Plan<'_>) -> Result<(), Error> {
    let mut values = Values::new(&plan.problem().ring);
    for system in &plan.systems {
        values.start(system);
        for (row, sum) in system.steps() {
            values.learn(row, &parts(&sum))?;
        }
    }
    Ok(())
}

struct File<'a> {
    plan: &'a Plan<'a>,
    notation: Notation,
    values: Values<'a>,
    text: String,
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
        let Some(relation) = Value::relation(ring) else {
            return;
        };
        self.line("(* This is zero in the ring of coefficients, so it counts as a generator. *)");
        self.hypothesis("relation", &self.numerator(&relation));
    }

    fn hypothesis(&mut self, name: &str, body: &str) {
        self.line(&format!("Definition {name} : Z := {body}."));
        self.line(&format!("Hypothesis {name}_null : null {name}."));
    }

    fn numerator(&self, value: &Value) -> String {
        value.numerator(&1.into(), &self.notation)
    }

    fn step(&mut self, system: &System<'_>, row: Row, parts: &Parts) -> Result<(), Error> {
        let total = self.values.total(parts)?;
        self.values.note(row, total.clone());
        let value = &self.values[row];
        let (excess, denominator) = (value.clone().minus(&total), value.denominator.clone());
        drop(total);
        let (name, body) = (system.row_name(row), self.numerator(value));
        self.prove(system, &name, &body, &denominator, parts, excess);
        Ok(())
    }

    fn claim(&mut self, system: &System<'_>, identity: &Identity<'_>) -> Result<(), Error> {
        // This comes first, since its budget also bounds the powers of the denominators.
        let left = self.values.left(identity)?;
        let factors = (identity.factors.iter()).map(|(h, exponent)| (Value::of(h), *exponent));
        let multiple = identity.multiple.map(|m| (Value::constant(m), 1));
        let element = (Value::of(&identity.element), identity.power);
        let (mut body, mut denominator) = (String::new(), BigInt::from(1));
        for (base, exponent) in [element].into_iter().chain(factors).chain(multiple) {
            let power = match exponent {
                1 => self.numerator(&base),
                _ => format!("({})^{exponent}", self.numerator(&base)),
            };
            body = match body.is_empty() {
                true => power,
                false => format!("({power}) * ({body})"),
            };
            denominator *= base.denominator.pow(exponent);
        }
        if let Some(remainder) = &identity.remainder {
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
        }
        let parts = match &identity.cofactors {
            Some(cofactors) => parts(cofactors),
            None => Parts::from_iter(identity.row.map(|row| (row, Value::one()))),
        };
        let excess = left.minus(&self.values.total(&parts)?);
        self.prove(system, &identity.name, &body, &denominator, &parts, excess);
        Ok(())
    }

    /// Defines `name`, and proves that over its denominator it is the sum of the parts. The excess
    /// of the one over the other is a multiple of the relation, unless the certificate is false;
    /// then so is the lemma.
    fn prove(
        &mut self,
        system: &System<'_>,
        name: &str,
        body: &str,
        denominator: &BigInt,
        parts: &Parts,
        excess: Value,
    ) {
        let denominator_of =
            |(row, m): &(Row, Value)| &m.denominator * &self.values[*row].denominator;
        let common =
            (parts.iter()).fold(denominator.clone(), |d, part| d.lcm(&denominator_of(part)));
        let summand = |part: &(Row, Value)| {
            let multiplier = part
                .1
                .numerator(&(&common / denominator_of(part)), &self.notation);
            (multiplier, system.row_name(part.0))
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
