//! What a table of cases, or one of its rows, can say that it needs.
//!
//! | word | need |
//! |---|---|
//! | `linux` | Linux's own files and calls |
//! | `unix` | Unix's streams, kinds of file, and arguments of any bytes |
//! | `sh` | An `sh` that looks for `expr` on `PATH` |
//! | `awk-powers` | An `awk` with the operator `^` |
//! | `pid-namespace` | The right to make one with `unshare` |
//! | `long-arguments` | As much room for arguments as Linux gives |
//! | `locale=NAME` | That locale, as glibc defines it |
//! | `utf-8` | `en_US.UTF-8` as glibc defines it, but only for its characters. A build without other locales gets `C.UTF-8`. |
//! | `any-locale=NAME`, `any-utf-8` | The same two, as any system defines them |
//! | `no-locale=NAME` | That the C library does not know this name |
//! | any other | A tool of that name |

use crate::support::{
    IS_PORTABLE, awk_has_powers, has_locale, has_locale_of_any_system, has_only_utf8, has_tools,
    is_linux, is_locale, leave_out, makes_pid_namespace, sh_looks_at_path, takes_arguments,
};

/// No row has more bytes of arguments than this, which Linux allows by default.
const MOST_ARGUMENT_BYTES: usize = 2_000_000;

/// Whether this machine and this build have all that the words name. If not, a line says so.
pub fn are_met(words: &str) -> bool {
    words.split_whitespace().all(is_met)
}

fn is_met(word: &str) -> bool {
    let utf_8 = if has_only_utf8() { "C.UTF-8" } else { "en_US.UTF-8" };
    let applies_if = |condition: bool, needed: &str| {
        if !condition {
            leave_out(needed);
        }
        condition
    };
    match word.split_once('=').unwrap_or((word, "")) {
        ("linux", _) => is_linux(),
        ("unix", _) => applies_if(!IS_PORTABLE, "a build for Unix"),
        ("sh", _) => sh_looks_at_path(),
        ("awk-powers", _) => awk_has_powers(),
        ("pid-namespace", _) => is_linux() && makes_pid_namespace(),
        ("long-arguments", _) => takes_arguments(MOST_ARGUMENT_BYTES),
        ("locale", name) => has_locale(name),
        ("utf-8", _) => has_locale(utf_8),
        ("any-locale", name) => has_locale_of_any_system(name),
        ("any-utf-8", _) => has_locale_of_any_system(utf_8),
        // musl and OpenBSD may take any name for UTF-8.
        ("no-locale", name) => applies_if(
            !has_only_utf8() && !is_locale(name),
            &format!("a C library that has no locale {name}"),
        ),
        _ => has_tools(&[word]),
    }
}
