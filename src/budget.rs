//! The work limit, counted in steps so that a refusal does not depend on the machine. `cost` says
//! what each kind of work is charged.

use crate::cost::{NANOSECONDS_PER_STEP, PARTS_FOR_OPTIONAL_WORK, TRIAL_LIMIT, WORK_LIMIT};
use core::time::Duration;

#[derive(Debug, PartialEq, Eq)]
pub struct Exhausted;

pub struct Budget {
    steps_left: usize,
}

impl Budget {
    pub fn new() -> Self {
        Self { steps_left: WORK_LIMIT }
    }

    /// For a trial by the guidance.
    pub fn small() -> Self {
        Self { steps_left: TRIAL_LIMIT }
    }

    pub fn steps_left(&self) -> usize {
        self.steps_left
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let rest = self.steps_left.checked_sub(steps);
        self.steps_left = rest.unwrap_or(0);
        rest.map(drop).ok_or(Exhausted)
    }

    /// Runs work, and returns its result with the steps that it spent.
    pub fn measure<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Exhausted>,
    ) -> Result<(T, usize), Exhausted> {
        let steps_before = self.steps_left;
        work(self).map(|result| (result, steps_before - self.steps_left))
    }

    /// Runs work that takes its own time from an allowance, and is `None` if that ran out.
    pub fn spend_time<T>(
        &mut self,
        work: impl FnOnce(&mut Duration) -> Option<T>,
    ) -> Result<T, Exhausted> {
        let mut allowance = Duration::from_nanos(self.steps_left as u64 * NANOSECONDS_PER_STEP);
        let result = work(&mut allowance);
        self.steps_left =
            self.steps_left.min((allowance.as_nanos() as u64 / NANOSECONDS_PER_STEP) as usize);
        result.ok_or(Exhausted)
    }

    /// Runs optional work on a small share of what is left; `None` if the share was not enough.
    pub fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Exhausted>,
    ) -> Option<T> {
        let mut share = Self { steps_left: self.steps_left / PARTS_FOR_OPTIONAL_WORK };
        self.steps_left -= share.steps_left;
        let result = work(&mut share).ok();
        self.steps_left += share.steps_left;
        result
    }
}

/// Returns how many steps some work spends. It gets a small budget, so that a fault cannot make it
/// run for long.
#[cfg(test)]
pub fn steps_of<T, E>(work: impl FnOnce(&mut Budget) -> Result<T, E>) -> usize {
    let mut budget = Budget::small();
    assert!(work(&mut budget).is_ok());
    Budget::small().steps_left - budget.steps_left
}

#[cfg(test)]
impl Budget {
    pub fn of(steps: usize) -> Self {
        Self { steps_left: steps }
    }
}

#[test]
fn a_budget_pays_up_to_its_last_step_and_then_refuses_all_work() {
    let budget = &mut Budget::of(10);
    assert_eq!([4, 6, 0, 1].map(|steps| budget.spend(steps).is_ok()), [true, true, true, false]);
    let budget = &mut Budget::of(10);
    assert_eq!([11, 1].map(|steps| budget.spend(steps).is_ok()), [false, false]);
    assert_eq!(steps_of(|budget| budget.spend(7)), 7);
    assert!(Budget::new().spend(2 * Budget::small().steps_left).is_ok());
}

#[test]
fn optional_work_pays_for_what_it_uses_and_cannot_use_it_all() {
    assert_eq!(steps_of(|budget| budget.attempt(|share| share.spend(7)).ok_or(())), 7);
    let budget = &mut Budget::of(1000);
    assert_eq!(budget.attempt(|share| share.spend(500)), None);
    assert!((500..1000).contains(&budget.steps_left()));
}

#[test]
fn measuring_tells_what_the_work_spent() {
    assert_eq!(Budget::of(10).measure(|budget| budget.spend(7)), Ok(((), 7)));
}

#[test]
fn time_is_paid_from_the_same_steps() {
    let left_after = |change: fn(Duration) -> Duration| {
        let budget = &mut Budget::of(1000);
        let work = |allowance: &mut Duration| {
            *allowance = change(*allowance);
            Some(())
        };
        budget.spend_time(work).map(|()| budget.steps_left)
    };
    assert_eq!(left_after(|all| all), Ok(1000));
    assert_eq!(left_after(|all| all / 2), Ok(500));
    assert_eq!(left_after(|all| all * 2), Ok(1000));
    assert_eq!(Budget::new().spend_time(|_| None::<()>), Err(Exhausted));
}
