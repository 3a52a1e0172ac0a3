//! Work on other threads, while the calling one stays free for signals, the clock and progress.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use chardec::work::{Cancellation, Supervisor};
use pyo3::exceptions::{PyOverflowError, PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::command::console::lock;
use crate::command::failure::{Failure, LIMIT_REACHED};
use crate::command::progress::Progress;

const TICK: Duration = Duration::from_millis(25);
/// Progress is shown this often, and quicker work shows none.
const PATIENCE: Duration = Duration::from_millis(400);
/// As much as the command has on its main thread, and more than rayon would give.
const STACK: usize = 16 << 20;

pyo3::create_exception!(
    chardec,
    LimitError,
    PyOverflowError,
    "The computation outgrew a limit, which the message names."
);

/// The seconds that work may take, its threads (0 for all cores), and a function that is told its progress.
#[derive(FromPyObject)]
pub struct Control<'py>(Option<f64>, usize, Option<Bound<'py, PyAny>>);

/// Pools that are not in use, each with the process that started it and the threads that were asked for.
///
/// Each call takes a pool for itself, so none waits for another, or for work that was given up. The list is
/// only touched under the interpreter lock, so no fork can find it locked.
static IDLE: Mutex<Vec<((u32, usize), ThreadPool)>> = Mutex::new(Vec::new());

fn take_pool(key: (u32, usize)) -> PyResult<ThreadPool> {
    let mut idle = lock(&IDLE);
    // A fork leaves the threads behind, so their pools cannot even be closed.
    idle.extract_if(.., |(own, _)| own.0 != key.0).for_each(std::mem::forget);
    if let Some(place) = idle.iter().position(|(own, _)| *own == key) {
        return Ok(idle.swap_remove(place).1);
    }
    let pool = ThreadPoolBuilder::new().num_threads(key.1).stack_size(STACK).build();
    pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start the threads: {error}")))
}

fn return_pool(key: (u32, usize), pool: ThreadPool) {
    const KEPT: usize = 4;
    let mut idle = lock(&IDLE);
    idle.insert(0, (key, pool));
    idle.truncate(KEPT);
}

/// The result of `job`. On an exception of Python's, the job is cancelled and not waited for.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    Control(timeout, threads, show): &Control<'_>,
    job: impl FnOnce(Supervisor) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (token, progress) = (Cancellation::new(), Arc::new(Mutex::new(Progress::default())));
    let noted = progress.clone();
    let supervisor = Supervisor::new().cancellation(token.clone()).observer(move |event| lock(&noted).note(event));
    let (key, start) = ((std::process::id(), *threads), Instant::now());
    let (pool, (sender, receiver)) = (take_pool(key)?, mpsc::channel());
    pool.spawn(move || _ = sender.send(catch_unwind(AssertUnwindSafe(|| job(supervisor)))));

    let (receiver, mut next_report) = (Mutex::new(receiver), PATIENCE);
    let mut attend = || {
        py.check_signals()?;
        let elapsed = start.elapsed();
        if let Some(limit) = timeout.filter(|&limit| elapsed.as_secs_f64() >= limit) {
            return Err(PyTimeoutError::new_err(format!("stopped at the time limit of {limit} s")));
        }
        if let Some(show) = show.as_ref().filter(|_| elapsed >= next_report) {
            next_report = elapsed + PATIENCE;
            let (line, branches) = {
                let progress = lock(&progress);
                (progress.line(elapsed, None), progress.branches)
            };
            show.call1((line, branches.map(|(finished, open)| finished as f64 / (finished + open).max(1) as f64)))?;
        }
        Ok(())
    };
    let outcome = loop {
        match py.detach(|| lock(&receiver).recv_timeout(TICK)) {
            Ok(outcome) => break outcome,
            Err(RecvTimeoutError::Timeout) => attend().inspect_err(|_| token.cancel())?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the work was lost"));
            }
        }
    };
    return_pool(key, pool);
    match outcome {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(Failure { status: LIMIT_REACHED, message })) => Err(LimitError::new_err(message)),
        Ok(Err(failure)) => Err(PyValueError::new_err(failure.message)),
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Err(PyRuntimeError::new_err(format!("a bug in chardec: {}", cause.unwrap_or("no cause is known"))))
        }
    }
}
