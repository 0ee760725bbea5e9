//! These tests and the differential ones are written as a user would write them.

use std::fs::read_to_string;

use crate::support::{files_under, root};

/// Each way to write a use of a public function of `source`, with its owner and whether it is hidden.
fn uses(source: &str) -> Vec<(String, &str, bool)> {
    let (mut owner, mut hides_all, mut hides_next) = ("", false, false);
    let mut found = Vec::new();
    for line in source.lines() {
        if line.starts_with("impl") {
            owner = line.trim_end_matches(" {").rsplit([' ', ':']).next().unwrap();
            (hides_all, hides_next) = (hides_next, false);
        } else if line.trim() == "#[doc(hidden)]" {
            hides_next = true;
        } else if let Some(signature) = line.strip_prefix("    pub fn ") {
            let name = signature.split(['(', '<']).next().unwrap();
            let is_hidden = std::mem::take(&mut hides_next) || hides_all;
            let is_method = signature.contains("self") || signature.ends_with('(');
            let forms =
                [format!("{owner}::{name}("), format!("{owner}::{name})"), format!(".{name}(")];
            found.extend(
                forms.into_iter().take(2 + usize::from(is_method)).map(|it| (it, owner, is_hidden)),
            );
        }
    }
    found
}

#[test]
fn the_claims_and_the_differential_tests_use_documented_items_alone() {
    let sources =
        Vec::from_iter(files_under("src").iter().map(|path| read_to_string(path).unwrap()));
    let all: Vec<_> = sources.iter().flat_map(|source| uses(source)).collect();
    let exports = read_to_string(root().join("src/lib.rs")).unwrap();
    let is_exported =
        |owner| exports.split(|c: char| !c.is_alphanumeric()).any(|word| word == owner);
    // Text cannot tell a hidden method from a documented one of the same name, such as `size`.
    let is_documented =
        |text| all.iter().any(|(it, owner, hidden)| it == text && !hidden && is_exported(*owner));
    let hidden = all.iter().filter(|(text, _, hidden)| *hidden && !is_documented(text));
    let mut forbidden: Vec<String> = hidden.map(|(text, ..)| text.clone()).collect();
    assert!(["Term::free(", ".subterms("].iter().all(|it| forbidden.contains(&it.to_string())));
    forbidden.extend(["internal", ".keyword("].map(String::from));
    let tests = ["tests/claims", "tests/differential", "tests/support"].map(files_under).concat();
    for path in tests.iter().filter(|path| !path.ends_with("documented.rs")) {
        let source = read_to_string(path).unwrap();
        let used = forbidden.iter().find(|text| source.contains(text.as_str()));
        assert_eq!(used, None, "in {}", path.display());
    }
}
