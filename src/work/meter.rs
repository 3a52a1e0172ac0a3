//! The one count of work.
//!
//! Inner loops and the arithmetic of fields report what they do, in units of about a nanosecond. A job
//! on a budget stays on one thread, so its count is the same in every run.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The work of about a millisecond.
pub(crate) const MILLISECOND: u64 = 1_000_000;

pub(super) const UNLIMITED: u64 = u64::MAX;

/// Is asked when a job has spent its budget. It may let other jobs work before it answers.
pub(super) trait Referee {
	/// `None` stops the job, and must then be the answer to all further calls.
	fn extend(&mut self, spent: u64) -> Option<Extension>;
}

pub(super) struct Extension {
	/// The job's new budget, counted from its start.
	pub(super) budget: u64,
	/// What other jobs have spent meanwhile. The budgets around this one pay for it.
	pub(super) work_of_others: u64,
}

/// What a job may do.
#[derive(Clone, Default)]
pub(super) struct Terms {
	pub(super) budget: u64,
	/// Without one, the job stops at the end of its budget.
	pub(super) referee: Option<Rc<RefCell<dyn Referee>>>,
	pub(super) saves_tasks: bool,
}

struct Account {
	/// The count of this thread, less what the job has spent.
	start: u64,
	terms: Terms,
}

thread_local! {
	static SPENT: Cell<u64> = const { Cell::new(0) };
	/// The count at which the first of the enforced budgets ends.
	static DEADLINE: Cell<u64> = const { Cell::new(UNLIMITED) };
	/// The jobs that are running on this thread, the outermost first.
	static ACCOUNTS: RefCell<Vec<Account>> = const { RefCell::new(Vec::new()) };
	/// How many of the outermost budgets are not being enforced.
	static SUSPENDED: Cell<usize> = const { Cell::new(0) };
}

/// Counts work. The next check for cancellation fails if that has exhausted a budget.
#[inline]
pub(crate) fn spend(work: u64) {
	SPENT.set(SPENT.get().saturating_add(work.min(1 << 48)));
}

fn change_accounts<T>(change: impl FnOnce(&mut Vec<Account>) -> T) -> T {
	ACCOUNTS.with_borrow_mut(|accounts| {
		let result = change(accounts);
		let ends = accounts[SUSPENDED.get()..].iter().map(Account::deadline);
		DEADLINE.set(ends.min().unwrap_or(UNLIMITED));
		result
	})
}

impl Account {
	fn deadline(&self) -> u64 {
		self.start.saturating_add(self.terms.budget)
	}
}

/// Whether the current job must stop. A referee can make this wait for other jobs.
#[inline]
pub(super) fn is_exhausted() -> bool {
	while SPENT.get() > DEADLINE.get() {
		if extend_outermost_budget().is_none() {
			return true;
		}
	}
	false
}

#[cold]
fn extend_outermost_budget() -> Option<()> {
	let (depth, spent, referee) = ACCOUNTS.with_borrow(|accounts| {
		let mut enforced = accounts.iter().enumerate().skip(SUSPENDED.get());
		let (depth, account) = enforced.find(|(_, account)| SPENT.get() > account.deadline())?;
		Some((depth, SPENT.get() - account.start, account.terms.referee.clone()?))
	})?;
	let extension = free_of_charge(|| referee.borrow_mut().extend(spent))?;
	let before = SPENT.get();
	spend(extension.work_of_others);
	change_accounts(|accounts| {
		accounts[depth].terms.budget = extension.budget;
		accounts[depth..].iter_mut().for_each(|account| account.start += SPENT.get() - before);
	});
	Some(())
}

fn any_budget(test: fn(&Terms) -> bool) -> bool {
	let is_limited = |account: &Account| account.terms.budget != UNLIMITED && test(&account.terms);
	ACCOUNTS.with_borrow(|accounts| accounts.iter().any(is_limited))
}

pub(super) fn is_on_a_budget() -> bool {
	any_budget(|_| true)
}

pub(super) fn may_save_tasks() -> bool {
	!any_budget(|terms| !terms.saves_tasks)
}

/// Calls its function when it is dropped, and so also after a panic.
pub(super) struct OnDrop<F: FnMut()>(pub(super) F);

impl<F: FnMut()> Drop for OnDrop<F> {
	fn drop(&mut self) {
		self.0();
	}
}

fn open_account(terms: Terms) -> impl Drop {
	change_accounts(|accounts| accounts.push(Account { start: SPENT.get(), terms }));
	OnDrop(|| _ = change_accounts(Vec::pop))
}

/// The result of `job`, and the work that it took on this thread.
pub(super) fn on_terms<T>(terms: Terms, job: impl FnOnce() -> T) -> (T, u64) {
	let _account = open_account(terms);
	(job(), ACCOUNTS.with_borrow(|accounts| accounts.last().map_or(0, |last| SPENT.get() - last.start)))
}

pub(super) fn measured<T>(job: impl FnOnce() -> T) -> (T, u64) {
	on_terms(Terms { budget: UNLIMITED, ..Terms::default() }, job)
}

/// The work of `job` counts, but no budget stops or pauses it.
pub(super) fn without_deadline<T>(job: impl FnOnce() -> T) -> T {
	let (suspended, deadline) = (SUSPENDED.replace(ACCOUNTS.with_borrow(Vec::len)), DEADLINE.replace(UNLIMITED));
	let _restore = OnDrop(|| {
		SUSPENDED.set(suspended);
		DEADLINE.set(deadline);
	});
	job()
}

/// For work that not every run has, such as filling a cache or reading a record. No budget pauses
/// `job`, so it may hold a lock.
pub(crate) fn free_of_charge<T>(job: impl FnOnce() -> T) -> T {
	let before = SPENT.get();
	let result = without_deadline(job);
	SPENT.set(before);
	result
}
