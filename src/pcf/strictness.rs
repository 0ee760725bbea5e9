//! Whether a program needs a free variable: whether it has no value once that variable has none.

use super::arithmetic::operator_of;
use super::eval::substitute;
use super::expr::{Constant, Expr, Form};
use crate::base::stack::grow;
use crate::term::Name;

/// The steps after which the answer is no.
const FUEL: u32 = 5_000;

/// Whether `expr` has no value if `name` has none, whatever its other names are. No proves nothing.
pub fn needs(expr: &Expr, name: &Name) -> bool {
    Strictness { fuel: FUEL, assumed: Vec::new() }.needs(expr.clone(), Vec::new(), name)
}

struct Strictness {
    fuel: u32,
    /// The recursive functions under study: each name, its number of arguments, and the one it needs.
    assumed: Vec<(Name, usize, usize)>,
}

impl Strictness {
    /// `head` is applied to `arguments`, the first of which comes last.
    fn needs(&mut self, mut head: Expr, mut arguments: Vec<Expr>, name: &Name) -> bool {
        while let Some(fuel) = self.fuel.checked_sub(1) {
            self.fuel = fuel;
            let inner = |it: &mut Self, part: &Expr, rest: &[Expr]| {
                grow(|| it.needs(part.clone(), rest.to_vec(), name))
            };
            head = match (head.form(), arguments.as_slice()) {
                (_, [n, m]) if operator_of(&head).is_some() => {
                    return inner(self, m, &[]) || inner(self, n, &[]);
                }
                (Form::App(function, argument), _) => {
                    arguments.push(argument.clone());
                    function.clone()
                }
                (Form::Lam(_, body), [.., argument]) => {
                    let instance = substitute(body, 0, argument, &mut 0);
                    arguments.pop();
                    instance
                }
                (Form::Const(Constant::Succ | Constant::Pred | Constant::IsZero), [operand]) => {
                    return inner(self, operand, &[]);
                }
                (Form::Const(Constant::Cond), [rest @ .., otherwise, on_zero, test]) => {
                    return inner(self, test, &[])
                        || inner(self, on_zero, rest) && inner(self, otherwise, rest);
                }
                (Form::Const(Constant::Fix), [rest @ .., step]) => {
                    return (0..rest.len()).any(|place| {
                        inner(self, &rest[place], &[]) && self.recursion_needs(step, rest, place)
                    });
                }
                (Form::Free(found), _) => {
                    let call =
                        self.assumed.iter().find(|it| it.0 == *found && it.1 == arguments.len());
                    let place = call.map(|it| it.2);
                    return found == name
                        || place.is_some_and(|it| inner(self, &arguments[it], &[]));
                }
                _ => return false,
            };
        }
        false
    }

    /// Whether `fix step`, with any arguments of the types of these, needs the one at `place`. It does
    /// if its body does, given that the calls inside do, since a value takes finitely many calls.
    fn recursion_needs(&mut self, step: &Expr, arguments: &[Expr], place: usize) -> bool {
        // The fuel differs at each call, and no program has a name with `#`.
        let fuel = self.fuel;
        let fresh = |number: usize| Name::from(format!("{fuel}#{number}").as_str());
        let types = arguments.iter().map(Expr::ty).chain([step.arrow().0]);
        let unknown = |(number, ty)| Expr::new(Form::Free(fresh(number)), Clone::clone(ty));
        self.assumed.push((fresh(arguments.len()), arguments.len(), place));
        let needs = grow(|| {
            self.needs(step.clone(), types.enumerate().map(unknown).collect(), &fresh(place))
        });
        self.assumed.pop();
        needs
    }
}
