//! Reading the input and writing the result.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use chardec::format::{PolyFile, decode};
use chardec::query::Source;
use tempfile::NamedTempFile;

use super::failure::{Failure, cannot_write};
use super::options::{Common, Format};
use super::{console, terminal};

const STANDARD_STREAM: &str = "-";

pub fn read(path: &Path) -> Result<Source, Failure> {
	let (name, bytes) = if path == Path::new(STANDARD_STREAM) {
		("standard input".into(), read_within_limit(&mut io::stdin(), 0))
	} else {
		(path.display().to_string(), read_file(path))
	};
	let bytes = bytes.map_err(|error| Failure::bad_input(format!("cannot read {name}: {error}")))?;
	Ok(Source::new(name, decode(bytes)))
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
	let metadata = fs::metadata(path)?;
	if metadata.is_dir() {
		return Err(is_a_folder());
	}
	read_within_limit(&mut File::open(path)?, metadata.len())
}

fn read_within_limit(source: &mut dyn Read, known_length: u64) -> io::Result<Vec<u8>> {
	let limit = PolyFile::MAX_BYTES as u64;
	if known_length <= limit {
		let mut bytes = Vec::with_capacity(known_length as usize);
		if source.take(limit + 1).read_to_end(&mut bytes)? as u64 <= limit {
			return Ok(bytes);
		}
	}
	Err(io::Error::other(format!("it exceeds the limit of {} MiB", limit >> 20)))
}

fn is_a_folder() -> io::Error {
	io::Error::other("it is a folder, not a file")
}

/// Writes where `--output` says. Text that goes to a terminal is fitted to it.
pub fn write_result(common: &Common, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
	let is_for_people = matches!((&common.output, common.format), (None, Format::Text));
	match is_for_people.then(terminal::width).flatten() {
		None => write(common.output.as_deref(), content),
		Some(width) => write(None, |out| {
			let mut text = Vec::new();
			content(&mut text)?;
			terminal::fit(&String::from_utf8_lossy(&text), width, out)
		}),
	}
}

/// Writes a picture, if there is a `path` for one.
pub fn write_picture(path: Option<&Path>, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
	if path.is_none() {
		return Ok(());
	}
	// Tracing can take long, and the watchdog may stop it now that the result is out.
	console::release_result();
	write(path, content)
}

/// Writes to `path` wholly or not at all, or else to standard output.
pub fn write(path: Option<&Path>, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
	if console::is_muted() {
		return Ok(());
	}
	let mut buffered = BufWriter::with_capacity(1 << 16, Pending { path, sink: None });
	let outcome = content(&mut buffered).and_then(|()| buffered.flush());
	let (pending, _) = buffered.into_parts();
	let outcome = outcome.and_then(|()| pending.sink.map_or(Ok(()), Sink::finish));
	match outcome {
		// The reader of a pipe is free to leave early.
		Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(cannot_write(path, error)),
		_ => Ok(()),
	}
}

/// Fails now, and not after a long computation, if no file can be made at `path`.
pub fn expect_writable(path: Option<&Path>) -> Result<(), Failure> {
	match path.filter(|path| !is_stream(path) && !console::is_muted()) {
		Some(file) => Sink::draft(file).map(drop).map_err(|error| cannot_write(path, error)),
		None => Ok(()),
	}
}

/// Fails if the picture would take the place of the result.
pub fn expect_apart(result: Option<&Path>, picture: Option<&Path>) -> Result<(), Failure> {
	let picture = picture.filter(|path| !is_stream(path)).and_then(|path| resolved(path).ok());
	// The shell may have sent the standard output to that file.
	let result = result.filter(|path| *path != Path::new(STANDARD_STREAM));
	let result = resolved(result.unwrap_or(Path::new("/dev/stdout"))).ok();
	match picture.filter(|picture| result.as_ref() == Some(picture)) {
		Some(both) => Err(Failure::bad_input(format!("the result and the picture cannot both go to {}", both.display()))),
		None => Ok(()),
	}
}

/// The file that `path` names after all links. It need not exist yet, but its folder must.
fn resolved(path: &Path) -> io::Result<PathBuf> {
	const MOST_LINKS: usize = 40;
	let mut path = std::path::absolute(path)?;
	for _ in 0..MOST_LINKS {
		let Some((folder, name)) = path.parent().zip(path.file_name()) else { return Ok(path) };
		let folder = fs::canonicalize(folder)?;
		match fs::read_link(&path) {
			Ok(target) => path = folder.join(target),
			Err(_) => return Ok(folder.join(name)),
		}
	}
	fs::canonicalize(path)
}

/// Whether `path` must be written in place. `/dev/stdout` is a stream even if it leads to a file.
fn is_stream(path: &Path) -> bool {
	path == Path::new(STANDARD_STREAM)
		|| ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|s| path.starts_with(s))
		|| fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Claims the result only when the first bytes come. Until then, work that a writer does can be stopped.
struct Pending<'a> {
	path: Option<&'a Path>,
	sink: Option<Sink>,
}

impl Pending<'_> {
	fn writer(&mut self) -> io::Result<&mut dyn Write> {
		let sink = match self.sink.take() {
			Some(sink) => sink,
			None if console::claim_result() => Sink::open(self.path)?,
			// The watchdog is ending the process.
			None => Sink::Stream(Box::new(io::sink())),
		};
		Ok(self.sink.insert(sink).writer())
	}
}

impl Write for Pending<'_> {
	fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
		self.writer()?.write(bytes)
	}

	fn flush(&mut self) -> io::Result<()> {
		self.writer()?.flush()
	}
}

enum Sink {
	Stream(Box<dyn Write>),
	/// A file beside the target, which takes its place once it is complete.
	Draft(NamedTempFile, PathBuf),
}

impl Sink {
	fn open(path: Option<&Path>) -> io::Result<Self> {
		match path.filter(|path| *path != Path::new(STANDARD_STREAM)) {
			None => Ok(Self::Stream(Box::new(io::stdout().lock()))),
			Some(path) if is_stream(path) => Ok(Self::Stream(Box::new(File::options().append(true).open(path)?))),
			Some(path) => Self::draft(path),
		}
	}

	fn draft(path: &Path) -> io::Result<Self> {
		// A link stays a link.
		let target = resolved(path)?;
		let permissions = match fs::metadata(&target) {
			Ok(old) if old.is_dir() => return Err(is_a_folder()),
			// Renaming would override a protection against writing.
			Ok(old) => File::options().append(true).open(&target).map(|_| Some(old.permissions()))?,
			Err(_) => None,
		};
		// Unlike tempfile's own, this way of creating gives the usual permissions and a plain error.
		let draft =
			tempfile::Builder::new().prefix(".chardec-").make_in(target.parent().unwrap_or(&target), |path| File::create_new(path))?;
		console::note_draft(draft.path().into());
		if let Some(permissions) = permissions {
			draft.as_file().set_permissions(permissions)?;
		}
		Ok(Self::Draft(draft, target))
	}

	fn writer(&mut self) -> &mut dyn Write {
		match self {
			Self::Stream(stream) => stream,
			Self::Draft(draft, _) => draft.as_file_mut(),
		}
	}

	fn finish(self) -> io::Result<()> {
		if let Self::Draft(draft, target) = self {
			let (file, path) = draft.into_parts();
			// Otherwise a power cut could leave an empty file in the place of a good one.
			file.sync_all()?;
			drop(file);
			path.persist(&target)?;
			// Not every system can sync a folder.
			_ = target.parent().map(|folder| File::open(folder)?.sync_all());
		}
		Ok(())
	}
}
