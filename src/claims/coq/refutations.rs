//! Refutations as `Certificates.v` has them: values, a derivation for each premise, and an objection
//! to the conclusion.

use super::Gap;
use super::evidence::{Code, Writer, check_root, check_steps, list, type_code};
use super::proofs::SAME_VALUE;
use crate::base::stack::grow;
use crate::claims::evidence::{Evidence, Fate, Observation, Probe, Refutation};
use crate::claims::types::at_types;
use crate::divergence::Loop;
use crate::equality::Apart;
use crate::equality::proof::Move;
use crate::eval::options::Goal;
use crate::syntax::claim::Claim;

/// No verdict has evidence of such a shape today. If one comes to, it goes without a certificate.
const UNFORESEEN: Gap = Gap::Uncovered("evidence of this kind");

impl Writer<'_> {
    /// Writes the lemma that `claim` is false, and gives the proof of its theorem.
    pub fn refutation(&mut self, claim: &Claim, refutation: &Refutation) -> Result<Code, Gap> {
        let Refutation { types, values, premises, conclusion } = refutation;
        let ground = at_types(claim, types, self.options.calculus);
        let (code, values) = (self.claim(&ground, values.len())?, self.terms(values)?);
        let premises = list(premises.iter().map(|it| self.truth(it)).collect::<Result<_, _>>()?);
        let objection = self.objection(conclusion)?;
        let proof =
            format!("refuted {code} {values} {premises} {objection} {}", self.used_lemmas());
        let statement = format!("~ meaning {} blank {code}", self.calculus());
        let lemma = format!("Evidence.lemma{}", self.establish(0, &statement, &proof));
        let types: Vec<Code> = types.iter().map(type_code).collect();
        Ok(if types.is_empty() {
            lemma
        } else {
            format!("(fun H => {lemma} (H {}))", types.join(" "))
        })
    }

    /// The derivation of a statement that `evidence` shows to be true.
    fn truth(&mut self, evidence: &Evidence) -> Result<Code, Gap> {
        Ok(match evidence {
            Evidence::Fates(fates) => match fates.as_slice() {
                [Fate::Value(_)] => "Converges".to_owned(),
                [Fate::Loop(found)] => format!("(Loop {})", self.looping(found.certificate())?),
                both => check_values(both).map(|()| SAME_VALUE.to_owned())?,
            },
            Evidence::Observed(observations) => self.agreement(observations, 0)?,
            Evidence::Joined(chain) => format!("(Equality {})", self.chain(chain.proof())?),
            Evidence::Reduced(walk) => format!("(Rewrite {} Stay Evident)", self.moves(walk, &[])?),
            Evidence::Proved(attempt) => {
                let label = self.using(attempt.proof().ok_or(UNFORESEEN)?)?;
                format!("(Cite (Citation {label} [] []))")
            }
            Evidence::Apart(_) | Evidence::Unreachable => return Err(UNFORESEEN),
        })
    }

    /// Derives a `~` between tuples from the `observations`, whose first `depth` probes agree.
    fn agreement(&mut self, observations: &[Observation], depth: usize) -> Result<Code, Gap> {
        match observations {
            [] => Err(UNFORESEEN),
            [Observation { fates: [Fate::Loop(left), Fate::Loop(right)], .. }] => {
                Ok(format!("(Numberless {} {})", self.endless(left)?, self.endless(right)?))
            }
            [only] => check_values(&only.fates).map(|()| SAME_VALUE.to_owned()),
            _ => {
                let is_first = |it: &Observation| matches!(it.probes[depth], Probe::First);
                let (first, second) = observations.split_at(observations.partition_point(is_first));
                let mut half = |half| grow(|| self.agreement(half, depth + 1));
                let halves = [half(first)?, half(second)?];
                Ok(self.node("derivation", "Halves", &halves))
            }
        }
    }

    /// The objection to a statement that `evidence` shows to be false.
    fn objection(&mut self, evidence: &Evidence) -> Result<Code, Gap> {
        Ok(match evidence {
            Evidence::Fates(fates) if fates.len() == 1 => {
                format!("(Contrary {})", self.truth(evidence)?)
            }
            Evidence::Fates(fates) => check_values(fates).map(|()| "DifferentValues".to_owned())?,
            Evidence::Observed(observations) => self.disagreement(&observations[0])?,
            Evidence::Apart(apart) => format!("(Apart {})", self.difference(apart)?),
            Evidence::Unreachable => "NeverArrives".to_owned(),
            Evidence::Joined(_) | Evidence::Reduced(_) | Evidence::Proved(_) => {
                return Err(UNFORESEEN);
            }
        })
    }

    fn disagreement(
        &mut self,
        Observation { probes, fates, .. }: &Observation,
    ) -> Result<Code, Gap> {
        check_values(fates)?;
        let mut code = match fates {
            [Fate::Loop(found), _] => format!("(LeftLoops {})", self.endless(found)?),
            [_, Fate::Loop(found)] => format!("(RightLoops {})", self.endless(found)?),
            _ => "DifferentValues".to_owned(),
        };
        for probe in probes.iter().rev() {
            let probe = match probe {
                Probe::Apply(argument) => format!("(Argument {})", self.term(argument)?),
                Probe::First => "First".to_owned(),
                Probe::Second => "Second".to_owned(),
            };
            code = self.node("objection", "Observed", &[probe, code]);
        }
        Ok(code)
    }

    /// The goal and the pattern of a loop.
    fn endless(&mut self, found: &Loop) -> Result<Code, Gap> {
        let goal = if found.certificate().goal == Goal::Deep { "Deep" } else { "Whnf" };
        Ok(format!("{goal} {}", self.looping(found.certificate())?))
    }

    /// Coq needs only the place where the walks end, and takes the steps on the way itself.
    fn difference(&mut self, Apart { walks, looping, .. }: &Apart) -> Result<Code, Gap> {
        let steps = walks.iter().flatten().filter(|next| matches!(next, Move::Reduce(_)));
        check_steps(steps.count() as u64)?;
        let mut way = Vec::new();
        for next in &walks[0] {
            match next {
                Move::Down(part) => way.push(("Within", part.to_string())),
                Move::Peel(count) => way.push(("Beneath", count.to_string())),
                Move::Up => drop(way.pop()),
                _ => {}
            }
        }
        let found = match looping {
            None => "Roots".to_owned(),
            Some((side, found)) => {
                let side = if *side == 0 { "Left" } else { "Right" };
                format!("({side}IsValueless {})", self.looping(found.certificate())?)
            }
        };
        let enclose = |code, (way, number)| self.node("difference", way, &[number, code]);
        Ok(way.into_iter().rev().fold(found, enclose))
    }
}

/// Coq computes each value again.
fn check_values(fates: &[Fate]) -> Result<(), Gap> {
    fates.iter().try_for_each(|fate| match fate {
        Fate::Value(value) => value.subterms().try_for_each(check_root),
        Fate::Loop(_) => Ok(()),
    })
}
