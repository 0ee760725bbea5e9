//! Evaluation, with a stack of the terms that wait for one of their parts.

use std::collections::VecDeque;

use lrec::{Goal, Request, Status, Strategy};

use super::Budget;
use super::reduce::{contract, predecessor};
use super::term::{Tag, Term, binding, node, num};
use crate::planted::bugs::{Bug, Bug::*, Slip};

pub fn evaluate(
    term: Term,
    request: &Request,
    budget: &mut Budget,
    slip: Slip,
) -> Result<Term, Status> {
    let mut run = Run { by_value: request.strategy == Strategy::Cbv, budget, slip };
    if request.goal == Goal::Deep {
        return run.deep(term, false);
    }
    let value = run.whnf(term)?;
    match (&value.tag, value.parts.as_slice()) {
        (Tag::S, [t]) => run.force(&[(ForcesUnderSucc, t)])?,
        (Tag::Pair, [t, u]) => run.force(&[(ForcesPairFirst, t), (ForcesPairSecond, u)])?,
        _ => {}
    }
    Ok(value)
}

struct Run<'b> {
    by_value: bool,
    budget: &'b mut Budget,
    slip: Slip,
}

fn is_value(term: &Term) -> bool {
    matches!(term.tag, Tag::Num(_) | Tag::S | Tag::Lam | Tag::Pair)
}

fn at<'t>(term: &'t Term, path: &[usize]) -> &'t Term {
    path.iter().fold(term, |term, &index| &term.parts[index])
}

fn with(term: &Term, path: &[usize], part: Term) -> Term {
    let [index, rest @ ..] = path else { return part };
    let mut parts = term.parts.clone();
    parts[*index] = with(&parts[*index], rest, part);
    binding(term.tag.clone(), term.binders.clone(), parts)
}

impl Run<'_> {
    fn deep(&mut self, term: Term, is_in_pair: bool) -> Result<Term, Status> {
        let (mut value, mut successors) = (self.whnf(term)?, 0);
        while value.tag == Tag::S && !(is_in_pair && self.slip.is(DeepStopsInPairs)) {
            (value, successors) = (self.whnf(value.parts[0].clone())?, successors + 1);
        }
        match (&value.tag, value.parts.as_slice()) {
            (&Tag::Num(n), _) if n <= 255 && self.slip.is(SumIsByte) => {
                return Ok(num((n + successors).min(255)));
            }
            (Tag::Num(n), _) => return Ok(num(n + successors)),
            (Tag::Pair, [t, u]) => {
                let t = self.deep(t.clone(), true)?;
                let u = if self.slip.is(DeepSkipsSecond) {
                    u.clone()
                } else {
                    self.deep(u.clone(), true)?
                };
                value = node(Tag::Pair, [&t, &u]);
            }
            _ => {}
        }
        Ok((0..successors).fold(value, |value, _| node(Tag::S, [&value])))
    }

    fn whnf(&mut self, mut term: Term) -> Result<Term, Status> {
        let mut stack = VecDeque::new();
        let depths = [(StackOf64, 64), (StackOf200, 200)];
        let deepest =
            depths.into_iter().find(|it| self.slip.is(it.0)).map_or(usize::MAX, |it| it.1);
        loop {
            if is_value(&term) {
                let Some((waiting, path)) = stack.pop_back() else { return Ok(term) };
                term = with(&waiting, path, term);
            } else if let Some(path) = self.awaited(&term) {
                let part = at(&term, path).clone();
                stack.push_back((term, path));
                if stack.len() > deepest {
                    stack.pop_front();
                }
                term = part;
            } else {
                self.be_too_strict(&term)?;
                match term.tag {
                    Tag::App => self.budget.admit(&term.parts[0])?,
                    Tag::Let => self.budget.admit(&term)?,
                    _ => {}
                }
                term = contract(&term, self.slip).ok_or(Status::Stuck)?;
                self.budget.step()?;
            }
        }
    }

    /// The part of `term` that must be evaluated before it can be contracted.
    fn awaited(&self, term: &Term) -> Option<&'static [usize]> {
        let paths: &[&'static [usize]] = match (&term.tag, &term.parts.first()?.tag) {
            (Tag::Rec(_), Tag::Pair) => &[&[0, 0]],
            (Tag::App, Tag::Lam) if self.by_value => &[&[1]],
            (Tag::Let, Tag::Pair) if self.slip.is(ValueLetIsLazy) => &[],
            (Tag::Let, Tag::Pair) if self.by_value && self.slip.is(ValueLetSkipsSecond) => {
                &[&[0, 0]]
            }
            (Tag::Let, Tag::Pair) if self.by_value => &[&[0, 0], &[0, 1]],
            _ => &[&[0]],
        };
        paths.iter().copied().find(|path| !is_value(at(term, path)))
    }

    /// These bugs throw the value away, so only a part that diverges can show them.
    fn force(&mut self, parts: &[(Bug, &Term)]) -> Result<(), Status> {
        let Self { by_value, slip, .. } = *self;
        parts.iter().filter(|(bug, _)| slip.is(*bug)).try_for_each(|&(_, part)| {
            let run =
                |budget: &mut _| Run { by_value, budget, slip: Slip::NONE }.whnf(part.clone());
            self.budget.aside(run)
        })
    }

    fn be_too_strict(&mut self, redex: &Term) -> Result<(), Status> {
        let tail = |count: &Term| predecessor(count).flatten().unwrap_or_else(|| num(0));
        match (&redex.tag, redex.parts.as_slice()) {
            (Tag::App, [_, v]) => self.force(&[(ForcesArgument, v)]),
            (Tag::Let, [pair, _]) if pair.tag == Tag::Pair => {
                self.force(&[(ForcesLetFirst, &pair.parts[0]), (ForcesLetSecond, &pair.parts[1])])
            }
            // A recursor's parts are forced once, when it is entered.
            (Tag::Rec(0), [pair, u, v, w]) if pair.tag == Tag::Pair => self.force(&[
                (ForcesRecCount, &tail(&pair.parts[0])),
                (ForcesRecSecond, &pair.parts[1]),
                (ForcesRecBase, u),
                (ForcesRecStep, v),
                (ForcesRecUpdate, w),
            ]),
            (Tag::Iter(0), [_, u, v]) => self.force(&[(ForcesIterBase, u), (ForcesIterStep, v)]),
            (Tag::Min(0), [tested, u, f]) => self.force(&[
                (ForcesMinCount, &tail(tested)),
                (ForcesMinStart, u),
                (ForcesMinFunction, f),
            ]),
            _ => Ok(()),
        }
    }
}
