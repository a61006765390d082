//! Text that remembers which bytes of the file each of its bytes came from.

use alloc::vec::Vec;
use core::ops::Range;

/// Stands for something that make or m4 replaces before the shell sees it, even in single quotes.
pub const REPLACED: u8 = 0;

#[derive(Default)]
pub struct Text {
    pub bytes: Vec<u8>,
    sources: Vec<Range<u32>>,
}

impl Text {
    /// The file without a byte-order mark, NULs, or carriage returns at the ends of lines.
    pub fn of_file(source: &[u8]) -> Self {
        let start = if source.starts_with(b"\xEF\xBB\xBF") { 3 } else { 0 };
        let mut text = Self {
            bytes: Vec::with_capacity(source.len()),
            sources: Vec::with_capacity(source.len()),
        };
        for at in start..source.len() {
            if !matches!(source[at..], [REPLACED, ..] | [b'\r'] | [b'\r', b'\n', ..]) {
                text.bytes.push(source[at]);
                text.sources.push(at as u32..at as u32 + 1);
            }
        }
        text
    }

    /// Adds a byte that stands for some bytes of another text, at least one.
    pub fn push(&mut self, byte: u8, from: &Self, range: Range<usize>) {
        self.bytes.push(byte);
        self.sources.push(from.sources[range.start].start..from.sources[range.end - 1].end);
    }

    pub fn copy(&mut self, from: &Self, range: Range<usize>) {
        self.bytes.extend(&from.bytes[range.clone()]);
        self.sources.extend_from_slice(&from.sources[range]);
    }

    pub fn part(&self, range: Range<usize>) -> Self {
        let mut part = Self::default();
        part.copy(self, range);
        part
    }

    /// The bytes of the file behind some bytes of this text.
    pub fn source(&self, range: Range<usize>) -> Range<usize> {
        match &self.sources[range] {
            [] => 0..0,
            all => all[0].start as usize..all[all.len() - 1].end as usize,
        }
    }
}
