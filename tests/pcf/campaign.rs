//! The cross-check on generated programs.

use lrec::pcf::check::{FUEL, Finding, check};

use crate::{LIMITS, closed_programs, open_programs};

#[test]
fn both_encodings_keep_the_meaning_of_generated_programs() {
    let cases = std::env::var("CASES").map_or(2_000, |n| n.parse().unwrap());
    let mut inconclusive = std::collections::BTreeMap::<String, u64>::new();
    for program in closed_programs(cases) {
        match check(&program, FUEL, LIMITS) {
            Finding::Agree => {}
            Finding::Inconclusive(why) => {
                *inconclusive.entry(why.chars().take(40).collect()).or_default() += 1
            }
            Finding::Disagree(why) => panic!("{program:#}: {why}"),
        }
    }
    println!("{inconclusive:#?}");
    assert!(inconclusive.values().sum::<u64>() * 10 < cases);
}

#[test]
fn open_programs_compile_to_linear_terms_of_the_translated_type() {
    for program in open_programs(1_000).filter(|program| program.require_closed().is_err()) {
        assert_eq!(check(&program, FUEL, LIMITS), Finding::Agree, "{program:#}");
    }
}
