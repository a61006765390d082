//! The system as a Unix C library shows it.

mod declarations;
mod files;
mod guard;
mod host;
mod locale;
mod messages;
mod process;
#[cfg(own_runtime)]
mod runtime;
#[cfg(glibc)]
mod stopwatch;
mod streams;
mod strings;

pub use host::Host;
#[cfg(not(own_runtime))]
pub use process::out_of_memory;
pub use process::{command_line, exit};
