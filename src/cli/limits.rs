//! The flags that set the limits.

use crate::Limits;

use super::flags::count;

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// Bytes in a source text or a request
    #[arg(long, global = true, hide_short_help = true, value_name = "BYTES", value_parser = count)]
    #[arg(default_value_t = Limits::DEFAULT.input)]
    max_input: u64,

    /// Levels of nesting in a source text
    #[arg(long, global = true, hide_short_help = true, value_name = "N", value_parser = count)]
    #[arg(default_value_t = Limits::DEFAULT.depth)]
    max_depth: u64,

    /// The largest numeral that may be written
    #[arg(long, global = true, hide_short_help = true, value_name = "N", value_parser = count)]
    #[arg(default_value_t = Limits::DEFAULT.numeral)]
    max_numeral: u64,

    /// Nodes in a term once its definitions are expanded
    #[arg(long, global = true, hide_short_help = true, value_name = "NODES", value_parser = count)]
    #[arg(default_value_t = Limits::DEFAULT.term)]
    max_term: u64,

    /// Nodes in a printed type
    #[arg(long, global = true, hide_short_help = true, value_name = "NODES", value_parser = count)]
    #[arg(default_value_t = Limits::DEFAULT.type_size)]
    max_type: u64,

    /// Nodes in a printed term
    #[arg(long, global = true, hide_short_help = true, value_name = "NODES", value_parser = count)]
    #[arg(default_value_t = Limits::DEFAULT.output)]
    max_output: u64,

    /// Terms and stack that one evaluation may hold
    #[arg(long, global = true, hide_short_help = true, value_name = "MIB", value_parser = count)]
    #[arg(default_value_t = Limits::DEFAULT.memory)]
    max_memory: u64,

    /// Nodes that one evaluation may build or visit, beyond 100 for each step
    #[arg(long, global = true, hide_short_help = true, value_name = "NODES", value_parser = count)]
    #[arg(default_value_t = Limits::DEFAULT.work)]
    max_work: u64,
}

impl From<LimitArgs> for Limits {
    fn from(args: LimitArgs) -> Self {
        let mut limits = Limits::DEFAULT;
        limits.input = args.max_input;
        limits.depth = args.max_depth;
        limits.numeral = args.max_numeral;
        limits.term = args.max_term;
        limits.type_size = args.max_type;
        limits.output = args.max_output;
        limits.memory = args.max_memory;
        limits.work = args.max_work;
        limits
    }
}
