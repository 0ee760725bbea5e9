//! Testing a claim on instances.

pub mod cases;
pub mod decide;
pub mod instances;
mod portable;
mod refute;
mod trial;

use std::collections::{HashMap, HashSet};

use super::counterexample::Replay;
use super::evidence::Refutation;
use super::language::Language;
use super::options::CheckOptions;
use super::types::choices;
use super::verdict::Counts;
use crate::syntax::claim::{Claim, Quantified, Statement};
use crate::term::Token;
use crate::typing::types::Type;
use cases::{Case, Ending, Key, Tally};
use decide::{Decider, LONE_FUEL};
use portable::Portable;
use trial::{Plan, Trial, arguments_of, tokens_of};

/// No more than this many choices of types, or tuples of small values, are listed.
const MOST_LISTED: u64 = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// A tenth of the fuel, and one try at each instance as it is drawn.
    Quick,
    Thorough,
}

/// An instance that refutes a claim.
pub struct Found<T: Language> {
    pub refutation: Refutation<T>,
    /// For a `~`, what its sides were applied to.
    pub arguments: Vec<T>,
    /// With the types and the values in it.
    pub conclusion: Statement<T>,
    /// The steps that each evaluation was allowed.
    pub steps: u64,
    pub replay: Replay,
}

/// Tests `claim` at one choice of its types after another. Without type variables there is one choice.
pub fn test<T: Language>(
    claim: &Claim<T>,
    effort: Effort,
    options: &CheckOptions,
) -> Result<Counts, Box<Found<T>>> {
    let (mut total, mut first, mut left) = (Counts::default(), None, options.cases);
    for (types, number) in choices(claim.types.len(), left.min(MOST_LISTED) as usize).zip(1..) {
        let (ground, variables) = at_types(claim, &types, options);
        let side_types = ground.statements().map(|it| T::type_of(it.sides(), &ground.variables));
        let Some(side_types) = side_types.collect::<Option<Vec<_>>>() else { break };
        let is_single = ground.variables.is_empty()
            && arguments_of(&ground.conclusion, &side_types[ground.premises.len()]).is_empty();
        // Small types refute most, so the shares of the others shrink.
        let share =
            if types.is_empty() { left } else { (options.cases / (4 * number)).min(left).max(1) };
        let small = if types.is_empty() { (share / 5 * 2).max(200) } else { share.div_ceil(2) };
        let factor = if is_single && types.is_empty() { LONE_FUEL } else { 1 };
        let decider = Decider::new(&options.fuel(options.fuel.saturating_mul(factor)));
        let plan = Plan {
            decider: if effort == Effort::Quick { decider.hasty() } else { decider },
            cases: if is_single { 1 } else { share },
            small: small.min(MOST_LISTED) as usize,
            aims: effort == Effort::Thorough,
        };
        let counts =
            run(ground, side_types, plan, effort, options).map_err(|(trial, mut found)| {
                found.refutation.values =
                    with_unused(&variables, &trial.claim, found.refutation.values, options);
                found.refutation.types = types;
                found
            })?;
        first = first.or(Some(counts));
        total.held += counts.held;
        total.excluded += counts.excluded;
        total.undecided += counts.undecided;
        total.suspect += counts.suspect;
        left -= plan.cases.min(left);
        if left == 0 || options.limits.is_interrupted() {
            break;
        }
    }
    // A few easy instances at each of many types must not make up for the hard ones.
    Ok(first.filter(|counts| counts.doubt().is_some()).unwrap_or(total))
}

/// `claim` at `types`, without the names that it never uses, since those would only make instances
/// seem distinct. Gives all its variables too.
fn at_types<T: Language>(
    claim: &Claim<T>,
    types: &[Type],
    options: &CheckOptions,
) -> (Claim<T>, Vec<Quantified>) {
    let mut ground = super::types::at_types(claim, types, options.calculus);
    let variables = ground.variables.clone();
    let used: HashSet<Token> = ground.statements().flat_map(tokens_of).collect();
    ground.variables.retain(|it| used.contains(&Token::Free(it.name.to_string())));
    (ground, variables)
}

/// A value for each of `variables`, given the `values` of those that `tested` has.
fn with_unused<T: Language>(
    variables: &[Quantified],
    tested: &Claim<T>,
    values: Vec<T>,
    options: &CheckOptions,
) -> Vec<T> {
    let mut used: HashMap<_, _> = tested.variables.iter().map(|it| &it.name).zip(values).collect();
    let mut plain: HashMap<String, T> = HashMap::new();
    let value = |Quantified { name, domain }: &Quantified| {
        let first = || T::small(&domain.ty(), options.calculus).swap_remove(0);
        used.remove(name)
            .unwrap_or_else(|| plain.entry(domain.ty().to_string()).or_insert_with(first).clone())
    };
    variables.iter().map(value).collect()
}

type Refuted<T> = (Box<Trial<T>>, Box<Found<T>>);

/// Runs the cases of a claim that has no type variable.
fn run<T: Language>(
    claim: Claim<T>,
    types: Vec<Type>,
    plan: Plan,
    effort: Effort,
    options: &CheckOptions,
) -> Result<Counts, Refuted<T>> {
    let portable = Portable::new(&claim, &types);
    let prepare = || {
        let trial = portable.rebuild::<T>().map(|(claim, types)| Trial::new(claim, types, plan));
        let unreadable =
            || Case { instance: Key::of::<T>([]), ending: Ending::Undecided, drawn: None };
        move |index| trial.as_ref().map_or_else(unreadable, |trial| trial.case(index))
    };
    let tally = cases::run(plan.cases, options, prepare);
    if let Ok(Tally { counts, open }) = &tally
        && (effort == Effort::Quick || open.is_empty())
    {
        return Ok(*counts);
    }
    let trial = Box::new(Trial::new(claim, types, plan));
    let settled = match tally {
        Ok(tally) => trial.settle(tally),
        // An interruption may keep the case from failing again; then nothing is counted.
        Err(index) => trial.retry(index, plan.decider, false).map(|_| Counts::default()),
    };
    settled.map_err(|instance| {
        let found = Box::new(trial.replay(trial.shrink(*instance), options));
        (trial, found)
    })
}
