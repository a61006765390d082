//! Arguments in, the exit status out.
//!
//! On Unix the C library calls `main` directly. Rust's usual start-up would take a quarter of a
//! call's time, ignore SIGPIPE, and reopen a closed stdout, which hides the write error.

#![cfg_attr(own_runtime, no_std)]
#![cfg_attr(c_library, no_main)]

extern crate alloc;

mod system;

#[cfg(c_library)]
use core::ffi::{c_char, c_int};

/// # Safety
/// `argv` must hold `argc` C strings that last as long as the process.
#[cfg(c_library)]
#[unsafe(no_mangle)]
unsafe extern "C" fn main(argc: c_int, argv: *const *const c_char) -> c_int {
    // SAFETY: the C library's start-up code passes just that.
    let command_line = unsafe { system::command_line(argc, argv) };
    system::exit(posix_expr::run(&command_line, &system::Host::default()))
}

#[cfg(not(c_library))]
fn main() {
    let command_line = system::command_line();
    let command_line: Vec<&[u8]> = command_line.iter().map(Vec::as_slice).collect();
    system::exit(posix_expr::run(&command_line, &system::Host::default()))
}
