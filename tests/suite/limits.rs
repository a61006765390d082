//! Each limit, from both sides.

use crate::support::{Scratch, expr, has_tools, is_linux, shell_in, takes_arguments};
use predicates::str::contains;

const TOO_BIG: &str = "expr: Regular expression too big\n";

#[test]
fn nesting_stops_at_512() {
    let nested =
        |depth: usize, close: &str| format!("{}a{}", r"\(".repeat(depth), close.repeat(depth));
    for (depth, close) in [(512, r"\)"), (256, r"\)*")] {
        expr(&["a", ":", &nested(depth, close)]).assert().success().stdout("a\n");
        expr(&["aba", ":", &(nested(depth, close) + r"b\1")]).assert().success().stdout("a\n");
        expr(&["a", ":", &nested(depth + 1, close)]).assert().code(2).stdout("").stderr(TOO_BIG);
    }
}

#[test]
fn the_deepest_pattern_fits_a_small_stack() {
    if has_tools(&["bash", "awk"]) {
        let script = r#"p="$(rep '\(b\|c*' 511)a$(rep '\)' 511)"; ulimit -s 256; expr aa : "$p\1" && expr aa : "$p""#;
        shell_in(&Scratch::new().0, script).assert().success().stdout("a\na\n");
        // Here a deep back-reference names a deep group.
        let script = r#"p="$(rep '\(b\|c' 340)a$(rep '\)' 340)$(rep '\(b\|c*' 510)\1$(rep '\)' 510)"
            ulimit -s 256; expr bb : "$p""#;
        shell_in(&Scratch::new().0, script).assert().success().stdout("b\n");
    }
}

#[test]
fn size_stops_at_two_million_states() {
    expr(&["a", ":", r"a\{2048\}\{1024\}"]).assert().code(1).stdout("0\n");
    expr(&["a", ":", r"a\{2048\}\{1024\}b"]).assert().code(2).stdout("").stderr(TOO_BIG);
}

#[test]
fn giving_up_is_an_error_that_names_the_cause() {
    let text = "a".repeat(131_000);
    let mut chain = vec![&*text];
    chain.extend([":", r"\(.*\)"].repeat(20_000));
    let digits = "7".repeat(131_000);
    let conversions =
        [["substr", "("].repeat(500), vec![&*digits], ["*", "1", ")", "1", "999999"].repeat(500)]
            .concat();
    for (arguments, cause) in [
        (vec![&*text, ":", r".*a\{32767\}\{4\}b*"], "the pattern is too complex"),
        (vec![&text[..3001], ":", r"\(a*\)\(a*\)\(a*\)\(a*\)\4\3\2\1$"], "back-references"),
        (chain, "work limit exceeded"),
        (conversions, "long strings"),
    ] {
        if takes_arguments(arguments.iter().map(|word| word.len() + 1 + size_of::<usize>()).sum()) {
            expr(&arguments).assert().code(3).stdout("").stderr(contains(cause));
        }
    }
}

#[test]
fn running_out_of_memory_is_a_message() {
    if is_linux() && has_tools(&["bash"]) {
        let script = r"ulimit -v 20000; expr a : 'a\{2000\}\{1000\}'";
        shell_in(&Scratch::new().0, script)
            .assert()
            .code(3)
            .stdout("")
            .stderr("expr: memory exhausted\n");
    }
}

#[test]
fn a_missing_locale_needs_no_spare_memory() {
    if has_tools(&["bash", "prlimit"]) {
        let script = r"LC_ALL=xx_XX.UTF-8 prlimit --as=8000000 expr a \< b";
        shell_in(&Scratch::new().0, script).assert().success().stdout("1\n");
    }
}
