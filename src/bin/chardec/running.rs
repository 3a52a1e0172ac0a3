//! Running a job under a watchdog, which shows progress and stops it at a limit or on a signal.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::{Duration, Instant};

use chardec::work::{Cancellation, Event, Progress, Supervisor};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::console::{self, lock};
use super::failure::{Failure, LIMIT_REACHED};
use super::options::Common;

const TICK: Duration = Duration::from_millis(50);
/// Quicker runs show no progress line.
const PATIENCE: Duration = Duration::from_millis(400);
/// After this long, a terminal is told what may be quicker.
const SLOW: Duration = Duration::from_secs(10);

/// What a job can show of its result before it ends.
pub trait Unfinished: Sync {
	fn pairs(&self) -> usize {
		0
	}

	fn write(&self) -> Result<(), Failure> {
		Ok(())
	}
}

impl Unfinished for () {}

/// The signal that asked for a stop, or 0. Without a handler, a signal still ends the process.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(|| {
	let flag = Arc::<AtomicUsize>::default();
	for signal in [SIGINT, SIGTERM] {
		_ = signal_hook::flag::register_usize(signal, flag.clone(), signal as usize);
	}
	flag
});

pub struct Runner<'a> {
	pub common: &'a Common,
	pub start: Instant,
	pub supervisor: Supervisor,
	/// For when the work is slow or is stopped.
	pub advice: Option<&'a str>,
}

impl Runner<'_> {
	/// `job` computes its result and writes it.
	pub fn run(&self, unfinished: &dyn Unfinished, job: &dyn Fn() -> Result<(), Failure>) -> Result<(), Failure> {
		let (token, progress) = (Cancellation::new(), Arc::new(Mutex::new(Progress::default())));
		let noted = progress.clone();
		let observer = move |event: Event<'_>| match event {
			_ if console::is_muted() => {}
			Event::Warning(warning) => console::say(&format!("warning: {warning}")),
			_ => lock(&noted).note(event),
		};
		let supervisor = self.supervisor.clone().cancellation(token.clone()).observer(observer);
		let advice = Mutex::new(self.advice.filter(|_| !self.common.quiet && !console::is_muted()));
		let watchdog = Watchdog { runner: self, unfinished, token: &token, progress: &progress, advice };
		let outcome = watchdog.guard(|| supervisor.run(job));
		let Progress { saved, resumed, .. } = *lock(&progress);
		if resumed > 0 && !self.common.quiet && !console::is_muted() {
			console::say(&format!("checkpoint: tasks resumed {resumed}, computed {saved}"));
		}
		outcome
	}

	/// For reading, which has nothing to show, and which each rank does alone.
	pub fn prepare<T>(&self, job: impl FnOnce() -> T) -> T {
		let (token, progress) = (&Cancellation::new(), &Mutex::default());
		Watchdog { runner: self, unfinished: &(), token, progress, advice: None.into() }.guard(job)
	}
}

struct Watchdog<'a> {
	runner: &'a Runner<'a>,
	unfinished: &'a dyn Unfinished,
	token: &'a Cancellation,
	progress: &'a Mutex<Progress>,
	/// Until it has been given.
	advice: Mutex<Option<&'a str>>,
}

impl Watchdog<'_> {
	fn guard<T>(&self, job: impl FnOnce() -> T) -> T {
		LazyLock::force(&SIGNAL);
		let (sender, finished) = mpsc::channel();
		std::thread::scope(|scope| {
			scope.spawn(move || self.watch(&finished));
			// Dropping it ends the watch, also after a panic.
			let _running = sender;
			job()
		})
	}

	fn watch(&self, finished: &Receiver<()>) {
		let Runner { common, start, .. } = self.runner;
		let shows_progress = !common.quiet && io::stderr().is_terminal();
		while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
			if let Some(limit) = common.memory
				&& memory_stats::memory_stats().is_some_and(|held| held.physical_mem as u64 > limit)
			{
				let limit = limit as f64 / f64::from(1 << 20);
				self.stop(Failure::limit(format!("stopped at the memory limit of {limit:.0} MiB (--memory)")));
			}
			if let signal @ 1.. = SIGNAL.load(Ordering::Relaxed) {
				if console::is_muted() {
					// The end of any rank ends the job, and the leader has pairs to write.
					std::thread::sleep(Duration::from_secs(1));
				}
				self.stop(Failure::signalled(signal as i32));
			}
			if console::is_muted() {
				continue;
			}
			let elapsed = start.elapsed();
			if let Some(limit) = common.timeout
				&& elapsed >= limit
			{
				// A result that is already being written is worth the wait.
				if console::claim_result() {
					let limit = limit.as_secs_f64();
					self.stop(Failure::limit(format!("stopped at the time limit of {limit} s (--timeout)")));
				}
			} else if shows_progress && elapsed >= PATIENCE {
				if elapsed >= SLOW {
					self.advise();
				}
				let progress = lock(self.progress);
				console::show_progress(&progress.line(elapsed, Some(self.unfinished.pairs())));
			}
		}
	}

	fn advise(&self) {
		lock(&self.advice).take().into_iter().for_each(console::say);
	}

	/// Does not wait for the job, which may be deep inside one long multiplication.
	fn stop(&self, reason: Failure) -> ! {
		let is_unwritten = console::claim_result() && !console::is_result_written();
		self.token.cancel();
		// The job may hold every thread of the usual pool.
		let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
		if is_unwritten && pool.is_ok() {
			_ = self.unfinished.write().inspect_err(Failure::print);
		}
		if reason.status == LIMIT_REACHED || self.runner.start.elapsed() >= SLOW {
			self.advise();
		}
		reason.print();
		console::exit(reason.status)
	}
}
