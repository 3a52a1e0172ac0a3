//! Which run a checkpoint's folder belongs to.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use serde::{Deserialize, Serialize};

/// Records have the same form in both formats, but some fields have other methods, and so other tasks.
const FIRST_FORMAT: u64 = 1;
const FORMAT: u64 = 2;
/// The number of today's repertoire of methods. A manifest that names none has that of its format.
pub(super) const REPERTOIRE: u64 = 3;
pub(super) const MANIFEST: &str = "checkpoint.json";
/// From format 2 on, it holds a copy of the manifest.
pub(super) const LOCK: &str = "checkpoint.lock";
/// The start and the end of the name of a file that is still being written.
pub(super) const DRAFT: [&str; 2] = [".chardec-", ".unfinished"];

/// The run that a checkpoint belongs to.
#[derive(Serialize, Deserialize)]
pub(crate) struct Purpose {
	pub(crate) field: String,
	pub(crate) variables: String,
	/// A digest of the equations and inequations.
	pub(crate) system: String,
	pub(crate) options: String,
}

#[derive(Serialize, Deserialize)]
struct Manifest<P> {
	format: u64,
	#[serde(skip_serializing_if = "Option::is_none")]
	repertoire: Option<u64>,
	#[serde(flatten)]
	purpose: P,
}

/// What a folder holds.
#[derive(Clone, Copy)]
pub(super) enum Found {
	Nothing,
	/// A checkpoint with this repertoire.
	Whole(u64),
	/// A checkpoint with this repertoire, whose manifest a power cut has emptied.
	Emptied(u64),
}

/// `purposes` has one for each format.
pub(super) fn text(repertoire: u64, purposes: &[Purpose; 2]) -> io::Result<Vec<u8>> {
	let format = repertoire.clamp(FIRST_FORMAT, FORMAT);
	let purpose = &purposes[(format - FIRST_FORMAT) as usize];
	let manifest = Manifest { format, repertoire: (repertoire != format).then_some(repertoire), purpose };
	Ok([serde_json::to_vec_pretty(&manifest)?, b"\n".into()].concat())
}

/// The name of the field in the manifest in `folder` or else in its copy, if either can be read.
pub(crate) fn field_of_checkpoint(folder: &Path) -> Option<String> {
	let read = |name| serde_json::from_slice::<Purpose>(&fs::read(folder.join(name)).ok()?).ok();
	read(MANIFEST).or_else(|| read(LOCK)).map(|purpose| purpose.field)
}

pub(super) fn is_draft(file: &Path) -> bool {
	let name = file.file_name().and_then(|name| name.to_str()).unwrap_or_default();
	name.starts_with(DRAFT[0]) && name.ends_with(DRAFT[1])
}

fn refuse<T>(cause: String) -> io::Result<T> {
	Err(io::Error::other(cause))
}

/// Fails if the folder holds anything but a checkpoint of this run.
pub(super) fn examine(folder: &Path, purposes: &[Purpose; 2]) -> io::Result<Found> {
	let files = || Ok::<_, io::Error>(fs::read_dir(folder)?.flatten().map(|entry| entry.path()));
	let is_empty = |bytes: &[u8]| bytes.iter().all(|&byte| byte == 0);
	match fs::read(folder.join(MANIFEST)) {
		Err(error) if error.kind() == ErrorKind::NotFound => {
			// The first release left this draft if it was killed at its start.
			let is_leftover = |file: &Path| file.ends_with("0.unfinished") && folder.join(LOCK).exists();
			match files()?.all(|file| file.ends_with(LOCK) || is_draft(&file) || is_leftover(&file)) {
				true => Ok(Found::Nothing),
				false => refuse(format!("the folder is not empty, and has no {MANIFEST}")),
			}
		}
		// A record is named after all that it depends on, so none can be taken for another run's.
		Ok(bytes) if is_empty(&bytes) => match fs::read(folder.join(LOCK)) {
			Ok(copy) if !is_empty(&copy) => repertoire_of(&copy, purposes).map(Found::Emptied),
			_ if files()?.any(|file| file.extension().is_some_and(|end| end == "task")) => Ok(Found::Emptied(FIRST_FORMAT)),
			Ok(_) => Ok(Found::Emptied(REPERTOIRE)),
			Err(_) => refuse(format!("its {MANIFEST} is damaged")),
		},
		read => repertoire_of(&read?, purposes).map(Found::Whole),
	}
}

fn repertoire_of(manifest: &[u8], purposes: &[Purpose; 2]) -> io::Result<u64> {
	let (format, repertoire, found) = match serde_json::from_slice::<Manifest<Option<Purpose>>>(manifest) {
		Ok(Manifest { format, .. }) if !(FIRST_FORMAT..=FORMAT).contains(&format) => {
			return refuse(format!("it has the format {format}, and this release reads up to {FORMAT}"));
		}
		Ok(Manifest { repertoire: Some(number), .. }) if !(1..=REPERTOIRE).contains(&number) => {
			return refuse(format!("it has the repertoire {number}, and this release has up to {REPERTOIRE}"));
		}
		Ok(Manifest { format, repertoire, purpose: Some(found) }) => (format, repertoire, found),
		_ => return refuse(format!("its {MANIFEST} is damaged")),
	};
	let purpose = &purposes[(format - FIRST_FORMAT) as usize];
	for (name, theirs, ours) in [
		("field", &found.field, &purpose.field),
		("variables", &found.variables, &purpose.variables),
		("options", &found.options, &purpose.options),
	] {
		if theirs != ours {
			return refuse(format!("it was made with the {name} `{theirs}`, not `{ours}`"));
		}
	}
	if found.system == purpose.system { Ok(repertoire.unwrap_or(format)) } else { refuse("it is of another system".into()) }
}
