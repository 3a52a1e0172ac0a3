//! AVX2 and AVX-512.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::Bits;

/// A proof that the processor has AVX2, BMI2, FMA and carry-less products. Only [`Self::all`] makes one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Detected {
	has_avx512: bool,
}

#[target_feature(enable = "avx2,bmi2,fma,pclmulqdq")]
fn with_avx2<R>(job: impl FnOnce(Detected) -> R) -> R {
	job(Detected { has_avx512: false })
}

#[target_feature(enable = "avx512f,bmi2,fma,pclmulqdq")]
fn with_avx512<R>(job: impl FnOnce(Detected) -> R) -> R {
	job(Detected { has_avx512: true })
}

/// The body of `add_word_products` for one width of vectors.
macro_rules! add_word_products {
	($sums:ident, $factors:ident, $values:ident, $p:ident;
	 $vector:ty, $splat:ident, $splat_word:ident, $mul:ident, $add:ident, $sub:ident, $min:ident) => {{
		type Vectors = [$vector; size_of::<[u64; 16]>() / size_of::<$vector>()];
		let bound = $splat(i64::from($p) << 32);
		let mut totals = transmute::<[u64; 16], Vectors>(*$sums);
		for k in 0..N {
			let value = $splat_word($values[k] as i32);
			let factors = transmute::<[u64; 16], Vectors>($factors[k]);
			for part in 0..totals.len() {
				totals[part] = $add(totals[part], $mul(factors[part], value));
				// Two products are still below the bound. Its low half is zero, so comparing 32-bit halves is enough.
				if k % 2 == 1 || k + 1 == N {
					totals[part] = $min(totals[part], $sub(totals[part], bound));
				}
			}
		}
		*$sums = transmute::<Vectors, [u64; 16]>(totals);
	}};
}

/// The body of `add_word_pairs` for one width of vectors. The even and the odd rows have their own
/// sums, since a multiplication takes the lower half of each 64 bits.
macro_rules! add_word_pairs {
	($halves:ident, $pairs:ident, $term:ident, $p:ident; $vector:ty,
	 $splat:ident, $splat_word:ident, $shift:ident, $mul:ident, $add:ident, $sub:ident, $min:ident) => {{
		type Vectors = [$vector; size_of::<[u32; 16]>() / size_of::<$vector>()];
		let bound = $splat(i64::from($p) << 32);
		let [mut even, mut odd] = transmute::<[[u64; 8]; 2], [Vectors; 2]>($halves);
		for pair in 0..$pairs {
			let ((a, x), (b, y)) = ($term(2 * pair), $term(2 * pair + 1));
			let (x, y) = ($splat_word(x as i32), $splat_word(y as i32));
			let [a, b] = transmute::<[[u32; 16]; 2], [Vectors; 2]>([*a, *b]);
			for part in 0..a.len() {
				// Two products are still below the bound.
				let total = $add(even[part], $add($mul(a[part], x), $mul(b[part], y)));
				even[part] = $min(total, $sub(total, bound));
				let (a, b) = ($shift::<32>(a[part]), $shift::<32>(b[part]));
				let total = $add(odd[part], $add($mul(a, x), $mul(b, y)));
				odd[part] = $min(total, $sub(total, bound));
			}
		}
		transmute::<[Vectors; 2], [[u64; 8]; 2]>([even, odd])
	}};
}

impl Detected {
	pub(super) fn all() -> impl Iterator<Item = Self> {
		let has_avx2 = is_x86_feature_detected!("avx2")
			&& is_x86_feature_detected!("bmi2")
			&& is_x86_feature_detected!("fma")
			&& is_x86_feature_detected!("pclmulqdq");
		let avx512 = has_avx2 && is_x86_feature_detected!("avx512f");
		let avx512 = avx512.then_some(Self { has_avx512: true });
		avx512.into_iter().chain(has_avx2.then_some(Self { has_avx512: false }))
	}

	#[inline(always)]
	pub(super) fn run<R>(self, job: impl FnOnce(Self) -> R) -> R {
		// SAFETY: `self` shows that the processor has the features.
		unsafe { if self.has_avx512 { with_avx512(job) } else { with_avx2(job) } }
	}

	#[inline(always)]
	pub(super) fn add_carryless(self, sum: &mut Bits, a: u64, b: u64) {
		// SAFETY: `self` shows the features, and the types are plain integers of the same size.
		unsafe {
			let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
			let old = transmute::<Bits, __m128i>(*sum);
			*sum = transmute::<__m128i, Bits>(_mm_xor_si128(old, _mm_clmulepi64_si128::<0>(a, b)));
		}
	}

	#[inline(always)]
	pub(super) fn add_product_of_words(self, sum: &mut Bits, a: Bits, b: Bits) {
		// SAFETY: as in `add_carryless`.
		unsafe {
			let [old, a, b] = transmute::<[Bits; 3], [__m128i; 3]>([*sum, a, b]);
			let words = _mm_xor_si128(a, b);
			*sum = transmute::<__m128i, Bits>(_mm_xor_si128(old, _mm_clmulepi64_si128::<1>(words, words)));
		}
	}

	#[inline(always)]
	pub(super) fn add_lane_products<const R: usize, const N: usize>(
		self,
		sums: &mut [u64; R],
		a: &[[u64; R]; N],
		b: &[[u32; R]; N],
		primes: &[u64; R],
	) {
		const { assert!(R.is_multiple_of(4)) };
		for part in 0..R / 4 {
			// SAFETY: as in `add_carryless`.
			unsafe {
				let vector = |lanes: &[u64; R]| transmute::<[u64; 4], __m256i>(lanes.as_chunks().0[part]);
				let (mut total, bound) = (vector(sums), _mm256_slli_epi64::<32>(vector(primes)));
				for k in 0..N {
					let b = _mm256_cvtepu32_epi64(transmute::<[u32; 4], __m128i>(b[k].as_chunks().0[part]));
					total = _mm256_add_epi64(total, _mm256_mul_epu32(vector(&a[k]), b));
					// Two products are still below the bound.
					if k % 2 == 1 || k + 1 == N {
						total = _mm256_min_epu32(total, _mm256_sub_epi32(total, bound));
					}
				}
				sums.as_chunks_mut().0[part] = transmute::<__m256i, [u64; 4]>(total);
			}
		}
	}

	/// Takes the terms two at a time, and says how many it has done.
	#[inline(always)]
	pub(super) fn add_word_pairs<'a>(
		self,
		sums: &mut [u64; 16],
		pairs: usize,
		term: &impl Fn(usize) -> (&'a [u32; 16], u32),
		p: u32,
	) -> usize {
		let halves: [[u64; 8]; 2] = [0, 1].map(|odd| std::array::from_fn(|i| sums[2 * i + odd]));
		// SAFETY: as in `add_carryless`.
		let halves = unsafe {
			if self.has_avx512 {
				add_word_pairs!(halves, pairs, term, p; __m512i, _mm512_set1_epi64,
					_mm512_set1_epi32, _mm512_srli_epi64, _mm512_mul_epu32, _mm512_add_epi64,
					_mm512_sub_epi32, _mm512_min_epu32)
			} else {
				add_word_pairs!(halves, pairs, term, p; __m256i, _mm256_set1_epi64x,
					_mm256_set1_epi32, _mm256_srli_epi64, _mm256_mul_epu32, _mm256_add_epi64,
					_mm256_sub_epi32, _mm256_min_epu32)
			}
		};
		*sums = std::array::from_fn(|i| halves[i % 2][i / 2]);
		2 * pairs
	}

	#[inline(always)]
	pub(super) fn add_word_products<const N: usize>(self, sums: &mut [u64; 16], factors: &[[u64; 16]; N], values: [u32; N], p: u32) {
		// SAFETY: as in `add_carryless`.
		unsafe {
			if self.has_avx512 {
				add_word_products!(sums, factors, values, p; __m512i, _mm512_set1_epi64,
					_mm512_set1_epi32, _mm512_mul_epu32, _mm512_add_epi64, _mm512_sub_epi32, _mm512_min_epu32);
			} else {
				add_word_products!(sums, factors, values, p; __m256i, _mm256_set1_epi64x,
					_mm256_set1_epi32, _mm256_mul_epu32, _mm256_add_epi64, _mm256_sub_epi32, _mm256_min_epu32);
			}
		}
	}
}
