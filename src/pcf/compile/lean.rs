//! The terms of the lean encoding. Those that depend on no type are in `lean.lrec`.
//!
//! A recursor hands a number's predecessor only to its next counter, never to its result. So `pred`
//! must rebuild its argument, and `n` uses of it would cost `n` passes. That is why `minus` halves
//! both operands until `n` is small.
//!
//! # Why it keeps PCF's meaning
//!
//! In L-rec, `S t` is a value even if `t` diverges, and PCF has no such number. So relate closed terms
//! of PCF and L-rec by type. At `Nat`, both have no value, or one evaluates to `n` and the other
//! reduces to `n`. At `A -> B`, they take related arguments to related results. Then each `t` is
//! related to its translation `⟨t⟩`, by induction on `t`:
//!
//! - `COPY[A] u` reduces to `<u, u>` and `drop[A] u v` to `v`, for any closed `u`, and neither
//!   evaluates `u`. So `⟨\x. t⟩ u` reduces to `⟨t⟩` with `u` for every `x`, as in PCF. Reduction keeps
//!   the relation, by confluence and standardisation.
//! - Each operation on numbers brings every operand to `0` or `S _` before it gives either itself. A
//!   recursor does that to its counter, and `after` does it to an operand that is otherwise only
//!   passed on. So if an operand has no value, the result has none. A related operand that has a value
//!   reduces to a numeral, which is why `succ` may stop at the first constructor.
//! - On numerals, each computes its function. For `minus`: `lower` and `skip` are truncated
//!   subtraction, and `level` turns one truncated subtraction into another, so any number of levels is
//!   right. In `halving`, let `b` be 1 for odd `n` and 0 otherwise. Then `m - n = (m + b) - (n + b)`,
//!   where `n + b` is even, so the difference is twice that of the halves, plus the last bit of `m + b`.
//! - `cond` evaluates its test, then one branch. `fix[A] f` unfolds as `fix f` does, and a value on
//!   either side needs only finitely many unfoldings.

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
