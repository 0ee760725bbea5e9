//! Every typed term up to a size, with every question about it, in place of random cases.

use std::iter::from_fn;

use super::bounds::{Bounds, ends};
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::campaign::settings::Settings;
use crate::eval::options::{Goal, Strategy};
use crate::eval::rewriter::{redexes, reduce_at};
use crate::generate::enumerate::Enumeration;
use crate::pcf;
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query, Question};
use crate::term::{Term, Tokens};
use crate::typing::types::Type;

/// The terms of up to `largest` nodes that the settings select, smallest first.
fn terms<'a>(
    settings: &'a Settings,
    largest: usize,
    limits: &Limits,
) -> impl Iterator<Item = AnyTerm> + use<'a> {
    let (calculus, limits) = (settings.calculus, *limits);
    let (without, ty) = (settings.selection.without, settings.selection.ty());
    let of_size = move |size| {
        let mut all =
            Enumeration::new(calculus, without, Some(ty.as_ref().unwrap_or(&Type::var(0))), size);
        from_fn(move || {
            let tokens = all.advance(&limits)?;
            let term = match calculus {
                Calculus::Pcf => {
                    pcf::Program::from_tokens(tokens, None, &Limits::DEFAULT).map(AnyTerm::Pcf)
                }
                _ => Term::from_tokens(&Tokens(tokens.to_vec()), &Limits::DEFAULT)
                    .map(AnyTerm::Linear),
            };
            Some(term.expect("they spell a typed term"))
        })
    };
    let (bounds, by_value) =
        (Bounds::of(settings, &limits), settings.strategy == Some(Strategy::Cbv));
    (1..=largest).flat_map(of_size).filter(move |term| match term {
        AnyTerm::Pcf(program) if by_value && !program.expr().suits_call_by_value() => false,
        _ => bounds.admits_term(term),
    })
}

/// The cases of an exhaustive campaign. They are made afresh as they are passed, and none is kept.
pub struct Exhaustive<'a> {
    cases: Box<dyn Iterator<Item = Query> + 'a>,
    /// The last case that was made, and the number of those made.
    last: Option<Query>,
    made: u64,
}

impl<'a> Exhaustive<'a> {
    pub fn new(settings: &'a Settings, largest: usize, ops: Vec<Op>, limits: &Limits) -> Self {
        let (evaluations, limits) = (evaluations(settings), *limits);
        let cases = terms(settings, largest, &limits).flat_map(move |term| {
            let mut questions = Vec::new();
            for op in &ops {
                match op {
                    Op::Eval => questions.extend_from_slice(&evaluations),
                    Op::Type => questions.push(Question::Type),
                    Op::Normalize => questions.push(Question::Normalize),
                    Op::Equal => questions.extend(first_reduct(&term).map(Question::Equal)),
                    Op::Compile => questions.push(settings.compilation()),
                }
            }
            questions.into_iter().map(move |question| settings.query(question, term.clone()))
        });
        let cases =
            cases.filter(move |query| !settings.selection.terminating || ends(query, &limits));
        Self { cases: Box::new(cases), last: None, made: 0 }
    }

    pub fn has_passed(&self, index: u64) -> bool {
        index + 1 < self.made
    }

    /// Case `index`, which it must not have passed, if there are that many.
    pub fn case(&mut self, index: u64) -> Option<&Query> {
        while self.made <= index {
            self.last = Some(self.cases.next()?);
            self.made += 1;
        }
        self.last.as_ref()
    }
}

/// Each strategy with each goal, of those that the settings leave.
fn evaluations(settings: &Settings) -> Vec<Question> {
    let (strategies, goals): (&[_], &[_]) = match settings.calculus {
        Calculus::Pcf => (&[Strategy::Cbn], &[Goal::Deep]),
        _ => (&[Strategy::Cbn, Strategy::Cbv], &[Goal::Deep, Goal::Whnf]),
    };
    let strategies =
        if settings.strategy.is_some() { settings.strategy.as_slice() } else { strategies };
    let goals = if settings.goal.is_some() { settings.goal.as_slice() } else { goals };
    let with_goals = |&strategy| goals.iter().map(move |&goal| Question::Eval(strategy, goal));
    strategies.iter().flat_map(with_goals).collect()
}

/// A reduct with no construct that the term lacks.
fn first_reduct(term: &AnyTerm) -> Option<AnyTerm> {
    let AnyTerm::Linear(term) = term else { return None };
    let (_, reduct) = reduce_at(term, &redexes(term).next()?.0)?;
    reduct.constructs().minus(term.constructs()).is_empty().then(|| reduct.into())
}
