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
    // Scripts set C.UTF-8 to get English, as they do C.
    let Some(locale) = locale.filter(|name| !name.starts_with(b"C.")) else { return Vec::new() };
    let beside = own_path().and_then(|path| {
        let folder = &path[..path.iter().rposition(|&byte| byte == b'/')?];
        Some([folder, b"/../share/locale"].concat())
    });
    let folders = [beside.as_deref(), option_env!("EXPR_LOCALEDIR").map(str::as_bytes)];
    // As in GNU, `LANGUAGE` outranks the locale.
    let preferred = setting(c"LANGUAGE");
    let mut paths = Vec::new();
    for language in languages_before_english(preferred.unwrap_or(locale)) {
        for folder in folders.into_iter().flatten() {
            paths.push([folder, b"/", language, b"/LC_MESSAGES/expr.cat"].concat());
        }
    }
    // The C library's search knows nothing of `LANGUAGE`. It would also open whatever `NLSPATH`
    // names, even a FIFO.
    if preferred.is_none() && setting(c"NLSPATH").is_none() {
        paths.extend(NAMES.map(Vec::from));
    }
    paths
}

/// The languages in a list such as `nl_BE:de:en:fr`. English is built in, so it ends the list.
fn languages_before_english(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split(|&byte| byte == b':')
        .filter_map(|entry| entry.split(|byte| !byte.is_ascii_alphabetic()).next())
        .filter(|language| !language.is_empty())
        .take_while(|language| !matches!(*language, b"en" | b"C" | b"POSIX"))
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
