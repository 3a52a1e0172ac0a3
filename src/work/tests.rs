//! Power cuts at every point of a checkpointed run.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::disk::{Disk, RealDisk};
use super::{Checkpoint, Event, Supervisor, repertoire};
use crate::decompose::System;
use crate::field::Rationals;
use crate::format::{Format, Report};
use crate::poly::PolyRing;
use crate::poly::order::Lex;

/// What a disk holds. A name leads to a file, which has content of its own.
#[derive(Clone, Debug, Default)]
struct State {
	names: BTreeMap<OsString, usize>,
	synced_names: BTreeMap<OsString, usize>,
	/// Each with whether it is synced.
	files: Vec<(Vec<u8>, bool)>,
}

/// Notes the state after each operation. It takes no locks, and every record is a batch.
#[derive(Clone, Debug, Default)]
struct Recorder(Arc<Mutex<Vec<State>>>);

impl Recorder {
	fn note(&self, path: &Path, change: impl FnOnce(&mut State, OsString)) {
		let mut history = self.0.lock().unwrap();
		let mut state = history.last().cloned().unwrap_or_default();
		change(&mut state, path.file_name().unwrap_or_default().into());
		history.push(state);
	}
}

impl Disk for Recorder {
	fn write(&self, path: &Path, pieces: &[&[u8]]) -> io::Result<()> {
		self.note(path, |state, name| {
			state.names.insert(name, state.files.len());
			state.files.push((pieces.concat(), false));
		});
		RealDisk.write(path, pieces)
	}

	fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
		self.note(to, |state, name| {
			let file = state.names.remove(from.file_name().unwrap()).unwrap();
			state.names.insert(name, file);
		});
		RealDisk.rename(from, to)
	}

	fn remove(&self, path: &Path) -> io::Result<()> {
		self.note(path, |state, name| _ = state.names.remove(&name));
		RealDisk.remove(path)
	}

	fn sync(&self, path: &Path) -> io::Result<()> {
		self.note(path, |state, name| match state.names.get(&name) {
			Some(&file) => state.files[file].1 = true,
			None if name.is_empty() => {}
			None => state.synced_names = state.names.clone(),
		});
		Ok(())
	}

	fn lock(&self, _: &File) -> Result<(), TryLockError> {
		Err(TryLockError::Error(io::ErrorKind::Unsupported.into()))
	}

	fn pause(&self, _: Duration) -> Duration {
		Duration::ZERO
	}

	fn in_background(&self, job: Box<dyn FnOnce() + Send>) -> Option<std::thread::JoinHandle<()>> {
		job();
		None
	}
}

/// The result, the number of tasks that were computed, and the warnings.
fn run(folder: &Path, disk: Box<dyn Disk>) -> (Vec<u8>, usize, Vec<String>) {
	let ring = PolyRing::new(Rationals, ["x", "y"]).unwrap();
	let system: System<_> = ring.system(["x^2 + 1234567*y^2 = 987654321", "x*y = 55555*x + 7"]).unwrap();
	let checkpoint = Checkpoint::open(folder, &system.purposes("").unwrap(), disk).unwrap();
	let noted = Arc::new((AtomicUsize::new(0), Mutex::new(Vec::new())));
	let notes = noted.clone();
	let supervisor = Supervisor::new().checkpoint(checkpoint).observer(move |event| match event {
		Event::Saved => _ = notes.0.fetch_add(1, Ordering::Relaxed),
		Event::Warning(warning) => notes.1.lock().unwrap().push(warning.to_owned()),
		_ => {}
	});
	let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
	let basis = pool.install(|| supervisor.run(|| system.ideal().basis(Lex))).unwrap();
	let mut out = Vec::new();
	Report::new(Format::Json).write_basis(&basis, &mut out).unwrap();
	(out, noted.0.load(Ordering::Relaxed), noted.1.lock().unwrap().clone())
}

#[test]
fn a_power_cut_loses_only_what_was_not_yet_synced() {
	let (recorder, folder) = (Recorder::default(), tempfile::tempdir().unwrap());
	let (expected, total, warnings) = run(folder.path(), Box::new(recorder.clone()));
	assert!(total > 4 && matches!(&warnings[..], [only] if only.contains("no lock")));
	let history = recorder.0.lock().unwrap();
	// Changes of names may or may not reach the disk before they are synced.
	for keeps_names in [false, true] {
		let mut left = total;
		for state in history.iter() {
			let folder = tempfile::tempdir().unwrap();
			for (name, &file) in if keeps_names { &state.names } else { &state.synced_names } {
				let (content, is_synced) = &state.files[file];
				fs::write(folder.path().join(name), if *is_synced { &content[..] } else { &[] }).unwrap();
			}
			let (result, computed, _) = run(folder.path(), Box::new(RealDisk));
			assert_eq!(result, expected);
			assert!(computed <= left, "durable work was lost: {computed} tasks after {left}");
			left = computed;
		}
		assert_eq!(left, 0);
	}
	assert_eq!(history[history.len() - 1].names.len(), 3, "the manifest, its copy and one record stay");
}

#[test]
fn a_manifest_without_a_repertoire_has_that_of_its_format() {
	let system = PolyRing::new(Rationals, ["x"]).unwrap().system(["x"]).unwrap();
	let folder = tempfile::tempdir().unwrap();
	let entries = || -> crate::Result<_> {
		let supervisor = Supervisor::new().checkpoint(system.checkpoint(folder.path(), "")?);
		supervisor.run(|| Ok((repertoire().has_rivals, repertoire().prime_pairs_lead)))
	};
	assert_eq!([entries(), entries()], [Ok((true, true)), Ok((true, true))]);
	let path = folder.path().join("checkpoint.json");
	let second = fs::read_to_string(&path).unwrap().replace("\"repertoire\": 3,", "");
	fs::write(&path, second.replace("\"format\"", "\"repertoire\": 4, \"format\"")).unwrap();
	assert!(entries().unwrap_err().to_string().contains("repertoire 4"));
	fs::write(&path, &second).unwrap();
	assert_eq!(entries(), Ok((true, false)));
	fs::write(&path, second.replace("\"format\": 2", "\"format\": 1")).unwrap();
	assert_eq!(entries(), Ok((false, false)));
}
