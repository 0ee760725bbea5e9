use lrec::equality::check::{Move, Refusal};
use lrec::random::Rng;
use lrec::{Chain, Limits, Rule, Term, Verdict, equal};

use crate::{assert_joins, modest, pairs, read};

fn replay(left: &str, walk: Vec<Move>, right: &str) -> Result<u64, Refusal> {
    let chain = Chain::checked([read(left), read(right)], [walk, vec![]], &Limits::DEFAULT);
    chain.map(|chain| chain.steps())
}

#[test]
fn true_steps_are_accepted() {
    let beta = Move::Reduce(Rule::Beta);
    assert_eq!(replay("<0, I 1>", vec![Move::Down(1), beta], "<0, 1>"), Ok(1));
    let within_a_run = vec![Move::Peel(2), Move::Expand(Rule::Beta, read("I 3"))];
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
        (r"\x. I x", vec![Move::Down(0), beta()], "I"),
        ("x", vec![Move::Expand(Rule::Beta, read("I x"))], "I x"),
        ("0", vec![Move::Expand(Rule::Beta, read("I 1"))], "I 1"),
        ("0", vec![Move::Expand(Rule::Rec0, read("I 0"))], "I 0"),
        ("1", vec![Move::Peel(2)], "2"),
        ("0", vec![Move::Peel(1)], "1"),
        // The walks end at the same subterm, but in different contexts.
        ("<I 0, 1>", vec![Move::Down(0), beta()], "0"),
    ];
    for (left, walk, right) in table {
        assert_eq!(replay(left, walk, right), Err(Refusal::Invalid), "{left} to {right}");
    }
}

/// Changes one step of `walk`, which has one, and tells whether that must break the chain.
fn tamper(walk: &mut Vec<Move>, rng: &mut Rng) -> bool {
    let is_step = |&at: &usize| matches!(walk[at], Move::Reduce(_) | Move::Expand(..));
    let at = *rng.pick(&(0..walk.len()).filter(is_step).collect::<Vec<_>>());
    let next_rule = |rule: Rule| Rule::ALL[(rule as usize + 1) % Rule::ALL.len()];
    match (rng.below(4), &mut walk[at]) {
        (0, Move::Reduce(rule) | Move::Expand(rule, _)) => *rule = next_rule(*rule),
        (1, Move::Expand(_, redex)) => *redex = Term::app(read("I"), Term::succ(redex.clone())),
        // Without a step, or with it elsewhere, the chain may by chance be another true one.
        (choice, step) => {
            let moved = [Move::Down(0), step.clone(), Move::Up];
            walk.splice(at..=at, moved.into_iter().filter(|_| choice == 2));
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
        let checked = |ends, walks| Chain::checked(ends, walks, &Limits::DEFAULT);
        let mut walks = chain.walks().clone();
        assert!(checked(ends.clone(), walks.clone()).is_ok());
        let other_end = [ends[0].clone(), Term::succ(ends[1].clone())];
        if let Ok(chain) = checked(other_end.clone(), walks.clone()) {
            assert_joins(&chain, &other_end[0], &other_end[1]);
        }

        let has_step = |walk: &&mut Vec<Move>| {
            walk.iter().any(|next| matches!(next, Move::Reduce(_) | Move::Expand(..)))
        };
        let broken = tamper(walks.iter_mut().find(has_step).unwrap(), rng);
        if let Ok(chain) = checked(ends.clone(), walks) {
            assert!(!broken, "{ends:?}");
            assert_joins(&chain, &ends[0], &ends[1]);
            survivors += 1;
        }
    }
    assert!(survivors <= 10, "{survivors} of 1000");
}
