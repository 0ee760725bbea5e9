//! Deciding `t ->* u`, where equality modulo reduction would be too weak a test.
//!
//! Any reduction can be reordered into steps at the head, then reductions of the operands. The
//! search tries just those, so a yes is a reduction that was found, and a no rests on that reordering.

use lrec::internal::Kind;
use lrec::internal::reduce_at;
use lrec::{Calculus, Generator, Term};

use crate::terms::{cases, lrec, random_reduct};

/// The head steps tried at one position.
const HEAD_STEPS: usize = 300;

/// The terms compared in one search.
const BUDGET: u64 = 200_000;

/// Whether `from` reduces to `to`; none if the search gave up.
pub fn reaches(from: &Term, to: &Term) -> Option<bool> {
    let mut search = Search { budget: BUDGET, gave_up: false };
    let found = search.reaches(from, to);
    (found || !search.gave_up).then_some(found)
}

#[track_caller]
pub fn assert_reaches(from: &Term, to: &Term) {
    assert_eq!(reaches(from, to), Some(true), "from {from}\nto {to}");
}

struct Search {
    budget: u64,
    gave_up: bool,
}

impl Search {
    fn reaches(&mut self, from: &Term, to: &Term) -> bool {
        // Head steps alone are tried first, since a wrong guess in the operands can be costly.
        let heads = std::iter::successors(Some(from.clone()), head_step);
        let mut passed = Vec::new();
        for term in heads {
            if term == *to {
                return true;
            }
            if self.budget == 0 || passed.len() == HEAD_STEPS {
                self.gave_up = true;
                break;
            }
            self.budget -= 1;
            passed.push(term);
        }
        passed.iter().any(|term| self.operands_reach(term, to))
    }

    fn operands_reach(&mut self, from: &Term, to: &Term) -> bool {
        match (from.kind(), to.kind()) {
            (Kind::Succ(n, t), Kind::Succ(m, u)) => {
                n <= m && self.reaches(t, &Term::succs(m - n, u.clone()))
            }
            (Kind::Var(_) | Kind::Free(_), _) => from == to,
            (a, b) => {
                std::mem::discriminant(a) == std::mem::discriminant(b)
                    && from.children().zip(to.children()).all(|(t, u)| self.reaches(t, u))
            }
        }
    }
}

/// Contracts the outermost redex among the positions that the rules match on.
fn head_step(root: &Term) -> Option<Term> {
    let (mut term, mut path) = (root, Vec::new());
    loop {
        if let Some((_, reduct)) = reduce_at(root, &path) {
            return Some(reduct);
        }
        let first = term.children().next()?;
        let way: &[u8] = match (term.kind(), first.kind()) {
            (Kind::Lam(..) | Kind::Pair(..) | Kind::Succ(..), _) => return None,
            (Kind::Rec(..), Kind::Pair(..)) => &[0, 0],
            _ => &[0],
        };
        term = term.at(way)?;
        path.extend(way);
    }
}

#[test]
fn the_search_finds_random_reductions_and_no_expansions() {
    for mut rng in cases(200) {
        let start = Generator::new(Calculus::Lrec).size(6).open_term(&mut rng);
        assert_reaches(&start, &random_reduct(&start, 4, &mut rng));
    }
    assert_eq!(reaches(&lrec("<0, 1>"), &lrec("<0, I 1>")), Some(false));
    assert_eq!(reaches(&lrec("I x"), &lrec("x")), Some(false));
}
