//! A modular Gröbner basis method of your own, timed beside the engine's on Katsura's system.
//!
//!     cargo run --release --example modular_method 10

use std::time::Instant;

use chardec::field::Rationals;
use chardec::modular::Primes;
use chardec::order::Grevlex;
use chardec::{Error, Expression, F4Trace, Ideal, PolyRing, Polynomial, Result};

fn katsura(unknowns: usize) -> Result<Ideal<Rationals>> {
    let ring = PolyRing::new(Rationals, (0..unknowns).rev().map(|i| format!("u{i}")))?;
    let n = unknowns as isize - 1;
    let u = |i: isize| ring.symbol(unknowns - 1 - i.unsigned_abs());
    let mut equations = vec![ring.expand((-n..=n).map(u).sum::<Expression<_>>() - 1)?];
    for m in 0..n {
        let products = (m - n..=n).map(|i| u(i) * u(m - i));
        equations.push(ring.expand(products.sum::<Expression<_>>() - u(m))?);
    }
    Ideal::new(&ring.with_order(Grevlex)?, equations)
}

/// Learn at one prime, replay at others, lift, and check by a full run at a new prime.
fn own_basis(ideal: &Ideal<Rationals>) -> Result<Vec<Polynomial<Rationals>>> {
    let mut primes = Primes::new(0);
    let mut image = || primes.find_map(|p| ideal.reduce_mod(p)).expect("most primes will do");
    let (first, last) = (image(), image());
    let (_, trace) = F4Trace::learn(&first, Grevlex)?;
    // `None` declines a prime, as a replay does if a pivot vanishes. The driver then takes another.
    let lifted = ideal.ring().lift_normalized(primes, |ring| match ideal.reduce_mod(*ring.field()) {
        Some(image) => trace.replay(&image),
        None => Ok(None),
    })?;
    // No replay can notice that the first prime was unlucky.
    let monic_image = |g: &Polynomial<_>| g.reduce_mod(*last.ring().field())?.monic().ok();
    let reduced: Option<Vec<_>> = lifted.iter().map(monic_image).collect();
    if reduced.as_deref() != Some(last.basis(Grevlex)?.polynomials()) {
        return Err(Error::Limit("a prime was unlucky; try another seed".into()));
    }
    Ok(lifted)
}

fn main() -> Result<()> {
    let ideal = katsura(std::env::args().nth(1).and_then(|n| n.parse().ok()).unwrap_or(8).max(1))?;
    let start = Instant::now();
    let own = own_basis(&ideal)?;
    let (own_time, start) = (start.elapsed(), Instant::now());
    let engine = ideal.basis(Grevlex)?;
    let ratio = own_time.div_duration_f64(start.elapsed());
    println!("{} elements in {own_time:.2?}, which is {ratio:.2} times the engine's time", own.len());
    assert_eq!(own, engine.polynomials());
    Ok(())
}

#[test]
fn it_is_the_certified_basis() {
    let ideal = katsura(5).unwrap().with_settings(chardec::Settings::new().certify(true));
    assert_eq!(own_basis(&ideal).unwrap(), ideal.basis(Grevlex).unwrap().polynomials());
    // Bézout's bound is attained.
    assert_eq!(ideal.degree().unwrap(), 16u8.into());
}
