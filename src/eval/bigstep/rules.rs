//! The rules for `t ⇓ V` (`spec/evaluation.md`), with one match arm for each.

use super::observer::Inference as Rule;
use super::substitution::substitute;
use crate::eval::options::Strategy;
use crate::eval::outcome::Halt;
use crate::term::build::{app, iter, min, pair, rec, succ};
use crate::term::{Kind, Term, View};

/// Proves, with `eval`, the premises but the last of the rule for `term`. Gives the rule and the
/// term of its last premise, whose value is the conclusion's too. Val has none, and gives `term`.
pub fn rule_for(
    term: &Term,
    strategy: Strategy,
    mut eval: impl FnMut(&Term) -> Result<Term, Halt>,
) -> Result<(Rule, Term), Halt> {
    use Kind::{App, Free, Iter, Lam, Let, Min, Pair, Rec, Succ, Var, Zero};
    let by_name = strategy != Strategy::Cbv;
    Ok(match term.kind() {
        Zero | Succ(..) | Lam(..) | Pair(..) => (Rule::Val, term.clone()),
        App(s, t) if by_name => (Rule::App, substitute(&body(eval(s)?)?, &[t])),
        App(s, t) => (Rule::AppV, substitute(&body(eval(s)?)?, &[&eval(t)?])),
        Let(_, _, t, u) => match components(eval(t)?)? {
            (t1, t2) if by_name => (Rule::Let, substitute(u, &[&t1, &t2])),
            (t1, t2) => (Rule::LetV, substitute(u, &[&eval(&t1)?, &eval(&t2)?])),
        },
        Rec(t, u, v, w) => {
            let (t1, t2) = components(eval(t)?)?;
            match eval(&t1)?.view() {
                View::Zero => (Rule::Rec1, u.clone()),
                View::S(t) => (Rule::Rec2, app(v, rec(app(w, pair(t, t2)), u, v, w))),
                _ => return Err(Halt::Stuck),
            }
        }
        Iter(t, u, v) => match eval(t)?.view() {
            View::Zero => (Rule::Iter1, u.clone()),
            View::S(t) => (Rule::Iter2, app(v, iter(t, u, v))),
            _ => return Err(Halt::Stuck),
        },
        Min(t, u, f) => match eval(t)?.view() {
            View::Zero => (Rule::Min1, u.clone()),
            View::S(_) => (Rule::Min2, min(app(f, succ(u)), succ(u), f)),
            _ => return Err(Halt::Stuck),
        },
        Var(_) | Free(_) => return Err(Halt::Stuck),
    })
}

/// The `u` of a value that must be `\x. u`.
fn body(value: Term) -> Result<Term, Halt> {
    let Kind::Lam(_, u) = value.kind() else { return Err(Halt::Stuck) };
    Ok(u.clone())
}

/// The parts of a value that must be `<t1, t2>`.
fn components(value: Term) -> Result<(Term, Term), Halt> {
    let Kind::Pair(t1, t2) = value.kind() else { return Err(Halt::Stuck) };
    Ok((t1.clone(), t2.clone()))
}
