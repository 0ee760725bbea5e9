//! Printing PCF terms.

use crate::base::stack::grow;
use crate::pcf::arithmetic::{Operator, as_infix};
use crate::pcf::expr::{Constant, Expr, Form};
use crate::syntax::binder_names::BinderNames;
use crate::term::Name;
use crate::typing::types::Type;

/// Core syntax in ASCII; or, if `sugared`, with infix arithmetic and binders in any script.
pub fn print(expr: &Expr, sugared: bool) -> String {
    print_with(expr, sugared, Vec::new())
}

/// Core syntax, with these types on the binders from left to right.
pub fn print_annotated(expr: &Expr, types: Vec<Type>) -> String {
    print_with(expr, false, types)
}

fn print_with(expr: &Expr, sugared: bool, types: Vec<Type>) -> String {
    let constants = Constant::ALL.map(|constant| Name::from(constant.name()));
    let names = BinderNames::new(expr.size(), !sugared);
    let mut survey = Survey { names, constants: &constants, sugared };
    survey.visit(expr);
    let (names, types) = (survey.names.finish().into_iter(), types.into_iter());
    let mut printer = Printer { names, types, scope: Vec::new(), text: String::new(), sugared };
    printer.term(expr, Level::Term);
    printer.text
}

/// Meets the binders in the order in which [`Printer`] takes their names.
struct Survey<'t> {
    names: BinderNames<'t>,
    constants: &'t [Name],
    sugared: bool,
}

impl<'t> Survey<'t> {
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

struct Printer {
    names: std::vec::IntoIter<Name>,
    types: std::vec::IntoIter<Type>,
    scope: Vec<Name>,
    text: String,
    sugared: bool,
}

impl Printer {
    /// Prints `expr` where only forms of the level `needed` and above may stand bare.
    fn term(&mut self, expr: &Expr, needed: Level) {
        let infix = as_infix(expr).filter(|_| self.sugared);
        let (level, right_level) = match (expr.form(), infix) {
            (_, Some((_, Operator::Times, _))) => (Level::Product, Level::Application),
            (_, Some(_)) => (Level::Sum, Level::Product),
            (Form::Lam(..), _) => (Level::Term, Level::Term),
            (Form::App(..), _) => (Level::Application, Level::Atom),
            (Form::Var(_) | Form::Free(_) | Form::Num(_) | Form::Const(_), _) => {
                (Level::Atom, Level::Atom)
            }
        };
        self.text.push_str(if level < needed { "(" } else { "" });
        grow(|| match expr.form() {
            Form::Var(index) => {
                self.text.push_str(self.scope[self.scope.len() - 1 - *index as usize].as_str());
            }
            Form::Free(name) => self.text.push_str(name.as_str()),
            Form::Num(n) => self.text.push_str(&n.to_string()),
            Form::Const(constant) => self.text.push_str(constant.name()),
            Form::Lam(_, body) => {
                let x = self.names.next().expect("the survey met every binder");
                self.text.extend(["\\", x.as_str()]);
                if let Some(ty) = self.types.next() {
                    self.text.extend([" : ", &ty.render("->", u64::MAX)]);
                }
                self.text.push_str(". ");
                self.scope.push(x);
                self.term(body, right_level);
                self.scope.pop();
            }
            Form::App(s, t) => {
                self.term(infix.map_or(s, |(left, ..)| left), level);
                self.text.push(' ');
                self.text.extend(infix.into_iter().flat_map(|(_, sign, _)| [sign.symbol(), " "]));
                self.term(t, right_level);
            }
        });
        self.text.push_str(if level < needed { ")" } else { "" });
    }
}
