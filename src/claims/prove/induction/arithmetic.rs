//! The laws of `add` and `mult`, which give polynomials their normal forms. Like any other lemma,
//! each is proved, and appears in the proofs that use it.

use super::Prover;
use crate::base::calculus::Calculus;
use crate::claims::prove::algebra::expr::Expr;
use crate::claims::prove::algebra::lowering::Lowering;
use crate::claims::prove::algebra::theorem::{Conjecture, Rule};
use crate::claims::prove::algebra::{ADD, MULT};
use crate::claims::prove::build::applied;
use crate::claims::prove::proof::Walk;
use crate::syntax::parser::prelude_term;

impl Prover {
    /// Makes `add` and `mult` the first two functions, and proves their laws.
    pub(super) fn learn_arithmetic(&mut self, calculus: Calculus) -> Option<()> {
        let variables = self.algebra.parameters(3);
        let [x, y, z] = &variables[..] else { return None };
        for name in ["add", "mult"] {
            let call = applied(&prelude_term(name, calculus)?, [x.term(), y.term()]);
            let call =
                Lowering::new(&mut self.algebra, &variables).lower(&call, &mut Walk::new())?;
            self.algebra.define(&[call]);
        }
        let [add, mult] = [ADD, MULT].map(|function| {
            let call = self.algebra.call(function, Vec::new());
            move |a: &Expr, b: &Expr| Expr::new(call.head().clone(), vec![a.clone(), b.clone()])
        });
        let zero = &Expr::numeral(0);
        // Each with whether it only sorts.
        let laws = [
            (add(x, zero), x.clone(), false),
            (add(x, &y.plus(1)), add(x, y).plus(1), false),
            (add(&add(x, y), z), add(x, &add(y, z)), false),
            (add(x, &add(y, z)), add(y, &add(x, z)), true),
            (add(x, y), add(y, x), true),
            (mult(x, zero), zero.clone(), false),
            (mult(x, &y.plus(1)), add(x, &mult(x, y)), false),
            (mult(&add(x, y), z), add(&mult(x, z), &mult(y, z)), false),
            (mult(x, &add(y, z)), add(&mult(x, y), &mult(x, z)), false),
            (mult(&mult(x, y), z), mult(x, &mult(y, z)), false),
            (mult(x, &mult(y, z)), mult(y, &mult(x, z)), true),
            (mult(x, y), mult(y, x), true),
        ];
        for (left, right, is_ordered) in laws {
            let function = left.function()?;
            let theorem = self.lemma(&Conjecture::plain([left, right]), 0)?;
            self.algebra.functions[function].rules.push(Rule {
                theorem,
                backwards: false,
                is_ordered,
            });
        }
        let cancellation =
            Conjecture { premises: vec![[add(z, x), add(z, y)]], sides: [x.clone(), y.clone()] };
        self.cancellation = Some(self.lemma(&cancellation, 0)?);
        self.found.clear();
        Some(())
    }
}
