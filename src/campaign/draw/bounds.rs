//! Whether a query is among those that the user chose to test.

use super::extent;
use super::orders::{askable, steps_in_any_order};
use crate::base::construct::Constructs;
use crate::base::limits::Limits;
use crate::base::scale::{Extent, Quantity};
use crate::campaign::settings::{Selection, Settings};
use crate::dialect::order::MaxOrder;
use crate::eval::options::Strategy;
use crate::generate::DEFAULT_SIZE;
use crate::oracle::request::Request;
use crate::query::answer::Status;
use crate::query::any_term::AnyTerm;
use crate::query::method::Method;
use crate::query::question::{Query, Question};
use crate::query::reader::Reader;
use crate::typing::closed_construction;
use crate::typing::types::Type;

/// Python's parser takes 200 brackets and Lua's 200 levels. A template may spend three on one
/// construct, and an operator that is written as its core term adds some constructs more.
const NESTING: u64 = 56;

/// What every query that is sent must keep to, be it drawn, stored or shrunk.
#[derive(Clone)]
pub struct Bounds {
    pub without: Constructs,
    pub ty: Option<Type>,
    pub terminating: bool,
    pub closed_construction: bool,
    pub unary: bool,
    pub max_order: Option<MaxOrder>,
    /// How deep a large program, or one with unary literals, may nest.
    pub nesting: u64,
    pub limits: Limits,
}

impl Bounds {
    pub fn of(settings: &Settings, limits: &Limits) -> Self {
        let closed_construction = settings.closed_construction;
        let nesting =
            NESTING.max(NESTING.saturating_mul(settings.size as u64) / DEFAULT_SIZE as u64);
        Self { closed_construction, nesting, ..Self::selecting(&settings.selection, limits) }
    }

    pub fn selecting(selection: &Selection, limits: &Limits) -> Self {
        let Selection { without, terminating, unary, max_order, .. } = *selection;
        Self {
            without,
            ty: selection.ty(),
            terminating,
            closed_construction: false,
            unary,
            max_order,
            nesting: NESTING,
            limits: *limits,
        }
    }

    pub fn admits(&self, query: &Query) -> bool {
        let other = if let Question::Equal(other) = &query.question { Some(other) } else { None };
        [&query.term].into_iter().chain(other).all(|term| self.admits_term(term))
            && (!self.terminating || ends(query, &self.limits))
    }

    /// The test of whether a query may be sent to an implementation that has taken `query`.
    pub fn admits_instead_of(&self, query: &Query) -> impl Fn(&Query) -> bool + use<'_> {
        let suits =
            |it: &Query| matches!(&it.term, AnyTerm::Pcf(it) if it.expr().suits_call_by_value());
        let must_suit = matches!(query.question, Question::Eval(Strategy::Cbv, _)) && suits(query);
        move |other| (!must_suit || suits(other)) && self.admits(other)
    }

    /// A request that spells no query is left for its run to complain of.
    pub fn admits_request(&self, request: &Request) -> bool {
        let selects_all =
            self.without.is_empty() && self.ty.is_none() && !self.terminating && !self.unary;
        selects_all || request.query(&self.limits).ok().is_none_or(|query| self.admits(&query))
    }

    /// The bounds that the generators do not aim at, so that each drawn term is held to them.
    pub fn can_write(&self, term: &AnyTerm) -> bool {
        let has_low_order = |bound: MaxOrder| match term {
            AnyTerm::Linear(term) => bound.admits_term(term),
            AnyTerm::Pcf(program) => bound.admits_pcf(program.expr()),
            AnyTerm::IllTypedPcf(_) => false,
        };
        let fits = |written: Extent| {
            written[Quantity::Literal] <= self.limits.numeral
                && (!self.unary || written[Quantity::Nesting] <= self.nesting)
        };
        let any_fits = !self.unary && self.limits.numeral >= Limits::DEFAULT.numeral;
        self.max_order.is_none_or(has_low_order) && (any_fits || fits(extent::of(term, self.unary)))
    }

    pub fn admits_term(&self, term: &AnyTerm) -> bool {
        let is_disciplined = match term {
            AnyTerm::Linear(term) if self.closed_construction => {
                closed_construction::check(term).is_ok()
            }
            _ => true,
        };
        let has_type = |wanted: &Type| match term {
            AnyTerm::Linear(term) => {
                let typing = Reader::default().limits(self.limits).typing(term);
                typing.is_ok_and(|typing| typing.ty.generalises(wanted))
            }
            AnyTerm::Pcf(program) => program.ty() == wanted,
            AnyTerm::IllTypedPcf(_) => false,
        };
        is_disciplined
            && self.can_write(term)
            && (self.without.is_empty() || term.constructs().is_disjoint(self.without))
            && self.ty.as_ref().is_none_or(has_type)
    }
}

/// Whether our own run of `query` ends within its fuel; for a normal form, in any order.
pub fn ends(query: &Query, limits: &Limits) -> bool {
    let normalises = |term: &AnyTerm| match term {
        AnyTerm::Linear(term) => {
            steps_in_any_order(term, query.fuel, query.relax, limits).is_some()
        }
        AnyTerm::Pcf(_) | AnyTerm::IllTypedPcf(_) => false,
    };
    match &query.question {
        Question::Eval(..) => {
            matches!(
                Method::within(&askable(limits)).ask(query).status,
                Status::Value | Status::Stuck
            )
        }
        Question::Normalize => normalises(&query.term),
        Question::Equal(other) => normalises(&query.term) && normalises(other),
        Question::Type | Question::Compile(..) => true,
    }
}
