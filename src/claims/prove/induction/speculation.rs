//! Turning what is left of a goal into a lemma.

use std::iter::repeat_n;
use std::rc::Rc;

use super::Prover;
use crate::claims::prove::algebra::expr::{Expr, distinct};
use crate::claims::prove::algebra::theorem::{Conjecture, Sides, Theorem};
use crate::claims::prove::build::{replace, rewrite};
use crate::claims::prove::proof::{Derivation, Step, Walk};

/// The conjectures that are tried for one goal, and the most nodes that one may have.
const MOST_CONJECTURES: usize = 5;
const LARGEST_CONJECTURE: usize = 160;

/// What a goal has become after `walks`, and the facts that a lemma about it may assume.
pub struct Plan {
    pub goal: Sides,
    pub walks: [Walk; 2],
    pub premises: Vec<Rc<Theorem>>,
}

impl Plan {
    pub fn conjecture(&self) -> Conjecture {
        let premises = self.premises.iter().map(|it| it.statement.sides.clone()).collect();
        Conjecture { premises, sides: self.goal.clone() }
    }

    /// Goes into the argument numbered `index` of both sides.
    fn enter(&mut self, index: usize) {
        for side in 0..2 {
            self.walks[side].extend(self.goal[side].entry(index));
            self.goal[side] = self.goal[side].arguments()[index].clone();
        }
    }

    /// The derivation, by a lemma with those of the premises that are numbered in `kept`.
    fn finish(self, lemma: &Theorem, kept: &[usize]) -> Option<Derivation> {
        let Self { goal, mut walks, premises } = self;
        let used = || kept.iter().map(|&index| &premises[index]);
        let instance = Conjecture {
            premises: used().map(|it| it.statement.sides.clone()).collect(),
            sides: goal,
        };
        let citation = lemma.applied_to(&instance, used().map(|it| it.cited()).collect())?;
        let count =
            |walk: &Walk, test: fn(&Step) -> bool| walk.iter().filter(|it| test(it)).count();
        walks[0].push(replace(citation, false));
        for walk in &mut walks {
            let entered = count(walk, |it| matches!(it, Step::Down(_) | Step::Peel(_)));
            let left = count(walk, |it| matches!(it, Step::Up));
            walk.extend(repeat_n(Step::Up, entered - left));
            if count(walk, |it| matches!(it, Step::Replace { .. })) == 0 {
                walk.clear();
            }
        }
        Some(rewrite(walks, Derivation::Evident))
    }
}

impl Prover {
    /// Finishes one of `plans` by a lemma, which has up to `depth` levels of lemmas under it.
    pub(super) fn speculate(&mut self, mut plans: Vec<Plan>, depth: usize) -> Option<Derivation> {
        let (mut general, mut plain, mut seen) = (Vec::new(), Vec::new(), Vec::new());
        for (index, plan) in plans.iter_mut().enumerate() {
            self.narrow(plan);
            let whole = plan.conjecture();
            if whole.sides.iter().map(Expr::size).sum::<usize>() > LARGEST_CONJECTURE
                || seen.contains(&whole)
            {
                continue;
            }
            // If this is false, so is the conjecture of which it is a case.
            self.algebra.is_plausible(&whole).then_some(())?;
            let (lean, kept) = self.without_idle_premises(&whole);
            general.push((self.generalised(&lean), kept.clone(), index));
            if kept.len() < whole.premises.len() && whole.size() <= LARGEST_CONJECTURE {
                // A premise that is idle as it stands may be what lets a part be generalised.
                let (conjecture, kept) =
                    self.without_idle_premises(&self.without_shared_calls(&whole));
                general.push((self.generalised(&conjecture), kept, index));
            }
            plain.push((lean, kept, index));
            seen.push(whole);
        }
        let mut all: Vec<_> = general.into_iter().chain(plain).collect();
        all.retain(|it| it.0.size() <= LARGEST_CONJECTURE && !self.ancestors.contains(&it.0.key()));
        all.sort_by_key(|it| (it.0.sides.iter().map(Expr::size).sum::<usize>(), it.0.size()));
        let keys = distinct(all.iter().map(|it| it.0.key()));
        keys.iter()
            .take(MOST_CONJECTURES)
            .find_map(|key| {
                let (conjecture, kept, index) = all.iter().find(|it| it.0.key() == *key)?;
                Some((self.lemma(conjecture, depth)?, kept, *index))
            })
            .and_then(|(lemma, kept, index)| plans.swap_remove(index).finish(&lemma, kept))
    }

    /// Leaves out what the two sides have in common.
    fn narrow(&self, plan: &mut Plan) {
        loop {
            let [left, right] = plan.goal.clone();
            let pairs = left.arguments().iter().zip(right.arguments()).enumerate();
            let differing: Vec<_> = pairs.filter(|(_, (a, b))| a != b).collect();
            if left.predecessor().and(right.predecessor()).is_some() {
                plan.enter(0);
            } else if let Some((sums, walks)) = self.algebra.common_part(&plan.goal) {
                plan.walks.iter_mut().zip(walks).for_each(|(walk, more)| walk.extend(more));
                plan.goal = sums;
                plan.enter(1);
            } else if let [(index, (a, b))] = differing[..]
                && left.has_head_of(&right)
                && self.algebra.is_plausible(&Conjecture {
                    sides: [a.clone(), b.clone()],
                    ..plan.conjecture()
                })
            {
                plan.enter(index);
            } else {
                return;
            }
        }
    }
}
