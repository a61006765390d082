//! What the text of a file shows, when its name and its first line say nothing.

use super::program::is_in;
use super::scan::command_word::{MULTI_CALL_PROGRAMS, possible_calls};
use super::scan::{Language, is_in_name, scan};

/// A command may start after one of these signs, or after one of these whole words.
const SIGNS_BEFORE_COMMAND: &str = "$( $(shell ` ; && ||";
const WORDS_BEFORE_COMMAND: &str = "! { if then else do while until RUN run:";
const KEYWORDS: &str = r"length substr index match -- \(";
const SHELL_OPENERS: &str = ". : [ [[ alias case cd declare echo exec export expr for function if \
    load local readonly set shopt source test trap typeset umask unset while";
const PATCH_OPENERS: &str = "diff --- Index: From From: Description: Subject: Author:";
const MODE_MARKS: [&[u8]; 5] = [b"-*-", b"-*- mode:", b" ft=", b" filetype=", b"shellcheck shell="];
const TCL_MARKS: [&[u8]; 4] = [b" [expr ", b"expr {", b" [file ", b"\nproc "];
const MAKE_DIRECTIVES: &str = "ifeq ifneq ifdef ifndef endef -include .PHONY:";

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n').filter(|line| !matches!(line.trim_ascii(), [] | [b'#', ..]))
}

fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

fn find(text: &[u8], wanted: &[u8]) -> Option<usize> {
    text.windows(wanted.len()).position(|window| window == wanted)
}

/// Whether some line looks like a call of `expr` whatever the file's language, and not like a
/// variable of that name or like prose.
pub fn plainly_calls_expr(text: &[u8]) -> bool {
    // Tcl has an `expr` of its own.
    if TCL_MARKS.iter().any(|form| find(text, form).is_some()) {
        return false;
    }
    lines(text).map(<[u8]>::trim_ascii).any(|line| {
        let is_remark =
            line.starts_with(b"//") || line.starts_with(b"* ") || line.starts_with(b"/*");
        !is_remark && possible_calls(line).any(|(before, after)| is_plain_call(before, after))
    })
}

/// Judges the word `expr` by what comes before it and after it in its line.
fn is_plain_call(before: &[u8], after: &[u8]) -> bool {
    let without = |program: &&str| before.strip_suffix(b" ")?.strip_suffix(program.as_bytes());
    let before = MULTI_CALL_PROGRAMS.iter().find_map(without).unwrap_or(before);
    let before = before
        .strip_suffix(b"/bin/")
        .map_or(before, |rest| rest.strip_suffix(b"/usr").unwrap_or(rest));
    let is_spaced = before.last().is_some_and(u8::is_ascii_whitespace);
    let before = before.trim_ascii_end();
    let follows_word = is_spaced
        && before
            .rsplit(u8::is_ascii_whitespace)
            .next()
            .is_some_and(|last| is_in(WORDS_BEFORE_COMMAND, last));
    // make and YAML put these at the start of a line. Elsewhere, as in `sub-expr`, they start
    // nothing.
    let is_command = matches!(before, b"" | b"-" | b"@" | b"@-" | b"-@")
        || follows_word
        || SIGNS_BEFORE_COMMAND.split(' ').any(|sign| before.ends_with(sign.as_bytes()));
    if !is_command {
        return false;
    }
    let first = words(after).next().unwrap_or_default();
    before.ends_with(b"$(")
        || first.contains(&b'$')
        || first.starts_with(b"`")
        || (follows_word && first.first().is_some_and(u8::is_ascii_digit))
        || is_in(KEYWORDS, first)
}

/// The language of a script: shell, unless a line could only be make's or Autoconf's.
pub fn language(text: &[u8]) -> Language {
    // What a shell would take for quoted text or a here-document may be in any language.
    let text = &scan(text, Language::Shell).roles.code(text);
    let is_macro = |line: &[u8]| {
        [&b"AC_INIT("[..], b"AC_DEFUN(", b"dnl "].iter().any(|start| line.starts_with(start))
    };
    let is_only_for_make = |line: &[u8]| {
        let mut words = words(line);
        let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
        is_in(MAKE_DIRECTIVES, first)
            || is_in(":= ?= +=", second)
            || find(line, b"$(shell ").is_some()
    };
    let is_rule =
        |line: &[u8]| matches!(words(line).next(), Some([_, .., b':'])) && !line.starts_with(b"\t");
    let has_recipe = |(line, next): (&[u8], &[u8])| is_rule(line) && next.starts_with(b"\t");
    let ends_shell_block = |line: &[u8]| is_in("fi esac done }", line.trim_ascii_end());
    if lines(text).any(is_macro) {
        return Language::Autoconf;
    }
    let has_make =
        lines(text).any(is_only_for_make) || lines(text).zip(lines(text).skip(1)).any(has_recipe);
    if has_make && !lines(text).any(ends_shell_block) { Language::Make } else { Language::Shell }
}

/// The language that a comment at the top names for an editor, or for ShellCheck.
fn declared_language(text: &[u8]) -> Option<Language> {
    let top = text.split(|&byte| byte == b'\n').take(3).filter(|line| line.starts_with(b"#"));
    top.flat_map(|line| {
        MODE_MARKS.iter().filter_map(|mark| Some(&line[find(line, mark)? + mark.len()..]))
    })
    .find_map(|rest| {
        let name = rest.trim_ascii_start().split(|byte| !byte.is_ascii_alphabetic()).next()?;
        match &*name.to_ascii_lowercase() {
            b"sh" | b"bash" | b"dash" | b"ksh" | b"zsh" | b"shell" => Some(Language::Shell),
            b"make" | b"makefile" => Some(Language::Make),
            b"autoconf" => Some(Language::Autoconf),
            _ => None,
        }
    })
}

fn defines_function(line: &[u8]) -> bool {
    let name = line.iter().take_while(|&&byte| is_in_name(byte) || b"-:".contains(&byte)).count();
    let body = line[name..].trim_ascii_start().strip_prefix(b"()").map(<[u8]>::trim_ascii_start);
    line.first().is_some_and(|&first| is_in_name(first))
        && matches!(body, Some([] | [b'{' | b'(' | b'#', ..]))
}

/// The language of a text that declares one, starts as a script would, or defines a shell function.
pub fn language_if_script(text: &[u8]) -> Option<Language> {
    let text = text.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(text);
    if let declared @ Some(_) = declared_language(text) {
        return declared;
    }
    let line = lines(text).next()?.trim_ascii();
    let first = words(line).next()?;
    let name = line.iter().take_while(|&&byte| is_in_name(byte) || b"-.".contains(&byte)).count();
    let after_name = line[name..].trim_ascii_start();
    // A patch has lines of a script in it, such as the definition of a function, but is none.
    if is_in(PATCH_OPENERS, first) && find(text, b"\n@@ -").is_some() {
        return None;
    }
    let language = language(text);
    let fits = match language {
        Language::Shell => {
            is_in(SHELL_OPENERS, first)
                || line[name..].starts_with(b"=")
                || lines(text).any(defines_function)
        }
        Language::Make => {
            is_in(MAKE_DIRECTIVES, first)
                || is_in("include define export override", first)
                || matches!(
                    after_name,
                    [b'=' | b':' | b'$' | b'%', ..] | [b'?' | b'+' | b'!', b'=', ..]
                )
        }
        Language::Autoconf => first == b"dnl" || after_name.starts_with(b"("),
    };
    if fits { Some(language) } else { None }
}

#[test]
fn a_plain_call_is_a_command_with_an_operand_of_the_shells() {
    let calls = [
        "RUN a=$(expr 1 + 2)",
        "RUN expr 1+1",
        "RUN /bin/busybox expr 1+1",
        "n=`$EXPR $n + 1`",
        "\t$(EXPR) $(N) + 1",
        "n=$(expr n + 1)",
        "RUN echo expr is && expr $a + 1",
        "\t@expr $a + 1",
        "  - run: expr $a + 1",
        "x=`/usr/bin/expr length a`",
        "expr \"$a\" : b",
    ];
    let others = [
        "expr : expr '+' term { $$ = 1; }",
        "set a [expr $b]\nexpr $a",
        "# expr $a",
        "// `expr $a`",
        "an expr $a",
        "puts(\"sub-expr -- node\");",
        "puts(\"a - expr -- node\");",
        "todo expr $a",
        "echo $EXPR $a",
        "if sub_expr $a",
        "expr 1",
    ];
    for (lines, expected) in [(&calls[..], true), (&others, false)] {
        for line in lines {
            assert_eq!(plainly_calls_expr(line.as_bytes()), expected, "{line}");
        }
    }
}

#[test]
fn a_script_starts_like_one() {
    for (text, expected) in [
        ("\u{feff}# helpers\n\nsize () {", Some(Language::Shell)),
        ("A=1\nif a; then\ncat <<E\nB := 1\nE\nfi", Some(Language::Shell)),
        ("[ -n \"$a\" ] && return", Some(Language::Shell)),
        ("t=$(awk '{\nsum += $1\n}')", Some(Language::Shell)),
        ("echo \"\nUsage:\n\t$0\"", Some(Language::Shell)),
        ("A=1\ncat <<E\nUsage:\n\ta\nAC_INIT(a)\nE", Some(Language::Shell)),
        ("dnl it's\nAC_INIT([a])\ndnl it's", Some(Language::Autoconf)),
        ("module A\nsize () = 1\n-- ()", None),
        ("A = 1\nB = $(shell b)", Some(Language::Make)),
        ("a: b\n\tc", Some(Language::Make)),
        ("dnl a\nAC_DEFUN([A])", Some(Language::Autoconf)),
        ("# -*- mode: sh; -*-\nrequire a", Some(Language::Shell)),
        ("#\n# -*- Autoconf -*-\nA_B(", Some(Language::Autoconf)),
        ("# vim: ft=python\nrequire a", None),
        ("require a\nsize() {", Some(Language::Shell)),
        ("Like this:\n  size() {", None),
        ("diff --git a/b b/b\n@@ -1 +1 @@\nsize() {", None),
        ("How to count:\nA := 1", None),
        ("FROM alpine\nRUN a=1", None),
    ] {
        assert_eq!(language_if_script(text.as_bytes()), expected, "{text}");
    }
}
