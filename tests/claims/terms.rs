//! Writing, drawing and running the terms that the claims speak of.

use lrec::{
    Calculus, Evaluator, Goal, Halt, Options, Reader, Rng, Term, Type, View, enumerate, redexes,
    reduce_at,
};

use crate::support::root;
use crate::support::terms::has_subterm;

/// Fuel for a term that should end.
pub const AMPLE: u64 = 2_000_000;

/// Reads a typed term, open or closed.
pub fn read(calculus: Calculus, text: &str) -> Term {
    Reader::new(calculus).open(true).parse(text).unwrap_or_else(|error| panic!("{error}"))
}

pub fn lrec(text: &str) -> Term {
    read(Calculus::Lrec, text)
}

/// The program in a file of `spec/examples`.
pub fn example(name: &str) -> Term {
    let path = root().join("spec/examples").join(name);
    let reader = Reader::new(Calculus::of_path(&path).unwrap()).untyped(true);
    reader.parse(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub fn ty(text: &str) -> Type {
    text.parse().unwrap()
}

pub fn has_type(term: &Term, ty: &Type) -> bool {
    Reader::default().typing(term).is_ok_and(|typing| typing.ty.generalises(ty))
}

/// One random stream for each case. A failure shows its term, so none needs a number.
pub fn cases(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(|case| Rng::for_case(1001, case))
}

/// Every type with at most `leaves` occurrences of `Nat`.
pub fn types(leaves: usize) -> Vec<Type> {
    let mut by_leaves = vec![vec![], vec![Type::nat()]];
    for total in 2..=leaves {
        let mut found = Vec::new();
        for left in 1..total {
            for a in &by_leaves[left] {
                for b in &by_leaves[total - left] {
                    found
                        .extend([Type::tensor, Type::lolli].map(|join| join(a.clone(), b.clone())));
                }
            }
        }
        by_leaves.push(found);
    }
    by_leaves.concat()
}

/// Every closed term of type `ty` with at most `size` nodes and no `iter`, `rec` or `min`.
pub fn plain_terms(ty: &Type, size: usize) -> Vec<Term> {
    let all = (1..=size).flat_map(|size| enumerate(Calculus::Lrec, size).unwrap());
    let is_plain = |term: &Term| !has_subterm(term, &|part| matches!(part, View::Rec(..)));
    all.filter(|term| is_plain(term) && has_type(term, ty)).collect()
}

pub fn evaluate(term: &Term, options: Options) -> Result<Term, Halt> {
    Evaluator::Machine.evaluate(term, &options).unwrap().result
}

/// The value by name, under the goal `deep`.
pub fn deep(term: &Term, fuel: u64) -> Result<Term, Halt> {
    evaluate(term, Options::default().fuel(fuel))
}

/// The value by name, under the goal `whnf`.
pub fn whnf(term: &Term, fuel: u64) -> Result<Term, Halt> {
    evaluate(term, Options::default().goal(Goal::Whnf).fuel(fuel))
}

/// The number that a term must evaluate to.
pub fn number(term: &Term) -> u64 {
    let value = deep(term, AMPLE).unwrap_or_else(|halt| panic!("{halt}: {term}"));
    value.as_numeral().unwrap_or_else(|| panic!("no number: {value}"))
}

/// What can be seen of a value without applying it or evaluating further than `goal`.
pub fn outline(value: &Term, goal: Goal) -> String {
    match (value.view(), goal) {
        (View::Lam(..), _) => "function".to_owned(),
        (View::Pair(a, b), Goal::Deep) => format!("<{}, {}>", outline(a, goal), outline(b, goal)),
        (View::Pair(..), _) => "pair".to_owned(),
        (View::S(_), Goal::Whnf) => "successor".to_owned(),
        _ => value.to_string(),
    }
}

/// The terms that are one step away, leftmost-outermost first.
pub fn reducts(term: &Term) -> impl Iterator<Item = Term> {
    redexes(term).map(|(path, _)| reduce_at(term, &path).unwrap().1)
}

/// Where `steps` random steps lead, or the normal form that is met before.
pub fn random_reduct(term: &Term, steps: usize, rng: &mut Rng) -> Term {
    let mut term = term.clone();
    for _ in 0..steps {
        let paths: Vec<_> = redexes(&term).map(|(path, _)| path).collect();
        if paths.is_empty() {
            break;
        }
        term = reduce_at(&term, &paths[rng.below(paths.len())]).unwrap().1;
    }
    term
}

/// The leftmost-outermost reduction sequence, from `term` itself on.
pub fn leftmost(term: &Term) -> impl Iterator<Item = Term> + use<> {
    std::iter::successors(Some(term.clone()), |term| reducts(term).next())
}

/// The normal form, if leftmost-outermost reduction finds it within `steps`.
pub fn normal_form(term: &Term, steps: usize) -> Option<Term> {
    leftmost(term).take(steps + 1).last().filter(|last| redexes(last).next().is_none())
}

/// Whether every reduction sequence from `term` ends within `steps`.
pub fn always_ends(term: &Term, steps: usize) -> bool {
    let mut frontier = vec![term.clone()];
    for _ in 0..=steps {
        let mut seen = std::collections::HashSet::new();
        let next = frontier.iter().flat_map(reducts);
        frontier = next.filter(|reduct| seen.insert(reduct.to_string())).collect();
    }
    frontier.is_empty()
}
