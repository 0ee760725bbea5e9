//! A closed term in 32 bits.

/// The number of a cell in the heap.
pub type Address = u32;

/// A closed term, evaluated or not. Only one that is a cell has an owner.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Value(pub u32);

/// A value, unpacked. The last three give the number of one of the program's closed subterms.
pub enum Unpacked {
    Cell(Address),
    Numeral(u32),
    /// A lambda.
    Function(u32),
    /// The lambda `\x. x`, which needs no code.
    Identity(u32),
    /// Any other construct.
    Constant(u32),
}

impl Value {
    pub const ZERO: Self = Self(0);

    /// The numeral `n`, if it is small enough to need no cell.
    #[inline(always)]
    pub fn numeral(n: u64) -> Option<Self> {
        (n < 1 << 29).then(|| Self::of(Unpacked::Numeral(n as u32)))
    }

    #[inline(always)]
    pub fn cell(at: Address) -> Self {
        Self::of(Unpacked::Cell(at))
    }

    #[inline(always)]
    pub fn of(unpacked: Unpacked) -> Self {
        Self(match unpacked {
            Unpacked::Cell(at) => at << 1 | 1,
            Unpacked::Numeral(n) => n << 3,
            Unpacked::Function(unit) => unit << 3 | 2,
            Unpacked::Identity(unit) => unit << 3 | 4,
            Unpacked::Constant(unit) => unit << 3 | 6,
        })
    }

    #[inline(always)]
    pub fn unpack(self) -> Unpacked {
        match self.0 & 7 {
            tag if tag & 1 == 1 => Unpacked::Cell(self.0 >> 1),
            0 => Unpacked::Numeral(self.0 >> 3),
            2 => Unpacked::Function(self.0 >> 3),
            4 => Unpacked::Identity(self.0 >> 3),
            _ => Unpacked::Constant(self.0 >> 3),
        }
    }

    #[inline(always)]
    pub fn as_cell(self) -> Option<Address> {
        (self.0 & 1 == 1).then_some(self.0 >> 1)
    }

    #[inline(always)]
    pub fn as_numeral(self) -> Option<u32> {
        (self.0 & 7 == 0).then_some(self.0 >> 3)
    }
}

/// Where an instruction finds a value. Code holds no cell, so a cell's tag is free to mean a local.
#[derive(Clone, Copy)]
pub struct Operand(Value);

impl Operand {
    pub fn constant(value: Value) -> Self {
        Self(value)
    }

    /// The local at `distance` from the end of the locals, where the last one is at 1.
    pub fn local(distance: u32) -> Self {
        Self(Value::cell(distance))
    }

    /// Fetches the value. A variable has one use, so a local is moved out, and no count changes.
    #[inline(always)]
    pub fn take(self, locals: &mut [Value]) -> Value {
        match self.0.as_cell() {
            Some(distance) => {
                let index = locals.len().wrapping_sub(distance as usize);
                std::mem::replace(&mut locals[index], Value::ZERO)
            }
            None => self.0,
        }
    }
}
