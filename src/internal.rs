//! What the binary, the tests and the benchmarks need beyond the documented items. It may change.

pub use crate::base::construct::{Construct, Constructs};
pub use crate::base::random::Rng;
pub use crate::base::scale::{Quantity, Scale};
pub use crate::base::stack::grow;

pub use crate::term::{Kind, Name, Path, node_counts};
pub use crate::typing::closed_construction;
pub use crate::typing::types::Shape;

pub use crate::syntax::parser::{Definitions, builtin};
pub use crate::syntax::prelude::Prelude;

pub use crate::eval::bigstep::Inference;
pub use crate::eval::machine::{Machine, Transition};
pub use crate::eval::rewriter::{self, Rewriter, redexes, reduce_at};

pub use crate::relax::{ClosedPart, contract_where, unmet_conditions};

pub use crate::equality::check::Refusal;
pub use crate::equality::parts;
pub use crate::equality::proof::{Move, Proof, Walk};

pub use crate::generate::even::EvenChoices;
pub use crate::generate::{DEFAULT_SIZE, FUEL, enumerate, random_type, shrink};

pub use crate::render::derivation::{Judgement, Line};
pub use crate::render::graph::{Cut, Graph};
pub use crate::render::notation::Notation;
pub use crate::render::typing::derive;

pub use crate::campaign::draw::dealer::Dealer;
pub use crate::campaign::draw::orders::steps_in_any_order;
pub use crate::campaign::report::summary::{Report, RunVerdict, Stop};
pub use crate::campaign::run::conform::Conform;
pub use crate::campaign::run::dialects;
pub use crate::campaign::run::fuzz::Fuzz;
pub use crate::campaign::run::plan::Plan;
pub use crate::campaign::settings::Settings;
pub use crate::campaign::store::cases::{self, Case};
pub use crate::campaign::store::{corpus, folder};
pub use crate::campaign::verdict::{CaseVerdict, Failure, FailureKind, Shrunk};
pub use crate::query::any_term::AnyTerm;
pub use crate::query::question::Query;

#[cfg(feature = "cli")]
pub use crate::cli::{main, memory::Allocator};

pub mod claims {
    pub use crate::claims::coq::{CoqFile, write as write_coq};
    pub use crate::claims::evidence::{Evidence, Fate, Probe, Refutation};
    pub use crate::claims::prove::{Attempt, Theory, proof};
    pub use crate::claims::{CheckOptions, Property, fill, head_step, read};
    pub use crate::syntax::claim::{Claim, Statement};
}

pub mod divergence {
    pub use crate::divergence::{Certificate, Loop, prove};
}

pub mod pcf {
    pub use crate::pcf::check::{Agreement, DirectRun, FUEL, check, check_typing};
    pub use crate::pcf::divergence::{Certificate, check as check_loop};
    pub use crate::pcf::expr::{Constant, Expr, Form, parameters};
    pub use crate::pcf::generate::{
        ProgramGenerator, exercise, open_program, program, program_of, random_type,
    };
    pub use crate::pcf::literal::{Definition, instantiate};
    pub use crate::pcf::shrink::{candidates, shrink, weight};
    pub use crate::pcf::strictness::needs;
}
