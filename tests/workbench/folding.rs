use lrec::internal::Definitions;
use lrec::internal::Notation;
use lrec::internal::redexes;
use lrec::{Calculus, Error, Evaluator, Options, Reader, Source, trace};

use crate::support::lrec_with_input;
use crate::support::property::{Closed, LINEAR_CALCULI, check};

/// The folded form of the program's term, which must read back after the same definitions.
fn folded(calculus: Calculus, program: &str) -> String {
    let reader = Reader::new(calculus).untyped(true);
    let file = reader.read_after(&Definitions::new(), &Source::new("", program)).unwrap();
    let term = file.main.unwrap();
    let text = Notation::folded(calculus, &file.definitions).show(&term);
    let again = reader.read_after(&file.definitions, &Source::new("", &text)).unwrap();
    assert_eq!(again.main.unwrap(), term, "{text}");
    text
}

#[test]
fn prelude_terms_get_their_names_back() {
    let all = "<I, <fst, <snd, <copy, <add, <mult, <pred, <iszero, fact>>>>>>>>";
    for calculus in LINEAR_CALCULI {
        assert_eq!(folded(calculus, all), all);
        for ty in ["Nat -o Nat", "(Nat -o Nat) * Nat -o Nat", "((Nat -o Nat * Nat) -o Nat) -o Nat"]
        {
            let indexed = format!("<dup[Nat], <dup[{ty}], make[{ty}]>>");
            assert_eq!(folded(calculus, &indexed), indexed);
        }
    }
    assert_eq!(folded(Calculus::Lrec, "fix[Nat * Nat]"), "fix[Nat * Nat]");
}

#[test]
fn a_name_is_used_only_where_it_means_the_term() {
    for (program, expected) in [
        (r"def plus = add; def add = 0; <plus, mult>", "<plus, mult>"),
        (r"def I = 0; \y. y", r"\y. y"),
        (r"def f = <0, 1>; def g = <f, f>; def f = <1, 0>; <g, <0, 1>, f>", "<g, <<0, 1>, f>>"),
        (r"\I. I (\y. y)", r"\I1. I1 I"),
        (r"def I1 = <0, 0>; \I. I (\y. y) I1", r"\I2. I2 I I1"),
        (r"def keep = \dup. dup; def n = 3; <keep, 3>", "<keep, 3>"),
        (r"rec <1, 0> 0 I I", "iter 1 0 I"),
        (r"rec <1, 1> 0 I I", "rec <1, 1> 0 I I"),
    ] {
        assert_eq!(folded(Calculus::Lrec, program), expected);
    }
    let fix = r"(\f. rec <1, 0> 0 f (\x. let <y, z> = x in <S y, z>))";
    assert_eq!(folded(Calculus::Lrec, &format!(r"\fix. fix {fix}")), r"\fix'. fix' fix[Nat]");
    assert!(!folded(Calculus::Lrec, &format!("def fix = 0; {fix}")).contains("fix"));
}

#[test]
fn every_folded_reduct_reads_back() {
    fn property(Closed { calculus, term }: Closed) {
        let prelude = r"def I = <0, 0>; def x = \a. a; def dup = \n. S n; def y = add 1;";
        let visit = |event: &lrec::Event| {
            folded(calculus, &format!("{prelude} {}", event.term()));
            folded(calculus, &event.term().to_string());
            Ok::<(), Error>(())
        };
        trace(Evaluator::Rewriter, &term, &Options::default().fuel(5), visit).unwrap();
    }
    check(300, property as fn(_));
}

#[test]
fn the_mark_is_on_the_redex_or_on_the_name_that_hides_it() {
    let source = Source::new("", "def two = S (I 1); iter (I 3) two (I I)");
    let file = Reader::default().read_after(&Definitions::new(), &source).unwrap();
    let (term, notation) =
        (file.main.unwrap(), Notation::folded(Calculus::Lrec, &file.definitions));
    let marked = redexes(&term).map(|(path, _)| notation.show_around(&term, Some(&path)).join("|"));
    assert_eq!(
        marked.collect::<Vec<_>>(),
        ["iter (|I 3|) two (I I)", "iter (I 3) |two| (I I)", "iter (I 3) two (|I I|)"]
    );
}

/// Hashing anew for each line, or for each level of the derivation, would take many minutes here.
#[test]
fn a_long_chain_of_definitions_is_hashed_once() {
    const LENGTH: usize = 20_000;
    let chain: String = (0..LENGTH).map(|n| format!(r"def d{} = \x. d{n} x;", n + 1)).collect();
    let run = |args: &[&str], term: String| {
        let program = format!("def d0 = I; {chain} {term}");
        lrec_with_input(&[args, &["--fold", "-"]].concat(), program.as_bytes())
    };
    let traced = run(&["trace"], format!("d{LENGTH} 0")).stdout;
    assert_eq!(traced.lines().count(), LENGTH + 2);
    assert!(traced.contains("19999 Beta  d1 0\n"));

    let nested = "d0 (".repeat(LENGTH) + "0" + &")".repeat(LENGTH);
    let refused = run(&["type", "--max-output", "1e5"], nested);
    assert!(refused.status == 3 && !refused.stderr.contains("with --fold"), "{refused:?}");
}
