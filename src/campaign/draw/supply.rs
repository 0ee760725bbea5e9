//! The random terms of a campaign, inside the fragment and the type that it is confined to.

use crate::base::calculus::Calculus;
use crate::base::construct::Construct;
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::base::scale::Scale;
use crate::campaign::settings::Settings;
use crate::generate::even::EvenChoices;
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

/// A program of up to this size uses few clauses of PCF's translation.
const TINY: usize = 5;

/// What a term is drawn for.
#[derive(Clone, Copy)]
pub enum Sort {
    Ordinary,
    /// With free variables.
    Open,
    /// With free variables whose names are awkward.
    Named(EvenChoices),
    /// A function, under whose binder side conditions and type variables show.
    Function,
    LoopingOperand(EvenChoices),
    OpenOperand(EvenChoices),
    BareRule(EvenChoices),
    /// For PCF's translation.
    Tiny,
    NearMiss(EvenChoices),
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
        let narrowed = whole.swarmed(ty, rng);
        AnyTerm::Linear(match sort {
            _ if let Some(ty) = ty => narrowed.term_of(ty, rng),
            Sort::Ordinary | Sort::Tiny => narrowed.term(rng),
            Sort::LoopingOperand(even) => whole.looping_operand(even, rng),
            Sort::OpenOperand(even) => whole.open_operand(even, rng),
            Sort::Open => narrowed.open_term(rng),
            Sort::Named(mut even) => {
                narrowed.using(&even.pick(&AWKWARD_NAMES)[..1 + rng.below(3)], rng)
            }
            Sort::Function => narrowed.function(rng),
            Sort::BareRule(even) => whole.bare_rule(even, rng),
            Sort::NearMiss(even) => whole.near_miss_by(even, rng),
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
            Sort::LoopingOperand(_) => programs.looping_operand(rng).into(),
            Sort::Tiny => programs.function(rng.below(TINY.min(size) + 1), rng).into(),
            Sort::Open => programs.open_program(rng).into(),
            Sort::Named(mut even) => {
                renamed(&programs.open_program(rng), even.pick(&AWKWARD_NAMES)).into()
            }
            Sort::Ordinary | Sort::Function | Sort::OpenOperand(_) | Sort::BareRule(_) => {
                programs.program(rng).into()
            }
        }
    }

    /// A large closed number, if the fragment has numerals. Few leave out more, since a sum needs
    /// nearly every construct.
    pub fn large(&self, scale: Scale, rng: &mut Rng) -> Option<AnyTerm> {
        let left_out =
            swarm::left_out(rng).filter(|it| !it.contains(Construct::Num) && rng.chance(20));
        let without = self.programs.without.union(left_out.unwrap_or_default());
        match self.is_pcf {
            true => ProgramGenerator { without, ..self.programs.clone() }
                .large(scale, rng)
                .map(AnyTerm::Pcf),
            false => self.generator.without(without).large(scale, rng).map(AnyTerm::Linear),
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
