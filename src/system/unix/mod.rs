//! The system as a Unix C library shows it. `expr-audit` compiles this folder too.

mod catalogs;
mod declarations;
mod files;
mod host;
mod locale;
mod messages;
pub mod own_path;
mod process;
#[cfg(glibc)]
mod stopwatch;
mod streams;
mod strings;
mod watchdog;

pub use host::Host;
#[cfg(all(own_runtime, panic = "abort"))]
pub use process::die;
pub use process::{command_line, exit, out_of_memory};
