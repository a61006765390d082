//! The conditions in a script that set a variable apart as 0, or as empty.
//!
//! They show that the script reckons with such a result. No value is traced.

use super::call::{Call, Tested};
use super::lines::Lines;
use super::word::{Part, ShellWord, is_in_name, variable_name};
use alloc::{collections::BTreeSet, vec::Vec};
use core::ops::Range;

/// A condition is near a call if it is at most this many lines after the call's end.
const NEAR_LINES: usize = 5;
/// A longer word is not looked at, which keeps a `case` with many patterns linear. It is counted as
/// it stands in the file, because one expansion can be of any length.
const MOST_BYTES: usize = 256;
const CONNECTIVES: [&[u8]; 9] = [b"-a", b"-o", b"!", b"(", b")", b"&", b"|", b";", b"]"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum SetApart {
    Zero,
    Empty,
}

/// For each condition, where the file names its variable, and the value that it sets apart.
#[derive(Default)]
pub struct Conditions(Vec<(Range<usize>, SetApart)>);

impl Conditions {
    /// Notes the arguments of `test`, `[` or `[[`.
    pub fn add_test(&mut self, words: &[ShellWord]) {
        self.add_all(&Vec::from_iter(words.iter().map(|word| &word.parts[..])), b"");
    }

    /// Notes the text between `((` and `))`, in which words need no spaces between them.
    pub fn add_arithmetic(&mut self, text: &ShellWord) {
        let is_name = |part: &Part| part.byte().is_none_or(is_in_name);
        let is_relation = |part: &Part| part.byte().is_some_and(|byte| b"<>=!".contains(&byte));
        let words = text.parts.chunk_by(|one, next| {
            (is_name(one) && is_name(next)) || (is_relation(one) && is_relation(next))
        });
        // Here `=` assigns, so it is left out like a space.
        let words = words.filter(|word| !matches!(&*spelled(word), b" " | b"="));
        self.add_all(&Vec::from_iter(words), b"0");
    }

    /// Notes one pattern of a `case`.
    pub fn add_pattern(&mut self, subject: &ShellWord, pattern: &ShellWord) {
        self.add(&subject.parts, b"=", &spelled(&pattern.parts));
    }

    /// A variable that stands alone is true unless it has the `false_value`.
    fn add_all(&mut self, words: &[&[Part]], false_value: &[u8]) {
        for condition in words.split(|word| CONNECTIVES.contains(&&*spelled(word))) {
            match *condition {
                [only] => self.add(only, b"=", false_value),
                [flag, operand] if matches!(&*spelled(flag), b"-z" | b"-n") => {
                    self.add(operand, b"=", b"")
                }
                [left, relation, right] => {
                    self.add(left, &spelled(relation), &spelled(right));
                    self.add(right, mirrored(&spelled(relation)), &spelled(left));
                }
                _ => {}
            }
        }
    }

    /// Notes a comparison, if it sets a value apart. Text around the variable, as in `x$n = x0`,
    /// has to be on both sides.
    fn add(&mut self, operand: &[Part], relation: &[u8], other: &[u8]) {
        let ([first, .., last] | [first @ last]) = operand else { return };
        let whole = first.source().start..last.source().end;
        if whole.len() > MOST_BYTES {
            return;
        }
        let (name, value) = match operand.iter().position(|part| part.byte().is_none()) {
            Some(at) => {
                let (before, after) = (spelled(&operand[..at]), spelled(&operand[at + 1..]));
                let value =
                    other.strip_prefix(&*before).and_then(|rest| rest.strip_suffix(&*after));
                (operand[at].source(), value)
            }
            // Arithmetic and `[[` take a variable without its `$`.
            None => (whole, Some(other)),
        };
        let set_apart = match (relation, value) {
            (b"=" | b"==" | b"!=", Some(b"")) => SetApart::Empty,
            (b"=" | b"==" | b"!=" | b"-eq" | b"-ne", Some(b"0")) => SetApart::Zero,
            (b"-gt" | b"-le" | b">" | b"<=", Some(b"0")) => SetApart::Zero,
            (b"-lt" | b"-ge" | b"<" | b">=", Some(b"0" | b"1")) => SetApart::Zero,
            _ => return,
        };
        self.0.push((name, set_apart));
    }

    /// Tells each call how its variable is tested.
    pub fn mark(self, calls: &mut [Call], source: &[u8], lines: &Lines) {
        let named = |(place, value): (Range<usize>, SetApart)| {
            (variable_name(&source[place.clone()]), value, place.start)
        };
        let conditions = BTreeSet::from_iter(self.0.into_iter().map(named));
        for call in calls {
            let Some(name) = call.variable.as_deref() else { continue };
            let next = |value: SetApart, from: usize| {
                let mut later = conditions.range((name, value, from)..(name, value, usize::MAX));
                later.next().map(|&(.., offset)| lines.number_at(offset))
            };
            let last_near_line = lines.number_at(call.end()) + NEAR_LINES;
            let is_near = |value: SetApart| {
                next(value, call.end()).is_some_and(|line| line <= last_near_line)
            };
            call.tested = Tested {
                for_zero_nearby: is_near(SetApart::Zero),
                for_empty_nearby: is_near(SetApart::Empty),
                for_zero_anywhere: next(SetApart::Zero, 0).is_some(),
            };
        }
    }
}

/// Returns a word's bytes, with a `$` for each expansion.
fn spelled(word: &[Part]) -> Vec<u8> {
    word.iter().map(|part| part.byte().unwrap_or(b'$')).collect()
}

/// Returns the relation that holds when its two sides change places.
fn mirrored(relation: &[u8]) -> &[u8] {
    match relation {
        b"-lt" | b"<" => b">",
        b"-gt" | b">" => b"<",
        b"-le" | b"<=" => b">=",
        b"-ge" | b">=" => b"<=",
        _ => relation,
    }
}

#[cfg(test)]
fn tested(lines: &str) -> Tested {
    crate::testing::examples::first_call(&format!("n=$(expr 1){lines}")).tested
}

#[test]
fn a_condition_has_to_set_zero_or_nothing_apart() {
    let empty = r#"[ -z "$n" ]
        if test -n "${n}"; then
        [ a = b -o ! -z $n ]
        [ "" = "$n" ]
        test "x$n" != x
        test "${n}x" = x""
        [ "$n" ] || x
        if [ ! "$n" ]
        [[ $a && ( -z $n ) ]]
        case $n in ''|*[!0-9]*) x"#;
    let zero = r#"[[ $n -eq 0 ]]
        [ "$n" -gt "0" ]
        /bin/test $n -lt 1
        [ $n -ge 0 ]
        [ \( 0 -lt $n \) ]
        x=$(test x$n = x0)
        ((n>0))
        (( ! $n ))
        for ((; n >= 1; ))
        [[ n -ne 0 ]]
        [[ $n > 0 ]]
        case "$n" in 1) case $m in a) esac;; 0) y"#;
    let neither = r#"echo -n $n
        echo "got [$n]" "[ $n -eq 0 ]"
        echo test $n -eq 0
        : ${n:=1} ${n:-none}
        [ -z "$name" ]
        [ -z "$n$m" ]
        [ -f $n ]
        [ $n -eq 1 ]
        [ $n -gt 1 ]
        [ $n -lt 10 ]
        [ 1 -lt $n ]
        [ "x$n" = 0 ]
        (( n = 0 ))
        (( n + 1 > 0 ))
        m=$((n > 0))
        echo a # [ -z "$n" ]
        case $n in 1) case $m in 0) x; esac;; 10) exit 0"#;
    for (lines, expected) in [(empty, [true, false]), (zero, [false, true]), (neither, [false; 2])]
    {
        for line in lines.lines() {
            let found = tested(&format!("; {line}"));
            assert_eq!([found.for_empty_nearby, found.for_zero_nearby], expected, "{line}");
        }
    }
}

#[test]
fn a_condition_is_near_up_to_the_fifth_line_after_the_call() {
    let [fifth, sixth] = [5, 6].map(|lines| tested(&("\n".repeat(lines) + "[ $n = 0 ]")));
    assert!(fifth.for_zero_nearby && !sixth.for_zero_nearby && sixth.for_zero_anywhere);
}
