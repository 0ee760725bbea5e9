//! Uncurrying, beta and eta reduction, and hoisting out of functions.

use super::bindings::bind;
use crate::Language;
use crate::bugs::{Bug, on};
use crate::substitute::rename;
use crate::term::Form::{App, Fix, Lam, Let, Var};
use crate::term::{Name, Term, binder, call};

pub fn rewrite(language: Language, term: &Term) -> Option<Term> {
    match term.view() {
        (App, _, [function, arguments @ ..]) => match function.view() {
            (App, _, [head, first @ ..]) => Some(call(head, &[first, arguments].concat())),
            (Lam, parameters, [body]) => Some(beta(parameters, body, arguments)),
            _ => None,
        },
        (Fix, [name, parameters @ ..], [body]) if !recurs(body, *name) => {
            Some(binder(Lam, parameters, &[body]))
        }
        (Lam | Fix, outer, [body]) if body.form == Lam => {
            let mut names = [outer, &body.names].concat();
            if term.form == Lam && on(Bug::UncurryingMergesParameters) {
                names.dedup();
            }
            Some(binder(term.form, &names, &[&body.parts[0]]))
        }
        (Lam, &[x], [body]) if body.form == App => eta(language, x, body),
        (Lam | Fix, _, [body]) if body.form == Let && language == Language::Pcf => {
            hoist(term, body)
        }
        _ => None,
    }
}

fn recurs(body: &Term, name: Name) -> bool {
    if !on(Bug::RecursionMissedInClosure) || body.parts.is_empty() {
        return body.mentions(name);
    }
    body.mentions(name) && !body.is_function() && body.parts.iter().any(|part| recurs(part, name))
}

fn beta(parameters: &[Name], body: &Term, arguments: &[Term]) -> Term {
    let count = parameters.len().min(arguments.len());
    let (given, surplus) = arguments.split_at(count);
    let body = match &parameters[count..] {
        [] => body.clone(),
        missing => binder(Lam, missing, &[body]),
    };
    // The bindings are nested, so each is in scope in the arguments after its own.
    let later = if on(Bug::BetaBindsInSequence) { &[] } else { &given[1..] };
    let moved = if on(Bug::BetaCapturesSurplus) { &[] } else { surplus };
    let clashes = |x| later.iter().chain(moved).any(|argument| argument.mentions(x));
    let (names, body) = rename(&parameters[..count], &body, clashes);
    bind(&names, given, call(&body, surplus))
}

fn eta(language: Language, x: Name, body: &Term) -> Option<Term> {
    let [head, others @ .., last] = &body.parts[..] else {
        return None;
    };
    let function = call(head, others);
    let may_run_early =
        language == Language::Lrec || function.is_total() || on(Bug::EtaExposesCall);
    (last.form == Var(x) && !function.mentions(x) && may_run_early).then_some(function)
}

/// Moves a binding that does not depend on the parameters out of the function.
fn hoist(function: &Term, binding: &Term) -> Option<Term> {
    let (_, names, [value, body]) = binding.view() else {
        return None;
    };
    let mut varying = &function.names[..];
    if on(Bug::HoistChecksFirstParameter) {
        varying = &varying[..if function.form == Fix { 2 } else { 1 }];
    }
    let is_invariant = varying.iter().all(|x| !value.mentions(*x));
    if !is_invariant || !(value.is_total() || on(Bug::HoistSpeculatesCall)) {
        return None;
    }
    let (names, body) = rename(names, body, |x| function.names.contains(&x));
    Some(binder(Let, &names, &[value, &function.with_first(&body)]))
}
