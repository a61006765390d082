//! Where the catalogs of translated messages may be, as names for `catopen`.
//!
//! Each function takes the name of the `LC_MESSAGES` in force, or `None` for the C locale.

use super::own_path::own_path;
use super::strings::setting;
use alloc::vec::Vec;

/// A template in `NLSPATH` may have the suffix, or leave it to the name.
const NAMES: [&[u8]; 2] = [b"expr", b"expr.cat"];

/// The files that `NLSPATH` names.
///
/// `catopen` could fill in the templates. But it would go on to the system's folders, where it may
/// find our own catalog, and it does not tell which file it opened.
pub fn on_nlspath(locale: Option<&[u8]>) -> Vec<Vec<u8>> {
    let Some(templates) = setting(c"NLSPATH") else { return Vec::new() };
    let mut paths = Vec::new();
    for name in NAMES {
        for template in templates.split(|&byte| byte == b':') {
            paths.extend(filled_in(template, name, locale.unwrap_or(b"C")));
        }
    }
    paths
}

/// Our own catalog: beside the binary's folder, so that any prefix works, in a folder that was
/// named when building, or where the C library looks by itself.
pub fn installed(locale: Option<&[u8]>) -> Vec<Vec<u8>> {
    let Some(locale) = locale else { return Vec::new() };
    // As in GNU, `LANGUAGE` outranks the locale. The C library's search knows nothing of it.
    let preferred = setting(c"LANGUAGE");
    let mut words = preferred.unwrap_or(locale).split(|byte| !byte.is_ascii_alphabetic());
    let language = words.next().unwrap_or_default();
    let beside = own_path().and_then(|path| {
        let folder = &path[..path.iter().rposition(|&byte| byte == b'/')?];
        Some([folder, b"/../share/locale"].concat())
    });
    let folders = beside.into_iter().chain(option_env!("EXPR_LOCALEDIR").map(Vec::from));
    let paths = folders.map(|folder| [&*folder, b"/", language, b"/LC_MESSAGES/expr.cat"].concat());
    paths.chain(NAMES.into_iter().filter(|_| preferred.is_none()).map(Vec::from)).collect()
}

/// The path that a template stands for, by POSIX's rules. `None` if it has an unknown `%` field.
fn filled_in(template: &[u8], name: &[u8], locale: &[u8]) -> Option<Vec<u8>> {
    let (place, codeset) = split_at(locale, b'.');
    let (language, territory) = split_at(place, b'_');
    // Without a slash, `catopen` would take the path for a name to search for.
    let mut path = Vec::from(if template.starts_with(b"/") { "" } else { "./" });
    let mut bytes = if template.is_empty() { b"%N" } else { template }.iter();
    while let Some(&byte) = bytes.next() {
        if byte != b'%' {
            path.push(byte);
            continue;
        }
        path.extend(match bytes.next()? {
            b'N' => name,
            b'L' => locale,
            b'l' => language,
            b't' => territory,
            b'c' => codeset,
            b'%' => b"%",
            _ => return None,
        });
    }
    Some(path)
}

/// What comes before the first `separator`, and what comes after it.
fn split_at(text: &[u8], separator: u8) -> (&[u8], &[u8]) {
    let mut parts = text.splitn(2, |&byte| byte == separator);
    (parts.next().unwrap_or_default(), parts.next().unwrap_or_default())
}
