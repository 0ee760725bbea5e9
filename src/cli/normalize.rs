//! `lrec normalize`.

use crate::{NormalizeOptions, Options, Order};
use anyhow::Result;

use super::Common;
use super::evaluation::report;
use super::flags::{count, one_of};
use super::input::Input;
use super::output::Exit;

/// Print the normal form under closed reduction, which also goes under binders
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Allow free variables
    #[arg(long)]
    open: bool,

    /// Which redex is contracted next. The default finds the normal form if there is one
    #[arg(long, default_value_t, value_parser = one_of(Order::ALL, Order::name))]
    order: Order,

    /// Fixes the choices of the random order
    #[arg(long, default_value_t = 0, value_parser = count)]
    seed: u64,

    /// The number of steps allowed
    #[arg(long, value_name = "STEPS", default_value_t = Options::DEFAULT_FUEL, value_parser = count)]
    fuel: u64,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        let term = self.input.reader(limits).open(self.open).read(&self.input.source(limits)?)?;
        let options = NormalizeOptions::default().order(self.order).seed(self.seed);
        report(&crate::normalize(&term, &options.fuel(self.fuel).limits(*limits)), common)
    }
}
