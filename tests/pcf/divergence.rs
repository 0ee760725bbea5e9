//! The checker of PCF's loops accepts true certificates, and refuses forged ones.

use lrec::Options;
use lrec::Strategy::{self, Cbn, Cbv};
use lrec::internal::pcf::{Certificate, check_loop};

use super::read;

/// The pairs of a lead-in and a period with which `call` is accepted. A free name in it is a hole.
fn accepted(program: &str, call: &str, strategy: Strategy) -> Vec<(u64, u64)> {
    let (program, call) = (read(program), read(call));
    let is_accepted = |&(lead_in, period): &(u64, u64)| {
        let certificate = Certificate { lead_in, call: call.expr().clone(), period };
        check_loop(program.expr(), &certificate, &Options::default().strategy(strategy)).is_some()
    };
    let pairs = (0..12).flat_map(|lead_in| (0..12).map(move |period| (lead_in, period)));
    pairs.filter(is_accepted).collect()
}

#[test]
fn a_loop_is_accepted_at_multiples_of_its_period() {
    // A turn is Fix and two Betas.
    let counting = r"fix (\f n. f (succ n))";
    let found = accepted(&format!("{counting} 0"), &format!("{counting} hole"), Cbn);
    let turns = [0, 3, 6, 9].into_iter().flat_map(|m| [3, 6, 9].map(|n| (m, n)));
    assert_eq!(found, turns.collect::<Vec<_>>());
}

#[test]
fn a_forged_loop_is_refused() {
    let counting = r"fix (\f n. f (succ n))";
    let down = r"fix (\f n. ifz n then 0 else f (pred n))";
    let shifting = r"fix (\f a b. ifz a then 0 else f b b)";
    for (program, call, strategy, why) in [
        (format!("{counting} 0"), format!("{counting} 0"), Cbn, "the argument changes"),
        (format!("{counting} 0"), format!("{counting} hole"), Cbv, "the hole is evaluated"),
        (format!("{down} 5"), format!("{down} hole"), Cbn, "the hole is tested"),
        (format!("{shifting} 1 0"), format!("{shifting} 1 hole"), Cbn, "the hole moves"),
        (r"(\x. 0) (fix succ)".into(), "fix succ".into(), Cbn, "the call is never made"),
        ("succ 1".into(), "succ 1".into(), Cbn, "a period of 0 shows nothing"),
    ] {
        assert_eq!(accepted(&program, &call, strategy), [], "{why}");
    }
    assert!(!accepted(r"(\x. 0) (fix succ)", "fix succ", Cbv).is_empty());
}
