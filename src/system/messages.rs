//! Translated messages: from our own catalogs, or from those of GNU's programs.
//!
//! The C library trusts these files, and crashes on some damaged ones. So a child process reads
//! the message, and anything short of a whole answer means English.

use super::{Terminated, child, locale, variable};
use alloc::{vec, vec::Vec};
use core::ffi::{CStr, c_char, c_int, c_void};
use libc::wchar_t;
use rustix::event::Timespec;

unsafe extern "C" {
    fn catopen(name: *const c_char, flag: c_int) -> *mut c_void;
    fn catgets(
        catalog: *mut c_void,
        set: c_int,
        number: c_int,
        default: *const c_char,
    ) -> *const c_char;
    fn mbstowcs(wide: *mut wchar_t, text: *const c_char, room: usize) -> usize;
}

const NL_CAT_LOCALE: c_int = 1;
const MESSAGE_SET: c_int = 1;
/// The environment may name a fifo, or a file on a server that is gone.
const PATIENCE: Option<Timespec> = Some(Timespec { tv_sec: 1, tv_nsec: 0 });

fn setting(name: &CStr) -> Option<&'static [u8]> {
    variable(name).filter(|value| !value.is_empty())
}

#[cold]
pub fn from_catalog(number: u8) -> Option<Vec<u8>> {
    let locale_name = locale::name_for(c"LC_MESSAGES");
    locale_name.or(setting(c"NLSPATH"))?;
    let read = || {
        // With no LC_CTYPE to go by, the terminal is taken to read the messages' own encoding.
        let characters = locale::setting_for(c"LC_CTYPE").or(locale_name).unwrap_or(b"C");
        let has_locale = enter_locale(characters);
        // As in GNU, `LANGUAGE` outranks the locale, unless that is C. `catopen` knows nothing of
        // it, so its own search is then made only if `NLSPATH` asks for it.
        let preferred = setting(c"LANGUAGE").filter(|_| locale_name.is_some());
        let searches = preferred.is_none() || setting(c"NLSPATH").is_some();
        let installed =
            preferred.or(locale_name).filter(|_| has_locale).and_then(installed_catalog);
        let searched = [&b"expr"[..], b"expr.cat"].into_iter().filter(|_| searches);
        look_up(searched.chain(installed.as_deref()).find_map(open)?, number)
    };
    child::ask(PATIENCE, &read).ok()?
}

#[cfg(not(feature = "musl-gcc"))]
#[cold]
pub fn from_gettext(domain: &CStr, english: &str) -> Option<Vec<u8>> {
    unsafe extern "C" {
        fn dgettext(domain: *const c_char, message: *const c_char) -> *const c_char;
    }
    locale::name_for(c"LC_MESSAGES")?;
    let read = || {
        enter_locale(locale::name_for(c"LC_CTYPE").unwrap_or(b"C"));
        let message = Terminated::new(english.as_bytes());
        // SAFETY: both are C strings, and so is the answer. It is in the encoding of `LC_CTYPE`.
        let text = unsafe { CStr::from_ptr(dgettext(domain.as_ptr(), message.as_ptr())) };
        // Only the address tells a missing translation from one that is spelled as the English.
        (text.as_ptr() != message.as_ptr() && is_printable(&widen(text)?))
            .then(|| text.to_bytes().to_vec())
    };
    child::ask(PATIENCE, &read).ok()?
}

/// Sets the process's own locale, which is the one that catalogs follow. Returns whether the locale
/// for messages is installed.
fn enter_locale(characters: &[u8]) -> bool {
    const LC_GLOBAL_LOCALE: libc::locale_t = usize::MAX as libc::locale_t;
    let characters = Terminated::new(characters);
    // SAFETY: the names are C strings. A locale that is not installed leaves the category as C.
    unsafe {
        libc::uselocale(LC_GLOBAL_LOCALE);
        libc::setlocale(libc::LC_CTYPE, characters.as_ptr());
        !libc::setlocale(libc::LC_MESSAGES, c"".as_ptr()).is_null()
    }
}

/// Where `make install` puts the catalog, relative to the binary, so that any prefix works.
fn installed_catalog(locale_name: &[u8]) -> Option<Vec<u8>> {
    let language = locale_name.split(|byte| !byte.is_ascii_alphabetic()).next()?;
    let mut path = vec![0u8; libc::PATH_MAX as usize];
    // SAFETY: the name is a C string, and the pointer and the length come from one vector.
    let length =
        unsafe { libc::readlink(c"/proc/self/exe".as_ptr(), path.as_mut_ptr().cast(), path.len()) };
    let folder_end =
        path.get(..usize::try_from(length).ok()?)?.iter().rposition(|&byte| byte == b'/')?;
    Some([&path[..folder_end], b"/../share/locale/", language, b"/LC_MESSAGES/expr.cat"].concat())
}

fn open(name: &[u8]) -> Option<*mut c_void> {
    let name = Terminated::new(name);
    // SAFETY: `name` is a C string.
    let catalog = unsafe { catopen(name.as_ptr(), NL_CAT_LOCALE) };
    (catalog as isize != -1).then_some(catalog)
}

fn look_up(catalog: *mut c_void, number: u8) -> Option<Vec<u8>> {
    // SAFETY: the catalog is open and the default is a C string. In a damaged file the text may
    // run off the mapping, and then the signal ends this child.
    let text =
        unsafe { CStr::from_ptr(catgets(catalog, MESSAGE_SET, number.into(), c"".as_ptr())) };
    recode(text)
}

/// The text in the current encoding, from UTF-8 if it is that. `None` if it cannot be shown.
fn recode(text: &CStr) -> Option<Vec<u8>> {
    let wide: Vec<wchar_t> = match text.to_str() {
        Ok(unicode) => {
            unicode.chars().chain(['\0']).map(|character| character as wchar_t).collect()
        }
        Err(_) => widen(text)?,
    };
    let mut bytes = vec![0u8; 4 * wide.len()];
    // SAFETY: `wide` ends in a NUL, and the pointer and the length come from one vector.
    let length = unsafe { libc::wcstombs(bytes.as_mut_ptr().cast(), wide.as_ptr(), bytes.len()) };
    bytes.get(..length).filter(|_| is_printable(&wide)).map(<[u8]>::to_vec)
}

/// The characters of a text in the current encoding, with at least one NUL after them.
fn widen(text: &CStr) -> Option<Vec<wchar_t>> {
    let mut wide: Vec<wchar_t> = vec![0; text.count_bytes() + 1];
    // SAFETY: `text` is a C string, and `wide` has room for a character from each of its bytes.
    let count = unsafe { mbstowcs(wide.as_mut_ptr(), text.as_ptr(), wide.len()) };
    (count < wide.len()).then_some(wide)
}

/// The library escapes ASCII's controls itself.
fn is_printable(wide: &[wchar_t]) -> bool {
    wide.iter().all(|&code| (code as u32) < 0x80 || locale::is_printable(code as u32))
}
