//! Whole jobs on generated families. A word on the command line picks the rows that hold it.

mod families;
mod selection;
mod timing;

use chardec::field::{BigPrimeField, PrimeField, Rationals};
use chardec::order::Grevlex;
use chardec::work::Supervisor;
use chardec::{Field, Ideal, PolyRing, System, decompose};

/// Prints the best time of each job.
fn row<const N: usize>(name: &str, jobs: [&dyn Fn(); N]) {
    if selection::is_picked(name) {
        let times = timing::best_times(jobs, 2 * N as u64).map(|seconds| format!(" {seconds:10.5} s"));
        println!("{name:50}{}", times.concat());
    }
}

fn each_family<F: Field>(name: &str, field: &F, size: usize, job: impl Fn(&Ideal<F>)) {
    for (family, n, ideal) in [
        ("cyclic", size, families::cyclic as fn(F, usize) -> Ideal<F>),
        ("katsura", size + 1, families::katsura),
        ("eco", size + 2, families::eco),
        ("noon", size - 1, families::noon),
    ] {
        let ideal = ideal(field.clone(), n);
        row(&format!("{name}, {family}{n}"), [&|| job(&ideal)]);
    }
}

fn grevlex<F: Field>(ideal: &Ideal<F>) {
    ideal.basis(Grevlex).unwrap();
}

fn pairs<F: Field>(ideal: &Ideal<F>) {
    decompose(&System::from(ideal.clone())).unwrap();
}

fn small_problem() {
    let ring = PolyRing::new(Rationals, ["a", "x", "y", "z"]).unwrap();
    let system = ring.system(["a*y = x + 1", "x*y*z = a*z", "x*z^2 + y = a*z"]).unwrap();
    row("the worked example", [&|| drop(decompose(&system).unwrap())]);
}

fn checkpoints() {
    let system = System::from(families::cyclic(Rationals, 8));
    let saving = || {
        let folder = tempfile::tempdir().unwrap();
        let checkpoint = system.checkpoint(folder.path(), "").unwrap();
        Supervisor::new().checkpoint(checkpoint).run(|| system.ideal().basis(Grevlex)).unwrap();
    };
    row("cyclic8 over Q, without and with a checkpoint", [&|| grevlex(system.ideal()), &saving]);
}

fn main() {
    let small = PrimeField::new((1 << 31) - 1).unwrap();
    let order_of_bn254 = "21888242871839275222246405745257275088548364400416034343698204186575808495617";
    let large = BigPrimeField::new(order_of_bn254.parse().unwrap()).unwrap();
    for size in [6, 7] {
        each_family("grevlex, 31 bits", &small, size, grevlex);
        each_family("grevlex, Q", &Rationals, size, grevlex);
    }
    each_family("grevlex, 254 bits", &large, 6, grevlex);
    each_family("decompose, 31 bits", &small, 6, pairs);
    each_family("decompose, 254 bits", &large, 6, pairs);
    each_family("decompose, Q", &Rationals, 5, pairs);
    small_problem();
    checkpoints();
}
