//! First-order expressions. Each stands for one term, in which a call is a closed function applied
//! to its arguments.

use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::base::stack::grow_for;
use crate::claims::prove::build::{applied, to_argument};
use crate::claims::prove::proof::{Range, Step, Variable};
use crate::term::{Name, Term};

/// No expression grows past this many nodes.
pub const LARGEST: usize = 700;

/// The number of a function in its algebra.
pub type FunctionId = usize;

#[derive(Clone)]
pub struct Expr(Rc<Node>);

struct Node {
    head: Head,
    arguments: Vec<Expr>,
    digest: u64,
    size: usize,
    term: OnceCell<Term>,
}

#[derive(Clone)]
pub enum Head {
    Zero,
    Succ,
    /// The number alone tells variables apart. In one context, so does the name.
    Variable(usize, Variable),
    Call(FunctionId, Term),
}

impl Head {
    fn key(&self) -> (u8, usize) {
        match self {
            Self::Zero => (0, 0),
            Self::Succ => (1, 0),
            Self::Variable(number, _) => (2, *number),
            Self::Call(function, _) => (3, *function),
        }
    }
}

impl Expr {
    pub fn new(head: Head, arguments: Vec<Self>) -> Self {
        let mix = |digest: u64, part: u64| {
            (digest.rotate_left(23) ^ part).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let (kind, number) = head.key();
        let start = mix(kind.into(), (number as u64) << 8);
        let digest = arguments.iter().map(|it| it.0.digest).fold(start, mix);
        let size = arguments.iter().map(Self::size).fold(1, usize::saturating_add);
        Self(Rc::new(Node { head, arguments, digest, size, term: OnceCell::new() }))
    }

    pub fn numeral(n: usize) -> Self {
        Self::new(Head::Zero, Vec::new()).plus(n)
    }

    /// `S` applied `count` times.
    pub fn plus(&self, count: usize) -> Self {
        (0..count).fold(self.clone(), |below, _| Self::new(Head::Succ, vec![below]))
    }

    pub fn with_arguments(&self, arguments: Vec<Self>) -> Self {
        let is_same = arguments.iter().zip(self.arguments()).all(|(a, b)| Rc::ptr_eq(&a.0, &b.0));
        if is_same { self.clone() } else { Self::new(self.head().clone(), arguments) }
    }

    pub fn head(&self) -> &Head {
        &self.0.head
    }

    pub fn has_head_of(&self, other: &Self) -> bool {
        self.head().key() == other.head().key()
    }

    pub fn arguments(&self) -> &[Self] {
        &self.0.arguments
    }

    pub fn size(&self) -> usize {
        self.0.size
    }

    /// Runs `work`, which recurses into the arguments, with enough stack.
    pub fn deeper<T>(&self, work: impl FnOnce() -> T) -> T {
        grow_for(self.size() as u64, work)
    }

    pub fn variable(&self) -> Option<&Variable> {
        if let Head::Variable(_, variable) = self.head() { Some(variable) } else { None }
    }

    pub fn is_variable(&self) -> bool {
        self.variable().is_some()
    }

    /// Whether it is a variable that ranges over the numerals.
    pub fn is_counted(&self) -> bool {
        self.variable().is_some_and(|it| it.range == Range::Numerals)
    }

    pub fn function(&self) -> Option<FunctionId> {
        if let Head::Call(function, _) = self.head() { Some(*function) } else { None }
    }

    pub fn predecessor(&self) -> Option<&Self> {
        matches!(self.head(), Head::Succ).then(|| &self.arguments()[0])
    }

    /// The number of successors at the root, and what is under them.
    pub fn peeled(&self) -> (usize, &Self) {
        let (mut count, mut base) = (0, self);
        while let Some(below) = base.predecessor() {
            (count, base) = (count + 1, below);
        }
        (count, base)
    }

    pub fn is_zero(&self) -> bool {
        matches!(self.head(), Head::Zero)
    }

    pub fn is_numeral(&self) -> bool {
        self.peeled().1.is_zero()
    }

    pub fn is_constructor(&self) -> bool {
        matches!(self.head(), Head::Zero | Head::Succ)
    }

    /// The expression and all its parts, each before its arguments.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending.pop().inspect(|part| pending.extend(part.arguments().iter().rev()))
        })
    }

    pub fn calls(&self) -> impl Iterator<Item = &Self> {
        self.parts().filter(|part| part.function().is_some())
    }

    pub fn contains(&self, part: &Self) -> bool {
        self == part
            || self.size() > part.size() && self.arguments().iter().any(|it| it.contains(part))
    }

    /// Replaces the outermost parts for which `change` gives something, from left to right.
    pub fn map(&self, change: &mut impl FnMut(&Self) -> Option<Self>) -> Self {
        change(self).unwrap_or_else(|| {
            self.with_arguments(
                self.deeper(|| self.arguments().iter().map(|it| it.map(change)).collect()),
            )
        })
    }

    /// Puts each of `values` for the one of `parts` that has its place, all at once.
    pub fn with(&self, parts: &[Self], values: &[Self]) -> Self {
        self.map(&mut |part| Some(values[parts.iter().position(|it| it == part)?].clone()))
    }

    /// Whether `target` is an instance of this pattern that agrees with `values`, which it extends.
    pub fn bind(&self, target: &Self, variables: &[Self], values: &mut [Option<Self>]) -> bool {
        if self.is_variable()
            && let Some(index) = variables.iter().position(|it| it == self)
        {
            return values[index].get_or_insert_with(|| target.clone()) == target;
        }
        let mut pairs = self.arguments().iter().zip(target.arguments());
        self.has_head_of(target) && pairs.all(|(part, it)| part.bind(it, variables, values))
    }

    pub fn term(&self) -> Term {
        let build = || match self.head() {
            Head::Zero => Term::zero(),
            Head::Succ => Term::succ(self.arguments()[0].term()),
            Head::Variable(_, variable) => Term::free(variable.name.clone()),
            Head::Call(_, function) => applied(function, self.arguments().iter().map(Self::term)),
        };
        self.0.term.get_or_init(|| self.deeper(build)).clone()
    }

    /// The way, in the term, to the argument numbered `index`.
    pub fn entry(&self, index: usize) -> impl Iterator<Item = Step> + use<> {
        let is_call = self.function().is_some();
        let into_call = is_call.then(|| to_argument(index, self.arguments().len()));
        into_call.into_iter().flatten().chain((!is_call).then_some(Step::Peel(1)))
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || self.0.digest == other.0.digest
                && self.has_head_of(other)
                && self.arguments() == other.arguments()
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.digest);
    }
}

/// The first of `x`, `y`, `z`, ... from the one numbered `start`, that is not taken.
pub fn stock_name(start: usize, is_taken: impl Fn(&Name) -> bool) -> Name {
    const LETTERS: [&str; 6] = ["x", "y", "z", "u", "v", "w"];
    let name = |index: usize| match (LETTERS[index % LETTERS.len()], index / LETTERS.len()) {
        (letter, 0) => Name::from(letter),
        (letter, round) => Name::from(format!("{letter}{round}").as_str()),
    };
    (start..).map(name).find(|it| !is_taken(it)).expect("the names do not run out")
}

/// Whether one of `variables` is called `name`.
pub fn has_name(variables: &[Expr], name: &Name) -> bool {
    variables.iter().filter_map(Expr::variable).any(|it| it.name == *name)
}

/// The first occurrences of `items`, in order.
pub fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
