//! The module `Evidence` of a file: its terms, its claims and its lemmas.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::{Gap, calculus_name};
use crate::base::stack::grow;
use crate::claims::options::CheckOptions;
use crate::claims::prove::proof::Lemma;
use crate::claims::read::type_of;
use crate::divergence::{Certificate, is_hole};
use crate::syntax::claim::{Claim, Domain, Statement};
use crate::term::{Kind, Name, Term};
use crate::typing::types::{Shape, Type};

/// Coq's checker works on trees, with no sharing and with unary numerals.
pub const LARGEST_TERM: u64 = 200_000;
const LARGEST_NUMERAL: u64 = 100_000;

/// The steps of one run. Coq's `plenty` is larger, to allow for its moves that are no steps.
const MOST_STEPS: u64 = 250_000;

/// A longer expression is defined once, under a name. That keeps the file small and shallow.
const LONGEST_INLINE: usize = 160;

/// An expression of Coq, in brackets unless it is one word.
pub type Code = String;

pub struct Writer<'o> {
    pub options: &'o CheckOptions,
    text: String,
    shared: HashMap<Code, Code>,
    /// The code of terms with no names, by address. Holding a term keeps its address from reuse.
    nameless: HashMap<usize, (Term, Code)>,
    /// The number of each lemma that has been written, and likewise the lemma.
    pub lemmas: HashMap<*const Lemma, (usize, Rc<Lemma>)>,
    pub part: Part,
    count: usize,
}

/// The state of the lemma or the claim that is being written.
#[derive(Default)]
pub struct Part {
    names: HashMap<Name, usize>,
    /// As [`Writer::nameless`], for the other terms.
    terms: HashMap<usize, (Term, Code)>,
    /// The numbers of the lemmas that it uses.
    pub uses: BTreeSet<usize>,
}

impl<'o> Writer<'o> {
    pub fn new(options: &'o CheckOptions) -> Self {
        let (text, shared, nameless, lemmas, part, count) = Default::default();
        Self { options, text, shared, nameless, lemmas, part, count }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Applies a constructor of the type `ty`.
    pub fn node(&mut self, ty: &str, constructor: &str, arguments: &[Code]) -> Code {
        let code = format!("({constructor} {})", arguments.join(" "));
        if code.len() <= LONGEST_INLINE {
            return code;
        }
        let name = format!("e{}", self.shared.len());
        let define = |code: &Code| {
            self.text += &format!("Definition {name} : {ty} := {code}.\n");
            name
        };
        self.shared.entry(code).or_insert_with_key(define).clone()
    }

    /// Writes a lemma about some `types`, and gives its number. `proof` applies a theorem to all but
    /// its check.
    pub fn establish(&mut self, types: usize, statement: &str, proof: &str) -> usize {
        self.count += 1;
        self.text += &format!("Lemma lemma{}", self.count);
        self.text.extend((0..types).map(|number| format!(" A{number}")));
        self.text += &format!(" : {statement}.\nProof. checked_by ({proof}). Qed.\n");
        self.count
    }

    /// The proof that the lemmas which the present part uses are valid, each under its label.
    pub fn used_lemmas(&self) -> Code {
        let none = format!("(no_lemma {})", self.calculus());
        let add =
            |rest, &number| format!("(using_lemma {} lemma{number} {rest})", lemma_label(number));
        self.part.uses.iter().fold(none, add)
    }

    pub fn calculus(&self) -> &'static str {
        calculus_name(self.options.calculus)
    }

    /// Names are numbered as they are met, so a claim and its law agree on those that they quantify.
    pub fn name(&mut self, name: &Name) -> Code {
        let next = self.part.names.len();
        self.part.names.entry(name.clone()).or_insert(next).to_string()
    }

    pub fn term(&mut self, term: &Term) -> Result<Code, Gap> {
        if let Some((_, code)) = self.remembered(term).get(&term.address()) {
            return Ok(code.clone());
        }
        check_root(term)?;
        let mut arguments = match term.kind() {
            Kind::Zero => return Ok("PZero".to_owned()),
            Kind::Var(index) => vec![index.to_string()],
            Kind::Free(name) => vec![self.name(name)],
            Kind::Succ(count, _) => vec![count.to_string()],
            Kind::Lam(..) | Kind::App(..) | Kind::Pair(..) | Kind::Let(..) => Vec::new(),
            Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..) => Vec::new(),
        };
        for child in term.children() {
            arguments.push(grow(|| self.term(child))?);
        }
        let code = self.node("pattern", constructor(term), &arguments);
        self.remembered(term).insert(term.address(), (term.clone(), code.clone()));
        Ok(code)
    }

    fn remembered(&mut self, term: &Term) -> &mut HashMap<usize, (Term, Code)> {
        if term.has_free() { &mut self.part.terms } else { &mut self.nameless }
    }

    pub fn terms(&mut self, terms: &[Term]) -> Result<Code, Gap> {
        Ok(list(terms.iter().map(|term| self.term(term)).collect::<Result<_, _>>()?))
    }

    /// The pattern of a loop, with the names 0, 1 and so on for its holes.
    pub fn looping(&mut self, certificate: &Certificate) -> Result<Code, Gap> {
        fn numbered(term: &Term, holes: &mut u64) -> Term {
            if is_hole(term) {
                *holes += 1;
                return Term::free(holes.to_string().as_str().into());
            }
            grow(|| term.map_children(|child, _| numbered(child, holes)))
        }
        check_steps(certificate.lead_in.max(certificate.period))?;
        check_root(&certificate.redex)?;
        let around = std::mem::take(&mut self.part);
        let code = self.term(&numbered(&certificate.redex, &mut 0));
        self.part = around;
        code
    }

    /// A formula with one side or two.
    pub fn formula(&mut self, verb: &str, sides: &[Term]) -> Result<Code, Gap> {
        let first = self.term(&sides[0])?;
        let second = self.term(sides.get(1).unwrap_or(&Term::zero()))?;
        Ok(self.node("formula", "Formula", &[verb.to_owned(), first, second]))
    }

    /// Begins a new part, with `claim`. Its variables after the first `own` are those of opaque types.
    pub fn claim(&mut self, claim: &Claim, own: usize) -> Result<Code, Gap> {
        self.part = Part::default();
        let names: Vec<Code> = claim.variables.iter().map(|it| self.name(&it.name)).collect();
        let conclusion = self.statement(&claim.conclusion, claim)?;
        let mut code = self.node("claim", "Concludes", &[conclusion]);
        for premise in claim.premises.iter().rev() {
            let premise = self.statement(premise, claim)?;
            code = self.node("claim", "Supposes", &[premise, code]);
        }
        // These are not shared, since a type may mention a variable of the lemma.
        for (position, quantified) in claim.variables.iter().enumerate().rev() {
            let name = &names[position];
            code = match &quantified.domain {
                Domain::Numerals => format!("(ForNumerals {name} {code})"),
                Domain::Terms(ty) if position < own => {
                    format!("(ForPrograms {name} {} {code})", type_code(ty))
                }
                Domain::Terms(ty) if matches!(ty.shape(), Shape::Var(_)) => {
                    format!("(Making {name} {} {code})", type_code(ty))
                }
                // This is `erase[A]`. The claim does not mention it, so any term will do.
                Domain::Terms(_) => format!("(Making {name} Nat {code})"),
            };
        }
        Ok(code)
    }

    fn statement(&mut self, statement: &Statement, claim: &Claim) -> Result<Code, Gap> {
        let verb = match statement {
            Statement::Equal(_) => "Equal",
            Statement::Reduces(_) => "Reduces",
            Statement::Alike(_) => &alike(&type_of_sides(statement, claim)),
            Statement::Halts(_) => "Halts",
            Statement::Diverges(_) => "Diverges",
        };
        self.formula(verb, statement.sides())
    }
}

fn constructor(term: &Term) -> &'static str {
    match term.kind() {
        Kind::Var(_) => "PVar",
        Kind::Free(_) => "Name",
        Kind::Lam(..) => "PLam",
        Kind::App(..) => "PApp",
        Kind::Pair(..) => "PPair",
        Kind::Let(..) => "PLet",
        Kind::Zero => "PZero",
        Kind::Succ(..) => "PSuccs",
        Kind::Rec(..) => "PRec",
        Kind::Iter(..) => "PIter",
        Kind::Min(..) => "PMin",
    }
}

/// Refuses a term that has too many nodes, or too many successors at its root.
pub fn check_root(term: &Term) -> Result<(), Gap> {
    if let Kind::Succ(count, _) = term.kind() {
        Gap::at_most(*count, LARGEST_NUMERAL, "successors in one number")?;
    }
    Gap::at_most(term.size(), LARGEST_TERM, "nodes in one term")
}

pub fn check_steps(steps: u64) -> Result<(), Gap> {
    Gap::at_most(steps, MOST_STEPS, "steps by name")
}

/// Lemmas have the even labels, and hypotheses the odd ones. The checker keeps 0 for itself.
pub fn lemma_label(number: usize) -> Code {
    format!("{}%N", 2 * number)
}

pub fn hypothesis_label(label: u32) -> Code {
    format!("{}%N", 2 * u64::from(label) + 1)
}

pub fn list(items: Vec<Code>) -> Code {
    format!("[{}]", items.join("; "))
}

pub fn type_of_sides(statement: &Statement, claim: &Claim) -> Type {
    type_of(statement.sides(), &claim.variables).expect("the claim was read")
}

pub fn alike(ty: &Type) -> Code {
    format!("(Alike {})", type_code(ty))
}

pub fn type_code(ty: &Type) -> Code {
    grow(|| match ty.shape() {
        Shape::Nat => "Nat".to_owned(),
        Shape::Var(number) => format!("A{number}"),
        Shape::Lolli(a, b) => format!("(Lolli {} {})", type_code(a), type_code(b)),
        Shape::Tensor(a, b) => format!("(Tensor {} {})", type_code(a), type_code(b)),
    })
}
