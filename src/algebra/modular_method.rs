//! A caller's computation over finite fields, lifted to Q, a number field or a field with parameters.

use crate::extension::by_interpolation;
use crate::factor::is_described;
use crate::field::erased::AnyField;
use crate::field::{Field, Kind, PrimeField, Rationals};
use crate::modular::{NumberField, Primes, lift_integer_rows};
use crate::poly::places::{GlobalField, Local};
use crate::poly::{PolyRing, Polynomial, Transport};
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
	fn image<K: Field>(&self, ring: &PolyRing<K>, inputs: &[Polynomial<K>]) -> Result<Option<Vec<Polynomial<K>>>>;

	/// The result in `ring`, as [`modular::lift`](crate::modular::lift) would find it: monomials are put to
	/// the vote, and all is confirmed at a further random prime or point, which `seed` decides.
	///
	/// | field | images |
	/// |---|---|
	/// | Q | modulo primes |
	/// | a number field | at each place above a prime |
	/// | GF(p)(u, …), for p from 2^20 to 2^64 | at points, by [sparse interpolation](crate::extension::RationalFunctions::lift) |
	/// | Q(u, …) | at points modulo primes |
	///
	/// Fails over any other field.
	fn lift<F: Field>(&self, ring: &PolyRing<F>, inputs: &[Polynomial<F>], seed: u64) -> Result<Vec<Polynomial<F>>> {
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
fn run<K: Field>(image: Image<K>, ring: &PolyRing<K>, inputs: &[Polynomial<K>]) -> Result<Option<List<K>>> {
	image(ring, inputs)?.map(|found| found.iter().map(|f| ring.admit(f)).try_vec()).transpose()
}

impl Local<PrimeField> for Images<'_> {
	fn run(&mut self, ring: &PolyRing<PrimeField>, inputs: &[Polynomial<PrimeField>]) -> Result<Option<List<PrimeField>>> {
		run(self.prime, ring, inputs)
	}
}

impl Local<AnyField> for Images<'_> {
	fn run(&mut self, ring: &PolyRing<AnyField>, inputs: &[Polynomial<AnyField>]) -> Result<Option<List<AnyField>>> {
		run(self.other, ring, inputs)
	}
}

fn lift(images: Images, ring: &PolyRing<AnyField>, inputs: &[Polynomial<AnyField>], seed: u64) -> Result<List<AnyField>> {
	let field = ring.field();
	match field.structure().kind {
		Kind::Rationals(map) => {
			let there = Transport::new(ring, Rationals, map);
			let inputs = there.forward_all(inputs);
			let lifted = there.ring().lift(Primes::new(seed), |modular| {
				let reduced: Option<Vec<_>> = inputs.iter().map(|f| f.image_in(modular)).collect();
				reduced.map_or(Ok(None), |reduced| run(images.prime, modular, &reduced))
			})?;
			return Ok(there.backward_all(lifted));
		}
		Kind::Transcendental(..) => {
			let image = |ring: &_, inputs: &_| run(images.prime, ring, inputs);
			if let Some(lifted) = by_interpolation(&image, ring, inputs, seed)? {
				return Ok(lifted);
			}
		}
		Kind::Algebraic(..) if is_described(field)? => {
			if let Some(numbers) = NumberField::of(field) {
				let inputs: Vec<_> = inputs.iter().map(|f| numbers.prepare(f)).collect();
				let (shapes, rows): (Vec<_>, _) = lift_integer_rows(numbers.primes(seed), |prime| {
					let found = numbers.at_places(prime, ring, &inputs, &mut images.clone())?;
					Ok(found.map(|residues| residues.into_iter().unzip()))
				})?;
				return numbers.lifted_all(shapes.into_iter().zip(rows).collect());
			}
		}
		_ => {}
	}
	Err(Error::Unsupported(format!("a modular method lifts to Q, number fields, Q(u) and GF(p)(u), but not to {}", field.name())))
}
