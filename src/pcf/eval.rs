//! PCF's evaluation by name, which is the paper's, and by value (`spec/pcf.md`). It shares no code
//! with the linear evaluators.
//!
//! A frame stands for a rule that waits for its first premise, so depth costs no native stack.

use super::expr::{Constant, Expr, Form, live_nodes};
use crate::base::limits::Limit;
use crate::base::stack::grow_for;
use crate::eval::gauge::Gauge;
use crate::eval::options::{Options, Strategy};
use crate::eval::outcome::Halt;

pub enum Frame {
    /// The term is applied to this.
    Argument(Expr),
    /// The term is the argument of `succ`, `pred` or `iszero`.
    Operand(Constant),
    /// The term is the test of a conditional with these branches.
    Test(Expr, Expr),
    /// By value: the term is the argument of a lambda with this body.
    Body(Expr),
    /// By value: the term is the argument of this `fix`.
    Fixed(Expr),
}

/// The evaluation of a closed term.
pub struct Evaluation {
    pub term: Expr,
    pub stack: Vec<Frame>,
    pub steps: u64,
    by_value: bool,
    fuel: u64,
    gauge: Gauge,
    nodes_before: usize,
}

/// The value of a closed term, or why there is none, and the steps taken. `goes_on` sees each
/// state, and may end the evaluation as if its fuel had run out.
pub fn evaluate(
    term: &Expr,
    options: &Options,
    mut goes_on: impl FnMut(&Evaluation) -> bool,
) -> (Result<Expr, Halt>, u64) {
    let mut evaluation = Evaluation::start(term, options);
    let result = loop {
        match evaluation.advance() {
            Ok(None) if goes_on(&evaluation) => {}
            Ok(None) => break Err(Halt::OutOfFuel),
            Ok(Some(value)) if value.size() <= options.limits.output => break Ok(value),
            Ok(Some(_)) => break Err(Halt::TooLarge(Limit::Output)),
            Err(halt) => break Err(halt),
        }
    };
    (result, evaluation.steps)
}

impl Evaluation {
    fn start(term: &Expr, options: &Options) -> Self {
        Self {
            term: term.clone(),
            stack: Vec::with_capacity(32),
            by_value: options.strategy == Strategy::Cbv,
            steps: 0,
            fuel: options.fuel,
            gauge: Gauge::start(&options.limits),
            nodes_before: live_nodes(),
        }
    }

    /// Uses one rule, or starts on its first premise. Gives the value if the evaluation has ended.
    fn advance(&mut self) -> Result<Option<Expr>, Halt> {
        use Constant::{Cond, Fix, IsZero, Pred, Succ};
        use Frame::{Argument, Body, Fixed, Operand, Test};
        let term = self.term.clone();
        let numeral = |n| Expr::new(Form::Num(n), term.ty().clone());
        // The rule's result, and the number of frames that it uses up.
        let (result, used) = match (term.form(), self.stack.as_slice()) {
            // App
            (Form::App(s, t), _) => return self.descend(s.clone(), 0, Argument(t.clone())),
            (Form::Const(c @ (Succ | Pred | IsZero)), [.., Argument(t)]) => {
                return self.descend(t.clone(), 1, Operand(*c));
            }
            (Form::Const(Cond), [.., Argument(v), Argument(u), Argument(t)]) => {
                return self.descend(t.clone(), 3, Test(u.clone(), v.clone()));
            }
            (Form::Lam(_, u), [.., Argument(t)]) if self.by_value => {
                return self.descend(t.clone(), 1, Body(u.clone()));
            }
            (Form::Const(Fix), [.., Argument(f)]) if self.by_value => {
                return self.descend(f.clone(), 1, Fixed(term));
            }
            // Beta
            (Form::Lam(_, u), [.., Argument(t)]) => (instance(u, t, &mut self.gauge), 1),
            // Succ
            (Form::Num(n), [.., Operand(Succ)]) => (numeral(n + 1), 1),
            // Pred0, IsZero0
            (Form::Num(0), [.., Operand(Pred | IsZero)]) => (numeral(0), 1),
            // PredS
            (Form::Num(n), [.., Operand(Pred)]) => (numeral(n - 1), 1),
            // IsZeroS
            (Form::Num(_), [.., Operand(IsZero)]) => (numeral(1), 1),
            // Cond0
            (Form::Num(0), [.., Test(u, _)]) => (u.clone(), 1),
            // CondS
            (Form::Num(_), [.., Test(_, v)]) => (v.clone(), 1),
            // Fix
            (Form::Const(Fix), [.., Argument(f)]) => {
                (Expr::app(f.clone(), Expr::app(term.clone(), f.clone())), 1)
            }
            // Val: by typing, all that can be left is up to two arguments of `cond`.
            (Form::Num(_) | Form::Lam(..) | Form::Const(Succ | Pred | IsZero | Cond | Fix), _) => {
                let given = self.arguments().count();
                let value = self.arguments().cloned().fold(term, Expr::app);
                let result = match (self.stack.iter().nth_back(given), value.form()) {
                    // BetaV
                    (Some(Body(u)), _) => instance(u, &value, &mut self.gauge),
                    // FixV
                    (Some(Fixed(fix)), Form::Lam(_, u)) => {
                        instance(u, &Expr::app(fix.clone(), value.clone()), &mut self.gauge)
                    }
                    // FixC
                    (Some(Fixed(fix)), _) => {
                        Expr::app(value.clone(), Expr::app(fix.clone(), value))
                    }
                    _ => return Ok(Some(value)),
                };
                (result, given + 1)
            }
            (Form::Var(_) | Form::Free(_), _) => return Err(Halt::Stuck),
        };
        if self.steps == self.fuel {
            return Err(Halt::OutOfFuel);
        }
        self.steps += 1;
        self.term = result;
        self.stack.truncate(self.stack.len() - used);
        let nodes = live_nodes().saturating_sub(self.nodes_before);
        self.gauge.check(self.steps, nodes + self.stack.len()).map(|()| None)
    }

    /// The terms that the present one is applied to, first to last.
    pub fn arguments(&self) -> impl Iterator<Item = &Expr> {
        self.stack.iter().rev().map_while(|frame| match frame {
            Frame::Argument(argument) => Some(argument),
            _ => None,
        })
    }

    /// Turns to `premise`, with `frame` in place of the top `used` frames. This is no step.
    fn descend(&mut self, premise: Expr, used: usize, frame: Frame) -> Result<Option<Expr>, Halt> {
        self.stack.truncate(self.stack.len() - used);
        self.stack.push(frame);
        self.term = premise;
        self.gauge.visit(1);
        Ok(None)
    }
}

/// The `body` of a closed lambda, with the closed `argument` for its variable.
fn instance(body: &Expr, argument: &Expr, gauge: &mut Gauge) -> Expr {
    let mut visited = 0;
    let instance = substitute(body, 0, argument, &mut visited);
    gauge.visit(visited);
    instance
}

/// `body` with the closed `argument` for the variable `index`, which is its outermost.
pub fn substitute(body: &Expr, index: u32, argument: &Expr, visited: &mut u64) -> Expr {
    if body.reach() <= index {
        return body.clone();
    }
    *visited += 1;
    let mut inside =
        |part, index| grow_for(body.size(), || substitute(part, index, argument, visited));
    let form = match body.form() {
        Form::Lam(x, t) => Form::Lam(x.clone(), inside(t, index + 1)),
        Form::App(s, t) => Form::App(inside(s, index), inside(t, index)),
        Form::Var(_) => return argument.clone(),
        Form::Free(_) | Form::Num(_) | Form::Const(_) => return body.clone(),
    };
    Expr::new(form, body.ty().clone())
}
