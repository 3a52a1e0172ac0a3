//! The arithmetic that the kernel of `long.rs` needs from a field.

/// The words of all coordinates, one after the other. Zero has none.
pub(super) type Scalar = Box<[u64]>;
/// Blank while it is empty.
pub(super) type Sum = Vec<u64>;

/// Hides the size of p, so that the kernel is compiled once for all.
pub(super) trait Extension: Send + Sync {
	fn load(&self, residues: &[u64]) -> Sum;
	fn reduce(&self, sums: &[u64]) -> Scalar;
	fn negate(&self, residues: &[u64]) -> Scalar;
	/// Adds `factor` times each value to the sum at its column, or else at its own place.
	fn add_multiples(&self, sums: &mut [Sum], factor: &[u64], at: Option<&[u32]>, values: &[Scalar]);
}

pub(super) fn scalar(words: Vec<u64>) -> Scalar {
	if words.iter().all(|&word| word == 0) { Scalar::default() } else { words.into() }
}
