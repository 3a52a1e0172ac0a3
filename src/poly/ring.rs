//! Polynomial rings.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use super::order::{AnyOrder, SharedOrder, TermOrder};
use crate::field::{Field, constant_names, expect_numbered};
use crate::{Error, Result};

/// A field, named variables from smallest to greatest, and a term order. Cheap to clone.
///
/// ```
/// use chardec::{PolyRing, field::Rationals, order::Grevlex};
///
/// let lex = PolyRing::new(Rationals, ["x", "y"])?;
/// assert_eq!(lex.parse("x^2 + y")?.to_string(), "y + x^2");
/// assert_eq!(lex.with_order(Grevlex)?.parse("x^2 + y")?.to_string(), "x^2 + y");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct PolyRing<F: Field>(Arc<Definition<F>>);

#[derive(PartialEq)]
struct Definition<F> {
	field: F,
	variables: Arc<[String]>,
	order: SharedOrder,
}

/// With this, `Arc` compares the pointers first.
impl<F: Field> Eq for Definition<F> {}

impl<F: Field> PolyRing<F> {
	/// The ring in the lex order, with `variables` listed smallest first.
	///
	/// Fails if a name is repeated, is no identifier, or belongs to the field.
	pub fn new(field: F, variables: impl IntoIterator<Item: Into<String>>) -> Result<Self> {
		let variables: Arc<[String]> = variables.into_iter().map(Into::into).collect();
		expect_numbered(&field)?;
		expect_names(&variables, &constant_names(&field), &|| field.name())?;
		Ok(Self::assemble(field, variables, SharedOrder::Lex))
	}

	pub(crate) fn assemble(field: F, variables: Arc<[String]>, order: SharedOrder) -> Self {
		Self(Arc::new(Definition { field, variables, order }))
	}

	/// This ring under another term order.
	pub fn with_order(&self, order: impl TermOrder) -> Result<Self> {
		order.admits(self.arity())?;
		Ok(self.ordered(SharedOrder::new(order)))
	}

	pub(crate) fn ordered(&self, order: SharedOrder) -> Self {
		if *self.shared_order() == order {
			return self.clone();
		}
		Self::assemble(self.field().clone(), self.0.variables.clone(), order)
	}

	/// This ring over another field. Fails if a variable's name belongs to it.
	pub fn with_field<G: Field>(&self, field: G) -> Result<PolyRing<G>> {
		Ok(PolyRing::new(field, self.variables())?.ordered(self.shared_order().clone()))
	}

	/// The ring over another field, without a check of the names.
	pub(crate) fn over<G: Field>(&self, field: G) -> PolyRing<G> {
		PolyRing::assemble(field, self.0.variables.clone(), self.shared_order().clone())
	}

	/// The ring with `count` more variables at `place`, under names that no user can have taken.
	pub(crate) fn extended(&self, place: usize, count: usize, order: SharedOrder) -> Self {
		let mut names = self.variables().to_vec();
		names.splice(place..place, (0..count).map(|i| format!("#{}", self.arity() + i)));
		Self::assemble(self.field().clone(), names.into(), order)
	}

	/// The ring of the variables with these indices, in that sequence.
	pub(crate) fn selected(&self, variables: &[usize], order: SharedOrder) -> Self {
		let names = variables.iter().map(|&v| self.variables()[v].clone());
		Self::assemble(self.field().clone(), names.collect(), order)
	}

	/// The field of coefficients.
	pub fn field(&self) -> &F {
		&self.0.field
	}

	/// The names of the variables, smallest first. Elsewhere a variable is its index here.
	pub fn variables(&self) -> &[String] {
		&self.0.variables
	}

	/// The term order.
	pub fn order(&self) -> AnyOrder {
		AnyOrder(self.shared_order().clone())
	}

	pub(crate) fn shared_order(&self) -> &SharedOrder {
		&self.0.order
	}

	pub(crate) fn arity(&self) -> usize {
		self.variables().len()
	}

	/// The index of the variable of that name.
	pub fn index_of(&self, name: &str) -> Result<usize> {
		let index = self.variables().iter().position(|v| v == name);
		index.ok_or_else(|| Error::Invalid(format!("`{name}` is not a variable of {self}")))
	}

	pub(crate) fn expect_variable(&self, index: usize) -> Result<()> {
		let missing = || Error::Invalid(format!("{self} has no variable {index}"));
		(index < self.arity()).then_some(()).ok_or_else(missing)
	}

	pub(crate) fn expect_monomial(&self, exponents: &[u32]) -> Result<()> {
		if exponents.len() != self.arity() {
			return Err(Error::Invalid(format!("a term of {self} needs {} exponents", self.arity())));
		}
		Ok(())
	}

	/// Fails unless the rings differ at most in their term orders.
	pub(crate) fn expect_alike(&self, other: &Self) -> Result<()> {
		let is_alike = self == other || self.field() == other.field() && self.variables() == other.variables();
		if is_alike { Ok(()) } else { Err(Error::mismatch(self, other)) }
	}
}

/// The variables must be distinct names, and none of the field's constants.
fn expect_names(variables: &[String], constants: &[String], field_name: &dyn Fn() -> String) -> Result<()> {
	let mut seen = HashSet::new();
	for name in variables {
		let mut letters = name.chars();
		let cause = if !(letters.next().is_some_and(starts_name) && letters.all(continues_name)) {
			"is not a name: use a letter followed by letters, digits or `_`".into()
		} else if !seen.insert(name) {
			"is listed twice".into()
		} else if constants.contains(name) {
			format!("already belongs to the field {}", field_name())
		} else {
			continue;
		};
		return Err(Error::Invalid(format!("the variable `{name}` {cause}")));
	}
	Ok(())
}

pub(crate) fn starts_name(c: char) -> bool {
	c.is_alphabetic() || c == '_'
}

pub(crate) fn continues_name(c: char) -> bool {
	starts_name(c) || c.is_ascii_digit()
}

impl<F: Field> Eq for PolyRing<F> {}

impl<F: Field> fmt::Display for PolyRing<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		write!(f, "{}[{}] ({})", self.field().name(), self.variables().join(" < "), self.shared_order().name())
	}
}

impl<F: Field> fmt::Debug for PolyRing<F> {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		fmt::Display::fmt(self, f)
	}
}
