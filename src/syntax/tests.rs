//! Which words are syntax, and the parser against a plainer statement of the grammar.

use super::{Relation, Request, Token, Tree, classify, parse, read_options};
use crate::dialect::GNU;
use crate::error::ErrorKind;
use crate::testing::{dialect, lists, words};
use core::cmp::Ordering::{Equal, Greater, Less};
use std::prelude::rust_2021::*;

#[test]
fn each_language_has_the_words_of_its_manual_and_no_others() {
    let common = "| & = != + - * / % : ( )";
    let posix = format!("{common} < <= > >=");
    let tests = "= != ( ) ! -a -o -eq -ne -lt -le -gt -ge -n -z -t -r -w -x -f -d -c -b -p -h -L -u -g -k -s";
    let languages = [
        ("posix", posix.clone()),
        ("netbsd", format!("{posix} length")),
        ("gnu", format!("{posix} == length substr index match")),
        ("busybox", format!("{posix} == length substr index match quote")),
        ("test", format!("{tests} -e -S -O -G -N -nt -ot -ef == < >")),
        ("ash", format!("{common} {tests}")),
    ];
    for (name, own) in &languages {
        for word in languages.iter().flat_map(|(_, any)| words(any)) {
            let is_syntax = classify(word, &dialect(name).grammar) != Token::Word;
            assert_eq!(is_syntax, words(own).contains(&word), "{name}: {}", word.escape_ascii());
        }
    }
}

#[test]
fn each_relation_holds_where_its_sign_says() {
    for (relation, expected) in [
        (Relation::Equal, [false, true, false]),
        (Relation::NotEqual, [true, false, true]),
        (Relation::Less, [true, false, false]),
        (Relation::LessOrEqual, [true, true, false]),
        (Relation::Greater, [false, false, true]),
        (Relation::GreaterOrEqual, [false, true, true]),
    ] {
        assert_eq!([Less, Equal, Greater].map(|order| relation.holds(order)), expected);
        assert_eq!(relation.is_ordering(), expected[0] != expected[2]);
    }
}

#[test]
fn the_help_is_asked_for_as_on_each_system() {
    let help = |to_stderr: bool| Request::Help { to_stderr };
    for (name, line, expected) in [
        ("gnu", "--h", help(false)),
        ("gnu", "--v", Request::Version),
        ("gnu", "--", Request::Expression(1)),
        ("gnu", "-", Request::Expression(0)),
        ("busybox", "--help", help(true)),
        ("alpine", "--help 1", help(true)),
        ("android", "--version 1", Request::Version),
        ("freebsd", "-e -e -x", Request::UnknownOption(2)),
        ("freebsd", "-e - 1", Request::Expression(1)),
    ] {
        assert!(read_options(&words(line), &mut dialect(name)) == expected, "{name}: {line}");
    }
}

/// GNU's grammar by recursive descent, for the few words that the test below uses.
struct Descent<'a> {
    words: &'a [&'a str],
    next: usize,
}

/// A subtree as text, with the positions of each node's arguments. Or an error with its position.
type Parsed = Result<String, (ErrorKind, usize)>;

impl Descent<'_> {
    fn take(&mut self, word: &str) -> bool {
        let is_next = self.words.get(self.next) == Some(&word);
        self.next += usize::from(is_next);
        is_next
    }

    /// Reads operands with the first of these operators between them. The rest bind tighter.
    fn chain(&mut self, operators: &[&str]) -> Parsed {
        let [operator, tighter @ ..] = operators else { return self.operand() };
        let (start, mut left) = (self.next, self.chain(tighter)?);
        while self.take(operator) {
            let right = self.chain(tighter)?;
            left = format!("{operator}[{left}, {right}]{start}..{}", self.next);
        }
        Ok(left)
    }

    fn operand(&mut self) -> Parsed {
        let start = self.next;
        if self.take("(") {
            let inner = self.chain(&["|", "+"])?;
            return match self.words.get(self.next) {
                _ if self.take(")") => Ok(inner),
                Some(_) => Err((ErrorKind::UnclosedBefore, self.next)),
                None => Err((ErrorKind::UnclosedAtEnd, self.next)),
            };
        }
        if self.take("index") {
            let (text, wanted) = (self.operand()?, self.operand()?);
            return Ok(format!("index[{text}, {wanted}]{start}..{}", self.next));
        }
        if self.take(")") {
            return Err((ErrorKind::UnexpectedClose, start));
        }
        let quote = if self.take("+") { "quoted " } else { "" };
        let word = self.words.get(self.next).ok_or((ErrorKind::MissingArgument, self.next))?;
        self.next += 1;
        Ok(format!("{quote}{word}[]{start}..{}", self.next))
    }

    fn whole(words: &[&str]) -> Parsed {
        let mut descent = Descent { words, next: 0 };
        let tree = descent.chain(&["|", "+"])?;
        if descent.next < words.len() {
            Err((ErrorKind::UnexpectedArgument, descent.next))
        } else {
            Ok(tree)
        }
    }
}

fn shown(tree: &Tree, index: usize, words: &[&str]) -> String {
    let node = &tree.nodes()[index];
    let operands = 0..node.operator.map_or(0, |operator| operator.arity());
    let operands =
        Vec::from_iter(operands.map(|operand| shown(tree, tree.operand(index, operand), words)));
    let quote = if node.is_quoted() { "quoted " } else { "" };
    format!("{quote}{}[{}]{:?}", words[node.position()], operands.join(", "), node.span())
}

#[test]
fn every_short_list_is_parsed_as_the_grammar_says() {
    for list in lists(&["a", "+", "|", "(", ")", "index"], 5).iter().skip(1) {
        let arguments = Vec::from_iter(list.iter().map(|word| word.as_bytes()));
        let ours = parse(&arguments, &GNU.grammar)
            .map(|tree| shown(&tree, tree.nodes().len() - 1, list))
            .map_err(|error| (error.kind, error.arguments.start));
        assert_eq!(ours, Descent::whole(list), "{list:?}");
    }
}
