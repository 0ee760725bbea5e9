//! Filling in the templates.

use std::collections::HashMap;

use super::Dialect;
use super::outline::Outline;
use super::template::{Key, Piece};
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::base::stack::grow;
use crate::syntax::binder_names::BinderNames;
use crate::term::Name;
use crate::typing::types::{Shape, Type};

/// The whole program, with a line end after it.
pub fn write(dialect: &Dialect, outline: &Outline, limits: &Limits) -> Result<String, Error> {
    let root = outline.nodes.len() - 1;
    let names = names(dialect, outline, root);
    let mut writer = Writer { dialect, outline, names, text: String::new(), limits };
    writer.fill(Key::Program, |writer, _| writer.node(root))?;
    if !writer.text.ends_with('\n') {
        writer.text.push('\n');
    }
    Ok(writer.text)
}

/// For each binder, `v` and a number. Two have the same one where our printer would name them alike.
fn names(dialect: &Dialect, outline: &Outline, root: usize) -> Vec<String> {
    let mut survey = Survey {
        outline,
        names: BinderNames::new(outline.nodes.len() as u64, true),
        met: Vec::new(),
        levels: vec![0; outline.binders.len()],
        depth: 0,
    };
    survey.visit(root);
    let mut unused = (0..).map(|n| format!("v{n}")).filter(|it| !dialect.reserved.contains(it));
    let mut theirs: HashMap<Name, String> = HashMap::new();
    let mut names = vec![String::new(); outline.binders.len()];
    for (binder, ours) in survey.met.into_iter().zip(survey.names.finish()) {
        let name = theirs.entry(ours).or_insert_with(|| unused.next().expect("they never end"));
        names[binder].clone_from(name);
    }
    names
}

struct Survey<'o> {
    outline: &'o Outline,
    names: BinderNames<'o>,
    /// The binders in the order in which `names` was told of them.
    met: Vec<usize>,
    levels: Vec<u32>,
    depth: u32,
}

impl Survey<'_> {
    /// A binder counts as in scope in all of its node. In some languages `let` is recursive, and
    /// its names would otherwise capture those of the term that it takes apart.
    fn visit(&mut self, position: usize) {
        let node = &self.outline.nodes[position];
        if node.key == Key::Var {
            self.names.use_bound(self.depth - 1 - self.levels[node.number as usize]);
        }
        for binder in node.declared() {
            let id = self.names.declare(&self.outline.binders[binder].0);
            self.names.bind(id);
            self.met.push(binder);
            self.levels[binder] = self.depth;
            self.depth += 1;
        }
        node.parts.iter().for_each(|&part| grow(|| self.visit(part)));
        for _ in node.declared() {
            self.names.unbind();
            self.depth -= 1;
        }
    }
}

struct Writer<'o> {
    dialect: &'o Dialect,
    outline: &'o Outline,
    names: Vec<String>,
    text: String,
    limits: &'o Limits,
}

impl Writer<'_> {
    fn node(&mut self, position: usize) -> Result<(), Error> {
        let (outline, node) = (self.outline, &self.outline.nodes[position]);
        let binder = |offset: usize| node.number as usize + offset;
        self.fill(node.key, |writer, hole| {
            match *hole {
                Piece::Part(place) => return writer.node(node.parts[place]),
                Piece::BinderType(offset) => return writer.ty(&outline.binders[binder(offset)].1),
                Piece::Binder(offset) => writer.text.push_str(&writer.names[binder(offset)]),
                Piece::Number => writer.text.push_str(&node.number.to_string()),
                Piece::Text(_) => {}
            }
            Ok(())
        })
    }

    /// A type that is left open is written as `Nat`.
    fn ty(&mut self, ty: &Type) -> Result<(), Error> {
        let (key, a, b) = match ty.shape() {
            Shape::Nat | Shape::Var(_) => return self.fill(Key::Nat, |_, _| Ok(())),
            Shape::Lolli(a, b) => (Key::Arrow, a, b),
            Shape::Tensor(a, b) => (Key::Tensor, a, b),
        };
        self.fill(key, |writer, hole| writer.ty(if *hole == Piece::Part(0) { a } else { b }))
    }

    /// Writes the template for `key`, and leaves its holes to `fill_hole`.
    fn fill(
        &mut self,
        key: Key,
        fill_hole: impl Fn(&mut Self, &Piece) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Some(template) = self.dialect.templates.get(&key) else {
            let message = format!("the program has `{key}`, for which the dialect has no template");
            return Err(Error::new(ErrorKind::Calculus, message));
        };
        for piece in &template.0 {
            match piece {
                Piece::Text(text) => self.text.push_str(text),
                hole => grow(|| fill_hole(self, hole))?,
            }
        }
        // A template may repeat a hole, so the number of nodes does not bound the text.
        if self.text.len() as u64 <= self.limits.input {
            return Ok(());
        }
        let most = self.limits.input;
        let message =
            format!("the dialect's program is past the limit of {most} bytes (--max-input)");
        Err(Error::new(ErrorKind::TooLarge, message))
    }
}
