//! Principal types: one match arm for each typing rule.
//!
//! The rules split their context among their premises. Here each premise sees all of it, which is
//! the same for a term that has passed the linearity check.

use super::context::Context;
use super::fault::Fault;
use super::types::{Shape, Type};
use super::unify::{Conflict, Equations, Solution, TypeId, is_solvable, solve};
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::base::stack::grow_for;
use crate::term::{Kind, Name, Term};

/// A principal typing: a term's type, and the types of its free variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Typing {
    /// The type, with its variables named in order of first appearance.
    pub ty: Type,
    /// The free variables in order of appearance, with their types.
    pub context: Vec<(String, Type)>,
}

/// The solved typing problem of a term.
pub struct Inferred {
    solution: Solution,
    subterms: Vec<TypeId>,
    free: Vec<(Name, TypeId)>,
}

impl Inferred {
    /// The principal typing, unless it is too large to print.
    pub fn typing(mut self, limits: &Limits) -> Result<Typing, Error> {
        let ty = self.solution.resolve(self.subterms[0]);
        let resolve = |(name, id): &(Name, TypeId)| (name.to_string(), self.solution.resolve(*id));
        let context: Vec<(String, Type)> = self.free.iter().map(resolve).collect();
        let size = context.iter().map(|entry| entry.1.size()).fold(ty.size(), u64::saturating_add);
        limits.check(Limit::Type, size)?;
        Ok(Typing { ty, context })
    }

    /// The type of each of [`Term::subterms`] in the principal derivation. Sizes are not checked.
    pub fn subterm_types(mut self) -> Vec<Type> {
        // These go first, so that type variables get the names that they have in the typing.
        for id in [self.subterms[0]].into_iter().chain(self.free.iter().map(|(_, id)| *id)) {
            self.solution.resolve(id);
        }
        self.subterms.iter().map(|&id| self.solution.resolve(id)).collect()
    }
}

/// Whether [`infer`] succeeds. This spares the search for what is to blame.
pub fn has_type(term: &Term) -> bool {
    is_solvable(|equations| {
        Rules::new(equations, term).infer(term, Context::empty());
    })
}

/// The subterm that [`infer`] would blame, and whether only an infinite type would suit it.
pub fn mismatch(term: &Term) -> Option<(&Term, bool)> {
    let solved = solve(|equations| Rules::new(equations, term).infer(term, Context::empty()));
    solved.err().map(|conflict| (conflict.label.0, conflict.is_cyclic))
}

/// Infers the types of a linear term.
pub fn infer(term: &Term) -> Result<Inferred, Fault> {
    let solved = solve(|equations| {
        let mut rules = Rules::new(equations, term);
        rules.infer(term, Context::empty());
        (rules.subterms, rules.free)
    });
    let ((subterms, free), solution) = solved.map_err(explain)?;
    Ok(Inferred { solution, subterms, free })
}

/// A subterm, and the role that asks a type of it.
type Demand<'t> = (&'t Term, &'static str);

struct Rules<'e, 't> {
    equations: &'e mut Equations<Demand<'t>>,
    subterms: Vec<TypeId>,
    free: Vec<(Name, TypeId)>,
}

impl<'e, 't> Rules<'e, 't> {
    fn new(equations: &'e mut Equations<Demand<'t>>, term: &Term) -> Self {
        Self { equations, subterms: Vec::with_capacity(term.room()), free: Vec::new() }
    }

    fn infer(&mut self, term: &'t Term, context: Context<TypeId>) -> TypeId {
        let slot = self.reserve();
        let ty = grow_for(term.size(), || self.rule(term, context));
        self.subterms[slot] = ty;
        ty
    }

    fn rule(&mut self, term: &'t Term, context: Context<TypeId>) -> TypeId {
        const NAT: TypeId = TypeId::NAT;
        let context_for = |premise| context_of(premise, &context);
        match term.kind() {
            // Axiom
            Kind::Var(index) => *context.get(*index).expect("indices are bound"),
            Kind::Free(name) => {
                let a = self.equations.unknown();
                self.free.push((name.clone(), a));
                a
            }
            // LolliIntro
            Kind::Lam(_, body) => {
                let a = self.equations.unknown();
                let b = self.infer(body, context.bind(a));
                self.equations.add(Shape::Lolli(a, b))
            }
            // LolliElim
            Kind::App(t, u) => {
                let function = self.infer(t, context_for(t));
                let (a, b) =
                    self.equations.require_function(function, (t, "a term that is applied"));
                self.check(u, context, a, "the argument");
                b
            }
            // TensorIntro
            Kind::Pair(t, u) => self.tuple(t, u, context),
            // TensorElim
            Kind::Let(_, _, t, u) => {
                let (a, b) = (self.equations.unknown(), self.equations.unknown());
                let pair = self.equations.add(Shape::Tensor(a, b));
                self.check(t, context_for(t), pair, "the term that `let` takes apart");
                self.infer(u, context.bind(a).bind(b))
            }
            // Zero
            Kind::Zero => NAT,
            // Succ
            Kind::Succ(_, t) => {
                self.check(t, context, NAT, "the argument of `S`");
                NAT
            }
            // Rec
            Kind::Rec(t, u, v, w) => {
                let counter = self.equations.add(Shape::Tensor(NAT, NAT));
                self.check(t, context_for(t), counter, "the recursor's counter");
                let a = self.infer(u, context_for(u));
                let step = self.equations.add(Shape::Lolli(a, a));
                self.check(v, context_for(v), step, "the iterated function");
                let update = self.equations.add(Shape::Lolli(counter, counter));
                self.check(w, context, update, "the function that updates the counter");
                a
            }
            // Iter
            Kind::Iter(t, u, v) => {
                self.check(t, context_for(t), NAT, "the iterator's counter");
                let a = self.infer(u, context_for(u));
                let step = self.equations.add(Shape::Lolli(a, a));
                self.check(v, context, step, "the iterated function");
                a
            }
            // Min
            Kind::Min(t, u, f) => {
                self.check(t, context_for(t), NAT, "the first argument of `min`");
                self.check(u, context_for(u), NAT, "the second argument of `min`");
                let searched = self.equations.add(Shape::Lolli(NAT, NAT));
                self.check(f, context, searched, "the function that `min` searches");
                NAT
            }
        }
    }

    /// Types `<t, u>` as the tensor of their types. A tuple is as deep as it is long, so this loops
    /// along its pairs.
    #[inline(never)]
    fn tuple(&mut self, t: &'t Term, mut u: &'t Term, context: Context<TypeId>) -> TypeId {
        let first = self.infer(t, context_of(t, &context));
        // Each inner pair's place among the subterms, and the type of its first component.
        let mut pairs = Vec::new();
        while let Kind::Pair(t, rest) = u.kind() {
            pairs.push((self.reserve(), self.infer(t, context_of(t, &context))));
            u = rest;
        }
        let mut ty = self.infer(u, context);
        for (slot, a) in pairs.into_iter().rev() {
            ty = self.equations.add(Shape::Tensor(a, ty));
            self.subterms[slot] = ty;
        }
        self.equations.add(Shape::Tensor(first, ty))
    }

    /// A place for the type of the next subterm.
    fn reserve(&mut self) -> usize {
        self.subterms.push(TypeId::NAT);
        self.subterms.len() - 1
    }

    fn check(
        &mut self,
        term: &'t Term,
        context: Context<TypeId>,
        expected: TypeId,
        role: &'static str,
    ) {
        let found = self.infer(term, context);
        self.equations.require(found, expected, (term, role));
    }
}

/// A closed premise starts afresh, which keeps contexts short and spares copying them.
fn context_of(premise: &Term, context: &Context<TypeId>) -> Context<TypeId> {
    if premise.reach() == 0 { Context::empty() } else { context.clone() }
}

#[cold]
fn explain(conflict: Conflict<Demand>) -> Fault {
    const SHOWN_NODES: u64 = 40;
    let Conflict { label: (term, role), found, expected, is_cyclic } = conflict;
    let (found, expected) = (found.render("-o", SHOWN_NODES), expected.render("-o", SHOWN_NODES));
    let cycle = if is_cyclic { "; no finite type is both (occurs check)" } else { "" };
    let message =
        format!("type mismatch: {role} must have type `{expected}`, but has type `{found}`{cycle}");
    Fault::in_subterm(ErrorKind::Type, message, term)
}
