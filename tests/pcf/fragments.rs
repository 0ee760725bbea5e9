//! The generator keeps to a fragment, and its programs stay rich there.

use lrec::Strategy::{Cbn, Cbv};
use lrec::internal::pcf::{ProgramGenerator, random_type};
use lrec::internal::{Construct, Constructs};
use lrec::{Calculus, Rng, Token};

use super::LIMITS;

/// Each set of constructs to do without, under each strategy.
fn generators() -> impl Iterator<Item = ProgramGenerator> + Clone {
    let all: Vec<Construct> = Constructs::of(Calculus::Pcf).iter().collect();
    (0..2 << all.len()).map(move |bits: usize| ProgramGenerator {
        without: (0..all.len()).filter(|bit| bits >> bit & 2 == 2).map(|bit| all[bit]).collect(),
        strategy: [Cbn, Cbv][bits & 1],
        ..ProgramGenerator::new(30)
    })
}

#[test]
fn programs_and_near_misses_stay_inside_every_fragment() {
    for (seed, generator) in (0..).zip(generators()) {
        let ProgramGenerator { without, strategy, .. } = generator;
        let rng = &mut Rng::new(seed);
        let (mut used, mut nodes, mut steps) = (Constructs::NONE, 0, 0);
        for _ in 0..20 {
            let closed = generator.program(rng);
            for program in [&closed, &generator.open_program(rng)] {
                used = used.union(program.expr().constructs());
                assert!(strategy == Cbn || program.expr().suits_call_by_value(), "{program}");
            }
            nodes += closed.size();
            steps += closed.evaluate_by(strategy, 10, LIMITS).unwrap().steps;
        }
        assert_eq!(used, Constructs::of(Calculus::Pcf).minus(without));
        assert!(
            nodes > 20 * 15 && steps > 20 * 2,
            "without {without}: {nodes} nodes, {steps} steps"
        );

        let has = |token: &Token| token.name().parse().is_ok_and(|it| without.contains(it));
        assert!((0..5).all(|_| !generator.near_miss(rng).tokens().0.iter().any(has)));
    }
}

#[test]
fn a_type_is_met_in_every_fragment_or_refused() {
    let mut refused = 0;
    for (seed, generator) in (0..).zip(generators().cycle().take(500)) {
        let rng = &mut Rng::new(seed);
        let ty = random_type(rng, 3);
        let generator = ProgramGenerator { ty: Some(ty.clone()), ..generator };
        if let Err(error) = generator.check() {
            assert!(generator.without.contains(Construct::Num), "{error}");
            refused += 1;
            continue;
        }
        let program = generator.program(rng);
        assert_eq!(program.ty(), &ty);
        assert!(program.expr().constructs().is_disjoint(generator.without));
    }
    assert!((100..220).contains(&refused), "{refused}");
}
