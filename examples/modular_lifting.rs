//! A modular Gröbner basis method of your own: learn at one prime, replay at others, and lift.

use chardec::field::Rationals;
use chardec::modular::Primes;
use chardec::order::Grevlex;
use chardec::{F4Trace, Ideal, PolyRing, Polynomial, Result};

fn katsura() -> Result<Ideal<Rationals>> {
    let ring = PolyRing::new(Rationals, ["z", "y", "x"])?.with_order(Grevlex)?;
    ring.ideal(["x + 2*y + 2*z - 1", "x^2 + 2*y^2 + 2*z^2 - x", "2*x*y + 2*y*z - y"])
}

/// The monic basis. A real method would also confirm it, in case the first prime was unlucky.
fn lifted_basis(ideal: &Ideal<Rationals>) -> Result<Vec<Polynomial<Rationals>>> {
    let mut primes = Primes::new(0);
    let first = primes.find_map(|field| ideal.reduce_mod(field)).expect("few primes divide denominators");
    let (_, trace) = F4Trace::learn(&first, ideal.ring().order())?;
    // `None` declines a prime, as a replay does if a pivot vanishes. The driver then takes another.
    ideal.ring().lift(primes, |ring| match ideal.reduce_mod(*ring.field()) {
        Some(image) => trace.replay(&image),
        None => Ok(None),
    })
}

fn main() -> Result<()> {
    lifted_basis(&katsura()?)?.iter().for_each(|g| println!("{g}"));
    Ok(())
}

#[test]
fn it_is_the_basis_that_singular_finds() {
    let ideal = katsura().unwrap();
    let expected = ["x + 2y + 2z - 1", "10y*z + 12z^2 - y - 4z", "5y^2 - 3z^2 - y + z", "210z^3 - 79z^2 + 7y + 3z"];
    let monic = expected.map(|text| ideal.ring().parse(text).unwrap().monic().unwrap());
    assert_eq!(lifted_basis(&ideal).unwrap(), monic);
}
