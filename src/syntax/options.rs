//! What comes before the expression: options, and `--`.

use super::token::{Token, classify};
use crate::dialect::{Dialect, Help, IntegerSyntax, Separator};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Request {
    Help {
        to_stderr: bool,
    },
    Version,
    /// The position of an option that the system does not know.
    UnknownOption(usize),
    /// The position at which the expression starts.
    Expression(usize),
}

/// Tells what the first arguments ask for. FreeBSD's `-e` changes the `dialect`.
pub fn read_options(arguments: &[&[u8]], dialect: &mut Dialect) -> Request {
    let grammar = &dialect.grammar;
    let abbreviates = |word: &[u8], option: &[u8]| word.len() > 2 && option.starts_with(word);
    let help = Request::Help { to_stderr: grammar.help_goes_to_stderr };
    match (grammar.help, arguments) {
        // Anywhere but alone, the word may be a script's data.
        (Help::WithVersion, [word]) if abbreviates(word, b"--help") => return help,
        (Help::WithVersion, [word]) if abbreviates(word, b"--version") => return Request::Version,
        (Help::Alone, [b"--help"]) => return help,
        (Help::First | Help::FirstWithVersion, [b"--help", ..]) => return help,
        (Help::FirstWithVersion, [b"--version", ..]) => return Request::Version,
        _ => {}
    }
    let mut start = 0;
    loop {
        match arguments[start..] {
            _ if !grammar.reads_options => break,
            [b"--" | b"-", ..] => break,
            [[b'-', letters @ ..], ..] if letters.iter().all(|&letter| letter == b'e') => {
                dialect.values.integer_syntax = IntegerSyntax::COrEmpty;
                start += 1;
            }
            [[b'-', ..], ..] => return Request::UnknownOption(start),
            _ => break,
        }
    }
    let is_dropped = match (grammar.separator, &arguments[start..]) {
        (Separator::Dropped, [b"--", ..]) => true,
        (Separator::DroppedBeforeOperand, [b"--", next, ..]) => {
            matches!(classify(next, grammar), Token::Word | Token::Open | Token::Close)
        }
        _ => false,
    };
    Request::Expression(start + usize::from(is_dropped))
}

#[test]
fn each_rule_of_one_dialect_holds_there_and_nowhere_else() {
    use crate::testing::answers;
    answers("gnu", &[("--h", "!"), ("--h = a", "0"), ("-- --", "--"), ("--helpx", "--helpx")]);
    answers("freebsd", &[("-ee +1 + 1", "2"), ("+1 + 1", "!"), ("-ex 1", "!"), ("-- -5", "-5")]);
    answers("netbsd", &[("-- 1", "1"), ("-- ( 1 )", "1"), ("-- = --", "1")]);
    answers("busybox", &[("--help", "!"), ("--help = a", "0"), ("-- 1", "!")]);
    answers("alpine", &[("--help = a", "!"), ("--version = a", "0")]);
    answers("android", &[("--help = a", "!"), ("--version = a", "!")]);
}
