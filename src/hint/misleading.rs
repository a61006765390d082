//! Answers that are right by the rules, but surely not what was meant.

use super::awk;
use super::examiner::{Examiner, Hint};
use crate::dialect::Help;
use crate::integer::{Numeral, is_version};
use crate::report::{SafeText, safe};
use crate::syntax::{Operator, Relation, Token};
use alloc::vec::Vec;
use core::cmp::Ordering;

pub fn option_from_elsewhere(examiner: &Examiner) -> Option<Hint> {
    let option = match examiner.arguments {
        [b"-h" | b"-?" | b"-help"] => "--help",
        [b"-v" | b"-V" | b"-version"] => "--version",
        _ => return None,
    };
    let call = examiner.call;
    let advice = "that is only a string; the options are --help and --version";
    let has_options = call.dialect.grammar.help == Help::WithVersion && call.options.is_empty();
    Some(Hint::command(&advice, call.command_with(&[option]).filter(|_| has_options)?))
}

/// `10.5 > 9.5` is false, as strings. Numbers with dots may be decimals or versions, and the two
/// readings can disagree: 3.10 is 3.1 as a decimal, and later as a version. So awk is offered only
/// where versions do not explain the answer.
pub fn dots_compared_as_strings(examiner: &Examiner) -> Option<Hint> {
    let [digit @ (b'0' | b'1')] = *examiner.try_out(examiner.arguments)?.ok()? else { return None };
    let answer = digit == b'1';
    let as_decimals = awk::comparison(examiner.arguments)
        .filter(|_| examiner.arguments.iter().any(|word| awk::is_decimal(word)));
    let versions = match (examiner.arguments, examiner.token(1)) {
        (&[left, _, right], Some(Token::Infix(Operator::Compare(relation), _))) => {
            order_as_versions(left, right).map(|order| (relation, order))
        }
        _ => None,
    };
    let as_versions = versions.map(|(relation, order)| relation.holds(order));
    if as_decimals == Some(!answer) && as_versions != Some(answer) {
        let advice =
            "these were compared as strings, not as decimals or versions; awk has decimals";
        return Some(awk::offer(advice, examiner.arguments, examiner.call));
    }
    let (relation, order) = versions.filter(|_| as_versions == Some(!answer))?;
    let [left, right] =
        [0, 2].map(|at| SafeText::visible(examiner.arguments[at], examiner.call.reporter.system));
    let test = match relation {
        _ if order.is_eq() => return None,
        Relation::Equal | Relation::NotEqual => return None,
        Relation::Less => safe!("!= {right}"),
        Relation::GreaterOrEqual => safe!("= {right}"),
        Relation::Greater => safe!("!= {left}"),
        Relation::LessOrEqual => safe!("= {left}"),
    };
    let fields = [0, 2].map(|at| examiner.arguments[at].split(|&byte| byte == b'.').count());
    let keys =
        SafeText::joined((1..=fields[0].max(fields[1])).map(|key| safe!("-k{key},{key}n")), " ");
    let earliest = safe!(r"printf '%s\n' {left} {right} | sort -t. {keys} | head -n 1");
    let advice =
        "these were compared as strings; if they are versions, sort can tell the earlier one";
    Some(Hint::command(&advice, safe!(r#"expr "$({earliest})" {test}"#)))
}

/// Field by field, a missing one being 0. `None` unless both are versions, or one and an integer.
fn order_as_versions(left: &[u8], right: &[u8]) -> Option<Ordering> {
    const MOST_FIELDS: usize = 6;
    let fields = |word: &[u8]| {
        let number =
            |field: &[u8]| Numeral::parse(field).filter(|number| !number.negative)?.to_i64();
        let mut fields: Vec<i64> =
            word.split(|&byte| byte == b'.').map(number).collect::<Option<_>>()?;
        (fields.len() <= MOST_FIELDS).then(|| fields.resize(MOST_FIELDS, 0))?;
        Some(fields)
    };
    (is_version(left) || is_version(right)).then_some(fields(left)?.cmp(&fields(right)?))
}

pub fn counted_from_zero(examiner: &Examiner) -> Option<Hint> {
    examiner.operations().iter().find_map(|(operator, operands)| {
        let (Operator::Substring, &[_, Some(from), _]) = (operator, &**operands) else {
            return None;
        };
        let from_one = &examiner.replacing(from..from + 1, &[b"1"]);
        (examiner.arguments[from] == b"0")
            .then(|| examiner.offer_if_it_matters(&"substr counts from 1, not 0", from_one))?
    })
}
