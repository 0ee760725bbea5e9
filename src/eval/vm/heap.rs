//! An arena of equal cells, with reference counts.
//!
//! Only a recursor copies or drops a term, so most cells have one owner all their life, who may
//! change them in place. No cell can reach itself, so counting frees all that is dead.

use std::ops::{Index, IndexMut};

use super::value::{Address, Value};

/// The number of values in a cell.
pub const WIDTH: usize = 5;

/// What a cell stands for, in terms of its slots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// `[t1, t2]` is `<t1, t2>`.
    Pair,
    /// `[t]` is a run of [`Cell::successors`] over `t`.
    Succ,
    /// A lambda, whose code starts with the slots as its locals.
    Lambda,
    /// The same for a term that is no value.
    Thunk,
    /// `[t, u]` is `t u`.
    App,
    /// `[t, _, u, v, w]` is `rec t u v w`.
    Rec,
    /// `[t1, t2, u, v, w]` is `rec (w <t1, t2>) u v w`, which RecS leaves.
    Unfolded,
    /// `[t, _, u, v, _]` is `iter t u v`.
    Iter,
    /// `[t, _, u, f, _]` is `min t u f`.
    Min,
    /// `[t]` is the constant `t`, given a cell so that its copies can share an evaluation.
    Shared,
    /// `[V]` is `V`, to which the cell was evaluated by need.
    Evaluated,
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Cell {
    pub slots: [Value; WIDTH],
    pub owners: u32,
    /// Where the code of a closure starts. In a free cell, the next free cell.
    pub entry: u32,
    pub layout: Layout,
    /// How many of the slots hold values.
    pub len: u8,
    /// Whether the last slot is a cell with more of a closure's locals.
    pub continued: bool,
}

impl Cell {
    #[inline(always)]
    pub fn new<const N: usize>(layout: Layout, values: [Value; N]) -> Self {
        let mut slots = [Value::ZERO; WIDTH];
        slots[..N].copy_from_slice(&values);
        Self { slots, owners: 1, entry: 0, layout, len: N as u8, continued: false }
    }

    #[inline(always)]
    pub fn values(&self) -> &[Value] {
        &self.slots[..self.len.into()]
    }

    /// The length of a run of successors, which is kept in two spare slots.
    #[inline(always)]
    pub fn successors(&self) -> u64 {
        u64::from(self.slots[1].0) | u64::from(self.slots[2].0) << 32
    }
}

/// Past every cell, so that the end of the free list fails the bounds check.
const NO_CELL: Address = Address::MAX;

pub struct Heap {
    cells: Vec<Cell>,
    first_free: Address,
    /// Cells that have lost their last owner, but still own their slots.
    dying: Vec<Address>,
    /// A little more than the memory limit allows.
    most_cells: usize,
}

impl Heap {
    pub fn new(most_mib: u64) -> Self {
        let most_bytes = usize::try_from((most_mib + most_mib / 8) << 20).unwrap_or(usize::MAX);
        let most_cells = most_bytes / size_of::<Cell>();
        Self { cells: Vec::with_capacity(32), first_free: NO_CELL, dying: Vec::new(), most_cells }
    }

    /// The most that the cells have taken.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }

    #[inline(always)]
    pub fn allocate(&mut self, cell: Cell) -> Address {
        loop {
            let at = self.first_free;
            if let Some(free) = self.cells.get_mut(at as usize) {
                self.first_free = free.entry;
                *free = cell;
                return at;
            }
            self.extend();
        }
    }

    #[cold]
    fn extend(&mut self) {
        const BATCH: Address = 16;
        const LARGE: usize = 1 << 20;
        let first = self.cells.len() as Address;
        // Doubling would hold the old array beside the new one. Room that is reserved but not
        // touched takes no memory, and if it is refused, the array just goes on doubling.
        if self.cells.len() == LARGE {
            let _ = self.cells.try_reserve_exact(self.most_cells.saturating_sub(LARGE));
        }
        self.cells.extend([Cell::new(Layout::Pair, []); BATCH as usize]);
        for at in (first..first + BATCH).rev() {
            self.free(at);
        }
    }

    #[inline(always)]
    pub fn pair(&mut self, left: Value, right: Value) -> Value {
        Value::cell(self.allocate(Cell::new(Layout::Pair, [left, right])))
    }

    /// `S` applied `n` times to `base`.
    #[inline(always)]
    pub fn successors(&mut self, n: u64, base: Value) -> Value {
        if n == 0 {
            return base;
        }
        base.as_numeral().and_then(|m| Value::numeral(n + u64::from(m))).unwrap_or_else(|| {
            let cell = Cell::new(Layout::Succ, [base, Value(n as u32), Value((n >> 32) as u32)]);
            Value::cell(self.allocate(Cell { len: 1, ..cell }))
        })
    }

    /// Frees a cell whose only owner has moved its slots out.
    #[inline(always)]
    pub fn free(&mut self, at: Address) {
        self.cells[at as usize].entry = self.first_free;
        self.first_free = at;
    }

    /// Gives `value` one more owner.
    #[inline(always)]
    pub fn copy(&mut self, value: Value) -> Value {
        if let Some(at) = value.as_cell() {
            self[at].owners += 1;
        }
        value
    }

    /// Gives `value` one owner fewer.
    #[inline(always)]
    pub fn discard(&mut self, value: Value) {
        if let Some(at) = value.as_cell() {
            self[at].owners -= 1;
            if self[at].owners == 0 {
                self.reclaim(at);
            }
        }
    }

    #[inline(never)]
    fn reclaim(&mut self, first: Address) {
        let mut next = Some(first);
        while let Some(at) = next.take().or_else(|| self.dying.pop()) {
            for slot in 0..self[at].len {
                if let Some(child) = self[at].slots[usize::from(slot)].as_cell() {
                    self[child].owners -= 1;
                    if self[child].owners == 0 {
                        self.dying.extend(next.replace(child));
                    }
                }
            }
            self.free(at);
        }
    }

    /// Trades a share in a cell of `N` values for a share in each of them.
    #[inline(always)]
    pub fn open<const N: usize>(&mut self, at: Address) -> [Value; N] {
        let cell = &mut self[at];
        let values = std::array::from_fn(|slot| cell.slots[slot]);
        if cell.owners == 1 {
            self.free(at);
        } else {
            cell.owners -= 1;
            for value in values {
                self.copy(value);
            }
        }
        values
    }

    /// The same for a cell of any length, whose values go to the end of `locals`.
    #[inline(always)]
    pub fn open_onto(&mut self, at: Address, locals: &mut Vec<Value>) {
        let cell = &mut self[at];
        let start = locals.len();
        // A copy of fixed length is faster than a loop.
        locals.extend_from_slice(&cell.slots);
        locals.truncate(start + usize::from(cell.len));
        if cell.owners == 1 {
            self.free(at);
        } else {
            cell.owners -= 1;
            for &value in &locals[start..] {
                self.copy(value);
            }
        }
    }

    /// A closure over any number of `locals`.
    pub fn closure(&mut self, layout: Layout, entry: u32, locals: &[Value]) -> Value {
        let blank = Cell { entry, ..Cell::new(layout, []) };
        let links = locals.len().saturating_sub(2) / (WIDTH - 1);
        let (linked, last) = locals.split_at(links * (WIDTH - 1));
        let mut cell = Cell { len: last.len() as u8, ..blank };
        cell.slots[..last.len()].copy_from_slice(last);
        for values in linked.rchunks(WIDTH - 1) {
            let rest = Value::cell(self.allocate(cell));
            cell = Cell { slots: [rest; WIDTH], len: WIDTH as u8, continued: true, ..blank };
            cell.slots[..WIDTH - 1].copy_from_slice(values);
        }
        Value::cell(self.allocate(cell))
    }

    /// The values of a cell and of those that continue it, which keep them.
    pub fn values_of(&self, mut at: Address) -> Vec<Value> {
        let mut values = Vec::new();
        loop {
            values.extend_from_slice(self[at].values());
            match values.pop_if(|_| self[at].continued).and_then(Value::as_cell) {
                Some(rest) => at = rest,
                None => return values,
            }
        }
    }
}

impl Index<Address> for Heap {
    type Output = Cell;

    #[inline(always)]
    fn index(&self, at: Address) -> &Cell {
        &self.cells[at as usize]
    }
}

impl IndexMut<Address> for Heap {
    #[inline(always)]
    fn index_mut(&mut self, at: Address) -> &mut Cell {
        &mut self.cells[at as usize]
    }
}
