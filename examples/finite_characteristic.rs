//! How one system's decomposition changes with the characteristic.

use chardec::field::PrimeField;
use chardec::{PolyRing, Result, decompose};

/// The singular points of the cubic y^2 = x^3 + x + 1, whose discriminant is -16 * 31.
fn singular_points(p: u64) -> Result<Vec<String>> {
    let ring = PolyRing::new(PrimeField::new(p)?, ["x", "y"])?;
    let pairs = decompose(&ring.system(["y^2 = x^3 + x + 1", "2*y", "3*x^2 + 1"])?)?;
    Ok(pairs.iter().map(|pair| pair.triangular_set().to_string()).collect())
}

fn main() -> Result<()> {
    for p in [2, 3, 5, 29, 31, 37] {
        let sets = singular_points(p)?;
        println!(
            "p = {p:2}: {}",
            if sets.is_empty() { "smooth".into() } else { sets.join(" and ") }
        );
    }
    Ok(())
}

#[test]
fn only_the_primes_of_the_discriminant_are_bad() {
    for p in [2, 3, 5, 29, 31, 37] {
        assert_eq!(singular_points(p).unwrap().is_empty(), 16 * 31 % p != 0);
    }
    assert_eq!(singular_points(31).unwrap(), ["[x - 14, y]"]);
}
