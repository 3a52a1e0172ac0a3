//! Rational univariate representations of finitely many points over an infinite field.
//!
//! A linear form t that tells the points apart has a squarefree minimal polynomial f, and each
//! coordinate is h(t) / f'(t). These h are far shorter than the elements of a lex basis.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::Representation;
use super::operations::{Parametrize, Radical, equations, with_parameter};
use super::splitting::too_many_points;
use crate::factor::zeros::first_split;
use crate::field::Field;
use crate::groebner::engine::shape::Shape;
use crate::groebner::operations::Inputs;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::Polynomial;
use crate::poly::lists::{monic_all, normalize_all};
use crate::univariate::{MAX_DENSE_DEGREE, Univariate};
use crate::work::{parallel, repertoire};
use crate::{Error, Result};

/// For a grevlex basis of low degree that is in shape position already, where lifting would only repeat
/// its long coefficients or its one point.
fn of_shape_position<F: Field>(basis: &GroebnerBasis<F>) -> Result<Option<Representation<F>>> {
	const LONG_WORDS: u64 = 64;
	const HIGHEST_DEGREE: u32 = 16;
	let ring = basis.ring();
	let (lowest, others): (Vec<_>, Vec<_>) = basis.polynomials().iter().cloned().partition(|g| g.leading_variable() == Some(0));
	let is_long = |g: &Polynomial<F>| g.coefficients().iter().any(|c| ring.field().length(c) > LONG_WORDS);
	let highest = if basis.polynomials().iter().any(is_long) { HIGHEST_DEGREE } else { 1 };
	let [f] = &lowest[..] else { return Ok(None) };
	if others.iter().any(|g| g.degree() != Some(1)) || f.degree_in(0) > highest {
		return Ok(None);
	}
	let mut values = vec![Univariate(ring.field()).x()];
	for (g, v) in monic_all(&others)?.iter().zip(1..) {
		values.push(ring.power_of(v, 1).minus(g).to_dense(0)?);
	}
	let shape = Shape { modulus: f.monic()?.to_dense(0)?, values };
	let equations = normalize_all(equations(&with_parameter(ring)?, shape)?)?;
	Representation::of_equations(ring.power_of(0, 1), &equations).map(Some)
}

/// Representations that hold each zero once, for grevlex bases that share none.
pub(super) fn represent<F: Field>(mut open: Vec<GroebnerBasis<F>>) -> Result<Vec<Representation<F>>> {
	let mut pieces = Vec::new();
	// The cost grows much faster than the number of points, so every visible split is worth taking.
	while !open.is_empty() {
		open.retain(|basis| !basis.is_unit());
		let splits = parallel::try_map(&open, split)?;
		for (basis, parts) in std::mem::take(&mut open).into_iter().zip(splits) {
			match parts {
				Some(parts) => open.extend(parts),
				None => pieces.push(basis),
			}
		}
	}
	parallel::try_map(pieces, represent_whole)
}

/// Bases that share out the zeros, if an element factors.
fn split<F: Field>(basis: &GroebnerBasis<F>) -> Result<Option<Vec<GroebnerBasis<F>>>> {
	let Some(factors) = first_split(basis.polynomials())? else { return without_powers(basis) };
	let part = |k: usize| factors[..k].iter().try_fold(basis.adjoin(&factors[k])?, |part, f| part.saturate(f));
	parallel::try_map(0..factors.len(), part).map(Some)
}

/// High powers are not factored, but they may be all that makes the degree high.
fn without_powers<F: Field>(basis: &GroebnerBasis<F>) -> Result<Option<Vec<GroebnerBasis<F>>>> {
	if basis.series()?.degree() > repertoire().degree_worth_reducing.into() {
		for g in basis.polynomials() {
			let root = g.squarefree_part()?;
			if root.degree() < g.degree() {
				return Ok(Some(vec![basis.adjoin(&root)?]));
			}
		}
	}
	Ok(None)
}

pub(super) fn with_form<F: Field>(basis: &GroebnerBasis<F>, form: &Polynomial<F>) -> Result<Ideal<F>> {
	let mut inputs = Inputs::new();
	let operation =
		Parametrize { form: inputs.one(form), basis: inputs.many(basis.polynomials()), uses_wiedemann: repertoire().uses_wiedemann };
	basis.ideal().apply(&operation, &with_parameter(basis.ring())?, inputs.all())
}

/// One representation of all zeros of a grevlex basis, which must have some.
pub(crate) fn represent_whole<F: Field>(mut basis: GroebnerBasis<F>) -> Result<Representation<F>> {
	const ATTEMPTS: u32 = 25;
	let (ring, mut rng) = (basis.ring().clone(), SmallRng::seed_from_u64(0));
	if basis.series()?.degree() > MAX_DENSE_DEGREE.into() {
		return Err(too_many_points());
	}
	if let Some(representation) = of_shape_position(&basis)? {
		return Ok(representation);
	}
	// Each variable in the form lengthens the coefficients, so it joins only if it is needed.
	let (mut weights, mut setbacks) = (vec![0i64; ring.arity()], 0);
	weights[0] = 1;
	let mut is_radical = false;
	while setbacks < ATTEMPTS {
		let weight = |w: i64| ring.field().nth(&w.unsigned_abs().into());
		let term = |(v, &w): (usize, &i64)| ring.power_of(v, 1).scaled(&weight(w));
		let form = ring.sum(weights.iter().enumerate().map(term));
		let equations = with_form(&basis, &form)?;
		let [unsolved] = equations.generators() else {
			return Representation::of_equations(form, equations.generators());
		};
		let mut redrawn = Vec::from_iter(unsolved.leading_variable());
		if redrawn.iter().any(|&v| weights[v] != 0) {
			// The weights were unlucky, or a multiple point defeats every form.
			if unsolved.degree() == Some(1) && !std::mem::replace(&mut is_radical, true) {
				let radical = Radical { uses_wiedemann: repertoire().uses_wiedemann };
				basis = basis.ideal().basis_by(&radical, &ring, basis.polynomials())?;
			}
			setbacks += 1;
			redrawn = (0..ring.arity()).filter(|&v| weights[v] != 0).collect();
		}
		redrawn.into_iter().for_each(|v| weights[v] = rng.random_range(1..=32 << (2 * setbacks)));
	}
	Err(Error::Limit(format!("no linear form told the solutions apart in {ATTEMPTS} attempts")))
}
