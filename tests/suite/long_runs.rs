//! Cancelling, killing and resuming.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use chardec::extension::RationalFunctions;
use chardec::field::{NumTraitsField, Rationals};
use chardec::format::{Format, Report};
use chardec::order::{Grevlex, Lex};
use chardec::work::{Cancellation, Event, Supervisor};
use chardec::{Decomposer, Error, Field, PairsSoFar, System};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::common::*;
use crate::families::cyclic;
use crate::known_answers::{PAIR_A, assert_pairs, worked_example};

#[derive(Clone, Debug, Default, PartialEq)]
struct Tally {
    saved: usize,
    resumed: usize,
    warnings: Vec<String>,
}

fn json<F: Field>(decomposer: &Decomposer, system: &System<F>) -> Result<Vec<u8>, Error> {
    let mut out = Vec::new();
    Report::new(Format::Json).write_decomposition(&decomposer.decompose(system)?, &mut out).unwrap();
    Ok(out)
}

/// Runs `job` with a checkpoint, and calls `on_saved` with the number of each task that it saves.
fn checkpointed<F: Field, T: Send>(
    system: &System<F>,
    folder: &Path,
    threads: usize,
    on_saved: impl Fn(usize) + Send + Sync + 'static,
    job: impl Fn() -> Result<T, Error> + Sync,
) -> (Result<T, Error>, Tally) {
    let tally = Arc::new(Mutex::new(Tally::default()));
    let counter = tally.clone();
    let supervisor = Supervisor::new().checkpoint(open(system, folder)).observer(move |event| {
        let mut tally = counter.lock().unwrap();
        match event {
            Event::Saved { .. } => {
                tally.saved += 1;
                on_saved(tally.saved);
            }
            Event::Resumed { .. } => tally.resumed += 1,
            Event::Warning(warning) => tally.warnings.push(warning.into()),
            _ => {}
        }
    });
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    (pool.install(|| supervisor.run(&job)), tally.lock().unwrap().clone())
}

/// A process that another test is just starting can hold a copy of the last lock for a moment.
fn open<F: Field>(system: &System<F>, folder: &Path) -> chardec::work::Checkpoint {
    let pause = |_: &Error| std::thread::sleep(std::time::Duration::from_millis(10));
    let attempt = || system.checkpoint(folder, "test");
    (0..500).find_map(|_| attempt().inspect_err(pause).ok()).unwrap_or_else(|| attempt().unwrap())
}

fn records(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut records: Vec<_> = files.filter(|file| file.extension().unwrap() == "task").collect();
    records.sort();
    records
}

/// Branches, and coefficients that take many primes.
fn branching_system() -> System<Rationals> {
    let lines = ["a*y - 7^40*x - 1", "x*y*z - 11^30*a*z", "x*z^2 - a*z + y"];
    ring(Rationals, "a x y z").system(lines).unwrap()
}

fn strategy(point: usize) -> Decomposer {
    if point.is_multiple_of(2) { Decomposer::new() } else { paper() }
}

#[test]
fn the_count_of_finished_branches_grows() {
    for decomposer in [Decomposer::new(), paper()] {
        let counts = Arc::new(Mutex::new(Vec::new()));
        let noted = counts.clone();
        let supervisor = Supervisor::new().observer(move |event| {
            if let Event::Branches { finished, .. } = event {
                noted.lock().unwrap().push(finished);
            }
        });
        let system = System::from(worked_example()).reduce_mod(gf(101)).unwrap();
        supervisor.run(|| decomposer.decompose(&system)).unwrap();
        let counts = counts.lock().unwrap();
        assert!(counts.is_sorted() && counts.first() < counts.last(), "{counts:?}");
    }
}

const VICTIM: &str = "CHARDEC_TEST_VICTIM";

/// The test starts itself again as the victim, which waits to be killed after so many tasks.
#[test]
fn a_killed_run_resumes_without_repeating_a_task() {
    let system = branching_system();
    if let Ok(order) = std::env::var(VICTIM) {
        let [point, tasks, folder] = order.splitn(3, ' ').collect::<Vec<_>>()[..] else { panic!() };
        let tasks: usize = tasks.parse().unwrap();
        let wait = move |saved| {
            if saved == tasks {
                println!("{VICTIM}");
                _ = std::io::stdin().read_line(&mut String::new());
            }
        };
        let job = || json(&strategy(point.parse().unwrap()), &system);
        return drop(checkpointed(&system, folder.as_ref(), 1, wait, job));
    }
    let unbroken = [0, 1].map(|point| {
        let job = || json(&strategy(point), &system);
        let (result, tally) = checkpointed(&system, tempfile::tempdir().unwrap().path(), 1, drop, job);
        assert_eq!(result, job());
        (result, tally.saved)
    });
    let mut rng = SmallRng::seed_from_u64(8);
    for point in 0..20 {
        let ((expected, total), folder) = (&unbroken[point % 2], tempfile::tempdir().unwrap());
        let tasks = rng.random_range(1..*total);
        let mut victim = Command::new(std::env::current_exe().unwrap())
            .args(["a_killed_run_resumes_without_repeating_a_task", "--nocapture"])
            .env(VICTIM, format!("{point} {tasks} {}", folder.path().display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(victim.stdout.take().unwrap()).lines();
        assert!(lines.any(|line| line.unwrap().contains(VICTIM)));
        let refusal = system.checkpoint(folder.path(), "test").unwrap_err().to_string();
        assert!(refusal.contains("another run"), "{refusal}");
        victim.kill().unwrap();
        assert!(!victim.wait().unwrap().success());
        let (result, tally) = checkpointed(&system, folder.path(), 1, drop, || json(&strategy(point), &system));
        assert_eq!((&result, tasks + tally.saved, tally.warnings), (expected, *total, vec![]));
    }
}

/// Leaves in `folder` what a run saves up to its task number `tasks`.
fn interrupt<F: Field, T: Send>(system: &System<F>, folder: &Path, tasks: usize, job: impl Fn() -> Result<T, Error>) {
    let (token, saved) = (Cancellation::new(), AtomicUsize::new(0));
    let supervisor = Supervisor::new().checkpoint(open(system, folder)).cancellation(token.clone());
    let stop = move |event: Event| {
        if matches!(event, Event::Saved { .. }) && saved.fetch_add(1, Ordering::SeqCst) + 1 == tasks {
            token.cancel();
        }
    };
    assert_eq!(supervisor.observer(stop).run(job).err(), Some(Error::Cancelled));
}

#[test]
fn another_number_of_threads_finds_every_prime_again() {
    let system = &ring(Rationals, "x y").system(["x^2 - 3^200*y - 1", "y^2 - 5^90*x"]).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let job = || system.ideal().basis(Lex);
    interrupt(system, folder.path(), 12, job);
    let saved = records(folder.path()).len();
    let (result, tally) = checkpointed(system, folder.path(), 5, drop, job);
    assert_eq!((result, tally.resumed), (job(), saved));
    assert_eq!(records(folder.path()).len(), 1, "the basis replaces its images");
}

/// The coefficients take about a hundred primes, most of which are replayed eight at a time.
#[test]
fn joint_replays_resume_on_another_number_of_threads() {
    let plane = ring(Rationals, "x y").with_order(Grevlex).unwrap();
    let system = &plane.system(["x + 3^400*y - 1", "5^300*x - y - 7"]).unwrap();
    let job = || system.ideal().basis(Grevlex);
    let by_cramer = polynomials(&plane, "(1 + 3^400*5^300)*x - 1 - 7*3^400, (1 + 3^400*5^300)*y + 7 - 5^300");
    for point in [12, 16, 20] {
        let folder = tempfile::tempdir().unwrap();
        interrupt(system, folder.path(), point, job);
        let saved = records(folder.path()).len();
        let (result, tally) = checkpointed(system, folder.path(), 3, drop, job);
        assert_eq!((result.unwrap().polynomials(), tally.resumed), (&by_cramer[..], saved));
    }
}

#[test]
fn damaged_records_are_reported_and_computed_again() {
    let (system, mut rng) = (branching_system(), SmallRng::seed_from_u64(1));
    let job = || json(&paper(), &system);
    for round in 0..9 {
        let folder = tempfile::tempdir().unwrap();
        checkpointed(&system, folder.path(), 1, drop, job).0.unwrap();
        let all = records(folder.path());
        let victim = &all[rng.random_range(0..all.len())];
        let mut bytes = fs::read(victim).unwrap();
        let place = rng.random_range(0..bytes.len());
        match round % 3 {
            0 => bytes.truncate(place),
            1 => bytes[place] ^= 1 << (round % 8),
            _ => bytes = fs::read(all.iter().find(|other| *other != victim).unwrap()).unwrap(),
        }
        fs::write(victim, bytes).unwrap();
        let (result, tally) = checkpointed(&system, folder.path(), 1, drop, job);
        assert_eq!((result, tally.warnings.len()), (job(), 1));
        assert!(tally.warnings[0].contains(victim.to_str().unwrap()));
        let (_, tally) = checkpointed(&system, folder.path(), 1, drop, job);
        assert_eq!((tally.saved, tally.warnings), (0, vec![]));
    }
}

#[cfg(unix)]
#[test]
fn a_disk_that_refuses_writes_costs_only_the_saving() {
    let (system, scratch) = (branching_system(), tempfile::tempdir().unwrap());
    let (folder, job) = (scratch.path().join("checkpoint"), || json(&strategy(0), &system));
    let doomed = folder.clone();
    let lose_the_disk = move |_| fs::remove_dir_all(&doomed).unwrap();
    let (result, tally) = checkpointed(&system, &folder, 1, lose_the_disk, job);
    assert_eq!((result, tally.saved, tally.warnings.len()), (job(), 1, 1));
    assert!(tally.warnings[0].contains("cannot write"));
    fs::write(&folder, "").unwrap();
    assert!(matches!(system.checkpoint(folder.join("below a file"), ""), Err(Error::Checkpoint { .. })));
}

#[test]
fn a_foreign_folder_is_refused_and_left_untouched() {
    let (system, folder) = (branching_system(), tempfile::tempdir().unwrap());
    interrupt(&system, folder.path(), 3, || json(&paper(), &system));
    let contents = || -> Vec<_> {
        let files = fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path());
        files.map(|file| (fs::read(&file).unwrap(), file)).collect()
    };
    let refuses = |attempt: &dyn Fn(&Path) -> Result<_, Error>, cause: &str| {
        let before = contents();
        let message = attempt(folder.path()).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
        assert_eq!(contents(), before);
    };
    refuses(&|path| system.checkpoint(path, "other"), "options `test`, not `other`");
    refuses(&|path| System::from(worked_example()).checkpoint(path, "test"), "another system");
    refuses(&|path| System::from(cyclic(gf(7), 4)).checkpoint(path, "test"), "field `Q`, not `GF(7)`");
    refuses(&|path| System::from(cyclic(Rationals, 4)).checkpoint(path, "test"), "variables");
    let numbers = NumTraitsField::<num_complex::Complex<num_rational::BigRational>>::new(0u8).unwrap();
    refuses(&|path| System::from(cyclic(numbers.clone(), 3)).checkpoint(path, "test"), "cannot save");
    let manifest = folder.path().join("checkpoint.json");
    for (text, cause) in [("{\"format\": 3}", "format 3"), ("{\"format\": 1}", "damaged"), ("{", "damaged")] {
        fs::write(&manifest, text).unwrap();
        refuses(&|path| system.checkpoint(path, "test"), cause);
    }
    fs::remove_file(manifest).unwrap();
    refuses(&|path| system.checkpoint(path, "test"), "not empty");
}

#[test]
fn an_emptied_manifest_is_written_anew_and_other_files_are_kept() {
    let (system, folder) = (branching_system(), tempfile::tempdir().unwrap());
    let job = || json(&paper(), &system);
    checkpointed(&system, folder.path(), 1, drop, job).0.unwrap();
    let manifest = folder.path().join("checkpoint.json");
    let (text, own) = (fs::read(&manifest).unwrap(), ["thesis.unfinished", "2024.unfinished"]);
    own.iter().for_each(|name| fs::write(folder.path().join(name), "mine").unwrap());
    for emptied in [vec![], vec![0; text.len()]] {
        fs::write(&manifest, emptied).unwrap();
        assert!(system.checkpoint(folder.path(), "other").unwrap_err().to_string().contains("options"));
        let (result, tally) = checkpointed(&system, folder.path(), 1, drop, job);
        assert_eq!((result, tally.saved, tally.warnings.len()), (job(), 0, 1));
        assert_eq!(fs::read(&manifest).unwrap(), text);
    }
    assert!(own.iter().all(|name| folder.path().join(name).exists()));
    let theirs = tempfile::tempdir().unwrap();
    fs::write(theirs.path().join(own[0]), "mine").unwrap();
    assert!(system.checkpoint(theirs.path(), "test").unwrap_err().to_string().contains("not empty"));
}

fn resumes_wholly<F: Field>(system: System<F>) {
    for decomposer in [paper(), Decomposer::new()] {
        let (folder, job) = (tempfile::tempdir().unwrap(), || json(&decomposer, &system));
        assert!(checkpointed(&system, folder.path(), 2, drop, job).1.saved > 1);
        let (result, tally) = checkpointed(&system, folder.path(), 2, drop, job);
        assert_eq!((result, tally.saved), (job(), 0));
    }
}

#[test]
fn nodes_are_saved_over_other_fields() {
    resumes_wholly(ideal(&ring(gf(7), "x u y"), "x^2 - 3, (u + x)*y + 1").into());
    let field = RationalFunctions::new(Rationals, ["a"]).unwrap();
    resumes_wholly(ideal(&ring(field, "x y z"), "x*y - z/a, x*z - a*x").into());
}

/// Every release must resume these unfinished runs of format 1, and use all that they hold.
#[test]
fn the_first_format_still_opens() {
    let system = branching_system();
    for (point, name) in ["compact", "paper"].into_iter().enumerate() {
        let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checkpoint-1").join(name);
        let (folder, job) = (tempfile::tempdir().unwrap(), || json(&strategy(point), &system));
        for file in fs::read_dir(&fixture).unwrap().map(|entry| entry.unwrap()) {
            fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
        }
        let (result, tally) = checkpointed(&system, folder.path(), 1, drop, job);
        assert_eq!((result, tally.warnings), (job(), vec![]));
        assert_eq!(tally.resumed, records(&fixture).len());
    }
}

/// Whenever it is cancelled, a decomposition either says so or is right, and shows only solutions.
#[test]
fn a_cancelled_run_leaves_pairs_of_solutions() {
    let (system, mut counts) = (System::from(worked_example()), Vec::new());
    for events in 0.. {
        let (token, seen) = (Cancellation::new(), AtomicUsize::new(0));
        let supervisor = Supervisor::new().cancellation(token.clone()).observer(move |_| {
            if seen.fetch_add(1, Ordering::SeqCst) == 5 * events {
                token.cancel();
            }
        });
        let so_far = PairsSoFar::new(&system);
        match supervisor.run(|| Decomposer::new().decompose_into(&system, &so_far)) {
            Err(error) => assert_eq!(error, Error::Cancelled),
            Ok(result) => {
                assert!(result.is_complete());
                assert_pairs(&result, &[PAIR_A, ("a x y z", "x + 1, y, z", "x + 1, y, z")]);
                break;
            }
        }
        let snapshot = so_far.snapshot();
        assert!(!snapshot.is_complete());
        assert!(snapshot.iter().all(|pair| pair.basis().ideal().contains_ideal(system.ideal()).unwrap()));
        counts.push(so_far.count());
    }
    assert!(counts.contains(&0) && counts.iter().any(|&count| count > 0), "{counts:?}");
}
