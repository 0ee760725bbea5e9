//! Cutting down PCF terms whatever their type, as prefix lists.

use crate::term::Token::{self, App, Lam, Num};
use crate::term::Tokens;

/// Shorter lists, in which one subterm gives way to `0` or to a subterm of its own. An index may
/// come to mean another binder, or none.
pub fn cuts(tokens: Vec<Token>) -> impl Iterator<Item = Tokens> {
    (0..tokens.len()).flat_map(move |start| {
        let end = end_of(&tokens, start);
        let inner = (start + 1..end).map(|inner| &tokens[inner..end_of(&tokens, inner)]);
        let zero = [Num(0)];
        let mut parts: Vec<&[Token]> =
            inner.take(200).chain((end > start + 1).then_some(&zero[..])).collect();
        parts.sort_by_key(|part| part.len());
        let cut = |part| Tokens([&tokens[..start], part, &tokens[end..]].concat());
        parts.into_iter().map(cut).collect::<Vec<_>>()
    })
}

/// The position after the subterm that starts at `start`.
fn end_of(tokens: &[Token], start: usize) -> usize {
    let (mut end, mut awaited) = (start, 1);
    while awaited > 0 {
        match tokens[end] {
            App => awaited += 1,
            Lam => {}
            _ => awaited -= 1,
        }
        end += 1;
    }
    end
}
