//! What a case has that a bug may depend on.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::base::named::named_enum;
use crate::campaign::verdict::Failure;
use crate::eval::Evaluator;
use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::outcome::{Halt, Rule};
use crate::generate::FUEL;
use crate::normalize::{NormalizeOptions, normalize};
use crate::pcf::Program;
use crate::pcf::arithmetic::{Operator, meaning};
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query};
use crate::relax::{side_condition, unmet_conditions};
use crate::term::{Path, Term, Token};
use crate::typing::infer::mismatch;

named_enum! {
    /// A sort of node.
    pub enum Node: "node" {
        Var = "var", Num = "num", S = "S", Lam = "lam", App = "app", Pair = "pair", Let = "let",
        Rec = "rec", Iter = "iter", Min = "min", Succ = "succ", Pred = "pred", IsZero = "iszero",
        Cond = "cond", Fix = "fix", Plus = "+", Minus = "-", Times = "*",
    }
}

named_enum! {
    /// A sort of variable.
    pub enum Binder: "binder" { Lambda = "lambda", LetFirst = "let_first", LetSecond = "let_second", }
}

/// Operands are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Trait {
    Has(Node),
    Fires(Rule),
    Unused(Binder),
    Reused(Binder),
    /// A redex of the normal form is held up by this part of the rule's side condition.
    Blocked(Rule, usize),
    /// This operand has the wrong type.
    Mistyped(Node, usize),
    /// Only a type that contains itself would do.
    Cyclic,
}

/// The other side knows `operators` as such, and sees the others as the terms that they stand for.
pub fn of(query: &Query, failure: &Failure, operators: &[Operator]) -> BTreeSet<Trait> {
    let nodes = nodes(&query.term, operators);
    let mut traits = misused(&nodes);
    match (query.op(), &query.term) {
        (Op::Type, AnyTerm::Linear(term)) if traits.is_empty() => traits.extend(mistyped(term)),
        (Op::Normalize, AnyTerm::Linear(term)) => {
            let normal = normalize(term, &NormalizeOptions::default().fuel(FUEL)).result;
            traits.extend(normal.iter().flat_map(blocked));
        }
        _ => {}
    }
    // Shrinking puts these wherever it cuts.
    let is_filler = |node: &Node| matches!(node, Node::Var | Node::Num | Node::Lam | Node::App);
    traits.extend(nodes.iter().map(|it| it.0).filter(|it| !is_filler(it)).map(Trait::Has));
    traits.extend(failure.features.rules().map(Trait::Fires));
    traits
}

/// The nodes of `term` in prefix order, each with its index if it is a bound variable.
pub fn nodes(term: &AnyTerm, operators: &[Operator]) -> Vec<(Node, Option<u32>)> {
    thread_local! {
        static SPELLINGS: [Vec<Token>; 3] =
            Operator::ALL.map(|it| Program(meaning(it)).tokens().0);
    }
    let (tokens, mut nodes) = (term.tokens().0, Vec::new());
    let mut rest = &tokens[..];
    while let Some(token) = rest.first() {
        let (node, length) = SPELLINGS.with(|all| {
            let operator = operators.iter().find(|&&it| rest.starts_with(&all[it as usize]));
            operator.map_or((token.into(), 1), |&it| (it.into(), all[it as usize].len()))
        });
        nodes.push((node, if let Token::Var(index) = token { Some(*index) } else { None }));
        rest = &rest[length..];
    }
    nodes
}

/// The nodes of `term` as a person would write it.
pub fn size(term: &AnyTerm) -> u64 {
    nodes(term, &Operator::ALL).len() as u64
}

pub fn head(term: &Term) -> Node {
    Node::from(&term.tokens().0[0])
}

/// Each sort of variable that is not used exactly once.
fn misused(nodes: &[(Node, Option<u32>)]) -> BTreeSet<Trait> {
    // Each binder with its uses; those in scope; and for each subterm that is still to come, the
    // size of the scope around it and the binders that it adds.
    let (mut binders, mut scope) = (Vec::<(Binder, u64)>::new(), Vec::new());
    let mut awaited: Vec<(usize, &[Binder])> = vec![(0, &[])];
    for &(node, index) in nodes {
        let Some((outer, added)) = awaited.pop() else { break };
        scope.truncate(outer);
        scope.extend(binders.len()..binders.len() + added.len());
        binders.extend(added.iter().map(|&binder| (binder, 0)));
        let parts: &[&[Binder]] = match node {
            Node::Lam => &[&[Binder::Lambda]],
            Node::Let => &[&[], &[Binder::LetFirst, Binder::LetSecond]],
            Node::S => &[&[]],
            Node::App | Node::Pair => &[&[], &[]],
            Node::Iter | Node::Min => &[&[], &[], &[]],
            Node::Rec => &[&[], &[], &[], &[]],
            Node::Var | Node::Num | Node::Succ | Node::Pred | Node::IsZero | Node::Cond => &[],
            Node::Fix | Node::Plus | Node::Minus | Node::Times => &[],
        };
        awaited.extend(parts.iter().rev().map(|&added| (scope.len(), added)));
        index.inspect(|&index| binders[scope[scope.len() - 1 - index as usize]].1 += 1);
    }
    let misuse = |&(binder, uses): &_| match uses {
        0 => Some(Trait::Unused(binder)),
        1 => None,
        _ => Some(Trait::Reused(binder)),
    };
    binders.iter().filter_map(misuse).collect()
}

fn mistyped(term: &Term) -> Vec<Trait> {
    let Some((culprit, is_cyclic)) = mismatch(term) else { return Vec::new() };
    let place = term.subterms().find_map(|whole| {
        let operand = whole.children().position(|part| std::ptr::eq(part, culprit))?;
        Some(Trait::Mistyped(head(whole), operand))
    });
    place.into_iter().chain(is_cyclic.then_some(Trait::Cyclic)).collect()
}

pub fn blocked(term: &Term) -> impl Iterator<Item = Trait> {
    term.subterms().flat_map(unmet_conditions).filter_map(|(rule, part)| {
        Some(Trait::Blocked(rule, side_condition(rule).iter().position(|&it| it == part)?))
    })
}

/// The position of each operand that runs on for long, in a construct that does not.
pub fn loops(term: &Term, strategy: Strategy) -> Vec<Path> {
    // Sharing changes no term's divergence.
    let strategy = if strategy == Strategy::Need { Strategy::Cbn } else { strategy };
    let options = Options::default().strategy(strategy).goal(Goal::Whnf).fuel(100);
    let runs_on = |part: &Term| {
        let outcome = Evaluator::Machine.evaluate(part, &options);
        outcome.is_ok_and(|it| it.result == Err(Halt::OutOfFuel))
    };
    let (mut pending, mut found) = (vec![(term, Path::new())], Vec::new());
    while let Some((whole, path)) = pending.pop() {
        for (place, part) in (0..).zip(whole.children()) {
            let path = [path.as_slice(), &[place]].concat();
            if runs_on(part) { found.push(path) } else { pending.push((part, path)) }
        }
    }
    found
}

impl From<&Token> for Node {
    fn from(token: &Token) -> Self {
        macro_rules! alike {
            ($($name:ident)+) => { match token {
                Token::Var(_) | Token::Free(_) => Self::Var,
                Token::Num(_) => Self::Num,
                $(Token::$name => Self::$name,)+
            } };
        }
        alike!(S Lam App Pair Let Rec Iter Min Succ Pred IsZero Cond Fix)
    }
}

impl From<Operator> for Node {
    fn from(operator: Operator) -> Self {
        [Self::Plus, Self::Minus, Self::Times][operator as usize]
    }
}
