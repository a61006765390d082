//! Any argument list, in any dialect: a status that fits the output, and guidance that is harmless.

#![no_main]

#[allow(dead_code)]
#[path = "../../src/testing/brute_force.rs"]
mod brute_force;
#[allow(dead_code)]
#[path = "../../tests/suite/support/in_process.rs"]
mod in_process;

use in_process::Sandbox;
use std::sync::LazyLock;

/// Each name that the program answers to, with each dialect.
static CALLS: LazyLock<Vec<(&str, String)>> = LazyLock::new(|| {
    let as_expr = in_process::dialects().into_iter().map(|dialect| ("expr", dialect));
    as_expr.chain([("test", String::new()), ("[", String::new())]).collect()
});

// The first byte picks the call, and NULs part the arguments.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, rest)) = data.split_first() else { return };
    let (name, dialect) = &CALLS[usize::from(choice) % CALLS.len()];
    let command_line: Vec<&[u8]> =
        [name.as_bytes()].into_iter().chain(rest.split(|&byte| byte == 0)).collect();

    let variables =
        [("EXPR_DIALECT", &**dialect), ("EXPR_TRACE", "1"), ("EXPR_LINT", "1"), ("NO_COLOR", "1")];
    // `-t` is meant to tell a terminal from a file.
    let is_terminal = !command_line.contains(&&b"-t"[..]);
    let plain = Sandbox { variables: &variables[..1], ..Sandbox::default() };
    let guided = Sandbox { variables: &variables, is_terminal, ..Sandbox::default() };
    let status = posix_expr::run(&command_line, &plain);
    assert!(status <= 3);
    // BusyBox writes its usage to stderr.
    let is_usage = plain.stderr.borrow().starts_with(b"Usage:");
    assert_eq!(status >= 2 || is_usage, !plain.stderr.borrow().is_empty());
    assert!(status < 2 || plain.stdout.borrow().is_empty());

    assert_eq!(posix_expr::run(&command_line, &guided), status);
    assert_eq!(guided.stdout, plain.stdout);
    let shown = String::from_utf8(guided.stderr.take()).expect("stray bytes are escaped");
    assert!(shown.chars().all(|character| character == '\n' || !character.is_control()));
});
