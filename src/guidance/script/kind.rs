//! What kind of file it is, by its name and its start.

use super::program::{interpreter, is_in, is_make, is_shell};
use super::scan::{Language, scan};
use super::sniff;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Script(Language),
    /// Only its text can tell whether it is a script.
    Unknown,
    /// A script for fish or csh. Read as sh, it would get false warnings.
    OtherShell,
    /// It is no script that can be read, though it may hold commands.
    Foreign,
    /// A document or binary data.
    Inert,
}

const DOCUMENT_NAMES: &str =
    "readme changelog changes news history install todo faq notes license copying";
/// In Tcl, `expr` is a command of its own.
const DOCUMENT_SUFFIXES: &str = "md markdown rst txt adoc asciidoc org html htm xml sgml tex texi \
    texinfo info pod man rtf po pot patch diff log ipynb tcl tk exp expect";
const FOREIGN_NAMES: &str = "dockerfile containerfile jenkinsfile justfile vagrantfile";
const FOREIGN_SUFFIXES: &str = "c h cc cpp rs go java js ts py pl pm rb php lua awk el vim y \
    bat yml yaml json toml spec cmake nix dockerfile";
const OTHER_SHELLS: &str = "csh tcsh bsd-csh fish";
const OTHER_START_UP_FILES: &str = ".cshrc .tcshrc .login .logout csh.cshrc csh.login csh.logout";
const START_UP_FILES: &str = ".profile .bashrc .bash_profile .bash_login .bash_logout .bash_aliases \
    .kshrc .mkshrc .zshrc .zshenv .zprofile .zlogin .envrc";

fn by_first_line(head: &[u8]) -> Option<FileKind> {
    let program = interpreter(head)?;
    // A template has the like of `@SHELL@` or `@BASH@` there.
    let is_template = program.starts_with('@') && program.to_uppercase().contains("SH");
    let program = if is_template { program.trim_matches('@').to_lowercase() } else { program };
    Some(match &*program {
        _ if is_in(OTHER_SHELLS, &program) => FileKind::OtherShell,
        _ if is_shell(&program) || is_template => FileKind::Script(Language::Shell),
        _ if is_make(&program) => FileKind::Script(Language::Make),
        "tclsh" | "wish" | "expect" => FileKind::Inert,
        // A sourced library names one of these, so that no one runs it by itself.
        "false" | "true" => FileKind::Unknown,
        _ => FileKind::Foreign,
    })
}

fn by_name(name: &str) -> FileKind {
    let name = name.to_lowercase();
    let stem = name.trim_end_matches(".in");
    let first = stem.split('.').next().unwrap_or_default();
    let suffix = stem.rsplit_once('.').map_or("", |(_, suffix)| suffix);
    let is_manual_page = matches!(suffix.as_bytes(), [b'1'..=b'9']);
    match (first, suffix) {
        (_, "ac" | "m4" | "at") => FileKind::Script(Language::Autoconf),
        _ if name == "configure.in" => FileKind::Script(Language::Autoconf),
        _ if is_shell(suffix) || is_in(START_UP_FILES, stem) => FileKind::Script(Language::Shell),
        _ if is_in(OTHER_SHELLS, suffix) || is_in(OTHER_START_UP_FILES, stem) => {
            FileKind::OtherShell
        }
        (_, "mk" | "mak" | "make" | "am") => FileKind::Script(Language::Make),
        _ if is_in(DOCUMENT_SUFFIXES, suffix) => FileKind::Inert,
        _ if is_in(FOREIGN_SUFFIXES, suffix) || is_in(FOREIGN_NAMES, first) => FileKind::Foreign,
        ("makefile" | "gnumakefile" | "bsdmakefile" | "kbuild", _) => {
            FileKind::Script(Language::Make)
        }
        _ if is_in(DOCUMENT_NAMES, first) || is_manual_page => FileKind::Inert,
        _ => FileKind::Unknown,
    }
}

/// `head` is the start of the file, or nothing if that cannot be read.
pub fn file_kind(name: &str, head: &[u8]) -> FileKind {
    if first_line(head).contains(&0) && !is_wide(head) {
        return FileKind::Inert;
    }
    match (by_name(name), by_first_line(head)) {
        (_, Some(FileKind::OtherShell)) => FileKind::OtherShell,
        (named @ FileKind::Script(_), _) => named,
        (_, Some(declared)) => declared,
        (named, None) => named,
    }
}

/// Returns the language of a file that is known to be a script, or `None` for fish and csh.
pub fn language(name: &str, source: &[u8]) -> Option<Language> {
    match file_kind(name, source) {
        FileKind::Script(language) => Some(language),
        FileKind::OtherShell => None,
        _ => Some(sniff::language(source)),
    }
}

fn first_line(text: &[u8]) -> &[u8] {
    text.split(|&byte| byte == b'\n').next().unwrap_or_default()
}

/// Whether a text starts as UTF-16 or UTF-32 does.
fn is_wide(text: &[u8]) -> bool {
    matches!(
        text,
        [0xFF, 0xFE, ..]
            | [0xFE, 0xFF, ..]
            | [0, 0, 0xFE, 0xFF, ..]
            | [1..=255, 0, 1..=255, 0, ..]
            | [0, 1..=255, 0, 1..=255, ..]
    )
}

/// Whether most lines end in a carriage return alone. One in quotes is the script's data, and so is
/// any in a binary payload.
fn has_lines_of_old_macs(text: &[u8]) -> bool {
    let text = text.trim_ascii_end();
    let newlines = text.iter().filter(|&&byte| byte == b'\n').count();
    let has_more_returns = |text: &[u8]| {
        let is_lone = |pair: &&[u8]| pair[0] == b'\r' && !b"\r\n".contains(&pair[1]);
        text.windows(2).filter(is_lone).count() > newlines
    };
    has_more_returns(text)
        && !text.contains(&0)
        && has_more_returns(&scan(text, Language::Shell).roles.code(text))
}

/// Gives the reason if no shell could run this text.
pub fn why_unrunnable(text: &[u8]) -> Option<&'static str> {
    if is_wide(text) {
        return Some("it is UTF-16 or UTF-32, which no shell runs; save it as UTF-8");
    }
    if first_line(text).contains(&0) {
        return Some("it is not text");
    }
    if has_lines_of_old_macs(text) {
        return Some("its lines end in a carriage return alone, which no shell runs");
    }
    None
}

#[test]
fn a_name_or_a_first_line_tells_the_kind() {
    use {FileKind::*, Language::*};
    for (names, head, kind) in [
        ("a.sh A.BASH a.bats .zshrc a.sh.in install.sh", "", Script(Shell)),
        ("a a.txt install a.py", "#!/usr/bin/env -S bash -e\n", Script(Shell)),
        ("SETUP.in", "#! @shell@\n", Script(Shell)),
        ("Makefile.inc Kbuild a.make a.mk.in", "", Script(Make)),
        ("configure.in a.at", "", Script(Autoconf)),
        ("a a.in a.inc", "", Unknown),
        ("a.fish a.csh.in .tcshrc", "", OtherShell),
        ("a a.sh", "#!/usr/bin/env fish\n", OtherShell),
        ("a.csh", "#!/bin/sh\n", Script(Shell)),
        ("a", "#!/bin/false\n", Unknown),
        ("Dockerfile.dev ci.yml Makefile.PL", "", Foreign),
        ("a", "#!/usr/bin/perl\n", Foreign),
        ("README.md.in README.linux Makefile.md a.1.in", "", Inert),
        ("a.sh a.in a.am", "\0\0\x05\x16", Inert),
    ] {
        for name in names.split(' ') {
            assert_eq!(file_kind(name, head.as_bytes()), kind, "{name}");
        }
    }
}

#[test]
fn lines_that_end_in_a_carriage_return_alone_cannot_be_run() {
    for (text, is_runnable) in [
        ("#!/bin/sh\rx\r", false),
        ("#!/bin/sh\rx\r\n", false),
        ("# it's\rx\n\n", false),
        ("#!/bin/sh\nx\ry\rz\rappended\n", false),
        ("x\r\ny\r\n", true),
        ("x\r\r\ny\r\r\n", true),
        ("expr \"$a\" : '.*\r$'\n", true),
        ("exit\n\0\ra\rb\rc", true),
    ] {
        assert_eq!(why_unrunnable(text.as_bytes()).is_none(), is_runnable, "{text:?}");
    }
}
