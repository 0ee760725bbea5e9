//! Walks, shown as chains of equal terms.

use super::Page;
use crate::claims::names::contract;
use crate::claims::prove::check::take;
use crate::claims::prove::proof::{Derivation, Fact, Formula, Step, Walk};
use crate::equality::check::Replay;
use crate::term::Term;

/// In a walk with more steps than this, those between two uses of hypotheses share a line.
const MOST_SINGLE_STEPS: usize = 6;

/// One line of a chain: how its term is related to the one before, and why.
struct Link {
    arrow: &'static str,
    term: String,
    reason: String,
}

impl Page<'_> {
    /// Shows the rewriting with which `derivation` starts, and then the rest. If the two sides meet,
    /// they make one chain.
    pub(super) fn rewriting(&mut self, goal: &Formula, mut derivation: &Derivation) -> Option<()> {
        let mut ends = goal.terms().to_vec();
        let mut chains: Vec<Vec<Link>> = ends.iter().map(|_| Vec::new()).collect();
        loop {
            derivation = match derivation {
                Derivation::Have { label, law, argument, rest } => {
                    self.have(*label, law, argument).map(|()| rest)?
                }
                Derivation::Rewrite(walks, rest) => {
                    for ((end, walk), chain) in ends.iter_mut().zip(walks).zip(&mut chains) {
                        *end = self.walk(end, walk, chain)?;
                    }
                    rest
                }
                _ => break,
            };
        }
        let mut starts: Vec<String> =
            goal.terms().iter().map(|it| self.writer.term(|| Some(it.clone()))).collect();
        // A citation that needs no word on its premises is the link between the two chains.
        if let (Derivation::Cite(citation), Formula::Equal(_), [forth, back]) =
            (derivation, goal, &mut chains[..])
            && citation.premises.is_empty()
        {
            let term = back.last().map_or(&starts[1], |it| &it.term).clone();
            forth.push(Link { arrow: "= ", term, reason: self.name(&citation.fact)? });
            derivation = &Derivation::Evident;
        }
        if let (Derivation::Evident, [forth, back]) = (derivation, &mut chains[..]) {
            while let Some(Link { arrow, reason, .. }) = back.pop() {
                let term = back.last().map_or(&starts[1], |it| &it.term).clone();
                let arrow = [("->", "<-"), ("<-", "->")]
                    .iter()
                    .find(|it| it.0 == arrow)
                    .map_or(arrow, |it| it.1);
                forth.push(Link { arrow, term, reason });
            }
            starts.pop();
        }
        let is_shown = chains.iter().any(|it| !it.is_empty());
        for (start, chain) in starts.into_iter().zip(chains).filter(|it| !it.1.is_empty()) {
            self.write(format!("   {start}"));
            chain.into_iter().for_each(|it| {
                self.write(format!("{} {}  -- by {}", it.arrow, it.term, it.reason))
            });
        }
        if !is_shown || !matches!(derivation, Derivation::Evident) {
            self.derivation(&goal.map(|_| ends.remove(0)), derivation);
        }
        Some(())
    }

    /// Adds the steps of `walk` to `chain`, and gives the term where it ends.
    fn walk(&mut self, from: &Term, walk: &Walk, chain: &mut Vec<Link>) -> Option<Term> {
        let is_move = |step: &Step| matches!(step, Step::Down(_) | Step::Peel(_) | Step::Up);
        let is_key = |step: &Step| matches!(step, Step::Replace { citation, .. } if matches!(citation.fact, Fact::Hypothesis(_)));
        let is_reduction = !walk.iter().any(|step| matches!(step, Step::Replace { .. }));
        let is_short =
            is_reduction || walk.iter().filter(|step| !is_move(step)).count() <= MOST_SINGLE_STEPS;
        let (mut replay, mut reasons, relax) =
            (Replay::new(from), Vec::new(), self.attempt.options.relax);
        for (index, step) in walk.iter().enumerate() {
            let rule = |redex, count: &u64| match contract(redex, relax)
                .filter(|_| *count == 1 && is_short)
            {
                Some((rule, _)) => rule.to_string(),
                None => "reduction".to_owned(),
            };
            let (arrow, reason) = match step {
                Step::Reduce(count) => ("->", rule(replay.here(), count)),
                Step::Expand(redex, count) => ("<-", rule(redex, count)),
                Step::Replace { citation, .. } => ("= ", self.name(&citation.fact)?),
                Step::Down(_) | Step::Peel(_) | Step::Up => Default::default(),
            };
            take(step, &mut replay, relax, |citation| {
                let instance = self.law(&citation.fact)?.instance(&citation.values);
                Some([0, 1].map(|side| instance.conclusion.terms()[side].clone()))
            })?;
            if is_move(step) {
                continue;
            }
            reasons.extend((!reasons.contains(&reason)).then_some(reason));
            if is_short
                || is_key(step)
                || walk[index + 1..].iter().find(|it| !is_move(it)).is_none_or(is_key)
            {
                let (term, reason) =
                    (self.writer.term(|| replay.term()), std::mem::take(&mut reasons).join(", "));
                chain.push(Link { arrow: if is_short { arrow } else { "= " }, term, reason });
            }
        }
        replay.term()
    }
}
