//! The side conditions of the rules (`spec/reduction.md`), for all code outside the evaluators.
//! Each evaluator has its own copy, and the proof checkers use the rewriter's.

use crate::eval::outcome::Rule;
use crate::term::Term;

/// A part of a redex that its rule needs closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClosedPart {
    /// What the spec's rule calls it.
    pub name: &'static str,
    /// Its position in the redex.
    pub path: &'static [u8],
}

/// The parts that must all be closed for `rule` to apply.
pub fn side_condition(rule: Rule) -> &'static [ClosedPart] {
    const fn part(name: &'static str, path: &'static [u8]) -> ClosedPart {
        ClosedPart { name, path }
    }
    match rule {
        // (\x. t) v
        Rule::Beta => const { &[part("v", &[1])] },
        // let <x, y> = <t, u> in v
        Rule::Let => const { &[part("t", &[0, 0]), part("u", &[0, 1])] },
        // rec <0, t'> u v w
        Rule::Rec0 => const { &[part("t'", &[0, 1]), part("v", &[2]), part("w", &[3])] },
        // rec <S t, t'> u v w
        Rule::RecS => const { &[part("v", &[2]), part("w", &[3])] },
        // iter 0 u v, and iter (S t) u v
        Rule::Iter0 | Rule::IterS => const { &[part("v", &[2])] },
        // min 0 u f
        Rule::Min0 => const { &[part("f", &[2])] },
        // min (S t) u f, where `t` is closed just when `S t` is
        Rule::MinS => const { &[part("t", &[0]), part("u", &[1]), part("f", &[2])] },
    }
}

impl ClosedPart {
    /// This part of `redex`, which must have the shape that the part's rule asks for.
    pub fn of(self, redex: &Term) -> &Term {
        redex.at(self.path).expect("the term has the shape of the rule's left side")
    }
}
