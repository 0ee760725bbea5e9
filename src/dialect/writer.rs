//! Filling in the templates.

use super::Dialect;
use super::outline::Outline;
use super::template::{Key, Piece};
use super::variables::Variables;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::base::stack::grow;
use crate::typing::types::{Shape, Type};

/// The whole program, with a line end after it.
pub fn write(dialect: &Dialect, terms: &[&Outline], limits: &Limits) -> Result<String, Error> {
    let mut writer = Writer { dialect, text: String::new(), limits };
    writer.fill(Key::Program, |writer, _| writer.batch(terms))?;
    if !writer.text.ends_with('\n') {
        writer.text.push('\n');
    }
    Ok(writer.text)
}

struct Writer<'o> {
    dialect: &'o Dialect,
    text: String,
    limits: &'o Limits,
}

impl Writer<'_> {
    fn batch(&mut self, terms: &[&Outline]) -> Result<(), Error> {
        for (number, &outline) in terms.iter().enumerate() {
            let (variables, root) = (Variables::of(outline, self.dialect), outline.nodes.len() - 1);
            if !self.dialect.has_batches() {
                return self.node(outline, &variables, root);
            } else if number > 0 && !self.text.ends_with(char::is_whitespace) {
                self.text.push('\n');
            }
            self.fill(Key::Each, |writer, hole| match hole {
                Piece::Number => writer.word(number),
                _ => writer.node(outline, &variables, root),
            })?;
        }
        Ok(())
    }

    fn node(&mut self, outline: &Outline, variables: &Variables, at: usize) -> Result<(), Error> {
        let node = &outline.nodes[at];
        if node.key == Key::Num && self.dialect.is_unary() {
            self.limits.check(Limit::Output, node.number)?;
            return self.unary(node.number);
        }
        let first = if node.key == Key::Var { node.number as usize } else { node.declared.start };
        self.fill(node.key, |writer, hole| match *hole {
            Piece::Part(place) => writer.node(outline, variables, node.parts[place]),
            Piece::Type(place) => writer.ty(&node.types[place]),
            Piece::Binder(offset) => writer.word(&variables.names[first + offset]),
            Piece::Index => writer.word(variables.indices[at]),
            Piece::Number => writer.word(node.number),
            Piece::Text(ref text) => writer.word(text),
        })
    }

    fn word(&mut self, word: impl ToString) -> Result<(), Error> {
        self.text.push_str(&word.to_string());
        Ok(())
    }

    fn unary(&mut self, number: u64) -> Result<(), Error> {
        let key = if number == 0 { Key::Zero } else { Key::Next };
        self.fill(key, |writer, _| writer.unary(number - 1))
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
