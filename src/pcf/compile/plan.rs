//! The pass before compilation: where variables are copied or discarded, and whether the result fits.
//!
//! Subterms are numbered from 1 in prefix order. Variables are ranked from 0: the free ones in
//! order of appearance, then the bound ones in scope, outermost first.

use super::target::{Clause, Encoding, Target};
use crate::base::error::Error;
use crate::base::hash::{HashMap, HashSet};
use crate::base::limits::{Limit, Limits};
use crate::base::stack::grow;
use crate::pcf::expr::{Constant, Expr, Form, arrow};
use crate::term::Name;
use crate::typing::types::Type;

#[derive(Default)]
pub struct Plan<'e> {
    pub free: Vec<(&'e Name, &'e Type)>,
    pub free_ranks: HashMap<&'e Name, usize>,
    /// For an application, the variables that both its sides use, innermost first.
    pub shared: HashMap<usize, Vec<usize>>,
    /// The lambdas that do not use their variable.
    pub unused: HashSet<usize>,
}

impl<'e> Plan<'e> {
    pub(super) fn of(expr: &'e Expr, target: Target, limits: &Limits) -> Result<Self, Error> {
        limits.check(Limit::Term, expr.size())?;
        let free = expr.free_variables();
        let mut planner = Planner {
            target,
            latest: vec![None; free.len()],
            plan: Plan {
                free_ranks: free.iter().map(|(name, _)| *name).zip(0..).collect(),
                free,
                ..Plan::default()
            },
            applications: Vec::new(),
            seen: 0,
            least_size: 0,
            sizes: HashMap::default(),
        };
        planner.visit(expr);
        limits.check(Limit::Term, planner.least_size)?;
        planner.plan.shared.values_mut().for_each(|ranks| ranks.sort_unstable_by(|a, b| b.cmp(a)));
        Ok(planner.plan)
    }
}

/// The `A` of a `cond` whose type is `Nat -> A -> A -> A`.
pub fn branch_type(cond: &Expr) -> &Type {
    arrow(cond.arrow().1).expect("`cond` takes branches").0
}

/// The nodes in the terms that are built for a type `A1 -> ... -> An -> Nat`.
#[derive(Clone, Copy)]
struct Sizes {
    /// In `make` of the type.
    make: u64,
    /// In applying something to `make[A1] ... make[An]`.
    saturate: u64,
}

struct Planner<'e> {
    target: Target,
    plan: Plan<'e>,
    /// The latest occurrence of each variable in scope.
    latest: Vec<Option<usize>>,
    /// The applications around the present subterm, outermost first.
    applications: Vec<usize>,
    seen: usize,
    /// A lower bound on the compiled size. It counts in full the parts that grow with a type.
    least_size: u64,
    sizes: HashMap<usize, Sizes>,
}

impl Planner<'_> {
    fn visit(&mut self, expr: &Expr) {
        self.seen += 1;
        self.charge(1);
        grow(|| match self.target.clause(expr) {
            Clause::MinusSmall(t, _) => self.visit(t),
            Clause::Core(Form::Var(index)) => {
                self.occurrence(self.latest.len() - 1 - *index as usize, expr.ty());
            }
            Clause::Core(Form::Free(name)) => {
                self.occurrence(self.plan.free_ranks[name], expr.ty())
            }
            Clause::Core(Form::Lam(_, body)) => self.lambda(expr.arrow().0, body),
            Clause::Core(Form::App(s, u)) => {
                self.applications.push(self.seen);
                self.visit(s);
                self.visit(u);
                self.applications.pop();
            }
            Clause::Core(Form::Const(Constant::Cond)) => {
                let sizes = self.sizes(branch_type(expr));
                self.charge(sizes.saturate);
            }
            Clause::Core(Form::Const(Constant::Fix)) => {
                let sizes = self.sizes(expr.arrow().1);
                self.charge(sizes.make);
            }
            Clause::Core(Form::Num(_) | Form::Const(_)) | Clause::Operator(_) => {}
        })
    }

    /// A variable is copied at the innermost application that holds both this use and the one before.
    fn occurrence(&mut self, rank: usize, ty: &Type) {
        /// Either encoding's `dup` has at least this many nodes besides those for its type.
        const COPYING: u64 = 20;
        if let Some(previous) = self.latest[rank].replace(self.seen) {
            let holders = self.applications.partition_point(|&start| start < previous);
            self.plan.shared.entry(self.applications[holders - 1]).or_default().push(rank);
            let Sizes { make, saturate } = self.sizes(ty);
            [COPYING, make, make, saturate].into_iter().for_each(|nodes| self.charge(nodes));
        }
    }

    #[inline(never)]
    fn lambda(&mut self, parameter: &Type, body: &Expr) {
        let number = self.seen;
        self.latest.push(None);
        self.visit(body);
        if self.latest.pop() == Some(None) {
            self.plan.unused.insert(number);
            let (a, b) = (self.sizes(parameter), self.sizes(body.ty()));
            self.charge(a.saturate);
            if self.target.encoding == Encoding::Paper {
                self.charge(b.make.saturating_add(b.saturate));
            }
        }
    }

    fn charge(&mut self, nodes: u64) {
        self.least_size = self.least_size.saturating_add(nodes);
    }

    fn sizes(&mut self, ty: &Type) -> Sizes {
        /// The nodes that `\x. erase[Nat] x t` has besides `t`.
        const ERASING: u64 = 12;
        let Some((a, b)) = arrow(ty) else { return Sizes { make: 1, saturate: 0 } };
        if let Some(known) = self.sizes.get(&ty.address()) {
            return *known;
        }
        let (a, b) = grow(|| (self.sizes(a), self.sizes(b)));
        let sizes = Sizes {
            make: a.saturate.saturating_add(b.make).saturating_add(ERASING),
            saturate: a.make.saturating_add(b.saturate).saturating_add(1),
        };
        self.sizes.insert(ty.address(), sizes);
        sizes
    }
}
