//! The warning about operators and keywords that some systems lack.

use crate::dialect::Dialect;
use crate::guidance::lint::findings::{Findings, Openness};
use crate::guidance::lint::step::Step;
use crate::report::Topic;
use crate::syntax::{self, Token};

pub const SYNTAX_ERROR: &str = "is a syntax error";

/// Each row has an operator, and the kind of its warning.
const UNPORTABLE: [(&[u8], &str); 5] = [
    (b"==", "the operator =="),
    (b"match", "the keyword match"),
    (b"length", "the keyword length"),
    (b"index", "the keyword index"),
    (b"substr", "the keyword substr"),
];

#[test]
fn lacking_operator_examples() {
    use crate::testing::examples::warns;
    warns("the operator ==", &["$a == 1"], &["$a = 1", "x = =="]);
    warns("the keyword", &["length $a", "1 | match $a b", "index $a b"], &["x$a = xlength"]);
}
pub fn lacking_operator(step: &Step, findings: &mut Findings) {
    if let Some((symbol, kind)) = unportable(step) {
        let topic = if symbol == b"==" { Topic::DoubleEquals } else { Topic::Keyword };
        if topic == Topic::Keyword {
            findings.leave_open(topic, &kind, Openness::Unspecified);
        }
        findings.add_where(topic, &kind, SYNTAX_ERROR, |other| lacks(other, symbol));
    }
}

/// The kind of the warning that this step's keyword draws, if it draws one.
pub fn keyword_warning(step: &Step, findings: &Findings) -> Option<&'static str> {
    let (symbol, kind) = unportable(step)?;
    let is_lacking = findings.checked.iter().any(|other| lacks(other, symbol));
    if is_lacking && symbol != b"==" { Some(kind) } else { None }
}

fn unportable(step: &Step) -> Option<(&'static [u8], &'static str)> {
    UNPORTABLE.into_iter().find(|(symbol, _)| step.symbol() == Some(symbol))
}

fn lacks(dialect: &Dialect, symbol: &[u8]) -> bool {
    syntax::classify(symbol, &dialect.grammar) == Token::Word
}
