//! The data of the web page. `browser/keyboard.test.js` steps through the page itself.

use serde_json::{Value, json};

use super::{doubling, nested, output};
use crate::support::{lrec, lrec_with_input};

fn data(html: &str) -> Value {
    let (_, rest) = html.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split('<').next().unwrap()).unwrap()
}

#[test]
fn a_page_has_every_step_with_its_redex() {
    let data = data(&output(&["trace", "--html", "--fold", "-e", "add 2 3"]));
    assert_eq!(data["terms"][0], json!({"parts": ["", "add 2", " 3"], "next": "Beta"}));
    assert_eq!(data["terms"][9], json!({"parts": ["5", "", ""], "next": null}));
    let last = data["configurations"].as_array().unwrap().last().unwrap();
    assert_eq!((&last["steps"], &last["focus"]), (&json!(9), &json!("5")));
}

#[test]
fn a_page_needs_nothing_else_and_keeps_terms_out_of_its_markup() {
    let html = output(&["trace", "--html", "-e", "\\script 数. <script, 数>"]);
    assert_eq!(data(&html)["terms"][0]["parts"][0], "λscript. λ数. <script, 数>");
    assert_eq!(html.matches("<script").count(), 2);
    assert!(["src=", "href=", "url(", "import ", "/* page."].iter().all(|s| !html.contains(s)));
}

#[test]
fn a_full_page_says_so_and_keeps_both_sides_at_one_step() {
    let ran = lrec(&["trace", "--html", "-e", "fix[Nat] (\\x. S x)"]);
    assert!(ran.status == 3 && ran.stderr.contains("the page is full"), "{}", ran.stderr);
    assert!(ran.stdout.len() < 12 << 20);
    let data = data(&ran.stdout);
    let last = data["configurations"].as_array().unwrap().last().unwrap();
    assert_eq!(last["steps"], data["terms"].as_array().unwrap().len() - 1);
    assert!(data["ending"].as_str().unwrap().contains("full"));
}

#[test]
fn a_huge_term_that_folds_small_still_fills_the_page() {
    let ran = lrec(&["trace", "--html", "--fold", "-e", &doubling(16)]);
    assert!(ran.status == 3 && ran.stderr.contains("the page is full"), "{}", ran.stderr);
    assert!(ran.stdout.len() < 1 << 20);
}

#[test]
fn a_term_that_fills_a_page_alone_is_refused() {
    let program = nested(5_000).replace('x', &"x".repeat(500));
    let ran = lrec_with_input(&["trace", "--html", "-"], program.as_bytes());
    assert_eq!((ran.status, ran.stdout.as_str()), (3, ""));
    assert!(ran.stderr.contains("too large for a page"));
}
