//! Terms as they were written, before their types are known.

use std::rc::Rc;

use crate::base::stack::grow;
use crate::pcf::arithmetic::Operator;
use crate::pcf::expr::Constant;
use crate::syntax::source::Span;
use crate::term::Name;
use crate::typing::types::Type;

#[derive(Clone)]
pub struct Tree(Rc<Node>);

pub enum Syntax {
    /// A bound variable, by de Bruijn index.
    Var(u32),
    Free(Name),
    Num(u64),
    Const(Constant),
    Operator(Operator),
    /// Tokens give a binder no name.
    Lam(Option<Name>, Option<Type>, Tree),
    App(Tree, Tree),
    /// `let x = t in u`. It is kept apart from `(\x. u) t` so that `t` is typed first.
    Let(Name, Tree, Tree),
    Annotated(Tree, Type),
    /// One use of a definition.
    Mention(Tree),
}

struct Node {
    syntax: Syntax,
    span: Span,
    size: u64,
}

impl Tree {
    pub fn new(syntax: Syntax, span: Span) -> Self {
        let below = match &syntax {
            Syntax::Lam(_, None, t) | Syntax::Mention(t) => t.size(),
            Syntax::Lam(_, Some(ty), t) | Syntax::Annotated(t, ty) => {
                t.size().saturating_add(ty.size())
            }
            Syntax::App(t, u) | Syntax::Let(_, t, u) => t.size().saturating_add(u.size()),
            _ => 0,
        };
        Self(Rc::new(Node { syntax, span, size: below.saturating_add(1) }))
    }

    pub fn annotated(self, annotation: Option<Type>) -> Self {
        let Some(ty) = annotation else { return self };
        let span = self.span().clone();
        Self::new(Syntax::Annotated(self, ty), span)
    }

    pub fn syntax(&self) -> &Syntax {
        &self.0.syntax
    }

    /// Identifies the node among the live ones.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub fn span(&self) -> &Span {
        &self.0.span
    }

    /// The number of nodes once definitions are expanded, annotations included.
    pub fn size(&self) -> u64 {
        self.0.size
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        const SHALLOW: u64 = 64;
        if self.size > SHALLOW {
            grow(|| self.syntax = Syntax::Num(0));
        }
    }
}
