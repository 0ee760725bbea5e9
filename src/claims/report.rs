//! What a check finds, as text and as JSON.

use std::fmt;

use serde_json::{Map, Value, json};

use crate::base::named::named_enum;
use crate::term::Term;

named_enum! {
    /// The verdict on a claim.
    pub enum Standing: "verdict" {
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

/// How the instances of a claim ended, when none was false.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub held: u64,
    /// Those with a false premise.
    pub excluded: u64,
    pub undecided: u64,
}

#[derive(Clone, Debug)]
pub struct Counterexample {
    /// Each quantified name, and the closed term that it stands for.
    pub values: Vec<(String, Term)>,
    /// For a `~`, what its sides were applied to.
    pub arguments: Vec<Term>,
    /// What each side comes to.
    pub results: Vec<String>,
    pub reason: String,
    /// A shell command that shows it.
    pub command: String,
}

/// The result of checking one claim. `Display` leaves out the proof.
#[derive(Clone, Debug)]
pub struct Checked {
    pub name: String,
    pub tested: Result<Counts, Box<Counterexample>>,
    /// The lines of a proof that the checker accepted.
    pub proof: Option<Vec<String>>,
}

impl Checked {
    pub fn standing(&self) -> Standing {
        match (&self.tested, &self.proof) {
            _ if self.doubt().is_some() => Standing::Undecided,
            (Err(_), _) => Standing::Refuted,
            (Ok(_), Some(_)) => Standing::Proved,
            (Ok(_), None) => Standing::Tested,
        }
    }

    /// Whether the claim has both a proof and a counterexample, which is a bug in this crate.
    pub fn is_clash(&self) -> bool {
        self.tested.is_err() && self.proof.is_some()
    }

    /// Why the claim is undecided, if it is.
    fn doubt(&self) -> Option<&'static str> {
        if self.is_clash() {
            return Some("it has a proof and a counterexample; this is a bug in lrec");
        }
        let Counts { held, excluded, undecided } = self.tested.as_ref().ok().copied()?;
        if self.proof.is_some() {
            None
        } else if held.saturating_mul(50) < excluded && undecided <= excluded {
            Some("the premise almost never held")
        } else if held.saturating_mul(3) < undecided || held == 0 {
            Some("too few cases could be decided; more --fuel may help")
        } else {
            None
        }
    }

    /// With `explain`, it has the proof too.
    pub fn to_json(&self, explain: bool) -> Value {
        let mut json = json!({"name": self.name, "verdict": self.standing()});
        match &self.tested {
            Ok(Counts { held, excluded, undecided }) => {
                json["cases"] = json!({"held": held, "excluded": excluded, "undecided": undecided});
            }
            Err(found) => {
                let value = |(name, term): &(String, Term)| (name.clone(), term.to_string().into());
                json["counterexample"] =
                    found.values.iter().map(value).collect::<Map<_, _>>().into();
                json["arguments"] = found.arguments.iter().map(Term::to_string).collect();
                json["results"] = json!(found.results);
                json["message"] = json!(found.reason);
                json["command"] = json!(found.command);
            }
        }
        if let Some(doubt) = self.doubt() {
            json["message"] = json!(doubt);
        }
        if let Some(lines) = self.proof.as_ref().filter(|_| explain) {
            json["proof"] = json!(lines);
        }
        json
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.standing())?;
        if let Some(doubt) = self.doubt() {
            write!(f, ": {doubt}")?;
        }
        match &self.tested {
            Ok(_) if self.proof.is_some() => Ok(()),
            Ok(counts) => write!(f, " ({counts})"),
            Err(found) => write!(f, "\n{found}"),
        }
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { held, excluded, undecided } = self;
        write!(f, "{held} case{} held, {undecided} undecided", if *held == 1 { "" } else { "s" })?;
        if *excluded > 0 { write!(f, ", {excluded} with a false premise") } else { Ok(()) }
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, term) in &self.values {
            writeln!(f, "  {name} = {term}")?;
        }
        for argument in &self.arguments {
            writeln!(f, "  argument: {argument}")?;
        }
        let labels = if self.results.len() == 2 { ["left: ", "right:"] } else { ["result:"; 2] };
        for (label, result) in labels.iter().zip(&self.results) {
            writeln!(f, "  {label} {result}")?;
        }
        writeln!(f, "  {}", self.reason.replace('\n', "\n  "))?;
        write!(f, "  to see it: {}", self.command)
    }
}
