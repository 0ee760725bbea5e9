//! The search for a proof: which method is tried for which relation. It only proposes: the checker decides.

use std::collections::HashSet;
use std::rc::Rc;

use super::algebra::expr::stock_name;
use super::build::{by_walk, cite, direct, hypothesis, reduce_fully, rewrite};
use super::induction::{Prover, SearchResult};
use super::law::{is_always_normal, is_numeral, iterates, mentions};
use super::proof::{Argument, Derivation, Fact, Formula, Label, Law, Lemma, Range, Variable, Walk};
use super::saturation::{Equation, Saturation, steps};
use crate::base::stack::grow;
use crate::claims::options::CheckOptions;
use crate::claims::reach::{Reach, reach};
use crate::equality::{Chain, EqualOptions, Verdict, equal};
use crate::term::{Kind, Name, Term};
use crate::typing::types::{Shape, Type};

/// The steps that a term with names in it is reduced by, outside an e-graph.
const SYMBOLIC_FUEL: u64 = 2_000;

/// The work that the search for lemmas may do, for each node that an e-graph may have.
const WORK_PER_NODE: u64 = 2_000;

/// A proof of `equal` with more moves than this is not written out.
const MOST_MOVES: usize = 200_000;

#[derive(Clone)]
pub struct Search {
    pub options: CheckOptions,
    pub prover: Prover,
    /// The equations of earlier claims.
    pub known: Vec<Equation>,
    /// The equations with no premise that the proof in hand has shown on its way.
    pub shown: Vec<Rc<Lemma>>,
    /// The terms that the proof in hand takes for evident numbers.
    pub(super) numbers: Vec<Term>,
}

/// The fixed names that a claim mentions, and its premises, each under its number.
#[derive(Clone)]
pub(super) struct Setting<'a> {
    pub scope: Vec<Variable>,
    pub premises: &'a [Formula],
}

impl Setting<'_> {
    pub fn labelled(&self) -> impl Iterator<Item = (Label, &Formula)> {
        (0..).zip(self.premises)
    }

    /// The law that `formula` holds with no premise, for all the names that it mentions.
    pub fn generalise(&self, formula: Formula) -> Law {
        let occurs = |it: &&Variable| formula.terms().iter().any(|term| mentions(term, &it.name));
        Law::plain(&self.scope.iter().filter(occurs).cloned().collect::<Vec<_>>(), formula)
    }

    /// Whether the checker reads `~` between these as `=`.
    fn compares_numbers(&self, ty: &Type, sides: &[Term; 2]) -> bool {
        let is_number = |term: &Term| match term.kind() {
            Kind::Free(name) => is_numeral(name, &self.scope),
            _ => term.as_numeral().is_some(),
        };
        *ty == Type::nat() && sides.iter().any(is_number)
    }
}

impl Search {
    pub fn new(options: &CheckOptions) -> Self {
        let prover = Prover::new(options);
        Self {
            options: *options,
            prover,
            known: Vec::new(),
            shown: Vec::new(),
            numbers: Vec::new(),
        }
    }

    pub fn search(&mut self, name: &str, law: &Law) -> Option<Rc<Lemma>> {
        let CheckOptions { nodes, relax, calculus, .. } = self.options;
        // Without confluence, numbers that differ may be equal.
        let work = if relax.keeps_variables() { nodes.saturating_mul(WORK_PER_NODE) } else { 0 };
        self.prover.algebra.claim = None;
        self.prover.allow(work, calculus);
        self.prover.algebra.claim = Some((name.to_owned(), law.clone()));
        (self.shown, self.numbers) = (Vec::new(), Vec::new());

        let names: HashSet<&Name> =
            law.formulas().flat_map(Formula::terms).flat_map(Term::free_names).collect();
        let scope = law.variables.iter().filter(|it| names.contains(&it.name)).cloned().collect();
        let setting = Setting { scope, premises: &law.premises };
        let taken = law.variables.iter().map(|it| it.name.clone()).collect();
        let derivation = self
            .derive(&setting, &law.conclusion, &taken)
            .or_else(|| self.contradiction(&setting))?;
        let labels = setting.labelled().map(|it| it.0).collect();
        Some(self.lemma(law.clone(), Argument::Direct(labels, derivation)))
    }

    /// The lemma that `argument` proves, or the one that it only cites.
    pub(super) fn lemma(&self, law: Law, argument: Argument) -> Rc<Lemma> {
        let algebra = &self.prover.algebra;
        let name = algebra.claim.as_ref().filter(|it| it.1 == law).map(|it| &it.0);
        if let Argument::Direct(_, Derivation::Cite(citation)) = &argument
            && let Fact::Lemma(lemma) = &citation.fact
            && lemma.law == law
            && lemma.name.as_ref() == name
        {
            return lemma.clone();
        }
        algebra.lemma(law, argument, &self.numbers)
    }

    pub(super) fn fuel(&self) -> u64 {
        SYMBOLIC_FUEL.min(self.options.fuel)
    }

    fn derive(
        &mut self,
        setting: &Setting,
        goal: &Formula,
        taken: &HashSet<Name>,
    ) -> Option<Derivation> {
        let is_closed_reduction = self.options.relax.is_empty();
        match goal {
            Formula::Equal(sides) => self.equation(setting, sides),
            Formula::Reduces(sides) => match self.by_reduction(sides) {
                Some(walk) => {
                    self.show(setting.generalise(goal.clone()), direct(by_walk(walk.clone())));
                    Some(by_walk(walk))
                }
                None if is_closed_reduction && is_always_normal(&sides[1], &setting.scope) => {
                    Some(Derivation::Equality(Box::new(self.equation(setting, sides)?)))
                }
                None => None,
            },
            Formula::Alike(ty, sides) if is_closed_reduction => {
                self.alike(setting, ty, sides, taken)
            }
            Formula::Halts(term) => self.halts(setting, term),
            Formula::Diverges(term) => self.diverges(setting, term),
            Formula::Alike(..) | Formula::Number(_) => None,
        }
    }

    fn by_reduction(&self, sides: &[Term; 2]) -> Option<Walk> {
        let Reach::By(moves) = reach(sides, self.options.relax, self.fuel()) else { return None };
        steps(&sides[0], &moves, |_| None)
    }

    /// Keeps an equation for the claims that follow, and cites it.
    fn show(&mut self, law: Law, argument: Argument) -> Derivation {
        let lemma = self.lemma(law, argument);
        self.shown.push(lemma.clone());
        cite(&lemma)
    }

    /// A proof that does not use the premises is tried first, since it shows more.
    fn equation(&mut self, setting: &Setting, sides: &[Term; 2]) -> Option<Derivation> {
        let CheckOptions { fuel, nodes, relax, limits, .. } = self.options;
        let limits = EqualOptions::default().nodes(nodes).limits(limits);
        let law = setting.generalise(Formula::Equal(sides.clone()));
        let finding = match self.by_reduction(sides) {
            Some(walk) => SearchResult::Proved(by_walk(walk)),
            None if law.variables.is_empty() => {
                // There is one search here, where an induction may need many.
                let reducing = limits.fuel(fuel.saturating_mul(10)).nodes(nodes.saturating_mul(30));
                match equal(&sides[0], &sides[1], &reducing.relax(relax)) {
                    Verdict::Equal(chain) => SearchResult::Proved(by_chain(sides, &chain)),
                    Verdict::Distinct(_) => SearchResult::False,
                    Verdict::Unknown(_) => SearchResult::Unknown,
                }
            }
            None => self.prover.equation(&law.variables, &[], sides),
        };
        let is_open = match finding {
            SearchResult::Proved(derivation) => return Some(self.show(law, direct(derivation))),
            SearchResult::False => false,
            SearchResult::Unknown => true,
        };
        let premises = self.equations_among(setting);
        let is_open_with_premises = !premises.is_empty()
            && match self.prover.equation(&setting.scope, &premises, sides) {
                SearchResult::Proved(derivation) => return Some(derivation),
                SearchResult::False => false,
                SearchResult::Unknown => true,
            };
        let mut saturation = Saturation::new(&setting.scope, limits);
        if is_open && let Some(argument) = saturation.prove(&law, &self.known) {
            return Some(self.show(law, argument));
        }
        let assumed = premises.into_iter().map(|(label, sides)| Equation {
            fact: Fact::Hypothesis(label),
            law: Law::plain(&[], Formula::Equal(sides)),
        });
        let known: Vec<Equation> = self.known.iter().cloned().chain(assumed).collect();
        is_open_with_premises
            .then(|| Saturation::new(&setting.scope, limits).rewrite(sides, &known))?
    }

    fn equations_among(&self, setting: &Setting) -> Vec<(Label, [Term; 2])> {
        let equation = |(label, premise): (Label, &Formula)| match premise {
            Formula::Equal(sides) => Some((label, sides.clone())),
            Formula::Alike(ty, sides)
                if self.options.relax.is_empty() && setting.compares_numbers(ty, sides) =>
            {
                Some((label, sides.clone()))
            }
            _ => None,
        };
        setting.labelled().filter_map(equation).collect()
    }

    /// Any goal, if the premises cannot all hold.
    fn contradiction(&mut self, setting: &Setting) -> Option<Derivation> {
        let premises = Some(self.equations_among(setting)).filter(|it| !it.is_empty())?;
        let stuck = self.prover.stuck.take();
        let finding = self.prover.equation(&setting.scope, &premises, &[0, 1].map(Term::numeral));
        self.prover.stuck = stuck;
        let SearchResult::Proved(derivation) = finding else { return None };
        Some(Derivation::Absurd(Term::zero(), Box::new(derivation)))
    }

    /// Terms are alike if they are equal, or if they are alike in every observation.
    fn alike(
        &mut self,
        setting: &Setting,
        ty: &Type,
        sides: &[Term; 2],
        taken: &HashSet<Name>,
    ) -> Option<Derivation> {
        let goal = Formula::Alike(ty.clone(), sides.clone());
        if let Some((label, _)) = setting.labelled().find(|it| *it.1 == goal)
            && !sides.iter().any(|side| iterates(side, &setting.scope) && *ty == Type::nat())
        {
            return Some(Derivation::Cite(hypothesis(label)));
        } else if let Some(derivation) = self.equation(setting, sides) {
            return Some(Derivation::Equality(Box::new(derivation)));
        }
        grow(|| match ty.shape() {
            Shape::Lolli(_, range) => {
                let name = stock_name(0, |it| {
                    taken.contains(it) || setting.scope.iter().any(|own| own.name == *it)
                });
                let mut inner = setting.clone();
                inner.scope.push(Variable { name: name.clone(), range: Range::Terms });
                let applied = sides.clone().map(|side| Term::app(side, Term::free(name.clone())));
                Some(Derivation::Apply(name, Box::new(self.alike(&inner, range, &applied, taken)?)))
            }
            Shape::Tensor(first, second) => {
                let mut walks = [Walk::new(), Walk::new()];
                let [left, right] =
                    [0, 1].map(|it| reduce_fully(&sides[it], self.fuel(), &mut walks[it]));
                let (left, right) = (left?, right?);
                let (Kind::Pair(a, b), Kind::Pair(c, d)) = (left.kind(), right.kind()) else {
                    return None;
                };
                let first = self.alike(setting, first, &[a.clone(), c.clone()], taken)?;
                let second = self.alike(setting, second, &[b.clone(), d.clone()], taken)?;
                Some(rewrite(walks, Derivation::Components(Box::new([first, second]))))
            }
            _ => None,
        })
    }
}

fn by_chain(sides: &[Term; 2], chain: &Chain) -> Derivation {
    let walk = |side: usize| {
        let moves: Vec<_> = chain.proof().moves(side).take(MOST_MOVES).cloned().collect();
        (moves.len() < MOST_MOVES).then(|| steps(&sides[side], &moves, |_| None))?
    };
    match [0, 1].map(walk) {
        [Some(left), Some(right)] => rewrite([left, right], Derivation::Evident),
        _ => Derivation::Chain(chain.proof().clone()),
    }
}
