//! Lifting of a caller's own function.

use num_rational::BigRational;

use super::reconstruct::RationalRow;
use super::{Image, Images, Learned, Rows, Source, Supply, lift_images};
use crate::Result;
use crate::field::PrimeField;
use crate::work::{check_cancelled, parallel};

/// Finds the rational numbers whose residues `image` computes modulo each prime.
///
/// `image` gives a *shape*, meaning whatever is equal at all lucky primes, and the residues; or
/// `None` for a prime that it cannot use. Shapes are put to the vote, a few primes with wrong
/// residues do no harm, and every number is confirmed at a prime that had no part in finding it.
/// Primes are worked on in parallel.
///
/// `primes` must be distinct and lie between 2^20 and 2^32 or above 2^48, as [`Primes`](super::Primes) do.
/// Fails if they run out, or if 50 pairs of them do not agree on a shape. Residues that belong to no
/// rational numbers use up all primes, so consider [`take`](Iterator::take).
///
/// ```
/// use chardec::{Field, modular::{Primes, lift}};
///
/// // The 30th harmonic number, without a single fraction.
/// let ((), sum) = lift(Primes::new(0), |field| {
///     let inverses = (1..=30).filter_map(|n| field.inv(&n));
///     Ok(Some(((), vec![inverses.fold(0, |sum, x| field.add(&sum, &x))])))
/// })?;
/// assert_eq!(sum[0].to_string(), "9304682830147/2329089562800");
/// # Ok::<(), chardec::Error>(())
/// ```
pub fn lift<Shape: PartialEq + Send + Sync>(
	primes: impl IntoIterator<Item = PrimeField>,
	image: impl Fn(PrimeField) -> Result<Option<(Shape, Vec<u64>)>> + Sync,
) -> Result<(Shape, Vec<BigRational>)> {
	let rows = |field| Ok(image(field)?.map(|(shape, values)| (shape, values.into_iter().map(|value| vec![value]).collect())));
	let (shape, rows) = lift_rows(primes, rows)?;
	Ok((shape, rows.into_iter().flatten().collect()))
}

/// Lifts rows of numbers from their images modulo primes. Each row is expected to share most of its denominators.
pub(crate) fn lift_rows<Shape: PartialEq + Send + Sync>(
	primes: impl IntoIterator<Item = PrimeField>,
	image: impl Fn(PrimeField) -> Result<Option<(Shape, Vec<Vec<u64>>)>> + Sync,
) -> Result<(Shape, Vec<Vec<BigRational>>)> {
	let (shape, rows) = lift_integer_rows(primes, image)?;
	let fractions = |row: RationalRow| check_cancelled().map(|()| row.into_fractions());
	Ok((shape, parallel::try_map(rows, fractions)?))
}

/// Lifts rows of numbers, and leaves each over its common denominator.
pub(crate) fn lift_integer_rows<Shape: PartialEq + Send + Sync>(
	primes: impl IntoIterator<Item = PrimeField>,
	image: impl Fn(PrimeField) -> Result<Option<(Shape, Vec<Vec<u64>>)>> + Sync,
) -> Result<(Shape, Vec<RationalRow>)> {
	lift_images(&Function(&image), Source::new(primes)).map(|((shape, _), rows)| (shape, rows))
}

struct Function<'a, S>(&'a (dyn Fn(PrimeField) -> Result<Option<(S, Rows)>> + Sync));

impl<S: PartialEq + Send + Sync> Images for Function<'_, S> {
	/// The lengths of the rows are voted on too.
	type Shape = (S, Vec<usize>);
	type Memo = ();

	fn compute(&self, primes: &[(PrimeField, bool)]) -> Result<Vec<Option<Learned<Self>>>> {
		parallel::try_map(primes, |&(field, _)| {
			check_cancelled()?;
			Ok(self.0(field)?.map(|(shape, mut rows)| {
				rows.iter_mut().flatten().for_each(|value| *value %= field.modulus());
				(Image { shape: (shape, rows.iter().map(Vec::len).collect()), rows }, ())
			}))
		})
	}

	fn replay(&self, (): &(), shape: &Self::Shape, supply: Supply, _: &[bool]) -> Result<Vec<(PrimeField, Option<Rows>)>> {
		let primes = supply.for_all_threads()?;
		let images = self.compute(&primes.iter().map(|&field| (field, false)).collect::<Vec<_>>())?;
		let rows = |(image, ()): Learned<Self>| (image.shape == *shape).then_some(image.rows);
		Ok(primes.into_iter().zip(images).map(|(field, image)| (field, image.and_then(rows))).collect())
	}
}
