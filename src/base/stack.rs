//! Recursion that cannot overflow the stack.

/// Runs `work`, on a new stack segment if this one is nearly full.
/// Every function that recurses over a term or a type calls it once per level.
#[inline]
pub fn grow<R>(work: impl FnOnce() -> R) -> R {
    const RED_ZONE: usize = 256 << 10;
    const SEGMENT: usize = 8 << 20;
    stacker::maybe_grow(RED_ZONE, SEGMENT, work)
}
