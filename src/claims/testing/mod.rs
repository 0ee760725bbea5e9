//! Testing a claim on instances, and shrinking one that refutes it.

pub mod cases;
mod decide;
mod instances;

use std::collections::HashMap;

use super::names::fill;
use super::options::CheckOptions;
use super::read::{read, type_of};
use super::report::{Counterexample, Counts};
use crate::base::limits::Limits;
use crate::query::reader::Reader;
use crate::syntax::claim::{Claim, Domain, Statement};
use crate::syntax::parser::Definitions;
use crate::syntax::source::Source;
use crate::term::Term;
use crate::typing::types::Type;
use cases::Ending;
use decide::{Decider, Evidence, Truth, argument_types};
use instances::Instances;

/// The smaller instances that shrinking may try.
const MOST_SHRINKS: usize = 600;

/// The instances whose endings a thread remembers, since small ones are drawn again and again.
const MOST_REMEMBERED: usize = 4_096;

/// A claim with a single instance can afford this many times the fuel.
const LONE_CASE_FUEL: u64 = 20;

/// An interruption may keep a failing case from failing again; then nothing is counted.
pub fn test(claim: &Claim, options: &CheckOptions) -> Result<Counts, Box<Counterexample>> {
    let mut options = *options;
    if domains(claim, &types(claim)).is_empty() {
        (options.cases, options.fuel) = (1, options.fuel.saturating_mul(LONE_CASE_FUEL));
    }
    // Its text is how a claim gets to another thread.
    let source = Source::new("<claim>", &claim.to_string());
    let roomy = Limits { input: u64::MAX, depth: u64::MAX, numeral: u64::MAX, ..Limits::DEFAULT };
    let prepare = || {
        let reader = Reader::new(options.calculus).limits(Limits { term: u64::MAX, ..roomy });
        let copy = read(&reader, &Definitions::new(), &source).ok().and_then(|mut it| it.pop());
        let (trial, mut endings) = (copy.map(|it| Trial::new(it, &options)), HashMap::new());
        move |index| {
            // Only a numeral too large to be written keeps a claim from reading back.
            let Some(trial) = &trial else { return Ending::Undecided };
            if endings.len() == MOST_REMEMBERED {
                endings.clear();
            }
            let entry = endings.entry(trial.instances.case(trial.options.seed, index));
            *entry.or_insert_with_key(|values| trial.attempt(values).unwrap_or(Ending::Failed))
        }
    };
    cases::run(options.cases, &options, prepare).or_else(|index| {
        let found = Trial::new(claim.clone(), &options).counterexample(index);
        found.map_or(Ok(Counts::default()), |found| Err(Box::new(found)))
    })
}

fn types(claim: &Claim) -> Vec<Type> {
    let ty = |it: &Statement| type_of(it.sides(), &claim.variables).expect("the claim was read");
    claim.statements().map(ty).collect()
}

/// The types of the arguments that `statement` is observed with.
fn observed(statement: &Statement, ty: &Type) -> Vec<Type> {
    if matches!(statement, Statement::Alike(_)) { argument_types(ty) } else { Vec::new() }
}

/// An instance has a value for each quantified name, then one for each argument of each `~`.
fn domains(claim: &Claim, types: &[Type]) -> Vec<Domain> {
    let arguments = claim.statements().zip(types).flat_map(|(it, ty)| observed(it, ty));
    claim.variables.iter().map(|it| it.domain.clone()).chain(arguments.map(Domain::Terms)).collect()
}

struct Trial {
    claim: Claim,
    /// For each statement, the type of its sides.
    types: Vec<Type>,
    instances: Instances,
    options: CheckOptions,
}

impl Trial {
    fn new(claim: Claim, options: &CheckOptions) -> Self {
        let types = types(&claim);
        let instances = Instances::new(options.calculus, domains(&claim, &types));
        Self { claim, types, instances, options: *options }
    }

    fn attempt(&self, values: &[Term]) -> Result<Ending, Evidence> {
        let Claim { variables, premises, .. } = &self.claim;
        let (named, mut rest) = values.split_at(variables.len());
        let value =
            |name: &_| Some(named[variables.iter().position(|it| it.name == *name)?].clone());
        let decider = Decider(&self.options);
        let mut is_established = true;
        for (position, (statement, ty)) in self.claim.statements().zip(&self.types).enumerate() {
            let arguments =
                rest.split_off(..observed(statement, ty).len()).expect("they were drawn");
            let statement = statement.map(|side| fill(side, &value));
            let is_premise = position < premises.len();
            match (decider.decide(&statement, ty, arguments), &statement) {
                (Truth::Fails(_), _) if is_premise => return Ok(Ending::Excluded),
                (Truth::Fails(evidence), _) if is_established => return Err(evidence),
                // Agreement on some arguments does not establish a premise about all of them.
                (Truth::Holds, Statement::Alike(sides)) if is_premise && !arguments.is_empty() => {
                    is_established &= decider.are_interchangeable(sides);
                }
                (Truth::Holds, _) => {}
                (Truth::Fails(_) | Truth::Unknown, _) => is_established = false,
            }
        }
        Ok(if is_established { Ending::Held } else { Ending::Undecided })
    }

    /// Shrinks the failing case `index`.
    fn counterexample(&self, index: u64) -> Option<Counterexample> {
        let mut values = self.instances.case(self.options.seed, index);
        let mut evidence = self.attempt(&values).err()?;
        let mut tries = 0..MOST_SHRINKS;
        while let Some(smaller) = self.shrink_once(&values, &mut tries) {
            (values, evidence) = smaller;
        }
        let Evidence { statement, reason } = evidence;
        let names = self.claim.variables.iter().map(|it| it.name.to_string());
        let last = self.claim.statements().zip(&self.types).last();
        let arguments = last.map_or(0, |(conclusion, ty)| observed(conclusion, ty).len());
        let result = |side| Decider(&self.options).result_of(side);
        Some(Counterexample {
            values: names.zip(values.iter().cloned()).collect(),
            arguments: values.split_off(values.len() - arguments),
            results: statement.sides().iter().map(result).collect(),
            reason,
            command: self.options.command_for(&statement),
        })
    }

    fn shrink_once(
        &self,
        values: &[Term],
        tries: &mut impl Iterator,
    ) -> Option<(Vec<Term>, Evidence)> {
        let changes = values.iter().enumerate().flat_map(|(position, value)| {
            self.instances.smaller(position, value).map(move |smaller| (position, smaller))
        });
        changes.zip(tries).find_map(|((position, smaller), _)| {
            let mut changed = values.to_vec();
            changed[position] = smaller;
            self.attempt(&changed).err().map(|evidence| (changed, evidence))
        })
    }
}
