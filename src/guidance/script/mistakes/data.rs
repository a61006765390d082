//! The mistakes that only a call's data shows.

use super::mistake::Mistake;
use crate::budget::Budget;
use crate::dialect::{self, ExpressionLanguage};
use crate::error::{Error, ErrorClass, ErrorKind};
use crate::eval::{self, Context};
use crate::guidance::hint::{self, Examiner, misleading, version};
use crate::guidance::lint;
use crate::interface::System;
use crate::report::{Invocation, Reporter, Topic, safe, string_order};
use crate::syntax::{self, Request, Token};
use core::cell::RefCell;

/// Makes the call again, in the locale and the dialect that `system` names. `expanded` are those
/// of its arguments that come from an expansion. Returns its mistake, if it failed or put numbers
/// in the wrong order, and whether its result was 0 or empty.
pub fn judge(
    all: &[&[u8]],
    expanded: &[&[u8]],
    shows_data: bool,
    system: &dyn System,
) -> (Option<Mistake>, bool) {
    let named = dialect::in_force(system);
    let Some(&(mut dialect)) =
        named.filter(|named| named.grammar.language == ExpressionLanguage::Expr)
    else {
        return (None, false);
    };
    let request = syntax::read_options(all, &mut dialect);
    let (Request::Expression(start) | Request::UnknownOption(start)) = request else {
        return (None, false);
    };
    let (dialect, (options, arguments)) = (&dialect, all.split_at(start));
    let reporter = Reporter { name: b"expr", system };
    let call = &Invocation { reporter, dialect, arguments, options, has_bracket: false };
    let trials = &RefCell::new(Budget::small());
    let port = &|arguments: &[&[u8]]| lint::port_to_dialect(arguments, dialect, system);
    let may_show =
        &|word: &[u8]| shows_data || syntax::classify(word, &dialect.grammar) != Token::Word;
    let examiner = &Examiner { expanded, ..Examiner::new(call, trials, port, may_show) };
    let budget = &mut Budget::new();
    let context = &mut Context::new(dialect, system, budget);
    let result = match request {
        Request::UnknownOption(_) => Err(Error::at(ErrorKind::UnknownOption, 0)),
        _ => eval::evaluate(arguments, &dialect.grammar, context, None),
    };
    match result {
        Ok(value) => (wrong_order(examiner), !value.is_true(&dialect.values)),
        Err(error) => (failure(&error, examiner), false),
    }
}

fn failure(error: &Error, examiner: &Examiner) -> Option<Mistake> {
    // The `expr` that answered may have other limits than ours.
    if error.kind.class() == ErrorClass::Failure || error.kind == ErrorKind::PatternTooBig {
        return None;
    }
    let hint = hint::find(examiner, Some(error));
    Some(Mistake::of_error("this call failed", error, hint.as_ref(), examiner))
}

fn wrong_order(examiner: &Examiner) -> Option<Mistake> {
    let has_numbers_in_order = examiner.operations().into_iter().any(|(operator, operands)| {
        let mut words = operands.into_iter().flatten().map(|at| examiner.arguments[at]);
        words.any(|word| string_order::misordered(operator, version::split(word).0).is_some())
    });
    if !has_numbers_in_order {
        return None;
    }
    let causes = [
        misleading::dots_compared_as_strings,
        misleading::hexadecimal_compared_as_strings,
        misleading::percentages_compared_as_strings,
    ];
    let advice = causes.iter().find_map(|cause| cause(examiner))?.advice;
    Some(Mistake::new(
        Topic::StringOrder,
        safe!("this call may have given the wrong order: {advice}"),
    ))
}

#[test]
fn a_cause_names_the_data_only_if_it_may() {
    let text = |line: &str, shows_data: bool| {
        let arguments: std::vec::Vec<&[u8]> = line.split(' ').map(str::as_bytes).collect();
        let mistake =
            judge(&arguments, &[], shows_data, &crate::testing::examples::Machine::default()).0;
        mistake.map(|mistake| format!("{}", mistake.text)).unwrap_or_default()
    };
    for (line, secret, cause) in [
        ("hunter2 + 1", "hunter2", "is a word"),
        ("1 + 2 hunter2", "hunter2", "unexpected argument"),
        ("4711 4712", "471", "an operator is missing"),
        ("( hunter2", "hunter2", "expecting ')'"),
    ] {
        assert!(text(line, true).contains(secret), "{line}");
        assert!(!text(line, false).contains(secret) && text(line, false).contains(cause), "{line}");
    }
    assert!(text("1 +", false).contains("after '+'"));
    assert!(text("10.2.0 >= 5", false).contains("versions"));
    assert!(text("v10.2-1 >= v5.1+dfsg", false).contains("versions"));
    assert!(text("0x10 > 0x9", false).contains("hexadecimal"));
    assert!(text("100% > 80", false).contains("percentages"));
    assert_eq!([text("80% = 80", true), text("95% > 80", true)], ["", ""]);
    assert_eq!([text("0x10 = 16", true), text("0x8 < 0x9", true)], ["", ""]);
    assert_eq!(
        [text("2.0 = 2", true), text("1.5 < 2.5", true), text("--help", true)],
        ["", "", ""]
    );
}
