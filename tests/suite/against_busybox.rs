//! Random input, given to the `busybox` dialect and to Debian's BusyBox.

use crate::support::expressions::{self, borrowed};
use crate::support::{binary, called, check, gnu, has_locale, has_tools};
use proptest::prelude::*;
use std::path::Path;

fn compare(cases: u32, locale: &str, lists: impl Strategy<Value = Vec<String>>) {
    let Some(gnu) = gnu("expr").filter(|_| has_tools(&["busybox"]) && has_locale(locale)) else {
        return;
    };
    check(cases, lists, |list| {
        let list = borrowed(&list);
        let answer = |program: &Path, dialect: &str| {
            let mut command = called(program, "expr", &list);
            let output =
                command.env("EXPR_DIALECT", dialect).env("LC_ALL", locale).output().unwrap();
            (output.status.code(), output.stdout.escape_ascii().to_string())
        };
        let ours = answer(&binary(), "busybox");
        let theirs = answer(Path::new("/bin/busybox"), "");
        // It crashes on the least integer divided by -1, and has its own help.
        prop_assume!(theirs.0.is_some() && list != ["--help"]);
        if ours != theirs && list.iter().any(|word| word.contains(r"\(")) {
            // Where glibc strays from POSIX's submatch, it does so in GNU's expr too.
            prop_assume!(answer(&binary(), "gnu") == answer(&gnu, ""));
        }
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
