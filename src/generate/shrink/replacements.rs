//! What might stand in place of a subterm.

use std::iter::successors;

use super::binders::{descendants, inline, loose_indices};
use crate::base::calculus::Calculus;
use crate::base::construct::Constructs;
use crate::eval::options::Options;
use crate::eval::rewriter;
use crate::generate::enumerate::Enumeration;
use crate::generate::resource::{reindex, under_binders};
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Name, Term};
use crate::typing::types::Type;

/// The size up to which every term is tried, and the most variables that it may have to use.
const TINY: usize = 4;
const MOST_VARIABLES: usize = 2;

/// What might stand for `term`, smallest first. `made` is a plain term of its type.
pub fn replacements(term: &Term, made: Option<Term>, prelude: Option<Prelude>) -> Vec<Term> {
    if let Some(n) = term.as_numeral() {
        // Ever smaller cuts, so that a threshold is found by bisection.
        let cuts = successors(Some(n), |cut| Some(cut / 2)).take_while(|&cut| cut > 0);
        return cuts.map(|cut| Term::numeral(n - cut)).collect();
    }
    let mut found = descendants(term);
    if let (Some(prelude), Some(variable)) =
        (prelude, found.iter().find(|it| matches!(it.kind(), Kind::Var(_))).cloned())
    {
        // The plainest way to consume a number.
        let rests = [Prelude::identity()].into_iter().chain(made.clone());
        found.extend(rests.map(|rest| prelude.iter(variable.clone(), rest, Prelude::identity())));
    }
    found.extend(rewriter::contract(term).map(|(_, contractum)| contractum));
    found.extend(simplifications(term));
    let numerals = [0, 1, 3].map(Term::numeral);
    if term.reach() == 0 {
        found.extend(numerals.iter().map(|first| Term::pair(first.clone(), Term::zero())));
    }
    found.extend(numerals.into_iter().chain([Prelude::identity()]).chain(made));
    if term.is_closed() {
        found.extend(rewriter::evaluate(term, &Options::default().fuel(100)).result);
    }
    found.retain(|smaller| smaller.size() <= term.size());
    found.sort_by_key(Term::size);
    found
}

/// Every tiny typed term that uses the variables of `part`, with only constructs that `root` has.
pub fn tiny_terms(part: &Term, root: &Term) -> Vec<Term> {
    thread_local! {
        static BY_VARIABLES: Vec<Vec<Term>> = (0..=MOST_VARIABLES).map(tiny_bodies).collect();
    }
    let (loose, constructs) = (loose_indices(part), root.constructs());
    BY_VARIABLES.with(|tables| {
        let fitting = tables.get(loose.len()).into_iter().flatten();
        let fitting = fitting.take_while(|tiny| tiny.size() <= part.size());
        let allowed = fitting.filter(|tiny| tiny.constructs().minus(constructs).is_empty());
        allowed.map(|tiny| reindex(tiny, 0, &|index| loose[index as usize])).collect()
    })
}

/// The tiny terms over that many variables, smallest first.
fn tiny_bodies(variables: usize) -> Vec<Term> {
    let function = (0..variables).fold(Type::var(0), |range, _| Type::lolli(Type::var(0), range));
    let of_size = |size| {
        Enumeration::new(Calculus::Lmu, Constructs::NONE, Some(&function), size + variables)
            .linear_terms()
    };
    let body = |term| {
        (0..variables).try_fold(term, |term: Term, _| match term.kind() {
            Kind::Lam(_, body) => Some(body.clone()),
            _ => None,
        })
    };
    (1..=TINY).flat_map(of_size).filter_map(body).collect()
}

/// Cuts that change several parts at once, since no single one would keep the term typed and linear.
fn simplifications(term: &Term) -> Vec<Term> {
    let (zero, identity) = (Term::zero, Prelude::identity);
    match term.kind() {
        Kind::Succ(n, base) => vec![Term::succs(n - 1, base.clone())],
        Kind::App(function, argument) if let Kind::Lam(_, body) = function.kind() => {
            vec![inline(body, 0, argument)]
        }
        Kind::Lam(_, body) => {
            let plain = [zero(), identity(), Term::pair(zero(), zero())];
            plain.iter().map(|value| inline(body, 0, value)).collect()
        }
        Kind::Pair(left, right) => vec![Term::pair(right.clone(), left.clone())],
        Kind::Let(x, y, pair, body) => {
            let both = |left: &Term, right: &Term| {
                inline(&inline(body, 0, &under_binders(right, 1)), 0, left)
            };
            let Kind::Pair(left, right) = pair.kind() else {
                return vec![both(pair, &zero()), both(&zero(), pair)];
            };
            let rest = |name: &Name, index, inlined: &Term, kept: &Term| {
                // `inline` itself allows for a binder inside the removed one, but not for one outside it.
                let body = inline(body, index, &under_binders(inlined, 1 - index));
                Term::app(Term::lam(name.clone(), body), kept.clone())
            };
            vec![both(left, right), rest(y, 1, left, right), rest(x, 0, right, left)]
        }
        Kind::Rec(t, u, v, w) => {
            let mut found = vec![Term::app(v.clone(), u.clone()), Term::app(w.clone(), t.clone())];
            for t in [t.clone(), Term::pair(Term::numeral(3), zero())] {
                found.push(Term::rec(t.clone(), zero(), identity(), w.clone()));
                found.push(Term::rec(t, u.clone(), v.clone(), identity()));
            }
            found
        }
        Kind::Iter(t, u, v) => {
            vec![Term::app(v.clone(), u.clone()), Term::iter(t.clone(), zero(), identity())]
        }
        Kind::Min(_, u, f) => vec![Term::app(f.clone(), u.clone())],
        _ => Vec::new(),
    }
}
