//! With no setting, nothing at a terminal shows an operand that GNU's line does not.

use crate::support::check;
use crate::support::in_process::Sandbox;
use crate::support::patterns::joined;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::RefCell;
use std::collections::BTreeSet;

/// Words from each hint, and a call that draws it. `N` stands for secret digits, and `W` for secret
/// letters. A call may start with its dialect, and end with the files that exist. `/dev/stdout`
/// among those means that the output goes to the same file as the others name.
const CALLS: [(&str, &str); 58] = [
    ("took >= for a redirection", "N N; = /dev/stdout"),
    ("replaces * with", "N a b W N; W"),
    ("replaces .* with", "W : . .. .W; .W"),
    ("replaced the pattern", "W : W a; W"),
    ("in two parts", "N > = N"),
    ("operator is spelled", "N -gt N"),
    ("keyword is spelled", "len W"),
    ("backslash reached", r"N \+ N"),
    ("for powers", "N ^ 2"),
    ("macOS has no length", "macos: length W"),
    ("is syntax on macOS", "macos: / : W"),
    ("it is spelled + here", "quote W : W"),
    ("leave it out", "macos: quote W : W"),
    ("= compares", "N + N ="),
    ("is not an integer: write only digits", "N + W-W"),
    ("not decimals", "N.N + 1"),
    ("an operand is empty", "N + "),
    ("no + sign", "+N + 1"),
    ("keyboard's minus", "\u{2212}N + 1"),
    ("not hexadecimal", "0xN + 1"),
    ("carriage return", "N\r + 1"),
    ("curly quotes", "“N” + 1"),
    ("white space", "\tN + 1"),
    ("wc -l", "N\tW + 1"),
    ("wc -l", "N W + 1; W"),
    ("single ones", "$W + 1"),
    ("is a word", "W + 1"),
    ("a unit", "Nk + 1"),
    ("remove the %", "N% + 1"),
    ("decimal comma", "N,N + 1"),
    ("the match failed", r"W : \(N\) + 1"),
    ("group is empty", r"W : \(7*\) + 1"),
    ("needs spaces", "N -N"),
    ("put + before it", "length = W"),
    ("give it a default", "N +"),
    ("give it a default", "* N + * N"),
    ("quote it", "= W"),
    ("nothing to divide by", "N /"),
    ("needs quotes", "W W = W"),
    ("substr needs", "substr W N"),
    ("index needs", "index W"),
    ("match needs", "match W"),
    ("between two numbers", "N N"),
    ("a number alone", "N; /dev/stdout"),
    ("the options are", "-h"),
    ("one argument", "N+N"),
    ("an operator alone", "*"),
    ("a class needs", "W : [:lower:]W"),
    ("basic regular", "NW : [N]+"),
    ("not a glob", "NW : *W"),
    ("only at the start", "NW : W"),
    ("not as decimals", "10.N > 9.N"),
    ("are versions", "N.10.1 > N.9.1"),
    ("right for versions", "N.50 = N.5"),
    ("hexadecimal numbers are", "0x10N > 0x9N"),
    ("percentages are", "10N% > 9N%"),
    ("counts from 1", "substr W 0 N"),
    ("not the word", "index aWa Wa"),
];

/// The status and stderr of a call that is written as in `CALLS`, with its secrets filled in.
fn screen(line: &str, is_terminal: bool, is_typed: bool) -> (u8, String) {
    let (dialect, line) = line.strip_prefix("macos: ").map_or(("", line), |rest| ("macos", rest));
    let (call, files) = line.split_once("; ").unwrap_or((line, ""));
    let sandbox = Sandbox {
        variables: &[("EXPR_DIALECT", dialect)],
        files: &Vec::from_iter(files.split_terminator(' ')),
        is_terminal,
        is_typed,
        ..Sandbox::default()
    };
    let status = sandbox.call("expr", &Vec::from_iter(call.split(' ')));
    (status, String::from_utf8(sandbox.stderr.take()).unwrap())
}

#[test]
fn no_hint_shows_an_operand_unasked() {
    let call = || select(Vec::from_iter(CALLS.map(|(_, call)| call)));
    // One hint can lead to the next, so calls with several mistakes are drawn too.
    let calls = prop_oneof![
        call().prop_map(String::from),
        vec(call(), 2..4).prop_map(|calls| calls.join(" | ")),
    ];
    let secrets = (joined(&["4", "7", "8"], 4..6), joined(&["j", "q", "z"], 4..8));
    let seen = RefCell::new(BTreeSet::new());
    check(4000, (calls, secrets), |(call, (digits, letters))| {
        let call = call.replace('N', &digits).replace('W', &letters);
        let (status, in_log) = screen(&call, false, false);
        let [in_script, typed] = [false, true].map(|is_typed| screen(&call, true, is_typed).1);
        for shown in [&in_script, &typed] {
            let hint = shown.strip_prefix(&in_log).expect(shown);
            prop_assert!(hint.is_empty() || hint.starts_with("hint: "), "{hint}");
            prop_assert!(hint.lines().count() <= 1 && !hint.contains("Try: "), "{hint}");
            prop_assert!(!hint.contains(&digits[..3]) && !hint.contains(&letters[..3]), "{hint}");
            seen.borrow_mut().insert(hint.to_owned());
        }
        prop_assert_eq!(in_script, if status < 2 { String::new() } else { typed });
        Ok(())
    });
    for (words, _) in CALLS {
        assert!(seen.borrow().iter().any(|hint| hint.contains(words)), "never drawn: {words}");
    }
}
