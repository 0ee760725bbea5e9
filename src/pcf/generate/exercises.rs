//! Programs of the kind and size that a course sets: thousands of calls, on numbers in the thousands.
//!
//! Only evaluation by need with direct arithmetic can finish them.

use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::pcf::program::Program;
use crate::pcf::syntax::parser::Definitions;
use crate::syntax::source::Source;

/// A closed program whose value is a number.
pub fn exercise(rng: &mut Rng) -> Program {
    let source = Source::new("<exercise>", &text(rng));
    let read = Program::read_after(&Definitions::default(), &source, false, &Limits::DEFAULT);
    read.and_then(|(_, main)| main).expect("exercises are well typed")
}

fn text(rng: &mut Rng) -> String {
    let (a, b, kind) = (rng.below(4), 1 + rng.below(3), rng.below(8));
    // Unary numbers make the largest take a hundred times an ordinary case, so most lean low.
    let draws = if rng.chance(15) { 1 } else { 4 };
    let mut from = |least: usize, most: usize| {
        (0..draws).map(|_| least + rng.below(most - least + 1)).fold(most, usize::min)
    };
    match kind {
        0 => format!(
            "let rec fib n = ifz n then {a} else ifz n - 1 then {b} else fib (n - 1) + fib (n - 2) \
             in fib {}",
            from(10, 20)
        ),
        1 => format!(
            "let rec fact n = ifz n then {b} else n * fact (pred n) + {a} in fact {}",
            from(5, 9)
        ),
        2 => format!(
            "let rec gcd a b = ifz a - b then (ifz b - a then a else gcd a (b - a)) \
             else gcd (a - b) b in gcd ({0} * {1}) ({0} * {2})",
            from(2, 99),
            from(2, 60),
            from(2, 60)
        ),
        3 => {
            let divisor = from(2, 150);
            format!(
                "let rec divide a b k = ifz b - a then divide (a - b) b (\\q. k (succ q)) \
                 else \\use. use (k 0) a in divide {} {divisor} (\\q. q) (\\q r. q * 1000 + r)",
                from(divisor, 40 * divisor)
            )
        }
        4 => format!(
            "let rec ack m n = ifz m then n + 1 else ifz n then ack (m - 1) 1 \
             else ack (m - 1) (ack m (n - 1)) in ack {}",
            if b == 3 { format!("3 {a}") } else { format!("2 {}", from(4, 25)) }
        ),
        5 => format!(
            "let rec choose n k = ifz k then 1 else ifz n - k then 1 \
             else choose (n - 1) (k - 1) + choose (n - 1) k in choose {} {}",
            from(8, 14),
            from(2, 6)
        ),
        6 => {
            let (count, summand) = (from(10, 60), formula(rng, "n"));
            format!(
                "let rec sum f n total = ifz n then total else sum f (n - 1) (f n + total) \
                 in sum (\\n. {summand}) {count} {a}"
            )
        }
        _ => {
            let (count, increment) = (from(3, 6), formula(rng, "k"));
            format!(
                "def twice f x = f (f x); let rec power k f = ifz k then f \
                 else twice (power (k - 1) (\\x. {increment} + f x)) in power {count} succ {a}"
            )
        }
    }
}

/// Arithmetic on the variable `x`, of degree at most two.
fn formula(rng: &mut Rng, x: &str) -> String {
    let factor = |rng: &mut Rng| match (rng.below(5), rng.below(50)) {
        (0, k) => format!("({x} - {k})"),
        (1, k) => format!("({k} - {x})"),
        (2, k) => format!("({x} + {k})"),
        (3, k) => format!("(ifz {x} - {k} then {x} else iszero {x})"),
        _ => x.to_owned(),
    };
    format!("({} {} {})", factor(rng), rng.pick(&["+", "-", "*"]), factor(rng))
}
