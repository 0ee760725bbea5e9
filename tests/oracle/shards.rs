use serde_json::{Value, json};

use super::mocks::timeless;
use crate::support::{Ran, lrec, root};

fn fuzz(flags: &[&str], shard: &str) -> Value {
    let shard = if shard.is_empty() { &[][..] } else { &["--shard", shard] };
    lrec(&[&["fuzz", "--json"], flags, shard].concat()).json()
}

fn merge(reports: &[&Value]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let mut args = vec!["merge".to_owned(), "--json".to_owned()];
    for (number, report) in reports.iter().enumerate() {
        args.push(folder.path().join(number.to_string()).display().to_string());
        std::fs::write(args.last().unwrap(), report.to_string()).unwrap();
    }
    lrec(&args.iter().map(String::as_str).collect::<Vec<_>>())
}

fn assert_shards_make_the_whole(flags: &[&str], status: i32) {
    let [first, second, third] = ["1/3", "2/3", "3/3"].map(|shard| fuzz(flags, shard));
    let merged = merge(&[&third, &merge(&[&second, &first]).json()]);
    assert_eq!((merged.status, timeless(merged.json())), (status, timeless(fuzz(flags, ""))));
}

fn assert_refused(reports: &[&Value], cause: &str) {
    let ran = merge(reports);
    assert!(ran.status == 2 && ran.stderr.contains(cause), "{ran:?}");
}

#[test]
fn merged_shards_are_the_whole_campaign() {
    assert_shards_make_the_whole(&["--seed", "18446744073709551615", "--cases", "200"], 0);
    assert_shards_make_the_whole(&["--seed", "1", "--cases", "2"], 0);
}

#[test]
#[cfg(unix)]
fn merged_shards_have_the_same_failures_too() {
    let adapter = super::mocks::shell::on(r#""pair""#, "exit 1");
    let flags = [
        "--seed",
        "1",
        "--cases",
        "20",
        "--size",
        "2",
        "--max-failures",
        "2",
        "--against",
        &adapter,
    ];
    assert_shards_make_the_whole(&flags, 1);
}

#[test]
fn only_different_shards_of_one_campaign_merge() {
    let flags = |seed| ["--seed", seed, "--cases", "10"];
    let first = fuzz(&flags("1"), "1/2");
    assert_refused(&[&first, &first], "overlaps an earlier report, in shard 1/2");
    assert_refused(&[&first, &fuzz(&flags("2"), "2/2")], "seed is 1 against 2");
    let limited = fuzz(&[&flags("1")[..], &["--max-work", "7"]].concat(), "2/2");
    assert_refused(&[&first, &limited], "max-work is 100000000 against 7");
    assert_refused(&[&first, &fuzz(&flags("1"), "2/3")], "2 shards against 3");
    assert_refused(&[&first, &fuzz(&flags("1"), "")], "not the report of a `fuzz --shard`");
    assert_refused(&[&json!({"cases": 1})], "is not a report");
    assert_refused(&[&json!({"version": 2, "cases": "many"})], "format version 2");

    let alone = merge(&[&first]);
    assert_eq!((alone.status, &alone.json()["verdict"]), (3, &json!("undecided")));
}

#[test]
fn reports_of_version_1_stay_readable() {
    let path = |shard| root().join(format!("tests/oracle/fixtures/report-v1-shard-{shard}.json"));
    let [first, second] = [1, 2].map(|shard| path(shard).display().to_string());
    let merged = lrec(&["merge", &first, &second]);
    assert_eq!(merged.status, 1);
    assert!(
        merged.stdout.contains("crash") && merged.stdout.contains(" of 6 cases passed"),
        "{merged:?}"
    );
}

#[test]
fn shards_that_have_no_causes_are_merged_with_all_their_failed_cases() {
    let path =
        |shard| root().join(format!("tests/oracle/fixtures/report-0.1.2-shard-{shard}.json"));
    let shard =
        |number| serde_json::from_slice::<Value>(&std::fs::read(path(number)).unwrap()).unwrap();
    let failed = [1, 2].map(|number| shard(number)["failed"].as_u64().unwrap()).iter().sum::<u64>();
    let [first, second] = [1, 2].map(|shard| path(shard).display().to_string());
    let merged = lrec(&["merge", "--json", &first, &second]).json();
    let shown =
        merged["failures"].as_array().unwrap().iter().map(|it| it["count"].as_u64().unwrap());
    assert!(failed > 1 && merged["failed"] == failed && shown.sum::<u64>() == failed, "{merged}");
    assert_eq!(merged["failures"][0]["suspects"][0], "the rule for RecS");
}
