//! What a case covers. Each feature is a short name, which names the case that is kept for it.

use std::collections::BTreeSet;

use lrec::internal::AnyTerm;
use lrec::internal::Kind;
use lrec::internal::steps_in_any_order;
use lrec::internal::{Rewriter, redexes};
use lrec::{
    Evaluator, Implementation, Limits, Op, Options, Reader, Reference, Request, Rule, Status, Term,
    Token,
};

/// The features of `request`; none if it would be unfair to a slow or a differently ordered implementation.
pub fn of(request: &Request, program: &AnyTerm) -> BTreeSet<String> {
    let term = match program {
        AnyTerm::Linear(term) => term,
        _ => return of_pcf(request),
    };
    let prefixed = |prefix: String, features: Vec<String>| {
        features.into_iter().map(|feature| format!("{prefix}-{feature}")).collect()
    };
    match request.op {
        Op::Eval => prefixed(format!("eval-{}", request.strategy), of_evaluation(request, term)),
        Op::Type => match Reader::new(request.calculus).check(term) {
            Ok(()) => prefixed("typed".into(), edges(term, |child| !child.is_closed())),
            Err(fault) => {
                let cause = fault.error.message().split([';', ',']).next().unwrap();
                let cause =
                    cause.split(" must have").next().unwrap().rsplit(['`', ':']).next().unwrap();
                let cause =
                    cause.split_whitespace().collect::<Vec<_>>().join("-").replace('\'', "");
                [format!(
                    "refused-{}-in-{}",
                    if cause.is_empty() { "operand" } else { &cause },
                    label(term)
                )]
                .into()
            }
        },
        Op::Normalize
            if steps_in_any_order(term, request.fuel, request.relax, &Limits::DEFAULT)
                .is_some() =>
        {
            let placed = redexes(term).filter_map(|(path, rule)| {
                let (position, parent) = path.split_last()?;
                Some(format!("{rule}-in-{}{position}", label(term.at(parent)?)))
            });
            prefixed("normalize".into(), placed.collect())
        }
        _ => BTreeSet::new(),
    }
}

/// The rules that a run fires, if its term is small, and it reaches a small value in several steps.
pub fn rules_of_telling_run(request: &Request, term: &AnyTerm) -> Option<Vec<&'static str>> {
    let AnyTerm::Linear(term) = term else { return None };
    let options =
        Options::default().strategy(request.strategy).goal(request.goal).fuel(request.fuel);
    let outcome = Evaluator::Machine.evaluate(term, &options).ok()?;
    let is_small =
        |term: &Term| term.size() <= 45 && term.subterms().all(|it| it.as_numeral() < Some(300));
    let is_telling =
        is_small(term) && outcome.steps.total() >= 4 && outcome.result.as_ref().is_ok_and(is_small);
    let fired = Rule::ALL.iter().filter(|&&rule| outcome.steps.of(rule) > 0);
    is_telling.then(|| fired.map(|rule| rule.name()).collect())
}

/// Runs of three rules, each rule in each place, how the run ends, and where substitutions go.
fn of_evaluation(request: &Request, term: &Term) -> Vec<String> {
    let options =
        Options::default().strategy(request.strategy).goal(request.goal).fuel(request.fuel);
    let mut rewriter = Rewriter::new(term, &options);
    let (mut features, mut rules) = (Vec::new(), Vec::new());
    let end = loop {
        let before = rewriter.term().clone();
        let rule = match rewriter.step() {
            Ok(Some(_)) if before.size() > 500 => return Vec::new(),
            Ok(Some(rule)) => rule,
            Ok(None) => break label(&before),
            Err(_) => break "out-of-fuel",
        };
        rules.push(rule.name());
        if let Some((position, parent)) = rewriter.last_redex().split_last() {
            features.push(format!("{rule}-in-{}{position}", label(before.at(parent).unwrap())));
        }
        let redex = before.at(rewriter.last_redex()).unwrap();
        let body = match rule {
            Rule::Beta => redex.at(&[0, 0]),
            Rule::Let => redex.at(&[1]),
            _ => None,
        };
        let to_variable =
            body.map(|body| edges(body, |child| matches!(child.kind(), Kind::Var(_))));
        features
            .extend(to_variable.into_iter().flatten().map(|edge| format!("{rule}-with-{edge}")));
    };
    features.extend(rules.windows(3).map(|run| run.join("-")));
    features.extend(rules.last().map(|last| format!("{}-{last}-then-{end}", request.goal)));
    features
}

fn of_pcf(request: &Request) -> BTreeSet<String> {
    let response = Reference::default().answer(request);
    let is_telling = match request.op {
        Op::Eval => response.steps >= Some(3),
        Op::Compile => response.tokens.is_some_and(|compiled| compiled.0.len() < 300),
        _ => true,
    };
    let outcome = if response.status == Status::Value {
        String::new()
    } else {
        format!("-{}", response.status)
    };
    let names: Vec<&str> = request.tokens.0.iter().map(Token::name).collect();
    let width = if response.status == Status::Value && request.op == Op::Eval { 3 } else { 2 };
    let runs = names.windows(width).filter(|_| is_telling);
    runs.map(|run| format!("{}{outcome}-{}", request.op, run.join("-")).replace('_', "-")).collect()
}

/// Names each chosen child by its construct and its place in its parent.
fn edges(term: &Term, is_chosen: impl Fn(&Term) -> bool) -> Vec<String> {
    let mut edges = Vec::new();
    for parent in term.subterms() {
        let chosen = parent.children().enumerate().filter(|(_, child)| is_chosen(child));
        edges.extend(
            chosen.map(|(position, child)| {
                format!("{}-in-{}{position}", label(child), label(parent))
            }),
        );
    }
    edges
}

fn label(term: &Term) -> &'static str {
    match term.kind() {
        Kind::Var(_) | Kind::Free(_) => "var",
        Kind::Lam(..) => "lam",
        Kind::App(..) => "app",
        Kind::Pair(..) => "pair",
        Kind::Let(..) => "let",
        Kind::Zero => "zero",
        Kind::Succ(..) => "succ",
        other => other.keyword().unwrap(),
    }
}
