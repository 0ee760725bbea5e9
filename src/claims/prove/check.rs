//! The checker: one match arm for each rule of `proof.rs`. Every `proved` rests on this file, on
//! `law.rs`, on the head steps of terms with names, and on the checkers of chains and loops; and on
//! nothing that searched for the proof.

use std::collections::HashSet;
use std::rc::Rc;

use super::law::{all_names, is_always_normal, is_numeral, is_value, iterates, needed};
use super::proof::{
    Argument, Citation, Derivation, Fact, Formula, Label, Law, Lemma, Range, Step, Variable, Walk,
};
use crate::base::stack::grow;
use crate::claims::names::fill;
use crate::claims::options::CheckOptions;
use crate::claims::reach::head_step;
use crate::divergence::{Loop, hole};
use crate::equality::Chain;
use crate::equality::check::Replay;
use crate::equality::identical::Identical;
use crate::equality::proof::Move;
use crate::eval::options::{Goal, Options};
use crate::relax::Relaxed;
use crate::term::{Kind, Name, Term};
use crate::typing::types::{Shape, Type};

/// If the argument of `lemma` proves its law, gives the lemmas that it takes for granted.
pub fn check(lemma: &Lemma, options: &CheckOptions) -> Option<Vec<Rc<Lemma>>> {
    let mut context = Context {
        options,
        totals: &lemma.totals,
        fixed: Vec::new(),
        hypotheses: Vec::new(),
        granted: lemma.totals.clone(),
    };
    require(context.may_state(&lemma.law))?;
    context.prove(&lemma.law, &lemma.argument)?;
    Some(context.granted)
}

/// `term` with a hole for each name, and the evaluation that `diverges` speaks of.
pub fn for_divergence(term: &Term, options: &CheckOptions) -> (Term, Options) {
    let by_name = Options::default().goal(Goal::Whnf).fuel(options.fuel).limits(options.limits);
    (fill(term, &|_| Some(hole())), by_name)
}

/// The term after exactly `count` head steps.
pub fn head_steps(term: &Term, count: u64, relax: Relaxed) -> Option<Term> {
    (0..count).try_fold(term.clone(), |term, _| head_step(&term, relax, &mut Vec::new()))
}

/// Takes `step`. The caller says which equation a citation gives.
pub fn take(
    step: &Step,
    replay: &mut Replay,
    relax: Relaxed,
    cite: impl FnOnce(&Citation) -> Option<[Term; 2]>,
) -> Option<()> {
    let mut identical = Identical::default();
    let mut go = |replay: &mut Replay, next| replay.make(&next, &mut identical, |_| None);
    let here = replay.here();
    let next = match step {
        Step::Down(_) if matches!(here.kind(), Kind::Succ(..)) => return None,
        Step::Down(child) => return go(replay, Move::Down(*child)),
        Step::Peel(count) => return go(replay, Move::Peel(*count)),
        Step::Up => return go(replay, Move::Up),
        Step::Reduce(count) => head_steps(here, *count, relax)?,
        Step::Expand(term, count) => {
            identical.test(&head_steps(term, *count, relax)?, here).then(|| term.clone())?
        }
        Step::Replace { citation, backwards } => {
            let [left, right] = cite(citation)?;
            let (from, to) = if *backwards { (right, left) } else { (left, right) };
            identical.test(&from, here).then_some(to)?
        }
    };
    replay.replace(next);
    Some(())
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

fn only_reduces(walk: &Walk) -> bool {
    !walk.iter().any(|step| matches!(step, Step::Expand(..) | Step::Replace { .. }))
}

struct Context<'a> {
    options: &'a CheckOptions,
    totals: &'a [Rc<Lemma>],
    fixed: Vec<Variable>,
    hypotheses: Vec<(Label, Law)>,
    granted: Vec<Rc<Lemma>>,
}

impl Context<'_> {
    fn prove(&mut self, law: &Law, argument: &Argument) -> Option<()> {
        match argument {
            Argument::Direct(labels, derivation) => {
                require(labels.len() == law.premises.len())?;
                let premises = law.premises.iter().map(|it| Law::plain(&[], it.clone()));
                let premises = labels.iter().copied().zip(premises);
                self.with(&law.variables, premises, |it| it.derive(&law.conclusion, derivation))
            }
            Argument::Induction { variable: n, hypotheses, cases } => {
                let (last, first) = cases.split_last()?;
                require(!first.is_empty() && first.len() == hypotheses.len())?;
                require(is_numeral(n, &law.variables))?;
                for (value, case) in (0..).zip(first) {
                    self.prove(&law.at(n, Term::numeral(value)), case)?;
                }
                let below = hypotheses.iter().zip(0..).map(|(label, i)| (*label, law.above(n, i)));
                let fixed = Variable { name: n.clone(), range: Range::Numerals };
                self.with(&[fixed], below, |it| it.prove(&law.above(n, first.len()), last))
            }
        }
    }

    fn derive(&mut self, goal: &Formula, derivation: &Derivation) -> Option<()> {
        require(self.options.relax.is_empty() || self.survives_relaxing(goal, derivation))?;
        grow(|| self.apply_rule(goal, derivation))
    }

    fn apply_rule(&mut self, goal: &Formula, derivation: &Derivation) -> Option<()> {
        use Formula::{Alike, Diverges, Equal, Halts, Number, Reduces};
        match (derivation, goal) {
            (Derivation::Evident, Equal([t, u]) | Reduces([t, u]) | Alike(_, [t, u])) => {
                require(Identical::default().test(t, u))
            }
            (Derivation::Evident, Number(t)) => require(self.is_total(t, 0)),
            (Derivation::Evident, Halts(t)) => require(is_value(t) || self.is_total(t, 0)),
            (Derivation::Cite(citation), _) => require(self.cite(citation)? == *goal),
            (Derivation::Rewrite(walks, rest), _) => {
                require(walks.len() == goal.terms().len())?;
                if let Reduces(_) = goal {
                    require(only_reduces(&walks[0]) && walks[1].is_empty())?;
                }
                // Evaluation keeps its side conditions, whatever is relaxed.
                let evaluates = matches!(goal, Alike(..) | Halts(_) | Diverges(_));
                let relax = if evaluates { Relaxed::NONE } else { self.options.relax };
                let ends = goal.terms().iter().zip(walks).map(|(t, it)| self.follow(t, it, relax));
                let mut ends = ends.collect::<Option<Vec<_>>>()?;
                self.derive(&goal.map(|_| ends.remove(0)), rest)
            }
            (Derivation::Have { label, law, argument, rest }, _) => {
                require(self.may_state(law))?;
                self.prove(law, argument)?;
                self.with(&[], [(*label, law.clone())], |it| it.derive(goal, rest))
            }
            (Derivation::Cases { number, predecessor, label, cases }, _) => {
                require(self.is_total(number, 0) && !self.is_fixed(predecessor))?;
                let is = |value| [(*label, Law::plain(&[], Equal([number.clone(), value])))];
                self.with(&[], is(Term::zero()), |it| it.derive(goal, &cases[0]))?;
                let successor = Term::succ(Term::free(predecessor.clone()));
                let fixed = Variable { name: predecessor.clone(), range: Range::Numerals };
                self.with(&[fixed], is(successor), |it| it.derive(goal, &cases[1]))
            }
            (Derivation::Absurd(t, rest), _) => {
                require(self.may_write(t))?;
                self.derive(&Equal([Term::zero(), Term::succ(t.clone())]), rest)
            }
            (Derivation::Inject(wholes @ [left, right], rest), Equal([a, b])) => {
                let has_them = match (left.kind(), right.kind()) {
                    (Kind::Pair(l, _), Kind::Pair(r, _)) if (l, r) == (a, b) => true,
                    (Kind::Pair(_, l), Kind::Pair(_, r)) => (l, r) == (a, b),
                    _ => *wholes == [a, b].map(|part| Term::succ(part.clone())),
                };
                require(has_them && self.may_write(left) && self.may_write(right))?;
                self.derive(&Equal(wholes.clone()), rest)
            }
            (Derivation::Equality(rest), Alike(_, sides)) => {
                self.derive(&Equal(sides.clone()), rest)
            }
            (Derivation::Equality(rest), Reduces(sides)) => {
                require(is_always_normal(&sides[1], &self.fixed))?;
                self.derive(&Equal(sides.clone()), rest)
            }
            (Derivation::Apply(x, rest), Alike(ty, sides)) => {
                let Shape::Lolli(_, range) = ty.shape() else { return None };
                require(!self.is_fixed(x))?;
                let applied = sides.clone().map(|side| Term::app(side, Term::free(x.clone())));
                let fixed = Variable { name: x.clone(), range: Range::Terms };
                self.with(&[fixed], [], |it| it.derive(&Alike(range.clone(), applied), rest))
            }
            (Derivation::Components(parts), Alike(ty, [t, u])) => {
                let Shape::Tensor(first, second) = ty.shape() else { return None };
                let (Kind::Pair(a, b), Kind::Pair(c, d)) = (t.kind(), u.kind()) else {
                    return None;
                };
                self.derive(&Alike(first.clone(), [a.clone(), c.clone()]), &parts[0])?;
                self.derive(&Alike(second.clone(), [b.clone(), d.clone()]), &parts[1])
            }
            (Derivation::Iterates, Number(t)) => require(iterates(t, &self.fixed)),
            (Derivation::Loop(certificate), Diverges(t)) => {
                let (pattern, by_name) = for_divergence(t, self.options);
                Loop::checked(&pattern, certificate.clone(), &by_name).map(drop)
            }
            (Derivation::Needs(rest), Diverges(t)) => {
                self.derive(&Diverges(needed(t)?.clone()), rest)
            }
            (Derivation::Chain(proof), Equal(sides)) => {
                let CheckOptions { relax, limits, .. } = self.options;
                require(sides.iter().all(Term::is_closed))?;
                Chain::checked(sides.clone(), proof.clone(), *relax, limits).ok().map(drop)
            }
            _ => None,
        }
    }

    /// Relaxed rules change what `=` means, but not evaluation, and most of them lose confluence.
    fn survives_relaxing(&self, goal: &Formula, derivation: &Derivation) -> bool {
        match (goal, derivation) {
            (_, Derivation::Equality(_)) => false,
            (Formula::Equal(_), Derivation::Absurd(..) | Derivation::Inject(..)) => {
                self.options.relax.keeps_variables()
            }
            (_, Derivation::Absurd(..)) => false,
            (Formula::Equal(_) | Formula::Number(_), _) => true,
            (Formula::Halts(t), Derivation::Evident) => is_value(t),
            (_, Derivation::Rewrite(walks, _)) => walks.iter().all(only_reduces),
            (_, rule) => matches!(rule, Derivation::Evident | Derivation::Loop(_)),
        }
    }

    fn cite(&mut self, Citation { fact, values, premises }: &Citation) -> Option<Formula> {
        self.granted.extend(if let Fact::Lemma(lemma) = fact { Some(lemma.clone()) } else { None });
        let law = match fact {
            Fact::Lemma(lemma) => &lemma.law,
            Fact::Hypothesis(label) => &self.hypotheses.iter().rfind(|it| it.0 == *label)?.1,
        };
        let fits = |(variable, value): (&Variable, &Term)| {
            self.may_write(value) && (variable.range == Range::Terms || self.is_total(value, 0))
        };
        require(values.len() == law.variables.len() && premises.len() == law.premises.len())?;
        require(law.variables.iter().zip(values).all(fits))?;
        let is_equation = |it: &Formula| matches!(it, Formula::Equal(_) | Formula::Reduces(_));
        let is_of_equality = |it: &Formula| is_equation(it) || matches!(it, Formula::Number(_));
        require(self.options.relax.is_empty() || law.formulas().all(is_of_equality))?;
        let instance = law.instance(values);
        for (premise, derivation) in instance.premises.iter().zip(premises) {
            self.derive(premise, derivation)?;
        }
        Some(match instance.conclusion {
            Formula::Reduces(sides) => Formula::Equal(sides),
            Formula::Alike(ty, sides)
                if ty == Type::nat() && sides.iter().any(|side| self.is_total(side, 0)) =>
            {
                Formula::Equal(sides)
            }
            conclusion => conclusion,
        })
    }

    /// The term where `walk` ends.
    fn follow(&mut self, from: &Term, walk: &Walk, relax: Relaxed) -> Option<Term> {
        let mut replay = Replay::new(from);
        for step in walk {
            if let Step::Expand(term, _) = step {
                require(all_names(term, &|name| self.is_fixed(name)))?;
            }
            take(step, &mut replay, relax, |citation| match self.cite(citation)? {
                Formula::Equal(sides) => Some(sides),
                _ => None,
            })?;
        }
        let downs = walk.iter().filter(|it| matches!(it, Step::Down(_) | Step::Peel(_))).count();
        require(downs == walk.iter().filter(|it| matches!(it, Step::Up)).count())?;
        replay.term()
    }

    /// Whether `term`, applied to any `count` numbers, is evidently a number.
    fn is_total(&self, term: &Term, count: usize) -> bool {
        let by_parts = match term.kind() {
            Kind::Zero => count == 0,
            Kind::Free(name) => count == 0 && is_numeral(name, &self.fixed),
            Kind::Succ(_, rest) => count == 0 && grow(|| self.is_total(rest, 0)),
            Kind::App(f, a) => grow(|| self.is_total(f, count + 1) && self.is_total(a, 0)),
            _ => false,
        };
        let lemmas = self.totals.iter().map(|lemma| &lemma.law);
        by_parts
            || lemmas
                .chain(self.hypotheses.iter().map(|it| &it.1))
                .any(|it| it.declares(term, count))
    }

    fn is_fixed(&self, name: &Name) -> bool {
        self.fixed.iter().any(|it| it.name == *name)
    }

    fn may_write(&self, term: &Term) -> bool {
        term.reach() == 0 && all_names(term, &|name| self.is_fixed(name))
    }

    fn may_state(&self, law: &Law) -> bool {
        let own: HashSet<&Name> = law.variables.iter().map(|it| &it.name).collect();
        let is_known = |name: &Name| own.contains(name) || self.is_fixed(name);
        let mut terms = law.formulas().flat_map(Formula::terms);
        own.len() == law.variables.len()
            && !self.fixed.iter().any(|it| own.contains(&it.name))
            && terms.all(|term| term.reach() == 0 && all_names(term, &is_known))
            && !law.premises.iter().any(|it| matches!(it, Formula::Reduces(_)))
    }

    /// Runs `work` with more names and hypotheses.
    fn with(
        &mut self,
        names: &[Variable],
        hypotheses: impl IntoIterator<Item = (Label, Law)>,
        work: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        let before = (self.fixed.len(), self.hypotheses.len());
        self.fixed.extend_from_slice(names);
        self.hypotheses.extend(hypotheses);
        work(self)?;
        self.fixed.truncate(before.0);
        self.hypotheses.truncate(before.1);
        Some(())
    }
}
