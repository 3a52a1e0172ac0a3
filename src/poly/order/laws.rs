//! The laws that a [`TermOrder`] must obey, as a check for its implementor.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::TermOrder;
use crate::poly::degree;
use crate::{Error, Result};

/// Checks the laws of a term order on some thousands of seeded triples of monomials. The error
/// names the broken law.
///
/// ```
/// use chardec::order::{Grevlex, Weighted, check_laws};
///
/// check_laws(&Weighted::new([3, 1, 2], Grevlex), 3)?;
/// # Ok::<(), chardec::Error>(())
/// ```
pub fn check_laws(order: &dyn TermOrder, variables: usize) -> Result<()> {
	const MAX_VARIABLES: usize = 10_000;
	if variables > MAX_VARIABLES {
		return Err(Error::Limit(format!("the check takes at most {MAX_VARIABLES} variables")));
	}
	order.admits(variables)?;
	let mut rng = SmallRng::seed_from_u64(0);
	for bound in [2, 3, 5, 1000].into_iter().cycle().take(4000) {
		let [a, b, c]: [Vec<u32>; 3] = std::array::from_fn(|_| (0..variables).map(|_| rng.random_range(0..bound)).collect());
		let times_c = |m: &[u32]| m.iter().zip(&c).map(|(x, y)| x + y).collect::<Vec<_>>();
		let (ab, by_degree) = (order.compare(&a, &b), degree(&a).cmp(&degree(&b)));
		let laws = [
			(ab.is_eq() == (a == b), "only equal monomials tie"),
			(ab == order.compare(&b, &a).reverse(), "a < b exactly if b > a"),
			(ab != order.compare(&b, &c) || ab == order.compare(&a, &c), "a < b < c implies a < c"),
			(ab == order.compare(&times_c(&a), &times_c(&b)), "a < b implies a * c < b * c"),
			(order.compare(&vec![0; variables], &a).is_le(), "1 is least"),
			(!order.is_graded() || by_degree.is_eq() || by_degree == ab, "the degree decides first"),
		];
		if let Some((_, law)) = laws.iter().find(|(holds, _)| !holds) {
			return Err(Error::Invalid(format!("in {}, `{law}` fails for a = {a:?}, b = {b:?}, c = {c:?}", order.name())));
		}
	}
	Ok(())
}
