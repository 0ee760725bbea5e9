//! Giving a term work to do, by running the reduction rules backwards.
//!
//! An expansion needs to know no types. It keeps a term's types, and any fault that the term has.

use std::cell::{Cell, RefCell};

use super::builder::Builder;
use super::resource::reindex;
use crate::base::construct::Construct;
use crate::base::stack::grow;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Term};
use crate::typing::closed_construction::copied_operand;

#[derive(Clone, Copy)]
enum Expansion {
    Beta,
    Let,
    Succ,
    Iter,
    Min,
}

impl Builder<'_> {
    /// `term` after that many expansions. Most are near the root, where evaluation looks.
    pub fn expanded(&mut self, term: Term, count: usize) -> Term {
        if count == 0 {
            return term;
        }
        grow(|| {
            if !is_leaf(&term) && self.rng.chance(20) {
                return self.expanded_inside(&term, count);
            }
            let before = self.rng.below(count);
            let term = self.expanded(term, before);
            let term = self.expansion(term);
            self.expanded_inside(&term, count - 1 - before)
        })
    }

    fn expanded_inside(&mut self, term: &Term, mut count: usize) -> Term {
        if count == 0 || is_leaf(term) {
            return self.expanded(term.clone(), count);
        }
        let (mut position, children) = (0, term.children().len());
        term.map_children(|child, _| {
            let is_fixed = self.is_written_counter(term, position);
            position += 1;
            let share = if position == children { count } else { self.rng.below(count + 1) };
            count -= share;
            match is_fixed {
                true => self.expanded_inside(child, share),
                false => self.expanded(child.clone(), share),
            }
        })
    }

    /// Whether a child of `parent` is a pair that the fragment allows only where it stands.
    fn is_written_counter(&self, parent: &Term, position: usize) -> bool {
        !self.fragment.has(Construct::Pair)
            && position == 0
            && matches!(parent.kind(), Kind::Rec(t, ..) if matches!(t.kind(), Kind::Pair(..)))
    }

    /// One expansion at the root. A number may come out a little larger.
    fn expansion(&mut self, term: Term) -> Term {
        let fragment = self.fragment;
        let is_number = fragment.has(Construct::Num)
            && matches!(term.kind(), Kind::Zero | Kind::Succ(..) | Kind::Min(..));
        let when = |holds: bool, weight| if holds { weight } else { 0 };
        match self.rng.weighted(&[
            (10, Expansion::Beta),
            (when(fragment.has_tensors(), 7), Expansion::Let),
            (when(is_number, 6), Expansion::Succ),
            (when(fragment.is_plentiful(), 3), Expansion::Iter),
            (when(is_number && fragment.has(Construct::Min), 12), Expansion::Min),
        ]) {
            Expansion::Beta => {
                let (body, argument) = self.take_out(&term, 0, false);
                Term::app(Term::lam(self.name(), body), argument)
            }
            Expansion::Let => {
                let (body, second) = self.take_out(&term, 0, false);
                let (body, first) = self.take_out(&body, 1, false);
                Term::let_pair(self.name(), self.name(), Term::pair(first, second), body)
            }
            Expansion::Succ => Term::succ(term),
            Expansion::Iter => {
                let step =
                    if is_number { self.idioms.successor.clone() } else { Prelude::identity() };
                Prelude(fragment.calculus).iter(Term::numeral(self.rng.below(3) as u64), term, step)
            }
            Expansion::Min if self.settings.closed_construction || self.rng.chance(50) => {
                Term::min(Term::zero(), term, Prelude::identity())
            }
            Expansion::Min => Term::min(Term::numeral(1), term, self.idioms.always_zero.clone()),
        }
    }

    /// Replaces a random part of `term` by a new variable, which is bound just outside the
    /// `inner` nearest binders. Gives that term, and what the variable stands for.
    fn take_out(&mut self, term: &Term, inner: u32, must_enter: bool) -> (Term, Term) {
        let is_free = |position: &usize| {
            !self.settings.closed_construction || copied_operand(term.kind(), *position).is_none()
        };
        let ways = (0..term.children().len()).filter(is_free).count();
        // A large numeral is there to be read as it is.
        if ways == 0
            || term.as_numeral() > Some(100)
            || !must_enter && self.rng.chance(if inner == 0 { 15 } else { 25 })
        {
            return self.lifted(term, inner);
        }
        if let Kind::Succ(n, base) = term.kind() {
            let (body, part) = self.take_out(&Term::succs(n - 1, base.clone()), inner, false);
            return (Term::succ(body), part);
        }
        // The operands that get copied come last.
        let (way, mut position, mut taken) = (self.rng.below(ways), 0, None);
        let body = term.map_children(|child, binders| {
            position += 1;
            if position - 1 != way {
                return reindex(child, inner + binders, &|index| index + 1);
            }
            let must_enter = self.is_written_counter(term, way);
            let (body, part) = grow(|| self.take_out(child, inner + binders, must_enter));
            taken = Some(part);
            body
        });
        (body, taken.expect("one child was entered"))
    }

    /// As [`Self::take_out`], of the whole term. It becomes a function of the inner variables.
    fn lifted(&mut self, term: &Term, inner: u32) -> (Term, Term) {
        let uses = RefCell::new(Vec::new());
        reindex(term, 0, &|index| {
            uses.borrow_mut().extend((index < inner).then_some(index));
            index
        });
        let uses = uses.into_inner();
        let (arity, met) = (uses.len() as u32, Cell::new(0));
        let body = reindex(term, 0, &|index| match index.checked_sub(inner) {
            Some(outer) => outer + arity,
            None => arity - 1 - met.replace(met.get() + 1),
        });
        let call = uses.iter().copied().map(Term::var).fold(Term::var(inner), Term::app);
        (call, uses.iter().fold(body, |body, _| Term::lam(self.name(), body)))
    }
}

fn is_leaf(term: &Term) -> bool {
    term.size() == 1
}
