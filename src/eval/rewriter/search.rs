//! Where a strategy takes its next step, searched for from the root (`spec/reduction.md`).

use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::outcome::Halt;
use crate::term::{Kind, Path, Term};

/// Finds the position that must be contracted next and leaves it in `path`.
/// Gives `false` if the term has reached the goal. `look` is called at each node and may end the search.
pub fn next_position(
    root: &Term,
    Options { strategy, goal, .. }: Options,
    path: &mut Path,
    mut look: impl FnMut() -> Result<(), Halt>,
) -> Result<bool, Halt> {
    // The second components that the deep goal has yet to enter, each with its pair's depth.
    let mut postponed = Vec::new();
    let mut term = root;
    path.clear();
    loop {
        look()?;
        match term.kind() {
            Kind::Succ(_, base) if goal == Goal::Deep => {
                path.push(0);
                term = base;
            }
            Kind::Pair(left, right) if goal == Goal::Deep => {
                postponed.push((right, path.len()));
                path.push(0);
                term = left;
            }
            _ if is_value(term) => {
                let Some((right, depth)) = postponed.pop() else { return Ok(false) };
                path.truncate(depth);
                path.push(1);
                term = right;
            }
            _ => match awaited(term, strategy) {
                Some((way, operand)) => {
                    path.extend(way);
                    term = operand;
                }
                None => return Ok(true),
            },
        }
    }
}

fn is_value(term: &Term) -> bool {
    matches!(term.kind(), Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..))
}

/// The part of `term` that must become a value before `term` is contracted, and the way to it.
fn awaited(term: &Term, strategy: Strategy) -> Option<(&'static [u8], &Term)> {
    let by_value = strategy == Strategy::Cbv;
    let unless_value = |way: &'static [u8], part| (!is_value(part)).then_some((way, part));
    let first = term.child(0)?;
    unless_value(&[0], first).or_else(|| match (term.kind(), first.kind()) {
        (Kind::App(_, argument), Kind::Lam(..)) if by_value => unless_value(&[1], argument),
        (Kind::Let(..), Kind::Pair(left, right)) if by_value => {
            unless_value(&[0, 0], left).or_else(|| unless_value(&[0, 1], right))
        }
        (Kind::Rec(..), Kind::Pair(left, _)) => unless_value(&[0, 0], left),
        _ => None,
    })
}
