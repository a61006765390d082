//! The allocator and the panic handler, in place of Rust's standard library.

use super::unix::out_of_memory;
use core::alloc::{GlobalAlloc, Layout};
use core::cell::{Cell, UnsafeCell};
use core::ffi::c_void;
use core::mem::MaybeUninit;

/// What `malloc` guarantees, and all that anything here needs.
const ALIGNMENT: usize = 2 * size_of::<usize>();
const ARENA_SIZE: usize = 32 << 10;

/// Hands out a small arena first, which spares an everyday call the system calls that start
/// `malloc`. Running out of memory is a message and status 3.
#[repr(C)]
struct Allocator {
    used: Cell<usize>,
    arena: UnsafeCell<MaybeUninit<[u8; ARENA_SIZE]>>,
}

// SAFETY: the process has one thread.
unsafe impl Sync for Allocator {}

#[global_allocator]
static ALLOCATOR: Allocator =
    Allocator { used: Cell::new(0), arena: UnsafeCell::new(MaybeUninit::uninit()) };

impl Allocator {
    fn offset_of(&self, block: *mut u8) -> Option<usize> {
        Some(block.addr().wrapping_sub(self.arena.get().addr()))
            .filter(|&offset| offset < ARENA_SIZE)
    }
}

fn or_die(block: *mut c_void) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { block.cast() }
}

// SAFETY: a block is either `malloc`'s, or an aligned part of the arena below `used`, and `used`
// falls only when the topmost block is freed. Greater alignments than `malloc`'s are refused.
unsafe impl GlobalAlloc for Allocator {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let arena: *mut u8 = self.arena.get().cast();
        let start =
            (arena.addr() + self.used.get()).next_multiple_of(layout.align()) - arena.addr();
        if layout.size() <= ARENA_SIZE.saturating_sub(start) {
            self.used.set(start + layout.size());
            return arena.wrapping_add(start);
        }
        if layout.align() > ALIGNMENT {
            return core::ptr::null_mut();
        }
        // SAFETY: any size may be asked for.
        or_die(unsafe { libc::malloc(layout.size()) })
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match self.offset_of(block) {
            Some(start) if start + layout.size() == self.used.get() => self.used.set(start),
            Some(_) => {}
            // SAFETY: the caller passes a live block, and one outside the arena is `malloc`'s.
            None => unsafe { libc::free(block.cast()) },
        }
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller passes a live block and a valid size above zero. A freed part of the
        // arena keeps its bytes, and `copy` allows for the new block's starting in the same place.
        unsafe {
            if self.offset_of(block).is_none() {
                return or_die(libc::realloc(block.cast(), size));
            }
            self.dealloc(block, layout);
            let moved =
                or_die(self.alloc(Layout::from_size_align_unchecked(size, layout.align())).cast());
            core::ptr::copy(block, moved, layout.size().min(size));
            moved
        }
    }
}

// Only the standard library can unwind, so debug builds link it, and get its backtraces.
#[cfg(panic = "unwind")]
extern crate std;

#[cfg(panic = "abort")]
mod without_unwinding {
    use crate::system::unix::die;

    #[cfg_attr(not(musl_gcc), link(name = "c"))]
    #[cfg_attr(musl_gcc, link(name = "c", kind = "static", modifiers = "-bundle"))]
    unsafe extern "C" {}

    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo) -> ! {
        die(b"internal error")
    }

    // The precompiled `alloc` names these two, though nothing unwinds.
    #[unsafe(no_mangle)]
    extern "C" fn rust_eh_personality() {}

    #[unsafe(no_mangle)]
    extern "C" fn _Unwind_Resume() -> ! {
        die(b"internal error")
    }
}
