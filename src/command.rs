//! One call of the utility, from arguments to exit status.

use crate::budget::Budget;
use crate::dialect::{self, DIALECTS, Dialect, ExpressionLanguage};
use crate::error::{Error, ErrorKind};
use crate::eval::{self, Context, Observer, Value};
use crate::guidance::hint::{self, Hint};
use crate::guidance::lint;
use crate::guidance::setting::is_off;
use crate::interface::System;
use crate::report::{Detail, Invocation, Reporter, SafeText, Trace, marker, safe};
use crate::syntax::{self, Request};
use core::ffi::CStr;

const STDOUT: i32 = 1;
const STDERR: i32 = 2;

const HELP: &str = include_str!("help.txt");
const VERSION: &[u8] = concat!("expr (posix-expr) ", env!("CARGO_PKG_VERSION"), "\n").as_bytes();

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
    let dialect = match file_name {
        b"test" | b"[" => Some(&dialect::TEST),
        _ => dialect::named(system.variable(c"EXPR_DIALECT").unwrap_or_default()),
    };
    let Some(&(mut dialect)) = dialect else {
        return reporter.fail(ErrorKind::UnknownDialect, Detail::Text(names(DIALECTS)));
    };
    let has_bracket = file_name == b"[";
    let arguments = match arguments {
        [rest @ .., b"]"] if has_bracket => rest,
        _ if has_bracket => return reporter.fail(ErrorKind::MissingBracket, Detail::None),
        _ => arguments,
    };
    if let Some(setting) = setting(c"EXPR_LINT", system) {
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
    let mut trace = setting(c"EXPR_TRACE", system).map(|_| Trace::new(call));
    let observer = trace.as_mut().map(|trace| trace as &mut dyn Observer);
    let budget = &mut Budget::new();
    let context = &mut Context { is_real: true, ..Context::new(dialect, system, budget) };
    let value = eval::evaluate(call.arguments, &dialect.grammar, context, observer)?;
    let status = u8::from(!value.is_true(&dialect.values));
    if let Some(trace) = &trace {
        trace.finish(&value, status);
    }
    if dialect.grammar.language == ExpressionLanguage::Test
        || matches!(value, Value::Boolean(false))
    {
        return Ok(status);
    }
    // Printing closes stdout, so this has to be asked first.
    let is_on_screen = system.is_terminal(STDOUT);
    let mut line = value.into_text().into_owned();
    line.push(b'\n');
    let status = print(&line, status, &call.reporter);
    if is_on_screen || trace.is_some() || call.arguments.len() == 1 {
        hint_at_answer(call, is_on_screen, trace.is_some());
    }
    Ok(status)
}

/// A script may well mean what would be a mistake if a person typed it, so it gets no such hint.
#[cold]
fn hint_at_answer(call: &Invocation, is_on_screen: bool, is_traced: bool) {
    let system = call.reporter.system;
    if !allows_hints(system) {
        return;
    }
    let is_typed = system.is_terminal(STDERR) && system.was_typed();
    let mut hint = match call.arguments {
        [only] if is_typed && !is_on_screen => hint::misleading::redirected_number(only),
        _ => None,
    };
    if hint.is_none() && (is_traced || (is_typed && is_on_screen)) {
        hint = find_hint(call, None, true);
    }
    if let Some(hint) = hint {
        call.reporter.write(&hint.line(call));
    }
}

/// Reports an error in the expression and returns its exit status.
#[cold]
fn reject(call: &Invocation, error: &Error) -> u8 {
    let system = call.reporter.system;
    let explains = system.is_terminal(STDERR) && allows_hints(system) && !call.arguments.is_empty();
    // A terminal is often a log: apt and CI run scripts on one, and keep what they write.
    let shows_data = explains && (system.was_typed() || setting(c"EXPR_HINTS", system).is_some());
    let status = call.fail(error, shows_data);
    if shows_data {
        call.reporter.write(&marked_call_and_hint(call, error));
    } else if explains {
        if let Some(hint) = find_hint(call, Some(error), false) {
            call.reporter.write(&hint.line_without_data());
        }
    }
    status
}

fn marked_call_and_hint(call: &Invocation, error: &Error) -> SafeText {
    let hint = find_hint(call, Some(error), true);
    let mut marked = error.clone();
    if let Some(culprit) = hint.as_ref().and_then(|hint| hint.culprit.clone()) {
        marked.arguments = culprit;
    }
    let marker = marker::draw(call, &marked);
    let hint = hint.map(|hint| hint.line(call)).unwrap_or_default();
    safe!("{marker}{hint}")
}

#[cold]
fn find_hint(call: &Invocation, error: Option<&Error>, shows_data: bool) -> Option<Hint> {
    let port =
        &|arguments: &[&[u8]]| lint::port_to_dialect(arguments, call.dialect, call.reporter.system);
    hint::find(call, error, port, &|_| shows_data)
}

#[cold]
fn allows_hints(system: &dyn System) -> bool {
    !system.variable(c"EXPR_HINTS").is_some_and(is_off)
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

/// The value of a variable that is on: set, not empty, and no word for off.
fn setting<'a>(variable: &CStr, system: &'a dyn System) -> Option<&'a [u8]> {
    system.variable(variable).filter(|value| !value.is_empty() && !is_off(value))
}

fn print(text: &[u8], status: u8, reporter: &Reporter) -> u8 {
    match reporter.system.write_output(text) {
        Ok(()) => status,
        Err(reason) => reporter.fail(ErrorKind::Write, Detail::Reason(&reason)),
    }
}
