//! Normal forms read as sums of products, so that a part can be found however they are sorted.
//!
//! A rearrangement is justified by normalising it, which leads back to the expression it came from.

use super::expr::{Expr, FunctionId};
use super::theorem::{Rule, Sides};
use super::{ADD, Algebra, MULT};
use crate::claims::prove::build::{replace, reversed, within};
use crate::claims::prove::proof::Walk;

/// The times that facts about sums and products are used on one expression.
const MOST_ROUNDS: usize = 8;

/// The factors of a product. The number 1 has none.
type Monomial = Vec<Expr>;

/// What has to be known before a summand of one sum can cancel with one of another.
pub enum Difference {
    /// Which of these is the larger.
    Between(Sides),
    /// Whether this is 0.
    Factor(Expr),
}

fn operands(expr: &Expr, operation: FunctionId, found: &mut Vec<Expr>) {
    match expr.function() == Some(operation) {
        true => expr.arguments().iter().for_each(|it| operands(it, operation, found)),
        false => found.push(expr.clone()),
    }
}

fn monomials(expr: &Expr) -> Vec<Monomial> {
    let ((ones, rest), mut summands) = (expr.peeled(), Vec::new());
    operands(rest, ADD, &mut summands);
    let factors = |summand: &Expr| {
        let mut factors = Vec::new();
        operands(summand, MULT, &mut factors);
        factors
    };
    let products = summands.iter().filter(|it| !it.is_zero()).map(factors);
    products.chain(vec![Vec::new(); ones]).collect()
}

/// What is left of `whole` without `part`, if it has all of that.
fn without<T: Clone>(whole: &[T], part: &[T], is_same: impl Fn(&T, &T) -> bool) -> Option<Vec<T>> {
    let mut rest = whole.to_vec();
    for item in part {
        rest.remove(rest.iter().position(|it| is_same(it, item))?);
    }
    Some(rest)
}

fn is_same_product(left: &Monomial, right: &Monomial) -> bool {
    left.len() == right.len() && without(left, right, Expr::eq).is_some()
}

pub fn is_arithmetic(expr: &Expr) -> bool {
    matches!(expr.function(), Some(ADD | MULT)) || expr.predecessor().is_some()
}

impl Algebra {
    fn product(&self, factors: &[Expr]) -> Expr {
        let times = |rest, factor| self.call(MULT, vec![factor, rest]);
        factors.iter().rev().cloned().reduce(times).unwrap_or_else(|| Expr::numeral(1))
    }

    fn sum(&self, monomials: &[Monomial]) -> Expr {
        let plus = |rest, summand| self.call(ADD, vec![summand, rest]);
        let products =
            monomials.iter().rev().filter(|it| !it.is_empty()).map(|it| self.product(it));
        let ones = monomials.iter().filter(|it| it.is_empty()).count();
        products.reduce(plus).unwrap_or_else(|| Expr::numeral(0)).plus(ones)
    }

    /// The walk from the normal form `from` to `to`, if that is the same but for its arrangement.
    pub fn rearrange(&self, from: &Expr, to: &Expr) -> Option<Walk> {
        let mut back = Walk::new();
        (self.normalise(to, &[], &mut back)? == *from).then(|| reversed(back))
    }

    /// Writes two normal forms as `add c a` and `add c b`, if they have a common part `c`.
    pub fn common_part(&self, sides: &Sides) -> Option<(Sides, [Walk; 2])> {
        let (mut common, mut left, mut right) = (Vec::new(), Vec::new(), monomials(&sides[1]));
        for monomial in monomials(&sides[0]) {
            match right.iter().position(|it| is_same_product(it, &monomial)) {
                Some(index) => common.push(right.remove(index)),
                None => left.push(monomial),
            }
        }
        (!common.is_empty()).then_some(())?;
        let sums =
            [left, right].map(|rest| self.call(ADD, vec![self.sum(&common), self.sum(&rest)]));
        let walks = [self.rearrange(&sides[0], &sums[0])?, self.rearrange(&sides[1], &sums[1])?];
        Some((sums, walks))
    }

    /// What must be added to `part` to make `whole`, if that has all its summands.
    pub fn remainder(&self, whole: &Expr, part: &Expr) -> Option<Expr> {
        Some(self.sum(&without(&monomials(whole), &monomials(part), is_same_product)?))
    }

    /// The least difference between a summand of `left` and one of `right`, without their common factors.
    pub fn difference(&self, left: &Expr, right: &Expr) -> Option<Difference> {
        (self.is_total(left) && self.is_total(right)).then_some(())?;
        let [lefts, rights] = [left, right].map(|side| match monomials(side.peeled().1) {
            none if none.is_empty() => vec![Monomial::new()],
            some => some,
        });
        let apart = |(left, right): (&Monomial, &Monomial)| {
            let (mut left, mut right) = (left.clone(), right.clone());
            left.retain(|factor| {
                right.iter().position(|it| it == factor).map(|it| right.remove(it)).is_none()
            });
            [left, right]
        };
        let pairs =
            lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right))).map(apart);
        // If one is inside the other, it cannot be written as that plus something.
        let is_inside = |inner: &Monomial, outer: &Monomial| {
            inner.iter().any(|part| outer.iter().any(|it| it.contains(part)))
        };
        let pairs =
            pairs.filter(|[left, right]| !is_inside(left, right) && !is_inside(right, left));
        // To peel a factor may go on for ever, so a comparison comes first.
        let cost = |pair: &[Monomial; 2]| {
            (pair.iter().any(Vec::is_empty), pair.iter().flatten().map(Expr::size).sum::<usize>())
        };
        Some(match pairs.min_by_key(cost)? {
            [left, right] if left.is_empty() || right.is_empty() => {
                Difference::Factor(left.first().or(right.first())?.clone())
            }
            pair => Difference::Between(pair.map(|it| self.product(&it))),
        })
    }

    /// `expr`, arranged so that each multiple of `part` in a sum shows `part` itself.
    fn showing(&self, expr: &Expr, part: &Expr) -> Expr {
        let wanted = monomials(part);
        expr.map(&mut |whole| {
            (is_arithmetic(whole) && whole != part).then_some(())?;
            let (mut rest, mut multiples) = (monomials(whole), Vec::new());
            while let Some((multiplier, left)) = rest.iter().find_map(|monomial| {
                self.spend(1)?;
                let multiplier = without(monomial, wanted.first()?, Expr::eq)?;
                let multiple: Vec<Monomial> =
                    wanted.iter().map(|it| [&it[..], &multiplier].concat()).collect();
                Some((multiplier, without(&rest, &multiple, is_same_product)?))
            }) {
                multiples.push([multiplier, vec![part.clone()]].concat());
                rest = left;
            }
            (!multiples.is_empty()).then(|| self.sum(&[multiples, rest].concat()))
        })
    }

    /// Uses `fact` wherever the normal form `expr` has its first side, however arranged.
    pub fn substitute(&self, expr: &Expr, fact: &Rule, walk: &mut Walk) -> Expr {
        let shown = is_arithmetic(fact.from()).then(|| self.showing(expr, fact.from()));
        match shown.filter(|it| it != expr).and_then(|it| Some((self.rearrange(expr, &it)?, it))) {
            Some((there, shown)) => {
                walk.extend(there);
                replace_all(&shown, fact, walk)
            }
            None => replace_all(expr, fact, walk),
        }
    }

    /// The normal form of `expr`, in which no fact about a sum or a product applies either.
    pub fn simplify_side(&self, expr: &Expr, facts: &[Rule], walk: &mut Walk) -> Option<Expr> {
        let mut expr = self.normalise(expr, facts, walk)?;
        for _ in 0..MOST_ROUNDS {
            let mut about_sums = facts.iter().filter(|fact| is_arithmetic(fact.from()));
            let changed = about_sums.find_map(|fact| {
                let mut steps = Walk::new();
                let next = self.substitute(&expr, fact, &mut steps);
                (!steps.is_empty()).then_some((next, steps))
            });
            let Some((next, steps)) = changed else { break };
            walk.extend(steps);
            expr = self.normalise(&next, facts, walk)?;
        }
        Some(expr)
    }
}

fn replace_all(expr: &Expr, fact: &Rule, walk: &mut Walk) -> Expr {
    if expr == fact.from() {
        walk.push(replace(fact.theorem.citation(&[], Vec::new()), fact.backwards));
        return fact.to().clone();
    }
    let inside = |(index, argument)| {
        within(walk, expr.entry(index), |walk| replace_all(argument, fact, walk))
    };
    expr.with_arguments(expr.deeper(|| expr.arguments().iter().enumerate().map(inside).collect()))
}
