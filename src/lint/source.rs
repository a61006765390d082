//! What a rewrite has to know of a call, and how each kind of call answers.

use super::step::is_syntax;
use super::subject::{Made, Subject, Written};
use super::words::{Piece, Word, is_known, literal, stand_in};
use crate::dialect::Dialect;
use alloc::vec::Vec;

pub trait Source: Subject {
    fn words(&self) -> Vec<Word>;

    /// An argument that is text, with an unknown piece for all of it that may be data.
    fn as_data(&self, position: usize) -> Word;

    /// Whether a word is an operand on every system, whatever the data. `partner` is what it is
    /// matched or compared with.
    fn is_safe(
        &self,
        word: &[Piece],
        partner: &[Piece],
        may_be_first: bool,
        checked: &[&Dialect],
    ) -> bool;

    /// Whether this quoting word is really the `+` of a sum whose left side was an empty variable.
    fn lost_number_before(&self, position: usize) -> bool;
}

impl Source for Made<'_> {
    fn words(&self) -> Vec<Word> {
        self.arguments.iter().map(|argument| literal(argument)).collect()
    }

    fn as_data(&self, position: usize) -> Word {
        [Piece::Unknown(position as u32)].into()
    }

    fn is_safe(&self, word: &[Piece], partner: &[Piece], _: bool, _: &[&Dialect]) -> bool {
        matches!(word.first(), Some(Piece::Byte(b'X' | b'x'))) && word.first() == partner.first()
    }

    fn lost_number_before(&self, position: usize) -> bool {
        self.arguments[position] == b"+"
    }
}

impl Source for Written<'_> {
    fn words(&self) -> Vec<Word> {
        self.words.to_vec()
    }

    fn as_data(&self, position: usize) -> Word {
        self.words[position].clone()
    }

    fn is_safe(
        &self,
        word: &[Piece],
        _: &[Piece],
        may_be_first: bool,
        checked: &[&Dialect],
    ) -> bool {
        let length = word.iter().take_while(|piece| matches!(piece, Piece::Byte(_))).count();
        let prefix = &stand_in(&word[..length]);
        if is_known(word) {
            let is_option = may_be_first && prefix.starts_with(b"-");
            return !is_option && !checked.iter().any(|other| is_syntax(prefix, &other.grammar));
        }
        let keywords = ["length", "substr", "index", "match", "quote"];
        !prefix.starts_with(b"-")
            && prefix.iter().any(u8::is_ascii_alphanumeric)
            && !keywords.iter().any(|keyword| keyword.as_bytes().starts_with(prefix))
    }

    fn lost_number_before(&self, _position: usize) -> bool {
        false
    }
}

#[test]
fn data_is_guarded_unless_its_prefix_rules_out_all_syntax() {
    use crate::{examples::offer, script::Language::Shell};
    let offer = |call: &str| offer(call, Shell).unwrap();
    assert_eq!(offer(r#"expr match "v$a" '\(.\)'"#), r#"expr "v$a" : '\(.\)'"#);
    assert_eq!(offer(r#"expr match "le$a" '\(.\)'"#), r#"expr "Xle$a" : 'X\(.\)'"#);
}
