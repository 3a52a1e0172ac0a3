//! Lifting the result of a computation on polynomials, from the places of Q or a number field.
//!
//! The computation is learned at one place and replayed at all others. Rows of coordinates then go to
//! the lifting driver, which votes on their shape and confirms each number at a further prime.

use super::shortening::{self, Moduli};
use crate::Result;
use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, Rationals};
use crate::modular::{Image, Images, Learned, Rows, Source, lift_images};
use crate::poly::places::{GlobalField, Local, Shape};
use crate::poly::{PolyRing, Polynomial};
use crate::work::{self, Key, Stored, note_guess, parallel, run_task, run_tasks};

/// A computation on polynomials that commutes with reduction modulo almost all primes.
pub(crate) trait Liftable: Sync {
    /// What the result consists of besides its polynomials.
    type Outline: PartialEq + Stored + Send + Sync;
    /// What makes the computation cheaper at further places.
    type Memo: Default + Stored + Send + Sync;

    /// Tells this computation from others on the same inputs.
    fn key(&self) -> Key;

    /// Whether one prime often gives the answer, so that the costly memo is best put off.
    fn is_often_short(&self) -> bool {
        false
    }
}

type FirstImage<M, G> = (<M as Liftable>::Outline, Vec<Polynomial<G>>, <M as Liftable>::Memo);

/// That computation over a residue field.
pub(crate) trait Modular<G: Field>: Liftable {
    /// The memo may be empty unless `learn` is set.
    fn image(
        &self,
        ring: &PolyRing<G>,
        inputs: &[Polynomial<G>],
        learn: bool,
    ) -> Result<FirstImage<Self, G>>;

    /// The polynomials again. Those not `wanted` may be anything.
    fn replay(
        &self,
        ring: &PolyRing<G>,
        inputs: &[Polynomial<G>],
        memo: &Self::Memo,
        wanted: &[bool],
    ) -> Result<Option<Vec<Polynomial<G>>>>;
}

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
    let reduction = Reduction { job, field, ring, inputs, key };
    let ((outline, shapes, moduli), rows) =
        lift_images(&reduction, Source::new(field.primes(seed)))?;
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
}

/// Computes in full at the first place above a prime, and replays that at the others.
struct Learning<'a, M: Liftable> {
    job: &'a M,
    learn: bool,
    first: Option<(M::Outline, Moduli, M::Memo)>,
}

impl<G: Field, M: Modular<G>> Local<G> for Learning<'_, M> {
    fn run(
        &mut self,
        ring: &PolyRing<G>,
        inputs: &[Polynomial<G>],
    ) -> Result<Option<Vec<Polynomial<G>>>> {
        if let Some((_, moduli, memo)) = &self.first {
            let wanted = &vec![true; moduli.len()];
            return Replaying { job: self.job, memo, moduli, wanted }.run(ring, inputs);
        }
        let (outline, mut polynomials, memo) = self.job.image(ring, inputs, self.learn)?;
        let moduli = shortening::choose_moduli(&polynomials)?;
        shortening::shorten(&mut polynomials, &moduli, &vec![true; moduli.len()])?;
        self.first = Some((outline, moduli, memo));
        Ok(Some(polynomials))
    }
}

/// Gives zero for the polynomials that are not wanted.
struct Replaying<'a, M: Liftable> {
    job: &'a M,
    memo: &'a M::Memo,
    moduli: &'a Moduli,
    wanted: &'a [bool],
}

impl<G: Field, M: Modular<G>> Local<G> for Replaying<'_, M> {
    fn run(
        &mut self,
        ring: &PolyRing<G>,
        inputs: &[Polynomial<G>],
    ) -> Result<Option<Vec<Polynomial<G>>>> {
        let mut needed = self.wanted.to_vec();
        for (modulus, &wanted) in self.moduli.iter().zip(self.wanted) {
            modulus.iter().for_each(|&modulus| needed[modulus] |= wanted);
        }
        let replayed = self.job.replay(ring, inputs, self.memo, &needed)?;
        let Some(mut polynomials) = replayed.filter(|all| all.len() == needed.len()) else {
            return Ok(None);
        };
        if !shortening::shorten(&mut polynomials, self.moduli, self.wanted)? {
            return Ok(None);
        }
        let zero = ring.zero();
        let kept = |(g, &wanted): (Polynomial<G>, &bool)| if wanted { g } else { zero.clone() };
        Ok(Some(polynomials.into_iter().zip(self.wanted).map(kept).collect()))
    }
}

impl<M: Modular<PrimeField> + Modular<AnyField>, K: GlobalField> Images for Reduction<'_, M, K> {
    type Shape = (M::Outline, Vec<Shape>, Moduli);
    type Memo = M::Memo;

    fn is_often_short(&self) -> bool {
        self.job.is_often_short()
    }

    fn compute(&self, primes: &[(PrimeField, bool)]) -> Result<Vec<Option<Learned<Self>>>> {
        let image = |&(prime, keeps_memo): &(PrimeField, bool)| {
            let learn = keeps_memo || self.field.degree() > 1;
            let mut learning = Learning { job: self.job, learn, first: None };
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

    fn replay(
        &self,
        memo: &M::Memo,
        (_, shapes, moduli): &Self::Shape,
        primes: &[PrimeField],
        wanted: &[bool],
    ) -> Result<Vec<Option<Rows>>> {
        let rows = |prime: PrimeField| {
            let job = &mut Replaying { job: self.job, memo, moduli, wanted };
            let found = self.field.at_places(prime, self.ring, &self.inputs, job)?;
            Ok(found.and_then(|residues| {
                let all = residues.into_iter().zip(shapes).zip(wanted);
                all.map(|(((own, row), shape), &wanted)| {
                    (!wanted || own.1 == shape.1).then_some(row)
                })
                .collect()
            }))
        };
        run_tasks(
            primes,
            || Some(self.key.with(&Key::named("replay")).with_all(wanted)),
            |key, prime| key.with(&prime.modulus()),
            &[],
            |&prime| parallel::serially(|| rows(prime)),
        )
    }

    /// Saved, so that a run that resumes at another width wants the same rows at the same primes.
    fn batch_size(&self, next: PrimeField, count: usize) -> Result<usize> {
        let key = || Some(self.key.with(&Key::named("batch")).with(&next.modulus()));
        let size = count.next_multiple_of(work::width());
        run_task(key, &[], || Ok(size))
    }
}
