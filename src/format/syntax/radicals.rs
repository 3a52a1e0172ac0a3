//! Roots of rational numbers, such as `sqrt(2)` and `2^(1/3)`, and the number field that holds them.

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::{BigRational, Ratio};
use num_traits::{Signed, ToPrimitive, Zero};

use super::cursor::Cursor;
use super::exponent::ROOT_OF_UNKNOWN;
use super::reader::Reader;
use super::token::{Kind, Token};
use crate::factor::radical_tower::{Exponents, MOST_RADICAND_BITS, RootGroup, coprime_bases, exponents};
use crate::field::erased::AnyField;
use crate::field::{Field, Rationals, invert};
use crate::poly::PolyRing;
use crate::solve::algebraic::generators::{as_root, is_imaginary_unit, root_name};
use crate::{Error, Result};

const LARGEST_EXPONENT: i32 = 1024;
/// Of the field of all real roots in one input.
const LARGEST_DEGREE: u64 = 4096;

type IntegerPower = (BigUint, i64);

/// A rational number to a rational power.
pub(crate) struct Radical<'a> {
	base: BigRational,
	exponent: Ratio<i32>,
	pub(crate) at: Token<'a>,
}

fn rational(mut inside: Cursor) -> Result<BigRational> {
	if let Some(name) = inside.tokens().find(|token| token.kind == Kind::Name) {
		return Err(name.fault(ROOT_OF_UNKNOWN));
	}
	let value = Reader::new(&PolyRing::new(AnyField::new(&Rationals), [""; 0])?).without_radicals().polynomial(&mut inside)?;
	inside.expect(Kind::End, "an operator")?;
	Ok(value.coefficients().first().map(|c| c.get::<BigRational>().clone()).unwrap_or_default())
}

/// Takes the radical that starts under the cursor, if one does.
pub(crate) fn take<'a>(cursor: &mut Cursor<'a>) -> Result<Option<Radical<'a>>> {
	let (at, mut ahead) = (cursor.peek(), *cursor);
	let (base, exponent) = if at.text == "sqrt" && cursor.second().is('(') {
		ahead.next();
		(rational(ahead.bracketed()?)?, BigRational::new(1.into(), 2.into()))
	} else {
		let base = match at.kind {
			Kind::Integer | Kind::Decimal => ahead.take_until(|own| own.peek().offset > at.offset),
			Kind::Symbol('(') => match ahead.bracketed() {
				Ok(inside) => inside,
				Err(_) => return Ok(None),
			},
			_ => return Ok(None),
		};
		if !ahead.accept('^') || !(ahead.peek().is('(') || ahead.peek().is('{')) {
			return Ok(None);
		}
		let exponent = ahead.bracketed()?;
		if !exponent.text_left().contains('/') {
			return Ok(None);
		}
		if ahead.peek().is('^') || ahead.peek().kind == Kind::Superscript {
			return Err(ahead.peek().fault("a power of a root needs brackets around the root"));
		}
		(rational(base)?, rational(exponent)?)
	};
	let small = |n: &num_bigint::BigInt| n.to_i32().filter(|n| n.abs() <= LARGEST_EXPONENT);
	let exponent = small(exponent.numer()).zip(small(exponent.denom())).map(|(top, bottom)| Ratio::new(top, bottom));
	let Some(exponent) = exponent.filter(|_| base.numer().bits() + base.denom().bits() <= MOST_RADICAND_BITS) else {
		return Err(at.fault(format!("a root exceeds the limits of {MOST_RADICAND_BITS} bits and the exponent {LARGEST_EXPONENT}")));
	};
	if base.is_negative() && *exponent.denom() > 2 {
		return Err(at.fault("programs disagree on this root of a negative number: take the sign out"));
	}
	*cursor = ahead;
	Ok(Some(Radical { base, exponent, at }))
}

impl Radical<'_> {
	fn sizes(&self) -> [BigUint; 2] {
		[self.base.numer().magnitude().clone(), self.base.denom().magnitude().clone()]
	}

	/// The exponent of each base in the absolute value.
	fn exponents(&self, bases: &[BigUint]) -> Exponents {
		let exponent = Ratio::new((*self.exponent.numer()).into(), (*self.exponent.denom()).into());
		let [top, bottom] = self.sizes().map(|size| exponents(bases, &size, exponent));
		top.iter().zip(bottom).map(|(a, b)| a - b).collect()
	}

	pub(crate) fn is_imaginary(&self) -> bool {
		self.base.is_negative() && !self.exponent.is_integer()
	}

	/// In a field whose generators have the names that [`generators`] gives them.
	pub(super) fn value<F: Field>(&self, field: &F) -> Result<F::Element> {
		let constants = field.constants();
		let power = |a: &F::Element, exponent: i64| -> Result<_> {
			let size = field.pow(a, &exponent.unsigned_abs().into());
			if exponent < 0 { invert(field, &size).map_err(|_| Error::invalid("division by zero")) } else { Ok(size) }
		};
		let lacking =
			|| Error::Invalid(format!("{} has no name for this root: leave the field out, or adjoin a root by its modulus", field.name()));
		if self.base.is_zero() {
			return power(&field.zero(), (*self.exponent.numer()).into());
		}
		let named = |(name, value): &(String, F::Element)| Some((as_root(field, name, value)?, value.clone()));
		let (roots, generators): (Vec<_>, Vec<_>) = constants.iter().filter_map(named).unzip();
		// The lowest generators that suffice, since higher ones in a named field need not agree with them in sign.
		let in_lowest = (0..=roots.len()).find_map(|count| self.in_terms_of(&roots[..count]));
		let (rational, powers) = in_lowest.ok_or_else(lacking)?;
		let mut value = field.one();
		for (generator, exponent) in generators.iter().zip(powers) {
			value = field.mul(&value, &power(generator, exponent)?);
		}
		for (base, exponent) in rational {
			value = field.mul(&value, &power(&field.integer(&base.into()), exponent)?);
		}
		let unit = match self.is_imaginary() {
			true => constants.into_iter().find(|(name, value)| is_imaginary_unit(field, name, value)).ok_or_else(lacking)?.1,
			false => field.integer(&if self.base.is_negative() { -1 } else { 1 }.into()),
		};
		Ok(field.mul(&value, &power(&unit, (*self.exponent.numer()).into())?))
	}

	/// The absolute value as a product of powers of integers and of `roots`, each of which has a radicand and an index.
	fn in_terms_of(&self, roots: &[(BigUint, u32)]) -> Option<(Vec<IntegerPower>, Vec<i64>)> {
		let radicands = roots.iter().map(|(radicand, _)| radicand.clone());
		let bases = coprime_bases(radicands.chain(self.sizes()).collect());
		let (width, mut own) = (bases.len(), self.exponents(&bases));
		// One more exponent for each root records how often it has been used.
		let with_record = |place: usize| {
			let unit = Ratio::new(1, roots[place].1.into());
			let record = (0..roots.len()).map(|other| unit * i64::from(other == place));
			exponents(&bases, &roots[place].0, unit).into_iter().chain(record).collect()
		};
		let vectors: Vec<Exponents> = (0..roots.len()).map(with_record).collect();
		let rest = RootGroup::new(vectors.clone(), width).reduced([own.clone(), vec![Ratio::ZERO; roots.len()]].concat());
		let mut powers = Vec::new();
		for ((vector, (_, index)), record) in vectors.iter().zip(roots).zip(&rest[width..]) {
			let power = (-record * i64::from(*index)).to_integer().rem_euclid((*index).into());
			own.iter_mut().zip(vector).for_each(|(a, b)| *a -= b * power);
			powers.push(power);
		}
		let rational = bases.into_iter().zip(own.iter().map(Ratio::to_integer));
		own.iter().all(Ratio::is_integer).then(|| (rational.collect(), powers))
	}
}

/// Which field holds the roots of a text.
#[derive(Clone, Copy)]
pub(crate) enum RootField {
	/// Each of the coprime bases gets a root of its own, as in `sqrt2` and `sqrt3` for `sqrt(6) + sqrt(2)`.
	OfBases,
	/// The field that the roots generate. For `6^(1/4) + 18^(1/3)` it has degree 12, and the other has 144.
	Smallest,
}

/// The radicand and the index of each real generator that the radicals need.
pub(crate) fn real_roots(radicals: &[Radical], field: RootField) -> Result<Vec<(BigUint, u32)>> {
	let bases = coprime_bases(radicals.iter().flat_map(Radical::sizes).collect());
	let mut roots = match field {
		RootField::OfBases => roots_of_bases(radicals, bases)?,
		RootField::Smallest => independent_roots(radicals, &bases)?,
	};
	roots.retain(|(_, index)| *index > 1);
	roots.sort_unstable();
	Ok(roots)
}

fn roots_of_bases(radicals: &[Radical], bases: Vec<BigUint>) -> Result<Vec<(BigUint, u32)>> {
	let mut indices = vec![1; bases.len()];
	for radical in radicals {
		for (index, exponent) in indices.iter_mut().zip(radical.exponents(&bases)) {
			*index = exponent.denom().lcm(index);
		}
		expect_low_degree(indices.iter().map(|index| index.unsigned_abs()).product(), radical)?;
	}
	Ok(bases.into_iter().zip(indices).map(|(base, index)| (base, index as u32)).collect())
}

fn independent_roots(radicals: &[Radical], bases: &[BigUint]) -> Result<Vec<(BigUint, u32)>> {
	let (mut vectors, mut group) = (Vec::new(), RootGroup::new(Vec::new(), 0));
	for radical in radicals {
		let vector = radical.exponents(bases);
		if !group.reduced(vector.clone()).iter().all(Ratio::is_integer) {
			vectors.push(vector);
			group = RootGroup::new(vectors.clone(), bases.len());
			expect_low_degree(group.order(), radical)?;
		}
	}
	Ok(group.canonical_roots(bases))
}

fn expect_low_degree(degree: BigUint, last: &Radical) -> Result<()> {
	let cause = format!("the field of the roots exceeds the limit of degree {LARGEST_DEGREE}");
	if degree > LARGEST_DEGREE.into() { Err(last.at.fault(cause)) } else { Ok(()) }
}

/// The name and the modulus of each real generator that the radicals need.
pub(crate) fn generators(radicals: &[Radical], field: RootField) -> Result<Vec<(String, String)>> {
	let named = |(radicand, index): (BigUint, u32)| {
		if radicand.bits() > MOST_RADICAND_BITS {
			return Err(Error::Limit(format!("a radicand exceeds the limit of {MOST_RADICAND_BITS} bits")));
		}
		let name = root_name(&radicand, index);
		Ok((name.clone(), format!("{name}^{index} - {radicand}")))
	};
	real_roots(radicals, field)?.into_iter().map(named).collect()
}
