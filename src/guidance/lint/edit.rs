//! The smallest edit that makes a call portable. Every other word stays.
//!
//! | call | edit |
//! |---|---|
//! | `$a == $b` | `$a = $b` |
//! | `match $s '^a\+'` | `$s : 'a\{1,\}'` |
//! | `length $s` | `X$s : '.*' - 1` |
//! | `-- $s : a`, for its status | `X$s : Xa` |
//! | `-- $s : a`, for its count | `( X$s : Xa \| 1 ) - 1` |
//! | `-- $n + 1` | `( $n ) + 1` |

use super::calls::Written;
use super::operation::is_syntax;
use super::pattern;
use super::placeholder::with_placeholders;
use super::spelling::{self, AFTER_GUARD, guarded, guarded_pattern};
use super::words::{Piece, Word, filled, is_known, known, known_start, literal};
use crate::bre;
use crate::budget::Budget;
use crate::dialect::{Construct, Dialect, Quote, Reading};
use crate::eval::{self, Value};
use crate::integer::Arithmetic;
use crate::interface::System;
use crate::syntax::{KEYWORDS, Operator, Tree};
use alloc::{vec, vec::Vec};

/// An operand that is one argument.
#[derive(Clone, Copy)]
struct Leaf {
    position: usize,
    is_quoted: bool,
}

pub struct Editor<'a> {
    pub call: &'a Written<'a>,
    /// The expression, which begins at the argument `start`.
    pub tree: &'a Tree,
    pub start: usize,
    pub checked: &'a [&'static Dialect],
    pub system: &'a dyn System,
    /// Whether data is guarded everywhere, and not only where a keyword becomes a pattern.
    pub guards_data: bool,
    /// Whether a count that only decides the status may include the guard.
    pub spoils_counts: bool,
}

/// An edit in progress. It has a slot for each argument, with the words that take its place.
struct Draft {
    slots: Vec<Vec<Word>>,
    /// The pieces of the words that got a guard or lost a quoting `+`. Their data may be anything.
    awkward: Vec<Piece>,
}

impl Draft {
    fn guard(&mut self, leaf: Leaf) {
        let word = &mut self.slots[leaf.position][0];
        self.awkward.extend(&*word);
        *word = guarded(word);
    }

    fn append(&mut self, position: usize, words: &[&[u8]]) {
        self.slots[position].extend(words.iter().map(|word| literal(word)));
    }

    fn enclose(&mut self, first: usize, last: usize) {
        self.slots[first].insert(0, literal(b"("));
        self.append(last, &[b")"]);
    }
}

/// Whether a word such as `+` quotes any operand.
pub fn has_quote(tree: &Tree) -> bool {
    tree.nodes().iter().any(|node| node.is_quoted())
}

/// Counts the words that have a `\(` in them.
fn count_captures(words: &[Word]) -> usize {
    let opener = literal(br"\(");
    words.iter().filter(|word| word.windows(2).any(|pair| *pair == opener)).count()
}

impl Editor<'_> {
    /// Returns the words and their awkward pieces, unless some part has no portable spelling.
    pub fn edit(&self) -> Option<(Vec<Word>, Vec<Piece>)> {
        let slots = self.call.words.iter().map(|word| vec![word.clone()]).collect();
        let mut draft = Draft { slots, awkward: Vec::new() };
        draft.slots[..self.start].fill(Vec::new());
        for index in 0..self.tree.nodes().len() {
            self.edit_node(index, &mut draft)?;
        }
        let mut words = draft.slots.concat();
        let is_risky = |other: &&Dialect| other.patterns.failed_group_repeats_capture;
        if count_captures(&words) > count_captures(self.call.words).max(1)
            && self.checked.iter().any(is_risky)
        {
            return None;
        }
        let may_be_option =
            matches!(*words[0], [Piece::Unknown(_), ..] | [Piece::Byte(b'-'), _, ..]);
        // A quoting `+` shows that the data may look like syntax, but not that it may be an option.
        let fears_option = self.start > 0 || (self.guards_data && !has_quote(self.tree));
        if fears_option && may_be_option {
            words.insert(0, literal(b"("));
            words.insert(2, literal(b")"));
        }
        Some((words, draft.awkward))
    }

    fn edit_node(&self, index: usize, draft: &mut Draft) -> Option<()> {
        let node = &self.tree.nodes()[index];
        let position = self.start + node.position();
        match node.operator {
            None => self.edit_operand(index, draft),
            Some(Operator::Compare(_)) => {
                if self.call.words[position] == literal(b"==") {
                    draft.slots[position] = vec![literal(b"=")];
                }
                self.guard_comparison(index, draft)
            }
            Some(Operator::Match | Operator::Length | Operator::Index | Operator::Substring) => {
                self.write_as_match(index, draft)?
            }
            Some(_) => {}
        }
        Some(())
    }

    /// Takes a quoting `+` away. If the operand may be the call's result and could be read as
    /// syntax, it becomes `X$word : 'X\(.*\)'`, which gives the word back.
    fn edit_operand(&self, index: usize, draft: &mut Draft) {
        let Some(leaf) = self.leaf(index) else { return };
        let word = &self.call.words[leaf.position];
        if leaf.is_quoted {
            draft.slots[leaf.position - 1].clear();
            draft.awkward.extend(word);
        }
        let is_value = matches!(self.parent(index), None | Some((_, Operator::Or | Operator::And)));
        let is_number = is_known(word) && self.may_be_number(leaf);
        if is_value && (leaf.is_quoted || is_known(word)) && !is_number && !self.is_safe(leaf) {
            draft.guard(leaf);
            draft.append(leaf.position, &[b":", AFTER_GUARD]);
        }
    }

    /// A guard makes strings of both sides, so that 07 is not 7 and 10 comes before 9. It is used
    /// only if they are strings anyway.
    fn guard_comparison(&self, index: usize, draft: &mut Draft) {
        let (Some(left), Some(right)) = (self.operand(index, 0), self.operand(index, 1)) else {
            return;
        };
        let are_strings = !self.may_be_number(left) || !self.may_be_number(right);
        if self.guards_data && are_strings && !(self.is_safe(left) && self.is_safe(right)) {
            draft.guard(left);
            draft.guard(right);
        }
    }

    /// Rewrites `length`, `index`, `substr`, `match` or `:` as `text : pattern`, with a portable
    /// pattern. If the text needs a guard, the pattern gets one too, and a count is corrected for
    /// it. Returns `None` if there is no such pattern, or if a guard would change its meaning.
    fn write_as_match(&self, index: usize, draft: &mut Draft) -> Option<()> {
        let node = &self.tree.nodes()[index];
        let operator = node.operator?;
        let source = self.pattern_for(index, operator, false)?;
        let wants_guard = self.guards_data || operator != Operator::Match;
        let guarded_text = self.operand(index, 0).filter(|&text| {
            wants_guard && (!self.is_safe(text) || self.is_syntax(&with_placeholders(&source)))
        });
        draft.slots[self.start + node.position()].clear();
        for later in 1..operator.arity() {
            draft.slots[self.operand(index, later)?.position].clear();
        }
        let last = self.start + node.span().end - 1;
        let Some(text) = guarded_text else {
            // `\+$a` is always an operand, but `+$a` is an operator if `a` is empty.
            let is_rewritten = !self.call.words.contains(&source);
            if is_rewritten && !is_known(&source) && self.is_syntax(&filled(&source, |_| b"")) {
                return None;
            }
            draft.slots[last].extend([literal(b":"), source]);
            return Some(());
        };

        let source = self.pattern_for(index, operator, true)?;
        // Data in the pattern may hold `^`, `*` or `\|`, which mean something else after an X.
        let bytes = &known(&source)?;
        let parsed = bre::parse(bytes, &self.call.dialect.patterns, self.system).ok()?;
        if parsed.depends_on_start() {
            return None;
        }
        draft.guard(text);
        draft.slots[last].extend([literal(b":"), guarded_pattern(source.clone())]);
        // If the pattern can match nothing, the guard alone would turn a count of 0 into 1.
        let may_count_guard = self.spoils_counts
            && self.only_decides_status(index)
            && !self.may_match_nothing(&parsed);
        if !parsed.has_groups() && !may_count_guard {
            self.keep_guard_out_of_count(index, parsed.always_matches(), draft);
        }
        Some(())
    }

    fn may_match_nothing(&self, pattern: &bre::Pattern) -> bool {
        !matches!(bre::find(pattern, b"", self.system, &mut Budget::small()), Ok(None))
    }

    fn keep_guard_out_of_count(&self, index: usize, always_matches: bool, draft: &mut Draft) {
        let span = self.tree.nodes()[index].span();
        let (first, last) = (self.start + span.start, self.start + span.end - 1);
        if !always_matches {
            // A failure gives 0, which must not become -1.
            draft.append(last, &[b"|", b"1"]);
            draft.enclose(first, last);
        }
        draft.append(last, &[b"-", b"1"]);
        let is_word = |position: usize, text: &[u8]| {
            self.call.words.get(position).is_some_and(|word| *word == literal(text))
        };
        let is_enclosed = is_word(first.wrapping_sub(1), b"(") && is_word(last + 1, b")");
        let is_split_by_parent = match self.parent(index) {
            None | Some((_, Operator::Or | Operator::And | Operator::Compare(_))) => false,
            Some((_, Operator::Calculate(Arithmetic::Add))) => false,
            Some((parent, Operator::Calculate(Arithmetic::Subtract))) => {
                self.tree.operand(parent, 1) == index
            }
            Some(_) => true,
        };
        if is_split_by_parent && !is_enclosed {
            draft.enclose(first, last);
        }
    }

    /// The portable pattern that does what this operator does.
    fn pattern_for(&self, index: usize, operator: Operator, is_guarded: bool) -> Option<Word> {
        let word = |operand: usize| Some(&self.call.words[self.operand(index, operand)?.position]);
        let bytes = |operand: usize| known(word(operand)?);
        let dialect = self.call.dialect;
        let count = |operand: usize| {
            let count = eval::position(Value::Text(bytes(operand)?.into()), &dialect.values);
            // The answer would be empty whatever the text, which no one means.
            if count == 0 { None } else { Some(count) }
        };
        match operator {
            Operator::Length => Some(literal(b".*")),
            Operator::Index => {
                let wanted = bytes(1).filter(|wanted| !wanted.is_empty())?;
                Some(literal(&spelling::index_pattern(&wanted, self.system)))
            }
            Operator::Substring => {
                Some(literal(&spelling::substring_pattern(count(1)? - 1, count(2)?)?))
            }
            _ if self.has_backslash_d(word(1)?) => None,
            _ => pattern::portable(word(1)?, is_guarded, dialect, self.checked, self.system),
        }
    }

    /// Whether a pattern has `\d`. That is the letter d here, but whoever wrote it meant a digit.
    fn has_backslash_d(&self, source: &[Piece]) -> bool {
        let (syntax, digit) = (&self.call.dialect.patterns, Construct::Escape(b'd'));
        let bytes = &with_placeholders(source);
        let Ok(parsed) = bre::parse(bytes, syntax, self.system) else { return false };
        syntax.reading(digit) == Reading::Text
            && parsed.constructs.iter().any(|(construct, _)| *construct == digit)
    }

    fn leaf(&self, index: usize) -> Option<Leaf> {
        let node = &self.tree.nodes()[index];
        if node.operator.is_some() {
            return None;
        }
        Some(Leaf { position: self.start + node.position(), is_quoted: node.is_quoted() })
    }

    /// An operator's operand, if that is one argument.
    fn operand(&self, index: usize, operand: usize) -> Option<Leaf> {
        self.leaf(self.tree.operand(index, operand))
    }

    /// Finds the operator that has this node for an operand, and returns it with its index.
    fn parent(&self, index: usize) -> Option<(usize, Operator)> {
        (index + 1..self.tree.nodes().len()).find_map(|later| {
            let operator = self.tree.nodes()[later].operator?;
            let mut operands = 0..operator.arity();
            let takes_it = operands.any(|operand| self.tree.operand(later, operand) == index);
            if takes_it { Some((later, operator)) } else { None }
        })
    }

    fn only_decides_status(&self, mut index: usize) -> bool {
        while let Some((parent, operator)) = self.parent(index) {
            if !matches!(operator, Operator::Or | Operator::And) {
                return false;
            }
            index = parent;
        }
        true
    }

    /// Whether some data makes an integer of an argument. `$a-5` is one if `a` is empty.
    fn may_be_number(&self, leaf: Leaf) -> bool {
        let word = &self.call.words[leaf.position];
        let without_data = filled(word, |_| b"");
        let digits = without_data.strip_prefix(b"-").unwrap_or(&without_data);
        digits.iter().all(u8::is_ascii_digit) && !(digits.is_empty() && is_known(word))
    }

    fn is_syntax(&self, word: &[u8]) -> bool {
        self.checked.iter().any(|other| is_syntax(word, &other.grammar))
    }

    /// Whether an argument is an operand on every system, whatever the data.
    fn is_safe(&self, leaf: Leaf) -> bool {
        let word = &self.call.words[leaf.position];
        let prefix = &known_start(word);
        if is_known(word) {
            let may_be_first = leaf.position <= self.start + 1;
            return !(self.is_syntax(prefix) || (may_be_first && prefix.starts_with(b"-")));
        }
        let keywords = KEYWORDS.iter().map(|&(word, _)| word);
        let mut reserved = keywords.chain(Quote::Keyword.word());
        !prefix.starts_with(b"-")
            && prefix.iter().any(u8::is_ascii_alphanumeric)
            && !reserved.any(|word| word.as_bytes().starts_with(prefix))
    }
}

#[test]
fn an_edit_changes_no_more_than_it_must() {
    use crate::{guidance::script::Language::Shell, testing::examples::offer};
    for (call, expected) in [
        (r"\( $a \) == 07", r"\( $a \) = 07"),
        (r"match $a '^x\+'", r"$a : 'x\{1,\}'"),
        (r#"$a : "^x\{2,$n\}""#, r#"$a : "x\{2,$n\}""#),
        ("length v$a", "v$a : '.*'"),
        ("length le$a", "Xle$a : '.*' - 1"),
        ("length $a - length $b", r"X$a : '.*' - 1 - \( X$b : '.*' - 1 \)"),
        (r"2 \* \( length $a \)", r"2 \* \( X$a : '.*' - 1 \)"),
        ("1 + length $a / 2", r"1 + \( X$a : '.*' - 1 \) / 2"),
        ("substr $a 2 3", r"X$a : 'X.\{1\}\(.\{0,3\}\)'"),
        ("index $a b >/dev/null", "X$a : 'X[^b]*[b]'"),
        ("index $a b + 1 >/dev/null", r"\( X$a : 'X[^b]*[b]' \| 1 \) - 1 + 1"),
        (r"$a : -a \| $a : b >/dev/null", r"X$a : X-a \| X$a : Xb"),
        ("-- $a : 'b*' >/dev/null", "X$a : 'Xb*' - 1"),
        ("v$a : /", r"\( Xv$a : X/ \| 1 \) - 1"),
        ("$a = -n", "X$a = X-n"),
        ("$a = -5", r"\( $a \) = -5"),
        ("-- $a = $b", r"\( $a \) = $b"),
        ("+ $a = + b$b", "X$a = Xb$b"),
        (r"$a : '-[^q]' >/dev/null", "X$a : 'X-[^q]'"),
        (r"-- ${a}b : '[^q]*' >/dev/null", "X${a}b : 'X[^q]*' - 1"),
        ("+ $a", r"X$a : 'X\(.*\)'"),
        ("$a + + $b", "$a + $b"),
    ] {
        assert_eq!(offer(&format!("expr {call}"), Shell), Some(format!("expr {expected}")));
    }
}

/// The offer for a call that draws a warning on these systems.
#[cfg(test)]
fn offer_for(systems: &[u8], call: &str) -> Option<Vec<Word>> {
    let words = &crate::testing::examples::words(call);
    let (findings, offer) = super::Lint::new(systems).read(super::Use::Output, words);
    assert!(!findings.is_empty(), "{call}");
    offer
}

#[test]
fn no_edit_keeps_what_no_one_meant() {
    for call in [r"$a : \d*", "substr $a 0 3", "substr $a 1 0", "-- $a : $b", r"+ $a < + $b"] {
        assert_eq!(offer_for(b"all", call), None, "{call}");
    }
}

#[test]
fn no_edit_changes_the_answer_for_some_data() {
    use crate::testing::examples::words;
    for call in [
        "substr $a 1 1000",
        "+ $a = 7",
        "+ $a = + $b",
        "+ $a-5 != + $b",
        "+ $a = ( 1 + 2 )",
        "$a : + $b",
        "$a : ^$b",
        r"$a : \+$b",
        r"-- $a : $b\(x\)",
        "-- $a : x$b",
        r"+ $a : ^\($b\)",
        r"+ $a : \(x\)$b",
        "substr $a 1 1 = substr $b 9 1",
    ] {
        assert_eq!(offer_for(b"all", call), None, "{call}");
    }
    assert!(offer_for(b"macos", "substr $a 1 1 = substr $b 9 1").is_some());
    assert_eq!(offer_for(b"busybox", r"-- $a : \+\(x\)"), Some(words(r"X$a : X+\(x\)")));
}
