use std::cell::Cell;

use lrec::internal::Kind;
use lrec::internal::{DEFAULT_SIZE, FUEL};
use lrec::pcf::Encoding;
use lrec::{
    EqualOptions, Evaluator, Generator, Goal, NormalizeOptions, Options, Strategy, Term, Type,
    Verdict, equal, normalize,
};
use quickcheck::{TestResult, Testable};

use super::{assert_joins, modest, pairs, untyped};
use crate::support::property::{Closed, LINEAR_CALCULI, Open, check, next_rng};

thread_local! {
    /// The questions asked by the running test, and those left open.
    static TALLY: Cell<(u64, u64)> = const { Cell::new((0, 0)) };
}

/// Counts `answer` among the questions, and is false only if it is the wrong one.
fn tally(answer: Option<bool>, expected: bool) -> bool {
    let (asked, unknown) = TALLY.get();
    TALLY.set((asked + 1, unknown + u64::from(answer.is_none())));
    answer != Some(!expected)
}

/// Checks a property, and fails too if more than 1% of its questions were left open.
fn check_decided(cases: u64, property: impl Testable) {
    TALLY.set((0, 0));
    check(cases, property);
    let (asked, unknown) = TALLY.get();
    assert!(asked >= 100 && unknown * 100 <= asked, "{unknown} of {asked} are unknown");
}

fn expect(expected: bool, left: &Term, right: &Term, options: &EqualOptions) {
    let verdict = equal(left, right, options);
    match &verdict {
        Verdict::Equal(chain) if chain.steps() <= 30 => assert_joins(chain, left, right),
        Verdict::Unknown(why) => assert!(why.to_string().contains("(--"), "{why}: {left}, {right}"),
        _ => {}
    }
    assert!(tally(verdict.decided(), expected), "{verdict}: {left} against {right}");
}

fn value(evaluator: Evaluator, term: &Term, strategy: Strategy, goal: Goal) -> Option<Term> {
    let options = Options::default().strategy(strategy).goal(goal).fuel(FUEL);
    evaluator.evaluate(term, &options).unwrap().result.ok()
}

#[test]
fn a_term_equals_each_evaluators_result() {
    fn property(Closed { term, .. }: Closed) -> TestResult {
        let goal = *next_rng().pick(Goal::ALL);
        let results = Evaluator::ALL.iter().filter_map(|&by| value(by, &term, Strategy::Cbn, goal));
        let compared = results.map(|value| expect(true, &term, &value, &modest())).count();
        if compared == 0 { TestResult::discard() } else { TestResult::passed() }
    }
    check_decided(500, property as fn(_) -> _);
}

#[test]
fn the_results_by_name_and_by_value_are_equal() {
    fn property(Closed { term, .. }: Closed) -> TestResult {
        let mut result = TestResult::discard();
        for &goal in Goal::ALL {
            let by = |strategy| value(Evaluator::Machine, &term, strategy, goal);
            if let Some((a, b)) = by(Strategy::Cbn).zip(by(Strategy::Cbv)) {
                // Identical results would only dilute the share of unknowns.
                if a != b {
                    expect(true, &a, &b, &modest());
                }
                result = TestResult::passed();
            }
        }
        result
    }
    check_decided(1500, property as fn(_) -> _);
}

fn two_paths_end_in_equal_terms(term: &Term) {
    let rng = &mut next_rng();
    let [left, right] = [(); 2].map(|()| pairs::reduct(term, rng.below(12), rng));
    expect(true, &left, &right, &modest());
    expect(true, &left, &right, &modest().fuel(0));
}

#[test]
fn confluence() {
    check_decided(300, (|sample: Closed| two_paths_end_in_equal_terms(&sample.term)) as fn(_));
    check_decided(300, (|sample: Open| two_paths_end_in_equal_terms(&sample.term)) as fn(_));
    check_decided(1500, (|| two_paths_end_in_equal_terms(&untyped::any(&mut next_rng()))) as fn());
}

#[test]
fn a_fixpoint_equals_its_unfolding() {
    fn property() {
        let (fixpoint, f) = pairs::fixpoint(DEFAULT_SIZE, &mut next_rng());
        expect(true, &fixpoint, &Term::app(f, fixpoint.clone()), &modest());
    }
    check_decided(300, property as fn());
}

#[test]
fn standardisation() {
    fn property(Closed { term, .. }: Closed) -> TestResult {
        let is_value = |term: &Term| {
            matches!(term.kind(), Kind::Zero | Kind::Succ(..) | Kind::Pair(..) | Kind::Lam(..))
        };
        let rng = &mut next_rng();
        let next = |term: &Term| Some(pairs::reduct(term, 1, rng));
        let path = std::iter::successors(Some(term.clone()), next);
        let Some(reached) = path.take(60).find(is_value).filter(|_| !is_value(&term)) else {
            return TestResult::discard();
        };
        let options = Options::default().goal(Goal::Whnf).fuel(1_000_000);
        let Ok(by_name) = Evaluator::Machine.evaluate(&term, &options).unwrap().result else {
            return TestResult::failed();
        };
        expect(true, &by_name, &reached, &modest());
        TestResult::passed()
    }
    check_decided(300, property as fn(_) -> _);
}

#[test]
fn terms_with_different_numerals_are_never_equal() {
    fn property() -> TestResult {
        let rng = &mut next_rng();
        let generator = Generator::new(*rng.pick(&LINEAR_CALCULI));
        let [left, right] = [(); 2].map(|()| generator.term_of(&Type::nat(), rng));
        let number = |term| value(Evaluator::Machine, term, Strategy::Cbn, Goal::Deep);
        let Some((m, n)) = number(&left).zip(number(&right)) else { return TestResult::discard() };
        expect(m == n, &left, &right, &modest());
        expect(false, &left, &Term::succ(left.clone()), &modest());
        // The e-graph cannot say `distinct`, but it must not even offer the checker a chain.
        match equal(&left, &right, &modest().fuel(0).nodes(500)) {
            Verdict::Unknown(why) => TestResult::from_bool(why.to_string().contains("--fuel")),
            verdict => TestResult::from_bool(verdict.decided() == Some(m == n)),
        }
    }
    check_decided(300, property as fn() -> _);
}

#[test]
fn the_verdict_agrees_with_normal_forms_on_untyped_terms() {
    fn property() -> TestResult {
        let rng = &mut next_rng();
        // One context around two small terms, so that many pairs differ only deep down, or not at all.
        let context = Term::lam("x".into(), Term::var(0));
        let context = if rng.chance(30) { context } else { untyped::any(rng) };
        let [left, right] = [(); 2].map(|()| {
            let term = Term::app(context.clone(), untyped::term(rng.below(3), &[], rng));
            pairs::reduct(&term, rng.below(4), rng)
        });
        let normal = |term| normalize(term, &NormalizeOptions::default().fuel(FUEL)).result.ok();
        let Some((a, b)) = normal(&left).zip(normal(&right)) else { return TestResult::discard() };
        expect(a == b, &left, &right, &modest());
        TestResult::passed()
    }
    check_decided(5000, property as fn() -> _);
}

#[test]
fn a_verdict_and_its_chain_are_the_same_on_every_run() {
    fn property() -> bool {
        let [left, right] =
            pairs::reducts_apart(20, &mut next_rng(), |rng| pairs::typed_term(12, rng));
        // Maps are seeded afresh, and a copy has other addresses.
        let copy = |term: &Term| Term::from_tokens(&term.tokens(), &modest().limits).unwrap();
        match [equal(&left, &right, &modest()), equal(&copy(&left), &copy(&right), &modest())] {
            [Verdict::Equal(first), Verdict::Equal(second)] => first.proof() == second.proof(),
            _ => false,
        }
    }
    check(200, property as fn() -> _);
}

#[test]
fn function_values_of_compiled_pcf_are_equal_under_every_strategy() {
    fn property() -> TestResult {
        let (rng, limits) = (&mut next_rng(), modest().limits);
        // Most programs give a numeral, or the same term both ways.
        let differing = (0..20).find_map(|_| {
            let program = lrec::internal::pcf::program(rng, DEFAULT_SIZE);
            let term = program.compile(*rng.pick(Encoding::ALL), &limits).unwrap();
            let by = |strategy| value(Evaluator::Vm, &term, strategy, Goal::Whnf);
            let other = *rng.pick(&[Strategy::Cbv, Strategy::Need]);
            by(Strategy::Cbn).zip(by(other)).filter(|(a, b)| a != b)
        });
        let Some((a, b)) = differing else { return TestResult::discard() };
        expect(true, &a, &b, &modest());
        TestResult::passed()
    }
    check_decided(100, property as fn() -> _);
}
