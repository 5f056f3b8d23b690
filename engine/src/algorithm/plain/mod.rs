//! Buchberger's algorithm, without signatures, for the reduced strong basis over a PID.
//!
//! Each turn does the first of these that there is to do:
//!
//! 1. bring the linear generators to echelon form;
//! 2. reduce the target;
//! 3. reduce a generator, or an element that a newer one has driven out of the basis;
//! 4. reduce a tail;
//! 5. form the pairs of a new element, if they could be the next;
//! 6. take up the remainders that were put off for their long coefficients, if they are the next;
//! 7. reduce the S- or G-polynomial of the pair with the least sugar.

mod basis;
mod division;
mod leads;
mod pairs;
mod queue;
mod rows;
mod swollen;
mod trie;
mod weights;

use std::cmp::Ordering;

pub(super) use basis::Size;

use super::Target;
use crate::element::Element;
use crate::monomial::Monomial;
use crate::steps::Summand;
use crate::sum::{Addend, Domain};
use crate::workspace::Workspace;
use crate::{Criterion, Error, Event, Options, Way};
use basis::{Basis, Leading};
use division::{Division, Reach};
use pairs::Pairs;
use queue::{Kind, Pair};
use rows::Rows;
use swollen::Swollen;

/// Work that is not strictly needed, on tails and on the target, waits for so many times its last cost.
const PATIENCE: u64 = 4;

/// What will become of the remainder of the present division.
#[derive(Clone, Copy)]
enum Job {
    /// A row of the echelon form.
    Linear,
    /// A new element, with this sugar.
    New(u64),
    /// The G-polynomial that a waiting element needs, with this sugar.
    Gcd(u64),
    /// This element, with a reduced tail.
    Tail(u32),
    Target,
}

/// An optional task that must not take more than a share of the work.
#[derive(Default)]
struct Chore {
    /// The elements that there were when it was last begun, and the work then if it has not ended.
    seen: u32,
    begun: Option<u64>,
    due: u64,
}

impl Chore {
    fn begin(&mut self, work: u64, elements: u32) -> bool {
        let due = elements > self.seen && work >= self.due;
        if due {
            (self.seen, self.begun) = (elements, Some(work));
        }
        due
    }

    fn end(&mut self, work: u64) {
        if let Some(begun) = self.begun.take() {
            self.due = work + PATIENCE * (work - begun);
        }
    }
}

pub(super) struct Buchberger<R: Domain> {
    options: Options,
    way: Way,
    graded: bool,
    basis: Basis<R>,
    pairs: Pairs,
    /// The linear rows that have yet to be brought to echelon form, and the last pivot.
    linear: Rows<R>,
    pivot: Option<Element<R>>,
    waiting: Rows<R>,
    swollen: Swollen<R>,
    /// The elements that have come since pairs were last formed, and their least sugar.
    fresh: Vec<u32>,
    fresh_sugar: u64,
    /// The elements whose tails are to be reduced, and then those whose pairs are to be formed, each
    /// by descending leading monomial.
    untidy: Vec<u32>,
    unpaired: Vec<u32>,
    tidying: Chore,
    /// How tails are reduced: canonically once the leading terms are final.
    tails: Reach,
    /// What is left of the target, and what has been added to it.
    target: Option<(Addend<R>, Vec<Summand<R>>)>,
    watching: Chore,
    division: Division<R>,
    job: Option<Job>,
    /// The sugar that is being worked on.
    degree: u64,
}

impl<R: Domain> Buchberger<R> {
    pub(super) fn new(
        ws: &Workspace<R>,
        options: &Options,
        generators: &[Element<R>],
        target: Option<&Target<R>>,
    ) -> Self {
        let (ring, monomials) = (&*ws.ring, &ws.monomials);
        let graded = monomials.order().is_graded();
        let terms = generators.iter().map(|f| &f.value().monomials[..]);
        let weights = weights::weights(monomials, &terms.collect::<Vec<_>>());
        let mut run = Self {
            options: options.clone(),
            way: Way::Echelon,
            graded,
            basis: Basis::new(monomials.variables()),
            pairs: Pairs::new(weights, monomials.has_positions()),
            linear: Rows::new(Ordering::Greater),
            pivot: None,
            waiting: Rows::new(Ordering::Less),
            swollen: Swollen::new(),
            fresh: Vec::new(),
            fresh_sugar: u64::MAX,
            untidy: Vec::new(),
            unpaired: Vec::new(),
            tidying: Chore::default(),
            tails: Reach::All,
            target: target.map(|target| {
                (
                    Addend::new(ring, target.remainder.sorted(monomials)),
                    Vec::new(),
                )
            }),
            watching: Chore::default(),
            division: Division::new(),
            job: None,
            degree: 0,
        };
        for f in generators.iter().filter(|f| !f.is_zero()) {
            let terms = f.value().monomials.iter();
            let rows = match terms.clone().all(|&m| monomials.degree(m) <= 1) {
                true => &mut run.linear,
                false => &mut run.waiting,
            };
            let sugar = terms.map(|&m| run.pairs.degree(monomials.factors(m))).max();
            rows.push(ring, monomials, f.clone(), sugar.unwrap_or(0));
        }
        if run.waiting.len() > 0 {
            run.way = Way::Interreduction;
        }
        run
    }

    /// The furthest way that the run has had to take.
    pub(super) fn way(&self) -> Way {
        self.way
    }

    pub(super) fn size(&self) -> Size {
        self.basis.size
    }

    /// Does a little work. Returns false when the basis is finished or the target has reached zero.
    pub(super) fn advance(&mut self, ws: &mut Workspace<R>) -> Result<bool, Error> {
        let more = self.job.is_some() || self.begin(ws);
        if let Some(job) = self.job
            && self.division.resume(ws, &mut self.basis)?
        {
            self.job = None;
            self.conclude(ws, job);
        }
        ws.spend(50 + std::mem::take(&mut self.basis.leads.work))?;
        Ok(more)
    }

    /// The reduced basis, ascending, which is unfinished if the target has reached zero. The target
    /// gets its remainder.
    pub(super) fn finish(
        self,
        ws: &Workspace<R>,
        target: &mut Option<Target<R>>,
    ) -> Vec<Element<R>> {
        if let (Some(target), Some((remainder, summands))) = (target, self.target) {
            *target = Target::reduced(remainder, summands);
        }
        let mut active: Vec<u32> = self.basis.leads.active().collect();
        self.basis.leads.sort(&ws.monomials, &mut active);
        active
            .iter()
            .rev()
            .map(|&k| self.basis.get(k).clone())
            .collect()
    }

    /// Takes up the next task. Returns false if there is none.
    fn begin(&mut self, ws: &mut Workspace<R>) -> bool {
        let (work, count) = (ws.budget.work, self.basis.leads.count());
        self.watching.end(work);
        if self.untidy.is_empty() {
            self.tidying.end(work);
        }
        if self.target.as_ref().is_some_and(|(f, _)| f.is_zero()) {
            return false;
        } else if let Some((f, _)) = self.linear.pop(&ws.monomials) {
            self.eliminate(ws, f);
        } else if self.target.is_some() && self.watching.begin(work, count) {
            self.watch(ws);
        } else if let Some(k) = self.untidy.pop() {
            self.tidy(ws, k);
        } else if let Some((f, sugar)) = self.waiting.pop(&ws.monomials) {
            self.start(ws, Job::New(sugar), Reach::All);
            self.division
                .add_lifted(ws, (ws.ring.one(), f.lm()), (&f, 0));
        } else if let Some(k) = self.unpaired.pop() {
            self.form_pairs(ws, k);
        } else if self.tidying.begin(work, count) {
            self.tidy_all(ws);
        } else if !self.fresh.is_empty() && self.is_next(self.fresh_sugar) {
            self.basis.leads.sort(&ws.monomials, &mut self.fresh);
            (self.unpaired, self.fresh_sugar) = (std::mem::take(&mut self.fresh), u64::MAX);
            self.untidy.clone_from(&self.unpaired);
        } else if self
            .swollen
            .least_sugar()
            .is_some_and(|sugar| self.is_next(sugar))
        {
            for (f, sugar) in self.swollen.release() {
                self.waiting.push(&ws.ring, &ws.monomials, f, sugar);
            }
        } else if let Some((sugar, pair)) = self
            .pairs
            .queue
            .pop(&mut ws.monomials, &mut self.basis.leads)
        {
            ws.budget.bytes -= size_of::<Pair>();
            self.swollen.measure(self.basis.size);
            self.treat(ws, &pair, sugar);
        } else if self.tails != Reach::Canonical {
            self.tails = Reach::Canonical;
            self.tidy_all(ws);
        } else {
            return false;
        }
        true
    }

    /// Whether all pairs up to this sugar are done.
    fn is_next(&self, sugar: u64) -> bool {
        (self.pairs.queue.least_sugar()).is_none_or(|least| least > sugar)
    }

    fn start(&mut self, ws: &mut Workspace<R>, job: Job, reach: Reach) {
        if let Job::New(sugar) = job {
            self.degree = sugar;
        }
        self.options.report(|| Event::Progress {
            way: if matches!(job, Job::Linear) {
                Way::Echelon
            } else {
                self.way
            },
            degree: self.degree,
            basis: self.basis.size.elements,
            queue: self.linear.len() + self.waiting.len() + self.pairs.queue.len(),
        });
        self.division.start(ws, reach);
        self.job = Some(job);
    }

    /// Clears the leading term of the greatest linear row with the pivot, or lets the row go on as it
    /// is. Only units are pivots, so entries stay minors. The rows then join the basis from below,
    /// which is the back substitution.
    fn eliminate(&mut self, ws: &mut Workspace<R>, f: Element<R>) {
        if let Some(pivot) = self.pivot.clone().filter(|pivot| pivot.lm() == f.lm()) {
            self.start(ws, Job::Linear, Reach::All);
            return self.cancel(ws, &f, &pivot, f.lm());
        }
        self.pivot = ws.ring.divides(f.lc(), &ws.ring.one()).then(|| f.clone());
        let sugar = self.pairs.degree(ws.monomials.factors(f.lm()));
        self.waiting.push(&ws.ring, &ws.monomials, f, sugar);
    }

    /// Adds the S-polynomial.
    fn cancel(&mut self, ws: &mut Workspace<R>, f: &Element<R>, g: &Element<R>, lcm: Monomial) {
        let u = ws.ring.complement(f.lc(), g.lc());
        let v = ws
            .ring
            .negated(ws.ring.exact(&ws.ring.mul(&u, f.lc()), g.lc()));
        self.division.add_lifted(ws, (u, lcm), (f, 1));
        self.division.add_lifted(ws, (v, lcm), (g, 1));
    }

    /// Adds the G-polynomial.
    fn combine(&mut self, ws: &mut Workspace<R>, f: &Element<R>, g: &Element<R>, lcm: Monomial) {
        let (u, v) = ws.ring.bezout(f.lc(), g.lc());
        self.division.add_lifted(ws, (u, lcm), (f, 0));
        self.division.add_lifted(ws, (v, lcm), (g, 0));
    }

    fn watch(&mut self, ws: &mut Workspace<R>) {
        let Some((f, summands)) = self.target.take() else {
            return;
        };
        if self
            .basis
            .reducer(&ws.ring, &ws.monomials, f.monomials[0])
            .is_some()
        {
            self.start(ws, Job::Target, Reach::Top);
            self.division
                .add(ws, (&ws.ring.one(), Monomial::ONE), (&f, 0));
        }
        self.target = Some((f, summands));
    }

    fn tidy_all(&mut self, ws: &Workspace<R>) {
        self.untidy.extend(self.basis.leads.active());
        self.basis.leads.sort(&ws.monomials, &mut self.untidy);
        self.basis.leads.work += self.basis.elements.len() + 100 * self.untidy.len();
    }

    fn tidy(&mut self, ws: &mut Workspace<R>, k: u32) {
        let (ring, g) = (&*ws.ring, self.basis.get(k).clone());
        let is_reducible = |(m, c)| {
            self.basis.reducer(ring, &ws.monomials, m).is_some_and(|h| {
                !ring.is_zero(&self.tails.div_rem(ring, c, self.basis.get(h).lc()).0)
            })
        };
        let reducible = g.value().terms().skip(1).any(is_reducible);
        self.basis.leads.work += 5 * g.value().len();
        if reducible && self.basis.leads[k].active {
            self.start(ws, Job::Tail(k), self.tails);
            self.division.remainder.push(g.lm(), g.lc().clone());
            self.division
                .add_lifted(ws, (ws.ring.one(), g.lm()), (&g, 1));
        }
    }

    fn form_pairs(&mut self, ws: &mut Workspace<R>, k: u32) {
        let Basis {
            elements, leads, ..
        } = &mut self.basis;
        if leads[k].active {
            let before = self.pairs.queue.len();
            self.pairs.form(leads, &Leading(&*ws.ring, elements), k);
            let formed = self.pairs.queue.len() - before;
            ws.stats.pairs += formed as u64;
            ws.budget.bytes += formed * size_of::<Pair>();
        }
    }

    fn treat(&mut self, ws: &mut Workspace<R>, pair: &Pair, sugar: u64) {
        let Basis {
            elements, leads, ..
        } = &mut self.basis;
        self.way = Way::Pairs;
        if self
            .pairs
            .is_needless(&ws.monomials, leads, &Leading(&*ws.ring, elements), pair)
        {
            return ws.stats.discard(Criterion::Chain);
        }
        let [f, g] = pair.elements.map(|k| self.basis.get(k).clone());
        self.start(ws, Job::New(sugar), Reach::All);
        match pair.kind {
            Kind::S => self.cancel(ws, &f, &g, pair.lcm),
            Kind::G => self.combine(ws, &f, &g, pair.lcm),
        }
    }

    fn conclude(&mut self, ws: &mut Workspace<R>, job: Job) {
        if let (Job::Target, Some((f, summands))) = (job, &mut self.target) {
            *f = Addend::new(&*ws.ring, std::mem::take(&mut self.division.remainder));
            ws.budget.bytes += self
                .division
                .summands
                .iter()
                .map(|s| s.bytes(&ws.ring))
                .sum::<usize>();
            return summands.append(&mut self.division.summands);
        }
        ws.stats.reductions += u64::from(!matches!(job, Job::Tail(_)));
        match (self.division.conclude(ws), job) {
            (None, _) => ws.stats.zero_reductions += 1,
            (Some(g), Job::New(sugar)) if self.swollen.exceeds(&ws.ring, &g) => {
                self.swollen.hold(g, sugar)
            }
            (Some(g), Job::New(sugar) | Job::Gcd(sugar)) => self.admit(ws, g, sugar),
            (Some(g), Job::Tail(k)) => self.basis.replace(k, g),
            (Some(f), _) => self.linear.push(&ws.ring, &ws.monomials, f, 0),
        }
    }

    /// Lets a reduced element join the basis, unless it has to wait for its G-polynomial with a
    /// divisor of its leading monomial.
    fn admit(&mut self, ws: &mut Workspace<R>, g: Element<R>, sugar: u64) {
        let (ring, monomials) = (&*ws.ring, &ws.monomials);
        if !ring.is_one(g.lc())
            && let Some(k) = self
                .basis
                .divisor(monomials, g.lm(), &|lc| !ring.divides(g.lc(), lc))
        {
            self.waiting.push(ring, monomials, g.clone(), sugar);
            self.start(ws, Job::Gcd(sugar), Reach::All);
            return self.combine(ws, &g, &self.basis.get(k).clone(), g.lm());
        }
        self.fresh.push(self.basis.leads.count());
        for k in self.basis.insert(ring, monomials, g) {
            let sugar = self.pairs.sugar(&self.basis.leads, k);
            self.waiting
                .push(ring, monomials, self.basis.get(k).clone(), sugar);
        }
        // In a graded order the degree of the leading monomial serves better: a fall is followed at once.
        let sugar = self
            .pairs
            .note(&self.basis.leads, if self.graded { 0 } else { sugar });
        self.fresh_sugar = self.fresh_sugar.min(sugar);
    }
}
