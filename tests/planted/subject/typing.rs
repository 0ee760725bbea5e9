//! Linearity and type inference, for PCF too.

use lrec::{Response, Status, Token};

use super::term::{Name, Tag, Term};
use crate::planted::bugs::{Bug, Bug::*, Slip};

/// An index into [`Checker::cells`].
pub type Type = usize;

const NAT: Type = 0;

#[derive(Clone, Copy)]
enum Cell {
    Unknown,
    Link(Type),
    Nat,
    Tensor(Type, Type),
    Lolli(Type, Type),
}

pub fn answer(term: &Term, is_pcf: bool, slip: Slip) -> Response {
    let mut checker = Checker::new(is_pcf, slip);
    match checker.infer(term) {
        Some(ty) => Response::of_type(checker.show(ty, if is_pcf { "->" } else { "-o" }, 100)),
        None => Response::new(Status::IllTyped),
    }
}

pub struct Checker {
    cells: Vec<Cell>,
    /// Each binder in scope, with its type and its uses so far.
    scope: Vec<(Name, Type, usize)>,
    /// In prefix order: the two sides of each lambda, and twice the index of each `cond` and `fix`.
    pub indices: Vec<(Type, Type)>,
    is_pcf: bool,
    slip: Slip,
}

impl Checker {
    pub fn new(is_pcf: bool, slip: Slip) -> Self {
        Self { cells: vec![Cell::Nat], scope: Vec::new(), indices: Vec::new(), is_pcf, slip }
    }

    fn add(&mut self, cell: Cell) -> Type {
        self.cells.push(cell);
        self.cells.len() - 1
    }

    fn lolli(&mut self, a: Type, b: Type) -> Type {
        self.add(Cell::Lolli(a, b))
    }

    fn find(&self, ty: Type) -> Type {
        if let Cell::Link(next) = self.cells[ty] { self.find(next) } else { ty }
    }

    fn occurs(&self, unknown: Type, ty: Type) -> bool {
        match self.cells[self.find(ty)] {
            Cell::Tensor(a, b) | Cell::Lolli(a, b) => {
                self.occurs(unknown, a) || self.occurs(unknown, b)
            }
            _ => self.find(ty) == unknown,
        }
    }

    fn unify(&mut self, a: Type, b: Type) -> Option<()> {
        let (a, b) = (self.find(a), self.find(b));
        let parts = match (self.cells[a], self.cells[b]) {
            _ if a == b => return Some(()),
            (Cell::Unknown, _) if self.slip.is(NoOccursCheck) || !self.occurs(a, b) => {
                self.cells[a] = Cell::Link(b);
                return Some(());
            }
            (Cell::Tensor(..) | Cell::Lolli(..) | Cell::Nat, Cell::Unknown) => {
                return self.unify(b, a);
            }
            (Cell::Tensor(p, q), Cell::Tensor(r, s)) | (Cell::Lolli(p, q), Cell::Lolli(r, s)) => {
                [(p, r), (q, s)]
            }
            (Cell::Tensor(p, q), Cell::Lolli(r, s)) | (Cell::Lolli(p, q), Cell::Tensor(r, s))
                if self.slip.is(TensorIsLolli) =>
            {
                [(p, r), (q, s)]
            }
            _ => return None,
        };
        if self.slip.is(NoOccursCheck) {
            // Or unifying cyclic types would never end.
            self.cells[a] = Cell::Link(b);
        }
        parts.into_iter().try_for_each(|(a, b)| self.unify(a, b))
    }

    /// Gives `term` the type `wanted`, unless that is the check that the bug leaves out.
    fn check(&mut self, term: &Term, wanted: Type, left_out: Option<Bug>) -> Option<()> {
        let found = self.infer(term)?;
        if left_out.is_some_and(|bug| self.slip.is(bug)) {
            Some(())
        } else {
            self.unify(found, wanted)
        }
    }

    /// The type of the last part of `term`, whose binders have `types`.
    fn body(&mut self, term: &Term, types: &[Type]) -> Option<Type> {
        let outer = self.scope.len();
        self.scope.extend(term.binders.iter().zip(types).map(|(name, &ty)| (name.clone(), ty, 0)));
        let ty = self.infer(term.parts.last()?)?;
        let is_linear = self.scope.split_off(outer).iter().enumerate().all(|(position, binder)| {
            match binder.2 {
                0 if term.tag == Tag::Lam => self.slip.is(AllowsUnused),
                0 => position == 1 && self.slip.is(AllowsUnusedComponent),
                1 => true,
                _ if self.slip.is(AllowsReuse) => true,
                _ => {
                    term.tag == Tag::Let
                        && self.slip.is([AllowsReuseOfFirst, AllowsReuseOfSecond][position])
                }
            }
        });
        (is_linear || self.is_pcf).then_some(ty)
    }

    pub fn infer(&mut self, term: &Term) -> Option<Type> {
        let (a, b) = (self.add(Cell::Unknown), self.add(Cell::Unknown));
        Some(match (&term.tag, term.parts.as_slice()) {
            (Tag::Var(name), _) => {
                let mut binders = self.scope.iter_mut().filter(|binder| binder.0 == *name);
                let binder =
                    if self.slip.is(FindsOutermost) { binders.next() } else { binders.last() }?;
                binder.2 += 1;
                binder.1
            }
            (Tag::Num(_), _) => NAT,
            (Tag::Const(Token::Cond), _) => {
                self.indices.push((a, a));
                let otherwise = if self.slip.is(BranchesUnchecked) { b } else { a };
                [otherwise, a, NAT].into_iter().fold(a, |range, domain| self.lolli(domain, range))
            }
            (Tag::Const(Token::Fix), _) => {
                self.indices.push((a, a));
                let step = self.lolli(a, a);
                self.lolli(step, a)
            }
            (Tag::Const(_), _) => self.lolli(NAT, NAT),
            (Tag::S, [t]) => self.check(t, NAT, Some(SuccUnchecked)).map(|()| NAT)?,
            (Tag::Lam, _) => {
                self.indices.push((a, b));
                let range = self.body(term, &[a])?;
                self.unify(b, range)?;
                self.lolli(a, b)
            }
            (Tag::App, [t, u]) => {
                let function = self.lolli(a, b);
                self.check(t, function, None)?;
                self.check(u, a, Some(ArgumentUnchecked)).map(|()| b)?
            }
            (Tag::Pair, [t, u]) => {
                let pair = Cell::Tensor(self.infer(t)?, self.infer(u)?);
                self.add(pair)
            }
            (Tag::Let, [t, _]) => {
                let pair = self.add(Cell::Tensor(a, b));
                self.check(t, pair, None)?;
                self.body(term, &[a, b])?
            }
            (Tag::Rec(_), [t, u, v, w]) => {
                let second =
                    if self.slip.is(SecondUnchecked) { self.add(Cell::Unknown) } else { NAT };
                let counter = self.add(Cell::Tensor(NAT, second));
                let step = self.lolli(a, if self.slip.is(StepRangeUnchecked) { b } else { a });
                let any = self.add(Cell::Unknown);
                let loose = self.add(Cell::Tensor(NAT, any));
                let update = self.lolli(
                    counter,
                    if self.slip.is(UpdateResultUnchecked) { loose } else { counter },
                );
                self.check(t, counter, None)?;
                self.check(u, a, None)?;
                self.check(v, step, None)?;
                self.check(w, update, Some(UpdateUnchecked)).map(|()| a)?
            }
            (Tag::Iter(_), [t, u, v]) => {
                let step = self.lolli(a, a);
                self.check(t, NAT, Some(CountUnchecked))?;
                self.check(u, a, None)?;
                self.check(v, step, None).map(|()| a)?
            }
            (Tag::Min(_), [t, u, f]) => {
                let start = if self.slip.is(MinStartUnchecked) { a } else { NAT };
                let searched = self.lolli(start, NAT);
                self.check(t, NAT, None)?;
                self.check(u, start, None)?;
                self.check(f, searched, Some(MinFunctionUnchecked)).map(|()| start)?
            }
            _ => unreachable!("the parser gives each construct its parts"),
        })
    }

    /// Prints `ty` to at most `depth` levels, since without the occurs check it may be cyclic.
    pub fn show(&self, ty: Type, arrow: &str, depth: usize) -> String {
        let depth = if self.slip.is(NoOccursCheck) { depth.min(10) } else { depth };
        let part = |ty| self.show(ty, arrow, depth - 1);
        match self.cells[self.find(ty)] {
            Cell::Tensor(a, b) if depth > 0 => match self.cells[self.find(a)] {
                Cell::Tensor(..) if self.slip.is(NoParentheses) => {
                    format!("{} * ({})", part(a), part(b))
                }
                _ => format!("({}) * ({})", part(a), part(b)),
            },
            Cell::Lolli(a, b) if depth > 0 => format!("({}) {arrow} ({})", part(a), part(b)),
            Cell::Unknown if !self.is_pcf && !self.slip.is(NotPrincipal) => {
                format!("t{}", self.find(ty))
            }
            _ => "Nat".to_owned(),
        }
    }
}
