//! Running a term on the closure machine of `machine.maude`.

use std::io::Write;
use std::process::Command;

use anyhow::{Context, Result, bail};
use lrec::Term;
use lrec::internal::Kind;

use crate::measure::output;

fn maude() -> Command {
    Command::new("maude")
}

pub fn version() -> Result<String> {
    Ok(output(maude().arg("--version"))?.trim().to_owned())
}

/// The number that `term` evaluates to, and the CPU seconds of the rewriting alone, by Maude's count.
pub fn evaluate(term: &Term) -> Result<(u64, f64)> {
    let mut script = tempfile::Builder::new().suffix(".maude").tempfile()?;
    let (machine, term) = (include_str!("machine.maude"), translate(term)?);
    writeln!(script, "{machine}set show command off .\nred run({term}, nil, count(0)) .\nquit")?;
    let printed = output(maude().args(["-no-banner", "-no-wrap", "-batch"]).arg(script.path()))?;
    let between = |before, after| -> Option<u64> {
        printed.split_once(before)?.1.split_once(after)?.0.parse().ok()
    };
    let found = between("result Result: answer(", ")").zip(between(" in ", "ms cpu"));
    let (answer, milliseconds) = found.with_context(|| format!("Maude said: {printed:.500}"))?;
    Ok((answer, milliseconds as f64 / 1000.0))
}

fn translate(term: &Term) -> Result<String> {
    if let Some(n) = term.as_numeral() {
        return Ok(format!("num({n})"));
    }
    let mut children: Vec<&Term> = term.children().collect();
    if let Kind::Rec(t, ..) = term.kind()
        && let Kind::Pair(t1, t2) = t.kind()
    {
        children.splice(..1, [t1, t2]);
    }
    let arity = children.len();
    let children = children.into_iter().map(translate).collect::<Result<Vec<_>>>()?.join(", ");
    let nest = |name: &str, times: usize, inside: &str| {
        format!("{}{inside}{}", format!("{name}(").repeat(times), ")".repeat(times))
    };
    Ok(match term.kind() {
        Kind::Var(index) => nest("variable", 1, &nest("up", *index as usize, "here")),
        Kind::Succ(n, _) => nest("succ", *n as usize, &children),
        Kind::Lam(_, body) if *body == Term::var(0) => "identity".to_owned(),
        Kind::Lam(..) if term.is_closed() => nest("closedLam", 1, &children),
        Kind::Rec(..) if arity == 5 => nest("recPair", 1, &children),
        Kind::Lam(..) => nest("lam", 1, &children),
        Kind::App(..) => nest("app", 1, &children),
        Kind::Pair(..) => nest("pair", 1, &children),
        Kind::Let(..) => nest("let", 1, &children),
        Kind::Rec(..) => nest("rec", 1, &children),
        _ => bail!("not a closed term of L-rec: {term}"),
    })
}
