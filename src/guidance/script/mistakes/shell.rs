//! Mistakes in the shell's syntax, which keep the words of a call from reaching `expr` as meant.

use super::mistake::Mistake;
use super::words::is_prose;
use crate::dialect::GNU;
use crate::guidance::hint::glob;
use crate::guidance::lint::with_placeholders;
use crate::guidance::script::pieces::pieces;
use crate::guidance::script::scan::{Call, Language, Quotes, ShellWord, Sign};
use crate::integer::Numeral;
use crate::report::notation::is_version;
use crate::report::{SafeText, Topic, safe};
use crate::syntax::{self, Operator, Token, borrowed};
use alloc::{borrow::Cow, vec::Vec};

/// A variable whose name ends in one of these is taken to name a file.
const FILE_NAMES: [&str; 8] = ["file", "log", "path", "null", "output", "$out", "_out", "tmp"];

#[test]
fn open_backquote_examples() {
    let open = [
        "n=`expr $n + 1",
        "n=`/usr/bin/expr $n + 1'\necho $n",
        "n=`expr $n + 1\nm=`date`",
        "echo \"`expr $n + 1\"\n# The `date' program",
        "n=`expr $n \\\n+ 1\n[ \"`id -u`\" = 0 ]\\",
    ];
    let closed = [
        "n=`expr $n + 1`\nm=`date",
        "d=`expr $f : x ||\necho \"$f\"`/sub",
        "n=`expr $n + 1\n`\nm=`date`",
        "cat <<E\nSee `expr in the manual\nE",
    ];
    crate::testing::examples::has_mistake(
        Topic::CallFails,
        &open.map(Into::into),
        &closed.map(Into::into),
    );
}
pub fn open_backquote(call: &Call) -> Option<Mistake> {
    let text =
        "the backquote before this call is never closed, so the shell cannot run it as meant";
    (call.is_left_open && !is_prose(call)).then(|| Mistake::new(Topic::CallFails, safe!("{text}")))
}

#[test]
fn taken_operator_examples() {
    let taken = [
        "$w * $h",
        "$s : .*",
        "$a > $b",
        r#""$a"<"$b""#,
        "$files > $file_limit",
        "$t > ${timeout}",
        "$a >= 1",
        "$a + 1 <=$b",
        "length $s > 0",
        "$v > 4.9",
        "$a + 1 < $b",
        "$a > $b + 1",
        "$a > $b >/dev/null 2>&1",
        "$a > $b 1>log 2>&1",
        "$a > $b &>/dev/null",
        "$a > $b 2>/dev/null",
        "$a > $b 2>log",
        "$a 2>&1 > $b",
        "$a < $b 2>&1",
        "$a | 0",
        "$a & $b",
        "$a = 1 | $b = 2",
        r"2 \* ( $a + 1 )",
    ];
    let meant = [
        r"$w \* $h",
        "$w '*' $h",
        "$a + 1 > $b",
        "$formula >$b",
        "$formula > $logfile",
        r#"$formula > "${OUT}""#,
        "$formula > $d/$b",
        "$formula > sum",
        "$formula > $b 2>&1",
        "$formula > $b </dev/null \\\n 2>& 1",
        "$a 2> $b",
        r#""$@" > $b"#,
        "$a + 1 </dev/null",
        "$a + 1 | $SED s/a/b/",
        "$a + 1 | $CAT",
        "$a | bc",
        "$a + 1 &",
    ];
    crate::testing::examples::is_mistake(Topic::ShellOperator, &taken, &meant);
}
/// Looks for an operator that the shell takes. Returns that mistake, if there is one, and the words
/// that the author meant `expr` to get. The words are `None` if they cannot be worked out.
pub fn taken_operator<'a>(
    call: &'a Call,
    source: &[u8],
) -> (Option<Mistake>, Option<Cow<'a, [ShellWord]>>) {
    let mistake = |text: SafeText| Some(Mistake::new(Topic::ShellOperator, text));
    if call.signs.iter().any(|sign| is_parenthesis(sign, call, source)) {
        return (mistake(safe!("the shell takes ( and ) for its own; quote them")), None);
    }
    let signs: Vec<&Sign> =
        call.signs.iter().filter(|sign| is_operator(sign, call, source)).collect();
    if let Some(first) = signs.first() {
        let meaning = match first.byte {
            b'|' => "a pipe",
            b'&' => "the end of the command",
            _ => "a redirection",
        };
        let text = safe!("the shell takes {} for {meaning}; quote it", char::from(first.byte));
        return (mistake(text), Some(Cow::Owned(with_signs(call, &signs))));
    }
    let is_there = |glob: &&str| call.arguments.iter().any(|word| word.is_bare(glob));
    let glob = ["*", ".*"].into_iter().find(is_there).filter(|_| !call.options.noglob);
    (glob.map(glob::advice).and_then(mistake), Some(Cow::Borrowed(&call.arguments)))
}

/// Whether a `(` was meant for `expr`. Straight after a word, or anywhere in m4, it more likely
/// belongs to a function or a macro.
fn is_parenthesis(sign: &Sign, call: &Call, source: &[u8]) -> bool {
    let follows_operator = call.arguments.last().is_none_or(|word| infix(word).is_some());
    sign.byte == b'('
        && follows_operator
        && source[sign.offset - 1] == b' '
        && call.quoting.language != Language::Autoconf
}

/// Whether a `<`, `>`, `|` or `&` was meant as an operator of `expr`, though the shell takes it. A
/// number or an `=` after the sign settles that. Otherwise a variable has to follow that does not
/// seem to name a file, and the call has to make more sense with the sign than without it.
fn is_operator(sign: &Sign, call: &Call, source: &[u8]) -> bool {
    let (Some(next), 1..) = (sign.words.first(), sign.position) else { return false };
    let is_redirection = matches!(sign.byte, b'<' | b'>');
    if is_number(next) || (is_redirection && next.prefix().next() == Some(b'=')) {
        return true;
    }
    let is_value =
        next.parts.iter().any(|part| part.byte().is_none()) && !is_file_name(next, source);
    // `"$@"` is a whole expression.
    let is_one_operand = match &call.arguments[..] {
        [only] => !only.parts.iter().any(|part| source[part.source()].ends_with(b"@")),
        _ => false,
    };
    if !is_redirection {
        let compares = |words: &[ShellWord]| matches!(words, [_, middle, _, ..] if matches!(infix(middle), Some(Operator::Compare(_))));
        let is_pair = is_one_operand && sign.words.len() == 1;
        return is_value && (is_pair || (compares(&call.arguments) && compares(&sign.words)));
    }
    // People write `a > b` or `a>b` for a comparison, and `a >b` or `a > b 2>&1` for a file.
    let is_spaced_evenly =
        (source[sign.offset - 1] == b' ') == (next.source.start > sign.offset + 1);
    let is_inside = sign.position < call.arguments.len();
    // A `<` never makes sense as a redirection, because `expr` reads no input.
    let makes_no_sense = is_one_operand || is_inside || sign.byte == b'<';
    is_value
        && is_spaced_evenly
        && makes_no_sense
        && !sign.takes_errors
        && parses(&with_signs(call, &[sign]))
}

fn infix(word: &ShellWord) -> Option<Operator> {
    match syntax::classify(&word.literal()?, &GNU.grammar) {
        Token::Infix(operator, _) => Some(operator),
        _ => None,
    }
}

fn is_number(word: &ShellWord) -> bool {
    word.literal().is_some_and(|text| Numeral::parse(&text).is_some() || is_version(&text))
}

fn is_file_name(word: &ShellWord, source: &[u8]) -> bool {
    let mut text = source[word.source.clone()].to_ascii_lowercase();
    text.retain(|byte| !b"\"(){}".contains(byte));
    // The last two are make's target and its first source.
    let mut names = FILE_NAMES.iter().chain(&["$@", "$<"]);
    word.has(b'/') || word.has(b'.') || names.any(|name| text.ends_with(name.as_bytes()))
}

fn parses(words: &[ShellWord]) -> bool {
    let arguments: Vec<Vec<u8>> =
        pieces(words).iter().map(|word| with_placeholders(word)).collect();
    syntax::parse(&borrowed(&arguments), &GNU.grammar).is_ok()
}

/// Returns the arguments that `expr` would have got if these signs had been quoted.
fn with_signs(call: &Call, signs: &[&Sign]) -> Vec<ShellWord> {
    let mut words = call.arguments.clone();
    for sign in signs.iter().rev() {
        let mut operator = ShellWord::of_sign(sign.byte, sign.offset);
        let mut after = sign.words.clone();
        // The shell reads `>=1` as `>` and the file `=1`.
        let first = &mut after[0];
        if first
            .parts
            .first()
            .is_some_and(|part| part.byte() == Some(b'=') && part.quotes == Quotes::None)
        {
            let equals = first.parts.remove(0);
            (first.source.start, operator.source.end) = (equals.source().end, equals.source().end);
            operator.parts.push(equals);
        }
        after.retain(|word| !word.source.is_empty());
        words.splice(sign.position..sign.position, [operator].into_iter().chain(after));
    }
    words
}
