//! Writing a bracket expression, for the commands that guidance offers.

use alloc::vec::Vec;

#[derive(Default)]
pub struct BracketList {
    plain: Vec<u8>,
    /// Those of `]`, `[`, `^` and `-` that are listed. Each is plain only in its own place.
    signs: Vec<u8>,
}

impl BracketList {
    /// Adds one character, one range or one class.
    pub fn add(&mut self, item: &[u8]) {
        match item {
            [sign @ (b']' | b'[' | b'^' | b'-')] => self.signs.push(*sign),
            _ => self.plain.extend(item),
        }
    }

    pub fn spell(&self, negated: bool) -> Vec<u8> {
        let listed = |sign: &'static [u8]| if self.signs.contains(&sign[0]) { sign } else { b"" };
        let list = [listed(b"]"), &self.plain, listed(b"["), listed(b"^"), listed(b"-")].concat();
        match &*list {
            _ if negated => [b"[^", &*list, b"]"].concat(),
            b"^" => Vec::from(r"\^"),
            b"^-" => Vec::from("[-^]"),
            _ => [b"[", &*list, b"]"].concat(),
        }
    }
}
