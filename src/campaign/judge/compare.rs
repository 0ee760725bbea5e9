//! Whether an answer is the expected one.

use super::fuel::effort;
use crate::base::limits::Limits;
use crate::campaign::settings::Compare;
use crate::campaign::verdict::{Detail, Doubt, FailureKind, Symptom};
use crate::eval::options::Strategy;
use crate::pcf::Encoding;
use crate::query::answer::{Answer, Content, Status};
use crate::query::any_term::AnyTerm;
use crate::query::method::Method;
use crate::query::question::{Op, Query, Question};
use crate::query::reader::Reader;
use crate::typing::infer::Typing;
use crate::typing::types::Type;

/// The reduction that one comparison modulo reduction may do.
const EQUALITY_FUEL: u64 = 200_000;

/// No checker needs much room to refuse a term of this many nodes.
const TINY: usize = 15;

/// What is wrong with an answer; or else why it is not known to be right, if it is not.
pub type Judged = Result<Option<Doubt>, Symptom>;

fn wrong(kind: FailureKind, message: impl Into<String>) -> Judged {
    Err(Symptom::new(kind, message))
}

/// Judges `actual`, whose fuel was fair, at `level`.
pub fn judge(
    query: &Query,
    expected: &Answer,
    actual: &Answer,
    level: Compare,
    limits: &Limits,
) -> Judged {
    let op = query.op();
    match (op, expected.status, actual.status, actual.value()) {
        (Op::Type, Status::IllTyped, Status::TooLarge, _)
            if query.term.tokens().0.len() <= TINY =>
        {
            return Ok(Some(Doubt::SmallTermTooLarge));
        }
        (.., Status::TooLarge, _) => return Ok(Some(Doubt::AnswerTooLarge)),
        (.., Status::Unknown, _) | (Op::Equal, _, Status::OutOfFuel, _) => {
            return Ok(Some(Doubt::AnswerUndecided));
        }
        // Its order of reduction may be quicker than ours.
        (Op::Normalize, Status::OutOfFuel, _, Some(given)) => {
            return modulo_reduction(query, &query.term, given, limits);
        }
        (_, wanted, given, _) if wanted != given => {
            let may_count_more = given == Status::OutOfFuel && level != Compare::Steps;
            let hint = if may_count_more { " (its fuel is set by --ample)" } else { "" };
            return wrong(
                FailureKind::WrongStatus,
                format!("it says {given}, we say {wanted}{hint}"),
            );
        }
        _ => {}
    }
    match (&expected.content, &actual.content) {
        (Content::Value(wanted), Content::Value(given)) if wanted != given => {
            if level == Compare::Equal && op != Op::Normalize {
                return modulo_reduction(query, wanted, given, limits);
            }
            let flaw = flaw(query, given).map_or(String::new(), |it| format!("; {it}"));
            return wrong(FailureKind::WrongTerm, format!("the terms differ{flaw}"));
        }
        (Content::Typing(wanted), Content::Typing(given))
            if let Some((detail, message)) = mismatch(wanted, given) =>
        {
            return Err(Symptom { detail, ..Symptom::new(FailureKind::WrongType, message) });
        }
        _ => {}
    }
    match (expected.steps, actual.steps) {
        _ if level != Compare::Steps || op != Op::Eval => Ok(None),
        (Some(wanted), Some(given)) if wanted != given => {
            wrong(FailureKind::WrongSteps, format!("it counts {given} steps, we count {wanted}"))
        }
        (_, None) if actual.status == Status::Value => Ok(Some(Doubt::NoSteps)),
        _ => match expected.rules.zip(actual.rules) {
            // Counts that do not add up to the steps are of something else.
            Some((wanted, given)) if wanted != given && Some(given.total()) == actual.steps => {
                wrong(FailureKind::WrongSteps, format!("it counts {given}, we count {wanted}"))
            }
            _ => Ok(None),
        },
    }
}

/// How `given` differs from the principal typing, unless only in the names of type variables.
fn mismatch(principal: &Typing, given: &Typing) -> Option<(Option<Detail>, &'static str)> {
    let [(names, a), (others, b)] = [principal, given].map(|Typing { ty, context }| {
        let mut context = Vec::from_iter(context);
        context.sort_by_key(|(name, _)| name);
        let joined = context.iter().fold(ty.clone(), |all, it| Type::lolli(it.1.clone(), all));
        (Vec::from_iter(context.iter().map(|(name, _)| name)), joined)
    });
    match (names == others, a.generalises(&b), b.generalises(&a)) {
        (true, true, true) => None,
        (true, true, false) => {
            Some((Some(Detail::TooSpecial), "it is less general than the principal type"))
        }
        (true, false, true) => {
            Some((Some(Detail::TooGeneral), "it is more general than the principal type"))
        }
        _ => Some((None, "it is not the principal type")),
    }
}

/// Why `given` could be no answer at all: it is open, not linear, or outside the calculus.
pub fn flaw(query: &Query, given: &AnyTerm) -> Option<String> {
    let AnyTerm::Linear(given) = given else { return None };
    let reader = Reader::new(query.result_calculus()).open(query.open).untyped(true);
    reader.check(given).err().map(|fault| format!("in its term, {}", fault.error.message()))
}

/// A term is equal to its value, so an answer must also have reached the goal.
fn modulo_reduction(query: &Query, wanted: &AnyTerm, given: &AnyTerm, limits: &Limits) -> Judged {
    if let Some(flaw) = flaw(query, given) {
        return wrong(FailureKind::WrongTerm, flaw);
    } else if !is_final(query, given, limits) {
        return wrong(FailureKind::WrongTerm, "its term has not reached the goal");
    }
    let relax = query.relax;
    let equality = || {
        let [left, right] = [wanted, given].map(|it| it.linear(Encoding::Paper, limits).ok());
        let query = Query::new(Question::Equal(right?.into()), query.calculus, left?);
        Some(
            effort(EQUALITY_FUEL, limits)
                .ask(&Query { fuel: EQUALITY_FUEL, relax, ..query })
                .status,
        )
    };
    let status = match (wanted, given) {
        (AnyTerm::Pcf(a), AnyTerm::Pcf(b)) if a.as_numeral().or(b.as_numeral()).is_some() => {
            Some(Status::Distinct)
        }
        // Functions whose compiled terms are distinct may still be equal in PCF.
        (AnyTerm::Pcf(_), _) => equality().filter(|&status| status == Status::Equal),
        _ => equality(),
    };
    match status {
        Some(Status::Equal) => Ok(None),
        Some(Status::Distinct) => {
            wrong(FailureKind::WrongTerm, "the terms are distinct modulo reduction")
        }
        _ => Ok(Some(Doubt::EqualityUnknown)),
    }
}

fn is_final(query: &Query, given: &AnyTerm, limits: &Limits) -> bool {
    let question = match query.question {
        Question::Eval(_, goal) => Question::Eval(Strategy::Cbn, goal),
        Question::Normalize => Question::Normalize,
        Question::Type | Question::Equal(_) | Question::Compile(..) => return true,
    };
    let again = query.asking(question).about(given.clone()).with_fuel(0);
    matches!(Method::within(limits).ask(&again).status, Status::Value | Status::TooLarge)
}
