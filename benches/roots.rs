//! How the time and memory of root finding grow with the degree, on dense polynomials and one thread.
//!
//! `cargo bench --bench roots`. The memory is the growth of the peak that Linux reports.

use std::process::Command;
use std::time::Instant;

use chardec::extension::Extension;
use chardec::field::{BigPrimeField, BigUint, PrimeField};
use chardec::{Field, PolyRing, System};
use rand::{Rng, SeedableRng, rngs::SmallRng};

const FIELDS: [(&str, u32); 4] = [("31 bits", 10_000), ("64 bits", 10_000), ("255 bits", 1000), ("GF(2^16)", 1000)];

fn peak_kilobytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}

/// Prints the best of three times, and the memory.
fn measure<F: Field>(field: F, degree: u32) {
    let (before, mut rng) = (peak_kilobytes(), SmallRng::seed_from_u64(0));
    let terms = (0..=degree).map(|e| (field.nth(&rng.random_range(1..1u64 << 16).into()), [e]));
    let ring = PolyRing::new(field.clone(), ["x"]).unwrap();
    let system = System::new(&ring, [ring.polynomial(terms).unwrap()]).unwrap();
    let time = |_| {
        let start = Instant::now();
        system.solve().unwrap();
        start.elapsed().as_secs_f64()
    };
    let best = (0..3).map(time).fold(f64::INFINITY, f64::min);
    println!("{best} {}", peak_kilobytes().zip(before).map_or(f64::NAN, |(a, b)| (a - b) / 1024.0));
}

/// Each size has its own process, since a peak never falls.
fn in_new_process(field: &str, degree: u32) -> Vec<f64> {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let output = command.args([field, &degree.to_string()]).output().unwrap().stdout;
    String::from_utf8(output).unwrap().split_whitespace().map(|x| x.parse().unwrap()).collect()
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let prime = |p: u64| PrimeField::new(p).unwrap();
    let words: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if let [field, degree] = &words[..] {
        let (degree, large) = (degree.parse().unwrap(), (BigUint::from(1u8) << 255) - 19u8);
        return match field.as_str() {
            "31 bits" => measure(prime((1 << 31) - 1), degree),
            "64 bits" => measure(prime(u64::MAX - 58), degree),
            "255 bits" => measure(BigPrimeField::new(large).unwrap(), degree),
            _ => measure(Extension::galois(prime(2), 16).unwrap(), degree),
        };
    }
    for (field, degree) in FIELDS {
        let [small, large] = [degree, 10 * degree].map(|degree| in_new_process(field, degree));
        println!(
            "{field:9} degree {degree:6}: {:.3} s, {:.1} MB; ten times that: {:.1} times the time, {:.1} times the memory",
            small[0],
            small[1],
            large[0] / small[0],
            large[1] / small[1]
        );
    }
}
