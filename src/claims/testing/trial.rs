//! The instances of one claim that has no type variable: drawing them, and deciding each.

use std::cell::RefCell;
use std::collections::HashMap;

use super::cases::{Case, Ending, Key};
use super::decide::{Decider, Truth, argument_types};
use super::instances::Instances;
use crate::base::random::Rng;
use crate::claims::evidence::{Evidence, Refutation};
use crate::claims::language::Language;
use crate::claims::prove::Theory;
use crate::relax::Relaxed;
use crate::syntax::claim::{Claim, Domain, Statement};
use crate::term::Token;
use crate::typing::types::Type;

/// The endings that a thread remembers, since small instances are drawn again and again.
const MOST_REMEMBERED: usize = 1 << 14;

/// A premise `f ~ g` is tried on this many tuples of arguments; and on this many if the conclusion fails.
const FEW_ARGUMENTS: u64 = 8;
const MANY_ARGUMENTS: u64 = 80;

/// The names of an instance that may be changed to meet its premises.
const MOST_AIMS: usize = 4;

/// How the cases of a trial are drawn and decided.
#[derive(Clone, Copy)]
pub struct Plan {
    pub decider: Decider,
    pub cases: u64,
    /// How many of them combine small values.
    pub small: usize,
    /// Whether an instance with a false premise is changed to meet it.
    pub aims: bool,
}

/// An instance has a value for each name, then one for each argument of a concluding `~`.
pub struct Trial<T> {
    pub claim: Claim<T>,
    pub instances: Instances<T>,
    pub plan: Plan,
    /// For each statement, the type of its sides.
    types: Vec<Type>,
    places: HashMap<String, usize>,
    premises: Vec<Premise<T>>,
    /// How instances have ended; or, under a premise's number, the values of its names.
    remembered: RefCell<HashMap<(Option<usize>, Key), Ending>>,
}

struct Premise<T> {
    /// The places of the names that it mentions.
    mentions: Vec<usize>,
    /// What it is tried on, if it is a `~` between functions.
    arguments: Option<Instances<T>>,
}

/// The domains of the arguments that `statement` is observed with.
pub fn arguments_of<T>(statement: &Statement<T>, ty: &Type) -> Vec<Domain> {
    let types =
        if matches!(statement, Statement::Alike(_)) { argument_types(ty) } else { Vec::new() };
    types.into_iter().map(Domain::Terms).collect()
}

pub fn tokens_of<T: Language>(statement: &Statement<T>) -> impl Iterator<Item = Token> {
    statement.sides().iter().flat_map(|side| side.tokens().0)
}

impl<T: Language> Trial<T> {
    pub fn new(claim: Claim<T>, types: Vec<Type>, plan: Plan) -> Self {
        let calculus = plan.decider.options.calculus;
        let places: HashMap<_, _> =
            claim.variables.iter().map(|it| it.name.to_string()).zip(0..).collect();
        let tokens = claim.statements().flat_map(tokens_of);
        let written: Vec<u64> =
            tokens.filter_map(|it| if let Token::Num(n) = it { Some(n) } else { None }).collect();
        let premise = |(statement, ty)| {
            let place =
                |token| if let Token::Free(name) = token { Some(places[&name]) } else { None };
            let mut mentions: Vec<usize> = tokens_of(statement).filter_map(place).collect();
            mentions.sort_unstable();
            mentions.dedup();
            let domains = Some(arguments_of(statement, ty)).filter(|it| !it.is_empty());
            let small = MANY_ARGUMENTS as usize / 2;
            Premise {
                mentions,
                arguments: domains.map(|it| Instances::new(calculus, it, small, &written)),
            }
        };
        let premises: Vec<_> = claim.premises.iter().zip(&types).map(premise).collect();
        let mut domains: Vec<_> = claim.variables.iter().map(|it| it.domain.clone()).collect();
        domains.extend(arguments_of(&claim.conclusion, &types[premises.len()]));
        let instances = Instances::new(calculus, domains, plan.small, &written);
        Self { claim, instances, plan, types, places, premises, remembered: RefCell::default() }
    }

    pub fn case(&self, index: u64) -> Case {
        let drawn = self.instances.case(self.plan.decider.options.seed, index);
        let aimed = self.aim(&drawn, index);
        let values = aimed.as_ref().unwrap_or(&drawn);
        let instance = Key::of(values);
        let attempt = || self.attempt(values, &self.plan.decider, false).unwrap_or(Ending::Failed);
        let ending = self.remember(None, instance, attempt);
        Case { instance, ending, drawn: aimed.map(|_| Key::of(&drawn)) }
    }

    /// The instance of the case `index`.
    pub fn values(&self, index: u64) -> Vec<T> {
        let drawn = self.instances.case(self.plan.decider.options.seed, index);
        self.aim(&drawn, index).unwrap_or(drawn)
    }

    fn remember(&self, premise: Option<usize>, key: Key, find: impl FnOnce() -> Ending) -> Ending {
        let mut remembered = self.remembered.borrow_mut();
        if remembered.len() == MOST_REMEMBERED {
            remembered.clear();
        }
        *remembered.entry((premise, key)).or_insert_with(find)
    }

    /// If `drawn` has a false premise: an instance like it that has none, if one is found.
    fn aim(&self, drawn: &[T], index: u64) -> Option<Vec<T>> {
        let decider = self.plan.aims.then_some(self.plan.decider.hasty())?;
        let glance = |number: usize, values: &[T]| {
            let key = Key::of(self.premises[number].mentions.iter().map(|&place| &values[place]));
            self.remember(Some(number), key, || {
                match self.premise(number, values, &decider, FEW_ARGUMENTS) {
                    Truth::Holds(_) => Ending::Held,
                    Truth::Fails(_) => Ending::Excluded,
                    Truth::Unknown => Ending::Undecided,
                }
            })
        };
        let unmet = |values: &[T]| {
            (0..self.premises.len()).find(|&it| glance(it, values) == Ending::Excluded)
        };
        let (mut number, mut values) = (unmet(drawn)?, drawn.to_vec());
        let rng = &mut Rng::for_case(!decider.options.seed, index);
        for _ in 0..MOST_AIMS.min(self.premises.len() + 1) {
            let mentions = &self.premises[number].mentions;
            let place = *mentions.get(rng.below(mentions.len()))?;
            let (mut changed, mut patience) = (values.clone(), 3);
            for alternative in self.instances.alternatives(place, mentions, &values, rng) {
                changed[place] = alternative;
                match glance(number, &changed) {
                    Ending::Held => values.clone_from(&changed),
                    Ending::Excluded => continue,
                    _ if patience > 1 => {
                        patience -= 1;
                        continue;
                    }
                    _ => {}
                }
                break;
            }
            let Some(next) = unmet(&values) else { return Some(values) };
            number = next;
        }
        None
    }

    pub fn closed(&self, statement: &Statement<T>, values: &[T]) -> Statement<T> {
        statement.map(|side| side.fill(&|name| values[self.places[name]].clone()))
    }

    /// Decides one premise. Between functions, `Holds` says only that `tries` tuples of arguments, and
    /// the instance's own values, did not tell them apart.
    fn premise(&self, number: usize, values: &[T], decider: &Decider, tries: u64) -> Truth<T> {
        let (statement, ty) =
            (self.closed(&self.claim.premises[number], values), &self.types[number]);
        let Some(arguments) = &self.premises[number].arguments else {
            return decider.decide(&statement, ty, &[]);
        };
        let (seed, wanted) = (decider.options.seed, argument_types(ty));
        let with_own = self.claim.variables.iter().zip(values).filter_map(|(variable, value)| {
            let mut tuple = arguments.case(seed, 0);
            tuple[wanted.iter().position(|ty| *ty == variable.domain.ty())?] = value.clone();
            Some(tuple)
        });
        let mut truth = Truth::Unknown;
        for tuple in
            (0..tries).map(|it| arguments.case(seed, it)).chain(with_own.take(tries as usize))
        {
            match decider.decide(&statement, ty, &tuple) {
                fails @ Truth::Fails(_) => return fails,
                holds @ Truth::Holds(_) => truth = holds,
                Truth::Unknown => {}
            }
        }
        truth
    }

    /// How the instance `values` ends, or why it refutes the claim. The prover is slow, so it is asked
    /// about a premise only if `may_prove`.
    pub fn attempt(
        &self,
        values: &[T],
        decider: &Decider,
        may_prove: bool,
    ) -> Result<Ending, Box<Refutation<T>>> {
        let (mut premises, count) = (Vec::new(), self.premises.len());
        for number in 0..count {
            match self.premise(number, values, decider, FEW_ARGUMENTS) {
                Truth::Holds(evidence) => premises.push(evidence),
                Truth::Fails(_) => return Ok(Ending::Excluded),
                Truth::Unknown => {}
            }
        }
        if premises.len() < count {
            return Ok(Ending::Undecided);
        }
        let (named, arguments) = values.split_at(self.claim.variables.len());
        let closed = self.closed(&self.claim.conclusion, values);
        let conclusion = match decider.decide(&closed, &self.types[count], arguments) {
            Truth::Holds(_) => return Ok(Ending::Held),
            Truth::Fails(evidence) => evidence,
            Truth::Unknown => return Ok(Ending::Undecided),
        };
        // Agreement on some arguments is no evidence about all of them.
        let mut is_suspect = false;
        for number in (0..count).filter(|&number| self.premises[number].arguments.is_some()) {
            if let Truth::Fails(_) = self.premise(number, values, decider, MANY_ARGUMENTS) {
                return Ok(Ending::Excluded);
            }
            match self.establish(number, values, decider, may_prove) {
                Some(evidence) => premises[number] = evidence,
                None => is_suspect = true,
            }
        }
        match is_suspect {
            true => Ok(Ending::Suspect),
            false => Err(Box::new(Refutation {
                types: Vec::new(),
                values: named.to_vec(),
                premises,
                conclusion,
            })),
        }
    }

    /// Evidence for a premise `f ~ g` on all arguments. Relaxed rules do not change its meaning.
    fn establish(
        &self,
        number: usize,
        values: &[T],
        decider: &Decider,
        may_prove: bool,
    ) -> Option<Evidence<T>> {
        let (statement, ty) =
            (self.closed(&self.claim.premises[number], values), &self.types[number]);
        let Statement::Alike(sides) = &statement else { return None };
        let mut strict = *decider;
        strict.options.relax = Relaxed::NONE;
        if let Truth::Holds(evidence) = T::convert(&Statement::Equal(sides.clone()), ty, &strict) {
            return Some(evidence);
        }
        // The prover would speak of the type that the closed terms have by themselves.
        (may_prove && T::type_of(sides, &[]).as_ref() == Some(ty)).then_some(())?;
        let theory = &mut Theory::new(&strict.options.for_prover());
        let mut search = T::prove(&Claim::stating("premise", statement), theory, &strict.options);
        search.attempts.pop().filter(|_| search.is_proof).map(|it| Evidence::Proved(Box::new(it)))
    }
}
