//! `expr` has status 1 when its result is 0 or empty, and `set -e` takes that for a failure.

use super::mistake::Mistake;
use super::sketch::Sketch;
use crate::integer::{Arithmetic, Numeral};
use crate::lint::filled;
use crate::report::{Topic, safe};
use crate::script::scan::{Extent, Sink};
use crate::syntax::{Operator, Tree, borrowed};
use alloc::vec::Vec;

const ADVICE: &str = "Use $(( )) for arithmetic, or end the command with || [ $? -eq 1 ]";

#[test]
fn may_end_script_examples() {
    let under_errexit = |calls: &[&str]| -> Vec<_> {
        calls.iter().map(|call| format!("set -e; a=$(expr {call})")).collect()
    };
    let may_be_zero = [
        "$m / 60",
        "$a + 1 - $b",
        "$m/60",
        "$a = $b",
        r"X$v : 'X\(.*\)'",
        "length $s",
        r"$a : x \| $a : y",
        "1 - 1",
    ];
    let others = [
        "$i + 1",
        r"$a \* $b",
        r"$a - $b \| 1",
        r"$a : '.*/\(.*\)' \| $a",
        "X$v : '.*'",
        "2 - 1",
        "$formula",
        "$a $op $b",
        "$a : x >/dev/null",
    ];
    crate::examples::has_mistake(
        Topic::ZeroEndsScript,
        &under_errexit(&may_be_zero),
        &under_errexit(&others),
    );
}
pub fn may_end_script(sketch: &Sketch) -> Option<Mistake> {
    let call = sketch.call;
    // A call whose output is discarded is there to end the script.
    let is_assertion = call.streams.output == Sink::Discarded;
    if call.options.errexit != Some(true) || is_assertion {
        return None;
    }
    let extent = in_words(call.ends_under_errexit(call.options.pipefail == Some(true))?);
    if !may_be_false(sketch.tree.as_ref().ok()?, sketch) {
        return None;
    }
    let text = safe!("under set -e, a result of 0 or nothing ends {extent}. {ADVICE}");
    Some(Mistake::new(Topic::ZeroEndsScript, text))
}

/// The mistake of a call that gave 0 or nothing in a run.
pub fn ended(extent: Extent, is_sure: bool) -> Mistake {
    let (verb, extent) = (if is_sure { "ended" } else { "may have ended" }, in_words(extent));
    let text = safe!("this call gave 0 or nothing, which under set -e {verb} {extent}. {ADVICE}");
    Mistake::new(Topic::ZeroEndsScript, text)
}

fn in_words(extent: Extent) -> &'static str {
    match extent {
        Extent::Script => "the script",
        Extent::Stage => "its part of the pipeline",
    }
}

fn may_be_false(tree: &Tree, sketch: &Sketch) -> bool {
    let [.., before, last] = tree.nodes() else { return false };
    let is_false_with = |sample: &[u8]| {
        let words: Vec<Vec<u8>> =
            sketch.words.iter().map(|word| filled(word, &|_| sample)).collect();
        let Some(Ok(result)) = sketch.examiner.try_out(&borrowed(&words)) else { return false };
        result.is_empty() || Numeral::parse(&result).and_then(Numeral::to_i64) == Some(0)
    };
    match last.operator {
        // These are mostly counts and sizes, which only grow.
        Some(Operator::Calculate(Arithmetic::Add | Arithmetic::Multiply)) => false,
        _ if sketch.is_all_known() => is_false_with(b""),
        // The author has thought of a default.
        Some(Operator::Or) if before.operator.is_none() && !sketch.is_known(before.position()) => {
            false
        }
        Some(Operator::Or | Operator::Match | Operator::Length | Operator::Substring) => {
            [&b""[..], b"0", b"a"].into_iter().any(is_false_with)
        }
        _ => true,
    }
}
