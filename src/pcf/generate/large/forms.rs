//! The forms of binding, choosing and calling, at any type.

use super::composer::ProgramComposer;
use super::named::{apply, constant, lam, var, varied};
use super::scope::{Debt, Debts, Kind, Variable};
use crate::base::construct::Construct;
use crate::base::stack::grow;
use crate::pcf::expr::Constant::{Cond, Pred, Succ};
use crate::pcf::syntax::tree::Tree;

type Form<'r> = fn(&mut ProgramComposer<'r>, &Kind, Debts, usize) -> Tree;

impl<'r> ProgramComposer<'r> {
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
        if (3..40).contains(&tree.size()) {
            self.earlier.push((tree.clone(), kind.clone(), first_use..self.uses.len()));
        }
        let percent = self.veil_percent * if kind.arrow().is_some() { 3 } else { 1 };
        if self.rng.chance(percent) { self.veil(tree) } else { tree }
    }

    fn form(&mut self, kind: &Kind, debts: &Debts, size: usize) -> Form<'r> {
        let (is_number, when) =
            (kind.arrow().is_none(), |holds, weight| if holds { weight } else { 0 });
        let owes_function =
            debts.iter().filter_map(Debt::variable).any(|it| it.kind.arrow().is_some());
        let forms: [(usize, Form<'r>); 13] = [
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
            (when(is_number && self.can_add(), 10), Self::arithmetic),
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
        let share = self.rng.below(size / 2 + 2).min(size);
        let arguments = self.terms(bound, given, share);
        apply(
            self.lambdas(bound, debts, |this, debts| this.term(kind, debts, size - share)),
            arguments,
        )
    }

    /// A call whose head is any term, such as a conditional.
    fn application(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let arity = self.arity();
        let parameters = self.parameter_kinds(arity, kind, 1);
        let given = self.take(&mut debts, &Kind::Small, 50);
        let function = Kind::function(&parameters, kind);
        let head = match self.has(Construct::Cond) && self.rng.chance(40) {
            true => self.conditional(&function, debts, size - size / 4),
            false => self.binding(&function, debts, size - size / 4),
        };
        apply(head, self.terms(&parameters, given, size / 4))
    }

    /// A call of a variable that is owed, or else of any. A function may be left short of arguments.
    pub fn any_call(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let can_take = |variable: &Variable, place: usize| {
            let Some(count) = variable.kind.arguments_to(kind) else { return false };
            let parameters = &variable.kind.parameters()[..count];
            let is_whole = variable.recursion.as_ref().is_none_or(|it| it.counter < count);
            let mut others = debts.iter().enumerate().filter(|(other, _)| *other != place);
            is_whole
                && (count > 0 || kind.arrow().is_some())
                && others.all(|(_, debt)| parameters.iter().any(|it| debt.suits(it)))
        };
        let owed: Vec<usize> = (0..debts.len())
            .filter(|&place| debts[place].variable().is_some_and(|it| can_take(it, place)))
            .collect();
        let others: Vec<&Variable> = self
            .scope
            .iter()
            .filter(|it| it.recursion.is_none() && can_take(it, usize::MAX))
            .collect();
        let callee = match (owed.is_empty(), others.is_empty()) {
            (false, _) => debts.remove(*self.rng.pick(&owed)).variable().cloned(),
            (true, false) if size > 0 || debts.is_empty() => {
                Some((*self.rng.pick(&others)).clone())
            }
            _ => None,
        };
        match callee {
            Some(callee) => self.call(&callee, kind, debts, size),
            None if kind.arrow().is_some() => self.lambda(kind, debts, size),
            None => self.sum(kind, debts, size),
        }
    }

    /// `callee` with the arguments that make it a `kind`.
    pub fn call(&mut self, callee: &Variable, kind: &Kind, debts: Debts, size: usize) -> Tree {
        self.uses.push(callee.clone());
        let count = callee.kind.arguments_to(kind).expect("the callee gives that type");
        // With no size left, an argument must not call for arguments of its own for ever.
        let outer = (size == 0).then(|| self.scope.clone());
        self.scope.retain(|it| size > 0 || it.name != callee.name || it.recursion.is_some());
        let parameters = &callee.kind.parameters()[..count];
        let arguments = match &callee.recursion {
            Some(recursion) => self.next_arguments(recursion, parameters, debts, size),
            None => self.terms(parameters, debts, size),
        };
        self.scope = outer.unwrap_or_else(|| std::mem::take(&mut self.scope));
        apply(var(&callee.name), arguments)
    }

    /// `let p = f s t in u`, where `f` is owed and takes more arguments, and `u` mostly calls `p` twice.
    pub fn partial_application(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let is_curried = |it: &Variable| it.recursion.is_none() && it.kind.parameters().len() > 1;
        let Some(place) = debts.iter().position(|it| it.variable().is_some_and(is_curried)) else {
            return self.any_call(kind, debts, size);
        };
        let Debt::Use(callee) = debts.remove(place) else { unreachable!("it is a variable") };
        let given = 1 + self.rng.below(callee.kind.parameters().len() - 1);
        let rest = callee.kind.remainders().nth(given).expect("it has that many parameters");
        let paid = self.take(&mut debts, &Kind::Small, 30);
        let partial = self.call(&callee, rest, paid, size / 4);
        let body = self.lambdas(std::slice::from_ref(rest), debts, |this, mut debts| {
            debts.extend(this.scope.last().cloned().map(Debt::Use));
            this.term(kind, debts, size - size / 4)
        });
        apply(body, [partial])
    }

    /// Either branch pays all the debts.
    pub fn conditional(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let test = self.test(size / 4);
        let rest = size - size / 4;
        let share = self.rng.below(rest + 1);
        constant(
            Cond,
            [test, self.term(kind, debts.clone(), share), self.term(kind, debts, rest - share)],
        )
    }

    /// A number that was written before, or nearly so. Its names may have other binders by now.
    fn repetition(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let is_in_scope = |used: &Variable| {
            let mut scope = self.scope.iter().filter(|it| it.recursion.is_none());
            scope.any(|it| it.name == used.name && it.kind == used.kind)
        };
        let fitting: Vec<_> = (self.earlier.iter().rev().take(12))
            .filter(|(_, kind, uses)| {
                *kind == Kind::Small && self.uses[uses.clone()].iter().all(is_in_scope)
            })
            .collect();
        if fitting.is_empty() {
            return self.sum(kind, debts, size);
        }
        let (tree, _, uses) = (*self.rng.pick(&fitting)).clone();
        self.uses.extend_from_within(uses);
        let percent = *self.rng.pick(&[0, 0, 40]);
        let again = varied(&tree, &mut || self.rng.chance(percent));
        let rest = self.term(kind, debts, size);
        self.join(again, rest)
    }
}
