//! The three orders of reduction.

use super::meter::Meter;
use super::zipper::Zipper;
use crate::base::hash::HashMap;
use crate::base::random::Rng;
use crate::eval::outcome::Halt;
use crate::term::{Kind, Term};

/// One pass from left to right. No subterm before the focus is a redex.
pub fn leftmost_outermost(term: &Term, meter: &mut Meter) -> Result<Term, Halt> {
    let mut zipper = Zipper::new(term);
    loop {
        meter.look(zipper.depth())?;
        let was_open = !zipper.focus.is_closed();
        if meter.step(&mut zipper.focus)?.is_some() {
            // A relaxed rule that drops a variable may unblock any redex around it.
            let may_unblock = was_open && !meter.relax.keeps_variables();
            for _ in 0..if may_unblock { zipper.depth() } else { levels_affected(&zipper) } {
                zipper.up();
            }
        } else if !zipper.advance() {
            return Ok(zipper.focus);
        }
    }
}

/// How far above a contractum a new redex may have appeared. A step changes no subterm's free
/// variables, so it can only complete a pattern, with a constructor that it brings to the top.
fn levels_affected(zipper: &Zipper) -> usize {
    let above = |levels| zipper.ancestor_on_left_edge(levels).map(Term::kind);
    let is_number = matches!(zipper.focus.kind(), Kind::Zero | Kind::Succ(..));
    let is_pair = matches!(zipper.focus.kind(), Kind::Pair(..));
    match above(0) {
        Some(Kind::Pair(..)) if is_number && matches!(above(1), Some(Kind::Rec(..))) => 2,
        None | Some(Kind::Pair(..) | Kind::Var(_) | Kind::Free(_) | Kind::Zero) => 0,
        // Under a successor there is no new redex, but going up joins the two runs.
        Some(Kind::Succ(..) | Kind::Iter(..) | Kind::Min(..) | Kind::Lam(..)) => is_number.into(),
        Some(Kind::App(..)) => (is_number || matches!(zipper.focus.kind(), Kind::Lam(..))).into(),
        Some(Kind::Let(..) | Kind::Rec(..)) => (is_number || is_pair).into(),
    }
}

/// Each subterm is normalised after its children, and again after every contraction.
pub fn innermost(term: &Term, meter: &mut Meter) -> Result<Term, Halt> {
    let mut zipper = Zipper::new(term);
    let mut normal = KnownNormal::default();
    let mut next_child = 0;
    loop {
        meter.look(zipper.depth())?;
        let known = next_child == 0 && normal.contains(&zipper.focus);
        if !known && (zipper.down(next_child) || meter.step(&mut zipper.focus)?.is_some()) {
            next_child = 0;
            continue;
        }
        normal.insert(&zipper.focus);
        let Some(index) = zipper.up() else { return Ok(zipper.focus) };
        next_child = index + 1;
    }
}

/// Large subterms lately found normal, so that a contractum is not searched to its leaves again.
/// Holding each term keeps its address from being reused.
#[derive(Default)]
struct KnownNormal(HashMap<usize, Term>);

impl KnownNormal {
    const LEAST_SIZE: u64 = 32;
    const CAPACITY: usize = 1 << 14;

    fn contains(&self, term: &Term) -> bool {
        term.size() >= Self::LEAST_SIZE && self.0.contains_key(&term.address())
    }

    fn insert(&mut self, term: &Term) {
        if self.0.len() == Self::CAPACITY {
            self.0.clear();
        }
        if term.size() >= Self::LEAST_SIZE {
            self.0.insert(term.address(), term.clone());
        }
    }
}

/// Every step surveys the whole term, to give each redex the same chance.
pub fn random(term: &Term, rng: &mut Rng, meter: &mut Meter) -> Result<Term, Halt> {
    let mut zipper = Zipper::new(term);
    loop {
        let (mut redexes, mut chosen) = (0, None);
        for (position, subterm) in zipper.focus.subterms().enumerate() {
            meter.look(0)?;
            if meter.relax.contract(subterm).is_some() {
                redexes += 1;
                chosen = if rng.below(redexes) == 0 { Some(position) } else { chosen };
            }
        }
        let Some(position) = chosen else { return Ok(zipper.focus) };
        for _ in 0..position {
            meter.look(zipper.depth())?;
            zipper.advance();
        }
        meter.step(&mut zipper.focus)?;
        while zipper.up().is_some() {}
    }
}
