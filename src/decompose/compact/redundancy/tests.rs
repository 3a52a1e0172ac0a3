use super::*;
use crate::decompose::compact::Demand;
use crate::field::PrimeField;
use crate::poly::PolyRing;
use crate::poly::order::{Grevlex, Lex};
use crate::triangular::CharacteristicPair;

/// Which of these strong pairs are kept. Those with a square are not radical.
fn kept(bases: &[&str]) -> Vec<bool> {
	let ring = PolyRing::new(PrimeField::new(101).unwrap(), ["a", "b", "x"]).unwrap();
	let graded = ring.with_order(Grevlex).unwrap();
	let found = |text: &&str| {
		let ideal = ring.ideal(text.split(',')).unwrap();
		let pair = CharacteristicPair::new(ideal.basis(Lex).unwrap()).unwrap();
		let initials = graded.import_all(&pair.triangular_set().distinct_initials().unwrap()).unwrap();
		FinishedPair { pair, graded: ideal.basis(Grevlex).unwrap(), initials, is_radical: !text.contains(")^2") }
	};
	let mut compact = Compact {
		ring: graded.clone(),
		settings: Default::default(),
		demand: Demand::Strong,
		covers_boundaries: true,
		tests_slices: false,
		takes_shortcuts: true,
		excluded: Vec::new(),
		found: bases.iter().map(found).collect(),
	};
	compact.drop_redundant().unwrap();
	bases.iter().map(|text| compact.found.iter().any(|kept| kept.pair == found(text).pair)).collect()
}

#[test]
fn a_pair_goes_just_if_it_lies_inside_another_and_off_its_initials() {
	for (other, is_needed) in [
		("a - 1, b - 2, x - 2", false),
		("a - 1, b - 2, x - 3", true),
		("a, b, x - 1", true),
		("b - a, x - 1", true),
		("a*b - 1, x - b^2", false),
		("(a - 1)^2, b - 2, x - 2", false),
		("(a - 1)^2, b - 2, x - 3", true),
		("(a*x - b)^2 + a", true),
	] {
		assert_eq!(kept(&["a*x - b", other]), [true, is_needed], "{other}");
		assert_eq!(kept(&[other, "a*x - b"]), [is_needed, true], "{other}");
	}
	assert_eq!(kept(&["a - 1, b, x", "a^2 - 1, b, x"]), [false, true]);
	assert_eq!(kept(&["x - a", "(x - a)^2"]), [true, false]);
}
