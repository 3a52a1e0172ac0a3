//! A caller's computation over finite fields, lifted to Q, a number field or a field with parameters.

use crate::extension::{RationalFunction, RationalFunctions};
use crate::factor::is_described;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::structure::{Fraction, Terms, Transcendental};
use crate::field::{Bijection, Field, Kind, PrimeField, Rationals};
use crate::modular::{NumberField, Primes, lift_integer_rows, lift_rows};
use crate::poly::places::{GlobalField, Local};
use crate::poly::{PolyRing, Polynomial, Support, Transport};
use crate::work::TryVec;
use crate::{Error, Result};

/// A computation on polynomials that commutes with almost all maps to finite fields, as monic bases,
/// monic gcds and resultants do. Write it once, and [`Self::lift`] finds its result over a field whose
/// elements would swell.
///
/// ```
/// use chardec::extension::RationalFunctions;
/// use chardec::{Field, ModularMethod, PolyRing, Polynomial, Result, field::Rationals};
///
/// struct MonicGcd;
///
/// impl ModularMethod for MonicGcd {
///     fn image<K: Field>(
///         &self,
///         _: &PolyRing<K>,
///         inputs: &[Polynomial<K>],
///     ) -> Result<Option<Vec<Polynomial<K>>>> {
///         Ok(Some(vec![inputs[0].gcd(&inputs[1])?.monic()?]))
///     }
/// }
///
/// let ring = PolyRing::new(RationalFunctions::new(Rationals, ["a", "b"])?, ["x"])?;
/// let inputs = [ring.parse("4*a^2*x^2 - b^2")?, ring.parse("(2*a*x + b)^2")?];
/// assert_eq!(MonicGcd.lift(&ring, &inputs, 0)?, [ring.parse("x + b/(2*a)")?]);
/// # Ok::<(), chardec::Error>(())
/// ```
pub trait ModularMethod: Sync {
    /// The result in `ring`, which is over a finite field, from the images of the inputs. `None` declines
    /// the field or the images as unlucky.
    fn image<K: Field>(
        &self,
        ring: &PolyRing<K>,
        inputs: &[Polynomial<K>],
    ) -> Result<Option<Vec<Polynomial<K>>>>;

    /// The result in `ring`, as [`modular::lift`](crate::modular::lift) would find it: monomials are put to
    /// the vote, and all is confirmed at a further random prime or point, which `seed` decides.
    ///
    /// | field | images |
    /// |---|---|
    /// | Q | modulo primes |
    /// | a number field | at each place above a prime |
    /// | GF(p)(u, …), for p from 2^20 to 2^64 | at points, by [sparse interpolation](RationalFunctions::lift) |
    /// | Q(u, …) | at points modulo primes |
    ///
    /// Fails over any other field.
    fn lift<F: Field>(
        &self,
        ring: &PolyRing<F>,
        inputs: &[Polynomial<F>],
        seed: u64,
    ) -> Result<Vec<Polynomial<F>>> {
        let there = Transport::erasing(ring);
        let inputs = inputs.iter().map(|f| Ok(there.forward(&ring.admit(f)?)));
        let images = Images { prime: &|r, i| self.image(r, i), other: &|r, i| self.image(r, i) };
        Ok(there.backward_all(lift(images, there.ring(), &inputs.try_vec()?, seed)?))
    }
}

type List<F> = Vec<Polynomial<F>>;
type Image<'a, K> = &'a (dyn Fn(&PolyRing<K>, &[Polynomial<K>]) -> Result<Option<List<K>>> + Sync);

/// A method over the two types of residue fields.
#[derive(Clone, Copy)]
struct Images<'a> {
    prime: Image<'a, PrimeField>,
    other: Image<'a, AnyField>,
}

/// Refuses results from another ring.
fn run<K: Field>(
    image: Image<K>,
    ring: &PolyRing<K>,
    inputs: &[Polynomial<K>],
) -> Result<Option<List<K>>> {
    image(ring, inputs)?.map(|found| found.iter().map(|f| ring.admit(f)).try_vec()).transpose()
}

impl Local<PrimeField> for Images<'_> {
    fn run(
        &mut self,
        ring: &PolyRing<PrimeField>,
        inputs: &[Polynomial<PrimeField>],
    ) -> Result<Option<List<PrimeField>>> {
        run(self.prime, ring, inputs)
    }
}

impl Local<AnyField> for Images<'_> {
    fn run(
        &mut self,
        ring: &PolyRing<AnyField>,
        inputs: &[Polynomial<AnyField>],
    ) -> Result<Option<List<AnyField>>> {
        run(self.other, ring, inputs)
    }
}

fn lift(
    images: Images,
    ring: &PolyRing<AnyField>,
    inputs: &[Polynomial<AnyField>],
    seed: u64,
) -> Result<List<AnyField>> {
    fn through<G: Field>(
        there: Transport<AnyField, G>,
        inputs: &[Polynomial<AnyField>],
        lift: impl Fn(&PolyRing<G>, &[Polynomial<G>]) -> Result<List<G>>,
    ) -> Result<List<AnyField>> {
        Ok(there.backward_all(lift(there.ring(), &there.forward_all(inputs))?))
    }
    let field = ring.field();
    match field.structure().kind {
        Kind::Rationals(map) => {
            return through(Transport::new(ring, Rationals, map), inputs, |ring, inputs| {
                ring.lift(Primes::new(seed), |modular| {
                    let reduced: Option<Vec<_>> =
                        inputs.iter().map(|f| f.image_in(modular)).collect();
                    reduced.map_or(Ok(None), |reduced| run(images.prime, modular, &reduced))
                })
            });
        }
        Kind::Transcendental(step, map) => match step.base.structure().kind {
            Kind::Rationals(own) => {
                let there = to_fractions(ring, &step, map, Rationals, own)?;
                return through(there, inputs, |r, i| {
                    over_rational_functions(images.prime, r, i, seed)
                });
            }
            Kind::Prime(prime, own) => {
                let there = to_fractions(ring, &step, map, prime, own)?;
                return through(there, inputs, |r, i| interpolated(images.prime, r, i, seed));
            }
            _ => {}
        },
        Kind::Algebraic(..) if is_described(field)? => {
            if let Some(numbers) = NumberField::of(field) {
                let inputs: Vec<_> = inputs.iter().map(|f| numbers.prepare(f)).collect();
                let (shapes, rows): (Vec<_>, _) =
                    lift_integer_rows(numbers.primes(seed), |prime| {
                        let found = numbers.at_places(prime, ring, &inputs, &mut images.clone())?;
                        Ok(found.map(|residues| residues.into_iter().unzip()))
                    })?;
                return numbers.lifted_all(shapes.into_iter().zip(rows).collect());
            }
        }
        _ => {}
    }
    Err(Error::Unsupported(format!(
        "a modular method lifts to Q, number fields, Q(u) and GF(p)(u), but not to {}",
        field.name()
    )))
}

/// From a field that is described as K(u) to the built-in type for it.
fn to_fractions<K: Field>(
    ring: &PolyRing<AnyField>,
    step: &Transcendental,
    map: Bijection<AnyElement, Fraction>,
    base: K,
    constants: Bijection<AnyElement, K::Element>,
) -> Result<Transport<AnyField, RationalFunctions<K>>> {
    let field = RationalFunctions::new(base, &step.parameters)?;
    let (there, back, own) = (constants.each(), constants.each(), field.clone());
    let forward = move |fraction: &Fraction| {
        let [top, bottom] =
            [&fraction.numerator, &fraction.denominator].map(|(support, values)| {
                Polynomial::from_sorted(own.ring(), support.clone().into(), there.forward(values))
            });
        own.of_coprime(top, bottom)
    };
    let backward = move |a: RationalFunction<K>| {
        let terms = |f: &Polynomial<K>| -> Terms {
            (f.support().exponents().into_owned(), back.backward(f.coefficients().to_vec()))
        };
        Fraction { numerator: terms(a.numerator()), denominator: terms(a.denominator()) }
    };
    Ok(Transport::new(ring, field, map.then(&Bijection::new(forward, backward))))
}

/// Splits `values` into the coefficients of polynomials with these monomials, so many for each.
fn assembled<F: Field>(
    ring: &PolyRing<F>,
    shapes: Vec<(Support, usize)>,
    mut values: impl Iterator<Item = F::Element>,
) -> List<F> {
    let polynomial = |(support, count)| {
        Polynomial::from_sorted(ring, support, values.by_ref().take(count).collect())
    };
    shapes.into_iter().map(polynomial).collect()
}

fn shapes<F: Field>(list: &[Polynomial<F>]) -> Vec<(Support, usize)> {
    list.iter().map(|f| (f.support().clone(), f.terms().len())).collect()
}

fn interpolated(
    image: Image<PrimeField>,
    ring: &PolyRing<RationalFunctions<PrimeField>>,
    inputs: &[Polynomial<RationalFunctions<PrimeField>>],
    seed: u64,
) -> Result<List<RationalFunctions<PrimeField>>> {
    let modular = ring.over(*ring.field().ring().field());
    let (found, functions) = ring.field().lift(seed, |point| {
        let values =
            inputs.iter().map(|f| f.specialize(point)).collect::<Result<Option<Vec<_>>>>()?;
        let Some(values) = values else { return Ok(None) };
        Ok(run(image, &modular, &values)?.map(|found| {
            (shapes(&found), found.iter().flat_map(Polynomial::coefficients).copied().collect())
        }))
    })?;
    Ok(assembled(ring, found, functions.into_iter()))
}

fn over_rational_functions(
    image: Image<PrimeField>,
    ring: &PolyRing<RationalFunctions<Rationals>>,
    inputs: &[Polynomial<RationalFunctions<Rationals>>],
    seed: u64,
) -> Result<List<RationalFunctions<Rationals>>> {
    let parameters = ring.field().ring();
    let ((outer, inner), rows) = lift_rows(Primes::new(seed), |prime| {
        let field = RationalFunctions::of_ring(parameters.over(prime));
        let modular = ring.over(field.clone());
        // The fractions are only evaluated, so they need not stay in lowest terms.
        let fraction = |c: &RationalFunction<Rationals>| {
            let bottom = c.denominator().image_in(field.ring()).filter(|f| !f.is_zero())?;
            Some(field.of_coprime(c.numerator().image_in(field.ring())?, bottom))
        };
        let reduced = |f: &Polynomial<_>| {
            let values = f.coefficients().iter().map(fraction).collect::<Option<_>>()?;
            Some(Polynomial::from_sorted(&modular, f.support().clone(), values))
        };
        let Some(inputs) = inputs.iter().map(reduced).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let found = interpolated(image, &modular, &inputs, seed ^ prime.modulus())?;
        let fractions = found.iter().flat_map(Polynomial::coefficients);
        let parts: Vec<_> =
            fractions.flat_map(|c| [c.numerator().clone(), c.denominator().clone()]).collect();
        let rows = parts.iter().map(|f| f.coefficients().to_vec()).collect();
        Ok(Some(((shapes(&found), shapes(&parts)), rows)))
    })?;
    let parts = assembled(parameters, inner, rows.into_iter().flatten());
    let fractions =
        parts.chunks(2).map(|own| ring.field().of_coprime(own[0].clone(), own[1].clone()));
    Ok(assembled(ring, outer, fractions))
}
