//! The interpreter that keeps closures.

use std::cell::RefCell;
use std::rc::Rc;

use super::bugs::Bug;
use super::machine::{Machine, fail};
use super::syntax::Expr::{self, App, Fix, Ifz, Lam, Num, Primitive, Var};

/// The innermost binding is the last.
type Env<'p> = Rc<RefCell<Vec<(&'p str, Value<'p>)>>>;

#[derive(Clone)]
enum Value<'p> {
    Number(i64),
    Closure(&'p str, &'p Expr, Env<'p>),
    Thunk(&'p Expr, Env<'p>),
}

pub fn run(machine: &mut Machine, program: &Expr) -> i64 {
    number(machine, program, &Env::default())
}

fn number<'p>(machine: &mut Machine, expr: &'p Expr, env: &Env<'p>) -> i64 {
    if let Value::Number(n) = eval(machine, expr, env) { n } else { fail("not a number") }
}

fn extend<'p>(env: &Env<'p>, x: &'p str, value: Value<'p>) -> Env<'p> {
    Rc::new(RefCell::new(env.borrow().iter().cloned().chain([(x, value)]).collect()))
}

fn look_up<'p>(machine: &Machine, x: &str, env: &Env<'p>) -> Value<'p> {
    let bindings = env.borrow();
    let mut found = bindings.iter().filter(|(name, _)| *name == x);
    let found = if machine.has(Bug::OutermostBinding) { found.next() } else { found.next_back() };
    found.unwrap_or_else(|| fail("unbound variable")).1.clone()
}

fn eval<'p>(machine: &mut Machine, expr: &'p Expr, env: &Env<'p>) -> Value<'p> {
    machine.call(|machine| match expr {
        Num(n) => Value::Number(*n),
        Var(x) => match look_up(machine, x, env) {
            Value::Thunk(expr, _) if machine.has(Bug::ThunkHasNoEnvironment) => {
                eval(machine, expr, env)
            }
            Value::Thunk(expr, own) => eval(machine, expr, &own),
            value => value,
        },
        Lam(x, body) => Value::Closure(x, body, env.clone()),
        Fix(f, body) => {
            let empty = Env::default();
            let outer = if machine.has(Bug::FixDropsEnvironment) { &empty } else { env };
            let inner = extend(outer, f, Value::Thunk(expr, env.clone()));
            match eval(machine, body, &inner) {
                Value::Closure(x, body, own)
                    if x == f && machine.has(Bug::FunctionHidesParameter) =>
                {
                    Value::Closure("hidden", body, own)
                }
                value => value,
            }
        }
        App(function, argument) => {
            let Value::Closure(x, body, own) = eval(machine, function, env) else {
                fail("not a function")
            };
            let value = match machine.by_value {
                true => eval(machine, argument, env),
                false => Value::Thunk(argument, env.clone()),
            };
            if machine.has(Bug::SharedEnvironment) {
                own.borrow_mut().push((x, value));
                return eval(machine, body, &own);
            }
            let outer = if machine.has(Bug::DynamicScope) { env } else { &own };
            eval(machine, body, &extend(outer, x, value))
        }
        Ifz(test, first, second) => {
            let test = number(machine, test, env);
            if machine.has(Bug::StrictConditional) {
                let (first, second) = (eval(machine, first, env), eval(machine, second, env));
                return machine.branch(test, first, second);
            }
            eval(machine, machine.branch(test, first, second), env)
        }
        Primitive(name, operands) => {
            let operands: Vec<i64> = operands.iter().map(|t| number(machine, t, env)).collect();
            Value::Number(machine.primitive(name, &operands))
        }
    })
}
