//! Proving a claim about PCF by proving one about its compilation into L-rec.
//!
//! The encoding is the paper's, of which Coq proves that a program gives a numeral exactly if its
//! compilation does (`pcf_same_numbers`), and has a value exactly if that has one (`pcf_soundness`,
//! `pcf_completeness`). Compiling commutes with putting closed terms for names.

use std::collections::{HashMap, HashSet};

use super::pcf::replaced;
use crate::base::limits::Limits;
use crate::claims::names::fill;
use crate::claims::options::CheckOptions;
use crate::claims::prove::Theory;
use crate::claims::testing::decide::{Decider, Truth};
use crate::claims::verdict::{Basis, Search};
use crate::pcf::arithmetic::{Operator, meaning};
use crate::pcf::expr::{Constant, Expr, Form, arrow};
use crate::pcf::strictness::needs;
use crate::pcf::{self, Encoding, Program};
use crate::syntax::claim::{Claim, Domain, Quantified, Statement, Visible};
use crate::term::{Name, Term};
use crate::typing::types::Type;

/// No proof would be found about a larger term.
const LIMITS: Limits = Limits { term: 100_000, ..Limits::DEFAULT };

pub fn prove(claim: &Claim<Program>, theory: &mut Theory, options: &CheckOptions) -> Search {
    let mut search = Search::default();
    if holds_by_evaluation(&claim.conclusion, options) {
        return Search { is_proof: true, basis: Some(Basis::PcfRules), ..search };
    } else if claim.statements().flat_map(Statement::sides).any(|it| it.size() > LIMITS.term) {
        return search;
    }
    let mut claim = claim.clone();
    // L-rec has more arguments than PCF has, so there such a premise would say more.
    claim.premises.retain(|premise| !is_between_functions(premise));
    apply_to_names(&mut claim);
    let is_strict = narrow_to_numerals(&mut claim);
    let Some(mut compiled) = compile_claim(&claim) else { return search };

    // The prover can use `=` where it cannot use `~`, and the two agree once a side gives a number.
    for premise in &mut compiled.premises {
        let Statement::Alike(sides) = premise else { continue };
        let halts = Claim {
            variables: compiled.variables.clone(),
            definitions: compiled.definitions.clone(),
            ..Claim::stating("a premise is about numbers", Statement::Halts(sides[0].clone()))
        };
        if sides.iter().any(|side| side.as_numeral().is_some())
            || search.adds(&halts, theory, options)
        {
            *premise = Statement::Equal(sides.clone());
        }
    }
    search.conclude(&compiled, theory, options);
    Search { basis: Some(Basis::PaperEncoding { is_strict }), ..search }
}

/// A closed statement that needs no arguments is decided by PCF's rules alone.
fn holds_by_evaluation(statement: &Statement<Program>, options: &CheckOptions) -> bool {
    let ty = statement.sides()[0].ty();
    statement.sides().iter().all(|side| side.require_closed().is_ok())
        && !is_between_functions(statement)
        && matches!(Decider::by_name(options).decide(statement, ty, &[]), Truth::Holds(_))
}

fn is_between_functions(statement: &Statement<Program>) -> bool {
    matches!(statement, Statement::Alike([side, _]) if arrow(side.ty()).is_some())
}

/// Writes out what a concluding `~` between functions means, with a new name for each argument.
fn apply_to_names(claim: &mut Claim<Program>) {
    let Statement::Alike(sides) = &mut claim.conclusion else { return };
    let taken: HashSet<Name> = claim.variables.iter().map(|it| it.name.clone()).collect();
    let names = (1..).map(|number| Name::from(format!("x{number}").as_str()));
    for name in names.filter(|name| !taken.contains(name)) {
        let Some((ty, _)) = arrow(sides[0].ty()) else { return };
        let argument = Expr::new(Form::Free(name.clone()), ty.clone());
        claim.variables.push(Quantified { name, domain: Domain::Terms(ty.clone()) });
        *sides = sides.clone().map(|side| Program(Expr::app(side.0, argument.clone())));
    }
}

/// A number of PCF gives a numeral or has no value. So a name of the type `Nat` need only range over
/// numerals if the claim plainly holds when it has none. Tells whether there was such a name.
fn narrow_to_numerals(claim: &mut Claim<Program>) -> bool {
    let holds_without = |name: &Name| {
        let needs = |side: &Program| needs(side.expr(), name);
        let is_false = |premise: &Statement<Program>| match premise {
            Statement::Halts(term) => needs(term),
            Statement::Alike([t, u]) => {
                needs(t) && u.as_numeral().is_some() || needs(u) && t.as_numeral().is_some()
            }
            Statement::Equal(_) | Statement::Reduces(_) | Statement::Diverges(_) => false,
        };
        let is_true = matches!(claim.conclusion, Statement::Alike(_) | Statement::Diverges(_))
            && claim.conclusion.sides().iter().all(needs);
        is_true || claim.premises.iter().any(is_false)
    };
    let sides = claim.statements().flat_map(Statement::sides);
    let used: HashSet<&Name> =
        sides.flat_map(|it| it.expr().free_variables()).map(|it| it.0).collect();
    let is_narrow = |it: &Quantified| {
        it.domain == Domain::Terms(Type::nat())
            && used.contains(&it.name)
            && holds_without(&it.name)
    };
    let narrow: Vec<bool> = claim.variables.iter().map(is_narrow).collect();
    for (variable, _) in claim.variables.iter_mut().zip(&narrow).filter(|it| *it.1) {
        variable.domain = Domain::Numerals;
    }
    narrow.contains(&true)
}

/// The same claim about the compiled terms. Its definitions name the constants and operators too.
fn compile_claim(claim: &Claim<Program>) -> Option<Claim> {
    let constants = Constant::ALL.map(Constant::name).into_iter();
    let constants = constants.filter_map(|name| Some((name, pcf::parse(name).ok()?)));
    let operators =
        ["plus", "minus", "times"].into_iter().zip(Operator::ALL.map(|it| Program(meaning(it))));
    let own = claim.definitions.iter().map(|(name, body)| (name.as_str(), body.clone()));
    let named = constants.filter(|it| it.0 != "fix").chain(operators).chain(own);
    let all: Vec<_> =
        named.filter_map(|(name, it)| Some((name.to_owned(), compile(&it)?))).collect();
    let definitions = Visible { count: all.len(), all: all.into() };
    claim.try_map(definitions, |it| it.try_map(|side| compile(side).ok_or(()))).ok()
}

/// A name stands for a closed term, so it is not copied: each use is compiled as a variable of its own.
fn compile(program: &Program) -> Option<Term> {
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
