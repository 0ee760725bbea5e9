//! Which brackets, `let`s and conditionals are still open in an entry, judged from its lexemes.
//! This only decides whether to read another line. The parser decides whether the entry is valid.

use crate::Calculus;
use crate::syntax::lexer::Lexeme::{self, Symbol, Word};

#[derive(Default)]
pub struct Nesting {
    is_pcf: bool,
    brackets: i64,
    lets: i64,
    /// The conditionals that have yet to meet their `else`.
    conditionals: u64,
    /// `if` and `letrec` may be variables, so each counts only once its `=` or `<` has come.
    awaits_sign: Option<Opener>,
    /// Whether the last lexeme was `let`, `def` or `rec`.
    awaits_name: bool,
    /// Whether anything has come since the start or the last `;`.
    pub has_begun: bool,
    /// Whether that began with a PCF `let` that has met no `in`.
    in_top_level_let: bool,
    /// Whether that began with `def` or `claim`, and so goes on until its `;`.
    pub in_def: bool,
    /// Whether the last lexeme needs something after it.
    dangles: bool,
}

#[derive(Clone, Copy)]
enum Opener {
    If,
    Letrec,
}

impl Nesting {
    pub fn new(calculus: Calculus) -> Self {
        Self { is_pcf: calculus == Calculus::Pcf, ..Self::default() }
    }

    /// For the argument of a command, where `let` starts a term.
    pub fn begun(self) -> Self {
        Self { has_begun: true, ..self }
    }

    pub fn pass(&mut self, lexeme: Lexeme) {
        match lexeme {
            Symbol("(" | "[") => self.brackets += 1,
            Symbol(")" | "]") => self.brackets -= 1,
            Word("let") => (self.lets, self.awaits_sign) = (self.lets + 1, None),
            Word("in") => (self.lets, self.awaits_sign) = (self.lets - 1, None),
            Word("def") => self.in_def = true,
            Word("claim") if !self.has_begun => self.in_def = true,
            _ if self.is_pcf => self.pass_pcf(lexeme),
            Symbol("<") => self.brackets += 1,
            Symbol(">") => self.brackets -= 1,
            _ => {}
        }
        self.in_def &= lexeme != Symbol(";");
        self.in_top_level_let &= lexeme != Word("in") || self.lets > 0;
        self.in_top_level_let |=
            self.is_pcf && !self.has_begun && matches!(lexeme, Word("let" | "letrec"));
        self.has_begun = lexeme != Symbol(";");
        self.awaits_name = matches!(lexeme, Word("let" | "def" | "rec"));
        self.dangles = match lexeme {
            Symbol(">") | Word("else") => self.is_pcf,
            Lexeme::Stray(sign) => matches!(sign, '~' | '∼' | '≈' | '↠' | '⟹'),
            Symbol(symbol) => !matches!(symbol, ")" | "]" | ";"),
            lexeme => lexeme == Word("in"),
        };
    }

    fn pass_pcf(&mut self, lexeme: Lexeme) {
        match lexeme {
            Word("if") if !self.awaits_name => self.awaits_sign = Some(Opener::If),
            Word("letrec") if !self.awaits_name => self.awaits_sign = Some(Opener::Letrec),
            Symbol("=" | "<" | "<=" | ">" | ">=") => match self.awaits_sign.take() {
                Some(Opener::If) => self.conditionals += 1,
                Some(Opener::Letrec) => self.lets += 1,
                None => {}
            },
            Word("ifz") => self.conditionals += 1,
            Word("then") => {
                (self.conditionals, self.awaits_sign) = (self.conditionals.max(1), None)
            }
            Word("else") => self.conditionals = self.conditionals.saturating_sub(1),
            Symbol(";") => {
                *self = Self { is_pcf: true, brackets: self.brackets, ..Self::default() }
            }
            _ => {}
        }
    }

    /// Whether anything is open. After one closing bracket too many, nothing is.
    pub fn is_open(&self) -> bool {
        self.depth() > 0
    }

    fn depth(&self) -> i64 {
        self.brackets + self.lets + self.conditionals as i64
    }

    /// Whether what has come would be whole as a definition, though an `in` may yet follow.
    pub fn is_whole_let(&self) -> bool {
        self.in_top_level_let && self.lets == 1 && self.depth() == 1 && !self.dangles
    }

    pub fn is_unfinished(&self) -> bool {
        self.is_open() && !self.is_whole_let() || self.dangles && self.depth() == 0
    }

    /// Whether an `in` has come that matches no `let`.
    pub fn has_spare_in(&self) -> bool {
        self.lets < 0
    }
}
