//! The checker. Every `proved` rests on this file, on `equation.rs`, on `names.rs`, and on the checkers
//! of chains and loops; and on nothing that searched for the proof.

use super::Justification;
use super::equation::{Equation, follows_from_equality};
use crate::claims::names::{contract, fill};
use crate::claims::options::CheckOptions;
use crate::divergence::{Loop, hole};
use crate::equality::check::Replay;
use crate::equality::identical::Identical;
use crate::equality::proof::{Move, Walk};
use crate::equality::{Chain, Direction};
use crate::eval::options::{Goal, Options};
use crate::relax::Relaxed;
use crate::syntax::claim::{Claim, Statement};
use crate::term::{Kind, Term};

/// The nodes of the terms that a proof's lines show. Past it, the lines only name their steps.
const MOST_SHOWN: u64 = 200_000;

/// Gives the lines of the proof, if `justification` proves the conclusion of `claim`.
pub fn check(
    claim: &Claim,
    justification: &Justification,
    known: &[Equation],
    options: &CheckOptions,
) -> Option<Vec<String>> {
    let mut checker = Checker { claim, options, lines: Vec::new(), shown: 0, depth: 0 };
    let accepted = match (&claim.conclusion, justification) {
        (Statement::Reduces([from, to]), Justification::Walk(walk)) if only_reduces(walk) => {
            checker.follow(from, walk, &[], options.relax)? == *to
        }
        (Statement::Halts(term), Justification::Walk(walk)) if only_reduces(walk) => {
            let end = checker.follow(term, walk, &[], Relaxed::NONE)?;
            matches!(end.kind(), Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..))
        }
        (Statement::Diverges(term), Justification::Loop(certificate)) => {
            let (pattern, by_name) = for_divergence(term, options);
            let found = Loop::checked(&pattern, certificate.clone(), &by_name)?;
            checker.lines.extend(found.to_string().lines().map(str::to_owned));
            true
        }
        _ if is_an_equation(claim, options.relax) => {
            checker.equation(&Equation::of(claim)?, justification, known)?
        }
        _ => false,
    };
    accepted.then_some(checker.lines)
}

/// Whether it is enough to show that the sides of the conclusion are equal under `relax`.
pub fn is_an_equation(claim: &Claim, relax: Relaxed) -> bool {
    matches!(claim.conclusion, Statement::Equal(_))
        || relax.is_empty() && follows_from_equality(claim)
}

/// `term` with a hole for each name, and the evaluation that `diverges` speaks of.
pub fn for_divergence(term: &Term, options: &CheckOptions) -> (Term, Options) {
    let by_name = Options::default().goal(Goal::Whnf).fuel(options.fuel).limits(options.limits);
    (fill(term, &|_| Some(hole())), by_name)
}

fn only_reduces(walk: &Walk) -> bool {
    !walk.iter().any(|next| matches!(next, Move::Expand(..) | Move::Assume(_)))
}

struct Checker<'a> {
    claim: &'a Claim,
    options: &'a CheckOptions,
    lines: Vec<String>,
    shown: u64,
    /// The inductions around the present line.
    depth: usize,
}

impl Checker<'_> {
    fn equation(
        &mut self,
        goal: &Equation,
        how: &Justification,
        known: &[Equation],
    ) -> Option<bool> {
        let CheckOptions { relax, limits, .. } = *self.options;
        match how {
            Justification::Walk(walk) => {
                Some(self.follow(&goal.sides[0], walk, known, relax)? == goal.sides[1])
            }
            Justification::Chain(proof) => {
                let chain =
                    Chain::checked(goal.sides.clone(), proof.clone(), relax, &limits).ok()?;
                self.show_chain(&goal.sides[0], &chain);
                Some(true)
            }
            Justification::Induction(n, cases) => {
                let [base, hypothesis, step] = goal.by_induction(n)?;
                let assumed = [known, &[hypothesis]].concat();
                Some(
                    self.case(format!("by induction on {n}; for 0:"), &base, &cases[0], known)?
                        && self.case(format!("and for S {n}:"), &step, &cases[1], &assumed)?,
                )
            }
            Justification::Loop(_) => None,
        }
    }

    fn case(
        &mut self,
        title: String,
        goal: &Equation,
        how: &Justification,
        known: &[Equation],
    ) -> Option<bool> {
        self.write(&title);
        self.depth += 1;
        let accepted = self.equation(goal, how, known);
        self.depth -= 1;
        accepted
    }

    /// The term that `walk` leads to.
    fn follow(
        &mut self,
        from: &Term,
        walk: &Walk,
        known: &[Equation],
        relax: Relaxed,
    ) -> Option<Term> {
        let (mut replay, mut identical) = (Replay::new(from), Identical::default());
        self.show("", || Some(from.clone()));
        for next in walk {
            let label = if let Move::Assume(term) = next {
                let before = replay.replace(term.clone());
                let cites =
                    |it: &&Equation| it.has_instance([&before, term], &self.claim.variables);
                format!("=  by {}:", known.iter().find(cites)?.name)
            } else {
                replay.make(next, &mut identical, |redex| contract(redex, relax))?;
                match next {
                    Move::Reduce(rule) => format!("-> {rule}"),
                    Move::Expand(rule, _) => format!("<- {rule}"),
                    _ => continue,
                }
            };
            self.show(&label, || replay.term());
        }
        replay.term()
    }

    fn show_chain(&mut self, from: &Term, chain: &Chain) {
        let mut limits = self.options.limits;
        limits.output = MOST_SHOWN;
        let Ok(links) = chain.links(&limits) else {
            return self.write(&format!("by {} steps, too many to show", chain.steps()));
        };
        self.show("", || Some(from.clone()));
        for link in links {
            let arrow = if link.direction == Direction::Reduce { "->" } else { "<-" };
            self.show(&format!("{arrow} {}", link.rule), || Some(link.term));
        }
    }

    fn show(&mut self, label: &str, term: impl FnOnce() -> Option<Term>) {
        let term = (self.shown <= MOST_SHOWN).then(term).flatten();
        self.shown = self.shown.saturating_add(term.as_ref().map_or(0, Term::size));
        match term.filter(|_| self.shown <= MOST_SHOWN) {
            Some(term) => self.write(&format!("{label:8} {term}")),
            None => self.write(&format!("{label:8} ...")),
        }
    }

    fn write(&mut self, line: &str) {
        self.lines.push("  ".repeat(self.depth) + line);
    }
}
