//! Advice for the slips of someone who types terms from the paper or from another language.

use super::cursor::Cursor;
use super::lexer::Lexeme;
use super::prelude;
use super::scope::Scope;
use crate::base::error::Error;

const PCF_ADVICE: &str = "this looks like PCF: name the file *.pcf or pass --calculus pcf";

/// Advice on the unbound `name` in a linear calculus.
pub fn on_unbound<'a>(
    name: &str,
    scope: &Scope<'a>,
    defined: impl Iterator<Item = &'a str>,
) -> Option<String> {
    if let Some(advice) = on_joined_binders(name, scope) {
        return Some(advice);
    }
    if let Some(argument) = name.strip_prefix('S')
        && (argument.parse::<u64>().is_ok() || scope.index_of(argument).is_some())
    {
        return Some(format!("`S` needs a space after it: write `S {argument}`"));
    }
    if matches!(name, "fun" | "fn" | "ifz" | "if" | "succ" | "cond" | "Y") {
        return Some(PCF_ADVICE.to_owned());
    }
    let spelling = match name {
        "mu" => Some("the minimiser is written `min` or `μ`"),
        "lambda" => Some("a function is written `\\x. t` or `λx. t`"),
        "zero" => Some("zero is written `0`"),
        "pr1" | "pr2" | "π1" | "π2" | "π₁" | "π₂" => {
            Some("the projections are `fst` and `snd`")
        }
        _ => None,
    };
    if let Some(spelling) = spelling {
        return Some(spelling.to_owned());
    }
    on_misspelt(name, scope, defined.chain(prelude::names().map(|name| name as &str)))
}

/// Advice on a `name` that is nearly one in `scope` or one of the `known`.
pub fn on_misspelt<'a>(
    name: &str,
    scope: &Scope<'a>,
    known: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let respelt = || closest(name, scope.names().rev().chain(known));
    on_joined_binders(name, scope).or_else(|| Some(format!("did you mean `{}`?", respelt()?)))
}

/// Advice for the paper's `λxy.yx`, where `xy` is two binders and `yx` an application.
fn on_joined_binders(name: &str, scope: &Scope) -> Option<String> {
    let spaced = |word: &str| word.chars().map(String::from).collect::<Vec<_>>().join(" ");
    let is_short = |word: &str| word.chars().count() <= 4;
    let is_bound = |letter: char| scope.index_of(letter.encode_utf8(&mut [0; 4])).is_some();
    if !is_short(name) {
        return None;
    }
    if name.chars().all(is_bound) {
        return Some(format!(
            "`{name}` is one name; an application needs spaces: `{}`",
            spaced(name)
        ));
    }
    let binder = scope.names().rev().find(|binder| {
        is_short(binder) && name.chars().all(|letter| binder.contains(letter) || is_bound(letter))
    })?;
    Some(format!(
        "`\\{binder}.` binds one variable named `{binder}`; \
         put spaces between binders and between arguments: `\\{}. {}`",
        spaced(binder),
        spaced(name)
    ))
}

/// Advice on a lexeme that has no place in a linear term.
pub fn on_unexpected(cursor: &Cursor) -> Option<&'static str> {
    if let Some(advice) = on_foreign_comment(cursor) {
        return Some(advice);
    }
    match cursor.peek() {
        Lexeme::Stray('^') => Some("`S^n 0` is written as the numeral `n`"),
        Lexeme::Symbol("+" | "-" | "*" | "->" | "=>") => Some(PCF_ADVICE),
        Lexeme::Symbol(":") => {
            Some("linear terms carry no type annotations; for PCF, pass --calculus pcf")
        }
        Lexeme::Symbol(",") => Some("a pair is written `<t, u>`"),
        Lexeme::Symbol("=") => Some("a definition is written `def name = term;`"),
        Lexeme::Word("def") => Some("definitions come first, and each ends with `;`"),
        _ => None,
    }
}

/// Advice if the next lexeme belongs to the start of another language's comment.
pub fn on_foreign_comment(cursor: &Cursor) -> Option<&'static str> {
    let (before, rest) = cursor.source.text().split_at(cursor.span().start);
    let starts_line = before.trim_end_matches([' ', '\t']).chars().last().is_none_or(|c| c == '\n');
    let is_comment = ["//", "/*", "{-"].iter().any(|opener| rest.starts_with(opener))
        || before.ends_with('(') && rest.starts_with('*')
        || starts_line && rest.starts_with('%');
    is_comment.then_some("a comment starts with `--` or `#`, and ends with its line")
}

/// The error for a file that ends before its term.
pub fn missing_term(cursor: &Cursor) -> Error {
    cursor.expected("a term").with_help("a program is any definitions, then one term")
}

/// The first of the `known` names that is nearest to `name`, if a slip or two would explain it.
pub fn closest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 40;
    let letters = |word: &str| word.to_lowercase().chars().collect::<Vec<_>>();
    let name = letters(name);
    known
        .filter(|known| known.len() <= LONGEST && name.len() <= LONGEST)
        .map(|known| (edit_distance(&name, &letters(known)), known))
        .filter(|(distance, known)| *distance <= name.len().max(known.chars().count()) / 3)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, known)| known)
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let mut best = i + j;
            if i > 0 && j > 0 {
                best = (table[i - 1][j].min(table[i][j - 1]) + 1)
                    .min(table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]));
            }
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(table[i - 2][j - 2] + 1);
            }
            table[i][j] = best;
        }
    }
    table[a.len()][b.len()]
}
