//! The search for a proof. It only proposes: the checker decides.

use super::Justification;
use super::check::{for_divergence, is_an_equation};
use super::equation::{Equation, Values};
use crate::base::stack::grow;
use crate::claims::names::contract;
use crate::claims::options::CheckOptions;
use crate::claims::reach::{Reach, head_step, reach};
use crate::divergence::prove;
use crate::equality::egraph::assuming::{Trigger, prove_assuming};
use crate::equality::proof::Walk;
use crate::equality::{EqualOptions, Verdict, equal};
use crate::relax::Relaxed;
use crate::syntax::claim::{Claim, Quantified, Statement};
use crate::term::{Kind, Name, Term};

/// The inductions that may stand one inside another.
const MOST_NESTED: usize = 2;

/// The e-graphs that one try at a claim may have.
const MOST_GRAPHS: usize = 24;

/// The steps that a term with names in it is reduced by, outside an e-graph.
const SYMBOLIC_FUEL: u64 = 2_000;

/// The largest term that an equation is looked for by, or that its variable is given.
const LARGEST_TRIGGER: u64 = 1_000;

pub fn search(claim: &Claim, known: &[Equation], options: &CheckOptions) -> Option<Justification> {
    let fuel = SYMBOLIC_FUEL.min(options.fuel);
    match &claim.conclusion {
        Statement::Reduces(sides) | Statement::Equal(sides)
            if let Reach::By(walk) = reach(sides, options.relax, fuel) =>
        {
            return Some(Justification::Walk(walk));
        }
        Statement::Halts(term) => return to_value(term, fuel).map(Justification::Walk),
        Statement::Diverges(term) => {
            let (pattern, by_name) = for_divergence(term, options);
            let found = prove(&pattern, &by_name.fuel(fuel))?;
            return Some(Justification::Loop(found.certificate().clone()));
        }
        Statement::Equal(_) | Statement::Reduces(_) | Statement::Alike(_) => {}
    }
    let goal = Equation::of(claim).filter(|_| is_an_equation(claim, options.relax))?;
    let limits = EqualOptions::default().nodes(options.nodes).limits(options.limits);
    if goal.sides.iter().all(Term::is_closed) {
        // There is one search here, where an induction may need many.
        let (fuel, nodes) = (options.fuel.saturating_mul(10), options.nodes.saturating_mul(30));
        let reducing = limits.fuel(fuel).nodes(nodes).relax(options.relax);
        match equal(&goal.sides[0], &goal.sides[1], &reducing) {
            Verdict::Equal(chain) => return Some(Justification::Chain(chain.proof().clone())),
            Verdict::Distinct(_) => return None,
            Verdict::Unknown(_) => {}
        }
    }
    // Lemmas that are beside the point can fill a graph, so the last try is without any.
    let mut lemmas = [known].into_iter().chain((!known.is_empty()).then_some(&[][..]));
    lemmas.find_map(|known| {
        let mut search = Search { scope: &claim.variables, limits, graphs: MOST_GRAPHS };
        // Shallow proofs read best, so all of them are tried before any deeper one.
        (0..=MOST_NESTED).find_map(|nesting| search.equation(&goal, known, nesting, true))
    })
}

/// The head steps of `term`, if they end. The checker sees whether that is in a value.
fn to_value(term: &Term, fuel: u64) -> Option<Walk> {
    let (mut term, mut walk) = (term.clone(), Walk::new());
    for _ in 0..fuel {
        let Some(next) = head_step(&term, Relaxed::NONE, &mut walk) else { return Some(walk) };
        term = next;
    }
    None
}

struct Search<'a> {
    scope: &'a [Quantified],
    limits: EqualOptions,
    /// How many more e-graphs may be built.
    graphs: usize,
}

impl Search<'_> {
    /// Proves `goal` with up to `nesting` inductions. At the top, fewer have been tried already.
    fn equation(
        &mut self,
        goal: &Equation,
        known: &[Equation],
        nesting: usize,
        is_top: bool,
    ) -> Option<Justification> {
        if (nesting == 0 || !is_top)
            && let Some(walk) = self.rewrite(goal, known)
        {
            return Some(Justification::Walk(walk));
        }
        let inner = nesting.checked_sub(1)?;
        occurring(goal).into_iter().find_map(|n| {
            let [base, hypothesis, step] = goal.by_induction(&n)?;
            let base = self.equation(&base, known, inner, false)?;
            let step = self.equation(&step, &[known, &[hypothesis]].concat(), inner, false)?;
            Some(Justification::Induction(n, Box::new([base, step])))
        })
    }

    /// One e-graph, with the rules and the `known` equations as its rewrites.
    fn rewrite(&mut self, goal: &Equation, known: &[Equation]) -> Option<Walk> {
        self.graphs = self.graphs.checked_sub(1)?;
        let triggers = known.iter().enumerate().flat_map(|(number, it)| triggers(number, it));
        let instance = |number: usize, values: Values| {
            let is_small = values.values().all(|value| value.size() <= LARGEST_TRIGGER);
            (is_small && known[number].admits(&values, self.scope))
                .then(|| known[number].with(&values))
        };
        prove_assuming(&goal.sides, triggers.collect(), &instance, &self.limits)
    }
}

/// The variables that the sides of `equation` mention.
fn occurring(equation: &Equation) -> Vec<Name> {
    let occurs = |name: &Name| equation.sides.iter().any(|side| mentions(side, name));
    equation.variables.iter().map(|it| it.name.clone()).filter(occurs).collect()
}

fn mentions(term: &Term, name: &Name) -> bool {
    term.free_names().any(|found| found == name)
}

/// The shapes that call for an instance of `equation`. An e-graph reduces what it holds, so a side
/// such as `add m n` is looked for as the `rec` that it becomes.
fn triggers(number: usize, equation: &Equation) -> Vec<Trigger> {
    let variables = occurring(equation);
    let shape = |side: &Term| {
        let normal = simplify(side, &mut (0..10 * LARGEST_TRIGGER));
        [normal, Some(side.clone())].into_iter().flatten().find(|it| binds_all(it, &variables))
    };
    let patterns: Vec<Option<Term>> = match &equation.sides {
        // An equation between closed terms is wanted only where it is written out.
        [left, right] if left.is_closed() && right.is_closed() => {
            binds_all(left, &variables).then(|| Some(left.clone())).into_iter().collect()
        }
        // A hypothesis with no variables has one instance, which is surely wanted.
        _ if variables.is_empty() => vec![None],
        sides => sides.iter().filter_map(shape).map(Some).collect(),
    };
    let trigger = |pattern| Trigger { equation: number, pattern, variables: variables.clone() };
    patterns.into_iter().map(trigger).collect()
}

/// Whether a match of `pattern` gives each variable a value, and is not a match of everything.
fn binds_all(pattern: &Term, variables: &[Name]) -> bool {
    pattern.size() <= LARGEST_TRIGGER
        && !matches!(pattern.kind(), Kind::Free(_))
        && variables.iter().all(|name| mentions(pattern, name))
}

/// The normal form of `term`, if the innermost order finds it before it has looked at `nodes`.
fn simplify(term: &Term, nodes: &mut impl Iterator) -> Option<Term> {
    nodes.next()?;
    let mut is_whole = true;
    let simpler = term.map_children(|child, _| {
        let simpler = grow(|| simplify(child, nodes));
        is_whole &= simpler.is_some();
        simpler.unwrap_or_else(Term::zero)
    });
    match contract(&simpler, Relaxed::NONE) {
        _ if !is_whole => None,
        Some((_, contractum)) => grow(|| simplify(&contractum, nodes)),
        None => Some(simpler),
    }
}
