//! Has Coq check each verdict of the claims benchmark, in a file of its own (`spec/certificates.md`).
//!
//! `make -C spec/coq && cargo bench --bench certificates [-- WORD]`. With a word, only the files whose
//! paths have it are used. It needs `sh`. Claims over all types are left out, since only some of them
//! have certificates.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lrec::claims::{Checked, Verdict};
use lrec::internal::claims::write_coq;
use lrec::{Calculus, CheckOptions, Source};

/// A claim of these may use those before it.
const THEORIES: [&str; 2] = ["spec/claims", "tests/equality/claims"];

/// A claim of these is stated alone.
const PROBLEMS: &str = "benches/claims";

fn main() {
    let word = std::env::args().skip(1).find(|it| !it.starts_with('-') && it != "certificates");
    let scratch = std::env::temp_dir().join(format!("lrec-certificates-{}", std::process::id()));
    let mut rows = Vec::new();
    for folder in THEORIES.into_iter().chain([PROBLEMS]) {
        for (path, calculus) in linear_files(folder) {
            let name = format!("{folder}/{}", path.file_name().unwrap().display());
            if word.as_ref().is_none_or(|word| name.contains(word)) {
                fs::create_dir_all(&scratch).unwrap();
                let options = CheckOptions::new(calculus, 1);
                let text = fs::read_to_string(&path).unwrap();
                let sources = if folder == PROBLEMS { each_alone(&text) } else { vec![text] };
                let check =
                    |text: &String| lrec::check(&Source::new(&name, text), &options).unwrap();
                let is_settled =
                    |it: &Checked| matches!(it.verdict(), Verdict::Proved | Verdict::Refuted);
                let settled = sources.iter().flat_map(check).filter(is_settled).filter(is_ground);
                let seconds: Vec<_> = settled.map(|it| certify(it, &options, &scratch)).collect();
                rows.push((name, seconds));
                fs::remove_dir_all(&scratch).unwrap();
            }
        }
    }
    // `cargo bench NAME` starts every benchmark with that name.
    if rows.is_empty() {
        return;
    }
    rows.push(("all".to_owned(), rows.iter().flat_map(|(_, seconds)| seconds.clone()).collect()));
    println!("| claims | proved or refuted | certified | median | slowest |");
    println!("| --- | --- | --- | --- | --- |");
    for (name, seconds) in &rows {
        let mut certified: Vec<f64> = seconds.iter().flatten().copied().collect();
        certified.sort_by(f64::total_cmp);
        let [median, slowest] = [certified.get(certified.len() / 2), certified.last()]
            .map(|it| it.map_or("none".to_owned(), |it| format!("{it:.2} s")));
        println!("| {name} | {} | {} | {median} | {slowest} |", seconds.len(), certified.len());
    }
    assert!(rows.iter().all(|(_, seconds)| !seconds.contains(&None)), "a verdict is not certified");
}

fn is_ground(checked: &Checked) -> bool {
    checked.claim.as_ref().is_some_and(|claim| claim.types.is_empty())
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn linear_files(folder: &str) -> Vec<(PathBuf, Calculus)> {
    let paths = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        paths.filter_map(|it| Some((it.clone(), Calculus::of_path(&it)?))).collect();
    files.retain(|(_, calculus)| *calculus != Calculus::Pcf);
    files.sort_by(|a, b| a.0.cmp(&b.0));
    files
}

/// A text for each claim of `text`, with the definitions before it.
fn each_alone(text: &str) -> Vec<String> {
    let code: Vec<_> = text.lines().filter_map(|line| line.split("--").next()).collect();
    let (mut definitions, mut alone) = (String::new(), Vec::new());
    for item in code.join("\n").split_inclusive(';').map(str::trim) {
        if item.starts_with("def") {
            definitions += item;
        } else if !item.is_empty() {
            alone.push(format!("{definitions} {item}"));
        }
    }
    alone
}

/// The CPU seconds in which Coq accepts the verdict and finds no assumption, if it does.
fn certify(checked: Checked, options: &CheckOptions, scratch: &Path) -> Option<f64> {
    let verdict = format!("{}: {}", checked.name(), checked.verdict());
    let file = write_coq(&[checked], options);
    let Some(theorem) = file.theorems.first() else {
        eprintln!("{}", file.omissions[0]);
        return None;
    };
    let path = scratch.join("Verdict.v");
    fs::write(&path, format!("{}Print Assumptions {theorem}.\n", file.text)).unwrap();
    let mut command = Command::new("sh");
    command.args(["-c", r#"coqc -q -R spec/coq Lrec "$0" 2>&1; times"#]).arg(path);
    let output = String::from_utf8(command.current_dir(root()).output().unwrap().stdout).unwrap();
    if !output.starts_with("Closed under the global context") {
        eprintln!("{verdict}, but Coq says:\n{output:.1000}");
        return None;
    }
    // The last line has the user and system times of the shell's children, as in `0m1.5s 0m0.2s`.
    let seconds = |time: &str| {
        let (minutes, seconds) = time.trim_end_matches('s').split_once('m').unwrap();
        60.0 * minutes.parse::<f64>().unwrap() + seconds.parse::<f64>().unwrap()
    };
    let seconds: f64 = output.lines().last().unwrap().split_whitespace().map(seconds).sum();
    eprintln!("{seconds:6.2} s  {:7} bytes  {verdict}", file.text.len());
    Some(seconds)
}
