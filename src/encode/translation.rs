//! Replacing each `iter`, `rec` and `min` that the target calculus lacks.

use std::collections::HashMap;

use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::base::stack::grow;
use crate::syntax::parser::builtin;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Term};
use crate::typing::fault::Fault;

/// `min` in L-rec. The paper's M gives a successor for each failed test, so it has a value even
/// where the search never ends. This recursor builds a function, which must be run to its end.
/// `rec <0, a> t I I` is `t`, with `a` dropped unevaluated.
const MIN_IN_LREC: &str = r"
    \t u f. let <u1, u2> = dup[Nat] u in
            rec <t, u1> I (\k n. k (S n))
                (\p. let <a, b> = p in
                     rec <0, a> (let <y, z> = dup[Nat] (S b) in <f y, z>) I I)
                u2";

/// `rec` in L-mu: `min` counts the rounds, then `iter` runs them. The prelude's `fst` and `pred`
/// would evaluate parts of the counter that `rec` leaves alone, so these are lazy.
const REC_IN_LMU: &str = r"
    def first = \p. let <a, b> = p in iter 0 a (erase[Nat] b);
    def second = \p. let <a, b> = p in iter 0 b (erase[Nat] a);
    def before = \n. first (iter n <0, 0> (\p. let <a, b> = dup[Nat] (second p) in <a, S b>));
    \p u v w. let <p1, p2> = dup[Nat * Nat] p in
              iter (min (first p1) 0
                        (\n. first (iter n p2 (\q. let <a, b> = q in w <before a, b>))))
                   u v";

thread_local! {
    static MIN: Term = builtin(MIN_IN_LREC, Calculus::Lrec);
    static REC: Term = builtin(REC_IN_LMU, Calculus::Lmu);
}

/// Translates `term` into the calculus `to`.
pub fn translate(term: &Term, to: Calculus, limits: &Limits) -> Result<Term, Fault> {
    if to == Calculus::Pcf {
        let error = Error::new(ErrorKind::Usage, "there is no translation into pcf");
        return Err(error.with_help("the targets are l, lrec and lmu").into());
    }
    limits.check(Limit::Output, term.size())?;
    if to == Calculus::L
        && let Some(subterm) = term.subterms().find(|subterm| is_unbounded(subterm))
    {
        return Err(beyond_l(subterm));
    }
    // Sharing is kept, so the result is measured before it has taken the room that it would print in.
    let result = Translator { to, done: HashMap::new() }.translate(term);
    limits.check(Limit::Output, result.size())?;
    Ok(result)
}

/// Whether the translation of `term` into `to` may diverge by name where `term` does not.
pub fn may_lose_termination(term: &Term, to: Calculus) -> bool {
    to == Calculus::Lmu
        && term.subterms().any(|t| matches!(t.kind(), Kind::Rec(..)) && is_unbounded(t))
}

fn is_unbounded(term: &Term) -> bool {
    match term.kind() {
        Kind::Rec(..) => Prelude::as_iteration(term).is_none(),
        Kind::Min(..) => true,
        Kind::Var(_) | Kind::Free(_) | Kind::Lam(..) | Kind::App(..) | Kind::Iter(..) => false,
        Kind::Pair(..) | Kind::Let(..) | Kind::Zero | Kind::Succ(..) => false,
    }
}

#[cold]
fn beyond_l(subterm: &Term) -> Fault {
    let keyword = subterm.kind().keyword().unwrap_or_default();
    let message =
        format!("an unbounded `{keyword}` has no translation into l, where every program ends");
    let help = "only `iter t u v` and its encoding `rec <t, 0> u v I` have one";
    Fault::in_subterm(ErrorKind::Calculus, message, subterm).with_help(help)
}

struct Translator {
    to: Calculus,
    /// The translations of closed subterms, by address. Only those are shared in a linear term.
    done: HashMap<usize, Term>,
}

impl Translator {
    fn translate(&mut self, term: &Term) -> Term {
        const WORTH_SHARING: u64 = 8;
        if !term.is_closed() || term.size() < WORTH_SHARING {
            return grow(|| self.rule(term));
        }
        if let Some(known) = self.done.get(&term.address()) {
            return known.clone();
        }
        let result = grow(|| self.rule(term));
        self.done.insert(term.address(), result.clone());
        result
    }

    fn rule(&mut self, term: &Term) -> Term {
        use Kind::{App, Free, Iter, Lam, Let, Min, Pair, Rec, Succ, Var, Zero};
        let to_lrec = self.to == Calculus::Lrec;
        match term.kind() {
            Iter(t, u, v) if to_lrec => self.iterator(t, u, v),
            Min(..) if to_lrec => self.apply(MIN.with(Term::clone), term),
            Rec(..) if !to_lrec => match Prelude::as_iteration(term) {
                Some([t, u, v]) => self.iterator(t, u, v),
                None => self.apply(REC.with(Term::clone), term),
            },
            Var(_) | Free(_) | Zero => term.clone(),
            Lam(..) | App(..) | Pair(..) | Let(..) | Succ(..) | Rec(..) | Iter(..) | Min(..) => {
                term.map_children(|child, _| self.translate(child))
            }
        }
    }

    fn iterator(&mut self, t: &Term, u: &Term, v: &Term) -> Term {
        Prelude(self.to).iter(self.translate(t), self.translate(u), self.translate(v))
    }

    /// Applies `combinator` to the translated operands of `term`.
    fn apply(&mut self, combinator: Term, term: &Term) -> Term {
        term.children().map(|operand| self.translate(operand)).fold(combinator, Term::app)
    }
}
