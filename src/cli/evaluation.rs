//! The flags that the evaluating commands share.

use super::flags::{count, one_of};
use super::input::Input;
use crate::pcf::Encoding;
use crate::{Goal, Limits, Options, Strategy};

#[derive(clap::Args)]
pub struct EvaluationArgs {
    /// When arguments are evaluated: by name, by value, or by need (on the vm) [default: cbn]
    #[arg(long, value_parser = one_of(Strategy::ALL, Strategy::name))]
    strategy: Option<Strategy>,

    /// Stop at the paper's values (whnf), or go on under S and through pairs (deep)
    #[arg(long, default_value_t, value_parser = one_of(Goal::ALL, Goal::name))]
    goal: Goal,

    /// The number of steps allowed [default: 10000000]
    #[arg(long, value_name = "STEPS", value_parser = count)]
    fuel: Option<u64>,
}

impl EvaluationArgs {
    pub fn options(&self, limits: &Limits) -> Options {
        self.options_over(Options::default(), limits)
    }

    /// The `defaults`, but for the flags that were given.
    pub fn options_over(&self, defaults: Options, limits: &Limits) -> Options {
        defaults
            .strategy(self.strategy.unwrap_or(defaults.strategy))
            .goal(self.goal)
            .fuel(self.fuel.unwrap_or(defaults.fuel))
            .limits(*limits)
    }
}

#[derive(clap::Args)]
pub struct Speed {
    /// Use the vm, call-by-need, the lean encoding of PCF and fuel 10^9, unless a flag says otherwise
    #[arg(long)]
    pub fast: bool,
}

impl Speed {
    pub fn defaults(&self) -> Options {
        if self.fast { Options::fast() } else { Options::default() }
    }

    pub fn choose_encoding(&self, input: &mut Input) {
        if self.fast {
            input.default_to(Encoding::Lean);
        }
    }
}
