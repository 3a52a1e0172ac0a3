//! Finitely many solutions.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use super::family::{Family, finest_pairs};
use super::finite::Parts;
use super::orbit::Orbit;
use super::parametrize::{Representation, parametrize};
use super::{Approximation, Parametrization};
use crate::decompose::System;
use crate::factor::zeros::separable_degree;
use crate::factor::{can_factor, expect_factoring, undescribed};
use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, Rationals, to_text};
use crate::groebner::engine::wiedemann;
use crate::groebner::{GroebnerBasis, Ideal, to_shared_code};
use crate::poly::order::SharedOrder;
use crate::poly::{Fastest, PolyRing, Polynomial, Transport};
use crate::triangular::CharacteristicPair;
use crate::work::{Arrange, TryVec, invariant, keeps_first_methods, parallel};
use crate::{Error, Proof, Result};

pub(super) fn expect_digits(digits: u32) -> Result<()> {
    const MAX_DIGITS: u32 = 100_000;
    if !(1..=MAX_DIGITS).contains(&digits) {
        return Err(Error::Invalid(format!("the digits must be from 1 to {MAX_DIGITS}")));
    }
    Ok(())
}

/// The solutions of a system that has finitely many, or none.
#[derive(Clone, Debug)]
pub struct Points<F: Field> {
    /// Has just these solutions, and rests on all that the points do.
    system: System<F>,
    count: BigUint,
    in_field: Option<Vec<Vec<F::Element>>>,
    /// Over Q, where lex bases are too long to compute unasked.
    pub(super) orbits: Vec<Orbit>,
    groups: Option<Vec<Family<F>>>,
    /// Set if the points were found from parametrizations.
    parametrizations: Option<Deferred<F>>,
}

/// Makes parametrizations from the form that the solver keeps them in.
#[derive(Clone)]
struct Deferred<F: Field>(Arc<dyn Fn() -> Result<Vec<Parametrization<F>>> + Send + Sync>);

impl<F: Field> fmt::Debug for Deferred<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// Puts points in an order that does not depend on how they were found.
pub(super) fn sort_points<F: Field>(field: &F, points: &mut Vec<Vec<F::Element>>) {
    let key = |point: &[F::Element]| -> Vec<_> {
        point.iter().map(|c| to_text(field, c)).map(|text| (text.len(), text)).collect()
    };
    let mut keyed: Vec<_> = points.drain(..).map(|point| (key(&point), point)).collect();
    keyed.arrange_by(|a, b| a.0.cmp(&b.0));
    points.extend(keyed.into_iter().map(|(_, point)| point));
}

impl<F: Field> Points<F> {
    /// No point, or the one point that a ring without variables has.
    pub(super) fn trivial(ideal: &Ideal<F>, is_solved: bool) -> Self {
        Self {
            system: ideal.clone().into(),
            count: u8::from(is_solved).into(),
            in_field: Some(vec![Vec::new(); is_solved.into()]),
            orbits: Vec::new(),
            groups: Some(vec![Family::everything(ideal.ring()); is_solved.into()]),
            parametrizations: None,
        }
    }

    pub(super) fn resting_on(self, proof: Proof) -> Self {
        Self { system: self.system.resting_on(proof), ..self }
    }

    /// The solutions of a system that is triangular already, if there is a quick way to them.
    pub(super) fn of_triangular(system: &System<F>) -> Result<Option<Self>> {
        let is_finite = system.ring().field().size().is_some();
        match Fastest::of(system.ring()) {
            _ if keeps_first_methods() => Ok(None),
            Fastest::Rationals(there) => {
                let Some(found) = Representation::of_triangular(&system.transported(&there))?
                else {
                    return Ok(None);
                };
                let proper =
                    Some(found).filter(|found| !found.equations.generators()[0].is_constant());
                Self::of_representations(system, there, Vec::from_iter(proper)).map(Some)
            }
            Fastest::Prime(there) => {
                (Parts::<PrimeField>::of_triangular(&system.transported(&there))?)
                    .map(|parts| Self::of_parts(system, there, parts))
                    .transpose()
            }
            Fastest::Other(there) if is_finite && can_factor(there.ring().field())? => {
                (Parts::<AnyField>::of_triangular(&system.transported(&there))?)
                    .map(|parts| Self::of_parts(system, there, parts))
                    .transpose()
            }
            Fastest::Other(_) => Ok(None),
        }
    }

    /// The solutions of a system, which are the zeros of grevlex bases of dimension 0 that share none.
    pub(super) fn of_bases(system: &System<F>, bases: &[GroebnerBasis<F>]) -> Result<Self> {
        let ring = system.ring();
        let mut suits_wiedemann = !keeps_first_methods() && can_factor(ring.field())?;
        for basis in bases {
            invariant("the basis is in grevlex, and has dimension 0", || {
                Ok(*basis.ring().shared_order() == SharedOrder::Grevlex
                    && basis.series()?.dimension() == Some(0))
            });
            suits_wiedemann &=
                basis.series()?.degree() <= wiedemann::limit(basis.polynomials()).into();
        }
        match Fastest::of(ring) {
            Fastest::Rationals(there) => {
                let found = parametrize(all_transported(bases, &there))?;
                Self::of_representations(system, there, found)
            }
            Fastest::Prime(there) if suits_wiedemann => {
                let parts = Parts::of_bases(there.ring(), &all_transported(bases, &there))?;
                Self::of_parts(system, there, parts)
            }
            Fastest::Other(there) if suits_wiedemann => {
                let parts = Parts::of_bases(there.ring(), &all_transported(bases, &there))?;
                Self::of_parts(system, there, parts)
            }
            _ => {
                let as_system = |basis: &GroebnerBasis<F>| {
                    Ok(System::from(
                        basis.ideal().derived(ring, ring.import_all(basis.polynomials())?),
                    ))
                };
                let closures = bases.iter().map(as_system).try_vec()?;
                let pairs = closures.iter().map(finest_pairs).try_vec()?;
                let pairs = Vec::from_iter(pairs.into_iter().flatten());
                Self::of_pairs(if let [whole] = &closures[..] { whole } else { system }, &pairs)
            }
        }
    }

    fn of_representations(
        system: &System<F>,
        there: Transport<F, Rationals>,
        found: Vec<Representation<Rationals>>,
    ) -> Result<Self> {
        let orbits: Vec<_> =
            parallel::try_map(&found, Orbit::all_of)?.into_iter().flatten().collect();
        let mut rational: Vec<_> = orbits.iter().filter_map(Orbit::rational_point).collect();
        rational.arrange_by(Ord::cmp);
        Ok(Self {
            system: system.clone(),
            count: orbits.iter().map(Orbit::size).sum(),
            in_field: Some(there.map().backward_rows(rational)),
            orbits,
            groups: None,
            parametrizations: Some(Deferred(Arc::new(move || published(&found, &there)))),
        })
    }

    fn of_parts<G: Field>(
        system: &System<F>,
        there: Transport<F, G>,
        parts: Parts<G>,
    ) -> Result<Self> {
        let mut in_field = there.map().backward_rows(parts.in_field()?);
        sort_points(system.ring().field(), &mut in_field);
        Ok(Self {
            system: system.clone(),
            count: parts.count(),
            in_field: Some(in_field),
            orbits: Vec::new(),
            groups: None,
            parametrizations: Some(Deferred(Arc::new(move || {
                Ok(parts
                    .parametrizations()?
                    .into_iter()
                    .map(|own| own.carried_back(&there))
                    .collect())
            }))),
        })
    }

    pub(super) fn transported<G: Field>(self, there: Transport<F, G>) -> Points<G> {
        let groups = self.groups.map(|all| Family::all_transported(&all, &there));
        let back = there.inverse();
        let deferred = |Deferred(make): Deferred<F>| {
            Deferred(Arc::new(move || {
                Ok(make()?.into_iter().map(|own| own.carried_back(&back)).collect())
            }))
        };
        Points {
            system: self.system.transported(&there),
            count: self.count,
            in_field: self.in_field.map(|points| there.map().forward_rows(&points)),
            orbits: self.orbits,
            groups,
            parametrizations: self.parametrizations.map(deferred),
        }
    }

    /// From the finest pairs of a system, which have dimension 0.
    pub(super) fn of_pairs(system: &System<F>, pairs: &[CharacteristicPair<F>]) -> Result<Self> {
        invariant("the pairs have dimension 0", || {
            Ok(pairs.iter().all(|pair| pair.dimension() == 0))
        });
        let (ideal, field) = (system.ideal(), system.ring().field());
        let groups = pairs.iter().map(|pair| Family::new(pair.triangular_set(), ideal.ring(), &[]));
        let groups = groups.try_vec()?;
        let (count, in_field) = if can_factor(field)? {
            let mut points: Vec<_> = groups.iter().filter_map(linear_solution).collect();
            sort_points(field, &mut points);
            (groups.iter().map(count_of_prime).sum(), Some(points))
        } else {
            (count_of_radical(ideal, pairs)?, None)
        };
        let (system, groups) = (system.clone(), Some(groups));
        Ok(Self { system, count, in_field, orbits: Vec::new(), groups, parametrizations: None })
    }

    /// The system's ring.
    pub fn ring(&self) -> &PolyRing<F> {
        self.system.ring()
    }

    /// What the result rests on.
    pub fn proof(&self) -> Proof {
        self.system.ideal().proof()
    }

    /// The number of distinct solutions over the algebraic closure.
    pub fn count(&self) -> BigUint {
        self.count.clone()
    }

    /// All solutions with coordinates in the field itself, the smallest variable first. Fails with
    /// [`Error::Unsupported`] if that needs [factoring](Polynomial::factor) and the field lacks it.
    pub fn in_field(&self) -> Result<Vec<Vec<F::Element>>> {
        self.in_field.clone().ok_or_else(|| {
            let cause = expect_factoring(self.ring().field()).err();
            let cause = cause
                .map_or("over this field, that needs a new checkpoint".into(), |e| e.to_string());
            Error::Unsupported(format!("finding points needs factoring: {cause}"))
        })
    }

    /// All solutions, as families without free variables. If the field allows factoring, each is
    /// one set of conjugate solutions. Over Q and finite fields they are computed now, and
    /// can be very long.
    pub fn groups(&self) -> Result<Vec<Family<F>>> {
        if let Some(groups) = &self.groups {
            return Ok(groups.clone());
        }
        let (system, back) = self.system.in_shared_code();
        Ok(Family::all_transported(&groups(&system)?, &back))
    }

    /// All solutions, each in just one [`Parametrization`]. There are several if the system visibly
    /// splits, or if the field is too small to tell the points apart. Fails with
    /// [`Error::Unsupported`] if a solution is inseparable, or if there is no variable.
    pub fn parametrizations(&self) -> Result<Vec<Parametrization<F>>> {
        match &self.parametrizations {
            Some(Deferred(make)) => return make(),
            None if self.count.bits() == 0 => return Ok(Vec::new()),
            None if self.ring().arity() == 0 => {
                return Err(Error::unsupported(
                    "a point without coordinates has no parametrization",
                ));
            }
            None => {}
        }
        let there = to_shared_code(self.ring());
        let found = parametrizations(&self.system.transported(&there))?;
        Ok(found.into_iter().map(|own| own.carried_back(&there)).collect())
    }
}

fn all_transported<F: Field, G: Field>(
    bases: &[GroebnerBasis<F>],
    there: &Transport<F, G>,
) -> Vec<GroebnerBasis<G>> {
    bases.iter().map(|basis| basis.transported(there)).collect()
}

fn groups(system: &System<AnyField>) -> Result<Vec<Family<AnyField>>> {
    let pairs = finest_pairs(system)?;
    pairs.iter().map(|pair| Family::new(pair.triangular_set(), system.ring(), &[])).try_vec()
}

fn parametrizations(system: &System<AnyField>) -> Result<Vec<Parametrization<AnyField>>> {
    let (ring, bases) = (system.ring(), system.bases_of_closure()?);
    match ring.field().size() {
        None => parametrize(bases)?.iter().map(|own| own.published(ring)).try_vec(),
        Some(_) => Parts::of_bases(ring, &bases)?.parametrizations(),
    }
}

fn published<F: Field, G: Field>(
    found: &[Representation<G>],
    there: &Transport<F, G>,
) -> Result<Vec<Parametrization<F>>> {
    found.iter().map(|own| Ok(own.published(there.ring())?.carried_back(there))).try_vec()
}

impl Points<Rationals> {
    /// Every complex solution once, the real ones first. The greater part of each coordinate has
    /// `digits` significant digits, from 1 to 100 000, and the other part ends at the same place.
    ///
    /// ```
    /// use chardec::{PolyRing, field::Rationals, solve::Solutions};
    ///
    /// let ring = PolyRing::new(Rationals, ["x"])?;
    /// let Solutions::Finite(points) = ring.system(["x^3 = 2"])?.solve()? else { unreachable!() };
    /// let roots = points.approximate(6)?;
    /// assert!(roots[0].is_real() && !roots[2].is_real());
    /// assert_eq!(roots[0].coordinates()[0].re().to_string(), "1.25992");
    /// assert_eq!(roots[2].coordinates()[0].im().to_string(), "1.09112");
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn approximate(&self, digits: u32) -> Result<Vec<Approximation>> {
        self.approximations(digits, false)
    }

    /// Every real solution once, with `digits` significant digits. That is faster than finding all.
    ///
    /// ```
    /// use chardec::{PolyRing, field::Rationals, solve::Solutions};
    ///
    /// let ring = PolyRing::new(Rationals, ["x"])?;
    /// let system = ring.system(["(x - 1)^2 + 1/10^100"])?;
    /// let Solutions::Finite(points) = system.solve()? else { unreachable!() };
    /// assert!(points.approximate_real(6)?.is_empty());
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn approximate_real(&self, digits: u32) -> Result<Vec<Approximation>> {
        self.approximations(digits, true)
    }
}

impl<F: Field> Points<F> {
    /// For a field that is Q.
    pub(crate) fn approximations(
        &self,
        digits: u32,
        only_real: bool,
    ) -> Result<Vec<Approximation>> {
        expect_digits(digits)?;
        if self.ring().arity() == 0 {
            let point = |_| Approximation { coordinates: Vec::new(), is_real: true };
            return Ok(self.in_field.iter().flatten().map(point).collect());
        }
        let approximate = |orbit: &Orbit| orbit.approximate(digits, only_real);
        let mut points = parallel::try_map(&self.orbits, approximate)?.concat();
        points.arrange_by(Approximation::compare);
        Ok(points)
    }
}

/// The point of a group from a reduced basis, if all its equations are linear.
fn linear_solution<F: Field>(group: &Family<F>) -> Option<Vec<F::Element>> {
    let root = |g: &Polynomial<F>| {
        let (field, coefficients) = (g.ring().field(), g.coefficients());
        let constant = coefficients.get(1).map_or_else(|| field.zero(), |c| field.neg(c));
        Some(field.mul(&constant, &field.inv(&coefficients[0])?))
    };
    let equations = group.equations();
    equations.iter().all(|g| g.degree() == Some(1)).then(|| equations.iter().map(root).collect())?
}

/// Each equation is a minimal polynomial over the field that those before it generate.
fn count_of_prime<F: Field>(group: &Family<F>) -> BigUint {
    group.equations().iter().enumerate().map(|(v, g)| separable_degree(g, v)).product()
}

/// The degree of a radical ideal counts its zeros if all its equations are separable.
fn count_of_radical<F: Field>(
    ideal: &Ideal<F>,
    pairs: &[CharacteristicPair<F>],
) -> Result<BigUint> {
    let mut all = ideal.whole_ring();
    for pair in pairs {
        for (v, g) in pair.triangular_set().polynomials().iter().enumerate() {
            let singular = pair.basis().adjoin(&g.derivative(v))?;
            if !singular.is_unit() {
                return Err(Error::Unsupported(format!(
                    "counting inseparable solutions needs factoring over {}",
                    undescribed(ideal.ring().field())
                )));
            }
        }
        all = all.intersection(pair.basis().ideal())?;
    }
    all.degree()
}
