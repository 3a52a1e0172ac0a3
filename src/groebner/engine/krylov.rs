//! Multiplication by one variable, in a quotient ring of finite dimension.
//!
//! Most standard monomials times the variable are standard again, and most other products lead an
//! element of the basis (Faugère and Mou). So the matrix has few rows that need arithmetic.

use std::collections::HashMap;

use super::f4::{Setup, Sparse, normal_forms};
use super::fglm::raised;
use crate::Result;
use crate::kernel::{Kernel, PanelMatrix};
use crate::work::{Arrange, check_cancelled, spend};

/// A basis, and its standard monomials in decreasing order.
pub(super) struct Algebra<'a, K: Kernel> {
    pub(super) kernel: &'a K,
    pub(super) setup: Setup,
    pub(super) basis: Vec<Sparse<K::Scalar>>,
    pub(super) staircase: &'a [Vec<u32>],
}

/// The normal forms of a list of monomials.
struct NormalForms<S> {
    /// For each, its place in the staircase, or the length of that plus its row in the matrix.
    places: Vec<usize>,
    matrix: PanelMatrix<S>,
}

impl<S: Clone + Send + Sync> NormalForms<S> {
    /// What a linear functional is on them, if it has these values on the staircase.
    fn values<K: Kernel<Scalar = S>>(&self, kernel: &K, functional: &[S]) -> Vec<S> {
        let all = [functional, &self.matrix.times(kernel, functional)].concat();
        self.places.iter().map(|&place| all[place].clone()).collect()
    }
}

impl<K: Kernel> Algebra<'_, K> {
    /// The terms of `f` from `first` on, times `factor`, by their places in the staircase.
    fn row(
        &self,
        f: &Sparse<K::Scalar>,
        first: usize,
        factor: &K::Scalar,
    ) -> Vec<(u32, K::Scalar)> {
        let (mut values, mut standard) =
            (f.values[first..].to_vec(), self.staircase.iter().zip(0..));
        self.kernel.scale(&mut values, factor);
        let place = |term: usize| {
            let monomial = f.support.monomial(term, self.setup.variables);
            let found = standard.find(|(other, _)| other.iter().zip(monomial).all(|(a, b)| a == b));
            found.expect("both lists decrease").1
        };
        (first..f.values.len()).map(place).zip(values).collect()
    }

    fn normal_forms(&self, monomials: Vec<Vec<u32>>) -> Result<NormalForms<K::Scalar>> {
        let (kernel, n, size) = (self.kernel, self.setup.variables, self.staircase.len());
        let standard: HashMap<_, _> = self.staircase.iter().map(|m| &m[..]).zip(0..).collect();
        let leading: HashMap<_, _> =
            self.basis.iter().map(|g| (g.support.monomial(0, n), g)).collect();
        let (mut places, mut rows) = (vec![0; monomials.len()], Vec::new());
        let (mut others, mut dividends) = (Vec::new(), Vec::new());
        for (index, monomial) in monomials.into_iter().enumerate() {
            if let Some(&place) = standard.get(&monomial[..]) {
                places[index] = place;
            } else if let Some(g) = leading.get(&monomial[..]) {
                rows.push((index, self.row(g, 1, &kernel.negate(&kernel.invert(&g.values[0])?))));
            } else {
                others.push(index);
                dividends.push(Sparse { support: monomial.into(), values: vec![kernel.one()] });
            }
        }
        if !dividends.is_empty() {
            let forms = normal_forms(kernel, &self.setup, &self.basis, &dividends)?;
            rows.extend(
                others.into_iter().zip(forms).map(|(i, f)| (i, self.row(&f, 0, &kernel.one()))),
            );
        }
        // Where a system has symmetries, rows that end alike have the same columns.
        rows.arrange_by_key(|(_, row)| (row.last().map(|entry| entry.0), row.len()));
        rows.iter().zip(size..).for_each(|((index, _), place)| places[*index] = place);
        let matrix = PanelMatrix::new(kernel, size, rows.into_iter().map(|(_, row)| row));
        Ok(NormalForms { places, matrix })
    }

    fn products(&self, variable: usize) -> Result<NormalForms<K::Scalar>> {
        self.normal_forms(self.staircase.iter().map(|m| raised(m, variable)).collect())
    }

    /// With t the variable and D the dimension: for each variable x, the functional's values at
    /// `x * t^i` for i below D, and lastly those at `t^i` for i below 2D.
    pub(super) fn projections(
        &self,
        variable: usize,
        mut functional: Vec<K::Scalar>,
    ) -> Result<Vec<Vec<K::Scalar>>> {
        let (n, size, products) =
            (self.setup.variables, self.staircase.len(), self.products(variable)?);
        let variables = self.normal_forms((0..n).map(|v| raised(&vec![0; n], v)).collect())?;
        let mut sequences = vec![Vec::new(); n + 1];
        for i in 0..2 * size {
            spend((size * (size / 16 + 20)) as u64);
            check_cancelled()?;
            sequences[n].push(functional[size - 1].clone());
            if i < size {
                let values = variables.values(self.kernel, &functional);
                sequences.iter_mut().zip(values).for_each(|(sequence, value)| sequence.push(value));
            }
            functional = products.values(self.kernel, &functional);
        }
        Ok(sequences)
    }

    /// The coordinates of a polynomial in the variable, by Horner's rule.
    pub(super) fn coordinates(&self, variable: usize, f: &[K::Scalar]) -> Result<Vec<K::Scalar>> {
        let (kernel, size, products) =
            (self.kernel, self.staircase.len(), self.products(variable)?);
        f.iter().rev().try_fold(vec![kernel.zero(); size], |vector, coefficient| {
            spend((size * (size / 16 + 20)) as u64);
            check_cancelled()?;
            let (mut sums, mut factors) = (vec![kernel.blank(); size], vec![kernel.zero(); size]);
            for (value, &place) in vector.into_iter().zip(&products.places) {
                match place.checked_sub(size) {
                    Some(row) => factors[row] = value,
                    None => sums[place] = kernel.to_sum(&value),
                }
            }
            products.matrix.add_rows(kernel, &factors, &mut sums);
            kernel.add_product(&mut sums[size - 1], coefficient, &kernel.one());
            Ok(kernel.take_vector(&mut sums))
        })
    }
}
