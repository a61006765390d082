//! Translated messages: from our own catalogs, or from those of GNU's programs.
//!
//! The C library trusts these files, and crashes or loops on some damaged ones. So they are read
//! under the watchdog, whose last words are the English.

use super::declarations::{self as c, Catalog, Wide};
use super::files;
use super::locale::{self, Locale};
use super::strings::{Terminated, setting};
use super::watchdog::{self, LastWords};
use alloc::{vec, vec::Vec};
use core::cell::OnceCell;
use core::ffi::{CStr, c_int};
use core::time::Duration;

const MESSAGE_SET: c_int = 1;
const PATIENCE: Duration = Duration::from_secs(1);

/// Runs `look_up`, unless nothing in the environment asks for a translation.
#[cold]
pub fn under_watchdog(look_up: &mut dyn FnMut(), english: &LastWords) {
    if locale::name_for(c"LC_MESSAGES").or(setting(c"NLSPATH")).is_some() {
        watchdog::run(english, &watchdog::CRASHES, PATIENCE, look_up);
    }
}

#[derive(Default)]
pub struct Messages {
    is_installed: OnceCell<bool>,
}

impl Messages {
    /// Puts `LC_MESSAGES` in force, and returns its name unless it is C or is not installed.
    fn enter_locale(&self) -> Option<&'static [u8]> {
        let name = locale::name_for(c"LC_MESSAGES")?;
        self.is_installed.get_or_init(|| locale::set(libc::LC_MESSAGES, name)).then_some(name)
    }

    /// Looks a message up in the first catalog that opens. `list` gives their names for a locale.
    #[cold]
    pub fn in_catalog(
        &self,
        list: fn(Option<&[u8]>) -> Vec<Vec<u8>>,
        number: u8,
        characters: &Locale,
    ) -> Option<Vec<u8>> {
        let locale_name = self.enter_locale();
        let catalog = list(locale_name).iter().find_map(|name| open(name))?;

        characters.encoding();
        let (None, Some(name)) = (locale::setting_for(c"LC_CTYPE"), locale_name) else {
            return look_up(catalog, number);
        };
        // With no LC_CTYPE to go by, the terminal is taken to read the messages' own encoding.
        locale::set(libc::LC_CTYPE, name);
        let text = look_up(catalog, number);
        locale::enter_characters();
        text
    }

    #[cfg(glibc)]
    #[cold]
    pub fn in_domain(&self, domain: &CStr, english: &str, characters: &Locale) -> Option<Vec<u8>> {
        self.enter_locale()?;
        characters.encoding();
        let message = Terminated::new(english.as_bytes());
        // SAFETY: both are C strings, and so is the answer. It is in the encoding of `LC_CTYPE`.
        let text = unsafe { CStr::from_ptr(c::dgettext(domain.as_ptr(), message.as_ptr())) };
        // Only the address tells a missing translation from one that is spelled as the English.
        (text.as_ptr() != message.as_ptr() && is_printable(&widen(text)?))
            .then(|| text.to_bytes().to_vec())
    }
}

fn open(name: &[u8]) -> Option<Catalog> {
    // A name with a slash is a path. To open a FIFO would wait for a writer, perhaps for good.
    if name.contains(&b'/') && !files::is_regular(name) {
        return None;
    }
    let name = Terminated::new(name);
    // SAFETY: `name` is a C string.
    let catalog = unsafe { c::catopen(name.as_ptr(), c::NL_CAT_LOCALE) };
    (catalog as isize != -1).then_some(catalog)
}

fn look_up(catalog: Catalog, number: u8) -> Option<Vec<u8>> {
    // SAFETY: the catalog is open and the default is a C string. In a damaged file the text may
    // run off the mapping, and then the watchdog ends the process.
    let text =
        unsafe { CStr::from_ptr(c::catgets(catalog, MESSAGE_SET, number.into(), c"".as_ptr())) };
    recode(text)
}

/// The text in the current encoding, from UTF-8 if it is that. `None` if it cannot be shown.
fn recode(text: &CStr) -> Option<Vec<u8>> {
    let wide: Vec<Wide> = match text.to_str() {
        // Outside Linux, the wide characters of a legacy encoding are not Unicode.
        Ok(_)
            if !cfg!(target_os = "linux") && !locale::is_utf8() && !text.to_bytes().is_ascii() =>
        {
            return None;
        }
        Ok(unicode) => unicode.chars().chain(['\0']).map(|character| character as Wide).collect(),
        Err(_) => widen(text)?,
    };
    let mut bytes = vec![0u8; 4 * wide.len()];
    // SAFETY: `wide` ends in a NUL, and the pointer and the length come from one vector.
    let length =
        unsafe { libc::wcstombs(bytes.as_mut_ptr().cast(), wide.as_ptr().cast(), bytes.len()) };
    bytes.get(..length).filter(|_| is_printable(&wide)).map(<[u8]>::to_vec)
}

/// The characters of a text in the current encoding, with at least one NUL after them.
fn widen(text: &CStr) -> Option<Vec<Wide>> {
    let mut wide: Vec<Wide> = vec![0; text.count_bytes() + 1];
    // SAFETY: `text` is a C string, and `wide` has room for a character from each of its bytes.
    let count = unsafe { c::mbstowcs(wide.as_mut_ptr(), text.as_ptr(), wide.len()) };
    (count < wide.len()).then_some(wide)
}

/// The library escapes ASCII's controls itself.
fn is_printable(wide: &[Wide]) -> bool {
    wide.iter().all(|&code| code < 0x80 || locale::is_printable(code))
}
