//! Substitution, and the renaming that keeps it from capturing.

use crate::bugs::{Bug, on};
use crate::term::{Form, Name, Term, build, fresh, var};

pub fn substitute(term: &Term, name: Name, value: &Term) -> Term {
    if term.form == Form::Var(name) {
        return value.clone();
    }
    let Some((last, others)) = term.parts.split_last() else {
        return term.clone();
    };
    if !term.mentions(name) && !on(Bug::SubstitutionEntersFix) {
        return term.clone();
    }
    let (shadowing, renamed) = match term.view() {
        (Form::Fix, [_, parameters @ ..], _) if on(Bug::SubstitutionEntersFix) => {
            (parameters, &term.names[..])
        }
        (Form::Lam, names, _) if on(Bug::SubstitutionCaptures) => (names, &[][..]),
        (Form::Split, names, _) if on(Bug::SecondPatternNameCaptures) => (names, &names[..1]),
        (_, names, _) => (names, names),
    };
    let (names, last) = if shadowing.contains(&name) {
        (term.names.clone(), last.clone())
    } else {
        let clashes = |x| last.mentions(name) && value.mentions(x) && renamed.contains(&x);
        let (names, last) = rename(&term.names, last, clashes);
        (names, substitute(&last, name, value))
    };
    let others = others.iter().map(|part| substitute(part, name, value));
    build(term.form, names, others.chain([last]).collect())
}

/// Gives a fresh name to each of the binders of `body` that clashes.
pub fn rename(names: &[Name], body: &Term, clashes: impl Fn(Name) -> bool) -> (Vec<Name>, Term) {
    let (mut names, mut body) = (names.to_vec(), body.clone());
    // From the right, since the last of two equal names is the one that binds.
    for name in names.iter_mut().rev().filter(|name| clashes(**name)) {
        let new = fresh();
        body = substitute(&body, *name, &var(new));
        *name = new;
    }
    (names, body)
}
