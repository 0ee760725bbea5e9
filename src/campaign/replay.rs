//! The commands that show a failure again.

use super::excerpt::shell_word;
use super::failure::Failure;
use super::settings::AMPLE;
use super::subject::adapter::Launch;
use crate::base::calculus::Calculus;
use crate::oracle::request::{Op, Request};
use crate::oracle::response::Status;
use crate::pcf::Encoding;

/// Puts the failure's request to the other program, and judges the answer.
pub fn against(launch: &Launch, ample: u64, failure: &Failure) -> String {
    let mut request = failure.request.clone();
    // The text alone will do, except for a PCF term that has no type.
    if request.calculus != Calculus::Pcf || failure.expected.status != Status::IllTyped {
        request.tokens.0.clear();
        request.other_tokens.0.clear();
    }
    let request = serde_json::to_string(&request).expect("a request is JSON");
    let program = shell_word(&launch.command);
    let mut command = format!("lrec conform --against {program} --compare {}", failure.compare);
    if launch.timeout != Launch::TIMEOUT {
        command += &format!(" --timeout {}", launch.timeout.as_secs_f64());
    }
    if launch.max_answer != Launch::MAX_ANSWER {
        command += &format!(" --max-answer {}", launch.max_answer);
    }
    if ample != AMPLE {
        command += &format!(" --ample {ample}");
    }
    format!("{command} --request {}", shell_word(&request))
}

/// Puts the failure's term to our own evaluators or type checker.
pub fn internal(failure: &Failure) -> String {
    let Request { op, calculus, strategy, goal, fuel, term, .. } = &failure.request;
    let command = match op {
        Op::Eval => format!("crosscheck --strategy {strategy} --goal {goal} --fuel {fuel}"),
        _ => "type".to_owned(),
    };
    // A finding on PCF starts with the encoding that it concerns.
    let encoding = Encoding::ALL.iter().find(|it| failure.message.starts_with(&format!("{it}: ")));
    let encoding = encoding.map_or(String::new(), |encoding| format!(" --encoding {encoding}"));
    format!("lrec {command} --calculus {calculus}{encoding} -e {}", shell_word(term))
}
