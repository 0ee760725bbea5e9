//! Large programs: they are well formed in every fragment, reach far, and keep to their bounds.

use std::collections::BTreeMap;

use lrec::internal::pcf::ProgramGenerator;
use lrec::internal::{Constructs, Dealer, Fuzz, Plan, Quantity, Query, Scale, Settings};
use lrec::{Calculus, Goal, Limits, Op, Reference, Rng, Strategy, Token, pcf};

fn numbers(calculus: Calculus, strategy: Strategy) -> Settings {
    let (strategy, goal, ops) = (Some(strategy), Some(Goal::Deep), vec![Op::Eval]);
    let mut settings = Settings { strategy, goal, ops, ..Settings::new(calculus, 1) };
    (settings.selection.ty, settings.selection.terminating) = (Some("Nat".to_owned()), true);
    settings
}

fn largest(settings: &Settings, cases: u64, limits: Limits) -> BTreeMap<Quantity, u64> {
    let plan = &Plan { limits, ..Plan::default() };
    let report = Fuzz { settings, cases: Some(cases), plan }.in_process(&mut Reference::default());
    assert_eq!(report.passed, cases, "{report}");
    assert!(report.to_string().contains("\nlargest      literal "), "{report}");
    report.distribution.unwrap().largest
}

#[test]
fn a_large_program_keeps_to_its_fragment_and_reads_back() {
    let all: Vec<_> = Constructs::of(Calculus::Pcf).iter().skip(1).collect();
    for index in 0..660_usize {
        let left_out =
            all.iter().enumerate().filter(|(bit, _)| index % 3 == 0 && index >> bit & 1 == 1);
        let without = left_out.map(|(_, construct)| *construct).collect();
        let stretch = Quantity::ALL.get(index % 11).map(|&quantity| (quantity, index as u64 % 40));
        let scale =
            Scale { size: index % 37, stretch, literal: 999, nesting: 40, by_name: index % 5 == 0 };
        let generator = ProgramGenerator { without, ..ProgramGenerator::new(0) };
        let program = generator.large(scale, &mut Rng::for_case(1, index as u64)).unwrap();
        assert!(program.expr().constructs().is_disjoint(without), "without {without}: {program}");
        assert!(program.expr().suits_call_by_value(), "{program}");
        assert_eq!(pcf::parse(&format!("{program:#}")).unwrap(), program);
    }
}

#[test]
fn a_short_campaign_for_a_dialect_passes_the_common_widths() {
    use Quantity::*;
    for (calculus, strategy) in [(Calculus::Pcf, Strategy::Cbv), (Calculus::Lrec, Strategy::Cbn)] {
        let largest = largest(&numbers(calculus, strategy), 250, Limits::DEFAULT);
        let widths = [(Literal, 255), (Number, 255), (Depth, 64), (Turns, 255), (Branch, 255)];
        let counts = [Parameters, Operands, Captured, Distance, Nesting].map(|it| (it, 8));
        for (quantity, width) in widths.into_iter().chain(counts) {
            assert!(largest[&quantity] > width, "{calculus}: {largest:?}");
        }
        assert!(largest[&Nesting] <= 56 && largest[&Number] < 1 << 30, "{largest:?}");
    }
}

#[test]
fn max_numeral_size_and_unary_literals_bound_the_cases() {
    for calculus in [Calculus::Pcf, Calculus::Lrec] {
        let mut settings = numbers(calculus, Strategy::Cbv);
        let mut limits = Limits::DEFAULT;
        limits.numeral = 200;
        let bounded = largest(&settings, 100, limits);
        assert!((100..=200).contains(&bounded[&Quantity::Number]), "{bounded:?}");
        assert!(bounded[&Quantity::Literal] <= 200, "{bounded:?}");

        let small = largest(&Settings { size: 4, ..settings.clone() }, 100, Limits::DEFAULT);
        assert!(small[&Quantity::Nesting] < 25, "{small:?}");

        settings.selection.unary = true;
        assert!(largest(&settings, 60, Limits::DEFAULT)[&Quantity::Literal] <= 56);
    }
}

fn queries(settings: &Settings, cases: u64) -> impl Iterator<Item = Query> {
    let mut dealer = Dealer::new(settings, &Limits::DEFAULT);
    (0..cases).map(move |index| dealer.case(index).query)
}

#[test]
fn a_campaign_has_each_operand_that_pcf_drops_with_a_loop_in_it() {
    let settings = Settings { ops: vec![Op::Eval], ..Settings::new(Calculus::Pcf, 1) };
    let small = queries(&settings, 600).filter(|it| it.term.tokens().0.contains(&Token::Fix));
    let texts: Vec<String> = small.map(|it| it.term.to_string()).collect();
    let is_short = |text: &&String| text.len() < 40;
    for start in [r"(\x. ", "cond 0 ", "cond 1 (fix "] {
        assert!(texts.iter().filter(is_short).any(|text| text.starts_with(start)), "{start}");
    }
}

#[test]
fn shrinking_keeps_names_and_takes_parameters_from_a_loop() {
    use lrec::internal::pcf::shrink;
    let program =
        pcf::parse(r"fix (\go a left b. cond left 70000 (go b (pred left) a)) 5 9 7").unwrap();
    let is_large = |it: &pcf::Program| {
        let value = it.evaluate(1_000, &Limits::DEFAULT).unwrap().result.ok();
        it.to_string().contains("(pred left)")
            && value.and_then(|it| it.as_numeral()) > Some(65_535)
    };
    let shrunk = shrink(&program, is_large).to_string();
    assert!(shrunk.contains("65536") && shrunk.matches('\\').count() <= 2, "{shrunk}");
}
