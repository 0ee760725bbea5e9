//! The interpreter that substitutes.

use std::rc::Rc;

use super::bugs::Bug;
use super::machine::{Machine, fail};
use super::syntax::Expr::{self, App, Fix, Ifz, Lam, Num, Primitive, Var};

pub fn number(machine: &mut Machine, expr: &Rc<Expr>) -> i64 {
    if let Num(n) = *eval(machine, expr) { n } else { fail("not a number") }
}

fn eval(machine: &mut Machine, expr: &Rc<Expr>) -> Rc<Expr> {
    machine.call(|machine| {
        let next = match &**expr {
            Var(_) => fail("unbound variable"),
            Num(_) | Lam(..) => return expr.clone(),
            Fix(x, body) if machine.has(Bug::FixUnfoldsOnce) => substitute(machine, body, x, body),
            Fix(x, body) => substitute(machine, body, x, expr),
            App(function, argument) => {
                let Lam(x, body) = &*eval(machine, function) else { fail("not a function") };
                let value = if machine.by_value { &eval(machine, argument) } else { argument };
                substitute(machine, body, x, value)
            }
            Ifz(test, first, second) => {
                let test = number(machine, test);
                let branch = machine.branch(test, first, second).clone();
                if machine.has(Bug::BranchNotEvaluated) {
                    return branch;
                }
                branch
            }
            Primitive(name, operands) => {
                let operands: Vec<i64> = operands.iter().map(|t| number(machine, t)).collect();
                return Rc::new(Num(machine.primitive(name, &operands)));
            }
        };
        eval(machine, &next)
    })
}

fn substitute(machine: &mut Machine, expr: &Rc<Expr>, x: &str, value: &Rc<Expr>) -> Rc<Expr> {
    machine.call(|machine| {
        let inside = |machine: &mut Machine, part| substitute(machine, part, x, value);
        Rc::new(match &**expr {
            Var(y) if y == x => return value.clone(),
            Var(_) | Num(_) => return expr.clone(),
            Lam(y, _) if y == x && !machine.has(Bug::LambdaDoesNotShadow) => return expr.clone(),
            Fix(y, _) if y == x && !machine.has(Bug::FixDoesNotShadow) => return expr.clone(),
            Fix(..) if machine.has(Bug::SubstitutionSkipsFix) => return expr.clone(),
            Lam(y, body) if machine.has(Bug::Capture) && !matches!(**value, Var(_)) => {
                let renamed = substitute(machine, body, y, &Rc::new(Var("fresh".into())));
                Lam("fresh".into(), substitute(machine, &renamed, x, value))
            }
            Lam(y, body) => Lam(y.clone(), inside(machine, body)),
            Fix(y, body) => Fix(y.clone(), inside(machine, body)),
            App(s, t) => App(inside(machine, s), inside(machine, t)),
            Ifz(t, u, v) if machine.has(Bug::SubstitutionSkipsElse) => {
                Ifz(inside(machine, t), inside(machine, u), v.clone())
            }
            Ifz(t, u, v) => Ifz(inside(machine, t), inside(machine, u), inside(machine, v)),
            Primitive(name, operands) => {
                Primitive(name.clone(), operands.iter().map(|t| inside(machine, t)).collect())
            }
        })
    })
}
