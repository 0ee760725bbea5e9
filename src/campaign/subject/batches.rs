//! A command that runs programs in a dialect, with many terms to a program if the dialect allows.
//!
//! Answers are taken from a batch only if it ends well with one for each term. Any other batch is
//! cut until one term is left, and what that does on its own is its result.

use std::rc::Rc;

use super::interface::Subject;
use super::launch::Launch;
use super::one_shot::{Breakdown, OneShot};
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::campaign::verdict::{Detail, Failure, FailureKind, Symptom};
use crate::dialect::{Dialect, Outline};
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::pcf::arithmetic::Operator;
use crate::query::answer::Status;
use crate::query::any_term::AnyTerm;
use crate::query::question::{Query, Question};
use crate::term::Tokens;

type Batch = Rc<[Rc<Outline>]>;

/// What became of a term, and the batch in which it did, with the term's place there.
type Reply = (Result<Response, Symptom>, Option<(Batch, usize)>);

struct Awaited {
    /// With its variables' names, which can matter to a bug.
    text: String,
    outline: Rc<Outline>,
    weight: u64,
    reply: Option<Reply>,
}

pub struct Batches<'a> {
    command: OneShot<'a>,
    /// The terms that will be asked about: in a campaign, and in a hurry.
    awaited: [Vec<Awaited>; 2],
    hurried: bool,
    is_next_alone: bool,
    /// The terms in the next batch. It falls after a breakdown, which wastes the terms behind it.
    length: usize,
    /// The most terms that the command has shown room for.
    room: usize,
    /// The batch that gave the last reply, and the term's place in it.
    last: Option<(Batch, usize)>,
    has_shown_neighbours: bool,
}

pub fn outline(dialect: &Dialect, term: &AnyTerm, limits: &Limits) -> Result<Outline, Error> {
    match term {
        AnyTerm::Linear(term) => Outline::of_term(term, dialect, limits),
        AnyTerm::Pcf(program) => Outline::of_pcf(program, dialect, limits),
        AnyTerm::IllTypedPcf(term) => Err(term.error.clone()),
    }
    .and_then(|outline| dialect.program(&[&outline], limits).and(Ok(outline)))
}

impl<'a> Batches<'a> {
    pub fn new(launch: &'a Launch, dialect: &'a Dialect, limits: &Limits) -> Self {
        let (command, room) = (OneShot::new(launch, dialect, limits), launch.terms_to_a_program());
        let (awaited, hurried, is_next_alone, last, has_shown_neighbours) = Default::default();
        Self {
            command,
            awaited,
            hurried,
            is_next_alone,
            length: room,
            room,
            last,
            has_shown_neighbours,
        }
    }

    fn outline(&self, query: &Query) -> Option<Rc<Outline>> {
        let OneShot { dialect, limits, .. } = self.command;
        let suits = matches!(query.question, Question::Eval(it, _) if it == dialect.strategy);
        suits.then(|| outline(dialect, &query.term, &limits).ok().map(Rc::new))?
    }

    fn run(&mut self, terms: &[Rc<Outline>], hurried: bool) -> Result<Vec<Response>, Breakdown> {
        self.command.run(&Vec::from_iter(terms.iter().map(Rc::as_ref)), hurried)
    }

    /// The replies to the first terms of `terms`, up to the first that breaks a batch.
    fn replies(&mut self, terms: &[Rc<Outline>]) -> Vec<Reply> {
        let (mut replies, mut end) = (Vec::new(), terms.len());
        // The last batch that broke down, and the likely places to cut it.
        let (mut broken, mut cuts) = (None::<(Batch, Symptom)>, vec![end]);
        while replies.len() < end && !self.command.limits.is_interrupted() {
            let start = replies.len();
            let cut = cuts.pop().filter(|it| (start + 1..=end).contains(it));
            let batch =
                Batch::from(&terms[start..cut.unwrap_or(start + (end - start).div_ceil(2))]);
            let is_single = batch.len() == 1;
            match self.run(&batch, self.hurried || broken.is_some() && !is_single) {
                Ok(answers) => replies.extend((0..).zip(answers).map(|(place, answer)| {
                    (Ok(answer), (!is_single).then(|| (batch.clone(), place)))
                })),
                Err(breakdown) if is_single => {
                    self.length = (2 * start).clamp(1, self.room).max(self.length / 2);
                    replies.push((Err(breakdown.0), None));
                    return replies;
                }
                Err(breakdown) => {
                    let (symptom, answered) = *breakdown;
                    if broken.is_none() && answered < batch.len() {
                        cuts = Vec::from_iter(
                            [answered + 1, answered].into_iter().filter(|&it| 0 < it && it < end),
                        );
                    } else {
                        cuts.clear();
                    }
                    end = start + batch.len();
                    broken = Some((batch, symptom));
                }
            }
        }
        match (broken, replies.last_mut()) {
            (Some((batch, symptom)), _) if is_lack_of_room(&symptom) => self.room = batch.len() / 2,
            // No term does it on its own.
            (Some((batch, symptom)), Some(last)) => {
                *last = (Err(symptom), Some((batch.clone(), batch.len() - 1)))
            }
            _ => {}
        }
        self.length = (2 * self.length).min(self.room);
        replies
    }

    /// How `batch` goes wrong, if it does, given that the term at `place` has the answer `right`.
    fn fault(&mut self, batch: &[Rc<Outline>], place: usize, right: &Response) -> Option<Symptom> {
        match self.run(batch, false) {
            Ok(answers) if answers[place].tokens == right.tokens => None,
            Ok(answers) => {
                let [given, alone] =
                    [&answers[place], right].map(|it| it.tokens.as_ref().and_then(number));
                let message = format!(
                    "term {} of the program gives {}, but {} on its own",
                    place + 1,
                    given?,
                    alone?
                );
                let terms = Vec::from_iter(batch.iter().map(Rc::as_ref));
                let program = self.command.dialect.program(&terms, &self.command.limits).ok()?;
                Some(Symptom {
                    program: program.into(),
                    ..Symptom::new(FailureKind::WrongTerm, message)
                })
            }
            Err(breakdown) => Some(breakdown.0).filter(|it| !is_lack_of_room(it)),
        }
    }
}

fn number(tokens: &Tokens) -> Option<u64> {
    if let [crate::term::Token::Num(n)] = tokens.0[..] { Some(n) } else { None }
}

/// A program may be too large or too slow though none of its terms is.
fn is_lack_of_room(symptom: &Symptom) -> bool {
    const SIGNS: [&str; 5] = ["too large", "too long", "too many", "too complex", "more than"];
    let said = symptom.said.to_lowercase();
    matches!(symptom.kind, FailureKind::Timeout | FailureKind::Flood)
        || symptom.is_skipped
        || symptom.is_exhaustion()
        || SIGNS.iter().any(|sign| said.contains(sign))
}

impl Subject for Batches<'_> {
    fn operators(&self) -> Vec<Operator> {
        Operator::ALL.into_iter().filter(|&it| self.command.dialect.has_operator(it)).collect()
    }

    fn batch(&self) -> usize {
        self.command.launch.terms_to_a_program()
    }

    fn expect(&mut self, queries: Vec<(Query, u64)>) {
        let awaited =
            queries.iter().filter(|_| self.room > 1).filter_map(|&(ref query, weight)| {
                Some(Awaited {
                    text: query.term.to_string(),
                    outline: self.outline(query)?,
                    weight,
                    reply: None,
                })
            });
        self.awaited[usize::from(self.hurried)] = awaited.collect();
    }

    fn forgo(&mut self, weight: u64) {
        self.awaited[usize::from(self.hurried)].retain(|it| it.weight < weight);
    }

    fn ask(&mut self, query: &Query, _: &Request) -> Result<Response, Symptom> {
        let (is_alone, text) = (std::mem::take(&mut self.is_next_alone), query.term.to_string());
        let queue = usize::from(self.hurried);
        let Some(at) = self.awaited[queue].iter().position(|it| !is_alone && it.text == text)
        else {
            self.last.take_if(|_| !is_alone);
            let Some(term) = self.outline(query) else {
                return Ok(Response::new(Status::Unsupported));
            };
            return self.run(&[term], self.hurried).map(|mut it| it.remove(0)).map_err(|it| it.0);
        };
        let unanswered = self.awaited[queue][at..].iter().take_while(|it| it.reply.is_none());
        let terms =
            Vec::from_iter(unanswered.take(self.length.max(1)).map(|it| it.outline.clone()));
        let replies = self.replies(&terms);
        self.awaited[queue][at..]
            .iter_mut()
            .zip(replies)
            .for_each(|(it, reply)| it.reply = Some(reply));
        let interrupted = || (Ok(Response::new(Status::Unknown)), None);
        let (result, batch) = self.awaited[queue].remove(at).reply.unwrap_or_else(interrupted);
        self.last = batch;
        result
    }

    fn among_neighbours(&mut self, query: &Query) -> Option<Symptom> {
        let (batch, mut place) = self.last.take()?;
        let right = self.run(&[self.outline(query)?], false).ok()?.remove(0);
        let (mut batch, mut chunk) = (batch.to_vec(), batch.len() / 2);
        let mut symptom = self.fault(&batch, place, &right)?;
        // Neighbours are dropped in ever smaller chunks. One small program is enough for a report.
        let mut tries =
            if std::mem::replace(&mut self.has_shown_neighbours, true) { 0 } else { 60 };
        while chunk > 0 {
            for start in (0..batch.len()).step_by(chunk).rev() {
                let is_kept = |it: &usize| *it == place || !(start..start + chunk).contains(it);
                let fewer =
                    Vec::from_iter((0..batch.len()).filter(is_kept).map(|it| batch[it].clone()));
                let moved = (0..place).filter(is_kept).count();
                if tries > 0 && (2..batch.len()).contains(&fewer.len()) {
                    tries -= 1;
                    if let Some(again) =
                        self.fault(&fewer, moved, &right).filter(|it| it.kind == symptom.kind)
                    {
                        (batch, place, symptom) = (fewer, moved, again);
                    }
                }
            }
            chunk /= 2;
        }
        Some(Symptom { detail: Some(Detail::Neighbours), ..symptom })
    }

    fn restart(&mut self) {
        self.is_next_alone = true;
    }

    fn hurry(&mut self, hurried: bool) {
        self.hurried = hurried;
        self.awaited[1].clear();
    }

    fn program(&self, request: &Request) -> Option<String> {
        let OneShot { dialect, limits, .. } = self.command;
        dialect.program(&[&*self.outline(&request.query(&limits).ok()?)?], &limits).ok()
    }

    fn replay(&self, failure: &Failure, _ample: u64) -> Option<String> {
        let term = failure.readable.as_ref().unwrap_or(&failure.request.term).clone();
        let request = Request { term, tokens: Tokens(Vec::new()), ..failure.request.clone() };
        Some(self.command.launch.replay(&request, ""))
    }
}
