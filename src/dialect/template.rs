//! Templates: text with holes.

use crate::base::calculus::Calculus;
use crate::base::construct::Construct;
use crate::base::named::named_enum;
use crate::pcf::arithmetic::Operator;

named_enum! {
    /// What a template spells.
    pub enum Key: "template" {
        Program = "program",
        Each = "each",
        Nat = "nat",
        Arrow = "arrow",
        Tensor = "tensor",
        Var = "var",
        Num = "num",
        Zero = "zero",
        Next = "next",
        Lam = "lam",
        App = "app",
        S = "S",
        Pair = "pair",
        Counter = "counter",
        Let = "let",
        Rec = "rec",
        Iter = "iter",
        Min = "min",
        Succ = "succ",
        Pred = "pred",
        IsZero = "iszero",
        Cond = "cond",
        Fix = "fix",
        FixFun = "fixfun",
        Plus = "plus",
        Minus = "minus",
        Times = "times",
    }
}

impl Key {
    pub const TYPES: &[Self] = &[Self::Nat, Self::Arrow, Self::Tensor];
    pub const CORE: &[Self] = &[Self::Var, Self::Num, Self::Zero, Self::Next, Self::Lam, Self::App];
    pub const LINEAR: &[Self] =
        &[Self::S, Self::Pair, Self::Counter, Self::Let, Self::Rec, Self::Iter, Self::Min];
    pub const PCF: &[Self] = {
        use Key::*;
        &[Succ, Pred, IsZero, Cond, Fix, FixFun, Let, Plus, Minus, Times]
    };

    /// The holes that the template must have, and those that it may have besides.
    fn holes(self, calculus: Calculus) -> (&'static str, &'static str) {
        use Key::*;
        match self {
            Nat | Zero => ("", ""),
            Var => ("", "xk"),
            Num => ("n", ""),
            Each => ("0", "i"),
            Program | Next | S | Succ | Pred | IsZero => ("0", ""),
            Arrow | Tensor | App | Pair | Counter | Plus | Minus | Times => ("01", ""),
            Iter | Min | Cond => ("012", ""),
            Rec => ("0123", ""),
            Lam => ("x0", "AB"),
            Fix => ("x0", "A"),
            FixFun => ("xy0", "AB"),
            Let if calculus == Calculus::Pcf => ("x01", "AB"),
            Let => ("xy01", "AB"),
        }
    }

    /// The construct that this template spells, if it is one that a dialect may lack.
    pub fn construct(self) -> Option<Construct> {
        use Key::*;
        Some(match self {
            Num | Zero => Construct::Num,
            Pair => Construct::Pair,
            Let => Construct::Let,
            Rec => Construct::Rec,
            Iter => Construct::Iter,
            Min => Construct::Min,
            Succ => Construct::Succ,
            Pred => Construct::Pred,
            IsZero => Construct::IsZero,
            Cond => Construct::Cond,
            Fix | FixFun => Construct::Fix,
            Program | Each | Nat | Arrow | Tensor | Var | Next | Lam | App | S | Counter | Plus
            | Minus | Times => return None,
        })
    }
}

impl From<Operator> for Key {
    fn from(operator: Operator) -> Self {
        match operator {
            Operator::Plus => Self::Plus,
            Operator::Minus => Self::Minus,
            Operator::Times => Self::Times,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    /// `$0` to `$3`.
    Part(usize),
    /// `$x` or `$y`.
    Binder(usize),
    /// `$A` or `$B`.
    Type(usize),
    /// `$k`.
    Index,
    /// `$n` or `$i`.
    Number,
}

#[derive(Clone, Debug)]
pub struct Template(pub Vec<Piece>);

impl Template {
    /// Reads the template for `key`, or says what is wrong with it. Only a language whose variables
    /// have names must name its binders.
    pub fn parse(
        key: Key,
        text: &str,
        calculus: Calculus,
        has_names: bool,
    ) -> Result<Self, String> {
        let (needed, optional) = key.holes(calculus);
        let (mut pieces, mut met, mut rest) = (Vec::new(), String::new(), text);
        while let Some((before, after)) = rest.split_once('$') {
            let mut chars = after.chars();
            let hole = chars.next().unwrap_or(' ');
            rest = chars.as_str();
            let piece = match hole {
                '$' => Piece::Text("$".to_owned()),
                _ if !needed.contains(hole) && !optional.contains(hole) => {
                    let known: String = needed
                        .chars()
                        .chain(optional.chars())
                        .flat_map(|c| ['$', c, ' '])
                        .collect();
                    let hole = hole.to_string();
                    return Err(format!(
                        "`{key}` has no `${}`; it takes {known}and $$ for a dollar sign",
                        hole.trim().escape_debug()
                    ));
                }
                _ if rest.starts_with(|c: char| c.is_ascii_digit()) => {
                    return Err(format!("a digit after `${hole}` would change a name or a number"));
                }
                'x' | 'y' => Piece::Binder(usize::from(hole == 'y')),
                'A' | 'B' => Piece::Type(usize::from(hole == 'B')),
                'k' => Piece::Index,
                'n' | 'i' => Piece::Number,
                digit => Piece::Part(digit as usize - '0' as usize),
            };
            pieces.extend([Piece::Text(before.to_owned()), piece]);
            met.push(hole);
        }
        pieces.push(Piece::Text(rest.to_owned()));
        let is_missing = |&hole: &char| !met.contains(hole) && (has_names || !"xy".contains(hole));
        match needed.chars().find(is_missing) {
            None if key == Key::Var && met.replace('$', "").is_empty() => {
                Err("`var` leaves out `$x`; it needs that, or the index `$k`".to_owned())
            }
            Some(hole) => Err(format!("`{key}` leaves out `${hole}`")),
            None => Ok(Self(pieces)),
        }
    }

    pub fn has_names(&self) -> bool {
        self.0.iter().any(|piece| matches!(piece, Piece::Binder(_)))
    }

    pub fn has_types(&self) -> bool {
        self.0.iter().any(|piece| matches!(piece, Piece::Type(_)))
    }

    /// The runs of letters and digits in the template's own text.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        let texts = self.0.iter().filter_map(|piece| match piece {
            Piece::Text(text) => Some(text),
            _ => None,
        });
        texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric()))
    }
}
