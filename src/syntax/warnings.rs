//! Warnings on programs that are valid, but may not mean what their author thinks.

use std::collections::HashSet;

use super::advice::{is_projection, on_foreign_name, on_joined_successor};
use super::italics;
use super::lexer::{self, Lexeme};
use super::source::{Source, Span};
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};

/// A longer text was not typed by a person, and is not worth reading again.
const MOST_BYTES: usize = 1 << 20;

/// The warnings on `source`, each in the form of an error. `free_names` gives the free variables
/// of a valid program, and none for any other.
pub fn on(
    source: &Source,
    calculus: Calculus,
    free_names: impl Fn(&Source) -> Option<Vec<String>>,
) -> Vec<Error> {
    if source.text().len() > MOST_BYTES {
        return Vec::new();
    }
    let upright = italics::upright(source.text());
    let text = upright.as_deref().unwrap_or(source.text());
    let lexemes: Vec<_> = lexer::all(text, 0, calculus).collect();
    let words = lexemes.iter().filter_map(|(lexeme, span)| match lexeme {
        Lexeme::Word(word) => Some((*word, span)),
        _ => None,
    });
    let lambdas = tight_lambdas(text, &lexemes);
    let is_in_doubt = |(word, _)| on_free(word, calculus).is_some();
    if lambdas.is_empty() && !words.clone().any(is_in_doubt) {
        return Vec::new();
    }
    let Some(free) = free_names(&Source::new("", text)) else { return Vec::new() };
    let mut free: HashSet<&str> = free.iter().map(String::as_str).collect();
    let warning = |message: String, span: &Span, help: String| {
        Error::new(ErrorKind::Syntax, message).at(source.excerpt(span, "")).with_help(help)
    };

    let mut warnings = Vec::new();
    let joined = joined_names(&lambdas, &free);
    if let Some((name, span)) = words.clone().find(|(word, _)| joined.contains(word)) {
        let split = split_names(text, words.clone().filter(|(word, _)| joined.contains(word)));
        if free_names(&Source::new("", &split)).is_some() {
            let message = format!(
                "`{name:.40}` is read as one name, but the term is also valid with its names split into letters"
            );
            warnings.push(warning(message, span, on_split(&split)));
        }
    }
    for (name, span) in words {
        if let Some(advice) = on_free(name, calculus).filter(|_| free.remove(name)) {
            warnings.push(warning(
                format!("`{name:.40}` is read as a free variable"),
                span,
                advice,
            ));
        }
    }
    warnings
}

/// The binder of each lambda in the paper's style, which has one word and no space after the dot.
fn tight_lambdas<'a>(text: &str, lexemes: &[(Lexeme<'a>, Span)]) -> Vec<&'a str> {
    let binder = |window: &[(Lexeme<'a>, Span)]| match window {
        [(Lexeme::Symbol("\\"), _), (Lexeme::Word(x), _), (Lexeme::Symbol("."), dot)] => {
            (!text[dot.end..].starts_with(char::is_whitespace)).then_some(*x)
        }
        _ => None,
    };
    lexemes.windows(3).filter_map(binder).collect()
}

/// The names of several letters among the `binders`, and among the `free` names that have a letter
/// of one of those.
fn joined_names<'a>(binders: &[&'a str], free: &HashSet<&'a str>) -> HashSet<&'a str> {
    let bound: HashSet<&str> = binders.iter().copied().flat_map(letters).collect();
    let using = free.iter().filter(|name| letters(name).any(|letter| bound.contains(letter)));
    binders.iter().chain(using).copied().filter(|name| letters(name).nth(1).is_some()).collect()
}

/// Each letter of `name`, with the digits and primes that follow it.
fn letters(mut name: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let next = name.char_indices().skip(1).find(|(_, c)| c.is_alphabetic());
        let letter;
        (letter, name) = name.split_at(next.map_or(name.len(), |(offset, _)| offset));
        Some(letter).filter(|letter| !letter.is_empty())
    })
}

fn split_names<'a>(text: &str, names: impl Iterator<Item = (&'a str, &'a Span)>) -> String {
    let (mut split, mut end) = (String::new(), 0);
    for (name, span) in names {
        // The second lambda of `λxλy.t` adds a binder to the first.
        let letters: Vec<&str> = letters(name).filter(|letter| *letter != "λ").collect();
        split.extend([&text[end..span.start], &letters.join(" ")]);
        end = span.end;
    }
    split + &text[end..]
}

fn on_split(split: &str) -> String {
    const SHOWN_BYTES: usize = 80;
    let split = split.trim();
    let is_shown = split.len() <= SHOWN_BYTES && !split.contains(char::is_control);
    let example = if is_shown {
        split.replace('.', ". ").replace('λ', "\\")
    } else {
        r"\x y. x y".to_owned()
    };
    let example = Vec::from_iter(example.split_whitespace()).join(" ").replace(" .", ".");
    format!(
        "to keep whole names, put a space after each dot; for a variable to a letter, write `{example}`"
    )
}

/// Advice on a free variable that is more likely to be someone's spelling of a term.
fn on_free(name: &str, calculus: Calculus) -> Option<String> {
    let is_pcf = calculus == Calculus::Pcf;
    match name {
        "zero" if is_pcf => Some("for zero, write `0`; for the test, write `iszero`".to_owned()),
        "end" if is_pcf => Some("if it ends a `let`, leave it out".to_owned()),
        _ if is_pcf && is_projection(name) || name == "mu" || name == "lambda" => None,
        _ => {
            let is_letter = |x: &str| x.len() == 1 && x.starts_with(char::is_lowercase);
            on_joined_successor(name, if is_pcf { "succ" } else { "S" }, is_letter)
                .or_else(|| on_foreign_name(name).map(str::to_owned))
        }
    }
}
