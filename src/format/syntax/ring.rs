//! Polynomials, ideals and systems from text, in a ring that is given.

use super::cursor::Cursor;
use super::fraction::Fraction;
use super::reader::Reader;
use super::token::{Dialect, Kind};
use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::Ideal;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::solve::RealSystem;
use crate::work::TryVec;

impl<F: Field> PolyRing<F> {
	/// Reads a polynomial, in any spelling that a `.poly` file allows. Only constants can divide.
	///
	/// ```
	/// use chardec::Error;
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// assert_eq!(ring.parse("2(x + 0.5y)²")?.to_string(), "1/2*y^2 + 2*x*y + 2*x^2");
	/// assert!(matches!(ring.parse("x + z"), Err(Error::Syntax { column: 5, .. })));
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn parse(&self, text: &str) -> Result<Polynomial<F>> {
		let there = Transport::erasing(self);
		Ok(there.backward(polynomial(there.ring(), text)?))
	}

	/// Reads the generators of an ideal.
	pub fn ideal(&self, generators: impl IntoIterator<Item: AsRef<str>>) -> Result<Ideal<F>> {
		let generators = generators.into_iter().map(|text| self.parse(text.as_ref()));
		Ideal::new(self, generators.try_vec()?)
	}

	/// Reads a system. Each item is `f = g`, `f != g`, or a polynomial that must vanish.
	/// Denominators are cleared, and become inequations.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// assert_eq!(ring.system(["y = 1/x"])?.to_string(), "x*y - 1 = 0, x != 0");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn system(&self, statements: impl IntoIterator<Item: AsRef<str>>) -> Result<System<F>> {
		let there = Transport::erasing(self);
		Ok(read(Reader::new(there.ring()), statements)?.into_system()?.transported(&there.inverse()))
	}

	/// Reads a system whose items can also be inequalities, such as `x > 0` and `0 <= x < y`.
	pub fn real_system(&self, statements: impl IntoIterator<Item: AsRef<str>>) -> Result<RealSystem<F>> {
		let there = Transport::erasing(self);
		Ok(read(Reader::new(there.ring()).with_inequalities(), statements)?.into_real_system()?.transported(&there.inverse()))
	}
}

impl Fraction {
	/// Reads one sum, in which variables may divide.
	pub fn parse(ring: &PolyRing<AnyField>, text: &str) -> Result<Self> {
		let (mut reader, cursor) = (Reader::new(ring), &mut Cursor::new(text, Dialect::Plain));
		reader.budget.earn(text.len());
		reader.sum(cursor, 0)
	}
}

fn polynomial(ring: &PolyRing<AnyField>, text: &str) -> Result<Polynomial<AnyField>> {
	let cursor = &mut Cursor::new(text, Dialect::Plain);
	let polynomial = Reader::new(ring).polynomial(cursor)?;
	cursor.refuse_comma_in_number()?;
	cursor.expect(Kind::End, "an operator").map(|_| polynomial)
}

fn read(mut reader: Reader, statements: impl IntoIterator<Item: AsRef<str>>) -> Result<Reader> {
	for text in statements {
		reader.statement(&mut Cursor::new(text.as_ref(), Dialect::Plain), true)?;
	}
	Ok(reader)
}
