//! Head reduction, until the root is rigid: until no reduct of the term is a redex.
//! Every `distinct` rests on this file (`spec/equality.md`, "Why the verdicts are sound").
//!
//! Whatever a rule copies, discards or substitutes is closed. So steps inside a term never make it
//! closed, and a side condition that fails can be mended only from outside. That still holds with
//! Beta and Let relaxed. An open term need not be rigid, though: `(\f. \y. <f x, y>) I 0` becomes
//! a redex after a step inside it.

use super::proof::{Move, Walk};
use crate::eval::outcome::{Halt, Rule};
use crate::normalize::{meter::Meter, zipper::Zipper};
use crate::relax::{ClosedPart, Relaxed, side_condition};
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
    let (position, rules): (&[u8], &[Rule]) = match term.kind() {
        Kind::App(..) => (&[0], &[Beta]),
        Kind::Let(..) => (&[0], &[Let]),
        Kind::Rec(counter, ..) if let Kind::Pair(..) = counter.kind() => (&[0, 0], &[Rec0, RecS]),
        Kind::Rec(..) => (&[0], &[Rec0, RecS]),
        Kind::Iter(..) => (&[0], &[Iter0, IterS]),
        Kind::Min(..) => (&[0], &[Min0, MinS]),
        Kind::Var(_) | Kind::Free(_) => return None,
        Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..) => return None,
    };
    let operand = term.at(position)?;
    // An open term stays open. So it never becomes 0, and it blocks for ever a rule that needs it
    // closed. A rule that needs one component of the operand closed needs the other closed too.
    let may_fire = |&rule: &Rule| {
        let is_closed = |&part: &ClosedPart| match part.path.starts_with(position) {
            true => operand.is_closed(),
            false => part.of(term).is_closed(),
        };
        let needs_zero = matches!(rule, Rec0 | Iter0 | Min0);
        relax.contains(rule)
            || side_condition(rule).iter().all(is_closed) && (!needs_zero || operand.is_closed())
    };
    (!is_constructor(operand) && rules.iter().any(may_fire)).then_some(position.len())
}
