//! Arithmetic on one lane, for each size of small prime.
//!
//! All of it is free of branches, so that the compiler turns loops over lanes into vector code.

use crate::simd::Simd;

#[inline(always)]
pub(super) fn widened<S: Copy, T: Copy + Default + From<S>, const N: usize>(narrow: &[S; N]) -> [T; N] {
	let mut wide = [T::default(); N];
	for i in 0..N {
		wide[i] = narrow[i].into();
	}
	wide
}

/// Residues and their unreduced sums, in the narrowest integers that hold them.
pub(crate) trait Arithmetic: Copy + Send + Sync + 'static {
	type Scalar: Copy + Default + PartialEq + Send + Sync + Into<u64> + std::fmt::Debug + 'static;
	type Sum: Copy + Default + PartialEq + Send + Sync + From<Self::Scalar> + std::ops::BitOr<Output = Self::Sum>;
	/// How many rows share a block.
	const LANES: usize;

	/// `None` if the prime is too large.
	fn new(p: u64) -> Option<Self>;
	/// From a residue.
	fn narrow(a: u64) -> Self::Scalar;
	fn add_product(self, sum: Self::Sum, a: Self::Scalar, b: Self::Scalar) -> Self::Sum;
	fn residue(self, sum: Self::Sum) -> Self::Scalar;

	fn take_all(self, simd: Simd, sums: &mut [Self::Sum], values: &mut [Self::Scalar]) {
		simd.run(
			#[inline(always)]
			move |_| {
				for i in 0..sums.len().min(values.len()) {
					values[i] = self.residue(std::mem::take(&mut sums[i]));
				}
			},
		);
	}

	/// Adds each column of a panel to `sums`, times the vector's entry there.
	#[inline(always)]
	fn gather(self, _: Simd, sums: &mut [Self::Sum], (columns, panel): (&[u32], &[Self::Scalar]), vector: &[Self::Scalar]) {
		let mut own = [Self::Sum::default(); 64];
		own[..Self::LANES].copy_from_slice(sums);
		for entry in 0..columns.len() {
			let factor = vector[columns[entry] as usize];
			let values = &panel[entry * Self::LANES..][..Self::LANES];
			for lane in 0..Self::LANES {
				own[lane] = self.add_product(own[lane], values[lane], factor);
			}
		}
		sums.copy_from_slice(&own[..Self::LANES]);
	}

	/// Adds a sparse row's value under one linear form for each lane.
	#[inline(always)]
	fn project(self, _: Simd, sums: &mut [Self::Sum], forms: &[Self::Scalar], (columns, values): (&[u32], &[Self::Scalar])) {
		let mut own = [Self::Sum::default(); 64];
		own[..Self::LANES].copy_from_slice(sums);
		for entry in 0..columns.len().min(values.len()) {
			let cell = &forms[columns[entry] as usize * Self::LANES..][..Self::LANES];
			for lane in 0..Self::LANES {
				own[lane] = self.add_product(own[lane], cell[lane], values[entry]);
			}
			Simd::keep_iterations_apart();
		}
		sums.copy_from_slice(&own[..Self::LANES]);
	}

	/// Adds sparse rows with the same columns to each row of a block. Each has its factors, one for each lane.
	#[inline(always)]
	fn scatter<const N: usize>(
		self,
		_: Simd,
		block: &mut [Self::Sum],
		factors: &[Self::Scalar],
		(columns, rows): (&[u32], [&[Self::Scalar]; N]),
	) {
		// A copy, which the compiler knows not to be part of the block.
		let mut own = [[Self::Scalar::default(); 64]; N];
		for row in 0..N {
			own[row][..Self::LANES].copy_from_slice(&factors[row * Self::LANES..][..Self::LANES]);
		}
		for entry in 0..columns.len() {
			let values: [_; N] = std::array::from_fn(|row| rows[row][entry]);
			let cell = &mut block[columns[entry] as usize * Self::LANES..][..Self::LANES];
			for row in 0..N {
				for lane in 0..Self::LANES {
					cell[lane] = self.add_product(cell[lane], own[row][lane], values[row]);
				}
			}
		}
	}
}

/// GF(2). A column of 64 rows is one cache line, and adding to it takes a few exclusive ors.
#[derive(Clone, Copy)]
pub(crate) struct Binary;

impl Arithmetic for Binary {
	type Scalar = u8;
	type Sum = u8;
	const LANES: usize = 64;

	fn new(p: u64) -> Option<Self> {
		(p == 2).then_some(Self)
	}

	fn narrow(a: u64) -> u8 {
		a as u8
	}

	#[inline(always)]
	fn add_product(self, sum: u8, a: u8, b: u8) -> u8 {
		sum ^ (a & b)
	}

	#[inline(always)]
	fn residue(self, sum: u8) -> u8 {
		sum
	}
}

/// Primes below 2^16. A sum has 32 bits, and when it wraps it gets back the 2^32 that it lost.
#[derive(Clone, Copy)]
pub(crate) struct HalfWord(Word);

impl Arithmetic for HalfWord {
	type Scalar = u16;
	type Sum = u32;
	const LANES: usize = 16;

	fn new(p: u64) -> Option<Self> {
		Word::new(p).filter(|_| p < 1 << 16).map(Self)
	}

	fn narrow(a: u64) -> u16 {
		a as u16
	}

	#[inline(always)]
	fn add_product(self, sum: u32, a: u16, b: u16) -> u32 {
		let total = sum.wrapping_add(u32::from(a) * u32::from(b));
		total + if total < sum { self.0.radix } else { 0 }
	}

	#[inline(always)]
	fn residue(self, sum: u32) -> u16 {
		self.0.times(sum, 1, self.0.unit_quotient) as u16
	}
}

/// Primes below 2^31, with the quotients for Shoup's multiplication by 1 and by 2^32.
///
/// A sum stays below `p * 2^32`. A product is less than half of that, so after adding one it is
/// enough to take `p` off the high half, if that makes the half smaller.
#[derive(Clone, Copy)]
pub(crate) struct Word {
	pub(super) p: u32,
	unit_quotient: u32,
	radix: u32,
	radix_quotient: u32,
}

impl Word {
	/// `sums[i] += a[i] * b[i]`, all of them residues.
	pub(crate) fn add_residue_products(self, simd: Simd, sums: &mut [u64], a: &[u64], b: &[u64]) {
		simd.run(
			#[inline(always)]
			move |_| {
				for i in 0..sums.len().min(a.len()).min(b.len()) {
					sums[i] = self.residue(sums[i] + u64::from(a[i] as u32) * u64::from(b[i] as u32)).into();
				}
			},
		);
	}

	#[inline(always)]
	fn fold(self, x: u32) -> u32 {
		x.min(x.wrapping_sub(self.p))
	}

	#[inline(always)]
	fn times(self, x: u32, w: u32, quotient: u32) -> u32 {
		let estimate = ((u64::from(x) * u64::from(quotient)) >> 32) as u32;
		self.fold(x.wrapping_mul(w).wrapping_sub(estimate.wrapping_mul(self.p)))
	}
}

impl Arithmetic for Word {
	type Scalar = u32;
	type Sum = u64;
	const LANES: usize = 16;

	fn new(p: u64) -> Option<Self> {
		let (quotient, radix) = (|w: u64| ((w << 32) / p) as u32, (1 << 32) % p);
		(p < 1 << 31).then(|| Self { p: p as u32, unit_quotient: quotient(1), radix: radix as u32, radix_quotient: quotient(radix) })
	}

	fn narrow(a: u64) -> u32 {
		a as u32
	}

	#[inline(always)]
	fn add_product(self, sum: u64, a: u32, b: u32) -> u64 {
		let total = sum + u64::from(a) * u64::from(b);
		total.min(total.wrapping_sub(u64::from(self.p) << 32))
	}

	#[inline(always)]
	fn residue(self, sum: u64) -> u32 {
		let high = self.times((sum >> 32) as u32, self.radix, self.radix_quotient);
		self.fold(high + self.times(sum as u32, 1, self.unit_quotient))
	}

	#[inline(always)]
	fn gather(self, simd: Simd, sums: &mut [u64], (columns, panel): (&[u32], &[u32]), vector: &[u32]) {
		let panel = panel.as_chunks().0;
		let term = |entry: usize| (&panel[entry], vector[columns[entry] as usize]);
		simd.add_word_terms(&mut sums.as_chunks_mut().0[0], columns.len().min(panel.len()), term, self.p);
	}

	#[inline(always)]
	fn project(self, simd: Simd, sums: &mut [u64], forms: &[u32], (columns, values): (&[u32], &[u32])) {
		let forms = forms.as_chunks().0;
		let term = |entry: usize| (&forms[columns[entry] as usize], values[entry]);
		simd.add_word_terms(&mut sums.as_chunks_mut().0[0], columns.len(), term, self.p);
	}

	#[inline(always)]
	fn scatter<const N: usize>(self, simd: Simd, block: &mut [u64], factors: &[u32], (columns, rows): (&[u32], [&[u32]; N])) {
		let (block, factors) = (block.as_chunks_mut().0, factors.as_chunks::<16>().0);
		let mut wide = [[0; 16]; N];
		for row in 0..N {
			for lane in 0..16 {
				wide[row][lane] = factors[row][lane].into();
			}
		}
		for entry in 0..columns.len() {
			let values: [_; N] = std::array::from_fn(|row| rows[row][entry]);
			simd.add_word_products(&mut block[columns[entry] as usize], &wide, values, self.p);
		}
	}
}

/// Products of vectors of `C` residues, which fill a register once they are [`widened`].
pub(crate) trait Componentwise<const C: usize>: Arithmetic {
	/// Adds `a[k][i] * b[k][i]` to each `sums[i]`, for all k below `N <= 4`.
	fn add_products<const N: usize>(self, simd: Simd, sums: &mut [Self::Sum; C], a: &[[Self::Sum; C]; N], b: &[[Self::Scalar; C]; N]);
}

impl Componentwise<4> for Word {
	#[inline(always)]
	fn add_products<const N: usize>(self, simd: Simd, sums: &mut [u64; 4], a: &[[u64; 4]; N], b: &[[u32; 4]; N]) {
		simd.add_lane_products(sums, a, b, &[self.p.into(); 4]);
	}
}

/// Primes below 90. A sum stays below the greatest multiple of p under 2^15, which also exceeds any four products.
#[derive(Clone, Copy)]
pub(crate) struct Byte {
	p: u16,
	bound: u16,
	/// 2^16 over p.
	reciprocal: u16,
}

impl Byte {
	#[inline(always)]
	fn fold(self, total: u16) -> u16 {
		total.min(total.wrapping_sub(self.bound))
	}
}

impl Arithmetic for Byte {
	type Scalar = u8;
	type Sum = u16;
	const LANES: usize = 16;

	fn new(p: u64) -> Option<Self> {
		(p < 90).then(|| Self { p: p as u16, bound: (0x7fff / p * p) as u16, reciprocal: ((1 << 16) / p) as u16 })
	}

	fn narrow(a: u64) -> u8 {
		a as u8
	}

	#[inline(always)]
	fn add_product(self, sum: u16, a: u8, b: u8) -> u16 {
		self.fold(sum + u16::from(a) * u16::from(b))
	}

	#[inline(always)]
	fn residue(self, sum: u16) -> u8 {
		let rest = sum - ((u32::from(sum) * u32::from(self.reciprocal)) >> 16) as u16 * self.p;
		rest.min(rest.wrapping_sub(self.p)) as u8
	}
}

impl Componentwise<16> for Byte {
	#[inline(always)]
	fn add_products<const N: usize>(self, _: Simd, sums: &mut [u16; 16], a: &[[u16; 16]; N], b: &[[u8; 16]; N]) {
		let mut totals = *sums;
		for k in 0..N {
			for i in 0..16 {
				totals[i] += a[k][i] * u16::from(b[k][i]);
			}
		}
		for i in 0..16 {
			sums[i] = self.fold(totals[i]);
		}
		Simd::keep_iterations_apart();
	}
}
