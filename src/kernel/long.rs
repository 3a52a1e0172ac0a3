//! The kernel for all other finite extensions of a prime field, whose elements live on the heap.
//!
//! A factor becomes the matrix of a linear map of the k coordinates, once for a whole row, and sums are reduced late.

use rand::{Rng, rngs::SmallRng};

use super::arithmetic::{Arithmetic, Word};
use super::long_binary::LongBinary;
use super::long_extension::{Extension, Scalar, Sum, scalar};
use super::vectors::{Tiny, Vectors};
use super::words::{FiniteExtension, words_of_a_residue};
use super::{Kernel, WideKernel};
use crate::Result;
use crate::field::erased::AnyElement;
use crate::field::{Field, invert};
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
	field: FiniteExtension,
	extension: Box<dyn Extension>,
	one: Scalar,
}

impl LongKernel {
	pub(crate) fn new(field: FiniteExtension, simd: Simd) -> Option<Self> {
		fn boxed<V: Vectors>(vectors: V, folding: &[u64], simd: Simd) -> Box<dyn Extension> {
			let (degree, folding) = (folding.len() / V::WORDS_OF_A_RESIDUE, [vectors.row(folding)]);
			Box::new(Coordinates { vectors, degree, folding, simd })
		}
		let (p, folding) = (field.field.characteristic(), &field.folding);
		let is_tiny = (&p - 1u8).pow(2) * folding.len() < 65536u32.into();
		let extension = match (u64::try_from(&p).ok().and_then(Word::new), words_of_a_residue(&p)?) {
			(Some(word), _) if word.p == 2 => Box::new(LongBinary::new(field.degree, folding, simd)),
			(Some(word), _) if is_tiny => boxed(Tiny(word), folding, simd),
			(Some(word), _) => boxed(word, folding, simd),
			(None, 1) => boxed(WideKernel::<1>::new(&p)?, folding, simd),
			(None, 4) => boxed(WideKernel::<4>::new(&p)?, folding, simd),
			(None, _) => boxed(WideKernel::<9>::new(&p)?, folding, simd),
		};
		Some(Self { one: scalar(field.words(&field.field.one())), field, extension })
	}

	pub(crate) fn import(&self, a: &AnyElement) -> Scalar {
		scalar(self.field.words(a))
	}

	pub(crate) fn export(&self, a: Scalar) -> AnyElement {
		if a.is_empty() { self.field.field.zero() } else { self.field.element(a.into()) }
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
		Ok(self.import(&invert(&self.field.field, &self.export(a.clone()))?))
	}

	fn random_bits(&self) -> u32 {
		self.field.random_bits
	}

	fn random(&self, rng: &mut SmallRng) -> Scalar {
		self.import(&self.field.field.nth(&(rng.random::<u64>() >> (64 - self.random_bits())).into()))
	}

	fn blank(&self) -> Sum {
		Sum::new()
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

	fn has_quick_single_products(&self) -> bool {
		self.field.field.characteristic() == 2u8.into()
	}

	fn are_blank(&self, sums: &[Sum]) -> bool {
		sums.iter().all(Sum::is_empty)
	}

	fn add_multiple(&self, sums: &mut [Sum], factor: &Scalar, row: &[Scalar]) {
		if !factor.is_empty() {
			self.extension.add_multiples(sums, factor, None, row);
		}
	}

	fn scatter<const N: usize>(&self, block: &mut [Sum], factors: &[Scalar], columns: &[u32], rows: [&[Scalar]; N]) {
		for (factor, values) in factors.iter().zip(rows).filter(|(factor, _)| !factor.is_empty()) {
			self.extension.add_multiples(block, factor, Some(columns), values);
		}
	}
}
