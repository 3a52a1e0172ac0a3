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
    shared: impl FnOnce() -> Option<Key>,
    key: impl Fn(Key, &I) -> Key,
    around: Surroundings,
    job: impl Fn(&I) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let outcomes: Vec<Mutex<Option<Result<R>>>> = inputs.iter().map(|_| None.into()).collect();
    let compute = |number: usize, out: Option<&mut Vec<u8>>| {
        let outcome = check_cancelled().and_then(|()| job(&inputs[number]));
        let is_saved = out.zip(outcome.as_ref().ok()).map(|(out, result)| result.save(out));
        *lock(&outcomes[number]) = Some(outcome);
        is_saved.is_some()
    };
    if let Some(context) = context::current().filter(Context::uses_keys)
        && let Some(shared) = shared()
    {
        let restore = |number: usize, mut bytes: &[u8]| {
            let mut outcome = lock(&outcomes[number]);
            if outcome.is_none() {
                *outcome = R::load(&mut bytes, around).filter(|_| bytes.is_empty()).map(Ok);
            }
            outcome.is_some()
        };
        let keys: Vec<_> = inputs.iter().map(|input| key(shared, input)).collect();
        Batch { context, keys, compute: &compute, restore: &restore }.run(shared)?;
        // A task that failed on another rank is run again here, for its error.
        for number in (0..inputs.len()).filter(|&number| lock(&outcomes[number]).is_none()) {
            context::on_this_process(|| compute(number, None));
        }
    } else {
        parallel::for_each_index(inputs.len(), &|number| _ = compute(number, None));
    }
    outcomes.iter().filter_map(|outcome| lock(outcome).take()).collect()
}

/// One task. The ranks of a cluster run it together, and share the tasks inside it.
pub(crate) fn run_task<R: Stored + Send>(
    key: impl FnOnce() -> Option<Key>,
    around: Surroundings,
    job: impl Fn() -> Result<R> + Sync,
) -> Result<R> {
    run_tasks(&[()], key, |key, ()| key, around, |()| job()).map(|mut results| results.remove(0))
}

/// Tasks without their types, so that what follows is compiled once.
struct Batch<'a> {
    context: Context,
    keys: Vec<Key>,
    /// Keeps a task's outcome. True if it has also written the result.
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
