//! Making a failing term smaller.
//!
//! Every candidate has fewer nodes, or as many and smaller numerals, so shrinking always ends.

use std::collections::HashSet;
use std::iter::successors;

use super::resource::{reindex, under_binders};
use crate::base::calculus::Calculus;
use crate::base::stack::grow;
use crate::eval::options::Options;
use crate::eval::rewriter;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Name, Path, Term};
use crate::typing::infer::infer;
use crate::typing::linearity;
use crate::typing::types::Shape;

/// Shrinks a term for which `fails` holds, while it goes on holding. Each term that is tried is
/// smaller, linear and typed, though perhaps at another type, and has no new free variable.
pub fn shrink(term: &Term, mut fails: impl FnMut(&Term) -> bool) -> Term {
    let mut smallest = term.clone();
    while let Some(smaller) = { candidates(&smallest).find(&mut fails) } {
        smallest = smaller;
    }
    smallest
}

/// Smaller terms that are linear and typed, though perhaps at another type, with no new free
/// variable and no construct of another calculus. The boldest cuts come first.
pub fn candidates(term: &Term) -> impl Iterator<Item = Term> + use<> {
    let is_typed = |term: &Term| infer(term).is_ok();
    let linear = |term: &Term| proposals(term).filter(|term| linearity::check(term).is_ok());
    // A cut that changes a type needs a second one, where a term of the old type is supplied.
    // Trying pairs of cuts is quadratic, so it is kept for the last stretch.
    let again = (term.size() <= 60).then(|| term.clone());
    let ill_typed =
        again.into_iter().flat_map(move |term| linear(&term)).filter(move |it| !is_typed(it));
    let mended = ill_typed.flat_map(|term| with_plain_part(&term)).filter(is_typed);
    linear(term).filter(is_typed).chain(mended)
}

/// `term` with a pair or a lambda, closed where it stands, replaced by something plainer.
fn with_plain_part(term: &Term) -> Vec<Term> {
    let mut found = Vec::new();
    for path in positions(term) {
        let part = term.at(&path).expect("positions lie in the term");
        if part.reach() == 0 && matches!(part.kind(), Kind::Pair(..) | Kind::Lam(..)) {
            let plainer = part.children().filter(|child| child.reach() == 0).cloned();
            let plainer = plainer.chain([Term::zero()]);
            found.extend(plainer.filter_map(|plain| term.edit_at(&path, |_| Some(plain))));
        }
    }
    found
}

/// As [`candidates`], but with no check of linearity or type: for shrinking a near miss.
pub fn proposals(term: &Term) -> impl Iterator<Item = Term> + use<> {
    let (root, limit) = (term.clone(), measure(term));
    let prelude = term.subterms().find_map(|subterm| match subterm.kind() {
        Kind::Rec(..) => Some(Prelude(Calculus::Lrec)),
        Kind::Iter(..) => Some(Prelude(Calculus::L)),
        _ => None,
    });
    let types = infer(term).map(|inferred| inferred.subterm_types()).unwrap_or_default();
    let make = move |number: usize| {
        let ty = types.get(number).filter(|ty| ty.size() < limit.0)?;
        let needs_prelude = matches!(ty.shape(), Shape::Tensor(..) | Shape::Lolli(..));
        if needs_prelude { Some(prelude?.make(ty)) } else { Some(Term::zero()) }
    };
    let mut parts: Vec<Term> = term
        .subterms()
        .enumerate()
        .filter_map(|(number, part)| cut_out(part, 0, &mut { number }, &make))
        .collect();
    parts.sort_by_key(Term::size);

    let edits = positions(term).enumerate().flat_map(move |(number, path)| {
        let root = root.clone();
        let subterm = root.at(&path).expect("positions lie in the term");
        replacements(subterm, make(number), prelude)
            .into_iter()
            .filter_map(move |smaller| root.edit_at(&path, |_| Some(smaller)))
    });
    let mut seen = HashSet::new();
    parts
        .into_iter()
        .chain(edits)
        .filter(move |term| measure(term) < limit && seen.insert(term.clone()))
}

/// `part` on its own, with a made-up term for each variable that was bound outside it.
/// `number` is its place among the root's subterms, and is moved past its descendants.
fn cut_out(
    part: &Term,
    inner: u32,
    number: &mut usize,
    make: &impl Fn(usize) -> Option<Term>,
) -> Option<Term> {
    if part.reach() <= inner {
        *number += part.subterms().count();
        return Some(part.clone());
    }
    *number += 1;
    if let Kind::Var(_) = part.kind() {
        return make(*number - 1);
    }
    let mut is_whole = true;
    let cut = part.map_children(|child, binders| {
        let cut = grow(|| cut_out(child, inner + binders, number, make));
        is_whole &= cut.is_some();
        cut.unwrap_or_else(Term::zero)
    });
    is_whole.then_some(cut)
}

/// Nodes, then the sum of the numerals.
pub fn measure(term: &Term) -> (u64, u128) {
    let numerals = term.subterms().filter_map(Term::as_numeral).map(u128::from);
    (term.size(), numerals.sum())
}

/// The positions of [`Term::subterms`], in that order.
fn positions(root: &Term) -> impl Iterator<Item = Path> + use<> {
    let root = root.clone();
    // The next is the first child, or else the next sibling, of this position or of an ancestor.
    successors(Some(Path::new()), move |path| {
        let mut path = [path.as_slice(), &[0]].concat();
        while root.at(&path).is_none() {
            path.pop();
            *path.last_mut()? += 1;
        }
        Some(path)
    })
}

/// What might stand for `term`, smallest first. `made` is a plain term of its type.
fn replacements(term: &Term, made: Option<Term>, prelude: Option<Prelude>) -> Vec<Term> {
    if let Some(n) = term.as_numeral() {
        // Ever smaller cuts, so that a threshold is found by bisection.
        let cuts = successors(Some(n), |cut| Some(cut / 2)).take_while(|&cut| cut > 0);
        return cuts.map(|cut| Term::numeral(n - cut)).collect();
    }
    let mut found = descendants(term);
    if let (Some(prelude), Some(variable)) =
        (prelude, found.iter().find(|it| matches!(it.kind(), Kind::Var(_))))
    {
        // The plainest way to consume a number.
        let rests = [Prelude::identity()].into_iter().chain(made.clone());
        let consumers: Vec<Term> =
            rests.map(|rest| prelude.iter(variable.clone(), rest, Prelude::identity())).collect();
        found.extend(consumers);
    }
    found.extend(rewriter::contract(term).map(|(_, contractum)| contractum));
    found.extend(simplifications(term));
    if term.reach() == 0 {
        let numerals = [0, 1, 3].map(Term::numeral);
        found.extend(numerals.iter().map(|first| Term::pair(first.clone(), Term::zero())));
        found.extend(numerals.into_iter().chain([Prelude::identity()]).chain(made));
    }
    if term.is_closed() {
        found.extend(rewriter::evaluate(term, &Options::default().fuel(100)).result);
    }
    found.retain(|smaller| smaller.size() <= term.size());
    found.sort_by_key(Term::size);
    found
}

/// Cuts that change several parts at once, since no single one would keep the term typed and linear.
fn simplifications(term: &Term) -> Vec<Term> {
    let (zero, identity) = (Term::zero, Prelude::identity);
    match term.kind() {
        Kind::Succ(n, base) => vec![Term::succs(n - 1, base.clone())],
        Kind::App(function, argument) if let Kind::Lam(_, body) = function.kind() => {
            vec![inline(body, 0, argument)]
        }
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

/// Puts `value`, which unlike a reduction's may be open, for the variable `index`, and removes its binder.
fn inline(body: &Term, index: u32, value: &Term) -> Term {
    match body.kind() {
        _ if body.reach() <= index => body.clone(),
        Kind::Var(found) if *found == index => under_binders(value, index),
        Kind::Var(beyond) => Term::var(beyond - 1),
        _ => grow(|| body.map_children(|child, binders| inline(child, index + binders, value))),
    }
}

/// The proper subterms of `term` that use none of the binders in between.
fn descendants(term: &Term) -> Vec<Term> {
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
