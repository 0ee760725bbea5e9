//! From a closed term to blocks of code.

use std::mem;

use super::Stop;
use super::code::{Block, Op, Program, SMALL, STRETCH};
use super::heap::{Shape, WIDTH};
use super::meter::Meter;
use super::value::{Operand, Value};
use crate::eval::options::Strategy;
use crate::eval::outcome::Rule;
use crate::stack::grow;
use crate::term::{Kind, Term};

/// An argument above this size, and with more variables than a cell holds, is built cell by cell.
/// As one thunk it would hand all its variables on at each level, which takes quadratic time.
const LARGE: u64 = 256;

/// An operand, before the number of locals at its instruction is known.
#[derive(Clone, Copy)]
enum Source {
    Constant(Value),
    /// The block's binders count up from 0, and its free variables down from -1.
    Variable(i64),
    /// A local that was built for this one use, and is above all the variables.
    Built(i64),
}

const NOTHING: Source = Source::Constant(Value::ZERO);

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
    program: &'a mut Program<'t>,
    scratch: &'a mut Scratch<'t>,
    meter: &'a mut Meter,
    /// What the evaluation holds besides the program.
    other_bytes: usize,
    open: Open,
}

impl<'a, 't> Compiler<'a, 't> {
    pub fn new(
        program: &'a mut Program<'t>,
        scratch: &'a mut Scratch<'t>,
        meter: &'a mut Meter,
        other_bytes: usize,
    ) -> Self {
        Self { program, scratch, meter, other_bytes, open: Open::default() }
    }

    /// Compiles `term` to a block of its own, the program's last, and gives its entry.
    pub fn block(&mut self, term: &'t Term) -> Result<u32, Stop> {
        let inner = Open {
            level: self.scratch.uses.len(),
            height: 0,
            first_op: self.scratch.ops.len(),
            first_capture: self.scratch.captures.len(),
        };
        let outer = mem::replace(&mut self.open, inner);
        self.head(term, true)?;
        self.open = outer;

        let Program { code, blocks, captured, .. } = &mut *self.program;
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
    fn head(&mut self, term: &'t Term, is_root: bool) -> Result<(), Stop> {
        let (level, floor) = (self.scratch.uses.len(), self.open.height);
        grow(|| {
            let mut next = if is_root { self.construct(term, floor)? } else { Some(term) };
            while let Some(term) = next {
                next = if is_large_and_closed(term) {
                    self.enter(term, floor)?
                } else {
                    self.construct(term, floor)?
                };
            }
            Ok::<(), Stop>(())
        })?;
        self.open.height = floor;
        let is_linear = self.scratch.uses.drain(level..).all(|uses| uses == 1);
        if is_linear { Ok(()) } else { Err(Stop::NotLinear) }
    }

    /// Emits the code of the outermost construct, and gives the subterm that is evaluated next.
    fn construct(&mut self, term: &'t Term, floor: i64) -> Result<Option<&'t Term>, Stop> {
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
                Kind::Pair(t1, t2) => {
                    self.recursor(Shape::Unfolded, t1, [Some(t2), Some(u), Some(v), Some(w)], floor)
                }
                _ => self.recursor(Shape::Rec, t, [None, Some(u), Some(v), Some(w)], floor),
            },
            Kind::Iter(t, u, v) => {
                self.recursor(Shape::Iter, t, [None, Some(u), Some(v), None], floor)
            }
            Kind::Min(t, u, f) => {
                self.recursor(Shape::Min, t, [None, Some(u), Some(f), None], floor)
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

    fn enter(&mut self, term: &'t Term, floor: i64) -> Result<Option<&'t Term>, Stop> {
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

    fn let_pair(&mut self, pair: &'t Term) -> Result<(), Stop> {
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
        shape: Shape,
        first: &'t Term,
        others: [Option<&'t Term>; WIDTH - 1],
        floor: i64,
    ) -> Result<Option<&'t Term>, Stop> {
        let is_counter_at_hand = shape != Shape::Rec
            && (matches!(first.kind(), Kind::Var(_)) || first.as_numeral().is_some());
        let [t2, u, v, w] = others;
        let sources = self.operands([is_counter_at_hand.then_some(first), t2, u, v, w])?;
        if is_counter_at_hand {
            let (slots, spent) = self.finish(sources, floor);
            self.emit(Op::Count { shape, slots, spent });
            Ok(None)
        } else {
            let (slots, spent) = self.spend(sources);
            self.emit(Op::Await { shape, slots, spent });
            Ok(Some(first))
        }
    }

    /// Emits what it takes to have `term` as a value, without evaluating it.
    fn operand(&mut self, term: &'t Term) -> Result<Source, Stop> {
        if term.is_closed() {
            let is_value = matches!(term.kind(), Kind::Lam(..)) || term.as_numeral().is_some();
            if is_value || self.program.strategy != Strategy::Need {
                return Ok(self.constant(term));
            } else if term.size() > SMALL {
                let constant = self.constant(term);
                return Ok(self.build(Shape::Shared, 0, &[constant]));
            }
        }
        let in_cells = term.size() > LARGE && term.reach() as usize > WIDTH;
        match term.kind() {
            Kind::Var(index) => {
                let level = self.level_of(*index)?;
                self.scratch.uses[level] += 1;
                Ok(self.variable(level))
            }
            Kind::Free(_) => Err(Stop::NotLinear),
            Kind::Lam(..) => self.closure(Shape::Lambda, term),
            Kind::Succ(n, base) => self.successors(*n, base),
            Kind::Pair(t, u) => self.cell(Shape::Pair, [Some(t), Some(u)]),
            Kind::App(t, u) if in_cells => self.cell(Shape::App, [Some(t), Some(u)]),
            Kind::Rec(t, u, v, w) if in_cells => {
                self.cell(Shape::Rec, [Some(t), None, Some(u), Some(v), Some(w)])
            }
            Kind::Iter(t, u, v) if in_cells => {
                self.cell(Shape::Iter, [Some(t), None, Some(u), Some(v), None])
            }
            Kind::Min(t, u, f) if in_cells => {
                self.cell(Shape::Min, [Some(t), None, Some(u), Some(f), None])
            }
            _ => self.closure(Shape::Thunk, term),
        }
    }

    fn operands<const N: usize>(
        &mut self,
        terms: [Option<&'t Term>; N],
    ) -> Result<[Source; N], Stop> {
        let mut sources = [NOTHING; N];
        for (source, term) in sources.iter_mut().zip(terms) {
            if let Some(term) = term {
                *source = self.operand(term)?;
            }
        }
        Ok(sources)
    }

    fn constant(&mut self, term: &'t Term) -> Source {
        Source::Constant(self.program.constant(term))
    }

    fn level_of(&self, index: u32) -> Result<usize, Stop> {
        self.scratch.uses.len().checked_sub(index as usize + 1).ok_or(Stop::NotLinear)
    }

    /// A variable has one use, so each free one that is met is a new one.
    fn variable(&mut self, level: usize) -> Source {
        if level >= self.open.level {
            return Source::Variable((level - self.open.level) as i64);
        }
        self.scratch.captures.push(level);
        Source::Variable(self.open.first_capture as i64 - self.scratch.captures.len() as i64)
    }

    fn successors(&mut self, n: u64, base: &'t Term) -> Result<Source, Stop> {
        let base = self.operand(base)?;
        let ([base], spent) = self.spend([base]);
        Ok(self.emit_local(Op::Succ { n, base, spent }))
    }

    fn cell<const N: usize>(
        &mut self,
        shape: Shape,
        terms: [Option<&'t Term>; N],
    ) -> Result<Source, Stop> {
        let sources = grow(|| self.operands(terms))?;
        Ok(self.build(shape, 0, &sources))
    }

    fn closure(&mut self, shape: Shape, term: &'t Term) -> Result<Source, Stop> {
        let entry = self.block(term)?;
        let captured = self.program.blocks.last().map_or(0..0, |block| block.captured.clone());
        let count = captured.len();
        let mut sources = [NOTHING; WIDTH];
        for (position, at) in captured.enumerate() {
            let source = self.variable(self.level_of(self.program.captured[at])?);
            if count <= WIDTH {
                sources[position] = source;
            } else {
                let ([operand], _) = self.spend([source]);
                self.emit_local(Op::Load { operand });
            }
        }
        if count <= WIDTH {
            return Ok(self.build(shape, entry, &sources[..count]));
        }
        self.open.height -= count as i64;
        Ok(self.emit_local(Op::Close { shape, entry, locals: count as u32 }))
    }

    fn build(&mut self, shape: Shape, entry: u32, sources: &[Source]) -> Source {
        let padded = std::array::from_fn(|slot| sources.get(slot).copied().unwrap_or(NOTHING));
        let (slots, spent) = self.spend(padded);
        let len = sources.len() as u8;
        self.emit_local(Op::Build { push: false, shape, len, entry, slots, spent })
    }

    /// The operands of the next instruction, and the number of locals that were built for them.
    fn spend<const N: usize>(&mut self, sources: [Source; N]) -> ([Operand; N], u32) {
        let built = sources.iter().filter(|source| matches!(source, Source::Built(_))).count();
        self.finish(sources, self.open.height - built as i64)
    }

    /// The operands of the next instruction, and the number of locals above `floor`.
    fn finish<const N: usize>(&mut self, sources: [Source; N], floor: i64) -> ([Operand; N], u32) {
        let height = mem::replace(&mut self.open.height, floor);
        let operands = sources.map(|source| match source {
            Source::Constant(value) => Operand::constant(value),
            Source::Variable(slot) | Source::Built(slot) => Operand::local((height - slot) as u32),
        });
        (operands, (height - floor) as u32)
    }

    fn bind(&mut self, variables: usize) {
        self.scratch.uses.resize(self.scratch.uses.len() + variables, 0);
        self.open.height += variables as i64;
    }

    fn emit_local(&mut self, op: Op<'t>) -> Source {
        self.emit(op);
        self.open.height += 1;
        Source::Built(self.open.height - 1)
    }

    fn emit(&mut self, op: Op<'t>) {
        if (self.scratch.ops.len() - self.open.first_op) % STRETCH == STRETCH - 1 {
            self.scratch.ops.push(Op::Charge);
        }
        self.scratch.ops.push(op);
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
