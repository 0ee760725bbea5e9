//! Two interpreters of the kind that a course has, with the bugs that such interpreters have.
//!
//! `interpreter STYLE STRATEGY BUG FILE` prints the value of the program in `FILE`. The tests compile
//! it with `rustc`, so it uses nothing of `lrec`.

pub mod bugs;
mod environment;
mod machine;
mod substitution;
mod syntax;

use bugs::BUGS;
use machine::Machine;

fn main() {
    let run = || {
        let arguments: Vec<String> = std::env::args().skip(1).collect();
        let [style, strategy, bug, file] = &arguments[..] else { panic!("four arguments") };
        let bug = BUGS.iter().map(|entry| entry.0).find(|known| format!("{known:?}") == *bug);
        let program = syntax::parse(&std::fs::read_to_string(file).unwrap());
        let mut machine = Machine::new(bug, strategy == "cbv");
        let number = match style.as_str() {
            "substitution" => substitution::number(&mut machine, &program),
            _ => environment::run(&mut machine, &program),
        };
        println!("- : nat = {number}");
    };
    std::thread::Builder::new().stack_size(256 << 20).spawn(run).unwrap().join().unwrap();
}
