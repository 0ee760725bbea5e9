//! Building a term for a wanted type, as tokens in prefix order.
//!
//! Numbers stay small and most recursion counts down, since the paper's `pred` doubles in cost
//! with each unit.

use crate::base::construct::{Construct, Constructs};
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::pcf::arithmetic::Operator::{Minus, Plus, Times};
use crate::pcf::arithmetic::meaning;
use crate::pcf::expr::{Constant, arrow, parameters};
use crate::pcf::syntax::tokens;
use crate::term::Token::{self, App, Cond, Lam, Num, Pred, Var};
use crate::typing::types::Type;

/// `iszero` loses most of what its operand says, so it is drawn less often.
const UNARY: &[Constant] =
    &[Constant::Succ, Constant::Succ, Constant::Pred, Constant::Pred, Constant::IsZero];

/// A PCF type whose arrows nest at most `depth` deep.
pub fn random_type(rng: &mut Rng, depth: usize) -> Type {
    if depth > 0 && rng.chance(40) { function_type(rng, depth) } else { Type::nat() }
}

pub fn function_type(rng: &mut Rng, depth: usize) -> Type {
    Type::lolli(random_type(rng, depth - 1), random_type(rng, depth - 1))
}

/// Something in scope that a term can start with. A level counts the binders outside one.
#[derive(Clone, Copy)]
pub enum Head {
    Bound(u32),
    Free(&'static str),
    /// `f (pred n)`, for the binders `f` and `n` at this level and the next.
    RecursiveCall(u32),
}

pub struct Speller<'r> {
    pub rng: &'r mut Rng,
    without: Constructs,
    pub by_value: bool,
    pub heads: Vec<(Head, Type)>,
    pub depth: u32,
    pub tokens: Vec<Token>,
}

type Production<'r> = fn(&mut Speller<'r>, &Type, usize);

impl<'r> Speller<'r> {
    pub fn new(rng: &'r mut Rng, without: Constructs, by_value: bool) -> Self {
        Self { rng, without, by_value, heads: Vec::new(), depth: 0, tokens: Vec::new() }
    }

    /// Adds a term of the type `ty`. Without numerals, the type must have one in this scope.
    pub fn term(&mut self, ty: &Type, size: usize) {
        use Construct::{Cond, Fix, Num};
        if self.lacks_numbers() {
            return grow(|| self.pure_term(ty, size.saturating_sub(1)));
        }
        let (is_number, by_name) = (arrow(ty).is_none(), !self.by_value);
        let has_head = self.heads.iter().any(|(_, head)| arguments_to(ty, head).is_some());
        let when = |condition: bool, weight: usize| if condition { weight } else { 0 };
        let (has_cond, has_fix) = (self.has(&[Cond]), self.has(&[Fix]));
        let can_count = self.can_count();
        let productions: [(usize, Production<'r>); 14] = [
            (when(has_head, if size <= 2 { 150 } else { 30 }), Self::variable),
            (when(is_number && size <= 2 && self.has(&[Num]), 50), Self::numeral),
            (when(!is_number, 80), Self::lambda),
            (when(self.constants_of(ty).next().is_some(), 20), Self::constant),
            (when(size >= 2 && is_number && self.allowed(UNARY).next().is_some(), 30), Self::unary),
            (when(size >= 3 && is_number && can_count, 16), Self::infix),
            (when(size >= 3, 40), Self::application),
            (when(size >= 4 && has_cond, 20), Self::conditional),
            (when(size >= 2 && has_cond && by_name && is_partial_cond(ty), 20), Self::partial_cond),
            (when(size >= 6 && can_count, 20), Self::recursion),
            (when(size >= 3 && has_fix && (by_name || !is_number), 2), Self::any_fixed_point),
            (when(size >= 5 && self.has(&[Num]), 14), Self::shadow),
            (when(size >= 3 && has_fix && by_name, 3), Self::unneeded_loop),
            (when(has_fix, 1), Self::divergent),
        ];
        let production = self.rng.weighted(&productions);
        grow(|| production(self, ty, size.saturating_sub(1)));
    }

    pub fn has(&self, constructs: &[Construct]) -> bool {
        constructs.iter().all(|&construct| !self.without.contains(construct))
    }

    pub fn can_count(&self) -> bool {
        self.has(&[Construct::Fix, Construct::Cond, Construct::Pred])
    }

    fn allowed(&self, constants: &'static [Constant]) -> impl Iterator<Item = Token> {
        let allowed = constants.iter().filter(|constant| self.has(&[constant.construct()]));
        allowed.copied().map(tokens::of_constant)
    }

    /// The constants that may stand bare at the type `ty`.
    fn constants_of(&self, ty: &Type) -> impl Iterator<Item = Token> {
        let is_number = |ty| arrow(ty).is_none();
        self.allowed(match arrow(ty) {
            Some((a, b)) if is_number(a) && is_number(b) => UNARY,
            _ if self.by_value => &[],
            Some((step, a)) if arrow(step) == Some((a, a)) => &[Constant::Fix],
            Some((test, rest)) if is_number(test) && is_choice(rest) => &[Constant::Cond],
            _ => &[],
        })
    }

    /// Terms of these types, which share `size` at random.
    pub fn terms(&mut self, types: &[&Type], mut size: usize) {
        for (position, ty) in types.iter().enumerate() {
            let later = types.len() - 1 - position;
            let part = if later == 0 { size } else { self.rng.below(2 * size / (later + 1) + 1) };
            self.term(ty, part);
            size -= part;
        }
    }

    pub fn emit<const N: usize>(&mut self, tokens: [Token; N]) {
        self.tokens.extend(tokens);
    }

    pub fn applications(&mut self, count: usize) {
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
        self.call(position, count, size);
    }

    /// The head at `position`, applied to `count` arguments.
    pub fn call(&mut self, position: usize, count: usize, size: usize) {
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

    pub fn lambda(&mut self, ty: &Type, size: usize) {
        let (a, b) = arrow(ty).expect("a lambda is chosen for functions only");
        self.binding(a, |speller| speller.term(b, size));
    }

    /// A lambda whose variable has the type `ty`.
    pub fn binding(&mut self, ty: &Type, body: impl FnOnce(&mut Self)) {
        self.heads.push((Head::Bound(self.depth), ty.clone()));
        self.ignoring(body);
        self.heads.pop();
    }

    /// A lambda whose variable is not offered to its body.
    pub fn ignoring(&mut self, body: impl FnOnce(&mut Self)) {
        self.emit([Lam]);
        self.depth += 1;
        body(self);
        self.depth -= 1;
    }

    fn constant(&mut self, ty: &Type, _: usize) {
        let constants = self.constants_of(ty).collect::<Vec<_>>();
        let constant = self.rng.pick(&constants).clone();
        self.emit([constant]);
    }

    fn unary(&mut self, nat: &Type, size: usize) {
        let constants = self.allowed(UNARY).collect::<Vec<_>>();
        let constant = self.rng.pick(&constants).clone();
        self.emit([App, constant]);
        self.term(nat, size);
    }

    fn infix(&mut self, nat: &Type, size: usize) {
        let drawn = meaning(*self.rng.pick(&[Plus, Minus, Minus, Times]));
        let fits = self.without.is_empty() || drawn.constructs().is_disjoint(self.without);
        self.applications(2);
        // `-` needs no more than counting down does.
        self.tokens.extend(tokens::write(&if fits { drawn } else { meaning(Minus) }));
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
}

/// How many arguments turn a term of the type `head` into one of the type `wanted`.
pub fn arguments_to(wanted: &Type, head: &Type) -> Option<usize> {
    std::iter::successors(Some(head), |ty| Some(arrow(ty)?.1)).position(|ty| ty == wanted)
}

/// Whether `ty` is `A -> A` or `A -> A -> A`.
fn is_partial_cond(ty: &Type) -> bool {
    is_choice(ty) || arrow(ty).is_some_and(|(a, b)| a == b)
}

/// Whether `ty` is `A -> A -> A`.
fn is_choice(ty: &Type) -> bool {
    arrow(ty).is_some_and(|(a, rest)| arrow(rest) == Some((a, a)))
}
