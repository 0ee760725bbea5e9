//! The lemmas on the two halves of PCF's compilation: `⟨t⟩`, and `[x]t`, which makes `x` linear.

use lrec::internal::pcf::Definition::{AsPrinted, Repaired};
use lrec::internal::pcf::instantiate;
use lrec::internal::pcf::{open_program, program_of};
use lrec::internal::{Kind, Name};
use lrec::pcf::{self, Program};
use lrec::{Limits, Reader, Rng, Term, Type};

use super::read;
use crate::support::reach::{assert_reaches, reaches};

const SIZE: usize = 10;

type Context = Vec<(String, Type)>;

fn cases(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(|case| Rng::for_case(1001, case))
}

fn lrec(text: &str) -> Term {
    Reader::default().open(true).parse(text).unwrap()
}

fn context(t: &Program) -> Context {
    t.typing(&Limits::DEFAULT).unwrap().context
}

fn bracket(x: &str, ty: &Type, t: &Term) -> Term {
    Repaired.linearise(&x.into(), ty, t).unwrap()
}

/// Replaces the free variables for which `replacement` gives a term.
fn replace(t: &Term, replacement: &mut impl FnMut(&Name) -> Option<Term>) -> Term {
    match t.kind() {
        Kind::Free(name) => replacement(name).unwrap_or_else(|| t.clone()),
        _ => t.map_children(|child, _| replace(child, replacement)),
    }
}

/// `t[u/x]`.
fn substitute(t: &Term, x: &str, u: &Term) -> Term {
    replace(t, &mut |name| (name.as_str() == x).then(|| u.clone()))
}

/// Whether `term` has the typing of `source`, if only the `shared` variables may be non-linear.
fn is_typed(term: &Term, source: &Program, shared: &Context) -> bool {
    // Contraction comes to giving each occurrence its own name and the same type.
    let mut occurrences = 0;
    let spread = replace(term, &mut |x| {
        occurrences += 1;
        let is_shared = shared.iter().any(|(name, _)| name == x.as_str());
        is_shared.then(|| Term::free(format!("{x}_{occurrences}").as_str().into()))
    });
    let Ok(typing) = Reader::default().typing(&spread) else { return false };
    let (mut found, mut expected) = (typing.ty, source.ty().clone());
    for (name, ty) in typing.context {
        let assumed = context(source).into_iter().find(|(x, _)| name.split('_').next() == Some(x));
        found = Type::lolli(ty, found);
        expected = Type::lolli(assumed.unwrap().1, expected);
    }
    found.generalises(&expected)
}

#[test]
fn a_translation_is_typed_if_its_free_variables_may_be_shared() {
    let mut not_yet_linear = 0;
    for mut rng in cases(300) {
        let t = open_program(&mut rng, SIZE);
        let term = Repaired.translate(&t).unwrap();
        assert!(is_typed(&term, &t, &context(&t)), "{t}");
        not_yet_linear += u32::from(!is_typed(&term, &t, &Context::new()));
    }
    assert!(not_yet_linear >= 30, "{not_yet_linear}");
}

#[test]
fn each_bracket_makes_one_more_variable_linear() {
    for mut rng in cases(300) {
        let t = open_program(&mut rng, SIZE);
        let (mut term, mut shared) = (Repaired.translate(&t).unwrap(), context(&t));
        while !shared.is_empty() {
            let (x, a) = shared.swap_remove(rng.below(shared.len()));
            term = bracket(&x, &a, &term);
            assert!(is_typed(&term, &t, &shared), "[{x}] of {t}");
        }
    }
}

/// An open program, one of its free variables, and a closed program of that variable's type.
fn substitutions() -> Vec<(Program, String, Program)> {
    let draw = |mut rng| {
        // Reading it back gives the types that it will have under a lambda, too.
        let t = read(&open_program(&mut rng, SIZE).to_string());
        let (x, a) = context(&t).pop()?;
        Some((t, x, program_of(&a, &mut rng, 4)))
    };
    let drawn: Vec<_> = cases(300).filter_map(draw).collect();
    assert!(drawn.len() >= 100);
    drawn
}

#[test]
fn translation_commutes_with_closed_substitution() {
    let angle = |t: &Program| Repaired.translate(t).unwrap();
    for (t, x, u) in substitutions() {
        let lambda = read(&format!(r"\{x} : {}. {t}", pcf::show_type(u.ty())));
        let instance = instantiate(&lambda, &u).unwrap();
        assert_eq!(substitute(&angle(&t), &x, &angle(&u)), angle(&instance), "{u} for {x} in {t}");
    }
}

#[test]
fn a_bracket_is_undone_by_a_closed_term() {
    for (t, x, u) in substitutions() {
        let (t, a, u) = (Repaired.translate(&t).unwrap(), u.ty(), Repaired.translate(&u).unwrap());
        assert_reaches(&substitute(&bracket(&x, a, &t), &x, &u), &substitute(&t, &x, &u));
    }
}

#[test]
fn a_bracket_is_not_undone_by_an_open_term() {
    let (t, y) = (AsPrinted.translate(&read("f x x")).unwrap(), lrec("y"));
    let left = substitute(&AsPrinted.linearise(&"x".into(), &Type::nat(), &t).unwrap(), "x", &y);
    assert_eq!(left, lrec("let <x1, x2> = dup[Nat] y in f x1 x2"));
    assert_eq!(reaches(&left, &substitute(&t, "x", &y)), Some(false));
}
