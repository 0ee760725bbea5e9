//! How large a term is as it is written.

use crate::base::scale::{Extent, Quantity};
use crate::base::stack::grow_for;
use crate::pcf::arithmetic::operator_of;
use crate::pcf::expr::{Constant, Expr, Form};
use crate::query::any_term::AnyTerm;
use crate::term::{Kind, Term};

/// With `unary`, a literal nests as deep as it is large.
pub fn of(term: &AnyTerm, unary: bool) -> Extent {
    let mut ruler = Ruler { extent: Extent::default(), unary };
    let whole = match term {
        AnyTerm::Linear(term) => ruler.term(term),
        AnyTerm::Pcf(program) => ruler.expr(program.expr()),
        AnyTerm::IllTypedPcf(_) => Part::default(),
    };
    ruler.extent.raise(Quantity::Nesting, whole.nesting);
    ruler.extent
}

/// What the measure of a construct needs to know of its parts.
#[derive(Clone, Copy, Default)]
struct Part {
    /// A bit for each index that points out of it. Those past the last bit go uncounted.
    loose: u128,
    /// An operator is one node.
    nodes: u64,
    nesting: u64,
    /// The lambdas that it starts with, and the operands that its head has.
    parameters: u64,
    operands: u64,
}

impl Part {
    const LEAF: Self = Self { loose: 0, nodes: 1, nesting: 0, parameters: 0, operands: 0 };

    /// This construct with one more `part`, which stands under `binders` of its own.
    fn with(self, part: Self, binders: u32) -> Self {
        Self {
            loose: self.loose | part.loose >> binders,
            nodes: self.nodes + part.nodes,
            nesting: self.nesting.max(part.nesting + 1),
            ..self
        }
    }
}

struct Ruler {
    extent: Extent,
    unary: bool,
}

impl Ruler {
    fn term(&mut self, term: &Term) -> Part {
        grow_for(term.size(), || match term.kind() {
            _ if let Some(n) = term.as_numeral() => self.literal(n),
            Kind::Var(index) => self.variable(*index),
            Kind::Free(_) | Kind::Zero => Part::LEAF,
            Kind::Succ(n, base) => {
                let base = self.term(base);
                Part { nesting: base.nesting + n, ..Part::LEAF.with(base, 0) }
            }
            Kind::Lam(_, body) => {
                let body = self.term(body);
                self.lambda(body)
            }
            Kind::App(t, u) => {
                let parts = [self.term(t), self.term(u)];
                self.application(parts)
            }
            Kind::Pair(t, u) => Part::LEAF.with(self.term(t), 0).with(self.term(u), 0),
            Kind::Let(_, _, t, u) => Part::LEAF.with(self.term(t), 0).with(self.term(u), 2),
            Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..) => {
                self.choice(term.children(), Self::term)
            }
        })
    }

    fn expr(&mut self, expr: &Expr) -> Part {
        grow_for(expr.size(), || match expr.form() {
            _ if operator_of(expr).is_some() => Part::LEAF,
            _ if let Some(parts) = as_conditional(expr) => self.choice(parts, Self::expr),
            Form::Num(n) => self.literal(*n),
            Form::Var(index) => self.variable(*index),
            Form::Free(_) | Form::Const(_) => Part::LEAF,
            Form::Lam(_, body) => {
                let body = self.expr(body);
                self.lambda(body)
            }
            Form::App(t, u) => {
                let parts = [self.expr(t), self.expr(u)];
                self.application(parts)
            }
        })
    }

    fn literal(&mut self, n: u64) -> Part {
        self.extent.raise(Quantity::Literal, n);
        Part { nesting: if self.unary { n } else { 0 }, ..Part::LEAF }
    }

    fn variable(&mut self, index: u32) -> Part {
        self.extent.raise(Quantity::Distance, index.into());
        Part { loose: 1u128.unbounded_shl(index), ..Part::LEAF }
    }

    fn lambda(&mut self, body: Part) -> Part {
        let lambda = Part { parameters: body.parameters + 1, ..Part::LEAF.with(body, 1) };
        self.extent.raise(Quantity::Parameters, lambda.parameters);
        self.extent.raise(Quantity::Captured, lambda.loose.count_ones().into());
        lambda
    }

    fn application(&mut self, [function, argument]: [Part; 2]) -> Part {
        let operands = function.operands + 1;
        self.extent.raise(Quantity::Operands, operands);
        Part { operands, ..Part::LEAF.with(function, 0).with(argument, 0) }
    }

    /// A construct whose first part decides which of the others run.
    fn choice<T>(
        &mut self,
        parts: impl IntoIterator<Item = T>,
        measure: fn(&mut Self, T) -> Part,
    ) -> Part {
        parts.into_iter().enumerate().fold(Part::LEAF, |whole, (place, part)| {
            let part = measure(self, part);
            self.extent.raise(Quantity::Branch, if place > 0 { part.nodes } else { 0 });
            whole.with(part, 0)
        })
    }
}

fn as_conditional(expr: &Expr) -> Option<[&Expr; 3]> {
    let Form::App(rest, otherwise) = expr.form() else { return None };
    let Form::App(rest, then) = rest.form() else { return None };
    let Form::App(head, test) = rest.form() else { return None };
    matches!(head.form(), Form::Const(Constant::Cond)).then_some([test, then, otherwise])
}

#[cfg(test)]
mod tests {
    use super::Quantity::*;
    use super::*;

    #[test]
    fn measures_each_written_quantity() {
        let all = [Literal, Parameters, Operands, Captured, Distance, Branch, Nesting];
        let program = crate::pcf::parse(r"(\a b c. cond a (b + a) 70) 1 2 3").unwrap().into();
        assert_eq!(all.map(|it| of(&program, false)[it]), [70, 3, 3, 2, 2, 5, 9]);
        assert_eq!(of(&program, true)[Nesting], 77);
        let term = crate::parse(r"\p f. let <a, b> = p in rec <a, b> (S (S 5)) f (\x. x)").unwrap();
        assert_eq!(all.map(|it| of(&term.clone().into(), false)[it]), [7, 2, 0, 1, 2, 2, 5]);
    }
}
