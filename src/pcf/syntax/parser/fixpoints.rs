//! The forms that bind a fixed point: `fix f. t`, `rec f => t`, `μf. t` and `fix f fun x -> t`.

use super::{KEYWORDS, Parser};
use crate::base::error::Error;
use crate::pcf::expr::Constant;
use crate::pcf::syntax::tree::{Syntax, Tree};
use crate::syntax::lexer::Lexeme;

/// The Greek letter, and the micro sign that keyboards give for it.
const MU: [char; 2] = ['μ', 'µ'];

impl Parser<'_> {
    /// The fixed point that the next `word` starts, if it starts one.
    #[inline(never)]
    pub fn fixpoint(&mut self, word: &str) -> Result<Option<Tree>, Error> {
        let start = self.cursor.span().start;
        let is_mu = word.starts_with(MU);
        let function = if (is_mu || matches!(word, "fix" | "Y" | "rec")) && self.has_binders(is_mu)
        {
            self.cursor.advance_by(if is_mu { MU[0].len_utf8() } else { word.len() });
            let binders = self.binders_until(&[".", "->", "=>"])?;
            self.abstraction(start, binders, None)?
        } else if word == "fix" && self.is_course_word(word) && self.has_name_then_function() {
            self.cursor.advance();
            let name = self.name("a variable to bind")?;
            self.abstraction(start, vec![(name, None)], None)?
        } else {
            return Ok(None);
        };
        Ok(Some(self.applied(start, Syntax::Const(Constant::Fix), [function])))
    }

    /// Whether binders and a separator follow the next word. No scan passes another word of its
    /// kind, so their total is linear.
    fn has_binders(&self, is_mu: bool) -> bool {
        let starts_scan = |word: &str| matches!(word, "fix" | "Y") || is_mu && word.starts_with(MU);
        let (mut ahead, mut depth) = (self.cursor.ahead().skip(1).map(|(lexeme, _)| lexeme), 0);
        while let Some(lexeme) = ahead.next() {
            match lexeme {
                // In a claim, `t = fix f => ...` has a premise.
                Lexeme::Symbol("=>")
                    if self.claim.is_some() && !is_mu && !self.cursor.is_at("rec") =>
                {
                    break;
                }
                Lexeme::Symbol("." | "=>") => return depth == 0,
                Lexeme::Symbol("->") if depth == 0 && !self.starts_type(ahead.clone()) => {
                    return true;
                }
                Lexeme::Symbol("(") => depth += 1,
                Lexeme::Symbol(")") if depth > 0 => depth -= 1,
                Lexeme::Symbol(":" | "->") => {}
                Lexeme::Word(word) if !KEYWORDS.contains(&word) && !starts_scan(word) => {}
                _ => break,
            }
        }
        false
    }

    /// Whether the next word is followed by a name that means nothing yet, and then by a function.
    fn has_name_then_function(&self) -> bool {
        let mut ahead = self.cursor.ahead().skip(1).map(|(lexeme, _)| lexeme);
        let is_new = |name| {
            !self.is_bound(name) && Constant::named(name).is_none() && !KEYWORDS.contains(&name)
        };
        matches!(ahead.next(), Some(Lexeme::Word(name)) if is_new(name))
            && matches!(ahead.next(), Some(Lexeme::Word("fun" | "fn") | Lexeme::Symbol("\\")))
    }
}
