//! Hash tables for work that is done at each node of a term, where the standard hasher is too slow.
//!
//! This one is seeded at random too, so nothing may depend on the order of a table's entries.

use foldhash::fast::RandomState;

pub type HashMap<K, V> = std::collections::HashMap<K, V, RandomState>;
pub type HashSet<T> = std::collections::HashSet<T, RandomState>;
