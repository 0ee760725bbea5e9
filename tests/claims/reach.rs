//! The search by which the other tests show `t ->* u`.

use lrec::{Calculus, Generator};

use super::terms::{cases, lrec, random_reduct};
use crate::support::reach::{assert_reaches, reaches};

#[test]
fn the_search_finds_random_reductions_and_no_expansions() {
    for mut rng in cases(200) {
        let start = Generator::new(Calculus::Lrec).size(6).open_term(&mut rng);
        assert_reaches(&start, &random_reduct(&start, 4, &mut rng));
    }
    assert_eq!(reaches(&lrec("<0, 1>"), &lrec("<0, I 1>")), Some(false));
    assert_eq!(reaches(&lrec("I x"), &lrec("x")), Some(false));
}
