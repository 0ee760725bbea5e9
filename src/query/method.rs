//! The function that answers a query, and the choice of how it does so.

use super::answer::{Answer, Content, Status};
use super::any_term::AnyTerm;
use super::question::{Query, Question};
use super::reader::Reader;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::base::text::label;
use crate::divergence::prove;
use crate::equality::{EqualOptions, equal};
use crate::eval::Evaluator;
use crate::eval::options::{Options, Strategy};
use crate::normalize::{NormalizeOptions, Order, normalize};
use crate::typing::fault::Fault;

/// How an answer is looked for. It decides whether one is found, and never which.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    /// None for the one that suits the strategy.
    pub evaluator: Option<Evaluator>,
    pub order: Order,
    /// Fixes the choices of [`Order::Random`].
    pub seed: u64,
    /// The bounds on an e-graph.
    pub nodes: u64,
    pub iterations: u64,
    /// Whether an evaluation that does not end is searched for a loop.
    pub seeks_loops: bool,
    pub limits: Limits,
}

impl Method {
    pub fn within(limits: &Limits) -> Self {
        let EqualOptions { nodes, iterations, .. } = EqualOptions::default();
        Self {
            evaluator: None,
            order: Order::default(),
            seed: 0,
            nodes,
            iterations,
            seeks_loops: false,
            limits: *limits,
        }
    }

    /// The method of every front end's evaluations.
    pub fn evaluating(evaluator: Option<Evaluator>, limits: &Limits) -> Self {
        Self { evaluator, seeks_loops: true, ..Self::within(limits) }
    }

    /// The same for a compiled PCF program. By value, a loop in that says nothing of the program.
    pub fn of_compiled(self, strategy: Strategy) -> Self {
        Self { seeks_loops: self.seeks_loops && strategy != Strategy::Cbv, ..self }
    }

    /// What `--fast` stands for. An evaluator that was asked for wins over call-by-need.
    pub fn fast(self) -> (Self, Options) {
        let evaluator = self.evaluator.unwrap_or(Evaluator::Vm);
        let mut options = Options::fast();
        if evaluator.admit(options.strategy).is_err() {
            options.strategy = Strategy::default();
        }
        (Self { evaluator: Some(evaluator), ..self }, options)
    }

    /// As [`answer`], but a refusal is an answer too.
    pub fn ask(&self, query: &Query) -> Answer {
        answer(query, self).unwrap_or_else(|fault| Answer::from(&fault.error))
    }
}

pub fn answer(query: &Query, method: &Method) -> Result<Answer, Fault> {
    use AnyTerm::{IllTypedPcf, Linear, Pcf};
    let Method { evaluator, order, seed, nodes, iterations, seeks_loops, limits } = *method;
    let Query { fuel, relax, .. } = *query;
    let lacks = |what| Answer::because(Status::Unsupported, what);
    let answer = match (&query.question, &query.term) {
        (_, IllTypedPcf(term)) => return Err(term.error.clone().into()),

        (&Question::Eval(strategy, goal), Linear(term)) => {
            let evaluator = evaluator.unwrap_or(Evaluator::default_for(strategy));
            let options = Options { strategy, goal, fuel, limits };
            Answer::of_outcome(&evaluator.evaluate(term, &options)?, &limits)
        }
        (&Question::Eval(strategy, _), Pcf(program)) => {
            Answer::of_pcf_outcome(&program.evaluate_by(strategy, fuel, &limits)?, &limits)
        }

        (Question::Type, Linear(term)) => {
            Answer::of_typing(Reader::default().limits(limits).typing(term)?)
        }
        (Question::Type, Pcf(program)) => Answer::of_typing(program.typing(&limits)?),

        (Question::Normalize, Linear(term)) => {
            let options = NormalizeOptions { order, seed, fuel, limits, relax };
            Answer::of_outcome(&normalize(term, &options), &limits)
        }
        (Question::Equal(Linear(other)), Linear(term)) => {
            equal(term, other, &EqualOptions { fuel, nodes, iterations, limits, relax }).into()
        }
        (Question::Normalize | Question::Equal(_), _) => lacks("this op is for the linear calculi"),

        (Question::Compile(encoding, target), term) => {
            let from = if let Linear(_) = term { query.calculus } else { Calculus::Lrec };
            Answer::of_value(target.reach(&term.linear(*encoding, &limits)?, from, &limits)?)
        }
    };
    Ok(if seeks_loops { with_any_loop(answer, query, &limits) } else { answer })
}

/// `answer` with the proof that the query's evaluation never ends, if it did not and one is found.
pub fn with_any_loop(answer: Answer, query: &Query, limits: &Limits) -> Answer {
    // The search is far slower than evaluation, so it gets a share of the fuel.
    let brief = || query.with_fuel(query.fuel.min((query.fuel / 8).max(64)));
    let is_unfinished = matches!(answer.status, Status::OutOfFuel | Status::TooLarge);
    match is_unfinished.then(|| divergence(&brief(), limits)).flatten() {
        Some(proof) => Answer { content: Content::Divergence(proof), ..answer },
        None => answer,
    }
}

/// Why the evaluation that `query` asks for never ends, if its fuel is enough to prove that.
pub fn divergence(query: &Query, limits: &Limits) -> Option<String> {
    // Most loops show within a hundred steps.
    const MOST_STEPS: u64 = 20_000;
    let Question::Eval(strategy, goal) = query.question else { return None };
    let fuel = query.fuel.min(MOST_STEPS);
    match &query.term {
        AnyTerm::Linear(term) => {
            prove(term, &Options { strategy, goal, fuel, limits: *limits }).map(|it| it.to_string())
        }
        AnyTerm::Pcf(program) => program
            .looping_call(strategy, fuel, limits)
            .map(|call| format!("`{}` needs its own value", label(&format!("{call:#}")))),
        AnyTerm::IllTypedPcf(_) => None,
    }
}
