use super::*;

#[test]
fn fractions_are_rounded_to_significant_digits() {
	for (fraction, count, text) in [
		("2/3", 4, "0.6667"),
		("-1/8", 9, "-0.125"),
		("100", 7, "100"),
		("123456", 3, "1.23e5"),
		("9999/1000", 3, "10.0"),
		("1/3000", 2, "0.00033"),
		("-1/30000000", 2, "-3.3e-8"),
		("1/10000000", 8, "1e-7"),
		("0", 5, "0"),
	] {
		assert_eq!(Decimal::of_rational(&fraction.parse().unwrap(), count).to_string(), text);
	}
}
