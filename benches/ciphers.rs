//! Solving the equations of permutations, on one thread. Each point is substituted.
//!
//! `cargo bench --bench ciphers`. A word on the command line picks the rows that hold it.

mod permutations;
mod selection;

use std::time::Instant;

use chardec::field::{ArkField, PrimeField};
use chardec::solve::Solutions;
use chardec::{Field, System};
use permutations::{anemoi, griffin, poseidon, rescue};

fn row<F: Field>(name: &str, rounds: u32, system: System<F>) {
    if !selection::is_picked(name) {
        return;
    }
    let start = Instant::now();
    let Solutions::Finite(points) = system.solve().unwrap() else { panic!("{name} has infinitely many solutions") };
    let (seconds, field, found) = (start.elapsed().as_secs_f64(), system.ring().field(), points.in_field().unwrap());
    let solves = |point: &Vec<_>| system.equations().iter().all(|f| field.is_zero(&f.evaluate(point).unwrap()));
    assert!(found.iter().all(solves), "a point of {name} is none");
    println!("| {name} | {rounds} | {} | {} | {seconds:.2} |", points.count(), found.len());
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let [small, large] = [2_130_706_433, u64::MAX - 58].map(|p| PrimeField::new(p).unwrap());
    println!("| permutation | rounds | solutions | in the field | s |");
    (5..=6).for_each(|rounds| row("Anemoi, 64 bits", rounds, anemoi(large, 3, rounds, 0)));
    (3..=4).for_each(|rounds| row("Griffin, 64 bits", rounds, griffin(large, 3, rounds, 0)));
    (3..=4).for_each(|rounds| row("Rescue, 64 bits", rounds, rescue(large, 3, rounds, 0)));
    row("Poseidon, 64 bits", 10, poseidon(large, 3, 10, 1, 0));
    (3..=4).for_each(|rounds| row("Poseidon with two seeds, 31 bits", rounds, poseidon(small, 3, rounds, 2, 0)));
    row("Poseidon with two seeds, ark's Fr", 3, poseidon(ArkField::<ark_bn254::Fr>::new(), 3, 3, 2, 0));
    row("Anemoi, ark's Fr", 4, anemoi(ArkField::<ark_bn254::Fr>::new(), 3, 4, 0));
    row("Anemoi, ark's Fq2", 4, anemoi(ArkField::<ark_bn254::Fq2>::new(), 3, 4, 0));
}
