//! Short ways to write the parts of a proof.

use std::iter::repeat_n;
use std::rc::Rc;

use super::proof::{
    Argument, Citation, Derivation, Fact, Formula, Label, Law, Lemma, Step, Variable, Walk,
};
use crate::claims::reach::head_step;
use crate::relax::Relaxed;
use crate::term::Term;

/// A hypothesis that has no variables and no premises.
pub fn hypothesis(label: Label) -> Citation {
    Citation { fact: Fact::Hypothesis(label), values: Vec::new(), premises: Vec::new() }
}

/// A law with no premises, about the fixed names that its variables have.
pub fn as_it_stands(fact: Fact, variables: &[Variable]) -> Citation {
    let values = variables.iter().map(|it| Term::free(it.name.clone())).collect();
    Citation { fact, values, premises: Vec::new() }
}

pub fn cite(lemma: &Rc<Lemma>) -> Derivation {
    Derivation::Cite(as_it_stands(Fact::Lemma(lemma.clone()), &lemma.law.variables))
}

pub fn replace(citation: Citation, backwards: bool) -> Step {
    Step::Replace { citation: Box::new(citation), backwards }
}

pub fn rewrite(walks: impl Into<Vec<Walk>>, rest: Derivation) -> Derivation {
    let walks = walks.into();
    if walks.iter().all(Vec::is_empty) { rest } else { Derivation::Rewrite(walks, Box::new(rest)) }
}

/// The equation whose first side `walk` turns into its second.
pub fn by_walk(walk: Walk) -> Derivation {
    rewrite([walk, Walk::new()], Derivation::Evident)
}

pub fn direct(derivation: Derivation) -> Argument {
    Argument::Direct(Vec::new(), derivation)
}

pub fn have(label: Label, formula: Formula, proof: Derivation, rest: Derivation) -> Derivation {
    let (argument, rest) = (Box::new(direct(proof)), Box::new(rest));
    Derivation::Have { label, law: Law::plain(&[], formula), argument, rest }
}

/// Puts on `walk` what `work` does at the position that `entry` leads to, and the way back.
pub fn within<T>(
    walk: &mut Walk,
    entry: impl IntoIterator<Item = Step>,
    work: impl FnOnce(&mut Walk) -> T,
) -> T {
    let start = walk.len();
    walk.extend(entry);
    let entered = walk.len();
    let result = work(walk);
    if walk.len() == entered {
        walk.truncate(start);
    } else {
        walk.extend(repeat_n(Step::Up, entered - start));
    }
    result
}

pub fn downs(path: &[u8]) -> impl Iterator<Item = Step> {
    path.iter().map(|&child| Step::Down(child))
}

/// Takes a head step, if there is one.
pub fn reduce(term: &Term, walk: &mut Walk) -> Option<Term> {
    let next = head_step(term, Relaxed::NONE, &mut Vec::new())?;
    match walk.last_mut() {
        Some(Step::Reduce(count)) => *count += 1,
        _ => walk.push(Step::Reduce(1)),
    }
    Some(next)
}

/// Takes head steps until there is none, unless that takes more than `fuel`.
pub fn reduce_fully(term: &Term, fuel: u64, walk: &mut Walk) -> Option<Term> {
    let mut term = term.clone();
    for _ in 0..fuel {
        let Some(next) = reduce(&term, walk) else { return Some(term) };
        term = next;
    }
    None
}

/// The way back along a walk that only moves and replaces.
pub fn reversed(walk: Walk) -> Walk {
    let mut entries = Vec::new();
    let mirror = |step| match step {
        Step::Up => entries.pop().expect("a walk leaves only what it has entered"),
        Step::Replace { citation, backwards } => Step::Replace { citation, backwards: !backwards },
        entry => {
            entries.push(entry);
            Step::Up
        }
    };
    let mut mirrored: Walk = walk.into_iter().map(mirror).collect();
    mirrored.reverse();
    mirrored
}

pub fn applied(function: &Term, arguments: impl IntoIterator<Item = Term>) -> Term {
    arguments.into_iter().fold(function.clone(), Term::app)
}

/// The way from a function that is applied to `count` arguments into the one numbered `index`.
pub fn to_argument(index: usize, count: usize) -> impl Iterator<Item = Step> {
    repeat_n(Step::Down(0), count - 1 - index).chain([Step::Down(1)])
}
