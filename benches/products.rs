//! Dense products in one and two variables, beside FLINT.
//!
//! It needs a `python3` that has python-flint. Both sides take random polynomials of the same shape, on one thread.

use std::process::Command;
use std::time::Instant;

use chardec::extension::Extension;
use chardec::field::{BigPrimeField, BigUint, PrimeField, Rationals};
use chardec::{Field, PolyRing};
use rand::{Rng, SeedableRng, rngs::SmallRng};

/// The degrees of each factor.
const SHAPES: [&[u32]; 4] = [&[20_000], &[500_000], &[100, 100], &[500, 500]];
/// The size of the coefficients over Q.
const BITS: u64 = 60;

fn rows<F: Field>(name: &str, field: F, extension_degree: u32) {
    let (mut rng, size) = (SmallRng::seed_from_u64(0), field.size().unwrap_or(BigUint::from(1u64 << BITS)));
    for degrees in SHAPES {
        let ring = PolyRing::new(field.clone(), ["x", "y"][..degrees.len()].to_vec()).unwrap();
        let count: u32 = degrees.iter().map(|degree| degree + 1).product();
        let [f, g] = [(); 2].map(|()| {
            let term = |place: u32| {
                let index = BigUint::new((0..10).map(|_| rng.random()).collect()) % &size;
                (field.nth(&index), [place % (degrees[0] + 1), place / (degrees[0] + 1)][..degrees.len()].to_vec())
            };
            ring.polynomial((0..count).map(term)).unwrap()
        });
        let time = |_| {
            let start = Instant::now();
            let _product = (&f * &g).unwrap();
            start.elapsed().as_secs_f64()
        };
        let ours = (0..3).map(time).fold(f64::INFINITY, f64::min);
        let job = (field.characteristic().to_string(), extension_degree, BITS, degrees);
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/products_peer.py");
        let output = Command::new("python3").args([script, &serde_json::to_string(&job).unwrap()]).output().unwrap();
        let theirs: f64 = serde_json::from_slice(&output.stdout).expect("python-flint answers");
        println!("| {name} | {degrees:?} | {ours:.4} | {theirs:.4} | {:.2} |", ours / theirs);
    }
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let prime = |p: u64| PrimeField::new(p).unwrap();
    let bn254 = "21888242871839275222246405745257275088548364400416034343698204186575808495617";
    println!("| field | degrees | chardec, s | FLINT, s | ratio |");
    rows("31 bits", prime((1 << 31) - 1), 1);
    rows("64 bits", prime(u64::MAX - 58), 1);
    rows("254 bits", BigPrimeField::new(bn254.parse().unwrap()).unwrap(), 1);
    rows("GF(p^2), 31 bits", Extension::galois(prime((1 << 31) - 1), 2).unwrap(), 2);
    rows("Q", Rationals, 1);
}
