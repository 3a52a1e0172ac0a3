//! The row kernels. Replaying a trace touches no monomial, so nearly all its time is theirs.

mod quadrics;
mod timing;

use chardec::field::{BigPrimeField, PrimeField};
use chardec::order::Grevlex;
use chardec::{F4Trace, Field};

fn replay<F: Field>(name: &str, field: F) {
    let ideal = quadrics::over_finite_field(field, 9);
    let (_, trace) = F4Trace::learn(&ideal, Grevlex).unwrap();
    let [seconds] = timing::best_times([&|| drop(trace.replay(&ideal).unwrap().unwrap())], 2);
    println!("{name:20} {seconds:.5} s");
}

fn main() {
    for p in [2, 65521, (1 << 31) - 1, u64::MAX - 58] {
        replay(&format!("kernel, {} bits", (p - 1).ilog2() + 1), PrimeField::new(p).unwrap());
    }
    let large = BigPrimeField::new((num_bigint::BigUint::from(1u8) << 255) - 19u8).unwrap();
    replay("kernel, 255 bits", large);
}
