//! The part of a file that people read: definitions and statements, in the notation of `Phrases.v`.

use std::collections::HashMap;

use super::evidence::{LARGEST_TERM, type_of_sides};
use super::names::{Names, note};
use super::{Gap, calculus_name};
use crate::base::calculus::Calculus;
use crate::base::stack::grow;
use crate::render::indexed;
use crate::syntax::claim::{Claim, Domain, Statement};
use crate::syntax::parser::prelude_term;
use crate::syntax::prelude::{self, Prelude};
use crate::term::{Kind, Name, Term};
use crate::typing::types::{Shape, Type};

/// Coq's parser overflows its stack on a term that is nested much deeper.
const DEEPEST: u64 = 500;

pub struct Statements {
    calculus: Calculus,
    /// The prelude's, then the user's.
    definitions: Vec<Definition>,
    built_in: usize,
    /// The numbers of the definitions of each size, in order.
    by_size: HashMap<u64, Vec<usize>>,
    names: Names,
    text: String,
}

#[derive(Clone)]
struct Definition {
    name: String,
    term: Term,
    identifier: String,
    /// It is written when it is first used.
    is_written: bool,
}

/// What the names and the variables of a term are called.
#[derive(Default)]
struct Scope {
    /// How many of the definitions can be used.
    visible: usize,
    /// The names of types, then those of terms.
    quantified: Vec<Name>,
    types: usize,
    /// One for each quantified name, then one for each binder.
    identifiers: Vec<String>,
}

impl Scope {
    /// `tightness` is 0 where any type may stand bare, 1 where a product may, and 2 where none may.
    fn ty(&self, ty: &Type, tightness: u8) -> String {
        let (a, operator, b, level) = match ty.shape() {
            Shape::Nat => return "Nat".to_owned(),
            Shape::Var(number) => return self.identifiers[*number as usize].clone(),
            Shape::Lolli(a, b) => (a, "-o", b, 0),
            Shape::Tensor(a, b) => (a, "*", b, 1),
        };
        // Coq's `*` groups to the left, and ours to the right.
        let text =
            grow(|| format!("{} {operator} {}", self.ty(a, level + 1), self.ty(b, 2 * level)));
        if level < tightness { format!("({text})") } else { text }
    }
}

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Open,
    Operator,
    Application,
    Atom,
}

impl Statements {
    pub fn new(calculus: Calculus, own: &[(String, Term)], mut names: Names) -> Self {
        let is_linear = calculus != Calculus::Pcf;
        let built = |name: &str| Some((name.to_owned(), prelude_term(name, calculus)?));
        let built_in: Vec<_> = prelude::names().filter(|_| is_linear).filter_map(built).collect();
        // All are named now, so that no variable can hide one. The user's come before the prelude's.
        let mut define = |(name, term): &(String, Term)| Definition {
            name: name.clone(),
            term: term.clone(),
            identifier: names.global(name),
            is_written: false,
        };
        let own: Vec<_> = own.iter().map(&mut define).collect();
        let definitions: Vec<_> = built_in.iter().map(define).chain(own).collect();
        let mut by_size = HashMap::<_, Vec<_>>::new();
        for (number, Definition { term, .. }) in definitions.iter().enumerate() {
            // A numeral is its own best name.
            if term.as_numeral().is_none() && term.size() <= LARGEST_TERM {
                by_size.entry(term.size()).or_default().push(number);
            }
        }
        Self {
            calculus,
            definitions,
            built_in: built_in.len(),
            by_size,
            names,
            text: String::new(),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn add(&mut self, paragraph: &str) {
        self.text.extend(["\n", paragraph, "\n"]);
    }

    /// The proposition of `claim`. The definitions that it uses are added to the text.
    pub fn claim(&mut self, claim: &Claim) -> Result<String, Gap> {
        let calculus = calculus_name(self.calculus);
        let visible = self.built_in + claim.definitions.len();
        let (quantified, types) = (claim.types.clone(), claim.types.len());
        let (mut scope, mut text) =
            (Scope { visible, quantified, types, ..Scope::default() }, String::new());
        for name in &claim.types {
            text += &format!(" ({} : type)", self.bind(name, &mut scope));
        }
        for group in claim.variables.chunk_by(|a, b| a.domain == b.domain) {
            scope.quantified.extend(group.iter().map(|it| it.name.clone()));
            let names: Vec<_> = group.iter().map(|it| self.bind(&it.name, &mut scope)).collect();
            let domain = match &group[0].domain {
                Domain::Numerals => "nat".to_owned(),
                Domain::Terms(ty) => format!("program {calculus} {}", scope.ty(ty, 2)),
            };
            text += &format!(" ({} : {domain})", names.join(" "));
        }
        let mut statements = Vec::new();
        for statement in claim.statements() {
            let level = if statement.sides().len() == 1 { Level::Atom } else { Level::Operator };
            let mut side = |term| self.term(term, level, &mut scope, 0);
            statements.push(match statement {
                Statement::Equal([t, u]) => format!("{} = {}", side(t)?, side(u)?),
                Statement::Reduces([t, u]) => format!("{} ->* {}", side(t)?, side(u)?),
                Statement::Alike([t, u]) => {
                    let (t, u, ty) = (side(t)?, side(u)?, type_of_sides(statement, claim));
                    format!("{t} ~ {u} at {}", scope.ty(&ty, 0))
                }
                Statement::Halts(t) => format!("halts {}", side(t)?),
                Statement::Diverges(t) => format!("diverges {}", side(t)?),
            });
        }
        let body = format!("{{{{ {calculus} | {} }}}}", statements.join(" => "));
        Ok(if text.is_empty() { body } else { format!("forall{text}, {body}") })
    }

    fn bind(&self, name: &Name, scope: &mut Scope) -> String {
        let identifier = self.names.local(name.as_str(), &scope.identifiers);
        scope.identifiers.push(identifier.clone());
        identifier
    }

    /// The identifier of the latest visible definition of `term`, if it has one.
    fn defined(&mut self, term: &Term, visible: usize) -> Result<Option<String>, Gap> {
        let mut candidates = self.by_size.get(&term.size()).into_iter().flatten().rev();
        let is_it = |&&number: &&usize| number < visible && self.definitions[number].term == *term;
        let Some(&number) = candidates.find(is_it) else { return Ok(None) };
        let Definition { name, term, identifier, is_written } = self.definitions[number].clone();
        if !is_written {
            let scope = &mut Scope { visible: number, ..Scope::default() };
            let (note, body) = (note(&name, &identifier), self.term(&term, Level::Open, scope, 0)?);
            self.add(&format!("{note}Definition {identifier} := <{{ {body} }}>."));
            self.definitions[number].is_written = true;
        }
        Ok(Some(identifier))
    }

    fn term(
        &mut self,
        term: &Term,
        place: Level,
        scope: &mut Scope,
        depth: u64,
    ) -> Result<String, Gap> {
        let levels = match term.kind() {
            Kind::Succ(count, _) if term.as_numeral().is_none() => *count,
            _ => 1,
        };
        Gap::at_most(depth + levels, DEEPEST, "levels of nesting in its statement")?;
        let (level, text) = grow(|| self.construct(term, scope, depth + levels))?;
        Ok(if level < place { format!("({text})") } else { text })
    }

    fn construct(
        &mut self,
        term: &Term,
        scope: &mut Scope,
        depth: u64,
    ) -> Result<(Level, String), Gap> {
        use Level::{Application, Atom, Open, Operator};
        let types = scope.quantified[..scope.types].to_vec();
        let prelude = Prelude(self.calculus);
        if let Some(identifier) = self.defined(term, scope.visible)? {
            return Ok((Atom, identifier));
        } else if let Some((name, index)) = indexed::recognise(term, prelude, &types) {
            return Ok((Atom, format!("{name}[{}]", scope.ty(&index, 0))));
        }
        let erasure =
            indexed::erasure(term, prelude, &types).map(|(ty, of)| (scope.ty(&ty, 0), of));
        let mut operator = |word: &str, operands: &[&Term]| {
            let mut text = word.to_owned();
            for operand in operands {
                text += &format!(" {}", self.term(operand, Atom, scope, depth)?);
            }
            Ok((Operator, text))
        };
        if let Some((index, erased)) = erasure {
            return operator(&format!("erase[{index}]"), &[erased]);
        }
        Ok(match term.kind() {
            Kind::Rec(..) if let Some(operands) = Prelude::as_iteration(term) => {
                operator("iter", &operands)?
            }
            Kind::Rec(t, u, v, w) => operator("rec", &[t, u, v, w])?,
            Kind::Iter(t, u, v) => operator("iter", &[t, u, v])?,
            Kind::Min(t, u, f) => operator("min", &[t, u, f])?,
            Kind::Zero => (Atom, "0".to_owned()),
            Kind::Succ(..) if let Some(n) = term.as_numeral() => (Atom, n.to_string()),
            Kind::Succ(count, base) => {
                let (_, innermost) = operator("S", &[base])?;
                (Operator, (1..*count).fold(innermost, |text, _| format!("S ({text})")))
            }
            Kind::Var(index) => {
                (Atom, scope.identifiers[scope.identifiers.len() - 1 - *index as usize].clone())
            }
            Kind::Free(name) => {
                let position = scope.quantified.iter().position(|it| it == name);
                (Atom, scope.identifiers[position.expect("it is quantified")].clone())
            }
            Kind::App(t, u) => {
                let function = self.term(t, Application, scope, depth)?;
                (Application, format!("{function} {}", self.term(u, Atom, scope, depth)?))
            }
            Kind::Pair(t, u) => {
                let first = self.term(t, Open, scope, depth)?;
                (Atom, format!("<{first}, {}>", self.term(u, Open, scope, depth)?))
            }
            Kind::Lam(x, body) => {
                let (x, body) = (self.bind(x, scope), self.term(body, Open, scope, depth)?);
                scope.identifiers.pop();
                (Open, format!("\\{x}, {body}"))
            }
            Kind::Let(x, y, pair, body) => {
                let pair = self.term(pair, Open, scope, depth)?;
                let (x, y) = (self.bind(x, scope), self.bind(y, scope));
                let body = self.term(body, Open, scope, depth)?;
                scope.identifiers.truncate(scope.identifiers.len() - 2);
                (Open, format!("let <{x}, {y}> = {pair} in {body}"))
            }
        })
    }
}
