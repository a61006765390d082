//! The kinds of use that were found, each once, with the systems that it concerns.

use crate::dialect::Dialect;
use crate::report::{SafeText, safe};
use alloc::vec::Vec;
use core::fmt::Display;

pub struct Finding {
    /// The kind of use. It holds none of the call's data, so that a loop repeats the same words.
    pub what: SafeText,
    pub advice: SafeText,
    /// One bit for each checked system.
    systems: u32,
}

impl Finding {
    pub fn concerns(&self, system: usize) -> bool {
        self.systems >> system & 1 != 0
    }
}

pub struct Findings<'a> {
    pub checked: &'a [&'static Dialect],
    found: Vec<Finding>,
}

impl<'a> Findings<'a> {
    pub fn new(checked: &'a [&'static Dialect]) -> Self {
        Self { checked, found: Vec::new() }
    }

    pub fn all(&self) -> &[Finding] {
        &self.found
    }

    /// Records a use for the systems on which it `differs`. Returns whether there are any.
    pub fn add(
        &mut self,
        what: &dyn Display,
        advice: &dyn Display,
        differs: &dyn Fn(&Dialect) -> bool,
    ) -> bool {
        let systems =
            self.checked.iter().rfold(0, |bits, other| bits << 1 | u32::from(differs(other)));
        self.add_for(systems, what, advice);
        systems != 0
    }

    /// The same, for systems given as bits.
    pub fn add_for(&mut self, systems: u32, what: &dyn Display, advice: &dyn Display) {
        if systems == 0 {
            return;
        }
        let what = safe!("{what}");
        match self.found.iter_mut().find(|finding| finding.what == what) {
            Some(finding) => finding.systems |= systems,
            None => self.found.push(Finding { what, advice: safe!("{advice}"), systems }),
        }
    }
}
