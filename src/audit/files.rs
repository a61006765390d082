//! Which files are scripts, and reading them.

use crate::scan::Language;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const MOST_MEBIBYTES: u64 = 8;
/// Enough of a file to hold its `#!` line.
const HEAD_BYTES: u64 = 256;

const VERSION_CONTROL: [&str; 9] =
    [".git", ".hg", ".svn", ".bzr", ".jj", "_darcs", "CVS", "RCS", "SCCS"];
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
    let head: Vec<u8> = head
        .iter()
        .copied()
        .take(HEAD_BYTES as usize)
        .filter(|byte| (1..0x80).contains(byte))
        .collect();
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
    } else {
        is_make(&program).then_some(Language::Make)
    }
}

fn language_by_name(path: &Path) -> Option<Language> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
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
pub fn language(path: &Path, source: &[u8]) -> Language {
    let lines = || source.split(|&byte| byte == b'\n');
    let is_rule = |line: &[u8]| {
        line.split(u8::is_ascii_whitespace)
            .next()
            .is_some_and(|target| matches!(target, [first, .., b':'] if *first != b'#'))
    };
    let has_recipe = || {
        lines().zip(lines().skip(1)).any(|(line, next)| is_rule(line) && next.starts_with(b"\t"))
    };
    let declared = language_by_name(path).or_else(|| language_by_first_line(source));
    declared.unwrap_or_else(|| if has_recipe() { Language::Make } else { Language::Shell })
}

/// `None` if neither its name nor its start says that a file is a script.
fn language_if_script(path: &Path, head: &[u8]) -> Option<Language> {
    let is_template =
        path.extension().is_some_and(|suffix| suffix == "in") && !head.starts_with(b"#!");
    language_by_name(path)
        .or_else(|| language_by_first_line(head))
        .or(is_template.then_some(Language::Make))
}

fn read_up_to(path: &Path, bytes: u64) -> io::Result<Vec<u8>> {
    #[cfg(c_library)]
    let file: File = crate::system::open_without_waiting(path)?;
    #[cfg(not(c_library))]
    let file = File::open(path)?;
    let mut text = Vec::new();
    (&file).take(bytes).read_to_end(&mut text)?;
    if text.is_empty() && !file.metadata()?.is_file() {
        return Err(io::Error::other("it is no regular file, and gave nothing to read"));
    }
    Ok(text)
}

pub fn head(path: &Path) -> io::Result<Vec<u8>> {
    read_up_to(path, HEAD_BYTES)
}

/// A whole script, if it is text that a shell could run.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let text = read_up_to(path, (MOST_MEBIBYTES << 20) + 1)?;
    let first_line = text.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let fault = match *text {
        _ if text.len() as u64 > MOST_MEBIBYTES << 20 => {
            &format!("it is larger than {MOST_MEBIBYTES} MiB")
        }
        [0xFF, 0xFE, ..]
        | [0xFE, 0xFF, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=255, 0, 1..=255, 0, ..]
        | [0, 1..=255, 0, 1..=255, ..] => {
            "it is UTF-16 or UTF-32, which no shell runs; save it as UTF-8"
        }
        _ if first_line.contains(&0) => "it is not text",
        _ if first_line.len() == text.len() && text.trim_ascii_end().contains(&b'\r') => {
            "its lines end in a carriage return alone, which no shell runs"
        }
        _ => return Ok(text),
    };
    Err(io::Error::other(fault))
}

/// Every regular file under a folder, with its language if it is a script, and what cannot be read.
/// Links and version control's folders are left out.
pub fn walk(top: &Path) -> impl Iterator<Item = (PathBuf, io::Result<Option<Language>>)> {
    let mut pending = vec![(top.to_owned(), true)];
    std::iter::from_fn(move || {
        loop {
            let (path, is_folder) = pending.pop()?;
            if !is_folder {
                let found = head(&path).map(|head| language_if_script(&path, &head));
                return Some((path, found));
            }
            match entries(&path) {
                Ok(entries) => pending.extend(entries.into_iter().rev()),
                Err(error) => return Some((path, Err(error))),
            }
        }
    })
}

/// A folder's files and folders in order, each with whether it is a folder.
fn entries(folder: &Path) -> io::Result<Vec<(PathBuf, bool)>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let kind = entry.file_type()?;
        if kind.is_file()
            || (kind.is_dir() && !VERSION_CONTROL.iter().any(|name| entry.file_name() == *name))
        {
            entries.push((entry.path(), kind.is_dir()));
        }
    }
    entries.sort();
    Ok(entries)
}
