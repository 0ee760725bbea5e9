//! The rate of `lrec serve`, and its memory over a million requests: `cargo bench --bench serve`.

use std::io::{BufRead, BufReader, BufWriter, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

const PIPELINED: u64 = 1_000_000;
const IN_TURN: u64 = 100_000;

/// Request `id`, and a part of its response. Names and numbers vary, so a cache would show as a leak.
fn exchange(id: u64) -> (String, String) {
    let (n, sum) = (id % 5, format!(r#""term":"{}""#, id + id % 5));
    let (fields, part) = match id % 8 {
        0..3 => (format!(r#""term":"(\\x{id}. add {n} x{id}) {id}""#), sum),
        3 => (
            format!(r#""tokens":["app","lam","S","var",0,"num",{id}]"#),
            format!(r#""num",{}]"#, id + 1),
        ),
        4 => (format!(r#""op":"type","term":"\\x{id}. <x{id}, 0>""#), "a -o a * Nat".into()),
        5 => (
            format!(r#""op":"normalize","term":"\\f{id}. f{id} (I {id})""#),
            format!(r#""num",{id}]"#),
        ),
        6 => {
            (format!(r#""calculus":"pcf","term":"(\\x{id}. x{id}) (pred (succ {}))""#, id + n), sum)
        }
        _ => (format!(r#""op":"type","term":"\\x{id}. 0""#), "ill_typed".into()),
    };
    (format!("{{\"id\":{id},{fields}}}\n"), part)
}

fn start() -> Result<(Child, ChildStdin, BufReader<ChildStdout>)> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lrec"));
    let mut server = command.arg("serve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (stdin, stdout) = server.stdin.take().zip(server.stdout.take()).context("no pipes")?;
    Ok((server, stdin, BufReader::new(stdout)))
}

fn check_response(stdout: &mut impl BufRead, id: u64, part: &str) -> Result<()> {
    let mut line = String::new();
    stdout.read_line(&mut line)?;
    ensure!(line.starts_with(&format!(r#"{{"id":{id},"#)) && line.contains(part), "{id}: {line}");
    Ok(())
}

/// The most memory that the process has held, in KiB, on a system that tells.
fn peak_memory(server: &Child) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", server.id())).ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}

fn in_turn() -> Result<()> {
    let (mut server, mut stdin, mut stdout) = start()?;
    let start = Instant::now();
    for id in 0..IN_TURN {
        let (request, part) = exchange(id);
        stdin.write_all(request.as_bytes())?;
        check_response(&mut stdout, id, &part)?;
    }
    println!("one at a time: {:.0} requests/s", IN_TURN as f64 / start.elapsed().as_secs_f64());
    drop(stdin);
    ensure!(server.wait()?.success());
    Ok(())
}

fn pipelined() -> Result<()> {
    let (mut server, stdin, mut stdout) = start()?;
    let start = Instant::now();
    // The writer hands the pipe back, so that the server lives until it has been measured.
    let writer = std::thread::spawn(move || {
        let mut stdin = BufWriter::new(stdin);
        (0..PIPELINED).try_for_each(|id| stdin.write_all(exchange(id).0.as_bytes()))?;
        stdin.flush().map(|()| stdin)
    });
    let mut early = None;
    for id in 0..PIPELINED {
        check_response(&mut stdout, id, &exchange(id).1)?;
        if id == PIPELINED / 100 {
            early = peak_memory(&server);
        }
    }
    println!("pipelined: {:.0} requests/s", PIPELINED as f64 / start.elapsed().as_secs_f64());
    if let Some((early, late)) = early.zip(peak_memory(&server)) {
        let (ratio, few) = (late as f64 / early as f64, PIPELINED / 100);
        println!(
            "memory: {early} KiB after {few} requests, {late} KiB after {PIPELINED} ({ratio:.2}x)"
        );
        ensure!(ratio < 1.25, "memory grows with the number of requests");
    }
    drop(writer.join().ok().context("the writer panicked")??);
    ensure!(server.wait()?.success());
    Ok(())
}

fn main() -> Result<()> {
    let (flags, filters): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|it| it.starts_with('-'));
    // `cargo test --all-targets` starts benchmarks too, without this flag.
    let is_benchmark = flags.iter().any(|flag| flag == "--bench");
    if is_benchmark && (filters.is_empty() || filters.iter().any(|filter| filter == "serve")) {
        in_turn()?;
        pipelined()?;
    }
    Ok(())
}
