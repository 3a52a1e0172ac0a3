//! Triangular sets, and what can be read off them.

use std::fmt;

use num_bigint::BigUint;

use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::{Error, Result};

/// Nonconstant polynomials with strictly increasing leading variables, in a lex ring.
///
/// ```
/// use chardec::{PolyRing, TriangularSet, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["u", "x", "y"])?;
/// let set = TriangularSet::new(&ring, [ring.parse("x^2 - u")?, ring.parse("x*y + 1")?])?;
/// assert_eq!(set.free_variables(), [0]);
/// assert!(!set.is_normal());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct TriangularSet<F: Field> {
    ring: PolyRing<F>,
    polynomials: Vec<Polynomial<F>>,
    leading: Vec<usize>,
}

impl<F: Field> TriangularSet<F> {
    /// Fails on a constant, or if the leading variables do not increase.
    pub fn new(
        ring: &PolyRing<F>,
        polynomials: impl IntoIterator<Item = Polynomial<F>>,
    ) -> Result<Self> {
        let mut set = Self {
            ring: ring.ordered(SharedOrder::Lex),
            polynomials: Vec::new(),
            leading: Vec::new(),
        };
        for polynomial in polynomials {
            let Some(variable) =
                polynomial.leading_variable().filter(|v| set.leading.last() < Some(v))
            else {
                let place = set.leading.len() + 1;
                return Err(Error::Invalid(format!(
                    "not a triangular set: element {place} has no variable above those before it"
                )));
            };
            set.polynomials.push(set.ring.admit(&polynomial)?);
            set.leading.push(variable);
        }
        Ok(set)
    }

    /// From the reduced lex basis of a proper ideal.
    pub(crate) fn within(ring: &PolyRing<F>, basis: &[Polynomial<F>]) -> Self {
        let mut set = Self { ring: ring.clone(), polynomials: Vec::new(), leading: Vec::new() };
        for g in basis {
            if let Some(variable) = g.monomial(0).iter().rposition(|&e| e > 0)
                && set.leading.last() != Some(&variable)
            {
                set.polynomials.push(g.clone());
                set.leading.push(variable);
            }
        }
        set
    }

    /// The ring.
    pub fn ring(&self) -> &PolyRing<F> {
        &self.ring
    }

    /// The elements, by increasing leading variable.
    pub fn polynomials(&self) -> &[Polynomial<F>] {
        &self.polynomials
    }

    /// The leading variable of each element.
    pub fn leading_variables(&self) -> &[usize] {
        &self.leading
    }

    /// The variables that lead no element, smallest first.
    pub fn free_variables(&self) -> Vec<usize> {
        (0..self.ring.arity()).filter(|v| !self.leading.contains(v)).collect()
    }

    /// The initial of each element.
    pub fn initials(&self) -> Vec<Polynomial<F>> {
        self.polynomials.iter().map(Polynomial::initial).collect()
    }

    /// The initials that can vanish, normalized and each once.
    pub(crate) fn walls(&self) -> Result<Vec<Polynomial<F>>> {
        distinct_nonconstant(self.initials())
    }

    /// The product of the leading degrees.
    pub fn degree(&self) -> BigUint {
        self.polynomials
            .iter()
            .zip(&self.leading)
            .map(|(t, &v)| BigUint::from(t.monomial(0)[v]))
            .product()
    }

    /// Whether the initials involve free variables only.
    pub fn is_normal(&self) -> bool {
        self.first_abnormal().is_none()
    }

    /// The first element whose initial holds a leading variable.
    pub(crate) fn first_abnormal(&self) -> Option<usize> {
        self.polynomials.iter().zip(&self.leading).enumerate().position(|(i, (t, &v))| {
            let mut initial = t.monomials().take_while(|m| m[v] == t.monomial(0)[v]);
            initial.any(|m| self.leading[..i].iter().any(|&lower| m[lower] > 0))
        })
    }

    /// The first `count` elements.
    pub(crate) fn prefix(&self, count: usize) -> Self {
        let (polynomials, leading) =
            (self.polynomials[..count].to_vec(), self.leading[..count].to_vec());
        Self { ring: self.ring.clone(), polynomials, leading }
    }

    /// The lex ring with the free variables below the leading ones, each group in its old order.
    pub(crate) fn free_first_ring(&self) -> PolyRing<F> {
        self.ring
            .selected(&[self.free_variables(), self.leading.clone()].concat(), SharedOrder::Lex)
    }
}

pub(crate) fn distinct_nonconstant<F: Field>(
    polynomials: Vec<Polynomial<F>>,
) -> Result<Vec<Polynomial<F>>> {
    let mut distinct = Vec::new();
    for polynomial in polynomials.into_iter().filter(|p| !p.is_constant()) {
        let polynomial = polynomial.normalized()?;
        if !distinct.contains(&polynomial) {
            distinct.push(polynomial);
        }
    }
    Ok(distinct)
}

impl<F: Field> GroebnerBasis<F> {
    /// For each variable that leads an element, the smallest such element.
    ///
    /// Fails unless this is a lex basis other than {1}.
    pub fn w_characteristic_set(&self) -> Result<TriangularSet<F>> {
        if *self.ring().shared_order() != SharedOrder::Lex || self.is_unit() {
            return Err(Error::invalid("a W-characteristic set needs a lex basis other than {1}"));
        }
        Ok(TriangularSet::within(self.ring(), self.polynomials()))
    }
}

impl<F: Field> fmt::Display for TriangularSet<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.polynomials).finish()
    }
}
