//! Compiling a closed term into blocks of the vm's instructions.

mod emit;
mod operands;

use std::mem;

use emit::Source;

use super::Abort;
use super::code::{Block, Code, Op, SMALL};
use super::heap::{Layout, WIDTH};
use super::meter::Meter;
use crate::base::stack::grow;
use crate::eval::options::Strategy;
use crate::eval::outcome::Rule;
use crate::term::{Kind, Term};

/// The block that is being compiled.
#[derive(Clone, Copy, Default)]
struct Open {
    /// The number of binders around it.
    level: usize,
    /// The number of its locals, apart from the free variables.
    height: i64,
    first_op: usize,
    first_capture: usize,
}

/// The compiler's stacks, which outlive a unit so that they are allocated once.
#[derive(Default)]
pub struct Scratch<'t> {
    /// The code of the open blocks, innermost last.
    ops: Vec<Op<'t>>,
    /// The levels of their free variables.
    captures: Vec<usize>,
    /// How often each binder in scope has been used.
    uses: Vec<u32>,
}

pub struct Compiler<'a, 't> {
    program: &'a mut Code<'t>,
    scratch: &'a mut Scratch<'t>,
    meter: &'a mut Meter,
    /// What the evaluation holds besides the program.
    other_bytes: usize,
    open: Open,
}

impl<'a, 't> Compiler<'a, 't> {
    pub fn new(
        program: &'a mut Code<'t>,
        scratch: &'a mut Scratch<'t>,
        meter: &'a mut Meter,
        other_bytes: usize,
    ) -> Self {
        Self { program, scratch, meter, other_bytes, open: Open::default() }
    }

    /// Compiles `term` to a block of its own, the program's last, and gives its entry.
    pub fn block(&mut self, term: &'t Term) -> Result<u32, Abort> {
        let inner = Open {
            level: self.scratch.uses.len(),
            height: 0,
            first_op: self.scratch.ops.len(),
            first_capture: self.scratch.captures.len(),
        };
        let outer = mem::replace(&mut self.open, inner);
        self.head(term, true)?;
        self.open = outer;

        let Code { code, blocks, captured, .. } = &mut *self.program;
        let (entry, first) = (code.len(), captured.len());
        let levels = self.scratch.captures.drain(inner.first_capture..).rev();
        captured.extend(levels.map(|level| (inner.level - 1 - level) as u32));
        code.extend(self.scratch.ops.drain(inner.first_op..));
        count_free_variables(&mut code[entry..], (captured.len() - first) as u32);
        blocks.push(Block { entry: entry as u32, term, captured: first..captured.len() });

        let size = code.len() - entry;
        let bytes = self.other_bytes + self.program.bytes() + 32 * self.scratch.ops.len();
        self.meter.charge(size, bytes)?;
        Ok(entry as u32)
    }

    /// Emits the code that evaluates `term`, and ends with no more locals than there were before.
    fn head(&mut self, term: &'t Term, is_root: bool) -> Result<(), Abort> {
        let (level, floor) = (self.scratch.uses.len(), self.open.height);
        grow(|| {
            let mut next = if is_root { self.construct(term, floor)? } else { Some(term) };
            while let Some(term) = next {
                // An application is one push, so a long spine is best kept in one block.
                next = if is_large_and_closed(term) && !matches!(term.kind(), Kind::App(..)) {
                    self.enter(term, floor)?
                } else {
                    self.construct(term, floor)?
                };
            }
            Ok::<(), Abort>(())
        })?;
        self.open.height = floor;
        let is_linear = self.scratch.uses.drain(level..).all(|uses| uses == 1);
        if is_linear { Ok(()) } else { Err(Abort::NotLinear) }
    }

    /// Emits the code of the outermost construct, and gives the subterm that is evaluated next.
    fn construct(&mut self, term: &'t Term, floor: i64) -> Result<Option<&'t Term>, Abort> {
        let by_value = self.program.strategy == Strategy::Cbv;
        match term.kind() {
            Kind::Lam(_, body) => {
                self.emit(Op::Lambda { locals: self.open.height as u32, term });
                self.bind(1);
                if by_value {
                    self.emit(Op::Force);
                    self.emit(Op::Step { rule: Rule::Beta });
                }
                Ok(Some(body))
            }
            Kind::App(function, argument) => {
                let argument = self.operand(argument)?;
                if let Kind::Lam(_, body) = function.kind()
                    && !by_value
                    && !is_large_and_closed(function)
                {
                    let ([argument], spent) = self.spend([argument]);
                    self.emit(Op::Bind { argument, spent });
                    self.bind(1);
                    return Ok(Some(body));
                }
                self.push(argument);
                Ok(Some(function))
            }
            Kind::Let(_, _, pair, body) => {
                self.let_pair(pair)?;
                self.bind(2);
                if by_value {
                    for op in [Op::Swap, Op::Force, Op::Swap, Op::Force] {
                        self.emit(op);
                    }
                    self.emit(Op::Step { rule: Rule::Let });
                }
                Ok(Some(body))
            }
            Kind::Rec(t, u, v, w) => match t.kind() {
                Kind::Pair(t1, t2) => self.recursor(
                    Layout::Unfolded,
                    t1,
                    [Some(t2), Some(u), Some(v), Some(w)],
                    floor,
                ),
                _ => self.recursor(Layout::Rec, t, [None, Some(u), Some(v), Some(w)], floor),
            },
            Kind::Iter(t, u, v) => {
                self.recursor(Layout::Iter, t, [None, Some(u), Some(v), None], floor)
            }
            Kind::Min(t, u, f) => {
                self.recursor(Layout::Min, t, [None, Some(u), Some(f), None], floor)
            }
            Kind::Pair(left, right) => {
                let sources = [self.operand(left)?, self.operand(right)?];
                let ([left, right], spent) = self.finish(sources, floor);
                self.emit(Op::EnterPair { left, right, spent });
                Ok(None)
            }
            Kind::Succ(1, base) => {
                let base = self.operand(base)?;
                let ([base], spent) = self.finish([base], floor);
                self.emit(Op::EnterSucc { base, spent });
                Ok(None)
            }
            Kind::Succ(n, base) => {
                let run = self.successors(*n, base)?;
                Ok(self.end_with(run, floor))
            }
            Kind::Var(_) | Kind::Free(_) | Kind::Zero => self.enter(term, floor),
        }
    }

    fn enter(&mut self, term: &'t Term, floor: i64) -> Result<Option<&'t Term>, Abort> {
        let value = if term.is_closed() { self.constant(term) } else { self.operand(term)? };
        Ok(self.end_with(value, floor))
    }

    fn end_with(&mut self, value: Source, floor: i64) -> Option<&'t Term> {
        let ([value], spent) = self.finish([value], floor);
        self.emit(Op::Enter { value, spent });
        None
    }

    fn push(&mut self, argument: Source) {
        let ([operand], spent) = self.spend([argument]);
        match (argument, self.scratch.ops.last_mut()) {
            (Source::Built(_), Some(Op::Build { push, .. })) => *push = true,
            _ => self.emit(Op::Push { argument: operand, spent }),
        }
    }

    fn let_pair(&mut self, pair: &'t Term) -> Result<(), Abort> {
        if let Kind::Var(_) = pair.kind() {
            let pair = self.operand(pair)?;
            let ([pair], _) = self.spend([pair]);
            self.emit(Op::Split { pair });
        } else {
            self.emit(Op::Let { skip: 0 });
            let after = self.scratch.ops.len();
            self.head(pair, false)?;
            self.scratch.ops[after - 1] = Op::Let { skip: (self.scratch.ops.len() - after) as u32 };
        }
        Ok(())
    }

    fn recursor(
        &mut self,
        layout: Layout,
        first: &'t Term,
        others: [Option<&'t Term>; WIDTH - 1],
        floor: i64,
    ) -> Result<Option<&'t Term>, Abort> {
        let is_counter_at_hand = layout != Layout::Rec
            && (matches!(first.kind(), Kind::Var(_)) || first.as_numeral().is_some());
        let [t2, u, v, w] = others;
        let sources = self.operands([is_counter_at_hand.then_some(first), t2, u, v, w])?;
        if is_counter_at_hand {
            let (slots, spent) = self.finish(sources, floor);
            self.emit(Op::Count { layout, slots, spent });
            Ok(None)
        } else {
            let (slots, spent) = self.spend(sources);
            self.emit(Op::Await { layout, slots, spent });
            Ok(Some(first))
        }
    }
}

fn is_large_and_closed(term: &Term) -> bool {
    term.is_closed() && term.size() > SMALL
}

/// Mends the instructions that speak of all of a block's locals, now that their number is known.
fn count_free_variables(block: &mut [Op], count: u32) {
    for op in block.iter_mut() {
        if let Op::Lambda { locals, .. } = op {
            *locals += count;
        }
    }
    if let Some(
        Op::Count { spent, .. }
        | Op::Enter { spent, .. }
        | Op::EnterPair { spent, .. }
        | Op::EnterSucc { spent, .. },
    ) = block.last_mut()
    {
        *spent += count;
    }
}
