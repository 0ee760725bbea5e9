//! What each of the page's buttons does.

use super::message::{Message, Node, Tone};
use super::request::{Action, LIMITS, Request, flag};
use crate::base::calculus::Calculus;
use crate::base::error::Error;
use crate::claims::{self, CheckOptions, Verdict};
use crate::encode::Target;
use crate::eval::options::Strategy;
use crate::oracle::response::Response;
use crate::query::answer::{Answer, Content};
use crate::query::crosscheck::WholeCheck;
use crate::query::method::{Method, answer};
use crate::query::question::{Query, Question};
use crate::query::reader::Reader;
use crate::query::run::Run;
use crate::render::derivation::Outline;
use crate::render::notation::Notation;
use crate::render::page::Page;
use crate::render::typing::derive;
use crate::syntax::parser::Definitions;
use crate::syntax::source::Source;
use crate::term::Term;

/// A link must give the same verdicts each time.
const SEED: u64 = 1;

/// The columns in which a compiled term is laid out.
const WIDTH: usize = 72;

/// A derivation with more rules than this is too wide to draw as a tree.
const MOST_NODES: usize = 60;

pub fn respond(request: &Request, send: fn(Message)) {
    let reader = request.reader();
    let job = Job { request, reader, source: Source::new("program", &request.program), send };
    let done = match request.action {
        Action::Run => job.run().and_then(|()| job.crosscheck()),
        Action::Type => job.type_of().and_then(|()| job.derivation()),
        Action::Trace => job.trace(),
        Action::Normalize => job.normalize(),
        Action::Compile => job.compile(),
        Action::Check => job.check(),
    };
    if let Err(error) = done {
        send(Message::error(&error, &job.source));
    }
}

struct Job<'a> {
    request: &'a Request,
    reader: Reader,
    source: Source,
    send: fn(Message),
}

impl Job<'_> {
    fn run(&self) -> Result<(), Error> {
        let (reader, options) = (self.reader, self.request.options());
        let fast = self.request.strategy.is_none();
        // By value a compiled `fix` never ends.
        let direct = reader.calculus == Calculus::Pcf && options.strategy == Strategy::Cbv;
        self.begin("Value", "run", &[flag("direct", direct), self.request.evaluation_flags()]);
        self.warn();
        let run = Run { reader, method: Method::evaluating(None, &LIMITS), options, direct, fast };
        let answer = run.answer(&self.source)?;
        self.show(&answer);
        if let Some(help) = run.help(&answer) {
            (self.send)(Message::remark(format!("help: {help}")));
        }
        Ok(())
    }

    fn crosscheck(&self) -> Result<(), Error> {
        self.begin("Cross-check", "crosscheck", &[self.request.evaluation_flags()]);
        let term = self.reader.read_any(&self.source)?;
        let check = WholeCheck::run(&term, self.reader.encoding, &self.request.options())?;
        let tone =
            check.agree().map_or(Tone::Unsure, |agree| if agree { Tone::Good } else { Tone::Bad });
        let mut lines = check.lines().into_iter().peekable();
        while let Some((line, remark)) = lines.next() {
            let is_verdict = lines.peek().is_none();
            (self.send)(Message::output(line, if is_verdict { tone } else { Tone::Plain }));
            remark.map(Message::remark).into_iter().for_each(self.send);
        }
        Ok(())
    }

    fn type_of(&self) -> Result<(), Error> {
        self.begin("Type", "type", &[]);
        self.warn();
        let term = self.reader.untyped(false).read_any(&self.source)?;
        let query = Query::new(Question::Type, self.reader.calculus, term);
        self.show(&answer(&query, &Method::within(&LIMITS))?);
        Ok(())
    }

    fn derivation(&self) -> Result<(), Error> {
        let is_pcf = self.reader.calculus == Calculus::Pcf;
        let title = if is_pcf { "Derivation of the compiled term" } else { "Derivation" };
        self.begin(title, "type --derivation", &[flag("fold", self.request.fold)]);
        let (term, notation) = self.read(self.request.fold)?;
        let (mut outline, mut lines, mut nodes) = (Outline::default(), Vec::new(), Vec::new());
        derive(&term, &notation, &LIMITS, |line| {
            lines.push(outline.draw(&line));
            let judgement = line.judgement.to_string();
            nodes.push(Node { rule: line.rule, premises: line.premises, judgement });
            Ok::<_, Error>(())
        })?;
        if nodes.len() <= MOST_NODES && nodes.iter().all(|node| node.judgement.len() < 1000) {
            (self.send)(Message::Tree { nodes });
        }
        (self.send)(Message::output(lines.join("\n"), Tone::Plain));
        Ok(())
    }

    fn trace(&self) -> Result<(), Error> {
        // Call-by-need cannot be traced, and call-by-name gives the same value.
        let by_value = self.request.strategy == Some(Strategy::Cbv);
        let options =
            self.request.options().strategy(if by_value { Strategy::Cbv } else { Strategy::Cbn });
        let fold = self.request.fold;
        let flags =
            [flag("fold", fold), flag("strategy cbv", by_value), self.request.bound_flags()];
        self.begin("Steps", "trace --html", &flags);
        self.warn();
        let (term, notation) = self.read(fold)?;
        (self.send)(Message::Page { html: Page::new(&term, &notation, &options)?.html });
        Ok(())
    }

    fn normalize(&self) -> Result<(), Error> {
        self.begin("Normal form", "normalize", &[self.request.fuel_flag()]);
        self.warn();
        let term = self.reader.read(&self.source)?;
        let query = Query::new(Question::Normalize, self.reader.linear_calculus(), term);
        let query = query.with_fuel(self.request.fuel.unwrap_or(query.fuel));
        self.show(&answer(&query, &Method::within(&LIMITS))?);
        Ok(())
    }

    fn compile(&self) -> Result<(), Error> {
        self.begin("In L-rec", &format!("compile --to lrec --width {WIDTH}"), &[]);
        self.warn();
        let question = Question::Compile(self.reader.encoding, Target::plain(Calculus::Lrec));
        let compiled = self.reader.read_then(&self.source, |term, _| {
            let query = Query::new(question, self.reader.linear_calculus(), term.clone());
            answer(&query, &Method::within(&LIMITS))
        })?;
        if let Some(term) = compiled.value() {
            (self.send)(Message::output(term.laid_out(WIDTH), Tone::Plain));
        }
        if self.request.fold && self.reader.calculus == Calculus::Pcf {
            self.begin("With the prelude's names", "trace --fold --fuel 0", &[]);
            let (term, notation) = self.read(true)?;
            (self.send)(Message::output(notation.show(&term), Tone::Plain));
        }
        Ok(())
    }

    fn check(&self) -> Result<(), Error> {
        self.begin("Claims", &format!("check --explain --seed {SEED}"), &[]);
        let options = CheckOptions::new(self.reader.calculus, SEED).limits(LIMITS);
        let checks = claims::check(&self.source, &options)?;
        checks.warnings().iter().map(|it| Message::warning(it, &self.source)).for_each(self.send);
        for checked in checks {
            let tone = match checked.verdict() {
                Verdict::Proved => Tone::Good,
                Verdict::Refuted => Tone::Bad,
                _ => Tone::Unsure,
            };
            (self.send)(Message::output(format!("{checked:#}"), tone));
        }
        Ok(())
    }

    fn read(&self, fold: bool) -> Result<(Term, Notation), Error> {
        let file = self.reader.read_after(&Definitions::new(), &self.source)?;
        let folded = || Notation::folded(self.reader.calculus, &file.definitions);
        let notation = if fold { folded() } else { Notation::Plain };
        Ok((file.main?, notation))
    }

    fn warn(&self) {
        for warning in self.reader.warnings(&self.source, |it, source| it.read_any(source).ok()) {
            (self.send)(Message::warning(&warning, &self.source));
        }
    }

    fn show(&self, answer: &Answer) {
        let result = match &answer.content {
            Content::Value(value) => Some(format!("{value:#}")),
            Content::Typing(_) => Response::printed(answer, self.reader.calculus).ty,
            _ => None,
        };
        result.map(|text| Message::output(text, Tone::Plain)).into_iter().for_each(self.send);
        answer.explain().map(Message::remark).into_iter().for_each(self.send);
    }

    fn begin(&self, title: &'static str, command: &str, flags: &[String]) {
        let command = format!("lrec {command}{}{}", self.request.reading_flags(), flags.concat());
        (self.send)(Message::Section { title, command });
    }
}
