//! Writes an offer in a script's own words, so that it can be pasted over the call.
//!
//! Each word is the script's own with the fewest changes, or else a new one. Nothing is escaped for
//! backquotes, make or m4. Instead the text is scanned again, and dropped if it does not read as
//! meant.

use super::pieces::{expansions, pieces};
use super::scan::{Call, Language, Part, Quotes, Quoting, ShellWord, scan};
use super::screen::{Utf8Screen, visible};
use crate::dialect::GNU;
use crate::guidance::lint::{Piece, known};
use crate::report::shell;
use crate::syntax::{self, Token};
use alloc::{format, string::String, vec, vec::Vec};

/// No one would paste a longer call, and comparing two words takes time that is quadratic in their
/// length.
const MOST_BYTES: usize = 480;

const GUARD: Piece = Piece::Byte(b'X');

/// Spells the `offer` as a command. The offer's unknown pieces are the expansions of the `written`
/// words. Returns `None` if the command would not work when it is typed just as the report shows
/// it.
pub fn command(
    offer: &[Vec<Piece>],
    written: &[ShellWord],
    call: &Call,
    source: &[u8],
) -> Option<String> {
    let end = written.last().map_or(0, |word| word.source.end).max(call.end());
    let original = source.get(call.command.start..end)?;
    if original.len() > MOST_BYTES || has_quotes_between_words(written, call, source) {
        return None;
    }
    let writer = OfferWriter { written, pieces: &pieces(written), quoting: call.quoting, source };
    let mut command = source[call.command.clone()].to_vec();
    for (word, model) in offer.iter().zip(writer.models(offer)) {
        command.push(b' ');
        command.extend(writer.word(word, model)?);
    }
    let count = |text: &[u8], sign: &u8| text.iter().filter(|&byte| byte == sign).count();
    let is_added = |sign: &u8| count(&command, sign) > count(original, sign);
    if special_signs(call.quoting.language).iter().any(is_added) {
        return None;
    }
    Some(visible(&command)).filter(|shown| shown.as_bytes() == command)
}

/// Adds to an offer what keeps a result of 0 from ending the script, while an error still does.
/// That is right only if the call is all of a substitution, and nothing reads its status. Elsewhere
/// the `||` would take in other commands too.
pub fn tolerating_zero(command: String, call: &Call, source: &[u8]) -> Option<String> {
    let fills_substitution = matches!(
        (source[..call.command.start].trim_ascii_end(), source[call.end()..].trim_ascii_start()),
        ([.., b'$', b'('], [b')', ..]) | ([.., b'`'], [b'`', ..])
    );
    let is_right =
        fills_substitution && !call.is_status_read && call.quoting.language == Language::Shell;
    is_right.then(|| command + " || test $? -eq 1")
}

/// Returns the characters that an offer may not add, because their meaning depends on the functions
/// and macros around the call.
fn special_signs(language: Language) -> &'static [u8] {
    match language {
        Language::Shell => b"",
        Language::Make => b"#$,(){}",
        Language::Autoconf => b"#$,()[]",
    }
}

/// m4's brackets may lie between the words, and the offer would lose them.
fn has_quotes_between_words(written: &[ShellWord], call: &Call, source: &[u8]) -> bool {
    let ends = [call.command.end].into_iter().chain(written.iter().map(|word| word.source.end));
    let mut gaps = ends.zip(written).filter_map(|(end, next)| source.get(end..next.source.start));
    call.quoting.language == Language::Autoconf
        && gaps.any(|gap| gap.contains(&b'[') || gap.contains(&b']'))
}

struct OfferWriter<'a> {
    written: &'a [ShellWord],
    /// The pieces of each word in `written`.
    pieces: &'a [Vec<Piece>],
    quoting: Quoting,
    source: &'a [u8],
}

impl OfferWriter<'_> {
    /// Finds a model for each word of the offer. A model is the written word that it was made from,
    /// and whose quoting it should keep. The result holds indexes into `written`, and `None` for a
    /// new word. A word with an expansion has the word with that expansion for its model. A word
    /// without one takes an unused word that is the same, or the same but for the guard.
    fn models(&self, offer: &[Vec<Piece>]) -> Vec<Option<usize>> {
        let mut unused: Vec<usize> = (0..self.written.len()).collect();
        let mut take = |fits: &dyn Fn(&[Piece]) -> bool| {
            let at = unused.iter().position(|&index| fits(&self.pieces[index]))?;
            Some(unused.remove(at))
        };
        let mut models: Vec<Option<usize>> = Vec::new();
        for word in offer {
            models.push(match word.iter().find(|piece| piece.byte().is_none()) {
                Some(unknown) => self.pieces.iter().position(|written| written.contains(unknown)),
                None => {
                    take(&|written| written == word || word.strip_prefix(&[GUARD]) == Some(written))
                }
            });
        }
        // If plain text is left over on both sides, it is nearly always a pattern that was
        // rewritten.
        for (word, model) in offer.iter().zip(&mut models) {
            if model.is_none() && is_plain_text(word) {
                *model = take(&is_plain_text);
            }
        }
        models
    }

    fn word(&self, word: &[Piece], model: Option<usize>) -> Option<Vec<u8>> {
        // With a guard before it, a glob would name other files, or none.
        let is_guarded_glob = |index: usize| {
            word.starts_with(&[GUARD])
                && word != self.pieces[index]
                && is_glob(&self.written[index])
        };
        if model.is_some_and(is_guarded_glob) {
            return None;
        }
        let edited = model.and_then(|index| self.edited(index, word));
        if let Some(edited) = edited.filter(|text| self.reads_as(text, word)) {
            return Some(edited);
        }
        let new = shell::quote(&known(word)?, &Utf8Screen).to_bytes();
        Some(new).filter(|text| self.reads_as(text, word))
    }

    /// Turns the text of a written word into `word`, by leaving parts out and putting bytes in.
    fn edited(&self, index: usize, word: &[Piece]) -> Option<Vec<u8>> {
        let ShellWord { parts, source, .. } = &self.written[index];
        if word == self.pieces[index] {
            return if is_taken_by_shell(&self.written[index]) {
                None
            } else {
                Some(self.source[source.clone()].to_vec())
            };
        }
        // A new byte goes in beside an old part, and so gets its quotes.
        let mut copied = parts.first()?.source().start;
        let mut text = self.source.get(source.start..copied)?.to_vec();
        let mut quotes = parts[0].quotes;
        for change in changes(&self.pieces[index], word) {
            let (Change::Keep(at) | Change::Remove(at)) = change else {
                let Change::Add(Piece::Byte(byte)) = change else { return None };
                let is_quoted = matches!(quotes, Quotes::Single | Quotes::Double);
                if !is_quoted && !byte.is_ascii_alphanumeric() {
                    return None;
                }
                text.push(byte);
                continue;
            };
            let part = parts[at].source();
            let end = if change == Change::Keep(at) { part.end } else { part.start };
            text.extend(self.source.get(copied..end)?);
            (copied, quotes) = (part.end, parts[at].quotes);
        }
        text.extend(self.source.get(copied..source.end)?);
        // Splitting `"$a"*"$b"` would leave `"$a"""` as the first word, so empty quotes are
        // trimmed.
        let mut trimmed = &text[..];
        while let [b'"', b'"', rest @ ..]
        | [b'\'', b'\'', rest @ ..]
        | [rest @ .., b'"', b'"']
        | [rest @ .., b'\'', b'\''] = trimmed
        {
            trimmed = rest;
        }
        Some(trimmed.to_vec())
    }

    /// Whether `text` gives this word where the call stands, with each expansion as it was.
    fn reads_as(&self, text: &[u8], word: &[Piece]) -> bool {
        let Some(script) = self.in_its_place(text) else { return false };
        let calls = scan(&script, self.quoting.language).calls;
        let Some(call) = calls.first() else { return false };
        let [read, _] = &call.arguments[..] else { return false };
        let is_same = |(part, piece): (&Part, &Piece)| match *piece {
            Piece::Byte(byte) => part.byte() == Some(byte),
            Piece::Unknown(number) => {
                expansions(self.written).nth(number as usize).is_some_and(|old| {
                    (old.value, old.quotes) == (part.value, part.quotes)
                        && self.source[old.source()] == script[part.source()]
                })
            }
        };
        read.parts.len() == word.len() && read.parts.iter().zip(word).all(is_same)
    }

    /// A script with a call of this argument, within quotes like those of the real call. A second
    /// argument shows that the first leaves nothing open.
    fn in_its_place(&self, argument: &[u8]) -> Option<Vec<u8>> {
        let Quoting { language, backquotes, is_in_double_quotes, .. } = self.quoting;
        let (open, close) = match (backquotes, is_in_double_quotes) {
            (0, _) => ("", ""),
            (1, false) => ("`", "`"),
            (1, true) => ("\"`", "`\""),
            (2, false) => (r"`: \`", r"\``"),
            _ => return None,
        };
        let (before, after) = match language {
            Language::Shell => ("", ""),
            Language::Make => ("\t", ""),
            Language::Autoconf => ("A_B([", "])"),
        };
        let (start, end) = (format!("{before}: ; {open}expr "), format!(" x{close}{after}"));
        Some([start.as_bytes(), argument, end.as_bytes()].concat())
    }
}

/// Whether a word is text with no expansion, and no operator or keyword.
fn is_plain_text(word: &[Piece]) -> bool {
    known(word).is_some_and(|bytes| {
        bytes != b"--" && syntax::classify(&bytes, &GNU.grammar) == Token::Word
    })
}

fn is_glob(word: &ShellWord) -> bool {
    let is_wild = |part: &Part| matches!(part.byte(), Some(b'*' | b'?' | b'['));
    word.parts.iter().any(|part| part.quotes == Quotes::None && is_wild(part))
}

fn is_taken_by_shell(word: &ShellWord) -> bool {
    ["*", ".*", "<", "<=", ">", ">=", "|", "&"].iter().any(|sign| word.is_bare(sign))
}

#[derive(Clone, Copy, PartialEq)]
enum Change {
    /// The old piece with this index.
    Keep(usize),
    Remove(usize),
    Add(Piece),
}

/// Returns the steps that turn `old` into `new` and keep as many pieces as possible.
fn changes(old: &[Piece], new: &[Piece]) -> Vec<Change> {
    // `common[i][j]` is the length of the longest common subsequence of `old[i..]` and `new[j..]`.
    let mut common = vec![vec![0; new.len() + 1]; old.len() + 1];
    for i in (0..old.len()).rev() {
        for j in (0..new.len()).rev() {
            common[i][j] = match old[i] == new[j] {
                true => common[i + 1][j + 1] + 1,
                false => common[i + 1][j].max(common[i][j + 1]),
            };
        }
    }
    let (mut i, mut j, mut changes) = (0, 0, Vec::new());
    while i < old.len() || j < new.len() {
        if old.get(i) == new.get(j) {
            changes.push(Change::Keep(i));
            (i, j) = (i + 1, j + 1);
        } else if j == new.len() || (i < old.len() && common[i + 1][j] >= common[i][j + 1]) {
            changes.push(Change::Remove(i));
            i += 1;
        } else {
            changes.push(Change::Add(new[j]));
            j += 1;
        }
    }
    changes
}

#[test]
fn an_offer_keeps_the_scripts_spelling_or_is_left_out() {
    use crate::{guidance::script::Language::*, testing::examples::offer};
    for (language, source, expected) in [
        (Shell, r#"expr length $a"b""#, Some(r#"expr X$a"b" : '.*' - 1"#)),
        (Shell, r#"expr match "$a" "^\\(${b}c\+\)""#, Some(r#"expr "$a" : "\\(${b}c\{1,\}\)""#)),
        (Shell, r"expr $a : x\\+", Some(r"expr $a : 'x\{1,\}'")),
        (Shell, r"expr $a : '^x' '|' 1", Some(r"expr $a : 'x' '|' 1")),
        (Shell, r#"x="`expr length \"$a\"`""#, Some(r#"expr \"X$a\" : '.*' - 1"#)),
        (Shell, "expr length \"\x1b$a\"", None),
        // With a letter before it, a tilde is plain text.
        (Shell, "expr length ~", None),
        (Shell, r#"expr length "$d"/*.log"#, None),
        (Shell, "expr substr -?.c 2 1", None),
        (Shell, "expr length $a'*'", Some("expr X$a'*' : '.*' - 1")),
        (Make, "N = $(shell expr length $(V))", Some("expr X$(V) : '.*' - 1")),
        (Make, "a:\n\texpr $$v : '^x$$'", Some("expr $$v : 'x$$'")),
        (Make, "a:\n\texpr $$v : 'x\\+'", None),
        (Autoconf, "A_B([expr $1 : '^[[a]]'])", Some("expr $1 : '[[a]]'")),
        (Autoconf, "A_B([expr index $v a])", None),
        (Autoconf, "A_B([expr $v : ['^a']])", None),
    ] {
        assert_eq!(offer(source, language).as_deref(), expected, "{source}");
    }
}
