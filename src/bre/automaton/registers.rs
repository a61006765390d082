//! The registers, which hold the positions at which each cohort crossed its last two tags.
//!
//! As in a tagged DFA, a step does not handle positions itself. It only gives a list of *copies*:
//! for each register after the step, the register before it that it is copied from. Such a list is
//! the same wherever in the text the step is taken, so it can be cached with the step.
//!
//! In go the copies of one or more steps, and out come the positions after the last of them.

use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Register 0 is no real one. To copy from it is to store the position after the step.
pub const NOW: u32 = 0;

/// In place of the lowest register that is changed, if none is. It is above every register.
pub const NO_CHANGE: u32 = u32::MAX;

/// Returns a cohort's two registers: that for its older tag, and that for its newer one.
pub fn registers_of(cohort: u32) -> [u32; 2] {
    [2 * cohort + 1, 2 * cohort + 2]
}

pub struct Registers {
    positions: Vec<u32>,
    /// The next `positions` are built here, which saves an allocation for each step.
    spare: Vec<u32>,
}

/// Consecutive steps, whose copies are carried out together.
pub struct Steps<'a> {
    /// The position after the last step.
    pub end: usize,
    /// For each step, the index in `copies` at which its list starts.
    pub list_starts: &'a [u32],
    pub copies: &'a [u32],
    /// How many registers there are after the last step.
    pub register_count: u32,
    /// No step changes a register below this one.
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
    /// It traces each final register backwards through the steps, to where it was set. That is
    /// seldom far, and never more work than copying every register at every step.
    pub fn update(&mut self, steps: &Steps) -> usize {
        debug_assert!(steps.first_changed > NOW, "tracing has to stop at NOW");
        let mut work = 0;
        self.spare.clear();
        for mut register in 0..steps.register_count {
            let mut untraced = steps.list_starts.len();
            while untraced > 0 && register >= steps.first_changed {
                untraced -= 1;
                register = steps.copies[(steps.list_starts[untraced] + register) as usize];
            }
            let traced = steps.list_starts.len() - untraced;
            work += 1 + traced;
            self.spare.push(if register == NOW {
                // It was set by the earliest of the steps that were traced.
                (steps.end + 1 - traced) as u32
            } else {
                self.positions[register as usize]
            });
        }
        core::mem::swap(&mut self.positions, &mut self.spare);
        work
    }
}
