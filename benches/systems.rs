//! Whole jobs on generated families.

mod families;

use chardec::field::{BigPrimeField, PrimeField, Rationals};
use chardec::order::Grevlex;
use chardec::work::Supervisor;
use chardec::{Field, Ideal, PolyRing, System, decompose};
use criterion::Criterion;

fn each_family<F: Field>(c: &mut Criterion, name: &str, field: &F, size: usize, job: impl Fn(&Ideal<F>)) {
    let mut group = c.benchmark_group(name);
    for (family, n, ideal) in [
        ("cyclic", size, families::cyclic as fn(F, usize) -> Ideal<F>),
        ("katsura", size + 1, families::katsura),
        ("eco", size + 2, families::eco),
        ("noon", size - 1, families::noon),
    ] {
        let ideal = ideal(field.clone(), n);
        group.bench_function(format!("{family}{n}"), |b| b.iter(|| job(&ideal)));
    }
}

fn grevlex<F: Field>(ideal: &Ideal<F>) {
    ideal.basis(Grevlex).unwrap();
}

fn pairs<F: Field>(ideal: &Ideal<F>) {
    decompose(&System::from(ideal.clone())).unwrap();
}

fn small_problem(c: &mut Criterion) {
    let ring = PolyRing::new(Rationals, ["a", "x", "y", "z"]).unwrap();
    let system = ring.system(["a*y = x + 1", "x*y*z = a*z", "x*z^2 + y = a*z"]).unwrap();
    c.bench_function("the worked example", |b| b.iter(|| decompose(&system).unwrap()));
}

fn checkpoints(c: &mut Criterion) {
    let system = System::from(families::cyclic(Rationals, 8));
    let mut group = c.benchmark_group("checkpoint, cyclic8 over Q");
    group.bench_function("without", |b| b.iter(|| grevlex(system.ideal())));
    group.bench_function("with", |b| {
        b.iter(|| {
            let folder = tempfile::tempdir().unwrap();
            let checkpoint = system.checkpoint(folder.path(), "").unwrap();
            Supervisor::new().checkpoint(checkpoint).run(|| system.ideal().basis(Grevlex)).unwrap()
        })
    });
}

fn main() {
    let c = &mut Criterion::default().sample_size(10).configure_from_args();
    let small = PrimeField::new((1 << 31) - 1).unwrap();
    let order_of_bn254 = "21888242871839275222246405745257275088548364400416034343698204186575808495617";
    let large = BigPrimeField::new(order_of_bn254.parse().unwrap()).unwrap();
    for size in [6, 7] {
        each_family(c, "grevlex, 31 bits", &small, size, grevlex);
        each_family(c, "grevlex, Q", &Rationals, size, grevlex);
    }
    each_family(c, "grevlex, 254 bits", &large, 6, grevlex);
    each_family(c, "decompose, 31 bits", &small, 6, pairs);
    each_family(c, "decompose, 254 bits", &large, 6, pairs);
    each_family(c, "decompose, Q", &Rationals, 5, pairs);
    small_problem(c);
    checkpoints(c);
    c.final_summary();
}
