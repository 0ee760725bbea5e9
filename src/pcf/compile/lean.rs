//! The terms of the lean encoding. Those that depend on no type are in `lean.lrec`.

use super::paper::{PRELUDE, conditional};
use crate::base::calculus::Calculus;
use crate::pcf::expr::parameters;
use crate::syntax::parser::{Definitions, builtin_file};
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::Type;

/// The largest number that `minus` leaves to `skip`.
pub const SMALL: u64 = 32;

/// A definition of `lean.lrec`.
pub fn named(name: &str) -> Term {
    thread_local! {
        static TERMS: Definitions =
            builtin_file(include_str!("lean.lrec"), Calculus::Lrec, Definitions::new()).definitions;
    }
    TERMS.with(|terms| terms[name].clone())
}

/// `t - k` for a numeral `k`, which spares the copies of `t` that `minus` makes.
pub fn minus_small(t: Term, k: u64) -> Term {
    match k {
        1 => Term::app(named("pred"), t),
        _ => Term::app(Term::app(named("skip"), t), Term::numeral(k)),
    }
}

/// `rec <0, t make[A1] ... make[An]> u I I`: one step drops `t`, unevaluated, and leaves `u`.
pub fn discard(of: &Type, t: Term, u: Term) -> Term {
    let number = parameters(of).map(|a| PRELUDE.make(a)).fold(t, Term::app);
    Term::rec(Term::pair(Term::zero(), number), u, Prelude::identity(), Prelude::identity())
}

/// `\t u v. rec <t, 0> u (\x. drop[A] x v) I`.
pub fn cond(of: &Type) -> Term {
    conditional(discard(of, Term::var(0), Term::var(1)))
}

/// `\x. rec <2, 0> <make[A], make[A]> (\y. let <z, w> = y in drop[A] z <w, x>) I`.
pub fn dup(of: &Type) -> Term {
    let shifted = discard(of, Term::var(1), Term::pair(Term::var(0), Term::var(3)));
    let step = Term::lam("y".into(), Term::let_pair("z".into(), "w".into(), Term::var(0), shifted));
    let blank = PRELUDE.make(of);
    Term::lam("x".into(), PRELUDE.iter(Term::numeral(2), Term::pair(blank.clone(), blank), step))
}
