//! Terms with names, read from the request's text so that its shadowing matters.

use std::rc::Rc;

use lrec::{Token, Tokens};

use crate::planted::bugs::{Bug, Slip};

pub type Name = Rc<str>;
pub type Term = Rc<Node>;

pub struct Node {
    pub tag: Tag,
    pub parts: Vec<Term>,
    /// The names bound in the last part.
    pub binders: Vec<Name>,
    pub size: u64,
    /// The free variables, each once.
    pub free: Vec<Name>,
}

#[derive(Clone, PartialEq)]
pub enum Tag {
    Var(Name),
    Num(u64),
    Const(Token),
    S,
    Lam,
    App,
    Pair,
    Let,
    /// Each of these three knows how often it has unfolded.
    Rec(u32),
    Iter(u32),
    Min(u32),
}

pub fn binding(tag: Tag, binders: Vec<Name>, parts: Vec<Term>) -> Term {
    let size = parts.iter().fold(1u64, |size, part| size.saturating_add(part.size));
    let free = if let Tag::Var(name) = &tag { vec![name.clone()] } else { Vec::new() };
    let mut node = Node { tag, parts, binders, size, free };
    for (index, part) in node.parts.iter().enumerate() {
        for name in &part.free {
            if !node.bound_in(index).contains(name) && !node.free.contains(name) {
                node.free.push(name.clone());
            }
        }
    }
    Rc::new(node)
}

pub fn node<const N: usize>(tag: Tag, parts: [&Term; N]) -> Term {
    binding(tag, Vec::new(), parts.map(Term::clone).into())
}

pub fn num(n: u64) -> Term {
    node(Tag::Num(n), [])
}

pub fn app(function: &Term, argument: &Term) -> Term {
    node(Tag::App, [function, argument])
}

pub fn parse(text: &str, is_pcf: bool, slip: Slip) -> Term {
    let spaced: String = text
        .chars()
        .flat_map(|c| if "\\.()<>,=".contains(c) { vec![' ', c, ' '] } else { vec![c] })
        .collect();
    Parser { words: spaced.split_whitespace().rev().collect(), scope: Vec::new(), is_pcf, slip }
        .term()
}

struct Parser<'a> {
    /// The words still to read, last first.
    words: Vec<&'a str>,
    scope: Vec<&'a str>,
    is_pcf: bool,
    slip: Slip,
}

impl<'a> Parser<'a> {
    fn take<const N: usize>(&mut self) -> [&'a str; N] {
        std::array::from_fn(|_| self.words.pop().unwrap())
    }

    fn term(&mut self) -> Term {
        let mut term = self.head();
        while self.words.last().is_some_and(|word| ![")", ">", ",", "in"].contains(word)) {
            term = app(&term, &self.head());
        }
        term
    }

    fn then(&mut self, closer: &str) -> Term {
        let term = self.term();
        assert_eq!(self.take(), [closer]);
        term
    }

    fn under(&mut self, tag: Tag, names: &[&'a str], mut parts: Vec<Term>) -> Term {
        self.scope.extend(names);
        parts.push(self.term());
        self.scope.truncate(self.scope.len() - names.len());
        binding(tag, names.iter().map(|&name| name.into()).collect(), parts)
    }

    fn former(&mut self, tag: Tag, arity: usize) -> Term {
        binding(tag, Vec::new(), (0..arity).map(|_| self.head()).collect())
    }

    fn head(&mut self) -> Term {
        let constants = [Token::Succ, Token::Pred, Token::IsZero, Token::Cond, Token::Fix];
        match self.take() {
            ["("] => self.then(")"),
            ["<"] => node(Tag::Pair, [&self.then(","), &self.then(">")]),
            ["\\"] => {
                let [x, _] = self.take();
                self.under(Tag::Lam, &[x], Vec::new())
            }
            [name] if self.scope.contains(&name) => node(Tag::Var(name.into()), []),
            ["let"] => {
                let [_, x, _, y, _, _] = self.take();
                let pair = self.then("in");
                self.under(Tag::Let, &[x, y], vec![pair])
            }
            ["S"] => self.former(Tag::S, 1),
            ["rec"] => self.former(Tag::Rec(0), 4),
            ["iter"] => self.former(Tag::Iter(0), 3),
            ["min"] => self.former(Tag::Min(0), 3),
            [word] => match (word.parse::<u64>(), constants.into_iter().find(|c| c.name() == word))
            {
                (Ok(n), _) if self.slip.is(Bug::LiteralIsByte) => num(n % 256),
                (Ok(n), _) if self.slip.is(Bug::LiteralIsWord) => num(n % 65_536),
                (Ok(n), _) => num(n),
                (_, Some(constant)) if self.is_pcf => node(Tag::Const(constant), []),
                _ => node(Tag::Var(word.into()), []),
            },
        }
    }
}

impl Node {
    /// The names bound in the part numbered `index`.
    pub fn bound_in(&self, index: usize) -> &[Name] {
        if index + 1 == self.parts.len() { &self.binders } else { &[] }
    }

    pub fn any(&self, holds: &impl Fn(&Node) -> bool) -> bool {
        holds(self) || self.parts.iter().any(|part| part.any(holds))
    }

    pub fn tokens(&self, slip: Slip) -> Tokens {
        let mut tokens = Vec::new();
        self.write(&mut Vec::new(), &mut tokens, slip);
        Tokens(tokens)
    }

    fn write(&self, scope: &mut Vec<Name>, tokens: &mut Vec<Token>, slip: Slip) {
        tokens.push(match &self.tag {
            Tag::Var(name) => match scope.iter().rev().position(|bound| bound == name) {
                Some(index) => Token::Var(index as u32),
                None => Token::Free(name.to_string()),
            },
            Tag::Num(n) => Token::Num(*n),
            Tag::Const(constant) => constant.clone(),
            Tag::S => Token::S,
            Tag::Lam => Token::Lam,
            Tag::App => Token::App,
            Tag::Pair => Token::Pair,
            Tag::Let => Token::Let,
            Tag::Rec(_) => Token::Rec,
            Tag::Iter(_) => Token::Iter,
            Tag::Min(_) => Token::Min,
        });
        for (index, part) in self.parts.iter().enumerate() {
            let outer = scope.len();
            scope.extend_from_slice(self.bound_in(index));
            if slip.is(Bug::LetIndices) {
                scope[outer..].reverse();
            }
            part.write(scope, tokens, slip);
            scope.truncate(outer);
        }
    }
}
