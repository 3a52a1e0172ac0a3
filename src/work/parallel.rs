//! The one door to the thread pool.
//!
//! Rayon's iterators are instantiated anew for every field and closure, which would dominate the
//! build time of this crate and of its users. Behind a trait object they are compiled once.

use std::cell::Cell;
use std::sync::Mutex;

use rayon::prelude::*;

use super::context::{self, Context};
use super::guesses::{rely_on, with_own_guesses};
use super::lock::lock;
use super::meter::{self, OnDrop};
use crate::Proof;

thread_local! {
	static IS_SERIAL: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn threads() -> usize {
	if IS_SERIAL.get() || meter::is_on_a_budget() { 1 } else { rayon::current_num_threads() }
}

/// Keeps `job` on this thread. While all threads have such a job, splitting it only crowds caches.
pub(crate) fn serially<R>(job: impl FnOnce() -> R) -> R {
	let outer = IS_SERIAL.replace(true);
	let _restore = OnDrop(|| IS_SERIAL.set(outer));
	job()
}

pub(super) fn for_each_index(count: usize, job: &(dyn Fn(usize) + Sync)) {
	if count < 2 {
		return (0..count).for_each(job);
	}
	let context = context::current().map(Context::out_of_step);
	let mut open = 0..count;
	// A budget that keeps the work on this thread can be lifted on the way.
	context::within(context.clone(), || {
		while let Some(index) = (threads() == 1).then(|| open.next()).flatten() {
			job(index);
		}
	});
	if open.is_empty() {
		return;
	}
	let supervised = |index| with_own_guesses(|| context::within(context.clone(), || job(index))).1;
	let indices = open.into_par_iter().with_max_len(1);
	rely_on(among_strangers(|| indices.map(supervised).reduce(|| Proof::Exact, Proof::and)));
}

/// While this thread waits for the pool, it may run the jobs of other callers. Those must not meet its
/// supervisor, or leave their guesses here.
fn among_strangers<R>(wait: impl FnOnce() -> R) -> R {
	with_own_guesses(|| context::unsupervised(wait)).0
}

/// Runs `job` inside the pool. From there, sharing work does not have to wait for a thread to wake.
pub(crate) fn enter<R: Send>(job: impl FnOnce() -> R + Send) -> R {
	if threads() == 1 {
		return job();
	}
	let (mut job, mut result) = (Some(job), None);
	in_pool(&mut || result = job.take().map(|job| job()));
	result.expect("the job has run")
}

fn in_pool(job: &mut (dyn FnMut() + Send)) {
	let context = context::current();
	let supervised = || with_own_guesses(|| context::within(context, job)).1;
	rely_on(among_strangers(|| rayon::scope(|_| supervised())));
}

/// A call that keeps its result, without its types.
trait Job: Send {
	fn run(&mut self);
}

struct Call<'a, T, R> {
	job: &'a (dyn Fn(T) -> R + Sync),
	item: Option<T>,
	result: Option<R>,
}

impl<T: Send, R: Send> Job for Call<'_, T, R> {
	fn run(&mut self) {
		self.result = self.item.take().map(self.job);
	}
}

fn run_all(jobs: Vec<&mut dyn Job>) {
	let jobs: Vec<_> = jobs.into_iter().map(Mutex::new).collect();
	for_each_index(jobs.len(), &|index| lock(&jobs[index]).run());
}

/// The calls of `job` on all items, after they have run.
fn finished<'a, T: Send, R: Send>(items: &mut dyn Iterator<Item = T>, job: &'a (dyn Fn(T) -> R + Sync)) -> Vec<Call<'a, T, R>> {
	let (mut calls, mut jobs) = (Vec::new(), Vec::<&mut dyn Job>::new());
	for item in items {
		calls.push(Call { job, item: Some(item), result: None });
	}
	for call in &mut calls {
		jobs.push(call);
	}
	run_all(jobs);
	calls
}

/// `job` of each item, in the order of the items.
pub(crate) fn map<T: Send, R: Send>(items: impl IntoIterator<Item = T>, job: impl Fn(T) -> R + Sync) -> Vec<R> {
	let mut results = Vec::new();
	for call in &mut finished(&mut items.into_iter(), &job) {
		results.push(call.result.take().expect("all calls have run"));
	}
	results
}

/// The results of a job that can fail, in the order of the items. The first item's error wins, whatever the threads do.
pub(crate) fn try_map<T: Send, R: Send>(
	items: impl IntoIterator<Item = T>,
	job: impl Fn(T) -> crate::Result<R> + Sync,
) -> crate::Result<Vec<R>> {
	let mut results = Vec::new();
	for call in &mut finished(&mut items.into_iter(), &job) {
		results.push(call.result.take().expect("all calls have run")?);
	}
	Ok(results)
}
