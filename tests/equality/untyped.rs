//! Random linear terms with no regard for types, which get stuck in every way that a term can.

use lrec::Term;
use lrec::internal::Rng;

/// A linear term of about `size` constructs from all the calculi, with the free variables `free`.
pub fn term(size: usize, free: &[&str], rng: &mut Rng) -> Term {
    let variables = free.iter().map(|&name| Variable::Free(Term::free(name.into()))).collect();
    build(size, variables, 0, Want::Anything, rng)
}

enum Variable {
    Free(Term),
    Level(u32),
}

#[derive(Clone, Copy)]
enum Want {
    Anything,
    Function,
    Pair,
    Number,
}

/// A term under `depth` binders that uses each of `variables` once. It leans to the form that
/// its context wants, so that there are redexes too.
fn build(size: usize, variables: Vec<Variable>, depth: u32, want: Want, rng: &mut Rng) -> Term {
    use Want::{Anything, Function, Number, Pair};
    let construct = match (size, variables.as_slice(), want) {
        (0, [], Function) => return Term::lam("x".into(), Term::var(0)),
        (0, [], Pair) => "pair",
        (0, [], _) => return Term::numeral(rng.below(2) as u64),
        (0, [Variable::Free(term)], _) => return term.clone(),
        (0, [Variable::Level(level)], _) => return Term::var(depth - 1 - level),
        (0, ..) => rng.pick(&["app", "pair"]),
        (.., Function) if rng.chance(60) => "lam",
        (.., Pair) if rng.chance(60) => "pair",
        (.., Number) if rng.chance(40) => "succ",
        _ => rng.pick(&["app", "app", "app", "lam", "pair", "succ", "let", "rec", "iter", "min"]),
    };
    // What each child is wanted to be, and the binders around it.
    let children: &[(Want, u32)] = match construct {
        "lam" => &[(Anything, 1)],
        "succ" => &[(Number, 0)],
        "app" => &[(Function, 0), (Anything, 0)],
        "pair" => &[(Number, 0), (Anything, 0)],
        "let" => &[(Pair, 0), (Anything, 2)],
        "rec" => &[(Pair, 0), (Anything, 0), (Function, 0), (Function, 0)],
        _ => &[(Number, 0), (Anything, 0), (Function, 0)],
    };
    let mut shares: Vec<(usize, Vec<Variable>)> = children.iter().map(|_| (0, vec![])).collect();
    (1..size).for_each(|_| shares[rng.below(children.len())].0 += 1);
    variables.into_iter().for_each(|variable| shares[rng.below(children.len())].1.push(variable));
    let mut parts = children.iter().zip(shares).map(|(&(want, binders), (size, mut variables))| {
        variables.extend((depth..depth + binders).map(Variable::Level));
        build(size, variables, depth + binders, want, rng)
    });
    let mut next = || parts.next().unwrap();
    match construct {
        "lam" => Term::lam("x".into(), next()),
        "succ" => Term::succ(next()),
        "app" => Term::app(next(), next()),
        "pair" => Term::pair(next(), next()),
        "let" => Term::let_pair("x".into(), "y".into(), next(), next()),
        "rec" => Term::rec(next(), next(), next(), next()),
        "iter" => Term::iter(next(), next(), next()),
        _ => Term::min(next(), next(), next()),
    }
}

/// One of up to 10 constructs; closed two times in three.
pub fn any(rng: &mut Rng) -> Term {
    let free: &[&str] = rng.weighted(&[(4, &[][..]), (1, &["a"]), (1, &["a", "b"])]);
    term(1 + rng.below(10), free, rng)
}
