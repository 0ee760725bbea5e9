use lrec::{Calculus, EqualOptions, Limits, Verdict, equal};

use super::{assert_joins, modest, read, read_in};

/// Has no head normal form.
const LOOP: &str = "(fix[Nat] I)";

/// The verdict, which must be the same both ways round. `?` stands for [`LOOP`].
fn verdict_in(calculus: Calculus, left: &str, right: &str, options: &EqualOptions) -> Verdict {
    let [left, right] = [left, right].map(|text| read_in(calculus, &text.replace('?', LOOP)));
    let [forth, back] = [(&left, &right), (&right, &left)].map(|(a, b)| {
        let verdict = equal(a, b, options);
        if let Verdict::Equal(chain) = &verdict {
            assert_joins(chain, a, b);
        }
        verdict
    });
    assert_eq!(forth.decided(), back.decided(), "{left} against {right}");
    forth
}

fn assert_all(expected: Option<bool>, options: &EqualOptions, table: &[(&str, &str)]) {
    for (left, right) in table {
        let verdict = verdict_in(Calculus::Lrec, left, right, options);
        assert_eq!(verdict.decided(), expected, "{left} against {right}");
    }
}

const EQUAL: &[(&str, &str)] = &[
    (r"\x y. <x, y>", r"\y x. <y, x>"),
    ("mult 6 7", "mult 7 6"),
    ("fact 3", "6"),
    (r"fix[Nat] (\x. S x)", r"S (fix[Nat] (\x. S x))"),
    (r"\x. (\y. <x, y>) 0", r"\x. <x, 0>"),
    // The indices that pass the removed binders drop.
    (r"\a b. let <x, y> = <1, 2> in <b, y, a, x>", r"\a b. <b, 2, a, 1>"),
    // An open application becomes a redex by a step inside it.
    (r"(\f. \y. <f x, y>) I 0", "<I x, 0>"),
    (r"rec (rec <0, 0> <0, 0> I I) x I I", "x"),
    (r"rec <rec <0, 0> (S x) I I, y> z I I", "I (rec (I <x, y>) z I I)"),
    // A step inside a run of successors.
    ("S (S (I (S (I 2))))", "5"),
    ("S (S (rec <0, 0> (S x) I I))", "S (S (S x))"),
    // What diverges is discarded, or is the same on both sides.
    ("rec <0, ?> 1 I I", "1"),
    ("<?, add 1 1>", "<I ?, 2>"),
    (r"\x. x ?", r"\x. x (I (I ?))"),
    ("?", "fix[Nat] (I I)"),
];

#[test]
fn equal_terms_come_with_a_chain() {
    assert_all(Some(true), &modest(), EQUAL);
}

#[test]
fn the_egraph_proves_the_same_without_reduction() {
    assert_all(Some(true), &modest().fuel(0), EQUAL);
}

#[test]
fn the_egraph_proves_what_reduction_cannot() {
    // Each unfolding of the fixpoints brings the same difference back.
    let (left, right) = (r"fix[Nat] (\x. add (mult 2 2) x)", r"fix[Nat] (\x. add 4 x)");
    let Verdict::Equal(chain) = verdict_in(Calculus::Lrec, left, right, &modest()) else {
        panic!()
    };
    assert!(chain.used_egraph());
    assert_all(None, &modest().nodes(0), &[(left, right)]);
}

#[test]
fn rigid_roots_that_clash_are_distinct() {
    let table = [
        (r"\x. (\y. y) x", r"\x. x"),
        ("mult 6 7", "43"),
        ("x", "y"),
        (r"\x y. <x, y>", r"\x y. <y, x>"),
        (r"\x. <x, y>", r"\y. <y, x>"),
        // There is no eta, and no equation between functions that merely agree.
        (r"\x. f x", "f"),
        (r"\x. add 0 x", r"\x. add x 0"),
        // The clash lies beside, or beneath, something that diverges.
        ("<?, 0>", "<add 1 ?, 1>"),
        ("<fix[Nat * Nat] I, ?, 0>", "<fix[Nat * Nat] (I I), S ?, 1>"),
        (r"\x. <x, S ?>", r"\x. <x, 0>"),
        (r"fix[Nat] (\x. S x)", "1000"),
        ("f ?", "g ?"),
        // The argument is open, so the root is rigid although the function diverges.
        ("fix[Nat -o Nat] I x", "x"),
        ("rec ? 0 f I", "f 0"),
        // Stuck for want of a type.
        ("0 (I 1)", "0 2"),
        ("let <a, b> = I I in <a, b>", "<I, I>"),
    ];
    assert_all(Some(false), &modest(), &table);
}

#[test]
fn a_loop_is_distinct_from_a_value() {
    assert_all(Some(false), &modest(), &[("?", "0"), ("?", "S ?"), ("<0, ?>", "<0, 1>")]);
}

#[test]
fn what_never_becomes_rigid_is_not_called_distinct() {
    assert_all(None, &modest(), &[("?", r"fix[Nat] (\x. I (I x))"), ("?", "iter 90000 0 I")]);
}

#[test]
fn a_blocked_redex_is_contracted_by_no_method() {
    // Each is `!` away from a redex, and its contractum. `!` is a variable, then a closed term.
    let table = [
        (Calculus::Lrec, r"(\y. S y) !", "S !", "0"),
        (Calculus::Lrec, "let <a, b> = <!, 0> in <b, a>", "<0, !>", "0"),
        (Calculus::Lrec, "let <a, b> = <0, !> in <b, a>", "<!, 0>", "0"),
        (Calculus::Lrec, "rec <0, !> 1 I I", "1", "0"),
        (Calculus::Lrec, "rec <0, 0> 1 ! I", "1", "I"),
        (Calculus::Lrec, "rec <0, 0> 1 I !", "1", "I"),
        (Calculus::Lrec, "rec <1, 0> 1 ! I", "! 1", "I"),
        (Calculus::Lrec, "rec <1, 0> 1 I !", "I (rec (! <0, 0>) 1 I I)", "I"),
        (Calculus::L, "iter 0 1 !", "1", "I"),
        (Calculus::L, "iter 1 1 !", "! 1", "I"),
        (Calculus::Lmu, "min 0 1 !", "1", "I"),
        (Calculus::Lmu, "min (S !) 0 pred", "min (pred 1) 1 pred", "0"),
        (Calculus::Lmu, "min 1 ! pred", "min (pred 1) (S !) pred", "0"),
        (Calculus::Lmu, "min 1 0 !", "min (! 1) 1 pred", "pred"),
    ];
    for (calculus, redex, contractum, closed) in table {
        for options in [modest(), modest().fuel(0)] {
            // The step that reveals the redex keeps it from being judged before the e-graph runs.
            let wrap =
                if calculus == Calculus::Lrec { "rec <0, 0> (#) I I" } else { "iter 0 (#) I" };
            let decide = |part| {
                let left = wrap.replace('#', redex).replace('!', part);
                verdict_in(calculus, &left, &contractum.replace('!', part), &options)
            };
            assert_eq!(decide(closed).decided(), Some(true), "{redex}");
            match decide("x") {
                Verdict::Distinct(_) => assert!(options.fuel > 0),
                Verdict::Unknown(why) => {
                    assert!(options.fuel == 0 && why.to_string().contains("--fuel"), "{why}");
                }
                _ => panic!("{redex} was contracted"),
            }
        }
    }
}

#[test]
fn the_untyped_loop_equals_its_reducts() {
    let delta = r"(\x. iter 2 (\x y. x y) (\y. y x))";
    let (left, right) = (format!("{delta} {delta}"), format!("iter 1 {delta} I (I {delta})"));
    assert_eq!(verdict_in(Calculus::L, &left, &right, &modest()).decided(), Some(true));
}

#[test]
fn unknown_names_the_limits_that_were_reached() {
    // Both count upwards for ever, and never meet.
    let [left, right] =
        ["add 1", "add 2"].map(|f| read_in(Calculus::Lmu, &format!("min 1 0 ({f})")));
    let reason = |options: EqualOptions| match equal(&left, &right, &options) {
        Verdict::Unknown(why) => why.to_string(),
        verdict => panic!("{verdict}"),
    };
    let small = EqualOptions::default().fuel(1000).nodes(2000);
    assert!(reason(small).contains("1000 steps (--fuel)"));
    assert!(reason(small).contains("2000 nodes (--max-nodes)"));
    assert!(reason(small.iterations(3)).contains("3 iterations (--max-iterations)"));
    let mut limits = Limits::DEFAULT;
    limits.memory = 1;
    assert!(reason(small.limits(limits)).contains("1 MiB (--max-memory)"));
    limits.interrupt = Some(Box::leak(Box::new(true.into())));
    assert_eq!(reason(small.limits(limits)), "interrupted");
}

#[test]
fn identical_terms_need_no_effort() {
    let none = EqualOptions::default().fuel(0).nodes(0).iterations(0);
    let Verdict::Equal(chain) = equal(&read(LOOP), &read(LOOP), &none) else { panic!() };
    assert_eq!(chain.steps(), 0);
}
