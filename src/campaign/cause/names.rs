//! Whether a failure depends on the names of bound variables.

use super::site::{Fails, Site};
use super::traits::Binder;
use crate::pcf::Program;
use crate::pcf::expr::{Expr, Form};
use crate::query::any_term::AnyTerm;
use crate::term::{Kind, Name, Term};

/// None unless the other side is right on `term` once all its binders have new names.
pub fn at_fault(term: &AnyTerm, fails: Fails) -> Option<Site> {
    let mut is_mended = |only| {
        let mut renaming = Renaming { only, scope: Vec::new(), renamed: 0 };
        let renamed = match term {
            AnyTerm::Linear(term) => renaming.linear(term).into(),
            AnyTerm::Pcf(program) => Program(renaming.pcf(program.expr())).into(),
            AnyTerm::IllTypedPcf(_) => return false,
        };
        renaming.renamed > 0 && fails(renamed) == Some(false)
    };
    is_mended(None).then(|| {
        Site::Names(
            [Binder::LetFirst, Binder::LetSecond].into_iter().find(|&sort| is_mended(Some(sort))),
        )
    })
}

struct Renaming {
    /// If there is one, only the binders of this sort that shadow another get a new name.
    only: Option<Binder>,
    /// The old names of the binders in scope.
    scope: Vec<Name>,
    renamed: usize,
}

impl Renaming {
    fn bind(&mut self, name: &Name, sort: Binder) -> Name {
        let is_kept = self.only.is_some_and(|only| only != sort || !self.scope.contains(name));
        self.scope.push(name.clone());
        self.renamed += usize::from(!is_kept);
        if is_kept { name.clone() } else { format!("r{}", self.renamed).as_str().into() }
    }

    fn linear(&mut self, term: &Term) -> Term {
        let outer = self.scope.len();
        let renamed = match term.kind() {
            Kind::Lam(x, body) => Term::lam(self.bind(x, Binder::Lambda), self.linear(body)),
            Kind::Let(x, y, pair, body) => {
                let pair = self.linear(pair);
                let (x, y) = (self.bind(x, Binder::LetFirst), self.bind(y, Binder::LetSecond));
                Term::let_pair(x, y, pair, self.linear(body))
            }
            _ => term.map_children(|child, _| self.linear(child)),
        };
        self.scope.truncate(outer);
        renamed
    }

    fn pcf(&mut self, expr: &Expr) -> Expr {
        let outer = self.scope.len();
        let form = match expr.form() {
            Form::Lam(x, body) => Form::Lam(self.bind(x, Binder::Lambda), self.pcf(body)),
            Form::App(s, t) => Form::App(self.pcf(s), self.pcf(t)),
            Form::Var(_) | Form::Free(_) | Form::Num(_) | Form::Const(_) => return expr.clone(),
        };
        self.scope.truncate(outer);
        Expr::new(form, expr.ty().clone())
    }
}
