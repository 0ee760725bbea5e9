//! The forms of binding and choosing, at any type.

use super::composer::ProgramComposer;
use super::named::{apply, constant, lam, var};
use super::scope::{Debt, Debts, Kind};
use crate::base::construct::Construct;
use crate::base::stack::grow;
use crate::pcf::expr::Constant::{Cond, Pred, Succ};
use crate::pcf::syntax::tree::Tree;

type Form<'r> = fn(&mut ProgramComposer<'r>, &Kind, Debts, usize) -> Tree;

impl<'r> ProgramComposer<'r> {
    /// A whole program: perhaps some functions, and then a number that calls them.
    pub fn program(&mut self, debts: Debts) -> Tree {
        let count =
            if self.scale.size < 8 { 0 } else { self.rng.weighted(&[(4, 0), (4, 1), (2, 2)]) };
        let kinds: Vec<Kind> = (0..count)
            .map(|_| {
                let arity = self.arity() + self.rng.below(2);
                Kind::function(&self.parameter_kinds(arity, &Kind::Small, 1), &Kind::Small)
            })
            .collect();
        let mut functions = self.terms(&kinds, Vec::new(), self.scale.size / 6);
        for function in &mut functions {
            if self.rng.chance(50) {
                *function = self.veil(function.clone());
            }
        }
        apply(self.lambdas(&kinds, debts, Self::main_term), functions)
    }

    /// A term of about `size` forms whose value depends on each of the `debts`.
    pub fn term(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let stretch = debts.iter().position(|debt| matches!(debt, Debt::Stretch));
        if let Some(place) =
            stretch.filter(|_| *kind == Kind::Wide && (size < 2 || self.rng.chance(30)))
        {
            debts.remove(place);
            return self.stretched(debts, size);
        }
        if self.is_unneeded && self.rng.chance(30) {
            return self.endless();
        }
        let first_use = self.uses.len();
        let tree = grow(|| match size.checked_sub(2) {
            Some(rest) => self.form(kind, &debts, size)(self, kind, debts, rest + 1),
            None if kind.arrow().is_some() => self.least_function(kind, debts),
            None => self.least_number(kind, debts),
        });
        if *kind == Kind::Small && (3..40).contains(&tree.size()) {
            self.earlier.push((tree.clone(), first_use..self.uses.len()));
        }
        let percent = self.veil_percent * if kind.arrow().is_some() { 3 } else { 1 };
        if self.rng.chance(percent) { self.veil(tree) } else { tree }
    }

    fn form(&mut self, kind: &Kind, debts: &Debts, size: usize) -> Form<'r> {
        let (is_number, when) =
            (kind.arrow().is_none(), |holds, weight| if holds { weight } else { 0 });
        let owes_function =
            debts.iter().filter_map(Debt::variable).any(|it| it.kind.arrow().is_some());
        let forms: [(usize, Form<'r>); 16] = [
            (when(is_number && size >= 3, 9), Self::twins),
            (when(self.has(Construct::Cond), 7), Self::twin_branches),
            (when(size >= 5, 4), Self::two_closures),
            (when(self.can_count(), 3), Self::beside_unneeded),
            (when(size >= 3, if size > 12 { 30 } else { 10 }), Self::binding),
            (when(size >= 3, 6), Self::redex),
            (when(size >= 3, 4), Self::application),
            (if owes_function { 30 } else { 10 }, Self::any_call),
            (when(owes_function, 12), Self::partial_application),
            (when(size > 2 * debts.len() && self.has(Construct::Cond), 10), Self::conditional),
            (when(size >= 6 && self.can_count(), 12), Self::any_loop),
            (when(!is_number && size >= 5 && self.can_count(), 25), Self::recursive_function),
            (when(!is_number, 5), Self::eta_expansion),
            (when(is_number, 8), Self::unary),
            (when(is_number && self.can_add(), 14), Self::arithmetic),
            (when(is_number && !self.earlier.is_empty(), 8), Self::repetition),
        ];
        let mut forms: Vec<_> = forms
            .into_iter()
            .zip(self.emphasis)
            .map(|((weight, form), by)| (weight * by, form))
            .collect();
        forms.push(if is_number { (14 + 3 * debts.len(), Self::sum) } else { (90, Self::lambda) });
        self.rng.weighted(&forms)
    }

    /// Terms of these types, among which the debts and the size are dealt out.
    pub fn terms(&mut self, kinds: &[Kind], debts: Debts, size: usize) -> Vec<Tree> {
        let mut shares = vec![(Debts::new(), 0); kinds.len()];
        for debt in debts {
            let able: Vec<usize> = (0..kinds.len()).filter(|&it| debt.suits(&kinds[it])).collect();
            if !able.is_empty() {
                shares[*self.rng.pick(&able)].0.push(debt);
            }
        }
        for _ in 0..size.min(size * kinds.len()) {
            shares[self.rng.below(kinds.len())].1 += 1;
        }
        kinds.iter().zip(shares).map(|(kind, (debts, size))| self.term(kind, debts, size)).collect()
    }

    fn least_function(&mut self, kind: &Kind, debts: Debts) -> Tree {
        match debts.len() <= 1 && self.rng.chance(50) {
            true => self.any_call(kind, debts, 0),
            false => self.lambda(kind, debts, 0),
        }
    }

    /// Mostly with all its parameters. Otherwise work lies between them, and a call goes past its arity.
    pub fn lambda(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let parameters = kind.parameters();
        if debts.is_empty() && parameters.len() == 1 {
            let (operand, result) = kind.arrow().expect("it has a parameter");
            let bare = *self.rng.pick(&[Succ, Pred]);
            if operand.arguments_to(result) == Some(0)
                && operand.arrow().is_none()
                && self.has(bare.construct())
                && self.rng.chance(15)
            {
                return constant(bare, []);
            }
        }
        if size >= 2 && parameters.len() > 1 && self.rng.chance(35) {
            let count = 1 + self.rng.below(parameters.len() - 1);
            let rest = kind.remainders().nth(count).expect("it has that many parameters");
            return self.lambdas(&parameters[..count], debts, |this, debts| {
                match this.has(Construct::Cond) && this.rng.chance(40) {
                    true => this.conditional(rest, debts, size),
                    false => this.binding(rest, debts, size),
                }
            });
        }
        let result = kind.remainders().last().expect("it has itself");
        self.lambdas(&parameters, debts, |this, debts| this.term(result, debts, size))
    }

    /// `\x. t x`, where `t` may use `x` too.
    pub fn eta_expansion(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let outer = self.scope.clone();
        let x = self.declare(&kind.parameters()[0], &debts);
        debts.extend(self.rng.chance(50).then(|| Debt::Use(x.clone())));
        let function = if self.rng.chance(50) {
            self.any_call(kind, debts, size)
        } else {
            self.term(kind, debts, size)
        };
        self.scope = outer;
        lam(&x.name, apply(function, [var(&x.name)]))
    }

    /// `let x = t in u`.
    pub fn binding(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let bound = self.kind_within(kind, 2);
        self.bind_all(&[bound], kind, debts, size)
    }

    /// `(\x y z. u) r s t`.
    fn redex(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let arity = 1 + self.arity();
        let bound = self.parameter_kinds(arity, kind, 1);
        self.bind_all(&bound, kind, debts, size)
    }

    fn bind_all(&mut self, bound: &[Kind], kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let widest = bound.iter().find(|it| it.is_wide()).unwrap_or(&bound[0]);
        // A wide variable would crowd out any other wide debt of the body.
        let mut given: Debts =
            debts.extract_if(.., |it| it.is_wide() && widest.is_wide()).collect();
        given.extend(self.take(&mut debts, widest, 40));
        let share = self.rng.below(size / 2 + 3).min(size);
        let mut arguments = self.terms(bound, given, share);
        // A constant would be inlined, and leave no binding to get wrong.
        for argument in arguments.iter_mut().filter(|it| it.size() == 1) {
            if self.rng.chance(4 * self.veil_percent + 15) {
                *argument = self.veil(argument.clone());
            }
        }
        apply(
            self.lambdas(bound, debts, |this, debts| this.term(kind, debts, size - share)),
            arguments,
        )
    }

    /// Either branch pays all the debts.
    pub fn conditional(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let first_use = self.uses.len();
        let test = self.test(size / 4);
        // A compiler may draw conclusions from the test about its variables.
        let tested = self.small_used_since(first_use).filter(|_| size > 1 && self.rng.chance(40));
        debts.extend(tested.map(Debt::Use));
        let rest = size - size / 4;
        let share = self.rng.below(rest + 1);
        constant(
            Cond,
            [test, self.term(kind, debts.clone(), share), self.term(kind, debts, rest - share)],
        )
    }
}
