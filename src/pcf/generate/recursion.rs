//! The terms that are built around `fix`. Most count down, so that they end, and do call themselves.

use super::speller::{Head, Speller};
use crate::base::construct::Construct;
use crate::pcf::expr::{arrow, parameters};
use crate::term::Token::{App, Cond, Fix, IsZero, Lam, Num, Pred, Succ, Var};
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

    /// `(\f. f t) u`, `fix (\f f. f t) u`, or `(\f. r) u` for a recursion `r`. No function from
    /// outside is used under the innermost `f`, so that one can keep its name.
    pub fn shadow(&mut self, ty: &Type, size: usize) {
        let (nat, outer) = (Type::nat(), self.heads.clone());
        let function = Type::lolli(nat.clone(), ty.clone());
        self.heads.retain(|(head, ty)| matches!(head, Head::Bound(_)) && arrow(ty).is_none());
        self.emit([App]);
        let recurses = size >= 8 && self.can_count() && self.rng.chance(60);
        let share = if recurses { size - size / 4 } else { size / 3 };
        if recurses {
            self.ignoring(|speller| speller.recursion(ty, share));
        } else if self.has(&[Construct::Fix]) && self.rng.chance(60) {
            self.emit([App, Fix]);
            self.ignoring(|speller| speller.calling(&function, share));
        } else {
            self.calling(&function, share);
        }
        self.heads = outer;
        self.term(&function, size - share);
    }

    /// `\f. f t`, where `f` has the type `function`.
    fn calling(&mut self, function: &Type, size: usize) {
        self.binding(function, |speller| {
            speller.emit([App, Var(0)]);
            speller.term(&Type::nat(), size);
        });
    }

    pub fn any_fixed_point(&mut self, ty: &Type, size: usize) {
        self.emit([App, Fix]);
        if self.by_value {
            self.binding(ty, |speller| speller.lambda(ty, size.saturating_sub(1)));
        } else {
            self.term(&Type::lolli(ty.clone(), ty.clone()), size);
        }
    }

    /// `(\x. t) u` or a conditional between the two, where `u` diverges and only `t` is needed.
    pub fn unneeded_loop(&mut self, ty: &Type, size: usize) {
        if !self.has(&[Construct::Cond, Construct::Num]) || self.rng.chance(40) {
            self.emit([App]);
            self.ignoring(|speller| speller.term(ty, size));
            return self.divergent(&Type::nat(), 0);
        }
        let test = self.rng.below(2) as u64;
        self.emit([App, App, App, Cond, Num(test)]);
        for branch in 0..2 {
            if branch == test { self.term(ty, size) } else { self.divergent(ty, 0) }
        }
    }

    pub fn divergent(&mut self, ty: &Type, _: usize) {
        match if self.by_value { 1 } else { self.rng.below(4) } {
            0 if arrow(ty).is_none() && self.has(&[Construct::Succ]) => self.emit([App, Fix, Succ]),
            1 => {
                self.emit([App, App, Fix, Lam, Lam, App, Var(1), Var(0)]);
                if self.has(&[Construct::Num]) {
                    self.emit([Num(0)])
                } else {
                    self.emit([Lam, Var(0)])
                }
            }
            _ => self.emit([App, Fix, Lam, Var(0)]),
        }
    }
}
