//! Tasks: pieces of work whose results can be saved, or come from another process.
//!
//! The code around the tasks is deterministic. So a resumed run, or another rank, asks for the same
//! tasks by the same keys, and the work list follows from the results that are there.

use std::sync::{Arc, Mutex};

use super::context::{self, Context, check_cancelled};
use super::executor::{self, Collector, Executor, Records};
use super::guesses::{note_guess, rely_on, with_own_guesses};
use super::lock::lock;
use super::meter::{self, free_of_charge};
use super::parallel;
use super::{Event, Key, Stored, Surroundings};
use crate::{Proof, Result};

/// This process alone, with the current rayon pool.
pub(super) struct Threads;

impl Executor for Threads {
	fn width(&self) -> usize {
		parallel::threads()
	}

	fn announce(&self, _: Key, records: Records) -> Result<Records> {
		Ok(records)
	}

	fn run(&self, count: usize, task: &executor::Task, collect: &Collector) -> Records {
		parallel::map(0..count, |number| {
			task(number).inspect(|bytes| collect(number, bytes));
			None
		})
	}
}

/// The context and the keys, if tasks that start here go to a checkpoint or to other ranks.
pub(super) fn saving_context<K>(keys: &dyn Fn() -> Option<K>) -> Option<(Context, K)> {
	let has_use = |context: &Context| context.supervisor.checkpoint.is_some() || context.cluster().is_some();
	let context = context::current().filter(|context| has_use(context) && meter::may_save_tasks())?;
	Some((context, free_of_charge(keys)?))
}

/// How many tasks can run at once from here.
pub(crate) fn width() -> usize {
	context::current().as_ref().and_then(Context::cluster).unwrap_or(&Threads).width()
}

/// `job` of each input, in their order. The first input's error wins.
///
/// Keys are only worked out if something will use them. `shared` covers what all inputs have in
/// common, and is `None` if the results cannot be stored; `key` adds one input.
pub(crate) fn run_tasks<I: Sync, R: Stored + Send>(
	inputs: &[I],
	shared: impl Fn() -> Option<Key>,
	key: impl Fn(Key, &I) -> Key,
	around: Surroundings,
	job: impl Fn(&I) -> Result<R> + Sync,
) -> Result<Vec<R>> {
	let keys = || {
		let (shared, mut keys) = (shared()?, Vec::with_capacity(inputs.len()));
		for input in inputs {
			keys.push(key(shared, input));
		}
		Some((shared, keys))
	};
	results(inputs.len(), &keys, around, &|number| job(&inputs[number]))
}

/// One task. The ranks of a cluster run it together, and share the tasks inside it.
pub(crate) fn run_task<R: Stored + Send>(
	key: impl Fn() -> Option<Key>,
	around: Surroundings,
	job: impl Fn() -> Result<R> + Sync,
) -> Result<R> {
	let keys = || key().map(|key| (key, vec![key]));
	Ok(results(1, &keys, around, &|_| job())?.swap_remove(0))
}

/// Gives the key that the tasks share, and that of each.
type Keys<'a> = &'a dyn Fn() -> Option<(Key, Vec<Key>)>;

fn results<R: Stored + Send>(count: usize, keys: Keys, around: Surroundings, job: &(dyn Fn(usize) -> Result<R> + Sync)) -> Result<Vec<R>> {
	let (mut outcomes, mut tasks) = (Vec::with_capacity(count), Vec::<Mutex<&mut dyn Task>>::new());
	for _ in 0..count {
		outcomes.push(Outcome { job, result: None });
	}
	for outcome in &mut outcomes {
		tasks.push(Mutex::new(outcome));
	}
	run_all(&tasks, keys, around)?;
	let mut results = Vec::with_capacity(count);
	for outcome in &mut outcomes {
		results.push(outcome.result.take().expect("all tasks have run")?);
	}
	Ok(results)
}

/// A task without the type of its result, so that what follows is compiled once.
trait Task: Send {
	fn has_outcome(&self) -> bool;
	/// Keeps the outcome of the task with this number.
	fn compute(&mut self, number: usize);
	/// False if the task has no result.
	fn save(&self, out: &mut Vec<u8>) -> bool;
	/// Keeps the result at the start of `record`, if a trailer follows it, and gives that.
	fn load(&mut self, record: &[u8], around: Surroundings) -> Option<Trailer>;
}

struct Outcome<'a, R> {
	job: &'a (dyn Fn(usize) -> Result<R> + Sync),
	result: Option<Result<R>>,
}

impl<R: Stored + Send> Task for Outcome<'_, R> {
	fn has_outcome(&self) -> bool {
		self.result.is_some()
	}

	fn compute(&mut self, number: usize) {
		self.result = Some(check_cancelled().and_then(|()| (self.job)(number)));
	}

	fn save(&self, out: &mut Vec<u8>) -> bool {
		self.result.iter().flatten().next().map(|result| result.save(out)).is_some()
	}

	fn load(&mut self, mut record: &[u8], around: Surroundings) -> Option<Trailer> {
		let result = R::load(&mut record, around)?;
		let trailer = Trailer::read(record)?;
		self.result = Some(Ok(result));
		Some(trailer)
	}
}

/// What a record holds after the result. Those of earlier releases lack the work, or both.
#[derive(Default)]
struct Trailer {
	has_guessed: bool,
	/// A resumed run is charged for it, so that its races have the winners of an unbroken one. It leaves
	/// out the work of other threads, which a task has only once the race around it is decided.
	work: u64,
}

impl Trailer {
	fn read(mut bytes: &[u8]) -> Option<Self> {
		let mut trailer = Self::default();
		if !bytes.is_empty() {
			trailer.has_guessed = bool::load(&mut bytes, &[])?;
		}
		if !bytes.is_empty() {
			trailer.work = u64::load(&mut bytes, &[])?;
		}
		bytes.is_empty().then_some(trailer)
	}
}

/// True if it has also written a record to `out`.
fn compute(task: &mut dyn Task, number: usize, out: Option<&mut Vec<u8>>) -> bool {
	let Some(out) = out else {
		task.compute(number);
		return false;
	};
	let (((), work), proof) = with_own_guesses(|| meter::measured(|| task.compute(number)));
	rely_on(proof);
	let has_result = free_of_charge(|| task.save(out));
	(proof != Proof::Exact, work).save(out);
	has_result
}

/// True if the task then has an outcome.
fn restore(task: &mut dyn Task, record: &[u8], around: Surroundings) -> bool {
	if !task.has_outcome()
		&& let Some(trailer) = free_of_charge(|| task.load(record, around))
	{
		meter::spend(trailer.work);
		if trailer.has_guessed {
			note_guess();
		}
	}
	task.has_outcome()
}

fn run_all(tasks: &[Mutex<&mut dyn Task>], keys: Keys, around: Surroundings) -> Result<()> {
	let compute = |number: usize, out: Option<&mut Vec<u8>>| compute(*lock(&tasks[number]), number, out);
	let Some((context, (shared, keys))) = saving_context(keys) else {
		parallel::for_each_index(tasks.len(), &|number| _ = compute(number, None));
		return Ok(());
	};
	let restore = |number: usize, record: &[u8]| restore(*lock(&tasks[number]), record, around);
	let (supervisor, executor) = (&*context.supervisor, context.cluster().unwrap_or(&Threads));
	let checkpoint = supervisor.checkpoint.as_ref();
	if let Some(parts) = &context.parts {
		lock(parts).extend(&keys);
	}
	let saved = keys.iter().map(|&key| checkpoint?.read(key, &supervisor.observer)).collect();
	let mut open = Vec::new();
	for (number, record) in executor.announce(shared.with_all(&keys), saved)?.into_iter().enumerate() {
		match record.is_some_and(|bytes| restore(number, &bytes)) {
			true => supervisor.observer.report(Event::Resumed),
			false => open.push((number, Arc::new(Mutex::new(Vec::new())))),
		}
	}
	let task = |place: usize| {
		let (number, parts) = &open[place];
		let is_in_step = context.is_in_step && open.len() == 1;
		let inner = Context { is_in_step, parts: Some(parts.clone()), ..context.clone() };
		let mut bytes = Vec::new();
		let out = (checkpoint.is_some() || open.len() > 1).then_some(&mut bytes);
		context::within(Some(inner), || compute(*number, out)).then_some(bytes)
	};
	let collect = |place: usize, bytes: &[u8]| {
		let (number, parts) = &open[place];
		if let Some(checkpoint) = checkpoint {
			checkpoint.write(keys[*number], bytes, &lock(parts), &supervisor.observer);
		}
	};
	let executor = if open.len() > 1 { executor } else { &Threads };
	for ((number, _), record) in open.iter().zip(executor.run(open.len(), &task, &collect)) {
		record.inspect(|bytes| _ = restore(*number, bytes));
	}
	// A task that failed on another rank is run again here, for its error.
	for number in (0..tasks.len()).filter(|&number| !lock(&tasks[number]).has_outcome()) {
		context::on_this_process(|| compute(number, None));
	}
	Ok(())
}
