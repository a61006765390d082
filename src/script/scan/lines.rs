//! The line of each call, and the comments that speak to the audit.

use super::call::Call;
use alloc::vec::Vec;

/// A line that ends in one of these goes on in the next.
const CONTINUATIONS: [&[u8]; 4] = [b"\\", b"&&", b"|", b"$("];

/// Gives each call its line, and tells whether a comment silences it. The calls are in order.
pub fn number(source: &[u8], calls: &mut [Call]) {
    let silenced = silenced_ranges(source);
    let is_silenced = |offset: usize| {
        let next = silenced.partition_point(|&(_, end)| end <= offset);
        silenced.get(next).is_some_and(|&(start, _)| start <= offset)
    };
    let mut calls = calls.iter_mut().peekable();
    let mut end = 0;
    for (index, line) in source.split_inclusive(|&byte| byte == b'\n').enumerate() {
        end += line.len();
        while let Some(call) = calls.next_if(|call| call.command.end <= end) {
            call.line = index + 1;
            call.fills_substitution &= call.outer_start >= end - line.len() && call.end() <= end;
            // Quotes and substitutions can hold line breaks too.
            let offsets = [call.outer_start, call.command.end - 1, call.end() - 1];
            call.is_silenced = offsets.into_iter().any(is_silenced);
        }
    }
}

/// The start and end of each command, with its continued lines, that `# expr-audit: ignore` is in or
/// stands alone above.
fn silenced_ranges(source: &[u8]) -> Vec<(usize, usize)> {
    let mut ranges = Vec::new();
    let (mut start, mut end, mut is_silenced) = (0, 0, false);
    for line in source.split_inclusive(|&byte| byte == b'\n') {
        end += line.len();
        let comment = directive(line).filter(|(_, order)| order.starts_with(b"ignore"));
        is_silenced |= comment.is_some();
        let code = comment.map_or(line, |(before, _)| before).trim_ascii();
        let is_alone = comment.is_some() && is_no_code(code);
        let goes_on =
            !code.starts_with(b"#") && CONTINUATIONS.iter().any(|end| code.ends_with(end));
        if (is_alone || goes_on) && end < source.len() {
            continue;
        }
        if is_silenced {
            ranges.push((start, end));
        }
        (start, is_silenced) = (end, false);
    }
    ranges
}

/// The LIST of the first line that is `# expr-audit: systems=LIST`.
pub fn systems(source: &[u8]) -> Option<&[u8]> {
    source.split(|&byte| byte == b'\n').find_map(|line| {
        let (before, order) = directive(line)?;
        let list = order.strip_prefix(b"systems=")?.trim_ascii();
        // A reason may follow, but a space after a comma is still in the list.
        let is_end = |&at: &usize| list[at].is_ascii_whitespace() && list[at - 1] != b',';
        let list = &list[..(1..list.len()).find(is_end).unwrap_or(list.len())];
        if is_no_code(before) { Some(list) } else { None }
    })
}

/// Whether a comment after this stands alone. `@` keeps make from echoing it, and `dnl` m4 from
/// copying it.
fn is_no_code(before: &[u8]) -> bool {
    let before = before.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(before);
    matches!(before.trim_ascii(), b"" | b"@" | b"dnl")
}

/// What comes before `# expr-audit:` in a line, and what comes after.
fn directive(line: &[u8]) -> Option<(&[u8], &[u8])> {
    (0..line.len()).find_map(|at| {
        let comment = line[at..].strip_prefix(b"#")?.trim_ascii_start();
        Some((&line[..at], comment.strip_prefix(b"expr-audit:")?.trim_ascii_start()))
    })
}

#[test]
fn a_comment_silences_one_command_with_its_continued_lines() {
    use crate::script::{Language, scan};
    // Each `expr 0` is silenced, and no `expr 1`.
    for source in [
        "expr 1\nI\na && \\\n  expr 0 ||\n  expr 0\nexpr 1",
        "expr 0 \\\n  + 1 I\nexpr 1",
        "a && I\n  expr 0\nexpr 1",
        "I\na=$(\n  b\n  expr 0\n)\nexpr 1",
        "I\necho \"a\n$(expr 0)\"\nexpr 1",
        "expr 0 : '\n' I\nexpr 1",
        "I\n\nexpr 1\nI\n# a |\nexpr 1",
        "I\nif a; then\n  expr 1\nfi\nexpr 0 I",
    ] {
        let text = source.replace('I', "# expr-audit: ignore");
        for call in scan(text.as_bytes(), Language::Shell).calls {
            assert_eq!(call.is_silenced, call.arguments[0].is("0"), "{source}: {}", call.line);
        }
    }
}

#[test]
fn the_systems_are_those_of_a_comment_on_a_line_of_its_own() {
    for (source, expected) in [
        ("#!/bin/sh\n  #expr-audit: systems=aix, macos (the two we ship)\r\n", Some("aix, macos")),
        ("\u{feff}# expr-audit: systems=gnu\r\n# expr-audit: systems=aix", Some("gnu")),
        ("dnl # expr-audit: systems=gnu", Some("gnu")),
        ("echo '# expr-audit: systems=gnu'\n# expr-audit: ignore", None),
    ] {
        assert_eq!(systems(source.as_bytes()), expected.map(str::as_bytes), "{source}");
    }
}
