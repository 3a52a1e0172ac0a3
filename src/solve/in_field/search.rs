//! Counting and listing by whichever step applies first:
//!
//! 1. Variables that nothing connects are counted apart.
//! 2. Many linear equations are solved together. Else one variable is eliminated, if an equation is
//!    linear in it and that is cheap.
//! 3. In a tiny field, the equations `x^q = x` are adjoined. Over GF(2), all points can be tried instead.
//! 4. Finitely many points over the closure are found as by `solve`, with Frobenius powers.
//! 5. One variable takes each value in turn. On a plane curve, many values are taken at once.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::boolean;
use super::curves::Curve;
use super::linear::{Eliminated, HIGHEST_SUBSTITUTED};
use super::tally::Tally;
use crate::decompose::System;
use crate::factor::zeros::first_split;
use crate::field::{Field, invert};
use crate::groebner::GroebnerBasis;
use crate::groebner::engine::chain::defines;
use crate::poly::Polynomial;
use crate::solve::Points;
use crate::univariate::Univariate;
use crate::work::{check_cancelled, parallel, within_budget};
use crate::{Error, Result};

/// In fields up to this size, the equations `x^q = x` make a basis easier.
const TINY: u32 = 5;
/// The bits of the most values that the free variables of a family may have together.
const MAX_TRIAL_BITS: u64 = 30;

pub(super) struct Search {
	/// Of the field.
	pub(super) size: BigUint,
}

impl Search {
	pub(super) fn tally<F: Field>(&self, system: &System<F>, limit: usize) -> Result<Tally<F>> {
		check_cancelled()?;
		let Some(system) = system.simplified(&self.size)? else { return Ok(Tally::none()) };
		let classes = system.independent_classes();
		match &classes[..] {
			[only] if only.len() == 1 => self.in_one_variable(&system, limit),
			[_] => self.connected(&system, limit),
			_ => self.by_classes(&system, &classes, limit),
		}
	}

	fn elements<F: Field>(&self, field: &F) -> impl Iterator<Item = F::Element> {
		(0..self.size.to_u64().unwrap_or(u64::MAX)).map(|index| field.nth(&index.into()))
	}

	fn by_classes<F: Field>(&self, system: &System<F>, classes: &[Vec<usize>], limit: usize) -> Result<Tally<F>> {
		let (mut all, mut refusal) = (Tally::of(vec![Vec::new()], limit), None);
		for class in classes {
			let needed = limit.div_ceil(all.points.len().max(1));
			match self.tally(&system.restricted_to(class)?, needed) {
				Ok(own) if own.count.is_zero() => return Ok(own),
				Ok(own) => all = all.product(&own, limit)?,
				// Another class may have no point at all.
				Err(error @ Error::Limit(_)) => refusal = Some(error),
				Err(error) => return Err(error),
			}
		}
		let sequence = classes.concat();
		for point in &mut all.points {
			point.clone().into_iter().zip(&sequence).for_each(|(value, &v)| point[v] = value);
		}
		refusal.map_or(Ok(all), Err)
	}

	fn in_one_variable<F: Field>(&self, system: &System<F>, limit: usize) -> Result<Tally<F>> {
		let (ring, line) = (system.ring(), Univariate(system.ring().field()));
		let roots = |f: &Polynomial<F>| line.roots(&f.monic()?.to_dense(0)?, &self.size);
		let excluded = system.inequations().iter().try_fold(ring.one(), |all, g| all.times(g))?;
		let is_allowed = |point: &Vec<F::Element>| excluded.evaluate(point).is_ok_and(|c| !line.0.is_zero(&c));
		let gcd = system.equations().iter().try_fold(ring.zero(), |gcd, f| gcd.gcd(f))?;
		if !gcd.is_zero() {
			return Ok(Tally::of(roots(&gcd)?.into_iter().map(|c| vec![c]).filter(is_allowed).collect(), limit));
		}
		let points = self.elements(line.0).map(|c| vec![c]).filter(is_allowed).take(limit).collect();
		Ok(Tally { count: &self.size - roots(&excluded)?.len(), points })
	}

	fn connected<F: Field>(&self, system: &System<F>, limit: usize) -> Result<Tally<F>> {
		let (n, size) = (system.ring().arity(), self.size.to_u32().unwrap_or(u32::MAX));
		if let Some(eliminated) = Eliminated::of(system)? {
			let mut tally = self.tally(&eliminated.rest, limit)?;
			for point in &mut tally.points {
				check_cancelled()?;
				*point = eliminated.extend(point);
			}
			return Ok(tally);
		}
		if let Some(tally) = self.by_elimination(system, limit)? {
			return Ok(tally);
		}
		if size > TINY {
			return self.by_dimension(system, limit);
		}
		// By Krull's theorem, any component has at least this dimension.
		let free = n.saturating_sub(system.equations().len());
		// The basis gets about the work that the other way would take.
		let other_way = match size {
			2 if n <= boolean::MAX_VARIABLES => Some(boolean::cost(system)),
			_ if free == 0 => None,
			_ => Some(u64::from(size).saturating_pow(free as u32).saturating_mul(1 << 14)),
		};
		let basis = || self.basis_with_field_equations(system);
		let basis = match other_way {
			None => basis().map(Some),
			Some(budget) if budget >= 1 << 18 => within_budget(budget, basis),
			Some(_) => Ok(None),
		};
		match basis {
			Ok(Some(basis)) => return self.zeros_of_radical(basis, limit),
			Ok(None) | Err(Error::Limit(_)) => {}
			Err(error) => return Err(error),
		}
		if size == 2 && n <= boolean::MAX_VARIABLES {
			let echelon = system.replaced(boolean::echelon_form(system)?, system.inequations().to_vec())?;
			let has_linear = echelon.equations().iter().any(|f| f.degree() <= Some(1));
			return if has_linear { self.tally(&echelon, limit) } else { boolean::tally(&echelon, limit) };
		}
		self.by_values(system, 0, limit, true)
	}

	/// Uses an equation `a x + b = 0`, if it is linear or no other condition has x.
	fn by_elimination<F: Field>(&self, system: &System<F>, limit: usize) -> Result<Option<Tally<F>>> {
		let (ring, field) = (system.ring(), system.ring().field());
		let degrees: Vec<_> = system.conditions().map(Polynomial::degrees).collect();
		let is_alone = |v: usize| degrees.iter().filter(|own| own[v] > 0).count() == 1;
		let is_low = |v: usize| degrees.iter().all(|own| own[v] <= HIGHEST_SUBSTITUTED);
		let may_branch = self.size > TINY.into();
		let usable = |(index, f): (usize, &Polynomial<F>)| {
			let is_usable = |&v: &usize| match is_alone(v) {
				true => degrees[index][v] == 1 && (may_branch || defines(f, v)),
				false => degrees[index][v] == 1 && f.degree() == Some(1) && (is_low(v) || f.terms().len() == 1),
			};
			(0..ring.arity()).rev().find(is_usable).map(|v| (index, v))
		};
		let Some((index, v)) = system.equations().iter().enumerate().find_map(usable) else {
			return Ok(None);
		};
		let (mut others, excluded) = (system.equations().to_vec(), system.inequations());
		let f = others.remove(index);
		let (a, b) = (f.coefficient_of(v, 1), f.coefficient_of(v, 0));
		let value = |point: &[F::Element]| Ok(field.neg(&field.mul(&b.evaluate(point)?, &invert(field, &a.evaluate(point)?)?)));
		let rest = system.replaced(others.clone(), [excluded, std::slice::from_ref(&a)].concat())?;
		let rest = match is_alone(v) {
			true => rest.without_variable(v)?,
			false => rest.substituted(v, &b.scaled(&field.neg(&invert(field, &a.coefficients()[0])?)))?,
		};
		let general = self.tally(&rest, limit)?.with_coordinate(v, field.zero(), value)?;
		let special = system.replaced([vec![a, b], others].concat(), excluded.to_vec())?;
		let special = self.tally(&special, limit - general.points.len())?;
		Ok(Some(general.union(special, limit)))
	}

	/// With `x^q = x` the ideal is radical and all its zeros are in the field.
	fn basis_with_field_equations<F: Field>(&self, system: &System<F>) -> Result<GroebnerBasis<F>> {
		let (ring, size) = (system.ring(), self.size.to_u32().unwrap_or(TINY));
		let more = (0..ring.arity()).map(|v| ring.power_of(v, size).minus(&ring.power_of(v, 1)));
		let equations = system.equations().iter().cloned().chain(more).collect();
		system.replaced(equations, system.inequations().to_vec())?.closure()
	}

	/// For a radical ideal with all its zeros in the field, whose degree therefore counts them.
	fn zeros_of_radical<F: Field>(&self, basis: GroebnerBasis<F>, limit: usize) -> Result<Tally<F>> {
		let ring = basis.ring().clone();
		let mut tally = Tally { count: basis.series()?.degree(), points: Vec::new() };
		let mut pending = vec![basis];
		while let Some(basis) = pending.pop() {
			if basis.is_unit() || tally.points.len() == limit {
				continue;
			}
			let variables: Vec<_> = (0..ring.arity()).map(|v| basis.ring().power_of(v, 1)).collect();
			let values = basis.normal_forms(&variables)?;
			let Some(v) = values.iter().position(|value| !value.is_constant()) else {
				let constant = |f: &Polynomial<F>| f.coefficients().first().cloned().unwrap_or_else(|| ring.field().zero());
				tally.points.push(values.iter().map(constant).collect());
				continue;
			};
			for c in self.elements(ring.field()) {
				pending.push(basis.adjoin(&variables[v].minus(&basis.ring().embed(c)))?);
			}
		}
		Ok(tally)
	}

	fn by_dimension<F: Field>(&self, system: &System<F>, limit: usize) -> Result<Tally<F>> {
		if let Some((last, others)) = system.inequations().split_last().filter(|_| system.equations().is_empty()) {
			let all = self.tally(&system.replaced(Vec::new(), others.to_vec())?, 0)?;
			let lost = self.tally(&system.replaced(vec![last.clone()], others.to_vec())?, 0)?;
			let count = all.count - lost.count;
			let listed = self.by_values(system, 0, limit.min(count.to_usize().unwrap_or(limit)), false)?;
			return Ok(Tally { count, ..listed });
		}
		let is_feasible = |free: usize| self.size <= 16u8.into() || self.size.pow(free as u32).bits() <= MAX_TRIAL_BITS;
		let (ring, (shared, back)) = (system.ring(), system.in_shared_code());
		let basis = match Points::of(&shared)? {
			ControlFlow::Break(points) => {
				return Ok(Tally::of(back.map().forward_rows(&points.in_field()?), limit));
			}
			ControlFlow::Continue(closure) => closure.transported(&back),
		};
		let dimension = basis.series()?.dimension().unwrap_or(0);
		let equations = ring.import_all(basis.polynomials())?;
		let mut excluded = system.inequations().to_vec();
		if !is_feasible(dimension) {
			let simpler = system.replaced(equations.clone(), excluded.clone())?;
			if let Some(tally) = self.by_elimination(&simpler, limit)? {
				return Ok(tally);
			}
			let factors = first_split(&equations)?.ok_or_else(|| {
				Error::Limit(format!(
					"counting the points of a family of dimension {dimension} would try too many values \
					 in {}; fix some variables first",
					ring.field().name()
				))
			})?;
			return factors.into_iter().try_fold(Tally::none(), |all, factor| {
				let branch = system.replaced([std::slice::from_ref(&factor), &equations].concat(), excluded.clone())?;
				excluded.push(factor);
				let own = self.tally(&branch, limit - all.points.len())?;
				Ok(all.union(own, limit))
			});
		}
		// A variable that has no power among the leading terms obeys no equation of its own.
		let is_free = |&v: &usize| basis.polynomials().iter().all(|g| g.degree() != Some(g.monomial(0)[v].into()));
		let variable = (0..ring.arity()).find(is_free).unwrap_or(0);
		self.by_values(system, variable, limit, true)
	}

	/// Unless the count is wanted, this ends as soon as the list is full.
	fn by_values<F: Field>(&self, system: &System<F>, variable: usize, limit: usize, wants_count: bool) -> Result<Tally<F>> {
		let on_line = |variable: usize, c: F::Element, needed: usize| {
			let rest = system.at([(&system.ring().variables()[variable], c.clone())])?;
			self.tally(&rest, needed)?.with_coordinate(variable, c.clone(), |_| Ok(c.clone()))
		};
		if let Some(size) = self.size.to_u64().filter(|&size| wants_count && size > TINY.into())
			&& let Some(curve) = Curve::new(system, size)?
		{
			return curve.tally(limit, &|c, needed| on_line(curve.x, c, needed));
		}
		let (mut all, mut values) = (Tally::none(), self.elements(system.ring().field()).peekable());
		while values.peek().is_some() && (wants_count || all.points.len() < limit) {
			let needed = limit - all.points.len();
			let instance = |c| on_line(variable, c, needed);
			let batch = values.by_ref().take(if wants_count { 64 } else { 1 });
			all = parallel::try_map(batch, instance)?.into_iter().fold(all, |all, own| all.union(own, limit));
		}
		Ok(all)
	}
}
