//! Recursion that counts down, so that it ends, and that does call itself on the way.

use super::speller::{Head, Speller};
use crate::base::construct::Construct;
use crate::pcf::expr::{arrow, parameters};
use crate::term::Token::{App, Cond, Fix, IsZero, Lam, Num, Pred, Var};
use crate::typing::types::Type;

impl Speller<'_> {
    /// `fix (\f n. cond n base step) start`, where `step` may call `f (pred n)`.
    pub fn recursion(&mut self, ty: &Type, size: usize) {
        let (level, nat) = (self.depth, Type::nat());
        self.emit([App, App, Fix, Lam, Lam, App, App, App, Cond]);
        if self.rng.chance(15) && self.has(&[Construct::IsZero]) {
            self.emit([App, IsZero]);
        }
        self.emit([Var(0)]);
        self.depth += 2;
        self.heads.push((Head::Bound(level + 1), nat.clone()));
        self.term(ty, size / 4);
        self.heads.push((Head::RecursiveCall(level), ty.clone()));
        let step = self.rng.weighted(&[
            (3, Self::pass_result as fn(&mut Self, &Type, usize)),
            (3, Self::branch_on_result),
            (2, Self::shadow),
            (2, Self::term),
        ]);
        step(self, ty, size / 2);
        self.heads.truncate(self.heads.len() - 2);
        self.depth -= 2;
        if self.rng.chance(60) && self.has(&[Construct::Num]) {
            let start = self.rng.weighted(&[(3, 1), (4, 2), (2, 3)]);
            self.emit([Num(start)]);
        } else {
            self.term(&nat, (size / 4).min(3));
        }
    }

    /// `f (pred n)`, right under those two binders.
    fn recursive_call(&mut self) {
        self.emit([App, Var(1), App, Pred, Var(0)]);
    }

    /// `t (f (pred n))`.
    fn pass_result(&mut self, ty: &Type, size: usize) {
        self.emit([App]);
        self.term(&Type::lolli(ty.clone(), ty.clone()), size);
        self.recursive_call();
    }

    /// `cond (f (pred n) t1 ... tk) u v`.
    fn branch_on_result(&mut self, ty: &Type, size: usize) {
        let arguments: Vec<&Type> = parameters(ty).collect();
        self.emit([App, App, App, Cond]);
        self.applications(arguments.len());
        self.recursive_call();
        self.terms(&arguments, size / 3);
        self.terms(&[ty, ty], size - size / 3);
    }

    /// `(\f. f t) u`, or `fix (\f f. f t) u`. Nothing in `t` is a function from outside, so the
    /// innermost `f` can keep that name.
    pub fn shadow(&mut self, ty: &Type, size: usize) {
        let (nat, outer) = (Type::nat(), self.heads.clone());
        let function = Type::lolli(nat.clone(), ty.clone());
        self.heads.retain(|(head, ty)| matches!(head, Head::Bound(_)) && arrow(ty).is_none());
        self.emit([App]);
        let is_fixed = self.rng.chance(50) && self.has(&[Construct::Fix]);
        if is_fixed {
            self.emit([App, Fix, Lam]);
        }
        self.depth += u32::from(is_fixed);
        self.binding(&function, |speller| {
            speller.emit([App, Var(0)]);
            speller.term(&nat, size / 3);
        });
        self.depth -= u32::from(is_fixed);
        self.heads = outer;
        self.term(&function, size - size / 3);
    }
}
