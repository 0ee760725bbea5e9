//! Testing the properties that the side conditions are there to protect.

use super::counterexample::{Counterexample, Replay};
use super::options::CheckOptions;
use super::testing::cases::{self, Case, Ending, Key};
use super::verdict::{Checked, Counts};
use crate::base::limits::Limits;
use crate::base::named::named_enum;
use crate::base::random::Rng;
use crate::base::shell::shell_word;
use crate::generate::Generator;
use crate::generate::shrink::shrink;
use crate::normalize::{NormalizeOptions, normalize};
use crate::query::reader::Reader;
use crate::render::graph::Graph;
use crate::term::Term;
use crate::typing::linearity;

/// A case is a random term, and the terms that it passes in this many random steps.
const STEPS: usize = 6;

/// The steps of a term that are examined.
const MOST_REDUCTS: usize = 12;

/// The terms of each graph in which a common reduct is looked for.
const GRAPH_TERMS: u64 = 40;

named_enum! {
    /// A claim about every closed, typed term.
    pub enum Property: "property" {
        /// Its reducts are linear.
        Linearity = "linearity",
        /// Its reducts have its type.
        SubjectReduction = "subject_reduction",
        /// Its reducts have a common reduct.
        Confluence = "confluence",
    }
}

/// The reducts that show a property to be false of a term, and how.
type Breach = (Vec<Term>, String);

impl Property {
    /// Tests the property on random terms.
    pub fn check(self, options: &CheckOptions) -> Checked {
        let case = |index| {
            let terms: Vec<Term> = terms(index, options).collect();
            let endings = terms.iter().map(|it| self.test(it, options).unwrap_or(Ending::Failed));
            let ending = endings.max().unwrap_or(Ending::Undecided);
            Case { instance: Key::of(terms.first()), ending, drawn: None }
        };
        let tested = match cases::run(options.cases, options, || case) {
            Ok(tally) => Ok(tally.counts),
            Err(index) => self.counterexample(index, options).map_or(Ok(Counts::default()), Err),
        };
        Checked::new(self.name(), tested)
    }

    fn counterexample(self, index: u64, options: &CheckOptions) -> Option<Counterexample> {
        let fails = |term: &Term| self.test(term, options).is_err();
        let term = shrink(&terms(index, options).find(fails)?, fails);
        let (reducts, reason) = self.test(&term, options).err()?;
        Some(Counterexample {
            command: format!("{} -e {}", options.command("graph"), shell_word(&term.to_string())),
            values: vec![("term".to_owned(), term.to_string())],
            folded: vec![term.to_string()],
            replay: Replay::Confirmed,
            arguments: Vec::new(),
            results: reducts.iter().map(Term::to_string).collect(),
            reason,
        })
    }

    fn test(self, term: &Term, options: &CheckOptions) -> Result<Ending, Breach> {
        let reader = Reader::new(options.calculus);
        let steps: Vec<_> = options.relax.reducts(term).take(MOST_REDUCTS).collect();
        let fault = |reduct: &Term| match self {
            Property::Linearity => {
                linearity::check(reduct).err().map(|it| it.error.message().into())
            }
            _ => match (reader.typing(term).ok()?.ty, reader.typing(reduct)) {
                (ty, Ok(typing)) if typing.ty.generalises(&ty) => None,
                (ty, Ok(typing)) => Some(format!("the type `{ty}` has become `{}`", typing.ty)),
                (_, Err(error)) => Some(format!("there is no type: {}", error.message())),
            },
        };
        match (self, &steps[..]) {
            (Property::Confluence, [(_, outermost), .., (_, innermost)]) => {
                join([outermost, innermost], options)
            }
            (Property::Confluence, _) => Ok(Ending::Held),
            (Property::Linearity | Property::SubjectReduction, _) => {
                let breach = steps.iter().find_map(|(rule, reduct)| {
                    Some((vec![reduct.clone()], format!("after {rule}, {}", fault(reduct)?)))
                });
                breach.map_or(Ok(Ending::Held), Err)
            }
        }
    }
}

/// The closed, typed terms of case `index`. Early cases are small.
fn terms(index: u64, options: &CheckOptions) -> impl Iterator<Item = Term> {
    let mut rng = Rng::for_case(options.seed, index);
    let generator = Generator::new(options.calculus).size(2 + index.min(160) as usize / 10);
    // Side conditions show only under a binder.
    let first =
        if rng.chance(80) { generator.function(&mut rng) } else { generator.term(&mut rng) };
    let step = move |term: &Term| {
        let reducts: Vec<_> = options.relax.reducts(term).take(MOST_REDUCTS).collect();
        reducts.get(rng.below(reducts.len())).map(|(_, reduct)| reduct.clone())
    };
    let is_typed = |term: &Term| Reader::new(options.calculus).check(term).is_ok();
    std::iter::successors(Some(first), step).take(STEPS).take_while(is_typed)
}

/// Looks for a common reduct. There is none if the two have different normal forms, or graphs that
/// are whole and apart.
fn join(reducts: [&Term; 2], options: &CheckOptions) -> Result<Ending, Breach> {
    let limits = Limits { output: 100_000, work: 1_000_000, ..options.limits };
    let normalising = NormalizeOptions::default().fuel(200).relax(options.relax).limits(limits);
    let apart = |ends: [&Term; 2], how: &str| Err((ends.map(Term::clone).into(), how.to_owned()));
    if let Ok(left) = normalize(reducts[0], &normalising).result
        && let Ok(right) = normalize(reducts[1], &normalising).result
    {
        return if left == right {
            Ok(Ending::Held)
        } else {
            apart([&left, &right], "it has two normal forms")
        };
    }
    let explore = |term| Graph::explore(term, GRAPH_TERMS, options.relax, &limits);
    let [Ok(left), Ok(right)] = reducts.map(explore) else { return Ok(Ending::Undecided) };
    if left.nodes.iter().any(|node| right.nodes.iter().any(|other| node.term == other.term)) {
        Ok(Ending::Held)
    } else if left.cut.is_none() && right.cut.is_none() {
        apart(reducts, "it reduces to two terms that have no common reduct")
    } else {
        Ok(Ending::Undecided)
    }
}
