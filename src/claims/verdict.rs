//! The verdict on a claim, as a value, as text and as JSON.

use std::fmt;
use std::rc::Rc;

use serde_json::{Value, json};

use super::counterexample::{Counterexample, Replay};
use super::evidence::Refutation;
use super::options::CheckOptions;
use super::prove::{Attempt, Theory};
use crate::base::calculus::Calculus;
use crate::base::named::named_enum;
use crate::render::folding::Dictionary;
use crate::syntax::claim::{Claim, Visible};

/// `tested` allows this many instances with a false premise, and this many that are undecided, for
/// each one that held.
const EXCLUDED_PER_HELD: u64 = 20;
const UNDECIDED_PER_HELD: u64 = 3;

named_enum! {
    /// The verdict on a claim.
    pub enum Verdict: "verdict" {
        /// A checker has replayed a proof.
        Proved = "proved",
        /// No instance was false, and enough were true.
        Tested = "tested",
        /// An instance is false.
        Refuted = "refuted",
        /// Too few instances could be decided, or met the premises.
        Undecided = "undecided",
    }
}

/// How the instances of a claim ended, when none was false. No instance is counted twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Those whose premises and conclusion held.
    pub held: u64,
    /// Those with a false premise.
    pub excluded: u64,
    /// Those on which a limit was reached first.
    pub undecided: u64,
    /// Those of the undecided that [only a proof of a premise](super::testing::cases::Ending::Suspect)
    /// keeps from being counterexamples.
    pub(super) suspect: u64,
}

impl Counts {
    /// Why these are too few for `tested`, if they are.
    pub(super) fn doubt(&self) -> Option<&'static str> {
        let Self { held, excluded, undecided, suspect } = *self;
        if suspect > 0 {
            Some("the conclusion fails where a premise `~` could be neither proved nor refuted")
        } else if held.saturating_mul(EXCLUDED_PER_HELD) < excluded && undecided <= excluded {
            Some("the premise almost never held")
        } else if held.saturating_mul(UNDECIDED_PER_HELD) < undecided || held == 0 {
            Some("too few cases could be decided; more --fuel may help")
        } else {
            None
        }
    }
}

/// What the search for a proof came to.
#[derive(Default)]
pub struct Search {
    pub is_proof: bool,
    /// What a proof rests on besides the checker.
    pub basis: Option<Basis>,
    /// The last is at the claim itself.
    pub attempts: Vec<Attempt>,
    /// The names by which the attempts are shown.
    pub names: (Calculus, Visible),
}

#[derive(Clone, Copy)]
pub enum Basis {
    /// That `erase[A] make[A]` reduces to `I` at every type.
    EraseMake,
    PcfRules,
    /// With `is_strict`, the cases in which a number diverges were settled by strictness.
    PaperEncoding {
        is_strict: bool,
    },
}

impl Search {
    /// Tries to prove something on the way, and keeps only a proof.
    pub fn adds(&mut self, lemma: &Claim, theory: &mut Theory, options: &CheckOptions) -> bool {
        self.conclude(lemma, theory, options);
        self.attempts.pop_if(|_| !self.is_proof);
        std::mem::take(&mut self.is_proof)
    }

    /// Tries to prove the claim that the search is for.
    pub fn conclude(&mut self, claim: &Claim, theory: &mut Theory, options: &CheckOptions) {
        let attempt = theory.prove(claim);
        self.is_proof = attempt.proof().is_some();
        self.attempts.push(attempt);
        self.names = (options.for_prover().calculus, claim.definitions.clone());
    }
}

/// The result of checking one claim.
///
/// `Display` gives the verdict and any counterexample, as `lrec check` prints them. The form `{:#}`
/// adds the [`explanation`](Self::explanation).
pub struct Checked {
    pub(crate) name: String,
    /// The claim, if it is about a linear calculus.
    #[doc(hidden)]
    pub claim: Option<Claim>,
    pub(crate) tested: Result<Counts, Counterexample>,
    pub(crate) search: Option<Search>,
    /// The evidence behind the counterexample to `claim`.
    pub(crate) refutation: Option<Refutation>,
}

impl Checked {
    pub(super) fn new(name: &str, tested: Result<Counts, Counterexample>) -> Self {
        Self { name: name.to_owned(), claim: None, tested, search: None, refutation: None }
    }

    /// The claim's name, or its number in the source if it has none.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What was found.
    pub fn verdict(&self) -> Verdict {
        match &self.tested {
            _ if self.doubt().is_some() => Verdict::Undecided,
            Err(_) => Verdict::Refuted,
            Ok(_) if self.is_proved() => Verdict::Proved,
            Ok(_) => Verdict::Tested,
        }
    }

    /// How its instances ended, unless one was false.
    pub fn counts(&self) -> Option<Counts> {
        self.tested.as_ref().ok().copied()
    }

    /// The instance that refutes it.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.tested.as_ref().err()
    }

    /// The lines of its proof, or of the goal at which the search for one stopped.
    pub fn explanation(&self) -> Vec<String> {
        let Some(Search { attempts, names: (calculus, definitions), .. }) = &self.search else {
            return Vec::new();
        };
        let dictionary = Dictionary::new(*calculus, &definitions.iter().cloned().collect());
        attempts.iter().rev().flat_map(|attempt| attempt.explain(&dictionary)).collect()
    }

    /// The checked proof of [`Self::claim`], unless that rests on more than the checker.
    #[doc(hidden)]
    pub fn proof(&self) -> Option<&Rc<super::prove::proof::Lemma>> {
        self.search.as_ref().filter(|search| search.basis.is_none())?.attempts.last()?.proof()
    }

    #[doc(hidden)]
    pub fn refutation(&self) -> Option<&Refutation> {
        self.refutation.as_ref().filter(|_| self.verdict() == Verdict::Refuted)
    }

    fn is_proved(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.is_proof)
    }

    /// What its proof rests on besides the checker.
    fn basis(&self) -> Option<&'static str> {
        Some(match self.search.as_ref().filter(|search| search.is_proof)?.basis? {
            Basis::PcfRules => "by PCF's own rules",
            Basis::EraseMake => "given that erase[A] make[A] ->* I, which is erase_make in Coq",
            Basis::PaperEncoding { is_strict: false } => {
                "through the paper's encoding, by pcf_same_numbers in Coq"
            }
            Basis::PaperEncoding { is_strict: true } => {
                "by strictness, and through the paper's encoding, by pcf_same_numbers in Coq"
            }
        })
    }

    /// Why the claim is undecided, if it is.
    fn doubt(&self) -> Option<&'static str> {
        match &self.tested {
            Err(found) if found.replay == Replay::Contradicted => {
                Some("it is false by need and not by name; this is a bug in lrec")
            }
            Ok(counts) if !self.is_proved() => counts.doubt(),
            Ok(_) | Err(_) => None,
        }
    }

    /// With `explain`, it has the explanation too.
    pub(crate) fn to_json(&self, explain: bool) -> Value {
        let mut json = json!({"name": self.name, "verdict": self.verdict()});
        match &self.tested {
            Ok(Counts { held, excluded, undecided, .. }) => {
                json["cases"] = json!({"held": held, "excluded": excluded, "undecided": undecided});
            }
            Err(found) => found.add_to(&mut json),
        }
        if let Some(doubt) = self.doubt() {
            json["message"] = json!(doubt);
        }
        if let Some(basis) = self.basis() {
            json["basis"] = json!(basis);
        }
        let lines = if explain { self.explanation() } else { Vec::new() };
        if explain && self.is_proved() {
            json["proof"] = json!(lines);
        } else if !lines.is_empty() {
            json["stopped_at"] = json!(lines);
        }
        json
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.verdict())?;
        if let Some(doubt) = self.doubt() {
            write!(f, ": {doubt}")?;
        }
        match &self.tested {
            Ok(_) if let Some(basis) = self.basis() => write!(f, " ({basis})")?,
            Ok(_) if self.is_proved() => {}
            Ok(counts) => write!(f, " ({counts})")?,
            Err(found) => write!(f, "\n{found}")?,
        }
        let lines = if f.alternate() { self.explanation() } else { Vec::new() };
        lines.iter().try_for_each(|line| write!(f, "\n  {line}"))
    }
}

impl fmt::Debug for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { held, excluded, undecided, .. } = self;
        write!(f, "{held} case{} held, {undecided} undecided", if *held == 1 { "" } else { "s" })?;
        if *excluded > 0 { write!(f, ", {excluded} with a false premise") } else { Ok(()) }
    }
}
