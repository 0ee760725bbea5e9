//! Measuring an evaluation against its limits. A gauge can only stop one, never change its value.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use super::outcome::Halt;
use crate::base::limits::{Limit, Limits};
use crate::term::node_counts;

/// What a node or a stack frame is charged, so that the count is the same on every platform.
pub const CELL_BYTES: u64 = 80;

/// The nodes that each step may build or visit without drawing on [`Limits::work`].
const WORK_PER_STEP: u64 = 100;

pub struct Gauge {
    most_cells: u64,
    most_work: u64,
    visited: u64,
    interrupt: Option<&'static AtomicBool>,
    shown_steps: Option<&'static AtomicU64>,
}

impl Gauge {
    pub fn start(limits: &Limits) -> Self {
        let nodes = node_counts();
        Self {
            most_cells: nodes
                .live
                .saturating_add(limits.memory.saturating_mul(1 << 20) / CELL_BYTES),
            most_work: nodes.built.saturating_add(limits.work),
            visited: 0,
            interrupt: limits.interrupt,
            shown_steps: limits.steps,
        }
    }

    /// Charges for nodes that were looked at. Nodes that were built are counted already.
    #[inline]
    pub fn visit(&mut self, nodes: u64) {
        self.visited += nodes;
    }

    /// Checks an evaluation that has taken `steps` and holds `frames` on its stack.
    #[inline]
    pub fn check(&self, steps: u64, frames: usize) -> Result<(), Halt> {
        if let Some(shown) = self.shown_steps {
            shown.store(steps, Ordering::Relaxed);
        }
        let nodes = node_counts();
        if nodes.live + frames as u64 > self.most_cells {
            Err(Halt::TooLarge(Limit::Memory))
        } else if (nodes.built + self.visited).saturating_sub(steps * WORK_PER_STEP)
            > self.most_work
        {
            Err(Halt::TooLarge(Limit::Work))
        } else if self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Err(Halt::Interrupted)
        } else {
            Ok(())
        }
    }
}
