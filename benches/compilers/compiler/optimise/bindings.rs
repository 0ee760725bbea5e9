//! Dead bindings, inlining, common subexpressions and let-floating.

use crate::Language;
use crate::bugs::{Bug, on};
use crate::substitute::{rename, substitute};
use crate::term::Form::{Add, App, If, Lam, Let, Mul, Pair, Rec, Sign, Split, Sub, Succ, Var};
use crate::term::{Name, Term, binder, num, var};

/// The nodes that copies of one function may add.
const INLINING_BUDGET: usize = 40;

/// Nested bindings around `body`, the first outermost.
pub fn bind(names: &[Name], values: &[Term], body: Term) -> Term {
    let bindings = names.iter().zip(values).rev();
    bindings.fold(body, |body, (name, value)| binder(Let, &[*name], &[value, &body]))
}

pub fn rewrite(language: Language, term: &Term) -> Option<Term> {
    let simpler = match term.view() {
        (Let, &[x], [value, body]) => inline(language, x, value, body).or_else(|| {
            let shared = share(body, value, x);
            // If `value` mentions an outer `x`, then the same text means something else in `body`.
            (shared.size < body.size && !value.mentions(x))
                .then(|| binder(Let, &[x], &[value, &shared]))
        }),
        (Split, &[x, y], [pair, body]) => split(x, y, pair, body),
        _ => None,
    };
    simpler.or_else(|| float(term))
}

#[derive(Default)]
struct Uses {
    count: usize,
    in_function: bool,
}

impl Uses {
    fn add(&mut self, term: &Term, x: Name, in_function: bool) {
        if term.form == Var(x) {
            self.count += 1;
            self.in_function |= in_function;
        }
        for (index, part) in term.parts.iter().enumerate() {
            let skipped = term.form == Rec && index == 3 && on(Bug::UsesMissUpdate);
            if part.mentions(x) && !term.bound_in(index).contains(&x) && !skipped {
                self.add(part, x, in_function || term.is_function());
            }
        }
    }
}

fn inline(language: Language, x: Name, value: &Term, body: &Term) -> Option<Term> {
    let mut uses = Uses::default();
    uses.add(body, x, false);
    let is_movable = language == Language::Lrec || value.is_total();
    if uses.count == 0 {
        return is_movable.then(|| body.clone());
    }
    let is_worthwhile = value.is_atom()
        || value.form == Lam && (uses.count - 1) * value.size <= INLINING_BUDGET
        || is_movable && uses.count == 1 && !uses.in_function;
    is_worthwhile.then(|| substitute(body, x, value))
}

/// Puts `x` for each copy of `value` in `term`.
fn share(term: &Term, value: &Term, x: Name) -> Term {
    if term.size < value.size {
        return term.clone();
    }
    let commutes =
        matches!(term.form, Add | Mul) || term.form == Sub && on(Bug::SharingCommutesMinus);
    let is_mirrored =
        commutes && term.form == value.form && term.parts.iter().rev().eq(&value.parts);
    if term == value || is_mirrored {
        return var(x);
    }
    let hides = |y: &Name| *y == x || value.mentions(*y) && !on(Bug::SharingIgnoresShadowing);
    term.map(|part, bound| match bound.iter().any(hides) {
        true => part.clone(),
        false => share(part, value, x),
    })
}

fn split(x: Name, y: Name, pair: &Term, body: &Term) -> Option<Term> {
    if let (Pair, _, [_, second]) = pair.view() {
        let clashes = |name| second.mentions(name) && !on(Bug::PairBindsInSequence);
        let (names, body) = rename(&[x, y], body, clashes);
        return Some(bind(&names, &pair.parts, body));
    }
    let (Pair, _, [first, second]) = body.view() else {
        return None;
    };
    let rebuilt = (first.form, second.form);
    let is_same =
        rebuilt == (Var(x), Var(y)) || rebuilt == (Var(y), Var(x)) && on(Bug::PairEtaIgnoresOrder);
    is_same.then(|| pair.clone())
}

/// Moves a binding out of the first part of `term`. A `Split` evaluates its pair, so it may leave
/// only a part that is sure to be evaluated.
fn float(term: &Term) -> Option<Term> {
    let (form, names, [value, body]) = term.parts.first()?.view() else {
        return None;
    };
    let captures = match (form, term.form) {
        (Let, Let) => on(Bug::FloatedLetCaptures),
        (Let, App | Split | Rec | If | Add | Sub | Mul | Sign | Succ(_)) => false,
        (Split, App | Split | Rec) => on(Bug::FloatedSplitCaptures),
        (Split, Let) if on(Bug::SplitFloatsFromLet) => false,
        (Split, Succ(_)) if on(Bug::SplitFloatsFromSuccessor) => false,
        _ => return None,
    };
    let context = term.with_first(&num(0));
    let (names, body) = rename(names, body, |x| context.mentions(x) && !captures);
    Some(binder(form, &names, &[value, &term.with_first(&body)]))
}
