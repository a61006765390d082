//! The `expr` utility as a library: arguments → tokens → tree → value → one write.
//!
//! [`run`] makes one call. All that it needs from outside comes through [`System`].
//!
//! The library exists for the programs `expr` and `expr-audit`. Every release keeps this example
//! working. All else may change.
//!
//! ```
//! use std::{cell::RefCell, ffi::CStr};
//!
//! struct Capture(RefCell<Vec<u8>>);
//!
//! impl posix_expr::System for Capture {
//!     fn variable(&self, _name: &CStr) -> Option<&[u8]> {
//!         None
//!     }
//!     fn write_output(&self, bytes: &[u8]) -> Result<(), Vec<u8>> {
//!         self.0.borrow_mut().extend(bytes);
//!         Ok(())
//!     }
//!     fn write_diagnostic(&self, _bytes: &[u8]) {}
//! }
//!
//! let capture = Capture(RefCell::default());
//! assert_eq!(posix_expr::run(&[b"expr", b"6", b"*", b"7"], &capture), 0);
//! assert_eq!(*capture.0.borrow(), b"42\n");
//! ```

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(test)]
#[macro_use]
extern crate std;

mod bre;
mod budget;
mod command;
mod cost;
mod dialect;
mod error;
mod eval;
mod guidance;
mod integer;
mod interface;
mod interner;
mod report;
mod syntax;
#[cfg(test)]
mod testing;
mod text;

pub use command::run;
#[doc(hidden)]
pub use guidance::script;
pub use interface::{Encoding, FileStatus, Message, Permission, System, TimeLimit};
