//! The only code that calls the operating system. `build.rs` chooses its parts.

#[cfg(not(own_runtime))]
mod allocator;
#[cfg(not(c_library))]
mod portable;
#[cfg(own_runtime)]
mod runtime;
#[cfg(c_library)]
mod unix;

#[cfg(not(c_library))]
pub use portable::{Host, command_line, exit};
#[cfg(c_library)]
pub use unix::{Host, command_line, exit};
