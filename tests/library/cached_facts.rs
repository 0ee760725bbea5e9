//! Every substitution and side condition trusts what a node caches, so it is computed again here.

use lrec::internal::{Construct, Constructs, Kind};
use lrec::{Evaluator, Options, Term, redexes, reduce_at};

use crate::support::property::{Closed, Open, check, next_rng};

/// The size, the loose indices and whether there is a free name, with no use of any cache.
fn naive(term: &Term) -> (u64, Vec<u32>, bool) {
    let (own, parts) = match term.kind() {
        Kind::Var(index) => return (1, vec![*index], false),
        Kind::Free(_) => return (1, vec![], true),
        Kind::Zero => (1, vec![]),
        Kind::Succ(n, t) => {
            assert!(*n > 0 && !matches!(t.kind(), Kind::Succ(..)), "a split run in {term}");
            (if matches!(t.kind(), Kind::Zero) { 0 } else { *n }, vec![(t, 0)])
        }
        Kind::Lam(_, t) => (1, vec![(t, 1)]),
        Kind::App(t, u) | Kind::Pair(t, u) => (1, vec![(t, 0), (u, 0)]),
        Kind::Let(_, _, t, u) => (1, vec![(t, 0), (u, 2)]),
        Kind::Iter(t, u, v) | Kind::Min(t, u, v) => (1, vec![(t, 0), (u, 0), (v, 0)]),
        Kind::Rec(t, u, v, w) => (1, vec![(t, 0), (u, 0), (v, 0), (w, 0)]),
    };
    let (mut size, mut loose, mut has_free) = (own, Vec::new(), false);
    for (part, binders) in parts {
        let (nodes, indices, free) = checked(part);
        size += nodes;
        loose.extend(indices.iter().filter_map(|index| index.checked_sub(binders)));
        has_free |= free;
    }
    (size, loose, has_free)
}

/// The same, once the cache of every node in `term` is found to agree.
fn checked(term: &Term) -> (u64, Vec<u32>, bool) {
    let (size, loose, has_free) = naive(term);
    let reach = loose.iter().max().map_or(0, |index| index + 1);
    assert_eq!(
        (term.size(), term.reach(), term.has_free(), term.is_closed()),
        (size, reach, has_free, loose.is_empty() && !has_free),
        "{term}"
    );
    assert_eq!(term.constructs(), constructs(term, false), "{term}");
    (size, loose, has_free)
}

fn constructs(term: &Term, is_counter: bool) -> Constructs {
    let own = match term.kind() {
        Kind::Var(_) | Kind::Free(_) | Kind::Lam(..) | Kind::App(..) => None,
        Kind::Zero | Kind::Succ(..) => Some(Construct::Num),
        Kind::Pair(..) => (!is_counter).then_some(Construct::Pair),
        Kind::Let(..) => Some(Construct::Let),
        Kind::Rec(..) => Some(Construct::Rec),
        Kind::Iter(..) => Some(Construct::Iter),
        Kind::Min(..) => Some(Construct::Min),
    };
    let is_rec = own == Some(Construct::Rec);
    let parts = term.children().enumerate().map(|(n, part)| constructs(part, is_rec && n == 0));
    parts.fold(own.into_iter().collect(), Constructs::union)
}

#[test]
fn they_hold_after_reductions_and_replacements() {
    fn property(Open { mut term, .. }: Open) {
        let mut rng = next_rng();
        for _ in 0..5 {
            checked(&term);
            let paths: Vec<_> = redexes(&term).map(|(path, _)| path).collect();
            if paths.is_empty() {
                return;
            }
            let path = rng.pick(&paths);
            // Unlike a reduction, a replacement changes what is loose and free above it.
            for other in [Term::numeral(2), Term::succ(Term::var(3)), Term::free("a".into())] {
                checked(&term.edit_at(path, |_| Some(other)).unwrap());
            }
            term = reduce_at(&term, path).unwrap().1;
        }
        checked(&term);
    }
    check(200, property as fn(_));
}

#[test]
fn they_hold_in_the_values_of_each_evaluator() {
    fn property(Closed { term, .. }: Closed) {
        for evaluator in Evaluator::ALL {
            let outcome = evaluator.evaluate(&term, &Options::default().fuel(100)).unwrap();
            outcome.result.iter().for_each(|value| drop(checked(value)));
        }
    }
    check(200, property as fn(_));
}
