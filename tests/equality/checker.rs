use lrec::internal::Refusal;
use lrec::internal::Rng;
use lrec::internal::{Move, Proof, Walk};
use lrec::{Chain, Limits, Rule, Term, Verdict, equal};

use super::{assert_joins, modest, pairs, read};

fn replay_with(lemmas: Vec<Walk>, left: &str, walk: Walk, right: &str) -> Result<u64, Refusal> {
    let proof = Proof { walks: [walk, vec![]], lemmas };
    Chain::checked([read(left), read(right)], proof, Default::default(), &Limits::DEFAULT)
        .map(|chain| chain.steps())
}

fn replay(left: &str, walk: Walk, right: &str) -> Result<u64, Refusal> {
    replay_with(vec![], left, walk, right)
}

#[test]
fn true_steps_are_accepted() {
    let beta = Move::Reduce(Rule::Beta);
    assert_eq!(replay("<0, I 1>", vec![Move::Down(1), beta, Move::Up], "<0, 1>"), Ok(1));
    let within_a_run = vec![Move::Peel(2), Move::Expand(Rule::Beta, read("I 3")), Move::Up];
    assert_eq!(replay("5", within_a_run, "S (S (I 3))"), Ok(1));
}

#[test]
fn false_steps_are_refused() {
    let beta = || Move::Reduce(Rule::Beta);
    let table = [
        ("I 0", vec![], "0"),
        ("I 0", vec![beta()], "1"),
        ("I 0", vec![Move::Reduce(Rule::Let)], "0"),
        ("I 0", vec![beta(), beta()], "0"),
        ("I 0", vec![beta(), Move::Up], "0"),
        ("I 0", vec![Move::Down(2), Move::Up, beta()], "0"),
        ("I x", vec![beta()], "x"),
        (r"\x. I x", vec![Move::Down(0), beta(), Move::Up], "I"),
        ("x", vec![Move::Expand(Rule::Beta, read("I x"))], "I x"),
        ("0", vec![Move::Expand(Rule::Beta, read("I 1"))], "I 1"),
        ("0", vec![Move::Expand(Rule::Rec0, read("I 0"))], "I 0"),
        ("1", vec![Move::Peel(2), Move::Up], "2"),
        ("0", vec![Move::Peel(1), Move::Up], "1"),
        // The walks end at the same subterm, but in different contexts.
        ("<I 0, 1>", vec![Move::Down(0), beta()], "0"),
    ];
    for (left, walk, right) in table {
        assert_eq!(replay(left, walk, right), Err(Refusal::Invalid), "{left} to {right}");
    }
}

#[test]
fn a_lemma_holds_only_where_its_moves_do() {
    use Move::{Down, Lemma, Up};
    let on_both = || vec![Down(0), Lemma(0), Up, Down(1), Lemma(0), Up];
    let beta = || vec![vec![Move::Reduce(Rule::Beta)]];
    assert_eq!(replay_with(beta(), "<I 0, I 0>", on_both(), "<0, 0>"), Ok(2));
    assert_eq!(replay_with(beta(), "<I 0, I 1>", on_both(), "<0, 1>"), Ok(2));
    assert_eq!(replay_with(beta(), "<I 0, I 1>", on_both(), "<0, 0>"), Err(Refusal::Invalid));
    // One that is missing, one that uses itself, and two that do not end where they start.
    for lemmas in [vec![], vec![vec![Lemma(0)]], vec![vec![Down(0)]], vec![vec![Up]]] {
        assert_eq!(replay_with(lemmas, "<1, 1>", on_both(), "<1, 1>"), Err(Refusal::Invalid));
    }
}

/// Changes one of `moves`, and tells whether that must break the chain.
fn tamper(moves: &mut Walk, rng: &mut Rng) -> bool {
    let is_step = |&at: &usize| matches!(moves[at], Move::Reduce(_) | Move::Expand(..));
    let at = *rng.pick(&(0..moves.len()).filter(is_step).collect::<Vec<_>>());
    let next_rule = |rule: Rule| Rule::ALL[(rule as usize + 1) % Rule::ALL.len()];
    match (rng.below(4), &mut moves[at]) {
        (0, Move::Reduce(rule) | Move::Expand(rule, _)) => *rule = next_rule(*rule),
        (1, Move::Expand(_, redex)) => *redex = Term::app(read("I"), Term::succ(redex.clone())),
        // Without a step, or with it elsewhere, the chain may by chance be another true one.
        (choice, step) => {
            let moved = [Move::Down(0), step.clone(), Move::Up];
            moves.splice(at..=at, moved.into_iter().filter(|_| choice == 2));
            return false;
        }
    }
    true
}

#[test]
fn a_tampered_chain_is_refused() {
    let mut survivors = 0;
    for case in 0..1000 {
        let rng = &mut Rng::for_case(4, case);
        let ends = pairs::reducts_apart(10, rng, |rng| pairs::typed_term(10, rng));
        let options = if case % 2 == 0 { modest() } else { modest().fuel(0) };
        let Verdict::Equal(chain) = equal(&ends[0], &ends[1], &options) else { panic!("{ends:?}") };
        let checked = |ends: &[Term; 2], walks| {
            let proof = Proof { walks, lemmas: vec![] };
            Chain::checked(ends.clone(), proof, Default::default(), &Limits::DEFAULT)
        };
        let mut walks = [0, 1].map(|side| chain.proof().moves(side).cloned().collect::<Walk>());
        assert_eq!(checked(&ends, walks.clone()).unwrap().steps(), chain.steps());
        let other_end = [ends[0].clone(), Term::pair(ends[1].clone(), Term::zero())];
        assert!(checked(&other_end, walks.clone()).is_err(), "{ends:?}");

        let has_step = |walk: &&mut Walk| {
            walk.iter().any(|next| matches!(next, Move::Reduce(_) | Move::Expand(..)))
        };
        let broken = tamper(walks.iter_mut().find(has_step).unwrap(), rng);
        if let Ok(chain) = checked(&ends, walks) {
            assert!(!broken, "{ends:?}");
            assert_joins(&chain, &ends[0], &ends[1]);
            survivors += 1;
        }
    }
    assert!(survivors <= 10, "{survivors} of 1000");
}
