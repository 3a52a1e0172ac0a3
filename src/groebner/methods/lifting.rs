//! Lifting the result of a computation on polynomials, from the places of Q or a number field.
//!
//! The computation is learned at one place and replayed at all others. Rows of coordinates then go to
//! the lifting driver, which votes on their shape and confirms each number at a further prime.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::liftable::{Learning, Liftable, Modular, Replaying};
use super::shortening::{self, Moduli};
use crate::Result;
use crate::field::erased::AnyField;
use crate::field::{PrimeField, Rationals};
use crate::groebner::engine::f4::{Setup, Trace};
use crate::groebner::engine::joint_replay::replay_jointly;
use crate::kernel::PRIMES;
use crate::modular::{Image, Images, Learned, Rows, Source, Supply, lift_images};
use crate::poly::lists::in_ring;
use crate::poly::places::{GlobalField, Shape};
use crate::poly::{PolyRing, Polynomial};
use crate::work::{self, Key, TryVec, note_guess, parallel, repertoire, run_task, run_tasks};

pub(crate) type Lifted<M, F> = Result<(<M as Liftable>::Outline, Vec<Polynomial<F>>)>;

/// Monic images lift to the canonical multiples of the polynomials.
pub(crate) fn lift<M: Modular<PrimeField> + Modular<AnyField>, K: GlobalField>(
	job: &M,
	field: &K,
	ring: &PolyRing<K::Field>,
	inputs: &[Polynomial<K::Field>],
) -> Lifted<M, K::Field> {
	note_guess();
	let inputs: Vec<_> = inputs.iter().map(|f| field.prepare(f)).collect();
	// The input has a say in the primes, so that none can be built to defeat a given seed.
	let key = field.identify(job.key()).with(ring).with_all(&inputs);
	let seed = key.0 as u64;
	let reduction = Reduction { job, field, ring, inputs, key, joint_has_failed: false.into() };
	let ((outline, shapes, moduli), rows) = lift_images(&reduction, Source::new(field.primes(seed)))?;
	let mut lifted = field.lifted_all(shapes.into_iter().zip(rows).collect())?;
	shortening::restore(field, &mut lifted, &moduli, seed)?;
	Ok((outline, lifted))
}

struct Reduction<'a, M, K: GlobalField> {
	job: &'a M,
	field: &'a K,
	ring: &'a PolyRing<K::Field>,
	inputs: Vec<K::Prepared>,
	key: Key,
	/// Set once a whole batch of joint replays has failed. The cause tends to hold at all primes, so later ones go singly.
	joint_has_failed: AtomicBool,
}

impl<M: Modular<PrimeField> + Modular<AnyField>, K: GlobalField> Reduction<'_, M, K> {
	fn images(&self, primes: &[(PrimeField, bool)], like: Option<&M::Memo>) -> Result<Vec<Option<Learned<Self>>>> {
		let image = |&(prime, keeps_memo): &(PrimeField, bool)| {
			let learn = keeps_memo || self.field.degree() > 1;
			let mut learning = Learning { job: self.job, learn, like, first: None };
			let found = self.field.at_places(prime, self.ring, &self.inputs, &mut learning)?;
			Ok(found.zip(learning.first).map(|(residues, (outline, moduli, memo))| {
				let (shapes, rows) = residues.into_iter().unzip();
				let memo = if keeps_memo { memo } else { M::Memo::default() };
				(Image { shape: (outline, shapes, moduli), rows }, memo)
			}))
		};
		run_tasks(
			primes,
			|| Some(self.key.with(&Key::named("image"))),
			|key, (prime, learn)| key.with(&(prime.modulus(), *learn)),
			&[&self.ring.over(Rationals)],
			image,
		)
	}

	fn rows(&self, prime: PrimeField, shapes: &[Shape], job: &mut Replaying<M>) -> Result<Option<Rows>> {
		let found = self.field.at_places(prime, self.ring, &self.inputs, job)?;
		Ok(found.and_then(|residues| {
			let all = residues.into_iter().zip(shapes).zip(job.wanted);
			all.map(|(((own, row), shape), &wanted)| (!wanted || own.1 == shape.1).then_some(row)).collect()
		}))
	}

	/// The trace, if several primes can replay it in one pass.
	fn joint_trace<'m>(&self, memo: &'m M::Memo, moduli: &Moduli) -> Option<&'m Trace> {
		/// A joint replay holds each coefficient for all its primes.
		const MOST_COEFFICIENTS: usize = 1 << 21;
		self.job.only_trace(memo).filter(|trace| {
			repertoire().replays_jointly
				&& self.field.degree() == 1
				&& moduli.iter().all(Option::is_none)
				&& trace.suits(&Setup::of(self.ring))
				&& trace.coefficients() <= MOST_COEFFICIENTS
		})
	}

	/// The rows at each of the primes, from one pass. `None` unless all primes fit.
	fn joint_rows(&self, primes: &[PrimeField], trace: Option<&Trace>, shapes: &[Shape], wanted: &[bool]) -> Result<Option<Vec<Rows>>> {
		let Some((trace, primes)) = trace.zip(<[_; PRIMES]>::try_from(primes).ok()) else {
			return Ok(None);
		};
		let mut images = [const { Vec::new() }; PRIMES];
		for (own, prime) in images.iter_mut().zip(primes) {
			let Some((ring, inputs)) = self.field.at_only_place(prime, self.ring, &self.inputs) else {
				return Ok(None);
			};
			own.extend(in_ring(&ring, &inputs).into_iter().filter(|f| !f.is_zero()));
		}
		let basis = parallel::serially(|| replay_jointly(trace, primes, &images))?;
		let Some(basis) = basis.filter(|basis| basis.len() == shapes.len()) else {
			return Ok(None);
		};
		let mut rows = vec![Rows::new(); PRIMES];
		for (((support, residues), shape), &wanted) in basis.zip(shapes).zip(wanted) {
			if support != shape.1 {
				return Ok(None);
			}
			let kept = residues.map(|row| if wanted { row } else { Vec::new() });
			rows.iter_mut().zip(kept).for_each(|(rows, row)| rows.push(row));
		}
		Ok(Some(rows))
	}

	/// How many primes to replay next, and whether jointly. The choice is saved, so that a run that resumes at
	/// another width wants the same rows at the same primes.
	fn batch(&self, supply: &Supply, may_be_joint: bool) -> Result<(usize, bool)> {
		/// A joint replay costs as much as this many single ones. So those come first, in case they are enough.
		const COST: usize = 3;
		let (first, width, count) = (supply.first.modulus(), work::width(), supply.called_for());
		let key = |name| Some(self.key.with(&Key::named(name)).with(&first));
		let is_due = supply.used > COST * width;
		let is_joint = may_be_joint && run_task(|| key("joint"), &[], || Ok(is_due))?;
		let size = count.next_multiple_of(if is_joint { PRIMES * width } else { width });
		Ok((run_task(|| key("batch"), &[], || Ok(size))?, is_joint))
	}
}

impl<M: Modular<PrimeField> + Modular<AnyField>, K: GlobalField> Images for Reduction<'_, M, K> {
	type Shape = (M::Outline, Vec<Shape>, Moduli);
	type Memo = M::Memo;

	fn is_often_short(&self) -> bool {
		self.job.is_often_short()
	}

	/// Where the images come one after the other anyway, the later ones can gain by the first.
	fn compute(&self, primes: &[(PrimeField, bool)]) -> Result<Vec<Option<Learned<Self>>>> {
		let ([first @ (_, true), others @ ..], 1) = (primes, work::width()) else {
			return self.images(primes, None);
		};
		let mut images = self.images(&[*first], None)?;
		images.extend(self.images(others, images[0].as_ref().map(|(_, memo)| memo))?);
		Ok(images)
	}

	fn replay(
		&self,
		memo: &M::Memo,
		(_, shapes, moduli): &Self::Shape,
		supply: Supply,
		wanted: &[bool],
	) -> Result<Vec<(PrimeField, Option<Rows>)>> {
		let trace = self.joint_trace(memo, moduli);
		let (size, is_joint) = self.batch(&supply, trace.is_some())?;
		let primes = supply.take(size)?;
		let key = |name| Some(self.key.with(&Key::named(name)).with_all(wanted));
		let single = |&prime: &PrimeField| {
			let job = &mut Replaying { job: self.job, memo, moduli, wanted };
			parallel::serially(|| self.rows(prime, shapes, job))
		};
		let rows = match is_joint {
			true => {
				let trace = trace.filter(|_| !self.joint_has_failed.load(Relaxed));
				let joint = |group: &&[PrimeField]| match self.joint_rows(group, trace, shapes, wanted)? {
					Some(rows) => Ok((false, rows.into_iter().map(Some).collect())),
					None => Ok((true, group.iter().map(single).try_vec()?)),
				};
				let groups = Vec::from_iter(primes.chunks(PRIMES));
				let of_group = |key: Key, group: &&[PrimeField]| key.with(&group[0].modulus());
				let (failures, rows): (Vec<_>, Vec<_>) =
					run_tasks(&groups, || key("joint replay"), of_group, &[], joint)?.into_iter().unzip();
				self.joint_has_failed.store(!failures.contains(&false), Relaxed);
				rows.into_iter().flatten().collect()
			}
			false => run_tasks(&primes, || key("replay"), |key, prime| key.with(&prime.modulus()), &[], single)?,
		};
		Ok(primes.into_iter().zip(rows).collect())
	}
}
