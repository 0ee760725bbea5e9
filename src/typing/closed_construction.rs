//! The discipline under which a function that gets copied is closed where it is written
//! (`spec/closed-construction.md`).

use super::fault::Fault;
use crate::base::error::ErrorKind;
use crate::base::stack::grow;
use crate::term::Kind::{self, App, Free, Iter, Lam, Let, Min, Pair, Rec, Succ, Var, Zero};
use crate::term::{Name, Term};

/// Refuses the first operand of `iter`, `rec` or `min` that should be closed and is not.
pub fn check(term: &Term) -> Result<(), Fault> {
    visit(term, &mut Vec::new()).map_err(|fault| *fault)
}

/// What an operand is called, if the rules of `construct` copy it as a function.
pub fn copied_operand(construct: &Kind, position: usize) -> Option<&'static str> {
    match construct {
        Iter(..) | Rec(..) if position == 2 => Some("the iterated function"),
        Rec(..) if position == 3 => Some("the function that updates the counter"),
        Min(..) if position == 2 => Some("the function that `min` searches"),
        Rec(..) | Iter(..) | Min(..) => None,
        Var(_) | Free(_) | Lam(..) | App(..) | Pair(..) | Let(..) | Zero | Succ(..) => None,
    }
}

/// The binders that `construct` puts around one operand, outermost first.
pub fn binders(construct: &Kind, position: usize) -> impl Iterator<Item = &Name> {
    let names = match construct {
        Lam(x, _) => [Some(x), None],
        Let(x, y, ..) if position == 1 => [Some(x), Some(y)],
        Let(..) | Var(_) | Free(_) | App(..) | Pair(..) | Zero | Succ(..) => [None, None],
        Rec(..) | Iter(..) | Min(..) => [None, None],
    };
    names.into_iter().flatten()
}

fn visit<'t>(term: &'t Term, scope: &mut Vec<&'t Name>) -> Result<(), Box<Fault>> {
    let outer = scope.len();
    for (position, operand) in term.children().enumerate() {
        if let Some(role) = copied_operand(term.kind(), position)
            && !operand.is_closed()
        {
            return Err(open_function(operand, role, scope));
        }
        scope.extend(binders(term.kind(), position));
        grow(|| visit(operand, scope))?;
        scope.truncate(outer);
    }
    Ok(())
}

#[cold]
fn open_function(function: &Term, role: &str, scope: &[&Name]) -> Box<Fault> {
    // Walk down to the leftmost variable that is free in the function.
    let (mut term, mut inner) = (function, 0);
    let name = loop {
        match term.kind() {
            Var(index) => break scope[scope.len() - 1 - (index - inner) as usize],
            Free(name) => break name,
            kind => {
                let mut open = None;
                kind.for_each_child(|child, binders| {
                    if child.has_free() || child.reach() > inner + binders {
                        open.get_or_insert((child, inner + binders));
                    }
                });
                (term, inner) = open.expect("an open term has an open part");
            }
        }
    };
    let message = format!("`{name}` is free in {role}, which closed construction forbids");
    let help = "`compile --closed-construction` closes an iterated function over numbers and tuples of them";
    Box::new(Fault::in_subterm(ErrorKind::Calculus, message, term).with_help(help))
}
