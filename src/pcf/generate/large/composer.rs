//! The choices that all the forms of a large program share: types, names, and who pays which debt.

use super::named::lam;
use super::scope::{Debt, Debts, Kind, Variable};
use crate::base::construct::{Construct, Constructs};
use crate::base::random::Rng;
use crate::base::scale::{Quantity, Scale};
use crate::pcf::syntax::tree::Tree;
use crate::term::Name;

pub struct ProgramComposer<'r> {
    pub rng: &'r mut Rng,
    pub scale: Scale,
    without: Constructs,
    /// Whether the term that is being built never runs, and so may loop.
    pub is_unneeded: bool,
    /// A factor for the weight of each form, so that each program is dense in a few of them.
    pub emphasis: [usize; 16],
    /// The share of parameters that are functions, and of binders that hide a variable.
    function_percent: usize,
    shadow_percent: usize,
    /// The share of terms whose value is hidden from an optimiser.
    pub veil_percent: usize,
    /// The share of literals beside operators that may pass the edge of a byte.
    pub byte_percent: usize,
    /// The variables that no inner binder hides.
    pub scope: Vec<Variable>,
    /// Each use of a variable so far.
    pub uses: Vec<Variable>,
    /// Small numbers that may be written again, each with its stretch of `uses`.
    pub earlier: Vec<(Tree, std::ops::Range<usize>)>,
}

impl<'r> ProgramComposer<'r> {
    pub fn new(rng: &'r mut Rng, scale: Scale, without: Constructs) -> Self {
        Self {
            emphasis: std::array::from_fn(|_| *rng.pick(&[0, 1, 1, 1, 4])),
            function_percent: *rng.pick(&[0, 10, 25, 40]),
            shadow_percent: *rng.pick(&[0, 25, 60]),
            veil_percent: *rng.pick(&[2, 5, 12]),
            byte_percent: match scale.stretch {
                _ if scale.by_name => 0,
                Some((Quantity::Number, _)) => 70,
                _ => *rng.pick(&[0, 0, 0, 0, 0, 60]),
            },
            rng,
            scale,
            without,
            is_unneeded: false,
            scope: Vec::new(),
            uses: Vec::new(),
            earlier: Vec::new(),
        }
    }

    pub fn has(&self, construct: Construct) -> bool {
        !self.without.contains(construct)
    }

    pub fn can_count(&self) -> bool {
        [Construct::Fix, Construct::Cond, Construct::Pred].into_iter().all(|it| self.has(it))
    }

    /// Whether the fragment has all that the operators stand for.
    pub fn can_add(&self) -> bool {
        self.can_count() && self.has(Construct::Succ)
    }

    /// The type of something to bind, in a term of type `within`.
    pub fn kind_within(&mut self, within: &Kind, depth: usize) -> Kind {
        let result = if within.is_wide() && self.rng.chance(25) { Kind::Wide } else { Kind::Small };
        if depth == 0 || !self.rng.chance(self.function_percent * depth) {
            return result;
        }
        // A type that is in scope lets functions be passed on, and applied in part.
        let known = self.scope.iter().flat_map(|variable| variable.kind.remainders());
        let known: Vec<&Kind> = known
            .filter(|it| it.arrow().is_some() && (within.is_wide() || !it.is_wide()))
            .collect();
        if !known.is_empty() && self.rng.chance(40) {
            return (*self.rng.pick(&known)).clone();
        }
        let arity = self.arity();
        Kind::function(&self.parameter_kinds(arity, &result, depth - 1), &result)
    }

    pub fn arity(&mut self) -> usize {
        self.rng.weighted(&[(9, 1), (7, 2), (4, 3), (2, 4), (1, 5)])
    }

    /// At most one is wide, since two wide numbers cannot be added.
    pub fn parameter_kinds(&mut self, count: usize, result: &Kind, depth: usize) -> Vec<Kind> {
        let mut kinds: Vec<Kind> =
            (0..count).map(|_| self.kind_within(&Kind::Small, depth)).collect();
        if result.is_wide() && count > 0 && self.rng.chance(60) {
            let is_function = depth > 0 && self.rng.chance(self.function_percent);
            let wide = Kind::function(&[Kind::Wide][..usize::from(is_function)], &Kind::Wide);
            kinds[self.rng.below(count)] = wide;
        }
        kinds
    }

    /// Brings a variable into scope. It may hide one that is not among those `needed`.
    pub fn declare(&mut self, kind: &Kind, needed: &Debts) -> Variable {
        let recursions = self.scope.iter().filter_map(|it| it.recursion.as_ref());
        let needed = needed
            .iter()
            .filter_map(Debt::variable)
            .chain(recursions.flat_map(|it| &it.parameters));
        let needed: Vec<Name> = needed.map(|it| it.name.clone()).collect();
        let recent = (0..self.scope.len()).rev().take(6);
        let spare: Vec<usize> =
            recent.filter(|&it| !needed.contains(&self.scope[it].name)).collect();
        let name = match !spare.is_empty() && self.rng.chance(self.shadow_percent) {
            true => self.scope.remove(*self.rng.pick(&spare)).name,
            false => {
                let is_unused = |it: &Name| {
                    !needed.contains(it) && self.scope.iter().all(|variable| variable.name != *it)
                };
                (0..).map(Name::numbered).find(is_unused).expect("names never end")
            }
        };
        let variable = Variable { name, kind: kind.clone(), recursion: None };
        self.scope.push(variable.clone());
        variable
    }

    /// Lambdas for `kinds` around a `body` that owes nearly all their variables, and some functions twice.
    pub fn lambdas(
        &mut self,
        kinds: &[Kind],
        mut debts: Debts,
        body: impl FnOnce(&mut Self, Debts) -> Tree,
    ) -> Tree {
        let outer = self.scope.clone();
        let mut names = Vec::new();
        for kind in kinds {
            let variable = self.declare(kind, &debts);
            let twice = if kind.arrow().is_some() { 12 } else { 2 };
            let unused = usize::from(kinds.len() <= 8);
            let uses = self.rng.weighted(&[(unused, 0), (12, 1), (twice * unused, 2)]);
            names.push(variable.name.clone());
            debts.extend(std::iter::repeat_n(Debt::Use(variable), uses));
        }
        let body = body(self, debts);
        self.scope = outer;
        names.iter().rfold(body, |body, name| lam(name, body))
    }

    /// Whether the name of `used` now means a variable of its type.
    pub fn is_in_scope(&self, used: &Variable) -> bool {
        let mut scope = self.scope.iter().filter(|it| it.recursion.is_none());
        scope.any(|it| it.name == used.name && it.kind == used.kind)
    }

    /// A small number in scope that is among the uses from `first` on.
    pub fn small_used_since(&self, first: usize) -> Option<Variable> {
        self.uses[first..].iter().find(|it| it.kind == Kind::Small && self.is_in_scope(it)).cloned()
    }

    /// Takes each debt that a term of type `kind` can pay, with the chance of `percent`.
    pub fn take(&mut self, debts: &mut Debts, kind: &Kind, percent: usize) -> Debts {
        debts.extract_if(.., |debt| debt.suits(kind) && self.rng.chance(percent)).collect()
    }
}
