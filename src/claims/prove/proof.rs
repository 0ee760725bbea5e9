//! The format of proofs (`spec/proofs.md`). The search writes it; the checker, `--explain` and the
//! writer of Coq certificates read it.
//!
//! A *name* is a free variable of a term. It stands for a closed term, so it blocks no rule, and a
//! step that can be taken with names can be taken in every instance. A term in a proof has no loose
//! index, except for the redex of an expansion under a binder. It need not be linear or typed.
//!
//! Each part of a proof is read in a *context*, which has
//! - the *fixed* names, each with its range;
//! - the *hypotheses*: laws about those names, each under a label. The latest of a label counts;
//! - the `totals` of the lemma that is being proved.
//!
//! A part is sound if it holds for all values of the fixed names that make the hypotheses true.
//!
//! # Evident numbers
//!
//! A law of the form `forall (x1 ... xk : Num). Number(h x1 ... xk)`, with no premise and no `xi`
//! in `h`, *declares* `h` total at `k`, which may be 0. A term `t` is *total at `k`* if
//! - a hypothesis or one of the `totals` declares so; or
//! - `t` is `f a`, where `f` is total at `k + 1` and `a` at 0; or
//! - `k` is 0, and `t` is `0`, a fixed name that ranges over numerals, or `S u` with `u` total at 0.
//!
//! A term that is total at 0 is an *evident number*. Each of its instances reduces to a numeral.

use std::rc::Rc;

use crate::divergence::Certificate;
use crate::equality::proof::Proof as Chain;
use crate::term::{Name, Term};
use crate::typing::types::Type;

/// A law with its proof, which starts in a context with no name and no hypothesis. The proof of a
/// claim is a lemma whose law is [`Law::of`] the claim.
///
/// Lemmas hold those that they use, so there is no cycle. One that is used twice is the same `Rc`.
#[derive(Debug)]
pub struct Lemma {
    /// The name of the claim, if the user stated it.
    pub name: Option<String>,
    pub law: Law,
    /// Lemmas that declare a function total.
    pub totals: Vec<Rc<Lemma>>,
    pub argument: Argument,
}

/// For all values of the variables, the premises imply the conclusion. The variables differ from
/// each other and from the names that are fixed where the law is stated, and its terms have no
/// other names than those. No premise is a [`Formula::Reduces`].
#[derive(Clone, Debug, PartialEq)]
pub struct Law {
    pub variables: Vec<Variable>,
    pub premises: Vec<Formula>,
    pub conclusion: Formula,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: Name,
    pub range: Range,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    Numerals,
    /// Every closed term. No rule uses the type of a name, so this is more than a claim asks.
    Terms,
}

/// All but `Reduces` stay true when a subterm is replaced by an equal one.
#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    /// The two have a common reduct.
    Equal([Term; 2]),
    Reduces([Term; 2]),
    /// `~` at this type. A type variable in it is opaque: it is neither `Nat`, a pair nor a function.
    Alike(Type, [Term; 2]),
    Halts(Term),
    Diverges(Term),
    /// The term reduces to a numeral.
    Number(Term),
}

pub type Label = u32;

/// The proof of a law.
#[derive(Clone, Debug)]
pub enum Argument {
    /// Fixes the variables, makes each premise a hypothesis under its label, and derives the conclusion.
    Direct(Vec<Label>, Derivation),
    /// Induction on a variable `n` of the law `L` that ranges over numerals, in strides of `k >= 1`.
    /// There are `k` hypotheses and `k + 1` cases. Write `L(t)` for the law with `t` in place of `n`;
    /// it keeps its premises and its other variables.
    ///
    /// Case `i < k` proves `L(i)`. The last fixes `n`, has `L(S^i n)` as hypothesis `i` for each
    /// `i < k`, and proves `L(S^k n)`.
    Induction { variable: Name, hypotheses: Vec<Label>, cases: Vec<Argument> },
}

/// The proof of a formula, the *goal*, whose names are all fixed.
#[derive(Clone, Debug)]
pub enum Derivation {
    /// The goal is `Equal`, `Reduces` or `Alike` with identical sides; or `Number` of an evident
    /// number; or `Halts` of `0`, a successor, a lambda, a pair or an evident number.
    Evident,
    /// The goal is identical to what the citation gives.
    Cite(Citation),
    /// Takes one walk in each term of the goal, and derives the goal about the terms where they end.
    /// For `Reduces`, the first walk has no `Expand` and no `Replace`, and the second is empty.
    Rewrite(Vec<Walk>, Box<Derivation>),
    /// Proves a law here, and then derives the goal with it as a hypothesis.
    Have { label: Label, law: Law, argument: Box<Argument>, rest: Box<Derivation> },
    /// `number` is an evident number. The first case derives the goal with the hypothesis
    /// `number = 0`. The second fixes the new name `predecessor`, which ranges over numerals, and
    /// derives the goal with the hypothesis `number = S predecessor`.
    Cases { number: Term, predecessor: Name, label: Label, cases: Box<[Derivation; 2]> },
    /// Any goal, from a derivation of `0 = S t` for this `t`. No reduct of `S t` is `0`.
    Absurd(Term, Box<Derivation>),
    /// The goal `a = b`, from a derivation that these two terms are equal. They are `S a` and `S b`,
    /// or two pairs whose first components are `a` and `b`, or two pairs whose second ones are.
    Inject([Term; 2], Box<Derivation>),
    /// The goal `Reduces(t, u)` or `Alike(_, t, u)`, from a derivation of `t = u`.
    ///
    /// For `Reduces`, every instance of `u` must be normal, and then confluence does the rest. So `u`
    /// is a normal form with no name, a name that ranges over numerals, or an `S` or a pair of such.
    Equality(Box<Derivation>),
    /// The goal `Alike(A -o B, t, u)`. Fixes this new name `x`, which ranges over terms, and derives
    /// `Alike(B, t x, u x)`.
    Apply(Name, Box<Derivation>),
    /// The goal `Alike(A * B, <a, b>, <c, d>)`, from `Alike(A, a, c)` and `Alike(B, b, d)`.
    Components(Box<[Derivation; 2]>),
    /// The goal `Number(t)`, where all the names of `t` range over numerals, `t` is linear and has the
    /// type `Nat` when they are numerals, and it has no `min` and only `I` as the last operand of a
    /// `rec`. It is then a term of System T.
    Iterates,
    /// The goal `Diverges(t)`, by a loop of `t` with a hole for each name, by name and to `whnf`.
    Loop(Certificate),
    /// The goal `Diverges(t)`, where `t` is an application, `let`, `rec`, `iter` or `min`, from a
    /// derivation that the operand which it needs first diverges. That is its first child; but for
    /// `rec <c, _> u v w` it is `c`.
    Needs(Box<Derivation>),
    /// The goal `t = u` with no names, by a proof of `equal`. The search uses this only where that
    /// proof shares so many steps that it is too long to write as two walks.
    Chain(Chain),
}

/// An instance of a law. It gives the law's conclusion, with `values` for its variables, all at once.
///
/// A value has only fixed names and no loose index. If its variable ranges over numerals, it is an
/// evident number. The law then holds of the numeral that the value equals, and so of the value.
/// That argument fails for `Reduces(t, u)`, so such a conclusion is given as `t = u`. So is
/// `Alike(Nat, t, u)`, if `t` or `u` is an evident number.
#[derive(Clone, Debug)]
pub struct Citation {
    pub fact: Fact,
    /// One for each variable, in order.
    pub values: Vec<Term>,
    /// One derivation for each premise of the instance, in order.
    pub premises: Vec<Derivation>,
}

#[derive(Clone, Debug)]
pub enum Fact {
    Lemma(Rc<Lemma>),
    Hypothesis(Label),
}

/// Steps from a term to an equal one. A walk has a position, which starts and ends at the root.
pub type Walk = Vec<Step>;

#[derive(Clone, Debug)]
pub enum Step {
    /// Enters the child of this number, counted from 0 in the order of writing. Not for a successor.
    Down(u8),
    /// Passes this many successors.
    Peel(u64),
    /// Undoes the latest `Down` or `Peel` that is still in force.
    Up,
    /// Takes exactly this many head steps of the term that is here. A *head step* contracts the term
    /// if it is a redex, and is otherwise a head step of the operand that [`Derivation::Needs`] names.
    Reduce(u64),
    /// Puts this term here. Exactly this many of its head steps lead to what was here.
    Expand(Term, u64),
    /// The citation gives `l = r`. Here is `l`, which becomes `r`; or, `backwards`, the other way.
    Replace { citation: Box<Citation>, backwards: bool },
}
