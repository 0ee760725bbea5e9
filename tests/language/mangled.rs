//! Fuzzing the readers: whatever they are given, they answer without a panic.

use lrec::internal::Rng;
use lrec::{Calculus, Reader, Source, Type};

use crate::support::files_under;
use crate::support::mangle::mangle;

#[test]
fn mangled_programs_are_read_or_refused() {
    let without_comments = |path| {
        let text = std::fs::read_to_string(path).unwrap();
        text.lines()
            .filter(|line| !line.starts_with("--"))
            .collect::<Vec<_>>()
            .join("\n")
            .into_bytes()
    };
    let examples = files_under("spec/examples");
    let (mut accepted, mut refused) = (0, 0);
    for index in 0..30_000 {
        let rng = &mut Rng::for_case(4, index);
        let path = rng.pick(&examples);
        let mut text = if rng.chance(30) { Vec::new() } else { without_comments(path) };
        for _ in 0..=rng.below(if text.is_empty() { 12 } else { 3 }) {
            mangle(&mut text, rng);
        }
        let own = Calculus::of_path(path).unwrap();
        let calculus = if rng.chance(80) { own } else { *rng.pick(Calculus::ALL) };
        let reader = Reader::new(calculus).open(rng.chance(50));
        match reader.read(&Source::from_bytes("mangled", &text)) {
            Ok(term) if calculus != Calculus::Pcf => {
                assert_eq!(reader.parse(&format!("{term:#}")), Ok(term));
                accepted += 1;
            }
            Ok(_) => accepted += 1,
            Err(error) => {
                assert!(
                    error.position().is_some(),
                    "{error} in {}",
                    String::from_utf8_lossy(&text)
                );
                refused += 1;
            }
        }
        if let Ok(ty) = String::from_utf8_lossy(&text).parse::<Type>() {
            assert_eq!(ty.to_string().parse(), Ok(ty));
        }
    }
    assert!(accepted > 500 && refused > 500, "{accepted} accepted, {refused} refused");
}
