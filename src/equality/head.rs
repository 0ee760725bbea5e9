//! Head reduction, until the root is rigid: until no reduct of the term is a redex.
//! Every `distinct` rests on this file (`spec/equality.md`, "Why `distinct` is sound").

use super::proof::{Move, Walk};
use crate::eval::outcome::{Halt, Rule};
use crate::normalize::{meter::Meter, zipper::Zipper};
use crate::relax::Relaxed;
use crate::term::{Kind, Term};

/// A head reduction that can be paused.
pub struct Head {
    zipper: Zipper,
    /// How many nodes are known to be rigid, from the root down through first children.
    rigid: usize,
}

impl Head {
    pub fn new(term: &Term) -> Self {
        Self { zipper: Zipper::new(term), rigid: 0 }
    }

    /// The term, once its root is rigid.
    pub fn rigid_term(&self) -> Option<&Term> {
        (self.rigid > 0).then_some(&self.zipper.focus)
    }

    /// The head reduction of `part`, which `entry` leads to from the rigid root.
    pub fn of_part(&self, entry: &Move, part: &Term) -> Self {
        // Without this, a long stuck spine would be searched again from each of its nodes.
        let rigid = if *entry == Move::Down(0) { self.rigid - 1 } else { 0 };
        Self { rigid, ..Self::new(part) }
    }

    /// Takes a step, or looks one level deeper, or finds the root rigid. The moves go on `walk`.
    pub fn advance(&mut self, meter: &mut Meter, walk: &mut Walk) -> Result<(), Halt> {
        if let Some(rule) = meter.step(&mut self.zipper.focus)? {
            walk.push(Move::Reduce(rule));
            // Back to the construct that waited for this constructor, past the pair of a `rec`.
            while is_constructor(&self.zipper.focus) && self.up(walk) {}
        } else if let Some(levels) = awaited(&self.zipper.focus, meter.relax) {
            for _ in 0..levels {
                self.zipper.down(0);
                walk.push(Move::Down(0));
            }
        } else {
            // Each ancestor waits for a constructor that will never come.
            self.rigid = self.zipper.depth() + 1;
            while self.up(walk) {}
        }
        Ok(())
    }

    fn up(&mut self, walk: &mut Walk) -> bool {
        let moved = self.zipper.up().is_some();
        if moved && walk.pop_if(|last| *last == Move::Down(0)).is_none() {
            walk.push(Move::Up);
        }
        moved
    }
}

fn is_constructor(term: &Term) -> bool {
    match term.kind() {
        Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..) => true,
        Kind::Var(_) | Kind::Free(_) => false,
        Kind::App(..) | Kind::Let(..) | Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..) => false,
    }
}

/// For a term that is no redex: how many first children down lies the part that could make it
/// one, by reducing to a constructor. Gives none if the root is rigid.
fn awaited(term: &Term, relax: Relaxed) -> Option<usize> {
    use Rule::{Beta, Iter0, IterS, Let, Min0, MinS, Rec0, RecS};
    // An open part stays open, so it blocks for ever the rules that need it closed.
    let may_fire = |rules: &[Rule], parts: &[&Term]| {
        parts.iter().all(|part| part.is_closed()) || rules.iter().any(|&rule| relax.contains(rule))
    };
    let (levels, part, unblocked) = match term.kind() {
        Kind::App(function, argument) => (1, function, may_fire(&[Beta], &[argument])),
        Kind::Let(_, _, pair, _) => (1, pair, may_fire(&[Let], &[pair])),
        Kind::Rec(counter, _, v, w) if let Kind::Pair(first, _) = counter.kind() => {
            (2, first, may_fire(&[Rec0, RecS], &[v, w]))
        }
        Kind::Rec(counter, _, v, w) => (1, counter, may_fire(&[Rec0, RecS], &[v, w])),
        Kind::Iter(counter, _, v) => (1, counter, may_fire(&[Iter0, IterS], &[v])),
        Kind::Min(tested, _, f) => (1, tested, may_fire(&[Min0, MinS], &[tested, f])),
        Kind::Var(_) | Kind::Free(_) => return None,
        Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..) => return None,
    };
    (unblocked && !is_constructor(part)).then_some(levels)
}
