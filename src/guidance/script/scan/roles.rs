//! What the shell takes each byte of a file for. With that, others can read the file line by line.

use alloc::{vec, vec::Vec};
use core::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Code, or a comment. A newline with this role ends a command.
    Plain,
    Quoted,
    InHereDocument,
    /// A newline after which the command goes on, as after a backslash or `&&`.
    Continuation,
}

/// One role for each byte of the file.
#[derive(Default)]
pub struct Roles(pub Vec<Role>);

impl Roles {
    pub(super) fn plain(length: usize) -> Self {
        Self(vec![Role::Plain; length])
    }

    pub(super) fn set(&mut self, bytes: Range<usize>, role: Role) {
        self.0[bytes].fill(role);
    }

    /// Returns the file without its quoted text and its here-documents.
    pub fn code(&self, source: &[u8]) -> Vec<u8> {
        let is_code = |role: &Role| matches!(role, Role::Plain | Role::Continuation);
        source
            .iter()
            .zip(&self.0)
            .filter(|(_, role)| is_code(role))
            .map(|(&byte, _)| byte)
            .collect()
    }
}
