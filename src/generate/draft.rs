//! The beginning of a term, and what the typing rules ask of the rest.

use crate::base::stack::grow;
use crate::term::Token;
use crate::typing::types::{Shape, Type};

/// A position in [`Draft::types`].
type Slot = u32;

const NAT: Slot = 0;
const COUNTER: Slot = 1;

/// Where a subterm stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    UnderSucc,
    Counter,
    Elsewhere,
}

#[derive(Clone, Copy)]
enum Task {
    Fill(Slot, Place),
    Bind(Slot),
    Unbind,
}

#[derive(Clone)]
pub struct Draft {
    is_typed: bool,
    is_linear: bool,
    /// A variable holds the slot of its solution, which is its own until it is solved.
    types: Vec<Shape<Slot>>,
    /// What is left to do, last first.
    tasks: Vec<Task>,
    /// The variables in scope, innermost last, with whether each has been used.
    scope: Vec<(Slot, bool)>,
    holes: usize,
    unused: usize,
}

impl Draft {
    /// A term of type `ty`, or one that need have no type, of which nothing is written yet.
    pub fn new(ty: Option<&Type>, is_linear: bool) -> Self {
        let types = vec![Shape::Nat, Shape::Tensor(NAT, NAT)];
        let (is_typed, tasks, scope) = (ty.is_some(), Vec::new(), Vec::new());
        let mut draft = Self { is_typed, is_linear, types, tasks, scope, holes: 1, unused: 0 };
        let root = ty.map_or(NAT, |ty| draft.slot_for(ty));
        draft.tasks.push(Task::Fill(root, Place::Elsewhere));
        draft
    }

    pub fn variables(&self) -> usize {
        self.scope.len()
    }

    /// Where the next token goes.
    pub fn place(&self) -> Place {
        if let Some(Task::Fill(_, place)) = self.tasks.last() { *place } else { Place::Elsewhere }
    }

    /// Becomes `earlier` followed by `token`. Tells whether `room` more tokens might complete that.
    pub fn continues(&mut self, earlier: &Self, token: &Token, room: usize) -> bool {
        let (subterms, binders) = match token {
            Token::S => (1, 0),
            Token::Lam => (1, 1),
            Token::App | Token::Pair => (2, 0),
            Token::Let => (2, 2),
            Token::Iter | Token::Min => (3, 0),
            Token::Rec => (4, 0),
            Token::Var(_) | Token::Free(_) | Token::Num(_) => (0, 0),
            Token::Succ | Token::Pred | Token::IsZero | Token::Cond | Token::Fix => (0, 0),
        };
        self.holes = earlier.holes - 1 + subterms;
        self.unused = if self.is_linear { earlier.unused + binders } else { 0 };
        if let (Token::Var(index), true) = (token, self.is_linear) {
            if earlier.scope[earlier.scope.len() - 1 - *index as usize].1 {
                return false;
            }
            self.unused -= 1;
        }
        // Each variable needs a leaf, and a construct adds at most three places for one.
        let needed =
            self.holes.max(self.unused) + self.unused.saturating_sub(self.holes).div_ceil(3);
        if needed > room || self.holes == 0 && room > 0 {
            return false;
        }
        self.types.clone_from(&earlier.types);
        self.tasks.clone_from(&earlier.tasks);
        self.scope.clone_from(&earlier.scope);
        let Some(Task::Fill(wanted, _)) = self.tasks.pop() else { return false };
        let found = self.apply_rule(token, wanted);
        (!self.is_typed || self.unify(found, wanted)) && self.move_to_hole()
    }

    /// Notes the premises of the rule for `token`, and gives the type of its conclusion.
    fn apply_rule(&mut self, token: &Token, wanted: Slot) -> Slot {
        use Task::{Bind, Unbind};
        let fill = |ty| Task::Fill(ty, Place::Elsewhere);
        let (premises, conclusion): (&[Task], Slot) = match token {
            Token::Var(index) => {
                let position = self.scope.len() - 1 - *index as usize;
                self.scope[position].1 = true;
                (&[], self.scope[position].0)
            }
            Token::Free(_) => (&[], wanted),
            Token::Num(_) => (&[], NAT),
            Token::S => (&[Task::Fill(NAT, Place::UnderSucc)], NAT),
            Token::Lam => {
                let (a, b) = (self.unknown(), self.unknown());
                (&[Bind(a), fill(b), Unbind], self.lolli(a, b))
            }
            Token::App => {
                let a = self.unknown();
                (&[fill(self.lolli(a, wanted)), fill(a)], wanted)
            }
            Token::Pair => {
                let (a, b) = (self.unknown(), self.unknown());
                (&[fill(a), fill(b)], self.add(Shape::Tensor(a, b)))
            }
            Token::Let => {
                let (a, b) = (self.unknown(), self.unknown());
                let pair = self.add(Shape::Tensor(a, b));
                (&[fill(pair), Bind(a), Bind(b), fill(wanted), Unbind, Unbind], wanted)
            }
            Token::Rec => {
                let (v, w) = (self.lolli(wanted, wanted), self.lolli(COUNTER, COUNTER));
                (&[Task::Fill(COUNTER, Place::Counter), fill(wanted), fill(v), fill(w)], wanted)
            }
            Token::Iter => (&[fill(NAT), fill(wanted), fill(self.lolli(wanted, wanted))], wanted),
            Token::Min => (&[fill(NAT), fill(NAT), fill(self.lolli(NAT, NAT))], NAT),
            Token::Succ | Token::Pred | Token::IsZero => (&[], self.lolli(NAT, NAT)),
            Token::Cond => {
                let a = self.unknown();
                (&[], [a, a, NAT].into_iter().fold(a, |range, domain| self.lolli(domain, range)))
            }
            Token::Fix => {
                let a = self.unknown();
                let step = self.lolli(a, a);
                (&[], self.lolli(step, a))
            }
        };
        self.tasks.extend(premises.iter().rev());
        conclusion
    }

    /// Enters and leaves scopes until a term is needed. Fails if a variable is left unused.
    fn move_to_hole(&mut self) -> bool {
        loop {
            match self.tasks.last() {
                None | Some(Task::Fill(..)) => return true,
                Some(&Task::Bind(ty)) => self.scope.push((ty, false)),
                Some(Task::Unbind) => {
                    if self.scope.pop().is_some_and(|(_, is_used)| self.is_linear && !is_used) {
                        return false;
                    }
                }
            }
            self.tasks.pop();
        }
    }

    fn add(&mut self, shape: Shape<Slot>) -> Slot {
        self.types.push(shape);
        self.types.len() as Slot - 1
    }

    fn unknown(&mut self) -> Slot {
        self.add(Shape::Var(self.types.len() as Slot))
    }

    fn lolli(&mut self, domain: Slot, range: Slot) -> Slot {
        self.add(Shape::Lolli(domain, range))
    }

    fn slot_for(&mut self, ty: &Type) -> Slot {
        let shape = grow(|| match ty.shape() {
            Shape::Nat => Shape::Nat,
            Shape::Var(_) => Shape::Var(self.types.len() as Slot),
            Shape::Tensor(a, b) => Shape::Tensor(self.slot_for(a), self.slot_for(b)),
            Shape::Lolli(a, b) => Shape::Lolli(self.slot_for(a), self.slot_for(b)),
        });
        self.add(shape)
    }

    /// What stands in `slot`, through any solved variables.
    fn shape(&self, mut slot: Slot) -> Shape<Slot> {
        loop {
            match self.types[slot as usize] {
                Shape::Var(solution) if solution != slot => slot = solution,
                shape => return shape,
            }
        }
    }

    fn unify(&mut self, left: Slot, right: Slot) -> bool {
        match (self.shape(left), self.shape(right)) {
            (a, b) if a == b => true,
            (Shape::Var(variable), _) => self.solve(variable, right),
            (_, Shape::Var(variable)) => self.solve(variable, left),
            (Shape::Tensor(a, b), Shape::Tensor(c, d))
            | (Shape::Lolli(a, b), Shape::Lolli(c, d)) => {
                grow(|| self.unify(a, c) && self.unify(b, d))
            }
            _ => false,
        }
    }

    fn solve(&mut self, variable: Slot, solution: Slot) -> bool {
        let is_finite = !self.occurs(variable, solution);
        self.types[variable as usize] = Shape::Var(solution);
        is_finite
    }

    fn occurs(&self, variable: Slot, within: Slot) -> bool {
        match self.shape(within) {
            Shape::Nat => false,
            Shape::Var(other) => other == variable,
            Shape::Tensor(a, b) | Shape::Lolli(a, b) => {
                grow(|| self.occurs(variable, a) || self.occurs(variable, b))
            }
        }
    }
}
