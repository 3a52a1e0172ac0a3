//! The kernel for GF(p^k) with p below 2^31 and k at most `K`, which is 2 or 4.
//!
//! Multiplying by a fixed factor is a linear map of the k coordinates. Its matrix is worked out once
//! for a pivot row, so the modulus plays no part in the inner loop, and p only when a sum is taken.
#![allow(clippy::needless_range_loop, reason = "vector loops run by index")]

use rand::{Rng, rngs::SmallRng};

use super::arithmetic::{Arithmetic, Word};
use super::{Kernel, division_by_zero};
use crate::Result;
use crate::field::Field;
use crate::field::galois::{GaloisField, Packed};
use crate::simd::Simd;

const LANES: usize = 8;

pub(crate) struct PlaneKernel<const K: usize> {
    field: GaloisField,
    degree: usize,
    word: Word,
    /// The coordinates of w^k.
    folding: [u32; K],
    simd: Simd,
}

impl<const K: usize> PlaneKernel<K> {
    pub(crate) fn new(field: &GaloisField, simd: Simd) -> Option<Self> {
        let (base, degree) = (field.base(), field.degree());
        let word = Word::new(base.modulus()).filter(|_| degree <= K)?;
        let lower = &field.modulus()[..degree];
        let folding = std::array::from_fn(|i| lower.get(i).map_or(0, |c| base.neg(c) as u32));
        Some(Self { field: field.clone(), degree, word, folding, simd })
    }

    pub(crate) fn import(&self, a: Packed) -> [u32; K] {
        let mut coordinates = [0; K];
        self.field.unpack(a, &mut coordinates[..self.degree]);
        coordinates.map(|c| c as u32)
    }

    pub(crate) fn export(&self, a: [u32; K]) -> Packed {
        self.field.pack(&a.map(u64::from)[..self.degree])
    }

    /// The products of `factor` with the powers of w.
    #[inline(always)]
    fn matrix(&self, factor: [u32; K]) -> [[u64; K]; K] {
        let (mut rows, mut power) = ([[0; K]; K], factor);
        for (j, row) in rows.iter_mut().enumerate().take(self.degree) {
            if j > 0 {
                let (old, top) = (power, u64::from(power[self.degree - 1]));
                for i in 0..self.degree {
                    let below = if i > 0 { old[i - 1].into() } else { 0 };
                    power[i] = self.word.residue(top * u64::from(self.folding[i]) + below);
                }
            }
            *row = power.map(u64::from);
        }
        rows
    }

    #[inline(always)]
    fn add_image(&self, sum: &mut [u64; K], matrix: &[[u64; K]; K], value: &[u32; K]) {
        for j in 0..K {
            for i in 0..K {
                sum[i] = self.word.add_product(sum[i], matrix[j][i] as u32, value[j]);
            }
        }
    }
}

impl<const K: usize> Kernel for PlaneKernel<K> {
    type Scalar = [u32; K];
    type Sum = [u64; K];
    const LANES: usize = LANES;

    fn zero(&self) -> [u32; K] {
        [0; K]
    }

    fn one(&self) -> [u32; K] {
        std::array::from_fn(|i| u32::from(i == 0))
    }

    fn is_zero(&self, a: &[u32; K]) -> bool {
        *a == [0; K]
    }

    fn negate(&self, a: &[u32; K]) -> [u32; K] {
        a.map(|c| if c == 0 { 0 } else { self.word.p - c })
    }

    fn invert(&self, a: &[u32; K]) -> Result<[u32; K]> {
        self.field.inv(&self.export(*a)).map(|a| self.import(a)).ok_or_else(division_by_zero)
    }

    fn random_bits(&self) -> u32 {
        self.word.p.ilog2() * self.degree as u32
    }

    fn random(&self, rng: &mut SmallRng) -> [u32; K] {
        std::array::from_fn(|i| if i < self.degree { rng.random_range(0..self.word.p) } else { 0 })
    }

    fn to_sum(&self, a: &[u32; K]) -> [u64; K] {
        a.map(u64::from)
    }

    fn add_product(&self, sum: &mut [u64; K], a: &[u32; K], b: &[u32; K]) {
        self.add_image(sum, &self.matrix(*a), b);
    }

    fn take(&self, sum: &mut [u64; K]) -> [u32; K] {
        std::mem::replace(sum, [0; K]).map(|c| self.word.residue(c))
    }

    #[inline]
    fn are_blank(&self, sums: &[[u64; K]]) -> bool {
        sums.as_flattened().iter().fold(0, |all, sum| all | sum) == 0
    }

    fn take_all(&self, sums: &mut [[u64; K]], values: &mut [[u32; K]]) {
        self.word.take_all(self.simd, sums.as_flattened_mut(), values.as_flattened_mut());
    }

    fn add_multiple(&self, sums: &mut [[u64; K]], factor: &[u32; K], row: &[[u32; K]]) {
        self.simd.run(
            #[inline(always)]
            move |_| {
                let matrix = self.matrix(*factor);
                for i in 0..sums.len().min(row.len()) {
                    self.add_image(&mut sums[i], &matrix, &row[i]);
                }
            },
        );
    }

    fn scatter(&self, block: &mut [[u64; K]], factors: &[[u32; K]], columns: &[u32], values: &[[u32; K]]) {
        // Row j holds the products of all factors with w^j, laid out like a cell of the block.
        let mut rows = [[[0; K]; LANES]; K];
        for lane in 0..LANES {
            rows.iter_mut().zip(self.matrix(factors[lane])).for_each(|(row, own)| row[lane] = own);
        }
        let (block, degree, p) = (block.as_chunks_mut::<LANES>().0, self.degree, self.word.p);
        self.simd.run(
            #[inline(always)]
            move |simd| {
                for entry in 0..columns.len().min(values.len()) {
                    let cell = block[columns[entry] as usize].as_flattened_mut().as_chunks_mut().0;
                    for part in 0..K / 2 {
                        let mut sums = cell[part];
                        for j in (0..K).filter(|&j| j < 2 || j < degree) {
                            let row = &rows[j].as_flattened().as_chunks().0[part];
                            simd.add_word_products(&mut sums, &[*row], [values[entry][j]], p);
                        }
                        cell[part] = sums;
                    }
                }
            },
        );
    }
}
