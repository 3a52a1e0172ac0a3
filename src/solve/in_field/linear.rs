//! Solving many linear equations at once. One at a time, each would copy the whole system.

use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::poly::Polynomial;
use crate::poly::lists::monic_all;
use crate::poly::order::Grevlex;

/// Fewer linear equations are used one at a time, which can choose the cheapest variable for each.
const MANY: usize = 16;
/// A variable that has a higher degree in some condition is too costly to substitute.
pub(super) const HIGHEST_SUBSTITUTED: u32 = 4;

/// A system whose linear equations have been solved for some variables, the pivots.
pub(super) struct Eliminated<F: Field> {
    /// The other conditions, in the ring of the free variables.
    pub(super) rest: System<F>,
    free: Vec<usize>,
    pivots: Vec<Pivot<F>>,
}

/// A variable, and the terms of the negative of its value: a coefficient, with a free variable or none.
struct Pivot<F: Field> {
    variable: usize,
    terms: Vec<(F::Element, Option<usize>)>,
}

impl<F: Field> Pivot<F> {
    /// Of a monic linear polynomial. `None` for a constant.
    fn of(equation: &Polynomial<F>) -> Option<Self> {
        let variable = |monomial: &[u32]| monomial.iter().position(|&e| e > 0);
        let terms = equation.terms().skip(1).map(|(c, monomial)| (c.clone(), variable(monomial)));
        Some(Self { variable: variable(equation.monomial(0))?, terms: terms.collect() })
    }
}

impl<F: Field> Eliminated<F> {
    /// `None` if there are few linear equations, or if their pivots are too costly to substitute.
    pub(super) fn of(system: &System<F>) -> Result<Option<Self>> {
        let ring = system.ring();
        let (linear, mut others): (Vec<_>, Vec<_>) =
            system.equations().iter().cloned().partition(|f| f.degree() == Some(1));
        if linear.len() < MANY {
            return Ok(None);
        }
        let echelon = system.ideal().derived(ring, linear).basis(Grevlex)?;
        let pivots: Vec<_> =
            monic_all(echelon.polynomials())?.iter().filter_map(Pivot::of).collect();
        let is_costly = |f: &Polynomial<F>| {
            let degrees = f.degrees();
            pivots.iter().any(|pivot| degrees[pivot.variable] > HIGHEST_SUBSTITUTED)
        };
        if others.iter().chain(system.inequations()).any(is_costly) {
            return Ok(None);
        }
        let reduced = |list: &[Polynomial<F>]| ring.import_all(&echelon.normal_forms(list)?);
        others = if echelon.is_unit() { vec![ring.one()] } else { reduced(&others)? };
        let mut is_free = vec![true; ring.arity()];
        pivots.iter().for_each(|pivot| is_free[pivot.variable] = false);
        let free: Vec<_> = (0..ring.arity()).filter(|&v| is_free[v]).collect();
        let rest = system.replaced(others, reduced(system.inequations())?)?;
        Ok(Some(Self {
            rest: rest.restricted_to(&free)?.resting_on(echelon.proof()),
            free,
            pivots,
        }))
    }

    /// The solution of the whole system that has these values of the free variables.
    pub(super) fn extend(&self, values: &[F::Element]) -> Vec<F::Element> {
        let field = self.rest.ring().field();
        let (one, mut point) =
            (field.one(), vec![field.zero(); self.free.len() + self.pivots.len()]);
        self.free.iter().zip(values).for_each(|(&v, value)| point[v] = value.clone());
        for Pivot { variable, terms } in &self.pivots {
            let products = terms.iter().map(|(c, v)| (c, v.map_or(&one, |v| &point[v])));
            point[*variable] = field.neg(&field.sum_of_products(products));
        }
        point
    }
}
