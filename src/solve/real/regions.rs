//! The number of real solutions on each open region of the parameters.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::boundary::Loci;
use super::cylinders::{Cylinders, Sample};
use super::flat::Flat;
use super::system::{Effort, RealSystem};
use crate::decompose::System;
use crate::field::{Field, Rationals};
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::solve::Embedding;
use crate::solve::algebraic::Embedded;
use crate::work::{Arrange, Key, MILLISECOND, proof_so_far, rely_on, run_tasks, with_proof, within_budget};
use crate::{Error, Proof, Result};

type Poly = Polynomial<Rationals>;

/// The connected regions that a boundary leaves of the real parameters, each with its number of solutions.
///
/// Nothing is claimed on the boundary itself, nor on the thin [exceptions](Self::exceptions).
#[derive(Clone)]
pub struct Regions {
	ring: PolyRing<Rationals>,
	boundary: Vec<Poly>,
	exceptions: Vec<Vec<Poly>>,
	regions: Vec<Region>,
	proof: Proof,
	pub(crate) cylinders: Arc<Cylinders>,
	/// The place among the regions of each cell.
	pub(crate) owners: Vec<usize>,
	/// The system's field and variables.
	#[doc(hidden)]
	pub origin: (String, Vec<String>),
	pub(crate) embedding: Embedding,
}

/// An open, connected set of parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
	sample: Vec<BigRational>,
	count: usize,
}

impl Region {
	/// A point of it, with one coordinate for each parameter.
	pub fn sample(&self) -> &[BigRational] {
		&self.sample
	}

	/// The number of distinct real solutions that satisfy the inequalities.
	pub fn count(&self) -> usize {
		self.count
	}
}

impl Regions {
	/// The parameters, in the order in which they were named.
	pub fn ring(&self) -> &PolyRing<Rationals> {
		&self.ring
	}

	/// Irreducible polynomials, across the zeros of each of which the count changes somewhere.
	pub fn boundary(&self) -> &[Polynomial<Rationals>] {
		&self.boundary
	}

	/// Sets across which the count does not change, but on which it may differ, as where two solutions
	/// cross. Each is the common zeros of its polynomials.
	pub fn exceptions(&self) -> &[Vec<Polynomial<Rationals>>] {
		&self.exceptions
	}

	/// By increasing count.
	pub fn regions(&self) -> &[Region] {
		&self.regions
	}

	/// The counts that occur, ascending.
	pub fn counts(&self) -> Vec<usize> {
		let mut counts: Vec<_> = self.regions.iter().map(Region::count).collect();
		counts.dedup();
		counts
	}

	/// The region of a point; `None` on the boundary and on the exceptions.
	pub fn region_of(&self, point: &[BigRational]) -> Result<Option<&Region>> {
		self.ring.one().evaluate(point)?;
		let vanishes = |f: &Poly| f.evaluate(point).is_ok_and(|value| value == BigRational::default());
		if self.exceptions.iter().any(|set| set.iter().all(vanishes)) {
			return Ok(None);
		}
		Ok(self.cylinders.locate(point)?.map(|cell| &self.regions[self.owners[cell]]))
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.proof
	}
}

impl fmt::Debug for Regions {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		let mut fields = f.debug_struct("Regions");
		fields.field("boundary", &self.boundary).field("exceptions", &self.exceptions).field("regions", &self.regions).finish()
	}
}

/// Solves instances, each once.
struct Counter<'a> {
	flat: &'a Flat,
	/// By the values of the parameters, in the order of `ring`.
	known: HashMap<Sample, usize>,
	ring: &'a PolyRing<Rationals>,
}

impl Counter<'_> {
	fn counts(&mut self, samples: &[Sample]) -> Result<Vec<usize>> {
		let (flat, system) = (self.flat, &self.flat.embedded.system);
		let count = |sample: &&Sample| {
			let values: Vec<_> = self.ring.variables().iter().cloned().zip(sample.iter().cloned()).collect();
			let (system, inequalities) = super::inequality::at(system, &flat.inequalities, &values)?;
			let instance = Flat { embedded: Embedded { system, ..flat.embedded.clone() }, inequalities };
			// Too few equations for finitely many solutions leave none, since the sample is general.
			let Some(found) = instance.embedded.finitely_many(true)? else {
				return Ok(0);
			};
			let admitted = found.points.iter().map(|point| instance.admits(point).map(usize::from));
			admitted.sum::<Result<usize>>()
		};
		// The records of the second release have the proof in this place.
		let count = |sample: &&Sample| with_proof(|| count(sample));
		let shared = || {
			let sides = flat.inequalities.iter().map(|own| own.to_string());
			let roots = flat.embedded.embedding.generators().map(|(_, value)| format!("{value:?}"));
			system.key("count").map(|key| key.with(self.ring).with(&Vec::from_iter(sides.chain(roots))))
		};
		let key = |key: Key, sample: &&Sample| key.with(&Vec::from_iter(sample.iter().map(BigRational::to_string)));
		let new: Vec<_> = samples.iter().filter(|sample| !self.known.contains_key(*sample)).collect();
		for (sample, (count, proof)) in new.iter().zip(run_tasks(&new, shared, key, &[], count)?) {
			self.known.insert(Sample::clone(sample), count);
			rely_on(proof);
		}
		Ok(samples.iter().map(|sample| self.known[sample]).collect())
	}

	/// For each hypersurface, whether the count changes across it. Every part of one shows as a root in the
	/// last variable, if it has that, so each parameter may need a turn as the last.
	fn changes(&mut self, hypersurfaces: &[Poly], avoided: &[Poly]) -> Result<(Vec<bool>, Option<Cylinders>)> {
		let (k, mut verdicts, mut first) = (self.ring.arity(), vec![None; hypersurfaces.len()], None);
		for last in (0..k).rev() {
			let own: Vec<_> = (0..verdicts.len()).filter(|&i| verdicts[i].is_none() && hypersurfaces[i].degree_in(last) > 0).collect();
			if own.is_empty() {
				continue;
			}
			let ring = self.ring.selected(&Vec::from_iter((0..k).filter(|&v| v != last).chain([last])), SharedOrder::Lex);
			let cylinders = Cylinders::new(&ring, &ring.import_all(hypersurfaces)?, &ring.import_all(avoided)?)?;
			for i in own {
				verdicts[i] = Some(false);
				for mut sides in cylinders.crossings(&hypersurfaces[i].to_ring(&ring)?.normalized()?) {
					sides.iter_mut().for_each(|sample| sample[last..].rotate_right(1));
					if matches!(self.counts(&sides)?[..], [below, above] if below != above) {
						verdicts[i] = Some(true);
						break;
					}
				}
			}
			first = first.or((last + 1 == k).then_some(cylinders));
		}
		Ok((verdicts.into_iter().flatten().collect(), first))
	}
}

impl Flat {
	/// The result rests on all guesses that have been noted by its end.
	fn regions(&self, parameters: &[usize], field: String) -> Result<Regions> {
		let (system, all) = (&self.embedded.system, self.embedded.system.ring());
		let ring = &all.selected(parameters, SharedOrder::Lex);
		let loci = Loci::of(self, ring)?;
		let (mut hypersurfaces, mut exceptions) = (Vec::new(), Vec::new());
		for locus in loci.found {
			let primes = System::from(system.ideal().derived(ring, locus)).components()?;
			for prime in primes.components() {
				let generators = prime.ideal().generators();
				if prime.dimension() + 1 == ring.arity() {
					let f = generators.iter().try_fold(ring.zero(), |gcd, g| gcd.gcd(g))?;
					hypersurfaces.extend((!hypersurfaces.contains(&f)).then_some(f));
				} else if !exceptions.iter().any(|own| own == generators) {
					exceptions.push(generators.to_vec());
				}
			}
		}
		hypersurfaces.arrange_by_key(|f| (f.degree(), f.terms().len()));
		let mut counter = Counter { flat: self, known: HashMap::new(), ring };
		let firsts = |sets: &[Vec<Poly>]| Vec::from_iter(sets.iter().map(|set| set[0].clone()));
		let (verdicts, finest) = counter.changes(&hypersurfaces, &firsts(&exceptions))?;
		let mut boundary = Vec::new();
		for (f, changes) in hypersurfaces.into_iter().zip(&verdicts) {
			if *changes { boundary.push(f) } else { exceptions.push(vec![f]) }
		}
		let cylinders = match finest {
			Some(cylinders) if !verdicts.contains(&false) => cylinders,
			_ => Cylinders::new(ring, &boundary, &firsts(&exceptions))?,
		};
		let (pieces, samples) = cylinders.pieces()?;
		let counts = counter.counts(&samples)?;
		let mut order: Vec<_> = (0..samples.len()).collect();
		order.arrange_by_key(|&piece| counts[piece]);
		let mut places = vec![0; order.len()];
		order.iter().enumerate().for_each(|(place, &piece)| places[piece] = place);
		let mut kept = Vec::new();
		for set in exceptions {
			kept.extend(is_worth_stating(&set, &boundary, system)?.then_some(set));
		}
		Ok(Regions {
			ring: ring.clone(),
			regions: order.iter().map(|&piece| Region { sample: samples[piece].clone(), count: counts[piece] }).collect(),
			owners: pieces.into_iter().map(|piece| places[piece]).collect(),
			boundary,
			exceptions: kept,
			proof: proof_so_far(),
			cylinders: cylinders.into(),
			origin: (field, all.variables()[self.embedded.shown.clone()].to_vec()),
			embedding: self.embedded.embedding.clone(),
		})
	}
}

/// False if a quick search shows that the set has no real point off the boundary.
fn is_worth_stating(set: &[Poly], boundary: &[Poly], system: &System<Rationals>) -> Result<bool> {
	let rest = System::from(system.ideal().derived(set[0].ring(), set.to_vec())).with_inequations(boundary.to_vec())?;
	let found = within_budget(40 * MILLISECOND, || match RealSystem::from(rest).solve(Effort::Unlimited) {
		Ok(found) => Ok(found.points().or(found.samples()).is_none_or(|points| !points.is_empty())),
		Err(Error::Limit(_)) => Ok(true),
		Err(error) => Err(error),
	})?;
	Ok(found.unwrap_or(true))
}

impl<F: Field> RealSystem<F> {
	/// The number of real solutions on each open region of the values of `parameters`. Fails if general
	/// values have infinitely many complex solutions. The cost grows doubly exponentially with the number of
	/// parameters, so more than three are rarely practical.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["p", "q", "x"])?;
	/// let cubic = ring.real_system(["x^3 + p*x + q = 0"])?.regions(["p", "q"])?;
	/// assert_eq!(cubic.boundary()[0].to_string(), "27*q^2 + 4*p^3");
	/// assert_eq!(cubic.counts(), [1, 3]);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn regions(&self, parameters: impl IntoIterator<Item: AsRef<str>>) -> Result<Regions> {
		let (ring, flat) = (self.system().ring(), self.flat()?);
		let indices = crate::solve::instance::indices(ring, parameters)?;
		if indices.is_empty() {
			return Err(Error::invalid("the list of parameters is empty"));
		}
		flat.expect_real_field()?;
		let parameters = Vec::from_iter(indices.into_iter().map(|v| v + flat.embedded.shown.start));
		Ok(self.system().ideal().proved(|| flat.regions(&parameters, ring.field().name()))?.0)
	}
}
