//! The mistakes that a call's arguments show, whatever the data.

use super::mistake::Mistake;
use super::sketch::Sketch;
use crate::dialect::{self, DIALECTS, GNU};
use crate::error::{Error, ErrorClass, ErrorKind};
use crate::guidance::hint::{self, Hint, Remedy, extended, misleading, number, operators, spacing};
use crate::guidance::script::scan::{Call, Language, ShellWord};
use crate::report::{Topic, safe};
use crate::syntax::{self, Operator, Token, borrowed};
use alloc::vec::Vec;

#[cfg(test)]
use crate::testing::examples::is_mistake;

/// Text with one of these is filled in before any shell reads it.
const TEMPLATE_MARKS: [&[u8]; 5] = [b"@", b"{{", b"%{", b"%%", b"__"];

fn from_hint(topic: Topic, hint: Hint, sketch: &Sketch) -> Mistake {
    sketch.corrected(Mistake::new(topic, hint.advice.clone()), Some(hint))
}

/// A guess at a cause counts only if its correction is a well-formed expression.
fn mends_syntax(hint: &Hint, sketch: &Sketch) -> bool {
    match &hint.remedy {
        Remedy::Expression(expression) => sketch.examiner.parses(&borrowed(expression)),
        Remedy::None | Remedy::Command(_) => true,
    }
}

#[test]
fn missing_spaces_examples() {
    is_mistake(
        Topic::MissingSpaces,
        &[
            "$t+5",
            "$t+5 | cat",
            "$t +5 | bc",
            "$n +1",
            "$n -$m",
            r#""$a + $b""#,
            r"$a+1 \* 2",
            r#""$a = x""#,
            "-- $a/2",
        ],
        &[
            "$x/1 | bc",
            "\"$a + $b\" |\n/usr/bin/bc -l",
            "-$n",
            "$y-$m : x",
            r"$a-$b : '\(.\)' + 1",
            "$a $op -1",
            "2026-12-20",
            "$a + -1",
        ],
    );
}
pub fn missing_spaces(sketch: &Sketch) -> Option<Mistake> {
    let hint = match sketch.error() {
        // The call only prints its argument, and bc works it out.
        None if is_piped_to_bc(sketch.call) => return None,
        None => spacing::explain_lone_argument(&sketch.examiner)?,
        Some(error) if error.kind.class() == ErrorClass::Syntax || blames_one_word(&error) => {
            spacing::explain(&sketch.examiner, &error)?
        }
        Some(_) => return None,
    };
    if mends_syntax(&hint, sketch) {
        Some(from_hint(Topic::MissingSpaces, hint, sketch))
    } else {
        None
    }
}

fn is_piped_to_bc(call: &Call) -> bool {
    let pipe = call.signs.iter().find(|sign| sign.byte == b'|');
    pipe.and_then(|pipe| pipe.words.first()).is_some_and(|program| program.names("bc"))
}

#[test]
fn increment_examples() {
    is_mistake(Topic::MissingSpaces, &["$i++", "++$i", "$i--", "$n+=$m"], &["c++", "--$name"]);
    is_mistake(
        Topic::CallFails,
        &["$i ++", "++ $i", "$n += 1", "$n /= $m"],
        &["$n != 1", "$s : ++"],
    );
}
/// Finds C's `i++`, `++i` and `n += 1`, with or without spaces.
pub fn increment(sketch: &Sketch) -> Option<Mistake> {
    let arguments = sketch.examiner.arguments;
    // Signs may be joined, but two numbers must not become one.
    let joins_numbers =
        |pair: &[&[u8]]| matches!(pair, [[.., b'0'..=b'9'], [b'0'..=b'9', ..] | []]);
    if arguments.windows(2).any(joins_numbers) {
        return None;
    }
    let text = arguments.concat();
    let words =
        Vec::from_iter(text.chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit()));
    let meant = match words[..] {
        [count, signs @ (b"++" | b"--")] | [signs @ b"++", count] => [count, &signs[..1], b"1"],
        [count, signs @ [b'+' | b'-' | b'*' | b'/' | b'%', b'='], step] => {
            [count, &signs[..1], step]
        }
        _ => return None,
    };
    let topic = match sketch.words.len() {
        1 if !is_piped_to_bc(sketch.call) => Topic::MissingSpaces,
        _ if sketch.error().is_some() && !sketch.call.expects_error() => Topic::CallFails,
        _ => return None,
    };
    let advice = "expr has no ++ or +=, and changes no variable; it only prints a result";
    Some(from_hint(topic, Hint::corrected(&advice, &meant), sketch))
}

#[test]
fn index_as_search_examples() {
    is_mistake(
        Topic::IndexAsSearch,
        &["index $s ERROR", r"index $s 'hello' \> 0"],
        &["index $s aeiou", "index $s Error1", "index $s aa$b", "index $s Aa", "index hello $s"],
    );
}
/// No one who lists characters names one twice, so such letters are a word.
pub fn index_as_search(sketch: &Sketch) -> Option<Mistake> {
    let is_word = |letters: &[u8]| {
        letters.iter().all(u8::is_ascii_alphabetic)
            && (0..letters.len()).any(|at| letters[..at].contains(&letters[at]))
    };
    sketch.examiner.operations().iter().find_map(|(operator, operands)| {
        let (Operator::Index, &[_, Some(at)]) = (operator, &**operands) else { return None };
        is_word(sketch.examiner.arguments[at]).then(|| {
            Mistake::new(Topic::IndexAsSearch, safe!("{}", misleading::INDEX_FINDS_CHARACTERS))
        })
    })
}

#[test]
fn extended_pattern_examples() {
    is_mistake(
        Topic::ExtendedPattern,
        &["$a : '[0-9]+'", r#"match $a "[0-9]{$n}""#, r"1 \| $a : '\d'"],
        &["'[0-9]+' : $a", r#"$a : "$b+""#, "$a = '[0-9]+'"],
    );
}
pub fn extended_pattern(sketch: &Sketch) -> Option<Mistake> {
    Some(from_hint(Topic::ExtendedPattern, extended::explain(&sketch.examiner)?, sketch))
}

#[test]
fn counted_from_zero_examples() {
    is_mistake(
        Topic::SubstrFromZero,
        &["substr $s 0 3", "substr $s 0 $n = x"],
        &["substr $s 1 0", "substr $s $n 3", "substr $s 0$n 3"],
    );
}
pub fn counted_from_zero(sketch: &Sketch) -> Option<Mistake> {
    Some(from_hint(Topic::SubstrFromZero, misleading::counted_from_zero(&sketch.examiner)?, sketch))
}

#[test]
fn error_examples() {
    let errors = [
        "$n -",
        "n + 1",
        r"$n \* 1.5",
        "${n}k + 1",
        "$n / 0",
        "$n -gt 1",
        r"\( $n + 1",
        r#"substr "$s" 1"#,
        r#""$s" : '\([a-z]*'"#,
        r#"1 + 2 3 "$n""#,
        "n + 1 2>log",
        "$a -gt $b",
        "count + $step",
        "$w x $h",
        "$n / 0 + $m",
        "3 x 4",
        "substr abc 1",
    ];
    let others = [
        r#""$a" "$op" "$b""#,
        "$a ${sign}1",
        "$keyword abc",
        "1 $rest",
        "1 + n$m",
        "1 + n $rest",
        "builds the program, and its tests.",
        r"\( $a + $rest",
        "substr $s_and_from 2",
        r"$a : 'v\(.*\)' + 1",
        r"${a}x : '....\(.\)' + 1",
        r"1 / \( $a : x \)",
        r"$a = 1 \| n + 1",
        r#"$a : "\($b""#,
        "$a : '[a-Z]'",
        "+5 + 1",
        "@N@ + 1",
        "{{ n }} + 1",
        "n + 1 2>/dev/null",
        "n + 1 2>log || x",
        "",
    ];
    is_mistake(Topic::CallFails, &errors, &others);
    is_mistake(Topic::CallFails, &[&("$a + ".repeat(1000) + "1.5")], &[]);
}
pub fn error(sketch: &Sketch) -> Option<Mistake> {
    let error = &sketch.error()?;
    let last = sketch.words.len().checked_sub(1)?;
    // An unquoted expansion at the end may hold the rest of the expression, but cannot mend what
    // comes before it.
    let may_be_completed = sketch.splits(last) && error.arguments.end > last;
    if sketch.call.expects_error()
        || may_be_completed
        || is_template(sketch)
        || is_prose(sketch.call)
    {
        return None;
    }
    let examiner = &sketch.examiner;
    let causes = [
        operators::in_two_parts,
        operators::foreign,
        operators::trailing_equals,
        number::explain,
        number::left_out_by_match,
    ];
    let hint = causes.iter().find_map(|cause| cause(examiner, error));
    let hint = hint.filter(|hint| mends_syntax(hint, sketch));
    let holds_for_any_data = match error.kind.class() {
        ErrorClass::Syntax => is_beyond_expansions(error, hint.is_some(), sketch),
        ErrorClass::Value | ErrorClass::Pattern => is_in_the_text(error, sketch),
        ErrorClass::Usage | ErrorClass::Failure => false,
    };
    let mut systems =
        DIALECTS.iter().filter(|other| other.grammar.language == dialect::ExpressionLanguage::Expr);
    if !holds_for_any_data || !systems.all(|other| sketch.error_in(other).is_some()) {
        return None;
    }
    let mistake = Mistake::of_error("this call is always an error", error, hint.as_ref(), examiner);
    Some(sketch.corrected(mistake, hint))
}

/// Whether the words after `expr` read as a sentence, as they do in a text for people.
pub fn is_prose(call: &Call) -> bool {
    let is_plain = |word: &ShellWord| {
        let is_in_word = |byte: &u8| {
            byte.is_ascii_alphanumeric() || b",.:!?-".contains(byte) || !byte.is_ascii()
        };
        let is_word = |text: Vec<u8>| {
            text.first().is_some_and(u8::is_ascii_alphabetic) && text.iter().all(is_in_word)
        };
        !word.is_quoted && word.literal().is_some_and(is_word)
    };
    let is_no_syntax = |word: &ShellWord| {
        is_plain(word)
            && word
                .literal()
                .is_some_and(|text| syntax::classify(&text, &GNU.grammar) == Token::Word)
    };
    // A `define` of make's may hold a help text with numbers, signs and variables in it.
    let has_two_words_in_a_row = call.quoting.language == Language::Make
        && call.arguments.windows(2).any(|pair| pair.iter().all(is_no_syntax));
    has_two_words_in_a_row || call.arguments.iter().all(is_plain)
}

/// Whether the call may be a template, which something fills in before a shell reads it.
fn is_template(sketch: &Sketch) -> bool {
    let has_mark = |word: &[u8]| {
        TEMPLATE_MARKS.iter().any(|mark| word.windows(mark.len()).any(|part| part == *mark))
    };
    let is_m4 = sketch.call.quoting.language == Language::Autoconf;
    // A macro's argument may be any text, such as a grammar with a symbol `expr`.
    if is_m4 && sketch.is_all_known() && sketch.call.level == 1 {
        return true;
    }
    // To m4, any such name may be a macro.
    let is_macro =
        |word: &[u8]| is_m4 && word.iter().any(|&byte| byte.is_ascii_uppercase() || byte == b'_');
    let is_pattern = |at: usize| at > 0 && sketch.examiner.arguments[at - 1] == b":";
    let mut words = sketch.examiner.arguments.iter().enumerate();
    words.any(|(at, word)| !is_pattern(at) && (has_mark(word) || is_macro(word)))
}

/// Whether a syntax error remains whatever the expansions hold. In `$a $op $b` it does not, because
/// `$op` can hold the missing operator.
fn is_beyond_expansions(error: &Error, has_cause: bool, sketch: &Sketch) -> bool {
    let last = sketch.words.len() - 1;
    if let Some(at) = hint::misplaced(error) {
        // The expansion before it may be a keyword, or end in an operator.
        return sketch.is_known(at) && (has_cause || sketch.is_known(at - 1));
    }
    let has_keyword =
        (0..=last).any(|at| matches!(sketch.examiner.token(at), Some(Token::Prefix(..))));
    let may_hold_operands = has_keyword && (0..=last).any(|at| sketch.splits(at));
    sketch.is_operator(last) || !may_hold_operands
}

/// Whether an operation fails on what the script spells out, and is sure to be reached.
fn is_in_the_text(error: &Error, sketch: &Sketch) -> bool {
    let at = error.arguments.start;
    let may_be_skipped =
        sketch.examiner.arguments[..at].iter().any(|word| matches!(*word, b"|" | b"&"));
    match error.kind {
        // These depend on the locale.
        ErrorKind::InvalidRange | ErrorKind::InvalidElement => false,
        _ if sketch.is_all_known() => true,
        _ if may_be_skipped => false,
        // A placeholder is digits, so it is the text around it that is no number.
        ErrorKind::NonInteger => blames_one_word(error),
        _ => error.arguments.len() == 1 && sketch.is_known(at) && !sketch.is_operator(at),
    }
}

fn blames_one_word(error: &Error) -> bool {
    number::is_wanted(error) && error.arguments.len() == 1
}
