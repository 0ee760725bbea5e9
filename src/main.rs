//! The `lrec` command.

mod cli;

/// The reference evaluators spend much of their time allocating nodes (`docs/performance.md`).
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main()
}
