//! The principal typing derivation of a term, by the rules of `spec/typing.md`.

use std::collections::{HashMap, HashSet};

use super::derivation::{Judgement, Line};
use super::folding::Digests;
use super::notation::Notation;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::base::stack::grow;
use crate::term::{Kind, Name, Term};
use crate::typing::infer::infer;
use crate::typing::linearity;
use crate::typing::types::Type;

/// Gives `emit` each line of the derivation. If all of them together would have more nodes than
/// [`Limits::output`], that is an error and there is no line at all.
pub fn derive<E: From<Error>>(
    term: &Term,
    notation: &Notation,
    limits: &Limits,
    mut emit: impl FnMut(Line) -> Result<(), E>,
) -> Result<(), E> {
    linearity::check(term).map_err(Error::from)?;
    let types = infer(term).map_err(Error::from)?.subterm_types();
    let term = Naming::new(term, notation).rename(term);
    let walk = |visit: Visit<E>| {
        let (scope, digests) = Default::default();
        Walk { types: &types, next: 0, scope, notation, digests, visit }.derive(&term, 0)
    };

    let mut nodes = 0u64;
    walk(&mut |sequent| {
        nodes = nodes.saturating_add(sequent.size());
        if nodes <= limits.output { Ok(()) } else { Err(too_large(notation, limits).into()) }
    })?;
    walk(&mut |sequent| emit(sequent.line(notation))).map(drop)
}

fn too_large(notation: &Notation, limits: &Limits) -> Error {
    let message =
        format!("the derivation is past the limit of {} nodes (--max-output)", limits.output);
    let error = Error::new(ErrorKind::TooLarge, message);
    match notation {
        Notation::Folded(_) => error,
        _ => error.with_help("with --fold, a named term takes one line"),
    }
}

type Context = Vec<(Name, Type)>;

/// A line that has not been put into words yet.
struct Sequent<'a> {
    rule: &'static str,
    depth: usize,
    premises: usize,
    context: &'a Context,
    /// The binders around `term`, outermost first.
    scope: &'a [Name],
    term: &'a Term,
    ty: &'a Type,
}

impl Sequent<'_> {
    fn size(&self) -> u64 {
        let types = self.context.iter().map(|(_, ty)| ty).chain([self.ty]);
        types.map(Type::size).fold(self.term.size(), u64::saturating_add)
    }

    fn line(&self, notation: &Notation) -> Line {
        let judgement = Judgement::Typing {
            context: self.context.iter().map(|(x, ty)| (x.to_string(), ty.to_string())).collect(),
            term: notation.show(&open(self.term, self.scope, 0)),
            ty: self.ty.to_string(),
        };
        Line { rule: self.rule, depth: self.depth, premises: self.premises, judgement }
    }
}

/// Puts their names for the variables that are bound outside `term`, past `inner` binders.
fn open(term: &Term, scope: &[Name], inner: u32) -> Term {
    match term.kind() {
        _ if term.reach() <= inner => term.clone(),
        Kind::Var(index) => Term::free(scope[scope.len() - 1 - (index - inner) as usize].clone()),
        _ => grow(|| term.map_children(|child, binders| open(child, scope, inner + binders))),
    }
}

type Visit<'v, E> = &'v mut dyn FnMut(&Sequent) -> Result<(), E>;

struct Walk<'a, 'v, E> {
    /// The type of each subterm, in the order in which the walk enters them.
    types: &'a [Type],
    next: usize,
    scope: Vec<Name>,
    notation: &'a Notation,
    digests: Digests,
    visit: Visit<'v, E>,
}

impl<E> Walk<'_, '_, E> {
    /// Derives `Γ ⊢ term : A` and gives `Γ`: what the premises use, less what the rule binds.
    fn derive(&mut self, term: &Term, depth: usize) -> Result<Context, E> {
        let ty = &self.types[self.next];
        let mut context = Context::new();
        let mut premises = term.children().len();
        self.next += 1;
        let mut by_operands = |this: &mut Self, rule| {
            for child in term.children() {
                context.extend(this.premise(child, &[], depth)?);
            }
            Ok::<_, E>(rule)
        };
        let rule = match term.kind() {
            _ if depth > 0 && self.notation.names(term, &mut self.digests) => {
                self.next += term.subterms().count() - 1;
                premises = 0;
                "Def"
            }
            Kind::Var(index) => {
                let name = &self.scope[self.scope.len() - 1 - *index as usize];
                context.push((name.clone(), ty.clone()));
                "Axiom"
            }
            Kind::Free(name) => {
                context.push((name.clone(), ty.clone()));
                "Axiom"
            }
            Kind::Lam(x, body) => {
                context = self.premise(body, &[x], depth)?;
                "LolliIntro"
            }
            Kind::Let(x, y, pair, body) => {
                context = self.premise(pair, &[], depth)?;
                context.extend(self.premise(body, &[x, y], depth)?);
                "TensorElim"
            }
            Kind::Succ(n, base) => {
                let above = *n as usize - 1;
                context = self.premise(base, &[], depth + above)?;
                for done in 1..=above {
                    let part = Term::succs(done as u64, base.clone());
                    self.conclude("Succ", depth + above + 1 - done, 1, &context, &part, ty)?;
                }
                "Succ"
            }
            Kind::Zero => "Zero",
            Kind::App(..) => by_operands(self, "LolliElim")?,
            Kind::Pair(..) => by_operands(self, "TensorIntro")?,
            Kind::Rec(..) => by_operands(self, "Rec")?,
            Kind::Iter(..) => by_operands(self, "Iter")?,
            Kind::Min(..) => by_operands(self, "Min")?,
        };
        self.conclude(rule, depth, premises, &context, term, ty)?;
        Ok(context)
    }

    fn premise(&mut self, term: &Term, binders: &[&Name], depth: usize) -> Result<Context, E> {
        self.scope.extend(binders.iter().copied().cloned());
        let mut context = grow(|| self.derive(term, depth + 1))?;
        self.scope.truncate(self.scope.len() - binders.len());
        context.retain(|(name, _)| !binders.contains(&name));
        Ok(context)
    }

    fn conclude(
        &mut self,
        rule: &'static str,
        depth: usize,
        premises: usize,
        context: &Context,
        term: &Term,
        ty: &Type,
    ) -> Result<(), E> {
        (self.visit)(&Sequent { rule, depth, premises, context, scope: &self.scope, term, ty })
    }
}

/// Renames the binders that shadow anything. The printer then has no cause to rename, so a
/// variable has the same name on every line.
struct Naming<'a> {
    notation: &'a Notation,
    /// The free variables and the binders in scope.
    taken: HashSet<Name>,
    suffixes: HashMap<String, u64>,
}

impl<'a> Naming<'a> {
    fn new(term: &Term, notation: &'a Notation) -> Self {
        Self { notation, taken: term.free_names().cloned().collect(), suffixes: HashMap::new() }
    }

    fn rename(&mut self, term: &Term) -> Term {
        grow(|| match term.kind() {
            Kind::Lam(x, body) => {
                let x = self.take(x);
                let body = self.rename(body);
                self.taken.remove(&x);
                Term::lam(x, body)
            }
            Kind::Let(x, y, pair, body) => {
                let pair = self.rename(pair);
                let (x, y) = (self.take(x), self.take(y));
                let body = self.rename(body);
                self.taken.remove(&x);
                self.taken.remove(&y);
                Term::let_pair(x, y, pair, body)
            }
            Kind::Var(_) | Kind::Free(_) | Kind::Zero => term.clone(),
            Kind::App(..)
            | Kind::Pair(..)
            | Kind::Succ(..)
            | Kind::Rec(..)
            | Kind::Iter(..)
            | Kind::Min(..) => term.map_children(|child, _| self.rename(child)),
        })
    }

    fn take(&mut self, wanted: &Name) -> Name {
        let stem = wanted.as_str().trim_end_matches(|c: char| c.is_ascii_digit());
        let stem = if stem.is_ascii() || self.notation.allows(stem) { stem } else { "x" };
        let mut name = wanted.clone();
        while !(self.notation.allows(name.as_str()) && self.taken.insert(name.clone())) {
            let suffix = self.suffixes.entry(stem.to_owned()).or_default();
            *suffix += 1;
            name = format!("{stem}{suffix}").as_str().into();
        }
        name
    }
}
