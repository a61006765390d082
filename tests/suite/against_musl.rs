//! Random patterns, given to the `alpine` dialect and to musl's regex library.

use crate::support::patterns::joined;
use crate::support::{Scratch, bare, binary, check, has_locale, has_tools, shell_in, words};
use proptest::prelude::*;

/// Prints what `expr TEXT : PATTERN` gives for a pattern without groups.
const MATCHER: &str = r#"
#include <locale.h>
#include <regex.h>
#include <stdio.h>
int main(int count, char **arguments) {
    setlocale(LC_CTYPE, "");
    regex_t pattern;
    regmatch_t found;
    if (regcomp(&pattern, arguments[3], 0)) return 2;
    int matches = !regexec(&pattern, arguments[1], 1, &found, 0) && found.rm_so == 0;
    printf("%d\n", matches ? (int)found.rm_eo : 0);
}"#;

/// A folder with `work/matcher` in it.
fn built_matcher() -> Option<Scratch> {
    let scratch = has_tools(&["bash", "musl-gcc"]).then(Scratch::new)?;
    shell_in(&scratch.0, "musl-gcc -static -xc - -o matcher")
        .write_stdin(MATCHER)
        .assert()
        .success();
    Some(scratch)
}

/// What we print as `alpine`, and what the matcher prints.
fn outputs(scratch: &Scratch, arguments: &[impl AsRef<[u8]>]) -> [Vec<u8>; 2] {
    [binary(), scratch.0.join("work/matcher")].map(|program| {
        bare(&program, "expr", arguments).env("EXPR_DIALECT", "alpine").output().unwrap().stdout
    })
}

#[test]
fn patterns() {
    let Some(scratch) = built_matcher() else { return };
    let pieces = r"a a b - . * \+ \? \| \{2\} \{0,1\} \{0\} \{,2\} \{1,300\} \} \w \W \d \s \n \x{61} \b \B \< \> \` ^ $ + [ab] [--/] [z-a] [[=a=]]";
    let text = joined(&["a", "a", "a", "b", "-", " ", "1", "*"], 0..4);
    check(1000, (text, joined(&words(pieces), 0..5)), |(text, pattern)| {
        // By an accident in musl, an anchor that may be left out still has to hold.
        let is_anchor_repeated = |anchor: &&str| {
            ["*", r"\?", r"\{", r"\+"]
                .iter()
                .any(|sign| pattern.contains(&format!("{anchor}{sign}")))
        };
        prop_assume!(!words(r"\b \B \< \>").iter().any(is_anchor_repeated));
        let [ours, theirs] = outputs(&scratch, &[&*text, ":", &pattern]);
        prop_assert_eq!(ours, theirs);
        Ok(())
    });
}

#[test]
fn text_that_is_not_ascii_without_a_locale() {
    let Some(scratch) = built_matcher().filter(|_| has_locale("C.UTF-8")) else { return };
    // A question mark stands for a byte that is no character.
    let bytes =
        |text: &str| text.bytes().map(|byte| if byte == b'?' { 0xE9 } else { byte }).collect();
    let text = joined(&["a", "a", "a", "b", "b", "é", "?"], 0..7);
    let pieces = words(r"a a a b b . . .* a* [ab] [ab]* [^b] [[:alpha:]] é $ ?");
    check(600, (text, joined(&pieces, 1..4)), |(text, pattern)| {
        // Without the anchor musl also tries later starts, and by that accident may read further.
        let arguments: [Vec<u8>; 3] = [bytes(&text), bytes(":"), bytes(&format!("^{pattern}"))];
        let [ours, theirs] = outputs(&scratch, &arguments);
        prop_assert_eq!(ours, theirs);
        Ok(())
    });
}
