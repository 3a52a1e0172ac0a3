use std::sync::atomic::{AtomicU64, Ordering};

use super::*;
use crate::work::{note_guess, spend, with_proof, within_budget};

/// A method that needs so many milliseconds and gives that number, and the count of those it has had.
fn method(needed: u64) -> (impl Fn() -> Result<u64> + Send + Sync, Arc<AtomicU64>) {
	let count = Arc::new(AtomicU64::new(0));
	let counter = count.clone();
	let work = move || {
		for _ in 0..needed {
			counter.fetch_add(1, Ordering::Relaxed);
			spend(MILLISECOND);
			check_cancelled()?;
		}
		Ok(needed)
	};
	(work, count)
}

fn on_threads<T: Send>(threads: usize, job: impl FnOnce() -> T + Send) -> T {
	rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(job)
}

#[test]
fn the_method_with_the_least_work_for_its_share_wins_and_stops_the_others() {
	for threads in [1, 2, 5] {
		let [(lead, led), (slow, _), (quick, worked)] = [900, 60, 100].map(method);
		let race = Race::new().with(Pace::at(100), lead).with(Pace::at(25).up_to(500), slow);
		let race = race.with(Pace::at(100).up_to(500), quick);
		assert_eq!(on_threads(threads, || race.run()), Ok(100));
		assert_eq!(worked.load(Ordering::Relaxed), 100, "no turn starts afresh");
		assert!((100..115).contains(&led.load(Ordering::Relaxed)));
	}
}

#[test]
fn a_lead_that_is_left_alone_goes_on_with_all_threads() {
	let [(lead, led), (rival, worked)] = [300, 900].map(method);
	let lead = move || lead().map(|_| parallel::threads() as u64);
	let race = Race::new().with(Pace::at(100), lead).with(Pace::at(100).up_to(40), rival);
	assert_eq!(on_threads(3, || race.run()), Ok(3));
	assert_eq!((led.load(Ordering::Relaxed), worked.load(Ordering::Relaxed)), (300, 40));
}

#[test]
fn a_method_that_pauses_keeps_its_work() {
	for (needed, winner) in [(90, 90), (400, 50)] {
		let (pausing, worked) = method(50);
		let race = Race::new().with(Pace::at(100), method(needed).0);
		assert_eq!(race.with(Pace::at(100).pausing(20, 200), pausing).run(), Ok(winner));
		assert_eq!(worked.load(Ordering::Relaxed), if winner == 50 { 50 } else { 20 });
	}
}

#[test]
fn a_slowed_method_loses_to_a_longer_one() {
	let winner = |pace| {
		let race = Race::new().with(pace, method(20).0).with(Pace::at(100), method(60).0);
		race.result_and_winner()
	};
	assert_eq!((winner(Pace::at(100)), winner(Pace::at(100).slowed())), (Ok((20, 0)), Ok((60, 1))));
}

#[test]
fn a_refusal_counts_only_if_no_other_method_finishes() {
	let race = |allowance| {
		let race = Race::new().with(Pace::at(100), || Err(Error::unsupported("no")));
		race.with(Pace::at(100).from(50).up_to(allowance), method(30).0).run()
	};
	assert_eq!((race(40), race(20)), (Ok(30), Err(Error::unsupported("no"))));
}

#[test]
fn only_the_guesses_of_the_winner_count() {
	for (needed, proof) in [(10, Proof::Probabilistic), (90, Proof::Exact)] {
		let (rival, _) = method(needed);
		let guessing = move || {
			note_guess();
			rival()
		};
		let race = Race::new().with(Pace::at(100), method(50).0).with(Pace::at(100), guessing);
		assert_eq!(with_proof(|| race.run()), Ok((needed.min(50), proof)));
	}
}

#[test]
fn a_budget_around_a_race_pays_for_all_its_methods() {
	let race = || Race::new().with(Pace::at(100), method(50).0).with(Pace::at(100), method(900).0);
	assert_eq!(within_budget(80 * MILLISECOND, || race().run()), Ok(None));
	assert_eq!(within_budget(120 * MILLISECOND, || race().run()), Ok(Some(50)));
}

#[test]
fn a_budget_inside_the_lead_pays_for_no_rival() {
	let (work, _) = method(50);
	let lead = move || Ok(within_budget(55 * MILLISECOND, &work)?.unwrap_or(0));
	let race = Race::new().with(Pace::at(100), lead).with(Pace::at(100), method(900).0);
	assert_eq!(race.run(), Ok(50));
}
