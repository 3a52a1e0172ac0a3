//! The ranks of an MPI job, as an executor.
//!
//! Each thread of a rank asks the leader for a task whenever it is free. The leader answers from a
//! thread of its own, so that its other threads work too.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use mpi::collective::SystemOperation;
use mpi::environment::{Threading, Universe};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives, Destination, Root, Source};

use super::executor::{Collector, Executor, Records, Task};
use super::lock::lock;
use super::parallel;
use super::{Key, Stored};
use crate::{Error, Result};

const LEADER: i32 = 0;
/// MPI counts in 32 bits, so longer messages go in pieces.
const PIECE: usize = 1 << 30;
/// In place of the number of a task, or the length of a record.
const NONE: u64 = u64::MAX;
/// A blocking receive would spin, and take a core from the leader's own tasks.
const POLL: Duration = Duration::from_micros(500);

/// This process as one rank of an MPI job, for [`Supervisor::cluster`](super::Supervisor::cluster).
///
/// Dropping it and its supervisors ends MPI, which waits for the other ranks. So a rank that fails
/// by itself should exit without dropping them; the launcher then ends the job.
///
/// ```
/// use chardec::work::{Cluster, Supervisor};
/// use chardec::{PolyRing, decompose, field::Rationals};
///
/// let system = PolyRing::new(Rationals, ["x", "y"])?.system(["x*y = 0"])?;
/// let cluster = Cluster::join()?;
/// let supervisor = cluster.iter().fold(Supervisor::new(), Supervisor::cluster);
/// let result = supervisor.run(|| decompose(&system))?;
/// if cluster.is_none_or(|cluster| cluster.is_leader()) {
///     assert_eq!(result.pairs().len(), 2);
/// }
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone)]
pub struct Cluster(Arc<Ranks>);

struct Ranks {
	rank: usize,
	size: usize,
	/// The threads of this rank, and of all.
	threads: usize,
	width: usize,
	/// Held for each exchange, since MPI takes one thread at a time.
	turn: Mutex<()>,
	_universe: Universe,
}

fn world() -> SimpleCommunicator {
	SimpleCommunicator::world()
}

impl Cluster {
	/// Starts MPI, once in a process; `None` unless `mpirun`, `srun` or the like launched it.
	/// The rank works with as many threads as the current rayon pool has.
	pub fn join() -> Result<Option<Self>> {
		let launchers = ["OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"];
		if launchers.iter().all(|name| std::env::var_os(name).is_none()) {
			return Ok(None);
		}
		let (universe, support) =
			mpi::initialize_with_threading(Threading::Serialized).ok_or_else(|| Error::invalid("MPI has been started before"))?;
		if support < Threading::Serialized {
			return Err(Error::invalid("this MPI library does not allow calls from threads"));
		}
		let (threads, mut width) = (parallel::threads(), 0u64);
		world().all_reduce_into(&(threads as u64), &mut width, SystemOperation::sum());
		Ok(Some(Self(Arc::new(Ranks {
			rank: world().rank() as usize,
			size: world().size() as usize,
			threads,
			width: width as usize,
			turn: Mutex::new(()),
			_universe: universe,
		}))))
	}

	/// Whether this is rank 0, which hands out the tasks and should do all the printing.
	pub fn is_leader(&self) -> bool {
		self.0.rank == 0
	}

	pub(super) fn executor(&self) -> Arc<dyn Executor> {
		self.0.clone()
	}
}

impl fmt::Debug for Cluster {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		write!(f, "rank {} of {}", self.0.rank, self.0.size)
	}
}

fn length(record: Option<&Vec<u8>>) -> u64 {
	record.map_or(NONE, |bytes| bytes.len() as u64)
}

impl Ranks {
	/// Every rank has as many records, and gets the leader's.
	fn broadcast(&self, mut records: Records) -> Records {
		let world = world();
		let leader = world.process_at_rank(LEADER);
		let mut lengths: Vec<u64> = records.iter().map(|record| length(record.as_ref())).collect();
		leader.broadcast_into(&mut lengths[..]);
		for (record, length) in records.iter_mut().zip(lengths) {
			if self.rank != 0 {
				*record = (length != NONE).then(|| vec![0; length as usize]);
			}
			let pieces = record.iter_mut().flat_map(|bytes| bytes.chunks_mut(PIECE));
			pieces.for_each(|piece| leader.broadcast_into(piece));
		}
		records
	}

	/// On each thread, runs the tasks that `next` gives in return for the last one's result.
	/// Every rank starts on the task with its own number, so that few tasks still spread.
	fn work(&self, count: usize, task: &Task, next: &(dyn Fn(Finished) -> usize + Sync)) {
		parallel::map(0..self.threads, |thread| {
			let mut number = if thread == 0 && self.rank < count { self.rank } else { next(None) };
			while number < count {
				number = next(task(number).map(|bytes| (number, bytes)));
			}
		});
	}

	fn ask_leader(&self, finished: Finished) -> usize {
		let (_turn, world) = (lock(&self.turn), world());
		let leader = world.process_at_rank(LEADER);
		let (number, bytes) = finished.map_or((NONE, Vec::new()), |(n, bytes)| (n as u64, bytes));
		leader.send(&[number, bytes.len() as u64][..]);
		bytes.chunks(PIECE).for_each(|piece| leader.send(piece));
		leader.receive::<u64>().0 as usize
	}

	/// Answers the other ranks until each of their threads has been told that no task is left.
	fn dispatch(&self, count: usize, next: &dyn Fn(Finished) -> usize) {
		let (world, mut working) = (world(), self.width - self.threads);
		while working > 0 {
			let Some(status) = world.any_process().immediate_probe() else {
				std::thread::sleep(POLL);
				continue;
			};
			let (asker, mut header) = (world.process_at_rank(status.source_rank()), [0u64; 2]);
			asker.receive_into(&mut header[..]);
			let mut bytes = vec![0u8; header[1] as usize];
			bytes.chunks_mut(PIECE).for_each(|piece| _ = asker.receive_into(piece));
			let number = next((header[0] != NONE).then_some((header[0] as usize, bytes)));
			asker.send(&(number as u64));
			working -= usize::from(number >= count);
		}
	}
}

/// The number and the result of a task.
type Finished = Option<(usize, Vec<u8>)>;

impl Executor for Ranks {
	fn width(&self) -> usize {
		self.width
	}

	fn announce(&self, batch: Key, records: Records) -> Result<Records> {
		let mut ours = Vec::new();
		batch.save(&mut ours);
		if self.broadcast(vec![Some(ours.clone())]) != [Some(ours)] {
			let cause = "was not given the same system and options as rank 0";
			return Err(Error::Invalid(format!("rank {} {cause}", self.rank)));
		}
		Ok(self.broadcast(records))
	}

	fn run(&self, count: usize, task: &Task, collect: &Collector) -> Records {
		let (results, handed_out) = (Mutex::new(vec![None; count]), AtomicUsize::new(self.size));
		let next = |finished: Finished| {
			if let Some((number, bytes)) = finished {
				collect(number, &bytes);
				lock(&results)[number] = Some(bytes);
			}
			handed_out.fetch_add(1, Ordering::Relaxed)
		};
		if self.rank == 0 {
			std::thread::scope(|scope| {
				scope.spawn(|| self.dispatch(count, &next));
				self.work(count, task, &next);
			});
		} else {
			self.work(count, task, &|finished| self.ask_leader(finished));
		}
		self.broadcast(std::mem::take(&mut lock(&results)))
	}
}
