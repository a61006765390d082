//! Random input, valid and broken, given to this `expr` and to GNU's.
//! They must agree, apart from the differences in the manual.

use crate::support::expressions::{self, borrowed};
use crate::support::patterns::{joined, well_formed};
use crate::support::{binary, brute_force, called, check, gnu, has_locale, words};
use proptest::prelude::*;
use std::path::PathBuf;
use std::time::Duration;

/// A locale, and how it spells the three non-ASCII letters that the tests use.
#[derive(Clone, Copy)]
struct Locale {
    name: &'static str,
    letters: [(&'static str, &'static [u8]); 3],
}

const C: Locale = Locale { name: "C", letters: [("x", b"x"), ("y", b"y"), ("Z", b"Z")] };
const UTF_8: Locale = Locale {
    name: "en_US.UTF-8",
    letters: [("é", "é".as_bytes()), ("Ö", "Ö".as_bytes()), ("日", "日".as_bytes())],
};
const LATIN_1: Locale =
    Locale { name: "de_DE", letters: [("é", b"\xe9"), ("Ö", b"\xd6"), ("ß", b"\xdf")] };
const EUC_JP: Locale = Locale {
    name: "ja_JP.EUC-JP",
    letters: [("é", b"\x8f\xab\xb1"), ("あ", b"\xa4\xa2"), ("日", b"\xc6\xfc")],
};
/// The trail bytes are `\`, `[` and `]`.
const GBK: Locale = Locale {
    name: "zh_CN.GBK",
    letters: [("乗", b"\x81\\"), ("乕", b"\x81["), ("乚", b"\x81]")],
};

#[derive(Debug, PartialEq)]
struct Answer {
    /// `None` after a crash or a hang.
    status: Option<i32>,
    stdout: Vec<u8>,
    stderr: String,
}

struct Pair {
    gnu: PathBuf,
    locale: Locale,
}

impl Pair {
    fn new(locale: Locale) -> Option<Self> {
        has_locale(locale.name).then(|| gnu("expr")).flatten().map(|gnu| Self { gnu, locale })
    }

    fn letters(&self) -> [&'static str; 3] {
        self.locale.letters.map(|(letter, _)| letter)
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        let spell = |character: char| {
            let letter =
                self.locale.letters.iter().find(|(letter, _)| letter.starts_with(character));
            letter.map_or(vec![character as u8], |(_, bytes)| bytes.to_vec())
        };
        text.chars().flat_map(spell).collect()
    }

    /// Our answer, then GNU's.
    fn answers(&self, arguments: &[&str]) -> [Answer; 2] {
        let arguments: Vec<Vec<u8>> =
            arguments.iter().map(|argument| self.encode(argument)).collect();
        [(binary(), 120), (self.gnu.clone(), 2)].map(|(program, seconds)| {
            let mut command = called(&program, "expr", &arguments);
            command.env("LC_CTYPE", self.locale.name).env("LC_COLLATE", self.locale.name);
            let output = command.timeout(Duration::from_secs(seconds)).output().unwrap();
            Answer {
                status: output.status.code(),
                stdout: output.stdout,
                stderr: output.stderr.escape_ascii().to_string(),
            }
        })
    }

    fn compare_expression(&self, arguments: &[&str]) -> Result<(), TestCaseError> {
        let [ours, theirs] = self.answers(arguments);
        let hides_syntax_error = ours.stderr.contains("syntax error")
            && theirs.status == Some(2)
            && !theirs.stderr.contains("syntax error");
        if ours == theirs || hides_syntax_error {
            return Ok(());
        }
        // `|` keeps the spelling of a zero, so with plain zeros the difference must be gone.
        let plain: Vec<&str> = arguments
            .iter()
            .map(|&word| if ["00", "-0"].contains(&word) { "0" } else { word })
            .collect();
        if arguments.contains(&"|") && plain != arguments {
            return self.compare_expression(&plain);
        }
        prop_assert_eq!(ours, theirs);
        Ok(())
    }

    fn compare_match(&self, text: &str, pattern: &str) -> Result<(), TestCaseError> {
        let [ours, theirs] = self.answers(&["+", text, ":", "+", pattern]);
        // GNU knows no collating element of more than one byte.
        let is_multibyte_element = |&(letter, bytes): &(&str, &[u8])| {
            bytes.len() > 1 && pattern.contains(&format!("[.{letter}.]"))
        };
        prop_assume!(!self.locale.letters.iter().any(is_multibyte_element));
        // GNU's versions differ on these, and the tables have the answers.
        prop_assume!(!pattern.contains("---"));
        // GNU lets a collating element without a name start or end a range.
        prop_assume!(!pattern.contains("[..]-") && !pattern.contains("-[..]"));
        // Where GNU strays from POSIX's rule on groups, the rule decides.
        if ours != theirs
            && pattern.contains(r"\(")
            && matches!(ours.status, Some(0 | 1))
            && theirs.status != Some(2)
        {
            let expected = brute_force::answer(text, pattern);
            prop_assume!(expected.is_some());
            prop_assert_eq!(Some(ours.stdout), expected.map(|line| self.encode(&(line + "\n"))));
        } else {
            prop_assert_eq!(ours, theirs);
        }
        Ok(())
    }
}

fn argument_lists(locale: Locale, cases: u32) {
    let Some(pair) = Pair::new(locale) else { return };
    check(cases, expressions::random(pair.letters()), |list| {
        pair.compare_expression(&borrowed(&list))
    });
}

fn pattern_syntax(locale: Locale, cases: u32) {
    let Some(pair) = Pair::new(locale) else { return };
    let letters = pair.letters();
    let general = r"a a b . * * ^ $ \( \( \) \) \| \+ \? \{ \} \{1\} \{,2\} 1 0 , \1 \2 \ [ ] - \w \W \s \b \B \< \> \` \' { + \.";
    let in_brackets =
        r"a b z - - ] ] ^ [ \ . : [: :] [. .] [:alpha:] [:upper:] [:digit:] [:nope:] [.a.] [.-.]";
    // Only in the C locale is an equivalence class the letter alone, as GNU has it.
    let equivalence = if locale.name == "C" { words("[= =] [=a=]") } else { Vec::new() };
    let pattern = prop_oneof![
        3 => joined(&[&words(general)[..], &letters].concat(), 0..7),
        2 => joined(&[&words(in_brackets)[..], &letters, &equivalence].concat(), 0..5).prop_map(|inside| format!("[{inside}]*")),
        1 => joined(&words(r"0 1 2 , , 32768 x \ \} }"), 0..4).prop_map(|inside| format!(r"a\{{{inside}\}}")),
        1 => well_formed(&[&["a", "b", ".", "[^a]", r"\w"][..], &letters].concat()).prop_filter("GNU is slow", |p| p.len() < 40),
    ];
    let text =
        joined(&[&words(r"a a a a b * ^ $ - ] 1 { + \ .")[..], &[" "], &letters].concat(), 0..5);
    check(cases, (text, pattern), |(text, pattern)| pair.compare_match(&text, &pattern));
}

#[test]
fn argument_lists_in_c() {
    argument_lists(C, 600);
}

#[test]
fn argument_lists_in_other_locales() {
    [UTF_8, LATIN_1, EUC_JP, GBK].into_iter().for_each(|locale| argument_lists(locale, 100));
}

#[test]
fn pattern_syntax_in_c() {
    pattern_syntax(C, 800);
}

#[test]
fn pattern_syntax_in_other_locales() {
    [UTF_8, LATIN_1, EUC_JP, GBK].into_iter().for_each(|locale| pattern_syntax(locale, 150));
}

/// The manual's rule for clearing a script.
#[test]
fn a_group_has_gnus_text_without_alternatives_repeated_groups_and_back_references() {
    let Some(pair) = Pair::new(C) else { return };
    let atom = prop::sample::select(words("a a b . . [ab] [^a] -"));
    let repetition = prop::sample::select(words(r"  * * \+ \? \{2\} \{0,2\} \{1,3\} \{2,\}"));
    let part = (atom, repetition).prop_map(|(atom, repetition)| format!("{atom}{repetition}"));
    let parts = prop::collection::vec(part, 0..3).prop_map(|parts| parts.concat());
    let shape =
        prop::sample::select(words(r"P\(PP\)P P\(PP\).* P\(P\)P$ \(P\(P\)P\)P P\(P\)\(P\)P"));
    let pattern = (shape, prop::collection::vec(parts, 4)).prop_map(|(shape, parts)| {
        parts.iter().fold(shape.to_owned(), |pattern, part| pattern.replacen('P', part, 1))
    });
    check(1000, (joined(&words("a a a b b -"), 0..9), pattern), |(text, pattern)| {
        let [ours, theirs] = pair.answers(&["+", &text, ":", &pattern]);
        prop_assert_eq!(ours, theirs);
        Ok(())
    });
    // Each thing that the rule names does make a difference.
    for (text, pattern) in [
        ("https://x", r"\(http\|https\).*"),
        ("bab", r"\(b*\)\{1,3\}"),
        ("aa", r"\(a\?a\{2\}*\).*"),
    ] {
        let [ours, theirs] = pair.answers(&[text, ":", pattern]);
        assert_ne!(ours.stdout, theirs.stdout, "{pattern}");
    }
}

#[test]
fn near_ties_have_gnus_order_at_every_length() {
    let Some(pair) = Pair::new(UTF_8) else { return };
    let tail = || joined(&words("2 , _ - c C é"), 1..5);
    let length = prop::sample::select(&[1, 1020, 8190, 20_000][..]);
    check(150, (length, tail(), any::<prop::sample::Index>()), |(length, tail, turn)| {
        let mut turned: Vec<char> = tail.chars().collect();
        let steps = turn.index(turned.len());
        turned.rotate_left(steps);
        let [left, right] =
            [tail, turned.into_iter().collect()].map(|tail| "x".repeat(length) + &tail);
        pair.compare_expression(&[&left, "<", &right])
    });
}
