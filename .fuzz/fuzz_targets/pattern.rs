//! Any pattern on any text; small ones are checked against the brute-force matcher.

#![no_main]

#[path = "../../src/testing/brute_force.rs"]
mod brute_force;
#[allow(dead_code)]
#[path = "../../tests/suite/support/in_process.rs"]
mod in_process;

// A NUL parts the text from the pattern.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut parts = data.split(|&byte| byte == 0);
    let (Some(text), Some(pattern)) = (parts.next(), parts.next()) else { return };
    let sandbox = in_process::Sandbox::default();
    let status = posix_expr::run(&[b"expr", b"+", text, b":", b"+", pattern], &sandbox);
    if let (0 | 1, ..=10, Ok(text), Ok(pattern)) =
        (status, text.len(), std::str::from_utf8(text), std::str::from_utf8(pattern))
    {
        if let Some(expected) = brute_force::answer(text, pattern) {
            assert_eq!(
                sandbox.stdout.take(),
                (expected + "\n").into_bytes(),
                "{text:?} : {pattern:?}"
            );
        }
    }
});
