//! Claims about every type, and claims about PCF.

use lrec::internal::pcf::{Form, needs, open_program};
use lrec::pcf::Program;
use lrec::{Calculus, Limits, Rng, Token};

use super::{checked, counterexample, options, verdict};

#[test]
fn each_claim_gets_the_verdict_in_its_name() {
    for (calculus, text) in [
        (Calculus::Lrec, include_str!("types.lrec")),
        (Calculus::Pcf, include_str!("verdicts.pcf")),
    ] {
        for result in checked(text, &options(calculus)) {
            assert!(result.name().starts_with(result.verdict().name()), "{result}");
        }
    }
}

#[test]
fn a_counterexample_gives_the_smallest_type_that_refutes() {
    // A number that has no numeral is like a divergent one. A pair may still have a good half.
    let claim = "forall (A : Type) (t : A). diverges (erase[A] t) => t ~ fix[A] I";
    assert_eq!(counterexample(claim, &options(Calculus::Lrec).cases(500))[0], "Nat * Nat");
}

#[test]
fn a_verdict_names_the_theorem_that_it_rests_on() {
    let pcf = |text| verdict(text, &options(Calculus::Pcf));
    assert_eq!(pcf("succ 1 = 2"), "1: proved (by PCF's own rules)");
    assert!(pcf("forall (n : Num). 0 + n = n").ends_with("by pcf_same_numbers in Coq)"));
    assert!(pcf("forall (t : Nat). 0 + t = t").contains("by strictness"));
    let erased = verdict("forall (A : Type). erase[A] make[A] = I", &options(Calculus::Lrec));
    assert!(erased.ends_with("erase_make in Coq)"), "{erased}");
}

#[test]
fn a_program_has_no_value_without_a_number_that_it_needs() {
    let (mut rng, limits, mut needed) = (Rng::new(1), Limits::default(), 0);
    let endless = lrec::pcf::parse("fix succ").unwrap().tokens().0;
    for _ in 0..3_000 {
        let program = open_program(&mut rng, 12);
        let free = program.expr().free_variables();
        let is_number = |ty: &lrec::Type| *ty == lrec::Type::nat();
        let Some((name, _)) = free.iter().find(|(x, ty)| is_number(ty) && needs(program.expr(), x))
        else {
            continue;
        };
        let value = |token| match token {
            Token::Free(x) if x == name.as_str() => endless.clone(),
            Token::Free(x) => {
                let ty = free.iter().find(|it| it.0.as_str() == x).unwrap().1;
                lrec::internal::pcf::program_of(ty, &mut Rng::new(needed), 3).tokens().0
            }
            other => vec![other],
        };
        let tokens: Vec<Token> = program.tokens().0.into_iter().flat_map(value).collect();
        let closed = Program::from_tokens(&tokens, None, &limits).unwrap();
        assert!(closed.evaluate(500, &limits).unwrap().result.is_err(), "{name} in {program}");
        needed += u64::from(!matches!(program.expr().form(), Form::Free(_)));
    }
    assert!(needed > 100, "{needed}");
}
