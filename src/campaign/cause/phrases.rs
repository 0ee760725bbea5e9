//! A cause in words, for a person. Nothing compares these.

use super::Cause;
use super::site::Site;
use super::traits::{Binder, Trait};
use crate::query::question::Op;
use crate::relax::side_condition;

/// Where to look first, for a shrunk failure of `op`.
pub fn suspects(cause: &Cause, op: Op) -> Vec<String> {
    let Some(site) = cause.site else {
        return cause.traits.iter().filter_map(|&it| of_trait(it, op)).collect();
    };
    vec![match site {
        Site::Names(None) => "the names of bound variables".to_owned(),
        Site::Names(Some(binder)) => format!("shadowing by {}", variable(binder)),
        Site::Rule(rule) => format!("the rule for {rule}"),
        Site::Primitive(node) => format!("the rule for `{node}`"),
        Site::Inside(node) => format!("a step inside `{node}`"),
        Site::Forcing(node, operand, outer) => {
            let within = if node == outer { String::new() } else { format!(" within `{outer}`") };
            format!("forcing operand {} of `{node}`{within}", usize::from(operand) + 1)
        }
        Site::StopsEarly(node) => format!("stopping early, at `{node}`"),
        Site::Leaves(rule) => format!("a redex of {rule} that is left alone"),
        Site::Result(node) => format!("`{node}` in a result"),
        Site::Ignores(rule, part) => {
            let name = side_condition(rule).get(part).map_or("?", |it| it.name);
            format!("the condition that {rule}'s `{name}` is closed")
        }
        Site::EndlessRun => "no single step of a run that we do not finish".to_owned(),
        Site::LongRun => "no single step of a long run".to_owned(),
    }]
}

/// A checker or a compiler takes no steps, so what the shrunk term needs is all there is to go by.
fn of_trait(it: Trait, op: Op) -> Option<String> {
    let what = match it {
        Trait::Unused(binder) => format!("{} that is never used", variable(binder)),
        Trait::Reused(binder) => format!("{} that is used twice", variable(binder)),
        Trait::Mistyped(node, operand) => {
            format!("operand {} of `{node}`", operand.saturating_add(1))
        }
        Trait::Cyclic => "a term that needs the occurs check".to_owned(),
        Trait::Has(node) => format!("`{node}`"),
        Trait::Fires(_) | Trait::Blocked(..) => return None,
    };
    match op {
        Op::Type => Some(format!("typing {what}")),
        Op::Compile => Some(format!("compiling {what}")),
        Op::Eval | Op::Normalize | Op::Equal => None,
    }
}

fn variable(binder: Binder) -> &'static str {
    match binder {
        Binder::Lambda => "a lambda's variable",
        Binder::LetFirst => "the first variable of a `let`",
        Binder::LetSecond => "the second variable of a `let`",
    }
}
