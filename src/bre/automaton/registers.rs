//! The registers, which hold the positions at which each cohort crossed its last two tags.
//!
//! As in a tagged DFA, a move does not handle positions itself. It only gives a list of *copies*:
//! for each register after the move, the register before it that it is copied from. Such a list is
//! the same wherever in the text the move is taken, so it can be cached with the move.
//!
//! In go the copies of one or more moves, and out come the positions after the last of them.
//!
//! # An example
//!
//! Each cohort has two registers, so cohort 0 has 1 and 2, and cohort 1 has 3 and 4. In the move to
//! position 7, cohort 0 goes on, and also crosses a tag, which starts cohort 1:
//!
//! ```text
//! register      1  2  3  4
//! before        0  5
//! copied from   1  2  2  NOW
//! after         0  5  5  7
//! ```
//!
//! So cohort 1 has the span 5..7 between its last two tags.

use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Register 0 is no real one. To copy from it is to store the position after the move.
pub const NOW: u32 = 0;

/// In place of the lowest register that is changed, if none is. It is above every register.
pub const NO_CHANGE: u32 = u32::MAX;

/// Returns a cohort's two registers: that for its older tag, and that for its newer one.
pub fn registers_of(cohort: u32) -> [u32; 2] {
    [2 * cohort + 1, 2 * cohort + 2]
}

pub struct Registers {
    positions: Vec<u32>,
    /// The next `positions` are built here, which saves an allocation for each move.
    spare: Vec<u32>,
}

/// Consecutive moves, whose copies are carried out together.
pub struct Moves<'a> {
    /// The position after the last move.
    pub end: usize,
    /// For each move, the index in `copies` at which its list starts.
    pub list_starts: &'a [u32],
    pub copies: &'a [u32],
    /// How many registers there are after the last move.
    pub register_count: u32,
    /// No move changes a register below this one.
    pub first_changed: u32,
}

impl Registers {
    /// Starts with one cohort, which has the position `start` in both its registers.
    pub fn new(start: usize) -> Self {
        Self { positions: vec![start as u32; 3], spare: Vec::new() }
    }

    /// Returns the span between a cohort's last two tags.
    pub fn span_of(&self, cohort: u32) -> Range<usize> {
        let [older, newer] = registers_of(cohort).map(|register| self.positions[register as usize]);
        debug_assert!(older <= newer);
        older as usize..newer as usize
    }

    /// Carries out the copies, and returns the work done.
    ///
    /// It traces each final register backwards through the moves, to where it was set. That is
    /// seldom far, and never more work than copying every register at every move.
    pub fn update(&mut self, moves: &Moves) -> usize {
        debug_assert!(moves.first_changed > NOW, "tracing has to stop at NOW");
        let mut work = 0;
        self.spare.clear();
        for mut register in 0..moves.register_count {
            let mut untraced = moves.list_starts.len();
            while untraced > 0 && register >= moves.first_changed {
                untraced -= 1;
                register = moves.copies[(moves.list_starts[untraced] + register) as usize];
            }
            let traced = moves.list_starts.len() - untraced;
            work += 1 + traced;
            self.spare.push(if register == NOW {
                // It was set by the earliest of the moves that were traced.
                (moves.end + 1 - traced) as u32
            } else {
                self.positions[register as usize]
            });
        }
        core::mem::swap(&mut self.positions, &mut self.spare);
        work
    }
}
