//! The paper's compilation of PCF, clause by clause. It writes text, and borrows the prelude.

use lrec::internal::builtin;
use lrec::{Calculus, Response, Token};

use super::term::{Name, Tag, Term};
use super::typing::Checker;
use crate::planted::bugs::{Bug::*, Slip};

pub fn answer(term: &Term, slip: Slip) -> Response {
    let mut checker = Checker::new(true, Slip::NONE);
    checker.infer(term).unwrap();
    let show = |ty| format!("({})", checker.show(ty, "-o", 100));
    let indices = checker.indices.iter().rev().map(|&(a, b)| (show(a), show(b))).collect();
    let compiled = Compiler { indices, scope: Vec::new(), slip }.translate(term);
    Response::of_tokens(builtin(&compiled.text(), Calculus::Lrec).tokens())
}

enum Linear {
    /// A variable, or a text in which no other binder's variable is free.
    Atom(String),
    Lam(String, Box<Linear>),
    App(Box<Linear>, Box<Linear>),
    /// `let <{x}l, {x}r> = dup[A] x in ...`, with `x` and `A`.
    Copy(String, String, Box<Linear>),
}

use Linear::{App, Atom, Copy, Lam};

impl Linear {
    fn text(&self) -> String {
        match self {
            Atom(text) => format!("({text})"),
            Lam(x, body) => format!("(\\{x}. {})", body.text()),
            App(t, u) => format!("({} {})", t.text(), u.text()),
            Copy(x, ty, body) => format!("(let <{x}l, {x}r> = dup[{ty}] {x} in {})", body.text()),
        }
    }

    fn uses(&self, x: &str) -> bool {
        match self {
            Atom(text) => text == x,
            Lam(_, body) | Copy(_, _, body) => body.uses(x),
            App(t, u) => t.uses(x) || u.uses(x),
        }
    }

    /// `([x]self)[name/x]`.
    fn linearise(self, x: &str, name: &str, ty: &str, slip: Slip) -> Self {
        let within = |part: Box<Self>, name: &str| Box::new(part.linearise(x, name, ty, slip));
        match self {
            Atom(text) if text == x => Atom(name.to_owned()),
            Lam(y, body) => Lam(y, within(body, name)),
            Copy(y, its_type, body) if !slip.is(StopsAtLet) => {
                Copy(y, its_type, within(body, name))
            }
            App(t, u) if t.uses(x) && u.uses(x) => {
                let both = App(within(t, &format!("{name}l")), within(u, &format!("{name}r")));
                let ty = if slip.is(CopiesAtNat) { "Nat" } else { ty };
                Copy(name.to_owned(), ty.to_owned(), Box::new(both))
            }
            App(t, u) => App(within(t, name), within(u, name)),
            other => other,
        }
    }
}

struct Compiler {
    /// The types that the checker noted, next one last.
    indices: Vec<(String, String)>,
    scope: Vec<Name>,
    slip: Slip,
}

impl Compiler {
    fn translate(&mut self, term: &Term) -> Linear {
        let slip = self.slip;
        Atom(match &term.tag {
            Tag::Var(name) => {
                format!("v{}", self.scope.iter().rposition(|bound| bound == name).unwrap())
            }
            Tag::Num(n) => n.to_string(),
            Tag::App => {
                return App(
                    Box::new(self.translate(&term.parts[0])),
                    Box::new(self.translate(&term.parts[1])),
                );
            }
            Tag::Lam => return self.lambda(term),
            Tag::Const(Token::Succ) if slip.is(CompilesLazySucc) => r"\x. S x".to_owned(),
            Tag::Const(Token::Succ) => r"\n. iter n 1 (\x. S x)".to_owned(),
            Tag::Const(Token::Pred) => {
                r"\n. fst (iter n <0, 0> (\x. let <t, u> = dup[Nat] (snd x) in <t, S u>))"
                    .to_owned()
            }
            Tag::Const(Token::IsZero) => {
                r"\n. fst (iter n <0, 1> (\x. dup[Nat] (snd x)))".to_owned()
            }
            Tag::Const(Token::Cond) => {
                let binders = if slip.is(CompilesSwappedCond) { "t v u" } else { "t u v" };
                format!(
                    r"\{binders}. iter t u (\x. iter 0 I (erase[{}] x) v)",
                    self.indices.pop().unwrap().0
                )
            }
            _ => {
                let (ty, _) = self.indices.pop().unwrap();
                format!("fix[{}]", if slip.is(FixesAtNat) { "Nat" } else { &ty })
            }
        })
    }

    fn lambda(&mut self, term: &Term) -> Linear {
        let (a, b) = self.indices.pop().unwrap();
        let x = format!("v{}", self.scope.len());
        self.scope.push(term.binders[0].clone());
        let body = self.translate(&term.parts[0]);
        self.scope.pop();
        let discard = match self.slip.is(CompilesConsuming) {
            true => format!("erase[{a}] {x}"),
            false => format!(r"iter 0 I (\y. erase[{a}] (erase[{b} -o {b}] y {x}))"),
        };
        let body = match body.uses(&x) {
            true => body.linearise(&x, &x, &a, self.slip),
            false => App(Box::new(Atom(discard)), Box::new(body)),
        };
        Lam(x, Box::new(body))
    }
}
