//! The paper's two encodings of the least zero of a function.

use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::syntax::parser::{Definitions, builtin_file};
use crate::term::Term;
use crate::typing::infer::infer;
use crate::typing::types::Type;

const IN_LREC: &str = r"rec <f 0, 0> 0 (\x. S x) (\x. let <y, z> = copy (snd x) in <f (S y), S z>)";
const IN_LMU: &str = "min (f 0) 0 f";

/// The paper's term of L-rec or L-mu that finds the least `n` with `function n = 0`. The function
/// must be of that calculus. It is an error unless it is closed and has the type `Nat -o Nat`.
pub fn minimise(function: &Term, calculus: Calculus, limits: &Limits) -> Result<Term, Error> {
    let text = match calculus {
        Calculus::Lrec => IN_LREC,
        Calculus::Lmu => IN_LMU,
        Calculus::L | Calculus::Pcf => {
            let message = format!("minimisation is encoded in lrec and lmu, not in {calculus}");
            return Err(Error::new(ErrorKind::Usage, message));
        }
    };
    function.require_closed()?;
    let ty = infer(function)?.typing(limits)?.ty;
    if !ty.generalises(&Type::lolli(Type::nat(), Type::nat())) {
        let found = ty.render("-o", 40);
        let message =
            format!("the function to minimise must have type `Nat -o Nat`, but has type `{found}`");
        return Err(Error::new(ErrorKind::Type, message));
    }
    let definitions = Definitions::from([("f".to_owned(), function.clone())]);
    let search = builtin_file(text, calculus, definitions).main?;
    limits.check(Limit::Output, search.size())?;
    Ok(search)
}
