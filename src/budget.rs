//! The work limit, counted in steps so that a refusal does not depend on the machine.

/// Steps for one whole expression; a limit for each match would let a chain of them run for hours.
/// Costs are weighted so that a step is about one visit to an automaton state.
const WORK_LIMIT: usize = 500_000_000;

#[derive(Debug, PartialEq, Eq)]
pub struct Exhausted;

pub struct Budget {
    steps_left: usize,
}

impl Budget {
    pub fn new() -> Self {
        Self { steps_left: WORK_LIMIT }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let rest = self.steps_left.checked_sub(steps);
        self.steps_left = rest.unwrap_or(0);
        rest.map(drop).ok_or(Exhausted)
    }

    /// Runs optional work on a small share of what is left; `None` if the share was not enough.
    pub fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Exhausted>,
    ) -> Option<T> {
        let mut share = Self { steps_left: self.steps_left / 16 };
        self.steps_left -= share.steps_left;
        let result = work(&mut share).ok();
        self.steps_left += share.steps_left;
        result
    }
}
