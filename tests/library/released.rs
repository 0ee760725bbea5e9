//! Every item that release 0.1.0 documents, used as its users may. This file must never change.

use std::collections::{BTreeMap, HashSet};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::Path;
use std::str::FromStr;
use std::sync::atomic::AtomicBool;

use lrec::pcf::{self, Encoding};
use lrec::{
    Calculus, Chain, Compare, Conformance, Crosscheck, Direction, EqualOptions, Error, ErrorKind,
    Evaluator, Event, Generator, Goal, Halt, Implementation, Limit, Limits, Link, NormalizeOptions,
    Op, Options, Order, Outcome, Reader, Reason, Reference, Request, Response, Rule, Source,
    Status, Steps, Strategy, Term, Token, Tokens, Type, Typing, Verdict, parse,
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::json;

fn spelt<T>(all: &'static [T], name: fn(T) -> &'static str, variants: &[T], names: &str)
where
    T: Copy + Debug + Display + Ord + Hash + Send + Sync + Serialize + DeserializeOwned,
    T: FromStr<Err = Error>,
{
    assert!(all.starts_with(variants));
    assert_eq!(variants.iter().map(|&it| name(it)).collect::<Vec<_>>().join(" "), names);
    for &variant in variants {
        assert_eq!(variant.to_string().parse(), Ok(variant));
        assert_eq!(json!(variant), json!(name(variant)));
        assert_eq!(serde_json::from_value::<T>(json!(variant)).unwrap(), variant);
    }
}

#[test]
fn enums_keep_their_variants_names_and_defaults() {
    macro_rules! spelt {
        ($Enum:ident: $($Variant:ident)+, $names:literal) => {
            spelt($Enum::ALL, $Enum::name, &[$($Enum::$Variant),+], $names)
        };
    }
    spelt!(Calculus: L Lrec Lmu Pcf, "l lrec lmu pcf");
    spelt!(Compare: Steps Term Equal, "steps term equal");
    spelt!(Direction: Reduce Expand, "reduce expand");
    spelt!(Encoding: Paper Lean, "paper lean");
    spelt!(Evaluator: Rewriter Bigstep Machine Vm, "rewriter bigstep machine vm");
    spelt!(Goal: Whnf Deep, "whnf deep");
    spelt!(Limit: Input Depth Numeral Term Type Output Memory Work,
        "max-input max-depth max-numeral max-term max-type max-output max-memory max-work");
    spelt!(Op: Eval Type Normalize Equal Compile, "eval type normalize equal compile");
    spelt!(Order: LeftmostOutermost Innermost Random, "leftmost-outermost innermost random");
    spelt!(Rule: Beta Let Rec0 RecS Iter0 IterS Min0 MinS,
        "Beta Let Rec0 RecS Iter0 IterS Min0 MinS");
    spelt!(Status: Value OutOfFuel Stuck TooLarge Typed IllTyped Equal Distinct Unknown Error
        Unsupported,
        "value out_of_fuel stuck too_large typed ill_typed equal distinct unknown error unsupported");
    spelt!(Strategy: Cbn Cbv Need, "cbn cbv need");

    let defaults = (Calculus::Lrec, Compare::Term, Encoding::Paper, Evaluator::Machine);
    assert_eq!(defaults, Default::default());
    assert_eq!((Goal::Deep, Op::Eval, Order::LeftmostOutermost, Strategy::Cbn), Default::default());
    assert_eq!(Calculus::of_path(Path::new("a.LMU")), Some(Calculus::Lmu));
}

#[test]
fn types_keep_their_traits() {
    fn setting<T: Copy + Debug + Default + Send + Sync>() {}
    fn shared<T: Clone + Debug + Eq + Send + Sync>() {}
    fn value<T: Clone + Debug + Display + Eq>() {}
    fn copied<T: Copy + Debug + Send + Sync>() {}
    setting::<(Limits, Options, NormalizeOptions, EqualOptions, Reader, Reference, Steps)>();
    setting::<Conformance>();
    copied::<(Generator, ErrorKind, Halt)>();
    shared::<(Error, Reason, Request, Response, Token, Tokens, Steps, Halt, ErrorKind)>();
    value::<Term>();
    value::<Type>();
    value::<Outcome>();
    value::<pcf::Program>();
    value::<pcf::Outcome>();
    let error: Box<dyn std::error::Error + Send + Sync> = parse("(").unwrap_err().into();
    assert!(error.to_string().contains("<input>"));
    let terms = HashSet::from([parse(r"\x. x").unwrap(), parse(r"\y. y").unwrap()]);
    assert_eq!(terms.iter().map(Term::tokens).collect::<HashSet<Tokens>>().len(), 1);
}

#[test]
fn reading_and_typing() -> Result<(), Error> {
    let mut limits = Limits::default();
    let Limits { input, depth, numeral, term, type_size, output, memory, work, interrupt, .. } =
        Limits::DEFAULT;
    let bounds: [u64; 8] = [input, depth, numeral, term, type_size, output, memory, work];
    assert!(bounds.iter().all(|&bound| bound >= 1024) && interrupt.is_none());
    limits.numeral = 9;

    let reader = Reader::new(Calculus::L).open(true).untyped(false);
    let reader = reader.encoding(Encoding::Lean).limits(limits);
    let Reader { calculus, open, untyped, encoding, limits, .. } = reader;
    assert_eq!((calculus, open, untyped), (Calculus::L, true, false));
    assert_eq!((encoding, limits.numeral), (Encoding::Lean, 9));

    let term: Term = reader.parse("S n")?;
    assert_eq!((term.size(), term.is_closed(), term.as_numeral()), (2, false, None));
    assert_eq!(reader.read(&Source::new("a", "S n").clone())?, term);
    assert_eq!(reader.read(&Source::from_bytes("a", b"S n"))?, term);
    assert_eq!(term.tokens(), Tokens(vec![Token::S, Token::Free("n".to_owned())]));
    assert_eq!(reader.read_tokens(&term.tokens())?, term);
    assert_eq!(format!("{term} {term:#} {term:?}"), "S n S n S n");
    let Typing { ty, context, .. } = reader.typing(&term)?.clone();
    assert_eq!(context, [("n".to_owned(), "Nat".parse::<Type>()?)]);
    assert_eq!(ty.to_string(), "Nat");

    let kinds = [
        ("(", ErrorKind::Syntax),
        ("x", ErrorKind::Scope),
        ("min 0 0 I", ErrorKind::Calculus),
        (r"\x. 0", ErrorKind::Linearity),
        ("0 0", ErrorKind::Type),
        ("10", ErrorKind::TooLarge),
    ];
    for (text, kind) in kinds {
        assert_eq!(reader.open(false).parse(text).unwrap_err().kind(), kind, "{text}");
    }
    assert_eq!("?".parse::<Goal>().unwrap_err().kind(), ErrorKind::Usage);
    let error = parse("\n nothing").unwrap_err();
    assert_eq!(error.position(), Some((2, 2)));
    assert!(error.message().contains("nothing"));
    Ok(())
}

#[test]
fn tokens_keep_their_json() {
    use Token::*;
    let bare = [S, Lam, App, Pair, Let, Rec, Iter, Min, Succ, Pred, IsZero, Cond, Fix];
    let names = "S lam app pair let rec iter min succ pred iszero cond fix";
    assert_eq!(bare.each_ref().map(Token::name).join(" "), names);
    let tokens = Tokens(vec![Var(1u32), Free("x".to_owned()), Num(2u64)]);
    assert_eq!(json!(tokens), json!(["var", 1, "free", "x", "num", 2]));
    assert_eq!(serde_json::from_value::<Tokens>(json!(tokens)).unwrap().0, tokens.0);
}

#[test]
fn evaluating_and_tracing() -> Result<(), Error> {
    let (term, five) = (parse("add 2 3")?, parse("5")?);
    let options = Options::default().strategy(Strategy::Cbn).goal(Goal::Deep).fuel(9);
    let Options { strategy, goal, fuel, limits, .. } = options.limits(Limits::DEFAULT);
    assert_eq!((strategy, goal, fuel), (Strategy::Cbn, Goal::Deep, 9));
    assert_eq!((Options::DEFAULT_FUEL, Options::fast().strategy), (10_000_000, Strategy::Need));
    assert_eq!(Evaluator::default_for(Strategy::Need), Evaluator::Vm);

    let outcome = Evaluator::Bigstep.evaluate(&term, &options)?;
    let Outcome { result, steps, .. } = outcome.clone();
    assert_eq!((result, steps.total(), steps.of(Rule::RecS)), (Ok(five.clone()), 9, 2));
    assert_eq!(json!(steps)["RecS"], 2);
    assert_eq!(outcome.to_string(), format!("5 in {steps}"));

    static SET: AtomicBool = AtomicBool::new(true);
    let (mut interrupted, mut small) = (limits, limits);
    (interrupted.interrupt, small.output) = (Some(&SET), 1);
    let halt = |term: &Term, options| Evaluator::Machine.evaluate(term, &options).unwrap().result;
    assert_eq!(halt(&term, options.fuel(8)), Err(Halt::OutOfFuel));
    assert_eq!(halt(&term, options.limits(interrupted)), Err(Halt::Interrupted));
    assert_eq!(halt(&parse("I")?, options.limits(small)), Err(Halt::TooLarge(Limit::Output)));
    assert_eq!(halt(&Reader::default().untyped(true).parse("0 0")?, options), Err(Halt::Stuck));
    assert_eq!(Halt::Stuck.to_string(), "stuck");

    let check: Crosscheck = lrec::crosscheck(&term, &options)?.clone();
    assert_eq!((check.agree(), check.outcome()), (Some(true), &outcome));
    assert_eq!(check.outcomes[0], (Evaluator::Rewriter, outcome.clone()));

    let mut last = None;
    let traced = lrec::trace(Evaluator::Bigstep, &term, &options, |event: &Event| {
        assert!(format!("{event:?}").contains(event.name()));
        last = Some((event.term(), event.value().cloned()));
        Ok::<(), Error>(())
    })?;
    assert_eq!((traced, last), (outcome, Some((term, Some(five)))));
    Ok(())
}

#[test]
fn normalising_comparing_and_compiling() -> Result<(), Error> {
    let (term, five) = (parse("add 2 3")?, parse("5")?);
    let options = NormalizeOptions::default().order(Order::Random).seed(3).fuel(99);
    let NormalizeOptions { order, seed, fuel, limits, .. } = options.limits(Limits::DEFAULT);
    assert_eq!((order, seed, fuel), (Order::Random, 3, 99));
    assert_eq!(lrec::normalize(&term, &options).result, Ok(five.clone()));

    let options = EqualOptions::default().fuel(99).nodes(500).iterations(5).limits(limits);
    let EqualOptions { fuel, nodes, iterations, limits, .. } = options;
    assert_eq!((fuel, nodes, iterations), (99, 500, 5));
    let verdict = lrec::equal(&term, &five, &options);
    assert_eq!((verdict.decided(), verdict.to_string()), (Some(true), "equal".to_owned()));
    let Verdict::Equal(chain) = verdict.clone() else { panic!("{verdict:?}") };
    let links: Vec<Link> = Chain::links(&chain, &limits)?;
    let Link { rule, direction, term: reduct, .. } = links[0].clone();
    assert_eq!((rule, direction, chain.steps()), (Rule::Beta, Direction::Reduce, 9));
    assert!(reduct != term && links[8].term == five);
    let Verdict::Distinct(why) = lrec::equal(&term, &parse("0")?, &options) else { panic!() };
    assert!(Reason::to_string(&why).contains("successor"));
    let verdict = lrec::equal(&term, &five, &options.fuel(0).nodes(0));
    assert!(matches!(verdict, Verdict::Unknown(_)));

    let in_l = Reader::new(Calculus::L).parse("add 2 3")?;
    assert_eq!(lrec::compile(&in_l, Calculus::Lrec, &limits)?, term);
    Ok(())
}

#[test]
fn pcf_programs() -> Result<(), Error> {
    let (limits, reader) = (Limits::DEFAULT, Reader::new(Calculus::Pcf));
    let program: pcf::Program = pcf::parse("1 + 2")?;
    assert_eq!(reader.read_pcf(&Source::new("a", "1 + 2"))?, program);
    assert_eq!(reader.read_pcf_tokens(&program.tokens())?, program);
    assert_eq!(format!("{program:#}"), "1 + 2");
    assert_eq!(pcf::show_type(&pcf::parse("succ")?.typing(&limits)?.ty), "Nat -> Nat");
    let pcf::Outcome { result, steps, .. } = pcf::parse("succ 2")?.evaluate(9, &limits)?;
    assert_eq!((result.unwrap().as_numeral(), steps), (Some(3), 1u64));
    assert_eq!(program.compile(Encoding::Paper, &limits)?, reader.parse("1 + 2")?);
    Ok(())
}

#[test]
fn generating() {
    let generator = Generator::new(Calculus::Lmu).size(10).closed_construction(true);
    assert_eq!(generator.case(7, 0), generator.case(7, 0));
    assert!(Reader::new(Calculus::Lmu).read_tokens(&generator.case(7, 1).tokens()).is_ok());
}

#[test]
fn requests_and_responses() -> Result<(), Error> {
    let written = json!({"op": "eval", "term": "add 2 3", "fuel": 9});
    let request: Request = serde_json::from_value(written).unwrap();
    assert_eq!(json!(request)["term"], "add 2 3");
    let Request { op, calculus, strategy, goal, fuel, to, encoding, open, untyped, .. } = request;
    assert_eq!((op, calculus, strategy, goal, to, encoding), Default::default());
    assert_eq!((fuel, open, untyped), (9u64, false, false));
    let Request { term, tokens, other, other_tokens, .. } = request.clone();
    assert_eq!([term, other], ["add 2 3".to_owned(), String::new()]);
    assert_eq!([tokens, other_tokens], [Tokens(Vec::new()), Tokens(Vec::new())]);

    let mut reference = Reference::default();
    (reference.evaluator, reference.limits) = (Evaluator::Vm, Limits::DEFAULT);
    let response = reference.answer(&request);
    assert_eq!(serde_json::from_value::<Response>(json!(response)).unwrap(), response);
    let Response { status, term, tokens, steps, ty, context, message, .. } = response;
    assert_eq!((status, term.as_deref(), steps), (Status::Value, Some("5"), Some(9u64)));
    assert_eq!(tokens, Some(Tokens(vec![Token::Num(5)])));
    assert_eq!((ty, context, message), (None::<String>, None::<BTreeMap<String, String>>, None));

    let five = parse("5")?;
    let stuck = Response::new(Status::Stuck).with_message("why").with_steps(2);
    assert_eq!(json!(stuck), json!({"status": "stuck", "message": "why", "steps": 2}));
    assert_eq!(json!(Response::value(&five)), json!({"status": "value", "term": "5"}));
    let listed = Response::of_tokens(five.tokens());
    assert_eq!(json!(listed), json!({"status": "value", "tokens": ["num", 5]}));
    assert_eq!(Response::from(&Reader::default().typing(&five)?), Response::of_type("Nat"));
    assert_eq!(Response::from(&parse("0 0").unwrap_err()).status, Status::IllTyped);
    let verdict = lrec::equal(&five, &five, &EqualOptions::default());
    assert_eq!(Response::from(&verdict).status, Status::Equal);
    Ok(())
}

#[test]
fn conformance() {
    let only_l = |request: &Request| match request.calculus {
        Calculus::L => Reference::default().answer(request),
        _ => Response::new(Status::Unsupported),
    };
    Conformance::default().compare(Compare::Steps).seed(1).cases(20).assert(only_l);
    let wrong = || lrec::assert_conforms(|_: &Request| Response::new(Status::Stuck));
    assert!(std::panic::catch_unwind(wrong).is_err());
}
