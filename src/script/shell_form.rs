//! The shell's own way to do what a call does, which is often the edit that its author would make.

use super::pieces::{expansions, use_of};
use super::scan::{Call, ShellWord};
use crate::dialect::GNU;
use crate::lint::{Piece, Use, with_stand_ins};
use crate::syntax::{self, Node, Operator, borrowed};
use alloc::{format, string::String, vec::Vec};

/// A sentence that names it. `words` are the pieces of `written`, with any mistake mended.
/// The advice for `substr` names `cut -c` itself.
pub fn advice(
    words: &[Vec<Piece>],
    written: &[ShellWord],
    call: &Call,
    source: &[u8],
) -> Option<String> {
    let words = words.strip_prefix(&[b"--".map(Piece::Byte).to_vec()]).unwrap_or(words);
    let arguments: Vec<Vec<u8>> = words.iter().map(|word| with_stand_ins(word)).collect();
    let tree = syntax::parse(&borrowed(&arguments), &GNU.grammar).ok()?;
    let nodes = tree.nodes();
    if let Some(at) = nodes.iter().position(|node| node.operator == Some(Operator::Length)) {
        let name = match words[nodes[at - 1].position()][..] {
            [Piece::Unknown(number)] => expansions(written)
                .nth(number as usize)?
                .variable(source)
                .map(String::from_utf8_lossy),
            _ => None,
        };
        return Some(match name {
            Some(name) => format!("Or use the shell's ${{#{name}}}."),
            None => "Or put the text in a variable, and use the shell's ${#name}.".into(),
        });
    }
    let is_arithmetic = |node: &Node| match node.operator {
        Some(operator) => matches!(operator, Operator::Calculate(_)),
        // The shell's integers may have only 32 bits.
        None => arguments[node.position()].len() < 10,
    };
    match nodes.last()?.operator? {
        Operator::Match | Operator::Index if use_of(call) == Use::Status => {
            Some("Or use the shell's case.".into())
        }
        _ if nodes.iter().all(is_arithmetic) => Some("Or use the shell's $(( )).".into()),
        _ => None,
    }
}

#[test]
fn the_form_is_named_only_where_the_shell_has_one() {
    for (call, form) in [
        (r#"length "$s""#, "shell's ${#s}."),
        ("length ${1} + 1", "shell's ${#1}."),
        ("length ${s:-a}", "shell's ${#name}."),
        ("match $s a >/dev/null", "shell's case."),
        ("$n+1", "shell's $(( ))."),
        ("-- $n + 1", "shell's $(( ))."),
        ("match $s a", ""),
        (r"$n \* 1.5", ""),
        ("$n + 3000000000", ""),
    ] {
        let text = crate::examples::warnings(&format!("expr {call}")).remove(0).text;
        assert!(
            text.ends_with(form) && text.contains("use the shell's") != form.is_empty(),
            "{text}"
        );
    }
}
