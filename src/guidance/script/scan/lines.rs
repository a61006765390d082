//! From an offset in a file to the number of its line.

use alloc::vec::Vec;

pub struct Lines {
    newlines: Vec<usize>,
}

impl Lines {
    pub fn of(source: &[u8]) -> Self {
        Self { newlines: (0..source.len()).filter(|&at| source[at] == b'\n').collect() }
    }

    /// The first line is 1.
    pub fn number_at(&self, offset: usize) -> usize {
        1 + self.newlines.partition_point(|&newline| newline < offset)
    }
}
