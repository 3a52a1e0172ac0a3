//! Methods take turns until one is done.
//!
//! A clock advances in short rounds, and each method's [`Pace`] says how much work it may have done by
//! then. The first to finish wins, by round and then by its place in the list. As only counted work
//! moves the clock, the winner is the same in every run and for any number of threads.
//!
//! The *lead* is the first method without an allowance. It runs on the caller's thread, and saves its
//! tasks. Once all others are out, it goes on from where it is, on all threads.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use super::context::{self, Context, check_cancelled};
use super::guesses::rely_on;
use super::lock::lock;
use super::meter::{self, Extension, MILLISECOND, Referee, Terms, UNLIMITED};
use super::parallel;
use super::rival::{Job, Outcome, Rival};
use crate::{Error, Proof, Result};

/// How much a method may work as the clock advances. Times are in milliseconds of work.
#[derive(Clone, Copy)]
pub(crate) struct Pace {
	from: u64,
	percent: u64,
	allowance: u64,
	/// The work after which the method rests, and the time at which it goes on.
	pause: (u64, u64),
	saves_tasks: bool,
}

impl Pace {
	/// The method works for this share, in percent, of the clock's time, from its start and without end.
	pub(crate) const fn at(percent: u64) -> Self {
		Self { from: 0, percent, allowance: UNLIMITED, pause: (UNLIMITED, UNLIMITED), saves_tasks: false }
	}

	/// The method joins when the clock shows this time.
	pub(crate) const fn from(self, milliseconds: u64) -> Self {
		Self { from: milliseconds * MILLISECOND, ..self }
	}

	/// The method is out after so much work of its own.
	pub(crate) const fn up_to(self, milliseconds: u64) -> Self {
		Self { allowance: milliseconds * MILLISECOND, ..self }
	}

	/// After so much work of its own, the method rests until the clock shows `until`.
	pub(crate) const fn pausing(self, after: u64, until: u64) -> Self {
		Self { pause: (after * MILLISECOND, until * MILLISECOND), ..self }
	}

	/// The method saves its tasks as the lead does.
	pub(crate) const fn saving(self) -> Self {
		Self { saves_tasks: true, ..self }
	}

	/// The pace for a method that is not expected to win.
	pub(crate) fn slowed(self) -> Self {
		Self { percent: self.percent.div_ceil(8), ..self }
	}

	pub(crate) fn is_endless(&self) -> bool {
		self.allowance == UNLIMITED
	}

	fn budget(&self, clock: u64) -> u64 {
		let since = |start: u64| (clock.saturating_sub(start) / 100).saturating_mul(self.percent);
		let (work, until) = self.pause;
		let budget = since(self.from).min(work.saturating_add(since(until)));
		budget.min(self.allowance).min(UNLIMITED - 1)
	}
}

/// Gives methods that decline with [`Error::Limit`] or [`Error::Unsupported`] turns at one result.
pub(crate) struct Race<R> {
	entrants: Vec<Entrant>,
	results: Vec<Arc<Mutex<Option<R>>>>,
}

impl<R: Send + 'static> Race<R> {
	pub(crate) fn new() -> Self {
		Self { entrants: Vec::new(), results: Vec::new() }
	}

	pub(crate) fn with(mut self, pace: Pace, method: impl Fn() -> Result<R> + Send + Sync + 'static) -> Self {
		let place = Arc::new(Mutex::new(None));
		self.results.push(place.clone());
		let job = Arc::new(move || method().map(|result| *lock(&place) = Some(result)));
		self.entrants.push(Entrant { pace, job, state: State::Waiting, spent: 0 });
		self
	}

	/// The winner's result. Without a winner, the error is that with which the lead declined, or else
	/// [`Error::Limit`].
	pub(crate) fn run(self) -> Result<R> {
		self.result_and_winner().map(|(result, _)| result)
	}

	/// The winner's result, and its place in the list of methods.
	pub(crate) fn result_and_winner(self) -> Result<(R, usize)> {
		let winner = winner(self.entrants)?;
		Ok((lock(&self.results[winner]).take().expect("the winner has left its result"), winner))
	}
}

struct Entrant {
	pace: Pace,
	job: Job,
	state: State,
	spent: u64,
}

enum State {
	Waiting,
	BetweenTurns(Rival),
	InTurn(Rival),
	Out,
}

struct Rounds {
	entrants: Vec<Entrant>,
	/// The place of the lead, until it declines.
	lead: Option<usize>,
	clock: u64,
	/// The place of the entrant whose turn comes next in this round.
	next: usize,
	verdict: Option<Result<(usize, Proof)>>,
	/// The work of rivals that the budgets around the race have not yet paid for.
	unpaid: u64,
	/// How many rivals may work while the lead does.
	spare_threads: usize,
	/// In a cluster, a lead that is left alone starts again, so that all ranks are in step.
	is_in_cluster: bool,
	/// Whether the budgets around the race allow saving tasks. A rival's thread does not see them.
	may_save_tasks: bool,
	context: Option<Context>,
}

fn after(clock: u64) -> u64 {
	clock.saturating_add((clock / 16).max(5 * MILLISECOND))
}

fn winner(entrants: Vec<Entrant>) -> Result<usize> {
	let lead = entrants.iter().position(|entrant| entrant.pace.is_endless());
	let lead_job = lead.map(|lead| (lead, entrants[lead].job.clone()));
	let context = context::current();
	let is_in_cluster = context.as_ref().is_some_and(|context| context.cluster().is_some());
	let rounds = Rc::new(RefCell::new(Rounds {
		entrants,
		lead,
		clock: after(0),
		next: 0,
		verdict: None,
		unpaid: 0,
		spare_threads: parallel::threads() - 1,
		is_in_cluster,
		may_save_tasks: meter::may_save_tasks(),
		context: context.map(Context::out_of_step),
	}));
	let mut refusal = Error::Limit("every method has used up its work".into());
	if let Some((lead, job)) = lead_job {
		let terms = Terms { budget: 0, referee: Some(rounds.clone()), saves_tasks: !is_in_cluster };
		let attempt = || check_cancelled().map_or_else(Outcome::Failed, |()| Outcome::of(&job));
		let mut outcome = meter::on_terms(terms, || context::on_this_process(attempt)).0;
		let mut rounds = rounds.borrow_mut();
		if is_in_cluster && matches!(outcome, Outcome::Failed(Error::Cancelled)) && rounds.is_alone() {
			outcome = attempt();
		}
		rounds.lead = None;
		rounds.entrants[lead].state = State::Out;
		match outcome {
			Outcome::Done(proof) => _ = rounds.verdict.get_or_insert(Ok((lead, proof))),
			Outcome::Failed(error) => _ = rounds.verdict.get_or_insert(Err(error)),
			Outcome::Declined(error) => refusal = error,
			Outcome::OutOfWork => {}
		}
	}
	let mut rounds = rounds.borrow_mut();
	loop {
		meter::spend(std::mem::take(&mut rounds.unpaid));
		if let Some(verdict) = rounds.verdict.take() {
			let (winner, proof) = verdict?;
			rely_on(proof);
			return Ok(winner);
		}
		check_cancelled()?;
		if rounds.is_alone() {
			return Err(refusal);
		}
		let place = rounds.take_next();
		rounds.play(place);
	}
}

impl Rounds {
	fn rivals(&self) -> impl Iterator<Item = usize> {
		let is_in = |&place: &usize| !matches!(self.entrants[place].state, State::Out);
		(0..self.entrants.len()).filter(|&place| Some(place) != self.lead).filter(is_in)
	}

	/// Whether the race is undecided, and all rivals of the lead are out.
	fn is_alone(&self) -> bool {
		self.verdict.is_none() && self.rivals().next().is_none()
	}

	fn take_next(&mut self) -> usize {
		if self.next == self.entrants.len() {
			self.next = 0;
			self.clock = after(self.clock);
		}
		self.next += 1;
		self.next - 1
	}

	/// Starts a rival's turn, if it is not in one and has work left at this time.
	fn start_turn(&mut self, place: usize, clock: u64) {
		let entrant = &mut self.entrants[place];
		let budget = entrant.pace.budget(clock);
		let rival = match std::mem::replace(&mut entrant.state, State::Out) {
			State::Waiting if budget > 0 => {
				let saves_tasks = entrant.pace.saves_tasks && !self.is_in_cluster && self.may_save_tasks;
				Rival::new(entrant.job.clone(), self.context.clone(), saves_tasks)
			}
			State::BetweenTurns(rival) if budget >= entrant.spent => Ok(rival),
			state => return entrant.state = state,
		};
		match rival {
			Ok(rival) => {
				rival.start_turn(budget);
				entrant.state = State::InTurn(rival);
			}
			// The race can do without this rival, unless other ranks have it.
			Err(_) if !self.is_in_cluster => {}
			Err(error) => self.verdict = Some(Err(error)),
		}
	}

	/// Lets a rival have its turn of this round, and waits for its end.
	fn play(&mut self, place: usize) {
		self.start_turn(place, self.clock);
		let entrant = &mut self.entrants[place];
		let mut rival = match std::mem::replace(&mut entrant.state, State::Out) {
			State::InTurn(rival) => rival,
			state => return entrant.state = state,
		};
		let (outcome, spent) = rival.end_of_turn();
		self.unpaid += spent - std::mem::replace(&mut entrant.spent, spent);
		match outcome {
			Outcome::Done(proof) => self.verdict = Some(Ok((place, proof))),
			Outcome::Failed(error) => self.verdict = Some(Err(error)),
			Outcome::OutOfWork if spent <= entrant.pace.allowance => {
				entrant.state = State::BetweenTurns(rival);
			}
			Outcome::OutOfWork | Outcome::Declined(_) => {}
		}
	}

	/// Starts the next turns of some rivals early, so that they run beside that of the lead.
	fn use_spare_threads(&mut self) {
		for place in Vec::from_iter(self.rivals().take(self.spare_threads)) {
			self.start_turn(place, if place < self.next { after(self.clock) } else { self.clock });
		}
	}
}

/// The lead has ended its turn, so the next entrant gets one.
impl Referee for Rounds {
	fn extend(&mut self, spent: u64) -> Option<Extension> {
		let mut budget = 0;
		if self.verdict.is_some() {
			return None;
		} else if self.is_alone() {
			budget = (!self.is_in_cluster).then_some(UNLIMITED)?;
		} else {
			let place = self.take_next();
			if Some(place) == self.lead {
				budget = self.entrants[place].pace.budget(self.clock);
				if budget >= spent {
					self.use_spare_threads();
				}
			} else {
				self.play(place);
			}
		}
		Some(Extension { budget, work_of_others: std::mem::take(&mut self.unpaid) })
	}
}

#[cfg(test)]
mod tests;
