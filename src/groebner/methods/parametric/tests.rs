use super::*;
use crate::field::Field;
use crate::format::{FieldName, WithField};
use crate::groebner::plan::evaluate;

struct BothWaysAgree;

impl WithField for BothWaysAgree {
	type Output = ();

	fn run<F: Field>(self, field: F) {
		let (settings, given) = (Settings::new(), Given::Generators);
		for order in [SharedOrder::Lex, SharedOrder::Grevlex] {
			let ring = PolyRing::new(AnyField::new(&field), ["x", "y"]).unwrap().ordered(order);
			for generators in [["x^2/b + a*y - 1", "x*y - b"], ["a*x*y - y", "b*y^2 + x*y"], ["a*x - 1", "x - b"]] {
				let inputs = generators.map(|text| ring.parse(text).unwrap());
				let direct = on_fractions(&ring, &inputs, given, &settings).unwrap();
				assert_eq!(by_contraction(&ring, &inputs, &settings, evaluate).unwrap(), direct);
				let attempt = || on_fractions(&ring, &inputs, given, &settings);
				assert_eq!(crate::work::within_budget(3, attempt), Ok(None));
			}
		}
	}
}

#[test]
fn fractions_and_contraction_agree() {
	for name in ["Q(a,b)", "Q(a)(b)", "GF(4)(a,b)", "Q[a]/(a^2 + 1)(b)", "Q(a)[b]/(a*b^2 - 1)", "GF(2)(t)[a]/(a^2 + t)(b)"] {
		name.parse::<FieldName>().unwrap().apply(BothWaysAgree);
	}
}
