//! Characters and collation from the C library, each category loaded on first use.

use super::declarations::{self as c, ConversionState, Wide};
use super::strings::{Terminated, setting};
use core::cell::OnceCell;
use core::cmp::Ordering;
use core::ffi::{CStr, c_int};
use core::ptr;
use posix_expr::Encoding;

/// The locale that the environment names for a category.
pub fn setting_for(category: &CStr) -> Option<&'static [u8]> {
    [c"LC_ALL", category, c"LANG"].into_iter().find_map(setting)
}

/// The same, unless that is the C locale.
/// musl would take no name at all as UTF-8, so the C library is not asked about that case.
pub fn name_for(category: &CStr) -> Option<&'static [u8]> {
    setting_for(category).filter(|name| !matches!(*name, b"C" | b"POSIX"))
}

pub fn is_printable(code: Wide) -> bool {
    // musl's C locale passes high bytes off as surrogates, which are no `char`.
    (!cfg!(target_os = "linux") || char::from_u32(code).is_some()) && c::iswprint(code) != 0
}

/// Whether the `LC_CTYPE` in force is UTF-8. Android has no other encoding.
#[cfg(target_os = "android")]
pub fn is_utf8() -> bool {
    true
}

/// Whether the `LC_CTYPE` in force is UTF-8.
#[cfg(not(target_os = "android"))]
pub fn is_utf8() -> bool {
    // SAFETY: `nl_langinfo` always returns a C string, which is read before another call.
    unsafe { CStr::from_ptr(libc::nl_langinfo(libc::CODESET)) == c"UTF-8" }
}

/// Puts a category in force. `false` means that it stays as it was: the locale is not installed.
pub fn set(category: c_int, name: &[u8]) -> bool {
    let name = Terminated::new(name);
    // SAFETY: `name` is a C string, and the process has one thread.
    !unsafe { libc::setlocale(category, name.as_ptr()) }.is_null()
}

/// Puts in force the `LC_CTYPE` that the environment names, and returns whether that is not C.
pub fn enter_characters() -> bool {
    // The C library is left to look the name up, as Android's refuses most names that it is given.
    let is_set = name_for(c"LC_CTYPE").is_some() && set(libc::LC_CTYPE, b"");
    if !is_set {
        set(libc::LC_CTYPE, b"C");
    }
    is_set
}

/// Returns a new handle with the `LC_COLLATE` of the environment, or `None` if that is C or is not
/// installed. With a static glibc, `setlocale` and `strcoll` would silently go by bytes.
fn new_collation() -> Option<libc::locale_t> {
    name_for(c"LC_COLLATE")?;
    // SAFETY: the name is a C string, and the base may be null.
    let handle = unsafe { libc::newlocale(libc::LC_COLLATE_MASK, c"".as_ptr(), ptr::null_mut()) };
    (!handle.is_null()).then_some(handle)
}

/// The same with the `LC_CTYPE` of the environment too, if that is installed.
fn new_collation_with_characters() -> Option<libc::locale_t> {
    let base = new_collation()?;
    // SAFETY: the name is a C string, and no one else has `base`. A failure leaves that as it was.
    let handle = unsafe { libc::newlocale(libc::LC_CTYPE_MASK, c"".as_ptr(), base) };
    Some(if handle.is_null() { base } else { handle })
}

#[derive(Default)]
pub struct Locale {
    encoding: OnceCell<Encoding>,
    /// `LC_COLLATE` alone, or `None` for the C locale.
    ascii_collation: OnceCell<Option<libc::locale_t>>,
    /// The same with `LC_CTYPE`. On macOS and FreeBSD, `strcoll_l` decodes by the handle's own.
    full_collation: OnceCell<Option<libc::locale_t>>,
    /// Whether `LC_COLLATE` is in force for `fnmatch` too.
    collates_patterns: OnceCell<bool>,
}

/// One decoded character.
struct Decoded {
    code: Wide,
    length: usize,
    /// Big5-HKSCS has a few characters that are a letter and an accent, `code` being the letter.
    has_accent: bool,
}

impl Locale {
    pub fn encoding(&self) -> Encoding {
        *self.encoding.get_or_init(|| {
            if !enter_characters() {
                Encoding::SingleByte
            } else if is_utf8() {
                Encoding::Utf8
            } else if c::mb_cur_max() > 1 {
                Encoding::Multibyte
            } else {
                Encoding::SingleByte
            }
        })
    }

    fn widen(&self, bytes: &[u8]) -> Option<Decoded> {
        // In CP1255 `mbrtowc` holds a letter back until it sees that no vowel point follows.
        let spaced = [*bytes.first()?, b' '];
        let bytes = if self.encoding() == Encoding::SingleByte { &spaced } else { bytes };
        // A fresh state each time: after an error it is undefined, and no locale has shift states.
        let (mut state, mut code) = (ConversionState::default(), 0);
        // SAFETY: the pointers are valid, and at most `bytes.len()` bytes are read.
        let length =
            unsafe { c::mbrtowc(&mut code, bytes.as_ptr().cast(), bytes.len(), &mut state) };
        // SAFETY: `state` is valid.
        let has_accent = unsafe { c::mbsinit(&state) } == 0;
        (1..=bytes.len()).contains(&length).then_some(Decoded { code, length, has_accent })
    }

    pub fn decode(&self, bytes: &[u8]) -> Option<(u32, usize)> {
        const PAST_UNICODE: u32 = 0x20_0000;
        let Decoded { code, length, has_accent } = self.widen(bytes)?;
        // An accented letter needs a code apart from the plain one's.
        let from_bytes = || PAST_UNICODE | u32::from(bytes[0]) << 8 | u32::from(bytes[length - 1]);
        // Where a wide character is the bytes themselves, its top bit may be set.
        Some((if has_accent { from_bytes() } else { code & (u32::MAX >> 1) }, length))
    }

    pub fn is_in_class(&self, character: &[u8], class: &[u8]) -> Option<bool> {
        if character.len() > 1 && self.encoding() == Encoding::SingleByte {
            // The character is from a dialect that reads UTF-8 where we do not.
            let in_utf8 = Self { encoding: Encoding::Utf8.into(), ..Self::default() };
            // POSIX promises no locale with UTF-8, but every system that we know has one of these.
            let is_set = set(libc::LC_CTYPE, b"C.UTF-8") || set(libc::LC_CTYPE, b"en_US.UTF-8");
            let answer = is_set.then(|| in_utf8.is_in_class(character, class));
            enter_characters();
            return answer.flatten();
        }
        let wide = self.widen(character);
        let name = Terminated::new(class);
        // SAFETY: `name` is a C string.
        let class = unsafe { c::wctype(name.as_ptr()) };
        // SAFETY: a `class` that is not 0 is a valid descriptor of the current locale.
        (class != 0).then(|| wide.is_some_and(|wide| unsafe { c::iswctype(wide.code, class) } != 0))
    }

    pub fn columns(&self, character: &[u8]) -> Option<usize> {
        let code = self.widen(character)?.code;
        is_printable(code).then(|| usize::try_from(c::wcwidth(code)).unwrap_or(1))
    }

    /// The handle by which to order two strings, or `None` if they go by their bytes. Loading
    /// `LC_CTYPE` takes time, so ASCII goes without.
    pub fn collation(&self, left: &[u8], right: &[u8]) -> Option<libc::locale_t> {
        if left.is_ascii() && right.is_ascii() {
            *self.ascii_collation.get_or_init(new_collation)
        } else {
            *self.full_collation.get_or_init(new_collation_with_characters)
        }
    }

    pub fn collate(&self, left: &[u8], right: &[u8]) -> Ordering {
        let Some(handle) = self.collation(left, right) else { return left.cmp(right) };
        let left = Terminated::new(left);
        let right = Terminated::new(right);
        // POSIX allows EINVAL for text that is not characters; glibc and musl order it anyway.
        // SAFETY: both are C strings and `handle` is live.
        unsafe { c::strcoll_l(left.as_ptr(), right.as_ptr(), handle.cast()) }.cmp(&0)
    }

    /// Asks `fnmatch`, the only public way into the collation tables.
    pub fn bracket_matches(&self, bracket: &[u8], text: &[u8]) -> bool {
        let load = || name_for(c"LC_COLLATE").is_some_and(|name| set(libc::LC_COLLATE, name));
        if !*self.collates_patterns.get_or_init(load) {
            return false;
        }
        self.encoding();
        let bracket = Terminated::new(bracket);
        let text = Terminated::new(text);
        // SAFETY: both are C strings.
        unsafe { libc::fnmatch(bracket.as_ptr(), text.as_ptr(), 0) == 0 }
    }
}
