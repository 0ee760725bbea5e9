//! The smaller queries that might take a failing one's place.

use crate::campaign::draw::bounds::Bounds;
use crate::generate::shrink::{candidates, proposals};
use crate::pcf;
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query, Question};

/// The most PCF programs of the same type that are tried in one round.
const MOST_PROGRAMS: usize = 2_000;

impl Bounds {
    /// Not all of them are [admitted](Self::admits_instead_of), which is dear to find out.
    pub fn smaller_queries<'a>(&'a self, query: &'a Query) -> impl Iterator<Item = Query> {
        let any_term = query.op() == Op::Type || query.untyped;
        let terms = self.smaller_terms(&query.term, any_term).map(|term| query.about(term));
        let other = if let Question::Equal(other) = &query.question { Some(other) } else { None };
        let others = other.into_iter().flat_map(move |other| self.smaller_terms(other, any_term));
        terms.chain(others.map(|other| query.asking(Question::Equal(other))))
    }

    fn smaller_terms<'a>(
        &'a self,
        whole: &'a AnyTerm,
        any: bool,
    ) -> Box<dyn Iterator<Item = AnyTerm> + 'a> {
        let cuts = || {
            let cuts = pcf::shrink::proposals(whole.tokens().0);
            cuts.filter_map(move |cut| AnyTerm::from_pcf_tokens(&cut, &self.limits).ok())
        };
        match whole {
            AnyTerm::Linear(term) if any => Box::new(proposals(term).map(AnyTerm::Linear)),
            AnyTerm::Linear(term) => Box::new(candidates(term).map(AnyTerm::Linear)),
            AnyTerm::Pcf(typed) => {
                let same_type = pcf::shrink::candidates(typed).take(MOST_PROGRAMS);
                let cuts = cuts().filter(move |it| any || matches!(it, AnyTerm::Pcf(_)));
                Box::new(same_type.map(AnyTerm::Pcf).chain(cuts))
            }
            AnyTerm::IllTypedPcf(_) => Box::new(cuts()),
        }
    }
}
