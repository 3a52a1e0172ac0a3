//! The bytes in which results are saved and sent. Checkpoints of released versions hold them, so
//! what a type writes, and what a key is made of, may not change within a format version.

use std::any::Any;
use std::ops::Range;

use num_bigint::{BigInt, BigUint};
use twox_hash::XxHash3_128;

/// What a value needs for loading and its bytes leave out, such as the ring of a polynomial.
pub(crate) type Surroundings<'a> = &'a [&'a (dyn Any + Sync)];

pub(crate) fn find<'a, T: Any>(around: Surroundings<'a>) -> Option<&'a T> {
	around.iter().find_map(|&thing| (thing as &dyn Any).downcast_ref())
}

pub(crate) trait Stored: Sized {
	fn save(&self, out: &mut Vec<u8>);

	/// Takes a value off the front of `input`.
	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self>;
}

/// The name of a task: a digest of all that its result depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key(pub(crate) u128);

impl Key {
	pub(crate) fn of_bytes(bytes: &[u8]) -> Self {
		Self(XxHash3_128::oneshot(bytes))
	}

	pub(crate) fn named(kind: &str) -> Self {
		Self::of_bytes(kind.as_bytes())
	}

	pub(crate) fn with(self, value: &impl Stored) -> Self {
		self.with_all(std::slice::from_ref(value))
	}

	pub(crate) fn with_all(self, values: &[impl Stored]) -> Self {
		let mut bytes = self.0.to_le_bytes().to_vec();
		save_list(values, &mut bytes);
		Self::of_bytes(&bytes)
	}
}

/// Seven bits to a byte, lowest first; the eighth says that more follow.
impl Stored for u64 {
	#[inline]
	fn save(&self, out: &mut Vec<u8>) {
		let mut rest = *self;
		while rest >= 0x80 {
			out.push(rest as u8 | 0x80);
			rest >>= 7;
		}
		out.push(rest as u8);
	}

	#[inline]
	fn load(input: &mut &[u8], _: Surroundings) -> Option<Self> {
		let mut value = 0;
		for shift in (0..64).step_by(7) {
			let byte = *input.split_off_first()?;
			value |= u64::from(byte & 0x7f) << shift;
			if byte < 0x80 {
				return Some(value);
			}
		}
		None
	}
}

/// Stores a type as one that is already stored.
macro_rules! stored_through {
	($($kind:ty, $proxy:ty, $to:expr, $from:expr;)*) => {$(
		impl Stored for $kind {
			#[inline]
			fn save(&self, out: &mut Vec<u8>) {
				let to: fn(&Self) -> $proxy = $to;
				to(self).save(out);
			}

			#[inline]
			fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
				<$proxy>::load(input, around).and_then($from)
			}
		}
	)*};
}

stored_through! {
	u32, u64, |&n| n.into(), |n| n.try_into().ok();
	usize, u64, |&n| n as u64, |n| n.try_into().ok();
	bool, u64, |&flag| flag.into(), |n| Some(n != 0);
	Range<usize>, (usize, usize), |range| (range.start, range.end), |(start, end)| Some(start..end);
	Key, (u64, u64), |key| (key.0 as u64, (key.0 >> 64) as u64),
		|(low, high)| Some(Key(u128::from(high) << 64 | u128::from(low)));
}

pub(super) fn save_bytes(bytes: &[u8], out: &mut Vec<u8>) {
	bytes.len().save(out);
	out.extend_from_slice(bytes);
}

pub(super) fn load_bytes<'a>(input: &mut &'a [u8]) -> Option<&'a [u8]> {
	let length = usize::load(input, &[])?;
	input.split_off(..length)
}

impl Stored for String {
	fn save(&self, out: &mut Vec<u8>) {
		save_bytes(self.as_bytes(), out);
	}

	fn load(input: &mut &[u8], _: Surroundings) -> Option<Self> {
		str::from_utf8(load_bytes(input)?).ok().map(Into::into)
	}
}

impl Stored for BigUint {
	fn save(&self, out: &mut Vec<u8>) {
		let length = self.bits().div_ceil(8) as usize;
		length.save(out);
		let end = out.len() + length;
		self.iter_u64_digits().for_each(|limb| out.extend(limb.to_le_bytes()));
		out.truncate(end);
	}

	fn load(input: &mut &[u8], _: Surroundings) -> Option<Self> {
		load_bytes(input).map(Self::from_bytes_le)
	}
}

impl Stored for BigInt {
	fn save(&self, out: &mut Vec<u8>) {
		(*self < Self::ZERO).save(out);
		self.magnitude().save(out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		let (is_negative, size) = <(bool, BigUint)>::load(input, around)?;
		Some(if is_negative { -Self::from(size) } else { size.into() })
	}
}

pub(crate) fn save_list<T: Stored>(items: &[T], out: &mut Vec<u8>) {
	items.len().save(out);
	items.iter().for_each(|item| item.save(out));
}

impl<T: Stored> Stored for Vec<T> {
	fn save(&self, out: &mut Vec<u8>) {
		save_list(self, out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		let length = usize::load(input, around)?;
		let mut items = Vec::with_capacity(length.min(input.len()));
		for _ in 0..length {
			items.push(T::load(input, around)?);
		}
		Some(items)
	}
}

impl<T: Stored> Stored for Option<T> {
	fn save(&self, out: &mut Vec<u8>) {
		save_list(self.as_slice(), out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		Vec::load(input, around).map(|mut items| items.pop())
	}
}

macro_rules! stored_tuples {
	($(($($name:ident $place:tt),*))*) => {$(
		#[allow(unused_variables)]
		impl<$($name: Stored),*> Stored for ($($name,)*) {
			fn save(&self, out: &mut Vec<u8>) {
				$(self.$place.save(out);)*
			}

			fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
				Some(($($name::load(input, around)?,)*))
			}
		}
	)*};
}

stored_tuples!(() (A 0, B 1) (A 0, B 1, C 2));

/// Stores a struct as its fields, in the order given.
macro_rules! stored_fields {
	($name:ident $(<$parameter:ident: $bound:path>)? { $($field:tt),* $(,)? }) => {
		impl$(<$parameter: $bound>)? $crate::work::Stored for $name$(<$parameter>)? {
			fn save(&self, out: &mut Vec<u8>) {
				$($crate::work::Stored::save(&self.$field, out);)*
			}

			fn load(input: &mut &[u8], around: $crate::work::Surroundings) -> Option<Self> {
				Some(Self { $($field: $crate::work::Stored::load(input, around)?),* })
			}
		}
	};
}

pub(crate) use stored_fields;
