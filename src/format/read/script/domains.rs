//! The rings and fields that a script builds. Each formula knows its own, so that none is read in
//! another ring than the one it was written in.

use std::collections::HashMap;

use num_bigint::BigUint;

use crate::Result;
use crate::field::primality::is_probable_prime;
use crate::format::read::outline::prime_field;
use crate::format::syntax::cursor::Piece;
use crate::format::syntax::field_name::MAX_EXTENSIONS;
use crate::format::syntax::spelling::canonical;
use crate::format::syntax::token::Place;
use crate::format::syntax::variables::Names;

pub(super) type DomainId = usize;

/// Literal numbers, which fit into every ring.
pub(super) const NUMBERS: DomainId = 0;
/// Formulas in symbols that belong to no ring.
pub(super) const SYMBOLIC: DomainId = 1;
pub(super) const INTEGERS: DomainId = 2;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Step {
	/// One of the three above.
	Fixed,
	/// Z modulo a number that must be a prime. For 0 it is Q.
	Residues(BigUint),
	/// The field of this size.
	Finite(BigUint),
	/// Polynomials over the base.
	Variables(Vec<String>),
	/// The fractions of the base.
	Fractions,
	/// The base, which has one variable, modulo this polynomial.
	Modulo(String),
}

pub(super) struct Domain {
	pub(super) base: Option<DomainId>,
	pub(super) step: Step,
	pub(super) place: Place,
}

pub(super) struct Domains {
	pub(super) all: Vec<Domain>,
	/// Fields that are built alike are the same.
	fields: HashMap<(Option<DomainId>, Step), DomainId>,
}

impl Default for Domains {
	fn default() -> Self {
		let fixed = |_| Domain { base: None, step: Step::Fixed, place: Place::START };
		Self { all: (NUMBERS..=INTEGERS).map(fixed).collect(), fields: HashMap::new() }
	}
}

impl Domains {
	pub(super) fn add(&mut self, base: Option<DomainId>, step: Step, place: Place) -> Result<DomainId> {
		if base.is_some_and(|base| self.tower(base).count() > 2 * MAX_EXTENSIONS) {
			return Err(place.fault(format!("the ring exceeds the limit of {MAX_EXTENSIONS} extensions")));
		}
		let new = self.all.len();
		let id = match step {
			Step::Variables(_) => new,
			_ => *self.fields.entry((base, step.clone())).or_insert(new),
		};
		self.all.extend((id == new).then_some(Domain { base, step, place }));
		Ok(id)
	}

	/// The domain and those below it.
	fn tower(&self, top: DomainId) -> impl Iterator<Item = DomainId> {
		std::iter::successors(Some(top), |&id| self.all[id].base)
	}

	pub(super) fn is_polynomial(&self, id: DomainId) -> bool {
		matches!(self.all[id].step, Step::Variables(_))
	}

	/// The one of two domains that contains the other.
	pub(super) fn join(&self, a: DomainId, b: DomainId) -> Option<DomainId> {
		let contains = |large, small| small == NUMBERS || self.tower(large).any(|id| id == small);
		contains(a, b).then_some(a).or_else(|| contains(b, a).then_some(b))
	}

	/// The names of the last variables, parameters or root.
	pub(super) fn generators(&self, id: DomainId) -> &[String] {
		let names = |id: DomainId| match &self.all[id].step {
			Step::Variables(names) => Some(&names[..]),
			_ => None,
		};
		self.tower(id).find_map(names).unwrap_or_default()
	}

	pub(super) fn has_name(&self, top: DomainId, name: &str) -> bool {
		self.tower(top).any(|id| self.generators(id).iter().any(|own| own == name))
	}

	/// The variables of a ring, greatest first, and its field of coefficients.
	pub(super) fn split(&self, ring: DomainId) -> (Vec<String>, DomainId) {
		let levels = self.tower(ring).take_while(|&id| self.is_polynomial(id));
		let names = levels.flat_map(|id| self.generators(id)).map(|name| canonical(name).into());
		(names.collect(), self.field_of(ring))
	}

	pub(super) fn field_of(&self, ring: DomainId) -> DomainId {
		self.tower(ring).find(|&id| !self.is_polynomial(id)).unwrap_or(ring)
	}

	/// A name that two steps share would silently become one, as would our own generator `w` of GF(q).
	pub(super) fn expect_distinct_names(&self, ring: DomainId) -> Result<()> {
		let mut names = Names::default();
		for Domain { step, place, .. } in self.tower(ring).map(|id| &self.all[id]) {
			match step {
				Step::Variables(own) => own.iter().try_for_each(|name| names.add(&canonical(name), *place))?,
				Step::Finite(size) if names.contains("w") && !is_probable_prime(size) => {
					return Err(place.fault("`w` stands for the generator of this field here: rename the variable"));
				}
				_ => {}
			}
		}
		Ok(())
	}

	/// The name that a line `field:` would give the field.
	pub(super) fn field_name(&self, field: DomainId) -> Result<Piece<'static>> {
		let Domain { base, step, place } = &self.all[field];
		let (names, below) = self.split(base.unwrap_or(field));
		let text = match step {
			Step::Residues(modulus) => return prime_field(&modulus.to_string(), *place),
			Step::Finite(size) => format!("GF({size})"),
			Step::Fractions if below == INTEGERS => format!("Q({})", names.join(",")),
			Step::Fractions => format!("{}({})", self.field_name(below)?.text, names.join(",")),
			Step::Modulo(modulus) => {
				format!("{}[{}]/({modulus})", self.field_name(below)?.text, names.join(","))
			}
			Step::Fixed | Step::Variables(_) => {
				return Err(place.fault("the integers are not a field: use the rationals, or name a field with `--field`"));
			}
		};
		Ok(Piece { text: text.into(), place: *place })
	}
}
