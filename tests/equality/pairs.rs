//! Random terms and their reducts, by the rewriter alone. The benchmark draws on them too.

use lrec::internal::Rng;
use lrec::internal::random_type;
use lrec::internal::{redexes, reduce_at};
use lrec::{Calculus, Generator, Term, Type};

/// A typed term of any linear calculus, closed or open. A quarter are fixpoints.
pub fn typed_term(size: usize, rng: &mut Rng) -> Term {
    let calculus = rng.weighted(&[(2, Calculus::Lrec), (1, Calculus::L), (1, Calculus::Lmu)]);
    let generator = Generator::new(calculus).size(size);
    match rng.below(4) {
        0 => fixpoint(size, rng).0,
        1 => generator.open_term(rng),
        _ => generator.term(rng),
    }
}

/// `fix[A] f` and `f`, for a random type and a random closed function.
pub fn fixpoint(size: usize, rng: &mut Rng) -> (Term, Term) {
    let ty = random_type(rng);
    let generator = Generator::new(Calculus::Lrec).size(size);
    let f = generator.term_of(&Type::lolli(ty.clone(), ty.clone()), rng);
    (Term::app(lrec::parse(&format!("fix[{ty}]")).unwrap(), f.clone()), f)
}

/// The term after `steps` random steps, or its normal form if that comes sooner.
pub fn reduct(term: &Term, steps: usize, rng: &mut Rng) -> Term {
    let mut term = term.clone();
    for _ in 0..steps {
        let paths: Vec<_> = redexes(&term).collect();
        if paths.is_empty() {
            break;
        }
        term = reduce_at(&term, &rng.pick(&paths).0).unwrap().1;
    }
    term
}

/// Two reducts of one term, at most `distance` steps apart and never alpha-equivalent.
pub fn reducts_apart(
    distance: usize,
    rng: &mut Rng,
    source: impl Fn(&mut Rng) -> Term,
) -> [Term; 2] {
    loop {
        let term = source(rng);
        let steps = 1 + rng.below(distance);
        let on_left = rng.below(steps + 1);
        let pair = [reduct(&term, on_left, rng), reduct(&term, steps - on_left, rng)];
        if pair[0] != pair[1] {
            return pair;
        }
    }
}
