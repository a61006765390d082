//! Where each cohort of threads crossed its last two recorded boundaries.
//!
//! The marks lie in one table, two slots for each rank. A step says for each slot of the new
//! table which slot of the old one it comes from.

use alloc::{vec, vec::Vec};
use core::ops::Range;

/// In place of a slot: the position after the step.
pub const NOW: u32 = 0;

pub fn slots_of(rank: u32) -> [u32; 2] {
    [2 * rank + 1, 2 * rank + 2]
}

pub struct Marks {
    table: Vec<u32>,
    spare: Vec<u32>,
}

/// Consecutive steps, whose marks are settled together.
pub struct Steps<'a> {
    /// The position after the last step.
    pub end: usize,
    /// For each step, where its list begins in `sources`.
    pub lists: &'a [u32],
    pub sources: &'a [u32],
    /// The number of slots after the last step.
    pub slots: u32,
    /// No step changes a slot below this one.
    pub first_changed: u32,
}

impl Marks {
    pub fn new(start: usize) -> Self {
        Self { table: vec![start as u32; 3], spare: Vec::new() }
    }

    pub fn of(&self, rank: u32) -> Range<usize> {
        let [older, newer] = slots_of(rank).map(|slot| self.table[slot as usize] as usize);
        older..newer
    }

    /// Traces each slot backwards to where it was set. That is seldom far, and never more work
    /// than moving every slot at every step. Returns the work done.
    pub fn update(&mut self, steps: &Steps) -> usize {
        let mut work = 0;
        self.spare.clear();
        for mut slot in 0..steps.slots {
            let mut left = steps.lists.len();
            while left > 0 && slot >= steps.first_changed {
                left -= 1;
                slot = steps.sources[(steps.lists[left] + slot) as usize];
            }
            work += 1 + steps.lists.len() - left;
            self.spare.push(if slot == NOW {
                (steps.end + left + 1 - steps.lists.len()) as u32
            } else {
                self.table[slot as usize]
            });
        }
        core::mem::swap(&mut self.table, &mut self.spare);
        work
    }
}
