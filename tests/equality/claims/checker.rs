//! The checker of claims' proofs accepts nothing false. Each side condition has a proof that breaks it.

use std::rc::Rc;

use lrec::Calculus;
use lrec::internal::claims::proof::Derivation::{self, Evident};
use lrec::internal::claims::proof::{Argument, Citation, Fact, Formula, Law, Lemma, Step, Walk};
use lrec::internal::claims::{CheckOptions, Claim, Theory};

use super::mutants::claims;
use super::options;
use crate::equality::read;

fn claim(text: &str) -> Claim {
    claims(Calculus::Lrec, text).unwrap().remove(0)
}

fn found(text: &str) -> Rc<Lemma> {
    Theory::new(&options(Calculus::Lrec)).prove(&claim(text)).proof().expect(text).clone()
}

/// `argument`, offered as a proof of `text` that may rely on `totals`.
fn offered(text: &str, totals: &[Rc<Lemma>], argument: Argument) -> Rc<Lemma> {
    let law = Law::of(&claim(text)).unwrap();
    Rc::new(Lemma { name: None, law, totals: totals.to_vec(), argument })
}

fn admits(options: &CheckOptions, text: &str, proof: &Rc<Lemma>) -> bool {
    Theory::new(options).admit(&claim(text), proof).is_some()
}

fn accepts(text: &str, argument: Argument) -> bool {
    admits(&options(Calculus::Lrec), text, &offered(text, &[], argument))
}

/// The premises of `text` have the labels 0, 1, ...
fn direct(text: &str, derivation: Derivation) -> Argument {
    Argument::Direct((0..).take(claim(text).premises.len()).collect(), derivation)
}

fn derives(text: &str, derivation: Derivation) -> bool {
    accepts(text, direct(text, derivation))
}

fn citing(fact: Fact, values: &[&str], premises: Vec<Derivation>) -> Citation {
    Citation { fact, values: values.iter().map(|it| read(it)).collect(), premises }
}

fn assumed(label: u32) -> Derivation {
    Derivation::Cite(citing(Fact::Hypothesis(label), &[], Vec::new()))
}

fn by(lemma: &Rc<Lemma>, values: &[&str]) -> Derivation {
    Derivation::Cite(citing(Fact::Lemma(lemma.clone()), values, Vec::new()))
}

fn replacing(label: u32, backwards: bool) -> Step {
    Step::Replace {
        citation: Box::new(citing(Fact::Hypothesis(label), &[], Vec::new())),
        backwards,
    }
}

fn walks<const N: usize>(walks: [Walk; N]) -> Derivation {
    Derivation::Rewrite(walks.into(), Box::new(Evident))
}

fn induction(hypotheses: &[u32], cases: Vec<Derivation>) -> Argument {
    let cases = cases.into_iter().map(|it| Argument::Direct(Vec::new(), it)).collect();
    Argument::Induction { variable: "n".into(), hypotheses: hypotheses.to_vec(), cases }
}

#[test]
fn an_induction_is_refused_if_any_step_is_left_out() {
    let unit = "forall (n : Num). iter n 0 (\\x. S x) = n";
    let step = vec![Step::Reduce(2), Step::Peel(1), Step::Reduce(1), replacing(0, false), Step::Up];
    let proof = |step: Walk| {
        induction(&[0], vec![walks([vec![Step::Reduce(1)], vec![]]), walks([step, vec![]])])
    };
    assert!(accepts(unit, proof(step.clone())));
    assert!(!accepts(&unit.replace("Num", "Nat"), proof(step.clone())));
    for at in 0..step.len() {
        assert!(!accepts(unit, proof([&step[..at], &step[at + 1..]].concat())), "{at}");
    }
}

#[test]
fn the_hypothesis_is_about_n_alone_and_serves_only_its_case() {
    let at_successor = Derivation::Cite(citing(Fact::Hypothesis(0), &["S n"], Vec::new()));
    for step in [assumed(0), at_successor] {
        assert!(!accepts("forall (n : Num). n = 0", induction(&[0], vec![Evident, step])));
    }
    // The step is right, but the base case has no hypothesis.
    let step = walks([vec![Step::Peel(1), replacing(0, false), Step::Up], vec![]]);
    assert!(!accepts("forall (n : Num). n = S n", induction(&[0], vec![assumed(0), step.clone()])));
    // A stride of 0 would need no base case, and one of 2 needs two.
    assert!(!accepts("forall (n : Num). n = S n", induction(&[0], vec![assumed(0)])));
    assert!(!accepts("forall (n : Num). n = 0", induction(&[0, 1], vec![Evident, assumed(1)])));
}

#[test]
fn a_lemma_about_numerals_applies_only_to_evident_numbers() {
    let lemma = found("forall (n : Num). mult n 0 = 0");
    for (variables, number, is_accepted) in [
        ("(k : Num)", "(add k 2)", true),
        ("(k : Nat)", "(add k 2)", false),
        ("(k : Num) (f : Nat -o Nat)", "(f k)", false),
        ("(k : Num)", "(fix[Nat] (add k))", false),
    ] {
        let text = format!("forall {variables}. mult {number} 0 = 0");
        let (law, argument) =
            (Law::plain(&[], Formula::Number(read(number))), direct("0 = 0", Derivation::Iterates));
        let have = Derivation::Have {
            label: 0,
            law,
            argument: argument.into(),
            rest: by(&lemma, &[number]).into(),
        };
        assert_eq!(derives(&text, have), is_accepted, "{text}");
        assert!(!derives(&text, by(&lemma, &[number])), "{text}");
    }
    // A bound variable is not closed, so it would block the lemma's steps.
    let (fact, values) =
        (Fact::Lemma(found("forall (t : Nat). I t = t")), vec![lrec::Term::var(0)]);
    let citation = Box::new(Citation { fact, values, premises: Vec::new() });
    let inside = vec![Step::Down(0), Step::Replace { citation, backwards: false }, Step::Up];
    assert!(!derives(r"(\x. I x) = I", walks([inside, vec![]])));
}

#[test]
fn what_a_proof_rests_on_is_checked_too() {
    let wrong = offered("0 = 1", &[], direct("0 = 1", Evident));
    assert!(!derives("0 = 1", by(&wrong, &[])));
    // Neither a false total nor a true one about another function makes a number.
    for (function, is_accepted) in
        [("pred", true), (r"(\x. fix[Nat] (add x))", false), ("iszero", false)]
    {
        let variables = Law::of(&claim("forall (n : Num). n = n")).unwrap().variables;
        let law = Law::plain(&variables, Formula::Number(read(&format!("{function} n"))));
        let total = Rc::new(Lemma {
            name: None,
            law,
            totals: Vec::new(),
            argument: direct("0 = 0", Derivation::Iterates),
        });
        let text = format!("forall (k : Num). halts ({} k)", function.replace("iszero", "pred"));
        let proof = offered(&text, &[total], direct(&text, Evident));
        assert_eq!(admits(&options(Calculus::Lrec), &text, &proof), is_accepted, "{function}");
    }
    assert!(!admits(&options(Calculus::Lrec), "0 = 1", &found("0 = 0")));
}

#[test]
fn the_premises_of_a_lemma_must_be_derived() {
    let lemma = found("forall (m n : Num). S m = S n => m = n");
    let using =
        |values, premises| Derivation::Cite(citing(Fact::Lemma(lemma.clone()), values, premises));
    assert!(derives("forall (k : Num). S k = 2 => k = 1", using(&["k", "1"], vec![assumed(0)])));
    assert!(!derives("0 = 1", using(&["0", "1"], vec![Evident])));
    assert!(!derives("0 = 1", using(&["0", "1"], Vec::new())));
}

#[test]
fn a_new_name_must_be_new() {
    let absurd = |label| {
        Derivation::Absurd(read("n"), Box::new(walks([vec![replacing(label, true)], vec![]])))
    };
    assert!(derives("forall (n : Num). S n = 0 => diverges n", absurd(0)));
    // With `n` as the predecessor of 1, the case `1 = S n` would say that `n` is 0.
    let cases = |predecessor: &str| Derivation::Cases {
        number: read("1"),
        predecessor: predecessor.into(),
        label: 0,
        cases: Box::new([
            Derivation::Absurd(read("0"), Box::new(walks([vec![replacing(0, true)], vec![]]))),
            Derivation::Inject([read("1"), read("S n")], Box::new(assumed(0))),
        ]),
    };
    assert!(!derives("forall (n : Num). 0 = n", cases("n")));
    assert!(!derives("forall (n : Num). 0 = n", cases("k")));
    // With `t` as the argument, agreement at `t` would pass for agreement everywhere.
    let at_one = "forall (f g : Nat -o Nat) (t : Nat). f t = g t => f ~ g";
    let apply = Derivation::Apply("t".into(), Box::new(Derivation::Equality(Box::new(assumed(0)))));
    assert!(!derives(at_one, apply));
}

#[test]
fn only_numbers_are_split_and_only_constructors_are_undone() {
    let value = |label| walks([vec![replacing(label, false)]]);
    let cases = Derivation::Cases {
        number: read("t"),
        predecessor: "k".into(),
        label: 0,
        cases: Box::new([value(0), value(0)]),
    };
    assert!(derives("forall (t : Num). halts t", cases.clone()));
    assert!(!derives("forall (t : Nat). halts t", cases));
    for (left, right, is_accepted) in [
        ("S m", "S n", true),
        ("<0, m>", "<0, n>", true),
        ("<m, 0>", "<0, n>", false),
        ("pred m", "pred n", false),
    ] {
        let text = format!("forall (m n : Num). {left} = {right} => m = n");
        let inject = Derivation::Inject([read(left), read(right)], Box::new(assumed(0)));
        assert_eq!(derives(&text, inject), is_accepted, "{text}");
    }
}

#[test]
fn equality_is_no_reduction_and_likeness_no_equality() {
    let law = "forall (f : Nat -o Nat). fix[Nat] f = f (fix[Nat] f)";
    let (equality, reduction) = (found(law), law.replace('=', "->*"));
    assert!(!accepts(&reduction, equality.argument.clone()));
    assert!(!derives(&reduction, by(&equality, &["f"])));
    assert!(!derives(&reduction, Derivation::Equality(Box::new(by(&equality, &["f"])))));
    assert!(derives(&law.replace('=', "~"), Derivation::Equality(Box::new(by(&equality, &["f"])))));
    // `S t ~ t` holds if `t` diverges.
    assert!(!derives("forall (t u : Nat). t ~ u => t = u", assumed(0)));
    assert!(derives("forall (t : Nat) (u : Num). t ~ u => t = u", assumed(0)));
}

#[test]
fn a_loop_and_a_needed_operand_are_those_of_the_goal() {
    assert!(!accepts(
        "forall (f : Nat -o Nat). diverges (fix[Nat] f)",
        found("diverges (fix[Nat] I)").argument.clone()
    ));
    let needs = || Derivation::Needs(Box::new(assumed(0)));
    assert!(derives("forall (t : Nat). diverges t => diverges (iter t 0 I)", needs()));
    assert!(!derives("forall (t : Nat). diverges t => diverges (iter 0 t I)", needs()));
    assert!(!derives("forall (t : Nat). diverges t => diverges (S t)", needs()));
}

#[test]
fn relaxed_rules_give_no_confluence_and_say_nothing_of_evaluation() {
    let under = |relax: &str, text: &str, derivation: &Derivation| {
        let mut options = options(Calculus::Lrec);
        options.relax = relax.parse().unwrap();
        admits(&options, text, &offered(text, &[], direct(text, derivation.clone())))
    };
    let inject = Derivation::Inject([read("S m"), read("S n")], Box::new(assumed(0)));
    assert!(under("beta", "forall (m n : Num). S m = S n => m = n", &inject));
    assert!(!under("rec0", "forall (m n : Num). S m = S n => m = n", &inject));
    let (text, value) = ("forall (t : Nat). t = 0 => halts t", walks([vec![replacing(0, false)]]));
    assert!(derives(text, value.clone()));
    assert!(!under("beta", text, &value));
}
