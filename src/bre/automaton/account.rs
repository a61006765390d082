//! Decides whether the lazy DFA's cache pays, by the steps that it costs and saves.
//!
//! In go the price of a character without the cache, and the moves that were taken with it. Out
//! comes whether to go on caching.
//!
//! An empty cache only costs, and its hits may come after any miss. So its first misses are free,
//! however dear they are. After those it may owe a small share of what the whole span would cost
//! without it. That is little for `[ab]*a[ab]\{14\}`, whose moves are cheap and seldom come again.
//! It is thousands of moves for a long list of words, whose moves are dear.

/// The cache may owe one part in so many of the span's price without it.
const PARTS_AT_RISK: usize = 64;

pub struct Account {
    span_length: usize,
    /// How many more misses add no debt.
    free_misses: usize,
    /// The steps that a character takes without the cache. It is 0 until that has been measured.
    pub uncached_price: usize,
    /// The steps that the cache has cost, and has not saved since.
    debt: usize,
}

impl Account {
    pub fn new(span_length: usize, free_misses: usize) -> Self {
        Self { span_length, free_misses, uncached_price: 0, debt: 0 }
    }

    fn limit(&self) -> usize {
        self.uncached_price.saturating_mul(self.span_length) / PARTS_AT_RISK
    }

    /// Records some moves that the cache knew.
    pub fn record_hits(&mut self, moves: usize) {
        self.debt = self.debt.saturating_sub(moves.saturating_mul(self.uncached_price));
    }

    /// Records the steps for a move that it lacked. That is worked out in the plain way, which may
    /// be dearer than shifting, and then stored. Past the limit no debt is added, so that a cache
    /// which starts to pay is used at once.
    pub fn record_miss(&mut self, working_out: usize, storing: usize) {
        if self.free_misses > 0 {
            self.free_misses -= 1;
        } else if self.may_go_on() {
            self.debt += working_out.saturating_sub(self.uncached_price) + storing;
        }
    }

    pub fn may_go_on(&self) -> bool {
        self.free_misses > 0 || self.debt < self.limit()
    }
}

#[test]
fn a_cache_without_hits_is_given_longer_the_dearer_the_span_is_without_it() {
    let misses = |span_length: usize, uncached_price: usize, working_out: usize| {
        let mut account = Account { uncached_price, ..Account::new(span_length, 5) };
        let goes_on = |_: &usize| {
            account.record_miss(working_out, 10);
            account.may_go_on()
        };
        (1..100_000).take_while(goes_on).count()
    };
    assert!(0 < misses(1, 10, 10) && misses(1, 10, 10) < misses(10_000, 10, 10));
    assert!(misses(10_000, 10, 10) < misses(10_000, 20, 10));
    assert!(misses(10_000, 10, 20) < misses(10_000, 10, 10));
    assert!(misses(10_000, 10, 10) < 10_000 / 8);
}

#[test]
fn hits_pay_the_debt_off_however_many_misses_came_before() {
    let mut account = Account { uncached_price: 10, ..Account::new(1000, 0) };
    (0..1000).for_each(|_| account.record_miss(10, 10));
    assert!(!account.may_go_on());
    account.record_hits(2);
    account.record_miss(10, 10);
    assert!(account.may_go_on());
}
