//! What the `libc` crate lacks on some system. `.ci/declarations` checks each item against the
//! headers of every Unix that CI builds for.

use core::ffi::{c_char, c_int, c_void};

/// `wchar_t` and `wint_t`. Only on Linux is it a Unicode code point in every locale.
pub type Wide = u32;

/// `wctype_t`: a number or a pointer, and 0 for no class.
#[cfg(any(target_vendor = "apple", target_os = "illumos"))]
pub type Class = u32;
#[cfg(not(any(target_vendor = "apple", target_os = "illumos")))]
pub type Class = usize;

/// Room for `mbstate_t`, which has 8 bytes on Linux, and 128 on macOS and the BSDs.
/// All zero is the initial state.
#[derive(Default)]
#[repr(C, align(8))]
pub struct ConversionState([u64; 16]);

/// `nl_catd`.
pub type Catalog = *mut c_void;

pub const NL_CAT_LOCALE: c_int = 1;

unsafe extern "C" {
    pub safe fn iswprint(wide: Wide) -> c_int;
    pub safe fn wcwidth(wide: Wide) -> c_int;
    pub fn wctype(name: *const c_char) -> Class;
    pub fn iswctype(wide: Wide, class: Class) -> c_int;
    pub fn mbrtowc(
        wide: *mut Wide,
        bytes: *const c_char,
        length: usize,
        state: *mut ConversionState,
    ) -> usize;
    pub fn mbsinit(state: *const ConversionState) -> c_int;
    pub fn mbstowcs(wide: *mut Wide, text: *const c_char, room: usize) -> usize;
    pub fn strcoll_l(left: *const c_char, right: *const c_char, locale: *mut c_void) -> c_int;
    pub fn catopen(name: *const c_char, flag: c_int) -> Catalog;
    pub fn catgets(
        catalog: Catalog,
        set: c_int,
        number: c_int,
        default: *const c_char,
    ) -> *const c_char;
    #[cfg(glibc)]
    pub fn dgettext(domain: *const c_char, message: *const c_char) -> *const c_char;
}

// Each C library has its own symbol behind the macro `MB_CUR_MAX`, which is the most bytes that a
// character has in the `LC_CTYPE` in force.
unsafe extern "C" {
    #[cfg(any(target_os = "linux", target_os = "android"))]
    #[link_name = "__ctype_get_mb_cur_max"]
    pub safe fn mb_cur_max() -> usize;

    #[cfg(any(target_vendor = "apple", target_os = "freebsd", target_os = "dragonfly"))]
    #[link_name = "___mb_cur_max"]
    pub safe fn mb_cur_max() -> c_int;

    #[cfg(target_os = "openbsd")]
    #[link_name = "__mb_cur_max"]
    pub safe fn mb_cur_max() -> usize;

    #[cfg(target_os = "illumos")]
    #[link_name = "__mb_cur_max"]
    pub safe fn mb_cur_max() -> u8;
}

#[cfg(target_os = "netbsd")]
pub fn mb_cur_max() -> usize {
    unsafe extern "C" {
        static mut __mb_cur_max: usize;
    }
    // SAFETY: only `setlocale` writes it, and the process has one thread.
    unsafe { __mb_cur_max }
}
