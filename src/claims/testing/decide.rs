//! Deciding a statement about closed terms. It fails only on evidence, never for want of fuel.

use crate::base::stack::grow;
use crate::claims::evidence::{Evidence, Fate, Observation, Probe};
use crate::claims::language::Language;
use crate::claims::options::CheckOptions;
use crate::eval::options::{Goal, Options, Strategy};
use crate::syntax::claim::Statement;
use crate::typing::types::{Shape, Type};

/// A step of reduction or of a search costs about this many of the vm's, so they get less fuel.
const SLOWER: u64 = 50;

/// Most terms end or loop within this many steps, so both are tried before a long run.
const FIRST_FUEL: u64 = 500;

/// What is evaluated only once can afford this many times the fuel.
pub const LONE_FUEL: u64 = 20;

pub enum Truth<T: Language> {
    Holds(Evidence<T>),
    Fails(Evidence<T>),
    Unknown,
}

#[derive(Clone, Copy)]
pub struct Decider {
    /// Its fuel bounds the searches for loops, reductions and equalities.
    pub options: CheckOptions,
    /// The steps of an evaluation.
    pub steps: u64,
    strategy: Strategy,
}

impl Decider {
    /// Sharing changes neither whether there is a value nor any number in it, and saves much time.
    pub fn new(options: &CheckOptions) -> Self {
        Self { options: *options, steps: options.fuel, strategy: Strategy::Need }
    }

    /// One that evaluates by name, as the meaning of a statement has it, for a single instance.
    pub fn by_name(options: &CheckOptions) -> Self {
        Self {
            strategy: Strategy::Cbn,
            ..Self::new(&options.fuel(options.fuel.saturating_mul(LONE_FUEL)))
        }
    }

    /// The same with a tenth of the fuel.
    pub fn hasty(self) -> Self {
        Self { options: self.options.fuel(self.options.fuel / 10), steps: self.steps / 10, ..self }
    }

    /// The same with longer evaluations.
    pub fn patient(self, factor: u64) -> Self {
        Self { steps: self.steps.saturating_mul(factor), ..self }
    }

    pub fn slow_fuel(&self) -> u64 {
        self.options.fuel / SLOWER
    }

    /// The sides of `statement` have the type `ty`. A `~` takes the [`argument_types`] of that type
    /// from `arguments`, and `Holds` then speaks of those arguments only.
    pub fn decide<T: Language>(
        &self,
        statement: &Statement<T>,
        ty: &Type,
        arguments: &[T],
    ) -> Truth<T> {
        match statement {
            Statement::Equal(_) | Statement::Reduces(_) => T::convert(statement, ty, self),
            Statement::Alike(sides) => self.alike(sides, ty, arguments),
            Statement::Halts(term) | Statement::Diverges(term) => {
                let Some(fate) = self.fate(term, Goal::Whnf) else { return Truth::Unknown };
                match matches!(fate, Fate::Value(_)) == matches!(statement, Statement::Halts(_)) {
                    true => Truth::Holds(Evidence::Fates(vec![fate])),
                    false => Truth::Fails(Evidence::Fates(vec![fate])),
                }
            }
        }
    }

    fn alike<T: Language>(&self, sides: &[T; 2], ty: &Type, arguments: &[T]) -> Truth<T> {
        let (mut agreeing, mut is_known) = (Vec::new(), true);
        for probes in observations(ty, &mut arguments.iter()) {
            let (mut terms, calculus) = (sides.clone(), self.options.calculus);
            for (probe, ty) in &probes {
                terms = terms.map(|term| term.probed(probe, ty, calculus));
            }
            let probes = probes.into_iter().map(|(probe, _)| probe).collect();
            match self.fates(&terms).map(|fates| Observation { probes, terms, fates }) {
                Some(observation) if observation.agrees() => agreeing.push(observation),
                Some(differing) => return Truth::Fails(Evidence::Observed(vec![differing])),
                None => is_known = false,
            }
        }
        if is_known { Truth::Holds(Evidence::Observed(agreeing)) } else { Truth::Unknown }
    }

    /// The fates of both sides at the goal `deep`, if both are known.
    pub fn fates<T: Language>(&self, [left, right]: &[T; 2]) -> Option<[Fate<T>; 2]> {
        Some([self.fate(left, Goal::Deep)?, self.fate(right, Goal::Deep)?])
    }

    pub fn fate<T: Language>(&self, term: &T, goal: Goal) -> Option<Fate<T>> {
        let CheckOptions { fuel, limits, .. } = self.options;
        let options = Options { strategy: self.strategy, goal, fuel, limits };
        let first = fuel.min(FIRST_FUEL);
        [(first, first), (self.steps, self.slow_fuel() / 2)].into_iter().find_map(
            |(running, searching)| {
                let value = term.value(&options.fuel(running)).map(Fate::Value);
                value.or_else(|| term.looping(&options.fuel(searching)).map(Fate::Loop))
            },
        )
    }
}

/// The ways to a number in a term of the type `ty`. Each probe comes with the type that it is made at.
fn observations<'t, T: Clone + 't>(
    ty: &'t Type,
    arguments: &mut impl Iterator<Item = &'t T>,
) -> Vec<Vec<(Probe<T>, &'t Type)>> {
    let parts = match ty.shape() {
        Shape::Nat | Shape::Var(_) => return vec![Vec::new()],
        Shape::Tensor(a, b) => vec![(Probe::First, a), (Probe::Second, b)],
        Shape::Lolli(_, range) => {
            vec![(
                Probe::Apply(arguments.next().expect("one is drawn for each arrow").clone()),
                range,
            )]
        }
    };
    let mut all = Vec::new();
    for (probe, part) in parts {
        let rests = grow(|| observations(part, arguments));
        all.extend(rests.into_iter().map(|rest| [vec![(probe.clone(), ty)], rest].concat()));
    }
    all
}

/// The types of the arguments that it takes to see every number in a term of the type `ty`.
pub fn argument_types(ty: &Type) -> Vec<Type> {
    let (mut pending, mut found) = (vec![ty], Vec::new());
    while let Some(ty) = pending.pop() {
        match ty.shape() {
            Shape::Nat | Shape::Var(_) => {}
            Shape::Tensor(a, b) => pending.extend([b, a]),
            Shape::Lolli(a, b) => {
                found.push(a.clone());
                pending.push(b);
            }
        }
    }
    found
}
