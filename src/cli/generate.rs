//! `lrec gen`.

use std::io::{BufWriter, Write};

use crate::base::random::{Rng, fresh_seed};
use crate::generate::{DEFAULT_SIZE, NODES_PER_SIZE};
use crate::{Calculus, Generator, Limit, Reader, Response, Status, Term, Type, pcf};
use anyhow::{Result, bail};

use super::Common;
use super::flags::{count, one_of};
use super::output::{Exit, remark};
use super::progress::Stdout;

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
        let is_pcf = self.calculus == Calculus::Pcf;
        if is_pcf && self.closed_construction {
            bail!("--closed-construction is for the linear calculi");
        }
        let parse_type = if is_pcf { pcf::parse_type } else { str::parse::<Type> };
        let ty = self.ty.as_deref().map(parse_type).transpose()?;
        if ty.as_ref().is_some_and(Type::has_variables) {
            bail!("--type takes a type without variables");
        }
        let seed = self.seed.unwrap_or_else(|| {
            let seed = fresh_seed();
            remark(format_args!("seed {seed}"));
            seed
        });
        let mut out = BufWriter::new(Stdout);
        for index in 0..self.cases {
            let rng = &mut Rng::for_case(seed, index);
            if is_pcf {
                writeln!(out, "{}", self.pcf_line(ty.as_ref(), rng, common.output.json)?)?;
                continue;
            }
            let term = self.term(ty.as_ref(), rng);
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

    fn pcf_line(&self, ty: Option<&Type>, rng: &mut Rng, json: bool) -> Result<String> {
        let size = self.size as usize;
        let mut response = Response::new(Status::Value);
        let (text, tokens) = if self.near_miss {
            let near_miss = pcf::generate::ProgramGenerator::new(size).near_miss(rng);
            (near_miss.to_string(), near_miss.tokens())
        } else {
            let program = match ty {
                Some(ty) => pcf::generate::program_of(ty, rng, size),
                None if self.open => pcf::generate::open_program(rng, size),
                None => pcf::generate::program(rng, size),
            };
            response.ty = Some(pcf::show_type(program.ty()));
            (if json { program.to_string() } else { format!("{program:#}") }, program.tokens())
        };
        if !json {
            return Ok(text);
        }
        (response.term, response.tokens) = (Some(text), Some(tokens));
        Ok(serde_json::to_string(&response)?)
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
