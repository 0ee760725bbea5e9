//! Whether the other side is right, wrong or beyond telling.

mod compare;
mod evidence;
pub mod examiner;
mod fuel;
pub mod trial;
