//! The search with e-graphs, which takes terms of any type as they are. It finds no lemmas: its
//! rewrites are the rules of reduction and the equations that it is given.

use std::collections::HashMap;

use super::build::{by_walk, direct, have, replace};
use super::law::{is_numeral, iterates, mentions};
use super::proof::{
    Argument, Citation, Derivation, Fact, Formula, Label, Law, Range, Step, Variable, Walk,
};
use crate::base::stack::grow;
use crate::claims::names::contract;
use crate::equality::EqualOptions;
use crate::equality::check::Replay;
use crate::equality::egraph::assuming::{Trigger, prove_assuming};
use crate::equality::identical::Identical;
use crate::equality::proof::Move;
use crate::relax::{Relaxed, contract_where};
use crate::term::{Kind, Name, Term};

/// The inductions that may stand one inside another.
const MOST_NESTED: usize = 2;

/// The e-graphs that one try at a claim may have.
const MOST_GRAPHS: usize = 24;

/// The largest term that an equation is looked for by, or that its variable is given.
const LARGEST_TRIGGER: u64 = 1_000;

/// The label of the first hypothesis that says of a term that it is a number.
const FIRST_NUMBER: Label = Label::MAX / 2;

type Values = HashMap<Name, Term>;

/// A law with no premise, whose conclusion has two sides that are equal.
#[derive(Clone)]
pub struct Equation {
    pub fact: Fact,
    pub law: Law,
}

pub struct Saturation<'a> {
    scope: &'a [Variable],
    limits: EqualOptions,
    /// How many more e-graphs may be built.
    graphs: usize,
}

impl<'a> Saturation<'a> {
    pub fn new(scope: &'a [Variable], limits: EqualOptions) -> Self {
        Self { scope, limits, graphs: MOST_GRAPHS }
    }

    /// Proves an equation that has no premise, by induction if need be.
    pub fn prove(&mut self, goal: &Law, known: &[Equation]) -> Option<Argument> {
        // Lemmas that are beside the point can fill a graph, so the last try is without any.
        let mut lemmas = [known].into_iter().chain((!known.is_empty()).then_some(&[][..]));
        lemmas.find_map(|known| {
            self.graphs = MOST_GRAPHS;
            // Shallow proofs read best, so all of them are tried before any deeper one.
            (0..=MOST_NESTED).find_map(|nesting| self.induct(goal, known, nesting, true))
        })
    }

    /// Proves `goal` with up to `nesting` inductions. At the top, fewer have been tried already.
    fn induct(
        &mut self,
        goal: &Law,
        known: &[Equation],
        nesting: usize,
        is_top: bool,
    ) -> Option<Argument> {
        if (nesting == 0 || !is_top)
            && let Some(derivation) = self.rewrite(&sides(goal), known)
        {
            return Some(direct(derivation));
        }
        let (inner, label) = (nesting.checked_sub(1)?, nesting as Label);
        occurring(goal).into_iter().filter(|n| is_numeral(n, &goal.variables)).find_map(|n| {
            let base = self.induct(&goal.at(&n, Term::zero()), known, inner, false)?;
            let hypothesis = Equation { fact: Fact::Hypothesis(label), law: goal.above(&n, 0) };
            let known = [known, &[hypothesis]].concat();
            let cases = vec![base, self.induct(&goal.above(&n, 1), &known, inner, false)?];
            Some(Argument::Induction { variable: n, hypotheses: vec![label], cases })
        })
    }

    /// One e-graph, with the rules and the `known` equations as its rewrites.
    pub fn rewrite(&mut self, goal: &[Term; 2], known: &[Equation]) -> Option<Derivation> {
        self.graphs = self.graphs.checked_sub(1)?;
        let triggers = known.iter().enumerate().flat_map(|(number, it)| triggers(number, &it.law));
        let instance = |number: usize, values: Values| {
            let law = &known[number].law;
            let is_small = values.values().all(|value| value.size() <= LARGEST_TRIGGER);
            (is_small && self.admits(law, &values))
                .then(|| sides(&law.with(|name| values.get(name).cloned())))
        };
        let moves = prove_assuming(goal, triggers.collect(), &instance, &self.limits)?;
        let mut numbers = Vec::new();
        let walk = steps(&goal[0], &moves, |terms| self.citing(terms, known, &mut numbers))?;
        Some((FIRST_NUMBER..).zip(numbers).fold(by_walk(walk), |rest, (label, number)| {
            have(label, Formula::Number(number), Derivation::Iterates, rest)
        }))
    }

    fn admits(&self, law: &Law, values: &Values) -> bool {
        law.variables.iter().all(|Variable { name, range }| {
            values.get(name).is_none_or(|value| {
                value.reach() == 0 && (*range == Range::Terms || iterates(value, self.scope))
            })
        })
    }

    /// The use of a known equation that turns `t` into `u`. It notes the values that must be numbers.
    fn citing(
        &self,
        [t, u]: [&Term; 2],
        known: &[Equation],
        numbers: &mut Vec<Term>,
    ) -> Option<Step> {
        let mut ways = known.iter().flat_map(|it| [(it, [t, u], false), (it, [u, t], true)]);
        let (Equation { fact, law }, found, backwards) =
            ways.find_map(|(it, terms, backwards)| {
                let mut values = Values::new();
                let mut sides = it.law.conclusion.terms().iter().zip(terms);
                let fits = sides.all(|(side, term)| bind(&it.law, side, term, &mut values));
                (fits && self.admits(&it.law, &values)).then_some((it, values, backwards))
            })?;
        let value = |it: &Variable| found.get(&it.name).cloned().unwrap_or_else(Term::zero);
        let values: Vec<Term> = law.variables.iter().map(value).collect();
        for (variable, value) in law.variables.iter().zip(&values) {
            let is_evident = matches!(value.kind(), Kind::Free(_)) || value.as_numeral().is_some();
            if variable.range == Range::Numerals && !is_evident && !numbers.contains(value) {
                numbers.push(value.clone());
            }
        }
        Some(replace(Citation { fact: fact.clone(), values, premises: Vec::new() }, backwards))
    }
}

/// The moves of `equal`'s kind that start at `from`, as steps. `citing` justifies a use of an equation.
pub fn steps(
    from: &Term,
    moves: &[Move],
    mut citing: impl FnMut([&Term; 2]) -> Option<Step>,
) -> Option<Walk> {
    let (mut replay, mut identical) = (Replay::new(from), Identical::default());
    let step = |next: &Move| {
        let step = match (next, replay.here().kind()) {
            (Move::Down(_), Kind::Succ(count, _)) => Step::Peel(*count),
            (Move::Down(child), _) => Step::Down(*child),
            (Move::Peel(count), _) => Step::Peel(*count),
            (Move::Up, _) => Step::Up,
            (Move::Reduce(_), _) => Step::Reduce(1),
            (Move::Expand(_, redex), _) => Step::Expand(redex.clone(), 1),
            (Move::Assume(term), _) => return citing([&replay.replace(term.clone()), term]),
            (Move::Lemma(_), _) => return None,
        };
        replay.make(next, &mut identical, |redex| contract_where(redex, |_, _| true))?;
        Some(step)
    };
    moves.iter().map(step).collect()
}

fn sides(law: &Law) -> [Term; 2] {
    [0, 1].map(|side| law.conclusion.terms()[side].clone())
}

/// Whether `term` is an instance of `pattern`, a part of `law`, that agrees with `values`.
fn bind(law: &Law, pattern: &Term, term: &Term, values: &mut Values) -> bool {
    grow(|| match (pattern.kind(), term.kind()) {
        (Kind::Free(name), _) if law.variables.iter().any(|it| it.name == *name) => {
            values.entry(name.clone()).or_insert_with(|| term.clone()) == term
        }
        (Kind::Succ(m, rest), Kind::Succ(n, base)) => {
            m <= n && bind(law, rest, &Term::succs(n - m, base.clone()), values)
        }
        _ => {
            let mut parts = pattern.children().zip(term.children());
            pattern.has_root_of(term) && parts.all(|(part, it)| bind(law, part, it, values))
        }
    })
}

/// The variables that the conclusion of `law` mentions.
fn occurring(law: &Law) -> Vec<Name> {
    let occurs = |name: &Name| law.conclusion.terms().iter().any(|side| mentions(side, name));
    law.variables.iter().map(|it| it.name.clone()).filter(occurs).collect()
}

/// The shapes that call for an instance of `law`. An e-graph reduces what it holds, so a side
/// such as `add m n` is looked for as the `rec` that it becomes.
fn triggers(number: usize, law: &Law) -> Vec<Trigger> {
    let variables = occurring(law);
    let shape = |side: &Term| {
        let normal = simplify(side, &mut (0..10 * LARGEST_TRIGGER));
        [normal, Some(side.clone())].into_iter().flatten().find(|it| binds_all(it, &variables))
    };
    let patterns: Vec<Option<Term>> = match law.conclusion.terms() {
        // An equation between closed terms is wanted only where it is written out.
        [left, right] if left.is_closed() && right.is_closed() => {
            binds_all(left, &variables).then(|| Some(left.clone())).into_iter().collect()
        }
        // A hypothesis with no variables has one instance, which is surely wanted.
        _ if variables.is_empty() => vec![None],
        sides => sides.iter().filter_map(shape).map(Some).collect(),
    };
    let trigger = |pattern| Trigger { equation: number, pattern, variables: variables.clone() };
    patterns.into_iter().map(trigger).collect()
}

/// Whether a match of `pattern` gives each variable a value, and is not a match of everything.
fn binds_all(pattern: &Term, variables: &[Name]) -> bool {
    pattern.size() <= LARGEST_TRIGGER
        && !matches!(pattern.kind(), Kind::Free(_))
        && variables.iter().all(|name| mentions(pattern, name))
}

/// The normal form of `term`, if the innermost order finds it before it has looked at `nodes`.
fn simplify(term: &Term, nodes: &mut impl Iterator) -> Option<Term> {
    nodes.next()?;
    let mut is_whole = true;
    let simpler = term.map_children(|child, _| {
        let simpler = grow(|| simplify(child, nodes));
        is_whole &= simpler.is_some();
        simpler.unwrap_or_else(Term::zero)
    });
    match contract(&simpler, Relaxed::NONE) {
        _ if !is_whole => None,
        Some((_, contractum)) => grow(|| simplify(&contractum, nodes)),
        None => Some(simpler),
    }
}
