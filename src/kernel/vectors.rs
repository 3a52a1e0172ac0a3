//! Vectors over GF(p) of a length that is known at run time, for each size of p.

use super::arithmetic::{Arithmetic, Word};
use super::{Kernel, WideKernel};

/// Residues and their unreduced sums are words, one after the other.
pub(super) trait Vectors: Send + Sync + 'static {
	/// A vector of residues, as the row of a matrix.
	type Row: Send + Sync;
	const WORDS_OF_A_RESIDUE: usize = 1;
	const WORDS_OF_A_SUM: usize = 1;
	/// Vectors are padded to a multiple of this.
	const CHUNK: usize = 1;

	fn row(&self, residues: &[u64]) -> Self::Row;
	/// Adds the combination of `rows` that has these coefficients.
	fn add_combination(&self, sums: &mut [u64], rows: &[Self::Row], coefficients: &[u64]);
	fn reduce(&self, sums: &[u64], residues: &mut [u64]);
	fn negate(&self, residues: &[u64]) -> Box<[u64]>;

	/// Into sums that are zero.
	fn load(&self, sums: &mut [u64], residues: &[u64]) {
		sums[..residues.len()].copy_from_slice(residues);
	}
}

/// Primes so small that a whole combination fits 16 bits.
pub(super) struct Tiny(pub(super) Word);

impl Vectors for Tiny {
	type Row = Vec<[u16; 16]>;
	const CHUNK: usize = 16;

	fn row(&self, residues: &[u64]) -> Self::Row {
		padded_chunks(residues, |c| c as u16)
	}

	#[inline(always)]
	fn add_combination(&self, sums: &mut [u64], rows: &[Self::Row], coefficients: &[u64]) {
		let sums = sums.as_chunks_mut::<16>().0;
		for chunk in 0..sums.len() {
			let mut total = [0; 16];
			for j in 0..rows.len().min(coefficients.len()) {
				let (row, c) = (rows[j][chunk], coefficients[j] as u16);
				for i in 0..16 {
					total[i] += row[i] * c;
				}
			}
			for i in 0..16 {
				sums[chunk][i] += u64::from(total[i]);
			}
		}
	}

	#[inline(always)]
	fn reduce(&self, sums: &[u64], residues: &mut [u64]) {
		for i in 0..residues.len() {
			residues[i] = sums[i] % u64::from(self.0.p);
		}
	}

	fn negate(&self, residues: &[u64]) -> Box<[u64]> {
		self.0.negate(residues)
	}
}

fn padded_chunks<T, const N: usize>(residues: &[u64], narrow: impl Fn(u64) -> T) -> Vec<[T; N]> {
	let pad = |chunk: &[u64]| std::array::from_fn(|i| narrow(chunk.get(i).map_or(0, |&c| c)));
	residues.chunks(N).map(pad).collect()
}

impl Vectors for Word {
	type Row = Vec<[u32; 8]>;
	const CHUNK: usize = 8;

	fn row(&self, residues: &[u64]) -> Self::Row {
		padded_chunks(residues, |c| c as u32)
	}

	#[inline(always)]
	fn add_combination(&self, sums: &mut [u64], rows: &[Self::Row], coefficients: &[u64]) {
		let sums = sums.as_chunks_mut::<8>().0;
		for chunk in 0..sums.len() {
			let mut total = sums[chunk];
			for j in 0..rows.len().min(coefficients.len()) {
				let (row, c) = (rows[j][chunk], coefficients[j] as u32);
				for i in 0..8 {
					total[i] = self.add_product(total[i], row[i], c);
				}
			}
			sums[chunk] = total;
		}
	}

	#[inline(always)]
	fn reduce(&self, sums: &[u64], residues: &mut [u64]) {
		for i in 0..residues.len() {
			residues[i] = self.residue(sums[i]).into();
		}
	}

	fn negate(&self, residues: &[u64]) -> Box<[u64]> {
		residues.iter().map(|&c| if c == 0 { 0 } else { u64::from(self.p) - c }).collect()
	}
}

/// Only rows are in Montgomery's form, so that reducing a sum gives a plain residue.
impl<const N: usize> Vectors for WideKernel<N> {
	type Row = Vec<[u64; N]>;
	const WORDS_OF_A_RESIDUE: usize = N;
	const WORDS_OF_A_SUM: usize = 2 * N + 1;

	fn row(&self, residues: &[u64]) -> Self::Row {
		residues.as_chunks().0.iter().map(|&c| self.import_limbs(c)).collect()
	}

	#[inline(always)]
	fn add_combination(&self, sums: &mut [u64], rows: &[Self::Row], coefficients: &[u64]) {
		for (i, words) in sums.chunks_exact_mut(2 * N + 1).enumerate() {
			let mut sum = Self::load_sum(words);
			for (row, c) in rows.iter().zip(coefficients.as_chunks().0) {
				self.add_product(&mut sum, &row[i], c);
			}
			Self::store_sum(&sum, words);
		}
	}

	fn reduce(&self, sums: &[u64], residues: &mut [u64]) {
		for (words, residue) in sums.chunks_exact(2 * N + 1).zip(residues.as_chunks_mut().0) {
			*residue = self.take(&mut Self::load_sum(words));
		}
	}

	fn negate(&self, residues: &[u64]) -> Box<[u64]> {
		residues.as_chunks().0.iter().flat_map(|c| Kernel::negate(self, c)).collect()
	}

	fn load(&self, sums: &mut [u64], residues: &[u64]) {
		for (words, residue) in sums.chunks_exact_mut(2 * N + 1).zip(residues.as_chunks().0) {
			Self::store_sum(&self.to_sum(residue), words);
		}
	}
}
