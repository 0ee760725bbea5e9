//! Ending with a clear refusal, and not a crash, when the system gives no more memory.

use std::alloc::{GlobalAlloc, Layout};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, process};

use mimalloc::MiMalloc;

use super::output::Exit;

const MESSAGE: &str =
    "out of memory: the input is too large for what the system allows this process";
const HELP: &str =
    "allow more memory, or refuse sooner with a lower --max-term, --max-depth or --max-memory";

static WANTS_JSON: AtomicBool = AtomicBool::new(false);

/// mimalloc, which makes the stack machine about a quarter faster than glibc's allocator does.
/// It copies a large array to grow it, so a process can briefly hold more than `--max-memory`.
pub struct Allocator;

// SAFETY: each call is passed on as it is, and so is each pointer that comes back.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { MiMalloc.realloc(pointer, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(pointer, layout) }
    }
}

#[inline]
fn granted(pointer: *mut u8) -> *mut u8 {
    if pointer.is_null() { refuse() } else { pointer }
}

/// Makes a failure to grow the stack a refusal too. `stacker` reports one by a panic.
pub fn guard(wants_json: bool) {
    WANTS_JSON.store(wants_json, Ordering::Relaxed);
    // This makes the buffer of standard output while there is memory for it.
    let _ = io::stdout().flush();
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| match panic.location() {
        Some(location) if location.file().contains("stacker") => refuse(),
        _ => report(panic),
    }));
}

/// Allocates nothing.
#[cold]
fn refuse() -> ! {
    let _ = writeln!(io::stderr(), "error: {MESSAGE}\nhelp: {HELP}");
    if WANTS_JSON.swap(false, Ordering::Relaxed) {
        let _ = writeln!(io::stdout(), r#"{{"status":"too_large","message":"{MESSAGE}"}}"#);
    }
    process::exit(Exit::Undecided as i32)
}
