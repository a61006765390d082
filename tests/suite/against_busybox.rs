//! Random input, given to the `busybox` dialect and to a BusyBox that was built with glibc.

use crate::support::expressions::{self, borrowed};
use crate::support::{binary, called, check, has_locale, tool};
use proptest::prelude::*;
use std::path::Path;
use std::time::Duration;

/// On such patterns glibc strays from POSIX's submatch, which every dialect keeps.
fn has_ambiguous_group(word: &str) -> bool {
    let is_repeated =
        ["*", r"\+", r"\?", r"\{"].iter().any(|sign| word.contains(&format!(r"*\){sign}")));
    is_repeated || (word.contains(r"\(") && (word.contains(r"\|") || word.contains(r"\1")))
}

fn compare(cases: u32, locale: &str, lists: impl Strategy<Value = Vec<String>>) {
    let Some(busybox) = tool("busybox").filter(|_| has_locale(locale)) else { return };
    check(cases, lists, |list| {
        let list = borrowed(&list);
        let answer = |program: &Path, dialect: &str, seconds: u64| {
            let mut command = called(program, "expr", &list);
            command.timeout(Duration::from_secs(seconds));
            let output =
                command.env("EXPR_DIALECT", dialect).env("LC_ALL", locale).output().unwrap();
            (output.status.code(), output.stdout.escape_ascii().to_string())
        };
        let ours = answer(&binary(), "busybox", 120);
        let theirs = answer(&busybox, "", 2);
        // It crashes or hangs on a few calls, and has its own help. The dialect is version 1.35,
        // and 1.37 gives that help even if more arguments follow.
        prop_assume!(theirs.0.is_some() && list.first() != Some(&"--help"));
        prop_assume!(ours == theirs || !list.iter().any(|word| has_ambiguous_group(word)));
        prop_assert_eq!(ours, theirs);
        Ok(())
    });
}

#[test]
fn argument_lists() {
    compare(600, "C", expressions::unportable());
    compare(200, "en_US.UTF-8", expressions::unportable());
}

#[test]
fn patterns() {
    compare(600, "C", expressions::unportable_match());
    compare(200, "en_US.UTF-8", expressions::unportable_match());
}
