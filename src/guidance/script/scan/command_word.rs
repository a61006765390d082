//! What spells a call of `expr`. Every part of the audit that looks for one asks here.

use super::call::Language;
use alloc::vec::Vec;

pub const NAME: &str = "expr";
/// These have an `expr` built in, which is the word after their own.
pub const MULTI_CALL_PROGRAMS: [&str; 2] = ["busybox", "toybox"];
/// Scripts keep the program's path in the variable `EXPR`.
const SPELLINGS: [&str; 4] = [NAME, "$EXPR", "${EXPR}", OF_MAKE];
const OF_MAKE: &str = "$(EXPR)";

/// Each spelling in a text, with its offset.
fn spellings(text: &[u8]) -> impl Iterator<Item = (usize, &str)> {
    let starts = (0..text.len()).filter(|&at| matches!(text[at], b'e' | b'$'));
    starts.filter_map(|at| {
        let is_here = |spelling: &&str| text[at..].starts_with(spelling.as_bytes());
        Some((at, SPELLINGS.into_iter().find(is_here)?))
    })
}

pub fn starts_with_call(text: &[u8]) -> bool {
    SPELLINGS.iter().any(|word| matches!(text.strip_prefix(word.as_bytes()), Some([b' ', ..])))
}

/// A text without any spelling has no call, and need not be scanned.
pub fn mentions_expr(text: &[u8]) -> bool {
    spellings(text).next().is_some()
}

/// Finds each spelling that white space follows, in text of any language. Returns what is before
/// it and after it, without its double quotes.
pub fn possible_calls(text: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    spellings(text).filter_map(|(at, spelling)| {
        let (before, after) = match (&text[..at], &text[at + spelling.len()..]) {
            ([before @ .., b'"'], [b'"', after @ ..]) | (before, after) => (before, after),
        };
        after.first()?.is_ascii_whitespace().then_some((before, after))
    })
}

/// The offsets at which the variable's spellings end, in order.
pub fn variable_ends(source: &[u8], language: Language) -> Vec<usize> {
    let is_variable =
        |spelling: &str| spelling != NAME && (spelling != OF_MAKE || language == Language::Make);
    let variables = spellings(source).filter(|(_, spelling)| is_variable(spelling));
    variables.map(|(at, spelling)| at + spelling.len()).collect()
}
