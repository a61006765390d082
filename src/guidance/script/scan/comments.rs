//! The comments that speak to the audit, such as `# expr-audit: ignore`.
//!
//! They are looked for line by line, which works alike in shell, make and m4. The scanner has
//! told which `#` signs start no comment, and which newlines end no command.

use super::call::Call;
use super::roles::{Role, Roles};
use crate::guidance::script::choice::Topics;
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

const FORMS: &str = "the forms are 'expr-audit:' and then ignore[=NAMES], ignore-file[=NAMES] or, \
    on a line of its own, systems=LIST";

/// What a file's comments ask of the audit.
#[derive(Default)]
pub struct Comments {
    /// The LIST of the first `systems=LIST`.
    pub systems: Option<Vec<u8>>,
    /// The topics that `ignore-file` silences.
    pub ignored: Topics,
    /// The line of each comment that may not do what was meant, and why.
    pub unclear: Vec<(usize, String)>,
    /// The bytes of each command that `ignore` applies to, in order, and the topics that it
    /// silences.
    commands: Vec<(Range<usize>, Topics)>,
}

/// A comment to the audit.
struct Directive<'a> {
    /// The rest of the line, before the `#`.
    before: &'a [u8],
    /// What it asks for, without the author's reason.
    order: &'a [u8],
    reason: &'a [u8],
    has_colon: bool,
}

impl Comments {
    pub(super) fn read(source: &[u8], roles: &Roles) -> Self {
        let mut comments = Self::default();
        let (mut command, mut ignored) = (0..0, Topics::default());
        for (index, line) in source.split_inclusive(|&byte| byte == b'\n').enumerate() {
            let roles = &roles.0[command.end..][..line.len()];
            command.end += line.len();
            if let Some(directive) = find_directive(line, roles) {
                ignored |= comments.follow(&directive, index + 1);
            }
            let goes_on =
                is_comment(line) || matches!(roles, [.., Role::Quoted | Role::Continuation]);
            if goes_on && command.end < source.len() {
                continue;
            }
            if ignored != Topics::default() {
                comments.commands.push((command.clone(), ignored));
            }
            (command.start, ignored) = (command.end, Topics::default());
        }
        comments
    }

    /// Records what a comment says of the file, and returns what it silences in its command.
    fn follow(&mut self, directive: &Directive, line: usize) -> Topics {
        let Directive { before, order, reason, has_colon } = *directive;
        let mut parts = order.splitn(2, |&byte| byte == b'=');
        let (verb, list) = (parts.next().unwrap_or_default(), parts.next());
        let topics = || list.map_or(Ok(Topics::ALL), Topics::named);
        let silenced = match (verb, list) {
            _ if !has_colon => Err(FORMS.into()),
            (b"ignore", _) => topics(),
            // Within another comment, it is more likely spoken of than meant.
            (b"ignore-file", _) if !is_comment(before) => topics().map(|topics| {
                self.ignored |= topics;
                Topics::default()
            }),
            (b"systems", Some(list)) if is_no_code(before) => {
                self.systems.get_or_insert(list.trim_ascii().to_vec());
                Ok(Topics::default())
            }
            _ => Err(FORMS.into()),
        };
        if silenced.is_ok() && verb != b"systems" && Topics::named(reason).is_ok() {
            let [order, reason] = [order, reason].map(String::from_utf8_lossy);
            let names =
                Vec::from_iter(reason.split([',', ' ']).filter(|name| !name.is_empty())).join(",");
            let sign = if list.is_some() { ',' } else { '=' };
            let text = format!(
                "'{reason}' is taken for your reason; to name warnings, write '{order}{sign}{names}'"
            );
            self.unclear.push((line, text));
        }
        silenced.unwrap_or_else(|why| {
            // Any comment that starts with `ignore` has always silenced its command.
            let is_silencing = has_colon && order.starts_with(b"ignore");
            let effect = if is_silencing { "silences its whole command" } else { "does nothing" };
            let order = String::from_utf8_lossy(order);
            let text = format!("the comment '{order}' is not understood, and {effect}: {why}");
            self.unclear.push((line, text));
            if is_silencing { Topics::ALL } else { Topics::default() }
        })
    }

    /// Returns the topics that the comments silence for a call.
    pub(super) fn ignored_for(&self, call: &Call) -> Topics {
        let mut ignored = self.ignored;
        // A substitution holds commands of its own, so a call may be in several.
        for offset in [call.outer.start, call.command.end - 1, call.outer.end - 1] {
            let next = self.commands.partition_point(|(bytes, _)| bytes.end <= offset);
            match self.commands.get(next) {
                Some((bytes, topics)) if bytes.contains(&offset) => ignored |= *topics,
                _ => {}
            }
        }
        ignored
    }
}

/// Whether a comment after this text stands alone. `@` keeps make from echoing the comment, and
/// `dnl` keeps m4 from copying it.
fn is_no_code(before: &[u8]) -> bool {
    let before = before.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(before);
    matches!(before.trim_ascii(), b"" | b"@" | b"dnl")
}

/// Whether a line holds a comment and nothing else.
fn is_comment(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b"dnl ")
        || line.iter().position(|&byte| byte == b'#').is_some_and(|at| is_no_code(&line[..at]))
}

/// Finds the first comment to the audit in a line, whose bytes have these roles.
fn find_directive<'a>(line: &'a [u8], roles: &[Role]) -> Option<Directive<'a>> {
    (0..line.len()).find_map(|at| {
        let rest = line[at..].strip_prefix(b"#")?.trim_ascii_start().strip_prefix(b"expr-audit")?;
        if roles[at] == Role::Quoted {
            return None;
        }
        let has_colon = rest.starts_with(b":");
        let text = rest[usize::from(has_colon)..].trim_ascii_start();
        let is_meant = if roles[at] == Role::InHereDocument {
            // A here-document has no comments, but this is how a call in one is silenced.
            has_colon && text.starts_with(b"ignore") && !text.starts_with(b"ignore-file")
        } else {
            // Without the colon, a comment may only be speaking of the audit.
            let verb = text.strip_prefix(b": ").unwrap_or(text);
            has_colon || verb.starts_with(b"ignore") || verb.starts_with(b"systems=")
        };
        // Reading the rest of the line for each `#` in it would be quadratic.
        let (order, reason) = is_meant.then(|| split_reason(text))?;
        Some(Directive { before: &line[..at], order, reason, has_colon })
    })
}

/// Splits a comment into its order and its reason. A reason starts at a space, unless that follows
/// `=` or a comma. A comment also ends with the backquotes or the macro's argument that it is in.
fn split_reason(text: &[u8]) -> (&[u8], &[u8]) {
    let text = text.split(|byte| b"`])\r\n".contains(byte)).next().unwrap_or_default();
    let is_gap = |&at: &usize| b" \t".contains(&text[at]) && !b"=, \t".contains(&text[at - 1]);
    let (order, reason) = text.split_at((1..text.len()).find(is_gap).unwrap_or(text.len()));
    (order, reason.trim_ascii())
}

#[cfg(test)]
fn scanned(source: &str) -> crate::guidance::script::Script {
    let source = source.replace('%', "# expr-audit: ");
    crate::guidance::script::scan(source.as_bytes(), crate::guidance::script::Language::Shell)
}

#[test]
fn a_comment_silences_one_command_with_its_continued_lines() {
    // Each `expr 0` is silenced, and no `expr 1`.
    for source in [
        "expr 1\n%ignore\na && \\\n  expr 0 ||\n  expr 0\nexpr 1",
        "expr 0 \\\n  + 1 %ignore\nexpr 1",
        "a && %ignore\n  expr 0\nexpr 1",
        "%ignore\na=$(\n  b\n  expr 0\n)\nexpr 1",
        "a=$(\n  b\n  expr 0\n) %ignore\nexpr 1",
        "a=$(\n  expr 1\n  expr 0 %ignore\n)",
        "%ignore\na | # why\n\n  expr 0\nexpr 1",
        "a %ignore or b |\nexpr 1\n%ignore\na # b &&\nexpr 1\n%ignore\na \\\\\nexpr 1",
        "%ignore\na 'b\n' && [[ c &&\n$(expr 0) ]]\nexpr 1",
        "%ignore\necho \"a\n$(expr 0)\"\nexpr 1",
        "expr 0 : '\n' %ignore\nexpr 1",
        "%ignore\n\nexpr 1\n%ignore why\n# a |\n  # b\nexpr 0\nexpr 1",
        "%ignore\nif a; then\n  expr 1\nfi\nexpr 0 %ignore",
        "echo '%ignore'; expr 1\necho \"%ignore\" $'%ignore'; expr 1\nexpr 0 '%' %ignore",
        "echo \"$(expr 0 %ignore\n)\"\necho it's\n%ignore\nexpr 0",
        "cat <<E\n%ignore\n$(expr 0)\n%ignore-file\nE\nexpr 1",
        "expr 0 `%ignore`\n%ignore=lenght\nexpr 0\n%ignored\nexpr 0\n# expr-audit ignore\nexpr 1",
        "expr 0\nexpr 0\n: %ignore-file it is generated",
        "# See %ignore-file\n\nexpr 1",
    ] {
        let calls = scanned(source).calls;
        assert_eq!(calls.len(), source.matches("expr ").count(), "{source}");
        for call in calls {
            let expected = if call.arguments[0].is("0") { Topics::ALL } else { Topics::default() };
            assert_eq!(call.ignored, expected, "{source}: {}", call.line);
        }
    }
}

#[test]
fn the_names_of_all_comments_that_apply_are_silenced() {
    let script =
        scanned("%ignore=keyword, group why\nexpr 1 %ignore=option\nexpr 2\n%ignore-file=locale");
    let named = |list: &str| Topics::named(list.as_bytes()).unwrap();
    assert_eq!(script.calls[0].ignored, named("keyword,group,option,locale"));
    assert_eq!(script.calls[1].ignored, named("locale"));
    assert_eq!(script.comments.unclear, []);
}

#[test]
fn a_comment_that_is_not_understood_is_named() {
    let unclear =
        "%\n%system=gnu\n%ignore=\n%ignore-file=a\n%Ignore\n: %systems=gnu\n# expr-audit ignore";
    let others = "# expr-audit reads this\necho '%what'\ncat <<E\n%what\nE";
    let comments = scanned(&format!("{unclear}\n{others}")).comments;
    assert_eq!(
        Vec::from_iter(comments.unclear.iter().map(|(line, _)| *line)),
        [1, 2, 3, 4, 5, 6, 7]
    );
    assert_eq!((comments.systems, comments.ignored), (None, Topics::default()));
}

#[test]
fn the_systems_are_those_of_a_comment_on_a_line_of_its_own() {
    for (source, expected) in [
        ("#!/bin/sh\n  #expr-audit: systems=aix, macos (the two we ship)\r\n", Some("aix, macos")),
        ("\u{feff}%systems= gnu\r\n%systems=aix", Some("gnu")),
        ("dnl %systems=gnu", Some("gnu")),
        ("echo '\n%systems=gnu'\ncat <<E\n%systems=gnu\nE\n%ignore", None),
    ] {
        assert_eq!(scanned(source).comments.systems, expected.map(Vec::from), "{source}");
    }
}

#[test]
fn a_reason_that_is_only_names_is_shown_as_a_list() {
    for (comment, expected) in [
        ("%ignore-file keyword", Some("'ignore-file=keyword'")),
        ("%ignore keyword, group locale", Some("'ignore=keyword,group,locale'")),
        ("%ignore=keyword group", Some("'ignore=keyword,group'")),
        ("%ignore-file keyword is fine here", None),
    ] {
        let script = scanned(&format!("{comment}\nexpr 1"));
        let notice =
            script.comments.unclear.first().map(|(_, text)| text.rsplit(' ').next().unwrap());
        assert_eq!(notice, expected, "{comment}");
        assert_eq!(script.calls[0].ignored == Topics::ALL, !comment.contains('='), "{comment}");
    }
}
