use lrec::{ErrorKind, Evaluator, Halt, Options, Strategy, Term};

use super::shapes::{samples, telescope};
use super::{each_goal, need_model, on_vm, untyped};

fn assert_same_as_machine(term: &Term, fuel: u64) -> Result<Term, Halt> {
    let mut result = Err(Halt::Stuck);
    for strategy in [Strategy::Cbv, Strategy::Cbn] {
        for options in each_goal(Options::default().strategy(strategy).fuel(fuel)) {
            let expected = Evaluator::Machine.evaluate(term, &options).unwrap();
            let actual = on_vm(term, &options);
            assert_eq!(actual, expected, "{strategy} {} on {term}", options.goal);
            if actual.result.as_ref().is_ok_and(|value| value.size() < 1000) {
                // The text also shows the names of binders, which `==` ignores.
                assert_eq!(actual.to_string(), expected.to_string(), "on {term}");
            }
            result = actual.result;
        }
    }
    result
}

#[test]
fn it_agrees_with_the_machine_on_large_and_untyped_terms() {
    let results: Vec<_> = samples(4000).map(|term| assert_same_as_machine(&term, 1500)).collect();
    for halt in [Halt::Stuck, Halt::OutOfFuel] {
        assert!(results.contains(&Err(halt)), "no case ends {halt}");
    }
    assert!(results.iter().filter(|result| result.is_ok()).count() > 2000);
}

#[test]
fn it_runs_out_of_fuel_after_the_same_steps() {
    let term = untyped("fact 5");
    for fuel in (0..40).chain(1020..1030) {
        assert_same_as_machine(&term, fuel).ok();
    }
}

#[test]
fn a_closure_may_hold_any_number_of_variables() {
    for n in 1..=22 {
        let variables: Vec<String> = (0..n).map(|i| format!("x{i}")).collect();
        let (binders, tuple) = (variables.join(" "), variables.join(", "));
        let arguments: String = (0..n).map(|i| format!(" (add {i} 1)")).collect();
        let partial = format!("(\\{binders} y. <y, {tuple}>){arguments}");
        let captured = format!("(\\{binders}. <0, \\y. <y, {tuple}>>){arguments}");
        let copied = format!("(\\{binders}. iter 3 0 (\\y. <y, {tuple}>)){arguments}");
        let delayed = format!("(\\{binders}. iter 2 0 (I \\y. <y, {tuple}>)){arguments}");
        for text in [partial, captured, copied, delayed] {
            assert_same_as_machine(&untyped(&text), 10_000).unwrap();
        }
    }
}

#[test]
fn a_large_argument_with_many_variables_keeps_its_meaning() {
    let (id, add) = (untyped("I"), untyped("add"));
    let joins: [&dyn Fn(Term, Term) -> Term; 4] = [
        &|t, u| Term::app(Term::app(add.clone(), t), u),
        &|t, u| Term::rec(Term::pair(t, Term::zero()), u, id.clone(), id.clone()),
        &|t, u| Term::iter(t, u, id.clone()),
        &|t, u| Term::min(t, u, untyped(r"\x. iter x 0 I")),
    ];
    for join in joins {
        // Under a successor the rest stays unevaluated, so the goal `whnf` reads it back.
        for term in [telescope(80, join), telescope(80, |t, u| Term::succ(join(t, u)))] {
            let copied =
                Term::iter(Term::numeral(2), Term::zero(), Term::app(add.clone(), term.clone()));
            for term in [term, copied] {
                assert_same_as_machine(&term, 30_000).ok();
                let by_need = Options::default().strategy(Strategy::Need).fuel(30_000);
                assert_eq!(on_vm(&term, &by_need).steps, need_model::evaluate(&term, &by_need).1);
            }
        }
    }
}

#[test]
fn numerals_may_outgrow_a_word() {
    let successor = untyped(r"\n. S (S n)");
    let predecessor = untyped(r"\n. rec <n, 0> 0 (\rest. <0, rest>) I");
    for n in [1 << 29, 1 << 32, 10u64.pow(18)].into_iter().flat_map(|n: u64| n - 3..n + 2) {
        let raised = Term::app(successor.clone(), Term::numeral(n));
        assert_eq!(assert_same_as_machine(&raised, 10), Ok(Term::numeral(n + 2)));
        assert_same_as_machine(&Term::app(predecessor.clone(), raised), 10).unwrap();
    }
}

#[test]
fn a_term_that_is_not_linear_is_refused() {
    let twice = Term::lam("x".into(), Term::pair(Term::var(0), Term::var(0)));
    let never = Term::lam("x".into(), Term::zero());
    let loose = Term::lam("x".into(), Term::app(Term::var(0), Term::var(1)));
    for function in [twice, never, loose] {
        let term = Term::app(function, untyped("add 1 2"));
        let error = Evaluator::Vm.evaluate(&term, &Options::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Linearity);
    }
}
