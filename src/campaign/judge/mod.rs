//! Whether the other side is right, wrong or beyond telling.

mod compare;
pub mod examiner;
pub mod fuel;
