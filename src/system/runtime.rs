//! The allocator and the panic handler, in place of Rust's standard library.

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::c_void;

/// `malloc`, except that running out is a message and status 3.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn or_die(block: *mut c_void) -> *mut u8 {
    if block.is_null() { super::out_of_memory() } else { block.cast() }
}

// SAFETY: `malloc` and `realloc` align to two words, and `alloc` refuses to promise more.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.align() > 2 * size_of::<usize>() {
            return core::ptr::null_mut();
        }
        // SAFETY: any size may be asked for.
        or_die(unsafe { libc::malloc(layout.size()) })
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        // SAFETY: the caller passes a live block of this allocator's.
        unsafe { libc::free(block.cast()) }
    }

    unsafe fn realloc(&self, block: *mut u8, _: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller passes a live block of this allocator's, and a size above zero.
        or_die(unsafe { libc::realloc(block.cast(), size) })
    }
}

// Only the standard library can unwind, so debug builds link it, and get its backtraces.
#[cfg(panic = "unwind")]
extern crate std;

#[cfg(panic = "abort")]
mod without_unwinding {
    #[cfg_attr(not(feature = "musl-gcc"), link(name = "c"))]
    #[cfg_attr(feature = "musl-gcc", link(name = "c", kind = "static", modifiers = "-bundle"))]
    unsafe extern "C" {}

    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo) -> ! {
        crate::system::die(b"internal error")
    }

    // The precompiled `alloc` names these two, though nothing unwinds.
    #[unsafe(no_mangle)]
    extern "C" fn rust_eh_personality() {}

    #[unsafe(no_mangle)]
    extern "C" fn _Unwind_Resume() -> ! {
        crate::system::die(b"internal error")
    }
}
