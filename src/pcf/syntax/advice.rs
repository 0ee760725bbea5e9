//! Advice for the slips of someone who knows another PCF, or who meant a linear calculus.
//!
//! Every piece of code after the word "write" must parse. A test holds the advice to that.

use crate::base::calculus::Calculus;
use crate::syntax::advice::{
    POWER, TWO_BINDERS, is_at_bare_definition, is_exponent, is_projection, on_foreign_comment,
    on_joined_successor, on_misspelt,
};
use crate::syntax::cursor::Cursor;
use crate::syntax::lexer::{Lexeme, UNCLOSED_COMMENT};
use crate::syntax::prelude;
use crate::syntax::scope::Scope;

pub const FUNCTION: &str = "for a function, write `\\x. t`, `fun x -> t` or `fn x => t`";
pub const DEFINITION: &str = "for a definition, write `def f x = x + 1;` or `let f x = x + 1 in t`";
pub const BARE_TEST: &str = "some courses take 0 for true, and others for false: \
     write `ifz n then t else u` or `if n = 0 then t else u`, which give the first branch for 0";
pub const TYPES: &str = "the types of PCF are Nat and arrows, and annotations may be left out: \
     write `\\f : Nat -> Nat. f` or `\\f. f`";
const CONDITIONAL: &str = "for a conditional, write `ifz t then u else v`, which gives the first \
     branch for 0, or `if m = n then u else v`";
const CASES: &str = "PCF has no patterns: write `ifz t then u else let x = pred t in v`";
const FIXPOINT: &str = "for a fixed point, write `fix f. t` or `fix f : Nat -> Nat. t`";
const BOOLEANS: &str = "PCF has no booleans: write `0` for true and `1` for false, \
     and test them by `ifz t then u else v`";
const COMPARISON: &str = "a comparison is the whole test of a conditional, and has no value: \
     write `if m = n then t else u` or `if m <= n then t else u`";
const PAIRS: &str = "PCF has no pairs: write `f x y` to give a function two arguments";

fn for_linear(cursor: &Cursor) -> String {
    format!("for a linear program, {}", cursor.source.how_to_choose(Calculus::Lrec))
}

/// Advice on the unbound `name`, which is next at `cursor`.
pub fn on_unbound<'a>(
    name: &str,
    cursor: &Cursor,
    scope: &Scope<'a>,
    known: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let (before, rest) = cursor.halves();
    let after = &rest[cursor.span().len()..];
    let follows = |word| {
        before
            .trim_end_matches(['(', ' '])
            .strip_suffix(word)
            .is_some_and(|head: &str| !head.ends_with(char::is_alphanumeric))
    };
    let is_power = after.starts_with(is_exponent) || name.starts_with("Sⁿ");
    let advice = match name {
        "if0" | "ifzero" => CONDITIONAL,
        "match" | "case" => CASES,
        "true" | "false" | "True" | "False" | "tt" | "ff" | "not" => BOOLEANS,
        "and" => {
            "PCF has no booleans and no mutual recursion: write `def rec f x = f x;` for each function"
        }
        "is" if after.starts_with("-zero") => {
            "write `iszero n`, which is 0 for zero and 1 otherwise"
        }
        "zero" if after.starts_with('?') => "write `iszero n`, which is 0 for zero and 1 otherwise",
        "zero" | "Z" => "for zero, write `0`",
        "s" if after.starts_with('(') => "for the successor, write `succ n`",
        "lambda" | "lam" | "function" => FUNCTION,
        "mu" | "μ" => FIXPOINT,
        _ if is_power && name.starts_with('S') => POWER,
        "S" => "for the successor, write `succ n`",
        _ if is_projection(name) || matches!(name, "fst" | "snd") => PAIRS,
        _ if is_at_bare_definition(cursor) || scope.index_of("val").is_some() => DEFINITION,
        _ if matches!(name, "iter" | "min") || prelude::names().any(|known| known == name) => {
            return Some(format!(
                "PCF has no built-in `{name}`: write `m + n`, `m - n` or `m * n`; {}",
                for_linear(cursor)
            ));
        }
        _ => {
            return on_joined_successor(name, "succ", |x| scope.index_of(x).is_some())
                .or_else(|| on_misspelt(name, scope, known))
                .or_else(|| follows("fix").then(|| FIXPOINT.to_owned()));
        }
    };
    Some(advice.to_owned())
}

pub fn on_pattern(cursor: &Cursor) -> String {
    format!("PCF has no pairs for `let` to take apart; {}", for_linear(cursor))
}

/// Advice on a next lexeme that has no place where it stands.
pub fn on_unexpected(cursor: &Cursor) -> Option<String> {
    let (before, rest) = cursor.halves();
    let is_pair = || cursor.ahead().any(|(lexeme, _)| lexeme == Lexeme::Symbol(","));
    let advice = match cursor.peek() {
        _ if let Some(advice) = on_foreign_comment(cursor) => advice,
        UNCLOSED_COMMENT => "this comment is never closed by `*)`",
        Lexeme::Word("then" | "else") => CONDITIONAL,
        Lexeme::Word("def") => "definitions come first, and each ends with `;`",
        Lexeme::Word("rec") if !rest[3..].trim_start().starts_with(['<', '⟨']) => FIXPOINT,
        Lexeme::Word("rec") | Lexeme::Symbol("[") => return Some(for_linear(cursor)),
        Lexeme::Symbol("<") if is_pair() => return Some(for_linear(cursor)),
        Lexeme::Symbol("\\") => TWO_BINDERS,
        Lexeme::Symbol("=") if before.ends_with(':') => DEFINITION,
        Lexeme::Symbol(":") if rest.starts_with(":=") => DEFINITION,
        Lexeme::Symbol("=") if starts_line_as_definition(cursor) => DEFINITION,
        Lexeme::Symbol("=" | "<" | ">" | "<=" | ">=") | Lexeme::Stray('!' | '≠') => COMPARISON,
        Lexeme::Symbol(",") => PAIRS,
        Lexeme::Symbol("-") => "there are no negative numbers, and `m - n` stops at 0",
        Lexeme::Symbol(";") => "`;` ends a definition; for a local name, write `let x = t in u`",
        Lexeme::Stray('&') => BOOLEANS,
        Lexeme::Stray('|') if rest.starts_with("||") => BOOLEANS,
        Lexeme::Stray('{' | '|') => CASES,
        Lexeme::Stray('/' | '%') => "the only operators are `+`, `-` and `*`",
        Lexeme::Stray(c) if is_exponent(c) && before.ends_with('S') => POWER,
        Lexeme::Stray(c) if is_exponent(c) => "there are no powers: write `n * n`",
        _ => return None,
    };
    Some(advice.to_owned())
}

/// Whether the line of the next lexeme, a `=`, has only names before that.
fn starts_line_as_definition(cursor: &Cursor) -> bool {
    let head = cursor.halves().0.rsplit(['\n', ';']).next().unwrap_or_default();
    let is_name = |word: &str| word.chars().all(char::is_alphanumeric) && !word.starts_with("if");
    head.split_whitespace().all(is_name)
}
