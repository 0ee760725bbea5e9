//! A conformance run as JUnit XML, which CI systems display.

use std::time::Duration;

use super::summary::{Report, RunVerdict};
use crate::base::text::excerpt;
use crate::campaign::store::cases::Case;
use crate::campaign::verdict::CaseVerdict;

/// Marks the files that we write.
pub const SUITE: &str = "<testsuite name=\"lrec conform\"";

/// What stands in place of the results until there are some.
pub fn unfinished() -> String {
    let reason = Some("the run did not finish".to_owned());
    render(&Report { reason, ..Report::default() }, &[], &[], &[])
}

/// `verdicts` and `times` have one item for each of `cases`.
pub fn render(
    report: &Report,
    cases: &[Case],
    verdicts: &[CaseVerdict],
    times: &[Duration],
) -> String {
    let mut body = String::new();
    let (mut failures, mut skipped) = (0, 0);
    for ((index, case), verdict) in (0..).zip(cases).zip(verdicts) {
        let mut skip = |why: &str| {
            skipped += 1;
            format!("<skipped message=\"{}\"/>", escape(why))
        };
        let result = match verdict {
            CaseVerdict::Pass => String::new(),
            CaseVerdict::Fail(failure) => {
                failures += 1;
                let shown =
                    report.failures.iter().find(|kept| kept.index == index && kept.count > 0);
                let shown = shown.unwrap_or(failure);
                let (message, details) = (escape(&shown.message), escape(&shown.to_string()));
                format!(
                    "<failure type=\"{}\" message=\"{message}\">{details}</failure>",
                    shown.kind
                )
            }
            CaseVerdict::Unsupported(what) | CaseVerdict::Refused(what) => {
                skip(&format!("unsupported: {what}"))
            }
            CaseVerdict::Inconclusive(doubt) => skip(&format!("inconclusive: {doubt}")),
            CaseVerdict::ExpectedFailure => skip("failed as expected"),
            CaseVerdict::Interrupted => skip("not run"),
        };
        let class = format!("{}.{}", case.request.calculus, case.request.op);
        body += &test_case(&class, &case.name, times[index as usize], &result);
    }
    // Skipped cases alone would show as a success.
    let errors = usize::from(report.verdict == RunVerdict::Undecided);
    if let Some(reason) = &report.reason {
        let error = format!("<error message=\"{}\"/>", escape(reason));
        body += &test_case("run", "verdict", Duration::ZERO, &error);
    }
    let (tests, seconds) = (cases.len() + errors, report.seconds);
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  {SUITE} \
         tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\" skipped=\"{skipped}\" \
         time=\"{seconds:.3}\">\n{body}  </testsuite>\n</testsuites>\n"
    )
}

fn test_case(class: &str, name: &str, time: Duration, result: &str) -> String {
    let (name, seconds) = (escape(name), time.as_secs_f64());
    let attributes = format!("classname=\"{class}\" name=\"{name}\" time=\"{seconds:.6}\"");
    format!("    <testcase {attributes}>{result}</testcase>\n")
}

fn escape(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\n', "&#10;")];
    entities
        .iter()
        .fold(excerpt(text, usize::MAX), |text, (raw, entity)| text.replace(*raw, entity))
}
