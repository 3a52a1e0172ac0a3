//! A folder of finished tasks.
//!
//! Each record is a file named after its key: the result, then a checksum of key and result. It is
//! written under another name and renamed. Records are synced in batches, and those that they replace
//! are deleted only then. Whatever a power cut tears in between is caught by the checksum.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::disk::Disk;
use super::event::{Event, Observer};
use super::lock::lock;
use super::manifest::{self, DRAFT, Found, LOCK, MANIFEST, Purpose, REPERTOIRE};
use super::stored::Key;
use crate::{Error, Result};

/// A folder in which a [`Supervisor`](super::Supervisor) saves finished work, from
/// [`System::checkpoint`](crate::System::checkpoint). No other run can open it until this value and
/// its clones are dropped.
#[derive(Clone, Debug)]
pub struct Checkpoint(Arc<Folder>);

#[derive(Debug)]
struct Folder {
	path: PathBuf,
	disk: Box<dyn Disk>,
	repertoire: u64,
	_lock: File,
	/// What opening the folder has to tell, until there is an observer.
	warnings: Mutex<Vec<String>>,
	writes: AtomicU64,
	/// Whether the last write failed, so that a full disk is reported once.
	is_failing: AtomicBool,
	unsynced: Mutex<Batch>,
	/// When the next batch is due. It is held during one, since the next may rely on it.
	due: Mutex<Instant>,
	syncing: Mutex<Option<JoinHandle<()>>>,
}

/// The keys of new records, and of those that they make needless.
#[derive(Debug, Default)]
struct Batch {
	written: BTreeSet<u128>,
	replaced: BTreeSet<u128>,
}

impl Checkpoint {
	pub(crate) fn open(path: &Path, purposes: &[Purpose; 2], disk: Box<dyn Disk>) -> Result<Self> {
		Folder::open(path, purposes, disk)
			.map(|folder| Self(folder.into()))
			.map_err(|cause| Error::Checkpoint { folder: path.into(), cause: cause.to_string() })
	}

	pub(super) fn repertoire(&self) -> u64 {
		self.0.repertoire
	}

	pub(super) fn take_warnings(&self) -> Vec<String> {
		std::mem::take(&mut lock(&self.0.warnings))
	}

	pub(super) fn read(&self, key: Key, observer: &Observer) -> Option<Vec<u8>> {
		let path = self.0.record(key.0);
		let fault = match fs::read(&path) {
			Err(error) if error.kind() == ErrorKind::NotFound => return None,
			Err(error) => format!("cannot be read ({error})"),
			Ok(mut bytes) => match bytes.split_last_chunk() {
				Some((result, sum)) if *sum == checksum(key, result) => {
					bytes.truncate(result.len());
					return Some(bytes);
				}
				_ => "is damaged".into(),
			},
		};
		let warning = format!("the record {} {fault}; it is computed again", path.display());
		observer.report(Event::Warning(&warning));
		None
	}

	/// Saves a result, and in time drops the records of the `parts` that led to it.
	pub(super) fn write(&self, key: Key, result: &[u8], parts: &[Key], observer: &Observer) {
		let outcome = self.0.write(&self.0.record(key.0), &[result, &checksum(key, result)], false);
		if !self.has_succeeded(outcome, observer) {
			return;
		}
		let mut batch = lock(&self.0.unsynced);
		batch.replaced.extend(parts.iter().map(|part| part.0));
		batch.replaced.remove(&key.0);
		batch.written.insert(key.0);
		drop(batch);
		let mut syncing = lock(&self.0.syncing);
		if syncing.as_ref().is_none_or(JoinHandle::is_finished) && Instant::now() >= *lock(&self.0.due) {
			let (own, observer) = (self.clone(), observer.clone());
			*syncing = self.0.disk.in_background(Box::new(move || own.sync_batch(&observer)));
		}
		drop(syncing);
		observer.report(Event::Saved);
	}

	/// Makes all records durable now.
	pub(super) fn sync(&self, observer: &Observer) {
		let syncing = lock(&self.0.syncing).take();
		_ = syncing.map(JoinHandle::join);
		self.sync_batch(observer);
	}

	fn sync_batch(&self, observer: &Observer) {
		if let Err(error) = self.0.sync(&mut lock(&self.0.due)) {
			self.has_succeeded(Err(error), observer);
		}
	}

	fn has_succeeded(&self, outcome: io::Result<()>, observer: &Observer) -> bool {
		let was_failing = self.0.is_failing.swap(outcome.is_err(), Ordering::Relaxed);
		if let (Err(error), false) = (&outcome, was_failing) {
			observer.report(Event::Warning(&format!(
				"cannot write to the checkpoint {} ({error}); the run goes on unsaved",
				self.0.path.display()
			)));
		}
		outcome.is_ok()
	}
}

fn checksum(key: Key, result: &[u8]) -> [u8; 16] {
	key.with(&Key::of_bytes(result)).0.to_le_bytes()
}

impl Folder {
	fn open(path: &Path, purposes: &[Purpose; 2], disk: Box<dyn Disk>) -> io::Result<Self> {
		fs::create_dir_all(path)?;
		// Asked before the lock is made, to leave a stranger's folder untouched.
		manifest::examine(path, purposes)?;
		// Windows does not lock a file that is open only for appending.
		let lock = File::options().create(true).write(true).truncate(false).open(path.join(LOCK))?;
		let mut warnings = Vec::new();
		let is_locked = match disk.lock(&lock) {
			Ok(()) => true,
			Err(TryLockError::WouldBlock) => {
				return Err(io::Error::other("another run is using it"));
			}
			// Two runs would only repeat each other's work, since every file appears whole.
			Err(TryLockError::Error(error)) => {
				warnings.push(format!("the checkpoint {} takes no lock ({error}), so a second run in it goes unnoticed", path.display()));
				false
			}
		};
		let found = manifest::examine(path, purposes)?;
		if let Found::Emptied(_) = found {
			warnings.push(format!("the {MANIFEST} of {} was empty, and is written anew", path.display()));
		}
		let folder = Self {
			path: path.into(),
			repertoire: match found {
				Found::Whole(number) | Found::Emptied(number) => number,
				Found::Nothing => REPERTOIRE,
			},
			_lock: lock,
			warnings: warnings.into(),
			writes: 0.into(),
			is_failing: false.into(),
			unsynced: Mutex::default(),
			syncing: Mutex::default(),
			due: Mutex::new(Instant::now() + disk.pause(Duration::ZERO)),
			disk,
		};
		if !matches!(found, Found::Whole(_)) {
			folder.write_manifest(&manifest::text(folder.repertoire, purposes)?)?;
		}
		for entry in fs::read_dir(path)? {
			let file = entry?.path();
			if is_locked && manifest::is_draft(&file) {
				folder.disk.remove(&file)?;
			}
		}
		Ok(folder)
	}

	fn write_manifest(&self, text: &[u8]) -> io::Result<()> {
		self.write(&self.path.join(MANIFEST), &[text], true)?;
		// Where locks bar writing, there is no copy.
		let copy = self.path.join(LOCK);
		_ = self.disk.write(&copy, &[text]).and_then(|()| self.disk.sync(&copy));
		self.disk.sync(&self.path)?;
		self.disk.sync(&self.path.join(".."))
	}

	fn record(&self, key: u128) -> PathBuf {
		self.path.join(format!("{key:032x}.task"))
	}

	fn write(&self, target: &Path, pieces: &[&[u8]], syncs: bool) -> io::Result<()> {
		let (process, number) = (std::process::id(), self.writes.fetch_add(1, Ordering::Relaxed));
		let draft = self.path.join(format!("{}{process}-{number}{}", DRAFT[0], DRAFT[1]));
		(self.disk.write(&draft, pieces))
			.and_then(|()| if syncs { self.disk.sync(&draft) } else { Ok(()) })
			.and_then(|()| self.disk.rename(&draft, target))
			.inspect_err(|_| _ = self.disk.remove(&draft))
	}

	fn sync(&self, due: &mut Instant) -> io::Result<()> {
		let (start, Batch { written, replaced }) = (Instant::now(), std::mem::take(&mut *lock(&self.unsynced)));
		if written.is_empty() {
			return Ok(());
		}
		*due = start + self.disk.pause(Duration::ZERO);
		written.difference(&replaced).try_for_each(|&key| self.disk.sync(&self.record(key)))?;
		self.disk.sync(&self.path)?;
		*due = Instant::now() + self.disk.pause(start.elapsed());
		// A task that has been run again since is needed again.
		let batch = lock(&self.unsynced);
		replaced.difference(&batch.written).for_each(|&key| _ = self.disk.remove(&self.record(key)));
		Ok(())
	}
}
