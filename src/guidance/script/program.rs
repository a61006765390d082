//! The programs that run scripts.

use alloc::{borrow::ToOwned, string::String, vec::Vec};

/// Enough of a file to hold its `#!` line.
pub const HEAD_BYTES: usize = 256;

const SHELLS: &str = "sh ash bash bats dash ksh mksh oksh pdksh posh yash zsh openrc-run";

/// The last part of a program's path, without a login shell's `-` or a version number.
pub fn program_name(path: &[u8]) -> String {
    let name = path.rsplit(|&byte| byte == b'/').next().unwrap_or(path);
    let is_decoration = |sign: char| sign == '-' || sign == '.' || sign.is_ascii_digit();
    String::from_utf8_lossy(name).trim_matches(is_decoration).to_owned()
}

/// Whether a list with spaces between its words has this one.
pub fn is_in(list: &str, word: impl AsRef<[u8]>) -> bool {
    list.split(' ').any(|listed| listed.as_bytes() == word.as_ref())
}

pub fn is_shell(program: &str) -> bool {
    is_in(SHELLS, program)
}

pub fn is_make(program: &str) -> bool {
    is_in("make gmake bmake", program)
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
