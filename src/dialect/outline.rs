//! A term of any calculus, as the templates that spell it.

use std::ops::Range;

use super::Dialect;
use super::template::Key;
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::base::stack::grow;
use crate::eval::options::Strategy;
use crate::pcf::Program;
use crate::pcf::arithmetic::operator_of;
use crate::pcf::expr::{Constant, Expr, Form, arrow};
use crate::term::{Kind, Name, Term};
use crate::typing::infer::infer;
use crate::typing::types::{Shape, Type};

#[derive(Default)]
pub struct Outline {
    /// Each after its parts, so the root is the last.
    pub(super) nodes: Vec<Node>,
    pub(super) binders: Vec<Name>,
    /// The binders of the original term that are in scope, while it is being outlined.
    scope: Vec<u64>,
}

pub struct Node {
    pub key: Key,
    /// The number of a numeral, or the binder of a variable.
    pub number: u64,
    /// Positions in [`Outline::nodes`].
    pub parts: Box<[usize]>,
    /// The binders that it declares, whose scope is its last part.
    pub declared: Range<usize>,
    /// What `$A` and `$B` stand for.
    pub types: Vec<Type>,
}

impl Outline {
    pub fn of_term(term: &Term, dialect: &Dialect, limits: &Limits) -> Result<Self, Error> {
        require(
            dialect.calculus != Calculus::Pcf,
            "the dialect is for PCF, but the program is not",
        )?;
        term.require_closed()?;
        limits.check(Limit::Output, term.size())?;
        let types = infer(term).map_err(|fault| fault.error)?.subterm_types();
        require_number(&types[0], "-o")?;
        require(dialect.max_order.is_none_or(|it| it.admits_term(term)), TOO_HIGH)?;
        let mut outline = Self::default();
        outline.term(term, Key::Pair, &mut types.iter().peekable(), dialect);
        Ok(outline)
    }

    pub fn of_pcf(program: &Program, dialect: &Dialect, limits: &Limits) -> Result<Self, Error> {
        let expr = program.expr();
        require(dialect.calculus == Calculus::Pcf, "the program is PCF, but the dialect is not")?;
        program.require_closed()?;
        require(
            dialect.strategy != Strategy::Cbv || expr.suits_call_by_value(),
            "a dialect by value needs all three operands of each `cond`, \
             and each `fix` in the form `fix (\\f x. t)`",
        )?;
        limits.check(Limit::Output, expr.size())?;
        require_number(expr.ty(), "->")?;
        require(dialect.max_order.is_none_or(|it| it.admits_pcf(expr)), TOO_HIGH)?;
        let mut outline = Self::default();
        outline.expr(expr, dialect);
        Ok(outline)
    }

    fn add(&mut self, key: Key, number: u64, parts: &[usize]) -> usize {
        self.nodes.push(Node { key, number, parts: parts.into(), declared: 0..0, types: vec![] });
        self.nodes.len() - 1
    }

    /// `binders` were declared one after the other.
    fn add_binding(
        &mut self,
        key: Key,
        binders: &[u64],
        types: [&Type; 2],
        parts: &[usize],
    ) -> usize {
        let (position, first) = (self.add(key, 0, parts), binders[0] as usize);
        self.nodes[position].declared = first..first + binders.len();
        self.nodes[position].types = types.map(Type::clone).into();
        position
    }

    fn declare(&mut self, name: &Name) -> u64 {
        self.binders.push(name.clone());
        self.binders.len() as u64 - 1
    }

    fn variable(&mut self, index: u32) -> usize {
        self.add(Key::Var, self.scope[self.scope.len() - 1 - index as usize], &[])
    }

    fn under(&mut self, binders: &[u64], body: impl FnOnce(&mut Self) -> usize) -> usize {
        self.scope.extend(binders);
        let body = body(self);
        self.scope.truncate(self.scope.len() - binders.len());
        body
    }

    /// `types` are those of the subterms from here on. If `term` is a pair, `pair` spells it.
    fn term(&mut self, term: &Term, pair: Key, types: &mut Types, dialect: &Dialect) -> usize {
        let ty = types.next().expect("each subterm has a type");
        let first_part = types.peek().copied();
        let has_counter = dialect.has(Key::Counter);
        let mut part = |outline: &mut Self, part: &Term, is_counter: bool| {
            let pair = if is_counter && has_counter { Key::Counter } else { Key::Pair };
            grow(|| outline.term(part, pair, types, dialect))
        };
        let key = match (term.kind(), ty.shape(), first_part.map(Type::shape)) {
            (Kind::Var(index), ..) => return self.variable(*index),
            (Kind::Zero, ..) => return self.add(Key::Num, 0, &[]),
            (Kind::Succ(n, base), ..) => {
                let written = part(self, base, false);
                if let Kind::Zero = base.kind() {
                    self.nodes[written].number = *n;
                    return written;
                }
                return (0..*n).fold(written, |inner, _| self.add(Key::S, 0, &[inner]));
            }
            (Kind::Lam(x, body), Shape::Lolli(a, b), _) => {
                let x = self.declare(x);
                let body = self.under(&[x], |outline| part(outline, body, false));
                return self.add_binding(Key::Lam, &[x], [a, b], &[body]);
            }
            (Kind::Let(x, y, t, u), _, Some(Shape::Tensor(a, b))) => {
                let (x, y) = (self.declare(x), self.declare(y));
                let t = part(self, t, false);
                let u = self.under(&[x, y], |outline| part(outline, u, false));
                return self.add_binding(Key::Let, &[x, y], [a, b], &[t, u]);
            }
            (Kind::Free(_) | Kind::Lam(..) | Kind::Let(..), ..) => {
                unreachable!("the term is closed and typed")
            }
            (Kind::App(..), ..) => Key::App,
            (Kind::Pair(..), ..) => pair,
            (Kind::Rec(..), ..) => Key::Rec,
            (Kind::Iter(..), ..) => Key::Iter,
            (Kind::Min(..), ..) => Key::Min,
        };
        let children = term.children().enumerate();
        let parts: Vec<usize> = children
            .map(|(place, child)| part(self, child, key == Key::Rec && place == 0))
            .collect();
        self.add(key, 0, &parts)
    }

    fn expr(&mut self, expr: &Expr, dialect: &Dialect) -> usize {
        // An operator with no template of its own is written as the term that it stands for.
        let operator = |expr| operator_of(expr).map(Key::from).filter(|&key| dialect.has(key));
        let (mut head, mut arguments) = (expr, Vec::new());
        let function = grow(|| {
            loop {
                let (key, arity) = match (operator(head), head.form()) {
                    (Some(key), _) => (key, 2),
                    (_, Form::App(s, t)) => {
                        arguments.push(t);
                        head = s;
                        continue;
                    }
                    (_, Form::Var(index)) => break self.variable(*index),
                    (_, Form::Free(_)) => unreachable!("the program is closed"),
                    (_, Form::Num(n)) => break self.add(Key::Num, *n, &[]),
                    (_, Form::Lam(..)) => {
                        let defined = arguments.pop_if(|_| dialect.has(Key::Let));
                        let key = if defined.is_some() { Key::Let } else { Key::Lam };
                        break self.binding(key, defined, head, dialect);
                    }
                    (_, Form::Const(Constant::Fix)) => {
                        match arguments.pop_if(|f| matches!(f.form(), Form::Lam(..))) {
                            Some(lambda) if dialect.has(Key::FixFun) => {
                                break self.function(lambda, dialect);
                            }
                            Some(lambda) => break self.binding(Key::Fix, None, lambda, dialect),
                            None => (Key::Fix, 1),
                        }
                    }
                    (_, Form::Const(Constant::Succ)) => (Key::Succ, 1),
                    (_, Form::Const(Constant::Pred)) => (Key::Pred, 1),
                    (_, Form::Const(Constant::IsZero)) => (Key::IsZero, 1),
                    (_, Form::Const(Constant::Cond)) => (Key::Cond, 3),
                };
                break self.constant(key, head.ty(), arity, &mut arguments, dialect);
            }
        });
        arguments.into_iter().rfold(function, |function, argument| {
            let argument = grow(|| self.expr(argument, dialect));
            self.add(Key::App, 0, &[function, argument])
        })
    }

    /// The binder and the body of `lambda`, after the term that a `let` gives to that binder.
    fn binding(
        &mut self,
        key: Key,
        given: Option<&Expr>,
        lambda: &Expr,
        dialect: &Dialect,
    ) -> usize {
        let (x, body) = opened(lambda);
        let mut parts = Vec::from_iter(given.map(|it| self.expr(it, dialect)));
        let x = self.declare(x);
        parts.push(self.under(&[x], |outline| outline.expr(body, dialect)));
        self.add_binding(key, &[x], lambda.arrow().into(), &parts)
    }

    /// The recursive function `fix step`, by value.
    fn function(&mut self, step: &Expr, dialect: &Dialect) -> usize {
        let (f, lambda) = opened(step);
        let (x, body) = opened(lambda);
        let binders = [self.declare(f), self.declare(x)];
        let body = self.under(&binders, |outline| outline.expr(body, dialect));
        self.add_binding(Key::FixFun, &binders, lambda.arrow().into(), &[body])
    }

    /// A constant of the type `ty` with all its operands. They come off the end of `arguments`,
    /// and a lambda binds each that is missing.
    fn constant(
        &mut self,
        key: Key,
        ty: &Type,
        arity: usize,
        arguments: &mut Vec<&Expr>,
        dialect: &Dialect,
    ) -> usize {
        let (name, mut missing, mut operands) = (Name::from("x"), Vec::new(), Vec::new());
        for signature in std::iter::successors(arrow(ty), |it| arrow(it.1)).take(arity) {
            operands.push(match arguments.pop() {
                Some(argument) => self.expr(argument, dialect),
                None => {
                    let x = self.declare(&name);
                    missing.push((x, signature));
                    self.add(Key::Var, x, &[])
                }
            });
        }
        let whole = match (key, ty.shape()) {
            // `fix f` is `fix x. f x`.
            (Key::Fix, Shape::Lolli(_, fixed)) => {
                let x = self.declare(&name);
                let itself = self.add(Key::Var, x, &[]);
                let body = self.add(Key::App, 0, &[operands[0], itself]);
                self.add_binding(key, &[x], [fixed, fixed], &[body])
            }
            _ => self.add(key, 0, &operands),
        };
        missing.into_iter().rfold(whole, |body, (x, types)| {
            self.add_binding(Key::Lam, &[x], types.into(), &[body])
        })
    }
}

type Types<'t> = std::iter::Peekable<std::slice::Iter<'t, Type>>;

fn opened(lambda: &Expr) -> (&Name, &Expr) {
    let Form::Lam(x, body) = lambda.form() else { unreachable!("the term is a lambda") };
    (x, body)
}

const TOO_HIGH: &str = "the program has a type whose order is above the dialect's `max_order`";

fn require(holds: bool, message: &str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::new(ErrorKind::Calculus, message)) }
}

fn require_number(ty: &Type, arrow: &str) -> Result<(), Error> {
    if matches!(ty.shape(), Shape::Nat | Shape::Var(_)) {
        return Ok(());
    }
    let message = format!(
        "a dialect's program prints a number, but this one has type `{}`",
        ty.render(arrow, 40)
    );
    Err(Error::new(ErrorKind::Type, message))
}
