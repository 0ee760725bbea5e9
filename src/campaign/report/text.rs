//! Reports as a person reads them.

use std::fmt::{self, Display, Formatter};

use super::summary::{Campaign, Report, RunVerdict, Stop};
use crate::base::calculus::Calculus;
use crate::base::text::{excerpt, label};
use crate::campaign::draw::distribution::{Counts, Distribution, Histogram};
use crate::campaign::verdict::{Failure, FailureKind, Shrunk};
use crate::oracle::response::Response;
use crate::query::question::Op;

const LABEL: usize = 13;
const WIDTH: usize = 100;
const LONGEST: usize = 2000;

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_failures(f)?;
        if let Some(distribution) = self.distribution.as_ref().filter(|_| self.cases > 0) {
            write!(f, "{distribution}")?;
            // In PCF these are the compiled term's, which only our own evaluators are given.
            let is_foreign =
                |it: &Campaign| it.against.is_some() && it.settings.calculus == Calculus::Pcf;
            if !self.campaign.as_ref().is_some_and(is_foreign) {
                let Distribution { rules, transitions, evaluations, .. } = distribution;
                row(f, "rules", shares(rules, *evaluations))?;
                row(f, "transitions", shares(transitions, *evaluations))?;
            }
        }
        row(f, "failed", counts(&self.failed_by_kind))?;
        row(f, "unsupported", counts(&self.unsupported_by_kind))?;
        row(f, "inconclusive", counts(&self.inconclusive_by_kind))?;
        let unjudged = self.unjudged_expected_failures.iter();
        row(f, "not judged", unjudged.map(|name| format!("{} (listed as failing)", label(name))))?;
        let known = [
            (self.known_mended, "no longer fail"),
            (self.known_unjudged, "could not be run or judged"),
        ];
        let known = known.into_iter().filter(|it| it.0 > 0);
        row(
            f,
            "known",
            known.map(|(count, what)| format!("{count} of the cases of --known {what}")),
        )?;
        self.advice.iter().try_for_each(|advice| row(f, "advice", [label(advice)]))?;
        row(f, "stopped", self.stopped.map(Stop::explanation))?;
        if let Some(shards) = &self.shards {
            row(f, "shards", shards.done.iter().map(|shard| format!("{shard}/{}", shards.of)))?;
        }
        let (rate, seconds, jobs) = (self.cases_per_second, self.seconds, self.jobs);
        row(f, "rate", [format!("{rate} cases/s ({seconds:.1} s, --jobs {jobs})")])?;

        let verdict = if self.verdict == RunVerdict::Fail { "FAIL" } else { self.verdict.name() };
        write!(f, "{verdict}: {} of {} cases passed", self.passed, self.cases)?;
        let others = [
            (self.failed, "failed"),
            (self.expected_failures, "failed as expected"),
            (self.known, "failed in a known way"),
            (self.unsupported, "unsupported"),
            (self.inconclusive, "inconclusive"),
        ];
        for (count, what) in others.into_iter().filter(|(count, _)| *count > 0) {
            write!(f, ", {count} {what}")?;
        }
        if let Some(Campaign { settings, cases, .. }) = &self.campaign {
            let is_cut =
                self.stopped.is_some() || self.shards.is_some() || *cases == Some(self.cases);
            match settings.exhaustive {
                None => write!(f, " (seed {})", settings.seed)?,
                Some(most) if is_cut => {
                    write!(f, " (only some of the terms of up to {most} nodes)")?
                }
                Some(most) => write!(f, " (every typed term of up to {most} nodes)")?,
            }
        }
        self.reason.iter().try_for_each(|reason| write!(f, "; {}", label(reason)))
    }
}

impl Report {
    fn write_failures(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.failures.iter().try_for_each(|failure| writeln!(f, "{failure}"))?;
        let shown = self.failures.iter().map(|failure| failure.count).fold(0, u64::saturating_add);
        match (self.failed.saturating_sub(shown), self.stopped) {
            (0, _) => Ok(()),
            (rest, Some(Stop::FailFast)) => {
                writeln!(f, "{rest} more failed, which other jobs had already begun.\n")
            }
            (rest, _) => writeln!(f, "{rest} more failed, which are not shown (--max-failures).\n"),
        }
    }
}

impl Stop {
    fn explanation(self) -> &'static str {
        match self {
            Stop::Duration => "the time was up (--duration)",
            Stop::FailFast => "at the first failure (--fail-fast)",
            Stop::FirstCheck => "before the first case, since one of the simplest programs failed",
            Stop::Timeouts => "too many cases timed out (--max-timeouts)",
            Stop::Faults => "the other side keeps failing and has never given a response",
            Stop::Interrupted => "interrupted",
            Stop::CannotStart => "the other side cannot be started",
        }
    }
}

impl Failure {
    pub(crate) fn title(&self) -> String {
        self.name.as_ref().map_or_else(|| format!("case {}", self.index), |name| label(name))
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (request, from) = (&self.request, self.original_size);
        writeln!(f, "{}: {}: {}", self.title(), self.kind, excerpt(&self.message, 1000))?;
        let cases = match (self.count, &self.common) {
            (0, _) => "none: this was met while shrinking that case".to_owned(),
            (1, _) => String::new(),
            (count, None) => count.to_string(),
            (count, Some(common)) => format!("{count}: {common}"),
        };
        field(f, "cases", &cases)?;
        row(f, "  suspect", self.suspects.iter().map(|suspect| label(suspect)))?;
        let has_fuel = !matches!(request.op, Op::Type | Op::Compile);
        let fuel = has_fuel.then(|| format!("fuel {}", request.fuel));
        row(f, "  request", [request.traits().join(" ")].into_iter().chain(fuel))?;
        field(f, "term", self.readable.as_ref().unwrap_or(&request.term))?;
        field(f, "other", &request.other)?;
        // Nothing else shows a failure that needs its neighbours.
        let most = if self.shrunk == Shrunk::Neighbours { usize::MAX } else { LONGEST };
        long_field(f, "program", self.program.as_deref().unwrap_or_default().trim_end(), most)?;
        field(f, "expected", &summary(&self.expected))?;
        // A wrong number that is no term, such as -1, shows under `stdout`.
        let silence = if self.kind == FailureKind::WrongTerm { "" } else { "no response" };
        field(f, "actual", &self.actual.as_ref().map_or(silence.to_owned(), summary))?;
        field(f, "stdout", self.stdout.as_deref().unwrap_or_default())?;
        field(f, "stderr", self.stderr.as_deref().unwrap_or_default())?;
        let shrunk = match self.shrunk {
            Shrunk::Fully if self.size >= from => "no term with fewer nodes was found".into(),
            Shrunk::Partly if self.size >= from => {
                "no term with fewer nodes was found before shrinking was cut short".into()
            }
            Shrunk::Fully => format!("from {from} nodes to {}", self.size),
            Shrunk::Partly => {
                format!("from {from} nodes to {}, where shrinking was cut short", self.size)
            }
            Shrunk::No => String::new(),
            Shrunk::Neighbours => "no: the term passes on its own, and fails in this batch".into(),
            Shrunk::Unrepeatable => "no: a new process does not fail on this request alone".into(),
        };
        field(f, "shrunk", &shrunk)?;
        // A command is of no use if it is cut or indented.
        row(f, "  replay", self.replay.iter().map(|replay| excerpt(replay, usize::MAX)))
    }
}

fn summary(response: &Response) -> String {
    let tokens = response.tokens.as_ref().filter(|_| response.term.is_none());
    let tokens = tokens.and_then(|tokens| serde_json::to_string(tokens).ok());
    let mut text = response.status.to_string();
    for shown in [&response.term, &tokens, &response.ty].into_iter().flatten() {
        text += &format!(" {}", excerpt(shown, 1000));
    }
    text.extend(response.context.iter().flatten().map(|(name, ty)| format!(", {name} : {ty}")));
    text.extend(response.diverges.then_some(", proved to diverge"));
    text.extend(response.steps.map(|steps| format!(" (steps: {steps})")));
    text.extend(response.message.iter().map(|message| format!(": {message}")));
    text
}

impl Display for Distribution {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let about = if self.distinct_is_exact { "" } else { "about " };
        let share = percent(self.distinct, self.sizes.count);
        let terms = [
            format!("{} typed", self.sizes.count),
            format!("{about}{} distinct ({share})", self.distinct),
            format!("{} near misses", self.near_misses),
        ];
        row(f, "terms", terms)?;
        row(f, "sizes", spread(&self.sizes))?;
        row(f, "constructs", shares(&self.constructs, self.sizes.count))?;
        row(f, "steps", spread(&self.steps))?;
        row(f, "largest", self.largest.iter().map(|(what, amount)| format!("{what} {amount}")))?;
        row(f, "outcomes", shares(&self.outcomes, self.evaluations))
    }
}

fn spread(histogram: &Histogram) -> Vec<String> {
    let mean = histogram.sum as f64 / histogram.count as f64;
    let summary = [format!("mean {mean:.1}"), format!("max {}", histogram.max)];
    let buckets = histogram.buckets.iter().map(|(&least, &count)| {
        let share = percent(count, histogram.count);
        match least {
            0 | 1 => format!("{least}: {share}"),
            _ => format!("{least}-{}: {share}", least.saturating_add(least - 1)),
        }
    });
    summary.into_iter().filter(|_| histogram.count > 0).chain(buckets).collect()
}

/// Leaves out what never happened.
fn shares<K: Display>(counts: &Counts<K>, whole: u64) -> impl Iterator<Item = String> {
    let met = counts.iter().filter(|(_, count)| **count > 0);
    met.map(move |(key, &count)| format!("{key} {}", percent(count, whole)))
}

fn counts<K: Display>(counts: &Counts<K>) -> impl Iterator<Item = String> {
    counts.iter().map(|(key, count)| format!("{count} {}", label(&key.to_string())))
}

fn percent(part: u64, whole: u64) -> String {
    match 100.0 * part as f64 / whole.max(1) as f64 {
        share if part > 0 && share < 0.05 => "<0.1%".to_owned(),
        share => format!("{share:.1}%"),
    }
}

/// A labelled list that wraps between its items, or nothing if it has none.
fn row(f: &mut Formatter<'_>, label: &str, items: impl IntoIterator<Item: Display>) -> fmt::Result {
    let mut column = 0;
    for item in items.into_iter().map(|item| item.to_string()) {
        if column > 0 && column + item.len() + 3 <= WIDTH {
            write!(f, ", {item}")?;
            column += item.len() + 2;
        } else {
            let (separator, label) = if column == 0 { ("", label) } else { (",\n", "") };
            write!(f, "{separator}{label:LABEL$}{item}")?;
            column = LABEL + item.len();
        }
    }
    if column > 0 { writeln!(f) } else { Ok(()) }
}

/// A labelled text within a failure, or nothing if it is empty.
fn field(f: &mut Formatter<'_>, label: &str, text: &str) -> fmt::Result {
    long_field(f, label, text, LONGEST)
}

fn long_field(f: &mut Formatter<'_>, label: &str, text: &str, most: usize) -> fmt::Result {
    let indented = excerpt(text, most).replace('\n', &format!("\n{:LABEL$}", ""));
    row(f, &format!("  {label}"), Some(indented).filter(|text| !text.is_empty()))
}
