use super::*;
use crate::field::PrimeField;

/// As at a prime that kills an initial.
#[test]
fn a_replay_declines_where_a_branch_is_missing() {
	let ring = PolyRing::new(PrimeField::new(101).unwrap(), ["a", "x"]).unwrap();
	let [learned, other] = ["a*x", "x"].map(|text| vec![ring.parse(text).unwrap()]);
	let search = WorkList { settings: &Settings::new(), strong: false, keep_tree: false };
	let (_, results, paths) = search.image(&ring, &learned, true).unwrap();
	assert_eq!(search.replay(&ring, &learned, &paths, &[true; 2]), Ok(Some(results)));
	assert_eq!(search.replay(&ring, &other, &paths, &[true; 2]), Ok(None));
}
