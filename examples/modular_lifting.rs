//! A modular Gröbner basis method of your own: learn at one prime, replay at others, and lift.

use chardec::field::{PrimeField, Rationals};
use chardec::modular::Primes;
use chardec::order::Grevlex;
use chardec::{Ideal, PolyRing, Polynomial, Result, Trace};

const SYSTEM: [&str; 3] = ["x + 2*y + 2*z - 1", "x^2 + 2*y^2 + 2*z^2 - x", "2*x*y + 2*y*z - y"];

fn ring() -> Result<PolyRing<Rationals>> {
    PolyRing::new(Rationals, ["z", "y", "x"])?.with_order(Grevlex)
}

fn lifted_basis() -> Result<Vec<Polynomial<Rationals>>> {
    let image = |field: PrimeField| -> Result<Ideal<PrimeField>> {
        PolyRing::new(field, ["z", "y", "x"])?.ideal(SYSTEM)
    };
    let (_, trace) = Trace::learn(&image(PrimeField::new(2_147_483_647)?)?, Grevlex)?;
    // A replay declines a prime at which a pivot vanishes, and the driver then takes another.
    ring()?.lift(Primes::new(0), |ring| trace.replay(&image(*ring.field())?))
}

fn main() -> Result<()> {
    lifted_basis()?.iter().for_each(|g| println!("{g}"));
    Ok(())
}

#[test]
fn it_is_the_monic_basis_over_q() {
    let exact = ring().unwrap().ideal(SYSTEM).unwrap().basis_by_buchberger(Grevlex).unwrap();
    let monic: Vec<_> = exact.polynomials().iter().map(|g| g.monic().unwrap()).collect();
    assert_eq!(lifted_basis().unwrap(), monic);
}
