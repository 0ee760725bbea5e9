//! The check that every variable is used exactly once.

use std::collections::HashMap;

use super::fault::{Fault, Site};
use crate::base::error::{Error, ErrorKind};
use crate::base::stack::grow;
use crate::term::{Kind, Name, Term};

pub fn check(term: &Term) -> Result<(), Fault> {
    Uses::default().visit(term).map_err(|fault| *fault)
}

#[derive(Default)]
struct Uses<'t> {
    /// The binders in scope, outermost first, each with its use once that is met.
    bound: Vec<(&'t Name, Option<&'t Term>)>,
    free: HashMap<&'t Name, &'t Term>,
}

impl<'t> Uses<'t> {
    fn visit(&mut self, term: &'t Term) -> Result<(), Box<Fault>> {
        grow(|| match term.kind() {
            Kind::Var(index) => {
                let (name, used) =
                    self.bound.iter_mut().rev().nth(*index as usize).expect("indices are bound");
                used.replace(term).map_or(Ok(()), |first| Err(used_twice(name, first, term)))
            }
            Kind::Free(name) => self
                .free
                .insert(name, term)
                .map_or(Ok(()), |first| Err(used_twice(name, first, term))),
            Kind::Lam(x, body) => self.under(&[x], body),
            Kind::Let(x, y, pair, body) => {
                self.visit(pair)?;
                self.under(&[x, y], body)
            }
            Kind::App(..)
            | Kind::Pair(..)
            | Kind::Zero
            | Kind::Succ(..)
            | Kind::Rec(..)
            | Kind::Iter(..)
            | Kind::Min(..) => term.children().try_for_each(|child| self.visit(child)),
        })
    }

    fn under(&mut self, binders: &[&'t Name], body: &'t Term) -> Result<(), Box<Fault>> {
        let outer = self.bound.len();
        self.bound.extend(binders.iter().map(|&name| (name, None)));
        self.visit(body)?;
        match self.bound.drain(outer..).find(|(_, used)| used.is_none()) {
            Some((name, _)) => Err(never_used(name)),
            None => Ok(()),
        }
    }
}

#[cold]
fn used_twice(name: &Name, first: &Term, second: &Term) -> Box<Fault> {
    let message = format!("`{name}` is used twice; a linear variable is used exactly once");
    let help =
        format!("copy it with `dup[A]`, where A is its type: `let <a, b> = dup[A] {name} in ...`");
    Box::new(Fault {
        error: Error::new(ErrorKind::Linearity, message).with_help(help),
        sites: vec![
            (Site::Binder(name.clone()), "bound here"),
            (Site::Subterm(first.clone()), "first use"),
            (Site::Subterm(second.clone()), "second use"),
        ],
    })
}

#[cold]
fn never_used(name: &Name) -> Box<Fault> {
    let message = format!("`{name}` is never used; a linear variable is used exactly once");
    let help = format!("consume it with `erase[A]`, where A is its type: `erase[A] {name} (...)`");
    Box::new(Fault {
        error: Error::new(ErrorKind::Linearity, message).with_help(help),
        sites: vec![(Site::Binder(name.clone()), "bound here, with no use")],
    })
}
