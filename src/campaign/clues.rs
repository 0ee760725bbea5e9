//! What tells bugs apart where no rule fires: a type checker's, and a side condition's.

use std::collections::BTreeSet;

use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::eval::outcome::Rule;
use crate::generate::FUEL;
use crate::normalize::{NormalizeOptions, normalize};
use crate::oracle::request::Request;
use crate::query::question::Op;
use crate::term::{Kind, Term};
use crate::typing::{infer::infer, linearity};

pub type Clues = BTreeSet<String>;

/// For `type`, why we refuse the term. For `normalize`, the side conditions that hold its normal form.
pub fn of_term(op: Op, term: &Term) -> Clues {
    match op {
        Op::Type => {
            let fault = linearity::check(term).and_then(|()| infer(term)).err();
            fault.iter().map(|fault| cause(fault.error.message())).collect()
        }
        Op::Normalize => {
            let normal = normalize(term, &NormalizeOptions::default().fuel(FUEL)).result;
            normal.iter().flat_map(Term::subterms).flat_map(unmet_conditions).collect()
        }
        Op::Eval | Op::Equal | Op::Compile => Clues::new(),
    }
}

pub fn of_request(request: &Request) -> Clues {
    let has_clues =
        matches!(request.op, Op::Type | Op::Normalize) && request.calculus != Calculus::Pcf;
    let term = has_clues.then(|| Term::from_tokens(&request.tokens, &Limits::DEFAULT).ok());
    term.flatten().map(|term| of_term(request.op, &term)).unwrap_or_default()
}

/// A refusal's words, without the names and types that it quotes.
fn cause(message: &str) -> String {
    message.split('`').step_by(2).collect()
}

/// If `term` has the shape of a redex, each part that its rule needs closed and that is open.
fn unmet_conditions(term: &Term) -> Vec<String> {
    let counts = |count: &Term| match count.kind() {
        Kind::Zero => Some(false),
        Kind::Succ(..) => Some(true),
        _ => None,
    };
    let redex = || match term.kind() {
        Kind::App(t, v) if matches!(t.kind(), Kind::Lam(..)) => Some((Rule::Beta, vec![v])),
        Kind::Let(_, _, pair, _) if let Kind::Pair(t, u) = pair.kind() => {
            Some((Rule::Let, vec![t, u]))
        }
        Kind::Rec(pair, _, v, w) if let Kind::Pair(t, second) = pair.kind() => {
            Some(if counts(t)? {
                (Rule::RecS, vec![v, w])
            } else {
                (Rule::Rec0, vec![second, v, w])
            })
        }
        Kind::Iter(t, _, v) => Some((if counts(t)? { Rule::IterS } else { Rule::Iter0 }, vec![v])),
        Kind::Min(t, u, f) => {
            Some(if counts(t)? { (Rule::MinS, vec![t, u, f]) } else { (Rule::Min0, vec![f]) })
        }
        _ => None,
    };
    let Some((rule, parts)) = redex() else { return Vec::new() };
    let open = parts.into_iter().enumerate().filter(|(_, part)| !part.is_closed());
    open.map(|(position, _)| format!("{rule}/{position}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::parser::builtin;

    #[test]
    fn sibling_faults_have_different_clues() {
        let clues = |op, text| of_term(op, &builtin(text, Calculus::Lrec));
        let blocked =
            [r"\x. rec <0, 0> 0 x I", r"\x. rec <0, 0> 0 I x", r"\x. rec <1, 0> 0 x I", "0"];
        let refused = [r"\x. 0", r"\x. <x, x>", "S I", "0 0", "0"];
        assert_eq!(BTreeSet::from(blocked.map(|it| clues(Op::Normalize, it))).len(), 4);
        assert_eq!(BTreeSet::from(refused.map(|it| clues(Op::Type, it))).len(), 5);
        assert_eq!(clues(Op::Type, "S I"), clues(Op::Type, "S <0, 0>"));
    }
}
