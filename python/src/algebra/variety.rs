//! Irreducible varieties. Their points lie in the algebraic closure, and they are irreducible over the field itself.

use std::cmp::Reverse;
use std::sync::Arc;

use chardec::internal::AnyField;
use chardec::order::Grevlex;
use chardec::work::check_cancelled;
use chardec::{Error, Result, System};

use super::Ideal;
use crate::Poly;

#[derive(Clone)]
pub struct Variety(Arc<Prime>);

struct Prime {
    ideal: Ideal,
    /// The reduced grevlex basis, which is the same for equal varieties.
    basis: Vec<Poly>,
    dimension: usize,
}

impl PartialEq for Variety {
    fn eq(&self, other: &Self) -> bool {
        self.0.basis == other.0.basis
    }
}

impl Variety {
    pub fn of_prime(ideal: Ideal) -> Result<Self> {
        let dimension = ideal.dimension()?.ok_or_else(|| Error::Invalid("the whole ring is not prime".into()))?;
        let in_own_ring = |g: &Poly| g.to_ring(ideal.ring())?.normalized();
        let basis = ideal.basis(Grevlex)?.polynomials().iter().map(in_own_ring).collect::<Result<_>>()?;
        Ok(Self(Arc::new(Prime { ideal, basis, dimension })))
    }

    pub fn components_of(ideal: &Ideal) -> Result<Vec<Self>> {
        ideal.minimal_primes()?.into_iter().map(Self::of_prime).collect()
    }

    /// The components of the closure of a system's solutions.
    pub fn components_of_closure(system: &System<AnyField>) -> Result<Vec<Self>> {
        system.components()?.components().iter().map(|component| Self::of_prime(component.ideal().clone())).collect()
    }

    pub fn ideal(&self) -> &Ideal {
        &self.0.ideal
    }

    pub fn equations(&self) -> &[Poly] {
        &self.0.basis
    }

    pub fn dimension(&self) -> usize {
        self.0.dimension
    }

    pub fn lies_in(&self, other: &Self) -> Result<bool> {
        if self.dimension() >= other.dimension() {
            return Ok(self == other);
        }
        self.ideal().contains_ideal(other.ideal())
    }

    /// An irreducible set lies in a union only if it lies in one member.
    pub fn lies_in_any(&self, others: &[Self]) -> Result<bool> {
        check_cancelled()?;
        others.iter().try_fold(false, |found, other| Ok(found || self.lies_in(other)?))
    }

    /// The components of the intersection.
    pub fn meet(&self, other: &Self) -> Result<Vec<Self>> {
        let (small, large) = if self.dimension() <= other.dimension() { (self, other) } else { (other, self) };
        match small.lies_in(large)? {
            true => Ok(vec![small.clone()]),
            false if small.dimension() == 0 => Ok(Vec::new()),
            false => Self::components_of(&small.ideal().sum(large.ideal())?),
        }
    }
}

/// The components of a union, by decreasing dimension, and in an order that depends on nothing else.
pub fn maximal(mut varieties: Vec<Variety>) -> Result<Vec<Variety>> {
    varieties
        .sort_by_cached_key(|v| (Reverse(v.dimension()), Vec::from_iter(v.equations().iter().map(Poly::to_string))));
    let mut kept = Vec::new();
    for variety in varieties {
        if !variety.lies_in_any(&kept)? {
            kept.push(variety);
        }
    }
    Ok(kept)
}
