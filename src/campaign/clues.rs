//! What tells bugs apart where no rule fires: a type checker's, a compiler's, a side condition's and
//! a lazy operand's. Each clue is a phrase that a report can show.

use std::collections::BTreeSet;

use super::ruling::Failure;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::eval::Evaluator;
use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::outcome::{Halt, Rule};
use crate::generate::FUEL;
use crate::normalize::{NormalizeOptions, normalize};
use crate::query::any_term::AnyTerm;
use crate::query::question::Op;
use crate::term::{Kind, Path, Term, Token};
use crate::typing::{infer::infer, linearity};

pub type Clues = BTreeSet<String>;

pub const LAMBDA: &str = "a lambda's variable";
pub const LET_FIRST: &str = "the first variable of a `let`";
pub const LET_SECOND: &str = "the second variable of a `let`";

/// For `type`, why we refuse the term. For `normalize`, the side conditions that hold its normal form.
/// For `compile`, the clauses of PCF's translation that it needs.
pub fn of_term(op: Op, term: &AnyTerm) -> Clues {
    match (op, term) {
        (Op::Type, AnyTerm::Linear(linear)) => match linearity::check(linear) {
            Ok(()) => infer(linear).err().iter().map(|it| demand(it.error.message())).collect(),
            Err(_) => nonlinear_binders(&term.tokens().0),
        },
        (Op::Normalize, AnyTerm::Linear(term)) => {
            let normal = normalize(term, &NormalizeOptions::default().fuel(FUEL)).result;
            normal.iter().flat_map(Term::subterms).flat_map(unmet_conditions).collect()
        }
        (Op::Compile, AnyTerm::Pcf(_)) => {
            use Token::{Cond, Fix, IsZero, Pred, Succ};
            let tokens = term.tokens().0;
            let constants =
                tokens.iter().filter(|it| matches!(it, Succ | Pred | IsZero | Cond | Fix));
            let clauses =
                constants.map(|it| format!("`{}`", it.name())).chain(nonlinear_binders(&tokens));
            clauses.map(|what| format!("compiling {what}")).collect()
        }
        _ => Clues::new(),
    }
}

/// Those of its term. If the other side ran out of fuel in an evaluation, the places where the term
/// has a loop, since that is what it should have left alone.
pub fn of_failure(failure: &Failure) -> Clues {
    let (op, tokens) = (failure.request.op, &failure.request.tokens);
    if op == Op::Eval && !failure.ran_out() {
        return Clues::new();
    }
    let term = match failure.request.calculus {
        Calculus::Pcf => AnyTerm::from_pcf_tokens(tokens, &Limits::DEFAULT),
        _ => Term::from_tokens(tokens, &Limits::DEFAULT).map(AnyTerm::Linear),
    };
    match (op, term) {
        (Op::Eval, Ok(AnyTerm::Linear(term))) => {
            loops(&term, failure.request.strategy).into_iter().map(|it| it.1).collect()
        }
        (_, term) => term.map(|term| of_term(op, &term)).unwrap_or_default(),
    }
}

/// Each operand that runs on for long in a construct that does not: its position, and its place in words.
pub fn loops(term: &Term, strategy: Strategy) -> Vec<(Path, String)> {
    const LARGEST: u64 = 500;
    // Sharing changes no term's divergence.
    let strategy = if strategy == Strategy::Need { Strategy::Cbn } else { strategy };
    let options = Options::default().strategy(strategy).goal(Goal::Whnf).fuel(100);
    let runs_on = |part: &Term| {
        Evaluator::Machine
            .evaluate(part, &options)
            .is_ok_and(|it| it.result == Err(Halt::OutOfFuel))
    };
    let mut pending = Vec::from_iter((term.size() <= LARGEST).then_some((term, Path::new())));
    let mut found = Vec::new();
    while let Some((whole, path)) = pending.pop() {
        for (place, part) in (0..).zip(whole.children()) {
            let path = [path.as_slice(), &[place]].concat();
            if runs_on(part) {
                found.push((path, format!("operand {} of `{}`", place + 1, head(whole))));
            } else {
                pending.push((part, path));
            }
        }
    }
    found
}

/// The construct at the root of `term`, as tokens spell it.
pub fn head(term: &Term) -> &'static str {
    term.tokens().0[0].name()
}

/// Of a type error's message, the words that say what has the wrong type.
fn demand(message: &str) -> String {
    let after_kind = message.split_once(": ").map_or(message, |it| it.1);
    let role = after_kind.split(" must ").next().unwrap_or_default();
    let cycle = if message.contains("occurs check") { " (occurs check)" } else { "" };
    format!("{role}{cycle}")
}

/// Each sort of binder that is not used exactly once in the term that `tokens` spell.
fn nonlinear_binders(tokens: &[Token]) -> Clues {
    // Each binder's sort and uses; those in scope; and for each subterm that is still to come, the
    // size of the scope around it and the binders that it adds.
    let (mut binders, mut scope) = (Vec::<(&str, u64)>::new(), Vec::new());
    let mut awaited: Vec<(usize, &[&str])> = vec![(0, &[])];
    for token in tokens {
        let Some((outer, added)) = awaited.pop() else { break };
        scope.truncate(outer);
        for sort in added {
            scope.push(binders.len());
            binders.push((sort, 0));
        }
        let parts: &[&[&str]] = match token {
            Token::Lam => &[&[LAMBDA]],
            Token::Let => &[&[], &[LET_FIRST, LET_SECOND]],
            Token::S => &[&[]],
            Token::App | Token::Pair => &[&[], &[]],
            Token::Iter | Token::Min => &[&[], &[], &[]],
            Token::Rec => &[&[], &[], &[], &[]],
            _ => &[],
        };
        awaited.extend(parts.iter().rev().map(|&added| (scope.len(), added)));
        if let Token::Var(index) = token {
            binders[scope[scope.len() - 1 - *index as usize]].1 += 1;
        }
    }
    let fault = |&(sort, uses): &_| match uses {
        0 => Some(format!("{sort} that is never used")),
        1 => None,
        _ => Some(format!("{sort} that is used twice")),
    };
    binders.iter().filter_map(fault).collect()
}

/// If `term` has the shape of a redex, each part that its rule needs closed and that is open.
fn unmet_conditions(term: &Term) -> Vec<String> {
    let counts = |count: &Term| match count.kind() {
        Kind::Zero => Some(false),
        Kind::Succ(..) => Some(true),
        _ => None,
    };
    let redex = || match term.kind() {
        Kind::App(t, v) if matches!(t.kind(), Kind::Lam(..)) => {
            Some((Rule::Beta, vec![("argument", v)]))
        }
        Kind::Let(_, _, pair, _) if let Kind::Pair(t, u) = pair.kind() => {
            Some((Rule::Let, vec![("first component", t), ("second component", u)]))
        }
        Kind::Rec(pair, _, v, w) if let Kind::Pair(t, second) = pair.kind() => {
            Some(if counts(t)? {
                (Rule::RecS, vec![("`v`", v), ("`w`", w)])
            } else {
                (Rule::Rec0, vec![("`t'`", second), ("`v`", v), ("`w`", w)])
            })
        }
        Kind::Iter(t, _, v) => {
            Some((if counts(t)? { Rule::IterS } else { Rule::Iter0 }, vec![("`v`", v)]))
        }
        Kind::Min(t, u, f) => Some(if counts(t)? {
            (Rule::MinS, vec![("`t`", t), ("`u`", u), ("`f`", f)])
        } else {
            (Rule::Min0, vec![("`f`", f)])
        }),
        _ => None,
    };
    let Some((rule, parts)) = redex() else { return Vec::new() };
    let open = parts.into_iter().filter(|(_, part)| !part.is_closed());
    open.map(|(name, _)| format!("the condition that {rule}'s {name} is closed")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::parser::builtin;

    #[test]
    fn each_binder_is_blamed_for_its_own_uses() {
        use Token::{App, Lam, Let, Pair, Var};
        let blamed = |tokens: &[Token]| Vec::from_iter(nonlinear_binders(tokens));
        assert_eq!(blamed(&[Lam, Let, Var(0), App, Var(1), Var(0)]), [""; 0]);
        assert_eq!(
            blamed(&[Lam, Let, Var(0), Pair, Lam, Var(0), App, Var(1), Var(1)]),
            [format!("{LET_FIRST} that is used twice"), format!("{LET_SECOND} that is never used")]
        );
        let unused = [format!("{LAMBDA} that is never used")];
        assert_eq!(blamed(&[Lam, Pair, Lam, Token::Num(0), Var(0)]), unused);
    }

    #[test]
    fn sibling_faults_have_different_clues() {
        let clues = |op, text| of_term(op, &builtin(text, Calculus::Lrec).into());
        let blocked =
            [r"\x. rec <0, 0> 0 x I", r"\x. rec <0, 0> 0 I x", r"\x. rec <1, 0> 0 x I", "0"];
        let refused = [r"\x. 0", r"\x. <x, x>", "S I", "0 0", "0"];
        assert_eq!(BTreeSet::from(blocked.map(|it| clues(Op::Normalize, it))).len(), 4);
        assert_eq!(BTreeSet::from(refused.map(|it| clues(Op::Type, it))).len(), 5);
        assert_eq!(clues(Op::Type, "S I"), clues(Op::Type, "S <0, 0>"));
        let loops = |text| {
            loops(&builtin(text, Calculus::Lrec), Strategy::Cbn)
                .into_iter()
                .map(|it| it.1)
                .collect::<Vec<_>>()
        };
        assert_eq!(loops("rec <0, fix[Nat] I> 0 I I"), ["operand 2 of `pair`"]);
        assert_eq!(loops("rec <0, 0> 0 (fix[Nat -o Nat] I) I"), ["operand 3 of `rec`"]);
    }
}
