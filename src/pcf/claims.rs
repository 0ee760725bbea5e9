//! From text to typed claims about PCF programs.

use std::rc::Rc;

use super::expr::{Constant, Expr, Form};
use super::program::Program;
use super::syntax::parser::{Definitions, claims};
use super::syntax::tree::{Syntax, Tree};
use super::typing::elaborate;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::syntax::claim::{Claim, Statement, Visible};
use crate::syntax::source::Source;
use crate::typing::types::Type;

/// A claim keeps its definitions only to show their names, which is not worth typing a larger one again.
const LARGEST_NAMED: u64 = 10_000;

/// Reads the claims of `source`, which may use the `earlier` definitions.
pub fn read(
    earlier: &Definitions,
    source: &Source,
    limits: &Limits,
) -> Result<Vec<Claim<Program>>, Error> {
    claims::read(source, earlier, limits, |claims, unused| {
        unused.iter().try_for_each(|tree| elaborate(tree, Some(source)).map(drop))?;
        let named = |(name, tree): &(String, Tree)| {
            let body = (tree.size() <= LARGEST_NAMED).then(|| elaborate(tree, None).ok());
            // A numeral is never shown by a name, but this one still hides any earlier definition.
            let nameless = || Expr::new(Form::Num(0), Type::nat());
            (name.clone(), Program(body.flatten().unwrap_or_else(nameless)))
        };
        let all: Rc<[_]> = claims[0].definitions.all.iter().map(named).collect();
        let typed = |claim: &Claim<Tree>| {
            let definitions = Visible { all: all.clone(), count: claim.definitions.count };
            claim.try_map(definitions, |statement| typed(statement, source))
        };
        claims.iter().map(typed).collect()
    })
}

fn typed(statement: &Statement<Tree>, source: &Source) -> Result<Statement<Program>, Error> {
    let apart = statement.try_map(|side| elaborate(side, Some(source)).map(Program))?;
    let ([left, right], [t, u]) = (statement.sides(), apart.sides()) else { return Ok(apart) };
    let refusal = |message: String| {
        let at = |side: &Tree| source.excerpt(side.span(), "");
        Error::new(ErrorKind::Type, message).at(at(left)).at(at(right))
    };
    let Some(sides) = at_one_type(left, right) else {
        let [a, b] = [t, u].map(|side| side.ty().render("->", 40));
        return Err(refusal(format!("the two sides must have one type, but have `{a}` and `{b}`")));
    };
    match statement {
        Statement::Equal(_) if *sides[0].ty() != Type::nat() => {
            let ty = sides[0].ty().render("->", 40);
            let error =
                refusal(format!("in PCF, `=` compares numbers, but these have type `{ty}`"));
            Err(error.with_help("to say that two functions give the same results, write `~`"))
        }
        // Between numbers the two signs mean the same.
        _ => Ok(Statement::Alike(sides)),
    }
}

/// A conditional asks one type of its branches.
fn at_one_type(left: &Tree, right: &Tree) -> Option<[Program; 2]> {
    let node = |syntax| Tree::new(syntax, 0..0);
    let operands = [node(Syntax::Num(0)), left.clone(), right.clone()];
    let apply = |function, operand| node(Syntax::App(function, operand));
    let both = operands.into_iter().fold(node(Syntax::Const(Constant::Cond)), apply);
    let both = elaborate(&both, None).ok()?;
    let Form::App(partial, right) = both.form() else { return None };
    let Form::App(_, left) = partial.form() else { return None };
    Some([left, right].map(|side| Program(side.clone())))
}
