//! From a goal about terms to conjectures about expressions, and from their proofs back.

use super::Prover;
use crate::base::calculus::Calculus;
use crate::claims::prove::algebra::expr::Expr;
use crate::claims::prove::algebra::lowering::{Leaves, Lowering};
use crate::claims::prove::algebra::theorem::{Conjecture, Sides};
use crate::claims::prove::build::{by_walk, downs, have, hypothesis, replace, rewrite, within};
use crate::claims::prove::proof::{Derivation, Formula, Label, Variable, Walk};
use crate::term::Term;

pub enum SearchResult {
    Proved(Derivation),
    /// Some numbers make the premises true and the conclusion false.
    False,
    Unknown,
}

/// An equation between two tuples of one shape, or two numbers.
struct Lowered {
    tuples: [Term; 2],
    walks: [Walk; 2],
    leaves: Vec<(Vec<u8>, Sides)>,
}

impl Prover {
    /// Allows the next claim this much work. The laws of arithmetic are not charged to it.
    pub fn allow(&mut self, work: u64, calculus: Calculus) {
        if work > 0 && self.algebra.functions.is_empty() {
            self.algebra.work.set(u64::MAX);
            self.learn_arithmetic(calculus);
        }
        self.algebra.work.set(if self.cancellation.is_some() { work } else { 0 });
        self.stuck = None;
    }

    /// Derives `sides` from the `premises`, which are hypotheses about the fixed names of `scope`.
    pub fn equation(
        &mut self,
        scope: &[Variable],
        premises: &[(Label, [Term; 2])],
        sides: &[Term; 2],
    ) -> SearchResult {
        let scope = self.variables(scope);
        let Some(Lowered { mut walks, leaves, .. }) = self.lower(&scope, sides) else {
            return SearchResult::Unknown;
        };
        let lowered = premises.iter().map(|(label, sides)| self.premise(&scope, *label, sides));
        let lowered: Vec<Option<_>> = lowered.collect();
        let is_whole = lowered.iter().all(Option::is_some);
        let (premises, proofs): (Vec<Sides>, Vec<Derivation>) =
            lowered.into_iter().flatten().flatten().unzip();
        let conjecture =
            |sides: &Sides| Conjecture { premises: premises.clone(), sides: sides.clone() };
        let exprs: Vec<Expr> =
            leaves.iter().map(|it| &it.1).chain(&premises).flatten().cloned().collect();
        self.may_compare = false;
        self.prepare(&exprs);
        if !leaves.iter().all(|it| self.algebra.is_plausible(&conjecture(&it.1))) {
            // The values of a quantified function are made up, and may be those of no term.
            let is_real = is_whole && exprs.iter().all(|it| self.algebra.is_total(it));
            return if is_real { SearchResult::False } else { SearchResult::Unknown };
        }
        for (path, sides) in &leaves {
            let claim = conjecture(sides);
            let Some(citation) =
                self.deepen(&claim).and_then(|it| it.applied_to(&claim, proofs.clone()))
            else {
                return SearchResult::Unknown;
            };
            if path.is_empty() {
                return SearchResult::Proved(rewrite(walks, Derivation::Cite(citation)));
            }
            within(&mut walks[0], downs(path), |walk| walk.push(replace(citation, false)));
        }
        SearchResult::Proved(rewrite(walks, Derivation::Evident))
    }

    /// A walk from `term` to a value or an evident number, and where it ends.
    pub fn halting(&mut self, scope: &[Variable], term: &Term) -> Option<(Walk, Term)> {
        self.algebra.spend(1)?;
        let (scope, mut walk) = (self.variables(scope), Walk::new());
        if let Some(value) = Lowering::new(&mut self.algebra, &scope).evaluate(term, &mut walk) {
            return Some((walk, value));
        }
        walk.clear();
        let mut expr = Lowering::new(&mut self.algebra, &scope).lower(term, &mut walk)?;
        self.prepare(std::slice::from_ref(&expr));
        if !self.algebra.is_total(&expr) {
            expr = self.algebra.normalise(&expr, &[], &mut walk)?;
        }
        (expr.is_constructor() || self.algebra.is_total(&expr)).then(|| (walk, expr.term()))
    }

    fn variables(&self, scope: &[Variable]) -> Vec<Expr> {
        scope.iter().map(|it| self.algebra.variable(it.name.clone(), it.range)).collect()
    }

    fn lower(&mut self, scope: &[Expr], sides: &[Term; 2]) -> Option<Lowered> {
        self.algebra.spend(1)?;
        let (mut lowering, mut walks) =
            (Lowering::new(&mut self.algebra, scope), [Walk::new(), Walk::new()]);
        let [left, right]: [Option<(Term, Leaves)>; 2] =
            [0, 1].map(|it| lowering.lower_tuple(&sides[it], &mut walks[it]));
        let ((left, lefts), (right, rights)) = (left?, right?);
        lefts.iter().map(|it| &it.0).eq(rights.iter().map(|it| &it.0)).then_some(())?;
        let leaves =
            lefts.into_iter().zip(rights).map(|((path, a), (_, b))| (path, [a, b])).collect();
        Some(Lowered { tuples: [left, right], walks, leaves })
    }

    /// The equations between numbers that a premise gives, each with its derivation.
    fn premise(
        &mut self,
        scope: &[Expr],
        label: Label,
        sides: &[Term; 2],
    ) -> Option<Vec<(Sides, Derivation)>> {
        let Lowered { tuples, walks, leaves } = self.lower(scope, sides)?;
        let mut proof = Derivation::Cite(hypothesis(label));
        for (side, walk) in walks.into_iter().enumerate().filter(|it| !it.1.is_empty()) {
            // A walk with reductions cannot be turned round, but the equation that it proves can.
            let (lowering, mut back) = (self.algebra.label(), [Walk::new(), Walk::new()]);
            back[side].push(replace(hypothesis(lowering), true));
            let equation = Formula::Equal([sides[side].clone(), tuples[side].clone()]);
            proof = have(lowering, equation, by_walk(walk), rewrite(back, proof));
        }
        let component = |(path, sides): (Vec<u8>, Sides)| {
            let inject = |proof, depth| {
                let [left, right] = tuples.each_ref().map(|it| it.at(&path[..depth]).cloned());
                Some(Derivation::Inject([left?, right?], Box::new(proof)))
            };
            Some((sides, (0..path.len()).try_fold(proof.clone(), inject)?))
        };
        leaves.into_iter().map(component).collect()
    }
}
