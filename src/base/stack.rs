//! Recursion that cannot overflow the stack.

/// Runs `work`, on a new stack segment if this one is nearly full.
/// Every function that recurses over a term or a type calls this or [`grow_for`] once per level.
#[inline]
pub fn grow<R>(work: impl FnOnce() -> R) -> R {
    grow_for(u64::MAX, work)
}

/// As [`grow`], for `work` on a term of `size` nodes. Size bounds depth, so a small term fits in
/// the room that is always kept, and is spared the cost of asking.
#[inline]
pub fn grow_for<R>(size: u64, work: impl FnOnce() -> R) -> R {
    const SMALL: u64 = 48;
    const RED_ZONE: usize = 256 << 10;
    const SEGMENT: usize = 8 << 20;
    if size <= SMALL || stacker::remaining_stack().is_some_and(|left| left >= RED_ZONE) {
        work()
    } else {
        stacker::grow(SEGMENT, work)
    }
}
