//! Printing terms in core syntax.

use std::fmt::{self, Write};

use super::binder_names::BinderNames;
use super::source::Span;
use crate::base::stack::grow_for;
use crate::term::{Kind, Name, Term};

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&print(self, !f.alternate(), None).text)
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

/// Prints `term`, and tells which bytes show the subterm at `path`.
pub fn with_mark(term: &Term, path: &[u8]) -> (String, Option<Span>) {
    let printer = print(term, false, Some(path));
    (printer.text, printer.mark)
}

fn print(term: &Term, ascii: bool, marked: Option<&[u8]>) -> Printer {
    let mut names = BinderNames::new(term.size(), ascii);
    survey(term, &mut names);
    let mut printer = Printer {
        names: names.finish().into_iter(),
        scope: Vec::with_capacity(16),
        text: String::with_capacity(6 * term.room()),
        mark: None,
    };
    printer.term(term, Place::Anywhere, marked);
    printer
}

/// Meets the binders in the order in which [`Printer`] takes their names.
fn survey<'t>(term: &'t Term, names: &mut BinderNames<'t>) {
    grow_for(term.size(), || match term.kind() {
        Kind::Var(index) => names.use_bound(*index),
        Kind::Free(name) => names.use_free(name),
        Kind::Lam(x, body) => {
            let x = names.declare(x);
            names.bind(x);
            survey(body, names);
            names.unbind();
        }
        Kind::Let(x, y, pair, body) => {
            let (x, y) = (names.declare(x), names.declare(y));
            survey(pair, names);
            names.bind(x);
            names.bind(y);
            survey(body, names);
            names.unbind();
            names.unbind();
        }
        Kind::App(..)
        | Kind::Pair(..)
        | Kind::Zero
        | Kind::Succ(..)
        | Kind::Rec(..)
        | Kind::Iter(..)
        | Kind::Min(..) => term.kind().for_each_child(|child, _| survey(child, names)),
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Anywhere,
    Function,
    Argument,
}

struct Printer {
    names: std::vec::IntoIter<Name>,
    scope: Vec<Name>,
    text: String,
    mark: Option<Span>,
}

impl Printer {
    /// `marked` is the path from `term` to the subterm to mark, if that lies within.
    fn term(&mut self, term: &Term, place: Place, marked: Option<&[u8]>) {
        let bracketed = match term.kind() {
            Kind::Var(_) | Kind::Free(_) | Kind::Pair(..) | Kind::Zero => false,
            Kind::Succ(..) if term.as_numeral().is_some() => false,
            Kind::App(..) => place == Place::Argument,
            Kind::Lam(..)
            | Kind::Let(..)
            | Kind::Succ(..)
            | Kind::Rec(..)
            | Kind::Iter(..)
            | Kind::Min(..) => place != Place::Anywhere,
        };
        self.text.extend(bracketed.then_some('('));
        let start = self.text.len();
        grow_for(term.size(), || self.construct(term, marked));
        if marked == Some(&[]) {
            self.mark = Some(start..self.text.len());
        }
        self.text.extend(bracketed.then_some(')'));
    }

    fn construct(&mut self, term: &Term, marked: Option<&[u8]>) {
        let within = |child: u8| marked.and_then(|path| path.strip_prefix(&[child]));
        match term.kind() {
            Kind::Zero => self.text.push('0'),
            Kind::Succ(..) if let Some(n) = term.as_numeral() => self.write(format_args!("{n}")),
            Kind::Var(index) => match self.scope.iter().rev().nth(*index as usize) {
                Some(name) => self.text.push_str(name.as_str()),
                // Only a subterm cut from under its binders has one.
                None => self.write(format_args!("?{}", *index as usize - self.scope.len())),
            },
            Kind::Free(name) => self.text.push_str(name.as_str()),
            Kind::Lam(_, body) => {
                let x = self.next_name();
                self.text.extend(["\\", x.as_str(), ". "]);
                self.scope.push(x);
                self.term(body, Place::Anywhere, within(0));
                self.scope.pop();
            }
            Kind::App(function, argument) => {
                self.term(function, Place::Function, within(0));
                self.text.push(' ');
                self.term(argument, Place::Argument, within(1));
            }
            Kind::Pair(left, right) => {
                self.text.push('<');
                self.term(left, Place::Anywhere, within(0));
                self.text.push_str(", ");
                self.term(right, Place::Anywhere, within(1));
                self.text.push('>');
            }
            Kind::Let(_, _, pair, body) => {
                let (x, y) = (self.next_name(), self.next_name());
                self.text.extend(["let <", x.as_str(), ", ", y.as_str(), "> = "]);
                self.term(pair, Place::Anywhere, within(0));
                self.text.push_str(" in ");
                self.scope.extend([x, y]);
                self.term(body, Place::Anywhere, within(1));
                self.scope.truncate(self.scope.len() - 2);
            }
            Kind::Succ(n, base) => {
                (1..*n).for_each(|_| self.text.push_str("S ("));
                self.text.push_str("S ");
                self.term(base, Place::Argument, within(0));
                (1..*n).for_each(|_| self.text.push(')'));
            }
            kind @ (Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..)) => {
                self.text.push_str(kind.keyword().unwrap_or_default());
                for (child, argument) in (0..).zip(term.children()) {
                    self.text.push(' ');
                    self.term(argument, Place::Argument, within(child));
                }
            }
        }
    }

    fn next_name(&mut self) -> Name {
        self.names.next().expect("the survey met every binder")
    }

    fn write(&mut self, text: fmt::Arguments) {
        self.text.write_fmt(text).expect("writing to a string cannot fail");
    }
}
