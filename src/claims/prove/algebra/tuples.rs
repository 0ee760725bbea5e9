//! An iteration whose result is a tuple. Each component is a function of its own, and a lemma says
//! that the iteration is the tuple of their calls.

use super::Nature;
use super::expr::Expr;
use super::lowering::Lowering;
use super::template::{Folding, Template, is_atomic};
use crate::claims::prove::build::{applied, direct, downs, replace, rewrite, within};
use crate::claims::prove::check::head_steps;
use crate::claims::prove::proof::{Argument, Citation, Derivation, Fact, Formula, Law, Step, Walk};
use crate::relax::Relaxed;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Term};
use crate::typing::types::{Shape, Type};

/// The most nodes that the type of a tuple may have.
const LARGEST_TYPE: u64 = 15;

#[derive(Clone)]
pub struct Split {
    function: Term,
    /// That a call of the function is the tuple.
    law: Law,
    /// None while the law is being proved, or if that failed.
    fact: Option<Fact>,
}

impl Lowering<'_> {
    /// Turns a stuck tuple into a tuple of calls.
    pub(super) fn split(&mut self, stuck: &Term, walk: &mut Walk) -> Option<Term> {
        let template = Template::of(stuck).filter(|it| it.nature == Nature::Iterator)?;
        self.algebra.spend(stuck.size() as usize)?;
        if !self.algebra.foldings.contains_key(&template.term) {
            self.nested(|it| it.prove_split(&template))?;
        }
        let Folding::Tuple(Split { function, law, fact }) =
            self.algebra.foldings[&template.term].clone()
        else {
            return None;
        };
        let Template { term, holes, .. } = template;
        walk.push(Step::Expand(applied(&function, holes.clone()), holes.len() as u64));
        let arguments = self.lower_arguments(&holes, walk)?;
        arguments.iter().all(|it| self.algebra.is_total(it)).then_some(())?;
        let mut values: Vec<Term> = arguments.iter().map(Expr::term).collect();
        let tuple = law.instance(&values).conclusion.terms()[1].clone();
        let fact = fact.or_else(|| {
            let (_, hypothesis, _) =
                self.assumed.clone().filter(|it| it.0 == term && it.2 == arguments[0])?;
            values.remove(0);
            Some(hypothesis)
        })?;
        walk.push(replace(Citation { fact, values, premises: Vec::new() }, false));
        Some(tuple)
    }

    fn prove_split(&mut self, template: &Template) -> Option<()> {
        let parameters = self.algebra.parameters(template.holes.len());
        let variables: Vec<_> = parameters.iter().filter_map(Expr::variable).cloned().collect();
        (template.ty.size() <= LARGEST_TYPE).then_some(())?;
        let function = template.function();
        let outer = self.algebra.unfolding.replace(function.clone());
        self.algebra.origins.push((function.clone(), outer.clone()));
        let tuple = self.components(template, template.term.clone(), &template.ty, &parameters);
        self.algebra.unfolding = outer;
        let call = applied(&function, parameters.iter().map(Expr::term));
        let law = Law::plain(&variables, Formula::Equal([call, tuple?]));
        let mut split = Split { function, law: law.clone(), fact: None };
        self.algebra.foldings.insert(template.term.clone(), Folding::Tuple(split.clone()));

        let (n, label, depth) = (variables[0].name.clone(), self.algebra.label(), self.depth);
        let mut inner = Lowering::new(self.algebra, &parameters);
        inner.depth = depth;
        let base = inner.split_case(&law.at(&n, Term::zero()), parameters.len())?;
        inner.assumed =
            Some((template.term.clone(), Fact::Hypothesis(label), parameters[0].clone()));
        let cases = vec![base, inner.split_case(&law.above(&n, 1), parameters.len())?];
        let argument = Argument::Induction { variable: n, hypotheses: vec![label], cases };
        split.fact = Some(Fact::Lemma(self.algebra.lemma(law, argument, &[])));
        self.algebra.foldings.insert(template.term.clone(), Folding::Tuple(split));
        Some(())
    }

    /// Declares a function for each number in `part` of the template, and gives the tuple of their calls.
    fn components(
        &mut self,
        template: &Template,
        part: Term,
        ty: &Type,
        parameters: &[Expr],
    ) -> Option<Term> {
        let Shape::Tensor(first, second) = ty.shape() else {
            let count = parameters.len();
            is_atomic(ty).then_some(())?;
            let function = self.algebra.declare(
                template.abstracted(&part),
                count,
                Nature::Iterator,
                count as u64,
            );
            return Some(self.algebra.call(function, parameters.to_vec()).term());
        };
        let prelude = Prelude(self.algebra.calculus);
        let mut component = |kept: u32, ty: &Type, other: &Type| {
            let (kept, dropped) = (Term::var(kept), Term::var(1 - kept));
            // Where it can be, this is the prelude's `fst` or `snd`, as in the user's own definitions.
            let body = match is_atomic(other) {
                true => prelude.iter(dropped, kept, Prelude::identity()),
                false => Term::app(prelude.erase(&other.ground(), dropped), kept),
            };
            let project =
                Term::lam("p".into(), Term::let_pair("a".into(), "b".into(), Term::var(0), body));
            self.components(template, Term::app(project, part.clone()), ty, parameters)
        };
        Some(Term::pair(component(1, first, second)?, component(0, second, first)?))
    }

    /// With a constructor for the counter, both sides unfold to the same expressions.
    fn split_case(&mut self, law: &Law, arity: usize) -> Option<Argument> {
        let [call, tuple] = law.conclusion.terms() else { return None };
        let unfold = |call: &Term, walk: &mut Walk| {
            walk.push(Step::Reduce(arity as u64));
            head_steps(call, arity as u64, Relaxed::NONE)
        };
        let (mut left, mut right) = (Walk::new(), Walk::new());
        let (_, leaves) = self.lower_tuple(&unfold(call, &mut left)?, &mut left)?;
        for (path, expected) in leaves {
            let component = tuple.at(&path).filter(|it| matches!(it.kind(), Kind::App(..)))?;
            let found = within(&mut right, downs(&path), |walk| {
                self.lower_from(unfold(component, walk)?, false, walk)
            })?;
            (found == expected).then_some(())?;
        }
        Some(direct(rewrite([left, right], Derivation::Evident)))
    }
}
