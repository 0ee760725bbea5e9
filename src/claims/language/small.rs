//! Small linear terms of each type: total and partial, strict and lazy.

use crate::base::calculus::Calculus;
use crate::base::stack::grow;
use crate::claims::evidence::Probe;
use crate::claims::testing::instances::by_sum;
use crate::query::reader::Reader;
use crate::syntax::parser::builtin;
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

/// How many terms of a type go into the pairs and functions that are built on it.
const PARTS: usize = 5;

/// Functions that are tried at each type that they have.
const FUNCTIONS: [&str; 14] = [
    "I",
    r"\x. S x",
    r"\p. let <a, b> = p in <b, a>",
    r"\f. f 0",
    r"\f. f 1",
    r"\f x. f x",
    r"\f x. f (S x)",
    r"\n. iter n 0 (\x. S (S x))",
    "add",
    "mult",
    "fst",
    "snd",
    "copy",
    "pred",
];

pub fn has_type(term: &Term, ty: &Type) -> bool {
    Reader::default().typing(term).is_ok_and(|typing| typing.ty.generalises(ty))
}

pub fn terms(prelude: Prelude, ty: &Type) -> Vec<Term> {
    let parts = |ty| grow(|| terms(prelude, ty)).into_iter().take(PARTS).collect::<Vec<_>>();
    let endless = endless(prelude, ty);
    let mut terms: Vec<Term> = match ty.shape() {
        Shape::Nat | Shape::Var(_) => {
            let partial = |n| endless.clone().map(|rest| Term::succs(n, rest));
            let infinite =
                (prelude.0 == Calculus::Lrec).then(|| builtin(r"fix[Nat] (\x. S x)", prelude.0));
            let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|n| Some(Term::numeral(n)));
            [a, b, partial(1), c, d, e, infinite, partial(2)].into_iter().flatten().collect()
        }
        Shape::Tensor(a, b) => {
            let (left, right) = (parts(a), parts(b));
            let pair = |at: Vec<usize>| Term::pair(left[at[0]].clone(), right[at[1]].clone());
            by_sum(&[left.len(), right.len()], PARTS * PARTS).into_iter().map(pair).collect()
        }
        Shape::Lolli(a, b) => functions(prelude, ty, a, b, &parts(b)),
    };
    terms.push(Term::app(Prelude::identity(), terms[0].clone()));
    terms.splice(2..2, endless);
    terms
}

/// Functions of the type `ty`, from `a` to `b`. The kinds take turns, so that each comes early.
fn functions(prelude: Prelude, ty: &Type, a: &Type, b: &Type, results: &[Term]) -> Vec<Term> {
    let lambda = |body| Term::lam("x".into(), body);
    let familiar = FUNCTIONS.iter().map(|text| builtin(text, prelude.0));
    let constant = |value: &Term| {
        let strict = Term::app(prelude.erase(a, Term::var(0)), value.clone());
        [strict, ignoring(prelude, a, 0, value.clone())].map(lambda)
    };
    // It looks only at whether one number in its argument is 0, and so tells `S t` from a divergent `t`.
    let test = |(side, [on_zero, otherwise]): (Probe, [usize; 2])| {
        let otherwise = ignoring(prelude, b, 0, results[otherwise].clone());
        let number = number_in(prelude, Term::var(0), a, &side);
        lambda(prelude.iter(number, results[on_zero].clone(), Term::lam("r".into(), otherwise)))
    };
    let tests = [(Probe::First, [0, 1]), (Probe::Second, [1, 0]), (Probe::First, [0, 2])];
    let mut kinds: [Vec<Term>; 3] = [
        familiar.filter(|f| has_type(f, ty)).collect(),
        results.iter().flat_map(constant).collect(),
        tests.map(test).into(),
    ];
    // It has the results of another function, and other code.
    let first = kinds.iter().flatten().next().expect("there are constant functions").clone();
    kinds[0].push(lambda(Term::app(first, Term::var(0))));
    let turns = 0..kinds.iter().map(Vec::len).max().unwrap_or(0);
    turns.flat_map(|turn| kinds.iter().filter_map(move |kind| kind.get(turn).cloned())).collect()
}

/// A number that is observed in `term`, by taking this `side` of every pair.
fn number_in(prelude: Prelude, mut term: Term, mut ty: &Type, side: &Probe) -> Term {
    loop {
        (term, ty) = match (ty.shape(), side) {
            (Shape::Nat | Shape::Var(_), _) => return term,
            (Shape::Lolli(a, b), _) => (Term::app(term, prelude.make(a)), b),
            (Shape::Tensor(part, _), Probe::First) | (Shape::Tensor(_, part), _) => {
                (probed(prelude, term, side, ty), part)
            }
        };
    }
}

/// What `probe` makes of `term`, whose type is `ty`. The other half of a pair is not evaluated.
pub fn probed(prelude: Prelude, term: Term, probe: &Probe, ty: &Type) -> Term {
    let (kept, dropped) = match (probe, ty.shape()) {
        (Probe::Apply(argument), _) => return Term::app(term, argument.clone()),
        (Probe::First, Shape::Tensor(_, second)) => (1, second),
        (Probe::Second, Shape::Tensor(first, _)) => (0, first),
        (Probe::First | Probe::Second, _) => unreachable!("only a pair has components"),
    };
    let body = ignoring(prelude, dropped, 1 - kept, Term::var(kept));
    Term::let_pair("x".into(), "y".into(), term, body)
}

/// A term that reduces to `kept`, and drops the variable `index`, of the type `ty`, unevaluated.
fn ignoring(prelude: Prelude, ty: &Type, index: u32, kept: Term) -> Term {
    let step = Term::app(prelude.erase(ty, Term::var(index + 1)), Term::var(0));
    prelude.iter(Term::zero(), kept, Term::lam("z".into(), step))
}

/// A term of the type `ty` that has no value. System L has none.
fn endless(prelude: Prelude, ty: &Type) -> Option<Term> {
    let search = || Term::min(Term::numeral(1), Term::zero(), Prelude::identity());
    match prelude.0 {
        Calculus::Lrec => Some(Term::app(Prelude::fix(ty), Prelude::identity())),
        Calculus::Lmu if *ty == Type::nat() => Some(search()),
        Calculus::Lmu => Some(Term::iter(search(), prelude.make(ty), Prelude::identity())),
        Calculus::L | Calculus::Pcf => None,
    }
}
