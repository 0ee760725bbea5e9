//! Deciding a statement about closed terms. It fails only on evidence, never for want of fuel.

use super::instances::ignoring;
use crate::base::stack::grow;
use crate::claims::names::only_iterates;
use crate::claims::options::CheckOptions;
use crate::claims::reach::{Reach, reach};
use crate::divergence::{Loop, prove};
use crate::equality::{EqualOptions, Verdict, equal};
use crate::eval::Evaluator;
use crate::eval::options::{Goal, Options, Strategy};
use crate::normalize::{NormalizeOptions, normalize};
use crate::render::graph::Graph;
use crate::syntax::claim::Statement;
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

/// A step of reduction or of a search costs about this many of the vm's, so they get less fuel.
const SLOWER: u64 = 50;

/// Most terms end or loop within this many steps, so both are tried before a long run.
const FIRST_FUEL: u64 = 500;

/// The terms of a reduction graph that is to be exhausted.
const GRAPH_TERMS: u64 = 100;

pub enum Truth {
    Holds,
    Fails(Evidence),
    Unknown,
}

/// A false statement about closed terms, and why it is false.
pub struct Evidence {
    pub statement: Statement,
    pub reason: String,
}

/// How evaluation by name ends.
enum Fate {
    Value(Term),
    Diverges(Loop),
    Unknown,
}

pub struct Decider<'a>(pub &'a CheckOptions);

impl Decider<'_> {
    /// The sides of `statement` have the type `ty`. A `~` takes the [`argument_types`] of that type
    /// from `arguments`, and `Holds` then speaks of those arguments only.
    pub fn decide(&self, statement: &Statement, ty: &Type, arguments: &[Term]) -> Truth {
        let truth = match statement {
            Statement::Equal(sides) => self.equal(sides, ty),
            Statement::Reduces(sides) => self.reduces(sides, ty),
            Statement::Alike(sides) => return self.alike(sides, ty, &mut arguments.iter()),
            Statement::Halts(term) | Statement::Diverges(term) => {
                match (self.fate(term, Goal::Whnf), matches!(statement, Statement::Halts(_))) {
                    (Fate::Value(_), true) | (Fate::Diverges(_), false) => Some(Ok(())),
                    (Fate::Value(_), false) => Some(Err("it has a value".to_owned())),
                    (Fate::Diverges(found), true) => Some(Err(found.to_string())),
                    (Fate::Unknown, _) => None,
                }
            }
        };
        match truth {
            Some(Ok(())) => Truth::Holds,
            Some(Err(reason)) => Truth::Fails(Evidence { statement: statement.clone(), reason }),
            None => Truth::Unknown,
        }
    }

    /// Whether closed reduction joins the two, so that nothing could tell them apart.
    pub fn are_interchangeable(&self, [left, right]: &[Term; 2]) -> bool {
        let options = self.equal_options().relax(Default::default());
        equal(left, right, &options).decided() == Some(true)
    }

    fn equal(&self, sides: &[Term; 2], ty: &Type) -> Option<Result<(), String>> {
        let mut options = self.equal_options();
        // A number or a tuple of numbers is a normal form, and the vm finds it soonest.
        if argument_types(ty).is_empty() {
            match self.fates(sides) {
                [Fate::Value(left), Fate::Value(right)] if left == right => return Some(Ok(())),
                [Fate::Value(_), Fate::Value(_)] if self.0.relax.keeps_variables() => {
                    return Some(Err("the two sides have different values".to_owned()));
                }
                // Reduction will not finish what the vm could not, but the sides may soon meet.
                [Fate::Unknown, _] | [_, Fate::Unknown] => options.fuel /= 10,
                _ => {}
            }
        }
        match equal(&sides[0], &sides[1], &options) {
            Verdict::Equal(_) => Some(Ok(())),
            Verdict::Distinct(reason) => Some(Err(reason.to_string())),
            Verdict::Unknown(_) => None,
        }
    }

    fn equal_options(&self) -> EqualOptions {
        let CheckOptions { fuel, relax, limits, .. } = *self.0;
        EqualOptions::default().fuel(fuel / SLOWER).nodes(1_500).relax(relax).limits(limits)
    }

    fn reduces(&self, sides: &[Term; 2], ty: &Type) -> Option<Result<(), String>> {
        let CheckOptions { fuel, relax, limits, .. } = self.0;
        // By confluence, a term reduces to any normal form that it equals.
        if relax.keeps_variables() && relax.redexes(&sides[1]).next().is_none() {
            return self.equal(sides, ty);
        }
        let never = || Some(Err("no reduction of the first term arrives at the second".to_owned()));
        match reach(sides, *relax, fuel / SLOWER) {
            Reach::By(_) => return Some(Ok(())),
            Reach::Never if relax.is_empty() => return never(),
            // The reordering is proved for closed reduction only.
            Reach::Never => {
                let graph = Graph::explore(&sides[0], GRAPH_TERMS, *relax, limits).ok()?;
                if graph.cut.is_none() && graph.nodes.iter().all(|node| node.term != sides[1]) {
                    return never();
                }
            }
            Reach::Unknown => {}
        }
        self.equal(sides, ty).filter(Result::is_err)
    }

    fn alike<'t>(
        &self,
        sides: &[Term; 2],
        ty: &Type,
        arguments: &mut impl Iterator<Item = &'t Term>,
    ) -> Truth {
        let through = |ty, observe: &dyn Fn(Term) -> Term, arguments: &mut _| {
            grow(|| self.alike(&sides.clone().map(observe), ty, arguments))
        };
        match ty.shape() {
            Shape::Lolli(_, range) => {
                let argument = arguments.next().expect("one was drawn for each arrow");
                through(range, &|f| Term::app(f, argument.clone()), arguments)
            }
            Shape::Tensor(a, b) => {
                let project = |pair, kept: u32, dropped| {
                    let body =
                        ignoring(Prelude(self.0.calculus), dropped, 1 - kept, Term::var(kept));
                    Term::let_pair("x".into(), "y".into(), pair, body)
                };
                let first = through(a, &|pair| project(pair, 1, b), arguments);
                match (first, through(b, &|pair| project(pair, 0, a), arguments)) {
                    (fails @ Truth::Fails(_), _) | (_, fails @ Truth::Fails(_)) => fails,
                    (Truth::Holds, Truth::Holds) => Truth::Holds,
                    _ => Truth::Unknown,
                }
            }
            Shape::Nat | Shape::Var(_) => {
                let reason = match self.fates(sides) {
                    [Fate::Value(m), Fate::Value(n)] if m == n => return Truth::Holds,
                    [Fate::Diverges(_), Fate::Diverges(_)] => return Truth::Holds,
                    [Fate::Unknown, _] | [_, Fate::Unknown] => return Truth::Unknown,
                    [Fate::Value(_), Fate::Value(_)] => "the two sides give different numbers",
                    _ => "one side gives a number, and the other diverges",
                };
                let statement = Statement::Alike(sides.clone());
                Truth::Fails(Evidence { statement, reason: reason.to_owned() })
            }
        }
    }

    /// The deep fates of both sides. If the first is unknown, the second could decide nothing.
    fn fates(&self, [left, right]: &[Term; 2]) -> [Fate; 2] {
        match self.fate(left, Goal::Deep) {
            Fate::Unknown => [Fate::Unknown, Fate::Unknown],
            known => [known, self.fate(right, Goal::Deep)],
        }
    }

    /// Sharing changes neither whether there is a value nor any number in it, and saves much time.
    fn fate(&self, term: &Term, goal: Goal) -> Fate {
        let CheckOptions { fuel, limits, .. } = *self.0;
        let options = Options { strategy: Strategy::Need, goal, fuel, limits };
        let first = fuel.min(FIRST_FUEL);
        for (running, searching) in [(first, first), (fuel, fuel / SLOWER / 2)] {
            let outcome = Evaluator::Vm.evaluate(term, &options.fuel(running));
            if let Some(value) = outcome.ok().and_then(|outcome| outcome.result.ok()) {
                return Fate::Value(value);
            } else if !only_iterates(term)
                && let Some(found) = prove(term, &options.fuel(searching))
            {
                return Fate::Diverges(found);
            }
        }
        Fate::Unknown
    }

    /// What `term` comes to, for a person.
    pub fn result_of(&self, term: &Term) -> String {
        let CheckOptions { fuel, relax, limits, .. } = *self.0;
        let options = NormalizeOptions::default().fuel(fuel / SLOWER).relax(relax).limits(limits);
        if let Ok(normal) = normalize(term, &options).result {
            return normal.to_string();
        }
        match (self.fate(term, Goal::Deep), self.fate(term, Goal::Whnf)) {
            (Fate::Value(value), _) => value.to_string(),
            (_, Fate::Diverges(_)) => "diverges".to_owned(),
            (Fate::Diverges(_), Fate::Value(value)) => format!("{value}, which diverges inside"),
            _ => format!("no value within {fuel} steps"),
        }
    }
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
