//! The elements of all packings.

/// An element. In every packing, zero is 0 and one is 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Packed(pub(crate) [u64; 2]);

impl From<u128> for Packed {
	#[inline(always)]
	fn from(bits: u128) -> Self {
		Self([bits as u64, (bits >> 64) as u64])
	}
}

impl Packed {
	#[inline(always)]
	pub(crate) fn bits(self) -> u128 {
		u128::from(self.0[1]) << 64 | u128::from(self.0[0])
	}

	pub(super) fn code(self) -> u32 {
		self.0[0] as u32
	}

	pub(super) fn of_code(code: u32) -> Self {
		Self([code.into(), 0])
	}
}
