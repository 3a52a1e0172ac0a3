//! The kernel for all other finite extensions of a prime field, whose elements live on the heap.
//!
//! As in `planes`, a factor becomes the matrix of a linear map of the k coordinates, and sums are
//! reduced late. Here k is known only at run time, and vectors run along the coordinates.

use rand::{Rng, rngs::SmallRng};

use super::arithmetic::{Arithmetic, Word};
use super::long_binary::{LongBinary, pack_bits};
use super::long_extension::{Extension, Scalar, Sum, scalar};
use super::vectors::{Tiny, Vectors};
use super::words::{words_and_folding, words_of_a_residue};
use super::{Kernel, WideKernel, division_by_zero};
use crate::Result;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::{Bijection, Field};
use crate::simd::Simd;

struct Coordinates<V: Vectors> {
    vectors: V,
    degree: usize,
    /// The coordinates of w^k.
    folding: [V::Row; 1],
    simd: Simd,
}

impl<V: Vectors> Coordinates<V> {
    fn words_of_sums(&self) -> usize {
        self.degree.next_multiple_of(V::CHUNK) * V::WORDS_OF_A_SUM
    }

    /// The products of `factor` with the powers of w.
    #[inline(always)]
    fn matrix(&self, factor: &[u64]) -> Vec<V::Row> {
        let (mut power, mut sums) = (factor.to_vec(), vec![0; self.words_of_sums()]);
        let mut rows = vec![self.vectors.row(factor)];
        for _ in 1..self.degree {
            let (lower, top) = power.split_at(power.len() - V::WORDS_OF_A_RESIDUE);
            sums.fill(0);
            self.vectors.load(&mut sums[V::WORDS_OF_A_SUM..], lower);
            self.vectors.add_combination(&mut sums, &self.folding, top);
            self.vectors.reduce(&sums, &mut power);
            rows.push(self.vectors.row(&power));
        }
        rows
    }
}

impl<V: Vectors> Extension for Coordinates<V> {
    fn load(&self, residues: &[u64]) -> Sum {
        let mut sums = vec![0; self.words_of_sums()];
        self.vectors.load(&mut sums, residues);
        sums
    }

    fn reduce(&self, sums: &[u64]) -> Scalar {
        let mut residues = vec![0; self.degree * V::WORDS_OF_A_RESIDUE];
        self.vectors.reduce(sums, &mut residues);
        scalar(residues)
    }

    fn negate(&self, residues: &[u64]) -> Scalar {
        self.vectors.negate(residues)
    }

    fn add_multiples(&self, sums: &mut [Sum], factor: &[u64], at: Option<&[u32]>, values: &[Scalar]) {
        self.simd.run(
            #[inline(always)]
            move |_| {
                let (matrix, length) = (self.matrix(factor), self.words_of_sums());
                for entry in 0..at.map_or(sums.len(), <[u32]>::len).min(values.len()) {
                    let sum = &mut sums[at.map_or(entry, |columns| columns[entry] as usize)];
                    if sum.is_empty() {
                        sum.resize(length, 0);
                    }
                    self.vectors.add_combination(sum, &matrix, &values[entry]);
                }
            },
        );
    }
}

pub(crate) struct LongKernel {
    /// For what is rare enough to be left to the field itself.
    field: AnyField,
    words: Bijection<AnyElement, Vec<u64>>,
    extension: Box<dyn Extension>,
    one: Scalar,
    random_bits: u32,
}

impl LongKernel {
    /// `None` unless the field is one step above a prime of at most 576 bits.
    pub(crate) fn new(field: &AnyField, simd: Simd) -> Option<Self> {
        fn boxed<V: Vectors>(vectors: V, folding: &[u64], simd: Simd) -> Box<dyn Extension> {
            let (degree, folding) = (folding.len() / V::WORDS_OF_A_RESIDUE, [vectors.row(folding)]);
            Box::new(Coordinates { vectors, degree, folding, simd })
        }
        let (p, (mut words, folding)) = (field.characteristic(), words_and_folding(field)?);
        let is_tiny = (&p - 1u8).pow(2) * folding.len() < 65536u32.into();
        let extension = match (u64::try_from(&p).ok().and_then(Word::new), words_of_a_residue(&p)?) {
            (Some(word), _) if word.p == 2 => {
                let bit = |words: &[u64], i: usize| words[i / 64] >> (i % 64) & 1;
                let degree = folding.len();
                let unpack = move |words: Vec<u64>| (0..degree).map(|i| bit(&words, i)).collect();
                words = words.then(&Bijection::new(|bits: &Vec<u64>| pack_bits(bits), unpack));
                Box::new(LongBinary::new(&folding, simd))
            }
            (Some(word), _) if is_tiny => boxed(Tiny(word), &folding, simd),
            (Some(word), _) => boxed(word, &folding, simd),
            (None, 1) => boxed(WideKernel::<1>::new(&p)?, &folding, simd),
            (None, 4) => boxed(WideKernel::<4>::new(&p)?, &folding, simd),
            (None, _) => boxed(WideKernel::<9>::new(&p)?, &folding, simd),
        };
        let one = scalar(words.forward(&field.one()));
        let random_bits = field.size()?.bits().min(64) as u32 - 1;
        Some(Self { field: field.clone(), words, extension, one, random_bits })
    }

    pub(crate) fn import(&self, a: &AnyElement) -> Scalar {
        scalar(self.words.forward(a))
    }

    pub(crate) fn export(&self, a: Scalar) -> AnyElement {
        if a.is_empty() { self.field.zero() } else { self.words.backward(a.into()) }
    }
}

impl Kernel for LongKernel {
    type Scalar = Scalar;
    type Sum = Sum;
    const ENTRY_COST: u64 = 40;

    fn zero(&self) -> Scalar {
        Scalar::default()
    }

    fn one(&self) -> Scalar {
        self.one.clone()
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        a.is_empty()
    }

    fn negate(&self, a: &Scalar) -> Scalar {
        if a.is_empty() { self.zero() } else { self.extension.negate(a) }
    }

    fn invert(&self, a: &Scalar) -> Result<Scalar> {
        let inverse = self.field.inv(&self.export(a.clone()));
        inverse.map(|inverse| self.import(&inverse)).ok_or_else(division_by_zero)
    }

    fn random_bits(&self) -> u32 {
        self.random_bits
    }

    fn random(&self, rng: &mut SmallRng) -> Scalar {
        self.import(&self.field.nth(&(rng.random::<u64>() >> (64 - self.random_bits)).into()))
    }

    fn to_sum(&self, a: &Scalar) -> Sum {
        if a.is_empty() { Sum::new() } else { self.extension.load(a) }
    }

    fn add_product(&self, sum: &mut Sum, a: &Scalar, b: &Scalar) {
        self.add_multiple(std::slice::from_mut(sum), a, std::slice::from_ref(b));
    }

    fn take(&self, sum: &mut Sum) -> Scalar {
        let value = if sum.is_empty() { self.zero() } else { self.extension.reduce(sum) };
        sum.clear();
        value
    }

    fn are_blank(&self, sums: &[Sum]) -> bool {
        sums.iter().all(Sum::is_empty)
    }

    fn add_multiple(&self, sums: &mut [Sum], factor: &Scalar, row: &[Scalar]) {
        if !factor.is_empty() {
            self.extension.add_multiples(sums, factor, None, row);
        }
    }

    fn scatter(&self, block: &mut [Sum], factors: &[Scalar], columns: &[u32], values: &[Scalar]) {
        if !factors[0].is_empty() {
            self.extension.add_multiples(block, &factors[0], Some(columns), values);
        }
    }
}
