//! Finds the calls of `expr` in a script's text.
//!
//! `shell` reads commands, and `lexer` their words. `make` and `m4` do what those programs would do
//! to the text, and hand each piece of shell on. Nothing here rejects a script: what makes no sense
//! is passed over, and noted in `Script::trouble`.

mod found;
mod lexer;
mod m4;
mod make;
mod shell;
mod text;

pub use found::{Call, Host, Quoting, Script, Word, byte_of, is_in_name};

use text::Text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Shell,
    Make,
    Autoconf,
}

/// `source` must be shorter than 4 GiB.
pub fn scan(source: &[u8], language: Language) -> Script {
    let text = &Text::of_file(source);
    let mut script = Script::default();
    match language {
        Language::Shell => shell::commands(text, Quoting::of(Host::Shell), &mut script),
        Language::Make => make::scan(text, &mut script),
        Language::Autoconf => m4::scan(text, &mut script),
    }
    // A piece of a Makefile or a macro's argument need not be whole shell.
    script.trouble = script.trouble.filter(|_| language == Language::Shell);
    script.calls.sort_by_key(|call| call.command.end);
    number_lines(source, &mut script);
    script
}

/// Gives each call its line, and tells whether a comment silences it.
fn number_lines(source: &[u8], script: &mut Script) {
    let mut calls = script.calls.iter_mut().peekable();
    let mut trouble = script.trouble.take();
    let (mut end, mut is_silenced_from_above) = (0, false);
    for (index, line) in source.split_inclusive(|&byte| byte == b'\n').enumerate() {
        end += line.len();
        let comment = silencing_comment(line);
        while let Some(call) = calls.next_if(|call| call.command.end <= end) {
            call.line = index + 1;
            call.substitution.take_if(|text| text.start < end - line.len() || text.end > end);
            call.is_silenced = is_silenced_from_above || comment.is_some();
        }
        if trouble.take_if(|offset| *offset < end).is_some() {
            script.trouble = Some(index + 1);
        }
        // In a recipe, `@#` is a comment that is not echoed.
        is_silenced_from_above =
            comment.is_some_and(|at| matches!(line[..at].trim_ascii(), b"" | b"@"));
    }
}

/// Where `# expr-audit: ignore` starts in a line.
fn silencing_comment(line: &[u8]) -> Option<usize> {
    (0..line.len()).find(|&at| {
        let rest = line[at..].strip_prefix(b"#").map(<[u8]>::trim_ascii_start);
        let order = rest.and_then(|rest| rest.strip_prefix(b"expr-audit:"));
        order.is_some_and(|order| order.trim_ascii_start().starts_with(b"ignore"))
    })
}
