//! Printing PCF terms.

use crate::base::stack::grow;
use crate::pcf::arithmetic::{Operator, as_infix};
use crate::pcf::expr::{Constant, Expr, Form};
use crate::syntax::binder_names::BinderNames;
use crate::syntax::layout::{Group, Page};
use crate::term::Name;
use crate::typing::types::Type;

/// Core syntax in ASCII; or, if `sugared`, with infix arithmetic and binders in any script.
pub fn print(expr: &Expr, sugared: bool) -> String {
    let mut text = String::new();
    print_with(expr, sugared, Vec::new(), &mut text);
    text
}

/// Core syntax, with these types on the binders from left to right.
pub fn print_annotated(expr: &Expr, types: Vec<Type>) -> String {
    let mut text = String::new();
    print_with(expr, false, types, &mut text);
    text
}

/// Writes the sugared form of `expr` on `page`.
pub fn write(expr: &Expr, page: &mut dyn Page) {
    print_with(expr, true, Vec::new(), page);
}

fn print_with(expr: &Expr, sugared: bool, types: Vec<Type>, page: &mut (impl Page + ?Sized)) {
    let constants = Constant::ALL.map(|constant| Name::from(constant.name()));
    let names = BinderNames::new(expr.size(), !sugared);
    let mut collector = NameCollector { names, constants: &constants, sugared };
    collector.visit(expr);
    let (names, types) = (collector.names.finish().into_iter(), types.into_iter());
    Printer { names, types, scope: Vec::new(), page, sugared }.term(expr, Level::Term, None);
}

/// Meets the binders in the order in which [`Printer`] takes their names.
struct NameCollector<'t> {
    names: BinderNames<'t>,
    constants: &'t [Name],
    sugared: bool,
}

impl<'t> NameCollector<'t> {
    fn visit(&mut self, expr: &'t Expr) {
        grow(|| match expr.form() {
            Form::Var(index) => self.names.use_bound(*index),
            Form::Free(name) => self.names.use_free(name),
            Form::Num(_) => {}
            // A binder may have a constant's name, and must not capture it.
            Form::Const(constant) => self.names.use_free(&self.constants[*constant as usize]),
            Form::Lam(x, body) => {
                let binder = self.names.declare(x);
                self.names.bind(binder);
                self.visit(body);
                self.names.unbind();
            }
            Form::App(s, t) => {
                let infix = as_infix(expr).filter(|_| self.sugared);
                self.visit(infix.map_or(s, |(left, ..)| left));
                self.visit(t);
            }
        })
    }
}

/// How tightly a form binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Term,
    Sum,
    Product,
    Application,
    Atom,
}

struct Printer<'p, P: ?Sized> {
    names: std::vec::IntoIter<Name>,
    types: std::vec::IntoIter<Type>,
    scope: Vec<Name>,
    page: &'p mut P,
    sugared: bool,
}

impl<P: Page + ?Sized> Printer<'_, P> {
    /// Prints `expr` where only forms of the level `needed` and above may stand bare. A form of the
    /// level `joins` goes on with the group around it, as the `f x` of `f x y` does.
    fn term(&mut self, expr: &Expr, needed: Level, joins: Option<Level>) {
        let infix = as_infix(expr).filter(|_| self.sugared);
        let (level, right_level, group) = match (expr.form(), infix) {
            (_, Some((_, Operator::Times, _))) => {
                (Level::Product, Level::Application, Some(Group::Operation))
            }
            (_, Some(_)) => (Level::Sum, Level::Product, Some(Group::Operation)),
            (Form::Lam(..), _) => (Level::Term, Level::Term, Some(Group::Lambda)),
            (Form::App(..), _) => (Level::Application, Level::Atom, Some(Group::Application)),
            (Form::Var(_) | Form::Free(_) | Form::Num(_) | Form::Const(_), _) => {
                (Level::Atom, Level::Atom, None)
            }
        };
        let group = group.filter(|_| joins != Some(level));
        if level < needed {
            self.page.open("(");
        }
        if let Some(group) = group {
            self.page.begin(group);
        }
        grow(|| match expr.form() {
            Form::Var(index) => {
                self.page.word(&[self.scope[self.scope.len() - 1 - *index as usize].as_str()]);
            }
            Form::Free(name) => self.page.word(&[name.as_str()]),
            Form::Num(n) => self.page.word(&[&n.to_string()]),
            Form::Const(constant) => self.page.word(&[constant.name()]),
            Form::Lam(_, body) => {
                let x = self.names.next().expect("every binder was given a name");
                match self.types.next().map(|ty| ty.render("->", u64::MAX)) {
                    Some(ty) => self.page.word(&["\\", x.as_str(), " : ", &ty, "."]),
                    None => self.page.word(&["\\", x.as_str(), "."]),
                }
                match body.form() {
                    Form::Lam(..) => self.page.space(),
                    _ => self.page.gap(),
                }
                self.scope.push(x);
                self.term(body, right_level, Some(level));
                self.scope.pop();
            }
            Form::App(s, t) => {
                self.term(infix.map_or(s, |(left, ..)| left), level, Some(level));
                infix.into_iter().for_each(|(_, sign, _)| self.page.word(&[" ", sign.symbol()]));
                self.page.gap();
                self.term(t, right_level, None);
            }
        });
        if group.is_some() {
            self.page.end();
        }
        if level < needed {
            self.page.close(")");
        }
    }
}
