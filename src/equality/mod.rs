//! Equality modulo closed reduction (`spec/equality.md`).
//!
//! Two searches take turns, in rounds with growing shares of the limits. The first takes head steps
//! in both terms until their roots are rigid, and then compares each pair of children in the same
//! way. The pairs take turns too, so one that diverges does not hide a difference in another. The
//! second is the [`egraph`]. Neither is trusted to say `equal`: [`check`] replays what they find.

mod chain;
pub mod check;
pub mod egraph;
mod head;
pub mod identical;
mod normal_forms;
mod obligations;
pub mod proof;
mod valueless;
mod verdict;

pub use chain::{Chain, Direction, Link};
pub use obligations::parts;
pub use verdict::{Apart, Reason, Verdict};

use crate::base::limits::Limits;
use crate::eval::options::Options;
use crate::eval::outcome::Halt;
use crate::normalize::meter::Meter;
use crate::relax::Relaxed;
use crate::term::Term;
use check::Refusal;
use egraph::Stop;
use obligations::{End, Obligation, Obligations};
use proof::{Proof, Walk};

/// The limits of [`equal`]. All are counted, so a verdict does not depend on the machine.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct EqualOptions {
    /// The steps of plain reduction allowed, for both terms together.
    pub fuel: u64,
    /// The nodes that an e-graph may hold.
    pub nodes: u64,
    /// The iterations that an e-graph may run.
    pub iterations: u64,
    /// The bounds on memory and work.
    pub limits: Limits,
    /// The rules whose side conditions are dropped. With any but Beta and Let, nothing is distinct.
    pub relax: Relaxed,
}

impl EqualOptions {
    /// Sets the fuel.
    pub fn fuel(self, fuel: u64) -> Self {
        Self { fuel, ..self }
    }

    /// Sets the limit on nodes.
    pub fn nodes(self, nodes: u64) -> Self {
        Self { nodes, ..self }
    }

    /// Sets the limit on iterations.
    pub fn iterations(self, iterations: u64) -> Self {
        Self { iterations, ..self }
    }

    /// Sets the other limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets the rules whose side conditions are dropped.
    pub fn relax(self, relax: Relaxed) -> Self {
        Self { relax, ..self }
    }
}

impl Default for EqualOptions {
    fn default() -> Self {
        Self {
            fuel: Options::DEFAULT_FUEL,
            nodes: 100_000,
            iterations: 200,
            limits: Limits::DEFAULT,
            relax: Relaxed::NONE,
        }
    }
}

/// Reduction and the e-graph take turns, so that neither spends much on what is easy for the
/// other. A round has the steps to be reached by its end, and a divisor for the limit on nodes.
const ROUNDS: [(u64, u64); 4] = [(500, 16), (10_000, 4), (200_000, 1), (u64::MAX, 1)];

/// After the first round and the last, this many open goals are searched for a loop, for at most this many steps.
const DIVERGENCE_GOALS: usize = 8;
const DIVERGENCE_FUEL: u64 = 10_000;

/// Decides whether reductions and expansions lead from `left` to `right`. The terms may be open,
/// and need have no normal form.
///
/// Both should be of one calculus: no rule turns System L's `iter` into the `rec` that it
/// abbreviates in L-rec, so [`compile`](crate::compile) one of them first.
///
/// ```
/// use lrec::{EqualOptions, Verdict, equal, parse};
///
/// let options = EqualOptions::default();
/// let infinity = parse("fix[Nat] (\\x. S x)")?;
/// let unfolded = parse("S (fix[Nat] (\\x. S x))")?;
/// let Verdict::Equal(chain) = equal(&infinity, &unfolded, &options) else { panic!() };
/// assert_eq!(chain.links(&options.limits)?.last().unwrap().term, unfolded);
///
/// assert_eq!(equal(&infinity, &parse("3")?, &options).decided(), Some(false));
/// # Ok::<(), lrec::Error>(())
/// ```
pub fn equal(left: &Term, right: &Term, options: &EqualOptions) -> Verdict {
    compare(left, right, options).unwrap_or_else(|apart| Verdict::Distinct(apart.reason))
}

/// As [`equal`], but distinct terms are an error, which holds the evidence.
pub fn compare(left: &Term, right: &Term, options: &EqualOptions) -> Result<Verdict, Box<Apart>> {
    let ends = [left.clone(), right.clone()];
    let goals = Obligations::new(&ends);
    let mut search = Search { goals, lemmas: Vec::new(), options, used_egraph: false, stop: None };
    let proof = match search.run() {
        Ok(()) => Proof { walks: search.goals.into_walks(), lemmas: search.lemmas },
        Err(End::Clash(roots, walks)) if options.relax.keeps_variables() => {
            return Err(Apart::clash(&roots, walks).into());
        }
        // Here a part can become closed, so a root that looked rigid may yet change.
        Err(End::Clash(..)) => match normal_forms::join(&ends, options) {
            Some(walks) => Proof { walks, lemmas: Vec::new() },
            None => return Ok(Verdict::unconfluent(options.relax)),
        },
        Err(End::Valueless(side, found, walks)) => {
            return Err(Apart::valueless(side, found, walks).into());
        }
        Err(End::Halted(halt)) => {
            let stop = search.stop.filter(|_| halt == Halt::OutOfFuel);
            return Ok(Verdict::limited(halt, stop, options));
        }
    };
    Ok(match Chain::checked(ends, proof, options.relax, &options.limits) {
        Ok(mut chain) => {
            chain.used_egraph = search.used_egraph;
            Verdict::Equal(chain)
        }
        Err(Refusal::Halted(halt)) => Verdict::limited(halt, None, options),
        Err(Refusal::Invalid) => Verdict::refused(),
    })
}

struct Search<'o> {
    goals: Obligations,
    lemmas: Vec<Walk>,
    options: &'o EqualOptions,
    used_egraph: bool,
    /// Why the latest e-graph left a goal unproved.
    stop: Option<Stop>,
}

impl Search<'_> {
    /// Proves every goal, or tells why not.
    fn run(&mut self) -> Result<(), End> {
        let options = self.options;
        // With no fuel, this strips the context that the terms share.
        let mut meter = Meter::start(0, options.relax, &options.limits);
        self.goals.reduce(&mut meter)?;
        for (steps, divisor) in ROUNDS {
            meter.fuel = steps.min(options.fuel);
            let unproved = self.goals.reduce(&mut meter)?;
            if !unproved.is_empty() {
                self.saturate(unproved, &options.nodes(options.nodes / divisor));
            }
            if self.goals.all_proved() {
                return Ok(());
            }
            let is_last = steps >= options.fuel && divisor == 1;
            // The argument rests on standardisation, which is proved for closed reduction only.
            if options.relax.is_empty() && (is_last || steps == ROUNDS[0].0) {
                self.look_for_divergence(meter.fuel)?;
            }
            if is_last {
                break;
            }
        }
        meter.look(0).map_err(End::Halted)?;
        Err(End::Halted(Halt::OutOfFuel))
    }

    /// Ends the search if, of an open goal's terms, just one has a value.
    fn look_for_divergence(&self, fuel: u64) -> Result<(), End> {
        let (fuel, limits) = (fuel.min(DIVERGENCE_FUEL), &self.options.limits);
        for goal in self.goals.open_goals().take(DIVERGENCE_GOALS) {
            if let Some((side, found)) = valueless::one_diverges(&goal.terms, fuel, limits) {
                return Err(End::Valueless(side, found, self.goals.walks_to(goal)));
            }
        }
        Ok(())
    }

    /// Settles those of `unproved` that an e-graph can.
    fn saturate(&mut self, unproved: Vec<Obligation>, options: &EqualOptions) {
        let pairs = unproved.iter().map(|goal| &goal.terms);
        let (found, stop) = egraph::prove(pairs, &mut self.lemmas, options);
        let with_lemma = |(goal, lemma): (Obligation, Option<usize>)| Some((goal, lemma?));
        let proved: Vec<_> = unproved.into_iter().zip(found).filter_map(with_lemma).collect();
        self.used_egraph |= !proved.is_empty();
        self.stop = stop;
        self.goals.settle(proved);
    }
}
