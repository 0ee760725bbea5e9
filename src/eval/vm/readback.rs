//! From a value back to the term that it stands for.

use std::collections::HashMap;

use super::Stop;
use super::code::Op;
use super::heap::Shape;
use super::state::Vm;
use super::value::{Address, Value, View};
use crate::stack::grow;
use crate::term::{Kind, Term};

pub fn read_back(vm: &mut Vm, value: Value) -> Result<Term, Stop> {
    Readback { vm, shared: HashMap::new() }.value(value)
}

struct Readback<'a, 't> {
    vm: &'a mut Vm<'t>,
    /// The terms of the cells with several owners, so that what is shared stays shared.
    shared: HashMap<Address, Term>,
}

impl Readback<'_, '_> {
    fn value(&mut self, value: Value) -> Result<Term, Stop> {
        match value.view() {
            View::Numeral(n) => Ok(Term::numeral(n.into())),
            View::Function(unit) | View::Identity(unit) | View::Constant(unit) => {
                Ok(self.vm.program.units[unit as usize].term.clone())
            }
            View::Cell(at) if self.vm.heap[at].owners == 1 => grow(|| self.cell(at)),
            View::Cell(at) => {
                if let Some(term) = self.shared.get(&at) {
                    return Ok(term.clone());
                }
                let term = grow(|| self.cell(at))?;
                self.shared.insert(at, term.clone());
                Ok(term)
            }
        }
    }

    fn cell(&mut self, at: Address) -> Result<Term, Stop> {
        let cell = self.vm.heap[at];
        let mut slot = |index: usize| self.value(cell.slots[index]);
        let term = match cell.shape {
            Shape::Pair => Term::pair(slot(0)?, slot(1)?),
            Shape::Succ => Term::succs(cell.successors(), slot(0)?),
            Shape::App => Term::app(slot(0)?, slot(1)?),
            Shape::Rec => Term::rec(slot(0)?, slot(2)?, slot(3)?, slot(4)?),
            Shape::Unfolded => {
                let w = slot(4)?;
                let counter = Term::app(w.clone(), Term::pair(slot(0)?, slot(1)?));
                Term::rec(counter, slot(2)?, slot(3)?, w)
            }
            Shape::Iter => Term::iter(slot(0)?, slot(2)?, slot(3)?),
            Shape::Min => Term::min(slot(0)?, slot(2)?, slot(3)?),
            Shape::Shared | Shape::Evaluated => slot(0)?,
            Shape::Lambda | Shape::Thunk => self.closure(at)?,
        };
        self.vm.charge(1)?;
        Ok(term)
    }

    fn closure(&mut self, at: Address) -> Result<Term, Stop> {
        let (program, entry) = (&self.vm.program, self.vm.heap[at].entry);
        let block = program.block_at(entry);
        let source = match program.code[entry as usize] {
            Op::Lambda { term, .. } => term,
            _ => block.term,
        };
        // The locals are the block's free variables, then the binders that it has passed.
        let locals = self.vm.heap.locals_of(at);
        let binders = (locals.len() - block.captured.len()) as u32;
        let free = program.captured[block.captured.clone()].iter().map(|index| index + binders);
        let mut bindings = Vec::with_capacity(locals.len());
        for (index, value) in free.chain((0..binders).rev()).zip(locals).collect::<Vec<_>>() {
            bindings.push((index, self.value(value)?));
        }
        bindings.sort_unstable_by_key(|binding| binding.0);
        // One closure can stand for any number of nodes.
        self.vm.meter.check(self.vm.bytes())?;
        Ok(instantiate(source, 0, &bindings))
    }
}

/// Closes a `term` that stands under `depth` binders, given a term for each index that is loose.
fn instantiate(term: &Term, depth: u32, bindings: &[(u32, Term)]) -> Term {
    match term.kind() {
        _ if term.reach() <= depth => term.clone(),
        Kind::Var(index) => {
            bindings[bindings.partition_point(|binding| binding.0 < index - depth)].1.clone()
        }
        _ => grow(|| {
            term.map_children(|child, binders| instantiate(child, depth + binders, bindings))
        }),
    }
}
