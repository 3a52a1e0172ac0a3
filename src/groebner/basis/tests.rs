use super::*;
use crate::field::Rationals;

#[test]
#[should_panic = "broken invariant"]
fn generators_do_not_pass_for_a_basis() {
	let ring = PolyRing::new(Rationals, ["x", "y", "z"]).unwrap();
	GroebnerBasis::trusted(ring.ideal(["x*y - 1", "x*z - 1"]).unwrap());
}
