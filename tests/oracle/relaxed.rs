//! Campaigns with `--relax` pass an ordinary normaliser, and find bugs planted in its shifting.

use lrec::internal::{Kind, Report, RunVerdict, Settings};
use lrec::{Calculus, Compare, Op, Reader, Request, Response, Status, Term, reduce_at};
use serde_json::json;

use super::mocks::{campaign, reference, settings};
use crate::support::lrec;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Bug {
    /// A binder captures the variables of the argument.
    NoShift,
    ShiftsBoundVariables,
    ShiftCountsLetAsOneBinder,
    /// The variables beyond a removed binder keep their indices.
    NoShiftDown,
    /// The variable of the second component captures those of the first.
    LetCapturesItsOwnComponent,
}

/// An ordinary normaliser on de Bruijn indices. The recursors keep their side conditions.
struct Normaliser(Option<Bug>);

impl Normaliser {
    fn shift(&self, term: &Term, cutoff: u32, by: u32) -> Term {
        match term.kind() {
            Kind::Var(n) if *n >= cutoff || self.0 == Some(Bug::ShiftsBoundVariables) => {
                Term::var(n + by)
            }
            _ => term.map_children(|child, binders| {
                let miscounts = self.0 == Some(Bug::ShiftCountsLetAsOneBinder);
                self.shift(child, cutoff + if miscounts { binders.min(1) } else { binders }, by)
            }),
        }
    }

    fn substitute(&self, term: &Term, index: u32, value: &Term) -> Term {
        match term.kind() {
            Kind::Var(n) if *n == index && (self.0 == Some(Bug::NoShift) || value.is_closed()) => {
                value.clone()
            }
            Kind::Var(n) if *n == index => self.shift(value, 0, index),
            Kind::Var(n) if *n > index && self.0 != Some(Bug::NoShiftDown) => Term::var(n - 1),
            _ if term.reach() == 0 => term.clone(),
            _ => term.map_children(|child, binders| self.substitute(child, index + binders, value)),
        }
    }

    fn contract(&self, term: &Term) -> Option<Term> {
        match (term.kind(), term.at(&[0])?.kind()) {
            (Kind::App(_, argument), Kind::Lam(_, body)) => {
                Some(self.substitute(body, 0, argument))
            }
            (Kind::Let(.., body), Kind::Pair(first, second)) => {
                let forgets = self.0 == Some(Bug::LetCapturesItsOwnComponent) || second.is_closed();
                let second = if forgets { second.clone() } else { self.shift(second, 0, 1) };
                Some(self.substitute(&self.substitute(body, 0, &second), 0, first))
            }
            _ => Some(reduce_at(term, &[])?.1),
        }
    }

    /// The leftmost-outermost step.
    fn step(&self, term: &Term) -> Option<Term> {
        self.contract(term).or_else(|| {
            let mut children = (0..).zip(term.children());
            let (index, reduct) = children.find_map(|(index, it)| Some((index, self.step(it)?)))?;
            term.edit_at(&[index], |_| Some(reduct))
        })
    }

    fn answer(&self, request: &Request) -> Response {
        assert_eq!(request.relax.to_string(), "beta,let");
        let mut term = Reader::new(request.calculus).read_tokens(&request.tokens).unwrap();
        for _ in 0..=request.fuel.min(2_000) {
            match self.step(&term) {
                _ if term.size() > 2_000 => break,
                Some(next) => term = next,
                None => return Response::value(&term),
            }
        }
        Response::new(Status::Unknown)
    }
}

fn relaxed(cases: u64, other: impl FnMut(&Request) -> Response) -> Report {
    let relax = "beta,let".parse().unwrap();
    let usual = settings(Calculus::Lrec, Compare::Term);
    campaign(&Settings { ops: vec![Op::Normalize], relax, size: 10, ..usual }, cases, other)
}

#[test]
fn an_ordinary_normaliser_passes() {
    let report = relaxed(150, |request| Normaliser(None).answer(request));
    assert_eq!(report.verdict, RunVerdict::Pass, "{report}");
}

#[test]
fn each_bug_in_shifting_is_found() {
    use Bug::*;
    for bug in [
        NoShift,
        ShiftsBoundVariables,
        ShiftCountsLetAsOneBinder,
        NoShiftDown,
        LetCapturesItsOwnComponent,
    ] {
        let report = relaxed(100, |request| Normaliser(Some(bug)).answer(request));
        assert_eq!(report.verdict, RunVerdict::Fail, "{bug:?}");
    }
}

#[test]
fn a_normaliser_that_ignores_the_field_fails() {
    let report = relaxed(20, |request| {
        let mut closed = request.clone();
        closed.relax = Default::default();
        reference(&closed)
    });
    assert_eq!(report.verdict, RunVerdict::Fail);
}

#[test]
fn the_field_is_sent_only_when_it_is_asked_for() {
    let sent = |relax: &str| {
        let mut fields = Vec::new();
        let usual = settings(Calculus::L, Compare::Term);
        campaign(
            &Settings { relax: relax.parse().unwrap_or_default(), ..usual },
            30,
            |it: &Request| {
                fields.push((it.op, serde_json::to_value(it).unwrap().get("relax").cloned()));
                reference(it)
            },
        );
        fields
    };
    assert!(sent("").iter().all(|(_, field)| field.is_none()));
    let with_flag = sent("Let");
    assert!(with_flag.iter().any(|(op, _)| *op == Op::Normalize));
    for (op, field) in with_flag {
        assert_eq!(field, matches!(op, Op::Normalize | Op::Equal).then(|| json!(["let"])));
    }
}

#[test]
fn a_campaign_refuses_rules_and_ops_that_it_could_not_judge() {
    for flags in [["--relax", "rec0", "--op", "normalize"], ["--relax", "beta", "--op", "eval"]] {
        let ran = lrec(&[&["fuzz", "--against", "true"], &flags[..]].concat());
        assert!(ran.status == 2 && ran.stderr.contains("relax"), "{ran:?}");
    }
}
