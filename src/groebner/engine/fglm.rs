//! Change of order in dimension 0, after Faugère, Gianni, Lazard and Mora.
//!
//! Monomials are visited in the target order. Each is a vector in the quotient ring, and the first
//! dependences among those vectors are the new basis.

use std::collections::HashMap;

use super::f4::{Setup, Sparse, normal_forms};
use crate::Result;
use crate::kernel::{DenseEchelon, Kernel};
use crate::poly::divides;
use crate::poly::order::{SharedOrder, TermOrder};
use crate::work::{check_cancelled, spend};

/// The monomials that no lead divides, 1 first; `None` if there are more than `limit`.
pub(crate) fn staircase(leads: &[&[u32]], variables: usize, limit: usize) -> Option<Vec<Vec<u32>>> {
    let is_bounded =
        |v: usize| leads.iter().any(|lead| crate::poly::degree(lead) == u64::from(lead[v]));
    if !(0..variables).all(is_bounded) {
        return None;
    }
    let (mut monomials, mut visited) = (vec![vec![0; variables]], 0);
    while let Some(monomial) = monomials.get(visited).cloned() {
        // Raising only from the greatest variable present reaches each monomial once.
        for v in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..variables {
            let next = raised(&monomial, v);
            if !leads.iter().any(|lead| divides(lead, &next)) {
                monomials.push(next);
            }
        }
        visited += 1;
        if monomials.len() > limit {
            return None;
        }
    }
    Some(monomials)
}

pub(super) fn raised(monomial: &[u32], variable: usize) -> Vec<u32> {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}

/// A monomial's coordinates in the quotient ring.
enum Coordinates<S> {
    Unit(usize),
    Dense(Vec<S>),
}

struct Quotient<'a, K: Kernel> {
    kernel: &'a K,
    setup: &'a Setup,
    basis: &'a [Sparse<K::Scalar>],
    staircase: &'a [Vec<u32>],
    place: HashMap<&'a [u32], usize>,
    /// For each variable, its products with the staircase, computed at first need.
    products: Vec<Option<Vec<Coordinates<K::Scalar>>>>,
}

impl<K: Kernel> Quotient<'_, K> {
    fn coordinates(
        &self,
        monomials: impl Iterator<Item = Vec<u32>>,
    ) -> Result<Vec<Coordinates<K::Scalar>>> {
        let (kernel, n) = (self.kernel, self.setup.variables);
        let (mut places, mut outside) = (Vec::new(), Vec::new());
        for monomial in monomials {
            places.push(self.place.get(&monomial[..]).copied());
            if places.last() == Some(&None) {
                outside.push(Sparse { support: monomial.into(), values: vec![kernel.one()] });
            }
        }
        let mut forms =
            normal_forms(kernel, self.setup, self.basis, &outside)?.into_iter().map(|form| {
                let mut dense = vec![kernel.zero(); self.staircase.len()];
                for (term, value) in form.values.into_iter().enumerate() {
                    dense[self.place[form.support.monomial(term, n)]] = value;
                }
                Coordinates::Dense(dense)
            });
        Ok(places
            .into_iter()
            .filter_map(|place| place.map(Coordinates::Unit).or_else(|| forms.next()))
            .collect())
    }

    fn combine<'c>(
        &self,
        terms: impl Iterator<Item = (&'c K::Scalar, &'c Coordinates<K::Scalar>)>,
    ) -> Vec<K::Scalar> {
        let kernel = self.kernel;
        let mut sums = vec![kernel.blank(); self.staircase.len()];
        for (factor, coordinates) in terms.filter(|(factor, _)| !kernel.is_zero(factor)) {
            match coordinates {
                Coordinates::Unit(place) => {
                    kernel.add_product(&mut sums[*place], factor, &kernel.one())
                }
                Coordinates::Dense(row) => kernel.add_multiple(&mut sums, factor, row),
            }
        }
        kernel.take_vector(&mut sums)
    }

    fn multiply(&mut self, vector: &[K::Scalar], variable: usize) -> Result<Vec<K::Scalar>> {
        if self.products[variable].is_none() {
            let monomials = self.staircase.iter().map(|monomial| raised(monomial, variable));
            self.products[variable] = Some(self.coordinates(monomials)?);
        }
        Ok(self.combine(vector.iter().zip(self.products[variable].iter().flatten())))
    }
}

/// Keeps an independent vector. For a dependent one, gives the relation, which ends in 1. Each row
/// goes on with how it combines the vectors.
fn relate<K: Kernel>(
    kernel: &K,
    independent: &mut DenseEchelon<K>,
    vector: &[K::Scalar],
) -> Result<Option<Vec<K::Scalar>>> {
    let mut sums: Vec<_> = vector.iter().map(|value| kernel.to_sum(value)).collect();
    sums.resize(vector.len() + independent.rows().len(), kernel.blank());
    sums.push(kernel.to_sum(&kernel.one()));
    independent.insert(sums, vector.len())
}

/// The reduced basis in `target` of a proper ideal, from its basis and staircase in `setup`'s order.
pub(super) fn fglm<K: Kernel>(
    kernel: &K,
    setup: &Setup,
    basis: &[Sparse<K::Scalar>],
    staircase: &[Vec<u32>],
    target: &SharedOrder,
) -> Result<Vec<Sparse<K::Scalar>>> {
    let n = setup.variables;
    let place = staircase.iter().enumerate().map(|(i, monomial)| (&monomial[..], i)).collect();
    let products = (0..n).map(|_| None).collect();
    let mut quotient = Quotient { kernel, setup, basis, staircase, place, products };
    let variables = quotient.coordinates((0..n).map(|v| raised(&staircase[0], v)))?;
    let mut independent = DenseEchelon::new(kernel);
    let mut standard: Vec<(Vec<u32>, Vec<K::Scalar>)> = Vec::new();
    let mut result: Vec<Sparse<K::Scalar>> = Vec::new();
    // Sorted downwards. Each is a standard monomial times a variable, but for the start.
    let mut candidates = vec![(staircase[0].clone(), None)];
    while let Some((monomial, origin)) = candidates.pop() {
        spend((staircase.len() * (staircase.len() / 2 + 20)) as u64);
        check_cancelled()?;
        if result.iter().any(|g| divides(g.support.monomial(0, n), &monomial)) {
            continue;
        }
        let vector = match origin {
            None => quotient.combine([(&kernel.one(), &Coordinates::Unit(0))].into_iter()),
            Some((0, v)) => quotient.combine([(&kernel.one(), &variables[v])].into_iter()),
            Some((parent, v)) => quotient.multiply(&standard[parent as usize].1, v)?,
        };
        if let Some(relation) = relate(kernel, &mut independent, &vector)? {
            let terms = std::iter::once(&monomial)
                .chain(standard.iter().rev().map(|(monomial, _)| monomial));
            let support: Vec<u32> = terms.flatten().copied().collect();
            result.push(Sparse {
                support: support.into(),
                values: relation.into_iter().rev().collect(),
            });
            continue;
        }
        for v in 0..n {
            let next = (raised(&monomial, v), Some((standard.len() as u32, v)));
            // A later origin has a smaller variable, whose products are likelier to exist already.
            match candidates.binary_search_by(|other| target.compare(&next.0, &other.0)) {
                Ok(at) => candidates[at] = next,
                Err(at) => candidates.insert(at, next),
            }
        }
        standard.push((monomial, vector));
    }
    Ok(result)
}
