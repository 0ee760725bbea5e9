//! Other implementations, right and wrong, made from the reference.

use lrec::internal::Case;
use lrec::internal::CaseVerdict;
use lrec::internal::Conform;
use lrec::internal::Fuzz;
use lrec::internal::Plan;
use lrec::internal::Report;
use lrec::internal::Settings;
use lrec::{Calculus, Compare, Implementation, Limits, Reference, Request, Response};
use serde_json::Value;

pub fn reference(request: &Request) -> Response {
    Reference::default().answer(request)
}

pub fn settings(calculus: Calculus, compare: Compare) -> Settings {
    Settings { compare, ..Settings::new(calculus, 1) }
}

pub fn campaign(settings: &Settings, cases: u64, mut other: impl Implementation) -> Report {
    let plan = &Plan { max_failures: 3, ..Plan::default() };
    Fuzz { settings, cases: Some(cases), plan }.in_process(&mut other)
}

/// What becomes of one request: `pass`, or the name of its failure or its doubt.
pub fn verdict(request: Value, compare: Compare, mut other: impl Implementation) -> String {
    let request = serde_json::from_value(request).unwrap();
    let cases = [Case::new("case", &[], request, &Limits::DEFAULT).unwrap()];
    let plan = Plan { shrink_time: Default::default(), ..Plan::default() };
    let conform = Conform { compare: Some(compare), ..Conform::new(&cases, &plan) };
    match &conform.in_process(&mut other).verdicts[0] {
        CaseVerdict::Pass => "pass".to_owned(),
        CaseVerdict::Fail(failure) => failure.kind.to_string(),
        CaseVerdict::Inconclusive(doubt) => doubt.to_string(),
        other => format!("{other:?}"),
    }
}

/// An implementation that has one answer to everything.
pub fn always(answer: Value) -> impl Implementation {
    let answer: Response = serde_json::from_value(answer).unwrap();
    move |_: &Request| answer.clone()
}

/// A report without what depends on the machine.
pub fn timeless(mut report: Value) -> Value {
    for field in ["jobs", "seconds", "cases_per_second"] {
        report.as_object_mut().unwrap().remove(field).unwrap();
    }
    report
}

#[cfg(unix)]
pub mod shell {
    use std::path::Path;
    use std::process::Command;

    use crate::support::LREC;

    pub fn quote(word: impl AsRef<Path>) -> String {
        shlex::try_quote(word.as_ref().to_str().unwrap()).unwrap().into_owned()
    }

    pub fn serve() -> String {
        format!("{} serve", quote(LREC))
    }

    /// An adapter that is right, but runs `action` on a request that holds `text`. The action
    /// finds the request in `$line` and its id in `$id`.
    pub fn on(text: &str, action: &str) -> String {
        let id = r#"id=${line#*:}; id=${id%%,*}"#;
        let right = format!(r#"printf '%s\n' "$line" | {}"#, serve());
        format!(
            "while read -r line; do {id}; case $line in *'{text}'*) {action};; *) {right};; esac; done"
        )
    }

    /// Runs a command line in which `lrec` is the binary under test.
    pub fn run(command: &str) -> (i32, String) {
        let script = format!(r#"lrec() {{ {} "$@"; }}; {command}"#, quote(LREC));
        let output = Command::new("/bin/sh").args(["-c", &script]).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    }
}
