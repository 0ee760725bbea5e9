//! Solving equations between types in near-linear time.
//!
//! Union-find merges two classes before it compares their parts, so it ends on cyclic types too.
//! The occurs check is then one search for a cycle, where a check at each binding would be quadratic.
//! Each equation is solved as it is stated, and none is kept: to find the one to blame, they are
//! stated again.

use super::types::{Shape, Type};
use crate::base::hash::HashMap;
use crate::base::stack::grow;

/// A type under construction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct TypeId(u32);

impl TypeId {
    pub const NAT: Self = Self(0);

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// Types and equations between them. Each equation has a `Label` that says where it came from.
pub struct Equations<Label> {
    solution: Solution,
    /// The equations solved, counting one that clashed.
    solved: usize,
    has_clash: bool,
    /// How many are to be solved.
    horizon: usize,
    /// The first equation beyond the horizon.
    next: Option<(TypeId, TypeId, Label)>,
    pending: Vec<(TypeId, TypeId)>,
}

/// The first equation that cannot hold, with its sides as the earlier ones had left them.
pub struct Conflict<Label> {
    pub label: Label,
    pub found: Type,
    pub expected: Type,
    /// Whether only an infinite type would solve it.
    pub is_cyclic: bool,
}

/// Whether the equations that `state` requires have a solution.
pub fn is_solvable<Label>(state: impl FnOnce(&mut Equations<Label>)) -> bool {
    let mut all = Equations::up_to(usize::MAX);
    state(&mut all);
    !all.has_clash && !all.solution.has_cycle()
}

/// Solves the equations that `state` requires, which must be the same at each call.
pub fn solve<Label, T>(
    state: impl Fn(&mut Equations<Label>) -> T,
) -> Result<(T, Solution), Conflict<Label>> {
    let attempt = |horizon| {
        let mut equations = Equations::up_to(horizon);
        (state(&mut equations), equations)
    };
    let (stated, mut all) = attempt(usize::MAX);
    if !all.has_clash && !all.solution.has_cycle() {
        return Ok((stated, all.solution));
    }
    let (mut solvable, mut unsolvable, mut is_cyclic) = (0, all.solved, !all.has_clash);
    drop((stated, all));
    // The last equation solved is to blame, unless an earlier one closed a cycle: bisect for that.
    let mut middle = unsolvable - 1;
    while solvable + 1 < unsolvable {
        match attempt(middle).1.solution.has_cycle() {
            false => solvable = middle,
            true => (unsolvable, is_cyclic) = (middle, true),
        }
        middle = solvable.midpoint(unsolvable);
    }
    let Equations { solution: mut before, next, .. } = attempt(solvable).1;
    let (found, expected, label) = next.expect("the next equation has no solution");
    Err(Conflict {
        label,
        found: before.resolve(found),
        expected: before.resolve(expected),
        is_cyclic,
    })
}

impl<Label> Equations<Label> {
    fn up_to(horizon: usize) -> Self {
        let mut classes = Vec::with_capacity(64);
        classes.push(Class { parent: TypeId::NAT, shape: Shape::Nat });
        let solution = Solution { classes, resolved: Vec::new(), variables: 0, arrows: None };
        Self { solution, solved: 0, has_clash: false, horizon, next: None, pending: Vec::new() }
    }

    #[inline(never)]
    pub fn add(&mut self, shape: Shape<TypeId>) -> TypeId {
        let id = TypeId(self.solution.classes.len() as u32);
        self.solution.classes.push(Class { parent: id, shape });
        id
    }

    pub fn unknown(&mut self) -> TypeId {
        self.add(Shape::Var(0))
    }

    #[inline(never)]
    pub fn require(&mut self, found: TypeId, expected: TypeId, label: Label) {
        if self.solved == self.horizon {
            self.next.get_or_insert((found, expected, label));
        } else if !self.has_clash {
            self.solved += 1;
            self.has_clash = !self.solution.merge(found, expected, &mut self.pending);
            while !self.has_clash
                && let Some((a, b)) = self.pending.pop()
            {
                self.has_clash = !self.solution.merge(a, b, &mut self.pending);
            }
        }
    }

    /// Requires `found` to be a function, and gives its domain and its range.
    #[inline(never)]
    pub fn require_function(&mut self, found: TypeId, label: Label) -> (TypeId, TypeId) {
        let root = self.solution.root(found);
        if let Shape::Lolli(a, b) = self.solution.classes[root.index()].shape {
            return (a, b);
        }
        let (a, b) = (self.unknown(), self.unknown());
        let function = self.add(Shape::Lolli(a, b));
        self.require(found, function, label);
        (a, b)
    }
}

/// The most general solution of some [`Equations`].
pub struct Solution {
    classes: Vec<Class>,
    resolved: Vec<Option<Type>>,
    variables: u32,
    /// Once no unknown is left, each function type by the addresses of its parts.
    arrows: Option<HashMap<[usize; 2], Type>>,
}

/// The root of a class is its oldest member, and only the root has a meaningful `shape`.
struct Class {
    parent: TypeId,
    shape: Shape<TypeId>,
}

impl Solution {
    fn root(&mut self, mut id: TypeId) -> TypeId {
        loop {
            let parent = self.classes[id.index()].parent;
            if parent == id {
                return id;
            }
            self.classes[id.index()].parent = self.classes[parent.index()].parent;
            id = parent;
        }
    }

    /// Tells whether the outermost constructs agree, and leaves their parts in `pending`.
    #[inline]
    fn merge(&mut self, a: TypeId, b: TypeId, pending: &mut Vec<(TypeId, TypeId)>) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        if a == b {
            return true;
        }
        let shape = match (self.classes[a.index()].shape, self.classes[b.index()].shape) {
            (Shape::Var(_), shape) | (shape, Shape::Var(_)) | (shape @ Shape::Nat, Shape::Nat) => {
                shape
            }
            (shape @ Shape::Tensor(p, q), Shape::Tensor(r, s))
            | (shape @ Shape::Lolli(p, q), Shape::Lolli(r, s)) => {
                pending.extend([(p, r), (q, s)]);
                shape
            }
            _ => return false,
        };
        self.classes[a.max(b).index()].parent = a.min(b);
        self.classes[a.min(b).index()].shape = shape;
        true
    }

    /// The roots of the parts of the class at `index`, if it is a root and has parts.
    fn parts(&mut self, index: usize) -> Option<[usize; 2]> {
        match self.classes[index] {
            Class { parent, .. } if parent.index() != index => None,
            Class { shape: Shape::Tensor(a, b) | Shape::Lolli(a, b), .. } => {
                Some([self.root(a).index(), self.root(b).index()])
            }
            Class { shape: Shape::Nat | Shape::Var(_), .. } => None,
        }
    }

    /// Searches depth first for a class that is met again on the way down from itself.
    fn has_cycle(&mut self) -> bool {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            New,
            Entered,
            Finite,
        }
        let (mut marks, mut above) = (vec![Mark::New; self.classes.len()], Vec::new());
        for mut index in 0..marks.len() {
            while marks[index] != Mark::Finite {
                marks[index] = Mark::Entered;
                let is_unsettled = |part: &usize| marks[*part] != Mark::Finite;
                match self.parts(index).and_then(|parts| parts.into_iter().find(is_unsettled)) {
                    Some(part) if marks[part] == Mark::Entered => return true,
                    Some(part) => above.push(std::mem::replace(&mut index, part)),
                    None => {
                        marks[index] = Mark::Finite;
                        index = above.pop().unwrap_or(index);
                    }
                }
            }
        }
        false
    }

    /// Puts `Nat` for every unknown. It must come before [`Self::resolve`], which then gives equal
    /// function types one address.
    pub fn default_to_nat(&mut self) {
        for (id, class) in (0..).map(TypeId).zip(&mut self.classes) {
            if class.parent == id && matches!(class.shape, Shape::Var(_)) {
                class.parent = TypeId::NAT;
            }
        }
        self.arrows = Some(HashMap::default());
    }

    /// The type that `id` stands for. Variables are numbered as they first appear across all calls.
    /// The result shares its parts, so it may be exponentially large to print: check its size first.
    pub fn resolve(&mut self, id: TypeId) -> Type {
        self.resolved.resize(self.classes.len(), None);
        let root = self.root(id).index();
        if let Some(known) = &self.resolved[root] {
            return known.clone();
        }
        let resolved = grow(|| match self.classes[root].shape {
            Shape::Nat => Type::nat(),
            Shape::Var(_) => {
                self.variables += 1;
                Type::var(self.variables - 1)
            }
            Shape::Tensor(a, b) => Type::tensor(self.resolve(a), self.resolve(b)),
            Shape::Lolli(a, b) => {
                let (a, b) = (self.resolve(a), self.resolve(b));
                self.function(a, b)
            }
        });
        self.resolved[root] = Some(resolved.clone());
        resolved
    }

    #[inline(never)]
    fn function(&mut self, domain: Type, range: Type) -> Type {
        let Some(arrows) = &mut self.arrows else { return Type::lolli(domain, range) };
        let parts = [domain.address(), range.address()];
        arrows.entry(parts).or_insert_with(|| Type::lolli(domain, range)).clone()
    }
}
