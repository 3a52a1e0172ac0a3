//! Proving a tower of equations irreducible without factoring over it.
//!
//! Give the free variables values in a finite field, and take simple roots of the lower equations
//! there. A factor of the next equation then keeps its degree. So that equation is irreducible if, over
//! several such points, no degree of a divisor occurs at all of them.

use num_bigint::BigUint;
use rand::{SeedableRng, rngs::SmallRng};

use crate::Result;
use crate::field::erased::AnyField;
use crate::field::random::random_element;
use crate::field::{Field, PrimeField};
use crate::modular::Primes;
use crate::poly::flatten::Flattening;
use crate::poly::{Fastest, Polynomial, Transport};
use crate::univariate::{DistinctDegrees, MAX_DENSE_DEGREE, Univariate};
use crate::work::check_cancelled;

/// An equation, and the variable that it gives. It has no variable that a later equation gives.
pub(crate) type Level<F> = (Polynomial<F>, usize);

/// The degrees that a divisor of a polynomial may still have, after some of its images.
pub(crate) struct DivisorDegrees {
	/// One bit for each.
	possible: BigUint,
	pub(crate) images: usize,
}

impl DivisorDegrees {
	pub(crate) fn of_degree(degree: usize) -> Self {
		Self { possible: (BigUint::from(2u8) << degree) - 1u8, images: 0 }
	}

	/// The image is monic and squarefree, of the full degree, over a finite field.
	pub(crate) fn add<F: Field>(&mut self, field: &F, image: &[F::Element]) -> Result<()> {
		let size = field.size().expect("the field is finite");
		self.possible &= DistinctDegrees::new(field, size, image)?.degrees_of_divisors();
		self.images += 1;
		Ok(())
	}

	pub(crate) fn shows_irreducibility(&self) -> bool {
		self.possible.count_ones() == 2
	}
}

/// For each level, whether it is shown to be irreducible over the field that the lower ones generate,
/// if they do. The first `known` are taken to be.
pub(crate) fn irreducible_levels<F: Field>(tower: &[Level<F>], known: usize) -> Result<Vec<bool>> {
	let Some((first, _)) = tower.first() else { return Ok(Vec::new()) };
	if degrees(tower).into_iter().any(|degree| degree > MAX_DENSE_DEGREE as usize) {
		return Ok(Vec::from_iter((0..tower.len()).map(|level| level < known)));
	}
	let there = Transport::erasing(first.ring());
	let erased: Vec<_> = tower.iter().map(|(f, v)| (there.forward(f), *v)).collect();
	over_any_field(&erased, known)
}

/// The parameters and roots of the field join the tower.
fn over_any_field(tower: &[Level<AnyField>], known: usize) -> Result<Vec<bool>> {
	let flattening = Flattening::to_rationals(tower[0].0.ring());
	let added = flattening.ring().arity() - tower[0].0.ring().arity();
	let mut flat: Vec<_> = flattening.relations()?.into_iter().zip(flattening.parameters()..).collect();
	let roots = flat.len();
	for (f, v) in tower {
		flat.push((flattening.lower(f)?, v + added));
	}
	// Over a finite field, a tower without free variables has only one image.
	let is_level = |v: usize| flat.iter().any(|(_, own)| *own == v);
	let has_free_variable = !flat.iter().flat_map(|(f, _)| f.occurring_variables()).all(is_level);
	let mut images = 0..if has_free_variable { usize::MAX } else { 1 };
	let mut verdicts = match Fastest::of(flattening.ring()) {
		Fastest::Rationals(there) => {
			let (mut primes, flat) = (Primes::fixed(), carried(&there, &flat));
			search::<PrimeField>(&degrees(&flat), roots + known, &mut || {
				let ring = there.ring().over(primes.next()?);
				flat.iter().map(|(f, v)| Some((f.image_in(&ring)?, *v))).collect()
			})?
		}
		Fastest::Prime(there) => search(&degrees(&flat), roots + known, &mut || images.next().map(|_| carried(&there, &flat)))?,
		Fastest::Other(there) => {
			let is_finite = there.ring().field().size().is_some();
			search(&degrees(&flat), roots + known, &mut || images.next().filter(|_| is_finite).map(|_| carried(&there, &flat)))?
		}
	};
	Ok(verdicts.split_off(roots))
}

fn carried<G: Field>(there: &Transport<AnyField, G>, tower: &[Level<AnyField>]) -> Vec<Level<G>> {
	tower.iter().map(|(f, v)| (there.forward(f), *v)).collect()
}

fn degrees<F: Field>(tower: &[Level<F>]) -> Vec<usize> {
	tower.iter().map(|(f, v)| f.degree_in(*v) as usize).collect()
}

fn search<F: Field>(degrees: &[usize], known: usize, image: &mut dyn FnMut() -> Option<Vec<Level<F>>>) -> Result<Vec<bool>> {
	const POINTS: usize = 400;
	/// After this many images, a level is most likely reducible, or has a Galois group that hides it.
	const PATIENCE: usize = 14;
	let mut levels: Vec<_> = degrees.iter().map(|&degree| DivisorDegrees::of_degree(degree)).collect();
	let is_settled = |levels: &[DivisorDegrees], k: usize| k < known || levels[k].shows_irreducibility();
	let mut rng = SmallRng::seed_from_u64(0);
	for _ in 0..POINTS {
		check_cancelled()?;
		let is_open = |&k: &usize| !is_settled(&levels, k) && levels[k].images < PATIENCE;
		let Some(last) = (0..levels.len()).rfind(is_open) else { break };
		let Some(tower) = image() else { continue };
		let (ring, line) = (tower[0].0.ring(), Univariate(tower[0].0.ring().field()));
		let mut point: Vec<_> = (0..ring.arity()).map(|_| random_element(line.0, &mut rng)).collect();
		for (k, (f, v)) in tower[..=last].iter().enumerate() {
			let dense = line.monic(&f.restricted(*v, &point))?;
			if dense.len() <= degrees[k] || !line.is_separable(&dense)? {
				break;
			}
			if !is_settled(&levels, k) {
				levels[k].add(line.0, &dense)?;
			}
			if k == last {
				break;
			}
			let Some(root) = line.roots(&dense, &line.0.size().unwrap_or_default())?.pop() else {
				break;
			};
			point[*v] = root;
		}
	}
	Ok((0..levels.len()).map(|k| is_settled(&levels, k)).collect())
}
