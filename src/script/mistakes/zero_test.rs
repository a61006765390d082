//! Whether the lines after a call test a variable for 0, or for being empty.
//!
//! This reads the text as it stands, so that it serves for make and m4 too. It traces no values.

use crate::script::scan::is_in_name;
use alloc::vec::Vec;

/// How many lines are read after the one on which the call ends.
const LINES: usize = 5;
/// This limit keeps the audit linear on a file with very long lines.
const MOST_BYTES: usize = 1024;

/// After one of these words, a condition starts.
const OPENERS: [&[u8]; 8] = [b"[", b"test", b"(", b"!", b"-a", b"-o", b"&", b"|"];
/// Before one of these words, a condition ends.
const CLOSERS: [&[u8]; 7] = [b"]", b")", b";", b"-a", b"-o", b"&", b"|"];

/// `after` is the script's text from the end of the call on. `is_text` says that the call does no
/// arithmetic. Only then does a default show anything, as scripts give numbers one out of habit.
pub fn is_tested_for_zero(variable: &[u8], is_text: bool, after: &[u8]) -> bool {
    let lines = after[..after.len().min(MOST_BYTES)].split(|&byte| byte == b'\n');
    let mut words = Vec::new();
    lines.take(1 + LINES).for_each(|line| add_words(line, &mut words));
    (0..words.len()).any(|at| {
        let (before, word, after) = (&words[..at], words[at], &words[at + 1..]);
        is_test(variable, before, word, after) || (is_text && has_default(variable, word, after))
    })
}

/// Splits a line into words and signs, and leaves its comment out. A word loses the quotes and
/// backslashes around it, so `""` gives an empty one. The end of the line gives a `;`.
fn add_words<'a>(line: &'a [u8], words: &mut Vec<&'a [u8]>) {
    let is_comparing = |byte: &u8| matches!(byte, b'<' | b'>' | b'=' | b'!');
    let is_sign =
        |byte: &u8| matches!(byte, b'[' | b']' | b'(' | b')' | b';' | b'&' | b'|' | b'`' | b',');
    let is_in_word =
        |byte: &&u8| !byte.is_ascii_whitespace() && !is_sign(byte) && !is_comparing(byte);
    let mut rest = line.trim_ascii();
    while let Some(first) = rest.first().filter(|&&first| first != b'#') {
        let length = if is_sign(first) {
            1
        } else if is_comparing(first) {
            rest.iter().take_while(|byte| is_comparing(byte)).count()
        } else {
            rest.iter().take_while(is_in_word).count()
        };
        if &rest[..length] != b"\\" {
            words.push(unwrapped(&rest[..length]));
        }
        rest = rest[length..].trim_ascii_start();
    }
    words.push(b";");
}

/// Trims quotes, braces and backslashes from both ends.
fn unwrapped(mut word: &[u8]) -> &[u8] {
    while let [b'"' | b'\'' | b'{' | b'\\', rest @ ..] | [rest @ .., b'"' | b'\'' | b'}' | b'\\'] =
        word
    {
        word = rest;
    }
    word
}

/// Whether `word` starts `${name:-default}`, `${name:=default}` or `${name:?message}`.
fn has_default(variable: &[u8], word: &[u8], after: &[&[u8]]) -> bool {
    word.split(|&byte| byte == b'$').skip(1).any(|name| {
        matches!(
            (unwrapped(name).strip_prefix(variable), after),
            (Some([b':', b'-' | b'?', ..]), _) | (Some(b":"), [[b'=', ..], ..])
        )
    })
}

/// Whether `word` is the variable, and the words around it test it.
fn is_test(variable: &[u8], before: &[&[u8]], word: &[u8], after: &[&[u8]]) -> bool {
    let is_opened = |before: &[&[u8]]| before.last().is_some_and(|last| OPENERS.contains(last));
    // Arithmetic and `[[` take a variable without its `$`.
    let takes_bare_name =
        matches!(before, [.., b"(", b"("] | [.., b"[", b"["] | [.., b"(", b"(", b"!"]);
    let (guard, name) = match word.iter().position(|&byte| byte == b'$') {
        // A Makefile doubles the `$`.
        Some(at) => {
            let name = word[at + 1..].strip_prefix(b"$").unwrap_or(&word[at + 1..]);
            (unwrapped(&word[..at]), unwrapped(name))
        }
        None if takes_bare_name => (&b""[..], word),
        None => return false,
    };
    if name != variable || !guard.iter().all(|&byte| is_in_name(byte)) {
        return false;
    }
    let tells_zero = |relation: &[u8], other: &[u8]| {
        other
            .strip_prefix(guard)
            .is_some_and(|number| parts_zero_from_one(relation, unwrapped(number)))
    };
    match (before, after) {
        ([.., b"case"], [b"in", ..]) => after.windows(3).any(|arm| {
            matches!(arm, [b";" | b"|" | b"(" | b"in", _, b")" | b"|"]) && tells_zero(b"=", arm[1])
        }),
        ([earlier @ .., b"-z" | b"-n"], _) => is_opened(earlier),
        (_, [relation, other, ..]) if is_opened(before) && tells_zero(relation, other) => true,
        ([earlier @ .., other, relation], _)
            if is_opened(earlier) && tells_zero(mirrored(relation), other) =>
        {
            true
        }
        // `[ "$name" ]` and `(( name ))`.
        ([.., b"[" | b"test"] | [.., b"[" | b"test", b"!"], [next, ..]) => CLOSERS.contains(next),
        (_, [b")", b")", ..]) => takes_bare_name && !matches!(before, [.., [.., b'$'], b"(", b"("]),
        _ => false,
    }
}

/// Whether comparing with `other` sets a 0 or an empty value apart from its neighbours.
fn parts_zero_from_one(relation: &[u8], other: &[u8]) -> bool {
    match relation {
        b"=" | b"==" | b"!=" => matches!(other, b"" | b"0"),
        b"-eq" | b"-ne" | b"-gt" | b"-le" | b">" | b"<=" => other == b"0",
        b"-lt" | b"-ge" | b"<" | b">=" => matches!(other, b"0" | b"1"),
        _ => false,
    }
}

/// Returns the relation that holds when its two sides change places.
fn mirrored(relation: &[u8]) -> &[u8] {
    match relation {
        b"-lt" | b"<" => b">",
        b"-gt" | b">" => b"<",
        b"-le" | b"<=" => b">=",
        b"-ge" | b">=" => b"<=",
        _ => relation,
    }
}

#[test]
fn a_test_has_to_set_zero_or_nothing_apart() {
    let tests = r#"[ -z "$n" ]
        if test -n "${n}"; then
        [ a = b -o ! -z $n ]
        [[ $n -eq 0 ]]
        [ "$n" -gt "0" ]
        [ $n -lt 1 ]
        [ $n -ge 0 ]
        [ 0 -lt $n ]
        [ "" = "$n" ]
        test "x$n" != x
        test x$$n = x0
        test x"${n}" = x""
        [ "$n" ] || x
        if [ ! "$n" ]
        ((n>0))
        (( ! n ))
        [[ n -ne 0 ]]
        : ${n:=1}
        echo ${n:-none}
        case $n in ''|*[!0-9]*) x
        case "$n" in 1) x;; 0) y"#;
    let others = r#"echo -n $n
        head -n $n
        [ -z "$name" ]
        [ -z "$n$m" ]
        [ -f $n ]
        [ $n -eq 1 ]
        [ $n -gt 1 ]
        [ $n -lt 10 ]
        [ 1 -lt $n ]
        [ "x$n" = 0 ]
        echo $n > 0
        m=$((n))
        n=0
        echo a # [ -z "$n" ]
        case $n in 1) x;; 10) exit 0"#;
    for (lines, expected) in [(tests, true), (others, false)] {
        for line in lines.lines() {
            assert_eq!(is_tested_for_zero(b"n", true, line.as_bytes()), expected, "{line}");
        }
    }
}

#[test]
fn a_test_counts_up_to_the_fifth_line_after_the_call() {
    let is_tested = |lines: usize| {
        is_tested_for_zero(b"n", true, format!("){}[ -z $n ]", "\n".repeat(lines)).as_bytes())
    };
    assert_eq!([is_tested(5), is_tested(6)], [true, false]);
}
