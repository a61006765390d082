//! Everything that goes to standard error.

mod escape;

use crate::dialect::Dialect;
use crate::error::{Error, Fault};
use crate::interface::System;
use alloc::{string::ToString, vec::Vec};

pub struct Reporter<'a> {
    /// The name that the program was called by.
    pub name: &'a [u8],
    pub system: &'a dyn System,
}

impl Reporter<'_> {
    /// Reports a fault and returns its exit status. `detail` must be safe to show.
    #[cold]
    pub fn fail(&self, fault: Fault, detail: &[u8]) -> u8 {
        self.system.write_diagnostic(&self.line(fault.to_string().as_bytes(), detail));
        fault.status()
    }

    /// Reports an error in the expression and returns its exit status.
    #[cold]
    pub fn reject(&self, error: &Error, arguments: &[&[u8]], dialect: &Dialect) -> u8 {
        let culprit =
            arguments.get(error.arguments.start).or(arguments.last()).copied().unwrap_or_default();
        let status = self.fail(error.fault, &escape::quoted(culprit, self.system));
        if error.fault == Fault::MissingOperand && dialect.options {
            let name = escape::visible(self.name, self.system);
            self.system.write_diagnostic(
                &[b"Try '", &*name, b" --help' for more information.\n"].concat(),
            );
        }
        status
    }

    fn line(&self, template: &[u8], detail: &[u8]) -> Vec<u8> {
        let name = escape::visible(self.name, self.system);
        match template.windows(2).position(|pair| pair == b"%s") {
            Some(at) => {
                [&name, &b": "[..], &template[..at], detail, &template[at + 2..], b"\n"].concat()
            }
            None => [&name, &b": "[..], template, b"\n"].concat(),
        }
    }
}
