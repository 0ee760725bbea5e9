//! Reads the S-expressions that `pcf.toml` and `lrec.toml` write.

use crate::Language::{self, Lrec, Pcf};
use crate::substitute::substitute;
use crate::term::{Form, Name, Term, binder, build, call, fresh, node, num, var};
use std::collections::HashMap;
use std::str::SplitWhitespace;

pub fn parse(language: Language, source: &str) -> Result<Term, String> {
    let spaced = source.replace('(', " ( ").replace(')', " ) ");
    let mut parser = Parser { language, tokens: spaced.split_whitespace(), names: HashMap::new() };
    let term = parser.term()?;
    if let Some(token) = parser.tokens.next() {
        return Err(format!("`{token}` follows the program"));
    }
    match parser.names.iter().find(|(_, name)| term.mentions(**name)) {
        Some((word, _)) => Err(format!("`{word}` is not bound")),
        None => Ok(term),
    }
}

struct Parser<'a> {
    language: Language,
    tokens: SplitWhitespace<'a>,
    names: HashMap<&'a str, Name>,
}

impl<'a> Parser<'a> {
    fn token(&mut self) -> Result<&'a str, String> {
        Ok(self.tokens.next().ok_or("the program ends too soon")?)
    }

    fn name(&mut self, word: &'a str) -> Result<Name, String> {
        if !word.starts_with(char::is_alphabetic) {
            return Err(format!("unexpected `{word}`"));
        }
        Ok(*self.names.entry(word).or_insert_with(fresh))
    }

    fn term(&mut self) -> Result<Term, String> {
        match self.token()? {
            "(" => self.list(),
            word => word.parse().map(num).or_else(|_| self.name(word).map(var)),
        }
    }

    fn list(&mut self) -> Result<Term, String> {
        let keyword = self.token()?;
        let (form, name_count, part_count) = match (self.language, keyword) {
            (_, "lam") => (Form::Lam, 1, 1),
            (_, "app") => (Form::App, 0, 2),
            (Pcf, "fix") => (Form::Fix, 1, 1),
            (Pcf, "succ") => (Form::Add, 0, 1),
            (Pcf, "pred") => (Form::Sub, 0, 1),
            (Pcf, "iszero") => (Form::Sign, 0, 1),
            (Pcf, "ifz") => (Form::If, 0, 3),
            (Pcf, "+") => (Form::Add, 0, 2),
            (Pcf, "-") => (Form::Sub, 0, 2),
            (Pcf, "*") => (Form::Mul, 0, 2),
            (Lrec, "S") => (Form::Succ(1), 0, 1),
            (Lrec, "pair") => (Form::Pair, 0, 2),
            (Lrec, "let") => (Form::Split, 2, 2),
            (Lrec, "rec") => (Form::Rec, 0, 4),
            _ => return Err(format!("unknown form `{keyword}`")),
        };
        let names = (0..name_count).map(|_| self.token().and_then(|word| self.name(word)));
        let names: Vec<Name> = names.collect::<Result<_, _>>()?;
        let parts: Vec<Term> = (0..part_count).map(|_| self.term()).collect::<Result<_, _>>()?;
        if self.token()? != ")" {
            return Err(format!("`{keyword}` has too many operands"));
        }
        Ok(match (form, &parts[..]) {
            (Form::Add | Form::Sub, [operand]) => node(form, &[operand, &num(1)]),
            (Form::Fix, [body]) => fixpoint(names[0], body),
            _ => build(form, names, parts),
        })
    }
}

/// Only functions are recursive, so any other fixpoint becomes a function of a dummy argument.
fn fixpoint(name: Name, body: &Term) -> Term {
    if let (Form::Lam, &[parameter], [inner]) = body.view() {
        return binder(Form::Fix, &[name, parameter], &[inner]);
    }
    let (function, dummy) = (fresh(), [num(0)]);
    let body = substitute(body, name, &call(&var(function), &dummy));
    call(&binder(Form::Fix, &[function, fresh()], &[&body]), &dummy)
}
