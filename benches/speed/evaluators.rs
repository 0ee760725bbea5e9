//! The vm and the stack machine against their peers, by name and to the goal `deep`.

use anyhow::{Result, ensure};
use lrec::{Calculus, Evaluator, Options, Reader, Term};

use crate::maude;
use crate::measure::{is_missing, seconds};
use crate::redex::{self, Redex};
use crate::target::{Target, Targets, header};

const VM: Target = Target::AtLeast { required: 10.0, aim: 25.0 };
const MACHINE: Target = Target::AtLeast { required: 3.0, aim: 5.0 };

const ROUNDS: u32 = 3;

/// Ackermann's function by iteration at the type `Nat -o Nat`: the higher-order workload.
const ACKERMANN: &str = r"def ack = \m. iter m (\x. S x) (\g n. iter (S n) 1 g);";

/// A calculus, a program and its value.
type Workload = (Calculus, &'static str, u64);

const FULL: [Workload; 4] = [
    (Calculus::Lrec, "mult 2000 2000", 2000 * 2000),
    (Calculus::Lrec, "fact 10", 3_628_800),
    (Calculus::Pcf, "pred 18", 17),
    (Calculus::Lrec, "ack 3 8", (1 << (8 + 3)) - 3),
];

/// Redex would take hours over the full ones.
const REDUCED: [Workload; 4] = [
    (Calculus::Lrec, "mult 10 10", 10 * 10),
    (Calculus::Lrec, "fact 4", 24),
    (Calculus::Pcf, "pred 5", 4),
    (Calculus::Lrec, "ack 3 2", (1 << (2 + 3)) - 3),
];

/// Our side of a comparison.
struct Ours {
    name: String,
    term: Term,
    steps: u64,
    vm: f64,
    machine: f64,
}

fn measure((calculus, program, value): Workload) -> Result<Ours> {
    let (text, name) = match calculus {
        Calculus::Pcf => (program.to_owned(), format!("PCF `{program}`")),
        _ => (format!("{ACKERMANN} {program}"), format!("`{program}`")),
    };
    let term = Reader::new(calculus).parse(&text)?;
    let options = Options::default().fuel(u64::MAX);
    let expected = Evaluator::Machine.evaluate(&term, &options)?;
    ensure!(expected.result == Ok(Term::numeral(value)), "{program} gave {expected}");
    let time = |evaluator: Evaluator| {
        seconds(|| {
            let outcome = evaluator.evaluate(&term, &options)?;
            ensure!(outcome == expected, "{program} gave {outcome} on the {evaluator}");
            Ok(())
        })
    };
    let (vm, machine) = (time(Evaluator::Vm)?, time(Evaluator::Machine)?);
    Ok(Ours { name, term, steps: expected.steps.total(), vm, machine })
}

/// Names the peer, or says that it is skipped.
fn introduce(peer: &str, version: Result<String>) -> Result<bool> {
    match version {
        Ok(version) => println!("{peer} {version}\n"),
        Err(error) if is_missing(&error) => {
            println!("{peer} is not installed: skipped\n");
            return Ok(false);
        }
        Err(error) => return Err(error),
    }
    Ok(true)
}

pub fn against_maude(targets: &mut Targets) -> Result<()> {
    let has_maude = introduce("Maude", maude::version())?;
    header(&["workload", "steps", "vm", "machine", "Maude", "vm / Maude", "machine / Maude"]);
    for workload in FULL {
        let Ours { name, term, steps, mut vm, mut machine } = measure(workload)?;
        let mut time = f64::INFINITY;
        // The three take turns and each keeps its best, so that a slow spell favours none.
        for round in 0..if has_maude { ROUNDS } else { 0 } {
            if round > 0 {
                let again = measure(workload)?;
                (vm, machine) = (vm.min(again.vm), machine.min(again.machine));
            }
            let (answer, taken) = maude::evaluate(&term)?;
            ensure!(answer == workload.2, "Maude gave {answer} for {name}");
            time = time.min(taken);
        }
        let rate = |seconds: f64| format!("{:.1} M/s", steps as f64 / seconds / 1e6);
        let mut peer = "skipped | |".to_owned();
        if has_maude {
            let mut lead = |ours: f64, target| {
                format!("{:.1}x, {}", time / ours, targets.judge(time / ours, target))
            };
            peer = format!("{} | {} | {}", rate(time), lead(vm, VM), lead(machine, MACHINE));
        }
        println!("| {name} | {steps} | {} | {} | {peer} |", rate(vm), rate(machine));
    }
    Ok(())
}

pub fn against_redex(_: &mut Targets) -> Result<()> {
    if !introduce("Racket", redex::version())? {
        return Ok(());
    }
    let mut redex = Redex::start()?;
    header(&["reduced workload", "steps", "Redex", "vm / Redex", "machine / Redex"]);
    for workload in REDUCED {
        let Ours { name, term, steps, vm, machine } = measure(workload)?;
        let (answer, time) = redex.evaluate(&term)?;
        let value = serde_json::from_value(answer["tokens"].clone())
            .ok()
            .and_then(|tokens| Reader::default().read_tokens(&tokens).ok());
        let is_right = value == Some(Term::numeral(workload.2)) && answer["steps"] == steps;
        ensure!(is_right, "Redex gave {answer} for {name}");
        let rate = steps as f64 / time;
        println!("| {name} | {steps} | {rate:.0}/s | {:.0}x | {:.0}x |", time / vm, time / machine);
    }
    Ok(())
}
