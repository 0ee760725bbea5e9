//! Two small optimising compilers with bugs that can be switched on: one for PCF by value, and one
//! for L-rec by need. They share no code with `lrec`, and trust their input to be well typed.
//!
//! ```sh
//! rustc --edition 2024 -C opt-level=2 -o compiler main.rs
//! ./compiler pcf|lrec [--bugs NAME,NAME] FILE   # a program on each line, an answer for each
//! ./compiler --list                             # the language, name and half of each bug
//! ./compiler --witnesses                        # checks that each bug shows on its witness
//! ```
//!
//! `pcf.toml` and `lrec.toml` are the dialects that write their programs.

/// An enum of plain variants, with `ALL` to list them in order.
macro_rules! listed_enum {
    ($name:ident { $($(#[$doc:meta])* $variant:ident,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
        }
    };
}

mod bugs;
mod bytecode;
mod closures;
mod codegen;
mod lazy;
mod optimise;
mod parse;
mod peephole;
mod substitute;
mod term;
mod value;
mod vm;
mod witnesses;

use std::io::Write;
use std::process::ExitCode;

const USAGE: &str = "usage: compiler pcf|lrec [--bugs NAME,NAME] FILE | --list | --witnesses";

/// The passes recurse over terms, and so does freeing a long chain of closures.
const NATIVE_STACK: usize = 1 << 30;

#[derive(Clone, Copy, PartialEq)]
enum Language {
    Pcf,
    Lrec,
}

impl Language {
    fn named(name: &str) -> Result<Self, String> {
        match name {
            "pcf" => Ok(Self::Pcf),
            "lrec" => Ok(Self::Lrec),
            _ => Err(format!("unknown language `{name}`")),
        }
    }
}

fn compile_and_run(language: Language, source: &str) -> Result<u64, String> {
    let mut term = optimise::optimise(language, parse::parse(language, source)?);
    if language == Language::Lrec {
        term = lazy::make_explicit(&term);
    }
    vm::run(&codegen::generate(&closures::convert(&term)))
}

fn run_file(language: &str, bugs: &str, path: &str) -> Result<(), String> {
    let language = Language::named(language)?;
    let names = bugs.split(',').filter(|name| !name.is_empty());
    let bugs: Result<Vec<_>, _> = names.map(|name| witnesses::find(language, name)).collect();
    bugs::switch_on(&bugs?);
    let text = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
    let mut out = std::io::stdout();
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        let answer = compile_and_run(language, line)?;
        writeln!(out, "{answer}").and_then(|()| out.flush()).map_err(|error| error.to_string())?;
    }
    Ok(())
}

fn command() -> Result<(), String> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--list"] => witnesses::list(),
        ["--witnesses"] => witnesses::check(),
        [language, path] => run_file(language, "", path),
        [language, "--bugs", bugs, path] => run_file(language, bugs, path),
        _ => Err(USAGE.into()),
    }
}

fn main() -> ExitCode {
    let builder = std::thread::Builder::new().name("compiler".into());
    let thread = builder.stack_size(NATIVE_STACK).spawn(command);
    match thread.expect("cannot start a thread").join() {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(message)) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
        Err(panic) => std::panic::resume_unwind(panic),
    }
}
