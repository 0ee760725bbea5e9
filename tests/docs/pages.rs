use std::fs::read_to_string;
use std::path::PathBuf;

use crate::support::{files_under, root};
use crate::transcript;

fn pages() -> Vec<(PathBuf, String)> {
    let places = ["README.md", "proofs-notes.md", "docs", "spec", "oracle"];
    let files = places.into_iter().flat_map(files_under);
    let pages = files.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.map(|path| (path.clone(), read_to_string(path).unwrap())).collect()
}

/// The lines of each fenced block in `language`.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<Vec<&'a str>> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    let lines = fenced.map(|block| block.lines().collect::<Vec<_>>());
    lines.filter(|lines| lines[0] == language).map(|lines| lines[1..].to_vec()).collect()
}

#[test]
fn every_console_block_shows_what_lrec_prints() {
    for (path, page) in pages() {
        for block in blocks(&page, "console") {
            transcript::check(&path.display().to_string(), &block);
        }
    }
}

#[test]
fn every_program_block_is_a_typed_program() {
    for (path, page) in pages() {
        for &calculus in lrec::Calculus::ALL {
            for block in blocks(&page, calculus.name()) {
                let read = lrec::Reader::new(calculus).parse(&block.join("\n"));
                read.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
            }
        }
    }
}

#[test]
fn the_prelude_page_shows_the_prelude() {
    let page = read_to_string(root().join("spec/prelude.md")).unwrap();
    let block = &blocks(&page, "lrec")[0];
    assert_eq!(
        lrec::parse(&block.join("\n")).unwrap(),
        lrec::parse(block.last().unwrap()).unwrap()
    );
}

#[test]
fn every_link_leads_to_a_file() {
    for (path, page) in pages() {
        let prose: String = page.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let found = link.starts_with("http") || path.parent().unwrap().join(link).exists();
            assert!(found, "{} links to {link}", path.display());
        }
    }
}

/// An example's transcript is its comment lines from the first `-- $` to the next blank line.
#[test]
fn every_example_gives_the_result_that_it_states() {
    for path in files_under("spec/examples") {
        let text = read_to_string(&path).unwrap();
        let lines = text.lines().skip_while(|line| !line.starts_with("-- $ "));
        let lines: Vec<&str> = lines.map_while(|line| line.strip_prefix("-- ")).collect();
        let place = path.display().to_string();
        assert!(transcript::check(&place, &lines) > 0, "{place} states no result");
    }
}
