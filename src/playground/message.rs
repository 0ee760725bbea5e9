//! What the page is told to show. `docs/playground/results.js` reads these as JSON.

use serde::Serialize;
use unicode_width::UnicodeWidthChar;

use crate::base::error::{Error, Excerpt};
use crate::base::text::excerpt;
use crate::syntax::source::Source;

/// A browser takes too long to lay out more characters than this.
const MOST_CHARACTERS: usize = 50_000;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Message {
    /// What follows is what `command` prints for the program.
    Section { title: &'static str, command: String },
    /// Lines of the command's standard output.
    Output { text: String, tone: Tone },
    /// Lines of its standard error, with the places in the program that they point at.
    Remark { text: String, tone: Tone, places: Vec<Place> },
    /// The derivation that the next output spells, with premises before their conclusion.
    Tree { nodes: Vec<Node> },
    /// The page of `lrec trace --html`.
    Page { html: String },
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    Plain,
    Good,
    Bad,
    Unsure,
}

/// A stretch of one line. All three count from 1, and the last two in characters.
#[derive(Serialize)]
pub struct Place {
    line: usize,
    column: usize,
    length: usize,
}

#[derive(Serialize)]
pub struct Node {
    pub rule: &'static str,
    pub premises: usize,
    pub judgement: String,
}

impl Message {
    pub fn output(text: impl ToString, tone: Tone) -> Self {
        Self::Output { text: shortened(&text.to_string()), tone }
    }

    pub fn remark(text: impl ToString) -> Self {
        Self::Remark { text: shortened(&text.to_string()), tone: Tone::Unsure, places: Vec::new() }
    }

    pub fn error(error: &Error, source: &Source) -> Self {
        let (text, places) = (shortened(&format!("error: {error}")), places(error, source));
        Self::Remark { text, tone: Tone::Bad, places }
    }

    pub fn warning(warning: &Error, source: &Source) -> Self {
        let (text, places) = (shortened(&format!("warning: {warning}")), places(warning, source));
        Self::Remark { text, tone: Tone::Unsure, places }
    }
}

fn shortened(text: &str) -> String {
    match text.chars().count().checked_sub(MOST_CHARACTERS) {
        Some(rest @ 1..) => {
            let start = excerpt(text, MOST_CHARACTERS);
            format!("{start}\n[{rest} more characters, which the command prints]")
        }
        _ => excerpt(text, MOST_CHARACTERS),
    }
}

fn places(error: &Error, source: &Source) -> Vec<Place> {
    let place = |&Excerpt { line, column, width, .. }: &Excerpt| {
        let text = source.text().split('\n').nth(line - 1).unwrap_or_default();
        // An excerpt measures its mark in the cells of a terminal.
        let mut cells = 0;
        let marked = text.chars().skip(column - 1).take_while(|c| {
            cells += c.width().unwrap_or(1);
            cells <= width
        });
        Place { line, column, length: marked.count().max(1) }
    };
    error.excerpts().iter().map(place).collect()
}
