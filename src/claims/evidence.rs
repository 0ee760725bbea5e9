//! Why an instance refutes a claim. Certificates are written from this.

use super::language::Language;
use super::prove::Attempt;
use crate::equality::proof::Walk;
use crate::equality::{Apart, Chain};
use crate::term::Term;
use crate::typing::types::Type;

pub struct Refutation<T: Language = Term> {
    /// A type for each that the claim quantifies.
    pub types: Vec<Type>,
    /// A closed, typed term for each of the claim's variables, in order.
    pub values: Vec<T>,
    /// Why each premise holds of them.
    pub premises: Vec<Evidence<T>>,
    /// Why the conclusion does not.
    pub conclusion: Evidence<T>,
}

/// Why a statement about closed terms is true, or why it is false.
pub enum Evidence<T: Language = Term> {
    /// How the evaluation of each side ends. For `halts` and `diverges` the goal is `whnf`. For `=`,
    /// and for `->*` to a normal form, it is `deep`, and both values are numerals or tuples of them.
    Fates(Vec<Fate<T>>),
    /// For a false `~`, one observation on which the sides differ. For a true one, at a type without
    /// arrows, every observation.
    Observed(Vec<Observation<T>>),
    /// The sides are equal. That makes `=` and `~` true, and `->*` if its right side is a normal form.
    Joined(Chain),
    /// These reductions make `->*` true.
    Reduced(Walk),
    /// A `~` between functions has been proved, as a claim of its own.
    Proved(Box<Attempt>),
    /// The sides are not equal, which makes `=` and `->*` false.
    Apart(Box<Apart>),
    /// `->*` is false: every standard reduction has been followed, and none arrives.
    Unreachable,
}

/// How an evaluation by name ends.
pub enum Fate<T: Language = Term> {
    /// At the goal `whnf` only its existence counts, since it may have been found by need.
    Value(T),
    Loop(T::Loop),
}

pub struct Observation<T: Language = Term> {
    /// What is done to both sides, first to last.
    pub probes: Vec<Probe<T>>,
    /// The two numbers that this gives.
    pub terms: [T; 2],
    /// Theirs, at the goal `deep`.
    pub fates: [Fate<T>; 2],
}

#[derive(Clone)]
pub enum Probe<T = Term> {
    Apply(T),
    First,
    Second,
}

impl<T: Language> Observation<T> {
    pub fn agrees(&self) -> bool {
        match &self.fates {
            [Fate::Value(m), Fate::Value(n)] => m == n,
            [Fate::Loop(_), Fate::Loop(_)] => true,
            [Fate::Value(_), Fate::Loop(_)] | [Fate::Loop(_), Fate::Value(_)] => false,
        }
    }
}
