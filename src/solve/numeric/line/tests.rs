#[test]
fn the_simplest_number_is_strictly_inside() {
	for [lower, upper, simplest] in [
		["", "", "0"],
		["0", "1", "1/2"],
		["1/3", "1/2", "2/5"],
		["", "-2", "-3"],
		["-7/2", "-3", "-10/3"],
		["-1", "9", "0"],
		["5/2", "", "3"],
	] {
		let [lower, upper] = [lower, upper].map(|end| end.parse().ok());
		assert_eq!(super::simplest_between(lower.as_ref(), upper.as_ref()).to_string(), simplest);
	}
}
