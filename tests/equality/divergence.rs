//! The divergence prover and its checker.

use lrec::internal::divergence::{Certificate, Loop, prove};
use lrec::{Calculus, Evaluator, Generator, Goal, Options, Strategy, equal};

use super::{modest, read, read_in};
use crate::support::property::{Closed, check};

fn options(strategy: Strategy, goal: Goal) -> Options {
    Options::default().strategy(strategy).goal(goal).fuel(500)
}

/// Whether it is proved by name and by value, for `whnf` and then for `deep`.
fn proved(calculus: Calculus, text: &str) -> [bool; 4] {
    let term = read_in(calculus, text);
    let (name, value) = (Strategy::Cbn, Strategy::Cbv);
    [(name, Goal::Whnf), (value, Goal::Whnf), (name, Goal::Deep), (value, Goal::Deep)]
        .map(|(strategy, goal)| prove(&term, &options(strategy, goal)).is_some())
}

#[test]
fn a_loop_is_proved_under_just_the_strategies_and_goals_that_meet_it() {
    let lrec = |text| proved(Calculus::Lrec, text);
    assert_eq!(lrec("fix[Nat] I"), [true; 4]);
    assert_eq!(lrec("add (fix[Nat] I) 1"), [true; 4]);
    assert_eq!(lrec("<1, S (fix[Nat] I)>"), [false, false, true, true]);
    assert_eq!(lrec(r"fix[Nat] (\x. S x)"), [false, true, true, true]);
    assert_eq!(lrec(r"(\x. rec <0, x> 1 I I) (fix[Nat] I)"), [false, true, false, true]);
    assert_eq!(lrec(r"\x. add x (fix[Nat] I)"), [false; 4]);
    // Only one successor of the endless number is needed.
    assert_eq!(lrec(r"iter 1 0 (\x. rec <0, fix[Nat] (\x. S x)> x I I)"), [false; 4]);
    assert_eq!(lrec("mult 100 100"), [false; 4]);
}

#[test]
fn a_loop_may_grow_a_counter_or_an_argument() {
    assert_eq!(proved(Calculus::Lmu, "min 1 0 I"), [true; 4]);
    let counting = r"rec <1, 0> 0 I (\p. let <a, b> = p in <S (S a), S b>)";
    assert_eq!(proved(Calculus::Lrec, counting), [true; 4]);
    assert_eq!(proved(Calculus::Lrec, r"fix[Nat -o Nat] (\f n. f (add n 1)) 0"), [true; 4]);
    // A long countdown looks the same at every turn, until it ends.
    assert_eq!(proved(Calculus::Lrec, "iter 100000 0 I"), [false; 4]);
}

#[test]
fn a_loop_is_explained() {
    let found = prove(&read_in(Calculus::Lmu, "min 1 0 I"), &Options::default()).unwrap();
    assert_eq!(
        found.to_string(),
        "after 0 steps, evaluation needs a term of this form, where each _ is some closed term:\n  \
         min (S _) _ (\\x. x)\nand in 2 steps that comes to need another such term"
    );
}

#[test]
fn tampered_certificates_are_refused() {
    let deep = options(Strategy::Cbn, Goal::Deep);
    let accepts = |text, certificate: &Certificate, options: &Options| {
        Loop::checked(&read(text), certificate.clone(), options).is_some()
    };
    let infinity = r"fix[Nat] (\x. S x)";
    let good = prove(&read(infinity), &deep).unwrap().certificate().clone();
    assert!(accepts(infinity, &good, &deep));
    assert!(!accepts(infinity, &good, &deep.goal(Goal::Whnf)));
    assert!(!accepts("mult 9 9", &good, &deep));
    for bad in [
        Certificate { period: 0, ..good.clone() },
        Certificate { period: good.period + 1, ..good.clone() },
        Certificate { lead_in: good.lead_in + 1, ..good.clone() },
        Certificate { lead_in: u64::MAX, ..good.clone() },
        Certificate { goal: Goal::Whnf, ..good.clone() },
        Certificate { redex: read("0 0"), ..good.clone() },
    ] {
        assert!(!accepts(infinity, &bad, &deep), "{bad:?}");
    }
    // The endless number is met, but only for its first successor.
    let peek = r"rec <fix[Nat] (\x. S x), 0> 0 (\x. rec <0, x> 1 I I) I";
    for lead_in in 0..12 {
        assert!(!accepts(peek, &Certificate { lead_in, ..good.clone() }, &deep));
    }
    // A countdown comes back with one successor fewer.
    for redex in ["iter (S (0 0)) 0 I", "iter (S (S (0 0))) 0 I", "iter (0 0) 0 I"] {
        for period in 1..9 {
            let bad = Certificate { lead_in: 0, redex: read(redex), period, goal: Goal::Whnf };
            assert!(!accepts("iter 50 0 I", &bad, &deep), "{bad:?}");
        }
    }
}

#[test]
fn nothing_proved_divergent_gets_a_value() {
    fn property(Closed { term, .. }: Closed) -> bool {
        Strategy::ALL.iter().all(|&strategy| {
            Goal::ALL.iter().all(|&goal| {
                // With little fuel, the prover also meets terms that end later.
                let options = options(strategy, goal);
                [12, 100].iter().all(|&fuel| prove(&term, &options.fuel(fuel)).is_none())
                    || Evaluator::Vm.evaluate(&term, &options.fuel(3_000)).unwrap().result.is_err()
            })
        })
    }
    check(200, property as fn(Closed) -> bool);
}

/// Of the campaign's evaluations that the vm cannot finish: how many are proved, and all of them.
fn share(calculus: Calculus, cases: u64, patience: u64) -> (u64, u64) {
    let (mut proved, mut unfinished) = (0, 0);
    for index in 0..cases {
        let term = Generator::new(calculus).case(1, index);
        // A campaign's mix of strategies and goals.
        let strategy = [Strategy::Cbn, Strategy::Cbv][index as usize % 2];
        let options = options(strategy, [Goal::Deep, Goal::Deep, Goal::Whnf][index as usize % 3]);
        let result = Evaluator::Vm.evaluate(&term, &options.fuel(patience)).unwrap().result;
        let is_proved = prove(&term, &options).is_some();
        assert!(!(is_proved && result.is_ok()), "{term}");
        unfinished += u64::from(result.is_err());
        proved += u64::from(is_proved);
    }
    (proved, unfinished)
}

#[test]
fn most_campaign_cases_that_do_not_finish_are_proved_divergent() {
    for calculus in [Calculus::Lrec, Calculus::Lmu] {
        let (proved, unfinished) = share(calculus, 500, 5_000);
        assert!(unfinished > 20 && proved * 100 >= unfinished * 80, "{proved} of {unfinished}");
    }
}

#[test]
fn a_term_with_no_value_is_distinct_from_one_that_has_one() {
    let verdict = |left: &str, right: &str| equal(&read(left), &read(right), &modest()).decided();
    assert_eq!(verdict("fix[Nat] I", "0"), Some(false));
    assert_eq!(verdict("<1, add 1 1>", "I <1, fix[Nat] I>"), Some(false));
    let swallowing = r"rec <1, 0> x I (\p. let <a, b> = p in <S a, b>)";
    assert_eq!(verdict(swallowing, "S x"), Some(false));
    assert_eq!(verdict(&format!(r"\x. {swallowing}"), "I"), Some(false));
    // Two terms with no value may be equal, or not, so divergence tells nothing.
    assert_eq!(verdict("fix[Nat] I", "I (fix[Nat] I)"), Some(true));
    assert_eq!(verdict("fix[Nat] I", r"fix[Nat] (\x. I x)"), None);
}
