//! Solving equations between types in near-linear time.
//!
//! Union-find merges two classes before it compares their parts, so it ends on cyclic types too.
//! The occurs check is then one search for a cycle, where a check at each binding would be quadratic.

use super::types::{Shape, Type};
use crate::base::stack::grow;

/// A type under construction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TypeId(u32);

impl TypeId {
    pub const NAT: Self = Self(0);

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// Types and equations between them. Each equation has a `Label` that says where it came from.
pub struct Equations<Label> {
    shapes: Vec<Shape<TypeId>>,
    equations: Vec<(TypeId, TypeId, Label)>,
}

/// The first equation that cannot hold, with its sides as the earlier ones had left them.
pub struct Conflict<Label> {
    pub label: Label,
    pub found: Type,
    pub expected: Type,
    /// Whether only an infinite type would solve it.
    pub is_cyclic: bool,
}

impl<Label> Default for Equations<Label> {
    fn default() -> Self {
        Self { shapes: vec![Shape::Nat], equations: Vec::new() }
    }
}

impl<Label> Equations<Label> {
    pub fn add(&mut self, shape: Shape<TypeId>) -> TypeId {
        self.shapes.push(shape);
        TypeId(self.shapes.len() as u32 - 1)
    }

    pub fn unknown(&mut self) -> TypeId {
        self.add(Shape::Var(0))
    }

    pub fn require(&mut self, found: TypeId, expected: TypeId, label: Label) {
        if found != expected {
            self.equations.push((found, expected, label));
        }
    }

    pub fn solve(mut self) -> Result<Solution, Conflict<Label>> {
        let mut failure = match self.solve_first(self.equations.len()) {
            Ok(solution) => return Ok(solution),
            Err(failure) => failure,
        };
        // Bisect for the shortest prefix that has no solution.
        let (mut solvable, mut unsolvable) = (0, self.equations.len());
        let mut before = Solution::new(&self.shapes);
        while solvable + 1 < unsolvable {
            let middle = solvable.midpoint(unsolvable);
            match self.solve_first(middle) {
                Ok(solution) => (solvable, before) = (middle, solution),
                Err(earlier) => (unsolvable, failure) = (middle, earlier),
            }
        }
        let (found, expected, label) = self.equations.swap_remove(solvable);
        let (found, expected) = (before.resolve(found), before.resolve(expected));
        Err(Conflict { label, found, expected, is_cyclic: failure == Failure::Cycle })
    }

    fn solve_first(&self, count: usize) -> Result<Solution, Failure> {
        let mut solution = Solution::new(&self.shapes);
        let mut pending: Vec<_> = self.equations[..count].iter().map(|e| (e.0, e.1)).collect();
        while let Some((a, b)) = pending.pop() {
            solution.merge(a, b, &mut pending)?;
        }
        if solution.has_cycle() { Err(Failure::Cycle) } else { Ok(solution) }
    }
}

#[derive(PartialEq)]
enum Failure {
    Clash,
    Cycle,
}

/// The most general solution of some [`Equations`].
pub struct Solution {
    classes: Vec<Class>,
    resolved: Vec<Option<Type>>,
    variables: u32,
}

/// Only the root of a class has a meaningful `rank` and `shape`.
struct Class {
    parent: TypeId,
    rank: u8,
    shape: Shape<TypeId>,
}

impl Solution {
    fn new(shapes: &[Shape<TypeId>]) -> Self {
        let class = |(id, &shape)| Class { parent: TypeId(id), rank: 0, shape };
        Self { classes: (0..).zip(shapes).map(class).collect(), resolved: Vec::new(), variables: 0 }
    }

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

    fn merge(
        &mut self,
        a: TypeId,
        b: TypeId,
        pending: &mut Vec<(TypeId, TypeId)>,
    ) -> Result<(), Failure> {
        let (a, b) = (self.root(a), self.root(b));
        if a == b {
            return Ok(());
        }
        let (class_a, class_b) = (&self.classes[a.index()], &self.classes[b.index()]);
        let shape = match (class_a.shape, class_b.shape) {
            (Shape::Var(_), shape) | (shape, Shape::Var(_)) | (shape @ Shape::Nat, Shape::Nat) => {
                shape
            }
            (shape @ Shape::Tensor(p, q), Shape::Tensor(r, s))
            | (shape @ Shape::Lolli(p, q), Shape::Lolli(r, s)) => {
                pending.extend([(p, r), (q, s)]);
                shape
            }
            _ => return Err(Failure::Clash),
        };
        let (lower, root) = if class_a.rank < class_b.rank { (a, b) } else { (b, a) };
        let rank = class_a.rank.max(class_b.rank) + u8::from(class_a.rank == class_b.rank);
        self.classes[lower.index()].parent = root;
        self.classes[root.index()] = Class { parent: root, rank, shape };
        Ok(())
    }

    /// Removes classes that are part of no other until none is left, or only cycles hold the rest.
    fn has_cycle(&mut self) -> bool {
        let count = self.classes.len();
        let mut parts = vec![None; count];
        let mut uses = vec![0u32; count];
        for (index, slot) in parts.iter_mut().enumerate() {
            let Class { parent, shape, .. } = self.classes[index];
            if let (true, Shape::Tensor(a, b) | Shape::Lolli(a, b)) =
                (parent.index() == index, shape)
            {
                let roots = [self.root(a).index(), self.root(b).index()];
                roots.iter().for_each(|&root| uses[root] += 1);
                *slot = Some(roots);
            }
        }
        let mut unused: Vec<usize> = (0..count).filter(|&index| uses[index] == 0).collect();
        let mut removed = 0;
        while let Some(index) = unused.pop() {
            removed += 1;
            for part in parts[index].into_iter().flatten() {
                uses[part] -= 1;
                if uses[part] == 0 {
                    unused.push(part);
                }
            }
        }
        removed < count
    }

    /// Puts `Nat` for every unknown. It must come before [`Self::resolve`].
    pub fn default_to_nat(&mut self) {
        let unknowns = self.classes.iter_mut().filter(|class| matches!(class.shape, Shape::Var(_)));
        unknowns.for_each(|class| class.shape = Shape::Nat);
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
            Shape::Lolli(a, b) => Type::lolli(self.resolve(a), self.resolve(b)),
        });
        self.resolved[root] = Some(resolved.clone());
        resolved
    }
}
