//! Work on other threads, while the calling one stays free for signals, the limits and progress.

use std::ffi::CString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use chardec::Error;
use chardec::work::{Cancellation, Event, Progress, Supervisor};
use pyo3::exceptions::{PyOverflowError, PyRuntimeError, PyTimeoutError, PyUserWarning, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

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

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn exception(error: Error) -> PyErr {
    match error {
        Error::Limit(cause) => LimitError::new_err(cause),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// The process that started a pool, and the threads that were asked for.
type PoolKey = (u32, usize);

/// Pools that are not in use.
///
/// Each call takes a pool for itself, so none waits for another. The list is only touched under the
/// interpreter lock, so no fork can find it locked.
static IDLE: Mutex<Vec<(PoolKey, ThreadPool)>> = Mutex::new(Vec::new());

fn take_pool(key: PoolKey) -> PyResult<ThreadPool> {
    let mut idle = lock(&IDLE);
    // A fork leaves the threads behind, so their pools cannot even be closed.
    idle.extract_if(.., |(other, _)| other.0 != key.0).for_each(std::mem::forget);
    if let Some(place) = idle.iter().position(|(other, _)| *other == key) {
        return Ok(idle.swap_remove(place).1);
    }
    let pool = ThreadPoolBuilder::new().num_threads(key.1).stack_size(STACK).build();
    pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start the threads: {error}")))
}

fn return_pool(key: PoolKey, pool: ThreadPool) {
    const KEPT: usize = 4;
    let mut idle = lock(&IDLE);
    idle.insert(0, (key, pool));
    idle.truncate(KEPT);
}

/// What the work has told so far.
#[derive(Default)]
struct News {
    progress: Progress,
    warnings: Vec<String>,
}

#[derive(FromPyObject)]
pub struct Control {
    /// The seconds that are allowed, and those of them that earlier work has spent.
    timeout: Option<(f64, f64)>,
    /// The bytes by which the process may grow.
    memory: Option<u64>,
    /// 0 for all cores.
    threads: usize,
    /// Is told a line of text, and the share that is done.
    progress: Option<Py<PyAny>>,
}

impl Control {
    /// For work that is over at once.
    pub const PLAIN: Self = Self { timeout: None, memory: None, threads: 0, progress: None };

    pub fn run<T: Send + 'static>(&self, job: impl FnOnce() -> chardec::Result<T> + Send + 'static) -> PyResult<T> {
        self.supervise(|supervisor| supervisor.run(job))
    }

    /// At a limit or an exception, `job` is cancelled, and has let go of all it held before the error is raised.
    /// Only a further signal cuts that wait short.
    pub fn supervise<T: Send + 'static>(
        &self,
        job: impl FnOnce(Supervisor) -> chardec::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        self.expect_time(Duration::ZERO)?;
        let (token, news) = (Cancellation::new(), Arc::new(Mutex::new(News::default())));
        let noted = news.clone();
        let supervisor = Supervisor::new().cancellation(token.clone()).observer(move |event| match event {
            Event::Warning(warning) => lock(&noted).warnings.push(warning.to_string()),
            _ => lock(&noted).progress.note(event),
        });
        let (key, start) = ((std::process::id(), self.threads), Instant::now());
        let held = self.memory.map_or(0, |_| held_memory());
        let (pool, (sender, receiver)) = (take_pool(key)?, mpsc::channel());
        pool.spawn(move || _ = sender.send(catch_unwind(AssertUnwindSafe(|| job(supervisor)))));

        let (receiver, mut next_report, mut stop) = (Mutex::new(receiver), PATIENCE, None);
        Python::attach(|py| {
            let outcome = loop {
                match py.detach(|| lock(&receiver).recv_timeout(TICK)) {
                    Ok(outcome) => break outcome,
                    Err(RecvTimeoutError::Disconnected) => return Err(PyRuntimeError::new_err("the work was lost")),
                    Err(RecvTimeoutError::Timeout) if stop.is_some() => py.check_signals()?,
                    Err(RecvTimeoutError::Timeout) => {
                        let attended = self.attend(py, start.elapsed(), held, &mut next_report, &news);
                        stop = attended.inspect_err(|_| token.cancel()).err();
                    }
                }
            };
            return_pool(key, pool);
            stop.map_or(Ok(()), Err)?;
            let warnings = std::mem::take(&mut lock(&news).warnings);
            for warning in warnings {
                PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(warning)?, 1)?;
            }
            outcome.map_err(bug)?.map_err(exception)
        })
    }

    fn expect_time(&self, elapsed: Duration) -> PyResult<()> {
        match self.timeout.filter(|&(limit, spent)| spent + elapsed.as_secs_f64() >= limit) {
            Some((limit, _)) => Err(PyTimeoutError::new_err(format!("stopped at the time limit of {limit} s"))),
            None => Ok(()),
        }
    }

    fn attend(
        &self,
        py: Python<'_>,
        elapsed: Duration,
        held_at_start: u64,
        next_report: &mut Duration,
        news: &Mutex<News>,
    ) -> PyResult<()> {
        py.check_signals()?;
        self.expect_time(elapsed)?;
        if let Some(limit) = self.memory.filter(|&limit| held_memory().saturating_sub(held_at_start) > limit) {
            return Err(LimitError::new_err(format!("stopped at the memory limit of {} MiB", limit >> 20)));
        }
        if let Some(show) = self.progress.as_ref().filter(|_| elapsed >= *next_report) {
            *next_report = elapsed + PATIENCE;
            let (line, branches) = {
                let progress = &lock(news).progress;
                (progress.line(elapsed, None), progress.branches)
            };
            let share = branches.map(|(finished, open)| finished as f64 / (finished + open).max(1) as f64);
            show.call1(py, (line, share))?;
        }
        Ok(())
    }
}

fn held_memory() -> u64 {
    memory_stats::memory_stats().map_or(0, |held| held.physical_mem as u64)
}

fn bug(panic: Box<dyn std::any::Any + Send>) -> PyErr {
    let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    PyRuntimeError::new_err(format!("a bug in chardec: {}", cause.unwrap_or("no cause is known")))
}
