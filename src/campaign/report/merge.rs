//! Joining the reports of a campaign's shards.

use serde_json::Value;

use super::summary::{Campaign, Report, RunVerdict, Shards};
use crate::base::error::{Error, usage};

/// The report that one run of all these shards would give. Each comes with the name of its file.
pub fn merge(reports: Vec<(String, Report)>) -> Result<Report, Error> {
    let mut reports = reports.into_iter().map(|(file, report)| (file, report.migrated()));
    let (first, mut merged) = reports.next().ok_or_else(|| usage("there is no report to merge"))?;
    let (campaign, mut shards) = identity(&first, &merged)?;
    for (file, report) in reports {
        let (its_campaign, its_shards) = identity(&file, &report)?;
        let mismatch =
            |what| usage(format!("{first} and {file} are of different campaigns: {what}"));
        let known = report.known_failures.iter();
        if let Some(what) = difference(&campaign, &its_campaign) {
            return Err(mismatch(what));
        } else if shards.of != its_shards.of {
            return Err(mismatch(format!("{} shards against {}", shards.of, its_shards.of)));
        } else if merged.known_failures.iter().map(|it| &it.request).ne(known.map(|it| &it.request))
        {
            return Err(mismatch("their known failures differ".to_owned()));
        } else if let Some(both) = shards.done.intersection(&its_shards.done).next() {
            let of = shards.of;
            return Err(usage(format!("{file} overlaps an earlier report, in shard {both}/{of}")));
        }
        shards.done.extend(its_shards.done);
        merged.max_failures = merged.max_failures.min(report.max_failures);
        merged.absorb(report);
    }
    let missing = shards.of - shards.done.len() as u64;
    let lowest = (1..=shards.of).find(|shard| !shards.done.contains(shard));
    let gap = lowest.map(|lowest| {
        format!("{missing} of {} shards missing, the first being number {lowest}", shards.of)
    });
    merged.shards = gap.is_some().then_some(shards);
    merged.conclude();
    if gap.is_some() && merged.verdict != RunVerdict::Fail {
        (merged.verdict, merged.reason) = (RunVerdict::Undecided, gap);
    }
    Ok(merged)
}

fn identity(file: &str, report: &Report) -> Result<(Campaign, Shards), Error> {
    match (&report.campaign, &report.shards) {
        (Some(campaign), Some(shards))
            if shards.done.iter().all(|i| (1..=shards.of).contains(i)) =>
        {
            Ok((campaign.clone(), shards.clone()))
        }
        _ => Err(usage(format!("{file} is not the report of a `fuzz --shard`"))),
    }
}

/// The first field in which two campaigns differ.
fn difference(one: &Campaign, other: &Campaign) -> Option<String> {
    let [one, other] = [one, other].map(|it| serde_json::to_value(it).unwrap_or(Value::Null));
    first_difference("", &one, &other)
}

fn first_difference(name: &str, one: &Value, other: &Value) -> Option<String> {
    let Some((ours, its)) = one.as_object().zip(other.as_object()) else {
        return (one != other).then(|| format!("{name} is {one} against {other}"));
    };
    ours.keys().chain(its.keys()).find_map(|name| first_difference(name, &one[name], &other[name]))
}
