//! Printing terms in core syntax.

use std::fmt;

use super::binder_names::BinderNames;
use super::layout::{Group, Page};
use super::source::Span;
use crate::base::stack::grow_for;
use crate::term::{Kind, Name, Term};

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::with_capacity(6 * self.room());
        print(self, !f.alternate(), None, &mut text);
        f.write_str(&text)
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

/// Writes the form `{:#}` of `term` on `page`.
pub fn write(term: &Term, page: &mut dyn Page) {
    print(term, false, None, page);
}

/// Prints `term`, and tells which bytes show the subterm at `path`.
pub fn with_mark(term: &Term, path: &[u8]) -> (String, Option<Span>) {
    #[derive(Default)]
    struct Marked(String, Option<Span>);

    impl Page for Marked {
        fn word(&mut self, parts: &[&str]) {
            self.0.word(parts);
        }

        fn mark(&mut self) {
            let here = self.0.len();
            self.1 = Some(self.1.as_ref().map_or(here, |span| span.start)..here);
        }
    }

    let mut page = Marked::default();
    print(term, false, Some(path), &mut page);
    (page.0, page.1)
}

fn print(term: &Term, ascii: bool, marked: Option<&[u8]>, page: &mut (impl Page + ?Sized)) {
    let mut names = BinderNames::new(term.size(), ascii);
    collect_names(term, &mut names);
    let (names, scope) = (names.finish().into_iter(), Vec::with_capacity(16));
    Printer { names, scope, page }.term(term, Place::Anywhere, marked);
}

/// Meets the binders in the order in which [`Printer`] takes their names.
fn collect_names<'t>(term: &'t Term, names: &mut BinderNames<'t>) {
    grow_for(term.size(), || match term.kind() {
        Kind::Var(index) => names.use_bound(*index),
        Kind::Free(name) => names.use_free(name),
        Kind::Lam(x, body) => {
            let x = names.declare(x);
            names.bind(x);
            collect_names(body, names);
            names.unbind();
        }
        Kind::Let(x, y, pair, body) => {
            let (x, y) = (names.declare(x), names.declare(y));
            collect_names(pair, names);
            names.bind(x);
            names.bind(y);
            collect_names(body, names);
            names.unbind();
            names.unbind();
        }
        Kind::App(..)
        | Kind::Pair(..)
        | Kind::Zero
        | Kind::Succ(..)
        | Kind::Rec(..)
        | Kind::Iter(..)
        | Kind::Min(..) => term.kind().for_each_child(|child, _| collect_names(child, names)),
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Anywhere,
    /// The body of a lambda. It is like `Anywhere`, but a lambda here joins the group of that one.
    Body,
    Function,
    Argument,
}

struct Printer<'p, P: ?Sized> {
    names: std::vec::IntoIter<Name>,
    scope: Vec<Name>,
    page: &'p mut P,
}

impl<P: Page + ?Sized> Printer<'_, P> {
    /// `marked` is the path from `term` to the subterm to mark, if that lies within.
    fn term(&mut self, term: &Term, place: Place, marked: Option<&[u8]>) {
        let is_operand = matches!(place, Place::Function | Place::Argument);
        let (bracketed, group) = match term.kind() {
            Kind::Var(_) | Kind::Free(_) | Kind::Pair(..) | Kind::Zero => (false, None),
            Kind::Succ(..) if term.as_numeral().is_some() => (false, None),
            Kind::App(..) if place == Place::Function => (false, None),
            Kind::Lam(..) if place == Place::Body => (false, None),
            Kind::Lam(..) => (is_operand, Some(Group::Lambda)),
            Kind::Let(..) => (is_operand, Some(Group::Let)),
            Kind::App(..) | Kind::Succ(..) | Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..) => {
                (is_operand, Some(Group::Application))
            }
        };
        if bracketed {
            self.page.open("(");
        }
        if let Some(group) = group {
            self.page.begin(group);
        }
        let is_marked = marked == Some(&[]);
        if is_marked {
            self.page.mark();
        }
        grow_for(term.size(), || self.construct(term, marked));
        if is_marked {
            self.page.mark();
        }
        if group.is_some() {
            self.page.end();
        }
        if bracketed {
            self.page.close(")");
        }
    }

    fn construct(&mut self, term: &Term, marked: Option<&[u8]>) {
        let within = |child: u8| marked.and_then(|path| path.strip_prefix(&[child]));
        match term.kind() {
            Kind::Zero => self.page.word(&["0"]),
            Kind::Succ(..) if let Some(n) = term.as_numeral() => self.page.word(&[&n.to_string()]),
            Kind::Var(index) => match self.scope.iter().rev().nth(*index as usize) {
                Some(name) => self.page.word(&[name.as_str()]),
                // Only a subterm cut from under its binders has one.
                None => self.page.word(&["?", &(*index as usize - self.scope.len()).to_string()]),
            },
            Kind::Free(name) => self.page.word(&[name.as_str()]),
            Kind::Lam(_, body) => {
                let x = self.next_name();
                self.page.word(&["\\", x.as_str(), "."]);
                match body.kind() {
                    Kind::Lam(..) => self.page.space(),
                    _ => self.page.gap(),
                }
                self.scope.push(x);
                self.term(body, Place::Body, within(0));
                self.scope.pop();
            }
            Kind::App(function, argument) => {
                self.term(function, Place::Function, within(0));
                self.page.gap();
                self.term(argument, Place::Argument, within(1));
            }
            Kind::Pair(left, right) => {
                self.page.open("<");
                self.term(left, Place::Anywhere, within(0));
                self.page.word(&[","]);
                self.page.gap();
                self.term(right, Place::Anywhere, within(1));
                self.page.close(">");
            }
            Kind::Let(_, _, pair, body) => {
                let (x, y) = (self.next_name(), self.next_name());
                self.binding([&x, &y], pair, within(0));
                self.page.gap();
                self.scope.extend([x, y]);
                self.term(body, Place::Anywhere, within(1));
                self.scope.truncate(self.scope.len() - 2);
            }
            Kind::Succ(n, base) => {
                for _ in 1..*n {
                    self.page.word(&["S"]);
                    self.page.gap();
                    self.page.open("(");
                    self.page.begin(Group::Application);
                }
                self.page.word(&["S"]);
                self.page.gap();
                self.term(base, Place::Argument, within(0));
                for _ in 1..*n {
                    self.page.end();
                    self.page.close(")");
                }
            }
            kind @ (Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..)) => {
                self.page.word(&[kind.keyword().unwrap_or_default()]);
                for (child, argument) in (0..).zip(term.children()) {
                    self.page.gap();
                    self.term(argument, Place::Argument, within(child));
                }
            }
        }
    }

    /// `let <x, y> = pair in`
    fn binding(&mut self, [x, y]: [&Name; 2], pair: &Term, marked: Option<&[u8]>) {
        self.page.begin(Group::Let);
        for word in [&["let"][..], &["<", x.as_str(), ","], &[y.as_str(), ">"]] {
            self.page.word(word);
            self.page.space();
        }
        self.page.word(&["="]);
        self.page.begin(Group::Bound);
        self.page.gap();
        self.term(pair, Place::Anywhere, marked);
        self.page.end();
        self.page.gap();
        self.page.word(&["in"]);
        self.page.end();
    }

    fn next_name(&mut self) -> Name {
        self.names.next().expect("every binder was given a name")
    }
}
