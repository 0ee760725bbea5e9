//! All that decides a campaign's cases and how they are judged.

use serde::{Deserialize, Serialize};

use crate::base::calculus::Calculus;
use crate::base::construct::Constructs;
use crate::base::error::{Error, usage};
use crate::base::limits::{Limit, Limits};
use crate::base::named::named_enum;
use crate::dialect::order::MaxOrder;
use crate::encode::Target;
use crate::eval::options::{Goal, Strategy};
use crate::generate::{DEFAULT_SIZE, FUEL, Generator, NODES_PER_SIZE};
use crate::pcf::generate::ProgramGenerator;
use crate::pcf::{self, Encoding};
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query, Question};
use crate::relax::Relaxed;
use crate::typing::types::Type;

named_enum! {
    /// How closely another implementation must match the reference.
    #[derive(Default)]
    pub enum Compare: "comparison" {
        /// The term up to alpha, and the number of steps.
        Steps = "steps",
        /// The term up to alpha.
        #[default]
        Term = "term",
        /// The term modulo reduction, for implementations that share or evaluate more.
        Equal = "equal",
    }
}

/// By how many times two implementations' counts of steps may differ, unless it is changed.
pub const AMPLE: u64 = 100;

/// The terms that an implementation can deal with. By default, all.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Selection {
    pub without: Constructs,
    /// In the linear calculi's syntax. A [`Type`] could not pass between threads.
    #[serde(rename = "type")]
    pub ty: Option<String>,
    pub terminating: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_order: Option<MaxOrder>,
    /// Whether a literal `n` is written as `n` nested successors.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unary: bool,
}

impl Selection {
    /// The type may be written with `-o` or with PCF's `->`.
    pub fn new(without: Constructs, ty: Option<&str>, terminating: bool) -> Result<Self, Error> {
        let read = |text: &str| match text.contains("->") {
            true => pcf::parse_type(text),
            false => text.parse().or_else(|error| pcf::parse_type(text).or(Err(error))),
        };
        let ty = ty.map(read).transpose()?;
        if ty.as_ref().is_some_and(Type::has_variables) {
            return Err(usage("--type takes a type without variables"));
        }
        Ok(Self { without, ty: ty.map(|ty| ty.to_string()), terminating, ..Self::default() })
    }

    pub fn ty(&self) -> Option<Type> {
        self.ty.as_ref()?.parse().ok()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub seed: u64,
    pub calculus: Calculus,
    pub size: usize,
    pub fuel: u64,
    /// Among our own evaluators: whether most divergent cases are compared on less than `fuel`.
    pub short_divergence: bool,
    pub closed_construction: bool,
    /// None for `cbn` and `cbv` at random.
    pub strategy: Option<Strategy>,
    /// None for either at random.
    pub goal: Option<Goal>,
    /// The ops to ask another implementation for; all if empty.
    pub ops: Vec<Op>,
    /// Whether ops other than `eval` get open terms too.
    pub open: bool,
    pub compare: Compare,
    pub ample: u64,
    #[serde(flatten)]
    pub selection: Selection,
    /// The size up to which every term is a case, in place of random ones.
    #[serde(default)]
    pub exhaustive: Option<usize>,
    /// The rules that `normalize` and `equal` are to use without their side conditions.
    #[serde(default, skip_serializing_if = "Relaxed::is_empty")]
    pub relax: Relaxed,
}

impl Settings {
    pub fn new(calculus: Calculus, seed: u64) -> Self {
        Self {
            seed,
            calculus,
            size: DEFAULT_SIZE,
            fuel: FUEL,
            short_divergence: false,
            closed_construction: false,
            strategy: None,
            goal: None,
            ops: Vec::new(),
            open: false,
            compare: Compare::default(),
            ample: AMPLE,
            selection: Selection::default(),
            exhaustive: None,
            relax: Relaxed::NONE,
        }
    }

    pub(super) fn generator(&self) -> Generator {
        let generator = Generator::new(self.calculus).without(self.selection.without);
        generator.size(self.size).closed_construction(self.closed_construction)
    }

    pub(super) fn programs(&self) -> ProgramGenerator {
        let (without, ty) = (self.selection.without, self.selection.ty());
        ProgramGenerator {
            size: self.size,
            without,
            ty,
            strategy: self.strategy.unwrap_or_default(),
        }
    }

    /// The case that asks `question` about the closed `term`.
    pub(super) fn query(&self, question: Question, term: AnyTerm) -> Query {
        let query = Query::new(question, self.calculus, term).with_fuel(self.fuel);
        let reduces = matches!(query.op(), Op::Normalize | Op::Equal);
        Query { relax: if reduces { self.relax } else { Relaxed::NONE }, ..query }
    }

    /// What a case of the op `compile` asks.
    pub(super) fn compilation(&self) -> Question {
        let to = if self.calculus == Calculus::Lrec { Calculus::Lmu } else { Calculus::Lrec };
        Question::Compile(Encoding::Paper, Target::plain(to))
    }

    /// The ops to draw from, each with its weight.
    pub(super) fn weighted_ops(&self) -> Vec<(usize, Op)> {
        let usual: &[(usize, Op)] = match self.calculus {
            Calculus::Pcf => &[(55, Op::Eval), (20, Op::Type), (25, Op::Compile)],
            _ => &[
                (66, Op::Eval),
                (15, Op::Type),
                (15, Op::Normalize),
                (2, Op::Equal),
                (2, Op::Compile),
            ],
        };
        usual
            .iter()
            .copied()
            .filter(|(_, op)| self.ops.is_empty() || self.ops.contains(op))
            .collect()
    }

    /// Refuses settings that no case could meet.
    pub fn check(&self, limits: &Limits) -> Result<(), Error> {
        limits.check(Limit::Term, (self.size as u64).saturating_mul(NODES_PER_SIZE))?;
        if !self.relax.keeps_variables() {
            return Err(usage(
                "a campaign can relax only beta and let: with other rules relaxed, \
                 a term is not known to have just one normal form",
            ));
        }
        let reduces = |&(_, op): &(usize, Op)| matches!(op, Op::Normalize | Op::Equal);
        if !self.relax.is_empty() && !self.weighted_ops().iter().any(reduces) {
            return Err(usage("--relax is for the ops normalize and equal, in the linear calculi"));
        }
        let lacking = match self.calculus {
            Calculus::Pcf if self.strategy == Some(Strategy::Need) => "the strategy need",
            Calculus::Pcf if self.closed_construction => "closed construction",
            Calculus::Pcf if self.ops.contains(&Op::Normalize) => "the op normalize",
            Calculus::Pcf if self.ops.contains(&Op::Equal) => "the op equal",
            Calculus::Pcf if self.selection.ty.as_ref().is_some_and(|ty| ty.contains('*')) => {
                "a type with `*`"
            }
            Calculus::Pcf => return self.programs().check(),
            _ => return self.selection.ty().map_or(Ok(()), |ty| self.generator().check_type(&ty)),
        };
        Err(usage(format!("{lacking} is for the linear calculi, not for PCF")))
    }
}
