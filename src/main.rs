//! The `lrec` command.

/// The reference evaluators spend much of their time allocating nodes (`docs/performance.md`).
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    lrec::internal::main()
}
