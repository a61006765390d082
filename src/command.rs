//! One call of the utility, from arguments to exit status.

use crate::budget::Budget;
use crate::dialect::{self, DIALECTS, Dialect};
use crate::error::{Error, ErrorKind};
use crate::eval::{self, Context, Observer, Value};
use crate::guidance::hint::{self, Examiner, Hint};
use crate::guidance::lint;
use crate::guidance::setting::{allows_hints, may_show_data, value_if_on};
use crate::interface::System;
use crate::report::{Detail, Invocation, Reporter, SafeText, Trace, marker, safe};
use crate::syntax::{self, Request};
use core::cell::RefCell;

const STDOUT: i32 = 1;
const STDERR: i32 = 2;

const HELP: &str = include_str!("help.txt");
const VERSION: &[u8] = concat!("expr (posix-expr) ", env!("CARGO_PKG_VERSION"), "\n").as_bytes();
const HELP_OF_BRACKET: &[u8] = include_bytes!("help_of_bracket.txt");
const VERSION_OF_BRACKET: &[u8] =
    concat!("[ (posix-expr) ", env!("CARGO_PKG_VERSION"), "\n").as_bytes();

/// Runs the utility and returns its exit status, from 0 to 3.
///
/// `command_line` is C's `argv`: the name that the program was called by, then its arguments.
/// The names `test` and `[`, in any folder, select that utility.
pub fn run(command_line: &[&[u8]], system: &dyn System) -> u8 {
    let (name, arguments) = command_line
        .split_first()
        .map_or((&b"expr"[..], command_line), |(name, rest)| (name, rest));
    let reporter = Reporter { name, system };
    let file_name = name.rsplit(|&byte| byte == b'/').next().unwrap_or(name);
    let chosen = dialect::in_force(system);
    let dialect = match file_name {
        b"test" | b"[" => Some(dialect::of_test(chosen)),
        _ => chosen,
    };
    let Some(&(mut dialect)) = dialect else {
        return reporter.fail(ErrorKind::UnknownDialect, Detail::Text(names(DIALECTS)));
    };
    let has_bracket = file_name == b"[";
    let arguments = match arguments {
        [rest @ .., b"]"] if has_bracket => rest,
        [b"--help"] if has_bracket => return print(HELP_OF_BRACKET, 0, &reporter),
        [b"--version"] if has_bracket => return print(VERSION_OF_BRACKET, 0, &reporter),
        _ if has_bracket => return reporter.fail(ErrorKind::MissingBracket, Detail::None),
        _ => arguments,
    };
    if let Some(setting) = value_if_on(c"EXPR_LINT", system) {
        lint::warn(setting, reporter, &dialect, arguments);
    }
    let request = syntax::read_options(arguments, &mut dialect);
    let call_from = |start: usize| {
        let (options, arguments) = arguments.split_at(start);
        Invocation { reporter, dialect: &dialect, options, arguments, has_bracket }
    };
    match request {
        Request::Help { to_stderr } => help(to_stderr, &reporter),
        Request::Version => print(VERSION, 0, &reporter),
        Request::UnknownOption(position) => {
            reject(&call_from(position), &Error::at(ErrorKind::UnknownOption, 0))
        }
        Request::Expression(start) => {
            let call = &call_from(start);
            execute(call).unwrap_or_else(|error| reject(call, &error))
        }
    }
}

fn execute(call: &Invocation) -> Result<u8, Error> {
    let dialect = call.dialect;
    let system = call.reporter.system;
    let mut trace = value_if_on(c"EXPR_TRACE", system).map(|_| Trace::new(call));
    let observer = trace.as_mut().map(|trace| trace as &mut dyn Observer);
    let budget = &mut Budget::new();
    let context = &mut Context { is_real: true, ..Context::new(dialect, system, budget) };
    let value = eval::evaluate(call.arguments, &dialect.grammar, context, observer)?;
    let status = u8::from(!value.is_true(&dialect.values));
    if let Some(trace) = &trace {
        trace.finish(&value, status);
    }
    if call.is_test() || matches!(value, Value::Boolean(false)) {
        return Ok(status);
    }
    let mut line = value.into_text().into_owned();
    line.push(b'\n');
    // Printing closes stdout, so the hint has to be found first.
    let is_on_screen = system.is_terminal(STDOUT);
    let may_get_hint =
        is_on_screen || trace.is_some() || call.arguments.len() == 1 || may_show_data(system);
    let hint =
        if may_get_hint { hint_at_answer(call, is_on_screen, trace.is_some()) } else { None };
    let status = print(&line, status, &call.reporter);
    if let Some(hint) = hint {
        call.reporter.write(&hint);
    }
    Ok(status)
}

/// A script may well mean what would be a mistake if a person typed it. So it gets no such hint
/// unless it asks.
#[cold]
fn hint_at_answer(call: &Invocation, is_on_screen: bool, is_traced: bool) -> Option<SafeText> {
    let system = call.reporter.system;
    if !allows_hints(system) {
        return None;
    }
    let is_asked = may_show_data(system);
    let is_typed = system.is_terminal(STDERR) && system.was_typed();
    let shows_data = is_asked || is_traced;
    let mut hint = None;
    if is_asked || is_typed {
        hint = hint::misleading::redirected_number(call);
    }
    if hint.is_none() && (shows_data || (is_typed && is_on_screen)) {
        hint = find_hint(call, None, shows_data);
    }
    hint.map(|hint| hint.line(call, shows_data))
}

/// Reports an error in the expression and returns its exit status.
#[cold]
fn reject(call: &Invocation, error: &Error) -> u8 {
    let system = call.reporter.system;
    let shows_data = may_show_data(system);
    let status = call.fail(error, shows_data);
    if !system.is_terminal(STDERR) || !allows_hints(system) || call.arguments.is_empty() {
        return status;
    }
    let hint = hint::number::with_position(find_hint(call, Some(error), shows_data), error, call);
    if shows_data {
        let culprit = hint.as_ref().and_then(|hint| hint.culprit.clone());
        let arguments = culprit.unwrap_or(error.arguments.clone());
        call.reporter.write(&marker::draw(call, &Error { arguments, ..error.clone() }));
    }
    if let Some(hint) = hint {
        call.reporter.write(&hint.line(call, shows_data));
    }
    status
}

#[cold]
fn find_hint(call: &Invocation, error: Option<&Error>, shows_data: bool) -> Option<Hint> {
    let system = call.reporter.system;
    let port = &|arguments: &[&[u8]]| lint::port_to_dialect(arguments, call.dialect, system);
    let (budget, may_show) = (&RefCell::new(Budget::small()), &|_: &[u8]| shows_data);
    let examiner = Examiner::new(call, budget, port, may_show);
    // By default, an error gets the same hint whoever made the call.
    let is_typed = (shows_data || error.is_none()) && system.was_typed();
    hint::find(&Examiner { is_typed, ..examiner }, error)
}

#[cold]
fn help(to_stderr: bool, reporter: &Reporter) -> u8 {
    const NAMES_IN_A_LINE: usize = 8;
    let names = SafeText::joined(DIALECTS.chunks(NAMES_IN_A_LINE).map(names), ",\n  ");
    let text = safe!("{HELP}  {names}\n");
    if to_stderr {
        reporter.write(&text);
        return 0;
    }
    print(&text.to_bytes(), 0, reporter)
}

fn names(dialects: &[Dialect]) -> SafeText {
    SafeText::joined(dialects.iter().map(|dialect| safe!("{}", dialect.name)), ", ")
}

fn print(text: &[u8], status: u8, reporter: &Reporter) -> u8 {
    match reporter.system.write_output(text) {
        Ok(()) => status,
        Err(reason) => reporter.fail(ErrorKind::Write, Detail::Reason(&reason)),
    }
}
