//! The grammar of claims (`spec/claims.md`), around the terms of a linear calculus or of PCF.

use std::collections::HashSet;
use std::rc::Rc;

use super::claim::{Claim, Domain, Quantified, Statement, Visible};
use super::cursor::Cursor;
use super::lexer::Lexeme;
use super::source::Span;
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::term::Name;
use crate::typing::types::Type;

const WORDS: [&str; 5] = ["claim", "forall", "halts", "diverges", "Num"];

/// A claim is typed at a different type for each of these, so they must be few.
const MOST_TYPES: usize = 26;

const FORM: &str = "the form is `forall (m n : Num) (f : Nat -o Nat). ...`";

/// What a language's own parser does for the grammar of claims.
pub trait Terms<'a> {
    type Term: Clone;

    fn cursor(&mut self) -> &mut Cursor<'a>;
    fn name(&mut self, what: &str) -> Result<&'a str, Error>;
    /// The error for a next lexeme that is not `what`, with any advice.
    fn unexpected(&self, what: &str) -> Error;
    /// Takes a definition, if one comes next.
    fn definition(&mut self) -> Result<Option<(&'a str, Self::Term)>, Error>;
    /// Takes a type, which may use the names `types`.
    fn ty(&mut self, types: &[Name]) -> Result<Type, Error>;
    /// Brings a claim's names into scope, until [`Self::leave`].
    fn enter(&mut self, types: &[Name], variables: &[Quantified]);
    fn leave(&mut self);
    fn side(&mut self) -> Result<Self::Term, Error>;
}

/// Parses a whole file of definitions and claims, which come after the `earlier` definitions.
pub fn claims<'a, P: Terms<'a>>(
    terms: &mut P,
    earlier: Vec<(String, P::Term)>,
) -> Result<Vec<Claim<P::Term>>, Error> {
    let (mut claims, mut definitions, mut names) = (Vec::new(), earlier, HashSet::new());
    let mut parser = ClaimParser { terms, types: Vec::new(), variables: Vec::new() };
    while claims.is_empty() || parser.cursor().peek() != Lexeme::End {
        let mut after_keyword = parser.cursor().clone();
        if after_keyword.eat("def") {
            refuse_word(&after_keyword)?;
        }
        if let Some((name, body)) = parser.terms.definition()? {
            definitions.push((name.to_owned(), body));
        } else {
            let name = parser.claim_name(claims.len() + 1, &mut names)?;
            let definitions = Visible { count: definitions.len(), ..Visible::default() };
            claims.push(parser.claim(name, definitions)?);
        }
    }
    let all: Rc<[_]> = definitions.into();
    claims.iter_mut().for_each(|claim| claim.definitions.all = all.clone());
    Ok(claims)
}

/// Advice on a `name` that is unbound in a claim's statement. `other` is what a program would get.
pub fn on_unbound(name: &str, other: Option<String>) -> String {
    match name {
        "claim" => "the claim before this one needs a `;` at its end".to_owned(),
        "forall" => "every `forall` stands at the start of its claim".to_owned(),
        // Advice on a single letter would be a guess, and most names of claims are one.
        _ if let Some(other) = other.filter(|_| name.chars().count() > 1) => other,
        _ => "a claim's names are declared first, as in `forall (n : Num). ...`".to_owned(),
    }
}

struct ClaimParser<'p, P> {
    terms: &'p mut P,
    /// What the present claim has quantified so far.
    types: Vec<Name>,
    variables: Vec<Quantified>,
}

impl<'a, P: Terms<'a>> ClaimParser<'_, P> {
    fn cursor(&mut self) -> &mut Cursor<'a> {
        self.terms.cursor()
    }

    /// `claim NAME:`. Without it, the claim is called by its `number`.
    fn claim_name(&mut self, number: usize, taken: &mut HashSet<&'a str>) -> Result<String, Error> {
        if self.cursor().peek() == Lexeme::End {
            let sum = if self.cursor().calculus == Calculus::Pcf { "n + 0" } else { "add n 0" };
            let example = format!("for example, `claim unit: forall (n : Num). {sum} = n;`");
            return Err(self.cursor().expected("a claim").with_help(example));
        } else if !self.cursor().eat("claim") {
            return Ok(number.to_string());
        }
        let span = self.cursor().span();
        let name = self.terms.name("the claim's name")?;
        if !taken.insert(name) {
            let message = format!("there is already a claim called `{name:.40}`");
            return Err(self.cursor().error(ErrorKind::Scope, &span, message));
        }
        self.cursor().expect(":")?;
        Ok(name.to_owned())
    }

    fn claim(
        &mut self,
        name: String,
        definitions: Visible<P::Term>,
    ) -> Result<Claim<P::Term>, Error> {
        let mut declared = HashSet::new();
        while self.cursor().eat("forall") || self.eat_sign('∀') {
            self.quantifier(&mut declared)?;
        }
        let (types, variables) =
            (std::mem::take(&mut self.types), std::mem::take(&mut self.variables));
        self.terms.enter(&types, &variables);
        let (mut premises, mut conclusion) = (Vec::new(), self.statement()?);
        while self.cursor().eat("=>") || self.eat_sign('⟹') {
            premises.push(std::mem::replace(&mut conclusion, self.statement()?));
        }
        self.terms.leave();
        if !self.cursor().eat(";") && self.cursor().peek() != Lexeme::End {
            return Err(self.terms.unexpected("`;` to end the claim, or `=>`"));
        }
        while self.cursor().eat(";") {}
        Ok(Claim { name, types, variables, premises, conclusion, definitions })
    }

    /// What follows `forall`. As in Coq and Lean, it may end in a comma, and a single group of names
    /// needs no brackets.
    fn quantifier(&mut self, declared: &mut HashSet<&'a str>) -> Result<(), Error> {
        if self.has_group_after(&[]) {
            self.group(declared)?;
        } else if !self.cursor().is_at("(") {
            return Err(self.cursor().expected("`(`, names and their type").with_help(FORM));
        }
        while self.cursor().is_at("(") || self.has_group_after(&[",", "("]) {
            self.cursor().eat(",");
            let opener = self.cursor().span().start;
            self.cursor().advance();
            self.group(declared)?;
            while self.cursor().eat(",") {
                self.group(declared)?;
            }
            self.cursor().close(")", opener)?;
        }
        match self.cursor().eat(".") || self.cursor().eat(",") {
            true => Ok(()),
            false => Err(self.cursor().expected("`.`, or `(` and more names").with_help(FORM)),
        }
    }

    /// Whether these `symbols` come next, then names, and then a colon.
    fn has_group_after(&mut self, symbols: &[&'static str]) -> bool {
        let mut ahead = self.cursor().ahead().map(|(lexeme, _)| lexeme);
        symbols.iter().all(|symbol| ahead.next() == Some(Lexeme::Symbol(symbol)))
            && ahead.find(|it| !matches!(it, Lexeme::Word(_) | Lexeme::Symbol(",")))
                == Some(Lexeme::Symbol(":"))
    }

    /// `x y : domain`, where commas may part the names.
    fn group(&mut self, declared: &mut HashSet<&'a str>) -> Result<(), Error> {
        let mut names = Vec::new();
        while names.is_empty() || !self.cursor().eat(":") {
            let is_due = names.is_empty() || self.cursor().eat(",");
            let span = self.cursor().span();
            refuse_word(self.cursor())?;
            let name = self.terms.name(if is_due { "a name" } else { "`:` and a type" })?;
            if !declared.insert(name) {
                let message = format!("`{name:.40}` is quantified twice");
                return Err(self.cursor().error(ErrorKind::Scope, &span, message));
            }
            names.push((name, span));
        }
        if self.cursor().is_at("Type") {
            return self.type_names(names);
        }
        let domain = self.domain()?;
        let quantified =
            |(name, _): (&str, _)| Quantified { name: name.into(), domain: domain.clone() };
        self.variables.extend(names.into_iter().map(quantified));
        Ok(())
    }

    fn type_names(&mut self, names: Vec<(&str, Span)>) -> Result<(), Error> {
        let cursor = self.terms.cursor();
        if cursor.calculus == Calculus::Pcf {
            let message = "a claim about PCF cannot range over types";
            let error = cursor.error(ErrorKind::Calculus, &cursor.span(), message);
            return Err(error.with_help("state it at `Nat`, and at a function type"));
        }
        for (name, span) in names {
            if matches!(name, "Nat" | "Type") {
                let message = format!("`{name}` cannot name a type that is quantified");
                return Err(cursor.error(ErrorKind::Syntax, &span, message));
            } else if self.types.len() == MOST_TYPES {
                let message = format!("a claim may range over at most {MOST_TYPES} types");
                return Err(cursor.error(ErrorKind::TooLarge, &span, message));
            }
            self.types.push(name.into());
        }
        cursor.advance();
        Ok(())
    }

    fn domain(&mut self) -> Result<Domain, Error> {
        let help = "`Num` stands alone, for the numerals; inside a type, write `Nat`";
        if self.cursor().eat("Num") {
            return match self.cursor().peek() {
                Lexeme::Symbol("-o" | "->" | "*") => {
                    Err(self.cursor().expected("`)`").with_help(help))
                }
                _ => Ok(Domain::Numerals),
            };
        }
        let ty = self.terms.ty(&self.types);
        ty.map(Domain::Terms)
            .map_err(|error| if self.cursor().is_at("Num") { error.with_help(help) } else { error })
    }

    fn statement(&mut self) -> Result<Statement<P::Term>, Error> {
        if self.cursor().eat("halts") {
            return self.terms.side().map(Statement::Halts);
        } else if self.cursor().eat("diverges") {
            return self.terms.side().map(Statement::Diverges);
        }
        let left = self.terms.side()?;
        let is_pcf = self.cursor().calculus == Calculus::Pcf;
        let relation = match self.cursor().peek() {
            Lexeme::Symbol("=") => Statement::Equal,
            Lexeme::Stray('~' | '∼' | '≈') => Statement::Alike,
            Lexeme::Symbol("->") | Lexeme::Stray('↠') if !is_pcf => Statement::Reduces,
            Lexeme::Symbol("->" | "<" | "<=" | ">" | ">=") if is_pcf => {
                let help =
                    "a claim about PCF has no `->*` and no `<=`; for `m <= n`, write `m - n = 0`";
                return Err(self.cursor().expected("`=` or `~`").with_help(help));
            }
            _ if is_pcf => return Err(self.terms.unexpected("`=` or `~`")),
            _ => return Err(self.terms.unexpected("`=`, `->*` or `~`")),
        };
        let cursor = self.cursor();
        if !cursor.eat("->") {
            cursor.advance();
            if cursor.is_at("=") {
                return Err(cursor.expected("a term").with_help("equality is written `=`"));
            }
        } else if !cursor.eat("*") {
            return Err(cursor.expected("`*`, since reduction is written `->*`"));
        }
        Ok(relation([left, self.terms.side()?]))
    }

    /// Takes `sign` if it comes next. It has a meaning only in claims, so the lexer does not know it.
    fn eat_sign(&mut self, sign: char) -> bool {
        let found = self.cursor().peek() == Lexeme::Stray(sign);
        if found {
            self.cursor().advance();
        }
        found
    }
}

fn refuse_word(cursor: &Cursor) -> Result<(), Error> {
    match WORDS.iter().find(|word| cursor.is_at(word)) {
        Some(word) => {
            Err(cursor.expected("a name").with_help(format!("here `{word}` is a keyword")))
        }
        None => Ok(()),
    }
}
