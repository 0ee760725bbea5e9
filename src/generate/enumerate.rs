//! Every closed linear term of a given size, typed or not.

use std::collections::HashMap;
use std::rc::Rc;

use crate::base::calculus::Calculus;
use crate::term::{Name, Term};

/// The terms of a linear calculus with exactly `size` nodes, in which the only numerals are 0 and 1.
pub fn terms(calculus: Calculus, size: usize) -> Rc<[Term]> {
    Enumerator::new(Some(calculus)).terms(size, 0)
}

/// The pure lambda terms with that many applications.
pub fn lambda_terms(applications: usize) -> Rc<[Term]> {
    // A closed linear term has one more variable than applications, and a lambda for each variable.
    Enumerator::new(None).terms(3 * applications + 2, 0)
}

/// A set of de Bruijn indices, as bits.
type Variables = u64;

struct Enumerator {
    /// None for the pure lambda calculus.
    calculus: Option<Calculus>,
    names: [Name; 2],
    known: HashMap<(usize, Variables), Rc<[Term]>>,
}

impl Enumerator {
    fn new(calculus: Option<Calculus>) -> Self {
        Self { calculus, names: ["x".into(), "y".into()], known: HashMap::new() }
    }

    /// The terms of `size` nodes that use each of `variables` once, and no other.
    fn terms(&mut self, size: usize, variables: Variables) -> Rc<[Term]> {
        if let Some(known) = self.known.get(&(size, variables)) {
            return known.clone();
        }
        let terms: Rc<[Term]> = match (size, variables.count_ones()) {
            (1, 0) if self.calculus.is_some() => [Term::zero(), Term::numeral(1)].into(),
            (1, 1) => [Term::var(variables.trailing_zeros())].into(),
            (_, count) if size <= count.max(1) as usize => [].into(),
            _ => self.compound(size - 1, variables).into(),
        };
        self.known.insert((size, variables), terms.clone());
        terms
    }

    /// The terms whose children have `size` nodes in all.
    fn compound(&mut self, size: usize, variables: Variables) -> Vec<Term> {
        let [x, y] = self.names.clone();
        let mut terms = Vec::new();
        let mut add = |this: &mut Self, binders: &[u32], build: &dyn Fn(&[Term]) -> Term| {
            this.children(binders, size, variables, &mut Vec::new(), &mut |c| terms.push(build(c)));
        };
        add(self, &[1], &|c| Term::lam(x.clone(), c[0].clone()));
        add(self, &[0; 2], &|c| Term::app(c[0].clone(), c[1].clone()));
        let Some(calculus) = self.calculus else { return terms };
        add(self, &[0], &|c| Term::succ(c[0].clone()));
        add(self, &[0; 2], &|c| Term::pair(c[0].clone(), c[1].clone()));
        add(self, &[0, 2], &|c| Term::let_pair(x.clone(), y.clone(), c[0].clone(), c[1].clone()));
        if calculus.admit("rec").is_ok() {
            add(self, &[0; 4], &|c| {
                Term::rec(c[0].clone(), c[1].clone(), c[2].clone(), c[3].clone())
            });
        }
        if calculus.admit("iter").is_ok() {
            add(self, &[0; 3], &|c| Term::iter(c[0].clone(), c[1].clone(), c[2].clone()));
        }
        if calculus.admit("min").is_ok() {
            add(self, &[0; 3], &|c| Term::min(c[0].clone(), c[1].clone(), c[2].clone()));
        }
        terms.retain(|term| term.as_numeral().is_none());
        terms
    }

    /// Deals `size` and `variables` out to children, each under its number of `binders`, in every way.
    fn children(
        &mut self,
        binders: &[u32],
        size: usize,
        variables: Variables,
        chosen: &mut Vec<Term>,
        emit: &mut dyn FnMut(&[Term]),
    ) {
        let Some((&bound, later)) = binders.split_first() else { return emit(chosen) };
        let subsets = (0..=variables).filter(|subset| subset & !variables == 0);
        for own in subsets.filter(|&subset| !later.is_empty() || subset == variables) {
            let least = if later.is_empty() { size } else { 1 };
            for own_size in least..=size.saturating_sub(later.len()) {
                for child in self.terms(own_size, own << bound | ((1 << bound) - 1)).iter() {
                    chosen.push(child.clone());
                    self.children(later, size - own_size, variables & !own, chosen, emit);
                    chosen.pop();
                }
            }
        }
    }
}
