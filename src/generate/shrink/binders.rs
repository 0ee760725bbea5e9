//! Adding and removing binders.

use std::cell::RefCell;

use crate::base::stack::grow;
use crate::generate::resource::{reindex, under_binders};
use crate::term::{Kind, Term};

/// Puts `value`, which unlike a reduction's may be open, for the variable `index`, and removes its binder.
pub fn inline(body: &Term, index: u32, value: &Term) -> Term {
    match body.kind() {
        _ if body.reach() <= index => body.clone(),
        Kind::Var(found) if *found == index => under_binders(value, index),
        Kind::Var(beyond) => Term::var(beyond - 1),
        _ => grow(|| body.map_children(|child, binders| inline(child, index + binders, value))),
    }
}

/// The proper subterms of `term` that use none of the binders in between.
pub fn descendants(term: &Term) -> Vec<Term> {
    let mut found = Vec::new();
    let mut pending = vec![(term, 0)];
    while let Some((parent, depth)) = pending.pop() {
        parent.kind().for_each_child(|child, binders| {
            let between = depth + binders;
            pending.push((child, between));
            let uses_one = std::cell::Cell::new(false);
            let lifted = reindex(child, 0, &|index| {
                uses_one.set(uses_one.get() || index < between);
                index.saturating_sub(between)
            });
            if !uses_one.get() {
                found.push(lifted);
            }
        });
    }
    found
}

/// The indices that point out of `term`, each once, innermost first.
pub fn loose_indices(term: &Term) -> Vec<u32> {
    let found = RefCell::new(Vec::new());
    reindex(term, 0, &|index| {
        found.borrow_mut().push(index);
        index
    });
    let mut found = found.into_inner();
    found.sort_unstable();
    found.dedup();
    found
}

/// `term` under a lambda for each index that points out of it.
pub fn abstracted(term: &Term) -> Term {
    let loose = loose_indices(term);
    let body = reindex(term, 0, &|index| loose.partition_point(|&other| other < index) as u32);
    loose.iter().fold(body, |body, _| Term::lam("x".into(), body))
}

/// `term` without the binders whose variables are unused, and without what was bound to them.
pub fn swept(term: &Term) -> Term {
    let sweep = |term: &Term| grow(|| swept(term));
    let without =
        |body: &Term, index| (!uses(body, index)).then(|| inline(body, index, &Term::zero()));
    match term.kind() {
        Kind::App(function, argument) if let Kind::Lam(x, body) = function.kind() => {
            let body = sweep(body);
            without(&body, 0)
                .unwrap_or_else(|| Term::app(Term::lam(x.clone(), body), sweep(argument)))
        }
        Kind::Lam(x, body) => {
            let body = sweep(body);
            without(&body, 0).unwrap_or_else(|| Term::lam(x.clone(), body))
        }
        Kind::Let(x, y, pair, body) => {
            let body = sweep(body);
            let (name, kept, body) = match (without(&body, 1), without(&body, 0)) {
                (None, None) => return Term::let_pair(x.clone(), y.clone(), sweep(pair), body),
                (Some(body), Some(_)) => return inline(&body, 0, &Term::zero()),
                (Some(body), None) => (y, 1, body),
                (None, Some(body)) => (x, 0, body),
            };
            let component = pair.child(kept).filter(|_| matches!(pair.kind(), Kind::Pair(..)));
            Term::app(Term::lam(name.clone(), body), sweep(component.unwrap_or(pair)))
        }
        Kind::Var(_) | Kind::Free(_) | Kind::Zero => term.clone(),
        Kind::App(..) | Kind::Pair(..) | Kind::Succ(..) => {
            term.map_children(|child, _| sweep(child))
        }
        Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..) => {
            term.map_children(|child, _| sweep(child))
        }
    }
}

fn uses(term: &Term, index: u32) -> bool {
    let mut is_used = matches!(term.kind(), Kind::Var(found) if *found == index);
    if term.reach() > index {
        term.kind().for_each_child(|child, binders| {
            is_used = is_used || grow(|| uses(child, index + binders));
        });
    }
    is_used
}
