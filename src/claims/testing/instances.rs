//! The values that quantified names take: small ones first, then random ones.

use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::generate::Generator;
use crate::generate::shrink::{candidates, measure};
use crate::query::reader::Reader;
use crate::syntax::claim::Domain;
use crate::syntax::parser::builtin;
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

/// How many cases are tuples of small terms, at most.
const SMALL_CASES: usize = 200;

/// Where counters of a fixed width and decimal printers go wrong.
const BOUNDARIES: [u64; 12] = [31, 32, 64, 100, 127, 128, 255, 256, 257, 1_000, 1_024, 65_536];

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

pub struct Instances {
    calculus: Calculus,
    domains: Vec<Domain>,
    /// For each domain, smallest first.
    small: Vec<Vec<Term>>,
    /// Positions in those lists, by their sum.
    tuples: Vec<Vec<usize>>,
}

impl Instances {
    pub fn new(calculus: Calculus, domains: Vec<Domain>) -> Self {
        let sorted = |domain: &Domain| match domain {
            Domain::Numerals => (0..=40).map(Term::numeral).collect(),
            Domain::Terms(ty) => {
                let mut terms = small_terms(calculus, ty);
                terms.sort_by_cached_key(measure);
                terms
            }
        };
        let small: Vec<Vec<Term>> = domains.iter().map(sorted).collect();
        let tuples = by_sum(&small.iter().map(Vec::len).collect::<Vec<_>>(), SMALL_CASES);
        Self { calculus, domains, small, tuples }
    }

    /// A closed term for each domain. They depend on `seed` and `index` alone.
    pub fn case(&self, seed: u64, index: u64) -> Vec<Term> {
        if let Some(tuple) = usize::try_from(index).ok().and_then(|index| self.tuples.get(index)) {
            return self.small.iter().zip(tuple).map(|(terms, &at)| terms[at].clone()).collect();
        }
        let rng = &mut Rng::for_case(seed, index);
        let mut values: Vec<Term> = Vec::new();
        for (domain, small) in self.domains.iter().zip(&self.small) {
            let twin = self.domains[..values.len()].iter().rposition(|earlier| earlier == domain);
            values.push(match (domain, rng.below(100)) {
                // Premises often ask for two names to agree.
                (_, 0..12) if let Some(twin) = twin => values[twin].clone(),
                (Domain::Numerals, _) => numeral(rng),
                (_, 12..35) => rng.pick(small).clone(),
                (Domain::Terms(ty), 35..50) if *ty == Type::nat() => numeral(rng),
                (Domain::Terms(ty), _) => {
                    Generator::new(self.calculus).size(1 + rng.below(12)).term_of(ty, rng)
                }
            });
        }
        values
    }

    /// Smaller terms that may stand where `value` does, at `position`.
    pub fn smaller(&self, position: usize, value: &Term) -> impl Iterator<Item = Term> {
        let (domain, bound) = (&self.domains[position], measure(value));
        let fits = move |term: &Term| match domain {
            Domain::Numerals => term.as_numeral().is_some(),
            Domain::Terms(ty) => has_type(term, ty),
        };
        let small = self.small[position].iter().filter(move |term| measure(term) < bound);
        small.cloned().chain(candidates(value).filter(fits))
    }
}

fn numeral(rng: &mut Rng) -> Term {
    Term::numeral(match rng.below(100) {
        0..50 => rng.below(6) as u64,
        50..75 => rng.below(24) as u64,
        75..87 => rng.below(300) as u64,
        _ => *rng.pick(&BOUNDARIES),
    })
}

fn has_type(term: &Term, ty: &Type) -> bool {
    Reader::default().typing(term).is_ok_and(|typing| typing.ty.generalises(ty))
}

/// Terms of the type `ty` that differ in kind, the most telling first.
fn small_terms(calculus: Calculus, ty: &Type) -> Vec<Term> {
    const PARTS: usize = 5;
    let prelude = Prelude(calculus);
    let parts = |ty| grow(|| small_terms(calculus, ty)).into_iter().take(PARTS).collect::<Vec<_>>();
    let endless = endless(calculus, ty);
    let mut terms: Vec<Term> = match ty.shape() {
        Shape::Nat | Shape::Var(_) => {
            let partial = endless.iter().cloned().map(Term::succ);
            let infinite =
                (calculus == Calculus::Lrec).then(|| builtin(r"fix[Nat] (\x. S x)", calculus));
            [0, 1, 2]
                .map(Term::numeral)
                .into_iter()
                .chain(partial)
                .chain([3, 4].map(Term::numeral))
                .chain(infinite)
                .collect()
        }
        Shape::Tensor(a, b) => {
            let (left, right) = (parts(a), parts(b));
            let pair = |at: Vec<usize>| Term::pair(left[at[0]].clone(), right[at[1]].clone());
            by_sum(&[left.len(), right.len()], PARTS * PARTS).into_iter().map(pair).collect()
        }
        Shape::Lolli(a, b) => {
            let known = FUNCTIONS.iter().map(|text| builtin(text, calculus));
            let lambda = |body| Term::lam("x".into(), body);
            let constant = |value: Term| {
                let strict = lambda(Term::app(prelude.erase(a, Term::var(0)), value.clone()));
                [strict, lambda(ignoring(prelude, a, 0, value))]
            };
            known
                .filter(|f| has_type(f, ty))
                .chain(parts(b).into_iter().flat_map(constant))
                .collect()
        }
    };
    terms.push(Term::app(Prelude::identity(), terms[0].clone()));
    terms.splice(2..2, endless);
    terms
}

/// A term that reduces to `kept`, and drops the variable `index`, of the type `ty`, unevaluated.
pub fn ignoring(prelude: Prelude, ty: &Type, index: u32, kept: Term) -> Term {
    let step = Term::app(prelude.erase(ty, Term::var(index + 1)), Term::var(0));
    prelude.iter(Term::zero(), kept, Term::lam("z".into(), step))
}

/// A term of the type `ty` that has no value. System L has none.
fn endless(calculus: Calculus, ty: &Type) -> Option<Term> {
    let text = match calculus {
        Calculus::Lrec => format!(r"rec <1, 0> make[{ty}] I (\p. let <y, z> = p in <S y, z>)"),
        Calculus::Lmu if *ty == Type::nat() => "min 1 0 I".to_owned(),
        Calculus::Lmu => format!("iter (min 1 0 I) make[{ty}] I"),
        Calculus::L | Calculus::Pcf => return None,
    };
    Some(builtin(&text, calculus))
}

/// The first `most` tuples of numbers below `bounds`, in the order of their sums.
fn by_sum(bounds: &[usize], most: usize) -> Vec<Vec<usize>> {
    let (mut tuples, mut next) = (vec![vec![0; bounds.len()]], 0);
    while tuples.len() < most
        && let Some(tuple) = tuples.get(next).cloned()
    {
        // Raising no place before the last one raised reaches each tuple once.
        for place in tuple.iter().rposition(|&n| n > 0).unwrap_or(0)..bounds.len() {
            if tuple[place] + 1 < bounds[place] && tuples.len() < most {
                tuples.push(tuple.clone());
                tuples.last_mut().expect("just pushed")[place] += 1;
            }
        }
        next += 1;
    }
    tuples
}
