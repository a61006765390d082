//! Whether a call that was made can have come from a place in a script.

use crate::scan::{Call, byte_of};
use posix_expr::Piece;

/// The better fit is the greater: more bytes that the script spells out, and then no word that
/// had to vanish or fall apart.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    pub literal_bytes: usize,
    is_word_for_word: bool,
}

/// The arguments as one text, each ending in a NUL.
pub fn joined(arguments: &[Vec<u8>]) -> Vec<u8> {
    arguments.iter().flat_map(|argument| argument.iter().copied().chain([0])).collect()
}

/// `text` is the call's arguments, joined.
///
/// The words are matched against it as a glob is: `ends` holds, in order, each offset at which the
/// words so far can end. An unquoted expansion may take NULs too, or leave no argument at all.
pub fn fit(call: &Call, text: &[u8]) -> Option<Fit> {
    let splits = |piece: &Piece| matches!(*piece, Piece::Unknown(number) if call.unknowns[number as usize].splits);
    let mut ends = vec![0];
    for word in &call.words {
        let may_vanish = !word.is_empty() && word.iter().all(splits);
        let without_word = if may_vanish { ends.clone() } else { Vec::new() };
        for piece in word.iter().chain([&Piece::Byte(0)]) {
            ends = match byte_of(piece) {
                Some(byte) => ends
                    .into_iter()
                    .filter(|&end| text.get(end) == Some(&byte))
                    .map(|end| end + 1)
                    .collect(),
                None => stretched(&ends, text, splits(piece)),
            };
        }
        ends.extend(without_word);
        ends.sort_unstable();
        ends.dedup();
        if ends.is_empty() {
            return None;
        }
    }
    (ends.last() == Some(&text.len())).then(|| Fit {
        literal_bytes: call.words.iter().flatten().filter_map(byte_of).count(),
        is_word_for_word: call.words.len() == text.iter().filter(|&&byte| byte == 0).count(),
    })
}

/// Where an expansion can end that starts at one of `starts`.
fn stretched(starts: &[usize], text: &[u8], splits: bool) -> Vec<usize> {
    let mut ends: Vec<usize> = Vec::new();
    for &start in starts {
        if ends.last().is_none_or(|&last| last < start) {
            let length = text[start..].iter().take_while(|&&byte| splits || byte != 0).count();
            ends.extend(start..=start + length);
        }
    }
    ends
}
