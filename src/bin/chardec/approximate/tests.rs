use super::*;

#[test]
fn formulas_have_their_values() {
	for (text, [re, im]) in [
		("-0.5+0.9i", [-0.5, 0.9]),
		("-i", [0.0, -1.0]),
		("1e-3 - 2E+1*I", [0.001, -20.0]),
		("(-1 + sqrt(-3))/2", [-0.5, 0.75f64.sqrt()]),
		("-2^2 + (-2)**2 + 8^(1/3)", [2.0, 0.0]),
		("2sqrt(1/4)", [1.0, 0.0]),
	] {
		assert!((approximate(text).unwrap() - Complex64::new(re, im)).norm() < 1e-12, "{text}");
	}
	for text in ["", "x", "1/0", "inf", "(1", "1)", "1e", &"(".repeat(100_000)] {
		assert_eq!(approximate(text), None, "{text:.9}");
	}
}
