//! What an optimiser cannot see through, and parts that must not run.

use super::composer::ProgramComposer;
use super::named::{apply, constant, lam, num, var};
use super::scope::{Debts, Kind};
use crate::pcf::expr::Constant::{Cond, Fix, Pred};
use crate::pcf::syntax::tree::Tree;
use crate::term::Name;

impl ProgramComposer<'_> {
    /// The value of `tree`, which is then known only when the program runs. It is evaluated in the
    /// base of a loop, or passed through the loop.
    pub fn veil(&mut self, tree: Tree) -> Tree {
        if !self.can_count() {
            return tree;
        }
        let [f, n, x] = ["again", "turns", "value"].map(Name::from);
        let around = |base| {
            let again = apply(var(&f), [constant(Pred, [var(&n)])]);
            apply(
                constant(Fix, [lam(&f, lam(&n, constant(Cond, [var(&n), base, again])))]),
                [num(1)],
            )
        };
        if self.rng.chance(35) { around(tree) } else { apply(lam(&x, around(var(&x))), [tree]) }
    }

    /// A term that never ends.
    pub fn endless(&self) -> Tree {
        let [f, x] = ["again", "value"].map(Name::from);
        apply(constant(Fix, [lam(&f, lam(&x, apply(var(&f), [var(&x)])))]), [num(0)])
    }

    /// A term with loops in a branch that is not taken, or in an argument that is not used.
    pub fn beside_unneeded(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let is_branch = self.rng.chance(40);
        let arity = usize::from(!self.scale.by_name) + self.rng.below(2);
        let unneeded = if is_branch {
            kind.clone()
        } else {
            Kind::function(&vec![Kind::Small; arity], &Kind::Small)
        };
        let outer = std::mem::replace(&mut self.is_unneeded, true);
        let share = self.rng.below(size.min(6) + 1);
        let dropped = match unneeded.arrow() {
            Some(_) if self.rng.chance(40) => self.eta_expansion(&unneeded, Vec::new(), share),
            Some(_) => self.lambda(&unneeded, Vec::new(), share),
            None => self.term(&unneeded, Vec::new(), share),
        };
        self.is_unneeded = outer;
        let kept = self.term(kind, debts, size - share);
        if !is_branch {
            let ignoring = lam(&Name::from("unused"), kept);
            return apply(
                if self.rng.chance(70) { self.veil(ignoring) } else { ignoring },
                [dropped],
            );
        }
        match self.rng.chance(50) {
            true => constant(Cond, [self.veil(num(0)), kept, dropped]),
            false => constant(Cond, [self.veil(num(1)), dropped, kept]),
        }
    }
}
