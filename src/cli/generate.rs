//! `lrec gen`.

use std::io::{BufWriter, Write};

use anyhow::Result;

use super::Common;
use super::flags::{count, one_of, positive};
use super::output::{Exit, remark};
use super::progress::Stdout;
use super::selection::SelectionArgs;
use crate::base::random::fresh_seed;
use crate::campaign::draw::dealer::Dealer;
use crate::campaign::draw::supply::Sort;
use crate::campaign::settings::Settings;
use crate::generate::DEFAULT_SIZE;
use crate::generate::even::EvenChoices;
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Question};
use crate::{Calculus, Goal, Limits, Reader, Response, Status, Strategy, pcf};

const DEFAULT_CASES: u64 = 10;

/// Print random well-typed terms, one to a line
#[derive(clap::Args)]
pub struct Args {
    /// The language of the terms
    #[arg(long, default_value_t, value_parser = one_of(Calculus::ALL, Calculus::name))]
    calculus: Calculus,

    /// The seed; one seed gives the same terms everywhere [default: a random one]
    #[arg(long, value_parser = count)]
    seed: Option<u64>,

    /// The number of terms [default: 10; all with --exhaustive]
    #[arg(long, value_name = "N", value_parser = count)]
    cases: Option<u64>,

    /// Print every typed term of up to N nodes, smallest first, in place of random ones
    #[arg(long, value_name = "N", value_parser = positive)]
    #[arg(conflicts_with_all = ["size", "open", "near_miss"])]
    exhaustive: Option<u64>,

    /// Terms grow in proportion to this
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SIZE as u64, value_parser = count)]
    size: u64,

    #[command(flatten)]
    selection: SelectionArgs,

    /// The strategy under which --terminating terms end; cbv also keeps PCF to what strict languages have
    #[arg(long, default_value_t, value_parser = one_of(Strategy::ALL, Strategy::name))]
    strategy: Strategy,

    /// Give the terms free variables
    #[arg(long, conflicts_with_all = ["near_miss", "ty", "terminating"])]
    open: bool,

    /// Plant one fault of linearity or type in each term
    #[arg(long, conflicts_with_all = ["ty", "terminating"])]
    near_miss: bool,

    /// Keep the functions in `rec` and `iter` closed
    #[arg(long)]
    closed_construction: bool,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let mut settings = Settings {
            size: usize::try_from(self.size).unwrap_or(usize::MAX),
            closed_construction: self.closed_construction,
            strategy: Some(self.strategy),
            goal: Some(Goal::Deep),
            ops: vec![Op::Eval],
            selection: self.selection.selection()?,
            exhaustive: self.exhaustive.map(|it| usize::try_from(it).unwrap_or(usize::MAX)),
            ..Settings::new(self.calculus, self.seed.unwrap_or_default())
        };
        Dealer::check(&settings, &common.limits)?;
        if self.seed.is_none() && self.exhaustive.is_none() {
            settings.seed = fresh_seed();
            remark(format_args!("seed {}", settings.seed));
        }
        let mut dealer = Dealer::new(&settings, &common.limits);
        let mut out = BufWriter::new(Stdout);
        let usual = if self.exhaustive.is_some() { u64::MAX } else { DEFAULT_CASES };
        for index in 0..self.cases.unwrap_or(usual) {
            let evaluation = Question::Eval(self.strategy, Goal::Deep);
            let of_sort = |sort| Some(dealer.draw(index, sort, |_| evaluation.clone()));
            let query = match (self.exhaustive, self.open, self.near_miss) {
                (Some(_), ..) => dealer.enumerated(index),
                (_, true, _) => of_sort(Sort::Open),
                (.., true) => of_sort(Sort::NearMiss(EvenChoices::for_case(settings.seed, index))),
                _ => Some(dealer.plain_evaluation(index, &evaluation)),
            };
            match query.map(|query| query.term) {
                None => break,
                Some(term) if common.output.json => {
                    writeln!(out, "{}", serde_json::to_string(&described(&term, &common.limits))?)?;
                }
                Some(AnyTerm::Pcf(program)) => writeln!(out, "{program:#}")?,
                Some(term) => writeln!(out, "{term}")?,
            }
        }
        out.flush()?;
        Ok(Exit::Success)
    }
}

fn described(term: &AnyTerm, limits: &Limits) -> Response {
    let mut response = Response::new(Status::Value);
    (response.term, response.tokens) = (Some(term.to_string()), Some(term.tokens()));
    response.ty = match term {
        AnyTerm::Linear(term) => {
            Reader::default().limits(*limits).typing(term).ok().map(|typing| typing.ty.to_string())
        }
        AnyTerm::Pcf(program) => Some(pcf::show_type(program.ty())),
        AnyTerm::IllTypedPcf(_) => None,
    };
    response
}
