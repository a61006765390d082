//! Which locale files a call opens, another C library's ways, and the keywords on random text.

use crate::case_files;
use crate::support::in_process::evaluate;
use crate::support::patterns::joined;
use crate::support::{
    Scratch, check, has_locale, has_only_utf8, has_tools, is_linux, leave_out, shell_in,
};
use proptest::prelude::*;

#[test]
fn a_category_is_loaded_only_when_the_answer_depends_on_it() {
    if !has_tools(&["bash", "strace"]) || !has_locale("en_US.UTF-8") {
        return;
    }
    let scratch = Scratch::new();
    for (arguments, needs_locale, unneeded) in [
        ("1 + 2", false, "LC_"),
        (r"abc : '\<[[:alpha:]]\(\w*\)'", false, "LC_"),
        ("length abc", false, "LC_"),
        ("é = é", false, "LC_"),
        (r"10 \> 9", false, "LC_"),
        ("length é", true, "LC_COLLATE"),
        ("é : '[à-ü]'", true, "LC_COLLATE"),
        (r"a \< B", true, "LC_CTYPE"),
    ] {
        let script = format!("strace -E LC_ALL=en_US.UTF-8 -e trace=openat,open expr {arguments}");
        let output = shell_in(&scratch.0, &script).assert().success().get_output().clone();
        let calls = String::from_utf8_lossy(&output.stderr);
        assert_eq!(calls.contains("/locale"), needs_locale, "{arguments}: {calls}");
        assert!(
            !calls.contains(unneeded) && !calls.contains("LC_MESSAGES"),
            "{arguments}: {calls}"
        );
    }
}

#[test]
fn the_cases_hold_with_a_c_library_like_those_of_macos_and_freebsd() {
    if has_only_utf8() {
        return leave_out("glibc, to preload the stand-in over");
    }
    if !is_linux() || !has_tools(&["bash", "cc"]) || !has_locale("en_US.UTF-8") {
        return;
    }
    let scratch = Scratch::new();
    let source = include_str!("bsd_stand_in.c");
    let compile = "cc -shared -fPIC -Wall -Werror -o stand-in.so -xc - -ldl";
    shell_in(&scratch.0, compile).write_stdin(source).assert().success();
    let preload = format!("export LD_PRELOAD='{}/work/stand-in.so'", scratch.0.display());
    for table in [
        include_str!("../cases/locales.tsv"),
        include_str!("../cases/locales_anywhere.tsv"),
        // This shows that the stand-in is in force. glibc would put the `a` first.
        "LC_ALL=en_US.UTF-8 expr $'B\\xff' '<' $'a\\xff'\t0\t\"1\\n\"",
    ] {
        case_files::run_after(&preload, table);
    }
}

#[test]
fn keywords_count_characters() {
    // Several of these share their low bits, which `index` tests first.
    let text = || joined(&["a", "b", "é", "\u{861}", "\u{1061}", "\u{8e9}", "日", "🙂"], 0..7);
    check(2000, (text(), text(), 1..9usize, 0..9usize), |(text, wanted, from, count)| {
        let index = text
            .chars()
            .position(|character| wanted.contains(character))
            .map_or(0, |index| index + 1);
        let part: String = text.chars().skip(from - 1).take(count).collect();
        prop_assert_eq!(evaluate(&["length", &text]).1, text.chars().count().to_string());
        prop_assert_eq!(evaluate(&["index", &text, &wanted]).1, index.to_string());
        prop_assert_eq!(
            evaluate(&["substr", &text, &from.to_string(), &count.to_string()]).1,
            part
        );
        Ok(())
    });
}
