//! SearchResult a smaller expression that has the same values as a given one.
//!
//! Expressions are listed by how many functions they apply. Of those with the same values on the
//! samples only the first is kept, so there are few.

use crate::base::hash::HashMap;
use crate::claims::prove::algebra::expr::{Expr, FunctionId, distinct};
use crate::claims::prove::algebra::values::{Arguments, samples};
use crate::claims::prove::algebra::{ADD, Algebra, MULT};

/// The samples that are compared, and those that are drawn to find them.
const SAMPLES: usize = 20;
const MOST_DRAWN: usize = 200;

/// The calls of one function that are listed at one level.
const MOST_CALLS: usize = 400;

/// The values of an expression, one for each sample.
type Row = Vec<u64>;

pub struct Guess<'a> {
    algebra: &'a Algebra,
    target: &'a Expr,
    /// The variables that a call of the target's own function may have as arguments. With 0, there is no such call.
    own_variables: usize,
    wanted: Row,
    listed: Vec<(Expr, Row)>,
    by_row: HashMap<Row, usize>,
}

impl<'a> Guess<'a> {
    /// Lists 0, 1 and the variables, unless too few values of `target` can be found.
    pub fn new(algebra: &'a Algebra, target: &'a Expr, own_variables: usize) -> Option<Self> {
        let variables = distinct(target.parts().filter(|it| it.is_variable()).cloned());
        let bound = if variables.len() == 1 { 10 } else { 6 };
        let small = samples(variables.len())
            .take(MOST_DRAWN)
            .filter(|it| it.iter().all(|value| *value < bound));
        let valued = |point: Vec<u64>| Some((algebra.value(target, &variables, &point)?, point));
        let (wanted, points): (Row, Vec<_>) =
            distinct(small).into_iter().filter_map(valued).take(SAMPLES).unzip();
        (points.len() > 3).then_some(())?;
        let mut guess = Self {
            algebra,
            target,
            own_variables,
            wanted,
            listed: Vec::new(),
            by_row: HashMap::default(),
        };
        for leaf in [Expr::numeral(0), Expr::numeral(1)].into_iter().chain(variables.clone()) {
            let row = points
                .iter()
                .map(|point| algebra.value(&leaf, &variables, point))
                .collect::<Option<_>>()?;
            guess.offer(row, |_| leaf);
        }
        Some(guess)
    }

    /// An expression made of `S`, `add`, `mult` and `functions`, or else one call of one of `alone`.
    pub fn find(mut self, functions: &[FunctionId], alone: &[FunctionId]) -> Option<Expr> {
        let leaves = self.listed.len();
        let functions = [&[ADD, MULT], functions].concat();
        self.list_successors(0..leaves);
        functions.iter().for_each(|&function| self.list_calls(function, 0, leaves, leaves));
        if let Some(own) = self.target.function().filter(|_| self.own_variables > 0) {
            self.list_calls(own, 0, leaves, leaves);
        }
        let simple = self.listed.len();
        if self.found().is_none() {
            alone.iter().for_each(|&function| self.list_calls(function, 0, leaves, leaves));
        }
        if self.found().is_none() {
            self.listed.truncate(simple);
            self.by_row.retain(|_, index| *index < simple);
            self.list_successors(leaves..simple);
            for &function in functions.iter().filter(|it| self.algebra.functions[**it].arity <= 2) {
                self.list_calls(function, leaves, simple, leaves);
            }
        }
        self.found().or_else(|| self.as_sum()).or_else(|| self.as_product(simple))
    }

    fn found(&self) -> Option<Expr> {
        Some(self.listed[*self.by_row.get(&self.wanted)?].0.clone())
    }

    fn offer(&mut self, row: Row, expr: impl FnOnce(&Self) -> Expr) {
        if !self.by_row.contains_key(&row) {
            let expr = expr(self);
            if self.algebra.compare(self.target, &expr).is_gt() {
                self.by_row.insert(row.clone(), self.listed.len());
                self.listed.push((expr, row));
            }
        }
    }

    fn list_successors(&mut self, indices: std::ops::Range<usize>) {
        for index in indices {
            let row = self.listed[index].1.iter().map(|value| value.saturating_add(1)).collect();
            self.offer(row, |it| it.listed[index].0.plus(1));
        }
    }

    /// Lists the calls with one argument from `start..end`, and the others from the `leaves`.
    fn list_calls(&mut self, function: FunctionId, start: usize, end: usize, leaves: usize) {
        let arity = self.algebra.functions[function].arity;
        let places = if start == 0 || matches!(function, ADD | MULT) { 1 } else { arity };
        let choices = (0..places).flat_map(|place| {
            (0..(end - start) * leaves.pow(arity as u32 - 1)).map(move |number| {
                let digit = |position: u32| number / (end - start) / leaves.pow(position) % leaves;
                let mut indices: Vec<usize> = (0..arity as u32 - 1).map(digit).collect();
                indices.insert(place, start + number % (end - start));
                indices
            })
        });
        for indices in choices.take(MOST_CALLS) {
            let variables = indices.iter().filter(|it| self.listed[**it].0.is_variable()).count();
            if self.target.function() == Some(function) && variables > self.own_variables {
                continue;
            }
            let value = |sample: usize| {
                let mut arguments = Arguments::default();
                arguments
                    .iter_mut()
                    .zip(&indices)
                    .for_each(|(slot, index)| *slot = self.listed[*index].1[sample]);
                self.algebra.apply(function, arguments, 0)
            };
            if let Some(row) =
                self.algebra.spend(2).and_then(|()| (0..self.wanted.len()).map(value).collect())
            {
                self.offer(row, |it| {
                    it.algebra.call(
                        function,
                        indices.iter().map(|index| it.listed[*index].0.clone()).collect(),
                    )
                });
            }
        }
    }

    fn as_sum(&self) -> Option<Expr> {
        let sums =
            self.listed.iter().filter_map(|(first, row)| {
                let rest: Row = self
                    .wanted
                    .iter()
                    .zip(row)
                    .map(|(sum, it)| sum.checked_sub(*it))
                    .collect::<Option<_>>()?;
                Some(self.algebra.call(
                    ADD,
                    vec![first.clone(), self.listed[*self.by_row.get(&rest)?].0.clone()],
                ))
            });
        sums.min_by_key(Expr::size)
    }

    fn as_product(&self, simple: usize) -> Option<Expr> {
        let divides = |row: &Row| {
            self.wanted.iter().zip(row).all(|(product, it)| product.is_multiple_of(*it))
        };
        self.listed[..simple].iter().filter(|it| divides(&it.1)).find_map(|(first, factors)| {
            let fits = |row: &Row| {
                (0..row.len()).all(|it| factors[it].checked_mul(row[it]) == Some(self.wanted[it]))
            };
            let (second, _) = self.listed.iter().find(|it| fits(&it.1))?;
            Some(self.algebra.call(MULT, vec![first.clone(), second.clone()]))
        })
    }
}
