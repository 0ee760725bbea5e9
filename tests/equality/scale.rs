//! Huge, deep and exponentially shared terms, on a 2 MiB stack. The limit on work is what would
//! turn a quadratic method into a failure here, so no test needs a clock.

use lrec::internal::node_counts;
use lrec::{
    EqualOptions, ErrorKind, Halt, Limit, Limits, NormalizeOptions, Order, Term, Verdict, equal,
    normalize,
};

use super::{modest, read};
use crate::support::on_small_stack;

const DEEP: usize = 1_000_000;

fn nest(depth: usize, core: &str, layer: impl Fn(Term) -> Term) -> Term {
    (0..depth).fold(read(core), |term, _| layer(term))
}

fn doubled(times: usize, leaf: &str) -> Term {
    nest(times, leaf, |term| Term::pair(term.clone(), term))
}

fn decide(left: &Term, right: &Term) -> Option<bool> {
    equal(left, right, &EqualOptions::default()).decided()
}

fn with_work(work: u64) -> Limits {
    let mut limits = Limits::DEFAULT;
    limits.work = work;
    limits
}

#[test]
fn a_numeral_is_not_taken_apart_further_than_needed() {
    assert_eq!(decide(&read("add 1 999999999"), &read("1000000000")), Some(true));
    assert_eq!(decide(&read("I 999999999"), &read("1000000000")), Some(false));
    let (left, right) =
        (read("fix[Nat] (I (add (S (I 999999999))))"), read("fix[Nat] (add 1000000000)"));
    assert_eq!(equal(&left, &right, &modest().fuel(0)).decided(), Some(true));
    assert_eq!(equal(&read("add 1000000000 0"), &read("1000000000"), &modest()).decided(), None);
}

#[test]
fn a_long_computation_takes_linear_work() {
    let (product, limits) = (read("mult 300 300"), with_work(1000));
    let options = EqualOptions::default().nodes(0).limits(limits);
    assert_eq!(equal(&product, &read("90000"), &options).decided(), Some(true));
    let outcome = normalize(&product, &NormalizeOptions::default().limits(limits));
    assert_eq!(outcome.result, Ok(read("90000")));
    // Each `add 300` takes 3 * 300 + 3 steps, and each turn of the outer loop 2 more.
    assert_eq!(outcome.steps.total(), 300 * (903 + 2) + 3);
}

#[test]
fn terms_that_differ_a_million_levels_down() {
    on_small_stack(|| {
        let zero = Term::zero();
        let list = |end| nest(DEEP, end, |rest| Term::pair(zero.clone(), rest));
        let (left, right) = (list("I 1"), list("1"));
        assert_eq!(decide(&left, &right), Some(true));
        assert_eq!(decide(&list("2"), &right), Some(false));
        assert_eq!(normalize(&left, &NormalizeOptions::default()).result, Ok(right));
    });
}

#[test]
fn a_spine_of_a_million_applications() {
    on_small_stack(|| {
        let identity = read("I");
        let spine = |head| nest(DEEP, head, |function| Term::app(function, identity.clone()));
        assert_eq!(decide(&spine("f"), &spine("g")), Some(false));
        let redexes = spine("I");
        assert_eq!(decide(&redexes, &identity), Some(true));
        for order in [Order::LeftmostOutermost, Order::Innermost] {
            let outcome = normalize(&redexes, &NormalizeOptions::default().order(order));
            assert_eq!(
                (outcome.result, outcome.steps.total()),
                (Ok(identity.clone()), DEEP as u64)
            );
        }
    });
}

#[test]
fn egg_explains_a_deep_proof_and_a_long_one() {
    on_small_stack(|| {
        let identity = read("I");
        let options = EqualOptions::default().fuel(0);
        let hidden = |core| nest(15_000, core, |term| Term::pair(term, Term::zero()));
        let left = Term::app(identity.clone(), hidden("I 0"));
        assert_eq!(equal(&left, &hidden("0"), &options).decided(), Some(true));
        let long = nest(15_000, "0", |term| Term::app(identity.clone(), term));
        assert_eq!(equal(&long, &Term::zero(), &options).decided(), Some(true));
    });
}

#[test]
fn the_egraph_stops_before_its_explanation_would_be_quadratic() {
    // Each of the 5000 calls would be explained by the whole evaluation of the function.
    let term = read(r"iter 5000 0 (iter 4500 (\x. S x) I)");
    let verdict = equal(&term, &read("5000"), &EqualOptions::default().fuel(0));
    let Verdict::Unknown(why) = verdict else { panic!("{verdict}") };
    assert!(why.to_string().contains("1024 MiB (--max-memory)"), "{why}");
}

#[test]
fn exponentially_shared_terms() {
    on_small_stack(|| {
        assert_eq!(decide(&doubled(200, "0"), &doubled(200, "0")), Some(true));
        assert_eq!(decide(&doubled(200, "I 0"), &doubled(200, "1")), Some(false));
        // The chain has 2^200 steps, and one lemma for each level.
        let verdict = equal(&doubled(200, "I 0"), &doubled(200, "0"), &modest());
        let Verdict::Equal(chain) = verdict else { panic!("{verdict:?}") };
        assert_eq!(chain.steps(), u64::MAX);
        assert_eq!(chain.links(&Limits::DEFAULT).unwrap_err().kind(), ErrorKind::TooLarge);
        for &order in Order::ALL {
            let options = NormalizeOptions::default().order(order).limits(with_work(100_000));
            let result = normalize(&doubled(200, "0"), &options).result;
            assert!(matches!(result, Err(Halt::TooLarge(Limit::Work | Limit::Output))), "{order}");
        }
    });
}

#[test]
fn nothing_is_kept_between_calls() {
    let (left, right) = (read("f (fix[Nat] I)"), read("f (fix[Nat] (I I))"));
    let before = node_counts().live;
    assert_eq!(decide(&left, &right), Some(true));
    assert_eq!(node_counts().live, before);
}
