//! Making a failing PCF program smaller.

use std::cmp::Reverse;
use std::iter::successors;
use std::rc::Rc;

use super::arithmetic::operator_of;
use super::expr::{Constant, Expr, Form, parameters};
use super::program::Program;
use super::syntax::tokens::of_constant;
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::eval::options::Strategy;
use crate::term::{Name, Token, Tokens};
use crate::typing::types::Type;

/// The fuel for finding the value of a closed subterm.
const FUEL: u64 = 20_000;

/// The tokens above which a program has too many edits to try them all.
const LARGE: u64 = 150;

/// A token, and the name of a lambda's variable. Names are kept, since a bug may lie in them.
type Piece = (Token, Option<Name>);

/// Shrinks `program` for as long as some candidate still `fails`.
pub fn shrink(program: &Program, mut fails: impl FnMut(&Program) -> bool) -> Program {
    let mut smallest = program.clone();
    while let Some(smaller) = candidates(&smallest.clone()).find(&mut fails) {
        smallest = smaller;
    }
    smallest
}

/// Programs of the same type, of which each has a lower [`weight`], so shrinking ends. None has a
/// new free variable. Most differ in one subterm, and the larger subterms come first.
pub fn candidates(program: &Program) -> impl Iterator<Item = Program> {
    let whole = pieces(&program.0);
    let limit = weight(&tokens(&whole));
    // Unless annotations fixed the type, a candidate must have it as its core syntax stands.
    let is_annotated = read(&whole, None).is_none_or(|plain| plain.ty() != program.ty());
    let imposed = is_annotated.then(|| program.ty());
    let (mut sites, is_large) = (Vec::from_iter(sites(&program.0)), program.size() > LARGE);
    // Each success starts the list again. In a fixed order, the many edits that a large program
    // cannot do without would come first every time.
    let mut rng = Rng::new(program.size());
    sites.sort_by_cached_key(|(_, site)| {
        let luck = if is_large { 1 + rng.below(30) as u64 } else { 1 };
        Reverse(site.size().saturating_mul(luck.pow(3)))
    });
    let whole = Rc::new(whole);
    let edits = sites.into_iter().flat_map(move |(start, site)| {
        let (whole, end) = (whole.clone(), start + site.size() as usize);
        let lambda = matches!(site.form(), Form::Lam(..)).then_some(site.ty());
        let replaced = replacements(site, is_large)
            .map(move |new| [&whole[..start], &new, &whole[end..]].concat());
        replaced.chain(lambda.into_iter().map(|ty| without_parameter(&program.0, ty)))
    });
    edits
        .filter(move |candidate| weight(&tokens(candidate)) < limit)
        .filter_map(move |candidate| read(&candidate, imposed))
        .filter(|candidate| candidate.ty() == program.ty())
}

fn pieces(expr: &Expr) -> Vec<Piece> {
    expr.subterms(|_| true).map(piece).collect()
}

fn piece(expr: &Expr) -> Piece {
    let token = match expr.form() {
        Form::Lam(name, _) => return (Token::Lam, Some(name.clone())),
        Form::Var(index) => Token::Var(*index),
        Form::Free(name) => Token::Free(name.to_string()),
        Form::Num(n) => Token::Num(*n),
        Form::Const(constant) => of_constant(*constant),
        Form::App(..) => Token::App,
    };
    (token, None)
}

fn unnamed(tokens: impl IntoIterator<Item = Token>) -> Vec<Piece> {
    tokens.into_iter().map(|token| (token, None)).collect()
}

fn tokens(pieces: &[Piece]) -> Vec<Token> {
    pieces.iter().map(|(token, _)| token.clone()).collect()
}

fn read(pieces: &[Piece], ty: Option<&Type>) -> Option<Program> {
    fn named<'n>(expr: &Expr, names: &mut impl Iterator<Item = &'n Option<Name>>) -> Expr {
        let form = grow(|| match expr.form() {
            Form::Lam(usual, body) => {
                let name = names.next().and_then(Option::as_ref).unwrap_or(usual);
                Some(Form::Lam(name.clone(), named(body, names)))
            }
            Form::App(s, t) => Some(Form::App(named(s, names), named(t, names))),
            Form::Var(_) | Form::Free(_) | Form::Num(_) | Form::Const(_) => None,
        });
        form.map_or_else(|| expr.clone(), |form| Expr::new(form, expr.ty().clone()))
    }
    let limits = Limits { numeral: u64::MAX, ..Limits::DEFAULT };
    let plain = Program::from_tokens(&tokens(pieces), ty, &limits).ok()?;
    let mut names = pieces.iter().filter(|(token, _)| *token == Token::Lam).map(|(_, name)| name);
    Some(Program(named(&plain.0, &mut names)))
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

/// What may stand in place of `site`: a constant, a part of it, a reduct or a lower numeral. In a
/// large program, only the nearest parts are offered.
fn replacements(site: &Expr, is_large: bool) -> impl Iterator<Item = Vec<Piece>> {
    let numeral = |n| unnamed([Token::Num(n)]);
    let mut simple = vec![zero_at(site.ty())];
    match site.form() {
        // Ever smaller cuts, so that a threshold is found by bisection.
        &Form::Num(n) => {
            let cuts = successors(Some(n / 2), |cut| Some(cut / 2)).take_while(|&cut| cut > 0);
            simple.extend([1].into_iter().chain(cuts.map(|cut| n - cut)).map(numeral));
        }
        Form::Lam(..) => {
            simple.extend([unnamed([Token::Succ]), unnamed([Token::Lam, Token::Var(0)])])
        }
        Form::App(..) => simple.extend([1].into_iter().chain(value(site)).map(numeral)),
        Form::Var(_) | Form::Free(_) | Form::Const(_) => {}
    }
    let is_like = move |part: &Expr| !part.is(site) && part.ty() == site.ty();
    let enters = move |part: &Expr| {
        operator_of(part).is_none() && (!is_large || !is_like(part) || part.reach() > site.reach())
    };
    let parts = depths(site, enters).filter(move |(part, _)| is_like(part));
    let parts = parts.filter_map(|(part, binders)| lifted(part, binders, None));
    let parts = parts.take(if is_large { 4 } else { usize::MAX });
    simple.into_iter().chain(parts).chain(reduct(site))
}

/// The constant function of type `ty` that gives 0.
fn zero_at(ty: &Type) -> Vec<Piece> {
    unnamed(parameters(ty).map(|_| Token::Lam).chain([Token::Num(0)]))
}

/// With its value in its place, the rest of the program runs as it did.
fn value(site: &Expr) -> Option<u64> {
    let is_closed_number = site.reach() == 0 && parameters(site.ty()).next().is_none();
    let run = is_closed_number
        .then(|| Program(site.clone()).evaluate_by(Strategy::Need, FUEL, &Limits::DEFAULT));
    run?.ok()?.result.ok()?.as_numeral()
}

/// `(\x1 ... xn. t) u1 ... un` with its last parameter replaced by its last argument.
fn reduct(site: &Expr) -> Option<Vec<Piece>> {
    let Form::App(function, last) = site.form() else { return None };
    let (mut head, mut earlier) = (function, Vec::new());
    while let Form::App(inner, argument) = head.form() {
        earlier.push(argument);
        head = inner;
    }
    let mut reduct = unnamed(earlier.iter().map(|_| Token::App));
    for count in 0..=earlier.len() {
        let Form::Lam(_, body) = head.form() else { return None };
        reduct.extend((count < earlier.len()).then(|| piece(head)));
        head = body;
    }
    reduct.extend(lifted(head, 1, Some((last, earlier.len() as u32)))?);
    reduct.extend(earlier.into_iter().rev().flat_map(pieces));
    Some(reduct)
}

/// `root` where each function of type `ty` has lost its first parameter, and each call that argument.
fn without_parameter(root: &Expr, ty: &Type) -> Vec<Piece> {
    /// `kept` tells, for each binder around `expr`, whether it stays.
    fn write(expr: &Expr, ty: &Type, kept: &mut Vec<bool>, out: &mut Vec<Piece>) {
        grow(|| match expr.form() {
            _ if operator_of(expr).is_some() => out.extend(pieces(expr)),
            Form::Lam(_, body) => {
                kept.push(expr.ty() != ty);
                out.extend((expr.ty() != ty).then(|| piece(expr)));
                write(body, ty, kept, out);
                kept.pop();
            }
            Form::App(s, _) if s.ty() == ty && !is_primitive(s) => write(s, ty, kept, out),
            Form::App(s, t) => {
                out.push(piece(expr));
                write(s, ty, kept, out);
                write(t, ty, kept, out);
            }
            &Form::Var(index) => match kept[kept.len() - 1 - index as usize..].split_first() {
                Some((true, inner)) => {
                    out.push((Token::Var(inner.iter().filter(|&&it| it).count() as u32), None))
                }
                _ => out.extend(zero_at(expr.ty())),
            },
            Form::Free(_) | Form::Num(_) | Form::Const(_) => out.push(piece(expr)),
        });
    }
    let mut out = Vec::new();
    write(root, ty, &mut Vec::new(), &mut out);
    out
}

/// Whether `function` is a constant or an operator that still lacks one of its own operands.
fn is_primitive(function: &Expr) -> bool {
    let heads = successors(Some(function), |it| {
        if let Form::App(head, _) = it.form() { Some(head) } else { None }
    });
    heads.take(3).enumerate().any(|(given, head)| match head.form() {
        Form::Const(constant) => given == 0 || *constant == Constant::Cond,
        _ => given < 2 && operator_of(head).is_some(),
    })
}

/// The subterms in prefix order, each with the number of binders between it and `root`, without
/// the insides of those that `enter` refuses.
fn depths(root: &Expr, enter: impl Fn(&Expr) -> bool + Copy) -> impl Iterator<Item = (&Expr, u32)> {
    root.subterms(enter).scan(vec![0], move |pending, expr| {
        let depth = pending.pop()?;
        match expr.form() {
            Form::Lam(..) if enter(expr) => pending.push(depth + 1),
            Form::App(..) if enter(expr) => pending.extend([depth, depth]),
            _ => {}
        }
        Some((expr, depth))
    })
}

/// `part` taken from under `binders` binders. A use of one becomes the `filler`, which stands
/// outside that many more; with none, there must be no such use.
fn lifted(part: &Expr, binders: u32, filler: Option<(&Expr, u32)>) -> Option<Vec<Piece>> {
    let mut lifted = Vec::new();
    for (expr, depth) in depths(part, |_| true) {
        match *expr.form() {
            Form::Var(index) if index >= depth + binders => {
                lifted.push((Token::Var(index - binders), None))
            }
            Form::Var(index) if index >= depth => {
                let (filler, outside) = filler?;
                lifted.extend(sunk(filler, depth + outside));
            }
            _ => lifted.push(piece(expr)),
        }
    }
    Some(lifted)
}

/// `expr` put under `binders` more binders.
fn sunk(expr: &Expr, binders: u32) -> impl Iterator<Item = Piece> {
    depths(expr, |_| true).map(move |(expr, depth)| match *expr.form() {
        Form::Var(index) if index >= depth => (Token::Var(index + binders), None),
        _ => piece(expr),
    })
}
