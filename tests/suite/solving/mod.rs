//! Points, families, case tables and proofs.

mod counting;
mod exact;
mod finite;
mod listing;
mod numbers;
mod proofs;
mod real;
mod regions;
mod signs;

#[cfg(feature = "cli")]
mod command;

use chardec::field::Rationals;
use chardec::format::PolyFile;
use chardec::solve::{Points, Solutions};
use chardec::{Field, System};

const SIMSON: &str = include_str!("../../../examples/systems/simson.poly");
const SIMSON_LINE: &str = "(x3 - u4)*x6 - (x5 - u4)*x4";
const ROBOT_ARM: &str = include_str!("../../../examples/systems/robot-arm.poly");
const EQUILIBRIUM: &str = include_str!("../../../examples/systems/equilibrium.poly");

fn over_q(text: &str) -> System<Rationals> {
    PolyFile::parse(text).unwrap().system(Rationals).unwrap()
}

fn points<F: Field>(system: &System<F>) -> Points<F> {
    match system.solve().unwrap() {
        Solutions::Finite(points) => points,
        Solutions::Infinite(_) => panic!("{system:?} has finitely many solutions"),
    }
}
