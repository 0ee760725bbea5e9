//! Listing what a proof refers to. The checker does not rely on this.

use std::collections::HashSet;
use std::rc::Rc;

use super::proof::{Argument, Citation, Derivation, Fact, Lemma, Step};
use crate::base::stack::grow;
use crate::term::Term;

pub enum Part<'p> {
    Citation(&'p Citation),
    /// A number on which cases are made.
    Split(&'p Term),
}

impl<'p> Part<'p> {
    pub fn lemma(&self) -> Option<&'p Rc<Lemma>> {
        if let Self::Citation(Citation { fact: Fact::Lemma(lemma), .. }) = self {
            Some(lemma)
        } else {
            None
        }
    }
}

impl Lemma {
    /// `lemma` and all that it rests on, each once, and after those that it uses.
    pub fn in_order(lemma: &Rc<Self>) -> Vec<Rc<Self>> {
        let mut order = Vec::new();
        Self::list(lemma, &mut HashSet::new(), &mut order);
        order
    }

    fn list(lemma: &Rc<Self>, seen: &mut HashSet<*const Self>, order: &mut Vec<Rc<Self>>) {
        if seen.insert(Rc::as_ptr(lemma)) {
            let mut list = |used: &Rc<Self>| grow(|| Self::list(used, seen, order));
            lemma.totals.iter().for_each(&mut list);
            lemma.argument.visit(&mut |part| part.lemma().into_iter().for_each(&mut list));
            order.push(lemma.clone());
        }
    }
}

impl Argument {
    pub fn visit<'p>(&'p self, visit: &mut dyn FnMut(Part<'p>)) {
        match self {
            Self::Direct(_, derivation) => derivation.visit(visit),
            Self::Induction { cases, .. } => cases.iter().for_each(|case| case.visit(visit)),
        }
    }
}

impl Derivation {
    pub fn visit<'p>(&'p self, visit: &mut dyn FnMut(Part<'p>)) {
        grow(|| match self {
            Self::Evident | Self::Iterates | Self::Loop(_) | Self::Chain(_) => {}
            Self::Cite(citation) => citation.visit(visit),
            Self::Rewrite(walks, rest) => {
                for step in walks.iter().flatten() {
                    if let Step::Replace { citation, .. } = step {
                        citation.visit(visit);
                    }
                }
                rest.visit(visit);
            }
            Self::Have { argument, rest, .. } => {
                argument.visit(visit);
                rest.visit(visit);
            }
            Self::Cases { number, cases, .. } => {
                visit(Part::Split(number));
                cases.iter().for_each(|case| case.visit(visit));
            }
            Self::Components(parts) => parts.iter().for_each(|part| part.visit(visit)),
            Self::Absurd(_, rest) | Self::Inject(_, rest) | Self::Apply(_, rest) => {
                rest.visit(visit)
            }
            Self::Equality(rest) | Self::Needs(rest) => rest.visit(visit),
        })
    }
}

impl Citation {
    fn visit<'p>(&'p self, visit: &mut dyn FnMut(Part<'p>)) {
        visit(Part::Citation(self));
        self.premises.iter().for_each(|premise| premise.visit(visit));
    }
}
