//! Terms whose variables go by name, so that a term means something else under other binders.

use crate::base::stack::grow;
use crate::pcf::arithmetic::Operator;
use crate::pcf::expr::Constant;
use crate::pcf::syntax::tree::{Syntax, Tree};
use crate::term::Name;

pub fn node(syntax: Syntax) -> Tree {
    Tree::new(syntax, 0..0)
}

pub fn var(name: &Name) -> Tree {
    node(Syntax::Free(name.clone()))
}

pub fn num(n: u64) -> Tree {
    node(Syntax::Num(n))
}

pub fn lam(name: &Name, body: Tree) -> Tree {
    node(Syntax::Lam(Some(name.clone()), None, body))
}

pub fn apply(function: Tree, arguments: impl IntoIterator<Item = Tree>) -> Tree {
    arguments.into_iter().fold(function, |function, argument| node(Syntax::App(function, argument)))
}

pub fn constant<const N: usize>(constant: Constant, operands: [Tree; N]) -> Tree {
    apply(node(Syntax::Const(constant)), operands)
}

pub fn infix(left: Tree, operator: Operator, right: Tree) -> Tree {
    apply(node(Syntax::Operator(operator)), [left, right])
}

/// `tree` with a de Bruijn index for each name. `binders` are those around it.
pub fn resolved(tree: &Tree, binders: &mut Vec<Name>) -> Tree {
    grow(|| match tree.syntax() {
        Syntax::Free(name) => {
            let index = binders.iter().rev().position(|binder| binder == name);
            node(Syntax::Var(index.expect("each name is bound") as u32))
        }
        Syntax::Lam(Some(name), _, body) => {
            binders.push(name.clone());
            let body = resolved(body, binders);
            binders.pop();
            lam(name, body)
        }
        Syntax::App(t, u) => apply(resolved(t, binders), [resolved(u, binders)]),
        _ => tree.clone(),
    })
}
