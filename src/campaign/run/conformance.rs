//! Testing an implementation that is written in Rust, from its own tests.

use super::conform::Conform;
use super::fuzz::Fuzz;
use super::schedule::Plan;
use crate::base::calculus::Calculus;
use crate::campaign::report::summary::Conclusion;
use crate::campaign::settings::{Compare, Settings};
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
}

impl Default for Conformance {
    fn default() -> Self {
        Self { compare: Compare::default(), seed: 0, cases: 500 }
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

    /// Tests `implementation` on the caller's thread, and panics as [`assert_conforms`] does.
    /// A panic in it is the failure `panic`; a hang or a stack overflow cannot be caught.
    #[track_caller]
    pub fn assert(self, mut implementation: impl Implementation) {
        let plan = &Plan { fail_fast: true, ..Plan::default() };
        let cases = corpus::cases();
        let conform = Conform { compare: Some(self.compare), ..Conform::new(&cases, plan) };
        let mut total = conform.in_process(&mut implementation).report;
        assert!(total.failed == 0, "the corpus found a fault\n\n{total}");
        for &calculus in Calculus::ALL {
            let settings =
                &Settings { compare: self.compare, ..Settings::new(calculus, self.seed) };
            let fuzz = Fuzz { settings, cases: Some(self.cases), plan };
            let mut report = fuzz.in_process(&mut implementation);
            report.distribution = None;
            assert!(report.failed == 0, "a campaign in {calculus} found a fault\n\n{report}");
            total.absorb(report);
        }
        total.jobs = 1;
        total.conclude();
        assert!(total.verdict == Conclusion::Pass, "too little was checked\n\n{total}");
    }
}
