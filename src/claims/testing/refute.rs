//! What follows the cases: another try at the undecided ones, and shrinking and replaying a false one.

use super::Found;
use super::cases::{Ending, Tally};
use super::decide::Decider;
use super::trial::{Plan, Trial};
use crate::claims::counterexample::Replay;
use crate::claims::evidence::Refutation;
use crate::claims::language::Language;
use crate::claims::options::CheckOptions;
use crate::claims::verdict::Counts;

/// The smaller instances that shrinking may try.
const MOST_SHRINKS: usize = 1_000;

/// The suspect instances whose premises the prover is asked about.
const MOST_SUSPECTS: usize = 3;

/// It comes with what it took to show that it is false.
pub struct FalseInstance<T: Language> {
    values: Vec<T>,
    refutation: Refutation<T>,
    steps: u64,
    needs_prover: bool,
}

impl<T: Language> Trial<T> {
    fn decide(
        &self,
        values: Vec<T>,
        decider: Decider,
        needs_prover: bool,
    ) -> Result<Ending, Box<FalseInstance<T>>> {
        self.attempt(&values, &decider, needs_prover).map_err(|refutation| {
            Box::new(FalseInstance {
                values,
                refutation: *refutation,
                steps: decider.steps,
                needs_prover,
            })
        })
    }

    pub fn retry(
        &self,
        index: u64,
        decider: Decider,
        may_prove: bool,
    ) -> Result<Ending, Box<FalseInstance<T>>> {
        self.decide(self.values(index), decider, may_prove)
    }

    /// Gives the smallest undecided instances another try, since a counterexample is likeliest there.
    pub fn settle(
        &self,
        Tally { mut counts, open }: Tally,
    ) -> Result<Counts, Box<FalseInstance<T>>> {
        let Plan { decider, cases, .. } = self.plan;
        let with = |wanted| open.iter().filter(move |it| it.0 == wanted).map(|it| it.2);
        for index in with(Ending::Suspect).take(MOST_SUSPECTS) {
            self.retry(index, decider, true)?;
        }
        // Each round costs about as much as all the cases could. The last is only for a claim that
        // would otherwise be undecided.
        let mut undecided: Vec<u64> = with(Ending::Undecided).collect();
        for (round, (factor, most)) in
            [(cases / 50, 10), (cases / 5, 2), (cases.saturating_mul(2), 1)].into_iter().enumerate()
        {
            if factor < 2 || cases == 1 || round == 2 && counts.doubt().is_none() {
                continue;
            }
            for index in undecided.clone().into_iter().take(most) {
                let values = self.values(index);
                // Any other value may well diverge, which no fuel would show.
                if round == 0 || values.iter().all(|value| value.as_numeral().is_some()) {
                    let ending = self.decide(values, decider.patient(factor), false)?;
                    counts.undecided -= 1;
                    counts.add(ending);
                    undecided.retain(|&other| other != index || ending == Ending::Undecided);
                }
            }
        }
        Ok(counts)
    }

    pub fn shrink(&self, mut instance: FalseInstance<T>) -> FalseInstance<T> {
        let mut tries = 0..MOST_SHRINKS;
        loop {
            let changes = instance.values.iter().enumerate().flat_map(|(place, value)| {
                self.instances.smaller(place, value).map(move |smaller| (place, smaller))
            });
            let smaller = changes.zip(&mut tries).find_map(|((place, smaller), _)| {
                let mut changed = instance.values.clone();
                changed[place] = smaller;
                self.decide(changed, self.plan.decider, false).err()
            });
            let Some(smaller) = smaller else { return instance };
            instance = *smaller;
        }
    }

    /// Decides the instance again by name, so that the verdict need not rest on evaluation by need.
    pub fn replay(&self, instance: FalseInstance<T>, options: &CheckOptions) -> Found<T> {
        let FalseInstance { mut values, refutation, steps, needs_prover } = instance;
        let (refutation, replay) =
            match self.attempt(&values, &Decider::by_name(options), needs_prover) {
                Err(by_name) => (*by_name, Replay::Confirmed),
                Ok(Ending::Held | Ending::Excluded) => (refutation, Replay::Contradicted),
                Ok(Ending::Suspect | Ending::Undecided | Ending::Failed) => {
                    (refutation, Replay::TooCostly)
                }
            };
        let conclusion = self.closed(&self.claim.conclusion, &values);
        let arguments = values.split_off(self.claim.variables.len());
        Found { refutation, arguments, conclusion, steps, replay }
    }
}
