//! Checks Corollary 3.10 of Wang, Dong and Mou on each pair of their worked example.

use chardec::field::Rationals;
use chardec::{Decomposer, Field, PolyRing, Result, Strategy};

fn check() -> Result<String> {
    let ring = PolyRing::new(Rationals, ["a", "x", "y", "z"])?;
    let system = ring.system(["a*y - x - 1", "x*y*z - a*z", "x*z^2 - a*z + y"])?;
    let mut report = String::new();
    for pair in Decomposer::new().strategy(Strategy::Paper).decompose(&system)? {
        let check = pair.basis().check_corollary_3_10()?;
        let monic = check.basis.polynomials().iter().map(|g| g.monic()).collect::<Result<Vec<_>>>()?;
        report += &format!("G  = {}\nC  = {}\nC* = {}\n", pair.basis(), pair.triangular_set(), pair.ritt_set()?);
        report += &format!("over {}: {monic:?}\n{check}\n\n", check.basis.ring().field().name());
    }
    Ok(report)
}

fn main() -> Result<()> {
    print!("{}", check()?);
    Ok(())
}

#[test]
fn three_claims_hold_for_each_of_three_pairs() {
    assert_eq!(check().unwrap().matches("holds").count(), 9);
}
