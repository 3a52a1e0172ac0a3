//! Fields that are named at run time.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::cursor::Cursor;
use super::reader::Reader;
use super::token::{Dialect, Kind, excerpt};
use super::variables::Names;
use crate::extension::{Extension, RationalFunctions, packed};
use crate::factor::{expect_factoring, height_above_rationals};
use crate::field::digits::parse_natural;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::primality::is_probable_prime;
use crate::field::{BigPrimeField, Field, PrimeField, Rationals};
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::{Error, Result};

/// The size of a finite field is limited, since primality tests and the search for a modulus get slow.
pub(crate) const MAX_BITS: u64 = 1 << 13;
const MAX_DEGREE: u32 = 1024;
pub(crate) const MAX_EXTENSIONS: usize = 16;

/// Generic work that waits for its field.
pub trait WithField {
	/// What the work gives.
	type Output;

	/// Does the work over `field`.
	fn run<F: Field>(self, field: F) -> Self::Output;
}

/// A field as a `field:` line names it, such as `Q`, `GF(2^8)`, `GF(7)(t)` or `Q[i]/(i^2 + 1)`.
///
/// ```
/// use chardec::Field;
/// use chardec::format::{FieldName, WithField};
///
/// struct Characteristic;
///
/// impl WithField for Characteristic {
///     type Output = String;
///
///     fn run<F: Field>(self, field: F) -> String {
///         field.characteristic().to_string()
///     }
/// }
///
/// assert_eq!("GF(49)(t)".parse::<FieldName>()?.apply(Characteristic), "7");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FieldName(Built);

/// Q and word primes keep their types, so that a storey above them computes on their own elements.
#[derive(Clone, Debug, Default, PartialEq)]
enum Built {
	#[default]
	Rationals,
	Prime(PrimeField),
	Tower(AnyField),
}

impl FieldName {
	/// Runs `work` over the field. Q and primes below 2^64 come as [`Rationals`] and [`PrimeField`], so `work`
	/// is compiled for three types.
	pub fn apply<W: WithField>(&self, work: W) -> W::Output {
		match &self.0 {
			Built::Rationals => work.run(Rationals),
			Built::Prime(field) => work.run(*field),
			Built::Tower(field) => work.run(field.clone()),
		}
	}

	/// The field, in one type for all names. Code that takes it is compiled once, and pays a dynamic call
	/// for each operation on an element.
	///
	/// ```
	/// use chardec::{PolyRing, format::FieldName};
	///
	/// let ring = PolyRing::new("GF(3)".parse::<FieldName>()?.to_field(), ["x"])?;
	/// assert_eq!(ring.parse("(x + 1)^3")?.to_string(), "x^3 + 1");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn to_field(&self) -> impl Field + use<> {
		self.erased()
	}

	#[doc(hidden)]
	pub fn erased(&self) -> AnyField {
		match &self.0 {
			Built::Rationals => AnyField::new(&Rationals),
			Built::Prime(field) => AnyField::new(field),
			Built::Tower(field) => field.clone(),
		}
	}

	pub(crate) fn read(cursor: &mut Cursor) -> Result<Self> {
		let name = cursor.next();
		let mut field = match name.text.to_uppercase().as_str() {
			"Q" | "QQ" | "ℚ" => Self(Built::Rationals),
			"GF" | "FF" => Self(finite(cursor)?),
			_ => return Err(name.unexpected("a field such as Q, GF(7), Q(a,b) or Q[i]/(i^2+1)")),
		};
		// Each storey multiplies the cost of arithmetic, so they are counted before any is built.
		if storeys(*cursor) > MAX_EXTENSIONS {
			return Err(name.fault(format!("the field exceeds the limit of {MAX_EXTENSIONS} extensions")));
		}
		loop {
			let opening = cursor.next();
			field = Self(match opening.kind {
				Kind::End => return Ok(field),
				Kind::Symbol('(') => {
					let mut storeys = parameter_lists(cursor)?.into_iter();
					let built = storeys.try_fold(field, |base, names| base.with_parameters(&names));
					built.map_err(|error| opening.fault(error))?.0
				}
				Kind::Symbol('[') => Built::Tower(adjoin_root(&field, cursor)?),
				_ => return Err(opening.unexpected("`(`, `[` or the end of the field")),
			});
		}
	}

	/// The field of rational functions in `names` over this one.
	pub fn with_parameters(&self, names: &[String]) -> Result<Self> {
		Ok(Self(Built::Tower(match &self.0 {
			Built::Rationals => AnyField::new(&RationalFunctions::new(Rationals, names)?),
			Built::Prime(base) => AnyField::new(&RationalFunctions::new(*base, names)?),
			Built::Tower(base) => AnyField::new(&RationalFunctions::new(base.clone(), names)?),
		})))
	}
}

/// Reads `a,b)(c)`. Each storey makes arithmetic about ten times dearer, so a long run of them becomes one list,
/// which names the same field. A short run keeps the name that was written.
fn parameter_lists(cursor: &mut Cursor) -> Result<Vec<Vec<String>>> {
	const LONGEST_RUN: usize = 6;
	let mut lists = Vec::new();
	while lists.is_empty() || cursor.accept('(') {
		let mut names = Names::default();
		cursor.list(|cursor| names.take(cursor))?;
		cursor.expect_symbol(')')?;
		lists.push(names.list);
	}
	Ok(if lists.len() > LONGEST_RUN { vec![lists.concat()] } else { lists })
}

/// Both `(a,b)` and `[t]/(m)` have one outermost pair of round brackets.
fn storeys(cursor: Cursor) -> usize {
	let (mut count, mut depth) = (0, 0usize);
	for token in cursor.tokens() {
		count += usize::from(token.is('(') && depth == 0);
		depth = (depth + usize::from(token.is('('))).saturating_sub(token.is(')').into());
	}
	count
}

/// Reads `t]/(m)`.
fn adjoin_root(base: &FieldName, cursor: &mut Cursor) -> Result<AnyField> {
	let name = cursor.expect(Kind::Name, "the name of the generator")?;
	[']', '/', '('].into_iter().try_for_each(|symbol| cursor.expect_symbol(symbol))?;
	let (ring, start) = (PolyRing::new(base.erased(), [name.name()]).map_err(|error| name.fault(error))?, cursor.peek());
	let modulus = Reader::new(&ring).polynomial(cursor)?;
	cursor.expect_symbol(')')?;
	if modulus.degree_in(0) > MAX_DEGREE {
		return Err(start.fault(format!("the degree exceeds the limit of {MAX_DEGREE}")));
	}
	let field = match base.0 {
		Built::Rationals => extension_of(Rationals, &modulus),
		Built::Prime(base) => extension_of(base, &modulus),
		Built::Tower(ref base) => extension_of(base.clone(), &modulus),
	};
	let field = field.map_err(|error| start.fault(error))?;
	// In a name, the moduli of a number field are tested at any height.
	if height_above_rationals(&field).is_some() {
		expect_factoring(&field).map_err(|error| start.fault(error))?;
	}
	Ok(packed(field))
}

/// The field of `modulus` is `base` with its type hidden.
fn extension_of<F: Field>(base: F, modulus: &Polynomial<AnyField>) -> Result<AnyField> {
	let revealing = Transport::new(modulus.ring(), base, AnyElement::erasure().inverse());
	Ok(AnyField::new(&Extension::new(&revealing.forward(modulus))?))
}

/// Reads `(q)` or `(p^k)`.
fn finite(cursor: &mut Cursor) -> Result<Built> {
	cursor.expect_symbol('(')?;
	let start = cursor.expect(Kind::Integer, "the number of elements")?;
	let power = if cursor.accept('^') { cursor.expect(Kind::Integer, "an exponent")?.text } else { "1" };
	cursor.expect_symbol(')')?;
	let too_large = || start.fault(format!("the field exceeds the limits of {MAX_BITS} bits and degree {MAX_DEGREE}"));
	let base = parse_natural(start.text).ok_or_else(too_large)?;
	let power: u32 = power.parse().map_err(|_| too_large())?;
	if base.bits().saturating_mul(power.max(1).into()) > MAX_BITS {
		return Err(too_large());
	}
	let Some((p, degree)) = prime_power(&base).map(|(p, k)| (p, k * power)).filter(|(_, degree)| *degree > 0) else {
		return Err(start.fault(format!("no field has {} elements: that is not a power of a prime", excerpt(&base.pow(power).to_string()))));
	};
	if degree > MAX_DEGREE {
		return Err(too_large());
	}
	Ok(match (p.to_u64(), degree) {
		(Some(p), 1) => Built::Prime(PrimeField::new(p)?),
		(None, 1) => Built::Tower(AnyField::new(&BigPrimeField::new(p)?)),
		(Some(p), _) => Built::Tower(packed(AnyField::new(&Extension::galois(PrimeField::new(p)?, degree as _)?))),
		(None, _) => Built::Tower(AnyField::new(&Extension::galois(AnyField::new(&BigPrimeField::new(p)?), degree as _)?)),
	})
}

pub(crate) fn prime_power(n: &BigUint) -> Option<(BigUint, u32)> {
	let (mut base, mut power) = (n.clone(), 1);
	// Roots of prime degree suffice, and there are far fewer of them.
	for k in (2..=n.bits() as u32).filter(|k| (2..=k.isqrt()).all(|d| k % d != 0)) {
		while base.bits() > k.into()
			&& let root = base.nth_root(k)
			&& root.pow(k) == base
		{
			(base, power) = (root, power * k);
		}
	}
	is_probable_prime(&base).then_some((base, power))
}

impl FromStr for FieldName {
	type Err = Error;

	fn from_str(text: &str) -> Result<Self> {
		Self::read(&mut Cursor::new(text, Dialect::Plain))
	}
}

impl fmt::Display for FieldName {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.pad(&self.erased().name())
	}
}
