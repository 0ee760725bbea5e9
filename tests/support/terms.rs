//! Walking and listing terms, with documented items alone.

use lrec::build::{app, lam, var};
use lrec::{Term, View};

/// The operands of `term`, left to right. A binder's body is opened.
pub fn parts(term: &Term) -> Vec<Term> {
    match term.view() {
        View::Var(_) | View::Zero => vec![],
        View::S(t) => vec![t],
        View::Lam(binder) => vec![binder.open().1],
        View::Let(t, binder) => vec![t.clone(), binder.open().1],
        View::App(t, u) | View::Pair(t, u) => vec![t.clone(), u.clone()],
        View::Iter(t, u, v) | View::Min(t, u, v) => [t, u, v].map(Term::clone).into(),
        View::Rec(t, u, v, w) => [t, u, v, w].map(Term::clone).into(),
        other => panic!("a new construct: {other:?}"),
    }
}

/// Whether `holds` is true of `term` or of any term within it.
pub fn has_subterm(term: &Term, holds: &impl Fn(View) -> bool) -> bool {
    holds(term.view()) || parts(term).iter().any(|part| has_subterm(part, holds))
}

/// Every pure lambda term with that many applications that uses each of `names` once.
pub fn lambda_terms(applications: usize, names: &[&str]) -> Vec<Term> {
    // A term has one more variable than applications.
    let mut terms = match names {
        [x] if applications == 0 => return vec![var(x).unwrap()],
        _ if names.len() > applications + 1 => return Vec::new(),
        _ => {
            let x = ["a", "b", "c", "d", "e", "f", "g"].into_iter().find(|x| !names.contains(x));
            let bodies = lambda_terms(applications, &[names, &[x.unwrap()]].concat());
            Vec::from_iter(bodies.iter().map(|body| lam(x.unwrap(), body).unwrap()))
        }
    };
    for left in 0..applications {
        for choice in 0..1 << names.len() {
            let side = |bit| {
                let chosen = names.iter().enumerate().filter(|(i, _)| choice >> i & 1 == bit);
                Vec::from_iter(chosen.map(|(_, name)| *name))
            };
            let arguments = lambda_terms(applications - 1 - left, &side(1));
            for function in lambda_terms(left, &side(0)) {
                terms.extend(arguments.iter().map(|argument| app(&function, argument)));
            }
        }
    }
    terms
}
