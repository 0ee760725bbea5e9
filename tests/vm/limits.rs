use std::sync::atomic::AtomicBool;

use lrec::internal::Prelude;
use lrec::{Evaluator, Goal, Halt, Limit, Limits, Options, Outcome, Strategy, Term};

use super::shapes::{telescope, tuple};
use super::{on_vm, untyped};
use crate::support::on_small_stack;

const DEEP: u32 = 200_000;

/// The vm under each strategy, and the machine under each of its own.
fn each_way(term: &Term, options: Options) -> impl Iterator<Item = (String, Outcome)> {
    let ways = Strategy::ALL.iter().flat_map(|&by| [(Evaluator::Vm, by), (Evaluator::Machine, by)]);
    ways.filter_map(move |(evaluator, strategy)| {
        let outcome = evaluator.evaluate(term, &options.strategy(strategy)).ok()?;
        Some((format!("{evaluator} {strategy}"), outcome))
    })
}

fn with_limits(change: impl FnOnce(&mut Limits)) -> Options {
    let mut options = Options::default();
    change(&mut options.limits);
    options
}

fn nest(depth: u32, inmost: Term, wrap: impl Fn(Term) -> Term) -> Term {
    (0..depth).fold(inmost, |term, _| wrap(term))
}

#[test]
fn nothing_overflows_the_stack() {
    on_small_stack(|| {
        let (id, zero) = (untyped("I"), Term::zero());
        let wraps: [&dyn Fn(Term) -> Term; 4] = [
            &|t| Term::app(id.clone(), t),
            &|t| Term::iter(t, zero.clone(), id.clone()),
            &|t| {
                let rest = Term::iter(Term::var(1), Term::var(0), id.clone());
                Term::let_pair("x".into(), "y".into(), Term::pair(t, zero.clone()), rest)
            },
            &|t| Term::pair(t, zero.clone()),
        ];
        for (number, wrap) in wraps.iter().enumerate() {
            let depth = DEEP / 4;
            let closed = nest(depth, zero.clone(), wrap);
            let function = Term::lam("x".into(), nest(depth, Term::var(0), wrap));
            let expected = if number == 3 { closed.clone() } else { zero.clone() };
            for term in [closed, Term::app(function, zero.clone())] {
                for (way, outcome) in each_way(&term, Options::default()) {
                    assert!(outcome.result.as_ref() == Ok(&expected), "{way} on shape {number}");
                }
            }
        }
    });
}

#[test]
fn a_deep_closure_is_read_back() {
    on_small_stack(|| {
        let body = |t| nest(DEEP, t, |t| Term::app(Prelude::identity(), t));
        let function = Term::lam("x".into(), Term::succ(body(Term::var(0))));
        let outcome =
            on_vm(&Term::app(function, Term::zero()), &Options::default().goal(Goal::Whnf));
        assert!(outcome.result == Ok(Term::succ(body(Term::zero()))));
    });
}

#[test]
fn a_long_chain_of_cells_is_read_back() {
    on_small_stack(|| {
        let term = untyped(&format!(r"iter {DEEP} 0 (\x. <x, 0>)"));
        let outcome = on_vm(&term, &Options::default().strategy(Strategy::Cbv).goal(Goal::Whnf));
        assert!(outcome.result == Ok(nest(DEEP, Term::zero(), |t| Term::pair(t, Term::zero()))));
    });
}

#[test]
fn a_telescope_of_binders_takes_linear_work() {
    on_small_stack(|| {
        // Quadratic work would be 400 times this limit.
        let n = 40_000;
        let options = with_limits(|limits| limits.work = 2_000_000);
        let pair_up = untyped(r"\a b. <a, b>");
        let by_calls = telescope(n, |t, u| Term::app(Term::app(pair_up.clone(), t), u));
        // let <x1, p1> = <1, ..., n> in let <x2, p2> = p1 in ... <x1, ..., xn>
        let parts = (1..n).fold(Term::var(0), |rest, i| Term::pair(Term::var(2 * i - 1), rest));
        let split = |pair, body| Term::let_pair("x".into(), "p".into(), pair, body);
        let by_lets = split(tuple(n), nest(n - 2, parts, |body| split(Term::var(0), body)));
        for term in [telescope(n, Term::pair), by_calls, by_lets] {
            for &strategy in Strategy::ALL {
                let result = on_vm(&term, &options.strategy(strategy)).result;
                assert!(result == Ok(tuple(n)), "{strategy}: {:?}", result.err());
            }
        }
    });
}

#[test]
fn a_loop_of_constant_size_runs_in_constant_memory() {
    let loops = [
        "fix[Nat] I",
        r"fix[Nat] (\x. S x)",
        r"(\x. iter 2 I x) (\x. x) (fix[Nat] (\x. I (I x)))",
        r"fix[Nat * Nat -o Nat] (\f p. let <a, b> = p in f <b, a>) <1, 2>",
        // Each turn copies the next one, and drops one copy only after it has entered the other.
        r"fix[Nat -o Nat] (\f. rec <1, 0> I (\r. rec <0, r> I I I) I f) 0",
        r"fix[Nat] (\x. rec <1, 0> 0 (\r. rec <0, r> x I I) I)",
    ];
    let options = with_limits(|limits| limits.memory = 1).fuel(1_000_000);
    for text in loops {
        for strategy in [Strategy::Cbn, Strategy::Need] {
            let outcome = on_vm(&untyped(text), &options.strategy(strategy));
            assert_eq!(outcome.result, Err(Halt::OutOfFuel), "{strategy} on {text}");
        }
    }
}

#[test]
fn growth_meets_the_memory_limit() {
    let options = with_limits(|limits| limits.memory = 1);
    let doubled = r"(\x. iter 2 0 (\y. <y, x>))";
    for text in [
        r"fix[Nat] (\x. add x 1)",
        r"fix[Nat] (\x. <0, x>)",
        r"fix[Nat] (\x. x 0)",
        &format!("iter 64 0 {doubled}"),
    ] {
        for (way, outcome) in each_way(&untyped(text), options) {
            assert_eq!(outcome.result, Err(Halt::TooLarge(Limit::Memory)), "{way} on {text}");
        }
    }
}

#[test]
fn a_value_that_is_shared_exponentially_is_never_unfolded() {
    let tree = (0..80).fold(Term::zero(), |tree, _| Term::pair(tree.clone(), tree));
    let options = with_limits(|limits| limits.memory = 1);
    for (goal, limit) in [(Goal::Whnf, Limit::Output), (Goal::Deep, Limit::Memory)] {
        for (way, outcome) in each_way(&tree, options.goal(goal)) {
            assert_eq!(outcome.result, Err(Halt::TooLarge(limit)), "{way} {goal}");
        }
    }
}

#[test]
fn work_between_steps_is_bounded() {
    // Each turn builds a large argument and drops it.
    let bulk = nest(5000, Term::var(0), |t| Term::pair(t, Term::zero()));
    let drop = untyped(r"\x. rec <0, x> 0 I I");
    let waste = Term::lam("x".into(), Term::app(drop, bulk));
    let turn = Term::app(untyped(r"\waste x. iter (waste 0) x I"), waste);
    let term = Term::app(untyped("fix[Nat]"), turn);
    let options = with_limits(|limits| limits.work = 100_000);
    for evaluator in [Evaluator::Machine, Evaluator::Vm] {
        let outcome = evaluator.evaluate(&term, &options).unwrap();
        assert_eq!(outcome.result, Err(Halt::TooLarge(Limit::Work)), "{evaluator}");
    }
}

#[test]
fn an_interrupt_stops_it() {
    static STOP: AtomicBool = AtomicBool::new(true);
    let options = with_limits(|limits| limits.interrupt = Some(&STOP)).fuel(u64::MAX);
    for (way, outcome) in each_way(&untyped("fix[Nat] I"), options) {
        assert_eq!(outcome.result, Err(Halt::Interrupted), "{way}");
    }
}
