//! The bad primes of an elliptic curve, and its numbers of points over finite fields.

use chardec::extension::Extension;
use chardec::field::{BigUint, PrimeField, Rationals};
use chardec::order::Grevlex;
use chardec::{Field, PolyRing, Result, System};

/// The curve of the modular form q * prod (1 - q^n)^2 (1 - q^(11n))^2.
const CURVE: &str = "y^2 + y - x^3 + x^2";

/// The primes below `bound` at which the curve has a singular point. Over Q it has none.
fn bad_primes(bound: u64) -> Result<Vec<u64>> {
    let ring = PolyRing::new(Rationals, ["x", "y"])?;
    let f = ring.parse(CURVE)?;
    let singular = System::new(&ring, [f.derivative(0), f.derivative(1), f])?;
    let sweep = singular.sweep_primes((2..bound).flat_map(PrimeField::new), Grevlex)?;
    Ok(sweep.changes.iter().map(|(p, _)| *p).collect())
}

/// With the one point at infinity.
fn points<F: Field>(field: F) -> Result<BigUint> {
    let curve = PolyRing::new(field, ["x", "y"])?.system([CURVE])?;
    Ok(curve.solve_in_field(0)?.count() + 1u8)
}

fn main() -> Result<()> {
    println!("bad primes: {:?}", bad_primes(10_000)?);
    for field in (2..20).flat_map(PrimeField::new) {
        let (p, square) = (field.modulus(), Extension::galois(field, 2)?);
        println!("GF({p}): {} points, GF({p}^2): {}", points(field)?, points(square)?);
    }
    Ok(())
}

#[test]
fn the_counts_are_those_of_the_modular_form() {
    assert_eq!(bad_primes(200).unwrap(), [11]);
    let mut form = [0i64; 20];
    form[1] = 1;
    for n in (1..20).flat_map(|n| [n, n, 11 * n, 11 * n]) {
        (n..20).rev().for_each(|k| form[k] -= form[k - n]);
    }
    for field in (2..20).filter(|&p| p != 11).flat_map(PrimeField::new) {
        let (p, a) = (field.modulus() as i64, form[field.modulus() as usize]);
        assert_eq!(points(field).unwrap().to_string(), (p + 1 - a).to_string());
        let square = points(Extension::galois(field, 2).unwrap()).unwrap();
        assert_eq!(square.to_string(), (p * p + 1 - (a * a - 2 * p)).to_string());
    }
}
