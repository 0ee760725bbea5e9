//! Choosing generated cases: for each feature, the first case that has it, shrunk while it keeps it.

use std::collections::{BTreeSet, HashSet};

use lrec::internal::Case;
use lrec::internal::Dealer;
use lrec::internal::Settings;
use lrec::internal::shrink;
use lrec::internal::{AnyTerm, Query};
use lrec::{Calculus, Limits, Op, Request};

use crate::features;

const DRAWN: u64 = 20_000;

/// Small, so that even a model in PLT Redex gets through the divergent cases.
const FUEL: u64 = 40;

/// The generated cases of `calculus`. None asks what one of `taken` asks.
pub fn select(calculus: Calculus, taken: &[Case]) -> Vec<Case> {
    let limits = Limits::DEFAULT;
    let settings = Settings { fuel: FUEL, size: 12, ..Settings::new(calculus, 1) };
    let mut dealer = Dealer::new(&settings, &limits);
    let question = |request: &Request| (request.traits(), request.tokens.clone());
    let mut asked: HashSet<_> = taken.iter().map(|case| question(&case.request)).collect();
    let (mut covered, mut cases) = (BTreeSet::new(), Vec::new());
    for query in (0..DRAWN).map(|index| dealer.case(index).query) {
        let query = query.with_fuel(query.fuel.min(FUEL));
        let request = Request::from(&query);
        for feature in features::of(&request, &query.term) {
            if !covered.insert(feature.clone()) {
                continue;
            }
            let smallest = Request::from(&query.about(minimised(&query, &feature)));
            if asked.insert(question(&smallest)) {
                let name = format!("{calculus}-{feature}");
                let mut case = Case::new(&name, &["generated"], smallest, &limits).unwrap();
                case.expected.steps.take_if(|_| request.op != Op::Eval);
                let rules = lrec::Rule::ALL.iter().map(|rule| rule.name());
                case.tags.extend(rules.filter(|rule| feature.contains(rule)).map(str::to_owned));
                cases.push(case);
            }
        }
    }
    cases.sort_by(|a, b| a.name.cmp(&b.name));
    cases
}

fn minimised(query: &Query, feature: &str) -> AnyTerm {
    let keeps = |smaller: AnyTerm| {
        features::of(&Request::from(&query.about(smaller.clone())), &smaller).contains(feature)
    };
    match &query.term {
        AnyTerm::Linear(term) if feature.starts_with("refused") => {
            let next =
                |term: &_| shrink::proposals(term).find(|it| keeps(AnyTerm::Linear(it.clone())));
            AnyTerm::Linear(std::iter::successors(Some(term.clone()), next).last().unwrap())
        }
        AnyTerm::Linear(term) => {
            AnyTerm::Linear(shrink::shrink(term, |it| keeps(AnyTerm::Linear(it.clone()))))
        }
        AnyTerm::Pcf(typed) => {
            AnyTerm::Pcf(lrec::internal::pcf::shrink(typed, |it| keeps(AnyTerm::Pcf(it.clone()))))
        }
        AnyTerm::IllTypedPcf(_) => query.term.clone(),
    }
}
