//! Building terms. Each function takes its subterms as `Term` or as `&Term`.
//!
//! A binder must use its variables exactly once, so a closed term is always linear. Types are
//! not checked here, nor that free variables occur once: [`Reader::typing`](crate::Reader::typing) does both.
//!
//! ```
//! use lrec::build::{lam, let_pair, pair, var};
//!
//! let (x, y) = (var("x")?, var("y")?);
//! let swap = lam("p", let_pair("x", "y", var("p")?, pair(&y, &x))?)?;
//! assert_eq!(swap.to_string(), r"\p. let <x, y> = p in <y, x>");
//! assert!(lam("x", pair(&x, &x)).is_err());
//! # Ok::<(), lrec::Error>(())
//! ```

use std::collections::HashSet;

use crate::base::error::{Error, ErrorKind};
use crate::base::stack::grow;
use crate::syntax::parser::is_free_name;
pub use crate::term::build::{app, iter, min, numeral, pair, rec, succ};
use crate::term::{Binder, Kind, Term};

/// The free variable `x`. It is an error if `x` is no name, a keyword, or a name of the prelude.
pub fn var(x: &str) -> Result<Term, Error> {
    if !is_free_name(x) {
        return Err(Error::new(ErrorKind::Syntax, format!("{x:?} cannot name a free variable")));
    }
    Ok(Term::free(x.into()))
}

/// `\x. t`. It is an error unless `x` is free in `t` exactly once.
pub fn lam(x: &str, t: impl Into<Term>) -> Result<Term, Error> {
    Ok(Term::lam(x.into(), bind(t.into(), x, 0)?))
}

/// `let <x, y> = t in u`. It is an error unless `x` and `y` are each free in `u` exactly once.
pub fn let_pair(x: &str, y: &str, t: impl Into<Term>, u: impl Into<Term>) -> Result<Term, Error> {
    Ok(Term::let_pair(x.into(), y.into(), t.into(), bind(bind(u.into(), y, 0)?, x, 1)?))
}

/// Turns the one occurrence of `x` in `body` into the variable `index` of the binder around it.
fn bind(body: Term, x: &str, index: u32) -> Result<Term, Error> {
    fn visit(term: &Term, x: &str, index: u32, uses: &mut u64) -> Term {
        match term.kind() {
            _ if !term.has_free() || *uses > 1 => term.clone(),
            Kind::Free(name) if name.as_str() == x => {
                *uses += 1;
                Term::var(index)
            }
            _ => grow(|| term.map_children(|part, binders| visit(part, x, index + binders, uses))),
        }
    }
    let mut uses = 0;
    let bound = visit(&body, x, index, &mut uses);
    let how = match uses {
        0 => "never used",
        1 => return Ok(bound),
        2.. => "used more than once",
    };
    Err(Error::new(ErrorKind::Linearity, format!("the bound variable {x:?} is {how}")))
}

impl<const N: usize> Binder<'_, N> {
    /// The variables' names, and the body with those variables free. A name is changed if
    /// [`var`] would refuse it, or if the body has it free already.
    pub fn open(&self) -> ([String; N], Term) {
        let mut taken: HashSet<_> = self.1.free_variables().map(str::to_owned).collect();
        let names = self.0.map(|own| {
            let mut names =
                std::iter::once(own.to_string()).chain((1u64..).map(|n| format!("x{n}")));
            names.find(|x| is_free_name(x) && taken.insert(x.clone())).expect("names never end")
        });
        let variables = names.each_ref().map(|x| Term::free(x.as_str().into()));
        (names, self.instantiate(variables.each_ref()))
    }

    /// The body with `terms` in place of the variables. They may be open, and are never captured.
    pub fn instantiate(&self, terms: [&Term; N]) -> Term {
        fn visit(term: &Term, depth: u32, terms: &[&Term]) -> Term {
            match term.kind() {
                _ if term.reach() <= depth => term.clone(),
                Kind::Var(index) => terms[terms.len() - 1 - (index - depth) as usize].clone(),
                _ => {
                    grow(|| term.map_children(|part, binders| visit(part, depth + binders, terms)))
                }
            }
        }
        visit(self.1, 0, &terms)
    }
}
