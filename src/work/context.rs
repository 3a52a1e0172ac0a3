//! The supervisor of the current thread. It follows the work through `parallel`, which spares
//! every algorithm an argument.

use std::cell::RefCell;
use std::sync::{Arc, Mutex};

use super::cancellation::Cancellation;
use super::checkpoint::Checkpoint;
use super::event::{Event, Observer};
use super::executor::Executor;
use super::manifest::REPERTOIRE;
use super::meter::{self, OnDrop};
use super::repertoire::Repertoire;
use super::stored::Key;
use crate::{Error, Result};

/// What the caller has set up for a run.
#[derive(Clone, Default)]
pub(super) struct Supervision {
	pub(super) cancellation: Cancellation,
	pub(super) observer: Observer,
	pub(super) checkpoint: Option<Checkpoint>,
	pub(super) cluster: Option<Arc<dyn Executor>>,
}

#[derive(Clone)]
pub(super) struct Context {
	pub(super) supervisor: Arc<Supervision>,
	/// Whether all ranks of a cluster come through here, and in the same order.
	pub(super) is_in_step: bool,
	pub(super) repertoire: &'static Repertoire,
	/// The records that the innermost running task makes needless by finishing.
	pub(super) parts: Option<Arc<Mutex<Vec<Key>>>>,
}

impl Context {
	pub(super) fn new(supervisor: Supervision) -> Result<Self> {
		let number = supervisor.checkpoint.as_ref().map_or(REPERTOIRE, Checkpoint::repertoire);
		// Only the leader of a cluster has the checkpoint.
		let mut records = vec![Some(vec![number as u8])];
		if let Some(cluster) = &supervisor.cluster {
			records = cluster.announce(Key::named("repertoire"), records)?;
		}
		let number = records.into_iter().flatten().flatten().next().map_or(REPERTOIRE, u64::from);
		let repertoire = Repertoire::numbered(number);
		Ok(Self { supervisor: supervisor.into(), is_in_step: true, repertoire, parts: None })
	}

	/// The other ranks, if they all come through here.
	pub(super) fn cluster(&self) -> Option<&dyn Executor> {
		self.supervisor.cluster.as_deref().filter(|_| self.is_in_step)
	}

	pub(super) fn out_of_step(self) -> Self {
		Self { is_in_step: false, ..self }
	}
}

thread_local! {
	static CURRENT: RefCell<Option<Context>> = const { RefCell::new(None) };
}

pub(super) fn current() -> Option<Context> {
	CURRENT.with_borrow(Clone::clone)
}

fn enter(context: Option<Context>) -> impl Drop {
	let mut outer = CURRENT.replace(context);
	OnDrop(move || CURRENT.set(outer.take()))
}

pub(super) fn within<T>(context: Option<Context>, job: impl FnOnce() -> T) -> T {
	let _scope = enter(context);
	job()
}

/// For work that has no way to pass on a cancellation.
pub(crate) fn unsupervised<T>(job: impl FnOnce() -> T) -> T {
	meter::without_deadline(|| within(None, job))
}

/// For work that the ranks of a cluster may not all do alike, so that they cannot share it.
pub(crate) fn on_this_process<T>(job: impl FnOnce() -> T) -> T {
	within(current().map(Context::out_of_step), job)
}

pub(crate) fn repertoire() -> &'static Repertoire {
	CURRENT.with_borrow(|context| context.as_ref().map_or(&Repertoire::FULL, |own| own.repertoire))
}

/// Every loop that can run for long calls this.
#[doc(hidden)]
pub fn check_cancelled() -> Result<()> {
	let is_cancelled = |context: &Context| context.supervisor.cancellation.is_cancelled();
	// For the loops that count nothing themselves.
	meter::spend(100);
	match meter::is_exhausted() || CURRENT.with_borrow(|context| context.as_ref().is_some_and(is_cancelled)) {
		true => Err(Error::Cancelled),
		false => Ok(()),
	}
}

/// Tells the observer, who may answer by cancelling.
pub(crate) fn report(event: Event<'_>) -> Result<()> {
	if let Some(context) = current() {
		context.supervisor.observer.report(event);
	}
	check_cancelled()
}
