//! From a value back to the term that it stands for.

use super::Abort;
use super::code::{Code, Op};
use super::heap::{Cell, Layout};
use super::state::Vm;
use super::value::{Address, Unpacked, Value};
use crate::base::hash::HashMap;
use crate::base::stack::grow;
use crate::term::{Kind, Term};

enum Task {
    Read(Value),
    /// Joins the terms of a cell's values, which are the last so many.
    Join(Address, u32),
}

/// A chain of cells can be far deeper than any source text, so the stack is explicit and counted.
pub fn read_back(vm: &mut Vm, value: Value) -> Result<Term, Abort> {
    let (mut tasks, mut terms) = (vec![Task::Read(value)], Vec::<Term>::new());
    // The terms of the cells with several owners, so that what is shared stays shared.
    let mut shared = HashMap::<Address, Term>::default();
    while let Some(task) = tasks.pop() {
        match task {
            Task::Read(value) => match value.unpack() {
                Unpacked::Numeral(n) => terms.push(Term::numeral(n.into())),
                Unpacked::Function(unit) | Unpacked::Identity(unit) | Unpacked::Constant(unit) => {
                    terms.push(vm.program.units[unit as usize].term.clone());
                }
                Unpacked::Cell(at) if let Some(term) = shared.get(&at) => terms.push(term.clone()),
                Unpacked::Cell(at) => {
                    let values = vm.heap.values_of(at);
                    tasks.push(Task::Join(at, values.len() as u32));
                    tasks.extend(values.into_iter().rev().map(Task::Read));
                }
            },
            Task::Join(at, count) => {
                let first = terms.len() - count as usize;
                let term = join(&vm.program, &vm.heap[at], &terms[first..]);
                if vm.heap[at].owners > 1 {
                    shared.insert(at, term.clone());
                }
                terms.truncate(first);
                terms.push(term);
            }
        }
        vm.meter.check(vm.bytes() + 12 * tasks.len() + 8 * terms.len() + 16 * shared.len())?;
    }
    Ok(terms.swap_remove(0))
}

/// The term of a cell, given those of its values.
fn join(program: &Code, cell: &Cell, parts: &[Term]) -> Term {
    let slot = |index: usize| parts[index].clone();
    match cell.layout {
        Layout::Pair => Term::pair(slot(0), slot(1)),
        Layout::Succ => Term::succs(cell.successors(), slot(0)),
        Layout::App => Term::app(slot(0), slot(1)),
        Layout::Rec => Term::rec(slot(0), slot(2), slot(3), slot(4)),
        Layout::Unfolded => {
            Term::rec(Term::app(slot(4), Term::pair(slot(0), slot(1))), slot(2), slot(3), slot(4))
        }
        Layout::Iter => Term::iter(slot(0), slot(2), slot(3)),
        Layout::Min => Term::min(slot(0), slot(2), slot(3)),
        Layout::Shared | Layout::Evaluated => slot(0),
        Layout::Lambda | Layout::Thunk => closure(program, cell.entry, parts),
    }
}

fn closure(program: &Code, entry: u32, locals: &[Term]) -> Term {
    let block = program.block_at(entry);
    let source = match program.code[entry as usize] {
        Op::Lambda { term, .. } => term,
        _ => block.term,
    };
    // The locals are the block's free variables, then the binders that it has passed.
    let binders = (locals.len() - block.captured.len()) as u32;
    let free = program.captured[block.captured.clone()].iter().map(|index| index + binders);
    let mut bindings: Vec<_> = free.chain((0..binders).rev()).zip(locals).collect();
    bindings.sort_unstable_by_key(|binding| binding.0);
    instantiate(source, 0, &bindings)
}

/// Closes a `term` that stands under `depth` binders, given a term for each index that is loose.
fn instantiate(term: &Term, depth: u32, bindings: &[(u32, &Term)]) -> Term {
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
