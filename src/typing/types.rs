//! Linear types.

use std::fmt;
use std::rc::Rc;

use crate::base::stack::grow;

/// A linear type: `Nat`, a variable, `A * B` or `A -o B`. It prints with the fewest parentheses,
/// and `str::parse` reads it.
#[derive(Clone)]
pub struct Type(Rc<Node>);

struct Node {
    shape: Shape<Type>,
    size: u64,
}

/// The outermost construct of a [`Type`], whose parts are `T`s, for `match`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape<T = Type> {
    /// `Nat`.
    Nat,
    /// A type variable: 0 prints as `a`, 1 as `b`, and so on.
    Var(u32),
    /// `A * B`.
    Tensor(T, T),
    /// `A -o B`.
    Lolli(T, T),
}

impl Type {
    fn new(shape: Shape<Type>) -> Self {
        let size = match &shape {
            Shape::Nat | Shape::Var(_) => 1,
            Shape::Tensor(a, b) | Shape::Lolli(a, b) => {
                a.size().saturating_add(b.size()).saturating_add(1)
            }
        };
        Self(Rc::new(Node { shape, size }))
    }

    /// `Nat`.
    pub fn nat() -> Self {
        Self::new(Shape::Nat)
    }

    /// The type variable of that number.
    pub fn var(number: u32) -> Self {
        Self::new(Shape::Var(number))
    }

    /// `left * right`.
    pub fn tensor(left: Self, right: Self) -> Self {
        Self::new(Shape::Tensor(left, right))
    }

    /// `domain -o range`.
    pub fn lolli(domain: Self, range: Self) -> Self {
        Self::new(Shape::Lolli(domain, range))
    }

    /// The outermost construct.
    pub fn shape(&self) -> &Shape<Type> {
        &self.0.shape
    }

    /// The number of nodes when printed.
    pub fn size(&self) -> u64 {
        self.0.size
    }

    /// Identifies a type among the live ones. Types share their parts, so tables by address stay small.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub(crate) fn has_variables(&self) -> bool {
        match self.shape() {
            Shape::Nat => false,
            Shape::Var(_) => true,
            Shape::Tensor(a, b) | Shape::Lolli(a, b) => {
                grow(|| a.has_variables() || b.has_variables())
            }
        }
    }

    /// The type with `Nat` for each of its variables.
    pub(crate) fn ground(&self) -> Self {
        grow(|| match self.shape() {
            Shape::Nat | Shape::Var(_) => Self::nat(),
            Shape::Tensor(a, b) => Self::tensor(a.ground(), b.ground()),
            Shape::Lolli(a, b) => Self::lolli(a.ground(), b.ground()),
        })
    }

    /// Whether putting types for this type's variables can give `instance`.
    pub fn generalises(&self, instance: &Self) -> bool {
        let mut chosen = std::collections::HashMap::new();
        let mut pending = vec![(self, instance)];
        while let Some((general, special)) = pending.pop() {
            match (general.shape(), special.shape()) {
                (Shape::Var(v), _) if *chosen.entry(*v).or_insert(special) == special => {}
                (Shape::Nat, Shape::Nat) => {}
                (Shape::Tensor(a, b), Shape::Tensor(c, d))
                | (Shape::Lolli(a, b), Shape::Lolli(c, d)) => pending.extend([(a, c), (b, d)]),
                _ => return false,
            }
        }
        true
    }

    /// Prints the type with `arrow` for `-o`, and `...` for whatever follows the first `nodes` nodes.
    pub(crate) fn render(&self, arrow: &str, mut nodes: u64) -> String {
        let mut text = String::new();
        self.write(&mut text, arrow, 0, &mut nodes);
        text
    }

    /// `tightness` is 0 where anything may stand bare, 1 where a tensor may, 2 where neither may.
    fn write(&self, text: &mut String, arrow: &str, tightness: u8, nodes: &mut u64) {
        let Some(remaining) = nodes.checked_sub(1) else { return text.push_str("...") };
        *nodes = remaining;
        let (left, operator, right, level) = match self.shape() {
            Shape::Nat => return text.push_str("Nat"),
            Shape::Var(number) => {
                text.push(char::from(b'a' + (number % 26) as u8));
                if *number >= 26 {
                    text.push_str(&(number / 26).to_string());
                }
                return;
            }
            Shape::Lolli(a, b) => (a, arrow, b, 0),
            Shape::Tensor(a, b) => (a, "*", b, 1),
        };
        text.push_str(if level < tightness { "(" } else { "" });
        grow(|| {
            left.write(text, arrow, level + 1, nodes);
            text.extend([" ", operator, " "]);
            right.write(text, arrow, level, nodes);
        });
        text.push_str(if level < tightness { ")" } else { "" });
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render("-o", u64::MAX))
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || self.size() == other.size() && grow(|| self.shape() == other.shape())
    }
}

impl Eq for Type {}

impl Drop for Node {
    fn drop(&mut self) {
        const SHALLOW: u64 = 64;
        if self.size > SHALLOW {
            grow(|| self.shape = Shape::Nat);
        }
    }
}
