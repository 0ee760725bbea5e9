//! Proofs as `Derivations.v` has them, rule for rule.

use std::rc::Rc;

use super::evidence::{Code, Writer, alike, check_root, hypothesis_label, lemma_label, list};
use super::{ERASING, Gap};
use crate::base::stack::grow;
use crate::claims::prove::proof::{
    Argument, Citation, Derivation, Fact, Formula, Law, Lemma, Range,
};
use crate::claims::types::{opaque, opaque_name};
use crate::eval::Evaluator;
use crate::eval::options::{Goal, Options, Strategy};
use crate::syntax::claim::{Claim, Statement};
use crate::term::{Kind, Term};

/// The sides have one value, which is a number or a tuple of numbers.
pub const SAME_VALUE: &str = "(Equality (Rewrite Evaluate Evaluate Evident))";

impl Writer<'_> {
    /// Writes the lemma that `claim` is true, and gives the proof of its theorem.
    pub fn proof(&mut self, claim: &Claim, lemma: &Rc<Lemma>) -> Result<Code, Gap> {
        let erasers: Vec<_> = (0..claim.types.len() as u32)
            .map(|number| opaque_name("erase", &claim.types, number))
            .collect();
        let mut names = claim.statements().flat_map(Statement::sides).flat_map(Term::free_names);
        if names.any(|name| erasers.contains(name)) {
            return Err(ERASING);
        }
        let (code, law) = (self.claim(&opaque(claim), claim.variables.len())?, self.lemma(lemma)?);
        let statement = format!("meaning {} blank {code}", self.calculus());
        let proof = format!("proved {code} lemma{law}");
        Ok(format!("Evidence.lemma{}", self.establish(claim.types.len(), &statement, &proof)))
    }

    /// The number of `lemma`, which is written after those that it uses.
    fn lemma(&mut self, lemma: &Rc<Lemma>) -> Result<usize, Gap> {
        if let Some((number, _)) = self.lemmas.get(&Rc::as_ptr(lemma)) {
            return Ok(*number);
        }
        let around = std::mem::take(&mut self.part);
        let law = self.law(&lemma.law)?;
        let argument = if lemma.name.is_some() && self.is_a_calculation(&lemma.law) {
            format!("(Direct [] {SAME_VALUE})")
        } else {
            lemma.totals.iter().try_for_each(|total| self.using(total).map(drop))?;
            self.argument(&lemma.argument)?
        };
        let proof = format!("argued {law} {argument} {}", self.used_lemmas());
        let number = self.establish(0, &format!("valid {} {law}", self.calculus()), &proof);
        self.lemmas.insert(Rc::as_ptr(lemma), (number, Rc::clone(lemma)));
        self.part = around;
        Ok(number)
    }

    /// The label under which the present part may cite `lemma`.
    pub fn using(&mut self, lemma: &Rc<Lemma>) -> Result<Code, Gap> {
        let number = grow(|| self.lemma(lemma))?;
        self.part.uses.insert(number);
        Ok(lemma_label(number))
    }

    /// Whether `law` only gives the value of a term. Coq finds that by need, far sooner than it
    /// replays the steps by name.
    fn is_a_calculation(&self, law: &Law) -> bool {
        let (fuel, limits) = (self.options.fuel.saturating_mul(10), self.options.limits);
        let options = Options { strategy: Strategy::Need, goal: Goal::Deep, fuel, limits };
        let value = |term| Evaluator::Vm.evaluate(term, &options).ok()?.result.ok().filter(is_data);
        let is_plain = law.variables.is_empty() && law.premises.is_empty();
        match &law.conclusion {
            Formula::Equal([t, u]) if is_plain => value(t).is_some_and(|it| Some(it) == value(u)),
            Formula::Reduces([t, u]) if is_plain && is_data(u) => value(t).as_ref() == Some(u),
            _ => false,
        }
    }

    fn law(&mut self, law: &Law) -> Result<Code, Gap> {
        let names: Vec<Code> = law.variables.iter().map(|it| self.name(&it.name)).collect();
        let conclusion = self.stated(&law.conclusion)?;
        let mut code = self.node("law", "Fact", &[conclusion]);
        for premise in law.premises.iter().rev() {
            let premise = self.stated(premise)?;
            code = self.node("law", "Given", &[premise, code]);
        }
        for (name, variable) in names.into_iter().zip(&law.variables).rev() {
            let range = if variable.range == Range::Numerals { "Numerals" } else { "Terms" };
            code = self.node("law", "Every", &[name, range.to_owned(), code]);
        }
        Ok(code)
    }

    fn stated(&mut self, formula: &Formula) -> Result<Code, Gap> {
        use std::slice::from_ref;
        match formula {
            Formula::Equal(sides) => self.formula("Equal", sides),
            Formula::Reduces(sides) => self.formula("Reduces", sides),
            Formula::Alike(ty, sides) => self.formula(&alike(ty), sides),
            Formula::Halts(term) => self.formula("Halts", from_ref(term)),
            Formula::Diverges(term) => self.formula("Diverges", from_ref(term)),
            Formula::Number(term) => self.formula("Number", from_ref(term)),
        }
    }

    fn argument(&mut self, argument: &Argument) -> Result<Code, Gap> {
        let (constructor, arguments) = match argument {
            Argument::Direct(labels, derivation) => {
                let labels = list(labels.iter().copied().map(hypothesis_label).collect());
                ("Direct", vec![labels, self.derivation(derivation)?])
            }
            Argument::Induction { variable, hypotheses, cases } => {
                let mut first = Vec::new();
                for (label, case) in hypotheses.iter().zip(cases) {
                    first.push(format!("({}, {})", hypothesis_label(*label), self.argument(case)?));
                }
                let later = self.argument(&cases[hypotheses.len()])?;
                ("Induction", vec![self.name(variable), list(first), later])
            }
        };
        Ok(self.node("argument", constructor, &arguments))
    }

    fn derivation(&mut self, derivation: &Derivation) -> Result<Code, Gap> {
        grow(|| self.rule(derivation))
    }

    fn rule(&mut self, derivation: &Derivation) -> Result<Code, Gap> {
        let (rule, arguments) = match derivation {
            Derivation::Evident => return Ok("Evident".to_owned()),
            Derivation::Iterates => return Ok("Iterates".to_owned()),
            Derivation::Chain(chain) => return self.chain(chain),
            Derivation::Cite(citation) => ("Cite", vec![self.citation(citation)?]),
            Derivation::Rewrite(walks, rest) => {
                let mut walk = |side: usize| self.steps(walks.get(side).map_or(&[], Vec::as_slice));
                ("Rewrite", vec![walk(0)?, walk(1)?, self.derivation(rest)?])
            }
            Derivation::Have { label, law, argument, rest } => {
                let (law, argument) = (self.law(law)?, self.argument(argument)?);
                ("Have", vec![hypothesis_label(*label), law, argument, self.derivation(rest)?])
            }
            Derivation::Cases { number, predecessor, label, cases } => {
                let (number, name) = (self.term(number)?, self.name(predecessor));
                let (zero, successor) = (self.derivation(&cases[0])?, self.derivation(&cases[1])?);
                ("Cases", vec![number, name, hypothesis_label(*label), zero, successor])
            }
            Derivation::Absurd(term, rest) => {
                let successor = self.term(&Term::succ(term.clone()))?;
                ("Absurd", vec!["PZero".to_owned(), successor, self.derivation(rest)?])
            }
            Derivation::Inject([t, u], rest) => {
                ("Inject", vec![self.term(t)?, self.term(u)?, self.derivation(rest)?])
            }
            Derivation::Equality(rest) => ("Equality", vec![self.derivation(rest)?]),
            Derivation::Apply(name, rest) => {
                ("Apply", vec![self.name(name), self.derivation(rest)?])
            }
            Derivation::Components(halves) => {
                // One step takes the half of a pair that is written out.
                let mut half = |half| {
                    Ok(format!("(Rewrite (Reduce 1) (Reduce 1) {})", self.derivation(half)?))
                };
                ("Halves", vec![half(&halves[0])?, half(&halves[1])?])
            }
            Derivation::Loop(certificate) => ("Loop", vec![self.looping(certificate)?]),
            Derivation::Needs(rest) => ("Needs", vec![self.derivation(rest)?]),
        };
        Ok(self.node("derivation", rule, &arguments))
    }

    pub fn citation(
        &mut self,
        Citation { fact, values, premises }: &Citation,
    ) -> Result<Code, Gap> {
        let label = match fact {
            Fact::Lemma(lemma) => self.using(lemma)?,
            Fact::Hypothesis(label) => hypothesis_label(*label),
        };
        let premises = premises.iter().map(|it| self.derivation(it)).collect::<Result<_, _>>()?;
        let values = self.terms(values)?;
        Ok(self.node("citation", "Citation", &[label, values, list(premises)]))
    }
}

/// Whether `term` is a number or a tuple of numbers, of a size that Coq is given.
fn is_data(term: &Term) -> bool {
    term.subterms().all(|part| {
        matches!(part.kind(), Kind::Zero | Kind::Succ(..) | Kind::Pair(..))
            && check_root(part).is_ok()
    })
}
