//! What checking needs of a language: one is the linear calculi, and the other PCF.

mod compiled;
mod conversion;
mod linear;
mod pcf;
mod small;

use std::collections::BTreeMap;
use std::fmt;

use super::evidence::Probe;
use super::options::CheckOptions;
use super::prove::Theory;
use super::testing::decide::{Decider, Truth};
use super::verdict::Search;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::eval::options::Options;
use crate::syntax::claim::{Claim, Quantified, Statement};
use crate::term::{Name, Tokens};
use crate::typing::types::Type;

/// For terms that were within the user's limits when they were read.
const ROOMY: Limits = Limits { numeral: u64::MAX, term: u64::MAX, ..Limits::DEFAULT };

/// The terms of a language. `Display` gives core syntax, and the form `{:#}` is for people.
pub trait Language: Clone + PartialEq + fmt::Display {
    /// Why a term has no value.
    type Loop: fmt::Display;

    fn tokens(&self) -> Tokens;
    fn from_tokens(tokens: &Tokens, ty: &Type) -> Option<Self>;
    /// The one type of `sides`, whose names are `variables`, unless it is too large.
    fn type_of(sides: &[Self], variables: &[Quantified]) -> Option<Type>;
    /// The term with the closed term that `value` gives for each name.
    fn fill(&self, value: &impl Fn(&str) -> Self) -> Self;
    /// The term with `types` for the opaque types that are called `names`.
    fn at_types(&self, names: &[Name], types: &[Type], calculus: Calculus) -> Self;
    /// What `probe` makes of this closed term, whose type is `ty`.
    fn probed(&self, probe: &Probe<Self>, ty: &Type, calculus: Calculus) -> Self;
    /// The term with a free variable for each part that has a name. It is only for printing.
    fn folded(&self, definitions: &BTreeMap<String, Self>, calculus: Calculus) -> Self;

    fn numeral(n: u64) -> Self;
    fn as_numeral(&self) -> Option<u64>;
    /// Closed terms of the type `ty` that differ in behaviour. Those that refute most come first.
    fn small(ty: &Type, calculus: Calculus) -> Vec<Self>;
    fn random(ty: &Type, size: usize, calculus: Calculus, rng: &mut Rng) -> Self;
    /// Smaller closed terms of the type `ty`, which this one has.
    fn smaller(&self, ty: &Type) -> impl Iterator<Item = Self>;

    fn value(&self, options: &Options) -> Option<Self>;
    /// A proof that evaluation by name never ends, if one is found within the fuel.
    fn looping(&self, options: &Options) -> Option<Self::Loop>;
    /// The normal form, if the language has them and one is found.
    fn normal_form(&self, decider: &Decider) -> Option<Self>;
    /// Decides a closed `=` or `->*`, whose sides have the type `ty`.
    fn convert(statement: &Statement<Self>, ty: &Type, decider: &Decider) -> Truth<Self>;
    fn prove(claim: &Claim<Self>, theory: &mut Theory, options: &CheckOptions) -> Search;
}
