//! For each quantity, a number that has much of it.

use super::composer::{TermComposer, function_type};
use crate::base::scale::Quantity;
use crate::generate::resource::{Resource, Resources};
use crate::term::Term;
use crate::typing::types::Type;

/// What to build once some variables are bound.
type Body<'b, 'r> = &'b dyn Fn(&mut TermComposer<'r>, Resources) -> Term;

impl<'r> TermComposer<'r> {
    /// The stretched part, in surroundings of about `size` forms. It is the base of any sum, and so
    /// is never counted again.
    pub fn surrounded(
        &mut self,
        stretch: (Quantity, u64),
        mut resources: Resources,
        size: usize,
    ) -> Term {
        if size < 4 {
            return self.stretched(stretch, resources);
        }
        let (given, share) = self.builder.share(&mut resources, size / 2);
        let rest = size - share - 4.min(size - share);
        if self.chance(30) {
            let count = self.term(&Type::nat(), given, share);
            let base = self.surrounded(stretch, resources, rest);
            return self.iter(count, base, self.adding(1));
        }
        let ty = self.random_type(2);
        let argument = self.term(&ty, given, share);
        Term::app(
            self.lambdas(&[ty], resources, |this, all| this.surrounded(stretch, all, rest)),
            argument,
        )
    }

    fn stretched(&mut self, (quantity, amount): (Quantity, u64), mut resources: Resources) -> Term {
        let (nat, count, has_tensors) =
            (Type::nat(), amount as usize, self.builder.fragment.has_tensors());
        match quantity {
            Quantity::Literal => {
                let literal = Term::numeral(amount);
                let expansions = self.below(self.scale.size / 4 + 2);
                let (base, count) =
                    (self.builder.expanded(literal, expansions), self.term(&nat, resources, 0));
                self.iter(count, base, self.adding(1))
            }
            Quantity::Number => {
                let factor = self.builder.rng.long_tail(amount.isqrt() + 1);
                let step = match factor < self.scale.nesting as u64 && self.chance(50) {
                    true => self.adding(factor),
                    false => {
                        let sum = self.iter(Term::numeral(factor), Term::var(0), self.adding(1));
                        Term::lam(self.builder.name(), sum)
                    }
                };
                let base = self.term(&nat, resources, 0);
                self.iter(Term::numeral(amount.div_ceil(factor.max(1))), base, step)
            }
            Quantity::Depth | Quantity::Turns => {
                // By name, only a step that takes its state apart waits for the later turns.
                let state = match (quantity, self.below(4)) {
                    (Quantity::Turns, 0..3) => nat.clone(),
                    (_, width @ 0..3) if has_tensors && (width < 2 || amount < 2_000) => {
                        self.tuple_type(&vec![nat.clone(); 2 + width / 2])
                    }
                    _ => Type::lolli(nat.clone(), nat.clone()),
                };
                let given = self.builder.take(&mut resources, if amount < 2_000 { 50 } else { 0 });
                let run = self.recursor(Term::numeral(amount), &state, given, 0);
                self.going_on(Resource::new(run, self.builder.depth, state), &nat, resources, 0)
            }
            Quantity::Parameters if has_tensors && self.chance(35) => {
                let state = self.tuple_type(&vec![nat.clone(); count.div_ceil(2).max(1)]);
                let turns = Term::numeral(1 + self.below(3) as u64);
                let run = self.recursor(turns, &state, resources, 0);
                self.going_on(Resource::new(run, self.builder.depth, state), &nat, Vec::new(), 0)
            }
            Quantity::Parameters | Quantity::Operands => {
                self.through_parameters(count, resources, &|this, all| {
                    this.term(&Type::nat(), all, 0)
                })
            }
            Quantity::Captured => self.gathering(count, resources, &|this, all| {
                let endo = Type::lolli(Type::nat(), Type::nat());
                let closure = this.constructor(&endo, all, 0);
                match !this.builder.settings.closed_construction && this.chance(50) {
                    true => {
                        let base = this.numeral();
                        this.iter(Term::numeral(2), base, closure)
                    }
                    false => Term::app(
                        this.lambdas(&[endo], Vec::new(), |this, all| {
                            this.term(&Type::nat(), all, 0)
                        }),
                        closure,
                    ),
                }
            }),
            Quantity::Distance => {
                self.gathering(count, resources, &|this, all| this.term(&Type::nat(), all, 3))
            }
            Quantity::Branch => {
                let turns = Term::numeral(self.below(3) as u64);
                let (given, size) =
                    (self.builder.take_for_function(&mut resources, 50), count / 10);
                let share = if self.chance(70) { size } else { 0 };
                let step = self.lambdas(&[Type::nat()], given, |this, mut all| {
                    let state = all.pop().expect("it was just bound").spend(this.builder.depth);
                    let count = this.term(&Type::nat(), all, share);
                    this.iter(count, state, this.adding(1))
                });
                let base = self.term(&nat, resources, size - share);
                self.iter(turns, base, step)
            }
            Quantity::Nesting => {
                let layer = self.below(5);
                self.nested(count, layer, resources)
            }
        }
    }

    /// A function of `count` numbers, which is called with all of them or used up bit by bit.
    fn through_parameters(
        &mut self,
        count: usize,
        mut resources: Resources,
        body: Body<'_, 'r>,
    ) -> Term {
        let (types, captured) =
            (vec![Type::nat(); count.max(1)], self.builder.take(&mut resources, 50));
        let function = self.lambdas(&types, captured, body);
        if 2 * count <= self.scale.nesting && self.chance(30) {
            return self.terms(&types, resources, 0).into_iter().fold(function, Term::app);
        }
        let ty = function_type(&types, &Type::nat());
        Term::app(
            self.lambdas(&[ty], resources, |this, all| this.term(&Type::nat(), all, 0)),
            function,
        )
    }

    /// Binds `count` numbers for `body` to use.
    fn gathering(&mut self, count: usize, resources: Resources, body: Body<'_, 'r>) -> Term {
        match self.builder.fragment.has_tensors() && (count > self.scale.nesting || self.chance(60))
        {
            true => self.lets(count.div_ceil(2), resources, body),
            false => self.through_parameters(count.min(self.scale.nesting), resources, body),
        }
    }

    fn lets(&mut self, count: usize, resources: Resources, body: Body<'_, 'r>) -> Term {
        let Some(rest) = count.checked_sub(1) else { return body(self, resources) };
        let mut pair = Term::pair(self.numeral(), self.numeral());
        // A pair that is written out may be folded away.
        if self.chance(50) {
            pair = self.iter(Term::numeral(1), pair, self.adding(0));
        }
        self.unpacking(pair, [&Type::nat(), &Type::nat()], resources, |this, all| {
            this.lets(rest, all, body)
        })
    }

    /// About `levels` constructs inside one another, all of the numbered `layer`.
    fn nested(&mut self, levels: usize, layer: usize, resources: Resources) -> Term {
        let nat = Type::nat();
        let inner = |this: &mut Self, used, resources| {
            this.nested(levels.saturating_sub(used), layer, resources)
        };
        match layer {
            _ if levels == 0 => self.term(&nat, resources, 2),
            0 => Term::succ(inner(self, 1, resources)),
            1 => {
                let (count, base) = (self.numeral(), inner(self, 1, resources));
                self.iter(count, base, self.adding(1))
            }
            2 => {
                let (count, base) = (inner(self, 2, resources), self.numeral());
                self.iter(count, base, self.adding(1))
            }
            // Each loop is in the step of the last.
            3 if !self.builder.settings.closed_construction => {
                let (step, base) = (
                    self.lambdas(&[nat], resources, |this, all| inner(this, 2, all)),
                    self.numeral(),
                );
                self.iter(Term::numeral(1), base, step)
            }
            _ => {
                let function = self.constructor(&Type::lolli(nat.clone(), nat), Vec::new(), 0);
                Term::app(function, inner(self, 1, resources))
            }
        }
    }
}
