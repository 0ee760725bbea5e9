//! Testing an implementation from Rust: a value, an adapter, or a dialect with its command.

use super::conform::{Conform, sendable};
use super::dialects;
use super::fuzz::Fuzz;
use super::plan::Plan;
use crate::base::calculus::Calculus;
use crate::base::construct::{Construct, Constructs};
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::campaign::draw::dealer::Dealer;
use crate::campaign::report::summary::{Report, RunVerdict};
use crate::campaign::settings::{Compare, Selection, Settings};
use crate::campaign::store::{corpus, folder};
use crate::campaign::subject::launch::Launch;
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

/// The settings of a run of the corpus and of campaigns, such as that of [`assert_conforms`].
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
    known: Option<&'static str>,
    jobs: Option<usize>,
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
            known: None,
            jobs: None,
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

    /// Excuses the failures that the cases in this folder explain, as `--known` does.
    /// [`Report::save`] writes such a folder.
    pub fn known(self, folder: &'static str) -> Self {
        Self { known: Some(folder), ..self }
    }

    /// Sets how many processes of another program run at once. The default is one for each core.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs: Some(jobs.max(1)), ..self }
    }

    /// Tests `implementation` on the caller's thread, and panics as [`assert_conforms`] does.
    /// A panic in it is the failure `panic`; a hang or a stack overflow cannot be caught.
    #[track_caller]
    pub fn assert(self, mut implementation: impl Implementation) {
        match self.test(Other::Value(&mut implementation), true) {
            Ok(report) if report.verdict == RunVerdict::Pass => {}
            Ok(report) if report.verdict == RunVerdict::Fail => {
                let finder = match report.campaign.as_ref() {
                    Some(it) => format!("a campaign in {}", it.settings.calculus),
                    None => "the corpus".to_owned(),
                };
                panic!("{finder} found a fault\n\n{report}")
            }
            Ok(report) => panic!("too little was checked\n\n{report}"),
            Err(error) => panic!("{error}"),
        }
    }

    /// Tests `implementation` on the caller's thread. The corpus runs first, and then a campaign in
    /// each calculus. If one of these fails, the report is that one's; otherwise it is of them all.
    ///
    /// ```
    /// use lrec::{Conformance, Request, Response, RunVerdict};
    ///
    /// let zero = lrec::parse("0")?;
    /// let numbers = Conformance::default().of_type("Nat").terminating(true).cases(20);
    /// let report = numbers.run(|_: &Request| Response::value(&zero))?;
    /// assert_eq!(report.verdict, RunVerdict::Fail);
    /// assert!(report.failures.iter().any(|failure| failure.request.term == "1"));
    /// # Ok::<(), lrec::Error>(())
    /// ```
    pub fn run(self, mut implementation: impl Implementation) -> Result<Report, Error> {
        self.test(Other::Value(&mut implementation), false)
    }

    /// As [`Self::run`], for another program. A dialect fixes the calculus and the strategy.
    ///
    /// ```no_run
    /// use lrec::{Conformance, Dialect, Launch};
    ///
    /// let ocaml = Launch::in_dialect(Dialect::built_in("ocaml").unwrap(), "ocaml {}");
    /// println!("{}", Conformance::default().run_program(&ocaml)?);
    /// # Ok::<(), lrec::Error>(())
    /// ```
    pub fn run_program(self, launch: &Launch) -> Result<Report, Error> {
        launch.check()?;
        self.test(Other::Program(launch), false)
    }

    /// The campaign of each calculus that has terms to test.
    fn campaigns(self, launch: Option<&Launch>, limits: &Limits) -> Result<Vec<Settings>, Error> {
        let selection = Selection::new(self.without, self.ty, self.terminating)?;
        let in_calculus = |&calculus| Settings {
            compare: self.compare,
            selection: selection.clone(),
            ..Settings::new(calculus, self.seed)
        };
        let all = match launch.and_then(|launch| launch.dialect.as_ref()) {
            Some(it) => vec![dialects::settings(
                it,
                Settings { compare: Compare::Term, ..in_calculus(&it.calculus) },
            )?],
            None => Calculus::ALL.iter().map(in_calculus).collect(),
        };
        let (possible, impossible): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|it| Dealer::check(it, limits).is_ok());
        if possible.is_empty() {
            Dealer::check(&impossible[0], limits)?;
        }
        Ok(possible)
    }

    fn test(self, mut other: Other, fail_fast: bool) -> Result<Report, Error> {
        let (usual, launch) =
            (Plan::default(), if let Other::Program(it) = other { Some(it) } else { None });
        let known =
            &self.known.map_or(Ok(Vec::new()), |it| folder::load(it.as_ref(), &usual.limits))?;
        let plan = &Plan { fail_fast, known, jobs: self.jobs.unwrap_or(usual.jobs), ..usual };
        let campaigns = self.campaigns(launch, &plan.limits)?;
        let Settings { compare, selection, .. } = campaigns[0].clone();
        let (cases, selection) = sendable(corpus::cases(), selection, launch, &plan.limits)?;
        let conform = Conform { compare: Some(compare), selection, ..Conform::new(&cases, plan) };
        let mut last = match &mut other {
            Other::Value(implementation) => conform.in_process(*implementation).report,
            Other::Program(launch) => conform.against(launch).report,
        };
        let mut total = last.clone();
        for settings in &campaigns {
            if last.verdict == RunVerdict::Fail {
                break;
            }
            let fuzz = Fuzz { settings, cases: Some(self.cases), plan };
            last = match &mut other {
                Other::Value(implementation) => fuzz.in_process(*implementation),
                Other::Program(launch) => fuzz.against(launch),
            };
            last.distribution = None;
            (total.known, total.seconds) = (total.known + last.known, total.seconds + last.seconds);
            total.absorb(Report { jobs: 0, ..last.clone() });
        }
        // Each part has judged its own failures, and numbers its cases from 0.
        total.by_cause = Default::default();
        total.conclude();
        Ok(if last.verdict == RunVerdict::Fail { last } else { total }.for_print())
    }
}

enum Other<'a> {
    Value(&'a mut dyn Implementation),
    Program(&'a Launch),
}
