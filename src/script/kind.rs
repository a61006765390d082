//! What kind of script a file is, by its name and its text.

use super::scan::Language;
use alloc::{borrow::ToOwned, string::String, vec::Vec};

/// Enough of a file to hold its `#!` line.
pub const HEAD_BYTES: usize = 256;

const SHELLS: [&str; 12] = [
    "sh",
    "ash",
    "bash",
    "dash",
    "ksh",
    "mksh",
    "oksh",
    "pdksh",
    "posh",
    "yash",
    "zsh",
    "openrc-run",
];

/// The last part of a program's path, without a login shell's `-` or a version number.
pub fn program_name(path: &[u8]) -> String {
    let name = path.rsplit(|&byte| byte == b'/').next().unwrap_or(path);
    let is_decoration = |sign: char| sign == '-' || sign == '.' || sign.is_ascii_digit();
    String::from_utf8_lossy(name).trim_matches(is_decoration).to_owned()
}

pub fn is_shell(program: &str) -> bool {
    SHELLS.contains(&program)
}

pub fn is_make(program: &str) -> bool {
    ["make", "gmake", "bmake"].contains(&program)
}

/// The program that a `#!` line names.
pub fn interpreter(head: &[u8]) -> Option<String> {
    // Without its mark and its NULs, UTF-16 is recognised too, so that it can be refused by name.
    let head: Vec<u8> =
        head.iter().copied().take(HEAD_BYTES).filter(|byte| (1..0x80).contains(byte)).collect();
    let line = head.strip_prefix(b"#!")?.split(|byte| b"\r\n".contains(byte)).next()?;
    let mut words =
        line.split(u8::is_ascii_whitespace).filter(|word| !matches!(word, [] | [b'-', ..]));
    let is_launcher =
        |word: &[u8]| word.contains(&b'=') || ["env", "busybox"].contains(&&*program_name(word));
    words.find(|word| !is_launcher(word)).map(program_name)
}

fn language_by_first_line(head: &[u8]) -> Option<Language> {
    let program = interpreter(head)?;
    // A template has the like of `@SHELL@` or `@BASH@` there.
    let is_placeholder = program.starts_with('@') && program.contains("SH");
    if is_shell(&program) || is_placeholder {
        Some(Language::Shell)
    } else if is_make(&program) {
        Some(Language::Make)
    } else {
        None
    }
}

fn language_by_name(name: &str) -> Option<Language> {
    let name = name.to_lowercase();
    let stem = name.trim_end_matches(".in");
    let suffix = stem.rsplit_once('.').map_or("", |(_, suffix)| suffix);
    match (stem.split('.').next()?, suffix) {
        (_, "ac" | "m4") => Some(Language::Autoconf),
        _ if name == "configure.in" => Some(Language::Autoconf),
        _ if is_shell(suffix) => Some(Language::Shell),
        ("makefile" | "gnumakefile" | "bsdmakefile", _) | (_, "mk" | "mak" | "am") => {
            Some(Language::Make)
        }
        _ => None,
    }
}

/// The language of a file that is known to be a script. A shell script's name need not say so, nor
/// that of a file which make includes.
pub fn language(name: &str, source: &[u8]) -> Language {
    let lines = || source.split(|&byte| byte == b'\n');
    let is_rule = |line: &[u8]| {
        line.split(u8::is_ascii_whitespace)
            .next()
            .is_some_and(|target| matches!(target, [first, .., b':'] if *first != b'#'))
    };
    let has_recipe = || {
        lines().zip(lines().skip(1)).any(|(line, next)| is_rule(line) && next.starts_with(b"\t"))
    };
    let declared = language_by_name(name).or_else(|| language_by_first_line(source));
    declared.unwrap_or_else(|| if has_recipe() { Language::Make } else { Language::Shell })
}

/// `None` if neither its name nor its start says that a file is a script.
pub fn language_if_script(name: &str, head: &[u8]) -> Option<Language> {
    let is_template = name.ends_with(".in") && !head.starts_with(b"#!");
    match language_by_name(name).or_else(|| language_by_first_line(head)) {
        None if is_template => Some(Language::Make),
        declared => declared,
    }
}

/// Why no shell could run this text, if none could.
pub fn why_unrunnable(text: &[u8]) -> Option<&'static str> {
    let first_line = text.split(|&byte| byte == b'\n').next().unwrap_or_default();
    match *text {
        [0xFF, 0xFE, ..]
        | [0xFE, 0xFF, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=255, 0, 1..=255, 0, ..]
        | [0, 1..=255, 0, 1..=255, ..] => {
            Some("it is UTF-16 or UTF-32, which no shell runs; save it as UTF-8")
        }
        _ if first_line.contains(&0) => Some("it is not text"),
        _ if first_line.len() == text.len() && text.trim_ascii_end().contains(&b'\r') => {
            Some("its lines end in a carriage return alone, which no shell runs")
        }
        _ => None,
    }
}
