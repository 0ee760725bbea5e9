use std::collections::{BTreeMap, HashSet};

use lrec::internal::Notation;
use lrec::internal::derive;
use lrec::internal::{Judgement, Line};
use lrec::{Error, Limits, Reader, Term};

use super::{doubling, nested, output};
use crate::support::property::{Open, check};
use crate::support::{lrec, lrec_with_input};

struct Sequent {
    depth: usize,
    context: BTreeMap<String, String>,
    text: String,
    ty: String,
}

/// Whether two texts are the same type, with the same variables.
fn same_type(a: &str, b: &str) -> bool {
    format!("({a}) * ({a})").parse::<lrec::Type>() == format!("({a}) * ({b})").parse()
}

/// Checks each line against its rule in `spec/typing.md`, from the printed text alone.
fn verify(reader: Reader, term: &Term) {
    let mut proved: Vec<Sequent> = Vec::new();
    let visit = |Line { rule, depth, premises, judgement }| {
        let Judgement::Typing { context, term: text, ty } = judgement else { unreachable!() };
        let names: HashSet<_> = context.iter().map(|entry| &entry.0).collect();
        assert_eq!(names.len(), context.len(), "a variable is twice in the context of {text}");
        let conclusion = Sequent { depth, context: context.into_iter().collect(), text, ty };
        let premises = proved.split_off(proved.len() - premises);
        assert!(premises.iter().all(|premise| premise.depth == depth + 1));
        verify_rule(reader, rule, premises, &conclusion);
        proved.push(conclusion);
        Ok::<(), Error>(())
    };
    derive(term, &Notation::Core, &Limits::DEFAULT, visit).unwrap();

    let ([root], typing) = (&proved[..], reader.typing(term).unwrap()) else { panic!("no tree") };
    assert_eq!((&reader.parse(&root.text).unwrap(), &root.ty), (term, &typing.ty.to_string()));
    let context = typing.context.into_iter().map(|(name, ty)| (name, ty.to_string()));
    assert_eq!(root.context, context.collect());
}

fn verify_rule(reader: Reader, rule: &str, mut premises: Vec<Sequent>, conclusion: &Sequent) {
    let Sequent { text, ty, .. } = conclusion;
    let words: Vec<&str> = text.split(['\\', '.', '<', ',', '>', ' ']).collect();
    let binders = match rule {
        "LolliIntro" => vec![words[1]],
        "TensorElim" => vec![words[2], words[4]],
        _ => vec![],
    };
    let mut discharge = |x: &&str| premises.last_mut().unwrap().context.remove(*x).unwrap();
    let bound: Vec<String> = binders.iter().map(|x| format!("({})", discharge(x))).collect();
    let t: Vec<String> = premises.iter().map(|premise| format!("({})", premise.text)).collect();
    let a: Vec<String> = premises.iter().map(|premise| format!("({})", premise.ty)).collect();

    // The term, then the types of the conclusion and of each premise, as the rule has them.
    let (term, types) = match rule {
        "Axiom" => (text.clone(), conclusion.context[text].clone()),
        "Zero" => ("0".to_owned(), "Nat".to_owned()),
        "Succ" => (format!("S {}", t[0]), "Nat * Nat".to_owned()),
        "LolliIntro" => {
            (format!("\\{}. {}", binders[0], t[0]), format!("({} -o {1}) * {1}", bound[0], a[0]))
        }
        "LolliElim" => (t.join(" "), format!("({ty}) * ({0} -o {ty}) * {0}", a[1])),
        "TensorIntro" => (format!("<{}>", t.join(", ")), format!("({0}) * {0}", a.join(" * "))),
        "TensorElim" => (
            format!("let <{}> = {}", binders.join(", "), t.join(" in ")),
            format!("({ty}) * ({}) * ({ty})", bound.join(" * ")),
        ),
        "Rec" => (
            format!("rec {}", t.join(" ")),
            format!("{0} * (Nat * Nat) * {0} * ({0} -o {0}) * (Nat * Nat -o Nat * Nat)", a[1]),
        ),
        "Iter" => {
            (format!("iter {}", t.join(" ")), format!("{0} * Nat * {0} * ({0} -o {0})", a[1]))
        }
        "Min" => (format!("min {}", t.join(" ")), "Nat * Nat * Nat * (Nat -o Nat)".to_owned()),
        _ => panic!("no rule is called {rule}"),
    };
    assert_eq!(reader.parse(&term), reader.parse(text), "{rule}");
    let found = [vec![format!("({ty})")], a].concat().join(" * ");
    assert!(same_type(&types, &found), "{rule} for {text}: {types} against {found}");

    let mut joined: Vec<_> = premises.into_iter().flat_map(|premise| premise.context).collect();
    joined.extend((rule == "Axiom").then(|| (text.clone(), ty.clone())));
    joined.sort();
    assert_eq!(joined, Vec::from_iter(conclusion.context.clone()), "{rule} for {text}");
}

#[test]
fn every_line_of_a_typing_derivation_follows_by_its_rule() {
    fn property(Open { calculus, term }: Open) {
        verify(Reader::new(calculus).open(true), &term);
    }
    check(200, property as fn(_));
}

#[test]
fn shadowing_captures_nothing_in_a_derivation() {
    let reader = Reader::default().open(true);
    for program in [
        r"\x. x (\x. x) x1",
        r"let <x, y> = x in let <x, z> = x in <x, y, z>",
        r"\p. let <p, a, b> = p in <b, a, p>",
        r"\α β. \add. <β, α, add, x1>",
        r"let <x, y> = f (g z) in <h y, x>",
        "fact",
    ] {
        verify(reader, &reader.parse(program).unwrap());
    }
}

#[test]
fn a_folded_derivation_stops_at_names_except_at_its_root() {
    let text = output(&["type", "--fold", "-e", r"def f = \add. add (mult 0); f"]);
    let expected = "\
Axiom         ┌ add1 : (Nat -o Nat) -o a ⊢ add1 : (Nat -o Nat) -o a
Def           │ ┌ ⊢ mult : Nat -o Nat -o Nat
Zero          │ ├ ⊢ 0 : Nat
LolliElim     ├ ⊢ mult 0 : Nat -o Nat
LolliElim   ┌ add1 : (Nat -o Nat) -o a ⊢ add1 (mult 0) : a
LolliIntro  ⊢ f : ((Nat -o Nat) -o a) -o a
";
    assert_eq!(text, expected);
}

#[test]
fn deep_lines_state_their_depth_in_place_of_more_indentation() {
    let text = output(&["type", "--derivation", "-e", "1000"]);
    assert_eq!(text.lines().count(), 1001);
    assert_eq!(text.lines().next().unwrap(), format!("Zero        {:64}[1000] ⊢ 0 : Nat", ""));
}

#[test]
fn an_oversized_typing_derivation_prints_nothing() {
    for program in [nested(30_000), doubling(14), "1000000000".to_owned()] {
        let args = ["type", "--derivation", "--max-output", "200000", "-"];
        let ran = lrec_with_input(&args, program.as_bytes());
        assert_eq!((ran.status, ran.stdout.as_str()), (3, ""));
        assert!(ran.stderr.contains("the derivation is past the limit"), "{}", ran.stderr);
    }
}

#[test]
fn a_derivation_too_big_for_tex_says_so() {
    for (command, program) in
        [("trace", "fact 4"), ("trace", "fix[Nat] I"), ("type", "5000"), ("type", &doubling(10))]
    {
        let ran = lrec(&[command, "--latex", "-e", program]);
        assert_eq!((ran.status, ran.stdout.as_str()), (3, ""));
        assert!(ran.stderr.contains("for TeX"), "{}", ran.stderr);
    }
}

#[test]
fn names_stay_text_in_latex() {
    let document = output(&["type", "--latex", "--open", "-e", "f_1' α₂ 数 DERIVATION"]);
    let term = r"\mathit{f\_1{}^{\prime}}\;\mathit{\alpha {}_2}\;\mathit{\codepoint{6570}}\;\mathit{DERIVATION}";
    assert!(document.is_ascii() && document.contains(term), "{document}");
    assert_eq!(document.matches("\\BinaryInfC").count(), 3);
}
