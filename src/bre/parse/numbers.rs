//! The numbers in a pattern: the counts of an interval, and the code in `\x41`.
//!
//! In goes the cursor, just after the `\{` or the `\x`. Out comes the number, or the same error
//! that GNU gives. A count is capped while it is read, so that no number of digits can overflow it.

use super::cursor::Cursor;
use crate::bre::pattern::UNBOUNDED;
use crate::dialect::{Construct, PORTABLE_COUNT};
use crate::error::{ErrorKind, PatternError};

/// Reads an interval whose `\{`, at `start`, has just been read. Returns its minimum and maximum.
pub fn read_interval(cursor: &mut Cursor, start: usize) -> Result<(u32, u32), PatternError> {
    let (first, has_comma) = read_count(cursor, start)?;
    let min = match (first, has_comma) {
        (Some(count), _) => count,
        (None, true) => cursor.record_or_refuse(Construct::OmittedMinimum, start).map(|()| 0)?,
        (None, false) => return Err(cursor.blame(ErrorKind::InvalidInterval, start)),
    };
    let (max, has_second_comma) =
        if has_comma { read_count(cursor, start)? } else { (first, false) };
    if has_second_comma || max.is_some_and(|max| max < min) {
        return Err(cursor.blame(ErrorKind::InvalidInterval, start));
    }
    let largest = max.unwrap_or(min);
    if largest > PORTABLE_COUNT {
        cursor.record_or_refuse(Construct::LargeCount(largest), start)?;
    }
    Ok((min, max.unwrap_or(UNBOUNDED)))
}

/// Reads through the next `,` or `\}`. Returns the count, if any, and whether it was the comma.
fn read_count(cursor: &mut Cursor, opening: usize) -> Result<(Option<u32>, bool), PatternError> {
    let too_many = cursor.syntax.largest_count + 1;
    let mut count = None;
    let mut intruder = None;
    let ends_in_comma = loop {
        let start = cursor.offset();
        let is_escaped = cursor.eat(b"\\");
        let Some(character) = cursor.next() else {
            return Err(PatternError {
                kind: ErrorKind::UnclosedInterval,
                bytes: opening..opening + 2,
            });
        };
        // GNU reads `\,` and `\0` as the plain characters here, as it does everywhere.
        match character.ascii() {
            Some(b'}') if is_escaped => break false,
            Some(b',') => break true,
            Some(digit @ b'0'..=b'9') if !is_escaped || digit == b'0' => {
                count = Some((count.unwrap_or(0) * 10 + u32::from(digit - b'0')).min(too_many));
            }
            _ => intruder = intruder.or(Some(cursor.blame(ErrorKind::InvalidInterval, start))),
        }
    };
    intruder.map_or(Ok((count, ends_in_comma)), Err)
}

/// Reads the rest of `\x41` or `\x{41}`, which starts at `start`.
pub fn read_code(cursor: &mut Cursor, start: usize) -> Result<u32, PatternError> {
    let has_braces = cursor.eat(b"{");
    let most_digits = if has_braces { 7 } else { 2 };
    let mut code = 0;
    for digit in
        cursor.rest().iter().take(most_digits).map_while(|&byte| char::from(byte).to_digit(16))
    {
        code = code * 16 + digit;
        cursor.next();
    }
    if has_braces && !cursor.eat(b"}") {
        return Err(cursor.blame(ErrorKind::InvalidPattern, start));
    }
    Ok(code)
}

#[test]
fn a_count_is_refused_only_past_the_edge_of_a_dialects_rule() {
    use crate::testing::answers;
    answers("gnu", &[(r"a : a\{1,32767\}", "1"), (r"a : a\{1,32768\}", "!")]);
    answers("gnu", &[(r"a : a\{1,1\}", "1"), (r"a : a\{2,1\}", "!"), (r"a : a\{,1\}", "1")]);
    for dialect in ["macos", "netbsd", "alpine", "solaris"] {
        answers(dialect, &[(r"a : a\{1,255\}", "1"), (r"a : a\{1,256\}", "!")]);
        answers(dialect, &[(r"a : a\{255,\}", "0"), (r"a : a\{256,\}", "!")]);
    }
    answers("alpine", &[(r"A1 : \x411", "2"), (r"A : \x{41}", "1"), (r"A : \x{41", "!")]);
}
