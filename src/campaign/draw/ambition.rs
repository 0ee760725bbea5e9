//! How much of a campaign goes to large cases.

use crate::campaign::settings::Settings;

#[derive(Clone, Copy)]
pub struct Ambition {
    /// The share of evaluations, in thousandths.
    pub share: usize,
    /// How many times the usual fuel one may take.
    pub fuel_factor: u64,
    /// How many times the campaign's size one may have, beside its stretched part.
    pub size_factor: usize,
    pub literal: u64,
}

impl Ambition {
    /// The rewriter's time is quadratic in a run's depth, and compiled PCF counts in unary.
    pub const OWN: Self = Self { share: 10, fuel_factor: 8, size_factor: 2, literal: 300 };
    /// Most of what an adapter is asked is about rules and types, which small terms show best.
    const ADAPTER: Self = Self { share: 50, fuel_factor: 10, size_factor: 1, literal: u64::MAX };
    /// A number that ends can show little unless its program is large. Dialects get only those.
    const NUMBERS: Self =
        Self { share: 600, fuel_factor: 2_000, size_factor: 3, literal: u64::MAX };

    pub fn of(Settings { selection, .. }: &Settings) -> Self {
        if selection.terminating && selection.ty.is_some() { Self::NUMBERS } else { Self::ADAPTER }
    }
}
