//! Draws the command with its culprit marked on the line below.

use super::invocation::Invocation;
use super::safe_text::{SafeText, safe};
use super::shell::{self, Cell};
use crate::error::Error;
use crate::interface::System;
use alloc::{collections::VecDeque, vec::Vec};

/// With the indent and a `...` at each end, a line fits 80 columns.
const WIDTH: usize = 70;
/// In a command that has to be cut, this much stays in view after the start of the mark.
const AHEAD: usize = 30;
/// Cells without width are limited by number, or a flood of them would all fit.
const MOST_CELLS: usize = 4 * WIDTH;

pub fn draw(call: &Invocation, error: &Error) -> SafeText {
    let cells = lay_out(call, error);
    let first_marked = cells.iter().position(|&(_, is_marked)| is_marked).unwrap_or(0);
    let columns =
        |cells: &[(Cell, bool)]| cells.iter().map(|(cell, _)| cell.columns).sum::<usize>();
    let behind = WIDTH - columns(&cells[first_marked..]).min(AHEAD);
    let start = first_marked - fitting(cells[..first_marked].iter().rev(), behind);
    let end = start + fitting(cells[start..].iter(), WIDTH);

    let shown = &cells[start..end];
    let command = SafeText::joined(shown.iter().map(|(cell, _)| cell.text.clone()), "");
    let cut_before = if start > 0 { "..." } else { "" };
    let cut_after = if end < cells.len() { "..." } else { "" };
    let indent = " ".repeat(cut_before.len() + columns(&cells[start..first_marked]));
    let marked = shown.iter().filter(|(_, is_marked)| *is_marked).map(|(cell, _)| cell.columns);
    let carets = "^".repeat(marked.sum::<usize>().max(1));
    let (colour, plain) =
        if wants_colour(call.reporter.system) { ("\x1b[1;31m", "\x1b[0m") } else { ("", "") };
    safe!("  {cut_before}{command}{cut_after}\n  {indent}{colour}{carets}{plain}\n")
}

fn wants_colour(system: &dyn System) -> bool {
    system.variable(c"NO_COLOR").is_none_or(<[u8]>::is_empty)
        && system.variable(c"TERM") != Some(b"dumb")
}

/// How many of the cells fit.
fn fitting<'a>(cells: impl Iterator<Item = &'a (Cell, bool)>, width: usize) -> usize {
    let mut used = 0;
    let fits = |(cell, _): &&(Cell, bool)| {
        used += cell.columns;
        used <= width
    };
    cells.take(MOST_CELLS).take_while(fits).count()
}

/// The cells around the start of the mark, each with whether it is marked. On each side there is
/// one more than can be shown, which tells that the command was cut.
fn lay_out(call: &Invocation, error: &Error) -> Vec<(Cell, bool)> {
    let mut before = VecDeque::new();
    let mut from_mark = Vec::new();
    for_each_cell(call, error, &mut |cell, is_marked| {
        if is_marked || !from_mark.is_empty() {
            from_mark.push((cell, is_marked));
        } else {
            before.push_back((cell, false));
            if before.len() > MOST_CELLS + 1 {
                before.pop_front();
            }
        }
        (from_mark.len() <= MOST_CELLS).then_some(())
    });
    before.into_iter().chain(from_mark).collect()
}

/// Passes the command's cells to `visit` until that gives `None`.
fn for_each_cell(
    call: &Invocation,
    error: &Error,
    visit: &mut dyn FnMut(Cell, bool) -> Option<()>,
) -> Option<()> {
    let system = call.reporter.system;
    shell::cells(call.reporter.name, system).try_for_each(|cell| visit(cell, false))?;
    for option in call.options.iter().take(WIDTH) {
        visit(Cell::ascii(" "), false)?;
        shell::cells(option, system).try_for_each(|cell| visit(cell, false))?;
    }
    // Each argument fills two columns at least, so those further back are cut off anyway.
    let near = call.arguments.iter().enumerate().skip(error.arguments.start.saturating_sub(WIDTH));
    for (position, argument) in near {
        let is_blamed = error.arguments.contains(&position);
        visit(Cell::ascii(" "), is_blamed && position > error.arguments.start)?;
        for cell in shell::cells(argument, system) {
            let is_within = error
                .bytes
                .as_ref()
                .is_none_or(|bytes| !cell.source.is_empty() && bytes.contains(&cell.source.start));
            visit(cell, is_blamed && is_within)?;
        }
    }
    if error.arguments.is_empty() {
        // Something is missing: the mark goes where it would stand.
        visit(Cell { columns: 1, ..Cell::ascii("") }, false)?;
        visit(Cell::ascii(""), true)?;
    }
    visit(Cell::ascii(if call.has_bracket { " ]" } else { "" }), false)
}
