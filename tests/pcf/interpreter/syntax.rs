//! Programs as S-expressions, which `../course.toml` writes.

use std::rc::Rc;

pub enum Expr {
    Var(String),
    Num(i64),
    Lam(String, Rc<Expr>),
    Fix(String, Rc<Expr>),
    App(Rc<Expr>, Rc<Expr>),
    Ifz(Rc<Expr>, Rc<Expr>, Rc<Expr>),
    Primitive(String, Vec<Rc<Expr>>),
}

pub fn parse(text: &str) -> Rc<Expr> {
    // The head of each list says how long it is.
    expr(&mut text.split([' ', '\n', '(', ')']).filter(|word| !word.is_empty()))
}

fn expr<'a>(words: &mut impl Iterator<Item = &'a str>) -> Rc<Expr> {
    let word = words.next().unwrap();
    Rc::new(match word {
        "lambda" => Expr::Lam(words.next().unwrap().into(), expr(words)),
        "fix" => Expr::Fix(words.next().unwrap().into(), expr(words)),
        "app" => Expr::App(expr(words), expr(words)),
        "ifz" => Expr::Ifz(expr(words), expr(words), expr(words)),
        "succ" | "pred" | "iszero" => Expr::Primitive(word.into(), vec![expr(words)]),
        "+" | "-" | "*" => Expr::Primitive(word.into(), vec![expr(words), expr(words)]),
        _ => word.parse().map_or_else(|_| Expr::Var(word.into()), Expr::Num),
    })
}
