//! `proofs-notes.md` leaves out no statement, and names only tests and theorems that exist.

use std::path::Path;

use crate::support::{files_under, root};

/// The paper's theorems, lemmas, propositions and corollaries in order, with their numbers of parts.
const STATEMENTS: [(&str, usize); 27] = [
    ("Theorem", 5),
    ("Proposition", 1),
    ("Corollary", 1),
    ("Theorem", 1),
    ("Corollary", 1),
    ("Theorem", 4),
    ("Theorem", 1),
    ("Theorem", 1),
    ("Theorem", 3),
    ("Theorem", 1),
    ("Theorem", 1),
    ("Corollary", 1),
    ("Lemma", 1),
    ("Theorem", 1),
    ("Lemma", 1),
    ("Theorem", 1),
    ("Theorem", 1),
    ("Theorem", 1),
    ("Theorem", 1),
    ("Lemma", 1),
    ("Lemma", 1),
    ("Theorem", 1),
    ("Lemma", 2),
    ("Lemma", 1),
    ("Theorem", 1),
    ("Lemma", 1),
    ("Theorem", 1),
];

fn file(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(root().join(path)).unwrap_or_default().replace('\r', "")
}

struct Row {
    id: String,
    place: String,
    status: String,
    theorems: Vec<String>,
    tests: Vec<String>,
}

fn quoted(text: &str) -> Vec<String> {
    text.split('`').skip(1).step_by(2).map(str::to_owned).collect()
}

fn rows() -> Vec<Row> {
    let page = file("proofs-notes.md");
    let lines = page.lines().filter(|line| line.starts_with("| S") || line.starts_with("| U"));
    let row = |line: &str| match line.split('|').map(str::trim).collect::<Vec<_>>()[..] {
        ["", id, place, _, status, coq, tests, ""] => Row {
            id: id.to_owned(),
            place: place.to_owned(),
            status: status.to_owned(),
            theorems: quoted(coq),
            tests: quoted(tests),
        },
        _ => panic!("not six cells: {line}"),
    };
    lines.map(row).collect()
}

/// Whether `area::module::name` is a test that `cargo test` runs.
fn is_test(path: &str) -> bool {
    let [area, module, name] = path.split("::").collect::<Vec<_>>()[..] else { return false };
    file(format!("tests/{area}/mod.rs")).contains(&format!("\nmod {module};"))
        && file(format!("tests/{area}/{module}.rs")).contains(&format!("\n#[test]\nfn {name}("))
}

fn is_theorem(name: &str) -> bool {
    let statements = ["spec/coq/Theorems.v", "spec/coq/theorems"].map(files_under).concat();
    let mut sources = statements.iter().filter(|path| path.extension().is_some_and(|it| it == "v"));
    let statement = format!("\nTheorem {name} :");
    sources.any(|path| file(path).contains(&statement))
}

#[test]
fn every_numbered_statement_has_its_rows() {
    let mut expected = Vec::new();
    for (number, (kind, parts)) in (1..).zip(STATEMENTS) {
        let id = |part| if parts == 1 { format!("S{number}") } else { format!("S{number}.{part}") };
        expected.extend((1..=parts).map(|part| format!("{} {kind}", id(part))));
    }
    let label = |row: &Row| format!("{} {}", row.id, row.place.split(',').next().unwrap());
    let found: Vec<String> =
        rows().iter().filter(|row| row.id.starts_with('S')).map(label).collect();
    assert_eq!(found, expected);
}

#[test]
fn every_test_and_theorem_that_is_named_exists() {
    let is_path = |text: &str| text.contains("::") && !text.contains('\n');
    for name in quoted(&file("proofs-notes.md")).iter().filter(|name| is_path(name)) {
        assert!(is_test(name), "no test {name}");
    }
    // In the prose, a theorem is told from a term by its underscore.
    let is_name =
        |text: &String| text.contains('_') && text.chars().all(|c| c == '_' || c.is_alphanumeric());
    let in_prose = quoted(&file("proofs-notes.md")).into_iter().filter(is_name);
    for name in rows().into_iter().flat_map(|row| row.theorems).chain(in_prose) {
        assert!(is_theorem(&name), "no Coq theorem {name}");
    }
    assert!(!is_test("claims::table::is_test") && !is_theorem("conflu"));
}

#[test]
fn every_claim_that_is_named_exists() {
    let page = file("proofs-notes.md");
    let links: Vec<_> =
        page.split('[').filter_map(|rest| rest.split_once("](spec/claims/")).collect();
    assert!(!links.is_empty());
    for (names, rest) in links {
        let claims = file(format!("spec/claims/{}", rest.split(')').next().unwrap()));
        for name in names.split(", ") {
            assert!(claims.contains(&format!("\nclaim {name}:")), "no claim {name}");
        }
    }
}

#[test]
fn every_status_has_its_evidence() {
    for Row { id, status, theorems, tests, .. } in rows() {
        let word = status.split([',', ':', ';']).next().unwrap();
        let has_evidence = match word {
            "proved" | "proved in part" => !theorems.is_empty(),
            "tested" | "tested in part" => tests.iter().any(|name| is_test(name)),
            "repaired" => status.contains("errata.md#e") && tests.iter().any(|name| is_test(name)),
            "quoted" => theorems.is_empty() && tests.is_empty(),
            _ => panic!("{id} has the unknown status {word}"),
        };
        assert!(has_evidence, "{id} is not shown to be {word}");
    }
}

#[test]
fn the_errata_and_the_rows_that_cite_them_match() {
    let anchor = |heading: &str| {
        let kept = heading.chars().filter(|&c| c.is_alphanumeric() || c == ' ' || c == '-');
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    let errata = file("spec/errata.md");
    let headings = errata.lines().filter(|line| line.starts_with("##"));
    let anchors: Vec<String> =
        headings.map(|line| anchor(line.trim_start_matches(['#', ' ']))).collect();
    let page = file("proofs-notes.md");
    let links = page.split("errata.md#").skip(1).map(|rest| rest.split(')').next().unwrap());
    let cited: Vec<&str> = links.collect();
    for link in &cited {
        assert!(anchors.iter().any(|anchor| anchor == link), "no heading {link}");
    }
    for entry in errata.lines().filter_map(|line| line.strip_prefix("### ")) {
        assert!(cited.contains(&anchor(entry).as_str()), "no row cites {entry}");
    }
}
