//! Deciding `=` and `->*` between closed terms of a linear calculus.

use crate::claims::evidence::{Evidence, Fate};
use crate::claims::options::CheckOptions;
use crate::claims::reach::{Reach, reach};
use crate::claims::testing::decide::{Decider, Truth, argument_types};
use crate::equality::{EqualOptions, Verdict, compare};
use crate::render::graph::Graph;
use crate::term::Term;
use crate::typing::types::Type;

/// The terms of a reduction graph that is to be exhausted.
const GRAPH_TERMS: u64 = 100;

/// The nodes of an e-graph that compares the two sides of one instance.
const NODES: u64 = 1_500;

pub fn equal(sides: &[Term; 2], ty: &Type, decider: &Decider) -> Truth<Term> {
    let CheckOptions { relax, limits, .. } = decider.options;
    let mut fuel = decider.slow_fuel();
    // A number or a tuple of numbers is a normal form, and evaluation finds it soonest.
    if argument_types(ty).is_empty() {
        match decider.fates(sides) {
            Some([Fate::Value(left), Fate::Value(right)]) => {
                let is_same = left == right;
                let evidence = Evidence::Fates(vec![Fate::Value(left), Fate::Value(right)]);
                if is_same {
                    return Truth::Holds(evidence);
                } else if relax.keeps_variables() {
                    return Truth::Fails(evidence);
                }
            }
            Some(_) => {}
            // Reduction will not finish what evaluation could not, but the sides may soon meet.
            None => fuel /= 10,
        }
    }
    let options = EqualOptions::default().fuel(fuel).nodes(NODES).relax(relax).limits(limits);
    match compare(&sides[0], &sides[1], &options) {
        Ok(Verdict::Equal(chain)) => Truth::Holds(Evidence::Joined(chain)),
        Ok(_) => Truth::Unknown,
        Err(apart) => Truth::Fails(Evidence::Apart(apart)),
    }
}

pub fn reduces(sides: &[Term; 2], ty: &Type, decider: &Decider) -> Truth<Term> {
    let CheckOptions { relax, limits, .. } = decider.options;
    // By confluence, a term reduces to any normal form that it equals.
    if relax.keeps_variables() && relax.redexes(&sides[1]).next().is_none() {
        return equal(sides, ty, decider);
    }
    let is_in_no_reduction = || {
        Graph::explore(&sides[0], GRAPH_TERMS, relax, &limits).is_ok_and(|graph| {
            graph.cut.is_none() && graph.nodes.iter().all(|node| node.term != sides[1])
        })
    };
    match reach(sides, relax, decider.slow_fuel()) {
        Reach::By(walk) => Truth::Holds(Evidence::Reduced(walk)),
        // That the standard reductions are enough is proved for closed reduction only.
        Reach::Never if relax.is_empty() || is_in_no_reduction() => {
            Truth::Fails(Evidence::Unreachable)
        }
        Reach::Never | Reach::Unknown => match equal(sides, ty, decider) {
            fails @ Truth::Fails(_) => fails,
            Truth::Holds(_) | Truth::Unknown => Truth::Unknown,
        },
    }
}
