//! Turns L-rec into a strict program: recursors become loops, and laziness becomes `Delay` and
//! `Force`. A variable, an argument and the part of a pair or successor may each hold a thunk.

use crate::bugs::{Bug, on};
use crate::term::Form::{App, Case, Delay, Fix, Force, Lam, Let, Num, Pair, Rec, Split, Succ, Var};
use crate::term::{Name, Term, binder, build, fresh, node, var};

pub fn make_explicit(term: &Term) -> Term {
    Scope::default().evaluate(term)
}

/// Whether evaluating `term` is sure to evaluate `x`.
fn demands(term: &Term, x: Name) -> bool {
    term.mentions(x)
        && match term.view() {
            (Var(_) | Force, ..) => term.parts.iter().all(|part| demands(part, x)),
            (Let, names, [_, body]) => !names.contains(&x) && demands(body, x),
            (Split, names, [pair, body]) => {
                demands(pair, x) || !names.contains(&x) && demands(body, x)
            }
            (Succ(_), _, [operand]) => on(Bug::SuccessorDemandsOperand) && demands(operand, x),
            (App, _, parts) if on(Bug::CallDemandsArguments) => {
                parts.iter().any(|part| demands(part, x))
            }
            (Rec, _, [_, base, ..]) if on(Bug::RecDemandsBase) && demands(base, x) => true,
            (App | Rec | Case, _, [first, ..]) => demands(first, x),
            _ => false,
        }
}

/// The loop for `rec counter base step update`. If the update is the identity, it needs no pairs.
fn recursor(counter: &Term, base: &Term, step: &Term, update: &Term) -> Term {
    let [u, v, w, again, pair, count, second, less] = [(); 8].map(|()| fresh());
    let apply = |function, argument: &Term| node(App, &[&var(function), argument]);
    let test = |more: &Term| binder(Case, &[less], &[&var(count), &var(u), more]);
    let force = |x, body: &Term| binder(Let, &[x], &[&node(Force, &[&var(x)]), body]);
    let mut body = if update.is_identity() {
        let turn = test(&apply(v, &apply(again, &var(less))));
        let start = node(App, &[&binder(Fix, &[again, count], &[&turn]), &var(count)]);
        binder(Split, &[count, second], &[counter, &start])
    } else {
        let mut more = apply(v, &apply(again, &var(pair)));
        if on(Bug::RecUpdatesEarly) {
            more = force(pair, &more);
        }
        let next = apply(w, &node(Pair, &[&var(less), &var(second)]));
        let mut turn = test(&binder(Let, &[pair], &[&next, &more]));
        if on(Bug::RecForcesSecond) {
            turn = force(second, &turn);
        }
        let turn = binder(Split, &[count, second], &[&var(pair), &turn]);
        let start = node(App, &[&binder(Fix, &[again, pair], &[&turn]), counter]);
        binder(Let, &[w], &[update, &start])
    };
    if on(Bug::RecForcesStep) {
        body = force(v, &body);
    }
    binder(Let, &[u], &[base, &binder(Let, &[v], &[step, &body])])
}

/// The variables in scope, innermost last, each with whether it is known to hold no thunk.
#[derive(Default)]
struct Scope(Vec<(Name, bool)>);

impl Scope {
    fn is_evaluated(&self, x: Name) -> bool {
        if on(Bug::EvaluatedMarkSurvivesShadowing) {
            return self.0.contains(&(x, true));
        }
        self.0.iter().rfind(|(name, _)| *name == x) == Some(&(x, true))
    }

    fn under(&mut self, names: &[Name], evaluated: impl Fn(Name) -> bool, body: &Term) -> Term {
        let depth = self.0.len();
        self.0.extend(names.iter().map(|&x| (x, evaluated(x))));
        let body = self.evaluate(body);
        self.0.truncate(depth);
        body
    }

    /// Code that gives the value of `term`, which is never a thunk.
    fn evaluate(&mut self, term: &Term) -> Term {
        match term.view() {
            (Var(x), ..) if !self.is_evaluated(x) => node(Force, &[term]),
            (Force, _, [operand]) => self.evaluate(operand),
            (Lam | Fix, names, [body]) => {
                let parameters = &names[usize::from(term.form == Fix)..];
                let mut strict = parameters.to_vec();
                strict.retain(|x| demands(body, *x));
                let evaluated = |x| strict.contains(&x) || !parameters.contains(&x);
                let body = strict.iter().fold(self.under(names, evaluated, body), |body, &x| {
                    binder(Let, &[x], &[&node(Force, &[&var(x)]), &body])
                });
                term.with_first(&body)
            }
            (App, _, [function, arguments @ ..]) => {
                let mut parts = vec![self.evaluate(function)];
                parts.extend(arguments.iter().map(|argument| self.suspend(argument)));
                build(App, Vec::new(), parts)
            }
            (Let, &[x], [value, body]) => {
                let is_strict = value.form == Force || is_constructor(value) || demands(body, x);
                let value = if is_strict { self.evaluate(value) } else { self.suspend(value) };
                binder(Let, &[x], &[&value, &self.under(&[x], |_| is_strict, body)])
            }
            (Split, names, [pair, body]) => {
                let body = self.under(names, |_| false, body);
                binder(Split, names, &[&self.evaluate(pair), &body])
            }
            (Case, names, [count, zero, more]) => {
                let more = self.under(names, |_| false, more);
                binder(Case, names, &[&self.evaluate(count), &self.evaluate(zero), &more])
            }
            (Rec, _, [counter, base, step, update]) => {
                self.evaluate(&recursor(counter, base, step, update))
            }
            _ => term.map(|part, _| self.suspend(part)),
        }
    }

    /// Code that gives the value of `term`, or a thunk for it, and is sure to end.
    fn suspend(&mut self, term: &Term) -> Term {
        match term.view() {
            (Var(_), ..) => term.clone(),
            (Split, _, [pair, _]) if pair.is_atom() && on(Bug::SelectionSpeculated) => {
                self.evaluate(term)
            }
            _ if is_constructor(term) => self.evaluate(term),
            _ => node(Delay, &[&self.evaluate(term)]),
        }
    }
}

fn is_constructor(term: &Term) -> bool {
    matches!(term.form, Num(_) | Lam | Fix | Pair | Succ(_))
}
