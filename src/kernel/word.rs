//! The kernel for primes below 2^31, with its vector instructions chosen at run time.

use rand::{Rng, rngs::SmallRng};

use super::Kernel;
use super::portable::{self, LANES, Modulus};
use crate::Result;
use crate::field::{PrimeField, invert};

type Scatter = fn(&Modulus, &mut [[u64; LANES]], &[u32; LANES], &[u32], &[u32]);

/// The hot loops, compiled for one instruction set.
#[derive(Clone, Copy)]
pub(super) struct Routines {
    pub(super) scatter: Scatter,
    pub(super) add_multiple: fn(&Modulus, &mut [u64], u32, &[u32]),
    pub(super) take_all: fn(&Modulus, &mut [u64], &mut [u32]),
}

const PORTABLE: Routines = Routines {
    scatter: portable::scatter,
    add_multiple: portable::add_multiple,
    take_all: portable::take_all,
};

/// The vector routines that this processor can run, best first.
fn vector_routines() -> impl Iterator<Item = Routines> {
    #[cfg(target_arch = "x86_64")]
    let found = [super::x86::avx512(), super::x86::avx2()];
    #[cfg(not(target_arch = "x86_64"))]
    let found = [None];
    found.into_iter().flatten()
}

pub(crate) struct WordKernel {
    field: PrimeField,
    modulus: Modulus,
    routines: Routines,
}

impl WordKernel {
    pub(crate) fn new(field: PrimeField) -> Option<Self> {
        (field.modulus() < 1 << 31).then(|| Self {
            field,
            modulus: Modulus::new(field.modulus() as u32),
            routines: vector_routines().next().unwrap_or(PORTABLE),
        })
    }
}

impl Kernel for WordKernel {
    type Scalar = u32;
    type Sum = u64;
    const LANES: usize = LANES;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn negate(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.modulus.p - a }
    }

    fn invert(&self, a: &u32) -> Result<u32> {
        Ok(invert(&self.field, &u64::from(*a))? as u32)
    }

    fn random_bits(&self) -> u32 {
        self.modulus.p.ilog2()
    }

    fn random(&self, rng: &mut SmallRng) -> u32 {
        ((u128::from(rng.random::<u64>()) * u128::from(self.modulus.p)) >> 64) as u32
    }

    fn to_sum(&self, a: &u32) -> u64 {
        u64::from(*a)
    }

    fn add_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        *sum = self.modulus.add_product(*sum, *a, *b);
    }

    fn take(&self, sum: &mut u64) -> u32 {
        self.modulus.residue(std::mem::take(sum))
    }

    #[inline]
    fn are_blank(&self, sums: &[u64]) -> bool {
        sums.iter().fold(0, |all, sum| all | sum) == 0
    }

    fn take_all(&self, sums: &mut [u64], values: &mut [u32]) {
        (self.routines.take_all)(&self.modulus, sums, values);
    }

    fn add_multiple(&self, sums: &mut [u64], factor: &u32, row: &[u32]) {
        (self.routines.add_multiple)(&self.modulus, sums, *factor, row);
    }

    fn scatter(&self, block: &mut [u64], factors: &[u32], columns: &[u32], values: &[u32]) {
        let (block, factors) = (block.as_chunks_mut().0, &factors.as_chunks().0[0]);
        (self.routines.scatter)(&self.modulus, block, factors, columns, values);
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    /// Runs every routine on seeded data, beside the same sums in 128-bit integers.
    fn exercise(p: u32, routines: Routines) -> Vec<u32> {
        const COLUMNS: usize = 7;
        let kernel = WordKernel::new(PrimeField::new(p.into()).unwrap()).unwrap();
        let kernel = WordKernel { routines, ..kernel };
        let mut rng = SmallRng::seed_from_u64(p.into());
        let mut draw = |count: usize| -> Vec<u32> {
            (0..count).map(|_| if rng.random() { p - 1 } else { kernel.random(&mut rng) }).collect()
        };
        let (mut sums, mut exact) = (vec![0; COLUMNS * LANES], vec![0u128; COLUMNS * LANES]);
        for _ in 0..200 {
            let (factors, values, dense) = (draw(LANES), draw(4), draw(COLUMNS * LANES - 3));
            let columns = [6, 0, 3, 2];
            kernel.scatter(&mut sums, &factors, &columns, &values);
            kernel.add_multiple(&mut sums, &factors[0], &dense);
            for (&column, &value) in columns.iter().zip(&values) {
                for (lane, &factor) in factors.iter().enumerate() {
                    exact[column as usize * LANES + lane] += u128::from(factor) * u128::from(value);
                }
            }
            for (sum, &value) in exact.iter_mut().zip(&dense) {
                *sum += u128::from(factors[0]) * u128::from(value);
            }
        }
        let mut values = vec![0; sums.len()];
        kernel.take_all(&mut sums, &mut values);
        let expected: Vec<u32> = exact.iter().map(|sum| (sum % u128::from(p)) as u32).collect();
        assert_eq!(values, expected, "p = {p}");
        assert!(sums.iter().all(|&sum| sum == 0));
        values
    }

    #[test]
    fn vector_routines_agree_with_the_portable_ones() {
        for p in [2, 3, 251, 65521, 1_073_741_827, 2_147_483_647] {
            let portable = exercise(p, PORTABLE);
            for routines in vector_routines() {
                assert_eq!(exercise(p, routines), portable);
            }
        }
    }
}
