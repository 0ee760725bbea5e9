//! Running a program for a person, who is told what to try if it has no value.

use super::answer::{Answer, Content, Status};
use super::method::{Method, answer, divergence};
use super::question::Query;
use super::reader::Reader;
use crate::base::calculus::Calculus;
use crate::base::error::Error;
use crate::eval::options::{Options, Strategy};
use crate::syntax::source::Source;

pub struct Run {
    pub reader: Reader,
    pub method: Method,
    pub options: Options,
    /// Whether PCF is evaluated by its own rules, and not compiled.
    pub direct: bool,
    /// Whether the settings are those of `--fast`.
    pub fast: bool,
}

impl Run {
    /// The calculus of the value.
    pub fn calculus(&self) -> Calculus {
        if self.direct { Calculus::Pcf } else { self.reader.linear_calculus() }
    }

    pub fn answer(&self, source: &Source) -> Result<Answer, Error> {
        let Self { reader, method, options, direct, .. } = self;
        let term = if *direct { reader.read_any(source)? } else { reader.read(source)?.into() };
        let query = Query::evaluation(self.calculus(), term, options);
        let is_compiled = reader.calculus != query.calculus;
        let method = if is_compiled { method.of_compiled(options.strategy) } else { *method };
        let mut answer = answer(&query, &method)?;
        // A compiled program has a value by name just if the source has, where a loop is easier to see.
        if is_compiled
            && answer.status == Status::OutOfFuel
            && options.strategy != Strategy::Cbv
            && let Some(proof) = divergence(&query.about(reader.read_any(source)?), &options.limits)
        {
            answer.content = Content::Divergence(proof);
        }
        Ok(answer)
    }

    /// What may give a value, if `answer` ran out of fuel and is not known to diverge.
    pub fn help(&self, answer: &Answer) -> Option<&'static str> {
        let (Status::OutOfFuel, Content::None) = (answer.status, &answer.content) else {
            return None;
        };
        match (self.direct, self.options.strategy) {
            (true, Strategy::Cbn) => Some("try --strategy need, which shares work"),
            (false, Strategy::Cbv) if self.reader.calculus == Calculus::Pcf => {
                Some("by value a compiled `fix` never ends; PCF's own rules by value are --direct")
            }
            (false, _) if !self.fast => Some("try --fast, which shares work and allows 10^9 steps"),
            _ => None,
        }
    }
}
