//! Claims about PCF. They are tested and refuted by PCF's own rules, with no compilation.

use std::collections::BTreeMap;
use std::fmt;

use super::{Language, ROOMY, compiled};
use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::claims::evidence::Probe;
use crate::claims::options::CheckOptions;
use crate::claims::prove::Theory;
use crate::claims::testing::decide::{Decider, Truth};
use crate::claims::verdict::Search;
use crate::eval::options::{Options, Strategy};
use crate::pcf::expr::{Constant, Expr, Form, arrow, parameters};
use crate::pcf::{self, Program, generate, shrink};
use crate::syntax::claim::{Claim, Quantified, Statement};
use crate::term::Token::{self, App, Cond, Fix, Free, Lam, Num, Var};
use crate::term::{Name, Tokens};
use crate::typing::types::Type;

/// Functions that are tried at each type that they have.
const FUNCTIONS: [&str; 14] = [
    r"\x. x",
    "succ",
    "pred",
    "iszero",
    r"\n. n + n",
    r"\x y. x",
    r"\x y. y",
    r"\m n. m + n",
    r"\m n. m - n",
    r"\f. f 0",
    r"\f. f 1",
    r"\f x. f (f x)",
    r"\f x. f (succ x)",
    "fix",
];

/// A call that needs its own value.
pub struct LoopingCall(Program);

impl fmt::Display for LoopingCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "evaluation comes to this call, which needs its own value:\n  {:#}", self.0)
    }
}

impl Language for Program {
    type Loop = LoopingCall;

    fn tokens(&self) -> Tokens {
        Program::tokens(self)
    }

    fn from_tokens(tokens: &Tokens, ty: &Type) -> Option<Self> {
        Program::from_tokens(&tokens.0, Some(ty), &ROOMY).ok()
    }

    fn type_of(sides: &[Self], _: &[Quantified]) -> Option<Type> {
        Some(sides[0].ty().clone())
    }

    fn fill(&self, value: &impl Fn(&str) -> Self) -> Self {
        let filled = self.tokens().0.into_iter().flat_map(|token| match token {
            Free(name) => value(&name).tokens().0,
            other => vec![other],
        });
        spelt(filled, self.ty()).expect("each value has the type of its name")
    }

    fn at_types(&self, _: &[Name], _: &[Type], _: Calculus) -> Self {
        self.clone()
    }

    fn probed(&self, probe: &Probe<Self>, ty: &Type, _: Calculus) -> Self {
        let (Probe::Apply(argument), Some((_, range))) = (probe, arrow(ty)) else {
            unreachable!("PCF has no pairs");
        };
        let applied = [vec![App], self.tokens().0, argument.tokens().0].concat();
        spelt(applied, range).expect("the argument was drawn for this function")
    }

    fn folded(&self, definitions: &BTreeMap<String, Self>, _: Calculus) -> Self {
        // A definition that is named like a constant would capture it.
        let is_fit = |name: &str, body: &Self| body.size() > 1 && Constant::named(name).is_none();
        Program(replaced(&self.0, &mut |part| {
            let (name, _) =
                definitions.iter().find(|(name, body)| body.0 == *part && is_fit(name, body))?;
            Some(Form::Free(name.as_str().into()))
        }))
    }

    fn numeral(n: u64) -> Self {
        Program(Expr::new(Form::Num(n), Type::nat()))
    }

    fn as_numeral(&self) -> Option<u64> {
        Program::as_numeral(self)
    }

    fn small(ty: &Type, _: Calculus) -> Vec<Self> {
        let endless = [App, Fix, Lam, Var(0)];
        let arity = parameters(ty).count();
        let giving = |body: &[Token]| [&vec![Lam; arity], body].concat();
        let mut spellings = vec![giving(&[Num(0)]), giving(&[Num(1)]), endless.into()];
        if arity == 0 {
            spellings.extend([2, 3, 4].map(|n| vec![Num(n)]));
        } else {
            let familiar = FUNCTIONS.iter().flat_map(|text| pcf::parse(text));
            spellings.splice(0..0, familiar.map(|it| it.tokens().0));
            spellings.push(giving(&[App, Fix, Lam, Var(0)]));
        }
        // For each parameter, a function that has a result only where that gives 0.
        for (index, parameter) in (0..arity as u32).rev().zip(parameters(ty)).take(3) {
            let zeros =
                parameters(parameter).map(|a| [vec![Lam; parameters(a).count()], vec![Num(0)]]);
            let zeros: Vec<_> = zeros.map(|it| it.concat()).collect();
            let test = [vec![App; zeros.len()], vec![Var(index)], zeros.concat()].concat();
            let branches = [Num(0), App, Fix, Lam, Var(0)];
            spellings.push(giving(&[&[App, App, App, Cond], &test[..], &branches].concat()));
        }
        let mut programs: Vec<_> = spellings.into_iter().filter_map(|it| spelt(it, ty)).collect();
        programs.sort_by_key(Program::size);
        programs
    }

    fn random(ty: &Type, size: usize, _: Calculus, rng: &mut Rng) -> Self {
        generate::program_of(ty, rng, size)
    }

    fn smaller(&self, _: &Type) -> impl Iterator<Item = Self> {
        shrink::candidates(self)
    }

    fn value(&self, options: &Options) -> Option<Self> {
        self.evaluate_by(options.strategy, options.fuel, &options.limits).ok()?.result.ok()
    }

    fn looping(&self, options: &Options) -> Option<LoopingCall> {
        self.looping_call(Strategy::Cbn, options.fuel, &options.limits).map(LoopingCall)
    }

    fn normal_form(&self, _: &Decider) -> Option<Self> {
        None
    }

    /// PCF has no reduction, and its `=` is read as `~`.
    fn convert(_: &Statement<Self>, _: &Type, _: &Decider) -> Truth<Self> {
        Truth::Unknown
    }

    fn prove(claim: &Claim<Self>, theory: &mut Theory, options: &CheckOptions) -> Search {
        compiled::prove(claim, theory, options)
    }
}

/// The program that `tokens` spell, if it can have the type `ty`.
fn spelt(tokens: impl IntoIterator<Item = Token>, ty: &Type) -> Option<Program> {
    Language::from_tokens(&Tokens(tokens.into_iter().collect()), ty)
}

/// `expr` with each outermost part replaced for which `replace` gives a closed form.
pub fn replaced(expr: &Expr, replace: &mut impl FnMut(&Expr) -> Option<Form>) -> Expr {
    let form = match (replace(expr), expr.form()) {
        (Some(form), _) => form,
        (None, Form::Lam(x, body)) => Form::Lam(x.clone(), grow(|| replaced(body, replace))),
        (None, Form::App(s, t)) => grow(|| Form::App(replaced(s, replace), replaced(t, replace))),
        (None, Form::Var(_) | Form::Free(_) | Form::Num(_) | Form::Const(_)) => {
            return expr.clone();
        }
    };
    Expr::new(form, expr.ty().clone())
}
