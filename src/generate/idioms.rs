//! Fixed terms that chance would rarely put together.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::base::calculus::Calculus;
use crate::syntax::parser::builtin;
use crate::term::{Name, Term};
use crate::typing::types::Type;

pub struct Idioms {
    /// Few, so that binders often shadow each other.
    pub names: [Name; 4],
    pub nat: Type,
    /// `Nat * Nat`.
    pub counter: Type,
    pub successor: Term,
    /// Closed functions that keep to closed construction, with their domains and ranges.
    pub functions: Vec<(Term, Type, Type)>,
    /// Functions for `w` that let a recursor end. With most, the second component matters.
    pub updates: Vec<Term>,
    /// A `w` that undoes the countdown.
    pub restore: Term,
    /// Functions for `min` that have a zero after 0.
    pub searches: Vec<Term>,
    /// Gives 0 without evaluating its argument.
    pub always_zero: Term,
}

impl Idioms {
    /// The idioms of `calculus`, parsed once for each thread.
    pub fn of(calculus: Calculus) -> Rc<Self> {
        thread_local! {
            static PARSED: [OnceCell<Rc<Idioms>>; Calculus::ALL.len()] = Default::default();
        }
        PARSED.with(|all| {
            all[calculus as usize].get_or_init(|| Rc::new(Self::parse(calculus))).clone()
        })
    }

    fn parse(calculus: Calculus) -> Self {
        let term = |text: &str| builtin(text, calculus);
        let nat = Type::nat();
        let counter = Type::tensor(nat.clone(), nat.clone());
        let swap = r"(\x. let <x, y> = x in <y, x>)";
        let function =
            |text, domain: &Type, range: &Type| (term(text), domain.clone(), range.clone());
        Self {
            names: ["x", "y", "z", "x"].map(Name::from),
            successor: term(r"\x. S x"),
            functions: vec![
                function("fst", &counter, &nat),
                function("snd", &counter, &nat),
                function("copy", &nat, &counter),
                function(swap, &counter, &counter),
                function("add", &nat, &Type::lolli(nat.clone(), nat.clone())),
                function(r"\x. iter x 0 I", &nat, &nat),
            ],
            updates: vec![
                term(swap),
                term(swap),
                term(r"\x. let <x, y> = x in <x, S y>"),
                term(r"\x. let <x, y> = x in <iter y x (\x. S x), 0>"),
                term(r"\x. let <x, y> = x in <iter x y I, 0>"),
            ],
            restore: term(r"\x. let <y, z> = x in <S y, z>"),
            searches: vec![
                term(r"\x. iter x 0 I"),
                term(&format!(r"\x. fst (iter x <0, 1> {swap})")),
                term(
                    r"\x. let <x, y> = iter x <0, 1, 1> (\x. let <x, y, z> = x in <y, z, x>) in
                           let <y, z> = y in iter y (iter z x I) I",
                ),
            ],
            always_zero: term(r"\x. iter 0 0 (\y. iter x y I)"),
            nat,
            counter,
        }
    }
}
