//! Arguments in, the exit status out.
//!
//! The C library calls `main` directly. Rust's usual start-up would take a quarter of a call's
//! time, ignore SIGPIPE, and reopen a closed stdout, which hides the write error.

#![no_std]
#![no_main]

extern crate alloc;

mod system;

use core::ffi::{c_char, c_int};

/// # Safety
/// `argv` must hold `argc` C strings that last as long as the process.
#[unsafe(no_mangle)]
unsafe extern "C" fn main(argc: c_int, argv: *const *const c_char) -> c_int {
    // SAFETY: the C library's start-up code passes just that.
    let command_line = unsafe { system::command_line(argc, argv) };
    system::exit(posix_expr::run(&command_line, &system::Host::default()))
}
