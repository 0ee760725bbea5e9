//! `lrec gen`.

use std::io::{self, BufWriter, Write};

use anyhow::{Result, bail};
use lrec::generate::{DEFAULT_SIZE, NODES_PER_SIZE};
use lrec::random::{Rng, fresh_seed};
use lrec::{Calculus, Generator, Limit, Reader, Response, Term, Type};

use super::Common;
use super::flags::{count, one_of};
use super::output::{Exit, remark};

/// Print random well-typed terms, one to a line
#[derive(clap::Args)]
pub struct Args {
    /// The language of the terms
    #[arg(long, default_value_t, value_parser = one_of(Calculus::ALL, Calculus::name))]
    calculus: Calculus,

    /// The seed; one seed gives the same terms everywhere [default: a random one]
    #[arg(long, value_parser = count)]
    seed: Option<u64>,

    /// The number of terms
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = count)]
    cases: u64,

    /// Terms grow in proportion to this
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SIZE as u64, value_parser = count)]
    size: u64,

    /// The type that the terms must have, such as 'Nat -o Nat' [default: a random one for each]
    #[arg(long = "type", value_name = "TYPE", conflicts_with_all = ["open", "near_miss"])]
    ty: Option<String>,

    /// Give the terms free variables
    #[arg(long, conflicts_with = "near_miss")]
    open: bool,

    /// Plant one fault of linearity or type in each term
    #[arg(long)]
    near_miss: bool,

    /// Keep the functions in `rec` and `iter` closed
    #[arg(long)]
    closed_construction: bool,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        common.limits.check(Limit::Term, self.size.saturating_mul(NODES_PER_SIZE))?;
        let ty = self.ty.as_deref().map(str::parse::<Type>).transpose()?;
        if ty.as_ref().is_some_and(Type::has_variables) {
            bail!("--type takes a type without variables");
        }
        let seed = self.seed.unwrap_or_else(|| {
            let seed = fresh_seed();
            remark(format_args!("seed {seed}"));
            seed
        });
        let mut out = BufWriter::new(io::stdout().lock());
        for index in 0..self.cases {
            let term = self.term(ty.as_ref(), &mut Rng::for_case(seed, index));
            if common.output.json {
                let mut response = Response::value(&term);
                response.tokens = Some(term.tokens());
                let typing = Reader::new(self.calculus).limits(common.limits).typing(&term);
                response.ty = typing.ok().map(|typing| typing.ty.to_string());
                writeln!(out, "{}", serde_json::to_string(&response)?)?;
            } else {
                writeln!(out, "{term}")?;
            }
        }
        out.flush()?;
        Ok(Exit::Success)
    }

    fn term(&self, ty: Option<&Type>, rng: &mut Rng) -> Term {
        let generator = Generator::new(self.calculus)
            .size(self.size as usize)
            .closed_construction(self.closed_construction);
        match ty {
            Some(ty) => generator.term_of(ty, rng),
            None if self.open => generator.open_term(rng),
            None if self.near_miss => generator.near_miss(rng),
            None => generator.term(rng),
        }
    }
}
