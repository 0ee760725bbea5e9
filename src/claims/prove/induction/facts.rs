//! What is known in one case of a proof, kept as rules that rewrite one another no further.

use std::rc::Rc;

use super::Prover;
use super::instances::General;
use crate::base::hash::HashSet;
use crate::claims::prove::algebra::expr::Expr;
use crate::claims::prove::algebra::theorem::{Conjecture, Rule, Sides, Theorem, formula};
use crate::claims::prove::build::{by_walk, have, replace, reversed, rewrite};
use crate::claims::prove::parts::Part;
use crate::claims::prove::proof::{Citation, Derivation, Fact, Label};

pub struct Case {
    /// Each fixed variable, and how many splits of a variable have led to it.
    pub variables: Vec<(Expr, usize)>,
    pub facts: Vec<Rule>,
    pub generals: Vec<General>,
    /// The tests of the guarded calls with which the proof began.
    pub guards: Vec<Expr>,
    /// If the goal is that its first side is a number, the hypothesis that smaller calls are.
    pub descent: Option<Rc<Theorem>>,
    /// The splits that have led to this case.
    pub splits: usize,
    /// Whether it is being settled by comparing numbers.
    pub is_comparing: bool,
    /// The equations that have been derived since it began, each under its label.
    pub derived: Vec<(Label, Sides, Derivation)>,
    /// A derivation of any goal, if the facts contradict one another.
    pub absurd: Option<Derivation>,
}

impl Case {
    /// A case that knows nothing yet. If it is the step of an induction on `n`, that counts as a split.
    pub fn new(variables: &[Expr], n: Option<&Expr>, generals: Vec<General>) -> Self {
        let variables =
            variables.iter().map(|it| (it.clone(), usize::from(Some(it) == n))).collect();
        Self {
            variables,
            facts: Vec::new(),
            generals,
            guards: Vec::new(),
            descent: None,
            splits: 0,
            is_comparing: false,
            derived: Vec::new(),
            absurd: None,
        }
    }

    /// A case inside this one.
    pub fn branch(&self) -> Self {
        let (variables, facts, generals) =
            (self.variables.clone(), self.facts.clone(), self.generals.clone());
        Self {
            variables,
            facts,
            generals,
            guards: self.guards.clone(),
            descent: self.descent.clone(),
            splits: self.splits,
            is_comparing: self.is_comparing,
            derived: Vec::new(),
            absurd: None,
        }
    }

    /// Puts before `derivation` those of the derived equations that it needs.
    pub fn close(self, mut derivation: Derivation) -> Derivation {
        let mut used = HashSet::default();
        let note = |used: &mut HashSet<Label>, derivation: &Derivation| {
            derivation.visit(&mut |part| {
                if let Part::Citation(Citation { fact: Fact::Hypothesis(label), .. }) = part {
                    used.insert(*label);
                }
            });
        };
        note(&mut used, &derivation);
        for (label, sides, proof) in self.derived.into_iter().rev() {
            if used.contains(&label) {
                note(&mut used, &proof);
                derivation = have(label, formula(&sides), proof, derivation);
            }
        }
        derivation
    }
}

impl Prover {
    /// Gives a label to `sides`, which `proof` derives, unless it has one.
    pub(super) fn record(&self, case: &mut Case, sides: Sides, proof: Derivation) -> Rc<Theorem> {
        let fact = match proof {
            Derivation::Cite(Citation { fact: fact @ Fact::Hypothesis(_), values, premises })
                if values.is_empty() && premises.is_empty() =>
            {
                fact
            }
            proof => {
                let label = self.algebra.label();
                case.derived.push((label, sides.clone(), proof));
                Fact::Hypothesis(label)
            }
        };
        Rc::new(Theorem { fact, variables: Vec::new(), statement: Conjecture::plain(sides) })
    }

    /// The simplest equation that says what `sides` does, and its derivation from `proof`.
    pub(super) fn reduced(
        &self,
        facts: &[Rule],
        sides: &Sides,
        proof: Derivation,
    ) -> Option<(Sides, Derivation)> {
        let (mut sides, walks) = self.algebra.simplify(sides, facts)?;
        let mut proof = rewrite(walks.map(reversed), proof);
        while let [Some(left), Some(right)] = sides.each_ref().map(|it| it.predecessor().cloned()) {
            proof = Derivation::Inject(sides.each_ref().map(Expr::term), Box::new(proof));
            sides = [left, right];
        }
        if let Some(cancellation) = self.cancellation.as_ref().filter(|_| sides[0] != sides[1])
            && let Some((sums, walks)) = self.algebra.common_part(&sides)
            && sums.iter().all(|it| self.algebra.is_total(it))
        {
            let rests = sums.each_ref().map(|it| it.arguments()[1].clone());
            let instance = Conjecture { premises: vec![sums], sides: rests.clone() };
            let cited =
                cancellation.applied_to(&instance, vec![rewrite(walks.map(reversed), proof)])?;
            self.algebra.spend(20)?;
            return self.reduced(facts, &rests, Derivation::Cite(cited));
        }
        Some((sides, proof))
    }

    /// Adds `sides`, which `proof` derives, to the facts of `case`.
    pub(super) fn assume(&self, case: &mut Case, sides: Sides, proof: Derivation) -> Option<()> {
        let mut pending = vec![(sides, proof)];
        while let Some((sides, proof)) = pending.pop().filter(|_| case.absurd.is_none()) {
            let (sides, proof) = self.reduced(&case.facts, &sides, proof)?;
            self.algebra.spend(5)?;
            if sides[0] == sides[1] {
                continue;
            }
            let theorem = self.record(case, sides.clone(), proof);
            if sides.iter().all(Expr::is_constructor) {
                let (below, proof) = match sides[1].predecessor() {
                    Some(below) => (below, theorem.cited()),
                    None => {
                        let turned = replace(theorem.citation(&[], Vec::new()), true);
                        (sides[0].predecessor()?, by_walk(vec![turned]))
                    }
                };
                case.absurd = Some(Derivation::Absurd(below.term(), Box::new(proof)));
                break;
            }
            let rule = Rule { theorem, backwards: self.is_backwards(&sides), is_ordered: false };
            let is_stale =
                |it: &mut Rule| it.from().contains(rule.from()) || it.to().contains(rule.from());
            let stale = case.facts.extract_if(.., is_stale);
            pending
                .extend(stale.map(|it| (it.theorem.statement.sides.clone(), it.theorem.cited())));
            case.facts.push(rule);
        }
        Some(())
    }

    /// Whether a fact is best used from right to left: to get rid of a variable, to show a
    /// constructor, or else to make an expression smaller.
    fn is_backwards(&self, [left, right]: &Sides) -> bool {
        let merit = |from: &Expr, to: &Expr| match from.is_variable() {
            _ if to.contains(from) || from.is_numeral() => 0,
            _ if self.algebra.is_total(from) && !self.algebra.is_total(to) => 1,
            true => 4,
            false if to.is_constructor() => 3,
            false => 2,
        };
        merit(left, right)
            .cmp(&merit(right, left))
            .then_with(|| self.algebra.compare(left, right))
            .is_lt()
    }
}
