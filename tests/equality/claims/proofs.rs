//! What the prover finds with no lemma given, and how it shows it.

use lrec::internal::claims::Theory;
use lrec::{Calculus, CheckOptions, Source};

use super::mutants::{PROBLEMS, SPEC, attack, claims, items};
use super::options;

fn is_proved(calculus: Calculus, text: &str) -> bool {
    let claim = claims(calculus, text).unwrap().remove(0);
    Theory::new(&options(calculus)).prove(&claim).proof().is_some()
}

/// The claim called `name` of the benchmark, after the definitions of its file.
fn problem(name: &str) -> String {
    let found = PROBLEMS.iter().find_map(|(_, source)| {
        let (definitions, claims) = items(source);
        Some(definitions + claims.iter().find(|it| it.starts_with(&format!("claim {name}:")))?)
    });
    found.expect(name)
}

/// What `--explain` prints for the last claim of `text`.
fn explained(text: &str, nodes: u64) -> String {
    let options = CheckOptions::new(Calculus::Lrec, 1).cases(10).nodes(nodes);
    format!("{:#}", lrec::check(&Source::new("claims", text), &options).unwrap().last().unwrap())
}

#[test]
fn each_method_proves_a_problem_that_needs_it() {
    for (name, method) in [
        ("pred_succ", "the components of an iterated pair"),
        ("monus_monus", "equations on two arguments at once"),
        ("nat_boring_min_assoc", "splits on tests"),
        ("nat_boring_ge_trans", "premises"),
        ("twice_not_odd", "impossible premises"),
        ("prod_prop_33", "a lemma about an accumulator"),
        ("nat_alt_mul_comm", "a guessed polynomial"),
        ("leq_mult", "generalising under a hypothesis"),
        ("gauss", "a hypothesis inside a sum"),
        ("halves", "induction in strides of two"),
        ("times_commutes", "the totality of a fixpoint"),
        ("iter_mult", "a quantified function"),
        ("pair_injective", "premises about pairs"),
        ("dup_alike", "extensionality"),
        ("halts_lazy", "halting by induction"),
    ] {
        assert!(is_proved(Calculus::Lrec, &problem(name)), "{name}, by {method}");
    }
}

#[test]
fn lemmas_are_found_in_every_linear_calculus() {
    for calculus in [Calculus::L, Calculus::Lmu] {
        assert!(is_proved(
            calculus,
            "forall (n : Num). fact (S n) = mult (S n) (fact (pred (S n)))"
        ));
    }
}

#[test]
fn the_e_graph_proves_what_is_not_about_numbers() {
    assert!(is_proved(
        Calculus::Lrec,
        r"forall (n : Num) (f : Nat -o Nat). iter (add n 0) f I = iter n f I"
    ));
    assert!(is_proved(
        Calculus::Lrec,
        r"forall (f g : Nat -o Nat). f = g => (\x. f x) = (\x. g x)"
    ));
}

#[test]
fn a_function_that_may_not_end_is_not_taken_for_a_number() {
    let up = r"def up = fix[Nat -o Nat] (\r n. let <a, b> = dup[Nat] n in iter a I (\f x. f (S x)) (r (S b)));";
    for claim in ["mult (up n) 0 = 0", "halts (iter (up n) 0 I)", "add (up n) 1 = S (up n)"] {
        assert!(!is_proved(Calculus::Lrec, &format!("{up} forall (n : Num). {claim}")), "{claim}");
    }
}

#[test]
fn an_explanation_has_the_users_names_and_the_lemmas_that_were_found() {
    let text = explained(&problem("prod_prop_35"), 3_000);
    assert!(text.contains("forall (x y z : Num). qexp x y z = mult z (exp x y)"), "{text}");
    assert!(text.contains("by induction on y") && !text.contains("rec <"), "{text}");
    let both = "claim unit: forall (n : Num). mult 1 n = n; forall (t : Nat). add 0 t ~ t";
    assert!(!explained(both, 3_000).contains("lemma"));
}

#[test]
fn an_explanation_of_no_proof_has_the_goal_where_the_search_stopped() {
    // Fermat's last theorem for cubes.
    let cubes = r"def cube = \n. iter 3 1 (mult n);
        forall (x y z : Num). add (cube (S x)) (cube (S y)) = cube z => 0 = 1";
    assert!(explained(cubes, 100).contains("the search stopped at forall"));
}

#[test]
fn false_mutants_are_never_proved() {
    let found = attack(&[SPEC[1], PROBLEMS[0].1], 150, 100);
    assert_eq!(found.wrongly, [""; 0]);
    assert!(found.conditional > 0);
}
