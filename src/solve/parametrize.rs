//! Rational univariate representations of finitely many points over an infinite field.
//!
//! A linear form t that tells the points apart has a squarefree minimal polynomial f, and each
//! coordinate is h(t) / f'(t). These h are far shorter than the elements of a lex basis.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::Parametrization;
use super::operations::{Parametrize, ParametrizeChain, Radical, equations, with_parameter};
use super::separate::too_many_points;
use crate::decompose::System;
use crate::factor::zeros::first_split;
use crate::field::{Field, invert};
use crate::groebner::engine::chain::Chain;
use crate::groebner::engine::shape::Shape;
use crate::groebner::operations::Inputs;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::lists::{monic_all, normalize_all};
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::{MAX_DENSE_DEGREE, Univariate};
use crate::work::{TryVec, keeps_first_methods, parallel};
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub(super) struct Representation<F: Field> {
    /// What t is.
    form: Polynomial<F>,
    /// The polynomial f, and then `f'(t) x - h(t)` for each variable x, with t as one more variable.
    /// Each is known up to a constant.
    pub(super) equations: Ideal<F>,
}

impl<F: Field> Representation<F> {
    /// For a system of high degree that is a chain of substitutions, or a triangular set whose greatest
    /// variable tells its zeros apart.
    pub(super) fn of_triangular(system: &System<F>) -> Result<Option<Self>> {
        /// Below this degree the usual way is quick, and splits what factors.
        const MIN_DEGREE: u32 = 64;
        let (ring, top, mut inputs) = (system.ring(), system.ring().arity() - 1, Inputs::new());
        let (variable, equations) = match Chain::find(system.equations(), 0..=top) {
            Some(chain) if chain.degree >= Some(MIN_DEGREE.into()) => {
                let operation = ParametrizeChain {
                    seed: chain.seed,
                    equations: inputs.many(system.equations()),
                    inequations: inputs.many(system.inequations()),
                };
                (
                    chain.seed,
                    system.ideal().apply(&operation, &with_parameter(ring)?, inputs.all())?,
                )
            }
            Some(_) => return Ok(None),
            None => match system.triangular_basis()? {
                Some(basis)
                    if (MIN_DEGREE.into()..=4096u32.into()).contains(&basis.series()?.degree()) =>
                {
                    (top, with_form(&basis, &basis.ring().power_of(top, 1))?)
                }
                _ => return Ok(None),
            },
        };
        let is_found = equations.generators().len() > 1;
        Ok(is_found.then(|| Self { form: ring.power_of(variable, 1), equations }))
    }

    /// For a grevlex basis of low degree that is in shape position already, where lifting would only repeat
    /// its long coefficients or its one point.
    fn of_shape_position(basis: &GroebnerBasis<F>) -> Result<Option<Self>> {
        const LONG_WORDS: u64 = 64;
        const HIGHEST_DEGREE: u32 = 16;
        let ring = basis.ring();
        let (lowest, others): (Vec<_>, Vec<_>) =
            basis.polynomials().iter().cloned().partition(|g| g.leading_variable() == Some(0));
        let is_long = |g: &Polynomial<F>| {
            g.coefficients().iter().any(|c| ring.field().length(c) > LONG_WORDS)
        };
        let [f] = &lowest[..] else { return Ok(None) };
        if others.iter().any(|g| g.degree() != Some(1))
            || f.degree_in(0)
                > if basis.polynomials().iter().any(is_long) { HIGHEST_DEGREE } else { 1 }
        {
            return Ok(None);
        }
        let mut values = vec![Univariate(ring.field()).x()];
        for (g, v) in monic_all(&others)?.iter().zip(1..) {
            values.push(ring.power_of(v, 1).minus(g).to_dense(0)?);
        }
        let (larger, shape) =
            (with_parameter(ring)?, Shape { modulus: f.monic()?.to_dense(0)?, values });
        let equations = basis.ideal().derived(&larger, normalize_all(equations(&larger, shape)?)?);
        Ok(Some(Self { form: ring.power_of(0, 1), equations }))
    }

    /// The representation as users get it, for a system in `ring`.
    pub(super) fn published(&self, ring: &PolyRing<F>) -> Result<Parametrization<F>> {
        let (t, line, equations) =
            (ring.arity(), Univariate(ring.field()), self.equations.generators());
        let f = equations[0].monic()?.to_dense(t)?;
        let slope = line.derivative(&f);
        let numerator = |(v, g): (usize, &Polynomial<F>)| {
            let own = invert(line.0, &g.coefficient_of(v, 1).coefficients()[0])?;
            let scale = line.0.neg(&line.0.mul(&own, &slope[slope.len() - 1]));
            Ok(line.scaled(&g.coefficient_of(v, 0).to_dense(t)?, &scale))
        };
        let numerators = equations[1..].iter().enumerate().map(numerator).try_vec()?;
        Parametrization::new(self.form.reordered(ring), &f, &numerators)
    }
}

/// Representations that hold each zero once, for grevlex bases that share none.
pub(super) fn parametrize<F: Field>(
    mut open: Vec<GroebnerBasis<F>>,
) -> Result<Vec<Representation<F>>> {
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
    parallel::try_map(pieces, parametrize_whole)
}

/// Bases that share out the zeros, if an element factors.
fn split<F: Field>(basis: &GroebnerBasis<F>) -> Result<Option<Vec<GroebnerBasis<F>>>> {
    let Some(factors) = first_split(basis.polynomials())? else { return without_powers(basis) };
    let part = |k: usize| {
        factors[..k].iter().try_fold(basis.adjoin(&factors[k])?, |part, f| part.saturate(f))
    };
    parallel::try_map(0..factors.len(), part).map(Some)
}

/// High powers are not factored, but they may be all that makes the degree high.
fn without_powers<F: Field>(basis: &GroebnerBasis<F>) -> Result<Option<Vec<GroebnerBasis<F>>>> {
    let high: u32 = if keeps_first_methods() { 10_000 } else { 2000 };
    if basis.series()?.degree() > high.into() {
        for g in basis.polynomials() {
            let root = g.squarefree_part()?;
            if root.degree() < g.degree() {
                return Ok(Some(vec![basis.adjoin(&root)?]));
            }
        }
    }
    Ok(None)
}

fn with_form<F: Field>(basis: &GroebnerBasis<F>, form: &Polynomial<F>) -> Result<Ideal<F>> {
    let mut inputs = Inputs::new();
    let operation = Parametrize { form: inputs.one(form), basis: inputs.many(basis.polynomials()) };
    basis.ideal().apply(&operation, &with_parameter(basis.ring())?, inputs.all())
}

pub(super) fn parametrize_whole<F: Field>(
    mut basis: GroebnerBasis<F>,
) -> Result<Representation<F>> {
    const ATTEMPTS: u32 = 25;
    let (ring, mut rng) = (basis.ring().clone(), SmallRng::seed_from_u64(0));
    if basis.series()?.degree() > MAX_DENSE_DEGREE.into() {
        return Err(too_many_points());
    }
    if let Some(representation) = Representation::of_shape_position(&basis)? {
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
            return Ok(Representation { form, equations });
        };
        let mut redrawn = Vec::from_iter(unsolved.leading_variable());
        if redrawn.iter().any(|&v| weights[v] != 0) {
            // The weights were unlucky, or a multiple point defeats every form.
            if unsolved.degree() == Some(1) && !std::mem::replace(&mut is_radical, true) {
                basis = basis.ideal().basis_by(&Radical, &ring, basis.polynomials())?;
            }
            setbacks += 1;
            redrawn = (0..ring.arity()).filter(|&v| weights[v] != 0).collect();
        }
        redrawn.into_iter().for_each(|v| weights[v] = rng.random_range(1..=32 << (2 * setbacks)));
    }
    Err(Error::Limit(format!("no linear form told the solutions apart in {ATTEMPTS} attempts")))
}
