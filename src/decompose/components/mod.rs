//! The irreducible components of a system, and what follows from them.

mod cells;
mod pivots;
mod search;

use std::cmp::Reverse;

#[cfg(test)]
pub(super) use self::search::each_method;
use self::search::search;
use super::{System, compact, invariants};
use crate::factor::{can_factor, expect_factoring};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::{Ideal, to_shared_code};
use crate::poly::lists::normalize_all;
use crate::poly::order::Grevlex;
use crate::poly::{PolyRing, Transport};
use crate::triangular::chains::Demand;
use crate::work::{
    Arrange, MILLISECOND, TryVec, check_cancelled, keeps_first_methods, parallel, within_budget,
};
use crate::{Proof, Result};

/// Ideals whose zeros together are the closure of a system's solutions, by decreasing dimension. Each
/// irreducible component of that closure belongs to just one of them, and they have no others.
#[derive(Clone, Debug)]
pub struct Components<F: Field> {
    ring: PolyRing<F>,
    components: Vec<Component<F>>,
    proof: Proof,
}

/// An unmixed ideal: all its associated primes have one dimension.
#[derive(Clone, Debug)]
pub struct Component<F: Field> {
    ideal: Ideal<F>,
    dimension: usize,
}

impl<F: Field> Component<F> {
    /// The ideal, in the system's ring. Its generators need not be a Gröbner basis.
    pub fn ideal(&self) -> &Ideal<F> {
        &self.ideal
    }

    /// The dimension of its zeros.
    pub fn dimension(&self) -> usize {
        self.dimension
    }
}

impl<F: Field> Components<F> {
    fn transported<G: Field>(&self, there: &Transport<F, G>) -> Components<G> {
        let image = |own: &Component<F>| Component {
            ideal: own.ideal.transported(there),
            dimension: own.dimension,
        };
        Components {
            ring: there.image_of_ring(&self.ring),
            components: self.components.iter().map(image).collect(),
            proof: self.proof,
        }
    }

    /// The system's ring.
    pub fn ring(&self) -> &PolyRing<F> {
        &self.ring
    }

    /// The components.
    pub fn components(&self) -> &[Component<F>] {
        &self.components
    }

    /// The greatest dimension; `None` if there is no solution.
    pub fn dimension(&self) -> Option<usize> {
        self.components.first().map(Component::dimension)
    }

    /// What the result rests on.
    pub fn proof(&self) -> Proof {
        self.proof
    }
}

impl<F: Field> System<F> {
    /// The minimal primes on which no inequation vanishes. This needs no lex basis, but a field that
    /// allows [factoring](crate::Polynomial::factor).
    ///
    /// ```
    /// use chardec::{PolyRing, field::Rationals};
    ///
    /// let system = PolyRing::new(Rationals, ["x", "y", "z"])?.system(["x^2*y", "x*z"])?;
    /// let found = system.components()?;
    /// assert_eq!(found.dimension(), Some(2));
    /// assert_eq!(found.components()[1].ideal().to_string(), "<y, z>");
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn components(&self) -> Result<Components<F>> {
        let (system, back) = self.in_shared_code();
        Ok(system.prime_components()?.transported(&back))
    }

    /// Unmixed ideals, which need not be radical, and of which several can have one dimension. They are
    /// cheaper than primes, and exist over every field.
    pub fn unmixed_parts(&self) -> Result<Components<F>> {
        let (system, back) = self.in_shared_code();
        Ok(system.unmixed_components()?.transported(&back))
    }
}

fn is_linear<F: Field>(ideal: &Ideal<F>) -> bool {
    ideal.generators().iter().all(|g| g.degree() == Some(1))
}

impl System<AnyField> {
    fn prime_components(&self) -> Result<Components<AnyField>> {
        expect_factoring(self.ring().field())?;
        let (found, proof) = search(self, Demand::Prime)?;
        let ideals = found
            .into_iter()
            .map(|(d, generators)| (d, self.ideal().derived(self.ring(), generators)));
        self.listed(ideals.collect(), Demand::Prime, proof)
    }

    fn unmixed_components(&self) -> Result<Components<AnyField>> {
        // The moduli of the field are tested now, so that no budget pays for it.
        can_factor(self.ring().field())?;
        let (found, mut proof) = search(self, Demand::Strong)?;
        let mut parts: Vec<(usize, Ideal<AnyField>)> = Vec::new();
        for (dimension, generators) in found {
            let mut ideal = self.ideal().derived(self.ring(), self.ring().import_all(&generators)?);
            if !self.inequations().is_empty() {
                ideal = ideal.saturated_by_each(self.inequations())?;
            }
            for (earlier_dimension, earlier) in &parts {
                check_cancelled()?;
                // Linear spaces are irreducible, so two of one dimension share a component only if they are equal.
                if *earlier_dimension == dimension && is_linear(&ideal) && is_linear(earlier) {
                    proof = proof.and(ideal.graded()?.proof()).and(earlier.graded()?.proof());
                    if !ideal.equals(earlier)? {
                        continue;
                    }
                }
                let common = ideal.sum(earlier)?;
                proof = proof.and(common.graded()?.proof());
                if common.dimension()? == Some(dimension) {
                    ideal = ideal.saturation(earlier)?;
                }
            }
            proof = proof.and(ideal.proof());
            if !ideal.generators().iter().any(|g| g.is_constant() && !g.is_zero()) {
                parts.push((dimension, ideal));
            }
        }
        self.listed(parts, Demand::Strong, proof)
    }

    /// With a reduced basis where that is cheap and not much longer, since it is canonical.
    fn listed(
        &self,
        found: Vec<(usize, Ideal<AnyField>)>,
        demand: Demand,
        proof: Proof,
    ) -> Result<Components<AnyField>> {
        let length = |ideal: &Ideal<AnyField>| {
            ideal.generators().iter().map(|g| g.terms().len()).sum::<usize>()
        };
        let component = |(dimension, ideal): (usize, Ideal<AnyField>)| {
            let ideal = ideal.derived(self.ring(), self.ring().import_all(ideal.generators())?);
            invariants::expect_component(&ideal, dimension, demand);
            let basis = within_budget(2 * MILLISECOND, || ideal.basis(Grevlex))?;
            let short = basis
                .as_ref()
                .map(|basis| basis.ideal())
                .filter(|own| length(own) <= 2 * length(&ideal));
            let chosen = short.unwrap_or(&ideal);
            let generators = normalize_all(self.ring().import_all(chosen.generators())?)?;
            Ok(Component {
                ideal: chosen.derived(self.ring(), generators).resting_on(proof),
                dimension,
            })
        };
        let mut components = parallel::try_map(found, component)?;
        components.arrange_by_key(|own| (Reverse(own.dimension), length(&own.ideal)));
        let proof = components.iter().fold(proof, |proof, own| proof.and(own.ideal.proof()));
        Ok(Components { ring: self.ring().clone(), components, proof })
    }
}

impl Ideal<AnyField> {
    fn dimensions_and_components(&self, demand: Demand) -> Result<Vec<(usize, Self)>> {
        let system = System::from(self.clone());
        if demand == Demand::Prime && !keeps_first_methods() && can_factor(self.ring().field())? {
            let found = system.prime_components()?.components;
            return Ok(found.into_iter().map(|own| (own.dimension, own.ideal)).collect());
        }
        let (found, proof) = compact::closures(&system, demand)?;
        let imported = |generators| {
            Ok(self.derived(self.ring(), self.ring().import_all(generators)?).resting_on(proof))
        };
        found
            .iter()
            .map(|(pair, graded)| Ok((pair.dimension(), imported(graded.polynomials())?)))
            .try_vec()
    }
}

impl<F: Field> Ideal<F> {
    /// Ideals of the demanded kind whose zeros together are this one's, each with its dimension.
    fn components(&self, demand: Demand) -> Result<Vec<(usize, Self)>> {
        let there = to_shared_code(self.ring());
        let (found, back) =
            (self.transported(&there).dimensions_and_components(demand)?, there.inverse());
        Ok(found.iter().map(|(dimension, ideal)| (*dimension, ideal.transported(&back))).collect())
    }

    pub(super) fn intersect_all<'a>(
        &self,
        mut ideals: impl Iterator<Item = &'a Self>,
    ) -> Result<Self> {
        let first = ideals.next().cloned().unwrap_or_else(|| self.whole_ring());
        ideals.try_fold(first, |all, ideal| all.intersection(ideal))
    }

    /// The minimal primes, by decreasing dimension. The field must allow
    /// [factoring](crate::Polynomial::factor).
    ///
    /// ```
    /// use chardec::{PolyRing, field::Rationals};
    ///
    /// let ring = PolyRing::new(Rationals, ["x", "y", "z"])?;
    /// let primes = ring.ideal(["x^2*y", "x*z"])?.minimal_primes()?;
    /// assert!(primes[0].equals(&ring.ideal(["x"])?)? && primes[1].equals(&ring.ideal(["y", "z"])?)?);
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn minimal_primes(&self) -> Result<Vec<Self>> {
        Ok(self.components(Demand::Prime)?.into_iter().map(|(_, prime)| prime).collect())
    }

    /// The radical: all polynomials that vanish at the ideal's zeros.
    ///
    /// ```
    /// use chardec::{PolyRing, field::Rationals};
    ///
    /// let ring = PolyRing::new(Rationals, ["x", "y"])?;
    /// assert!(ring.ideal(["x^2", "y^3 - x"])?.radical()?.equals(&ring.ideal(["x", "y"])?)?);
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn radical(&self) -> Result<Self> {
        self.intersect_all(
            self.components(if can_factor(self.ring().field())? && !keeps_first_methods() {
                Demand::Prime
            } else {
                Demand::Radical
            })?
            .iter()
            .map(|(_, component)| component),
        )
    }

    /// For each dimension that has minimal primes, greatest first, their intersection.
    ///
    /// ```
    /// use chardec::{PolyRing, field::Rationals};
    ///
    /// let ring = PolyRing::new(Rationals, ["x", "y"])?;
    /// let parts = ring.ideal(["x*y*(x - 1)", "x*y*(y - 1)"])?.equidimensional_parts()?;
    /// assert!(parts[0].equals(&ring.ideal(["x*y"])?)?);
    /// assert!(parts[1].equals(&ring.ideal(["x - 1", "y - 1"])?)?);
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn equidimensional_parts(&self) -> Result<Vec<Self>> {
        let primes = self.components(Demand::Prime)?;
        primes
            .chunk_by(|a, b| a.0 == b.0)
            .map(|alike| self.intersect_all(alike.iter().map(|(_, prime)| prime)))
            .try_vec()
    }
}
