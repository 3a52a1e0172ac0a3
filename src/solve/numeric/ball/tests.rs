use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::*;

/// A disc, and a point on its rim.
fn random(rng: &mut SmallRng) -> (Ball, Ball) {
	let [re, im] = [(); 2].map(|()| rng.random::<i32>() >> rng.random_range(0..32));
	let (step, exponent) = (rng.random_range(0..4) * 7, rng.random_range(-40..40));
	let (x, y) = [(3, 4), (-4, 3), (-5, 0), (0, -5), (4, -3)][rng.random_range(0..5)];
	let centre = Ball::point(re.into(), im.into(), exponent);
	let offset = Ball::point((x * step).into(), (y * step).into(), exponent);
	let rim = centre.plus(&offset, EXACT);
	(Ball { radius: (5 * step as u32).into(), ..centre }, rim)
}

#[test]
fn results_hold_the_values_at_the_rims() {
	let rng = &mut SmallRng::seed_from_u64(0);
	for _ in 0..3000 {
		let ((a, x), (b, y), precision) = (random(rng), random(rng), rng.random_range(2..70));
		assert!(a.contains(&x) && a.meets(&x));
		assert!(a.plus(&b, precision).contains(&x.plus(&y, EXACT)));
		assert!(a.minus(&b, precision).contains(&x.minus(&y, EXACT)));
		assert!(a.times(&b, precision).contains(&x.times(&y, EXACT)));
		if let Some(quotient) = a.over(&b, precision) {
			// |q - x/y| <= r, multiplied by |y| and squared.
			let error = quotient.clone().centre().times(&y, EXACT).minus(&x, EXACT);
			let radius = Ball::point(quotient.radius.into(), 0.into(), quotient.exponent);
			let (error, allowed) = error.aligned(&radius.times(&y, EXACT), EXACT);
			assert!(error.norm() <= allowed.norm());
		}
	}
}
