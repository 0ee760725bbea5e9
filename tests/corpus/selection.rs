//! Choosing generated cases. Users refer to cases by name, so none is ever changed or removed.

use std::collections::{BTreeSet, HashSet};

use lrec::internal::{AnyTerm, Case, Dealer, EvenChoices, Query, Settings};
use lrec::internal::{shrink, steps_in_any_order};
use lrec::{Calculus, Generator, Goal, Implementation, Limits, Op, Reference, Request};
use lrec::{Rng, Rule, Status, Strategy, Tokens};

use super::features;

const DRAWN: u64 = 20_000;

/// Small, so that even a model in PLT Redex gets through the divergent cases.
const FUEL: u64 = 40;

/// How many cases there are of each sort that is kept as it was drawn.
const WHOLE_RUNS: usize = 700;
const NEAR_MISSES: usize = 120;
const BARE_RULES: usize = 16;
const NORMAL_FORMS: usize = 40;

const LARGE_FUEL: u64 = 1_200;

pub struct Selector {
    cases: Vec<Case>,
    names: BTreeSet<String>,
    asked: HashSet<(Vec<&'static str>, Tokens)>,
}

impl Selector {
    pub fn new(cases: Vec<Case>) -> Self {
        let names = cases.iter().map(|case| case.name.clone()).collect();
        let asked =
            cases.iter().map(|it| (it.request.traits(), it.request.tokens.clone())).collect();
        Self { cases, names, asked }
    }

    pub fn generated(&self, calculus: Calculus) -> Vec<Case> {
        let is_generated = |case: &&Case| case.tags.iter().any(|tag| tag == "generated");
        let chosen =
            self.cases.iter().filter(is_generated).filter(|it| it.request.calculus == calculus);
        let mut chosen: Vec<Case> = chosen.cloned().collect();
        chosen.sort_by(|a, b| a.name.cmp(&b.name));
        chosen
    }

    /// For each feature with no case, the first that has it, shrunk while it keeps it.
    pub fn add_features(&mut self, calculus: Calculus) {
        let mut tried = HashSet::new();
        for query in queries(&Settings { fuel: FUEL, size: 12, ..Settings::new(calculus, 1) }) {
            for feature in features::of(&Request::from(&query), &query.term) {
                let name = format!("{calculus}-{feature}");
                if !self.names.contains(&name) && tried.insert(feature.clone()) {
                    let smallest = Request::from(&query.about(minimised(&query, &feature)));
                    let rules = Rule::ALL.iter().map(|rule| rule.name());
                    self.add(name, rules.filter(|rule| feature.contains(rule)).collect(), smallest);
                }
            }
        }
    }

    /// Whole runs of L-rec by name. Shrinking for a feature leaves values too plain to tell much.
    pub fn add_by_name(&mut self) {
        let (strategy, ops) = (Some(Strategy::Cbn), vec![Op::Eval]);
        let settings = Settings { size: 10, strategy, ops, ..Settings::new(Calculus::Lrec, 2) };
        let runs = queries(&settings).filter_map(|query| {
            let request = Request::from(&query);
            let rules = features::rules_of_telling_run(&request, &query.term)?;
            Some((rules, request))
        });
        self.add_numbered("lrec-eval-cbn-run", WHOLE_RUNS, runs);
    }

    /// Whole runs to a normal form, since those too tell more than their shrunk features.
    pub fn add_normal_forms(&mut self, calculus: Calculus) {
        let settings =
            Settings { size: 12, ops: vec![Op::Normalize], ..Settings::new(calculus, 2) };
        let runs = queries(&settings).filter_map(|query| {
            let AnyTerm::Linear(term) = &query.term else { return None };
            let steps = steps_in_any_order(term, query.fuel, query.relax, &Limits::DEFAULT)?;
            (steps >= 4 && term.size() <= 45).then(|| (vec![], Request::from(&query)))
        });
        self.add_numbered(&format!("{calculus}-normalize-run"), NORMAL_FORMS, runs);
    }

    /// Programs of the kind that a dialect gets, which are long and yet end soon by name and by value.
    pub fn add_large(&mut self, calculus: Calculus, count: usize) {
        let (strategy, goal, ops) = (Some(Strategy::Cbn), Some(Goal::Deep), vec![Op::Eval]);
        let mut settings = Settings { strategy, goal, ops, ..Settings::new(calculus, 3) };
        (settings.selection.ty, settings.selection.terminating) = (Some("Nat".to_owned()), true);
        let requests = queries(&settings).filter_map(|query| {
            let request = Request::from(&query).with_fuel(LARGE_FUEL);
            let ends = |strategy| {
                let mut request = request.clone();
                request.strategy = strategy;
                Reference::default().answer(&request).status == Status::Value
            };
            let is_long = (150..=600).contains(&request.tokens.0.len());
            let is_fair = is_long && ends(Strategy::Cbn) && ends(Strategy::Cbv);
            is_fair.then(|| (vec!["large", "heavy"], request))
        });
        self.add_numbered(&format!("{calculus}-large"), count, requests);
    }

    /// The near misses and the bare rules, at their plainest.
    pub fn add_typing(&mut self, calculus: Calculus) {
        let generator = Generator::new(calculus).size(0);
        let sorts = [
            ("near-miss", NEAR_MISSES, Generator::near_miss_by as fn(&_, _, &mut _) -> _),
            ("bare-rule", BARE_RULES, Generator::bare_rule),
        ];
        for (sort, count, draw) in sorts {
            let requests = (0..DRAWN).map(|index| {
                let term =
                    draw(&generator, EvenChoices::for_case(1, index), &mut Rng::for_case(1, index));
                let mut request = Request::new(Op::Type, calculus);
                (request.term, request.tokens) = (term.to_string(), term.tokens());
                (vec![sort], request)
            });
            self.add_numbered(&format!("{calculus}-{sort}"), count, requests);
        }
    }

    /// Fills the places from `stem-001` to `count` that are still empty.
    fn add_numbered(
        &mut self,
        stem: &str,
        count: usize,
        mut offers: impl Iterator<Item = (Vec<&'static str>, Request)>,
    ) {
        for name in (1..=count).map(|number| format!("{stem}-{number:03}")) {
            while !self.names.contains(&name) {
                let (tags, request) = offers.next().expect("enough is drawn");
                self.add(name.clone(), tags, request);
            }
        }
    }

    /// Adds a case, unless another asks the same.
    fn add(&mut self, name: String, tags: Vec<&str>, request: Request) {
        if self.asked.insert((request.traits(), request.tokens.clone())) {
            let (tags, op) = ([vec!["generated"], tags].concat(), request.op);
            let mut case = Case::new(&name, &tags, request, &Limits::DEFAULT).unwrap();
            case.expected.steps.take_if(|_| op != Op::Eval);
            self.cases.push(case);
            self.names.insert(name);
        }
    }
}

fn queries(settings: &Settings) -> impl Iterator<Item = Query> {
    let mut dealer = Dealer::new(settings, &Limits::DEFAULT);
    (0..DRAWN).map(move |index| {
        let query = dealer.case(index).query;
        query.with_fuel(query.fuel.min(FUEL))
    })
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
