//! Fixed terms that chance would rarely put together.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::fragment::{Fragment, Purpose};
use super::sites::{Site, sites};
use crate::base::construct::Construct;
use crate::syntax::parser::builtin;
use crate::term::{Name, Term};
use crate::typing::types::Type;

/// Each list holds only what the fragment has. A plentiful one has a function, an update and a search.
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
    /// More of them, for large terms; and one in which a loose number adds to the turns.
    pub further_updates: Vec<Term>,
    pub open_update: Option<Term>,
    /// A `w` that undoes the countdown.
    pub restore: Term,
    /// Functions for `min` that have a zero after 0.
    pub searches: Vec<Term>,
    /// Gives 0 without evaluating its argument.
    pub always_zero: Term,
    /// Each redex and constructor, with a loose variable of the type given in place of one operand.
    pub operands: Vec<(Term, Type)>,
    /// Linear terms that only the occurs check refuses.
    pub cyclic: Vec<Term>,
    pub sites: Vec<(usize, Site)>,
}

impl Idioms {
    /// The idioms of `fragment`, parsed once for each thread.
    pub fn of(fragment: Fragment) -> Rc<Self> {
        thread_local! {
            static PARSED: RefCell<HashMap<Fragment, Rc<Idioms>>> = RefCell::default();
        }
        PARSED.with_borrow_mut(|all| {
            all.entry(fragment).or_insert_with(|| Rc::new(Self::parse(fragment))).clone()
        })
    }

    fn parse(fragment: Fragment) -> Self {
        let term = |text: &str| builtin(text, fragment.calculus);
        let admitted = |texts: &[&str]| -> Vec<Term> {
            texts.iter().map(|text| term(text)).filter(|term| fragment.admits(term)).collect()
        };
        let nat = Type::nat();
        let counter = Type::tensor(nat.clone(), nat.clone());
        let swap = r"(\x. let <x, y> = x in <y, x>)";
        let functions = [
            ("fst", &counter, &nat),
            ("snd", &counter, &nat),
            ("copy", &nat, &counter),
            (swap, &counter, &counter),
            ("add", &nat, &Type::lolli(nat.clone(), nat.clone())),
            (r"\x. iter x 0 I", &nat, &nat),
        ]
        .map(|(text, domain, range)| (term(text), domain.clone(), range.clone()));
        let mut updates = admitted(&[
            swap,
            swap,
            r"\x. let <x, y> = x in <x, S y>",
            r"\x. let <x, y> = x in <iter y x (\x. S x), 0>",
            r"\x. let <x, y> = x in <iter x y I, 0>",
        ]);
        let mut restore = term(r"\x. let <y, z> = x in <S y, z>");
        if fragment.has(Construct::Rec) && !fragment.has_tensors() {
            updates = admitted(&["I", r"\x. rec x <0, 1> I I", r"\x. iter 1 x I"]);
            restore = term(r"\x. rec x <1, 0> I I");
        }
        let always_zero = match fragment.has(Construct::Min) && !fragment.has_recursor() {
            true => r"\x. min 0 0 (\y. min x y I)",
            false => r"\x. iter 0 0 (\y. iter x y I)",
        };
        let cyclic = [
            r"\x. iter 1 x (\y. <y, 0>)",
            r"\x. iter 1 x (\y. <0, y>)",
            r"\x. iter 1 x (\y. y 0)",
            r"\x. iter 1 x (\y. \z. z y)",
            r"\x. iter 1 x (\y. let <y, z> = y in iter z y I)",
            r"\x. iter 1 x (\y. \z. y z 0)",
            r"\n. \x. iter n x (\y. \z. z y)",
        ];
        Self {
            names: ["x", "y", "z", "x"].map(Name::from),
            successor: term(r"\x. S x"),
            functions: Vec::from_iter(functions.into_iter().filter(|(function, domain, _)| {
                fragment.admits(function) && fragment.suits(domain, Purpose::MAKE)
            })),
            updates,
            further_updates: admitted(&[
                r"\x. let <x, y> = x in <x, y>",
                r"\x. let <x, y> = x in <iter x y (\x. S x), 0>",
                r"\x. let <x, y> = x in <iter x 0 I, y>",
                r"\x. let <x, y> = x in <y, iter x 0 I>",
                r"\x. let <x, y> = x in <y, pred x>",
                r"\x. let <x, y> = x in <pred x, S y>",
            ]),
            open_update: admitted(&[r"\n x. let <x, y> = x in <iter y x (add n), 0>"])
                .first()
                .and_then(|function| function.child(0).cloned()),
            restore,
            searches: admitted(&[
                r"\x. iter x 0 I",
                &format!(r"\x. fst (iter x <0, 1> {swap})"),
                r"\x. let <x, y> = iter x <0, 1, 1> (\x. let <x, y, z> = x in <y, z, x>) in
                      let <y, z> = y in iter y (iter z x I) I",
            ]),
            always_zero: term(always_zero),
            operands: operands(fragment, always_zero),
            cyclic: admitted(&cyclic),
            sites: sites(fragment),
            nat,
            counter,
        }
    }
}

/// The other operands are as plain as they can be, and leave the result to depend on the variable.
fn operands(fragment: Fragment, always_zero: &str) -> Vec<(Term, Type)> {
    let endo = |ty: Type| Type::lolli(ty.clone(), ty);
    let plain = [
        ("N", "0", Type::nat()),
        ("V", r"\x. S x", endo(Type::nat())),
        ("F", always_zero, endo(Type::nat())),
        ("W", "I", endo(Type::tensor(Type::nat(), Type::nat()))),
    ];
    let shapes = [
        (Construct::Num, "S N"),
        (Construct::Num, r"(\x. S x) N"),
        (Construct::Pair, "<N, N>"),
        (Construct::Let, "let <x, y> = <N, N> in <y, x>"),
        (Construct::Rec, "rec <0, N> N V W"),
        (Construct::Rec, "rec <S N, N> N V W"),
        (Construct::Iter, "iter 0 N V"),
        (Construct::Iter, "iter (S N) N V"),
        (Construct::Min, "min 0 N F"),
        (Construct::Min, "min (S N) N F"),
    ];
    let mut found = Vec::new();
    for (_, shape) in shapes.into_iter().filter(|(construct, _)| fragment.has(*construct)) {
        for (hole, _, ty) in &plain {
            for (at, _) in shape.match_indices(hole) {
                let open = format!(r"\l. {}l{}", &shape[..at], &shape[at + 1..]);
                let fill =
                    |text: String, (hole, with, _): &_| text.replace(hole, &format!("({with})"));
                let function = builtin(&plain.iter().fold(open, fill), fragment.calculus);
                let body = function.child(0).filter(|body| fragment.admits(body));
                found.extend(body.map(|body| (body.clone(), ty.clone())));
            }
        }
    }
    found
}
