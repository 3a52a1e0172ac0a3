//! The best of repeated runs, which a noisy machine disturbs least.

use std::time::Instant;

/// Runs the jobs in turn until `seconds` have passed, and gives the best time of each.
pub fn best_times<const N: usize>(jobs: [&dyn Fn(); N], seconds: u64) -> [f64; N] {
    let (start, mut best) = (Instant::now(), [f64::INFINITY; N]);
    while start.elapsed().as_secs() < seconds {
        for (best, job) in best.iter_mut().zip(jobs) {
            let start = Instant::now();
            job();
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}
