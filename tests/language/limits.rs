use lrec::{
    Calculus, Error, ErrorKind, Evaluator, Halt, Limit, Limits, Options, Reader, Term, crosscheck,
    parse,
};

use crate::support::{nested, on_small_stack};

const DEEP: usize = 1_000_000;

/// Parses, types, evaluates, compares, prints and drops `text`, whose value is `expected`.
fn survives(text: String, expected: String) {
    // Each of these takes about a gigabyte, so they take turns.
    static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = TURN.lock();
    on_small_stack(move || {
        let term = parse(&text).unwrap();
        assert!(!Reader::default().typing(&term).unwrap().ty.to_string().is_empty());
        let value =
            Evaluator::Machine.evaluate(&term, &Options::default()).unwrap().result.unwrap();
        assert!(value.to_string() == expected);
        assert!(Term::from_tokens(&term.tokens(), &Limits::DEFAULT).unwrap() == term);
        assert!(format!("{term:?}").len() >= expected.len());
    });
}

#[test]
fn a_numeral_of_a_million() {
    survives("add 1000000 1000000".into(), "2000000".into());
    survives(nested("S (", "0", ")", DEEP), "1000000".into());
}

#[test]
fn a_million_nested_applications() {
    survives(nested("I (", "7", ")", DEEP), "7".into());
    survives(nested("I ", "7", "", DEEP), "7".into());
}

#[test]
fn a_million_nested_pairs() {
    for text in [nested("<0, ", "0", ">", DEEP), nested("<", "0", ", 0>", DEEP)] {
        survives(text.clone(), text);
    }
}

#[test]
fn a_million_nested_binders() {
    survives(format!("(\\x. {}) 7", nested("(\\x. ", "x", ") x", DEEP)), "7".into());
    let swaps = nested("let <x, y> = <y, x> in ", "<x, y>", "", DEEP);
    survives(format!("let <x, y> = <1, 2> in {swaps}"), "<1, 2>".into());
}

#[test]
fn no_evaluator_overflows_the_stack() {
    on_small_stack(|| {
        let depth = 200_000;
        let table = [
            nested("<", "I 0", ", 0>", depth),
            format!("(\\x. {}) 0", nested("<", "x", ", 0>", depth)),
            nested("let <x, y> = ", "<0, 0>", " in <y, x>", depth),
        ];
        for text in table {
            let options = Options::default().fuel(3);
            assert_eq!(crosscheck(&parse(&text).unwrap(), &options).unwrap().agree(), Some(true));
        }
    });
}

#[test]
fn an_error_at_great_depth_is_reported() {
    on_small_stack(|| {
        let kind = |text: String| parse(&text).unwrap_err().kind();
        assert_eq!(kind("(".repeat(DEEP)), ErrorKind::Syntax);
        assert_eq!(kind(nested("<0, ", "0 0", ">", DEEP / 5)), ErrorKind::Type);
        assert_eq!(kind(nested("\\x. ", "x", "", DEEP / 5)), ErrorKind::Linearity);
        assert!(parse(&format!("dup[{}]", nested("Nat -o ", "Nat", "", DEEP / 10))).is_ok());
    });
}

fn assert_past<T>(limit: Limit, result: Result<T, Error>) {
    let error = result.err().unwrap();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    assert!(error.message().contains(&format!("(--{limit})")), "{error}");
}

fn limits(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::DEFAULT;
    change(&mut limits);
    limits
}

/// Definitions `d0` to `d{count}`, each made from the one before, and then the last.
fn doubling(first: &str, double: &str, count: usize) -> String {
    let next = |n| format!("def d{} = {};", n + 1, double.replace('?', &format!("d{n}")));
    format!("def d0 = {first}; {} d{count}", (0..count).map(next).collect::<String>())
}

#[test]
fn each_limit_on_input_is_exact_and_named() {
    type Setter = fn(&mut Limits, u64);
    let table: [(Limit, &str, Setter, u64); 4] = [
        (Limit::Input, "add 1 2", |limits, n| limits.input = n, 7),
        (Limit::Depth, "((0))", |limits, n| limits.depth = n, 3),
        (Limit::Numeral, "12", |limits, n| limits.numeral = n, 12),
        (Limit::Term, "def p = <0, 0>; <p, p>", |limits, n| limits.term = n, 7),
    ];
    for (limit, text, set, needed) in table {
        let read =
            |bound| Reader::default().limits(limits(|limits| set(limits, bound))).parse(text);
        assert!(read(needed).is_ok(), "{text}");
        assert_past(limit, read(needed - 1));
    }
    assert_past(Limit::Numeral, parse(&"9".repeat(100)));
    let unlimited = Reader::default().limits(limits(|limits| limits.numeral = u64::MAX));
    assert_past(Limit::Numeral, unlimited.parse(&format!("S {}", u64::MAX)));
}

#[test]
fn doubling_definitions_are_measured_before_they_are_built() {
    assert_past(Limit::Term, parse(&doubling("0", "<?, ?>", 200)));
}

#[test]
fn an_exponential_type_is_inferred_but_not_printed() {
    // `twice` has the type a -o (a -o a) -o a, so each use triples the type of its argument.
    let text = format!(r"def twice = \x f. iter 2 x f; {}", nested("twice (", "0", ")", 100));
    let term = parse(&text).unwrap();
    assert_past(Limit::Type, Reader::default().typing(&term));
}

#[test]
fn an_exponential_value_is_too_large() {
    // Untyped, since a value that doubles has a type that doubles.
    let double = r"\x. iter 2 <I, I> (\y. let <z, w> = y in z <w, x>)";
    let reader = Reader::default().untyped(true);
    let term = reader.parse(&format!("iter 100 0 ({double})")).unwrap();
    let options = Options::default().strategy(lrec::Strategy::Cbv);
    let small = options.limits(limits(|limits| (limits.memory, limits.work) = (8, 1_000_000)));
    for evaluator in Evaluator::ALL {
        let whnf = evaluator.evaluate(&term, &options.goal(lrec::Goal::Whnf)).unwrap();
        assert_eq!(whnf.result, Err(Halt::TooLarge(Limit::Output)), "{evaluator}");
        let deep = evaluator.evaluate(&term, &small).unwrap();
        assert!(matches!(deep.result, Err(Halt::TooLarge(_))), "{evaluator}");
    }
}

#[test]
fn divergence_cannot_eat_all_memory_or_time() {
    let term = parse(r"fix[Nat] (\x. add x 1)").unwrap();
    let small = limits(|limits| (limits.memory, limits.work) = (8, 1_000_000));
    for &evaluator in Evaluator::ALL {
        let outcome =
            evaluator.evaluate(&term, &Options::default().fuel(u64::MAX).limits(small)).unwrap();
        let limit = if evaluator == Evaluator::Rewriter { Limit::Work } else { Limit::Memory };
        assert_eq!(outcome.result, Err(Halt::TooLarge(limit)), "{evaluator}");
    }
}

#[test]
fn an_open_term_is_not_evaluated() {
    let term = Reader::default().open(true).parse("I x").unwrap();
    assert_eq!(crosscheck(&term, &Options::default()).unwrap_err().kind(), ErrorKind::Scope);
}

#[test]
fn a_long_name_is_not_printed_at_every_use_of_its_definition() {
    let name = "v".repeat(100_000);
    let identity = format!(r"\{name}. {name}");
    assert_eq!(parse(&identity).unwrap().to_string(), identity);

    // With the name kept, each of these would print 800 MB.
    let term = parse(&doubling(&identity, "<?, ?>", 12)).unwrap();
    let program = lrec::pcf::parse(&doubling(&identity, "cond 0 ? ?", 12)).unwrap();
    for text in [format!("{term}"), format!("{term:#}")] {
        assert!(text.len() < 1_000_000 && parse(&text).unwrap() == term);
    }
    for text in [format!("{program}"), format!("{program:#}")] {
        assert!(text.len() < 1_000_000 && lrec::pcf::parse(&text).unwrap() == program);
    }
}

#[test]
fn a_translation_past_the_limit_is_refused_before_it_is_built() {
    let built = || lrec::internal::node_counts().built;
    let read = |calculus, text| Reader::new(calculus).parse(text).unwrap();
    let search = read(Calculus::Lmu, "min 0 0 (add 1)");
    let doubled = (0..19).fold(search, |half, _| Term::pair(half.clone(), half));
    // Each of 5000 nested functions would have to pass on 5000 variables.
    let names = (0..5000).map(|i| Term::free(format!("x{i}").as_str().into()));
    let sum = names.fold(read(Calculus::L, "I"), |f, x| Term::iter(x, f, read(Calculus::L, "I")));
    let wrap = |f, _| Term::lam("y".into(), Term::iter(Term::zero(), Term::var(0), f));
    let nested = (0..5000).fold(sum, wrap);

    let before = built();
    let refusal = lrec::compile(&doubled, Calculus::Lrec, &Limits::DEFAULT).unwrap_err();
    assert!(doubled.size() < Limits::DEFAULT.output && refusal.kind() == ErrorKind::TooLarge);
    let refusal = lrec::close(&nested, Calculus::L, &Limits::DEFAULT).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::TooLarge);
    assert!(built() - before < 2000);
}
