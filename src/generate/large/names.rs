//! Naming binders so that they hide one another as often as they can.

use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::generate::shrink::binders::loose_indices;
use crate::term::{Kind, Name, Term};

/// `term` with each binder named by one of the first few names that no variable inside it needs.
/// `scope` has the numbers of the names around it.
pub fn renamed(term: &Term, scope: &mut Vec<usize>, rng: &mut Rng) -> Term {
    let outer = scope.len();
    let binders = match term.kind() {
        Kind::Lam(..) => 1,
        Kind::Let(..) => 2,
        _ => return grow(|| term.map_children(|child, _| renamed(child, scope, rng))),
    };
    let mut taken =
        Vec::from_iter(loose_indices(term).into_iter().map(|it| scope[outer - 1 - it as usize]));
    for _ in 0..binders {
        let passed = rng.weighted(&[(5, 0), (3, 1), (1, 2)]);
        taken.extend((0..).filter(|number| !taken.contains(number)).nth(passed));
    }
    let own = &taken[taken.len() - binders..];
    let whole = term.map_children(|child, under| {
        scope.extend(&own[..under as usize]);
        let child = grow(|| renamed(child, scope, rng));
        scope.truncate(outer);
        child
    });
    let name = |place: usize| Name::numbered(own[place]);
    match whole.kind() {
        Kind::Let(_, _, pair, body) => Term::let_pair(name(0), name(1), pair.clone(), body.clone()),
        Kind::Lam(_, body) => Term::lam(name(0), body.clone()),
        _ => unreachable!("the term binds"),
    }
}
