//! Proving a claim about PCF by proving one about its compilation into L-rec.
//!
//! The encoding is the paper's, of which Coq proves that a program gives a numeral exactly if its
//! compilation does (`pcf_same_numbers`), and has a value exactly if that has one (`pcf_soundness`,
//! `pcf_completeness`). Compiling commutes with putting closed terms for names.

use std::collections::HashMap;

use super::pcf::replaced;
use crate::base::limits::Limits;
use crate::claims::names::fill;
use crate::claims::options::CheckOptions;
use crate::claims::prove::Theory;
use crate::claims::testing::decide::{Decider, Truth, argument_types};
use crate::claims::verdict::{Basis, Search};
use crate::pcf::expr::Form;
use crate::pcf::{self, Encoding, Program};
use crate::syntax::claim::{Claim, Statement, Visible};
use crate::term::{Name, Term};

/// No proof would be found about a larger term.
const LIMITS: Limits = Limits { term: 100_000, ..Limits::DEFAULT };

/// The names by which a proof shows the compilations of PCF's constants and operators.
const BUILT_IN: [(&str, &str); 4] =
    [("succ", "succ"), ("pred", "pred"), ("iszero", "iszero"), ("cond", "cond")];

pub fn prove(claim: &Claim<Program>, theory: &mut Theory, options: &CheckOptions) -> Search {
    if holds_by_evaluation(&claim.conclusion, options) {
        return Search { is_proof: true, basis: Some(Basis::PcfRules), ..Search::default() };
    }
    let Some(compiled) = compile_claim(claim) else { return Search::default() };
    Search { basis: Some(Basis::PaperEncoding), ..Search::of([compiled], theory, options) }
}

/// A closed statement that needs no arguments is decided by PCF's rules alone.
fn holds_by_evaluation(statement: &Statement<Program>, options: &CheckOptions) -> bool {
    let ty = statement.sides()[0].ty();
    statement.sides().iter().all(|side| side.require_closed().is_ok())
        && !is_between_functions(statement)
        && matches!(Decider::by_name(options).decide(statement, ty, &[]), Truth::Holds(_))
}

fn is_between_functions(statement: &Statement<Program>) -> bool {
    matches!(statement, Statement::Alike([side, _]) if !argument_types(side.ty()).is_empty())
}

/// A claim about L-rec that implies `claim`.
fn compile_claim(claim: &Claim<Program>) -> Option<Claim> {
    // L-rec has more arguments than PCF has, so there such a premise would say more.
    let mut claim = claim.clone();
    claim.premises.retain(|premise| !is_between_functions(premise));

    let built_in = BUILT_IN.iter().flat_map(|(name, text)| Some((*name, pcf::parse(text).ok()?)));
    let own = claim.definitions.iter().map(|(name, body)| (name.as_str(), body.clone()));
    let named = built_in.chain(own).filter_map(|(name, it)| Some((name.to_owned(), compile(&it)?)));
    let all: Vec<_> = named.collect();
    let definitions = Visible { count: all.len(), all: all.into() };
    claim.try_map(definitions, |it| it.try_map(|side| compile(side).ok_or(()))).ok()
}

/// A name stands for a closed term, so it is not copied: each use is compiled as a variable of its own.
fn compile(program: &Program) -> Option<Term> {
    (program.size() <= LIMITS.term).then_some(())?;
    let mut originals = HashMap::new();
    let apart = replaced(program.expr(), &mut |part| {
        let Form::Free(name) = part.form() else { return None };
        let own = Name::from(format!("x{}", originals.len()).as_str());
        originals.insert(own.clone(), Term::free(name.clone()));
        Some(Form::Free(own))
    });
    let compiled = Program(apart).compile(Encoding::Paper, &LIMITS).ok()?;
    Some(fill(&compiled, &|name| originals.get(name).cloned()))
}
