//! Testing an implementation that is written in Rust, from its own tests.

use super::conform::Conform;
use super::fuzz::Fuzz;
use super::plan::Plan;
use crate::base::calculus::Calculus;
use crate::base::construct::{Construct, Constructs};
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::campaign::draw::bounds::Bounds;
use crate::campaign::report::summary::Conclusion;
use crate::campaign::settings::{Compare, Selection, Settings};
use crate::campaign::store::corpus;
use crate::oracle::reference::Implementation;

/// Runs the corpus and a short campaign in each calculus on `implementation`.
/// A [`Conformance`] has the other choices.
///
/// # Panics
///
/// With a shrunk counterexample if a case fails, or if too little was supported to call it a pass.
///
/// ```
/// use lrec::{Op, Request, Response, Status};
/// # use lrec::Implementation;
/// # fn my_evaluator(request: &Request) -> Response { lrec::Reference::default().answer(request) }
///
/// lrec::assert_conforms(|request: &Request| match request.op {
///     Op::Eval => my_evaluator(request),
///     _ => Response::new(Status::Unsupported),
/// });
/// ```
#[track_caller]
pub fn assert_conforms(implementation: impl Implementation) {
    Conformance::default().assert(implementation);
}

/// The settings of [`assert_conforms`].
///
/// ```
/// use lrec::{Compare, Conformance, Reference};
///
/// Conformance::default().compare(Compare::Steps).cases(50).assert(Reference::default());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Conformance {
    compare: Compare,
    seed: u64,
    cases: u64,
    without: Constructs,
    ty: Option<&'static str>,
    terminating: bool,
}

impl Default for Conformance {
    fn default() -> Self {
        Self {
            compare: Compare::default(),
            seed: 0,
            cases: 500,
            without: Constructs::NONE,
            ty: None,
            terminating: false,
        }
    }
}

impl Conformance {
    /// Sets how closely answers must match. The default is [`Compare::Term`].
    pub fn compare(self, compare: Compare) -> Self {
        Self { compare, ..self }
    }

    /// Sets the seed of the campaigns. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the number of random cases in each calculus. The default is 500.
    pub fn cases(self, cases: u64) -> Self {
        Self { cases, ..self }
    }

    /// Leaves out the terms that use any of these constructs.
    ///
    /// ```
    /// use lrec::{Conformance, Construct, Reference};
    ///
    /// let fragment = Conformance::default().without([Construct::Pair, Construct::Let]);
    /// fragment.of_type("Nat").terminating(true).cases(50).assert(Reference::default());
    /// ```
    pub fn without(self, constructs: impl IntoIterator<Item = Construct>) -> Self {
        Self { without: constructs.into_iter().collect(), ..self }
    }

    /// Uses only terms of this type, such as `"Nat"`, in the calculi that have any.
    pub fn of_type(self, ty: &'static str) -> Self {
        Self { ty: Some(ty), ..self }
    }

    /// Sets whether to use only the cases on which the reference's run ends.
    pub fn terminating(self, terminating: bool) -> Self {
        Self { terminating, ..self }
    }

    /// The campaign of each calculus that has terms to test.
    fn campaigns(self, limits: &Limits) -> Result<Vec<Settings>, Error> {
        let selection = Selection::new(self.without, self.ty, self.terminating)?;
        let in_calculus = |&calculus| Settings {
            compare: self.compare,
            selection: selection.clone(),
            ..Settings::new(calculus, self.seed)
        };
        let (possible, impossible): (Vec<_>, Vec<_>) =
            Calculus::ALL.iter().map(in_calculus).partition(|it| it.check(limits).is_ok());
        if possible.is_empty() {
            impossible[0].check(limits)?;
        }
        Ok(possible)
    }

    /// Tests `implementation` on the caller's thread, and panics as [`assert_conforms`] does.
    /// A panic in it is the failure `panic`; a hang or a stack overflow cannot be caught.
    #[track_caller]
    pub fn assert(self, mut implementation: impl Implementation) {
        let plan = &Plan { fail_fast: true, ..Plan::default() };
        let campaigns = match self.campaigns(&plan.limits) {
            Ok(campaigns) => campaigns,
            Err(error) => panic!("{error}"),
        };
        let mut cases = corpus::cases();
        let bounds = Bounds::of(&campaigns[0], &plan.limits);
        cases.retain(|case| bounds.admits_request(&case.request));
        let selection = campaigns[0].selection.clone();
        let conform =
            Conform { compare: Some(self.compare), selection, ..Conform::new(&cases, plan) };
        let mut total = conform.in_process(&mut implementation).report;
        assert!(total.failures.is_empty(), "the corpus found a fault\n\n{total}");
        for settings @ Settings { calculus, .. } in &campaigns {
            let fuzz = Fuzz { settings, cases: Some(self.cases), plan };
            let mut report = fuzz.in_process(&mut implementation);
            report.distribution = None;
            assert!(
                report.failures.is_empty(),
                "a campaign in {calculus} found a fault\n\n{report}"
            );
            total.absorb(report);
        }
        total.jobs = 1;
        total.conclude();
        assert!(total.verdict == Conclusion::Pass, "too little was checked\n\n{total}");
    }
}
