//! Proofs by induction about the functions of an algebra, and of the lemmas that they need.
//!
//! `case.rs` settles a case by rewriting and by splitting on numbers. What is left over becomes a
//! conjecture, which `speculation.rs` generalises as far as the samples allow, and which is proved
//! in the same way. Before any of that, `exploration.rs` looks for the simple laws of each function.

mod arithmetic;
mod case;
mod comparison;
mod entry;
mod exploration;
mod facts;
mod generalisation;
mod guess;
mod instances;
mod measure;
mod speculation;

use std::cmp::Reverse;
use std::rc::Rc;

pub use entry::SearchResult;

use super::algebra::expr::{Expr, FunctionId, distinct};
use super::algebra::theorem::{Conjecture, Theorem};
use super::algebra::{ADD, Algebra, MULT};
use super::build::hypothesis;
use super::proof::{Argument, Derivation, Fact, Label, Law};
use crate::base::hash::{HashMap, HashSet};
use crate::base::limits::Limits;
use crate::claims::options::CheckOptions;
use comparison::Order;
use facts::Case;
use instances::General;

/// The work that one conjecture may take, by how many levels of lemmas it may have under it.
const ALLOWANCES: [u64; 5] = [25_000, 100_000, 350_000, 1_000_000, 2_000_000];

/// The variables of a conjecture on which induction is tried.
const MOST_CANDIDATES: usize = 4;

#[derive(Clone)]
enum Status {
    Proved(Rc<Theorem>),
    /// With this many levels of lemmas.
    Failed(usize),
}

#[derive(Clone)]
pub struct Prover {
    pub algebra: Algebra,
    limits: Limits,
    /// By the keys of conjectures.
    table: HashMap<Conjecture, Status>,
    /// The keys of the conjectures that are being proved, the outermost first.
    ancestors: Vec<Conjecture>,
    /// The lemmas that the normaliser has not yet been given.
    found: Vec<Rc<Theorem>>,
    /// The user's conditional claims.
    conditional: Vec<General>,
    /// The lemma `add z x = add z y => x = y`.
    cancellation: Option<Rc<Theorem>>,
    order: Option<Order>,
    /// Proofs by comparing have many cases, so they are not looked for in the first round.
    may_compare: bool,
    /// The keys of the calls for which a simpler form has been looked for.
    explored: HashSet<Conjecture>,
    /// The functions that the claim in hand comes to call.
    relevant: Vec<FunctionId>,
    /// Cases of the claim in hand that rewriting did not settle.
    open: Vec<Conjecture>,
    /// The first of those, if the claim was not proved.
    pub stuck: Option<Law>,
}

impl Prover {
    pub fn new(options: &CheckOptions) -> Self {
        Self {
            algebra: Algebra::new(options.calculus),
            limits: options.limits,
            table: HashMap::default(),
            ancestors: Vec::new(),
            found: Vec::new(),
            conditional: Vec::new(),
            cancellation: None,
            order: None,
            may_compare: false,
            explored: HashSet::default(),
            relevant: Vec::new(),
            open: Vec::new(),
            stuck: None,
        }
    }

    /// Proves a claim with ever more levels of lemmas. Each round learns from the one before.
    fn deepen(&mut self, claim: &Conjecture) -> Option<Rc<Theorem>> {
        self.forget_failures();
        for (depth, allowance) in ALLOWANCES.into_iter().enumerate() {
            self.may_compare = depth > 0 && self.learn_order().is_some();
            self.open.clear();
            // Induction on the claim as it stands reads best. Failing that, it is split and generalised first.
            let theorem = self.lemma(claim, depth).or_else(|| {
                let split =
                    |it: &mut Self| it.direct(claim, &claim.variables(), None, &[], depth + 1);
                let argument = self.spending(3 * allowance, split)?;
                Some(self.algebra.theorem(claim.clone(), argument))
            });
            let open = std::mem::take(&mut self.open);
            if let Some(theorem) = theorem {
                self.stuck = None;
                self.found.retain(|it| !Rc::ptr_eq(it, &theorem));
                self.found.push(theorem.clone());
                self.conditional
                    .extend((!claim.premises.is_empty()).then(|| General::stated(&theorem)));
                self.learn();
                return Some(theorem);
            }
            self.stuck = open.first().map(|it| it.law(&it.variables())).or(self.stuck.take());
            self.learn();
            self.explore_calls(open.iter().flat_map(Conjecture::exprs), true);
        }
        None
    }

    /// Gives the normaliser the lemmas that have been found.
    fn learn(&mut self) {
        for theorem in std::mem::take(&mut self.found) {
            if theorem.statement.premises.is_empty() {
                self.algebra.add_ordered(&theorem);
                self.forget_failures();
            }
        }
    }

    fn forget_failures(&mut self) {
        self.table.retain(|_, status| matches!(status, Status::Proved(_)));
    }

    /// Proves `conjecture`, with up to `depth` levels of lemmas under it.
    fn lemma(&mut self, conjecture: &Conjecture, depth: usize) -> Option<Rc<Theorem>> {
        let key = conjecture.key();
        match self.table.get(&key) {
            Some(Status::Proved(theorem)) => return Some(theorem.clone()),
            Some(Status::Failed(tried)) if *tried >= depth => return None,
            _ if self.ancestors.contains(&key) => return None,
            _ if self.limits.is_interrupted() => self.algebra.work.set(0),
            _ => {}
        }
        self.algebra.spend(20)?;
        self.ancestors.push(key);
        let argument = self.spending(ALLOWANCES[depth], |it| it.argue(conjecture, depth));
        let key = self.ancestors.pop()?;
        let theorem = argument.map(|it| self.algebra.theorem(conjecture.clone(), it));
        self.found.extend(theorem.clone());
        if theorem.is_some() || self.algebra.work.get() > 0 {
            self.table.insert(key, theorem.clone().map_or(Status::Failed(depth), Status::Proved));
        }
        theorem
    }

    /// Lets `work` spend at most `allowance` of what is left.
    fn spending<T>(&mut self, allowance: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.algebra.work.get().saturating_sub(allowance);
        self.algebra.work.set(self.algebra.work.get() - kept);
        let result = work(self);
        self.algebra.work.set(self.algebra.work.get() + kept);
        result
    }

    fn argue(&mut self, conjecture: &Conjecture, depth: usize) -> Option<Argument> {
        let variables = conjecture.variables();
        if let Some(argument) = self.direct(conjecture, &variables, None, &[], 0) {
            return Some(argument);
        }
        let candidates = self.candidates(conjecture)?;
        // Functions that call one another in a ring come back to the first after that many steps.
        let algebra = &self.algebra;
        let functions: Vec<Expr> = algebra
            .called_by(conjecture.exprs())
            .into_iter()
            .map(|it| algebra.call(it, Vec::new()))
            .collect();
        let is_with = |a: &Expr, b: &Expr| a.function().is_some_and(|it| algebra.leads_to(b, it));
        let ring = |a| functions.iter().filter(|b| is_with(a, b) && is_with(b, a)).count();
        let strides = distinct([1, 2, functions.iter().map(ring).max().unwrap_or(1)]);
        let strides =
            strides.into_iter().flat_map(|stride| candidates.iter().map(move |n| (n, stride)));
        // One induction that leads nowhere must leave something for the others.
        let share = ALLOWANCES[depth] / 2;
        let has_measure = self.may_need_measure(conjecture);
        let argument = strides.into_iter().find_map(|(n, stride)| {
            let share =
                if has_measure { share.min(self.algebra.work.get() / 3 * 2) } else { share };
            self.spending(share, |it| it.induct(conjecture, &variables, n, stride, depth))
        });
        argument.or_else(|| has_measure.then(|| self.by_measure(conjecture, &candidates, depth))?)
    }

    /// The variables to try induction on, those first on which most calls wait.
    fn candidates(&self, conjecture: &Conjecture) -> Option<Vec<Expr>> {
        let normal: Vec<Expr> =
            conjecture.exprs().map(|it| self.algebra.normal(it)).collect::<Option<_>>()?;
        let weight = |n: &Expr, call: &Expr| match call.function() {
            Some(ADD | MULT) => usize::from(call.arguments().contains(n)),
            _ if self.algebra.awaited(call) == Some(n) => 8,
            _ => 3 * usize::from(self.algebra.awaited(call).is_some_and(|it| it.contains(n))),
        };
        let mut variables = conjecture.variables();
        variables.retain(|n| n.is_counted() && normal.iter().any(|it| it.contains(n)));
        let total = |n: &Expr| {
            normal.iter().flat_map(Expr::calls).map(|call| weight(n, call)).sum::<usize>()
        };
        let is_any_awaited = variables.iter().any(|n| total(n) > 0);
        variables.retain(|n| {
            !is_any_awaited || normal.iter().flat_map(Expr::calls).any(|call| call.contains(n))
        });
        variables.sort_by_cached_key(|n| Reverse(total(n)));
        variables.truncate(MOST_CANDIDATES);
        Some(variables)
    }

    fn induct(
        &mut self,
        conjecture: &Conjecture,
        variables: &[Expr],
        n: &Expr,
        stride: usize,
        depth: usize,
    ) -> Option<Argument> {
        let at = |value| conjecture.with(std::slice::from_ref(n), &[value]);
        let first =
            (0..stride).map(|it| self.direct(&at(Expr::numeral(it)), variables, None, &[], depth));
        let mut cases: Vec<Argument> = first.collect::<Option<_>>()?;
        let others: Vec<Expr> = variables.iter().filter(|it| *it != n).cloned().collect();
        let labels: Vec<Label> = (0..stride).map(|_| self.algebra.label()).collect();
        let below = |(count, label): (usize, &Label)| {
            General::hypothesis(
                &self.algebra,
                Fact::Hypothesis(*label),
                &at(n.plus(count)),
                &others,
            )
        };
        let hypotheses: Vec<General> = labels.iter().enumerate().map(below).collect();
        cases.push(self.direct(&at(n.plus(stride)), variables, Some(n), &hypotheses, depth)?);
        Some(Argument::Induction {
            variable: n.variable()?.name.clone(),
            hypotheses: labels,
            cases,
        })
    }

    /// Proves `conjecture` with no further induction. It may be the step of one on `n`.
    fn direct(
        &mut self,
        conjecture: &Conjecture,
        variables: &[Expr],
        n: Option<&Expr>,
        hypotheses: &[General],
        depth: usize,
    ) -> Option<Argument> {
        let conditional = self.conditional.iter().filter(|it| it.is_about(&self.relevant));
        let mut case =
            Case::new(variables, n, hypotheses.iter().chain(conditional).cloned().collect());
        for normal in conjecture.exprs().filter_map(|it| self.algebra.normal(it)) {
            case.guards.extend(self.algebra.guards(&normal));
        }
        let labels: Vec<Label> = conjecture.premises.iter().map(|_| self.algebra.label()).collect();
        for (premise, label) in conjecture.premises.iter().zip(&labels) {
            self.assume(&mut case, premise.clone(), Derivation::Cite(hypothesis(*label)))?;
        }
        Some(Argument::Direct(labels, self.solve(case, &conjecture.sides, depth)?))
    }
}
