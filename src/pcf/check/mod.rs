//! Checking that a PCF program and its compiled terms agree in type and value (`spec/pcf-encodings.md`).

mod direct;

use std::collections::HashMap;

use super::compile::Encoding;
use super::expr::{Expr, parameters};
use super::generate;
use super::program::Program;
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::eval::Evaluator;
use crate::eval::options::Strategy::{self, Cbn, Cbv, Need};
use crate::eval::options::{Goal, Options};
use crate::eval::outcome::{Halt, Outcome};
use crate::term::Term;
use crate::typing::infer::infer;
use crate::typing::linearity;
use crate::typing::types::Type;
use Agreement::{Agree, Disagree, Inconclusive};
pub use direct::{Agreement, DirectRun, FUEL};

/// A run of up to this many steps is the machine's. A longer one is left to the vm, for speed.
const SHORT_RUN: u64 = 200;

/// How many times the fuel a compiled term gets if PCF finishes by need only.
const LONG_RUN_FUEL_FACTOR: u64 = 1_000;

/// Checks every property of both encodings on `program`. Of an open one, only linearity and type.
/// Gives the gravest result, and the encoding and strategy that it is about.
pub fn check(program: &Program, fuel: u64, limits: &Limits) -> (Agreement, Encoding, Strategy) {
    check_after(program, None, fuel, limits)
}

/// As [`check`], where the [`first_run`] by name may have been made already.
pub fn check_after(
    program: &Program,
    by_name: Option<DirectRun>,
    fuel: u64,
    limits: &Limits,
) -> (Agreement, Encoding, Strategy) {
    let options = Options::default().fuel(fuel).limits(*limits);
    let by_name = by_name.map_or_else(|| first_run(program, &options), Ok);
    let expectation = by_name.and_then(|run| Expectation::of(program, run, &options)).ok();
    let under = |&encoding: &Encoding| {
        let checked = check_encoding(program, expectation.as_ref(), encoding, &options);
        let (agreement, strategy) =
            checked.unwrap_or_else(|limit| (Inconclusive(limit.to_string()), Cbn));
        (agreement.under(encoding.name()), encoding, strategy)
    };
    let (own, strategy) =
        expectation.as_ref().map_or((Agree, Cbn), |it| it.among_strategies.clone());
    Encoding::ALL.iter().map(under).fold((own, Encoding::Lean, strategy), Ord::max)
}

/// PCF's own run of a program whose compiled terms are run with `options`.
pub fn first_run(program: &Program, options: &Options) -> Result<DirectRun, Error> {
    // Each of PCF's steps takes longer than the machine's, and it needs far fewer.
    DirectRun::until_loop(program, &options.fuel(options.fuel.div_ceil(10)))
}

/// What PCF's own evaluators expect of the compiled terms.
struct Expectation {
    direct: DirectRun,
    /// Whether `direct` is by need, since nothing by name would finish.
    is_long: bool,
    among_strategies: (Agreement, Strategy),
}

impl Expectation {
    fn of(program: &Program, by_name: DirectRun, options: &Options) -> Result<Self, Error> {
        let is_settled = by_name.diverges || by_name.outcome.result.is_ok();
        let ample = by_name.outcome.steps.saturating_add(SHORT_RUN);
        let fuel = if is_settled { ample } else { options.fuel.saturating_mul(5) };
        let by_need = DirectRun::by_need(program, &options.fuel(fuel), 0)?;
        let fuel = if is_settled { ample } else { SHORT_RUN };
        let by_value = DirectRun::until_loop(program, &options.strategy(Cbv).fuel(fuel))?;

        let differ = |a: &DirectRun, b: &DirectRun| {
            a.diverges && b.outcome.result.is_ok()
                || a.number().zip(b.number()).is_some_and(|(m, n)| m != n)
        };
        let is_slower =
            by_name.outcome.result.is_ok() && by_need.outcome.steps > by_name.outcome.steps;
        let disagree = |run: &DirectRun, how, strategy| {
            let why =
                format!("PCF gives {} by name, but {} by {how}", by_name.outcome, run.outcome);
            (Disagree(why), strategy)
        };
        let among_strategies = if is_slower || differ(&by_name, &by_need) {
            disagree(&by_need, "need", Need)
        } else if differ(&by_name, &by_value) || differ(&by_need, &by_value) {
            disagree(&by_value, "value", Cbv)
        } else {
            (Agree, Cbn)
        };
        let is_long = !is_settled && by_need.number().is_some();
        Ok(Self { direct: if is_long { by_need } else { by_name }, is_long, among_strategies })
    }

    fn judge(&self, term: &Term, by: Encoding, options: &Options) -> Result<Judged, Error> {
        // `S t` is a value even if `t` diverges, and the goal `deep` would hide it.
        let goal = if self.direct.outcome.result.is_ok() { Goal::Deep } else { Goal::Whnf };
        let (strategies, fuel): (&[Strategy], u64) = match (by, self.is_long) {
            (Encoding::Paper, true) => (&[], 0),
            (Encoding::Lean, true) => (&[Need], options.fuel.saturating_mul(LONG_RUN_FUEL_FACTOR)),
            (Encoding::Paper, false) => (&[Cbn], options.fuel),
            (Encoding::Lean, false) => (&[Cbn, Need], options.fuel),
        };
        // A loop uses up all its fuel, so it gets less.
        let fuel = if self.direct.diverges { fuel.div_ceil(10) } else { fuel };
        strategies.iter().try_fold((Agree, Cbn), |gravest: Judged, &strategy| {
            let run = options.strategy(strategy).goal(goal).fuel(fuel);
            let agreement = self.direct.judge(&evaluate(term, &run)?, by, &run);
            let agreement = if strategy == Need { agreement.under("by need") } else { agreement };
            Ok(gravest.max((agreement, strategy)))
        })
    }
}

/// The result of a comparison, and the strategy that it is about.
type Judged = (Agreement, Strategy);

fn evaluate(term: &Term, options: &Options) -> Result<Outcome, Error> {
    if options.strategy != Need {
        let short =
            Evaluator::Machine.evaluate(term, &options.fuel(options.fuel.min(SHORT_RUN)))?;
        if short.result != Err(Halt::OutOfFuel) {
            return Ok(short);
        }
    }
    Evaluator::Vm.evaluate(term, options)
}

fn check_encoding(
    program: &Program,
    expectation: Option<&Expectation>,
    encoding: Encoding,
    options: &Options,
) -> Result<Judged, Error> {
    let term = program.compile(encoding, &options.limits)?;
    let agreement = check_typing(program, &term, &options.limits)?;
    let (Agree, Some(expectation)) = (&agreement, expectation) else { return Ok((agreement, Cbn)) };
    if expectation.direct.promises_equality(encoding) {
        return expectation.judge(&term, encoding, options);
    }
    if let Err(halt) = evaluate(&term, options)?.result {
        let why = format!("PCF gives a function, but the compiled term is {halt}");
        return Ok((Inconclusive(why), Cbn));
    }
    let applied = with_arguments(program);
    let expectation = Expectation::of(&applied, first_run(&applied, options)?, options)?;
    let (agreement, strategy) = check_encoding(&applied, Some(&expectation), encoding, options)?;
    Ok((
        if agreement == Agree { Agree } else { agreement.under(&format!("in `{applied:#}`")) },
        strategy,
    ))
}

/// Whether `term` is linear, and has the translated type under the translated context.
pub fn check_typing(program: &Program, term: &Term, limits: &Limits) -> Result<Agreement, Error> {
    let found = match linearity::check(term).and_then(|()| infer(term)) {
        Ok(inferred) => inferred.typing(limits)?,
        Err(fault) => return Ok(Disagree(format!("in the compiled term, {}", fault.error))),
    };
    let wanted = program.typing(limits)?;
    let free: HashMap<String, Type> = found.context.into_iter().collect();
    // One type for all, so that a type variable has one instance throughout.
    let joined = wanted.context.iter().try_fold((found.ty, wanted.ty), |(a, b), (name, ty)| {
        Some((Type::lolli(free.get(name)?.clone(), a), Type::lolli(ty.clone(), b)))
    });
    Ok(match joined {
        Some((a, b)) if free.len() == wanted.context.len() && a.generalises(&b) => Agree,
        _ => Disagree("the compiled term does not have the translated type".to_owned()),
    })
}

/// The program applied to small arguments until it is a number. They depend on the program alone.
fn with_arguments(program: &Program) -> Program {
    let rng = &mut Rng::new(program.size());
    let arguments = parameters(program.ty()).map(|ty| generate::program_of(ty, rng, 2).0);
    Program(arguments.fold(program.0.clone(), Expr::app))
}
