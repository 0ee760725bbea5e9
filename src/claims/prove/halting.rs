//! The search for proofs of `halts` and `diverges`.

use super::build::{as_it_stands, cite, direct, have, hypothesis, reduce_fully, replace, rewrite};
use super::check::for_divergence;
use super::law::{is_numeral, is_value, iterates, needed};
use super::proof::{Argument, Derivation, Fact, Formula, Label, Law, Walk};
use super::search::{Search, Setting};
use crate::divergence::prove;
use crate::term::{Kind, Term};

/// The inductions that may stand one inside another.
const MOST_NESTED: Label = 3;

impl Search {
    pub(super) fn halts(&mut self, setting: &Setting, term: &Term) -> Option<Derivation> {
        let mut walk = Walk::new();
        if reduce_fully(term, self.fuel(), &mut walk).is_some_and(|it| is_value(&it)) {
            return Some(rewrite([walk], Derivation::Evident));
        } else if !self.options.relax.is_empty() || self.options.nodes == 0 {
            return None;
        } else if iterates(term, &setting.scope) {
            let number = Formula::Number(term.clone());
            return Some(have(
                self.prover.algebra.label(),
                number,
                Derivation::Iterates,
                Derivation::Evident,
            ));
        }
        let law = setting.generalise(Formula::Halts(term.clone()));
        if let Some(derivation) = self.by_premise(setting, &law.conclusion) {
            return Some(derivation);
        } else if let Some((walk, end)) = self.prover.halting(&setting.scope, term) {
            self.numbers.push(end);
            return Some(rewrite([walk], Derivation::Evident));
        }
        let argument = self.by_induction(&law, &[], MOST_NESTED)?;
        Some(cite(&self.lemma(law, argument)))
    }

    /// Induction on the number that evaluation waits for.
    fn by_induction(
        &self,
        law: &Law,
        hypotheses: &[(Label, Law)],
        nesting: Label,
    ) -> Option<Argument> {
        let mut walk = Walk::new();
        let end = reduce_fully(&law.conclusion.terms()[0], self.fuel(), &mut walk)?;
        let assumed = hypotheses.iter().find_map(|(label, assumed)| {
            let cited =
                Derivation::Cite(as_it_stands(Fact::Hypothesis(*label), &assumed.variables));
            self.as_before(&law.conclusion, &assumed.conclusion, cited)
        });
        let is_number = matches!(end.kind(), Kind::Free(name) if is_numeral(name, &law.variables));
        if is_value(&end) || is_number {
            return Some(direct(rewrite([walk], Derivation::Evident)));
        } else if let Some(derivation) = assumed {
            return Some(direct(derivation));
        }
        let awaited = std::iter::successors(Some(&end), |term| needed(term)).last()?;
        let Kind::Free(n) = awaited.kind() else { return None };
        let label = nesting.checked_sub(1).filter(|_| is_numeral(n, &law.variables))?;
        let base = self.by_induction(&law.at(n, Term::zero()), &[], label)?;
        let step = self.by_induction(&law.above(n, 1), &[(label, law.above(n, 0))], label)?;
        Some(Argument::Induction {
            variable: n.clone(),
            hypotheses: vec![label],
            cases: vec![base, step],
        })
    }

    pub(super) fn diverges(&self, setting: &Setting, term: &Term) -> Option<Derivation> {
        let (pattern, by_name) = for_divergence(term, &self.options);
        if let Some(found) = prove(&pattern, &by_name.fuel(self.fuel())) {
            return Some(Derivation::Loop(found.certificate().clone()));
        } else if !self.options.relax.is_empty() || setting.premises.is_empty() {
            return None;
        }
        let mut walk = Walk::new();
        let end = reduce_fully(term, self.fuel(), &mut walk)?;
        let mut operands = std::iter::successors(Some(&end), |term| needed(term))
            .take(self.fuel() as usize)
            .enumerate();
        let (depth, derivation) = operands.find_map(|(depth, it)| {
            Some((depth, self.by_premise(setting, &Formula::Diverges(it.clone()))?))
        })?;
        Some(rewrite(
            [walk],
            (0..depth).fold(derivation, |rest, _| Derivation::Needs(Box::new(rest))),
        ))
    }

    fn by_premise(&self, setting: &Setting, goal: &Formula) -> Option<Derivation> {
        let mut premises = setting.labelled();
        premises.find_map(|(label, premise)| {
            self.as_before(goal, premise, Derivation::Cite(hypothesis(label)))
        })
    }

    /// Derives `goal` from the `proof` of `known`, if the two are the same after their head steps.
    fn as_before(&self, goal: &Formula, known: &Formula, proof: Derivation) -> Option<Derivation> {
        let ([term], [other]) = (goal.terms(), known.terms()) else { return None };
        (goal.map(|_| other.clone()) == *known).then_some(())?;
        if term == other {
            return Some(proof);
        }
        let mut walks = [Walk::new(), Walk::new()];
        let [left, right] = [(term, 0), (other, 1)]
            .map(|(it, side)| reduce_fully(it, self.fuel(), &mut walks[side]));
        (left? == right?).then_some(())?;
        let label = self.prover.algebra.label();
        let same = rewrite([vec![replace(hypothesis(label), false)]], proof);
        Some(have(
            label,
            Formula::Equal([term.clone(), other.clone()]),
            rewrite(walks, Derivation::Evident),
            same,
        ))
    }
}
