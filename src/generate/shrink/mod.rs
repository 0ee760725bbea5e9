//! Making a failing term smaller.
//!
//! The candidates are subterms, reducts, plain terms of a subterm's type, and lower numerals. If none
//! of those will do, each subterm gives way to each tiny term, and then two cuts are made at once.
//!
//! Every candidate comes earlier in one fixed order of all terms. So shrinking always ends, and the
//! failures of one bug tend to end at one term.

pub mod binders;
pub mod parts;
mod replacements;

use std::cmp::Reverse;
use std::collections::HashSet;
use std::iter::{once_with, successors};

use crate::base::random::Rng;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Path, Term};
use crate::typing::infer::has_type;
use crate::typing::linearity;
use binders::swept;
use parts::Maker;
use replacements::{replacements, tiny_terms};

/// Above this size a term has too many candidates to try them all.
const LAST_STRETCH: u64 = 120;

/// The replacements that are then tried for each part: so many of the smallest, and of the largest.
const FEW: usize = 4;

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
/// variable and no construct of another calculus. Unless the term is large, the smallest come first.
pub fn candidates(term: &Term) -> impl Iterator<Item = Term> + use<> {
    let is_linear = |term: &Term| linearity::check(term).is_ok();
    // A cut that changes a type needs a second one, where a term of the old type is supplied.
    let again = (term.size() <= LAST_STRETCH).then(|| term.clone());
    let first_cuts = again.into_iter().flat_map(|term| earlier(&term, edits(&term)));
    let ill_typed = first_cuts.filter(move |it| is_linear(it) && !has_type(it));
    let mended = earlier(term, ill_typed.flat_map(|term| with_plain_part(&term)).filter(has_type));
    proposals(term).filter(is_linear).filter(has_type).chain(mended)
}

/// As [`candidates`], but with no check of linearity or type: for shrinking a near miss.
pub fn proposals(term: &Term) -> impl Iterator<Item = Term> + use<> {
    let (root, is_large) = (term.clone(), term.size() > LAST_STRETCH);
    let sampled = is_large.then(|| some_edits(term)).into_iter().flatten();
    let all = once_with(move || {
        let mut cuts = Maker::of(&root).parts(&root);
        cuts.extend((!is_large).then(|| edits(&root)).into_iter().flatten());
        cuts.sort_by_key(Term::size);
        let places = (!is_large).then(|| positions(&root).enumerate()).into_iter().flatten();
        cuts.into_iter()
            .chain(at_positions(root.clone(), places, move |_, part| tiny_terms(part, &root)))
    });
    earlier(term, sampled.chain(all.flatten()))
}

/// A few edits of each part, the larger parts mostly first. Each success starts the list again, so
/// in a fixed order the many edits that the failure cannot bear would be tried every time.
fn some_edits(term: &Term) -> impl Iterator<Item = Term> + use<> {
    let (maker, mut rng) = (Maker::of(term), Rng::new(term.size()));
    let mut places = Vec::from_iter(positions(term).enumerate().zip(term.subterms()));
    places.sort_by_cached_key(|(_, part)| {
        Reverse(part.size().saturating_mul((1 + rng.below(10) as u64).pow(2)))
    });
    let places = Vec::from_iter(places.into_iter().map(|it| it.0));
    at_positions(term.clone(), places.into_iter(), move |number, part| {
        let mut all = replacements(part, maker.make(number), maker.prelude);
        all.drain(FEW.min(all.len())..all.len().saturating_sub(FEW).max(FEW.min(all.len())));
        all
    })
}

/// `term` with one part replaced by no larger a one, from the root down. Nothing is checked.
pub fn edits(term: &Term) -> impl Iterator<Item = Term> + use<> {
    let root = term.clone();
    once_with(move || (Maker::of(&root), root)).flat_map(|(maker, root)| {
        at_positions(root.clone(), positions(&root).enumerate(), move |number, part| {
            replacements(part, maker.make(number), maker.prelude)
        })
    })
}

/// `root` with each of the terms that `offer` gives for a subterm and its number, in its place.
fn at_positions(
    root: Term,
    places: impl Iterator<Item = (usize, Path)>,
    offer: impl Fn(usize, &Term) -> Vec<Term>,
) -> impl Iterator<Item = Term> {
    let variables =
        |term: &Term| term.subterms().filter(|it| matches!(it.kind(), Kind::Var(_))).count();
    places.flat_map(move |(number, path)| {
        let root = root.clone();
        let part = root.at(&path).expect("positions lie in the term");
        let uses = if part.reach() == 0 { 0 } else { variables(part) };
        offer(number, part).into_iter().flat_map(move |new| {
            let may_drop_a_use = uses > 0 && variables(&new) < uses;
            let edited = root.edit_at(&path, |_| Some(new));
            let tidy = edited.as_ref().filter(|_| may_drop_a_use).map(swept);
            tidy.into_iter().chain(edited)
        })
    })
}

/// Those of `offers` that come before `term`, each once.
fn earlier<I: Iterator<Item = Term>>(
    term: &Term,
    offers: I,
) -> impl Iterator<Item = Term> + use<I> {
    let (limit, mut seen) = (measure(term), HashSet::new());
    let is_earlier = move |offer: &Term| offer.size() < limit.0 || measure(offer) < limit;
    offers.filter(move |offer| is_earlier(offer) && seen.insert(offer.clone()))
}

/// `term` with a pair or a lambda, closed where it stands, replaced by something plainer.
fn with_plain_part(term: &Term) -> Vec<Term> {
    let mut found = Vec::new();
    for path in positions(term) {
        let part = term.at(&path).expect("positions lie in the term");
        if part.reach() == 0 && matches!(part.kind(), Kind::Pair(..) | Kind::Lam(..)) {
            let plainer = part.children().filter(|child| child.reach() == 0).cloned();
            let plainer = plainer.chain([Term::zero(), Prelude::identity()]);
            found.extend(plainer.filter_map(|plain| term.edit_at(&path, |_| Some(plain))));
        }
    }
    found
}

/// Nodes, then the sum of the numerals, then the constructs in the order of writing.
pub fn measure(term: &Term) -> (u64, u128, Vec<(u8, u64)>) {
    let numerals = term.subterms().filter_map(Term::as_numeral).map(u128::from);
    let rank = |part: &Term| match part.kind() {
        Kind::Zero => (0, 0),
        Kind::Var(index) => (1, u64::from(*index)),
        Kind::Free(_) => (2, 0),
        Kind::Succ(n, _) => (3, *n),
        Kind::Lam(..) => (4, 0),
        Kind::Pair(..) => (5, 0),
        Kind::App(..) => (6, 0),
        Kind::Let(..) => (7, 0),
        Kind::Iter(..) => (8, 0),
        Kind::Rec(..) => (9, 0),
        Kind::Min(..) => (10, 0),
    };
    (term.size(), numerals.sum(), term.subterms().map(rank).collect())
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
