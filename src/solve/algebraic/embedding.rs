//! Number fields inside the complex numbers.
//!
//! A system over such a field is solved as one over Q, with the generators as further unknowns. Only the
//! solutions at which those have the chosen values are kept.

use std::ops::ControlFlow;

use super::generators::{DIGITS, Roots, values_by_names};
use super::number::told_apart;
use super::point::Point;
use crate::decompose::System;
use crate::factor::{expect_factoring, height_above_rationals};
use crate::field::erased::AnyField;
use crate::field::{Field, Kind, Rationals};
use crate::poly::flatten::Flattening;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::solve::orbit::Orbit;
use crate::solve::{Approximation, Coordinate};
use crate::work::invariant;
use crate::{Error, Result};

/// Q or a number field, with a complex value for each generator.
///
/// ```
/// use chardec::{PolyRing, extension::Extension, field::Rationals, solve::Embedding};
///
/// let field = Extension::new(&PolyRing::new(Rationals, ["a"])?.parse("a^2 - 2")?)?;
/// let system = PolyRing::new(field.clone(), ["x"])?.system(["x = 1 + a"])?;
/// let found = Embedding::new(&field, &[("a", [-1.4, 0.0])])?.solve(&system)?;
/// assert_eq!(found.points().unwrap().exact(5)?[0][0].radical().unwrap(), "1 - sqrt(2)");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding {
	field: AnyField,
	names: Vec<String>,
	chosen: Approximation,
	/// The number of digits that tells the chosen values from their conjugates.
	digits: u32,
	pub(in crate::solve) degree: usize,
}

/// A ring over a number field as a lex ring over Q, with the generators lowest.
pub(crate) struct OverRationals {
	flattening: Flattening,
	there: Transport<AnyField, Rationals>,
	pub(crate) ring: PolyRing<Rationals>,
}

impl OverRationals {
	pub(crate) fn new(ring: &PolyRing<AnyField>) -> Result<Self> {
		let (flattening, field) = (Flattening::to_rationals(ring), ring.field());
		match flattening.ring().field().structure().kind {
			Kind::Rationals(map) if height_above_rationals(field).is_some() => {
				expect_factoring(field)?;
				let there = Transport::new(flattening.ring(), Rationals, map);
				Ok(Self { ring: there.ring().ordered(SharedOrder::Lex), flattening, there })
			}
			_ => Err(Error::Unsupported(format!("real solutions and decimals need the field Q or a number field, not {}", field.name()))),
		}
	}

	/// With the generators as its only variables.
	fn of_field(field: AnyField) -> Result<Self> {
		Self::new(&PolyRing::assemble(field, [].into(), SharedOrder::Lex))
	}

	pub(crate) fn lower(&self, f: &Polynomial<AnyField>) -> Result<Polynomial<Rationals>> {
		Ok(self.there.forward(&self.flattening.lower(f)?).reordered(&self.ring))
	}

	fn relations(&self) -> Result<Vec<Polynomial<Rationals>>> {
		self.ring.import_all(&self.there.forward_all(&self.flattening.relations()?))
	}

	pub(in crate::solve) fn system(&self, system: &System<AnyField>) -> Result<System<Rationals>> {
		let lowered = system.mapped(&self.ring, |f| self.lower(f))?;
		let equations = [&self.relations()?, lowered.equations()].concat();
		System::from(lowered.ideal().derived(&self.ring, equations)).with_inequations(lowered.inequations().to_vec())
	}
}

impl Embedding {
	/// Gives each generator in `near` the root that is nearest to a real and an imaginary part. Others must
	/// say what they are by their names, as `sqrt2`, `root3of5` and `I` do. Q needs no choice.
	pub fn new<F: Field>(field: &F, near: &[(&str, [f64; 2])]) -> Result<Self> {
		Self::of_erased(AnyField::new(field), near)
	}

	fn of_erased(field: AnyField, near: &[(&str, [f64; 2])]) -> Result<Self> {
		let flat = OverRationals::of_field(field.clone())?;
		let names = flat.ring.variables().to_vec();
		if let Some((name, _)) = near.iter().find(|(name, _)| !names.iter().any(|own| own == name)) {
			return Err(Error::Invalid(format!("`{name}` is no generator of {}", field.name())));
		}
		let relations = flat.relations()?;
		if near.is_empty()
			&& let Some(chosen) = values_by_names(&field, &relations)?
		{
			let degree = relations.iter().zip(0..).map(|(g, v)| g.degree_in(v) as usize).product();
			return Ok(Self { field, names, chosen, digits: DIGITS, degree });
		}
		let ControlFlow::Break(all) = System::new(&flat.ring, relations.clone())?.in_shared_code().0.finitely_many()? else {
			return Err(Error::NotAField(format!("{} is not algebraic over Q", field.name())));
		};
		invariant("the embeddings of a field are conjugate", || Ok(all.orbits.len() <= 1));
		let orbit = all.orbits.into_iter().next().unwrap_or_else(|| Orbit::of_point(Vec::new()));
		let mut candidates = Point::all_of(orbit, false)?;
		let degree = candidates.len();
		let (_, mut digits) = told_apart(&candidates, names.len(), DIGITS)?;
		for (v, name) in names.iter().enumerate() {
			let roots = Roots::of(&candidates, v, relations[v].degree_in(v), digits)?;
			let chosen = match near.iter().find(|(own, _)| own == name) {
				Some(&(_, target)) => roots.nearest(target),
				None => roots.by_name(&field, name),
			};
			let chosen = chosen.ok_or_else(|| roots.ask_for_a_choice(name))?;
			digits = roots.digits;
			candidates = chosen.places.iter().map(|&place| candidates[place].clone()).collect();
		}
		let chosen = candidates[0].approximate(names.len(), digits)?;
		Ok(Self { field, names, chosen, digits, degree })
	}

	/// Each generator with its value.
	pub fn generators(&self) -> impl ExactSizeIterator<Item = (&str, &Coordinate)> {
		self.names.iter().map(String::as_str).zip(&self.chosen.coordinates)
	}

	/// Whether the whole field is real.
	pub fn is_real(&self) -> bool {
		self.chosen.is_real
	}

	pub(in crate::solve) fn expect_field<F: Field>(&self, field: &F) -> Result<()> {
		let relations = |field| OverRationals::of_field(field)?.relations();
		match relations(AnyField::new(field)) == relations(self.field.clone()) {
			true => Ok(()),
			false => Err(Error::Invalid(format!("this is an embedding of {}, not of {}", self.field.name(), field.name()))),
		}
	}

	/// Whether the first coordinates of a point are the chosen values.
	pub(in crate::solve) fn holds(&self, point: &Point) -> Result<bool> {
		let own = point.approximate(self.names.len(), self.digits)?;
		Ok(own.coordinates.iter().zip(&self.chosen.coordinates).all(|(a, b)| !a.is_apart_from(b, 1)))
	}
}
