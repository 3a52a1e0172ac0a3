//! Tasks: pieces of work whose results can be saved, or come from another process.
//!
//! The code around the tasks is deterministic. So a resumed run, or another rank, asks for the same
//! tasks by the same keys, and the work list follows from the results that are there.

use std::sync::{Arc, Mutex};

use super::context::{self, Context, check_cancelled};
use super::executor::{Executor, Threads};
use super::parallel::{self, lock};
use super::{Event, Key, Stored, Surroundings};
use crate::Result;

impl Context {
    fn cluster(&self) -> Option<&dyn Executor> {
        self.supervisor.cluster.as_deref().filter(|_| self.is_in_step)
    }

    fn uses_keys(&self) -> bool {
        (self.supervisor.checkpoint.is_some() || self.cluster().is_some())
            && !super::budget::is_on_a_budget()
    }
}

/// How many tasks can run at once from here.
pub(crate) fn width() -> usize {
    context::current().as_ref().and_then(Context::cluster).unwrap_or(&Threads).width()
}

/// Whether tasks that start here go to a checkpoint or to other ranks. All ranks get the same answer.
pub(crate) fn are_saved() -> bool {
    context::current().is_some_and(|context| context.uses_keys())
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

fn results<R: Stored + Send>(
    count: usize,
    keys: Keys,
    around: Surroundings,
    job: &(dyn Fn(usize) -> Result<R> + Sync),
) -> Result<Vec<R>> {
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
    /// Keeps the outcome of the task with this number. True if it has also written the result.
    fn compute(&mut self, number: usize, out: Option<&mut Vec<u8>>) -> bool;
    /// Keeps the result in these bytes, if they hold one and the task has no outcome yet.
    fn restore(&mut self, bytes: &[u8], around: Surroundings);
}

struct Outcome<'a, R> {
    job: &'a (dyn Fn(usize) -> Result<R> + Sync),
    result: Option<Result<R>>,
}

impl<R: Stored + Send> Task for Outcome<'_, R> {
    fn has_outcome(&self) -> bool {
        self.result.is_some()
    }

    fn compute(&mut self, number: usize, out: Option<&mut Vec<u8>>) -> bool {
        let result = self.result.insert(check_cancelled().and_then(|()| (self.job)(number)));
        let (Ok(result), Some(out)) = (result, out) else { return false };
        result.save(out);
        true
    }

    fn restore(&mut self, mut bytes: &[u8], around: Surroundings) {
        if self.result.is_none()
            && let Some(result) = R::load(&mut bytes, around)
            && bytes.is_empty()
        {
            self.result = Some(Ok(result));
        }
    }
}

fn run_all(tasks: &[Mutex<&mut dyn Task>], keys: Keys, around: Surroundings) -> Result<()> {
    let compute =
        |number: usize, out: Option<&mut Vec<u8>>| lock(&tasks[number]).compute(number, out);
    let context = context::current().filter(Context::uses_keys);
    let Some((context, (shared, keys))) = context.and_then(|context| Some((context, keys()?)))
    else {
        parallel::for_each_index(tasks.len(), &|number| _ = compute(number, None));
        return Ok(());
    };
    let restore = |number: usize, bytes: &[u8]| {
        let mut task = lock(&tasks[number]);
        task.restore(bytes, around);
        task.has_outcome()
    };
    Batch { context, keys, compute: &compute, restore: &restore }.run(shared)?;
    // A task that failed on another rank is run again here, for its error.
    for number in (0..tasks.len()).filter(|&number| !lock(&tasks[number]).has_outcome()) {
        context::on_this_process(|| compute(number, None));
    }
    Ok(())
}

/// Tasks that go to a checkpoint or to other ranks.
struct Batch<'a> {
    context: Context,
    keys: Vec<Key>,
    /// Runs the task with this number and keeps its outcome. True if it has also written the result.
    compute: &'a (dyn Fn(usize, Option<&mut Vec<u8>>) -> bool + Sync),
    /// Keeps the result in these bytes. True if the task then has an outcome.
    restore: &'a (dyn Fn(usize, &[u8]) -> bool + Sync),
}

impl Batch<'_> {
    fn run(&self, shared: Key) -> Result<()> {
        let (supervisor, executor) =
            (&*self.context.supervisor, self.context.cluster().unwrap_or(&Threads));
        let checkpoint = supervisor.checkpoint.as_ref();
        if let Some(parts) = &self.context.parts {
            lock(parts).extend(&self.keys);
        }
        let saved = self.keys.iter().map(|&key| checkpoint?.read(key, supervisor)).collect();
        let mut open = Vec::new();
        for (number, record) in
            executor.announce(shared.with_all(&self.keys), saved)?.into_iter().enumerate()
        {
            match record.is_some_and(|bytes| (self.restore)(number, &bytes)) {
                true => supervisor.report(Event::Resumed),
                false => open.push((number, Arc::new(Mutex::new(Vec::new())))),
            }
        }
        let task = |place: usize| {
            let (number, parts) = &open[place];
            let is_in_step = self.context.is_in_step && open.len() == 1;
            let inner = Context { is_in_step, parts: Some(parts.clone()), ..self.context.clone() };
            let mut bytes = Vec::new();
            let out = (checkpoint.is_some() || open.len() > 1).then_some(&mut bytes);
            context::within(Some(inner), || (self.compute)(*number, out)).then_some(bytes)
        };
        let collect = |place: usize, bytes: &[u8]| {
            let (number, parts) = &open[place];
            if let Some(checkpoint) = checkpoint {
                checkpoint.write(self.keys[*number], bytes, &lock(parts), supervisor);
            }
        };
        let executor = if open.len() > 1 { executor } else { &Threads };
        for ((number, _), record) in open.iter().zip(executor.run(open.len(), &task, &collect)) {
            record.inspect(|bytes| _ = (self.restore)(*number, bytes));
        }
        Ok(())
    }
}
