//! The warnings for a call as it is written.

use super::choice::{Choice, Fate};
use super::mistakes::{self, Diagnosis, Mistake};
use super::paste;
use super::pieces::{Pieces, pieces, use_of};
use super::scan::{Call, MOST_BYTES_IN_CALL};
use super::warning::Warning;
use crate::guidance::lint::{Finding, Lint, Use};
use crate::report::{Topic, safe};
use alloc::{collections::BTreeMap, vec::Vec};

/// How many calls' findings are remembered at once.
const MOST_REMEMBERED: usize = 1024;

/// Checks the calls of one script.
pub struct Reader<'a> {
    lint: &'a Lint,
    choice: Choice,
    source: &'a [u8],
    /// The findings of earlier calls are remembered, because a script tends to repeat the same few.
    known: BTreeMap<(Use, Pieces), (Vec<Finding>, Option<Pieces>)>,
}

impl<'a> Reader<'a> {
    pub fn new(lint: &'a Lint, choice: Choice, source: &'a [u8]) -> Self {
        Self { lint, choice, source, known: BTreeMap::new() }
    }

    /// Returns the warnings for one call, with its mistakes first. Those that are ignored or not
    /// enabled are among them, so that they can be counted. If the whole call can be mended, the
    /// first warning that is reported carries that offer, and the others carry none.
    pub fn read(&mut self, call: &Call) -> Vec<Warning> {
        let choice = self.choice.ignoring(call.ignored);
        let of_mistake = |mistake: &Mistake| Warning::of_mistake(mistake, false, choice);
        if call.is_too_long() {
            return [of_mistake(&too_long())].into();
        }
        let Diagnosis { mistakes, ending, written, meant } = mistakes::in_text(call, self.source);
        let (mut findings, _) = self.findings(call, pieces(&written));
        let mut offer = None;
        if let Some(meant) = &meant {
            // A use is reported only if both the written call and the corrected one have it.
            let (left, portable) = self.findings(call, meant.clone());
            findings.retain(|finding| left.iter().any(|other| other.kind() == finding.kind()));
            let is_reported = |other: &Finding| choice.fate(other.topic) == Fate::Reported;
            offer = if left.iter().any(is_reported) { portable } else { Some(meant.clone()) };
        }
        let mut warnings: Vec<Warning> = mistakes.iter().map(of_mistake).collect();
        // An offer would mend a mistake that is ignored, although its author may have meant it.
        let is_withheld = !warnings.iter().all(Warning::is_reported);
        warnings.extend(ending.iter().map(of_mistake));
        warnings.extend(findings.iter().map(|finding| Warning::of_finding(finding, choice)));

        let ends_script = ending.is_some_and(|ending| choice.fate(ending.topic) == Fate::Reported);
        if let Some(first) = warnings.iter_mut().find(|warning| warning.is_reported()) {
            first.offer = offer
                .filter(|offer| {
                    !is_withheld && mistakes::is_sound(offer, &written, call, self.source)
                })
                .and_then(|offer| paste::command(&offer, &written, call, self.source));
            if let Some(command) = first.offer.take_if(|_| ends_script) {
                first.offer = paste::tolerating_zero(command, call, self.source);
            }
        }
        warnings
    }

    fn findings(&mut self, call: &Call, words: Pieces) -> (Vec<Finding>, Option<Pieces>) {
        if self.known.len() == MOST_REMEMBERED {
            self.known.clear();
        }
        let read = |(used, words): &(Use, Pieces)| self.lint.read(*used, words);
        let mut known = self.known.entry((use_of(call), words)).or_insert_with_key(read).clone();
        known.0.retain(|finding| finding.topic.is_mistake() || !call.is_built_in);
        known
    }
}

fn too_long() -> Mistake {
    let limit = MOST_BYTES_IN_CALL >> 10;
    Mistake::new(
        Topic::NotChecked,
        safe!("this call is longer than {limit} KiB, so it was not checked"),
    )
}

#[test]
fn an_offer_mends_every_mistake_and_is_portable() {
    use crate::{guidance::script::Language::Shell, testing::examples::offer};
    for (call, expected) in [
        ("$w * $h", Some(r"$w \* $h")),
        (r#""$a + $b""#, Some(r#""$a" + "$b""#)),
        (r#""$a">="$b""#, Some(r#""$a" \>= "$b""#)),
        ("$a*2 -1 > 0", Some(r"$a \* 2 - 1 \> 0")),
        ("$a >= 1 2>&1", Some(r"$a \>= 1")),
        ("$a = 1 | $b == 2", Some(r"$a = 1 \| $b = 2")),
        (r#""$a"*"$b"+'1'"#, Some(r#""$a" \* "$b" + 1"#)),
        ("$s : '[-+]?[0-9_-]'", Some(r"$s : '[-+]\{0,1\}[0-9_-]'")),
        ("$i++", Some("$i + 1")),
        ("$n -= $step", Some("$n - $step")),
        ("1 2 += 3", None),
        ("index $s ERROR", None),
        (r#"$s : "a\{$n,8\}b\+""#, Some(r#"$s : "a\{$n,8\}b\{1,\}""#)),
        ("$n -gt 1", Some(r"$n \> 1")),
        (r"$n \> = 1", Some(r"$n \>= 1")),
        (r#"$s : "^[0-9]{$n}""#, Some(r#"$s : "[0-9]\{$n\}""#)),
        (r"$s : '\([a-z]+\)\d'", Some(r"$s : '\([a-z]\{1,\}\)[0-9]'")),
        (r#"substr "$s" 0 3"#, Some(r#""X$s" : 'X\(.\{0,3\}\)'"#)),
        ("$s : '(a|b)'", None),
        (r"$s : 'f(\([a-z]+\))'", None),
        ("$w * 1.5", None),
        ("$t+7301", None),
        ("0x$h + 1", None),
        ("$w * $h $d", None),
    ] {
        let expected = expected.map(|offer| format!("expr {offer}"));
        assert_eq!(offer(&format!("expr {call}"), Shell), expected, "{call}");
    }
}

#[test]
fn the_cure_for_set_e_is_offered_only_for_all_of_a_substitution() {
    use crate::{guidance::script::Language::Shell, testing::examples::offer};
    for (command, expected) in [
        ("odd=$(expr $n%2)", Some("expr $n % 2 || test $? -eq 1")),
        ("a && b=\"`expr $a == 1`\"", Some("expr $a = 1 || test $? -eq 1")),
        ("odd=$(\n  expr $n % 2\n)", Some("expr $n % 2 || test $? -eq 1")),
        ("n=$(expr length $s)", Some("expr X$s : '.*' - 1")),
        ("expr $n % 2", None),
        ("(expr $n % 2)", None),
        ("odd=$(a && expr $n % 2)", None),
        ("odd=$(exec expr $n % 2)", None),
        ("odd=$(expr $n % 2 2>log)", None),
        ("odd=$(expr $n % 2); status=$?", None),
        ("odd=$(expr $n % 3000000000)", None),
    ] {
        assert_eq!(offer(&format!("set -e; {command}"), Shell).as_deref(), expected, "{command}");
    }
}

#[test]
fn what_a_correction_does_away_with_is_not_reported() {
    let count = |call: &str| crate::testing::examples::warnings(call).len();
    assert_eq!(
        [count(r"expr $s : '\d'"), count(r"expr $s : '^\d'"), count("expr $s : '(a|b)'")],
        [1, 2, 1]
    );
}

#[test]
fn a_call_past_the_limit_is_named_as_not_checked() {
    let text = |length: usize| {
        crate::testing::examples::warnings(&format!("expr length {}", "a".repeat(length)))
            .remove(0)
            .text
    };
    assert!(text(MOST_BYTES_IN_CALL - 8).contains("keyword length"));
    assert!(text(MOST_BYTES_IN_CALL - 7).contains("longer than 16 KiB"));
}
