//! A call of the utility, and the lines that report on it.

use super::safe_text::{SafeText, safe, shortened};
use super::shell;
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::interface::System;
use alloc::{string::ToString, vec::Vec};

#[derive(Clone, Copy)]
pub struct Reporter<'a> {
    /// The name that the program was called by.
    pub name: &'a [u8],
    pub system: &'a dyn System,
}

#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub reporter: Reporter<'a>,
    pub dialect: &'a Dialect,
    /// The expression.
    pub arguments: &'a [&'a [u8]],
    /// Whether a `--` came before the expression.
    pub has_separator: bool,
    /// Whether a `]` came after it.
    pub has_bracket: bool,
}

fn takes_detail(kind: ErrorKind) -> bool {
    kind.to_string().contains("%s")
}

impl Reporter<'_> {
    /// Writes an error's line and returns its exit status.
    #[cold]
    pub fn fail(&self, kind: ErrorKind, detail: &SafeText) -> u8 {
        let message = match self.system.translation(kind as u8).filter(|text| !text.is_empty()) {
            Some(translated) => SafeText::from_system(&translated),
            None => safe!("{kind}"),
        };
        self.say(&if takes_detail(kind) { message.filled(detail) } else { message });
        kind.status()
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

impl Call<'_> {
    /// Writes the line for an error in the expression, and returns its exit status.
    #[cold]
    pub fn fail(&self, error: &Error, shortens: bool) -> u8 {
        let Reporter { name, system } = self.reporter;
        let culprit = self.arguments.get(error.arguments.start).or(self.arguments.last());
        let detail = match culprit.filter(|_| takes_detail(error.kind)) {
            None => SafeText::default(),
            Some(culprit) if shortens => SafeText::quoted(&shortened(culprit, system), system),
            Some(culprit) => SafeText::quoted(culprit, system),
        };
        let status = self.reporter.fail(error.kind, &detail);
        if error.kind == ErrorKind::MissingOperand && self.dialect.grammar.options {
            let name = SafeText::visible(name, system);
            self.reporter.write(&safe!("Try '{name} --help' for more information.\n"));
        }
        status
    }

    /// This call with another expression, quoted for the shell; `None` if it is too long to show.
    pub fn command_with(&self, expression: &[impl AsRef<[u8]>]) -> Option<SafeText> {
        const LONGEST: usize = 240;
        let mut words = Vec::from([self.reporter.name]);
        words.extend(self.has_separator.then_some(&b"--"[..]));
        words.extend(expression.iter().map(AsRef::as_ref));
        words.extend(self.has_bracket.then_some(&b"]"[..]));
        let length: usize = words.iter().map(|word| word.len() + 1).sum();
        (length <= LONGEST).then(|| shell::join(&words, self.reporter.system))
    }
}
