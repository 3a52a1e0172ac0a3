//! A seeded stream of primes.

use std::collections::HashSet;
use std::sync::LazyLock;

use crate::field::PrimeField;

/// Distinct random primes between 2^30 and 2^31, the largest that the vector kernel takes.
///
/// They are random because inputs exist that are unlucky for any fixed list.
///
/// ```
/// use chardec::modular::Primes;
///
/// let fields: Vec<_> = Primes::new(0).take(3).collect();
/// assert!(fields.len() == 3 && fields.iter().all(|field| field.modulus().ilog2() == 30));
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Primes {
	state: u64,
	bits: u32,
	used: HashSet<u64>,
}

impl Primes {
	/// There are about 50 million such primes; the stream ends long before drawing gets slow.
	const LIMIT: usize = 1 << 24;

	/// The stream that belongs to `seed`, the same on every machine.
	pub fn new(seed: u64) -> Self {
		Self { state: seed, bits: 31, used: HashSet::new() }
	}

	/// Primes between 2^61 and 2^62. A lifting needs half as many, which pays unless the work is F4.
	pub fn large(seed: u64) -> Self {
		Self { bits: 62, ..Self::new(seed) }
	}

	/// For work that is checked anyway. Finding a prime takes longer than most gcds, so the first are kept.
	pub(crate) fn fixed() -> impl Iterator<Item = PrimeField> {
		const KEPT: usize = 8;
		static FIRST: LazyLock<Vec<PrimeField>> = LazyLock::new(|| Primes::new(0).take(KEPT).collect());
		FIRST.iter().copied().chain(Self::new(0).skip(KEPT))
	}

	/// SplitMix64. Checkpoints rely on the stream, and `rand` does not promise to keep its small one.
	fn draw(&mut self) -> u64 {
		self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
		let z = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
		(z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb)
	}
}

impl Iterator for Primes {
	type Item = PrimeField;

	fn next(&mut self) -> Option<PrimeField> {
		while self.used.len() < Self::LIMIT {
			let candidate = self.draw() >> (65 - self.bits) | 1 << (self.bits - 1) | 1;
			if let Some(field) = PrimeField::if_prime(candidate)
				&& self.used.insert(candidate)
			{
				return Some(field);
			}
		}
		None
	}
}
