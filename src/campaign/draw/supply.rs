//! The random terms of a campaign, inside the fragment and the type that it is confined to.

use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::campaign::settings::Settings;
use crate::generate::ticket::Ticket;
use crate::generate::{Generator, swarm};
use crate::pcf;
use crate::pcf::generate::ProgramGenerator;
use crate::query::any_term::AnyTerm;
use crate::term::Token;

/// Names that a host language, a list of tokens or a scheme for renaming may treat specially.
const AWKWARD_NAMES: [[&str; 3]; 5] = [
    ["constructor", "__proto__", "toString"],
    ["__proto__", "length", "constructor"],
    ["x1", "x0", "x'"],
    ["lam", "free", "num"],
    ["null", "None", "nil"],
];

/// What a term is drawn for.
#[derive(Clone, Copy)]
pub enum Sort {
    Ordinary,
    /// With free variables.
    Open,
    /// With free variables whose names are awkward.
    Named(Ticket),
    /// A function, under whose binder side conditions and type variables show.
    Function,
    LongRun,
    /// A number just above this one.
    Around(u64),
    BareRule(Ticket),
    NearMiss(Ticket),
}

pub struct Supply {
    is_pcf: bool,
    generator: Generator,
    /// It holds the type of the linear terms too.
    programs: ProgramGenerator,
}

impl Supply {
    pub fn new(settings: &Settings) -> Self {
        let is_pcf = settings.calculus == Calculus::Pcf;
        Self { is_pcf, generator: settings.generator(), programs: settings.programs() }
    }

    /// A term of that sort if the calculus and the type allow it, and otherwise an ordinary one.
    pub fn term(&self, sort: Sort, size: usize, rng: &mut Rng) -> AnyTerm {
        if self.is_pcf { self.program(sort, size, rng) } else { self.linear(sort, size, rng) }
    }

    fn linear(&self, sort: Sort, size: usize, rng: &mut Rng) -> AnyTerm {
        let (whole, ty) = (self.generator.size(size), self.programs.ty.as_ref());
        let is_number = ty.is_none_or(|ty| ty.size() == 1);
        let narrowed = whole.swarmed(ty, rng);
        AnyTerm::Linear(match sort {
            Sort::LongRun if is_number => whole.long_run(rng),
            Sort::Around(numeral) if is_number => whole.around(numeral, rng),
            _ if let Some(ty) = ty => narrowed.term_of(ty, rng),
            Sort::Ordinary | Sort::LongRun | Sort::Around(_) => narrowed.term(rng),
            Sort::Open => narrowed.open_term(rng),
            Sort::Named(mut ticket) => {
                narrowed.using(&ticket.pick(&AWKWARD_NAMES)[..1 + rng.below(3)], rng)
            }
            Sort::Function => narrowed.function(rng),
            Sort::BareRule(ticket) => whole.bare_rule(ticket, rng),
            Sort::NearMiss(ticket) => whole.near_miss_by(ticket, rng),
        })
    }

    fn program(&self, sort: Sort, size: usize, rng: &mut Rng) -> AnyTerm {
        let whole = ProgramGenerator { size, ..self.programs.clone() };
        let without = whole.without.union(swarm::left_out(rng).unwrap_or_default());
        let narrowed =
            Some(ProgramGenerator { without, ..whole.clone() }).filter(|it| it.check().is_ok());
        let programs = narrowed.unwrap_or(whole);
        match sort {
            Sort::NearMiss(_) => AnyTerm::IllTypedPcf(programs.near_miss(rng)),
            Sort::Open => programs.open_program(rng).into(),
            Sort::Named(mut ticket) => {
                renamed(&programs.open_program(rng), ticket.pick(&AWKWARD_NAMES)).into()
            }
            Sort::Ordinary
            | Sort::Function
            | Sort::LongRun
            | Sort::Around(_)
            | Sort::BareRule(_) => programs.program(rng).into(),
        }
    }
}

/// `program` with `names` for its free variables, of which it has no more than that.
fn renamed(program: &pcf::Program, names: &[&str; 3]) -> pcf::Program {
    let (mut tokens, mut met) = (program.tokens().0, Vec::new());
    for token in &mut tokens {
        if let Token::Free(name) = token {
            if !met.contains(name) {
                met.push(name.clone());
            }
            *name = names[met.iter().take_while(|other| *other != name).count()].to_owned();
        }
    }
    let limits = Limits { term: u64::MAX, ..Limits::DEFAULT };
    pcf::Program::from_tokens(&tokens, None, &limits).expect("renaming keeps a program typed")
}
