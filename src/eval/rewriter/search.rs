//! Where a strategy takes its next step, searched for from the root (`spec/reduction.md`).

use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::outcome::Halt;
use crate::term::Kind::{App, Free, Iter, Lam, Let, Min, Pair, Rec, Succ, Var, Zero};
use crate::term::{Path, Term};

/// Finds the position that must be contracted next and leaves it in `path`.
/// Gives `false` if the term has reached the goal. `look` is called at each node and may end the search.
pub fn next_position(
    root: &Term,
    Options { strategy, goal, .. }: Options,
    path: &mut Path,
    mut look: impl FnMut() -> Result<(), Halt>,
) -> Result<bool, Halt> {
    // The second components that the deep goal has yet to enter, each with its pair and its depth.
    let mut postponed = Vec::new();
    let mut term = root;
    path.clear();
    loop {
        look()?;
        let part = match term.kind() {
            // D ::= S D | <D, u> | <W, D> | E
            Succ(_, d) if goal == Goal::Deep => d,
            Pair(d, u) if goal == Goal::Deep => {
                postponed.push((term, u, path.len()));
                d
            }
            _ if is_value(term) => {
                let Some((pair, d, depth)) = postponed.pop() else { return Ok(false) };
                path.truncate(depth);
                term = pair;
                d
            }
            _ if let Some(e) = hole(term, strategy) => e,
            _ => return Ok(true),
        };
        note_the_way(term, part, path);
        term = part;
    }
}

/// The part of `term` that stands for `E`, or none if `term` is itself the hole.
fn hole(term: &Term, strategy: Strategy) -> Option<&Term> {
    let by_value = strategy == Strategy::Cbv;
    match term.kind() {
        // (\x. t) E
        App(f, e) if by_value && matches!(f.kind(), Lam(..)) => unless_value(e),
        // let <x, y> = <E, t> in u | let <x, y> = <V, E> in u
        Let(_, _, t, _) if by_value && let Pair(e1, e2) = t.kind() => {
            unless_value(e1).or(unless_value(e2))
        }
        // rec <E, t'> u v w
        Rec(t, ..) if let Pair(e, _) = t.kind() => unless_value(e),
        // E u | let <x, y> = E in u | rec E u v w | iter E u v | min E u f
        App(e, _) | Let(_, _, e, _) | Rec(e, ..) | Iter(e, ..) | Min(e, ..) => unless_value(e),
        Var(_) | Free(_) | Zero | Succ(..) | Lam(..) | Pair(..) => None,
    }
}

fn unless_value(term: &Term) -> Option<&Term> {
    (!is_value(term)).then_some(term)
}

fn is_value(term: &Term) -> bool {
    match term.kind() {
        Zero | Succ(..) | Lam(..) | Pair(..) => true,
        Var(_) | Free(_) | App(..) | Let(..) | Rec(..) | Iter(..) | Min(..) => false,
    }
}

/// Extends `path` from `term` to `part`, which is borrowed from it or from its first child.
fn note_the_way(term: &Term, part: &Term, path: &mut Path) {
    let found = term.position_of(part);
    path.push(found.unwrap_or(0));
    if let (None, Some(first)) = (found, term.child(0)) {
        note_the_way(first, part, path);
    }
}
