use lrec::internal::Path;
use lrec::internal::Rng;
use lrec::internal::{redexes, reduce_at};
use lrec::{Halt, NormalizeOptions, Order, Outcome, Rule, Steps, Term, normalize};

use super::{pairs, read, untyped};

const FUEL: u64 = 60;

fn in_order(term: &Term, order: Order, fuel: u64) -> Outcome {
    normalize(term, &NormalizeOptions::default().order(order).fuel(fuel))
}

/// The order by its definition: at every step, choose among all the redexes.
fn naively(term: &Term, choose: fn(&[Path]) -> &Path) -> (Result<Term, Halt>, Steps) {
    let (mut term, mut steps) = (term.clone(), Steps::default());
    loop {
        let paths: Vec<Path> = redexes(&term).map(|(path, _)| path).collect();
        if paths.is_empty() {
            return (Ok(term), steps);
        } else if steps.total() == FUEL {
            return (Err(Halt::OutOfFuel), steps);
        }
        let (rule, reduct) = reduce_at(&term, choose(&paths)).unwrap();
        steps.record(rule, 1);
        term = reduct;
    }
}

fn terms() -> impl Iterator<Item = Term> {
    (0..1500).map(|case| {
        let rng = &mut Rng::for_case(5, case);
        if case % 4 == 0 { pairs::typed_term(10, rng) } else { untyped::any(rng) }
    })
}

#[test]
fn leftmost_outermost_takes_exactly_the_steps_of_its_definition() {
    let mut unused = Rule::ALL.to_vec();
    for term in terms() {
        let Outcome { result, steps, .. } = in_order(&term, Order::LeftmostOutermost, FUEL);
        assert_eq!((result, steps), naively(&term, |paths| &paths[0]), "{term}");
        unused.retain(|&rule| steps.of(rule) == 0);
    }
    assert_eq!(unused, []);
}

#[test]
fn innermost_takes_exactly_the_steps_of_its_definition() {
    fn first_innermost(paths: &[Path]) -> &Path {
        let contains_another = |a: &Path| paths.iter().any(|b| a != b && b.starts_with(a));
        paths.iter().find(|path| !contains_another(path)).unwrap()
    }
    for term in terms() {
        let Outcome { result, steps, .. } = in_order(&term, Order::Innermost, FUEL);
        assert_eq!((result, steps), naively(&term, first_innermost), "{term}");
    }
}

#[test]
fn leftmost_outermost_finds_the_normal_form_that_any_order_does() {
    let mut found = 0;
    for term in terms() {
        for order in [Order::Innermost, Order::Random] {
            if let Ok(normal) = in_order(&term, order, FUEL).result {
                assert_eq!(redexes(&normal).count(), 0, "{term}");
                assert_eq!(
                    in_order(&term, Order::default(), 1_000_000).result,
                    Ok(normal),
                    "{term}"
                );
                found += 1;
            }
        }
    }
    assert!(found > 2000, "{found}");
}

#[test]
fn leftmost_outermost_never_enters_what_will_be_discarded() {
    let table = [
        ("rec <I 0, ?> 1 I I", "1"),
        ("rec (I <0, 0>) 1 ? ?", "1"),
        // The redex is blocked until a substitution that comes from its right.
        (r"(\x. rec <0, x> 1 ? I) 0", "1"),
        (r"let <a, b> = I <0, 1> in rec <a, ?> b I I", "1"),
        (r"\y. I (\x. rec <x, ?> 1 I I) 0 y", r"\y. 1 y"),
        // The counter is open, and what is discarded lies to the left of the open part.
        ("rec (rec <0, ?> <1, z> I I) 0 I I", "I (rec (I <0, z>) 0 I I)"),
    ];
    for (text, normal) in table {
        let term = read(&text.replace('?', "(fix[Nat] I)"));
        assert_eq!(in_order(&term, Order::LeftmostOutermost, FUEL).result, Ok(read(normal)));
        assert_eq!(in_order(&term, Order::Innermost, FUEL).result, Err(Halt::OutOfFuel));
    }
}

#[test]
fn fuel_allows_exactly_that_many_steps() {
    for &order in Order::ALL {
        // In any order, nothing here is copied before it is normal.
        let term = read("<I 0, I (I 1)>");
        assert_eq!(in_order(&term, order, 3).result, Ok(read("<0, 1>")));
        let short = in_order(&term, order, 2);
        assert_eq!((short.result, short.steps.total()), (Err(Halt::OutOfFuel), 2));
        assert_eq!(in_order(&read("I x"), order, 0).result, Ok(read("I x")));
    }
}

#[test]
fn the_random_order_follows_its_seed_and_is_even() {
    // The rule of the first step shows which of the three redexes was chosen.
    let term = read("<I (let <a, b> = <0, 0> in <a, b>), rec <0, 0> 0 I I>");
    let first_step = |seed| {
        normalize(&term, &NormalizeOptions::default().order(Order::Random).seed(seed).fuel(1)).steps
    };
    assert!((0..50).all(|seed| first_step(seed) == first_step(seed)));
    for rule in [Rule::Beta, Rule::Let, Rule::Rec0] {
        let times: u64 = (0..900).map(|seed| first_step(seed).of(rule)).sum();
        assert!((250..350).contains(&times), "{rule}: {times} of 900");
    }
}
