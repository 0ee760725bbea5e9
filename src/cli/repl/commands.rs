//! The commands that start with a colon.

use crate::syntax::advice::closest;
use anyhow::{Result, anyhow};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Type,
    Derive,
    Step,
    Trace,
    Normalize,
    Equal,
    Check,
    Load,
    Reload,
    Defs,
    Set(Setting),
    Help,
    Quit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    Calculus,
    Strategy,
    Goal,
    Fuel,
    Evaluator,
    Encoding,
    Fold,
    Fast,
    Open,
}

/// Each command with its name, its argument and what it does. An abbreviation means the first that fits.
#[rustfmt::skip]
const TABLE: [(Command, &str, &str, &str); 21] = [
    (Command::Type, "type", "TERM", "print the type"),
    (Command::Derive, "derive", "TERM", "print the typing derivation"),
    (Command::Step, "step", "[TERM]", "take one step from TERM, or the next step"),
    (Command::Trace, "trace", "TERM", "print every step"),
    (Command::Normalize, "normalize", "TERM", "print the normal form"),
    (Command::Equal, "equal", "TERM = TERM", "decide equality modulo reduction"),
    (Command::Load, "load", "FILE", "take a file's calculus and definitions, and run or check it"),
    (Command::Reload, "reload", "", "load the last file again"),
    (Command::Defs, "defs", "", "list the defined names"),
    (Command::Set(Setting::Calculus), "calculus", "[NAME]", "l, lrec, lmu or pcf"),
    (Command::Check, "check", "CLAIM", "prove or refute a claim, such as forall (n : Num). add n 0 = n"),
    (Command::Set(Setting::Strategy), "strategy", "[NAME]", "cbn, cbv, or need (not for :step and :trace)"),
    (Command::Set(Setting::Goal), "goal", "[NAME]", "whnf or deep"),
    (Command::Set(Setting::Fuel), "fuel", "[STEPS]", "the steps allowed to each entry"),
    (Command::Set(Setting::Evaluator), "evaluator", "[NAME]", "rewriter, machine, bigstep, vm or default"),
    (Command::Set(Setting::Encoding), "encoding", "[NAME]", "how PCF is compiled: paper or lean"),
    (Command::Set(Setting::Fold), "fold", "[on|off]", "show named terms by name in steps and derivations"),
    (Command::Set(Setting::Fast), "fast", "[on|off]", "set the strategy, encoding and fuel as --fast does"),
    (Command::Set(Setting::Open), "open", "[on|off]", "allow free variables where nothing is evaluated"),
    (Command::Help, "help", "", "print this list"),
    (Command::Quit, "quit", "", "leave; so does Ctrl-D"),
];

impl Command {
    /// The command that `word` names or abbreviates.
    pub fn named(word: &str) -> Result<Self> {
        let word = match word {
            "" | "?" => "help",
            "exit" => "quit",
            "normalise" => "normalize",
            word => word,
        };
        let row = TABLE.iter().find(|row| row.1.starts_with(word));
        row.map(|row| row.0).ok_or_else(|| {
            let advice = match closest(word, names()) {
                Some(name) => format!("did you mean `:{name}`?"),
                None => "`:help` lists the commands".to_owned(),
            };
            anyhow!(
                "there is no command `:{:.40}`\nhelp: {advice}",
                word.escape_debug().to_string()
            )
        })
    }

    /// The error for an argument that does not fit.
    pub fn misuse(self) -> anyhow::Error {
        let row = TABLE.iter().find(|row| row.0 == self).expect("every command has a row");
        anyhow!("the form is `{}`", format!(":{} {}", row.1, row.2).trim_end())
    }

    /// Whether the argument is made of terms, and so may go on over several lines.
    pub fn takes_terms(self) -> bool {
        use Command::{Check, Derive, Equal, Normalize, Step, Trace, Type};
        matches!(self, Type | Derive | Step | Trace | Normalize | Equal | Check)
    }
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    TABLE.iter().map(|row| row.1)
}

/// The command's word and its argument, if `entry` is a command.
pub fn split(entry: &str) -> Option<(&str, &str)> {
    let rest = entry.trim().strip_prefix(':')?;
    let (word, argument) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    Some((word, argument.trim_start()))
}

/// The command that `entry` would be with a colon before it, if its first word is a command's whole
/// name. `help`, `quit` and `exit` may also be written as calls, as in Python.
pub fn split_without_colon(entry: &str) -> Option<(&str, &str)> {
    let entry = entry.trim().trim_end_matches(';');
    let (word, argument) = entry.split_once(char::is_whitespace).unwrap_or((entry, ""));
    let word = word.strip_suffix("()").unwrap_or(word);
    let is_name = matches!(word, "exit" | "?") || names().any(|name| name == word);
    is_name.then_some((word, argument.trim_start()))
}

/// `argument`, which is not a term, without any comment after it. A comment cannot start in quotes.
pub fn without_comment(argument: &str) -> &str {
    let quoted = argument.strip_prefix(['"', '\'']).and_then(|rest| rest.find(&argument[..1]));
    let starts_comment = |&(start, _): &(usize, char)| {
        let (before, rest) = argument.split_at(start);
        quoted.is_none_or(|length| start > length)
            && before.chars().next_back().is_none_or(char::is_whitespace)
            && ["--", "#", "(*"].iter().any(|opener| rest.starts_with(opener))
    };
    argument
        .char_indices()
        .find(starts_comment)
        .map_or(argument, |(start, _)| argument[..start].trim_end())
}

pub fn help() -> String {
    let row = |form: &str, effect: &str| format!("{form:22}{effect}\n");
    let rows = TABLE.map(|(_, name, argument, effect)| row(&format!(":{name} {argument}"), effect));
    row("TERM", "evaluate and print the value")
        + &row("def NAME = TERM;", "define a name")
        + &row("CLAIM", "the same as :check CLAIM")
        + &rows.concat()
        + "\nA setting with no argument prints its value. Commands can be abbreviated, as in :t.\n\
           An unfinished entry goes on in the next line, and a blank line ends it.\n\
           Ctrl-C stops an evaluation and keeps the definitions."
}
