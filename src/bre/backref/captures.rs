//! What the groups have matched, for each way of the search.
//!
//! In goes a group's span when a way leaves the group, and out it comes again for a back-reference.
//! Ways branch often, and most share their earlier captures. So a way holds only the head of a
//! linked list, and copying one costs nothing.

use alloc::vec::Vec;
use core::{iter, ops::Range};

/// One way in which the pattern has matched up to the position `at`.
#[derive(Clone, Copy)]
pub struct Way {
    pub at: u32,
    /// The number of its newest capture, counting from 1. It is 0 if there is none.
    pub captures: u32,
}

pub struct Capture {
    pub group: u32,
    pub start: u32,
    pub end: u32,
    /// The number of the next capture in the list.
    older: u32,
}

impl Capture {
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The captures of all ways, as linked lists that share their tails.
#[derive(Default)]
pub struct Captures(Vec<Capture>);

impl Captures {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn footprint(&self) -> usize {
        size_of_val(&*self.0)
    }

    /// Frees all but the first `count`. No way that is still alive may be using those that are
    /// freed.
    pub fn truncate(&mut self, count: usize) {
        self.0.truncate(count);
    }

    /// Records that a group ran from `start` to where the way is.
    pub fn add(&mut self, way: &mut Way, group: u32, start: u32) {
        debug_assert!(start <= way.at && way.captures as usize <= self.0.len());
        self.0.push(Capture { group, start, end: way.at, older: way.captures });
        way.captures = self.0.len() as u32;
    }

    /// Returns a way's captures, the newest first.
    pub fn of(&self, way: Way) -> impl Iterator<Item = &Capture> {
        let numbered = |number: u32| self.0.get((number as usize).wrapping_sub(1));
        iter::successors(numbered(way.captures), move |capture| numbered(capture.older))
    }

    pub fn span(&self, way: Way, group: u32) -> Option<Range<usize>> {
        self.of(way).find(|capture| capture.group == group).map(Capture::span)
    }
}
