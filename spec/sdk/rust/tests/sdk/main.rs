//! The official Rust SDK, unchanged, against a running emulator.

mod account;
mod computer;
mod coverage;
mod processes;
mod sandboxes;
mod world;
