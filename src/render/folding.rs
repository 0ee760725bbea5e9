//! Putting names back for the terms that they stand for.
//!
//! A folded term has a free variable where a name goes, so the printer renames any binder that
//! would capture it. It is only ever printed.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::indexed;
use crate::base::calculus::Calculus;
use crate::base::stack::grow;
use crate::syntax::parser::{Definitions, prelude_term};
use crate::syntax::prelude::{self, INDEXED, Prelude};
use crate::term::{Kind, Name, Path, Term};

/// The names that are visible after some definitions, looked up by their terms.
pub struct Dictionary {
    prelude: Prelude,
    defined: HashSet<String>,
    by_digest: HashMap<u64, (Term, Name)>,
    /// The sizes of the named terms, which spare most subterms a digest.
    sizes: HashSet<u64>,
    /// The digests within the named terms. A trace shares these from line to line, and would
    /// otherwise hash a large definition again on each.
    digests: Digests,
    /// Keeps the addresses in `digests` from being reused.
    _named: Vec<Term>,
}

impl Dictionary {
    /// Where two names have one term, a definition beats the prelude.
    pub fn new(calculus: Calculus, definitions: &Definitions) -> Self {
        let prelude = Prelude(if calculus == Calculus::Pcf { Calculus::Lrec } else { calculus });
        let visible = prelude::names().filter(|name| !definitions.contains_key(*name));
        let built_in = visible.filter_map(|name| Some((name, prelude_term(name, prelude.0)?)));
        let own = definitions.iter().map(|(name, term)| (name.as_str(), term.clone()));
        let entries: Vec<(&str, Term)> = own.chain(built_in.map(|(n, t)| (n as &str, t))).collect();

        let (mut by_digest, mut sizes) = (HashMap::new(), HashSet::new());
        let mut digests = Digests::default();
        // A numeral is its own best name.
        for (name, term) in entries.iter().filter(|(_, term)| term.as_numeral().is_none()) {
            let digest = digests.of(term, &Digests::default());
            by_digest.entry(digest).or_insert((term.clone(), Name::from(*name)));
            sizes.insert(term.size());
        }
        let defined = definitions.keys().cloned().collect();
        let _named = entries.into_iter().map(|(_, term)| term).collect();
        Self { prelude, defined, by_digest, sizes, digests, _named }
    }

    /// Whether folding may print `name`.
    pub fn has(&self, name: &str) -> bool {
        self.defined.contains(name) || prelude::names().any(|known| known == name)
    }

    /// `term` with its outermost named subterms folded, and with `iter` where that abbreviates `rec`.
    pub fn fold(&self, term: &Term) -> Term {
        self.fold_with(term, &mut Digests::default())
    }

    fn fold_with(&self, term: &Term, digests: &mut Digests) -> Term {
        if let Some(name) = self.name_of(term, digests) {
            return Term::free(name);
        }
        let mut fold = |part: &Term| grow(|| self.fold_with(part, digests));
        if let Some([t, u, v]) = Prelude::as_iteration(term) {
            return Term::iter(fold(t), fold(u), fold(v));
        }
        match term.kind() {
            Kind::Lam(x, body) => Term::lam(harmless(x), fold(body)),
            Kind::Let(x, y, t, u) => Term::let_pair(harmless(x), harmless(y), fold(t), fold(u)),
            Kind::Var(_) | Kind::Free(_) | Kind::Zero => term.clone(),
            Kind::App(..)
            | Kind::Pair(..)
            | Kind::Succ(..)
            | Kind::Rec(..)
            | Kind::Iter(..)
            | Kind::Min(..) => term.map_children(|child, _| fold(child)),
        }
    }

    /// The name of `term`, if it has one.
    pub fn name(&self, term: &Term) -> Option<Name> {
        self.name_of(term, &mut Digests::default())
    }

    /// As [`Self::name`]. Every term in `digests` must still be live.
    pub(super) fn name_of(&self, term: &Term, digests: &mut Digests) -> Option<Name> {
        if !term.is_closed() {
            return None;
        }
        if self.sizes.contains(&term.size())
            && let Some((known, name)) = self.by_digest.get(&digests.of(term, &self.digests))
            && known == term
        {
            return Some(name.clone());
        }
        let (name, index) = indexed::recognise(term, self.prelude, &[])?;
        (!self.defined.contains(name)).then(|| format!("{name}[{index}]").as_str().into())
    }
}

/// The printer cannot see that a binder `dup` would capture `dup[Nat]`.
fn harmless(binder: &Name) -> Name {
    match INDEXED.contains(&binder.as_str()) {
        true => format!("{binder}'").as_str().into(),
        false => binder.clone(),
    }
}

/// Where the redex at `path` in `term` shows in its `folded` form: at a name, if that hides it.
pub fn follow<'t>(mut term: &'t Term, mut folded: &'t Term, mut path: &[u8]) -> Path {
    let mut shown = Path::new();
    while let [child, ..] = *path {
        let abbreviated = matches!((term.kind(), folded.kind()), (Kind::Rec(..), Kind::Iter(..)));
        let levels = if abbreviated && child == 0 { 2 } else { 1 };
        let Some((way, rest)) = path.split_at_checked(levels) else { break };
        let Some(parts) = term.at(way).zip(folded.at(&[child])) else { break };
        ((term, folded), path) = (parts, rest);
        shown.push(child);
    }
    shown
}

/// Hashes up to alpha, by the addresses of live terms, so that nested terms are hashed once.
#[derive(Default)]
pub(super) struct Digests(HashMap<usize, u64>);

impl Digests {
    fn of(&mut self, term: &Term, known: &Self) -> u64 {
        if let Some(&digest) = known.0.get(&term.address()).or(self.0.get(&term.address())) {
            return digest;
        }
        let mut hasher = DefaultHasher::new();
        term.root().hash(&mut hasher);
        term.children().for_each(|child| grow(|| self.of(child, known)).hash(&mut hasher));
        self.0.insert(term.address(), hasher.finish());
        hasher.finish()
    }
}
