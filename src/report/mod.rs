//! Everything that goes to standard error. None of it changes stdout or the status.

mod escape;
mod hint;
mod lint;
mod marker;
mod shell;
mod trace;

pub use lint::lint;
pub use trace::Trace;

use crate::dialect::Dialect;
use crate::error::{Error, Fault};
use crate::interface::System;
use alloc::{string::ToString, vec::Vec};
use core::ffi::CStr;

const STDOUT: i32 = 1;
const STDERR: i32 = 2;

/// Whether a variable is on: set, and neither empty nor `0`.
pub fn is_on(variable: &CStr, system: &dyn System) -> bool {
    !matches!(system.variable(variable), None | Some(b"" | b"0"))
}

#[derive(Clone, Copy)]
pub struct Reporter<'a> {
    /// The name that the program was called by.
    pub name: &'a [u8],
    pub system: &'a dyn System,
}

/// A call of the utility, as the reports show it.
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

impl Reporter<'_> {
    /// Reports a fault and returns its exit status. `detail` must be safe to show.
    #[cold]
    pub fn fail(&self, fault: Fault, detail: &[u8]) -> u8 {
        let english = fault.to_string();
        let template = match self.system.translation(fault as u8).filter(|text| !text.is_empty()) {
            Some(translated) => escape::without_ascii_controls(&translated),
            None => english.as_bytes().to_vec(),
        };
        // A catalog is data: one `%s` is filled in where English has one, and the rest is text.
        match template.windows(2).position(|pair| pair == b"%s").filter(|_| english.contains("%s"))
        {
            Some(at) => self.say(&[&template[..at], detail, &template[at + 2..]]),
            None => self.say(&[&template]),
        }
        fault.status()
    }

    /// Writes one line after the program's name. The parts must be safe to show.
    fn say(&self, parts: &[&[u8]]) {
        let name = escape::visible(self.name, self.system);
        self.system.write_diagnostic(&[&name, &b": "[..], &parts.concat(), b"\n"].concat());
    }
}

impl Call<'_> {
    /// Reports an error in the expression and returns its exit status.
    #[cold]
    pub fn reject(&self, error: &Error) -> u8 {
        let Reporter { name, system } = self.reporter;
        let is_interactive = system.is_terminal(STDERR);
        let culprit = self
            .arguments
            .get(error.arguments.start)
            .or(self.arguments.last())
            .copied()
            .unwrap_or_default();
        let detail = match error.fault {
            fault if !fault.to_string().contains("%s") => Vec::new(),
            _ if is_interactive => escape::quoted(&escape::shortened(culprit, system), system),
            _ => escape::quoted(culprit, system),
        };
        let status = self.reporter.fail(error.fault, &detail);
        if error.fault == Fault::MissingOperand && self.dialect.options {
            let name = escape::visible(name, system);
            system.write_diagnostic(
                &[b"Try '", &*name, b" --help' for more information.\n"].concat(),
            );
        }
        if is_interactive && !self.arguments.is_empty() {
            let hint = hint::for_error(self, error);
            let blamed = hint.as_ref().and_then(|hint| hint.culprit.clone());
            let error =
                Error { arguments: blamed.unwrap_or(error.arguments.clone()), ..error.clone() };
            system.write_diagnostic(
                &[marker::draw(self, &error), hint.map(|hint| hint.line(self)).unwrap_or_default()]
                    .concat(),
            );
        }
        status
    }

    /// Tells a person who typed a whole expression as one argument why it came back unchanged.
    pub fn hint_for_lone_argument(&self) -> Option<Vec<u8>> {
        let system = self.reporter.system;
        let hint = hint::for_lone_argument(self, || {
            system.is_terminal(STDOUT) && system.is_terminal(STDERR)
        })?;
        Some(hint.line(self))
    }

    /// This call with another expression, quoted for the shell; `None` if it is too long to show.
    fn command_with(&self, expression: &[impl AsRef<[u8]>]) -> Option<Vec<u8>> {
        const LONGEST: usize = 240;
        let mut words = Vec::from([self.reporter.name]);
        words.extend(self.has_separator.then_some(&b"--"[..]));
        words.extend(expression.iter().map(AsRef::as_ref));
        words.extend(self.has_bracket.then_some(&b"]"[..]));
        let length: usize = words.iter().map(|word| word.len() + 1).sum();
        (length <= LONGEST).then(|| shell::join(&words, self.reporter.system))
    }
}
