//! The check that every variable is used exactly once.

use super::fault::{Fault, Site};
use crate::base::error::{Error, ErrorKind};
use crate::base::hash::HashMap;
use crate::term::{Kind, Name, Term};

/// What is left to do. A list of these takes a fraction of the memory that recursion would.
enum Task<'t> {
    Visit(&'t Term),
    Bind(&'t Name),
    /// Ends the scope of this many binders.
    Unbind(usize),
}

pub fn check(term: &Term) -> Result<(), Fault> {
    use Task::{Bind, Unbind, Visit};
    // The binders in scope, outermost first, each with its use once that is met.
    let mut bound: Vec<(&Name, Option<&Term>)> = Vec::with_capacity(32);
    let mut free: HashMap<&Name, &Term> = HashMap::default();
    // The last is done first.
    let mut tasks = Vec::with_capacity(64);
    tasks.push(Visit(term));
    while let Some(task) = tasks.pop() {
        match task {
            Bind(name) => bound.push((name, None)),
            Unbind(count) => {
                let outer = bound.len() - count;
                if let Some((name, _)) = bound[outer..].iter().find(|(_, used)| used.is_none()) {
                    return Err(never_used(name));
                }
                bound.truncate(outer);
            }
            Visit(term) => match term.kind() {
                Kind::Var(index) => {
                    let (name, used) =
                        bound.iter_mut().rev().nth(*index as usize).expect("indices are bound");
                    used.replace(term)
                        .map_or(Ok(()), |first| Err(used_twice(name, first, term)))?;
                }
                Kind::Free(name) => {
                    free.insert(name, term)
                        .map_or(Ok(()), |first| Err(used_twice(name, first, term)))?;
                }
                Kind::Lam(x, body) => {
                    bound.push((x, None));
                    tasks.extend([Unbind(1), Visit(body)])
                }
                Kind::Let(x, y, pair, body) => {
                    tasks.extend([Unbind(2), Visit(body), Bind(y), Bind(x), Visit(pair)])
                }
                Kind::Zero => {}
                Kind::Succ(_, t) => tasks.push(Visit(t)),
                Kind::App(t, u) | Kind::Pair(t, u) => tasks.extend([Visit(u), Visit(t)]),
                Kind::Iter(t, u, v) | Kind::Min(t, u, v) => tasks.extend([v, u, t].map(Visit)),
                Kind::Rec(t, u, v, w) => tasks.extend([w, v, u, t].map(Visit)),
            },
        }
    }
    Ok(())
}

#[cold]
fn used_twice(name: &Name, first: &Term, second: &Term) -> Fault {
    let message = format!("`{name}` is used twice; a linear variable is used exactly once");
    let help =
        format!("copy it with `dup[A]`, where A is its type: `let <a, b> = dup[A] {name} in ...`");
    Fault {
        error: Error::new(ErrorKind::Linearity, message).with_help(help),
        sites: vec![
            (Site::Binder(name.clone()), "bound here"),
            (Site::Subterm(first.clone()), "first use"),
            (Site::Subterm(second.clone()), "second use"),
        ],
    }
}

#[cold]
fn never_used(name: &Name) -> Fault {
    let message = format!("`{name}` is never used; a linear variable is used exactly once");
    let help = format!("consume it with `erase[A]`, where A is its type: `erase[A] {name} (...)`");
    Fault {
        error: Error::new(ErrorKind::Linearity, message).with_help(help),
        sites: vec![(Site::Binder(name.clone()), "bound here, with no use")],
    }
}
