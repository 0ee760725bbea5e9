//! Templates: text with holes.

use crate::base::construct::Construct;
use crate::base::named::named_enum;

named_enum! {
    /// What a template spells.
    pub enum Key: "template" {
        Program = "program",
        Nat = "nat",
        Arrow = "arrow",
        Tensor = "tensor",
        Var = "var",
        Num = "num",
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
        Plus = "plus",
        Minus = "minus",
        Times = "times",
    }
}

impl Key {
    pub const TYPES: &[Self] = &[Self::Nat, Self::Arrow, Self::Tensor];
    pub const CORE: &[Self] = &[Self::Var, Self::Num, Self::Lam, Self::App];
    pub const LINEAR: &[Self] =
        &[Self::S, Self::Pair, Self::Counter, Self::Let, Self::Rec, Self::Iter, Self::Min];
    pub const PCF: &[Self] = {
        use Key::*;
        &[Succ, Pred, IsZero, Cond, Fix, Plus, Minus, Times]
    };

    /// The holes that the template must have, and those that it may have besides.
    fn holes(self) -> (&'static str, &'static str) {
        use Key::*;
        match self {
            Nat => ("", ""),
            Var => ("x", ""),
            Num => ("n", ""),
            Program | S | Succ | Pred | IsZero => ("0", ""),
            Arrow | Tensor | App | Pair | Counter | Plus | Minus | Times => ("01", ""),
            Iter | Min | Cond => ("012", ""),
            Rec => ("0123", ""),
            Lam | Fix => ("x0", "A"),
            Let => ("xy01", "AB"),
        }
    }

    /// The construct that a dialect lacks if it lacks this template.
    pub fn construct(self) -> Option<Construct> {
        self.name().parse().ok()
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
    BinderType(usize),
    /// `$n`.
    Number,
}

#[derive(Clone, Debug)]
pub struct Template(pub Vec<Piece>);

impl Template {
    /// Reads the template for `key`, or says what is wrong with it.
    pub fn parse(key: Key, text: &str) -> Result<Self, String> {
        let (needed, optional) = key.holes();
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
                'A' | 'B' => Piece::BinderType(usize::from(hole == 'B')),
                'n' => Piece::Number,
                digit => Piece::Part(digit as usize - '0' as usize),
            };
            pieces.extend([Piece::Text(before.to_owned()), piece]);
            met.push(hole);
        }
        pieces.push(Piece::Text(rest.to_owned()));
        match needed.chars().find(|&hole| !met.contains(hole)) {
            Some(hole) => Err(format!("`{key}` leaves out `${hole}`")),
            None => Ok(Self(pieces)),
        }
    }

    pub fn has_types(&self) -> bool {
        self.0.iter().any(|piece| matches!(piece, Piece::BinderType(_)))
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
