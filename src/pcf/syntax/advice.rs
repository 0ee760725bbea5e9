//! Advice for the slips of someone who knows another PCF, or who meant a linear calculus.

use crate::syntax::advice::on_misspelt;
use crate::syntax::lexer::Lexeme;
use crate::syntax::prelude;
use crate::syntax::scope::Scope;

const CONDITIONAL: &str =
    "the conditional is `ifz t then u else v`, which gives `u` if the number `t` is 0";
const BOOLEANS: &str =
    "PCF has no booleans: `ifz` and `cond` test a number, so write 0 for true and 1 for false";
const EQUALITY: &str = "PCF has no `==`: `ifz n` tests n = 0, and `ifz (m - n) + (n - m)` tests \
     m = n. Names are bound by `let x = t in u` and `def x = t;`";
const ORDER: &str = "PCF has no comparisons and no pairs: `ifz m - n` tests m <= n. \
     For a linear program, name the file *.lrec or pass --calculus lrec";
const LINEAR: &str = "for a linear program, name the file *.lrec or pass --calculus lrec";

pub fn on_unbound<'a>(
    name: &str,
    scope: &Scope<'a>,
    known: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let advice = match name {
        "if" | "if0" | "ifzero" => CONDITIONAL,
        "true" | "false" | "True" | "False" | "tt" | "ff" => BOOLEANS,
        "zero" => "zero is written `0`",
        "letrec" => "write `let rec`, in two words",
        "lambda" => "a function is written `\\x. t`, `fun x -> t` or `fn x => t`",
        "mu" | "μ" => "a fixed point is written `fix f. t`",
        "S" => return Some(format!("PCF's successor is `succ`; {LINEAR}")),
        _ if matches!(name, "iter" | "min") || prelude::names().any(|known| known == name) => {
            return Some(format!("PCF has no built-in `{name}`, but has `+`, `-`, `*`; {LINEAR}"));
        }
        _ => return on_misspelt(name, scope, known),
    };
    Some(advice.to_owned())
}

pub fn on_pattern() -> String {
    format!("PCF has no pairs for `let` to take apart; {LINEAR}")
}

/// Advice on a lexeme that has no place where it stands.
pub fn on_unexpected(lexeme: Lexeme) -> Option<&'static str> {
    Some(match lexeme {
        Lexeme::Word("then" | "else") => CONDITIONAL,
        Lexeme::Word("def") => "definitions come first, and each ends with `;`",
        Lexeme::Word("rec") | Lexeme::Symbol("[") => LINEAR,
        Lexeme::Symbol("=") | Lexeme::Stray('!' | '≠') => EQUALITY,
        Lexeme::Symbol("<" | ">") | Lexeme::Stray('≤' | '≥') => ORDER,
        Lexeme::Symbol(",") => "PCF has no pairs: a function takes its arguments as in `f x y`",
        Lexeme::Symbol("-") => "there are no negative numbers, and `m - n` stops at 0",
        Lexeme::Symbol(";") => "`;` ends a `def`; a local name is written `let x = t in u`",
        Lexeme::Stray('/' | '%' | '^') => "the only operators are `+`, `-` and `*`",
        _ => return None,
    })
}
