//! A printed judgement in TeX's math mode. No character of a name reaches TeX as a command.

use crate::base::calculus::Calculus;
use crate::syntax::lexer::{self, Lexeme};

/// The Greek letters that TeX has commands for. The others look like Latin ones.
const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa \
    λlambda μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega \
    ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

#[derive(Default)]
pub struct Formula {
    pub source: String,
    /// An estimate from above, in points.
    pub width: u32,
}

impl Formula {
    pub fn new(text: &str) -> Self {
        let mut formula = Self::default();
        let (mut end, mut previous) = (0, Lexeme::End);
        loop {
            let (lexeme, span) = lexer::next(text, end, Calculus::Lrec);
            if lexeme == Lexeme::End {
                return formula;
            }
            // TeX spaces operators itself, but not a function from its argument.
            let ends_atom =
                is_text(previous) || matches!(previous, Lexeme::Symbol(")" | ">" | "]"));
            let starts_atom = is_text(lexeme) || matches!(lexeme, Lexeme::Symbol("(" | "<"));
            if ends_atom && starts_atom {
                formula.push("\\;", 3);
            }
            formula.lexeme(lexeme);
            (end, previous) = (span.end, lexeme);
        }
    }

    fn lexeme(&mut self, lexeme: Lexeme) {
        match lexeme {
            Lexeme::Word(word @ ("let" | "in" | "S" | "rec" | "iter" | "min" | "Nat")) => {
                self.push(&format!("\\mathsf{{{word}}}"), 6 * word.len() as u32);
            }
            Lexeme::Word(name) => {
                self.push("\\mathit{", 1);
                name.chars().for_each(|letter| self.letter(letter));
                self.push("}", 0);
            }
            Lexeme::Number(digits) => self.push(digits, 5 * digits.len() as u32),
            Lexeme::Symbol("\\") => self.push("\\lambda ", 6),
            Lexeme::Symbol(".") => self.push(".\\,", 5),
            Lexeme::Symbol("<") => self.push("\\langle ", 4),
            Lexeme::Symbol(">") => self.push("\\rangle ", 4),
            Lexeme::Symbol("*") => self.push(" \\otimes ", 13),
            Lexeme::Symbol("-o") => self.push(" \\multimap ", 17),
            Lexeme::Symbol(relation @ (":" | "=")) => self.push(&format!(" {relation} "), 14),
            Lexeme::Symbol(punctuation) => self.push(punctuation, 5),
            Lexeme::Stray('⊢') => self.push(" \\vdash ", 12),
            Lexeme::Stray('⇓') => self.push(" \\Downarrow ", 12),
            Lexeme::Stray(_) | Lexeme::End => self.push("{?}", 5),
        }
    }

    fn letter(&mut self, letter: char) {
        match letter {
            'm' | 'w' | 'A'..='Z' => self.push(&letter.to_string(), 10),
            'a'..='z' | '0'..='9' => self.push(&letter.to_string(), 6),
            '_' => self.push("\\_", 5),
            '\'' | '′' => self.push("{}^{\\prime}", 4),
            '₀'..='₉' => self.push(&format!("{{}}_{}", letter as u32 - '₀' as u32), 5),
            // These are the accented letters that LaTeX's default fonts can build.
            'À'..='ÿ' if !"ÐÞðþ".contains(letter) => {
                self.push(&format!("\\textit{{{letter}}}"), 11);
            }
            _ => match GREEK.split(' ').find_map(|entry| entry.strip_prefix(letter)) {
                Some(command) => self.push(&format!("\\{command} "), 10),
                None => self.push(&format!("\\codepoint{{{:04X}}}", u32::from(letter)), 25),
            },
        }
    }

    fn push(&mut self, source: &str, width: u32) {
        self.source.push_str(source);
        self.width += width;
    }
}

fn is_text(lexeme: Lexeme) -> bool {
    matches!(lexeme, Lexeme::Word(_) | Lexeme::Number(_))
}
