//! Claims about the linear calculi.

use std::collections::BTreeMap;

use super::{Language, ROOMY, conversion, small};
use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::claims::evidence::Probe;
use crate::claims::names::{fill, only_iterates};
use crate::claims::options::CheckOptions;
use crate::claims::prove::Theory;
use crate::claims::read::type_of;
use crate::claims::testing::decide::{Decider, Truth};
use crate::claims::types;
use crate::claims::verdict::{Basis, Search};
use crate::divergence::{Loop, prove};
use crate::eval::Evaluator;
use crate::eval::options::Options;
use crate::generate::Generator;
use crate::generate::shrink::candidates;
use crate::normalize::{NormalizeOptions, normalize};
use crate::render::folding::Dictionary;
use crate::syntax::claim::{Claim, Quantified, Statement};
use crate::syntax::prelude::Prelude;
use crate::term::{Name, Term, Tokens};
use crate::typing::types::Type;

impl Language for Term {
    type Loop = Loop;

    fn tokens(&self) -> Tokens {
        Term::tokens(self)
    }

    fn from_tokens(tokens: &Tokens, _: &Type) -> Option<Self> {
        Term::from_tokens(tokens, &ROOMY).ok()
    }

    fn type_of(sides: &[Self], variables: &[Quantified]) -> Option<Type> {
        type_of(sides, variables)
    }

    fn fill(&self, value: &impl Fn(&str) -> Self) -> Self {
        fill(self, &|name| Some(value(name.as_str())))
    }

    fn at_types(&self, names: &[Name], types: &[Type], calculus: Calculus) -> Self {
        types::instantiate(self, names, types, Prelude(calculus))
    }

    fn probed(&self, probe: &Probe, ty: &Type, calculus: Calculus) -> Self {
        small::probed(Prelude(calculus), self.clone(), probe, ty)
    }

    fn folded(&self, definitions: &BTreeMap<String, Self>, calculus: Calculus) -> Self {
        Dictionary::new(calculus, definitions).fold(self)
    }

    fn numeral(n: u64) -> Self {
        Term::numeral(n)
    }

    fn as_numeral(&self) -> Option<u64> {
        Term::as_numeral(self)
    }

    fn small(ty: &Type, calculus: Calculus) -> Vec<Self> {
        small::terms(Prelude(calculus), ty)
    }

    fn random(ty: &Type, size: usize, calculus: Calculus, rng: &mut Rng) -> Self {
        Generator::new(calculus).size(size).term_of(ty, rng)
    }

    fn smaller(&self, ty: &Type) -> impl Iterator<Item = Self> {
        candidates(self).filter(move |term| small::has_type(term, ty))
    }

    fn value(&self, options: &Options) -> Option<Self> {
        Evaluator::default_for(options.strategy).evaluate(self, options).ok()?.result.ok()
    }

    fn looping(&self, options: &Options) -> Option<Loop> {
        if only_iterates(self) { None } else { prove(self, options) }
    }

    fn normal_form(&self, decider: &Decider) -> Option<Self> {
        let CheckOptions { relax, limits, .. } = decider.options;
        let options = NormalizeOptions::default().fuel(decider.slow_fuel());
        normalize(self, &options.relax(relax).limits(limits)).result.ok()
    }

    fn convert(statement: &Statement, ty: &Type, decider: &Decider) -> Truth<Self> {
        match statement {
            Statement::Equal(sides) => conversion::equal(sides, ty, decider),
            Statement::Reduces(sides) => conversion::reduces(sides, ty, decider),
            Statement::Alike(_) | Statement::Halts(_) | Statement::Diverges(_) => Truth::Unknown,
        }
    }

    fn prove(claim: &Claim, theory: &mut Theory, options: &CheckOptions) -> Search {
        let (mut search, mut opaque) = (Search::default(), types::opaque(claim));
        search.conclude(&opaque, theory, options);
        let erasures = types::erasures(claim);
        if !search.is_proof && !erasures.is_empty() {
            opaque.premises.extend(erasures);
            search = Search { basis: Some(Basis::EraseMake), ..Search::default() };
            search.conclude(&opaque, theory, options);
        }
        search
    }
}
