//! The warning about operators and keywords that some systems lack.

use crate::dialect::Dialect;
use crate::guidance::lint::findings::{Findings, UNSPECIFIED};
use crate::guidance::lint::operation::Operation;
use crate::report::{SafeText, Topic, safe};
use crate::syntax::{self, KEYWORDS, Token};

pub const SYNTAX_ERROR: &str = "is a syntax error";

#[test]
fn lacking_operator_examples() {
    use crate::testing::examples::warns;
    warns("the operator ==", &["$a == 1"], &["$a = 1", "x = =="]);
    warns("the keyword", &["length $a", "1 | match $a b", "index $a b"], &["x$a = xlength"]);
}
pub fn lacking_operator(operation: &Operation, findings: &mut Findings) {
    let Some(symbol) = operation.symbol() else { return };
    if let Some(kind) = kind_of_keyword(symbol) {
        findings.leave_open(Topic::Keyword, &kind, UNSPECIFIED);
        findings.add_where(Topic::Keyword, &kind, SYNTAX_ERROR, |other| lacks(other, symbol));
    } else if symbol == b"==" {
        let kind = "the operator ==";
        findings.add_where(Topic::DoubleEquals, &kind, SYNTAX_ERROR, |other| lacks(other, symbol));
    }
}

/// The kind of the warning that this operation's keyword draws, if it draws one.
pub fn keyword_warning(operation: &Operation, findings: &Findings) -> Option<SafeText> {
    let symbol = operation.symbol()?;
    kind_of_keyword(symbol).filter(|_| findings.checked.iter().any(|other| lacks(other, symbol)))
}

fn kind_of_keyword(symbol: &[u8]) -> Option<SafeText> {
    let (word, _) = KEYWORDS.iter().find(|(word, _)| word.as_bytes() == symbol)?;
    Some(safe!("the keyword {word}"))
}

fn lacks(dialect: &Dialect, symbol: &[u8]) -> bool {
    syntax::classify(symbol, &dialect.grammar) == Token::Word
}
