//! Characters and collation from the C library, each category loaded on first use.

use super::{Terminated, errno, out_of_memory, variable};
use core::cell::{Cell, OnceCell};
use core::cmp::Ordering;
use core::ffi::{CStr, c_char, c_int, c_uint, c_ulong};
use libc::{locale_t, wchar_t};
use posix_expr::Encoding;

/// `mbstate_t`: 8 bytes in glibc and in musl. All zero is the initial state.
type ConversionState = [u32; 2];

unsafe extern "C" {
    /// `MB_CUR_MAX`.
    safe fn __ctype_get_mb_cur_max() -> usize;
    safe fn iswprint(wide: c_uint) -> c_int;
    safe fn wcwidth(wide: wchar_t) -> c_int;
    fn mbrtowc(
        wide: *mut wchar_t,
        bytes: *const c_char,
        length: usize,
        state: *mut ConversionState,
    ) -> usize;
    fn mbsinit(state: *const ConversionState) -> c_int;
    fn wctype(name: *const c_char) -> c_ulong;
    fn iswctype(wide: c_uint, class: c_ulong) -> c_int;
    fn strcoll_l(left: *const c_char, right: *const c_char, locale: locale_t) -> c_int;
}

/// The locale that the environment names for a category.
pub fn setting_for(category: &CStr) -> Option<&'static [u8]> {
    [c"LC_ALL", category, c"LANG"].into_iter().filter_map(variable).find(|name| !name.is_empty())
}

/// The same, unless that is the C locale.
/// musl would take no name at all as UTF-8, so the C library is not asked about that case.
pub fn name_for(category: &CStr) -> Option<&'static [u8]> {
    setting_for(category).filter(|name| !matches!(*name, b"C" | b"POSIX"))
}

pub fn is_printable(code: c_uint) -> bool {
    // musl's C locale passes high bytes off as surrogates, which are no `char`.
    char::from_u32(code).is_some() && iswprint(code) != 0
}

#[derive(Default)]
pub struct Locale {
    /// The categories loaded so far, which are also the thread's current locale.
    handle: Cell<Option<locale_t>>,
    encoding: OnceCell<Encoding>,
    has_collation: OnceCell<bool>,
}

/// One decoded character.
struct Wide {
    code: c_uint,
    length: usize,
    /// Big5-HKSCS has a few characters that are a letter and an accent, `code` being the letter.
    has_accent: bool,
}

impl Locale {
    /// Adds a category. `false` means that it stays C: so named, or not installed.
    /// This is `newlocale` because with a static glibc `setlocale` silently collates by bytes.
    fn load(&self, mask: c_int, category: &CStr) -> bool {
        if name_for(category).is_none() {
            return false;
        }
        let base = self.handle.get().unwrap_or(core::ptr::null_mut());
        // SAFETY: `base` is null or a live locale. Success consumes it and failure leaves it alone.
        let handle = unsafe { libc::newlocale(mask, c"".as_ptr(), base) };
        if handle.is_null() {
            if errno() == libc::ENOMEM {
                out_of_memory();
            }
            return false;
        }
        self.handle.set(Some(handle));
        // SAFETY: `handle` is live, and replaces `base` before anything uses the current locale.
        unsafe { libc::uselocale(handle) };
        true
    }

    pub fn encoding(&self) -> Encoding {
        *self.encoding.get_or_init(|| {
            if !self.load(libc::LC_CTYPE_MASK, c"LC_CTYPE") {
                return Encoding::SingleByte;
            }
            // SAFETY: `nl_langinfo` always returns a C string, which is read before another call.
            if unsafe { CStr::from_ptr(libc::nl_langinfo(libc::CODESET)) } == c"UTF-8" {
                return Encoding::Utf8;
            }
            if __ctype_get_mb_cur_max() == 1 { Encoding::SingleByte } else { Encoding::Multibyte }
        })
    }

    fn widen(&self, bytes: &[u8]) -> Option<Wide> {
        // In CP1255 `mbrtowc` holds a letter back until it sees that no vowel point follows.
        let spaced = [*bytes.first()?, b' '];
        let bytes = if self.encoding() == Encoding::SingleByte { &spaced } else { bytes };
        // A fresh state each time: after an error it is undefined, and no locale has shift states.
        let mut wide = 0;
        let mut state = ConversionState::default();
        // SAFETY: the pointers are valid, and at most `bytes.len()` bytes are read.
        let length = unsafe { mbrtowc(&mut wide, bytes.as_ptr().cast(), bytes.len(), &mut state) };
        // SAFETY: `state` is valid.
        let has_accent = unsafe { mbsinit(&state) } == 0;
        // Invalid and incomplete sequences give -1 and -2, which lie past any length.
        (1..=bytes.len()).contains(&length).then_some(Wide {
            code: wide as c_uint,
            length,
            has_accent,
        })
    }

    pub fn decode(&self, bytes: &[u8]) -> Option<(u32, usize)> {
        const PAST_UNICODE: u32 = 0x20_0000;
        let Wide { code, length, has_accent } = self.widen(bytes)?;
        // An accented letter needs a code apart from the plain one's.
        let from_bytes = || PAST_UNICODE | u32::from(bytes[0]) << 8 | u32::from(bytes[length - 1]);
        Some((if has_accent { from_bytes() } else { code }, length))
    }

    pub fn is_in_class(&self, character: &[u8], class: &[u8]) -> Option<bool> {
        let wide = self.widen(character);
        let name = Terminated::new(class);
        // SAFETY: `name` is a C string.
        let class = unsafe { wctype(name.as_ptr()) };
        // SAFETY: a `class` that is not 0 is a valid descriptor of the current locale.
        (class != 0).then(|| wide.is_some_and(|wide| unsafe { iswctype(wide.code, class) } != 0))
    }

    pub fn columns(&self, character: &[u8]) -> Option<usize> {
        let code = self.widen(character)?.code;
        is_printable(code).then(|| usize::try_from(wcwidth(code as wchar_t)).unwrap_or(1))
    }

    pub fn collation(&self) -> Option<locale_t> {
        let is_loaded =
            *self.has_collation.get_or_init(|| self.load(libc::LC_COLLATE_MASK, c"LC_COLLATE"));
        self.handle.get().filter(|_| is_loaded)
    }

    pub fn collate(&self, left: &[u8], right: &[u8]) -> Ordering {
        let Some(handle) = self.collation() else { return left.cmp(right) };
        let left = Terminated::new(left);
        let right = Terminated::new(right);
        // POSIX allows EINVAL for text that is not characters; glibc and musl order it anyway.
        // SAFETY: both are C strings and `handle` is live.
        unsafe { strcoll_l(left.as_ptr(), right.as_ptr(), handle) }.cmp(&0)
    }

    /// Asks `fnmatch`, the only public way into the collation tables.
    pub fn bracket_matches(&self, bracket: &[u8], text: &[u8]) -> bool {
        if self.collation().is_none() {
            return false;
        }
        self.encoding();
        let bracket = Terminated::new(bracket);
        let text = Terminated::new(text);
        // SAFETY: both are C strings.
        match unsafe { libc::fnmatch(bracket.as_ptr(), text.as_ptr(), 0) } {
            0 => true,
            ..0 if errno() == libc::ENOMEM => out_of_memory(),
            _ => false,
        }
    }
}
