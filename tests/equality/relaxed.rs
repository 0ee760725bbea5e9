//! Reduction with side conditions dropped.

use lrec::internal::{contract_where, redexes, reduce_at, unmet_conditions};
use lrec::{Calculus, NormalizeOptions, Order, Reader, Relaxed, Term, equal, normalize};

use super::{modest, read, read_in};
use crate::support::lrec;
use crate::support::property::{Open, check};

fn normal_form(term: &Term, rules: &str, order: Order) -> Option<Term> {
    let options = NormalizeOptions::default().fuel(300).order(order).relax(rules.parse().unwrap());
    normalize(term, &options).result.ok()
}

#[test]
fn with_every_condition_the_rules_are_the_rewriters() {
    fn property(Open { term, .. }: Open) -> bool {
        let closed = |part: &Term| contract_where(part, |_, part| part.is_closed());
        term.subterms().all(|part| closed(part) == reduce_at(part, &[]))
    }
    check(300, property as fn(Open) -> bool);
}

#[test]
fn each_part_of_a_side_condition_has_its_name_in_the_spec() {
    for (calculus, text, expected) in [
        (Calculus::Lrec, "I a", "Beta v"),
        (Calculus::Lrec, "let <x, y> = <a, b> in x y", "Let t, Let u"),
        (Calculus::Lrec, "rec <0, a> b c d", "Rec0 t', Rec0 v, Rec0 w"),
        (Calculus::Lrec, "rec <S a, b> c I d", "RecS w"),
        (Calculus::Lrec, "rec <S a, b> c I I", ""),
        (Calculus::Lrec, "rec <a, b> c d e", ""),
        (Calculus::Lmu, "iter 0 a b", "Iter0 v"),
        (Calculus::Lmu, "iter (S a) b c", "IterS v"),
        (Calculus::Lmu, "min 0 a b", "Min0 f"),
        (Calculus::Lmu, "min (S a) b c", "MinS t, MinS u, MinS f"),
    ] {
        let term = Reader::new(calculus).open(true).parse(text).unwrap();
        let unmet = unmet_conditions(&term).map(|(rule, part)| format!("{rule} {}", part.name));
        assert_eq!(Vec::from_iter(unmet).join(", "), expected, "{text}");
    }
}

#[test]
fn open_arguments_are_shifted_and_never_captured() {
    for (text, expected) in [
        (r"\y. (\x y. x y) y", r"\a b. a b"),
        (r"\a b. (\x z. z x) (\c. a c b)", r"\a b z. z (\c. a c b)"),
        (r"\a b c. let <x, y> = <a, b> in \z. z y c x", r"\a b c z. z b c a"),
        (r"\a p. (\x. let <y, z> = p in y x z) a", r"\a p. let <y, z> = p in y a z"),
        (r"(\x y. x y) y", r"\z. y z"),
    ] {
        for &order in Order::ALL {
            assert_eq!(normal_form(&read(text), "beta,let", order), Some(read(expected)), "{text}");
        }
    }
}

#[test]
fn a_rule_is_relaxed_only_by_its_own_name() {
    for (calculus, rule, text) in [
        (Calculus::Lrec, "beta", "I x"),
        (Calculus::Lrec, "let", "let <a, b> = <x, 0> in <b, a>"),
        (Calculus::Lrec, "rec0", "rec <0, x> 0 I I"),
        (Calculus::Lrec, "recs", "rec <1, 0> 0 f I"),
        (Calculus::L, "iter0", "iter 0 0 f"),
        (Calculus::L, "iters", "iter 1 0 f"),
        (Calculus::Lmu, "min0", "min 0 0 f"),
        (Calculus::Lmu, "mins", "min 1 x I"),
    ] {
        let (term, relax) = (read_in(calculus, text), rule.parse::<Relaxed>().unwrap());
        let others = lrec::Rule::ALL.iter().copied().filter(|&it| !relax.contains(it));
        assert_eq!(relax.reducts(&term).count(), 1, "{text}");
        assert_eq!(others.collect::<Relaxed>().reducts(&term).count(), 0, "{text}");
    }
    assert!("beta,eta".parse::<Relaxed>().unwrap_err().message().contains("rec0"));
}

#[test]
fn dropping_a_variable_can_unblock_a_redex_further_out() {
    let term = read("I <1, rec <0, x> 2 I I>");
    assert_eq!(normal_form(&term, "rec0", Order::LeftmostOutermost), Some(read("<1, 2>")));
}

#[test]
fn open_beta_keeps_types_and_gives_one_normal_form() {
    fn property(Open { term, calculus }: Open) -> bool {
        let ty = |term| Reader::new(calculus).typing(term).map(|typing| typing.ty);
        let forms: Vec<Term> =
            Order::ALL.iter().filter_map(|&order| normal_form(&term, "beta,let", order)).collect();
        forms.iter().all(|form| {
            *form == forms[0]
                && redexes(form).next().is_none()
                && ty(form).unwrap().generalises(&ty(&term).unwrap())
        })
    }
    check(100, property as fn(Open) -> bool);
}

#[test]
fn the_paper_holds_without_the_conditions_on_beta_and_let() {
    let flags = ["check", "--relax", "beta,let", "--seed", "1", "--cases", "8", "--fuel", "20000"];
    for claims in ["spec/claims/paper.lrec", "spec/claims/paper.lmu", "--metatheory"] {
        // With no e-graph, most claims are tested, by the relaxed rules, and not proved by closed ones.
        let ran = lrec(&[&flags[..], &["--max-nodes", "0", claims]].concat());
        assert_eq!(ran.status, 0, "{ran:?}");
    }
}

#[test]
fn distinct_needs_rules_that_are_known_to_be_confluent() {
    let verdict = |left, right, rules: &str| {
        equal(&read(left), &read(right), &modest().relax(rules.parse().unwrap())).decided()
    };
    assert_eq!(verdict(r"\x. I x", "I", "beta"), Some(true));
    assert_eq!(verdict(r"\x. I I x", "I", "beta"), Some(true));
    assert_eq!(verdict(r"\x. I x", "I", "let"), Some(false));
    assert_eq!(verdict("let <a, b> = I <x, 0> in <b, a>", "<0, x>", "beta,let"), Some(true));
    assert_eq!(verdict(r"\x. I x", r"\x. S x", "beta,let"), Some(false));
    assert_eq!(verdict("rec <0, x> 1 I I", "1", "rec0"), Some(true));
    assert_eq!(verdict("I (rec <0, x> 1 I I)", "1", "rec0"), Some(true));
    assert_eq!(verdict("iter (I 0) 1 f", "1", "rec0"), Some(true));
    assert_eq!(verdict("0", "1", "rec0"), None);
    assert_eq!(verdict("fix[Nat] I", "0", "beta"), None);
}
