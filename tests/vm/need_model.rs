//! `spec/need.md` as a plain recursive interpreter, which shares no code with the vm.

use std::cell::RefCell;
use std::rc::Rc;

use lrec::internal::Kind;
use lrec::internal::grow;
use lrec::{Goal, Halt, Options, Rule, Steps, Term};

type Place = Rc<RefCell<Content>>;
type Scope = Vec<Place>;

#[derive(Clone)]
enum Content {
    Source(Term, Scope),
    App(Place, Place),
    Rec([Place; 4]),
    Iter([Place; 3]),
    Min([Place; 3]),
    // The values.
    Zero,
    Succ(Place),
    Pair(Place, Place),
    Lambda(Term, Scope),
}

fn place(content: Content) -> Place {
    Rc::new(RefCell::new(content))
}

fn place_of(term: &Term, scope: &Scope) -> Place {
    match term.kind() {
        Kind::Var(index) => scope[scope.len() - 1 - *index as usize].clone(),
        _ => place(Content::Source(term.clone(), scope.clone())),
    }
}

/// How an evaluation by need ends, and its steps.
pub fn evaluate(term: &Term, options: &Options) -> (Result<(), Halt>, Steps) {
    let mut model = Model { steps: Steps::default(), fuel: options.fuel };
    let mut pending = vec![place_of(term, &Vec::new())];
    while let Some(next) = pending.pop() {
        match model.force(&next) {
            Err(halt) => return (Err(halt), model.steps),
            Ok(Content::Succ(t)) if options.goal == Goal::Deep => pending.push(t),
            Ok(Content::Pair(t, u)) if options.goal == Goal::Deep => pending.extend([u, t]),
            Ok(_) => {}
        }
    }
    (Ok(()), model.steps)
}

struct Model {
    steps: Steps,
    fuel: u64,
}

impl Model {
    fn force(&mut self, at: &Place) -> Result<Content, Halt> {
        let content = at.borrow().clone();
        let value = grow(|| self.value_of(content))?;
        *at.borrow_mut() = value.clone();
        Ok(value)
    }

    fn step(&mut self, rule: Rule, contractum: &Place) -> Result<Content, Halt> {
        if self.steps.total() == self.fuel {
            return Err(Halt::OutOfFuel);
        }
        self.steps.record(rule, 1);
        self.force(contractum)
    }

    fn predecessor(&mut self, of: &Place) -> Result<Option<Place>, Halt> {
        match self.force(of)? {
            Content::Zero => Ok(None),
            Content::Succ(t) => Ok(Some(t)),
            _ => Err(Halt::Stuck),
        }
    }

    fn value_of(&mut self, content: Content) -> Result<Content, Halt> {
        let app = |t: &Place, u: Place| place(Content::App(t.clone(), u));
        match content {
            Content::Source(term, scope) => self.value_of_source(&term, scope),
            Content::App(t, u) => {
                let Content::Lambda(body, mut scope) = self.force(&t)? else {
                    return Err(Halt::Stuck);
                };
                scope.push(u);
                self.step(Rule::Beta, &place_of(&body, &scope))
            }
            Content::Rec([t, u, v, w]) => {
                let Content::Pair(t1, t2) = self.force(&t)? else { return Err(Halt::Stuck) };
                let Some(t1) = self.predecessor(&t1)? else { return self.step(Rule::Rec0, &u) };
                let rest = Content::Rec([app(&w, place(Content::Pair(t1, t2))), u, v.clone(), w]);
                self.step(Rule::RecS, &app(&v, place(rest)))
            }
            Content::Iter([t, u, v]) => {
                let Some(t) = self.predecessor(&t)? else { return self.step(Rule::Iter0, &u) };
                self.step(Rule::IterS, &app(&v, place(Content::Iter([t, u, v.clone()]))))
            }
            Content::Min([t, u, f]) => {
                let Some(_) = self.predecessor(&t)? else { return self.step(Rule::Min0, &u) };
                let next = place(Content::Succ(u));
                self.step(Rule::MinS, &place(Content::Min([app(&f, next.clone()), next, f])))
            }
            value => Ok(value),
        }
    }

    fn value_of_source(&mut self, term: &Term, mut scope: Scope) -> Result<Content, Halt> {
        let at = |term: &Term| place_of(term, &scope);
        let content = match term.kind() {
            Kind::Var(_) | Kind::Free(_) => unreachable!("a variable is its binder's place"),
            Kind::Zero => Content::Zero,
            Kind::Succ(n, t) => Content::Succ(at(&Term::succs(n - 1, t.clone()))),
            Kind::Pair(t, u) => Content::Pair(at(t), at(u)),
            Kind::Lam(_, body) => Content::Lambda(body.clone(), scope),
            Kind::App(t, u) => Content::App(at(t), at(u)),
            Kind::Rec(t, u, v, w) => Content::Rec([t, u, v, w].map(at)),
            Kind::Iter(t, u, v) => Content::Iter([t, u, v].map(at)),
            Kind::Min(t, u, f) => Content::Min([t, u, f].map(at)),
            Kind::Let(_, _, t, u) => {
                let Content::Pair(t1, t2) = self.force(&at(t))? else { return Err(Halt::Stuck) };
                scope.extend([t1, t2]);
                return self.step(Rule::Let, &place_of(u, &scope));
            }
        };
        self.value_of(content)
    }
}
