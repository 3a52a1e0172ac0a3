//! The gcd over Q, from its images modulo primes.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Split, sparse, split_by};
use crate::field::{Field, PrimeField, Rationals, euclid, invert};
use crate::modular::Primes;
use crate::poly::order::TermOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::{Error, Result};

/// A fixed stream of primes. Finding one takes longer than most gcds, so the first are kept.
pub(crate) fn primes() -> impl Iterator<Item = PrimeField> {
    const KEPT: usize = 8;
    static FIRST: LazyLock<Vec<PrimeField>> = LazyLock::new(|| Primes::new(0).take(KEPT).collect());
    FIRST.iter().copied().chain(Primes::new(0).skip(KEPT))
}

/// The gcd of nonzero polynomials, or `None` if they are coprime.
///
/// At a prime that keeps both leading terms, the gcd's image divides the gcd of the images. So a
/// common divisor with the leading monomial of such a gcd is the greatest.
pub(super) fn gcd(
    a: &Polynomial<Rationals>,
    b: &Polynomial<Rationals>,
) -> Result<Option<Split<Rationals>>> {
    let (ring, mut lifted) = (a.ring(), Remainders::new(a.ring()));
    let mut leading = None;
    for field in primes() {
        let modular = ring.over(field);
        let image = |f: &Polynomial<Rationals>| {
            f.image_in(&modular).filter(|image| image.monomials().next() == f.monomials().next())
        };
        let (Some(left), Some(right)) = (image(a), image(b)) else { continue };
        let Some([gcd, left, right]) = sparse::gcd(&left, &right)? else { return Ok(None) };
        for (candidate, cofactor) in [(a, left), (b, right)] {
            if cofactor.is_constant()
                && let Some(split) = split_by(candidate.normalized()?, a, b)?
            {
                return Ok(Some(split));
            }
        }
        let known = lifted.value.monomials().next();
        match known.map(|known| ring.shared_order().compare(gcd.monomial(0), known)) {
            Some(order) if order.is_gt() => continue,
            Some(order) if order.is_lt() => lifted = Remainders::new(ring),
            _ => {}
        }
        let leading = leading.get_or_insert_with(|| shared_leading_coefficient(a, b));
        lifted.add(&gcd.monic()?.scaled(&field.integer(leading)))?;
        if let Some(candidate) = lifted.settled()
            && candidate.monomial(0) == gcd.monomial(0)
            && let Some(split) = split_by(candidate.normalized()?, a, b)?
        {
            return Ok(Some(split));
        }
    }
    Err(Error::Limit("the coefficients need too many primes".into()))
}

/// A multiple of the leading coefficient that the gcd has over the integers.
fn shared_leading_coefficient(a: &Polynomial<Rationals>, b: &Polynomial<Rationals>) -> BigInt {
    let [a, b] = [a, b].map(|f| {
        let factor = Rationals.normalizer(f.coefficients()).unwrap_or_else(|| Rationals.one());
        Rationals.mul(&f.coefficients()[0], &factor).to_integer()
    });
    euclid::gcd(a.magnitude(), b.magnitude()).into()
}

/// The integer polynomial nearest to zero that has given images modulo distinct primes.
pub(crate) struct Remainders {
    value: Polynomial<Rationals>,
    modulus: BigInt,
}

impl Remainders {
    pub(crate) fn new(ring: &PolyRing<Rationals>) -> Self {
        Self { value: ring.zero(), modulus: 1.into() }
    }

    pub(crate) fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    pub(crate) fn add(&mut self, image: &Polynomial<PrimeField>) -> Result<()> {
        let (field, p) = (image.ring().field(), image.ring().field().modulus());
        let known = self.value.with_coefficients(image.ring(), |c| field.integer(c.numer()));
        let digits = image.minus(&known).scaled(&invert(field, &field.integer(&self.modulus))?);
        let correction = digits.with_coefficients(self.value.ring(), |&digit| {
            let balanced = i128::from(digit) - if digit > p / 2 { p.into() } else { 0 };
            BigRational::from(&self.modulus * balanced)
        });
        self.value = self.value.plus(&correction);
        self.modulus *= p;
        Ok(())
    }

    /// The polynomial, once it is too short to be an accident and so is worth a check.
    pub(crate) fn settled(&self) -> Option<&Polynomial<Rationals>> {
        const MARGIN: u64 = 8;
        let longest = self.value.coefficients().iter().map(|c| c.numer().bits()).max()?;
        (longest + MARGIN <= self.bits()).then_some(&self.value)
    }
}
