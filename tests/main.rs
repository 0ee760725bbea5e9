//! All the tests are one program, so that what they share is compiled once and no core waits.

mod claims;
mod cli;
mod corpus;
mod differential;
mod docs;
mod equality;
mod language;
mod library;
mod oracle;
mod pcf;
mod planted;
mod support;
mod vm;
mod workbench;
