//! Whatever happens to the files of a checkpoint, a run refuses the folder or gives the right result.

#![no_main]

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::sync::{LazyLock, Mutex};

use chardec::field::Rationals;
use chardec::work::{Event, Supervisor};
use chardec::{Error, PolyRing, System, decompose};

type Files = Vec<(OsString, Vec<u8>)>;

fn system() -> System<Rationals> {
    PolyRing::new(Rationals, ["a", "x"]).unwrap().system(["a*x^2 = 1234567890123*a"]).unwrap()
}

fn run(folder: &Path, supervisor: Supervisor) -> Result<String, Error> {
    let supervisor = supervisor.checkpoint(system().checkpoint(folder, "")?);
    supervisor.run(|| decompose(&system())).map(|result| format!("{:?}", result.pairs()))
}

/// The result, and the folder after each task.
static STAGES: LazyLock<(String, Vec<Files>)> = LazyLock::new(|| {
    static SEEN: Mutex<Vec<Files>> = Mutex::new(Vec::new());
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().to_owned();
    let observer = move |event: Event| {
        if let Event::Saved { .. } = event {
            let read = |entry: fs::DirEntry| Some((entry.file_name(), fs::read(entry.path()).ok()?));
            SEEN.lock().unwrap().push(fs::read_dir(&path).unwrap().flatten().filter_map(read).collect());
        }
    };
    (run(folder.path(), Supervisor::new().observer(observer)).unwrap(), SEEN.lock().unwrap().clone())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let ([stage, changes @ ..], (expected, stages)) = (bytes, &*STAGES) else { return };
    let mut files = stages[usize::from(*stage) % stages.len()].clone();
    for change in changes.chunks_exact(4) {
        let (victim, other) = (usize::from(change[0]) % files.len(), usize::from(change[3]) % files.len());
        let (other, content) = (files[other].1.clone(), &mut files[victim].1);
        let place = usize::from(change[2]) * content.len() / 256;
        match change[1] % 5 {
            0 => content.truncate(place),
            1 => content[place..].fill(0),
            2 => content.insert(place, change[3]),
            3 => content.iter_mut().skip(place).take(1).for_each(|byte| *byte = change[3]),
            _ => *content = other,
        }
    }
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, content)| fs::write(folder.path().join(name), content).unwrap());
    match run(folder.path(), Supervisor::new()) {
        Ok(result) => assert_eq!(result, *expected),
        Err(error) => assert!(matches!(error, Error::Checkpoint { .. }), "{error}"),
    }
});
