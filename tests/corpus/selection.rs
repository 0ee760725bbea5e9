//! Choosing generated cases: for each feature, the first case that has it, shrunk while it keeps it.

use std::collections::{BTreeSet, HashSet};

use lrec::internal::Case;
use lrec::internal::Dealer;
use lrec::internal::Program;
use lrec::internal::Settings;
use lrec::internal::shrink;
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
    for request in (0..DRAWN).map(|index| dealer.request(index)) {
        let request = request.with_fuel(request.fuel.min(FUEL));
        let program = Program::spelt(calculus, &request.term, &request.tokens, &limits).unwrap();
        for feature in features::of(&request, &program) {
            if !covered.insert(feature.clone()) {
                continue;
            }
            let smallest = request.clone().about(&minimised(&request, &program, &feature));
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

fn minimised(request: &Request, program: &Program, feature: &str) -> Program {
    let keeps = |smaller: Program| {
        features::of(&request.clone().about(&smaller), &smaller).contains(feature)
    };
    match program {
        Program::Linear(term) if feature.starts_with("refused") => {
            let next =
                |term: &_| shrink::proposals(term).find(|it| keeps(Program::Linear(it.clone())));
            Program::Linear(std::iter::successors(Some(term.clone()), next).last().unwrap())
        }
        Program::Linear(term) => {
            Program::Linear(shrink::shrink(term, |it| keeps(Program::Linear(it.clone()))))
        }
        Program::Pcf(typed) => {
            Program::Pcf(lrec::internal::pcf::shrink(typed, |it| keeps(Program::Pcf(it.clone()))))
        }
        Program::IllTypedPcf(_) => program.clone(),
    }
}
