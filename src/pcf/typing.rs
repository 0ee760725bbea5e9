//! Type inference: one match arm for each typing rule. It turns a written term into a core term.

use super::arithmetic;
use super::expr::{Constant, Expr, Form, arrow};
use super::syntax::tree::{Syntax, Tree};
use crate::base::error::{Error, ErrorKind};
use crate::base::hash::HashMap;
use crate::base::stack::grow;
use crate::syntax::source::Source;
use crate::term::Name;
use crate::typing::types::{Shape, Type};
use crate::typing::unify::{Conflict, Equations, Solution, TypeId, solve};

const NAT: TypeId = TypeId::NAT;

/// The core term for `tree`, with `Nat` for every type that is left open. An error quotes `source`.
pub fn elaborate(tree: &Tree, source: Option<&Source>) -> Result<Expr, Error> {
    let (typed, mut solution) = infer(tree).map_err(|conflict| explain(conflict, source))?;
    solution.default_to_nat();
    Ok(build(&typed, solution))
}

/// The most general type of `tree`, if it has one.
pub fn principal_type(tree: &Tree) -> Option<Type> {
    let (typed, mut solution) = infer(tree).ok()?;
    Some(solution.resolve(typed.last()?.1))
}

/// Each subterm with its type, after its children.
type Typed<'t> = Vec<(&'t Tree, TypeId)>;

fn infer(tree: &Tree) -> Result<(Typed<'_>, Solution), Conflict<(&Tree, &'static str)>> {
    solve(|equations| {
        let ty = equations.unknown();
        let mut rules =
            Rules { equations, bound: Vec::new(), free: HashMap::default(), typed: Vec::new() };
        rules.check(tree, ty, "the program");
        rules.typed
    })
}

struct Rules<'e, 't> {
    /// Each equation is labelled with a subterm, and the role that asks a type of it.
    equations: &'e mut Equations<(&'t Tree, &'static str)>,
    bound: Vec<TypeId>,
    free: HashMap<&'t Name, TypeId>,
    typed: Typed<'t>,
}

impl<'t> Rules<'_, 't> {
    fn check(&mut self, tree: &'t Tree, expected: TypeId, role: &'static str) {
        grow(|| self.rule(tree, expected, role));
        self.typed.push((tree, expected));
    }

    /// What is expected is known before a body is entered, so that an error points at a small term.
    fn rule(&mut self, tree: &'t Tree, expected: TypeId, role: &'static str) {
        let found = match tree.syntax() {
            // Var
            Syntax::Var(index) => self.bound[self.bound.len() - 1 - *index as usize],
            Syntax::Free(x) => *self.free.entry(x).or_insert_with(|| self.equations.unknown()),
            // Num
            Syntax::Num(_) => NAT,
            // Const
            Syntax::Const(constant) => self.constant(*constant),
            Syntax::Operator(_) => self.function(&[NAT, NAT], NAT),
            // Lam
            Syntax::Lam(_, annotation, body) => {
                let a = match annotation {
                    Some(ty) => self.written(ty),
                    None => self.equations.unknown(),
                };
                let b = self.equations.unknown();
                let function = self.function(&[a], b);
                self.equations.require(function, expected, (tree, role));
                return self.under(a, body, b, "the function's result");
            }
            // App
            Syntax::App(t, u) => {
                let (a, b) = (self.equations.unknown(), self.equations.unknown());
                let function = self.function(&[a], b);
                self.check(t, function, "a term that is applied");
                self.check(u, a, role_after(t));
                b
            }
            Syntax::Let(_, value, body) => {
                let a = self.equations.unknown();
                self.check(value, a, role);
                return self.under(a, body, expected, role);
            }
            Syntax::Annotated(t, ty) => {
                let a = self.written(ty);
                self.check(t, a, "the annotated term");
                a
            }
            // Nothing is expected of the body, so a misuse is blamed on the use.
            Syntax::Mention(body) => {
                let a = self.equations.unknown();
                self.check(body, a, role);
                a
            }
        };
        self.equations.require(found, expected, (tree, role));
    }

    fn under(&mut self, binder: TypeId, body: &'t Tree, expected: TypeId, role: &'static str) {
        self.bound.push(binder);
        self.check(body, expected, role);
        self.bound.pop();
    }

    fn constant(&mut self, constant: Constant) -> TypeId {
        match constant {
            Constant::Succ | Constant::Pred | Constant::IsZero => self.function(&[NAT], NAT),
            Constant::Cond => {
                let a = self.equations.unknown();
                self.function(&[NAT, a, a], a)
            }
            Constant::Fix => {
                let a = self.equations.unknown();
                let step = self.function(&[a], a);
                self.function(&[step], a)
            }
        }
    }

    fn function(&mut self, parameters: &[TypeId], result: TypeId) -> TypeId {
        parameters.iter().rfold(result, |b, &a| self.equations.add(Shape::Lolli(a, b)))
    }

    fn written(&mut self, ty: &Type) -> TypeId {
        let Some((a, b)) = arrow(ty) else { return NAT };
        let (a, b) = grow(|| (self.written(a), self.written(b)));
        self.function(&[a], b)
    }
}

/// What an error calls the argument of `function`.
fn role_after(function: &Tree) -> &'static str {
    let mut head = function;
    for earlier_arguments in 0..3 {
        match (head.syntax(), earlier_arguments) {
            (Syntax::App(inner, _), _) => head = inner,
            (Syntax::Operator(_), 0 | 1) => return "an operand",
            (Syntax::Const(Constant::Cond), 0) => return "the test of a conditional",
            (Syntax::Const(Constant::Cond), 2) => return "the second branch, like the first,",
            _ => break,
        }
    }
    "the argument"
}

fn build(typed: &[(&Tree, TypeId)], mut solution: Solution) -> Expr {
    let (number_name, function_name) = (Name::from("x"), Name::from("f"));
    let mut built: Vec<Expr> = Vec::new();
    // A definition is closed, so its uses at one type can be one term.
    let mut instances: HashMap<[usize; 2], Expr> = HashMap::default();
    for (tree, id) in typed {
        let ty = solution.resolve(*id);
        let mut last = || built.pop().expect("children come first");
        let form = match tree.syntax() {
            Syntax::Var(index) => Form::Var(*index),
            Syntax::Free(name) => Form::Free(name.clone()),
            Syntax::Num(n) => Form::Num(*n),
            Syntax::Const(constant) => Form::Const(*constant),
            Syntax::Operator(operator) => {
                built.push(arithmetic::meaning(*operator));
                continue;
            }
            Syntax::Lam(name, ..) => {
                let takes_function = arrow(&ty).is_some_and(|(a, _)| arrow(a).is_some());
                let usual = if takes_function { &function_name } else { &number_name };
                Form::Lam(name.as_ref().unwrap_or(usual).clone(), last())
            }
            Syntax::App(..) => {
                let argument = last();
                Form::App(last(), argument)
            }
            Syntax::Let(name, ..) => {
                let (body, value) = (last(), last());
                let function = Type::lolli(value.ty().clone(), ty.clone());
                Form::App(Expr::new(Form::Lam(name.clone(), body), function), value)
            }
            Syntax::Mention(body) => {
                let instance = instances.entry([body.address(), ty.address()]).or_insert(last());
                built.push(instance.clone());
                continue;
            }
            Syntax::Annotated(..) => continue,
        };
        built.push(Expr::new(form, ty));
    }
    built.pop().expect("the root comes last")
}

#[cold]
fn explain(conflict: Conflict<(&Tree, &str)>, source: Option<&Source>) -> Error {
    const SHOWN_NODES: u64 = 40;
    let (tree, role) = conflict.label;
    let [found, expected] =
        [conflict.found, conflict.expected].map(|t| t.render("->", SHOWN_NODES));
    let message =
        format!("type mismatch: {role} must have type `{expected}`, but has type `{found}`");
    let mut error = Error::new(ErrorKind::Type, message);
    if conflict.is_cyclic {
        error = error.with_help("no finite type is both (occurs check)");
    }
    match source {
        Some(source) => error.at(source.excerpt(tree.span(), "")),
        None => error,
    }
}
