//! Running every evaluator on one term.

use super::answer::Answer;
use super::any_term::AnyTerm;
use crate::base::error::Error;
use crate::equality::{EqualOptions, equal};
use crate::eval::Evaluator;
use crate::eval::options::{Options, Strategy};
use crate::eval::outcome::{Halt, Outcome, Rule};
use crate::pcf::Encoding;
use crate::pcf::check::{Agreement, DirectRun, FUEL};
use crate::term::Term;

/// What each evaluator made of one term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Crosscheck {
    /// Each evaluator with its outcome.
    pub outcomes: Vec<(Evaluator, Outcome)>,
    options: Options,
}

/// Runs every evaluator on a closed term. Under [`Strategy::Need`], which only the vm has, the
/// machine runs by name beside it, with the same fuel.
pub fn crosscheck(term: &Term, options: &Options) -> Result<Crosscheck, Error> {
    crosscheck_after(term, None, options)
}

/// As [`crosscheck`], where the machine's outcome may be known already.
pub fn crosscheck_after(
    term: &Term,
    by_machine: Option<Outcome>,
    options: &Options,
) -> Result<Crosscheck, Error> {
    let mut known = by_machine;
    let mut run = |evaluator: Evaluator, options| {
        let known = known.take_if(|_| evaluator == Evaluator::Machine);
        Ok((evaluator, known.map_or_else(|| evaluator.evaluate(term, options), Ok)?))
    };
    let by_name = options.strategy(Strategy::Cbn);
    let outcomes = if options.strategy == Strategy::Need {
        vec![run(Evaluator::Vm, options)?, run(Evaluator::Machine, &by_name)?]
    } else {
        Evaluator::ALL.iter().map(|&each| run(each, options)).collect::<Result<_, Error>>()?
    };
    Ok(Crosscheck { outcomes, options: *options })
}

impl Crosscheck {
    /// Whether all ended alike, with the same count for each rule. Running out of fuel is an ending
    /// like any other. Gives `None` if no two differ but a limit stopped one before its end.
    ///
    /// Under [`Strategy::Need`], the values must be equal modulo reduction, and no rule may be used
    /// more often than by name. That is `None` too if call-by-name alone runs out of fuel, or if the
    /// equality is unknown.
    pub fn agree(&self) -> Option<bool> {
        if let (Strategy::Need, [(_, by_need), (_, by_name)]) =
            (self.options.strategy, &self.outcomes[..])
        {
            return sharing_agrees(by_need, by_name, &self.options);
        }
        let finished = self.finished().count();
        if self.finished().any(|outcome| outcome != self.outcome()) {
            Some(false)
        } else {
            (finished == self.outcomes.len()).then_some(true)
        }
    }

    /// The outcome of the first evaluator that no limit stopped, or else of the first.
    pub fn outcome(&self) -> &Outcome {
        self.finished().next().unwrap_or(&self.outcomes[0].1)
    }

    fn finished(&self) -> impl Iterator<Item = &Outcome> {
        let outcomes = self.outcomes.iter().map(|(_, outcome)| outcome);
        outcomes
            .filter(|outcome| !matches!(outcome.result, Err(Halt::TooLarge(_) | Halt::Interrupted)))
    }
}

/// The laws of `spec/need.md`.
fn sharing_agrees(by_need: &Outcome, by_name: &Outcome, options: &Options) -> Option<bool> {
    let saves_steps =
        Rule::ALL.iter().all(|&rule| by_need.steps.of(rule) <= by_name.steps.of(rule));
    match (&by_need.result, &by_name.result) {
        (Err(Halt::OutOfFuel), Err(Halt::OutOfFuel)) => Some(true),
        (_, Err(Halt::OutOfFuel | Halt::TooLarge(_) | Halt::Interrupted))
        | (Err(Halt::TooLarge(_) | Halt::Interrupted), _) => None,
        (Ok(shared), Ok(copied)) if saves_steps => {
            let fuel = options.fuel.saturating_mul(2).min(Options::DEFAULT_FUEL);
            let effort = EqualOptions::default().fuel(fuel).limits(options.limits);
            if shared == copied { Some(true) } else { equal(shared, copied, &effort).decided() }
        }
        (Err(Halt::Stuck), Err(Halt::Stuck)) => Some(saves_steps),
        _ => Some(false),
    }
}

/// A [`Crosscheck`] that for PCF also compares the compiled term with PCF's own evaluation.
pub struct WholeCheck {
    pub linear: Crosscheck,
    pub pcf: Option<(DirectRun, Agreement)>,
}

impl WholeCheck {
    pub fn run(term: &AnyTerm, encoding: Encoding, options: &Options) -> Result<Self, Error> {
        let (Options { strategy, fuel, limits, .. }, compiled) =
            (*options, term.linear(encoding, &options.limits)?);
        let AnyTerm::Pcf(program) = term else {
            return Ok(Self { linear: crosscheck(&compiled, options)?, pcf: None });
        };
        let linear = match (encoding, strategy) {
            // These are for programs that nothing finishes by name, so PCF alone is the witness.
            (Encoding::Lean, Strategy::Need) => {
                let outcomes = vec![(Evaluator::Vm, Evaluator::Vm.evaluate(&compiled, options)?)];
                Crosscheck { outcomes, options: *options }
            }
            _ => crosscheck(&compiled, options)?,
        };
        let direct = match strategy {
            Strategy::Need => DirectRun::by_need(program, options, fuel.min(FUEL))?,
            Strategy::Cbn | Strategy::Cbv => DirectRun::new(program, fuel, &limits)?,
        };
        let agreement = direct.judge(linear.outcome(), encoding, options);
        Ok(Self { linear, pcf: Some((direct, agreement)) })
    }

    pub fn agree(&self) -> Option<bool> {
        let pcf = self.pcf.as_ref().map_or(Some(true), |(_, agreement)| agreement.decided());
        match (self.linear.agree(), pcf) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (linear, pcf) => linear.and(pcf),
        }
    }

    /// The report: a line for each evaluator, with any remark on it, and then the verdict.
    pub fn lines(&self) -> Vec<(String, Option<String>)> {
        let Options { strategy, limits, .. } = self.linear.options;
        let mut lines = Vec::new();
        for (evaluator, outcome) in &self.linear.outcomes {
            let strategy = match (strategy, evaluator) {
                (Strategy::Need, Evaluator::Vm) => " by need",
                (Strategy::Need, _) => " by name",
                _ => "",
            };
            let is_cut_short = matches!(outcome.result, Err(Halt::TooLarge(_)));
            let why = Answer::of_outcome(outcome, &limits).explain().filter(|_| is_cut_short);
            let remark = why.map(|why| format!("{evaluator}: {why}"));
            lines.push((format!("{evaluator:9} {outcome}{strategy}"), remark));
        }
        if let Some((direct, agreement)) = &self.pcf {
            let proof = if direct.diverges { " (diverges: a call needs itself)" } else { "" };
            let remark = agreement.reason().map(|reason| format!("pcf: {reason}"));
            lines.push((format!("{:9} {}{proof}", "pcf", direct.outcome), remark));
        }
        let verdict = match self.agree() {
            Some(true) => "agree",
            Some(false) => "DISAGREE",
            None => "undecided",
        };
        lines.push((verdict.to_owned(), None));
        lines
    }
}
