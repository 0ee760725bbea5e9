//! The code that makes a value of a subterm, and leaves it unevaluated.

use super::Compiler;
use super::emit::{NOTHING, Source};
use crate::base::stack::grow;
use crate::eval::options::Strategy;
use crate::eval::vm::Abort;
use crate::eval::vm::code::{Op, SMALL};
use crate::eval::vm::heap::{Layout, WIDTH};
use crate::term::{Kind, Term};

/// An argument above this size, and with more variables than a cell holds, is built cell by cell.
/// As one thunk it would hand all its variables on at each level, which takes quadratic time.
const LARGE: u64 = 256;

impl<'t> Compiler<'_, 't> {
    /// Emits what it takes to have `term` as a value, without evaluating it.
    pub(super) fn operand(&mut self, term: &'t Term) -> Result<Source, Abort> {
        if term.is_closed() {
            let is_value = matches!(term.kind(), Kind::Lam(..)) || term.as_numeral().is_some();
            if is_value || self.program.strategy != Strategy::Need {
                return Ok(self.constant(term));
            } else if term.size() > SMALL {
                let constant = self.constant(term);
                return Ok(self.build(Layout::Shared, 0, &[constant]));
            }
        }
        let in_cells = term.size() > LARGE && term.reach() as usize > WIDTH;
        match term.kind() {
            Kind::Var(index) => {
                let level = self.level_of(*index)?;
                self.scratch.uses[level] += 1;
                Ok(self.variable(level))
            }
            Kind::Free(_) => Err(Abort::NotLinear),
            Kind::Lam(..) => self.closure(Layout::Lambda, term),
            Kind::Succ(n, base) => self.successors(*n, base),
            Kind::Pair(t, u) => self.cell(Layout::Pair, [Some(t), Some(u)]),
            Kind::App(t, u) if in_cells => self.cell(Layout::App, [Some(t), Some(u)]),
            Kind::Rec(t, u, v, w) if in_cells => {
                self.cell(Layout::Rec, [Some(t), None, Some(u), Some(v), Some(w)])
            }
            Kind::Iter(t, u, v) if in_cells => {
                self.cell(Layout::Iter, [Some(t), None, Some(u), Some(v), None])
            }
            Kind::Min(t, u, f) if in_cells => {
                self.cell(Layout::Min, [Some(t), None, Some(u), Some(f), None])
            }
            Kind::Zero
            | Kind::App(..)
            | Kind::Let(..)
            | Kind::Rec(..)
            | Kind::Iter(..)
            | Kind::Min(..) => self.closure(Layout::Thunk, term),
        }
    }

    pub(super) fn operands<const N: usize>(
        &mut self,
        terms: [Option<&'t Term>; N],
    ) -> Result<[Source; N], Abort> {
        let mut sources = [NOTHING; N];
        for (source, term) in sources.iter_mut().zip(terms) {
            if let Some(term) = term {
                *source = self.operand(term)?;
            }
        }
        Ok(sources)
    }

    pub(super) fn constant(&mut self, term: &'t Term) -> Source {
        Source::Constant(self.program.constant(term))
    }

    fn level_of(&self, index: u32) -> Result<usize, Abort> {
        self.scratch.uses.len().checked_sub(index as usize + 1).ok_or(Abort::NotLinear)
    }

    /// A variable has one use, so each free one that is met is a new one.
    fn variable(&mut self, level: usize) -> Source {
        if level >= self.open.level {
            return Source::Variable((level - self.open.level) as i64);
        }
        self.scratch.captures.push(level);
        Source::Variable(self.open.first_capture as i64 - self.scratch.captures.len() as i64)
    }

    pub(super) fn successors(&mut self, n: u64, base: &'t Term) -> Result<Source, Abort> {
        let base = self.operand(base)?;
        let ([base], spent) = self.spend([base]);
        Ok(self.emit_local(Op::Succ { n, base, spent }))
    }

    fn cell<const N: usize>(
        &mut self,
        layout: Layout,
        terms: [Option<&'t Term>; N],
    ) -> Result<Source, Abort> {
        let sources = grow(|| self.operands(terms))?;
        Ok(self.build(layout, 0, &sources))
    }

    fn closure(&mut self, layout: Layout, term: &'t Term) -> Result<Source, Abort> {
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
            return Ok(self.build(layout, entry, &sources[..count]));
        }
        self.open.height -= count as i64;
        Ok(self.emit_local(Op::Close { layout, entry, locals: count as u32 }))
    }

    fn build(&mut self, layout: Layout, entry: u32, sources: &[Source]) -> Source {
        let padded = std::array::from_fn(|slot| sources.get(slot).copied().unwrap_or(NOTHING));
        let (slots, spent) = self.spend(padded);
        let len = sources.len() as u8;
        self.emit_local(Op::Build { push: false, layout, len, entry, slots, spent })
    }
}
