//! Closure conversion. Each function is lifted to the top, and each variable becomes a slot of the
//! frame, a field of the closure, or the closure itself. In the result, names are slot numbers.

use crate::bugs::{Bug, on};
use crate::term::Form::{Captured, Closure, Current, Delay, Fix, Lam, Let, Thunk, Var};
use crate::term::{Name, Term, build, node, var};

pub struct Function {
    pub arity: usize,
    pub captures: usize,
    /// The size of the frame, whose first slots are the parameters.
    pub slots: usize,
    pub body: Term,
}

/// The last function is the program itself.
pub fn convert(program: &Term) -> Vec<Function> {
    let mut functions = Vec::new();
    lift(&mut functions, Scope::default(), program);
    functions
}

fn lift(functions: &mut Vec<Function>, mut scope: Scope, body: &Term) -> usize {
    let (arity, captures) = (scope.locals.len(), scope.captured.len());
    let body = scope.convert(functions, body);
    functions.push(Function { arity, captures, slots: scope.slots.max(arity), body });
    functions.len() - 1
}

#[derive(Default)]
struct Scope {
    own_name: Option<Name>,
    captured: Vec<Name>,
    locals: Vec<Name>,
    slots: usize,
}

impl Scope {
    fn locate(&self, x: Name) -> Term {
        let local = self.locals.iter().rposition(|name| *name == x).map(var);
        let own = || (self.own_name == Some(x)).then(|| node(Current, &[]));
        let field = self.captured.iter().position(|name| *name == x);
        let captured = field.map(|index| node(Captured(index), &[]));
        let place = match on(Bug::CaptureHidesLocal) {
            true => captured.or(local).or_else(own),
            false => local.or_else(own).or(captured),
        };
        place.expect("a variable is not in scope")
    }

    fn convert(&mut self, functions: &mut Vec<Function>, term: &Term) -> Term {
        match term.view() {
            (Var(x), ..) => self.locate(x),
            (Lam | Fix | Delay, names, [body]) => {
                let (own, parameters) = names.split_at(usize::from(term.form == Fix));
                let inherited = self.own_name.filter(|_| on(Bug::InnerClosureTakesOwnName));
                let inner = Scope {
                    own_name: own.first().copied().or(inherited),
                    captured: term.free.clone(),
                    locals: parameters.to_vec(),
                    slots: 0,
                };
                let index = lift(functions, inner, body);
                let form = if term.form == Delay { Thunk(index) } else { Closure(index) };
                build(form, Vec::new(), term.free.iter().map(|x| self.locate(*x)).collect())
            }
            (form, names @ [_, ..], [others @ .., last]) => {
                let mut parts: Vec<_> = others.iter().map(|t| self.convert(functions, t)).collect();
                let depth = self.locals.len();
                self.locals.extend(names);
                let top = self.locals.len();
                self.slots = if on(Bug::FrameSizedByLastLet) { top } else { self.slots.max(top) };
                parts.push(self.convert(functions, last));
                if !(form == Let && on(Bug::LetOutlivesScope)) {
                    self.locals.truncate(depth);
                }
                build(form, (depth..top).collect(), parts)
            }
            _ => term.map(|part, _| self.convert(functions, part)),
        }
    }
}
