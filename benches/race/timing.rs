//! Timing whole commands.

use std::process::Command;
use std::time::{Duration, Instant};

const TIME_PER_WORKLOAD: Duration = Duration::from_secs(2);

/// Median milliseconds of each command. They run in turn, so that noise hits all alike.
pub fn medians(mut commands: Vec<Command>) -> Vec<f64> {
    let mut times = vec![Vec::new(); commands.len()];
    let start = Instant::now();
    while start.elapsed() < TIME_PER_WORKLOAD || times[0].len() < 5 {
        // A run warms or spoils the caches for the next, so the order changes with each round.
        let mut order: Vec<usize> = (0..commands.len()).collect();
        let round = times[0].len();
        order.rotate_left(round / 2 % commands.len());
        if round % 2 == 1 {
            order.reverse();
        }
        for index in order {
            let before = Instant::now();
            commands[index].status().expect("the program starts");
            times[index].push(before.elapsed());
        }
    }
    times.iter_mut().for_each(|runs| runs.sort());
    times.iter().map(|runs| runs[runs.len() / 2].as_secs_f64() * 1000.0).collect()
}
