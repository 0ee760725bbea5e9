//! Large input under a cap on memory.

#![cfg(target_os = "linux")]

use std::process::{Command, Output};

use crate::support::{LREC, nested};

fn capped(mebibytes: u64, command: &str, text: &str) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let script = format!(r#"ulimit -v {}; exec "$0" {command} "$1""#, mebibytes << 10);
    Command::new("sh").args(["-c", &script, LREC]).arg(file.path()).output().unwrap()
}

#[test]
fn running_out_of_heap_or_stack_is_a_refusal() {
    for text in [nested("I ", "0", "", 3_000_000), nested("(", "0", ")", 3_000_000)] {
        let ended = capped(120, "run --json", &text);
        assert_eq!(ended.status.code(), Some(3), "{ended:?}");
        assert!(ended.stderr.starts_with(b"error: out of memory"), "{ended:?}");
        let response: serde_json::Value = serde_json::from_slice(&ended.stdout).unwrap();
        assert_eq!(response["status"], "too_large");
    }
    assert_eq!(capped(120, "run", "add 2 3").stdout, b"5\n");
}
