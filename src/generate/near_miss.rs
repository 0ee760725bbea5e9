//! Tests of a type checker: terms with one planted fault, and the typing rules on their own.
//!
//! A near miss is wrong by construction, and right but for its fault. So a checker that is lax in
//! just that way accepts it. Variables bound at the root stand for the parts that do not matter.

use super::builder::Builder;
use super::even::EvenChoices;
use super::fragment::Purpose;
use super::schema::{Place, Schema, pinned};
use super::sites::{Site, unlike};
use crate::base::construct::Construct;
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

/// How often a lambda's variable, or each of a `let`'s, is used.
const MISUSES: [&[usize]; 8] = [&[0], &[2], &[0, 1], &[1, 0], &[2, 1], &[1, 2], &[0, 2], &[2, 0]];

#[derive(Clone, Copy)]
enum Defect {
    Linearity,
    Mismatch,
    InfiniteType,
}

pub struct Planter<'r> {
    builder: Builder<'r>,
    even: EvenChoices,
    /// How many variables the root has to bind.
    variables: u32,
}

impl<'r> Planter<'r> {
    pub fn new(builder: Builder<'r>, even: EvenChoices) -> Self {
        Self { builder, even, variables: 0 }
    }

    pub fn near_miss(mut self) -> Term {
        let idioms = self.builder.idioms.clone();
        let mut faulty = match self.even.weighted(&[
            (32, Defect::Linearity),
            (if idioms.sites.is_empty() { 0 } else { 62 }, Defect::Mismatch),
            (if idioms.cyclic.is_empty() { 0 } else { 6 }, Defect::InfiniteType),
        ]) {
            Defect::Linearity => self.misuse(),
            Defect::Mismatch => {
                let site = self.even.weighted(&idioms.sites);
                self.mismatch(site)
            }
            // Left small, since a checker that misses the cycle tends to call the term too large.
            Defect::InfiniteType => return self.even.pick(&idioms.cyclic).clone(),
        };
        // A checker may overlook what lies in some premise.
        while self.builder.rng.chance(30) {
            faulty = self.holding(vec![faulty]);
        }
        self.finish(faulty)
    }

    /// A typed term whose principal type shows one rule whole, so that any slack in it shows too.
    pub fn bare_rule(mut self) -> Term {
        let fragment = self.builder.fragment;
        let schema = *self.even.pick(&Schema::all(fragment).collect::<Vec<_>>());
        let premises: Vec<Term> = (0..schema.premises()).map(|_| self.variable()).collect();
        let mut term = schema.conclude(&premises);
        if self.builder.rng.chance(50) {
            // A nested type beside it tests how types are written.
            let ty = fragment.nested_type(self.builder.rng, Purpose::NONE, 0);
            let nested = pinned(fragment, self.variable(), &ty);
            term = Term::app(Term::app(self.variable(), nested), term);
        }
        self.finish(term)
    }

    fn finish(mut self, term: Term) -> Term {
        let closed = (0..self.variables).fold(term, |body, _| Term::lam(self.builder.name(), body));
        let most = if self.builder.rng.chance(50) { self.builder.settings.size / 3 } else { 0 };
        let count = self.builder.rng.below(most + 1);
        self.builder.expanded(closed, count)
    }

    /// A new variable, which fits any type.
    fn variable(&mut self) -> Term {
        self.variables += 1;
        Term::var(self.variables - 1)
    }

    /// A term that takes in `parts`, whatever their types, in different premises of some rule.
    fn holding(&mut self, mut parts: Vec<Term>) -> Term {
        let is_open_to = |schema: Schema, premise| {
            !self.builder.settings.closed_construction || !schema.copies(premise)
        };
        let room =
            |schema: Schema| (0..schema.premises()).filter(|&it| is_open_to(schema, it)).count();
        let roomy = Schema::all(self.builder.fragment).map(|schema| (schema, room(schema)));
        let roomy: Vec<_> = roomy.filter(|(_, room)| *room > 1 || *room == parts.len()).collect();
        let (schema, room) = *self.builder.rng.pick(&roomy);
        let mut premises: Vec<Term> = (0..room).map(|_| self.variable()).collect();
        premises.resize(schema.premises(), Prelude::identity());
        let mut position = self.builder.rng.below(room);
        while let Some(part) = parts.pop() {
            premises[position] = Term::app(premises[position].clone(), part);
            position = (position + 1 + self.builder.rng.below(room.saturating_sub(1))) % room;
        }
        schema.conclude(&premises)
    }

    /// A binder whose variable is used twice or never, in a term that has a simple type.
    fn misuse(&mut self) -> Term {
        let has_let = self.builder.fragment.has(Construct::Let);
        let counts = *self.even.pick(&MISUSES[..if has_let { MISUSES.len() } else { 2 }]);
        // The binder's variables are the first to be handed out, so they are the innermost.
        self.variables = counts.len() as u32;
        let mut uses = Vec::new();
        for (index, &count) in (0..).zip(counts.iter().rev()) {
            match count {
                0 => {}
                1 => uses.push(Term::var(index)),
                _ => uses.push(self.holding(vec![Term::var(index); count])),
            }
        }
        let body = uses.into_iter().fold(self.variable(), Term::app);
        self.variables -= counts.len() as u32;
        let [x, y] = [self.builder.name(), self.builder.name()];
        match counts {
            [_] => Term::lam(x, body),
            _ => Term::let_pair(x, y, self.variable(), body),
        }
    }

    /// A use of a rule with a wrong type at `site`: alone, or together with places like it.
    fn mismatch(&mut self, site: &Site) -> Term {
        let fragment = self.builder.fragment;
        // With the rest left open, the term passes any checker that does not look at this place.
        let is_rest_open = *self.even.pick(&[true, false]);
        let rng = &mut *self.builder.rng;
        let leaf = if is_rest_open { Type::var(0) } else { Type::nat() };
        let mut meanings = [(); 3].map(|()| fragment.random_type(rng, Purpose::NONE));
        let mut wrong = rng.pick(&unlike(fragment, &site.ty, &leaf)).clone();
        let mut changes = Vec::new();
        if let Shape::Var(letter) = site.ty.shape() {
            let mut right = rng.pick(&unlike(fragment, &wrong, &leaf)).clone();
            // The two may differ only deep down.
            while rng.chance(35) {
                let is_tensor = fragment.has_tensors() && rng.chance(50);
                let join = if is_tensor { Type::tensor } else { Type::lolli };
                let is_left = rng.chance(50);
                [right, wrong] = [right, wrong].map(|part| match is_left {
                    true => join(part, leaf.clone()),
                    false => join(leaf.clone(), part),
                });
            }
            changes.push((rng.pick(&site.alike).clone(), right.clone()));
            meanings[*letter as usize] = right;
        }
        let percent = if !is_rest_open && rng.chance(50) { 50 } else { 0 };
        let together = site.alike.iter().filter(|_| rng.chance(percent));
        changes.extend(together.chain([&site.place]).map(|place| (place.clone(), wrong.clone())));

        let meanings = (!is_rest_open).then_some(&meanings);
        let mut types: Vec<Type> = (0..)
            .zip(site.schema.types())
            .map(|(part, ty)| changed(&ty, &[part], &changes, meanings))
            .collect();
        let conclusion = types.pop().expect("a rule has a conclusion");
        let premises: Vec<Term> = types.iter().map(|ty| self.exactly(ty)).collect();
        pinned(fragment, site.schema.conclude(&premises), &conclusion)
    }

    /// A term whose type must be `ty`, with anything for each variable.
    fn exactly(&mut self, ty: &Type) -> Term {
        let (fragment, settings) = (self.builder.fragment, self.builder.settings);
        let can_make =
            fragment.is_plentiful() && !ty.has_variables() && fragment.suits(ty, Purpose::MAKE);
        let term = match can_make && (settings.closed_construction || self.builder.rng.chance(40)) {
            true => self.builder.term(ty, Vec::new(), settings.size / 6),
            false => self.variable(),
        };
        pinned(fragment, term, ty)
    }
}

/// The rule's type at `place`, after the first change that names each place. Elsewhere the rule's
/// letters get their `meanings`; with none, all that leads to no change is left open.
fn changed(
    ty: &Type,
    place: &[u8],
    changes: &[(Place, Type)],
    meanings: Option<&[Type; 3]>,
) -> Type {
    if let Some((_, new)) = changes.iter().find(|change| change.0 == place) {
        return new.clone();
    }
    let part = |ty, to: u8| changed(ty, &[place, &[to]].concat(), changes, meanings);
    match (ty.shape(), meanings) {
        (_, None) if !changes.iter().any(|change| change.0.starts_with(place)) => Type::var(0),
        (Shape::Tensor(a, b), _) => Type::tensor(part(a, 0), part(b, 1)),
        (Shape::Lolli(a, b), _) => Type::lolli(part(a, 0), part(b, 1)),
        (Shape::Var(letter), Some(meanings)) => meanings[*letter as usize].clone(),
        (Shape::Nat | Shape::Var(_), _) => ty.clone(),
    }
}
