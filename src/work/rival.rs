//! A job that works in turns. It has a thread of its own, which waits between them, so no work is lost.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::thread::JoinHandle;

use super::context::{self, Context};
use super::guesses::with_own_guesses;
use super::meter::{self, Extension, MILLISECOND, Referee, Terms};
use crate::{Error, Proof, Result};

/// Keeps its result to itself, so that this file is compiled once.
pub(super) type Job = Arc<dyn Fn() -> Result<()> + Send + Sync>;

/// How a turn ends.
pub(super) enum Outcome {
	Done(Proof),
	/// The method does not suit the input, or has met a limit of its own.
	Declined(Error),
	OutOfWork,
	/// The input is at fault, or the run is cancelled. No other method would do better.
	Failed(Error),
}

impl Outcome {
	pub(super) fn of(job: &Job) -> Self {
		match with_own_guesses(|| job()) {
			(Ok(()), proof) => Self::Done(proof),
			(Err(error @ (Error::Limit(_) | Error::Unsupported(_))), _) => Self::Declined(error),
			(Err(error), _) => Self::Failed(error),
		}
	}
}

/// The outcome of a turn, and the work of all turns so far.
type Report = (Outcome, u64);

/// Dropping it stops the job, and waits for its thread.
pub(super) struct Rival {
	budgets: Option<Sender<u64>>,
	reports: Receiver<Report>,
	thread: Option<JoinHandle<()>>,
}

impl Rival {
	/// The job waits for its first turn.
	pub(super) fn new(job: Job, context: Option<Context>, saves_tasks: bool) -> Result<Self> {
		/// The usual size of a main thread's stack.
		const STACK_BYTES: usize = 8 << 20;
		let (budgets, granted) = mpsc::channel();
		let (reporter, reports) = mpsc::channel();
		let work = move || {
			let Ok(budget) = granted.recv() else { return };
			let gate = Gate { budget, granted, reporter: reporter.clone() };
			let terms = Terms { budget: 0, referee: Some(Rc::new(RefCell::new(gate))), saves_tasks };
			let outcome = || context::within(context, || Outcome::of(&job));
			_ = reporter.send(meter::on_terms(terms, outcome));
		};
		let thread = (std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work))
			.map_err(|error| Error::Limit(format!("cannot start a thread: {error}")))?;
		Ok(Self { budgets: Some(budgets), reports, thread: Some(thread) })
	}

	/// Lets the job go on until all its work exceeds `budget`.
	pub(super) fn start_turn(&self, budget: u64) {
		// If the thread has panicked, the end of the turn will tell.
		self.budgets.iter().for_each(|budgets| _ = budgets.send(budget));
	}

	pub(super) fn end_of_turn(&mut self) -> Report {
		self.reports.recv().unwrap_or_else(|_| match self.thread.take().map(JoinHandle::join) {
			Some(Err(panic)) => std::panic::resume_unwind(panic),
			_ => unreachable!("a job reports unless it panics"),
		})
	}
}

impl Drop for Rival {
	fn drop(&mut self) {
		self.budgets = None;
		_ = self.thread.take().map(JoinHandle::join);
	}
}

/// Holds the job's thread between its turns.
struct Gate {
	budget: u64,
	granted: Receiver<u64>,
	reporter: Sender<Report>,
}

impl Referee for Gate {
	fn extend(&mut self, spent: u64) -> Option<Extension> {
		if spent > self.budget {
			self.reporter.send((Outcome::OutOfWork, spent)).ok()?;
			self.budget = self.granted.recv().ok()?;
		} else if self.granted.try_recv() == Err(TryRecvError::Disconnected) {
			return None;
		}
		// In short stretches, so that the job notices soon if another has won.
		Some(Extension { budget: self.budget.min(spent + MILLISECOND), work_of_others: 0 })
	}
}
