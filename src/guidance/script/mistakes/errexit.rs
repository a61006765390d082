//! `expr` has status 1 when its result is 0 or empty, and `set -e` takes that for a failure.

use super::mistake::Mistake;
use super::sketch::Sketch;
use crate::guidance::lint::filled;
use crate::guidance::script::scan::{Call, Piping, ShellOptions, Sink, Status, variable_name};
use crate::integer::{Arithmetic, Numeral};
use crate::report::{Topic, safe};
use crate::syntax::{Node, Operator, Tree, borrowed};
use alloc::vec::Vec;

#[test]
fn may_end_script_examples() {
    let expected = [
        "$m % 2)",
        r"\( $a + 1 \) % $b)",
        "$a = $b)",
        r"$a != 1 \| $a != 2 \& $b \> 0)",
        "$a % 2); x $?",
        "$a = x >/dev/null); x $?",
        r#""${n}" - 2); until [ $n = 0 ]"#,
        r"substr $v 2 1); [ -z $n ]",
        r"$v : $p \| $v : x); [ -z $n ]",
        "$a + $b); [ $n -gt 0 ]",
        r"X$v : 'X\(.*\)'); [ -z $n ]",
    ];
    let possible = [
        "$m / 60)",
        "$m - 1)",
        "$n - 1)",
        "$n - 1); [ $n -gt 5 ]",
        r"$v : '\(.*\)'); n=${n:-0}",
        "$m / 60); [ -z $n ]",
        "$v : 'a*'); [ -n $n ]",
        "$n - $step)",
        "$a % 2 - $b)",
        "$m/60)",
        r"$a = 1 \& $b)",
        r"X$v : 'X\(.*\)'); [ -z $v ]",
        "$m / 60)0; [ $n -eq 0 ]",
        "length $s)",
        r"$a : x \| $a : y)",
        "1 - 1)",
    ];
    let neither = [
        "$i + 1)",
        "$n + 1); [ $n -gt 0 ]",
        "2 + $n); [ $n -eq 0 ]",
        "$i % 2 + 1)",
        r"$a \* $b)",
        r"$a - $b \| 1); [ $n -eq 0 ]",
        r"$a : '.*/\(.*\)' \| $a)",
        "X$v : '.*'); [ $n -eq 0 ]",
        "3 % 2)",
        "$formula)",
        "$a $op $b)",
        "$a = x >/dev/null)",
    ];
    let scripts = |lists: &[&[&str]]| -> Vec<_> {
        lists.concat().iter().map(|rest| format!("set -e; n=$(expr {rest}")).collect()
    };
    use crate::testing::examples::has_mistake;
    let countdown = "set -e; while [ $n -gt 0 ]; do\n\n\n\n\n\n\nn=$(expr $n - 1)";
    has_mistake(Topic::ZeroEndsScript, &[countdown.into()], &[countdown.replace("- 1", "/ 2")]);
    has_mistake(Topic::ZeroEndsScript, &scripts(&[&expected]), &scripts(&[&possible, &neither]));
    has_mistake(Topic::ZeroMayEndScript, &scripts(&[&possible]), &scripts(&[&expected, &neither]));
}
pub fn may_end_script(sketch: &Sketch) -> Option<Mistake> {
    let call = sketch.call;
    // Such a call is there to end the script.
    let is_assertion = call.streams.output == Sink::Discarded && !call.is_status_read;
    // In `is_word() { expr "$1" : '[a-z]'; }` the status is meant for the caller.
    if is_assertion || call.status == Status::Returned {
        return None;
    }
    let extent = what_ends(call, call.options)?;
    let tree = sketch.tree.as_ref().ok()?;
    let operator = tree.nodes().last()?.operator?;
    if !may_be_false(tree, sketch) {
        return None;
    }
    // The caller of a function may be testing it, which turns `set -e` off.
    let verb = if call.is_in_function { "can end" } else { "ends" };
    let text = safe!("under set -e, a result of 0 or nothing {verb} {extent}");
    match operator {
        _ if expects_zero(tree, sketch) => Some(Mistake::new(Topic::ZeroEndsScript, text)),
        // These are mostly counts and sizes, which only grow.
        Operator::Calculate(Arithmetic::Add | Arithmetic::Multiply) => None,
        _ => Some(Mistake::new(Topic::ZeroMayEndScript, text)),
    }
}

/// Whether the script plainly shows that 0, or nothing, is one of the results that it reckons with.
fn expects_zero(tree: &Tree, sketch: &Sketch) -> bool {
    let (root, tested) = (tree.nodes().len() - 1, sketch.call.tested);
    let is_step = |side: usize| is_fixed_step(&tree.nodes()[tree.operand(root, side)], sketch);
    match tree.nodes()[root].operator {
        Some(Operator::Calculate(Arithmetic::Remainder)) => true,
        Some(Operator::Calculate(Arithmetic::Add)) if is_step(0) || is_step(1) => false,
        Some(Operator::Calculate(Arithmetic::Subtract)) if is_step(1) && is_counter(sketch) => {
            tested.for_zero_anywhere
        }
        _ => {
            let is_text = alternatives(tree).into_iter().any(|at| gives_text(tree, at, sketch));
            is_condition(tree) || tested.for_zero_nearby || (is_text && tested.for_empty_nearby)
        }
    }
}

/// Returns the indexes of the nodes that `&` and `|` join, or else of the whole expression.
fn alternatives(tree: &Tree) -> Vec<usize> {
    let (mut pending, mut found) = (Vec::from([tree.nodes().len() - 1]), Vec::new());
    while let Some(index) = pending.pop() {
        match tree.nodes()[index].operator {
            Some(Operator::And | Operator::Or) => {
                pending.extend([tree.operand(index, 0), tree.operand(index, 1)])
            }
            _ => found.push(index),
        }
    }
    found
}

/// Whether an expression is a comparison, or comparisons with `&` or `|` between them.
fn is_condition(tree: &Tree) -> bool {
    let compares =
        |index: usize| matches!(tree.nodes()[index].operator, Some(Operator::Compare(_)));
    alternatives(tree).into_iter().all(compares)
}

/// Whether an operation may give a part of its text, where all others give a number.
fn gives_text(tree: &Tree, index: usize, sketch: &Sketch) -> bool {
    match tree.nodes()[index].operator {
        Some(Operator::Substring) => true,
        Some(Operator::Match) => {
            let at = tree.nodes()[tree.operand(index, 1)].position();
            let has_group = sketch.examiner.arguments[at].windows(2).any(|pair| pair == br"\(");
            has_group || !sketch.is_known(at)
        }
        _ => false,
    }
}

/// Whether an operand is a positive number that the script spells out.
fn is_fixed_step(operand: &Node, sketch: &Sketch) -> bool {
    let number = Numeral::parse(sketch.examiner.arguments[operand.position()]);
    sketch.is_known(operand.position())
        && number.is_some_and(|number| !number.negative && !number.digits.is_empty())
}

/// Whether the call is one operation, whose first operand is the variable that gets its result.
fn is_counter(sketch: &Sketch) -> bool {
    let ([.., first, _, _], 3) = (&sketch.call.arguments[..], sketch.words.len()) else {
        return false;
    };
    let [only] = &first.parts[..] else { return false };
    sketch.call.variable.as_deref() == Some(variable_name(&sketch.source[only.source()]))
}

/// The mistake of a script's last call, which gave 0 or nothing in a run that failed. `options` are
/// all that were turned on anywhere, because a run cannot tell which were on at the call.
pub fn may_have_ended(call: &Call, options: ShellOptions) -> Option<Mistake> {
    let extent = what_ends(call, options)?;
    let text = safe!("this call gave 0 or nothing, which under set -e may have ended {extent}");
    Some(Mistake::new(Topic::ZeroEndsScript, text))
}

/// Says what ends if the call has status 1, or returns `None` if nothing does.
fn what_ends(call: &Call, options: ShellOptions) -> Option<&'static str> {
    let is_only_stage = call.piping == Piping::WithinStage && !options.pipefail;
    let extent = if is_only_stage { "its part of the pipeline" } else { "the script" };
    (options.errexit && call.is_seen_by_errexit(options.pipefail)).then_some(extent)
}

fn may_be_false(tree: &Tree, sketch: &Sketch) -> bool {
    let [.., before, last] = tree.nodes() else { return false };
    let is_false_with = |sample: &[u8]| {
        let words: Vec<Vec<u8>> =
            sketch.words.iter().map(|word| filled(word, |_| sample)).collect();
        let Some(Ok(result)) = sketch.examiner.try_out(&borrowed(&words)) else { return false };
        result.is_empty() || Numeral::parse(&result).and_then(Numeral::to_i64) == Some(0)
    };
    match last.operator {
        _ if sketch.is_all_known() => is_false_with(b""),
        _ if is_condition(tree) => true,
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
