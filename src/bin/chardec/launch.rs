//! Taking part in an MPI job, if the command was launched as one.

use chardec::Supervisor;

use crate::arguments::Common;
use crate::failure::Failure;

pub type Job<'a> = dyn Fn(Supervisor) -> Result<(), Failure> + 'a;

#[cfg(not(feature = "mpi"))]
pub fn run(_: &Common, job: &Job) -> Result<(), Failure> {
    let is_many = |name| std::env::var(name).is_ok_and(|size| size != "1");
    if ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE"].into_iter().any(is_many) {
        crate::console::say(
            "warning: this build lacks the feature `mpi`, so each rank works alone",
        );
    }
    job(Supervisor::default())
}

#[cfg(feature = "mpi")]
pub fn run(common: &Common, job: &Job) -> Result<(), Failure> {
    use crate::console;

    let Some(cluster) = chardec::Cluster::join()? else { return job(Supervisor::default()) };
    if !cluster.is_leader() {
        console::mute();
    }
    let outcome = match common.file.as_os_str() == "-" {
        true => Err(Failure::bad_input("standard input reaches only one rank; name a file".into())),
        false => job(Supervisor::default().cluster(&cluster)),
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
