//! The terms of the paper's table "PCF compilation into L-rec".

use crate::base::calculus::Calculus;
use crate::syntax::parser::{Definitions, builtin_file};
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::Type;

pub const PRELUDE: Prelude = Prelude(Calculus::Lrec);

/// Unlike the prelude's `pred` and `iszero`, these copy with `dup`.
const CONSTANTS: &str = r"
def succ = \n. rec <n, 0> 1 (\x. S x) I;
def pred = \n. fst (rec <n, 0> <0, 0> (\x. let <t, u> = dup[Nat] (snd x) in <t, S u>) I);
def iszero = \n. fst (rec <n, 0> <0, 1> (\x. dup[Nat] (snd x)) I);
";

/// `succ`, `pred` or `iszero`.
pub fn named(name: &str) -> Term {
    thread_local! {
        static TERMS: Definitions =
            builtin_file(CONSTANTS, Calculus::Lrec, Definitions::new()).definitions;
    }
    TERMS.with(|terms| terms[name].clone())
}

/// `\t u v. rec <t, 0> u (\x. rec <0, 0> I (erase[A] x) I v) I`.
pub fn cond(of: &Type) -> Term {
    let (x, v) = (Term::var(0), Term::var(1));
    conditional(Term::app(never_running(PRELUDE.erase(of, x)), v))
}

/// `\t u v. rec <t, 0> u (\x. otherwise) I`.
pub fn conditional(otherwise: Term) -> Term {
    let (t, u) = (Term::var(2), Term::var(1));
    let body = PRELUDE.iter(t, u, Term::lam("x".into(), otherwise));
    ["t", "u", "v"].into_iter().rfold(body, |body, name| Term::lam(name.into(), body))
}

/// The body of a lambda whose variable `x : A` is not used by `t : B`:
/// `rec <0, 0> I (\y. erase[A] (erase[B -o B] y x)) I t`.
pub fn discard(a: &Type, b: &Type, t: Term) -> Term {
    let (y, x) = (Term::var(0), Term::var(1));
    let y_erased = PRELUDE.erase(&Type::lolli(b.clone(), b.clone()), y);
    let both_erased = PRELUDE.erase(a, Term::app(y_erased, x));
    Term::app(never_running(Term::lam("y".into(), both_erased)), t)
}

/// `rec <0, 0> I function I`, which is the identity.
fn never_running(function: Term) -> Term {
    PRELUDE.iter(Term::zero(), Prelude::identity(), function)
}
