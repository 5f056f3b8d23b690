//! The claims as a Coq theorem in the words of `proof/theories/Spec.v`, proved by running the proved
//! checker inside Coq.

use std::collections::HashMap;

use grobcert_certificates::sparse::{
    Basis, Certificate, Claim, Cover, Evidence, Member, Polynomial, Statement, Step, Syzygies, Term,
};
use grobcert_certificates::{Block, Coefficient, ModuleOrder, Order, Ring, Row, Scalar};
use num_bigint::{BigInt, Sign};

use crate::error::Error;
use crate::notation::{Notation, Syntax, factors, fill, modulus, scalars};

const OPENING: &str = "\
(* Compile this with the library that grobcert's proof/build makes:
     coqc -Q target/proof/Grobcert Grobcert FILE.v
   Its Spec.v says what [holds] means. [Term 3 (Cons 0 2 (Cons 1 1 Nil))] is 3 times the square of
   the first variable times the second.
";

pub fn write(certificate: &Certificate) -> Result<String, Error> {
    let Certificate {
        problem,
        steps,
        claims,
        ..
    } = certificate;
    if problem.module.is_some() {
        return Err(not_covered("submodules of a free module"));
    }
    let mut file = File {
        certificate,
        notation: Notation::new(problem, Syntax::Coq),
        defined: HashMap::new(),
        text: OPENING.to_owned(),
    };
    file.text += &format!(
        "   SHA-256 of the statement: {}{} *)\nFrom Grobcert Require Import Theorems.\n\
         Local Open Scope Z_scope.\n",
        Statement::new(problem, claims).sha256(),
        file.notation.legend().join("\n   "),
    );
    let (ring, count) = (file.ring()?, problem.vars.len());
    let (order, generators) = (order(&problem.order)?, file.stated(&problem.generators));
    file.define(
        "the_problem",
        &format!("Build_problem {ring} {count} {order} {generators}"),
    );
    let both = claims.iter().map(|claim| file.claim(claim));
    let (assertions, evidence): (Vec<_>, Vec<_>) = both.collect::<Result<_, _>>()?;
    let mut names = Vec::new();
    for (row, step) in (problem.first_rows()..).zip(steps) {
        names.push(format!("row_{row}"));
        let step = file.step(step)?;
        file.define(&format!("row_{row}"), &step);
    }
    file.define("the_steps : list step", &list(names));
    file.define(
        "the_certificate",
        &format!("Build_certificate the_problem the_steps {}", list(evidence)),
    );
    file.define(
        "the_statement",
        &format!("Build_statement the_problem {}", list(assertions)),
    );
    let lacks_evidence = basis(claims).is_some_and(|basis| basis.evidence == Evidence::Absent);
    file.text += &format!(
        "\nTheorem claims_hold : holds the_statement.\nProof.\n  \
         apply (by_computation {} the_certificate); [vm_cast_no_check (eq_refl Verified)|reflexivity].\nQed.\n",
        if lacks_evidence { "Pairs" } else { "Cover" }
    );
    for (position, claim) in claims.iter().enumerate() {
        if let Claim::Member(member) = claim {
            file.equations(position, member);
        }
    }
    Ok(file.text)
}

fn not_covered(what: &str) -> Error {
    Error::Limit(format!(
        "the proved checker does not cover {what}; try `--to coq`"
    ))
}

fn basis(claims: &[Claim]) -> Option<&Basis> {
    claims.iter().find_map(|claim| match claim {
        Claim::Basis(basis) => Some(basis),
        _ => None,
    })
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join("; "))
}

fn optional(item: Option<String>) -> String {
    item.map_or("None".to_owned(), |item| format!("(Some {item})"))
}

fn rows(rows: &[Row]) -> String {
    list(rows.iter().map(Row::to_string)) + "%N"
}

fn order(order: &Order) -> Result<String, Error> {
    let blocks = order.0.iter().map(|block| match block {
        Block::Lex(size) => Ok(format!("Lex {size}")),
        Block::Deglex(size) => Ok(format!("Deglex {size}")),
        Block::Grevlex(size) => Ok(format!("Grevlex {size}")),
        Block::Weights(w) => Ok(format!("Weights {}", list(w.iter().map(u32::to_string)))),
        _ => Err(not_covered(&format!("the order {order}"))),
    });
    blocks.collect::<Result<Vec<_>, _>>().map(list)
}

fn cover(cover: &Cover) -> Result<String, Error> {
    let ordering = match cover.module_order {
        ModuleOrder::Schreyer => "Schreyer",
        ModuleOrder::Pot => "PositionFirst",
        ModuleOrder::Top => "TermFirst",
        _ => return Err(not_covered("this module order")),
    };
    let lists = [&cover.roots, &cover.elements, &cover.syzygies].map(|list| rows(list));
    let (lists, unlisted) = (lists.join(" "), cover.unlisted_koszul);
    Ok(format!("(Build_cover {ordering} {lists} {unlisted})"))
}

/// The numerator, and the denominator if there is one.
fn parts(coefficient: &Coefficient) -> (BigInt, Option<BigInt>) {
    match &scalars(coefficient)[0] {
        Scalar::Integer(value) => (value.into(), None),
        Scalar::Fraction(parts) => ((&parts.0).into(), Some((&parts.1).into())),
    }
}

struct File<'a> {
    certificate: &'a Certificate,
    notation: Notation,
    /// The name of each stated polynomial, by its definition.
    defined: HashMap<String, String>,
    text: String,
}

impl File<'_> {
    fn define(&mut self, name: &str, body: &str) {
        self.text += &fill(&format!("Definition {name} := {body}."), 100, "\n  ");
        self.text.push('\n');
    }

    fn ring(&self) -> Result<String, Error> {
        Ok(match &self.certificate.problem.ring {
            Ring::Integers => "ZZ".to_owned(),
            Ring::Rationals => "QQ".to_owned(),
            Ring::IntegersMod(n) => format!("(ZZ_mod {})", self.notation.integer(n)),
            Ring::PrimeField(p) => format!("(GF {})", self.notation.integer(p)),
            ring => return Err(not_covered(&format!("the ring {ring}"))),
        })
    }

    fn integer(&self, value: BigInt) -> String {
        match value.sign() {
            Sign::Minus => format!("({})", self.notation.integer(value)),
            _ => self.notation.integer(value),
        }
    }

    fn fraction(&self, (above, below): (BigInt, Option<BigInt>)) -> String {
        let below = self.integer(below.unwrap_or(1.into()));
        format!("({} # {below})", self.integer(above))
    }

    fn literal(&self, polynomial: &Polynomial) -> String {
        list(polynomial.0.iter().map(|term| {
            let factors = term.monomial.factors();
            let factors = Vec::from_iter(factors.map(|(v, e)| format!("(Cons {v} {e} ")));
            let monomial = factors.concat() + "Nil" + &")".repeat(factors.len());
            match parts(&term.coefficient) {
                (c, None) => format!("Term {} {monomial}", self.integer(c)),
                (a, Some(b)) => {
                    let (a, b) = (self.integer(a), self.integer(b));
                    format!("Fraction {a} {b} {monomial}")
                }
            }
        }))
    }

    /// Defines a polynomial of the statement once, and gives its name.
    fn named(&mut self, polynomial: &Polynomial) -> String {
        let literal = self.literal(polynomial);
        if !self.defined.contains_key(&literal) {
            let name = format!("poly_{}", self.defined.len() + 1);
            let shown = format!("(* {} *)", self.notation.polynomial(polynomial));
            self.text += &format!("\n{}\n", fill(&shown, 100, "\n   "));
            self.define(&format!("{name} : literal"), &literal);
            self.defined.insert(literal.clone(), name);
        }
        self.defined[&literal].clone()
    }

    fn stated<'p>(&mut self, all: impl IntoIterator<Item = &'p Polynomial>) -> String {
        list(all.into_iter().map(|polynomial| self.named(polynomial)))
    }

    fn vectors(&mut self, vectors: &[Vec<Polynomial>]) -> String {
        list(vectors.iter().map(|vector| self.stated(vector)))
    }

    fn step(&self, step: &Step) -> Result<String, Error> {
        let summand = |(row, q): &(Row, Polynomial)| format!("Times {row} {}", self.literal(q));
        match step {
            Step::Sum(summands) => Ok(format!("Sum {}", list(summands.iter().map(summand)))),
            Step::Koszul(a, b) => Ok(format!("Koszul {a} {b}")),
            _ => Err(not_covered("this kind of step")),
        }
    }

    /// What is asserted, and the claim with its evidence.
    fn claim(&mut self, claim: &Claim) -> Result<(String, String), Error> {
        Ok(match claim {
            Claim::Basis(basis) => {
                let evidence = match &basis.evidence {
                    Evidence::Absent => "Absent".to_owned(),
                    Evidence::Cover(evidence) => format!("(ByCover {})", cover(evidence)?),
                    // The pairs prove a basis however it was found.
                    _ => "ByPairs".to_owned(),
                };
                let (stated, reduced) = (self.stated(basis.polynomials()), basis.reduced);
                let elements = basis.elements.iter();
                let elements =
                    elements.map(|e| format!("AtRow {} {}", self.named(&e.polynomial), e.row));
                (
                    format!("IsBasis {stated} {reduced}"),
                    format!("Basis {} {reduced} {evidence}", list(elements)),
                )
            }
            Claim::Cofactors(vectors) => {
                let basis = basis(&self.certificate.claims).into_iter();
                let basis = self.stated(basis.flat_map(Basis::polynomials));
                let vectors = self.vectors(vectors);
                (
                    format!("AreCofactors {basis} {vectors}"),
                    format!("Cofactors {vectors}"),
                )
            }
            Claim::Syzygies(claim) => self.syzygies(claim)?,
            Claim::Member(claim) => {
                let multiple = claim.multiple.as_ref().map(|c| self.fraction(parts(c)));
                let (multiple, f) = (optional(multiple), self.named(&claim.polynomial));
                let cofactors = optional(claim.cofactors.as_ref().map(|v| self.stated(v)));
                let product = format!("{multiple} {f} {}", claim.power);
                (
                    format!("IsMember {product} {cofactors}"),
                    format!("Member {product} {} {cofactors}", claim.row),
                )
            }
            Claim::NotMember(claim) => {
                let both = [&claim.polynomial, &claim.normal_form].map(|p| self.named(p));
                let (both, row) = (both.join(" "), claim.row.map(|row| format!("{row}%N")));
                (
                    format!("IsNoMember {both}"),
                    format!("NotMember {both} {}", optional(row)),
                )
            }
            other => return Err(not_covered(&format!("the claim {}", other.tag()))),
        })
    }

    fn syzygies(&mut self, claim: &Syzygies) -> Result<(String, String), Error> {
        let (extent, complete) = match &claim.complete {
            None => ("Partial", None),
            Some(c) => {
                let (koszul, order, cover) = (c.with_koszul, order(&c.order)?, cover(&c.cover)?);
                (
                    if koszul {
                        "CompleteWithKoszul"
                    } else {
                        "Complete"
                    },
                    Some(format!("(Build_completeness {koszul} {order} {cover})")),
                )
            }
        };
        let (rows, vectors) = (
            rows(&claim.rows),
            claim.vectors.as_ref().map(|v| self.vectors(v)),
        );
        let assertion = match &vectors {
            Some(vectors) => format!("AreSyzygies {vectors} {extent}"),
            None => format!("RowsAreSyzygies the_steps {rows} {extent}"),
        };
        let (vectors, complete) = (optional(vectors), optional(complete));
        Ok((assertion, format!("Syzygies {rows} {vectors} {complete}")))
    }

    fn is_rational(&self) -> bool {
        self.certificate.problem.ring == Ring::Rationals
    }

    fn number(&self, parts: (BigInt, Option<BigInt>)) -> String {
        match parts {
            (value, None) if !self.is_rational() => self.integer(value),
            (value, None) if value.bits() < 64 => self.integer(value),
            parts => self.fraction(parts),
        }
    }

    /// Just as `written` of Theorems.v unfolds.
    fn written(&self, polynomial: &Polynomial) -> String {
        let term = |(position, term): (usize, &Term)| {
            let (c, below) = parts(&term.coefficient);
            let (sign, c) = match c.sign() {
                _ if position == 0 => ("", c),
                Sign::Minus => (" - ", -c),
                _ => (" + ", c),
            };
            let number = self.number((c, below));
            sign.to_owned() + &self.notation.term(&number, &factors(&term.monomial))
        };
        match &polynomial.0[..] {
            [] => "0".to_owned(),
            terms => terms.iter().enumerate().map(term).collect(),
        }
    }

    /// That the generators' equations imply that of a member.
    fn equations(&mut self, position: usize, claim: &Member) {
        let problem = &self.certificate.problem;
        let null = |value: String| match modulus(&problem.ring) {
            Some(n) => format!("({} | {value})", self.notation.integer(n)),
            None if self.is_rational() => format!("({value} == 0)%Q"),
            None => format!("{value} = 0"),
        };
        let mut goal = self.written(&claim.polynomial);
        if claim.power > 1 {
            goal = format!("({goal})^{}", claim.power);
        }
        let multiple = claim.multiple.as_ref().map(|c| self.number(parts(c)));
        if let Some(multiple) = multiple.filter(|multiple| multiple != "1") {
            goal = format!("{multiple}*({goal})");
        }
        let (names, kind) = (
            &self.notation.names,
            if self.is_rational() { "Q" } else { "Z" },
        );
        let (premise, proof) = match &problem.ring {
            Ring::PrimeField(p) if p.bits() > 40 => (
                format!("prime {} -> ", self.notation.integer(p)),
                "(fun _ => is_prime)",
            ),
            Ring::PrimeField(_) => (String::new(), "ltac:(now intros [])"),
            _ => (String::new(), "I"),
        };
        let introduced = if premise.is_empty() { "" } else { " is_prime" };
        let binder = match &names[..] {
            [] => String::new(),
            names => format!("forall {} : {kind},", names.join(" ")),
        };
        let equations = problem.generators.iter().map(|g| self.written(g));
        let equations = equations
            .chain([goal])
            .map(|e| fill(&null(e), 100, "\n    "));
        let point = fill(&list(names.iter().cloned()), 100, "\n    ");
        let theorem = format!(
            "\nTheorem claim_{}_equations : {}\n  {}.\nProof.\n  {}.\n  \
             exact (member_equations the_statement {position} _ _ _ _ claims_hold {proof} eq_refl eq_refl\n    \
             (at_point 0%{kind} {point})).\nQed.\n",
            position + 1,
            fill(&(premise + &binder), 100, "\n  "),
            Vec::from_iter(equations).join(" ->\n  "),
            match (introduced, &names[..]) {
                ("", []) => "idtac".to_owned(),
                _ => fill(
                    &format!("intros{introduced} {}", names.join(" ")),
                    100,
                    "\n    "
                ),
            },
        );
        self.text += &theorem;
    }
}
