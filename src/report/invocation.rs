//! A call of the utility, and the lines that report on it.

use super::safe_text::{SafeText, safe, shortened};
use super::shell;
use super::wording::{Detail, Wording};
use crate::dialect::{Dialect, ExpressionLanguage, Help};
use crate::error::{Error, ErrorKind};
use crate::interface::System;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub struct Reporter<'a> {
    /// The name that the program was called by.
    pub name: &'a [u8],
    pub system: &'a dyn System,
}

#[derive(Clone, Copy)]
pub struct Invocation<'a> {
    pub reporter: Reporter<'a>,
    pub dialect: &'a Dialect,
    /// The expression.
    pub arguments: &'a [&'a [u8]],
    /// What came before it, such as `--`.
    pub options: &'a [&'a [u8]],
    /// Whether a `]` came after it.
    pub has_bracket: bool,
}

impl Reporter<'_> {
    /// Writes an error's line and returns its exit status.
    #[cold]
    pub fn fail(&self, kind: ErrorKind, detail: Detail) -> u8 {
        self.explain(kind.status(), &|name, wording| {
            safe!("{name}: {}\n", wording.message(kind, &detail))
        })
    }

    /// Writes `lines`, given the program's name, in the user's language. Returns `status`.
    fn explain(&self, status: u8, lines: &dyn Fn(&SafeText, Wording) -> SafeText) -> u8 {
        let system = self.system;
        let name = SafeText::visible(self.name, system);
        let english = lines(&name, Wording { system, translates: false }).to_bytes();
        let mut translated = None;
        let look_up = &mut || translated = Some(lines(&name, Wording { system, translates: true }));
        system.translate_or_exit(look_up, &english, status);
        system.write_diagnostic(&translated.map_or(english, |lines| lines.to_bytes()));
        status
    }

    /// Writes one line after the program's name.
    pub fn say(&self, message: &SafeText) {
        let name = SafeText::visible(self.name, self.system);
        self.write(&safe!("{name}: {message}\n"));
    }

    pub fn write(&self, lines: &SafeText) {
        self.system.write_diagnostic(&lines.to_bytes());
    }
}

impl Invocation<'_> {
    /// Whether the program was called as `test` or `[`.
    pub fn is_test(&self) -> bool {
        self.dialect.grammar.language == ExpressionLanguage::Test
    }

    /// Writes the line for an error in the expression, and returns its exit status.
    #[cold]
    pub fn fail(&self, error: &Error, shortens: bool) -> u8 {
        let culprit = self.arguments.get(error.arguments.start).or(self.arguments.last());
        let culprit = culprit.copied().unwrap_or_default();
        let shown = if shortens { &shortened(culprit, self.reporter.system) } else { culprit };
        let has_help = self.dialect.grammar.help != Help::Never;
        self.reporter.explain(self.dialect.status_of(error.kind), &|name, wording| {
            let message = wording.message(error.kind, &Detail::Argument(shown));
            if error.kind == ErrorKind::MissingOperand && has_help {
                safe!("{name}: {message}\n{}\n", wording.pointer_to_help(name))
            } else {
                safe!("{name}: {message}\n")
            }
        })
    }

    /// This call with another expression, quoted for the shell; `None` if it is too long to show.
    pub fn command_with(&self, expression: &[impl AsRef<[u8]>]) -> Option<SafeText> {
        const MOST_BYTES_SHOWN: usize = 240;
        let mut words = Vec::from([self.reporter.name]);
        words.extend(self.options);
        words.extend(expression.iter().map(AsRef::as_ref));
        words.extend(self.has_bracket.then_some(&b"]"[..]));
        let length: usize = words.iter().map(|word| word.len() + 1).sum();
        (length <= MOST_BYTES_SHOWN).then(|| shell::join(&words, self.reporter.system))
    }
}
