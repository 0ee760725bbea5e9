//! A call-by-name evaluator with environments and closures, which substitutes only to read back.

use std::rc::Rc;

use lrec::{Calculus, Goal, Op, Request, Response, Status, Strategy, Token, Tokens};

struct Node(Token, Vec<Rc<Node>>);

#[derive(Clone)]
struct Closure(Rc<Node>, Rc<Vec<Closure>>);

fn tree(tokens: &mut std::slice::Iter<Token>) -> Rc<Node> {
    let token = tokens.next().unwrap().clone();
    let arity = match token {
        Token::Rec => 4,
        Token::Iter | Token::Min => 3,
        Token::App | Token::Pair | Token::Let => 2,
        Token::Lam | Token::S => 1,
        _ => 0,
    };
    Rc::new(Node(token, (0..arity).map(|_| tree(tokens)).collect()))
}

/// The construct `token` over closed operands.
fn build(token: Token, operands: &[&Closure]) -> Closure {
    let variables = (0..operands.len() as u32).rev().map(|i| Rc::new(Node(Token::Var(i), vec![])));
    let environment = operands.iter().map(|&operand| operand.clone()).collect();
    Closure(Rc::new(Node(token, variables.collect())), Rc::new(environment))
}

impl Closure {
    fn part(&self, index: usize) -> Self {
        let part = &self.0.1[index];
        match part.0 {
            Token::Var(i) => self.1[self.1.len() - 1 - i as usize].clone(),
            _ => Self(part.clone(), self.1.clone()),
        }
    }

    fn enter(&self, body: usize, arguments: &[Self]) -> Self {
        Self(self.0.clone(), Rc::new([&self.1, arguments].concat())).part(body)
    }

    fn predecessor(&self) -> Option<Self> {
        match self.0.0 {
            Token::Num(n) => Some(build(Token::Num(n.checked_sub(1)?), &[])),
            _ => Some(self.part(0)),
        }
    }

    /// It spends fuel on each of its own moves, and gives up on a deep stack.
    fn whnf(mut self, fuel: &mut u64, depth: u32) -> Result<Self, Status> {
        let app = |f: &Self, x: &Self| build(Token::App, &[f, x]);
        loop {
            *fuel = fuel.checked_sub(1).ok_or(Status::OutOfFuel)?;
            let below = depth.checked_sub(1).ok_or(Status::TooLarge)?;
            let part = |index| self.part(index);
            self = match self.0.0 {
                Token::App => part(0).whnf(fuel, below)?.enter(0, &[part(1)]),
                Token::Let => {
                    let pair = part(0).whnf(fuel, below)?;
                    self.enter(1, &[pair.part(0), pair.part(1)])
                }
                Token::Rec => {
                    let pair = part(0).whnf(fuel, below)?;
                    pair.part(0).whnf(fuel, below)?.predecessor().map_or(part(1), |n| {
                        let counter = app(&part(3), &build(Token::Pair, &[&n, &pair.part(1)]));
                        app(&part(2), &build(Token::Rec, &[&counter, &part(1), &part(2), &part(3)]))
                    })
                }
                Token::Iter => part(0).whnf(fuel, below)?.predecessor().map_or(part(1), |n| {
                    app(&part(2), &build(Token::Iter, &[&n, &part(1), &part(2)]))
                }),
                Token::Min => part(0).whnf(fuel, below)?.predecessor().map_or(part(1), |_| {
                    let next = build(Token::S, &[&part(1)]);
                    build(Token::Min, &[&app(&part(2), &next), &next, &part(2)])
                }),
                _ => return Ok(self),
            };
        }
    }

    fn read_back(&self, binders: u32, tokens: &mut Vec<Token>) -> Result<(), Status> {
        match self.0.0 {
            _ if tokens.len() > 500 => Err(Status::TooLarge),
            Token::Var(i) if i >= binders => {
                self.1[self.1.len() - 1 - (i - binders) as usize].read_back(0, tokens)
            }
            _ => {
                tokens.push(self.0.0.clone());
                self.0.1.iter().enumerate().try_for_each(|(index, part)| {
                    let bound = match (&self.0.0, index) {
                        (Token::Lam, _) => 1,
                        (Token::Let, 1) => 2,
                        _ => 0,
                    };
                    Self(part.clone(), self.1.clone()).read_back(binders + bound, tokens)
                })
            }
        }
    }
}

pub fn answer(request: &Request) -> Response {
    let asked = (request.op, request.strategy, request.goal);
    if asked != (Op::Eval, Strategy::Cbn, Goal::Whnf) || request.calculus == Calculus::Pcf {
        return Response::new(Status::Unsupported);
    }
    let (program, mut tokens) =
        (Closure(tree(&mut request.tokens.0.iter()), Rc::default()), vec![]);
    let value = program.whnf(&mut request.fuel.min(3_000), 200).map_err(|status| match status {
        Status::OutOfFuel if request.fuel > 3_000 => Status::TooLarge,
        status => status,
    });
    match value.and_then(|value| value.read_back(0, &mut tokens)) {
        Ok(()) => Response::of_tokens(Tokens(tokens)),
        Err(status) => Response::new(status),
    }
}
