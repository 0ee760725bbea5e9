//! Comparison by reduction: bring both terms to rigid roots, then compare their parts.
//!
//! Rigid roots that agree lose nothing: the terms are equal exactly if all their parts are.

use std::collections::VecDeque;
use std::iter::repeat_n;
use std::ops::Range;

use super::head::Head;
use super::identical::Identical;
use super::proof::{Move, Walk};
use crate::divergence::Loop;
use crate::eval::outcome::Halt;
use crate::normalize::meter::Meter;
use crate::term::{Kind, Term};

/// The effort that a task and its offspring get in one turn, so that none starves the others.
const TURN: usize = 256;

/// How many tasks may be found to need more fuel before the rest are left unexamined.
const MOST_STARVED: usize = 4096;

/// Why the comparison cannot go on.
pub enum End {
    /// Subterms at one position whose rigid roots differ, and the walks that lead to them.
    Clash([Term; 2], [Walk; 2]),
    /// Where the walks lead, the term of this number loops, and the other has a value.
    Valueless(usize, Loop, [Walk; 2]),
    Halted(Halt),
}

/// A piece of the proof: a walk in each term, then the pieces for the parts, then the way back up.
#[derive(Default)]
struct Piece {
    walks: [Walk; 2],
    parts: Range<usize>,
    depth: usize,
}

/// Two subterms that must be equal, and the point of the proof where they stand.
#[derive(Clone)]
pub struct Obligation {
    pub terms: [Term; 2],
    piece: usize,
    walked: [usize; 2],
    depth: usize,
    /// Which of the goals that [`Obligations::reduce`] last began with is this one, or led to it.
    origin: usize,
}

/// The work on an open goal.
struct Task {
    goal: Obligation,
    heads: [Head; 2],
}

pub struct Obligations {
    pieces: Vec<Piece>,
    open: VecDeque<Task>,
    identical: Identical,
}

impl Obligations {
    pub fn new(terms: &[Term; 2]) -> Self {
        let mut identical = Identical::default();
        let mut open = VecDeque::new();
        if !identical.test(&terms[0], &terms[1]) {
            let goal =
                Obligation { terms: terms.clone(), piece: 0, walked: [0, 0], depth: 0, origin: 0 };
            open.push_back(Task { goal, heads: terms.each_ref().map(Head::new) });
        }
        Self { pieces: vec![Piece::default()], open, identical }
    }

    pub fn all_proved(&self) -> bool {
        self.open.is_empty()
    }

    pub fn open_goals(&self) -> impl Iterator<Item = &Obligation> {
        self.open.iter().map(|task| &task.goal)
    }

    /// The walks from the two whole terms down to those of `goal`.
    pub fn walks_to(&self, goal: &Obligation) -> [Walk; 2] {
        self.walks_along(goal.piece, goal.walked)
    }

    /// The walks that lead to `piece`, and then its own, up to these `lengths`.
    fn walks_along(&self, piece: usize, lengths: [usize; 2]) -> [Walk; 2] {
        // A piece comes after the one that it is a part of.
        let (mut above, mut inner) = (Vec::new(), piece);
        for (index, outer) in self.pieces[..piece].iter().enumerate().rev() {
            if outer.parts.contains(&inner) {
                above.push(outer);
                inner = index;
            }
        }
        [0, 1].map(|side| {
            let own = &self.pieces[piece].walks[side][..lengths[side]];
            above.iter().rev().flat_map(|outer| &outer.walks[side]).chain(own).cloned().collect()
        })
    }

    /// Works on the open goals until none is left or the meter's fuel is spent, and gives those
    /// that are still unproved, as they stood before. They are what [`Obligations::settle`] takes.
    pub fn reduce(&mut self, meter: &mut Meter) -> Result<Vec<Obligation>, End> {
        let mut before = Vec::new();
        for task in &mut self.open {
            task.goal.origin = before.len();
            before.push(Some(task.goal.clone()));
        }
        let mut starved = Vec::new();
        while starved.len() < MOST_STARVED
            && let Some(task) = self.open.pop_front()
        {
            self.take_turn(task, meter, &mut starved)?;
        }
        self.open.extend(starved);
        Ok(self.open.iter().filter_map(|task| before[task.goal.origin].take()).collect())
    }

    fn take_turn(
        &mut self,
        task: Task,
        meter: &mut Meter,
        starved: &mut Vec<Task>,
    ) -> Result<(), End> {
        let mut tasks = vec![task];
        for _ in 0..TURN {
            let held = self.open.len() + tasks.len();
            let Some(task) = tasks.last_mut() else { break };
            meter.look(self.cells(held, &task.goal, meter)).map_err(End::Halted)?;
            let Some(side) = task.heads.iter().position(|head| head.rigid_term().is_none()) else {
                let task = tasks.pop().expect("it was the last");
                self.split(task, &mut tasks)?;
                continue;
            };
            let walk = &mut self.pieces[task.goal.piece].walks[side];
            if task.heads[side].advance(meter, walk).is_err() {
                starved.extend(tasks.pop());
            }
        }
        self.open.extend(tasks.into_iter().rev());
        Ok(())
    }

    /// The memory held besides terms, in the gauge's cells: a step brings about three moves.
    fn cells(&self, tasks: usize, goal: &Obligation, meter: &Meter) -> usize {
        let moves = 3 * meter.steps.total() as usize + 2 * goal.depth;
        moves / 5 + 3 * self.pieces.len() + 3 * tasks + self.identical.held()
    }

    /// Replaces a task whose roots are rigid by tasks for the parts that differ, leftmost last.
    fn split(&mut self, task: Task, tasks: &mut Vec<Task>) -> Result<(), End> {
        let [left, right] = task.heads.each_ref().map(|head| head.rigid_term().expect("rigid"));
        let mut parts = parts(left, right).ok_or_else(|| {
            let lengths = self.pieces[task.goal.piece].walks.each_ref().map(Vec::len);
            End::Clash([left, right].map(Term::clone), self.walks_along(task.goal.piece, lengths))
        })?;
        parts.retain(|(_, [left, right])| !self.identical.test(left, right));
        // An only part carries on in the same piece, so that a numeral does not take one per unit.
        let mut pieces = task.goal.piece..task.goal.piece + 1;
        if parts.len() > 1 {
            pieces = self.pieces.len()..self.pieces.len() + parts.len();
            self.pieces.resize_with(pieces.end, Piece::default);
            self.pieces[task.goal.piece].parts = pieces.clone();
        }
        for (index, (entry, terms)) in pieces.zip(parts).rev() {
            let piece = &mut self.pieces[index];
            piece.walks.iter_mut().for_each(|walk| walk.push(entry.clone()));
            piece.depth += 1;
            let heads = [0, 1].map(|side| task.heads[side].of_part(&entry, &terms[side]));
            let walked = piece.walks.each_ref().map(Vec::len);
            let goal = Obligation { terms, piece: index, walked, depth: piece.depth, ..task.goal };
            tasks.push(Task { goal, heads });
        }
        Ok(())
    }

    /// Closes goals that the latest [`Obligations::reduce`] gave, each by a lemma from its first term to
    /// its second. The work done on them since is dropped.
    pub fn settle(&mut self, proofs: Vec<(Obligation, usize)>) {
        let mut settled = Vec::new();
        for (goal, lemma) in proofs {
            let piece = &mut self.pieces[goal.piece];
            piece.walks[0].splice(goal.walked[0].., [Move::Lemma(lemma)]);
            piece.walks[1].truncate(goal.walked[1]);
            (piece.parts, piece.depth) = (0..0, goal.depth);
            settled.push(goal.origin);
        }
        settled.sort_unstable();
        self.open.retain(|task| settled.binary_search(&task.goal.origin).is_err());
    }

    /// The two walks of the whole proof, once all is proved.
    pub fn into_walks(mut self) -> [Walk; 2] {
        let root = std::mem::take(&mut self.pieces[0]);
        let mut walks = root.walks;
        let mut pending = vec![(root.parts, root.depth)];
        while let Some((parts, depth)) = pending.last_mut() {
            if let Some(index) = parts.next() {
                let piece = std::mem::take(&mut self.pieces[index]);
                walks.iter_mut().zip(piece.walks).for_each(|(walk, more)| walk.extend(more));
                pending.push((piece.parts, piece.depth));
            } else {
                walks.iter_mut().for_each(|walk| walk.extend(repeat_n(Move::Up, *depth)));
                pending.pop();
            }
        }
        walks
    }
}

/// The corresponding parts of two terms, each pair with the move that enters it.
/// Gives none if the roots differ.
pub fn parts(left: &Term, right: &Term) -> Option<Vec<(Move, [Term; 2])>> {
    if let (Kind::Succ(m, a), Kind::Succ(n, b)) = (left.kind(), right.kind()) {
        let common = *m.min(n);
        let rests = [Term::succs(m - common, a.clone()), Term::succs(n - common, b.clone())];
        return Some(vec![(Move::Peel(common), rests)]);
    }
    let pairs = (0..).zip(left.children().zip(right.children()));
    left.has_root_of(right)
        .then(|| pairs.map(|(index, (l, r))| (Move::Down(index), [l.clone(), r.clone()])).collect())
}
