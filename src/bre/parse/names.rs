//! POSIX's names for ASCII's characters, as in `[[.hyphen.]]`.
//!
//! In goes a name, and out comes a code. The BSDs know these names in every locale, so they cannot
//! be left to the C library.

/// Runs of characters, each with the code of its first. A slash joins the names of one character.
const RUNS: [(u32, &str); 4] = [
    (
        0x00,
        "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab \
         FF/form-feed CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC \
         IS4/FS IS3/GS IS2/RS IS1/US space exclamation-mark quotation-mark number-sign dollar-sign \
         percent-sign ampersand apostrophe left-parenthesis right-parenthesis asterisk plus-sign \
         comma hyphen/hyphen-minus period/full-stop slash/solidus",
    ),
    (
        0x30,
        "zero one two three four five six seven eight nine colon semicolon less-than-sign \
         equals-sign greater-than-sign question-mark commercial-at",
    ),
    (
        0x5B,
        "left-square-bracket backslash/reverse-solidus right-square-bracket \
         circumflex/circumflex-accent underscore/low-line grave-accent",
    ),
    (0x7B, "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL"),
];

#[cold]
pub fn code_of(name: &[u8]) -> Option<u32> {
    RUNS.into_iter().find_map(|(first, run)| {
        let is_it = |names: &[u8]| names.split(|&byte| byte == b'/').any(|known| known == name);
        Some(first + run.as_bytes().split(|&byte| byte == b' ').position(is_it)? as u32)
    })
}
