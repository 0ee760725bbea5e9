//! The `lrec` command.

#[global_allocator]
static ALLOCATOR: lrec::internal::Allocator = lrec::internal::Allocator;

fn main() -> std::process::ExitCode {
    lrec::internal::main()
}
