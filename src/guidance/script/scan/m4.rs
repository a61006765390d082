//! The shell in Autoconf's sources.
//!
//! No macro is expanded. Each argument of what looks like one is read as a script of its own, so
//! that the apostrophe in `AC_MSG_ERROR([can't])` quotes nothing after it. Brackets come off as m4
//! takes them off: one pair around an argument, and one more within it.

use super::call::{Language, Quoting};
use super::progress::{DEEPEST, Progress};
use super::shell;
use super::text::{REPLACED, Text};
use super::word::is_in_name;
use core::ops::Range;

const QUOTING: Quoting = Quoting::of(Language::Autoconf);

const BUILT_INS: [&[u8]; 6] =
    [b"changequote", b"define", b"ifdef", b"ifelse", b"pushdef", b"esyscmd"];

/// Each row has a part of a macro's name, and those of its arguments that hold no shell commands
/// because they are messages, names or C.
const PROSE: [(&str, Range<usize>); 22] = [
    ("_MSG_", ALL),
    ("_HELP_", ALL),
    ("_ECHO", ALL),
    ("_LANG_", ALL),
    ("_DEFINE", ALL),
    ("AH_", ALL),
    ("m4_warn", ALL),
    ("m4_fatal", ALL),
    ("AC_INIT", ALL),
    ("AC_ARG_VAR", ALL),
    ("AC_CHECK_PROG", ALL),
    ("AC_CHECK_TOOL", ALL),
    ("AC_PATH_PROG", 0..2),
    ("AC_CACHE_CHECK", 0..1),
    ("AC_ARG_", 0..2),
    ("AC_TRY_COMPILE", 0..2),
    ("AC_TRY_LINK", 0..2),
    ("AT_SETUP", ALL),
    ("AT_BANNER", ALL),
    ("AT_KEYWORDS", ALL),
    ("AT_DATA", ALL),
    ("AT_CHECK", 1..4),
];
const ALL: Range<usize> = 0..usize::MAX;

const QUADRIGRAPHS: [(&[u8], u8); 6] = [
    (b"@<:@", b'['),
    (b"@:>@", b']'),
    (b"@S|@", b'$'),
    (b"@%:@", b'#'),
    (b"@{:@", b'('),
    (b"@:}@", b')'),
];

#[derive(Clone, Copy, PartialEq)]
enum Within {
    File,
    Argument,
    /// The quotes around an argument, within which macros are still expanded in the end.
    Quotes,
}

struct M4<'a> {
    text: &'a Text,
    at: usize,
    progress: &'a mut Progress,
    /// Whether brackets are the quotes.
    quotes: bool,
    /// How many of `Within::Quotes` are open.
    open_quotes: usize,
}

pub fn scan(text: &Text, progress: &mut Progress) {
    let mut m4 = M4 { text, at: 0, progress, quotes: true, open_quotes: 0 };
    let mut expanded = Text::default();
    m4.expand(&mut expanded, Within::File, 0);
    shell::commands(&expanded, QUOTING, progress);
}

impl<'a> M4<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text.bytes[self.at..]
    }

    /// Adds text to `shell` up to the end of the file, the argument or the quotes that it is
    /// `within`.
    fn expand(&mut self, shell: &mut Text, within: Within, depth: usize) {
        let mut parentheses = 0;
        // After `changequote`, brackets are plain text. They still have to balance, because they
        // were quotes when m4 read the enclosing argument.
        let mut brackets = 0;
        while let Some(&byte) = self.rest().first() {
            match byte {
                b']' if self.open_quotes > 0 && brackets == 0 => return,
                b',' | b')' if within == Within::Argument && parentheses == 0 => return,
                b'[' if self.quotes && within == Within::Argument && depth < DEEPEST => {
                    self.at += 1;
                    self.open_quotes += 1;
                    self.expand(shell, Within::Quotes, depth + 1);
                    self.open_quotes -= 1;
                    self.at += usize::from(!self.rest().is_empty());
                }
                b'[' if self.quotes => {
                    self.at += 1;
                    self.copy_balanced(shell, false);
                    self.at += usize::from(!self.rest().is_empty());
                }
                b'#' if shell.bytes.last().is_none_or(u8::is_ascii_whitespace) => {
                    self.copy_balanced(shell, true)
                }
                _ if byte.is_ascii_alphabetic() || byte == b'_' => self.name(shell, depth),
                _ => {
                    parentheses += i32::from(byte == b'(') - i32::from(byte == b')');
                    brackets += i32::from(byte == b'[') - i32::from(byte == b']');
                    self.copy_one(shell);
                }
            }
        }
    }

    fn copy_one(&mut self, shell: &mut Text) {
        let rest = self.rest();
        let quadrigraph = QUADRIGRAPHS.iter().find(|(spelling, _)| rest.starts_with(spelling));
        let (byte, length) = match (rest, quadrigraph) {
            (_, Some(&(spelling, byte))) => (byte, spelling.len()),
            ([b'$', b'1'..=b'9', ..], _) if self.open_quotes > 0 => (REPLACED, 2),
            _ => (rest[0], 1),
        };
        shell.push(byte, self.text, self.at..self.at + length);
        self.at += length;
    }

    /// Copies quoted text up to its `]`. A comment ends there too, or else at the end of its line.
    fn copy_balanced(&mut self, shell: &mut Text, is_comment: bool) {
        let mut brackets = 0;
        while let Some(&byte) = self.rest().first() {
            let closes = byte == b']' && brackets == 0 && (!is_comment || self.open_quotes > 0);
            if closes || (is_comment && byte == b'\n') {
                return;
            }
            brackets += i32::from(byte == b'[') - i32::from(byte == b']');
            self.copy_one(shell);
        }
    }

    fn name(&mut self, shell: &mut Text, depth: usize) {
        let start = self.at;
        let name = &self.rest()[..self.rest().iter().take_while(|&&byte| is_in_name(byte)).count()];
        self.at += name.len();
        let looks_like_macro = name.iter().any(u8::is_ascii_uppercase)
            || name.starts_with(b"m4_")
            || BUILT_INS.contains(&name);
        match self.rest() {
            _ if name == b"dnl" => {
                self.copy_balanced(&mut Text::default(), true);
                // The line break goes too, but after a macro it stands for the one that ends its
                // text.
                let follows_macro = shell.bytes.last() == Some(&REPLACED);
                self.at += usize::from(self.rest().starts_with(b"\n") && !follows_macro);
            }
            [b'(', after, ..] if looks_like_macro && *after != b')' && depth < DEEPEST => {
                if name.ends_with(b"changequote") {
                    self.change_quotes();
                } else {
                    self.arguments(name, depth + 1);
                    shell.push(REPLACED, self.text, start..self.at);
                }
            }
            _ => shell.copy(self.text, start..self.at),
        }
    }

    fn change_quotes(&mut self) {
        let arguments = self.rest().split(|byte| b")\n".contains(byte)).next().unwrap_or_default();
        self.quotes = arguments.contains(&b'[');
        self.at += arguments.len();
        self.at += usize::from(self.rest().starts_with(b")"));
    }

    /// Reads from a macro's `(` to its `)`.
    fn arguments(&mut self, name: &[u8], depth: usize) {
        let is_part = |part: &str| name.windows(part.len()).any(|window| window == part.as_bytes());
        let prose = PROSE.into_iter().find(|(part, _)| is_part(part)).unwrap_or_default().1;
        for index in 0.. {
            self.at = self.text.bytes.len() - self.rest()[1..].trim_ascii_start().len();
            let mut argument = Text::default();
            self.expand(&mut argument, Within::Argument, depth);
            let read = if prose.contains(&index) { shell::expansions } else { shell::commands };
            read(&argument, QUOTING, self.progress);
            if !self.rest().starts_with(b",") {
                return self.at += usize::from(self.rest().starts_with(b")"));
            }
        }
    }
}

#[test]
fn calls_are_found_where_they_would_run() {
    use crate::{guidance::script::Language, testing::examples::calls};
    for (source, expected) in [
        (
            "AC_MSG_ERROR([can't])\nAS_IF([expr 1], [expr 2, 3], [\n  expr $1])",
            &["2: 1", "2: 2, 3", "3: ?"][..],
        ),
        ("a]\nA_B(x=$(expr 1), expr 2)", &["2: 1", "2: 2"]),
        ("expr '$1'\nA_B([expr '$1'])", &["1: $1", "2: ?"]),
        (
            "expr a : '[[0-9]]@<:@a@:>@'\nA_B([expr [b] : ['[c]']])",
            &["1: a : [0-9][a]", "2: b : [c]"],
        ),
        (
            "dnl expr 1\n# A_B([expr 2])\nA_B([# it's\nexpr 3 dnl 4])\nA_B()dnl\nA(b)dnl\nexpr 5",
            &["4: 3", "7: 5"],
        ),
        (
            "AC_CACHE_CHECK([expr works], [v], [expr 1])\nAT_CHECK([expr 2], 0, [expr said], [], [expr 3])",
            &["1: 1", "2: 2", "2: 3"],
        ),
        (
            "AC_MSG_CHECKING([expr length])\nAC_PATH_PROG([E], [expr])\nAS_ECHO([\"`expr 1`\"])",
            &["3: 1"],
        ),
        (
            "A_B([\nchangequote(,)dnl\nexpr a : '[a]'\nchangequote([,])dnl\nexpr [b]])",
            &["3: a : [a]", "5: b"],
        ),
    ] {
        assert_eq!(calls(source, Language::Autoconf), expected, "{source}");
    }
}
