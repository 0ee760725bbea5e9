//! Building a term for a wanted type, as tokens in prefix order.
//!
//! Numbers stay small and most recursion counts down, since the paper's `pred` doubles in cost
//! with each unit.

use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::pcf::arithmetic::{Operator, meaning};
use crate::pcf::expr::{arrow, parameters};
use crate::pcf::syntax::tokens;
use crate::term::Token::{self, App, Cond, Fix, IsZero, Lam, Num, Pred, Succ, Var};
use crate::typing::types::Type;

/// A PCF type whose arrows nest at most `depth` deep.
pub fn random_type(rng: &mut Rng, depth: usize) -> Type {
    if depth > 0 && rng.chance(40) { function_type(rng, depth) } else { Type::nat() }
}

pub fn function_type(rng: &mut Rng, depth: usize) -> Type {
    Type::lolli(random_type(rng, depth - 1), random_type(rng, depth - 1))
}

/// A term of the type `ty` that may use `heads`.
pub fn spell(rng: &mut Rng, ty: &Type, size: usize, heads: Vec<(Head, Type)>) -> Vec<Token> {
    let mut speller = Speller { rng, heads, depth: 0, tokens: Vec::new() };
    speller.term(ty, size);
    speller.tokens
}

/// Something in scope that a term can start with. A level counts the binders outside one.
#[derive(Clone, Copy)]
pub enum Head {
    Bound(u32),
    Free(&'static str),
    /// `f (pred n)`, for the binders `f` and `n` at this level and the next.
    RecursiveCall(u32),
}

struct Speller<'r> {
    rng: &'r mut Rng,
    heads: Vec<(Head, Type)>,
    depth: u32,
    tokens: Vec<Token>,
}

type Production<'r> = fn(&mut Speller<'r>, &Type, usize);

impl<'r> Speller<'r> {
    fn term(&mut self, ty: &Type, size: usize) {
        let is_number = arrow(ty).is_none();
        let has_head = self.heads.iter().any(|(_, head)| arguments_to(ty, head).is_some());
        let when = |condition: bool, weight: usize| if condition { weight } else { 0 };
        let productions: [(usize, Production<'r>); 12] = [
            (when(has_head, if size <= 2 { 150 } else { 30 }), Self::variable),
            (when(is_number && size <= 2, 50), Self::numeral),
            (when(!is_number, 80), Self::lambda),
            (when(constants_of(ty).next().is_some(), 20), Self::constant),
            (when(size >= 2 && is_number, 30), Self::unary),
            (when(size >= 3 && is_number, 14), Self::infix),
            (when(size >= 3, 40), Self::application),
            (when(size >= 4, 20), Self::conditional),
            (when(size >= 2 && is_partial_cond(ty), 20), Self::partial_cond),
            (when(size >= 6, 20), Self::recursion),
            (when(size >= 3, 2), Self::any_fixed_point),
            (1, Self::divergent),
        ];
        let production = self.rng.weighted(&productions);
        grow(|| production(self, ty, size.saturating_sub(1)));
    }

    /// Terms of these types, which share `size` at random.
    fn terms(&mut self, types: &[&Type], mut size: usize) {
        for (position, ty) in types.iter().enumerate() {
            let later = types.len() - 1 - position;
            let part = if later == 0 { size } else { self.rng.below(2 * size / (later + 1) + 1) };
            self.term(ty, part);
            size -= part;
        }
    }

    fn emit<const N: usize>(&mut self, tokens: [Token; N]) {
        self.tokens.extend(tokens);
    }

    fn applications(&mut self, count: usize) {
        self.tokens.extend(std::iter::repeat_n(App, count));
    }

    fn numeral(&mut self, _: &Type, _: usize) {
        let n = self.rng.weighted(&[(6, 0), (6, 1), (5, 2), (2, 3), (1, 4)]);
        self.emit([Num(n)]);
    }

    /// Something in scope, applied to as many arguments as make it a `ty`. Recent ones are favoured.
    fn variable(&mut self, ty: &Type, size: usize) {
        let fits = self.heads.iter().enumerate().filter_map(|(position, (_, head))| {
            Some((position + 1, (position, arguments_to(ty, head)?)))
        });
        let (position, count) = self.rng.weighted(&fits.collect::<Vec<_>>());
        let (head, head_type) = self.heads[position].clone();
        let depth = self.depth;
        let at = |level: u32| Var(depth - 1 - level);
        self.applications(count);
        match head {
            Head::Bound(level) => self.emit([at(level)]),
            Head::Free(name) => self.emit([Token::Free(name.to_owned())]),
            Head::RecursiveCall(level) => self.emit([App, at(level), App, Pred, at(level + 1)]),
        }
        // With no size left, an argument must not call for arguments of its own for ever.
        let hidden = (size == 0).then(|| self.heads.remove(position));
        self.terms(&parameters(&head_type).take(count).collect::<Vec<_>>(), size);
        hidden.into_iter().for_each(|entry| self.heads.insert(position, entry));
    }

    fn lambda(&mut self, ty: &Type, size: usize) {
        let (a, b) = arrow(ty).expect("a lambda is chosen for functions only");
        self.emit([Lam]);
        self.heads.push((Head::Bound(self.depth), a.clone()));
        self.depth += 1;
        self.term(b, size);
        self.depth -= 1;
        self.heads.pop();
    }

    fn constant(&mut self, ty: &Type, _: usize) {
        let constant = self.rng.pick(&constants_of(ty).collect::<Vec<_>>()).clone();
        self.emit([constant]);
    }

    fn unary(&mut self, nat: &Type, size: usize) {
        let constant = self.rng.pick(&[Succ, Succ, Pred, Pred, IsZero]).clone();
        self.emit([App, constant]);
        self.term(nat, size);
    }

    fn infix(&mut self, nat: &Type, size: usize) {
        self.applications(2);
        self.tokens.extend(tokens::write(&meaning(*self.rng.pick(&Operator::ALL))));
        self.terms(&[nat, nat], size.min(6));
    }

    /// Most often the function is a lambda, which makes this a `let`.
    fn application(&mut self, ty: &Type, size: usize) {
        let argument = random_type(self.rng, 2);
        self.emit([App]);
        self.terms(&[&Type::lolli(argument.clone(), ty.clone()), &argument], size);
    }

    fn conditional(&mut self, ty: &Type, size: usize) {
        self.emit([App, App, App, Cond]);
        self.terms(&[&Type::nat(), ty, ty], size);
    }

    /// `cond t` at `A -> A -> A`, or `cond t u` at `A -> A`.
    fn partial_cond(&mut self, ty: &Type, size: usize) {
        let (a, rest) = arrow(ty).expect("a partial conditional is a function");
        let given = if a == rest { 2 } else { 1 };
        self.applications(given);
        self.emit([Cond]);
        self.terms(&[&Type::nat(), a][..given], size);
    }

    /// `fix (\f n. cond n base step) start`, where `step` may call `f (pred n)`.
    fn recursion(&mut self, ty: &Type, size: usize) {
        let (level, nat) = (self.depth, Type::nat());
        self.emit([App, App, Fix, Lam, Lam, App, App, App, Cond, Var(0)]);
        self.depth += 2;
        self.heads.push((Head::Bound(level + 1), nat.clone()));
        self.term(ty, size / 4);
        self.heads.push((Head::RecursiveCall(level), ty.clone()));
        if self.rng.chance(50) {
            self.emit([App]);
            self.term(&Type::lolli(ty.clone(), ty.clone()), size / 2);
            self.emit([App, Var(1), App, Pred, Var(0)]);
        } else {
            self.term(ty, size / 2);
        }
        self.heads.truncate(self.heads.len() - 2);
        self.depth -= 2;
        self.term(&nat, (size / 4).min(3));
    }

    fn any_fixed_point(&mut self, ty: &Type, size: usize) {
        self.emit([App, Fix]);
        self.term(&Type::lolli(ty.clone(), ty.clone()), size);
    }

    fn divergent(&mut self, ty: &Type, _: usize) {
        match self.rng.below(4) {
            0 if arrow(ty).is_none() => self.emit([App, Fix, Succ]),
            1 => self.emit([App, App, Fix, Lam, Lam, App, Var(1), Var(0), Num(0)]),
            _ => self.emit([App, Fix, Lam, Var(0)]),
        }
    }
}

/// How many arguments turn a term of the type `head` into one of the type `wanted`.
fn arguments_to(wanted: &Type, head: &Type) -> Option<usize> {
    std::iter::successors(Some(head), |ty| Some(arrow(ty)?.1)).position(|ty| ty == wanted)
}

/// Whether `ty` is `A -> A` or `A -> A -> A`.
fn is_partial_cond(ty: &Type) -> bool {
    is_choice(ty) || arrow(ty).is_some_and(|(a, b)| a == b)
}

fn constants_of(ty: &Type) -> impl Iterator<Item = Token> {
    let is_number = |ty| arrow(ty).is_none();
    let constants: &[Token] = match arrow(ty) {
        Some((a, b)) if is_number(a) && is_number(b) => &[Succ, Pred, IsZero],
        Some((step, a)) if arrow(step) == Some((a, a)) => &[Fix],
        Some((test, rest)) if is_number(test) && is_choice(rest) => &[Cond],
        _ => &[],
    };
    constants.iter().cloned()
}

/// Whether `ty` is `A -> A -> A`.
fn is_choice(ty: &Type) -> bool {
    arrow(ty).is_some_and(|(a, rest)| arrow(rest) == Some((a, a)))
}
