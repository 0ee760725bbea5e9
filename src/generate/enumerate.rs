//! Every closed term of a given size whose numerals are 0 and 1, one after another.
//!
//! A term is spelt token by token. A beginning that cannot be linear, typed and of that size is
//! given up at once, so the memory needed depends on the size alone.

use super::draft::{Draft, Place};
use crate::base::calculus::Calculus;
use crate::base::construct::{Construct, Constructs};
use crate::base::limits::Limits;
use crate::term::{Term, Token, Tokens};
use crate::typing::types::Type;

/// The terms of a linear calculus with exactly `size` nodes, typed or not.
pub fn terms(calculus: Calculus, size: usize) -> Vec<Term> {
    Enumeration::new(calculus, Constructs::NONE, None, size).linear_terms().collect()
}

pub struct Enumeration {
    size: usize,
    /// The tokens to try, other than variables.
    alphabet: Vec<Token>,
    has_pairs: bool,
    spelt: Vec<Token>,
    /// For each length of `spelt`, what is known by then and the number of the next token to try.
    levels: Vec<(Draft, usize)>,
}

impl Enumeration {
    /// The terms that have `ty` among their types, with anything for each variable in it. With no
    /// type, those that have none are included.
    pub fn new(calculus: Calculus, without: Constructs, ty: Option<&Type>, size: usize) -> Self {
        let constructs = Constructs::of(calculus).minus(without);
        let is_linear = calculus != Calculus::Pcf;
        let mut alphabet = vec![Token::Lam, Token::App];
        for construct in constructs.with(Construct::Pair).iter() {
            alphabet.extend_from_slice(match construct {
                Construct::Num if is_linear => &[Token::Num(0), Token::Num(1), Token::S],
                Construct::Num => &[Token::Num(0), Token::Num(1)],
                Construct::Pair => &[Token::Pair],
                Construct::Let => &[Token::Let],
                Construct::Rec => &[Token::Rec],
                Construct::Iter => &[Token::Iter],
                Construct::Min => &[Token::Min],
                Construct::Succ => &[Token::Succ],
                Construct::Pred => &[Token::Pred],
                Construct::IsZero => &[Token::IsZero],
                Construct::Cond => &[Token::Cond],
                Construct::Fix => &[Token::Fix],
            });
        }
        let levels = vec![(Draft::new(ty, is_linear), 0); size + 1];
        let has_pairs = constructs.contains(Construct::Pair);
        Self { size, alphabet, has_pairs, spelt: Vec::new(), levels }
    }

    /// The tokens of the next term, unless `limits` are interrupted first.
    pub fn advance(&mut self, limits: &Limits) -> Option<&[Token]> {
        if self.spelt.len() == self.size {
            self.spelt.pop()?;
        }
        while self.spelt.len() < self.size {
            let length = self.spelt.len();
            let [(draft, choice), (longer, first_choice)] = &mut self.levels[length..length + 2]
            else {
                unreachable!("there is a level for each length")
            };
            let token = match choice.checked_sub(self.alphabet.len()) {
                None => self.alphabet[*choice].clone(),
                Some(index) if index < draft.variables() => Token::Var(index as u32),
                Some(_) => {
                    self.spelt.pop().filter(|_| !limits.is_interrupted())?;
                    continue;
                }
            };
            *choice += 1;
            let is_allowed = match (&token, draft.place()) {
                // `S` on a numeral is another numeral.
                (Token::Num(_), Place::UnderSucc) => false,
                (Token::Pair, place) => self.has_pairs || place == Place::Counter,
                _ => true,
            };
            if is_allowed && longer.continues(draft, &token, self.size - length - 1) {
                *first_choice = 0;
                self.spelt.push(token);
            }
        }
        Some(&self.spelt)
    }

    pub fn linear_terms(mut self) -> impl Iterator<Item = Term> {
        std::iter::from_fn(move || {
            let tokens = Tokens(self.advance(&Limits::DEFAULT)?.to_vec());
            Some(Term::from_tokens(&tokens, &Limits::DEFAULT).expect("they spell a term"))
        })
    }
}
