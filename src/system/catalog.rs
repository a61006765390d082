//! Translated messages, from the C library's catalogs.
//!
//! `catopen` and `catgets` trust the file, and crash on some damaged ones. So a child process
//! reads the message, and anything short of a whole answer means English.

use super::{Terminated, errno, exit, locale, streams, variable};
use alloc::{vec, vec::Vec};
use core::ffi::{CStr, c_char, c_int, c_void};
use core::ptr;
use libc::wchar_t;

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
const LONGEST_MESSAGE: usize = 1024;
/// `NLSPATH` may name a fifo, or a file on a server that is gone.
const PATIENCE_MILLISECONDS: c_int = 1000;

#[cold]
pub fn translation(number: u8) -> Option<Vec<u8>> {
    if locale::name_for(c"LC_MESSAGES").is_none()
        && variable(c"NLSPATH").is_none_or(<[u8]>::is_empty)
    {
        return None;
    }
    let mut ends = [0; 2];
    // SAFETY: `ends` has room for two descriptors.
    if unsafe { libc::pipe(ends.as_mut_ptr()) } != 0 {
        return None;
    }
    let [read_end, write_end] = ends;
    // SAFETY: the process has one thread, so the child may go on calling the C library.
    let child = unsafe { libc::fork() };
    if child == 0 {
        answer(number, write_end);
    }
    // SAFETY: the descriptor is this function's own, and only the child writes to it.
    unsafe { libc::close(write_end) };
    let mut reply = vec![0u8; LONGEST_MESSAGE + 1];
    let mut length = 0;
    if child > 0 && streams::wait_for(read_end, libc::POLLIN, PATIENCE_MILLISECONDS) {
        // SAFETY: the pointer and the length come from one vector.
        length =
            unsafe { libc::read(read_end, reply.as_mut_ptr().cast(), reply.len()) }.max(0) as usize;
    } else if child > 0 {
        // SAFETY: the child still holds the pipe open, so the id is still its own.
        unsafe { libc::kill(child, libc::SIGKILL) };
    }
    // SAFETY: the descriptor is this function's own, and `waitpid` takes a null status.
    unsafe {
        libc::close(read_end);
        while child > 0 && libc::waitpid(child, ptr::null_mut(), 0) < 0 && errno() == libc::EINTR {}
    }
    reply[..length].strip_suffix(b"\0").map(<[u8]>::to_vec)
}

/// In the child: writes the message and a NUL in one piece, or nothing.
fn answer(number: u8, descriptor: c_int) -> ! {
    extern "C" fn give_up(_: c_int) {
        exit(1)
    }
    for signal in [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE] {
        // SAFETY: the handler only exits. It keeps a damaged catalog from dumping core.
        unsafe { libc::signal(signal, give_up as extern "C" fn(c_int) as libc::sighandler_t) };
    }
    // With no LC_CTYPE to go by, the terminal is taken to read the messages' own encoding.
    let characters = Terminated::new(
        locale::name_for(c"LC_CTYPE").or(locale::name_for(c"LC_MESSAGES")).unwrap_or(b"C"),
    );
    const LC_GLOBAL_LOCALE: libc::locale_t = usize::MAX as libc::locale_t;
    // SAFETY: the names are C strings. A locale that is not installed leaves the category as C.
    let messages = unsafe {
        libc::uselocale(LC_GLOBAL_LOCALE);
        libc::setlocale(libc::LC_CTYPE, characters.as_ptr());
        libc::setlocale(libc::LC_MESSAGES, c"".as_ptr())
    };
    let installed = (!messages.is_null()).then(installed_catalog).flatten();
    let names = [Some(&b"expr"[..]), Some(b"expr.cat"), installed.as_deref()];
    if let Some(text) =
        names.into_iter().flatten().find_map(open).and_then(|catalog| look_up(catalog, number))
    {
        let _ = streams::write_all(descriptor, &[&*text, b"\0"].concat());
    }
    exit(0)
}

/// Where `make install` puts the catalog, relative to the binary, so that any prefix works.
fn installed_catalog() -> Option<Vec<u8>> {
    let language =
        locale::name_for(c"LC_MESSAGES")?.split(|byte| !byte.is_ascii_alphabetic()).next()?;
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
    recode(text).filter(|text| text.len() <= LONGEST_MESSAGE)
}

/// The text in the current encoding, from UTF-8 if it is that. `None` if it cannot be shown.
fn recode(text: &CStr) -> Option<Vec<u8>> {
    let mut wide: Vec<wchar_t> = vec![0; text.count_bytes() + 1];
    if let Ok(unicode) = text.to_str() {
        wide.iter_mut()
            .zip(unicode.chars())
            .for_each(|(slot, character)| *slot = character as wchar_t);
    // SAFETY: `text` is a C string, and `wide` has room for a character from each of its bytes.
    } else if unsafe { mbstowcs(wide.as_mut_ptr(), text.as_ptr(), wide.len()) } == usize::MAX {
        return None;
    }
    // The library escapes ASCII's controls itself.
    if !wide.iter().all(|&code| (code as u32) < 0x80 || locale::is_printable(code as u32)) {
        return None;
    }
    let mut bytes = vec![0u8; 4 * wide.len()];
    // SAFETY: `wide` ends in a NUL, and the pointer and the length come from one vector.
    let length = unsafe { libc::wcstombs(bytes.as_mut_ptr().cast(), wide.as_ptr(), bytes.len()) };
    bytes.get(..length).map(<[u8]>::to_vec)
}
