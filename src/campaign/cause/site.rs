//! Finding where another implementation goes wrong on a shrunk term, by asking it about related ones.

use serde::{Deserialize, Serialize};

use super::traits::{self, Binder, Node, Trait, head};
use super::{names, steps};
use crate::base::limits::Limits;
use crate::campaign::verdict::{Failure, FailureKind};
use crate::eval::outcome::Rule;
use crate::generate::shrink::binders::abstracted;
use crate::generate::shrink::parts::Maker;
use crate::query::answer::Status;
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query};
use crate::term::{Kind, Term};

/// The most nodes in a term that is traced, and the most steps that are followed.
const LARGEST: u64 = 500;
const MOST_STEPS: usize = 63;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Site {
    /// It is right once the variables are renamed; or just those of a `let` that shadow another.
    Names(Option<Binder>),
    /// It is wrong before a step of this rule, and right after it.
    Rule(Rule),
    /// The same, for a constant or an operator of PCF.
    Primitive(Node),
    /// The same, but it is right on the redex alone, without this construct around it.
    Inside(Node),
    /// It runs out of fuel with a loop as this operand, and is right with a value there. The last
    /// construct is the one that should have left the loop alone.
    Forcing(Node, u8, Node),
    /// Its value, with this construct outermost, still has a step to take.
    StopsEarly(Node),
    /// Its normal form has a redex of this rule.
    Leaves(Rule),
    /// It is wrong on our result too, and on this part of that.
    Result(Node),
    /// It reduces what this part of the rule's side condition holds up.
    Ignores(Rule, usize),
    /// It is wrong on each reduct that was tried.
    LongRun,
    /// The same, in a run that we do not finish.
    EndlessRun,
}

/// Whether the other side fails on a term in place of the query's; none if there is no telling.
pub type Fails<'a> = &'a mut dyn FnMut(AnyTerm) -> Option<bool>;

/// The site of `failure`, whose request is `query`. There is none if some answer is missing.
pub fn find(failure: &Failure, query: &Query, fails: Fails) -> Option<Site> {
    match query.op() {
        _ if failure.size > LARGEST => None,
        Op::Equal => None,
        _ if let Some(site) = names::at_fault(&query.term, fails) => Some(site),
        Op::Eval | Op::Normalize => {
            unfinished(failure, query).or_else(|| in_reduction(failure, query, fails))
        }
        Op::Type | Op::Compile => None,
    }
}

fn unfinished(failure: &Failure, query: &Query) -> Option<Site> {
    let answer = failure.actual.as_ref()?.answer(query, &Limits::DEFAULT).ok()?;
    let value @ AnyTerm::Linear(given) = answer.value()? else { return None };
    Some(match (given.size() <= LARGEST).then(|| steps::next(query, value))??.rule {
        Site::Rule(rule) if query.op() == Op::Normalize => Site::Leaves(rule),
        _ => Site::StopsEarly(head(given)),
    })
}

/// Looks for a step of our own run before which the other side fails, and after which it is right.
fn in_reduction(failure: &Failure, query: &Query, fails: Fails) -> Option<Site> {
    // Whether two counts agree where the fuel ends is a matter of chance.
    let is_endless = failure.expected.status == Status::OutOfFuel;
    if is_endless && failure.kind == FailureKind::WrongSteps {
        return Some(Site::EndlessRun);
    }
    let steps = Vec::from_iter(steps::of(query).take(MOST_STEPS));
    let after = |taken: usize| taken.checked_sub(1).map_or(&query.term, |last| &steps[last].reduct);
    // It is wrong after `wrong` steps. The search for a right answer doubles, then halves.
    let (mut wrong, mut right) = (0, None);
    while wrong + 1 != right.unwrap_or(steps.len() + 1) {
        let next = right.map_or((2 * wrong + 1).min(steps.len()), |it| wrong.midpoint(it));
        if fails(after(next).clone())? { wrong = next } else { right = Some(next) }
    }
    match (steps.get(wrong), after(wrong)) {
        (Some(step), AnyTerm::Linear(whole)) => {
            Some(in_redex(step.redex.as_ref()?, whole, failure, fails).unwrap_or(step.rule))
        }
        (Some(step), _) => Some(step.rule),
        (None, _) if is_endless => Some(Site::EndlessRun),
        (None, last) if steps::next(query, last).is_some() => Some(Site::LongRun),
        (None, AnyTerm::Linear(result)) => in_result(result, failure, fails),
        (None, result) => Some(Site::Result(traits::nodes(result, &[])[0].0)),
    }
}

/// A better site than its rule, for the `redex` that the other side gets wrong in `whole`.
fn in_redex(redex: &Term, whole: &Term, failure: &Failure, fails: Fails) -> Option<Site> {
    // A numeral that is misread spoils the step that uses it up.
    let largest = redex.subterms().filter_map(Term::as_numeral).max().map(Term::numeral);
    if largest.is_some_and(|it| fails(it.into()) == Some(true)) {
        Some(Site::Result(Node::Num))
    } else if redex != whole && fails(abstracted(redex).into()) == Some(false) {
        Some(Site::Inside(head(whole)))
    } else if let Kind::Let(x, y, pair, body) = redex.kind()
        && let Kind::Pair(t, u) = pair.kind()
        && let function = Term::lam(x.clone(), Term::lam(y.clone(), body.clone()))
        && !failure.ran_out()
        && fails(abstracted(&Term::app(Term::app(function, t.clone()), u.clone())).into())?
    {
        // It fails with no `let` too, so the fault is in the substitution that the two rules share.
        Some(Site::Rule(Rule::Beta))
    } else {
        forced(redex, failure, fails)
    }
}

/// For a term that has no step to take, and that is wrong all the same.
fn in_result(result: &Term, failure: &Failure, fails: Fails) -> Option<Site> {
    let mut parts = Vec::from_iter(result.subterms().skip(1));
    parts.sort_by_key(|part| part.size());
    let is_wrong = |part: &&Term| fails(abstracted(part).into()) == Some(true);
    let part = parts.into_iter().find(is_wrong).unwrap_or(result);
    if let (Op::Normalize, Some(Trait::Blocked(rule, condition))) =
        (failure.request.op, traits::blocked(&abstracted(part)).next())
    {
        return Some(Site::Ignores(rule, condition));
    }
    // A constructor around a part may be needed only to keep that from being evaluated.
    let is_data = |it: &Term| matches!(head(it), Node::Pair | Node::S | Node::Num | Node::Var);
    let inner = || part.subterms().find(|it| !is_data(it)).unwrap_or(part);
    forced(part, failure, fails).or_else(|| Some(Site::Result(head(inner()))))
}

fn forced(term: &Term, failure: &Failure, fails: Fails) -> Option<Site> {
    let is_lambda = |path: &[u8]| matches!(term.at(path).map(Term::kind), Some(Kind::Lam(..)));
    let may_force = failure.ran_out() && term.reach() == 0;
    let mut loops = may_force.then(|| traits::loops(term, failure.request.strategy))?;
    // A loop inside a function is reached by applying that.
    loops.retain(|path| !(0..path.len()).any(|depth| is_lambda(&path[..depth])));
    let (&operand, parent) = loops.first()?.split_last()?;
    let maker = Maker::of(term);
    let tamed = loops.iter().try_fold(term.clone(), |tamed, path| {
        let part = term.at(path).filter(|part| part.reach() == 0)?;
        let value = maker.make(term.subterms().position(|it| std::ptr::eq(it, part))?);
        tamed.edit_at(path, |_| value)
    });
    let is_wrong_anyway = tamed.and_then(|it| fails(it.into())) == Some(true);
    (!is_wrong_anyway).then_some(Site::Forcing(head(term.at(parent)?), operand, head(term)))
}
