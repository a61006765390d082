//! The shell in a Makefile: recipes, `$(shell …)`, `!=`, and substitutions in variables' values.

use super::call::{Language, Quoting};
use super::command_word::starts_with_call;
use super::progress::{DEEPEST, Progress};
use super::roles::Role;
use super::shell;
use super::text::{REPLACED, Text};
use super::word::is_in_name;

const QUOTING: Quoting = Quoting::of(Language::Make);

/// By custom, a variable whose name starts like one of these holds `@` or nothing.
const SILENCERS: [&[u8]; 7] = [b"Q)", b"Q}", b"V)", b"V}", b"AM_V_", b"QUIET", b"SILENT"];

struct Make<'a> {
    text: &'a Text,
    at: usize,
    progress: &'a mut Progress,
}

pub fn scan(text: &Text, progress: &mut Progress) {
    let mut make = Make { text, at: 0, progress };
    let mut is_in_define = false;
    while make.at < text.bytes.len() {
        make.skip_conditionals();
        let line = make.rest().split(|&byte| byte == b'\n').next().unwrap_or_default();
        let mut words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        let directive =
            words.find(|&word| word != b"export" && word != b"override").unwrap_or_default();
        if directive != b"endef" && (is_in_define || line.starts_with(b"\t")) {
            make.skip_recipe_prefix();
            let recipe = make.expand(None, 0);
            shell::commands(&recipe, QUOTING, make.progress);
        } else {
            is_in_define = directive == b"define";
            let line = make.expand(Some(b'#'), 0);
            if [&b"include"[..], b"-include", b"sinclude"].contains(&directive) {
                make.include(&line);
            } else {
                make.rule_or_assignment(&line);
            }
        }
        make.skip_line();
    }
}

impl<'a> Make<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text.bytes[self.at..]
    }

    /// Moves past what is left of the line, and of those that continue it.
    fn skip_line(&mut self) {
        loop {
            match self.rest() {
                [] => return,
                [b'\n', ..] => return self.at += 1,
                [b'\\', _, ..] => self.at += 2,
                _ => self.at += 1,
            }
        }
    }

    /// Automake starts lines with the like of `@HAVE_X_TRUE@`, which becomes nothing or `#`.
    fn skip_conditionals(&mut self) {
        while let Some(rest) = self.rest().strip_prefix(b"@") {
            let length = rest.iter().take_while(|&&byte| is_in_name(byte)).count();
            let is_conditional =
                rest[..length].ends_with(b"_TRUE") || rest[..length].ends_with(b"_FALSE");
            if !is_conditional || rest.get(length) != Some(&b'@') {
                return;
            }
            self.at += length + 2;
        }
    }

    fn skip_recipe_prefix(&mut self) {
        loop {
            self.at += match self.rest() {
                [b'\t' | b' ' | b'@' | b'-' | b'+', ..] => 1,
                [b'$', b'(' | b'{', name @ ..] => {
                    let length = name.iter().take_while(|&&byte| is_in_name(byte)).count();
                    let [b')' | b'}', after @ ..] = &name[length..] else { return };
                    let is_silencer = SILENCERS.iter().any(|start| name.starts_with(start));
                    if !is_silencer && !starts_with_call(after) {
                        return;
                    }
                    length + 3
                }
                [b'$', b'Q' | b'V', after @ ..] if starts_with_call(after) => 2,
                _ => return,
            };
        }
    }

    /// The text up to `closer` or the end of the line, as the shell would get it.
    fn expand(&mut self, closer: Option<u8>, depth: usize) -> Text {
        let opener = closer.and_then(|closer| {
            [(b')', b'('), (b'}', b'{')].into_iter().find(|pair| pair.0 == closer)
        });
        let mut expanded = Text::default();
        let mut open = 0;
        loop {
            let start = self.at;
            let (byte, length) = match *self.rest() {
                [] | [b'\n', ..] => return expanded,
                [byte, ..] if Some(byte) == closer && open == 0 => return expanded,
                [b'\\', b'\n', ..] => {
                    expanded.copy(self.text, start..start + 2);
                    self.progress
                        .roles
                        .set(self.text.source(start + 1..start + 2), Role::Continuation);
                    self.at += 2;
                    self.skip_conditionals();
                    continue;
                }
                [b'\\', b'#', ..] if closer == Some(b'#') => (b'#', 2),
                [b'$', b'$', ..] => (b'$', 2),
                [b'$', bracket @ (b'(' | b'{'), ..] if depth < DEEPEST => {
                    self.reference(if bracket == b'(' { b')' } else { b'}' }, depth + 1);
                    (REPLACED, self.at - start)
                }
                [b'$', name, ..] if name.is_ascii_graphic() && !b"(){}\\".contains(&name) => {
                    (REPLACED, 2)
                }
                [byte, ..] => {
                    if let Some((closer, opener)) = opener {
                        open += i32::from(byte == opener) - i32::from(byte == closer);
                    }
                    (byte, 1)
                }
            };
            self.at = start + length;
            expanded.push(byte, self.text, start..self.at);
        }
    }

    /// Moves past a variable or a function, from its `$`.
    fn reference(&mut self, closer: u8, depth: usize) {
        self.at += 2;
        let is_shell =
            matches!(self.rest().strip_prefix(b"shell"), Some([b' ' | b'\t' | b'\\', ..]));
        self.at += if is_shell { "shell".len() } else { 0 };
        let inside = self.expand(Some(closer), depth);
        self.at += usize::from(self.rest().first() == Some(&closer));
        if is_shell {
            shell::commands(&inside, QUOTING, self.progress);
        } else if ![&b"error "[..], b"warning ", b"info "]
            .iter()
            .any(|name| inside.bytes.starts_with(name))
        {
            shell::expansions(&inside, QUOTING, self.progress);
        }
    }

    fn rule_or_assignment(&mut self, line: &Text) {
        let Some(sign) = line.bytes.iter().position(|byte| b"=;".contains(byte)) else { return };
        let rest = &line.part(sign + 1..line.bytes.len());
        if line.bytes[sign] == b';' || line.bytes[..sign].ends_with(b"!") {
            let prefix = rest.bytes.iter().take_while(|byte| b" \t@-+".contains(byte)).count();
            shell::commands(&rest.part(prefix..rest.bytes.len()), QUOTING, self.progress);
        } else {
            shell::expansions(rest, QUOTING, self.progress);
        }
    }

    fn include(&mut self, line: &Text) {
        let names = shell::words(line, QUOTING, self.progress);
        self.progress.included.extend(names.into_iter().skip(1));
    }
}

#[test]
fn calls_are_found_where_they_would_run() {
    use crate::{guidance::script::Language, testing::examples::calls};
    for (source, expected) in [
        (
            "A := $(strip $(shell expr '$(B)' + $$c)) # $(shell expr 2)\nB != expr 3",
            &["1: ? + ?", "2: 3"][..],
        ),
        ("all: expr; @expr 1\n\t-$(Q)expr $< : 'a$$'\n\t$(ECHO) expr 3", &["1: 1", "2: ? : a$"]),
        (
            "a:\n\t${Q} expr 1\n\t$(AT)expr 2\n\t$Qexpr 3\n\t$(A)/b$(C)expr 4",
            &["2: 1", "3: 2", "4: 3"],
        ),
        ("a:\n\texpr $a$ $\\( '$)'", &["2: ?$ $( $)"]),
        ("define a\nexpr $$$$i + $$$${j}\nendef", &["2: ? + ?"]),
        ("a:\n\techo it's\n\tif x; then \\\n\t  expr 1; fi", &["4: 1"]),
        ("@A_TRUE@\tx; \\\n@A_TRUE@\texpr 1", &["2: 1"]),
        ("define canned\nexpr 1\nendef\nexpr: a\nN = `expr 2`\nT = expr 3", &["2: 1", "5: 2"]),
        ("# a \\\n\texpr 1\n$(error run `expr 2`)", &[]),
    ] {
        assert_eq!(calls(source, Language::Make), expected, "{source}");
    }
}
