//! The changes that a checkpoint makes to its folder. A test records them, to cut them short anywhere.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::Path;
use std::thread::JoinHandle;
use std::time::Duration;

pub(crate) trait Disk: std::fmt::Debug + Send + Sync {
	/// Makes a file of these pieces, or replaces its content.
	fn write(&self, path: &Path, pieces: &[&[u8]]) -> io::Result<()>;
	fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
	fn remove(&self, path: &Path) -> io::Result<()>;
	/// Makes the content of a file, or the names in a folder, survive a power cut.
	fn sync(&self, path: &Path) -> io::Result<()>;
	fn lock(&self, file: &File) -> Result<(), TryLockError>;
	/// How long to wait after syncs that took so long.
	fn pause(&self, spent: Duration) -> Duration;
	/// Starts syncs, for which the computation need not wait.
	fn in_background(&self, job: Box<dyn FnOnce() + Send>) -> Option<JoinHandle<()>>;
}

#[derive(Debug)]
pub(crate) struct RealDisk;

impl Disk for RealDisk {
	fn write(&self, path: &Path, pieces: &[&[u8]]) -> io::Result<()> {
		let mut file = File::create(path)?;
		pieces.iter().try_for_each(|piece| file.write_all(piece))
	}

	fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
		fs::rename(from, to)
	}

	fn remove(&self, path: &Path) -> io::Result<()> {
		fs::remove_file(path)
	}

	fn sync(&self, path: &Path) -> io::Result<()> {
		if path.is_dir() {
			// Some systems cannot sync a folder, and keep its changes in order by themselves.
			_ = File::open(path).and_then(|folder| folder.sync_all());
			return Ok(());
		}
		File::options().write(true).open(path)?.sync_data()
	}

	fn lock(&self, file: &File) -> Result<(), TryLockError> {
		file.try_lock()
	}

	/// A slow disk gets larger batches, in which more records are replaced before they are synced.
	fn pause(&self, spent: Duration) -> Duration {
		Duration::from_secs(2).max(10 * spent)
	}

	fn in_background(&self, job: Box<dyn FnOnce() + Send>) -> Option<JoinHandle<()>> {
		std::thread::Builder::new().spawn(job).ok()
	}
}
