//! Draws the command with its culprit marked on the line below.

use super::call::Call;
use super::safe_text::{SafeText, safe};
use super::shell::{self, Cell};
use crate::error::Error;
use crate::interface::System;
use alloc::vec::Vec;

/// With the indent and a `...` at each end, a line fits 80 columns.
const WIDTH: usize = 70;
/// In a command that has to be cut, this much stays in view after the start of the mark.
const AHEAD: usize = 30;

pub fn draw(call: &Call, error: &Error) -> SafeText {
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

/// How many of the cells fit. One without width counts a little, or a flood of them would all fit.
fn fitting<'a>(cells: impl Iterator<Item = &'a (Cell, bool)>, width: usize) -> usize {
    let mut used = 0;
    let fits = |(cell, _): &&(Cell, bool)| {
        used += cell.columns;
        used <= width
    };
    cells.take(4 * width).take_while(fits).count()
}

/// The cells of the arguments near the culprit, each with whether it is marked.
fn lay_out(call: &Call, error: &Error) -> Vec<(Cell, bool)> {
    let system = call.reporter.system;
    let mut cells: Vec<(Cell, bool)> =
        shell::cells(call.reporter.name, system).into_iter().map(|cell| (cell, false)).collect();
    for option in call.options.iter().take(WIDTH) {
        cells.push((Cell::ascii(" "), false));
        cells.extend(shell::cells(option, system).into_iter().map(|cell| (cell, false)));
    }
    // Each argument fills two columns at least, so those further away are cut off anyway.
    let near = call
        .arguments
        .iter()
        .enumerate()
        .skip(error.arguments.start.saturating_sub(WIDTH))
        .take(2 * WIDTH);
    for (position, argument) in near {
        let is_blamed = error.arguments.contains(&position);
        cells.push((Cell::ascii(" "), is_blamed && position > error.arguments.start));
        cells.extend(shell::cells(argument, system).into_iter().map(|cell| {
            let is_within = error
                .bytes
                .as_ref()
                .is_none_or(|bytes| !cell.source.is_empty() && bytes.contains(&cell.source.start));
            (cell, is_blamed && is_within)
        }));
    }
    if error.arguments.is_empty() {
        // Something is missing: the mark goes where it would stand.
        cells.extend([(Cell { columns: 1, ..Cell::ascii("") }, false), (Cell::ascii(""), true)]);
    }
    if call.has_bracket {
        cells.push((Cell::ascii(" ]"), false));
    }
    cells
}
