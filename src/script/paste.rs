//! Writes an offer in a script's own words, so that it can be pasted over the call.

use super::scan::{Call, Host, byte_of, is_in_name};
use super::screen::{Utf8Screen, visible};
use crate::lint::{Finding, Piece};
use crate::report::shell;
use alloc::string::String;
use alloc::vec::Vec;

/// `None` if there is no offer, or it cannot be shown as it has to be typed.
pub fn command(finding: &Finding, call: &Call, source: &[u8]) -> Option<String> {
    let writer = Writer { call, source };
    let mut command = source[call.command.clone()].to_vec();
    for word in finding.offer()? {
        command.push(b' ');
        command.extend(writer.word(word)?);
    }
    let shown = visible(&command);
    let has_escapes = shown.as_bytes() != command;
    if has_escapes || !suits_host(&command, call.quoting.host) {
        return None;
    }
    Some(shown)
}

/// Whether m4 would hand the command on whole.
fn suits_host(command: &[u8], host: Host) -> bool {
    let Host::M4 { is_bare_argument } = host else { return true };
    let count = |sign: u8| command.iter().filter(|&&byte| byte == sign).count();
    count(b'[') == count(b']') && !(is_bare_argument && count(b',') > 0)
}

struct Writer<'a> {
    call: &'a Call,
    source: &'a [u8],
}

impl Writer<'_> {
    fn word(&self, word: &[Piece]) -> Option<Vec<u8>> {
        let bytes = word.iter().map(byte_of).collect::<Option<Vec<u8>>>();
        let needs_quotes = bytes.as_ref().is_none_or(|bytes| quoted(bytes) != *bytes);
        if let (Some(written), true) = (self.as_written(word), needs_quotes) {
            return Some(written.to_vec());
        }
        // `"$1"` becomes `"X$1"`.
        if let [Piece::Byte(b'X'), rest @ ..] = word {
            if let Some([quote @ (b'"' | b'\''), written @ ..]) = self.as_written(rest) {
                return Some([&[*quote, b'X'], written].concat());
            }
        }
        match bytes {
            // Not every shell has a spelling for a control character.
            Some(bytes) if visible(&bytes).as_bytes() != bytes => None,
            Some(bytes) => Some(self.protect(&quoted(&bytes))),
            None => self.in_double_quotes(word),
        }
    }

    /// How the call spells this word, if it has it.
    fn as_written(&self, word: &[Piece]) -> Option<&[u8]> {
        let index = self.call.words.iter().position(|known| known == word)?;
        // In m4, the quotes that protect its brackets may lie outside the word.
        let needs_quotes =
            matches!(self.call.quoting.host, Host::M4 { .. }) && word.contains(&Piece::Byte(b'['));
        if needs_quotes { None } else { Some(&self.source[self.call.sources[index].clone()]) }
    }

    fn in_double_quotes(&self, word: &[Piece]) -> Option<Vec<u8>> {
        let mut written = Vec::new();
        let mut text = b"\"".to_vec();
        for (index, piece) in word.iter().enumerate() {
            let next = word.get(index + 1).and_then(byte_of);
            match *piece {
                Piece::Byte(byte) => {
                    let is_special = |byte: u8| b"$`\"\\".contains(&byte);
                    let needs_escape =
                        if byte == b'\\' { next.is_none_or(is_special) } else { is_special(byte) };
                    if needs_escape {
                        text.push(b'\\');
                    }
                    text.push(byte);
                }
                Piece::Unknown(number) => {
                    let unknown = self
                        .call
                        .unknowns
                        .get(number as usize)
                        .filter(|unknown| unknown.is_quotable)?;
                    written.extend(self.protect(&core::mem::take(&mut text)));
                    written.extend(&self.source[unknown.source.clone()]);
                    // A letter after `$name` would lengthen the name.
                    if next.is_some_and(is_in_name)
                        && written.last().copied().is_some_and(is_in_name)
                    {
                        text.extend(b"\"\"");
                    }
                }
            }
        }
        text.push(b'"');
        written.extend(self.protect(&text));
        Some(written)
    }

    /// What to write in the file so that the shell gets `text`.
    fn protect(&self, text: &[u8]) -> Vec<u8> {
        let text =
            (0..self.call.quoting.backquotes).fold(text.to_vec(), |text, _| in_backquotes(&text));
        match self.call.quoting.host {
            Host::Shell => text,
            Host::Make => text.split(|&byte| byte == b'$').collect::<Vec<_>>().join(&b"$$"[..]),
            Host::M4 { .. } => {
                let end = self.call.sources.last().map_or(self.call.command.end, |last| last.end);
                let doubles =
                    self.source[self.call.command.start..end].windows(2).any(|pair| pair == b"[[");
                let is_doubled =
                    doubles
                        && self.call.words.iter().all(|word| {
                            !word.windows(2).any(|pair| pair == [Piece::Byte(b'['); 2])
                        });
                in_m4(&text, is_doubled)
            }
        }
    }
}

/// A word without expansions, as a person would quote it.
fn quoted(word: &[u8]) -> Vec<u8> {
    shell::quote(word, &Utf8Screen).to_bytes()
}

fn in_backquotes(text: &[u8]) -> Vec<u8> {
    let mut escaped = Vec::new();
    for at in 0..text.len() {
        if matches!(text[at..], [b'`', ..] | [b'\\'] | [b'\\', b'$' | b'`' | b'\\' | b'"', ..]) {
            escaped.push(b'\\');
        }
        escaped.push(text[at]);
    }
    escaped
}

/// Brackets in quotes of their own if the call has them so, and else as quadrigraphs, which hold
/// at any depth of quoting.
fn in_m4(text: &[u8], is_doubled: bool) -> Vec<u8> {
    let mut written = Vec::new();
    let mut open = 0;
    for &byte in text {
        open -= i32::from(byte == b']');
        match byte {
            b'[' | b']' if is_doubled && open == 0 => written.extend([byte; 2]),
            b'[' if !is_doubled => written.extend(b"@<:@"),
            b']' if !is_doubled || open < 0 => written.extend(b"@:>@"),
            _ => written.push(byte),
        }
        open = (open + i32::from(byte == b'[')).max(0);
    }
    written
}

#[test]
fn an_offer_is_written_as_its_place_needs() {
    use crate::{examples::offer, script::Language::*};
    for (language, source, expected) in [
        (Shell, r#"expr length "$a""#, Some(r#"expr "X$a" : '.*' - 1"#)),
        (Shell, r#"expr length $a"b""#, Some(r#"expr "X$a""b" : '.*' - 1"#)),
        (Shell, "expr length \"\x1b$a\"", None),
        (Make, "a:\n\texpr x$$v : 'x\\+$$'", Some(r#"expr x$$v : 'x\{1,\}$$'"#)),
        (Autoconf, r"A_B([expr x$v : 'x\+'])", Some(r"expr x$v : 'x\{1,\}'")),
        // The comma would end the macro's argument.
        (Autoconf, r"A_B(expr x$v : 'x\+')", None),
    ] {
        assert_eq!(offer(source, language).as_deref(), expected, "{source}");
    }
}
