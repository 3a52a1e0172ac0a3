//! Dense quadrics, which unlike the named families stay dense in a tiny field.

use chardec::field::BigUint;
use chardec::{Field, Ideal, PolyRing};
use rand::{Rng, SeedableRng, rngs::SmallRng};

/// n quadrics in n unknowns, with coefficients from `draw`.
pub fn with<F: Field>(field: F, n: usize, draw: impl Fn(&F, &mut SmallRng) -> F::Element) -> Ideal<F> {
    let ring = PolyRing::new(field, (0..n).map(|i| format!("x{i}"))).unwrap();
    let mut rng = SmallRng::seed_from_u64(0);
    let mut quadric = || {
        let terms = (0..=n).flat_map(|i| (i..=n).map(move |j| (i, j))).map(|(i, j)| {
            let exponents: Vec<_> = (0..n).map(|v| u32::from(v == i) + u32::from(v == j)).collect();
            (draw(ring.field(), &mut rng), exponents)
        });
        ring.polynomial(terms).unwrap()
    };
    Ideal::new(&ring, (0..n).map(|_| quadric())).unwrap()
}

/// With coefficients from all over the field.
pub fn over_finite_field<F: Field>(field: F, n: usize) -> Ideal<F> {
    with(field, n, |field, rng| {
        let size = field.size().unwrap();
        let digits = (0..size.bits() / 32 + 2).map(|_| rng.random()).collect();
        field.nth(&(BigUint::new(digits) % size))
    })
}
