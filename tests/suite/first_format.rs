//! Checkpoints that the first release wrote of finished runs. Each record must still be asked for.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use chardec::format::{FieldName, Format, Report, WithField};
use chardec::order::{Grevlex, Lex};
use chardec::work::{Event, Supervisor};
use chardec::{Field, Result, System, decompose};

use crate::common::*;

#[derive(Clone, Copy)]
enum Job {
    IdealOperations,
    Solve,
    Decompose,
}

struct Run {
    folder: &'static str,
    equations: &'static str,
    job: Job,
}

fn work<F: Field>(job: Job, system: &System<F>) -> Result<()> {
    let (whole, ring) = (system.ideal(), system.ring());
    match job {
        Job::IdealOperations => {
            let other = ideal(ring, "x - 5");
            whole.saturation(&other)?;
            whole.intersection(&other)?;
            whole.eliminate(["z"])?;
            whole.cofactors(whole.basis(Grevlex)?.convert(Lex)?.polynomials())?;
        }
        Job::Solve => {
            Report::new(Format::Json).write_solutions(&system.solve()?, std::io::sink()).unwrap();
        }
        Job::Decompose => {
            paper().decompose(system)?;
            decompose(system)?;
        }
    }
    Ok(())
}

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checkpoint-1").join(name)
}

impl WithField for Run {
    type Output = ();

    fn run<F: Field>(self, field: F) {
        let system = System::from(ideal(&ring(field, "x y z"), self.equations));
        let copy = tempfile::tempdir().unwrap();
        let mut records = 0;
        for file in fs::read_dir(fixture(self.folder)).unwrap().map(|entry| entry.unwrap()) {
            fs::copy(file.path(), copy.path().join(file.file_name())).unwrap();
            records += usize::from(file.path().extension().unwrap() == "task");
        }
        let counts = Arc::new([AtomicUsize::new(0), AtomicUsize::new(0)]);
        let noted = counts.clone();
        let supervisor =
            Supervisor::new().checkpoint(system.checkpoint(copy.path(), "test").unwrap()).observer(move |event| {
                match event {
                    Event::Resumed { .. } => _ = noted[0].fetch_add(1, Ordering::SeqCst),
                    Event::Saved { .. } => _ = noted[1].fetch_add(1, Ordering::SeqCst),
                    _ => {}
                }
            });
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        pool.install(|| supervisor.run(|| work(self.job, &system))).unwrap();
        let [resumed, computed] = [0, 1].map(|i| counts[i].load(Ordering::SeqCst));
        assert!(resumed >= records && records > 0, "{}: {resumed} of {records}", self.folder);
        assert_eq!(computed, 0, "{}", self.folder);
    }
}

#[test]
fn finished_runs_need_no_new_task() {
    for (folder, field, equations, job) in [
        ("ideals", "Q", "x*y - 3*z, y^2 - x*z - 1, z^2 - 7*x", Job::IdealOperations),
        ("points", "Q", "x^2 - 2*y*x + y^2, y^2 - 2*z*y + z^2, z^2 - 1000003", Job::Solve),
        ("points-mod-p", "GF(101)", "x*y - 3*z, y^2 - x*z - 1, z^2 - 7*x", Job::Solve),
        ("number-field", "Q[i]/(i^2 + 1)", "x*y - i*z, x*z - y", Job::Decompose),
        ("points-over-i", "Q[i]/(i^2 + 1)", "x^2 + 1, y^2 - x, z - x*y", Job::Solve),
        ("galois-field", "GF(4)", "x*y - w*z, x*z - y", Job::Decompose),
        ("parameter", "Q(a)", "x*y - a*z, x*z - y", Job::Decompose),
        ("nested", "Q(a)(b)", "x^2 - a^2, y^2 - b*x, z - x*y", Job::Solve),
    ] {
        field.parse::<FieldName>().unwrap().apply(Run { folder, equations, job });
    }
}
