//! Telling finitely many solutions from infinitely many.

use std::ops::ControlFlow;

use super::Points;
use super::family::{Family, finest_pairs};
use crate::decompose::System;
use crate::factor::can_factor;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::GroebnerBasis;
use crate::groebner::engine::triangular::is_monic_triangular;
use crate::poly::flatten::has_parameters;
use crate::poly::order::{Lex, SharedOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::{CharacteristicPair, TriangularSet};
use crate::work::Arrange;
use crate::work::{invariant, keeps_first_methods, parallel};
use crate::{Proof, Result};

/// All solutions of a system over the algebraic closure of its field.
#[derive(Clone, Debug)]
pub enum Solutions<F: Field> {
    /// Finitely many, or none.
    Finite(Points<F>),
    /// Infinitely many.
    Infinite(Families<F>),
}

/// Families whose points together are the solutions of a system. They may overlap.
#[derive(Clone, Debug)]
pub struct Families<F: Field> {
    ring: PolyRing<F>,
    families: Vec<Family<F>>,
    proof: Proof,
}

impl<F: Field> Families<F> {
    pub(super) fn of(system: &System<F>) -> Result<Self> {
        let pairs = finest_pairs(system)?;
        let excluded = distinct_factors(system.inequations())?;
        let family = |pair: &CharacteristicPair<F>| {
            let family = Family::new(pair.triangular_set(), pairs.ring(), &excluded)?;
            // A case table projects each family, which a regular set would not allow.
            invariant("the family is normal in the system's order", || {
                Ok(TriangularSet::new(pairs.ring(), family.equations.clone())?.is_normal())
            });
            Ok(family)
        };
        Ok(Self {
            ring: pairs.ring().clone(),
            families: parallel::try_map(&pairs, family)?,
            proof: pairs.proof(),
        })
    }

    /// The system's variables, in the lex order.
    pub fn ring(&self) -> &PolyRing<F> {
        &self.ring
    }

    /// The families, by decreasing dimension.
    pub fn families(&self) -> &[Family<F>] {
        &self.families
    }

    /// What the result rests on.
    pub fn proof(&self) -> Proof {
        self.proof
    }
}

impl<F: Field> System<F> {
    /// The lex basis, if the system is a monic triangular set without free variables.
    pub(super) fn triangular_basis(&self) -> Result<Option<GroebnerBasis<F>>> {
        let (lex, n) = (self.ring().ordered(SharedOrder::Lex), self.ring().arity());
        let is_triangular = self.inequations().is_empty()
            && self.equations().len() == n
            && is_monic_triangular(&lex.import_all(self.equations())?, n);
        is_triangular.then(|| self.ideal().basis(Lex)).transpose()
    }

    /// Whether at most two equations have any one leading variable.
    fn is_nearly_triangular(&self) -> bool {
        let mut leading: Vec<_> =
            self.equations().iter().map(Polynomial::leading_variable).collect();
        leading.arrange_by(Ord::cmp);
        leading.chunk_by(|a, b| a == b).all(|alike| alike.len() <= 2)
    }

    /// Finds all solutions.
    ///
    /// ```
    /// use chardec::{PolyRing, field::PrimeField, solve::Solutions};
    ///
    /// let ring = PolyRing::new(PrimeField::new(7)?, ["x", "y"])?;
    /// let system = ring.system(["x^4 = 1", "x*y = 3", "x != 1"])?;
    /// let Solutions::Finite(points) = system.solve()? else { unreachable!() };
    /// assert_eq!(points.count(), 3u8.into());
    /// assert_eq!(points.in_field()?, [[6, 4]]);
    ///
    /// let Solutions::Infinite(curve) = ring.system(["x*y = 3"])?.solve()? else { unreachable!() };
    /// assert_eq!(curve.families()[0].inequations(), [ring.parse("x")?]);
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn solve(&self) -> Result<Solutions<F>> {
        let (system, back) = self.in_shared_code();
        Ok(match system.points_or_families()? {
            Solutions::Finite(points) => Solutions::Finite(points.transported(back)),
            Solutions::Infinite(Families { ring, families, proof }) => {
                let families = Family::all_transported(&families, &back);
                Solutions::Infinite(Families { ring: back.image_of_ring(&ring), families, proof })
            }
        })
    }

    /// The points, or else the same solutions in the form that is best for finding families. There may
    /// turn out to be none of those.
    pub(super) fn finitely_many(&self) -> Result<ControlFlow<Points<F>, Self>> {
        let (found, proof) = self.ideal().proved(|| self.points_or_system())?;
        Ok(match found {
            ControlFlow::Break(points) => ControlFlow::Break(points.resting_on(proof)),
            ControlFlow::Continue(system) => ControlFlow::Continue(system.resting_on(proof)),
        })
    }

    fn points_or_system(&self) -> Result<ControlFlow<Points<F>, Self>> {
        let ring = self.ring();
        let trivial = |is_solved| Ok(ControlFlow::Break(Points::trivial(self.ideal(), is_solved)));
        if self.inequations().iter().any(Polynomial::is_zero) {
            return trivial(false);
        }
        if ring.arity() == 0 {
            return trivial(self.equations().iter().all(Polynomial::is_zero));
        }
        // By Krull's theorem there is no isolated solution, and the whole basis is best avoided.
        if self.equations().len() < ring.arity() {
            return Ok(ControlFlow::Continue(self.clone()));
        }
        if let Some(points) = Points::of_triangular(self)? {
            return Ok(ControlFlow::Break(points));
        }
        // Over K(u), a grevlex basis of a triangular set is a long way round.
        if has_parameters(ring.field())
            && self.is_nearly_triangular()
            && can_factor(ring.field())?
            && !keeps_first_methods()
        {
            let pairs = finest_pairs(self)?;
            if pairs.iter().all(|pair| pair.dimension() == 0) {
                return Points::of_pairs(self, pairs.pairs()).map(ControlFlow::Break);
            }
        }
        let mut bases = self.bases_of_closure()?;
        bases.retain(|basis| !basis.is_unit());
        match &bases[..] {
            [] => trivial(false),
            [whole] if whole.series()?.dimension() > Some(0) => {
                let system = Self::from(whole.ideal().clone());
                system.with_inequations(self.inequations().to_vec()).map(ControlFlow::Continue)
            }
            _ => Points::of_bases(self, &bases).map(ControlFlow::Break),
        }
    }
}

impl System<AnyField> {
    fn points_or_families(&self) -> Result<Solutions<AnyField>> {
        let system = match self.finitely_many()? {
            ControlFlow::Break(points) => return Ok(Solutions::Finite(points)),
            ControlFlow::Continue(system) => system,
        };
        let found = Families::of(&system)?;
        Ok(match found.families.is_empty() {
            true => Solutions::Finite(Points::trivial(
                &self.ideal().clone().resting_on(found.proof),
                false,
            )),
            false => Solutions::Infinite(found),
        })
    }
}
