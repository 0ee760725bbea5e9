use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use super::transcript;
use crate::support::{files_under, root};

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

/// The page without its fenced blocks.
fn prose(page: &str) -> String {
    page.split("\n```").step_by(2).collect()
}

/// What each heading is called in a link, by GitHub's rules.
fn anchors(page: &str) -> Vec<String> {
    let mut anchors = Vec::new();
    let prose = prose(page);
    let headings = prose.lines().filter(|line| line.starts_with('#'));
    for heading in headings.filter_map(|line| line.trim_start_matches('#').strip_prefix(' ')) {
        let kept = heading.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        let anchor = kept.collect::<String>().to_lowercase().replace(' ', "-");
        let mut numbered =
            (0..).map(|n| if n == 0 { anchor.clone() } else { format!("{anchor}-{n}") });
        anchors.extend(numbered.find(|anchor| !anchors.contains(anchor)));
    }
    anchors
}

/// The links of the page at `path` that lead to no file, or to no heading in it.
fn broken_links(path: &Path, page: &str) -> Vec<String> {
    let text: String = prose(page).split('`').step_by(2).collect();
    let leads_somewhere = |link: &str| {
        let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
        let target = path.parent().unwrap().join(file);
        let linked =
            || if file.is_empty() { page.to_owned() } else { read_to_string(&target).unwrap() };
        link.starts_with("http")
            || target.exists()
                && (anchor.is_empty() || anchors(&linked()).iter().any(|it| it == anchor))
    };
    let links = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
    links.filter(|link| !leads_somewhere(link)).map(str::to_owned).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let broken = pages().into_iter().map(|(path, page)| (broken_links(&path, &page), path));
    assert_eq!(Vec::from_iter(broken.filter(|(links, _)| !links.is_empty())), []);
}

#[test]
fn a_link_to_no_heading_is_found() {
    let page = "# `S`, twice\n## `S`, twice\n```sh\n# comment\n```\n[a](#s-twice) [b](#s-twice-1) \
                [c](#s) [d](#comment) [e](README.md#lrec) [f](README.md#none) [g](none.md)";
    assert_eq!(
        broken_links(&root().join("new.md"), page),
        ["#s", "#comment", "README.md#none", "none.md"]
    );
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
