//! Taking part in an MPI job, if the command was launched as one.

use chardec::work::Supervisor;

use super::failure::Failure;
use super::options::Common;

pub type Job<'a> = dyn Fn(Supervisor) -> Result<(), Failure> + 'a;

/// This process's rank, if a launcher such as `mpirun` started it. Not all of them tell the size.
pub fn rank() -> Option<usize> {
	let read = |name| std::env::var(name).ok()?.parse().ok();
	["OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"].into_iter().find_map(read)
}

/// Exactly the jobs of several ranks have a rank 1, so it speaks for all.
fn warn_of_duplicated_work(cause: &str) {
	let task = || std::env::var("SLURM_PROCID").ok()?.parse().ok();
	if rank().or_else(task) == Some(1) {
		super::console::say(&format!("warning: {cause}, so each rank works alone and repeats the work"));
	}
}

#[cfg(not(feature = "mpi"))]
pub fn run(_: &Common, job: &Job) -> Result<(), Failure> {
	warn_of_duplicated_work("this build lacks the feature `mpi`");
	job(Supervisor::new())
}

#[cfg(feature = "mpi")]
pub fn run(common: &Common, job: &Job) -> Result<(), Failure> {
	use super::console;

	let cluster = chardec::work::Cluster::join()?;
	// MPI starts each process as a job of its own if it does not understand the launcher.
	if cluster.as_ref().is_none_or(chardec::work::Cluster::is_leader) {
		warn_of_duplicated_work("MPI has not joined the ranks, as `srun --mpi=pmix` or its own `mpirun` would");
	}
	let Some(cluster) = cluster else { return job(Supervisor::new()) };
	if !cluster.is_leader() {
		console::mute();
	}
	let outcome = match common.file.as_os_str() == "-" {
		true => Err(Failure::bad_input("standard input reaches only one rank; name a file".into())),
		false => job(Supervisor::new().cluster(&cluster)),
	};
	let Err(failure) = outcome else { return Ok(()) };
	if !cluster.is_leader() {
		// Most failures are the leader's too. It then reports them, and its exit ends the job.
		std::thread::sleep(std::time::Duration::from_secs(10));
	}
	failure.print();
	// Ending MPI would wait for ranks that know nothing of the failure.
	console::exit(failure.status)
}
