//! A conformance run as JUnit XML, which CI systems display.

use super::summary::{Conclusion, Report};
use crate::base::text::excerpt;
use crate::campaign::ruling::Ruling;
use crate::campaign::store::cases::Case;

/// `rulings` has one item for each of `cases`.
pub fn render(report: &Report, cases: &[Case], rulings: &[Ruling]) -> String {
    let mut body = String::new();
    let (mut failures, mut skipped) = (0, 0);
    for ((index, case), ruling) in (0..).zip(cases).zip(rulings) {
        let mut skip = |why: &str| {
            skipped += 1;
            format!("<skipped message=\"{}\"/>", escape(why))
        };
        let result = match ruling {
            Ruling::Pass => String::new(),
            Ruling::Fail(failure) => {
                failures += 1;
                let shown = report.failures.iter().find(|kept| kept.index == index);
                let shown = shown.unwrap_or(failure);
                let (message, details) = (escape(&shown.message), escape(&shown.to_string()));
                format!(
                    "<failure type=\"{}\" message=\"{message}\">{details}</failure>",
                    shown.kind
                )
            }
            Ruling::Unsupported(what) => skip(&format!("unsupported: {what}")),
            Ruling::Inconclusive(doubt) => skip(&format!("inconclusive: {doubt}")),
            Ruling::ExpectedFailure => skip("failed as expected"),
            Ruling::Interrupted => skip("not run"),
        };
        let class = format!("{}.{}", case.request.calculus, case.request.op);
        body += &test_case(&class, &case.name, &result);
    }
    // Skipped cases alone would show as a success.
    let errors = usize::from(report.verdict == Conclusion::Undecided);
    if let Some(reason) = &report.reason {
        body += &test_case("run", "verdict", &format!("<error message=\"{}\"/>", escape(reason)));
    }
    let (tests, seconds) = (cases.len() + errors, report.seconds);
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"lrec conform\" \
         tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\" skipped=\"{skipped}\" \
         time=\"{seconds:.3}\">\n{body}  </testsuite>\n</testsuites>\n"
    )
}

fn test_case(class: &str, name: &str, result: &str) -> String {
    format!("    <testcase classname=\"{class}\" name=\"{}\">{result}</testcase>\n", escape(name))
}

fn escape(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\n', "&#10;")];
    entities
        .iter()
        .fold(excerpt(text, usize::MAX), |text, (raw, entity)| text.replace(*raw, entity))
}
