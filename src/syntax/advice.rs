//! Advice for the slips of someone who types terms from the paper or from another language.

use super::cursor::Cursor;
use super::lexer::Lexeme;
use super::prelude;
use super::scope::Scope;
use super::source::Source;
use crate::base::calculus::Calculus;
use crate::base::error::Error;

pub const DEFINITION: &str =
    "a definition starts with `def` and ends with `;`: write `def f = \\x. x;`";
pub const POWER: &str = "a power of `S` on 0 is a numeral: for two, write `2`";
pub const TWO_BINDERS: &str =
    "each lambda needs its dot: write `\\x. \\y. t x y` or `\\x y. t x y`";

/// Advice on the unbound `name` in a linear calculus.
pub fn on_unbound<'a>(
    name: &str,
    source: &Source,
    scope: &Scope<'a>,
    defined: impl Iterator<Item = &'a str>,
) -> Option<String> {
    if let Some(advice) = on_joined_binders(name, scope) {
        return Some(advice);
    }
    if let Some(advice) = on_joined_successor(name, "S", |x| scope.index_of(x).is_some()) {
        return Some(advice);
    }
    if let Some(ours) = on_foreign_arithmetic(name) {
        return Some(ours.to_owned());
    }
    if matches!(name, "fun" | "fn" | "ifz" | "if" | "letrec" | "succ" | "cond" | "Y") {
        return Some(looks_like_pcf(source));
    }
    if let Some(spelling) = on_foreign_name(name) {
        return Some(spelling.to_owned());
    }
    on_misspelt(name, scope, defined.chain(prelude::names().map(|name| name as &str)))
}

/// Advice on an unbound `name` that is like nothing we know.
pub fn on_undefined(name: &str, source: &Source) -> String {
    format!("define it first, with `def {name:.40} = ...;`. Only {}", source.how_to_open())
}

/// The end of a piece of advice, for the reader who meant to write PCF.
pub fn for_pcf(source: &Source) -> String {
    format!("for PCF, {}", source.how_to_choose(Calculus::Pcf))
}

fn looks_like_pcf(source: &Source) -> String {
    format!("this looks like PCF: {}", source.how_to_choose(Calculus::Pcf))
}

/// Our spelling of what the paper or another language calls `name`.
pub fn on_foreign_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "mu" => "the minimiser is written `min` or `μ`",
        "lambda" => "for a function, write `\\x. t x` or `λx. t x`",
        "zero" => "for zero, write `0`",
        "true" | "false" => "there are no booleans: write `0` for true and `1` for false",
        "Sⁿ" | "Sⁿ0" => POWER,
        _ if is_projection(name) => "for the projections, write `fst` and `snd`",
        _ => return None,
    })
}

fn on_foreign_arithmetic(name: &str) -> Option<&'static str> {
    Some(match name {
        "plus" | "sum" => "for addition, write `add m n`",
        "times" => "for multiplication, write `mult m n`",
        "minus" | "sub" => "for subtraction, write `iter n m pred`",
        _ => return None,
    })
}

pub fn is_exponent(c: char) -> bool {
    matches!(c, '^' | '¹' | '²' | '³' | '⁰' | '⁴'..='⁹')
}

pub fn is_projection(name: &str) -> bool {
    matches!(name.strip_suffix(['1', '2', '₁', '₂']), Some("pr" | "π" | "pi" | "proj"))
}

/// Advice for the paper's `S0`, `SS0` and `Sx`, in a language whose successor is `successor`.
pub fn on_joined_successor(
    name: &str,
    successor: &str,
    is_variable: impl Fn(&str) -> bool,
) -> Option<String> {
    const MOST: usize = 9;
    let argument = name.trim_start_matches('S');
    let count = name.len() - argument.len();
    if !(1..=MOST).contains(&count) || argument.parse::<u64>().is_err() && !is_variable(argument) {
        return None;
    }
    let spelling =
        (1..count).fold(format!("{successor} {argument}"), |t, _| format!("{successor} ({t})"));
    Some(format!("`{name}` is one name; for the successor, write `{spelling}`"))
}

/// Whether a line such as `f x = t`, `f := t` or `f : A` starts at the next lexeme.
pub fn is_at_bare_definition(cursor: &Cursor) -> bool {
    let before = cursor.halves().0.trim_end_matches([' ', '\t']);
    let is_of_head = |lexeme: &Lexeme| match lexeme {
        Lexeme::Word(word) => !matches!(*word, "let" | "def" | "fun" | "fn" | "if" | "ifz"),
        lexeme => matches!(lexeme, Lexeme::Number(_) | Lexeme::Symbol("(" | ")")),
    };
    let mut ahead = cursor.ahead().map(|(lexeme, _)| lexeme);
    (before.is_empty() || before.ends_with(['\n', ';']))
        && matches!(ahead.find(|lexeme| !is_of_head(lexeme)), Some(Lexeme::Symbol("=" | ":")))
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
    if scope
        .names()
        .any(|binder| binder.contains('λ') && binder.split('λ').any(|x| name.contains(x)))
    {
        return Some(TWO_BINDERS.to_owned());
    }
    if !is_short(name) {
        return None;
    }
    if name.chars().all(is_bound) {
        return Some(format!(
            "`{name}` is one name; an application needs spaces: write `{}`",
            spaced(name)
        ));
    }
    let binder = scope.names().rev().find(|binder| {
        is_short(binder) && name.chars().all(|letter| binder.contains(letter) || is_bound(letter))
    })?;
    Some(format!(
        "`\\{binder}.` binds one variable named `{binder}`; \
         put spaces between binders and between arguments: write `\\{}. {}`",
        spaced(binder),
        spaced(name)
    ))
}

/// Advice on a lexeme that has no place in a linear term.
pub fn on_unexpected(cursor: &Cursor) -> Option<String> {
    if let Some(advice) = on_foreign_comment(cursor) {
        return Some(advice.to_owned());
    }
    let operator = |instead: &str| {
        format!("the linear calculi have no operators: {instead}; {}", for_pcf(cursor.source))
    };
    Some(match cursor.peek() {
        Lexeme::Stray(c) if is_exponent(c) => POWER.to_owned(),
        Lexeme::Symbol("\\") => TWO_BINDERS.to_owned(),
        Lexeme::Symbol(":") if cursor.halves().1.starts_with(":=") => DEFINITION.to_owned(),
        Lexeme::Symbol("+") => operator("for `m + n`, write `add m n`"),
        Lexeme::Symbol("*") => operator("for `m * n`, write `mult m n`"),
        Lexeme::Symbol("-") => operator("for `m - n`, write `iter n m pred`"),
        Lexeme::Symbol("->" | "=>") => looks_like_pcf(cursor.source),
        Lexeme::Symbol(":") => {
            format!("linear terms carry no type annotations; {}", for_pcf(cursor.source))
        }
        Lexeme::Symbol(",") => "for a pair, write `<t, u>`".to_owned(),
        Lexeme::Symbol("=") => DEFINITION.to_owned(),
        Lexeme::Word("def") => "definitions come first, and each ends with `;`".to_owned(),
        _ => return None,
    })
}

/// Advice if the next lexeme belongs to the start of another language's comment.
pub fn on_foreign_comment(cursor: &Cursor) -> Option<&'static str> {
    let (before, rest) = cursor.halves();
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
