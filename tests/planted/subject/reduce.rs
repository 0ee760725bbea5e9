//! Substitution, the reduction rules, and normalisation.

use lrec::Status;

use super::Budget;
use super::term::{Name, Tag, Term, app, binding, node, num};
use crate::planted::bugs::{Bug::*, Slip};

pub fn substitute(term: &Term, x: &Name, value: &Term, slip: Slip) -> Term {
    under(0, term, x, value, slip).unwrap_or_else(|| term.clone())
}

/// Gives none if nothing changes.
fn under(depth: usize, term: &Term, x: &Name, value: &Term, slip: Slip) -> Option<Term> {
    if let Tag::Var(name) = &term.tag {
        return (name == x && !(slip.is(FourthBinder) && depth > 3)).then(|| value.clone());
    }
    let shadows = match term.binders.as_slice() {
        [y] => y == x && !slip.is(LambdaShadow),
        [y, z] => y == x && !slip.is(LetShadowFirst) || z == x && !slip.is(LetShadowSecond),
        _ => false,
    };
    if let ([y], true) = (term.binders.as_slice(), slip.is(StaleRenaming) && !shadows)
        && y.len() == 1
        && value.any(&|node| node.binders.contains(y))
    {
        let renamed: Name = format!("{y}1").into();
        let body = substitute(&term.parts[0], y, &node(Tag::Var(renamed.clone()), []), Slip::NONE);
        let term = binding(Tag::Lam, vec![renamed], vec![body]);
        return Some(substitute(&term, x, value, slip));
    }
    let mut parts = None;
    for (index, part) in term.parts.iter().enumerate() {
        let bound = term.bound_in(index).len();
        let is_skipped = match (&term.tag, index) {
            (Tag::Let, 0) => shadows && slip.is(LetShadowsItsPair),
            (Tag::Rec(_), 3) => slip.is(SkipsUpdate),
            (Tag::S, _) => slip.is(SkipsSucc),
            (Tag::Min(_), 2) => slip.is(SkipsMinFunction),
            _ => bound > 0 && shadows,
        };
        if !is_skipped && let Some(changed) = under(depth + bound, part, x, value, slip) {
            parts.get_or_insert_with(|| term.parts.clone())[index] = changed;
        }
    }
    Some(binding(term.tag.clone(), term.binders.clone(), parts?))
}

/// `Some(None)` for zero, and `Some(Some(t))` for `S t`.
pub fn predecessor(term: &Term) -> Option<Option<Term>> {
    match term.tag {
        Tag::Num(n) => Some(n.checked_sub(1).map(num)),
        Tag::S => Some(Some(term.parts[0].clone())),
        _ => None,
    }
}

/// The contractum of `term`, if it has the shape of a redex.
pub fn contract(term: &Term, slip: Slip) -> Option<Term> {
    Some(match (&term.tag, term.parts.as_slice()) {
        (Tag::App, [function, v]) if function.tag == Tag::Lam => match &function.parts[0] {
            body if body.tag == Tag::App && slip.is(BetaDropsBody) => v.clone(),
            body => substitute(body, &function.binders[0], v, slip),
        },
        (Tag::Let, [pair, body]) if pair.tag == Tag::Pair => {
            let [t, u] = if slip.is(LetSwaps) { [1, 0] } else { [0, 1] }.map(|i| &pair.parts[i]);
            substitute(&substitute(body, &term.binders[1], u, slip), &term.binders[0], t, slip)
        }
        (&Tag::Rec(turn), [pair, u, v, w]) if pair.tag == Tag::Pair => {
            let Some(t) = predecessor(&pair.parts[0])? else {
                return Some(if slip.is(Rec0AppliesStep) { app(v, u) } else { u.clone() });
            };
            let second = if slip.is(RecSResetsSecond) { &num(0) } else { &pair.parts[1] };
            let rest =
                node(Tag::Pair, if slip.is(RecSSwaps) { [second, &t] } else { [&t, second] });
            let skips = slip.is(RecSSkipsUpdate) || slip.is(ThirdUnfolding) && turn == 2;
            let next = if skips { rest } else { app(w, &rest) };
            let again = |u| node(Tag::Rec(turn + 1), [&next, u, v, w]);
            if slip.is(RecSAccumulates) { again(&app(v, u)) } else { app(v, &again(u)) }
        }
        (&Tag::Iter(turn), [count, u, v]) => match predecessor(count)? {
            None if slip.is(Iter0AppliesStep) => app(v, u),
            None => u.clone(),
            Some(t) if slip.is(IterSAccumulates) => node(Tag::Iter(turn + 1), [&t, &app(v, u), v]),
            Some(t) if slip.is(TenthUnfolding) && turn == 9 => {
                node(Tag::Iter(turn + 1), [&t, u, v])
            }
            Some(t) => app(v, &node(Tag::Iter(turn + 1), [&t, u, v])),
        },
        (&Tag::Min(turn), [tested, u, f]) => match predecessor(tested)? {
            None if slip.is(Min0GivesZero) => num(0),
            None => u.clone(),
            Some(_) if slip.is(ThirdCandidate) && turn == 2 => u.clone(),
            Some(t) => {
                let next = node(Tag::S, [u]);
                let wrong = [(MinSTestsOld, u), (MinSTestsCount, &t), (MinSTestsTested, tested)];
                let tried = wrong.into_iter().find(|it| slip.is(it.0)).map_or(&next, |it| it.1);
                node(Tag::Min(turn + 1), [&app(f, tried), &next, f])
            }
        },
        _ => return None,
    })
}

/// Whether `term` has the shape of a redex and meets its rule's side condition.
fn may_contract(term: &Term, slip: Slip) -> bool {
    let is_closed = |part: &Term| match slip.is(BinderHidesFree) {
        true => part.free.iter().all(|name| part.any(&|node| node.binders.contains(name))),
        false => part.free.is_empty(),
    };
    let closed = |part, unless| slip.is(unless) || is_closed(part);
    let also = |part, when| !slip.is(when) || is_closed(part);
    match (&term.tag, term.parts.as_slice()) {
        (Tag::App, [function, v]) => function.tag == Tag::Lam && closed(v, OpenBeta),
        (Tag::Let, [pair, _]) if pair.tag == Tag::Pair => {
            closed(&pair.parts[0], OpenLetFirst) && closed(&pair.parts[1], OpenLetSecond)
        }
        (Tag::Rec(_), [pair, u, v, w]) if pair.tag == Tag::Pair => {
            match predecessor(&pair.parts[0]) {
                Some(None) => {
                    closed(&pair.parts[1], OpenRec0Second)
                        && closed(v, OpenRec0Step)
                        && closed(w, OpenRec0Update)
                        && also(u, Rec0WaitsForBase)
                }
                Some(Some(_)) => {
                    closed(v, OpenRecSStep)
                        && closed(w, OpenRecSUpdate)
                        && also(&pair.parts[0], RecSWaitsForCount)
                }
                None => false,
            }
        }
        (Tag::Iter(_), [count, _, v]) => predecessor(count)
            .is_some_and(|t| closed(v, if t.is_none() { OpenIter0 } else { OpenIterS })),
        (Tag::Min(_), [tested, u, f]) => match predecessor(tested) {
            Some(None) => closed(f, OpenMin0),
            Some(Some(_)) => {
                closed(tested, OpenMinSCount)
                    && closed(u, OpenMinSStart)
                    && closed(f, OpenMinSFunction)
            }
            None => false,
        },
        _ => false,
    }
}

/// One leftmost-outermost step.
fn step(term: &Term, slip: Slip) -> Option<Term> {
    if may_contract(term, slip) {
        return contract(term, slip);
    }
    let (index, reduct) =
        term.parts.iter().enumerate().find_map(|(i, part)| Some((i, step(part, slip)?)))?;
    let mut parts = term.parts.clone();
    parts[index] = reduct;
    Some(binding(term.tag.clone(), term.binders.clone(), parts))
}

pub fn normalize(mut term: Term, budget: &mut Budget, slip: Slip) -> Result<Term, Status> {
    while let Some(reduct) = step(&term, slip) {
        budget.step()?;
        budget.admit(&reduct)?;
        term = reduct;
    }
    Ok(term)
}
