//! A first-order view of terms: functions on numbers, with proved equations at 0 and at `S n`.
//!
//! The search for lemmas works on expressions over these functions and never on unfolded iterators.
//! Whatever is done to an expression is written down at once, as a walk in its term.

pub mod equations;
pub mod expr;
mod guards;
pub mod lowering;
mod pattern;
pub mod polynomial;
mod rewriting;
mod template;
pub mod theorem;
mod totality;
mod tuples;
pub mod values;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::build::{applied, direct};
use super::law::iterates;
use super::parts::Part;
use super::proof::{Argument, Derivation, Fact, Formula, Label, Law, Lemma, Range, Variable};
use crate::base::calculus::Calculus;
use crate::base::hash::HashMap;
use crate::term::{Kind, Name, Term};
use expr::{Expr, FunctionId, Head, stock_name};
use template::Folding;
use theorem::{Conjecture, Rule, Theorem};
use values::Arguments;

/// The prelude's `add` and `mult` are the first two functions of every algebra.
pub const ADD: FunctionId = 0;
pub const MULT: FunctionId = 1;

/// The labels below this are left to the premises of claims.
const FIRST_LABEL: Label = 1 << 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    /// It stands for an expression in other functions.
    Abbreviation,
    /// It iterates on its counter.
    Iterator,
    /// It is a `rec` that changes its counter, or a `min`.
    Recursor,
    /// It is a `rec` whose counter never runs out, as that of `fix`.
    Fixpoint,
    /// It applies a quantified name, so it has no equations.
    Opaque,
}

#[derive(Clone)]
pub struct Function {
    pub term: Term,
    pub arity: usize,
    pub nature: Nature,
    /// The head steps from a call to the recursion itself.
    steps: u64,
    /// The argument that it recurses on.
    pub counter: usize,
    /// The lemma that it takes numbers to a number.
    pub total: Option<Rc<Lemma>>,
    /// Their left sides are calls on patterns that do not overlap. They give the function's values.
    pub equations: Vec<Rc<Theorem>>,
    /// Lemmas with a call of it on the side that they rewrite.
    pub rules: Vec<Rule>,
    /// The lemma that takes a common summand out of its two arguments, as for `minus` or `max`.
    pub shift: Option<Rc<Theorem>>,
    /// Whether it only looks at its counter, and does not recurse on it.
    pub is_selector: bool,
    /// Whether its equations apply only once their tests are settled, as rewriting would otherwise not end.
    is_guarded: bool,
    /// Its place among the functions whose equations have been derived, after those that it calls.
    pub rank: Option<usize>,
}

#[derive(Clone)]
pub struct Algebra {
    pub calculus: Calculus,
    pub functions: Vec<Function>,
    /// Each closed term that is put in a proof as a function, and the one that was being unfolded then.
    pub origins: Vec<(Term, Option<Term>)>,
    unfolding: Option<Term>,
    foldings: HashMap<Term, Folding>,
    /// The function, if any, that a term is with so many arguments. It is keyed by the term's address.
    recognised: HashMap<(usize, usize), (Term, Option<FunctionId>)>,
    /// The lemma `iter n t I = t`.
    erasure: Rc<Lemma>,
    /// The name and the law of the claim in hand, so that a lemma with that law bears the name.
    pub claim: Option<(String, Law)>,
    remembered: RefCell<HashMap<(FunctionId, Arguments), Option<u64>>>,
    serial: Cell<usize>,
    /// What is left of the search's allowance. A unit is about one rewrite.
    pub work: Cell<u64>,
}

impl Algebra {
    pub fn new(calculus: Calculus) -> Self {
        Self {
            calculus,
            functions: Vec::new(),
            origins: Vec::new(),
            unfolding: None,
            foldings: HashMap::default(),
            recognised: HashMap::default(),
            erasure: lowering::erasure(calculus),
            claim: None,
            remembered: RefCell::default(),
            serial: Cell::new(0),
            work: Cell::new(0),
        }
    }

    pub fn spend(&self, units: usize) -> Option<()> {
        let left = self.work.get().checked_sub(units as u64);
        self.work.set(left.unwrap_or(0));
        left.map(drop)
    }

    pub fn label(&self) -> Label {
        FIRST_LABEL + (self.serial.replace(self.serial.get() + 1) % (1 << 30)) as Label
    }

    pub fn variable(&self, name: Name, range: Range) -> Expr {
        let number = self.serial.replace(self.serial.get() + 1);
        Expr::new(Head::Variable(number, Variable { name, range }), Vec::new())
    }

    /// New variables `x`, `y`, ... that range over the numerals.
    pub fn parameters(&self, count: usize) -> Vec<Expr> {
        (0..count)
            .map(|index| self.variable(stock_name(index, |_| false), Range::Numerals))
            .collect()
    }

    pub fn call(&self, function: FunctionId, arguments: Vec<Expr>) -> Expr {
        Expr::new(Head::Call(function, self.functions[function].term.clone()), arguments)
    }

    /// Whether the term of `expr` is an evident number.
    pub fn is_total(&self, expr: &Expr) -> bool {
        let is_total_here = match expr.head() {
            Head::Zero | Head::Succ => true,
            Head::Variable(..) => expr.is_counted(),
            Head::Call(function, _) => self.functions[*function].total.is_some(),
        };
        is_total_here && expr.arguments().iter().all(|it| self.is_total(it))
    }

    fn find(&self, term: &Term, arity: usize) -> Option<FunctionId> {
        self.functions.iter().position(|it| it.arity == arity && it.term == *term)
    }

    /// Makes `term` a function. If it was taken for an abbreviation, it now has a recursion of its own.
    fn declare(&mut self, term: Term, arity: usize, nature: Nature, steps: u64) -> FunctionId {
        if let Some(known) = self.find(&term, arity) {
            let function = &mut self.functions[known];
            if function.rank.is_none() {
                (function.nature, function.steps) = (nature, steps);
            }
            return known;
        }
        let parameters = self.parameters(arity);
        let variables: Vec<_> = parameters.iter().filter_map(Expr::variable).cloned().collect();
        let call = applied(&term, parameters.iter().map(Expr::term));
        let total = iterates(&call, &variables).then(|| {
            let law = Law::plain(&variables, Formula::Number(call));
            self.lemma(law, direct(Derivation::Iterates), &[])
        });
        self.origins.push((term.clone(), self.unfolding.clone()));
        let (equations, rules) = (Vec::new(), Vec::new());
        let (counter, is_selector, rank) = (0, false, None);
        self.functions.push(Function {
            term,
            arity,
            nature,
            steps,
            counter,
            total,
            equations,
            rules,
            shift: None,
            is_selector,
            is_guarded: false,
            rank,
        });
        self.functions.len() - 1
    }

    /// The lemma, with the totals that `argument` needs and those that make `numbers` evident.
    pub fn lemma(&self, law: Law, argument: Argument, numbers: &[Term]) -> Rc<Lemma> {
        let mut pending: Vec<&Term> = numbers.iter().collect();
        argument.visit(&mut |part| match part {
            Part::Citation(citation) if let Fact::Lemma(lemma) = &citation.fact => {
                let values = lemma.law.variables.iter().zip(&citation.values);
                pending.extend(values.filter(|it| it.0.range == Range::Numerals).map(|it| it.1));
            }
            Part::Citation(citation) => pending.extend(&citation.values),
            Part::Split(number) => pending.push(number),
        });
        let mut is_called = vec![false; self.functions.len()];
        while let Some(mut term) = pending.pop() {
            for arity in 0.. {
                if let Some(function) = self.find(term, arity) {
                    is_called[function] = true;
                    break;
                }
                match term.kind() {
                    Kind::App(function, argument) => {
                        pending.push(argument);
                        term = function;
                    }
                    Kind::Succ(_, base) => {
                        pending.push(base);
                        break;
                    }
                    _ => break,
                }
            }
        }
        let called = self.functions.iter().zip(is_called).filter(|it| it.1);
        let totals = called.filter_map(|it| it.0.total.clone()).collect();
        let name = self.claim.as_ref().filter(|it| it.1 == law).map(|it| it.0.clone());
        Rc::new(Lemma { name, law, totals, argument })
    }

    pub fn theorem(&self, statement: Conjecture, argument: Argument) -> Rc<Theorem> {
        let variables = statement.variables();
        let fact = Fact::Lemma(self.lemma(statement.law(&variables), argument, &[]));
        Rc::new(Theorem { fact, variables, statement })
    }

    /// The functions of `exprs`, and all that their equations call, each after those that it calls.
    pub fn called_by<'e>(&self, exprs: impl IntoIterator<Item = &'e Expr>) -> Vec<FunctionId> {
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.functions.len()]);
        exprs.into_iter().for_each(|expr| self.list(expr, &mut is_seen, &mut order));
        order
    }

    fn list(&self, expr: &Expr, is_seen: &mut [bool], order: &mut Vec<FunctionId>) {
        for function in expr.parts().filter_map(Expr::function) {
            if !std::mem::replace(&mut is_seen[function], true) {
                for equation in &self.functions[function].equations {
                    self.list(&equation.statement.sides[1], is_seen, order);
                }
                order.push(function);
            }
        }
    }
}
