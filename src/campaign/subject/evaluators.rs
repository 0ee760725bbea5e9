//! Our own evaluators as the subject: each is judged by the others.

use super::interface::catch_panic;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::base::shell::shell_word;
use crate::campaign::settings::Compare;
use crate::campaign::store::files::spilt;
use crate::campaign::verdict::{CaseVerdict, Doubt, Failure, FailureKind, Symptom};
use crate::eval::options::{Goal, Options};
use crate::eval::outcome::{Halt, Outcome};
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::pcf;
use crate::pcf::check::{Agreement, DirectRun};
use crate::query::answer::{Answer, Status};
use crate::query::any_term::AnyTerm;
use crate::query::crosscheck::{Crosscheck, crosscheck_after};
use crate::query::method::Method;
use crate::query::question::{Op, Query, Question};
use crate::query::reader::Reader;
use crate::term::Term;
use crate::typing::closed_construction;

pub struct Evaluators {
    /// Whether each term must keep to closed construction.
    pub closed_construction: bool,
    pub limits: Limits,
}

/// One of the runs that a check compares, made already while its case was drawn.
pub enum EarlierRun {
    Machine(Outcome),
    /// The [first run](pcf::check::first_run) of a PCF program.
    ByName(DirectRun),
}

const UNDECIDED: CaseVerdict = CaseVerdict::Inconclusive(Doubt::ReferenceUndecided);

impl Evaluators {
    /// An evaluation is of a typed term, on which all must agree. Any other query is of a near miss.
    pub fn examine(&self, query: &Query) -> CaseVerdict {
        self.examine_after(query, None)
    }

    pub fn examine_after(&self, query: &Query, made: Option<EarlierRun>) -> CaseVerdict {
        let (by_machine, by_name) = match made {
            Some(EarlierRun::Machine(outcome)) => (Some(outcome), None),
            Some(EarlierRun::ByName(direct)) => (None, Some(direct)),
            None => (None, None),
        };
        let check = || {
            let Question::Eval(strategy, goal) = query.question else { return self.refuse(query) };
            let options = Options { strategy, goal, fuel: query.fuel, limits: self.limits };
            match &query.term {
                AnyTerm::Linear(term) => self.agree(query, term, by_machine, &options),
                AnyTerm::Pcf(program) => self.agree_in_pcf(query, program, by_name),
                AnyTerm::IllTypedPcf(_) => UNDECIDED,
            }
        };
        catch_panic(check)
            .unwrap_or_else(|symptom| fail(query, symptom, Answer::new(Status::Unknown), None))
    }

    fn agree(
        &self,
        query: &Query,
        term: &Term,
        by_machine: Option<Outcome>,
        options: &Options,
    ) -> CaseVerdict {
        let mut checked = Reader::new(query.calculus).check(term);
        if self.closed_construction {
            checked = checked.and_then(|()| closed_construction::check(term));
        }
        if let Err(fault) = checked {
            let why = "a term that is typed by construction is refused";
            return wrong_status(query, why, Status::Typed, Answer::from(&fault.error));
        }
        crosscheck_after(term, by_machine, options)
            .map_or(UNDECIDED, |check| self.judge(query, &check))
    }

    fn judge(&self, query: &Query, check: &Crosscheck) -> CaseVerdict {
        let (first, answer) = (check.outcome(), |it| Answer::of_outcome(it, &self.limits));
        match check.agree() {
            Some(false) => {}
            _ if first.result == Err(Halt::Stuck) => {
                return wrong_status(query, "a typed term is stuck", Status::Value, answer(first));
            }
            Some(true) => return CaseVerdict::Pass,
            None => return UNDECIDED,
        }
        let lines = check.outcomes.iter().map(|(evaluator, outcome)| match &outcome.result {
            Ok(_) => format!("{evaluator}: a value in {}", outcome.steps),
            Err(_) => format!("{evaluator}: {outcome}"),
        });
        let symptom = Symptom::new(FailureKind::Disagreement, Vec::from_iter(lines).join("; "));
        let differing = check.outcomes.iter().map(|(_, it)| it).find(|&outcome| outcome != first);
        fail(query, symptom, answer(first), differing.map(answer))
    }

    fn agree_in_pcf(
        &self,
        query: &Query,
        program: &pcf::Program,
        by_name: Option<DirectRun>,
    ) -> CaseVerdict {
        match pcf::check::check_after(program, by_name, query.fuel, &self.limits) {
            (Agreement::Agree, ..) => CaseVerdict::Pass,
            (Agreement::Inconclusive(_), ..) => UNDECIDED,
            (Agreement::Disagree(why), encoding, strategy) => {
                let query = &query.asking(Question::Eval(strategy, Goal::Deep));
                let own = Method::within(&self.limits).ask(query);
                let symptom = Symptom::new(FailureKind::Disagreement, why);
                let request = Request { encoding, ..Request::from(query) };
                Failure::new(symptom, Compare::Steps, (query, request), &own, None).into()
            }
        }
    }

    fn refuse(&self, near_miss: &Query) -> CaseVerdict {
        let actual = Method::within(&self.limits).ask(near_miss);
        match actual.status {
            Status::IllTyped => CaseVerdict::Pass,
            Status::TooLarge => UNDECIDED,
            _ => {
                let why = "a term with a planted fault is not refused for it";
                wrong_status(near_miss, why, Status::IllTyped, actual)
            }
        }
    }
}

fn wrong_status(query: &Query, why: &str, expected: Status, actual: Answer) -> CaseVerdict {
    let symptom = Symptom::new(FailureKind::WrongStatus, why);
    fail(query, symptom, Answer::new(expected), Some(actual))
}

fn fail(query: &Query, symptom: Symptom, expected: Answer, actual: Option<Answer>) -> CaseVerdict {
    let actual = actual.map(|actual| Response::printed(&actual, query.calculus));
    Failure::new(symptom, Compare::Steps, (query, Request::from(query)), &expected, actual).into()
}

/// The command that puts the failure's term to our evaluators or our type checker.
pub fn replay(failure: &Failure) -> String {
    let Request { op, calculus, strategy, goal, fuel, encoding, term, .. } = &failure.request;
    let mut command = match op {
        Op::Eval => format!("lrec crosscheck --strategy {strategy} --goal {goal} --fuel {fuel}"),
        _ => "lrec type".to_owned(),
    };
    command += &format!(" --calculus {calculus}");
    command.extend((*calculus == Calculus::Pcf).then(|| format!(" --encoding {encoding}")));
    match spilt(term) {
        Some(file) => format!("{command} - < {file}"),
        None => format!("{command} -e {}", shell_word(term)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Rule, crosscheck, parse};

    fn kind(verdict: CaseVerdict) -> Option<FailureKind> {
        if let CaseVerdict::Fail(failure) = verdict { Some(failure.kind) } else { None }
    }

    #[test]
    fn each_check_can_fail() {
        let ours = Evaluators { closed_construction: false, limits: Limits::DEFAULT };
        let (term, options) = (parse("add 2 3").unwrap(), Options::default());
        let typed = Query::evaluation(Calculus::Lrec, term.clone(), &options);
        let stuck = typed.about(Term::app(Term::zero(), Term::zero()).into());
        let wrong = Some(FailureKind::WrongStatus);
        assert_eq!([&typed, &stuck].map(|it| kind(ours.examine(it))), [None, wrong]);
        let as_near_miss = |query: &Query| kind(ours.examine(&query.asking(Question::Type)));
        assert_eq!([&typed, &stuck].map(as_near_miss), [wrong, None]);

        let mut check = crosscheck(&term, &options).unwrap();
        check.outcomes[1].1.steps.record(Rule::Let, 1);
        assert_eq!(kind(ours.judge(&typed, &check)), Some(FailureKind::Disagreement));
    }
}
