//! The values that quantified names take: small ones first, then random ones.

use std::rc::Rc;

use super::cases::Key;
use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::claims::language::Language;
use crate::syntax::claim::Domain;
use crate::typing::types::Type;

/// The numerals up to this one count as small.
const SMALL: u64 = 100;

/// The search for a numeral that meets a premise starts below this one, since small ones are cheap.
const EARLY: usize = 12;

/// Where counters of a fixed width and decimal printers go wrong.
const BOUNDARIES: [u64; 12] = [31, 32, 64, 100, 127, 128, 255, 256, 257, 1_000, 1_024, 65_536];

pub struct Instances<T> {
    calculus: Calculus,
    places: Vec<Place<T>>,
    /// Positions among the small values of each place, by their sum.
    tuples: Vec<Vec<usize>>,
    /// The numerals that the claim itself has, and their neighbours.
    landmarks: Vec<u64>,
}

/// What a name or an argument may be.
struct Place<T> {
    domain: Domain,
    small: Rc<[T]>,
    /// The nearest earlier place with the same domain.
    twin: Option<usize>,
}

impl<T: Language> Instances<T> {
    /// The first `tuples` cases combine small values. `written` are the numerals in the claim.
    pub fn new(calculus: Calculus, domains: Vec<Domain>, tuples: usize, written: &[u64]) -> Self {
        let near = written.iter().flat_map(|&n| [n.saturating_sub(1), n, n + 1]);
        let mut landmarks: Vec<u64> = near.filter(|&n| n > SMALL).collect();
        landmarks.sort_unstable();
        landmarks.dedup();
        landmarks.truncate(BOUNDARIES.len());

        let (mut places, mut latest) = (Vec::<Place<T>>::new(), Vec::new());
        for domain in domains {
            let known = latest.iter().position(|&at: &usize| places[at].domain == domain);
            let twin = known.map(|known| latest.swap_remove(known));
            let small = match &domain {
                _ if let Some(twin) = twin => places[twin].small.clone(),
                Domain::Numerals => (0..=SMALL).chain(landmarks.clone()).map(T::numeral).collect(),
                Domain::Terms(ty) => T::small(ty, calculus).into(),
            };
            latest.push(places.len());
            places.push(Place { domain, small, twin });
        }
        let tuples = by_sum(&places.iter().map(|it| it.small.len()).collect::<Vec<_>>(), tuples);
        Self { calculus, places, tuples, landmarks }
    }

    /// A closed term for each domain. They depend on `seed` and `index` alone.
    pub fn case(&self, seed: u64, index: u64) -> Vec<T> {
        if let Some(tuple) = usize::try_from(index).ok().and_then(|index| self.tuples.get(index)) {
            return self.places.iter().zip(tuple).map(|(it, &at)| it.small[at].clone()).collect();
        }
        let rng = &mut Rng::for_case(seed, index);
        let mut values: Vec<T> = Vec::new();
        for Place { domain, small, twin } in &self.places {
            values.push(match (domain, rng.below(100)) {
                // Premises often ask for two names to agree.
                (_, 0..12) if let Some(twin) = twin => values[*twin].clone(),
                (Domain::Numerals, _) => self.numeral(rng),
                (_, 12..50) => rng.pick(small).clone(),
                (Domain::Terms(ty), 50..62) if *ty == Type::nat() => self.numeral(rng),
                (Domain::Terms(ty), _) => T::random(ty, 1 + rng.below(12), self.calculus, rng),
            });
        }
        values
    }

    fn numeral(&self, rng: &mut Rng) -> T {
        T::numeral(match rng.below(100) {
            0..45 => rng.below(6) as u64,
            45..75 => rng.below(24) as u64,
            75..87 => rng.below(300) as u64,
            87..92 if !self.landmarks.is_empty() => *rng.pick(&self.landmarks),
            _ => *rng.pick(&BOUNDARIES),
        })
    }

    /// What is worth trying at `place` to make a premise true: the small values, from a random one on.
    /// The `values` of the `related` places come last, since a term is trivially like itself.
    pub fn alternatives(
        &self,
        place: usize,
        related: &[usize],
        values: &[T],
        rng: &mut Rng,
    ) -> Vec<T> {
        let Place { domain, small, .. } = &self.places[place];
        let starts = if *domain == Domain::Numerals { EARLY } else { small.len() };
        let (early, late) = small.split_at(rng.below(starts));
        let is_twin = |other: &&usize| **other != place && self.places[**other].domain == *domain;
        let twins: Vec<&T> =
            related.iter().filter(is_twin).take(4).map(|&it| &values[it]).collect();
        let others = late.iter().chain(early).filter(|value| !twins.contains(value));
        others.chain(twins.iter().copied()).cloned().collect()
    }

    /// Smaller terms that may stand where `value` does, at `place`.
    pub fn smaller(&self, place: usize, value: &T) -> impl Iterator<Item = T> {
        let (Place { domain, small, .. }, bound) = (&self.places[place], Key::of([value]).weight);
        let mut lighter: Vec<T> =
            small.iter().filter(|it| Key::of([*it]).weight < bound).cloned().collect();
        lighter.sort_by_cached_key(|it| Key::of([it]).weight);
        let lower = value.as_numeral().filter(|&n| n > SMALL).map(|n| [n / 2, n - n / 8, n - 1]);
        let cut = match domain {
            // A small value is familiar, and reads better than what cutting would leave of it.
            Domain::Terms(ty) if !small.contains(value) => Some(value.smaller(ty)),
            Domain::Terms(_) | Domain::Numerals => None,
        };
        lighter
            .into_iter()
            .chain(lower.into_iter().flatten().map(T::numeral))
            .chain(cut.into_iter().flatten())
    }
}

/// The first `most` tuples of numbers below `bounds`, in the order of their sums.
pub fn by_sum(bounds: &[usize], most: usize) -> Vec<Vec<usize>> {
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
