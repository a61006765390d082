//! The binary as a process: its name, its options and its streams.

use crate::support::{bare, binary, called, expr, is_linux, takes_arguments, words};
use predicates::prelude::*;
use predicates::str::{contains, starts_with};
use std::io::{Read, Write};
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::{net::UnixStream, process::ExitStatusExt};
use std::time::Duration;
use std::{fs, thread};

/// A stream that raises SIGPIPE when written to.
fn broken_pipe() -> OwnedFd {
    // On macOS a socket cannot be shut down once its peer is closed.
    let (stream, _peer) = UnixStream::pair().unwrap();
    stream.shutdown(Shutdown::Write).unwrap();
    stream.into()
}

#[test]
fn options_are_any_prefix_that_singles_one_out() {
    for (word, start) in [
        ("--help", "Usage: expr"),
        ("--h", "Usage: expr"),
        ("--version", concat!("expr (posix-expr) ", env!("CARGO_PKG_VERSION"))),
        ("--v", "expr (posix-expr)"),
        ("--helps", "--helps\n"),
        ("--help=x", "--help=x\n"),
        ("-h", "-h\n"),
    ] {
        expr(&[word]).assert().success().stdout(starts_with(start)).stderr("");
    }
}

#[test]
fn errors_start_with_the_name_as_called() {
    called(&binary(), "/opt/gexpr", &[] as &[&str])
        .assert()
        .code(2)
        .stdout("")
        .stderr("/opt/gexpr: missing operand\nTry '/opt/gexpr --help' for more information.\n");
    called(&binary(), "e\x1b[2J", &["1", "/", "0"])
        .assert()
        .code(2)
        .stderr("e\\033[2J: division by zero\n");
}

#[test]
fn quoted_arguments_are_escaped() {
    for (argument, quoted) in [
        (&b"it's"[..], r"'it\'s'"),
        (br"a\b", r"'a\\b'"),
        (b"\x07\x08\t\n\x0b\x0c\r\x7f\xff", r"'\a\b\t\n\v\f\r\177\377'"),
        (b"%s%n", "'%s%n'"),
    ] {
        expr(&[&b"1"[..], argument])
            .assert()
            .code(2)
            .stderr(format!("expr: syntax error: unexpected argument {quoted}\n"));
    }
}

#[test]
fn a_syntax_error_comes_before_any_evaluation() {
    expr(&words("1 / 0 2"))
        .assert()
        .code(2)
        .stderr(contains("unexpected argument '2'").and(contains("zero").not()));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs signals")]
fn a_closed_pipe_ends_the_process_quietly() {
    const SIGPIPE: i32 = 13;
    let output = bare(&binary(), "expr", &["1"]).stdout(broken_pipe()).output().unwrap();
    assert_eq!((output.status.signal(), output.stderr), (Some(SIGPIPE), Vec::new()));
}

#[test]
fn a_closed_stderr_does_not_change_the_status() {
    let status = bare(&binary(), "expr", &words("1 / 0")).stderr(broken_pipe()).status().unwrap();
    assert_eq!(status.code(), Some(2));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs poll")]
fn a_result_waits_for_a_non_blocking_stream_that_is_full() {
    if !is_linux() || !takes_arguments(410_000) {
        return;
    }
    let (mut reader, mut writer) = UnixStream::pair().unwrap();
    writer.set_nonblocking(true).unwrap();
    let filled: usize = std::iter::from_fn(|| writer.write(&[b'.'; 1024]).ok()).sum();
    // It is longer than the stream holds, so it also takes several writes.
    let factor = format!("1{}", "0".repeat(100_000));
    let mut command =
        bare(&binary(), "expr", &[&*factor, "*", &factor, "*", &factor, "*", &factor]);
    let mut child = command.stdout(OwnedFd::from(writer)).spawn().unwrap();
    drop(command);
    // Nothing is read until the child sleeps, so its first write is sure to have been refused.
    let state = || fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
    let has_stopped = |_: &u32| {
        thread::sleep(Duration::from_millis(10));
        [") S ", ") Z "].iter().any(|sign| state().contains(sign))
    };
    let is_spinning = (0..6000).find(has_stopped).is_none();
    let mut received = String::new();
    reader.read_to_string(&mut received).unwrap();
    assert!(child.wait().unwrap().success() && !is_spinning);
    assert!(received[filled..] == format!("1{}\n", "0".repeat(400_000)));
}
