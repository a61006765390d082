//! The tables in `tests/cases`, as far as their rows are plain calls that need no shell.
//!
//! The suite runs every row against the binary, which takes many seconds. This takes milliseconds.

use super::escapes::{from_json, unescaped};
use super::{C, call, dialect};
use crate::dialect::Dialect;
use crate::eval::Value;
use std::prelude::rust_2021::*;

/// Splits a command into words as a shell does. Returns `None` if it takes more than unquoting.
fn shell_words(command: &str) -> Option<Vec<Vec<u8>>> {
    let (mut words, mut rest) = (vec![Vec::new()], command);
    while !rest.is_empty() {
        let quoted = |start: usize, mark: char| rest[start..].split_once(mark);
        let bytes: Vec<u8>;
        (bytes, rest) = match rest.as_bytes() {
            [b' ', ..] => {
                words.push(Vec::new());
                (Vec::new(), &rest[1..])
            }
            [b'\'', ..] => quoted(1, '\'').map(|(text, rest)| (text.into(), rest))?,
            [b'"', ..] => quoted(1, '"')
                .filter(|(text, _)| !text.contains(['$', '\\']))
                .map(|(text, rest)| (text.into(), rest))?,
            [b'$', b'\'', ..] => quoted(2, '\'').map(|(text, rest)| (unescaped(text), rest))?,
            [b'\\', byte, ..] => (vec![*byte], &rest[2..]),
            [byte, ..] if b"$;|&<>()*?`".contains(byte) => return None,
            _ => rest
                .chars()
                .next()
                .map(|next| (next.to_string().into(), &rest[next.len_utf8()..]))?,
        };
        words.last_mut()?.extend(bytes);
    }
    Some(words)
}

/// The status, stdout and error message of a call, or `None` for the help and the version.
fn outcome(dialect: Dialect, arguments: &[Vec<u8>]) -> Option<(u8, Vec<u8>, String)> {
    let arguments = crate::syntax::borrowed(arguments);
    Some(match call(dialect, &arguments, &C)? {
        Ok(value) => {
            let status = u8::from(!value.is_true(&dialect.values));
            let is_silent = dialect.name == "test" || matches!(value, Value::Boolean(false));
            let line = if is_silent { Vec::new() } else { [&*value.into_text(), b"\n"].concat() };
            (status, line, String::new())
        }
        Err(error) => {
            let culprit = arguments.get(error.arguments.start).or(arguments.last());
            let quoted = format!("'{}'", culprit.copied().unwrap_or_default().escape_ascii());
            let message = format!("{}\n", error.kind).replace("%s", &quoted);
            (dialect.status_of(error.kind), Vec::new(), message)
        }
    })
}

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect())
}

/// Runs a row's command, if it is one call. `x=WORD;` before it gives a value to `"$x"`.
fn run(command: &str) -> Option<(u8, Vec<u8>, String)> {
    // The model of a system has what such a call needs.
    let command = command.split_once(" # needs: ").map_or(command, |(call, _)| call);
    let command = match command.strip_prefix("x=").and_then(|rest| rest.split_once("; ")) {
        Some((value, rest)) => rest.replace("\"$x\"", value),
        None => command.to_owned(),
    };
    let (name, command) = match command.trim_start_matches("export ").strip_prefix("EXPR_DIALECT=")
    {
        Some(rest) => rest.split_once(' ')?,
        None => ("gnu", &*command),
    };
    let named = *crate::dialect::named(name.trim_end_matches(';').as_bytes())?;
    let test = *crate::dialect::of_test(Some(&named));
    match &shell_words(command)?[..] {
        [program, arguments @ ..] if program == b"expr" => outcome(named, arguments),
        [program, arguments @ ..] if program == b"test" => outcome(test, arguments),
        [open, arguments @ .., close] if open == b"[" && close == b"]" => outcome(test, arguments),
        _ => None,
    }
}

#[test]
fn each_plain_row_gets_its_answer() {
    for (table, least) in [
        (include_str!("../../tests/cases/grammar.tsv"), 100),
        (include_str!("../../tests/cases/patterns.tsv"), 100),
        (include_str!("../../tests/cases/dialects.tsv"), 100),
        (include_str!("../../tests/cases/manuals.tsv"), 10),
        (include_str!("../../tests/cases/test.tsv"), 20),
    ] {
        let mut count = 0;
        for row in rows(table) {
            let Some((status, stdout, message)) = run(row[0]) else { continue };
            assert_eq!((status.to_string(), stdout), (row[1].into(), from_json(row[2])), "{row:?}");
            // How a message escapes control characters is not the core's to say.
            let wanted = row
                .get(3)
                .filter(|_| !row[0].contains("$'"))
                .map(|text| String::from_utf8(from_json(text)).unwrap());
            let program =
                row[0].split(' ').find(|word| ["expr", "test", "["].contains(word)).unwrap();
            let line = format!("{program}: {message}");
            assert!(line.contains(&wanted.unwrap_or_default()), "{row:?}: {line}");
            count += 1;
        }
        assert!(count >= least, "{count}");
    }
}

#[test]
fn every_recorded_answer_is_ours() {
    let table = Vec::from_iter(rows(include_str!("../../tests/cases/recorded.tsv")));
    let (systems, calls) = table.split_first().unwrap();
    assert!(calls.len() > 700);
    for row in calls {
        let arguments =
            if row[0].is_empty() { Vec::new() } else { shell_words(row[0]).expect(row[0]) };
        for column in 1..systems.len() {
            let cell = *row[..=column].iter().rfind(|cell| **cell != "=").unwrap();
            let got = outcome(dialect(systems[column]), &arguments);
            let (Some((status, stdout, _)), false) = (got, cell == "?") else { continue };
            let expected = match cell.split_once(' ') {
                Some((status, line)) => (status.into(), [from_json(line), b"\n".into()].concat()),
                None => (cell.into(), Vec::new()),
            };
            assert_eq!((status.to_string(), stdout), expected, "{}: {}", systems[column], row[0]);
        }
    }
}
