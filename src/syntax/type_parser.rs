//! The grammar of linear types.

use std::collections::HashMap;
use std::str::FromStr;

use super::cursor::Cursor;
use super::lexer::Lexeme;
use super::source::Source;
use crate::base::calculus::Calculus;
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::base::stack::grow;
use crate::term::Name;
use crate::typing::types::Type;

/// Parses a type as in `dup[Nat * Nat]`. Its only names are those of the `named` types of a claim.
pub fn written_type(cursor: &mut Cursor, named: &[(Name, Type)]) -> Result<Type, Error> {
    TypeParser { cursor, named, variables: None, is_pcf: false }.lolli()
}

/// Variables may have any lower-case name. They are renamed in order of first appearance, so
/// `==` on parsed types is equality up to renaming.
impl FromStr for Type {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(types([text], Calculus::Lrec)?.remove(0))
    }
}

/// Parses the types of one typing, which share their variables. PCF's may have `->` for `-o`.
pub fn types<'a>(
    texts: impl IntoIterator<Item = &'a str>,
    calculus: Calculus,
) -> Result<Vec<Type>, Error> {
    let mut variables = HashMap::new();
    let parse = |text| {
        let source = Source::new("<type>", text);
        let cursor = &mut Cursor::new(&source, Calculus::Lrec, &Limits::DEFAULT)?;
        let is_pcf = calculus == Calculus::Pcf;
        let parsed =
            TypeParser { cursor, named: &[], variables: Some(&mut variables), is_pcf }.lolli()?;
        match cursor.peek() {
            Lexeme::End => Ok(parsed),
            _ => Err(cursor.expected("`*`, `-o` or the end of the type")),
        }
    };
    texts.into_iter().map(parse).collect()
}

struct TypeParser<'c, 'a> {
    cursor: &'c mut Cursor<'a>,
    named: &'c [(Name, Type)],
    /// The numbers of the variables seen, where variables are allowed.
    variables: Option<&'c mut HashMap<String, u32>>,
    is_pcf: bool,
}

impl TypeParser<'_, '_> {
    fn lolli(&mut self) -> Result<Type, Error> {
        let domain = self.tensor()?;
        if self.cursor.is_at("->") && !self.is_pcf {
            return Err(self.cursor.expected("`-o`, the linear arrow"));
        }
        if self.cursor.eat("-o") || self.cursor.eat("->") {
            Ok(Type::lolli(domain, self.nested(Self::lolli)?))
        } else {
            Ok(domain)
        }
    }

    fn tensor(&mut self) -> Result<Type, Error> {
        let left = self.atom()?;
        if self.cursor.eat("*") {
            Ok(Type::tensor(left, self.nested(Self::tensor)?))
        } else {
            Ok(left)
        }
    }

    fn atom(&mut self) -> Result<Type, Error> {
        let start = self.cursor.span().start;
        if self.cursor.eat("Nat") {
            return Ok(Type::nat());
        }
        if let Some((_, ty)) = self.named.iter().find(|(name, _)| self.cursor.eat(name.as_str())) {
            return Ok(ty.clone());
        }
        if self.cursor.eat("(") {
            let inner = self.nested(Self::lolli)?;
            self.cursor.close(")", start)?;
            return Ok(inner);
        }
        match (self.cursor.peek(), &mut self.variables) {
            (Lexeme::Word(name), Some(variables)) if name.starts_with(char::is_lowercase) => {
                self.cursor.advance();
                let next = variables.len() as u32;
                Ok(Type::var(*variables.entry(name.to_owned()).or_insert(next)))
            }
            (found, _) => {
                let error = self.cursor.expected("a type built from `Nat`, `*` and `-o`");
                Err(match found {
                    Lexeme::Word(name) if name.chars().count() == 1 => error.with_help(format!(
                        "only a claim can name a type, after `forall ({name} : Type)`"
                    )),
                    _ => error,
                })
            }
        }
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Result<Type, Error>) -> Result<Type, Error> {
        self.cursor.enter()?;
        let parsed = grow(|| parse(self));
        self.cursor.leave();
        parsed
    }
}
