//! Watching an evaluation, one rule at a time.

use std::fmt;

use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::eval::Evaluator;
use crate::eval::bigstep::{self, Inference, Observer};
use crate::eval::machine::{Frame, Machine, Transition};
use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::outcome::{Halt, Outcome, Rule};
use crate::eval::rewriter::Rewriter;
use crate::term::Term;

/// Evaluates a closed term and shows `visit` each use of a rule: the rewriter's reductions, the
/// machine's transitions, or the judgements of the big-step derivation, each after its premises.
///
/// Nothing is collected. An error from `visit` ends the evaluation and is returned.
/// [`Limits::output`] bounds every term shown, and takes the place of [`Limits::work`].
///
/// ```
/// use lrec::{Evaluator, Options};
///
/// let term = lrec::parse("(\\f. f 1) (\\x. S x)")?;
/// let mut lines = Vec::new();
/// let outcome = lrec::trace(Evaluator::Rewriter, &term, &Options::default(), |event| {
///     lines.push(format!("{}: {}", event.name(), event.term()));
///     Ok::<(), lrec::Error>(())
/// })?;
/// assert_eq!(lines, ["Beta: (\\x. S x) 1", "Beta: 2"]);
/// assert_eq!(outcome.steps.total(), 2);
/// # Ok::<(), lrec::Error>(())
/// ```
pub fn trace<E: From<Error>>(
    evaluator: Evaluator,
    term: &Term,
    options: &Options,
    visit: impl FnMut(&Event) -> Result<(), E>,
) -> Result<Outcome, E> {
    admit(evaluator, term, options)?;
    // The gauge would charge the evaluation for the terms that `visit` builds.
    let options = options.limits(Limits { work: u64::MAX, ..options.limits });
    let mut watcher = Watcher { visit, limits: options.limits, failure: None };
    let mut show = |detail: Detail, size| watcher.show(detail, size);
    let outcome = match evaluator {
        Evaluator::Rewriter => reductions(term, &options, &mut show),
        Evaluator::Bigstep => judgements(term, &options, &mut show),
        Evaluator::Machine => transitions(term, &options, &mut show),
        Evaluator::Vm => unreachable!("`admit` refuses it"),
    };
    watcher.failure.map_or(Ok(outcome), Err)
}

/// The evaluators whose rules the spec names.
pub const EVALUATORS: [Evaluator; 3] =
    [Evaluator::Rewriter, Evaluator::Machine, Evaluator::Bigstep];

/// The strategies that those evaluators have.
pub const STRATEGIES: [Strategy; 2] = [Strategy::Cbn, Strategy::Cbv];

/// Refuses what [`trace`] would refuse, for a caller that has something to print first.
pub fn admit(evaluator: Evaluator, term: &Term, options: &Options) -> Result<(), Error> {
    if !STRATEGIES.contains(&options.strategy) {
        let message = format!("the strategy {} cannot be traced; use cbn or cbv", options.strategy);
        return Err(Error::new(ErrorKind::Usage, message));
    }
    if !EVALUATORS.contains(&evaluator) {
        let message = "only rewriter, machine and bigstep can be traced";
        return Err(Error::new(ErrorKind::Usage, message));
    }
    term.require_closed()?;
    options.limits.check(Limit::Output, term.size())
}

/// One use of a rule in a [`trace`].
pub struct Event<'a>(#[doc(hidden)] pub Detail<'a>);

pub enum Detail<'a> {
    Reduction(Rule, &'a Rewriter),
    Transition(Transition, &'a Machine),
    /// With its depth in the derivation, and its value unless a halt left it unfinished.
    Judgement(&'a Pending, usize, Option<&'a Term>),
}

impl fmt::Debug for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut event = f.debug_struct("Event");
        event.field("name", &self.name()).field("term", &self.term()).field("value", &self.value());
        event.finish()
    }
}

impl Event<'_> {
    /// The rule's name in the spec, or `?` for a judgement that a halt left without a rule.
    pub fn name(&self) -> &'static str {
        match self.0 {
            Detail::Reduction(rule, _) => rule.name(),
            Detail::Transition(transition, _) => transition.name(),
            Detail::Judgement(claim, ..) => claim.rule.map_or("?", Inference::name),
        }
    }

    /// The reduct, the readback of the new configuration, or the term that the judgement evaluates.
    pub fn term(&self) -> Term {
        match self.0 {
            Detail::Reduction(_, rewriter) => rewriter.term().clone(),
            Detail::Transition(_, machine) => machine.readback(),
            Detail::Judgement(claim, ..) => claim.term.clone(),
        }
    }

    /// The value that a finished judgement gives its term.
    pub fn value(&self) -> Option<&Term> {
        match self.0 {
            Detail::Judgement(_, _, value) => value,
            _ => None,
        }
    }
}

struct Watcher<V, E> {
    visit: V,
    limits: Limits,
    failure: Option<E>,
}

impl<V: FnMut(&Event) -> Result<(), E>, E> Watcher<V, E> {
    fn show(&mut self, detail: Detail, size: u64) -> Result<(), Halt> {
        if size > self.limits.output {
            return Err(Halt::TooLarge(Limit::Output));
        }
        self.failure = (self.visit)(&Event(detail)).err();
        let stop = self.limits.is_interrupted() || self.failure.is_some();
        if stop { Err(Halt::Interrupted) } else { Ok(()) }
    }
}

/// Is given each event with the nodes that it would print, and may halt the evaluation.
type Show<'s> = &'s mut dyn FnMut(Detail, u64) -> Result<(), Halt>;

fn reductions(term: &Term, options: &Options, show: Show) -> Outcome {
    let mut rewriter = Rewriter::new(term, options);
    let mut run = || {
        while let Some(rule) = rewriter.step()? {
            show(Detail::Reduction(rule, &rewriter), rewriter.term().size())?;
        }
        Ok(rewriter.term().clone())
    };
    Outcome { result: run(), steps: rewriter.steps() }
}

fn transitions(term: &Term, options: &Options, show: Show) -> Outcome {
    let mut machine = Machine::new(term, options);
    let mut run = || {
        while let Some(transition) = machine.step()? {
            let held = machine.frames().flat_map(Frame::terms).map(|term| term.size());
            let size = held.fold(machine.focus().size(), u64::saturating_add);
            show(Detail::Transition(transition, &machine), size)?;
        }
        Ok(machine.focus().clone())
    };
    Outcome { result: run(), steps: machine.steps() }
}

fn judgements(term: &Term, options: &Options, show: Show) -> Outcome {
    let mut claims = Claims { open: Vec::new(), show, halt: None };
    let mut outcome = bigstep::observe(term, options, &mut claims);
    if let Err(Halt::OutOfFuel | Halt::Stuck) = outcome.result {
        while !claims.open.is_empty() {
            claims.close(None);
        }
    }
    if let Some(halt) = claims.halt {
        outcome.result = Err(halt);
    }
    outcome
}

/// What is known of a big-step judgement before its value is.
pub struct Pending {
    pub goal: Goal,
    pub term: Term,
    pub rule: Option<Inference>,
    pub premises: usize,
    successors: u64,
}

struct Claims<'s> {
    /// The judgements that wait for their values, outermost first.
    open: Vec<Pending>,
    show: Show<'s>,
    /// Why to stop, kept until the evaluator next asks.
    halt: Option<Halt>,
}

impl Claims<'_> {
    fn close(&mut self, value: Option<&Term>) {
        if let (Some(claim), None) = (self.open.pop(), self.halt) {
            let size = claim.term.size().max(value.map_or(0, Term::size));
            self.halt = (self.show)(Detail::Judgement(&claim, self.open.len(), value), size).err();
        }
    }
}

impl Observer for Claims<'_> {
    fn begin(&mut self, goal: Goal, term: &Term) -> Result<(), Halt> {
        if let Some(conclusion) = self.open.last_mut() {
            conclusion.premises += 1;
        }
        self.open.push(Pending {
            goal,
            term: term.clone(),
            rule: None,
            premises: 0,
            successors: 0,
        });
        self.halt.map_or(Ok(()), Err)
    }

    fn rule(&mut self, rule: Inference, successors: u64) {
        if let Some(claim) = self.open.last_mut() {
            (claim.rule, claim.successors) = (Some(rule), successors);
        }
    }

    fn end(&mut self, value: &Term) {
        let mut value = value.clone();
        self.close(Some(&value));
        while let Some(Pending { rule: Some(rule), successors, .. }) = self.open.last()
            && rule.ends_with_last_premise()
        {
            value = Term::succs(*successors, value);
            self.close(Some(&value));
        }
    }
}
