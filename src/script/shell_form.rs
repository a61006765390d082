//! The shell's own way to do what a call does, which is often the edit that its author would make.

use super::pieces::{expansions, use_of};
use super::scan::{Call, Language, ShellWord};
use crate::dialect::GNU;
use crate::lint::{Piece, Use, with_stand_ins};
use crate::syntax::{self, Operator, borrowed};
use alloc::{format, string::String, vec::Vec};

/// Returns a sentence that names the shell's form, if there is one. `words` are the pieces of
/// `written`, with any mistake mended.
pub fn sentence(
    words: &[Vec<Piece>],
    written: &[ShellWord],
    call: &Call,
    source: &[u8],
) -> Option<String> {
    let words = words.strip_prefix(&[b"--".map(Piece::Byte).to_vec()]).unwrap_or(words);
    let arguments: Vec<Vec<u8>> = words.iter().map(|word| with_stand_ins(word)).collect();
    let tree = syntax::parse(&borrowed(&arguments), &GNU.grammar).ok()?;
    let nodes = tree.nodes();
    let find = |keyword: Operator| nodes.iter().position(|node| node.operator == Some(keyword));
    // In make and in m4, the `#` of `${#name}` may start a comment.
    if let (Some(at), Language::Shell) = (find(Operator::Length), call.quoting.language) {
        let text = &nodes[at - 1];
        let (None, &[Piece::Unknown(number)]) = (text.operator, &words[text.position()][..]) else {
            return None;
        };
        let name = expansions(written).nth(number as usize)?.variable(source)?;
        return Some(format!("The shell has ${{#{}}}.", String::from_utf8_lossy(name)));
    }
    match nodes.last()?.operator? {
        _ if find(Operator::Substring).is_some() => Some("There is also cut -c.".into()),
        Operator::Match | Operator::Index if use_of(call) == Use::Status => {
            Some("The shell has case.".into())
        }
        _ => None,
    }
}

#[test]
fn beside_an_offer_stands_only_the_shells_form() {
    for (call, form) in [
        (r#"length "$s""#, "The shell has ${#s}."),
        ("length ${1} + 1", "The shell has ${#1}."),
        ("length ${s:-a}", ""),
        ("match $s a >/dev/null", "The shell has case."),
        ("substr $s 1 2", "There is also cut -c."),
        ("match $s a", ""),
        ("$s : ^a >/dev/null", ""),
        ("$n+1", ""),
        ("-- $n + 1", ""),
    ] {
        let warning = crate::examples::warnings(&format!("expr {call}")).remove(0);
        assert_eq!((&*warning.advice, warning.offer.is_some()), (form, true), "{call}");
    }
}
