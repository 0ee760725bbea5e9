//! A counterexample as a person reads it, with the user's own names.

use std::collections::HashSet;
use std::fmt;

use serde_json::{Map, Value, json};

use super::evidence::{Evidence, Fate};
use super::language::Language;
use super::options::CheckOptions;
use super::testing::Found;
use super::testing::decide::{Decider, LONE_FUEL};
use crate::base::calculus::Calculus;
use crate::base::shell::shell_word;
use crate::eval::options::{Goal, Options};
use crate::syntax::claim::{Claim, Statement};
use crate::term::Token;

/// An instance of a claim whose premises are true and whose conclusion is false.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// Each quantified name, with its type or its closed term in core syntax.
    pub values: Vec<(String, String)>,
    /// For a `~`, what its sides were applied to.
    pub arguments: Vec<String>,
    /// What each side of the conclusion comes to.
    pub results: Vec<String>,
    /// Why the conclusion is false.
    pub reason: String,
    /// A shell command that shows it.
    pub command: String,
    /// The values and then the arguments, with names for the parts that have one.
    pub(super) folded: Vec<String>,
    pub(super) replay: Replay,
}

/// What became of a counterexample, which is found by need, when it was tried again by name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Replay {
    Confirmed,
    TooCostly,
    Contradicted,
}

impl Counterexample {
    pub(super) fn new<T: Language>(
        claim: &Claim<T>,
        found: &Found<T>,
        options: &CheckOptions,
    ) -> Self {
        let Found { refutation, arguments, conclusion, replay, .. } = found;
        let types = &refutation.types;
        let names = claim.types.iter().chain(claim.variables.iter().map(|it| &it.name));
        let types = types.iter().map(ToString::to_string);
        let values = types.clone().chain(refutation.values.iter().map(T::to_string));
        let visible = claim.definitions.iter().cloned().collect();
        let fold = |term: &T| match term.as_numeral() {
            Some(n) => n.to_string(),
            None => format!("{:#}", term.folded(&visible, options.calculus)),
        };
        let (statement, fates) = match &refutation.conclusion {
            Evidence::Observed(all) => (Statement::Alike(all[0].terms.clone()), &all[0].fates[..]),
            Evidence::Fates(fates) => (conclusion.clone(), &fates[..]),
            _ => (conclusion.clone(), &[][..]),
        };
        let decider = Decider::new(options);
        let results = match fates {
            [Fate::Value(left), Fate::Value(right)] => vec![left.to_string(), right.to_string()],
            _ => statement.sides().iter().map(|side| result_of(side, &decider)).collect(),
        };
        Self {
            values: names.map(ToString::to_string).zip(values).collect(),
            arguments: arguments.iter().map(T::to_string).collect(),
            results,
            reason: reason(&refutation.conclusion, fates),
            command: command(&statement, claim, found, options),
            folded: types.chain(refutation.values.iter().chain(arguments).map(fold)).collect(),
            replay: *replay,
        }
    }

    pub(super) fn add_to(&self, json: &mut Value) {
        let values = self.values.iter().map(|(name, value)| (name.clone(), json!(value)));
        json["counterexample"] = values.collect::<Map<_, _>>().into();
        json["arguments"] = json!(self.arguments);
        json["results"] = json!(self.results);
        json["message"] = json!(self.reason);
        json["command"] = json!(self.command);
        json["by_name"] = json!(self.replay == Replay::Confirmed);
    }
}

fn reason<T: Language>(evidence: &Evidence<T>, fates: &[Fate<T>]) -> String {
    let reason = match (evidence, fates) {
        (Evidence::Apart(apart), _) => return apart.reason.to_string(),
        (_, [Fate::Loop(found)]) => return found.to_string(),
        (_, [Fate::Value(_)]) => "it has a value",
        (Evidence::Fates(_), _) => "the two sides have different values",
        (_, [Fate::Value(_), Fate::Value(_)]) => "the two sides give different numbers",
        (_, [_, _]) => "one side gives a number, and the other diverges",
        _ => "no reduction of the first term arrives at the second",
    };
    reason.to_owned()
}

/// What `term` comes to.
fn result_of<T: Language>(term: &T, decider: &Decider) -> String {
    if let Some(normal) = term.normal_form(decider) {
        return normal.to_string();
    }
    match (decider.fate(term, Goal::Deep), decider.fate(term, Goal::Whnf)) {
        (Some(Fate::Value(value)), _) => value.to_string(),
        (_, Some(Fate::Loop(_))) => "diverges".to_owned(),
        (Some(Fate::Loop(_)), Some(Fate::Value(value))) => {
            format!("{value}, which diverges inside")
        }
        _ => format!("no value within {} steps", decider.steps),
    }
}

/// A shell command that shows the closed `statement` to be false.
fn command<T: Language>(
    statement: &Statement<T>,
    claim: &Claim<T>,
    found: &Found<T>,
    options: &CheckOptions,
) -> String {
    let calculus = options.calculus;
    let visible = claim.definitions.iter().cloned().collect();
    let folded = statement.map(|side| side.folded(&visible, calculus));
    let program = |terms: &[T], text: String| {
        format!(
            " -e {}",
            shell_word(&(definitions_for(terms, &claim.definitions, calculus) + &text))
        )
    };
    let with_fuel = |name, fuel, default| match fuel > default {
        true => format!("{} --fuel {fuel}", options.command(name)),
        false => options.command(name),
    };
    match &folded {
        // `equal` does not share work, so it can only show what was affordable by name.
        Statement::Equal(sides) if found.replay == Replay::Confirmed => {
            let texts = sides.iter().map(|it| program(std::slice::from_ref(it), format!("{it:#}")));
            with_fuel("equal", Decider::by_name(options).steps, Options::DEFAULT_FUEL)
                + &texts.collect::<String>()
        }
        _ => {
            with_fuel("check", found.steps.div_ceil(LONE_FUEL), CheckOptions::FUEL)
                + &program(folded.sides(), folded.map(|side| format!("{side:#}")).to_string())
        }
    }
}

/// The text of those `definitions` that the `folded` terms need.
fn definitions_for<T: Language>(
    folded: &[T],
    definitions: &[(String, T)],
    calculus: Calculus,
) -> String {
    let names = |term: &T| {
        term.tokens()
            .0
            .into_iter()
            .filter_map(|it| if let Token::Free(x) = it { Some(x) } else { None })
    };
    let mut needed: HashSet<String> = folded.iter().flat_map(names).collect();
    let mut texts = Vec::new();
    for (position, (name, body)) in definitions.iter().enumerate().rev() {
        if needed.remove(name) {
            let body = body.folded(&definitions[..position].iter().cloned().collect(), calculus);
            needed.extend(names(&body));
            texts.push(format!("def {name} = {body:#}; "));
        }
    }
    texts.into_iter().rev().collect()
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (values, arguments) = self.folded.split_at(self.folded.len() - self.arguments.len());
        for ((name, _), value) in self.values.iter().zip(values) {
            writeln!(f, "  {name} = {value}")?;
        }
        for argument in arguments {
            writeln!(f, "  argument: {argument}")?;
        }
        let labels = if self.results.len() == 2 { ["left: ", "right:"] } else { ["result:"; 2] };
        for (label, result) in labels.iter().zip(&self.results) {
            writeln!(f, "  {label} {result}")?;
        }
        writeln!(f, "  {}", self.reason.replace('\n', "\n  "))?;
        if self.replay == Replay::TooCostly {
            writeln!(f, "  this was found by need, and is too costly to replay by name")?;
        }
        write!(f, "  to see it: {}", self.command)
    }
}
