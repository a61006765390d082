//! What the groups of each thread have matched.

use alloc::vec::Vec;
use core::{iter, ops::Range};

/// A way to have matched up to a position.
#[derive(Clone, Copy)]
pub struct Thread {
    pub at: u32,
    /// The number of its newest capture, counting from 1; 0 for none.
    pub captures: u32,
}

pub struct Capture {
    pub group: u32,
    start: u32,
    end: u32,
    older: u32,
}

impl Capture {
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The captures of all threads, as linked lists that share their tails.
#[derive(Default)]
pub struct Captures(Vec<Capture>);

impl Captures {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn footprint(&self) -> usize {
        size_of_val(&*self.0)
    }

    /// Frees all but the first `count`, which no live thread may be using.
    pub fn truncate(&mut self, count: usize) {
        self.0.truncate(count);
    }

    /// Records that a group ran from `start` to where the thread is.
    pub fn add(&mut self, thread: &mut Thread, group: u32, start: u32) {
        self.0.push(Capture { group, start, end: thread.at, older: thread.captures });
        thread.captures = self.0.len() as u32;
    }

    pub fn of(&self, thread: Thread) -> impl Iterator<Item = &Capture> {
        let numbered = |number: u32| self.0.get((number as usize).wrapping_sub(1));
        iter::successors(numbered(thread.captures), move |capture| numbered(capture.older))
    }

    pub fn span(&self, thread: Thread, group: u32) -> Option<Range<usize>> {
        self.of(thread).find(|capture| capture.group == group).map(Capture::span)
    }
}
