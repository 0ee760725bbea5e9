//! Deciding `t ->* u`, where equality modulo reduction would be too weak a test.
//!
//! Any reduction can be reordered into steps at the head, then reductions of the operands. The
//! search tries just those, so a yes is a reduction that was found, and a no rests on that reordering.

use lrec::build::var;
use lrec::{Term, View, reduce_at};

use super::terms::parts;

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
        // Both bodies get the same variables, named for the budget, which never repeats.
        let [x, y] = ["x", "y"].map(|name| var(&format!("{name}_{}", self.budget)).unwrap());
        match (from.view(), to.view()) {
            (View::Var(_), _) => from == to,
            (View::Lam(t), View::Lam(u)) => {
                self.reaches(&t.instantiate([&x]), &u.instantiate([&x]))
            }
            (View::Let(t1, t2), View::Let(u1, u2)) => {
                self.reaches(t1, u1)
                    && self.reaches(&t2.instantiate([&x, &y]), &u2.instantiate([&x, &y]))
            }
            (a, b) => {
                std::mem::discriminant(&a) == std::mem::discriminant(&b)
                    && parts(from).iter().zip(parts(to)).all(|(t, u)| self.reaches(t, &u))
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
        path.push(0);
        term = match term.view() {
            View::Rec(counter, ..) if let View::Pair(first, _) = counter.view() => {
                path.push(0);
                first
            }
            View::App(t, _) | View::Let(t, _) | View::Rec(t, ..) => t,
            View::Iter(t, ..) | View::Min(t, ..) => t,
            _ => return None,
        };
    }
}
