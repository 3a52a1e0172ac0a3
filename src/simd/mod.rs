//! Vector instructions, chosen at run time.
//!
//! Hot loops are plain Rust without branches, and [`Simd::run`] has the compiler vectorize them once
//! for each instruction set. Only what a compiler does not find by itself is written by hand.

#[cfg(target_arch = "x86_64")]
mod x86;

/// A polynomial over GF(2) of degree below 128, lower word first.
pub(crate) type Bits = [u64; 2];

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Simd(Level);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Level {
	Portable,
	#[cfg(target_arch = "x86_64")]
	X86(x86::Detected),
}

impl Simd {
	/// All that this processor has, best first.
	pub(crate) fn available() -> impl Iterator<Item = Self> {
		#[cfg(target_arch = "x86_64")]
		let vectors = x86::Detected::all().map(Level::X86);
		#[cfg(not(target_arch = "x86_64"))]
		let vectors = std::iter::empty();
		vectors.chain([Level::Portable]).map(Self)
	}

	pub(crate) fn best() -> Self {
		Self::available().next().unwrap_or(Self(Level::Portable))
	}

	/// Runs `job`, compiled for this instruction set. Mark it and all that it calls
	/// `#[inline(always)]`, and loop by index: what is not inlined is not vectorized.
	#[inline(always)]
	pub(crate) fn run<R>(self, job: impl FnOnce(Self) -> R) -> R {
		match self.0 {
			Level::Portable => job(Self(Level::Portable)),
			#[cfg(target_arch = "x86_64")]
			Level::X86(set) => set.run(
				#[inline(always)]
				|set| job(Self(Level::X86(set))),
			),
		}
	}

	/// Ends the body of a loop that is vector code by itself. The compiler would otherwise shuffle
	/// several iterations into each vector.
	#[inline(always)]
	pub(crate) fn keep_iterations_apart() {
		std::hint::black_box(());
	}

	/// Adds the product of two polynomials over GF(2), which is multiplication without carries.
	#[inline(always)]
	pub(crate) fn add_carryless(self, sum: &mut Bits, a: u64, b: u64) {
		match self.0 {
			Level::Portable => {
				let product = carryless(a, b);
				*sum = [sum[0] ^ product as u64, sum[1] ^ (product >> 64) as u64];
			}
			#[cfg(target_arch = "x86_64")]
			Level::X86(set) => set.add_carryless(sum, a, b),
		}
	}

	/// Adds the carry-less product of the two words of `a + b`.
	#[inline(always)]
	pub(crate) fn add_product_of_words(self, sum: &mut Bits, a: Bits, b: Bits) {
		match self.0 {
			Level::Portable => self.add_carryless(sum, a[0] ^ b[0], a[1] ^ b[1]),
			#[cfg(target_arch = "x86_64")]
			Level::X86(set) => set.add_product_of_words(sum, a, b),
		}
	}

	#[inline(always)]
	pub(crate) fn carryless(self, a: u64, b: u64) -> Bits {
		let mut product = [0; 2];
		self.add_carryless(&mut product, a, b);
		product
	}

	/// The entries of `table` at `places[i] + offset`, or its last where that is beyond the end.
	#[inline(always)]
	pub(crate) fn look_up(self, table: &[u32], places: [u32; 8], offset: u32) -> [u32; 8] {
		let (mut found, last) = ([0; 8], table.len() - 1);
		for i in 0..8 {
			found[i] = table[((places[i] + offset) as usize).min(last)];
		}
		found
	}

	/// Adds `factors[k][i] * values[k]` to each `sums[i]` for all k, for factors and values below `p < 2^31`. The
	/// sums stay below `p * 2^32`, by losing that much when they pass it.
	#[inline(always)]
	pub(crate) fn add_word_products<const N: usize>(self, sums: &mut [u64; 16], factors: &[[u64; 16]; N], values: [u32; N], p: u32) {
		match self.0 {
			Level::Portable => {
				for k in 0..N {
					for i in 0..16 {
						let total = sums[i] + u64::from(factors[k][i] as u32) * u64::from(values[k]);
						sums[i] = total.min(total.wrapping_sub(u64::from(p) << 32));
					}
				}
			}
			#[cfg(target_arch = "x86_64")]
			Level::X86(set) => set.add_word_products(sums, factors, values, p),
		}
	}

	/// Adds `a[k][i] * b[k][i]` to each `sums[i]` for all k, as [`Self::add_word_products`] does for the prime `primes[i]`.
	#[inline(always)]
	pub(crate) fn add_lane_products<const R: usize, const N: usize>(
		self,
		sums: &mut [u64; R],
		a: &[[u64; R]; N],
		b: &[[u32; R]; N],
		primes: &[u64; R],
	) {
		match self.0 {
			Level::Portable => {
				for k in 0..N {
					for i in 0..R {
						let total = sums[i] + a[k][i] * u64::from(b[k][i]);
						sums[i] = total.min(total.wrapping_sub(primes[i] << 32));
					}
				}
			}
			#[cfg(target_arch = "x86_64")]
			Level::X86(set) => set.add_lane_products(sums, a, b, primes),
		}
	}

	/// Adds terms to the sums, each a list of factors times a value, as [`Self::add_word_products`] does.
	#[inline(always)]
	pub(crate) fn add_word_terms<'a>(self, sums: &mut [u64; 16], count: usize, term: impl Fn(usize) -> (&'a [u32; 16], u32), p: u32) {
		let done = match self.0 {
			Level::Portable => 0,
			#[cfg(target_arch = "x86_64")]
			Level::X86(set) => set.add_word_pairs(sums, count / 2, &term, p),
		};
		for place in done..count {
			let (factors, value) = term(place);
			self.add_word_products(sums, &[factors.map(u64::from)], [value], p);
		}
	}
}

/// With only every fifth bit of each operand, the carries of an integer product fall into the gaps.
fn carryless(a: u64, b: u64) -> u128 {
	const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
	let part = |x: u64, i: usize| u128::from(x) & (FIFTHS << i);
	(0..5).fold(0, |product, place| {
		let terms = (0..5).map(|i| part(a, i) * part(b, (place + 5 - i) % 5));
		product | terms.fold(0, |sum, term| sum ^ term) & (FIFTHS << place)
	})
}

/// The places of the bits that are set.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
	std::iter::from_fn(move || {
		let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
		word &= word.wrapping_sub(1);
		lowest
	})
}

#[cfg(test)]
mod tests;
