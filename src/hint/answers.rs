//! Answers that are right by the rules, but surely not what was meant.

use super::awk;
use super::examiner::{Examiner, Hint, Remedy};
use crate::dialect::Help;
use crate::report::{safe, shell};
use crate::syntax::{Operator, Token};

pub fn option_from_elsewhere(examiner: &Examiner) -> Option<Hint> {
    let call = examiner.call;
    let option = match examiner.arguments {
        _ if call.dialect.grammar.help != Help::WithVersion || !call.options.is_empty() => {
            return None;
        }
        [b"-h" | b"-?" | b"-help"] => "--help",
        [b"-v" | b"-V" | b"-version"] => "--version",
        _ => return None,
    };
    let name = shell::quote(call.reporter.name, call.reporter.system);
    let advice = "that is only a string; the options are --help and --version";
    Some(Hint { remedy: Remedy::Command(safe!("{name} {option}")), ..Hint::advice(&advice) })
}

pub fn decimals_compared_as_strings(examiner: &Examiner) -> Option<Hint> {
    let misleads = |at: usize| -> Option<bool> {
        let Token::Infix(operator @ Operator::Compare(relation), _) = examiner.token(at)? else {
            return None;
        };
        let sides = [Some(at.checked_sub(1)?), Some(at + 1)];
        let comparison = examiner.arguments.get(at - 1..=at + 1)?;
        let order = awk::number(comparison[0])?.partial_cmp(&awk::number(comparison[2])?)?;
        let holds_here = examiner.try_out(comparison)?.ok()? == b"1";
        Some(
            holds_here != relation.holds(order)
                && examiner.operands_of(operator).iter().any(|operands| *operands == sides),
        )
    };
    let has_decimal = examiner.arguments.iter().any(|word| awk::is_decimal(word));
    let advice = "a decimal is not an integer, so it was compared as a string";
    (has_decimal && (0..examiner.arguments.len()).any(|at| misleads(at) == Some(true)))
        .then(|| awk::offer(advice, examiner.arguments, examiner.call))
}

pub fn counted_from_zero(examiner: &Examiner) -> Option<Hint> {
    examiner.operands_of(Operator::Substring).iter().find_map(|operands| {
        let from = operands[1].filter(|&from| examiner.arguments[from] == b"0")?;
        examiner.offer_if_it_matters(
            &"substr counts from 1, not 0",
            &examiner.replacing(from..from + 1, &[b"1"]),
        )
    })
}
