//! The lemmas and theorems that relate PCF's evaluation to that of the compiled term.

use lrec::pcf::{self, Encoding, Program};
use lrec::{Calculus, EqualOptions, Generator, Halt, Limits, Rng, Term, Type};

use super::terms::{always_ends, cases, deep, lrec, number, random_reduct, whnf};
use crate::support::reach::reaches;

const SIZE: usize = 10;

/// A random program, which is a function more often than not.
fn number_or_function(rng: &mut Rng) -> Program {
    let is_function = |t: &Program| t.typing(&Limits::DEFAULT).unwrap().ty != Type::nat();
    let drawn = (0..4).map(|_| Program::random(SIZE, rng)).find(is_function);
    drawn.unwrap_or_else(|| Program::random(SIZE, rng))
}

fn compiled(program: &Program) -> Term {
    program.compile(Encoding::Paper, &Limits::DEFAULT).unwrap()
}

fn value(program: &Program, fuel: u64) -> Option<Program> {
    program.evaluate(fuel, &Limits::DEFAULT).unwrap().result.ok()
}

fn are_equal(a: &Term, b: &Term) -> Option<bool> {
    lrec::equal(a, b, &EqualOptions::default().fuel(200_000).nodes(20_000)).decided()
}

#[test]
fn a_program_with_fix_need_not_reduce_to_its_value() {
    let t = pcf::parse(r"fix (\f x. f x)").unwrap();
    let v = value(&t, 10).unwrap();
    assert_eq!(v, pcf::parse(r"\x. fix (\f x. f x) x").unwrap());
    assert_eq!(reaches(&compiled(&t), &compiled(&v)), Some(false));
    assert_eq!(are_equal(&compiled(&t), &compiled(&v)), Some(true));
}

#[test]
fn a_number_or_a_program_without_fix_reduces_to_its_value() {
    let mut reached = [0, 0];
    for mut rng in cases(600) {
        let t = number_or_function(&mut rng);
        let Some(v) = value(&t, 100).filter(|v| *v != t) else { continue };
        if let Some(n) = v.as_numeral() {
            // Evaluation is reduction. The paper's `pred` can take exponentially many steps.
            let Ok(numeral) = deep(&compiled(&t), 50_000) else { continue };
            assert_eq!(numeral.as_numeral(), Some(n), "{t}");
            reached[0] += 1;
        } else if !t.to_string().contains("fix") {
            let verdict = reaches(&compiled(&t), &compiled(&v));
            assert_ne!(verdict, Some(false), "{t}");
            reached[1] += u32::from(verdict.is_some());
        }
    }
    assert!(reached.iter().all(|&count| count >= 30), "{reached:?}");
}

#[test]
fn a_program_and_its_value_have_a_common_reduct() {
    let (mut tried, mut joined) = (0, 0);
    for mut rng in cases(300) {
        let t = number_or_function(&mut rng);
        let Some(v) = value(&t, 100) else { continue };
        let verdict = are_equal(&compiled(&t), &compiled(&v));
        assert_ne!(verdict, Some(false), "{t}");
        (tried, joined) = (tried + 1, joined + u32::from(verdict.is_some()));
    }
    assert!(tried >= 200 && 10 * joined >= 9 * tried, "{joined} of {tried}");
}

#[test]
fn equal_terms_have_equal_values() {
    let mut joined = 0;
    for mut rng in cases(300) {
        // Two reducts of one term are equal, though neither need reduce to the other.
        let origin = Generator::new(Calculus::Lrec).size(10).term(&mut rng);
        let [t, u] = [(); 2].map(|()| random_reduct(&origin, 4, &mut rng));
        let Ok(v) = whnf(&t, 200) else { continue };
        let verdict = are_equal(&v, &whnf(&u, 100_000).unwrap());
        assert_ne!(verdict, Some(false), "{t} and {u}");
        joined += u32::from(verdict.is_some());
    }
    assert!(joined >= 200, "{joined}");
}

#[test]
fn a_value_of_the_compiled_term_is_the_value_of_the_program() {
    let mut joined = 0;
    for mut rng in cases(300) {
        let t = Program::random(SIZE, &mut rng);
        let Ok(found) = whnf(&compiled(&t), 2000) else { continue };
        let v = value(&t, 100_000).unwrap_or_else(|| panic!("{t} has no value"));
        let verdict = are_equal(&compiled(&v), &found);
        assert_ne!(verdict, Some(false), "{t}");
        joined += u32::from(verdict.is_some());
    }
    assert!(joined >= 150, "{joined}");
}

#[test]
fn a_lazy_successor_would_give_a_divergent_program_a_value() {
    let constant = |name| compiled(&pcf::parse(name).unwrap());
    let test = |succ: Term| lrec(&format!("({}) (({succ}) (fix[Nat] I)) 7 8", constant("cond")));
    assert_eq!(whnf(&test(constant("succ")), 10_000), Err(Halt::OutOfFuel));
    assert_eq!(number(&test(lrec(r"\x. S x"))), 8);
}

#[test]
fn a_discarded_argument_is_never_run_in_any_order() {
    assert!(always_ends(&compiled(&pcf::parse(r"(\x y. y) fix").unwrap()), 30));
    let plainly_erased = r"(\x. rec <0, 0> I (erase[(Nat -o Nat) -o Nat] x) I (\y. y)) fix[Nat]";
    assert!(!always_ends(&lrec(plainly_erased), 12));
}

/// PCF stands in for System T, with `fix` used only to define the iterator.
#[test]
fn without_linearity_any_iterator_can_be_closed() {
    let iter = r"(fix (\again n b f. cond n b (f (again (pred n) b f))))";
    let run = |text: String| value(&pcf::parse(&text).unwrap(), 100_000).unwrap().as_numeral();
    // The base is open in the number `z`, and the function in `z` and in the function `g`.
    let (b, f) = ("(succ z)", r"(\k. g (cond z k (succ k)))");
    for (n, z) in (0..5).flat_map(|n| (0..3).map(move |z| (n, z))) {
        let program = |body: String| format!(r"(\g z. {body}) (\k. succ k) {z}");
        let open = run(program(format!("{iter} {n} {b} {f}")));
        let closed = run(program(format!(r"{iter} {n} (\x. {b}) (\x y. y (x y)) {f}")));
        assert_eq!([open, closed], [Some(z + 1 + n * (1 + z.min(1))); 2], "{n} rounds, z = {z}");
    }
}
