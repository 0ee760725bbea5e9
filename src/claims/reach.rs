//! Whether one term reduces to another.
//!
//! Any reduction can be reordered to take its head steps first and then work inside the children
//! (`reduces_standard`, in Coq), so only those reductions are searched.

use std::collections::HashSet;

use super::names::contract;
use crate::base::stack::grow;
use crate::equality::parts;
use crate::equality::proof::{Move, Walk};
use crate::relax::Relaxed;
use crate::term::{Kind, Term};

/// Following one endless head reduction must not starve the others, so all are cut ever later.
const LENGTHS: [usize; 4] = [8, 64, 1_000, usize::MAX];

/// The nodes that may be looked at for each step of fuel.
const WORK_PER_STEP: u64 = 50;

/// The walk and the terms that were met are held in memory, so no fuel buys more than this.
const MOST_WORK: u64 = 4_000_000;

pub enum Reach {
    By(Walk),
    /// Every such reduction was followed to its end, or until it repeated.
    Never,
    Unknown,
}

pub fn reach(sides: &[Term; 2], relax: Relaxed, fuel: u64) -> Reach {
    let mut work = fuel.saturating_mul(WORK_PER_STEP).min(MOST_WORK);
    for length in LENGTHS {
        let mut search = Search { relax, length, work, is_cut: false, walk: Walk::new() };
        if search.arrives(sides) {
            return Reach::By(search.walk);
        } else if !search.is_cut {
            return Reach::Never;
        }
        work = search.work;
    }
    Reach::Unknown
}

struct Search {
    relax: Relaxed,
    length: usize,
    work: u64,
    is_cut: bool,
    walk: Walk,
}

impl Search {
    /// Extends the walk from the first term to the second, or else leaves it as it was.
    fn arrives(&mut self, [from, to]: &[Term; 2]) -> bool {
        let (start, mut seen, mut term) = (self.walk.len(), HashSet::new(), from.clone());
        loop {
            let left = self.work.checked_sub(term.size());
            self.work = left.unwrap_or(0);
            if left.is_none() || seen.len() == self.length {
                self.is_cut = true;
                break;
            } else if term == *to || grow(|| self.arrives_inside(&term, to)) {
                return true;
            }
            match head_step(&term, self.relax, &mut self.walk) {
                Some(next) if seen.insert(term) => term = next,
                _ => break,
            }
        }
        self.walk.truncate(start);
        false
    }

    fn arrives_inside(&mut self, term: &Term, to: &Term) -> bool {
        let start = self.walk.len();
        let mut arrive = |(entry, sides): (Move, [Term; 2])| {
            self.walk.push(entry);
            let arrives = self.arrives(&sides);
            self.walk.push(Move::Up);
            arrives
        };
        let arrives = parts(term, to).is_some_and(|parts| parts.into_iter().all(&mut arrive));
        if !arrives {
            self.walk.truncate(start);
        }
        arrives
    }
}

/// Takes the step that evaluation by name would, if there is one, and puts its moves on `walk`.
pub fn head_step(term: &Term, relax: Relaxed, walk: &mut Walk) -> Option<Term> {
    let (mut here, mut depth) = (term, 0);
    let (rule, contractum) = loop {
        if let Some(step) = contract(here, relax) {
            break step;
        }
        (here, depth) = match here.kind() {
            Kind::Rec(t, ..) if let Kind::Pair(first, _) = t.kind() => (first, depth + 2),
            Kind::App(t, _)
            | Kind::Let(_, _, t, _)
            | Kind::Rec(t, ..)
            | Kind::Iter(t, ..)
            | Kind::Min(t, ..) => (t, depth + 1),
            Kind::Var(_) | Kind::Free(_) => return None,
            Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..) => return None,
        };
    };
    walk.extend(std::iter::repeat_n(Move::Down(0), depth));
    walk.push(Move::Reduce(rule));
    walk.extend(std::iter::repeat_n(Move::Up, depth));
    term.edit_at(&vec![0; depth], |_| Some(contractum))
}
