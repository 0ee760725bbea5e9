//! Making a failing PCF program smaller.

use super::arithmetic::operator_of;
use super::expr::{Expr, Form, parameters};
use super::program::Program;
use super::syntax::tokens::write;
use crate::base::limits::Limits;
use crate::term::{Token, Tokens};

/// Shrinks `program` for as long as some candidate still `fails`.
pub fn shrink(program: &Program, mut fails: impl FnMut(&Program) -> bool) -> Program {
    let mut smallest = program.clone();
    while let Some(smaller) = candidates(&smallest.clone()).find(&mut fails) {
        smallest = smaller;
    }
    smallest
}

/// Programs of the same type that differ in one subterm, the outermost subterms first. Each has
/// a lower [`weight`], so shrinking ends. None has a new free variable.
pub fn candidates(program: &Program) -> impl Iterator<Item = Program> {
    let tokens = write(&program.0);
    let read = |tokens: &[Token], ty| Program::from_tokens(tokens, ty, &Limits::DEFAULT).ok();
    // Unless annotations fixed the type, a candidate must have it as its core syntax stands.
    let is_annotated = read(&tokens, None).is_none_or(|plain| plain.ty() != program.ty());
    let imposed = is_annotated.then(|| program.ty());
    let edits = sites(&program.0).flat_map(|(start, site)| {
        let end = start + site.size() as usize;
        replacements(site).map(move |replacement| (start, replacement, end))
    });
    edits
        .filter_map(move |(start, replacement, end)| {
            let is_lighter = weight(&replacement) < weight(&tokens[start..end]);
            let spliced = || [&tokens[..start], &replacement, &tokens[end..]].concat();
            is_lighter.then(|| read(&spliced(), imposed))?
        })
        .filter(|candidate| candidate.ty() == program.ty())
}

/// Shorter terms of any type or none, in which one subterm gives way to `0` or to a subterm of its
/// own. An index may come to mean another binder, or none.
pub fn proposals(tokens: Vec<Token>) -> impl Iterator<Item = Tokens> {
    (0..tokens.len()).flat_map(move |start| {
        let end = end_of(&tokens, start);
        let inner = (start + 1..end).map(|inner| &tokens[inner..end_of(&tokens, inner)]);
        let zero = [Token::Num(0)];
        let mut parts: Vec<&[Token]> =
            inner.take(200).chain((end > start + 1).then_some(&zero[..])).collect();
        parts.sort_by_key(|part| part.len());
        let cut = |part| Tokens([&tokens[..start], part, &tokens[end..]].concat());
        parts.into_iter().map(cut).collect::<Vec<_>>()
    })
}

/// The position after the subterm that starts at `start`.
fn end_of(tokens: &[Token], start: usize) -> usize {
    let (mut end, mut awaited) = (start, 1);
    while awaited > 0 {
        match tokens[end] {
            Token::App => awaited += 1,
            Token::Lam => {}
            _ => awaited -= 1,
        }
        end += 1;
    }
    end
}

/// The number of tokens, then how far its leaves are from `0`.
pub fn weight(tokens: &[Token]) -> (usize, u128) {
    let of = |token: &Token| if let Token::Num(n) = token { u128::from(*n) } else { 1 };
    (tokens.len(), tokens.iter().map(of).sum())
}

/// The subterms outside operators, each with the position of its first token.
fn sites(root: &Expr) -> impl Iterator<Item = (usize, &Expr)> {
    let is_whole = |expr: &Expr| operator_of(expr).is_some();
    root.subterms(move |expr| !is_whole(expr)).scan(0, move |next, expr| {
        let start = *next;
        *next += if is_whole(expr) { expr.size() as usize } else { 1 };
        Some((start, expr))
    })
}

/// What may stand in place of `site`: a constant function, a part of it, a reduct or a lower numeral.
fn replacements(site: &Expr) -> impl Iterator<Item = Vec<Token>> {
    let lambdas = parameters(site.ty()).map(|_| Token::Lam);
    let mut simple = vec![lambdas.chain([Token::Num(0)]).collect::<Vec<_>>()];
    match site.form() {
        Form::Num(n @ 2..) => simple.extend([n / 2, n - 1].map(|n| vec![Token::Num(n)])),
        Form::Lam(..) => simple.extend([vec![Token::Succ], vec![Token::Lam, Token::Var(0)]]),
        Form::App(function, argument) => {
            if let Form::Lam(_, body) = function.form() {
                simple.extend(lifted(body, 1, Some(argument)));
            }
            simple.push(vec![Token::Num(1)]);
        }
        _ => {}
    }
    let parts = depths(site).skip(1).filter(|(part, _)| part.ty() == site.ty());
    simple.into_iter().chain(parts.filter_map(|(part, binders)| lifted(part, binders, None)))
}

/// The subterms in prefix order, each with the number of binders between it and `root`.
fn depths(root: &Expr) -> impl Iterator<Item = (&Expr, u32)> {
    root.subterms(|_| true).scan(vec![0], |pending, expr| {
        let depth = pending.pop()?;
        match expr.form() {
            Form::Lam(..) => pending.push(depth + 1),
            Form::App(..) => pending.extend([depth, depth]),
            _ => {}
        }
        Some((expr, depth))
    })
}

/// `part` taken from under `binders` binders. A use of one becomes `filler`, which must exist.
fn lifted(part: &Expr, binders: u32, filler: Option<&Expr>) -> Option<Vec<Token>> {
    let mut lifted = Vec::new();
    for (token, (_, depth)) in write(part).into_iter().zip(depths(part)) {
        match token {
            Token::Var(index) if index >= depth + binders => {
                lifted.push(Token::Var(index - binders));
            }
            Token::Var(index) if index >= depth => lifted.extend(sunk(filler?, depth)),
            token => lifted.push(token),
        }
    }
    Some(lifted)
}

/// `expr` put under `binders` more binders.
fn sunk(expr: &Expr, binders: u32) -> impl Iterator<Item = Token> {
    write(expr).into_iter().zip(depths(expr)).map(move |(token, (_, depth))| match token {
        Token::Var(index) if index >= depth => Token::Var(index + binders),
        token => token,
    })
}
