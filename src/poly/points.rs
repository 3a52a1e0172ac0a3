//! Random points, and the values of terms at a point.

use num_bigint::BigUint;
use rand::{Rng, rngs::SmallRng};

use super::Polynomial;
use super::univariate::Dense;
use crate::field::Field;

/// Whether random points are lucky often enough to be worth a try.
pub(crate) fn has_many_points<F: Field>(field: &F) -> bool {
    let points = field.size().unwrap_or_else(|| field.characteristic());
    points == BigUint::ZERO || points >= 100u8.into()
}

/// Any element of a finite field; of an infinite one, a short element.
pub(crate) fn random_element<F: Field>(field: &F, rng: &mut SmallRng) -> F::Element {
    const SHORT: u64 = 1 << 12;
    let size = field.size().unwrap_or_else(|| SHORT.into());
    let index = match u64::try_from(&size) {
        Ok(size) => rng.random_range(0..size).into(),
        Err(_) => BigUint::new((0..size.bits() / 32 + 2).map(|_| rng.random()).collect()) % size,
    };
    field.nth(&index)
}

/// A point without zero coordinates, which would wipe out terms.
pub(crate) fn random_point<F: Field>(
    field: &F,
    arity: usize,
    rng: &mut SmallRng,
) -> Vec<F::Element> {
    let nonzero = |c: F::Element| if field.is_zero(&c) { field.one() } else { c };
    (0..arity).map(|_| nonzero(random_element(field, rng))).collect()
}

impl<F: Field> Polynomial<F> {
    /// Multiplies `values`, one for each term, by the powers that `variables` have at `point`.
    pub(crate) fn times_powers(
        &self,
        mut values: Vec<F::Element>,
        variables: impl IntoIterator<Item = usize>,
        point: &[F::Element],
    ) -> Vec<F::Element> {
        let (field, mut powers) = (self.ring().field(), Vec::new());
        for variable in variables {
            powers.clear();
            powers.push(point[variable].clone());
            for (value, monomial) in values.iter_mut().zip(self.monomials()) {
                let Some(place) = (monomial[variable] as usize).checked_sub(1) else { continue };
                while powers.len() <= place {
                    powers.push(field.mul(&powers[powers.len() - 1], &powers[0]));
                }
                *value = field.mul(value, &powers[place]);
            }
        }
        values
    }

    /// The polynomial in `variable` that is left when all others take their values at `point`.
    pub(crate) fn restricted(&self, variable: usize, point: &[F::Element]) -> Dense<F> {
        let others = (0..point.len()).filter(|&v| v != variable);
        self.collect_by(variable, &self.times_powers(self.coefficients().to_vec(), others, point))
    }
}
