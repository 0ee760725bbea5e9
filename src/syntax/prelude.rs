//! The paper's named terms (`spec/prelude.md`).

use crate::base::calculus::Calculus;
use crate::base::stack::grow;
use crate::term::{Kind, Name, Term};
use crate::typing::types::{Shape, Type};

/// In L-rec `iter t u v` abbreviates `rec <t, 0> u v I`, so one text gives the paper's terms in
/// all three calculi.
pub const DEFINITIONS: [(&str, &str); 9] = [
    ("I", r"\x. x"),
    ("fst", r"\x. let <a, b> = x in iter b a I"),
    ("snd", r"\x. let <a, b> = x in iter a b I"),
    ("copy", r"\x. iter x <0, 0> (\x. let <a, b> = x in <S a, S b>)"),
    ("add", r"\m n. iter m n (\x. S x)"),
    ("mult", r"\m n. iter m 0 (add n)"),
    ("pred", r"\n. fst (iter n <0, 0> (\x. let <t, u> = copy (snd x) in <t, S u>))"),
    ("iszero", r"\n. fst (iter n <0, 1> (\x. copy (snd x)))"),
    (
        "fact",
        r"\n. snd (iter n <1, 1> (\x. let <t, u> = x in
                                      let <t1, t2> = dup[Nat] t in <S t1, mult u t2>))",
    ),
];

/// The names that take a type in brackets.
pub const INDEXED: [&str; 4] = ["erase", "make", "dup", "fix"];

pub fn names() -> impl Iterator<Item = &'static str> {
    DEFINITIONS.iter().map(|definition| definition.0).chain(INDEXED)
}

/// The prelude of one linear calculus. Types given to its methods have no variables.
#[derive(Clone, Copy)]
pub struct Prelude(pub Calculus);

impl Prelude {
    pub fn identity() -> Term {
        thread_local! {
            static IDENTITY: Term = Term::lam("x".into(), Term::var(0));
        }
        IDENTITY.with(Term::clone)
    }

    /// The iterator, which in L-rec is an abbreviation.
    pub fn iter(self, t: Term, u: Term, v: Term) -> Term {
        match self.0 {
            Calculus::L | Calculus::Lmu => Term::iter(t, u, v),
            Calculus::Lrec | Calculus::Pcf => {
                Term::rec(Term::pair(t, Term::zero()), u, v, Self::identity())
            }
        }
    }

    /// The `t`, `u` and `v` of `rec <t, 0> u v I`, which `iter t u v` abbreviates in L-rec.
    pub fn as_iteration(term: &Term) -> Option<[&Term; 3]> {
        let Kind::Rec(counter, u, v, w) = term.kind() else { return None };
        let Kind::Pair(t, second) = counter.kind() else { return None };
        (second.as_numeral() == Some(0) && *w == Self::identity()).then_some([t, u, v])
    }

    pub fn erase(self, of: &Type, t: Term) -> Term {
        self.with_opaque(&[]).erase(of, t)
    }

    pub fn make(self, of: &Type) -> Term {
        self.with_opaque(&[]).make(of)
    }

    pub fn dup(self, of: &Type) -> Term {
        self.with_opaque(&[]).dup(of)
    }

    pub fn fix(of: &Type) -> Term {
        Self(Calculus::Lrec).with_opaque(&[]).fix(of)
    }

    /// The indexed terms, where the type variable `k` is a type that is known only as `opaque[k]`.
    pub fn with_opaque(self, opaque: &[Name]) -> Indexed<'_> {
        Indexed { prelude: self, opaque }
    }
}

/// The terms that are indexed by a type. At an opaque type `A`, `make[A]` is a free variable of that
/// name, and `erase[A] t` applies another to `t`. Any other type variable counts as `Nat`.
#[derive(Clone, Copy)]
pub struct Indexed<'a> {
    prelude: Prelude,
    opaque: &'a [Name],
}

impl Indexed<'_> {
    /// The free variable that stands for `word[of]`, if `of` is opaque.
    pub fn name(self, word: &str, of: &Type) -> Option<Name> {
        let Shape::Var(number) = of.shape() else { return None };
        Some(format!("{word}[{}]", self.opaque.get(*number as usize)?).as_str().into())
    }

    /// The paper's E(t, A): consumes `t` and leaves the identity.
    pub fn erase(self, of: &Type, t: Term) -> Term {
        grow(|| match of.shape() {
            _ if let Some(name) = self.name("erase", of) => Term::app(Term::free(name), t),
            Shape::Nat | Shape::Var(_) => {
                self.prelude.iter(t, Prelude::identity(), Prelude::identity())
            }
            Shape::Tensor(a, b) => {
                let both = Term::app(self.erase(a, Term::var(1)), self.erase(b, Term::var(0)));
                Term::let_pair("x".into(), "y".into(), t, both)
            }
            Shape::Lolli(a, b) => self.erase(b, Term::app(t, self.make(a))),
        })
    }

    /// The paper's M(A): a closed term of the given type.
    pub fn make(self, of: &Type) -> Term {
        grow(|| match of.shape() {
            _ if let Some(name) = self.name("make", of) => Term::free(name),
            Shape::Nat | Shape::Var(_) => Term::zero(),
            Shape::Tensor(a, b) => Term::pair(self.make(a), self.make(b)),
            Shape::Lolli(a, b) => {
                Term::lam("x".into(), Term::app(self.erase(a, Term::var(0)), self.make(b)))
            }
        })
    }

    /// The paper's D^A: `\x. iter 2 <make, make> (\y. let <z, w> = y in erase z <w, x>)`.
    pub fn dup(self, of: &Type) -> Term {
        let (x, z, w) = (Term::var(3), Term::var(1), Term::var(0));
        let body = Term::app(self.erase(of, z), Term::pair(w, x));
        let shift_in =
            Term::lam("y".into(), Term::let_pair("z".into(), "w".into(), Term::var(0), body));
        let blank = self.make(of);
        let blanks = Term::pair(blank.clone(), blank);
        Term::lam("x".into(), self.prelude.iter(Term::numeral(2), blanks, shift_in))
    }

    /// The paper's Y_A, in L-rec: `\f. rec <1, 0> make f (\x. let <y, z> = x in <S y, z>)`.
    pub fn fix(self, of: &Type) -> Term {
        let raised = Term::pair(Term::succ(Term::var(1)), Term::var(0));
        let raise =
            Term::lam("x".into(), Term::let_pair("y".into(), "z".into(), Term::var(0), raised));
        let counter = Term::pair(Term::numeral(1), Term::zero());
        Term::lam("f".into(), Term::rec(counter, self.make(of), Term::var(0), raise))
    }
}
