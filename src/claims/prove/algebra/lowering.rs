//! From a term to the expression that it equals.
//!
//! A term is reduced at its head until it is a number, a call of a known function, or stuck on a
//! counter. A stuck term becomes a call too: of the function that is left when the numbers in it
//! are made parameters. So one recursion is one function, however it was reached.

use std::rc::Rc;

use super::expr::{Expr, FunctionId, LARGEST};
use super::template::{Folding, Template, focus, is_first_order, nature, types};
use super::{Algebra, Nature};
use crate::base::calculus::Calculus;
use crate::base::construct::Construct;
use crate::base::stack::grow;
use crate::claims::prove::build::{
    applied, as_it_stands, by_walk, direct, downs, reduce, replace, to_argument, within,
};
use crate::claims::prove::law::is_value;
use crate::claims::prove::proof::{
    Argument, Citation, Fact, Formula, Law, Lemma, Range, Step, Variable, Walk,
};
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Path, Term};
use crate::typing::types::Shape;

/// The largest term that is lowered.
const LARGEST_TERM: u64 = 50_000;

/// The head steps that lead to one value.
const MOST_STEPS: usize = 2_000;

/// The lowerings that may stand one inside another.
const DEEPEST: usize = 200;

/// A tuple of numbers: each with its position. A number is a tuple of one.
pub type Leaves = Vec<(Path, Expr)>;

pub struct Lowering<'a> {
    pub algebra: &'a mut Algebra,
    /// The variable of each name.
    scope: &'a [Expr],
    /// In the induction that splits a tuple: its template, its hypothesis, and the counter of that.
    pub(super) assumed: Option<(Term, Fact, Expr)>,
    pub(super) depth: usize,
}

enum Progress {
    Moved(Term),
    Stuck(Term),
}

impl<'a> Lowering<'a> {
    pub fn new(algebra: &'a mut Algebra, scope: &'a [Expr]) -> Self {
        Self { algebra, scope, assumed: None, depth: 0 }
    }

    /// The expression whose term `walk` is made to lead to.
    pub fn lower(&mut self, term: &Term, walk: &mut Walk) -> Option<Expr> {
        self.nested(|it| it.lower_from(term.clone(), true, walk))
    }

    pub(super) fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let result = if self.depth < DEEPEST { grow(|| work(self)) } else { None };
        self.depth -= 1;
        result
    }

    /// Only a term that `is_written`, and not one that reduction made, may start an abbreviation.
    pub(super) fn lower_from(
        &mut self,
        mut term: Term,
        is_written: bool,
        walk: &mut Walk,
    ) -> Option<Expr> {
        for step in 0..MOST_STEPS {
            let expr = match term.kind() {
                _ if term.size() > LARGEST_TERM => return None,
                Kind::Zero => Expr::numeral(0),
                Kind::Succ(count, base) => {
                    let below = within(walk, [Step::Peel(*count)], |walk| self.lower(base, walk))?;
                    below.plus(usize::try_from(*count).ok().filter(|it| *it < LARGEST)?)
                }
                Kind::Free(name) => {
                    let is_it = |it: &&Expr| it.variable().is_some_and(|it| it.name == *name);
                    self.scope.iter().find(is_it)?.clone()
                }
                _ if let Some(call) = self.call(&term, is_written && step == 0, walk) => call,
                _ => match self.advance(&term, walk)? {
                    Progress::Stuck(stuck) => self.fold(&stuck, walk)?,
                    Progress::Moved(next) => {
                        term = next;
                        continue;
                    }
                },
            };
            return (expr.size() <= LARGEST).then_some(expr);
        }
        None
    }

    /// The value of a term that is a pair or a function.
    pub fn evaluate(&mut self, term: &Term, walk: &mut Walk) -> Option<Term> {
        let mut term = term.clone();
        for _ in 0..MOST_STEPS {
            if is_value(&term) {
                return Some(term);
            }
            let Progress::Moved(next) = self.advance(&term, walk)? else { return None };
            term = next;
        }
        None
    }

    /// Lowers each number of a tuple. Gives the tuple too.
    pub fn lower_tuple(&mut self, term: &Term, walk: &mut Walk) -> Option<(Term, Leaves)> {
        let mut leaves = Leaves::new();
        let tuple = self.nested(|it| it.expose(term, &mut Path::new(), Some(&mut leaves), walk))?;
        Some((tuple, leaves))
    }

    /// Makes a tuple show its pairs. If there are `leaves` to fill, it lowers the rest.
    fn expose(
        &mut self,
        term: &Term,
        path: &mut Path,
        mut leaves: Option<&mut Leaves>,
        walk: &mut Walk,
    ) -> Option<Term> {
        if term.size() > LARGEST_TERM {
            return None;
        } else if !matches!(types(term)?[0].shape(), Shape::Tensor(..)) {
            let Some(leaves) = leaves else { return Some(term.clone()) };
            let expr = self.lower(term, walk)?;
            leaves.push((path.clone(), expr.clone()));
            return Some(expr.term());
        }
        let value = self.evaluate(term, walk)?;
        let mut part = |child: u8| {
            path.push(child);
            let part = within(walk, [Step::Down(child)], |walk| {
                let part = value.child(child)?;
                self.nested(|it| it.expose(part, path, leaves.as_deref_mut(), walk))
            });
            path.pop();
            part
        };
        Some(Term::pair(part(0)?, part(1)?))
    }

    /// Lowers `term` if it is a function of the algebra, applied to all its arguments.
    fn call(&mut self, term: &Term, may_abbreviate: bool, walk: &mut Walk) -> Option<Expr> {
        let (mut prefixes, mut arguments, mut prefix) = (Vec::new(), Vec::new(), term);
        while let Kind::App(function, argument) = prefix.kind() {
            prefix = function;
            prefixes.insert(0, function);
            arguments.insert(0, argument.clone());
        }
        matches!(prefix.kind(), Kind::Lam(..)).then_some(())?;
        let mut closed = prefixes.iter().take_while(|it| it.is_closed()).enumerate();
        let (given, function) = closed.find_map(|(given, prefix)| {
            Some((given, self.algebra.recognise(prefix, arguments.len() - given, may_abbreviate)?))
        })?;
        let mut inside = Walk::new();
        let lowered = self.lower_arguments(&arguments[given..], &mut inside)?;
        walk.extend(inside);
        Some(self.algebra.call(function, lowered))
    }

    pub(super) fn lower_arguments(
        &mut self,
        arguments: &[Term],
        walk: &mut Walk,
    ) -> Option<Vec<Expr>> {
        let lower = |(index, argument)| {
            within(walk, to_argument(index, arguments.len()), |walk| self.lower(argument, walk))
        };
        arguments.iter().enumerate().map(lower).collect()
    }

    /// Takes a head step, or does what allows one.
    fn advance(&mut self, term: &Term, walk: &mut Walk) -> Option<Progress> {
        let (here, path) = focus(term);
        self.algebra.spend(2 + path.len())?;
        let Some(nature) = nature(here) else { return reduce(term, walk).map(Progress::Moved) };
        let mut term = term.clone();
        if nature == Nature::Iterator {
            let into_counter: &[u8] = if let Kind::Rec(..) = here.kind() { &[0, 0] } else { &[0] };
            let (counter, to_counter) = (here.at(into_counter)?, [&path, into_counter].concat());
            if is_value(counter) {
                return reduce(&term, walk).map(Progress::Moved);
            }
            let counter = within(walk, downs(&to_counter), |walk| self.lower(counter, walk))?;
            term.replace_at(&to_counter, counter.term());
            let erased = term.at(&path).and_then(|it| self.erase(it, &counter));
            if counter.is_constructor() {
                return Some(Progress::Moved(term));
            } else if let Some((step, rest)) = erased {
                within(walk, downs(&path), |walk| walk.push(step));
                term.replace_at(&path, rest);
                return Some(Progress::Moved(term));
            }
        }
        let is_applied = |depth: &usize| {
            term.at(&path[..*depth]).is_some_and(|it| matches!(it.kind(), Kind::App(..)))
        };
        let count = (0..path.len()).rev().take_while(is_applied).count();
        let path = &path[..path.len() - count];
        let stuck = term.at(path)?.clone();
        let stuck = within(walk, downs(path), |walk| self.expose_arguments(&stuck, count, walk))?;
        if path.is_empty() && !matches!(types(&stuck)?[0].shape(), Shape::Tensor(..)) {
            return Some(Progress::Stuck(stuck));
        }
        let tuple = within(walk, downs(path), |walk| self.split(&stuck, walk))?;
        term.replace_at(path, tuple);
        Some(Progress::Moved(term))
    }

    /// Writes out the pairs in the last `count` arguments, so that each number in them is a parameter.
    fn expose_arguments(&mut self, term: &Term, count: usize, walk: &mut Walk) -> Option<Term> {
        let mut term = term.clone();
        for depth in 0..count {
            let path = [vec![0; depth], vec![1]].concat();
            let argument = term.at(&path)?;
            let exposed = within(walk, downs(&path), |walk| {
                self.expose(argument, &mut Path::new(), None, walk)
            })?;
            term.replace_at(&path, exposed);
        }
        Some(term)
    }

    /// If `term` only uses up the number `counter`, the step that skips it, and what is left.
    fn erase(&self, term: &Term, counter: &Expr) -> Option<(Step, Term)> {
        let rest = term.child(1)?;
        let erasing =
            Prelude(self.algebra.calculus).iter(counter.term(), rest.clone(), Prelude::identity());
        (*term == erasing && self.algebra.is_total(counter)).then(|| {
            let (fact, values) =
                (Fact::Lemma(self.algebra.erasure.clone()), vec![counter.term(), rest.clone()]);
            (replace(Citation { fact, values, premises: Vec::new() }, false), rest.clone())
        })
    }

    /// Turns a stuck number into a call.
    fn fold(&mut self, stuck: &Term, walk: &mut Walk) -> Option<Expr> {
        let template = Template::of(stuck)?;
        self.algebra.spend(stuck.size() as usize)?;
        if !self.algebra.foldings.contains_key(&template.term) {
            let count = template.holes.len();
            let function =
                self.algebra.declare(template.function(), count, template.nature, count as u64);
            let folding = Folding::Call(function, (0..count).collect());
            self.algebra.foldings.insert(template.term.clone(), folding);
        }
        let Folding::Call(function, order) = self.algebra.foldings[&template.term].clone() else {
            return None;
        };
        let arguments: Vec<Term> = order.iter().map(|&hole| template.holes[hole].clone()).collect();
        let known = &self.algebra.functions[function];
        walk.push(Step::Expand(applied(&known.term, arguments.clone()), known.steps));
        let arguments = self.lower_arguments(&arguments, walk)?;
        Some(self.algebra.call(function, arguments))
    }
}

impl Algebra {
    /// The function that the closed `term` is, when it has `arity` arguments.
    fn recognise(&mut self, term: &Term, arity: usize, may_abbreviate: bool) -> Option<FunctionId> {
        let key = (term.address(), arity);
        let known = match self.recognised.get(&key) {
            Some((_, Some(function))) => return Some(*function),
            Some((_, None)) if !may_abbreviate => return self.find(term, arity),
            _ => self.find(term, arity),
        };
        let function = known.or_else(|| {
            self.spend(term.size() as usize)?;
            // A function with no recursion in it, such as `I`, is only ever reduced.
            let recurses = [Construct::Rec, Construct::Iter, Construct::Min]
                .into_iter()
                .any(|it| term.has_node(it));
            (recurses && is_first_order(term, arity)).then_some(())?;
            self.adopt(term, arity).or_else(|| {
                may_abbreviate.then(|| self.declare(term.clone(), arity, Nature::Abbreviation, 0))
            })
        });
        self.recognised.insert(key, (term.clone(), function));
        function
    }

    /// If `term` does nothing but start a new recursion with its arguments, it becomes the function of
    /// that recursion. That is how the user's names come to stay in proofs.
    fn adopt(&mut self, term: &Term, arity: usize) -> Option<FunctionId> {
        let names: Vec<Term> = self.parameters(arity).iter().map(Expr::term).collect();
        let (mut stuck, mut steps) = (applied(term, names.clone()), 0);
        loop {
            let here = focus(&stuck).0;
            if nature(here).is_some_and(|it| it != Nature::Iterator) || steps == MOST_STEPS as u64 {
                break;
            }
            let Some(next) = reduce(&stuck, &mut Walk::new()) else { break };
            (stuck, steps) = (next, steps + 1);
        }
        let template = Template::of(&stuck).filter(|it| it.holes.len() == arity)?;
        let hole_of = |name: &Term| template.holes.iter().position(|hole| hole == name);
        let order: Vec<usize> = names.iter().map(hole_of).collect::<Option<_>>()?;
        if template.nature == Nature::Opaque || self.foldings.contains_key(&template.term) {
            return None;
        }
        let function = self.declare(term.clone(), arity, template.nature, steps);
        self.functions[function].counter = order.iter().position(|&hole| hole == 0)?;
        self.foldings.insert(template.term, Folding::Call(function, order));
        Some(function)
    }
}

/// The lemma `iter n t I = t`, by which a linear term throws a number away.
pub fn erasure(calculus: Calculus) -> Rc<Lemma> {
    let [n, t] = [("n", Range::Numerals), ("t", Range::Terms)]
        .map(|(name, range)| Variable { name: name.into(), range });
    let [counter, rest] = [&n, &t].map(|it| Term::free(it.name.clone()));
    let erasing = Prelude(calculus).iter(counter, rest.clone(), Prelude::identity());
    // After the rule for a successor, `I` is applied; in L-rec, also to the counter.
    let unfold = Step::Reduce(if let Kind::Rec(..) = erasing.kind() { 3 } else { 2 });
    let hypothesis = replace(as_it_stands(Fact::Hypothesis(0), std::slice::from_ref(&t)), false);
    let cases =
        [vec![Step::Reduce(1)], vec![unfold, hypothesis]].map(|it| direct(by_walk(it))).into();
    let argument = Argument::Induction { variable: n.name.clone(), hypotheses: vec![0], cases };
    let law = Law::plain(&[n, t], Formula::Equal([erasing, rest]));
    Rc::new(Lemma { name: None, law, totals: Vec::new(), argument })
}
