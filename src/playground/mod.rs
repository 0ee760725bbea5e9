//! The front end behind `docs/playground`. Each action shows what one or two commands would print.

mod actions;
mod message;
mod request;
mod wasm;
