//! The generator and the shrinker.

use lrec::internal::Rng;
use lrec::internal::pcf::DirectRun;
use lrec::internal::pcf::{Constant, Expr, Form, parameters};
use lrec::internal::pcf::{ProgramGenerator, program_of, random_type};
use lrec::internal::pcf::{candidates, shrink, weight};
use lrec::pcf::{self, Program};
use lrec::{Calculus, ErrorKind, Op, Reader, Request, Token};

use super::{LIMITS, closed_programs, open_programs, read};

fn any_subterm(program: &Program, fits: impl Fn(&Expr) -> bool) -> bool {
    program.expr().subterms(|_| true).any(fits)
}

/// How often a lambda uses its variable.
fn uses(lambda: &Expr) -> Option<usize> {
    fn count(expr: &Expr, index: u32) -> usize {
        match expr.form() {
            Form::Var(found) => usize::from(*found == index),
            Form::Lam(_, body) => count(body, index + 1),
            Form::App(s, t) => count(s, index) + count(t, index),
            _ => 0,
        }
    }
    if let Form::Lam(_, body) = lambda.form() { Some(count(body, 0)) } else { None }
}

fn is_partial_cond(expr: &Expr) -> bool {
    let Form::App(_, argument) = expr.form() else { return false };
    matches!(argument.form(), Form::App(head, _) if matches!(head.form(), Form::Const(Constant::Cond)))
}

#[test]
fn every_feature_is_frequent() {
    let reference = |p: &Program| DirectRun::new(p, 2_000, LIMITS).unwrap();
    let shows = |p: &Program, text: &str| format!("{p:#}").contains(text);
    let has_loop = |p: &Program| shows(p, r"fix (\x. x)") || shows(p, "fix succ");
    let is_higher = |e: &Expr| parameters(e.ty()).any(|a| parameters(a).next().is_some());
    type Feature<'a> = (&'a str, usize, &'a dyn Fn(&Program) -> bool);
    let features: [Feature; 13] = [
        ("a function", 15, &|p| parameters(p.ty()).next().is_some()),
        ("a recursive call", 15, &|p| shows(p, "f (pred x)")),
        ("a branch on its result", 8, &|p| shows(p, "cond (f (pred x)")),
        ("shadowing of its function", 5, &|p| {
            shows(p, r"fix (\f. \x. cond x") && shows(p, r" ((\f. f ")
        }),
        ("a long evaluation", 10, &|p| (20..2_000).contains(&reference(p).outcome.steps)),
        ("an unused variable", 40, &|p| any_subterm(p, |e| uses(e) == Some(0))),
        ("a variable used thrice", 10, &|p| any_subterm(p, |e| uses(e) >= Some(3))),
        ("shadowing", 5, &|p| shows(p, r"\x. \x.")),
        ("a higher lambda", 30, &|p| any_subterm(p, |e| uses(e).is_some() && is_higher(e))),
        ("a partial cond", 2, &|p| any_subterm(p, is_partial_cond)),
        ("an operator", 20, &|p| [" + ", " - ", " * "].iter().any(|sign| shows(p, sign))),
        ("divergence", 3, &|p| reference(p).diverges),
        ("a loop that is not needed", 3, &|p| has_loop(p) && reference(p).outcome.result.is_ok()),
    ];
    let programs: Vec<Program> = closed_programs(1_000).collect();
    for (name, percent, has) in features {
        let count = programs.iter().filter(|program| has(program)).count();
        assert!(count >= 10 * percent, "{name}: {count} in 1,000");
    }
    assert!(open_programs(200).filter(|program| program.require_closed().is_err()).count() > 150);
}

#[test]
fn a_program_can_be_had_at_any_type_and_size() {
    for case in 0..300 {
        let rng = &mut Rng::for_case(3, case);
        let ty = random_type(rng, 4);
        let program = program_of(&ty, rng, case as usize % 60);
        assert_eq!(read(&program.to_string()).ty(), &ty);
        assert!(program.require_closed().is_ok());
    }
}

#[test]
fn a_near_miss_is_refused_for_its_type_alone() {
    for case in 0..300 {
        let near_miss = ProgramGenerator::new(12).near_miss(&mut Rng::for_case(4, case));
        let (text, tokens) = (near_miss.to_string(), near_miss.tokens());
        let by_tokens = Reader::new(Calculus::Pcf).read_pcf_tokens(&tokens);
        assert_eq!(pcf::parse(&text).unwrap_err().kind(), ErrorKind::Type, "{text}");
        assert_eq!(by_tokens.unwrap_err().kind(), ErrorKind::Type, "{text}");
    }
}

#[test]
fn a_request_has_its_term_with_a_type_on_every_binder() {
    let annotated = |tokens| {
        let mut request = Request::new(Op::Type, Calculus::Pcf);
        request.tokens = tokens;
        let text = request.annotated().unwrap();
        assert_eq!(text.matches('\\').count(), text.matches(" : ").count(), "{text}");
        text
    };
    for program in closed_programs(100).chain(open_programs(20)) {
        let again = read(&annotated(program.tokens()));
        assert!(again == program && again.ty() == program.ty(), "{program}");
    }
    for case in 0..50 {
        let near_miss = ProgramGenerator::new(12).near_miss(&mut Rng::for_case(4, case));
        assert_eq!(pcf::parse(&annotated(near_miss.tokens())).unwrap_err().kind(), ErrorKind::Type);
    }
    // Around a fault, the types are those that the rest of the term asks for.
    let faulty = r#"["lam", "app", "app", "var", 0, "succ", "app", "succ", "pred"]"#;
    let expected = r"\x : (Nat -> Nat) -> Nat -> Nat. x succ (succ pred)";
    assert_eq!(annotated(serde_json::from_str(faulty).unwrap()), expected);
}

#[test]
fn candidates_keep_the_type_and_are_lighter() {
    let annotated = [read(r"\f : Nat -> Nat. (\x. f) 3")];
    for program in closed_programs(100).chain(open_programs(20)).chain(annotated) {
        let names = |p: &Program| p.typing(LIMITS).unwrap().context.into_iter().map(|e| e.0);
        for candidate in candidates(&program) {
            assert_eq!(candidate.ty(), program.ty());
            assert!(weight(&candidate.tokens().0) < weight(&program.tokens().0));
            assert!(names(&candidate).all(|name| names(&program).any(|known| known == name)));
        }
    }
}

#[test]
fn shrinking_reaches_a_smallest_witness() {
    let has_pred = |p: &Program| p.tokens().0.contains(&Token::Pred);
    let numbers = closed_programs(200).filter(|p| parameters(p.ty()).next().is_none());
    let written = numbers.filter(|p| format!("{p:#}").contains("pred"));
    let shrunk: Vec<Program> = written.map(|program| shrink(&program, has_pred)).collect();
    let smallest = [read("pred 0"), read("0 + 0"), read("0 - 0"), read("0 * 0")];
    let reached = shrunk.iter().filter(|program| smallest.contains(program)).count();
    assert!(reached * 10 >= shrunk.len() * 7 && reached > 50, "{reached} of {shrunk:?}");

    let is_large = |p: &Program| p.as_numeral().is_none_or(|n| n >= 37);
    assert_eq!(shrink(&read("1000000"), is_large), read("37"));
}
