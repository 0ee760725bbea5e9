//! Choices that a campaign's cases share out evenly, where independent draws would leave gaps.

use crate::base::random::Rng;

/// A point between 0 and 1. Each choice narrows down the interval that it lies in.
#[derive(Clone, Copy)]
pub struct EvenChoices(u64);

impl EvenChoices {
    /// Successive cases are a golden ratio apart. So any N of them in a row make every series of
    /// choices whose chance is 2 in N or more.
    pub fn for_case(seed: u64, index: u64) -> Self {
        Self(Rng::new(seed).next_u64().wrapping_add(index.wrapping_mul(0x9e37_79b9_7f4a_7c15)))
    }

    pub fn random(rng: &mut Rng) -> Self {
        Self(rng.next_u64())
    }

    /// One of `choices`, in proportion to its weight. Some weight must be positive.
    pub fn weighted<'a, T>(&mut self, choices: &'a [(usize, T)]) -> &'a T {
        let total: usize = choices.iter().map(|choice| choice.0).sum();
        let mut point = u128::from(self.0) * total as u128;
        for (weight, choice) in choices {
            match point.checked_sub((*weight as u128) << 64) {
                Some(beyond) => point = beyond,
                None => {
                    self.0 = (point / *weight as u128) as u64;
                    return choice;
                }
            }
        }
        unreachable!("some weight is positive")
    }

    /// One of `items`, which must not be empty.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        let point = u128::from(self.0) * items.len() as u128;
        self.0 = point as u64;
        &items[(point >> 64) as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::EvenChoices;

    #[test]
    fn a_run_of_cases_leaves_out_no_series_of_choices() {
        let items: Vec<usize> = (0..50).collect();
        for seed in 0..20 {
            let mut met = [false; 50];
            for index in 0..1000 {
                let mut even = EvenChoices::for_case(seed, index);
                if *even.weighted(&[(6, false), (1, true), (0, true), (3, false)]) {
                    met[*even.pick(&items)] = true;
                }
            }
            assert_eq!(met, [true; 50]);
        }
    }
}
