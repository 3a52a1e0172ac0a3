fn fitted(text: &str, width: usize) -> String {
	let mut out = Vec::new();
	super::fit(text, width, &mut out).unwrap();
	String::from_utf8(out).unwrap()
}

#[test]
fn lines_break_before_an_operator() {
	let text = "Title\n\n  set  α^3 + 2*α^2 - 3*α + 4\n";
	assert_eq!(fitted(text, 28), text);
	assert_eq!(fitted(text, 20), "Title\n\n  set  α^3 + 2*α^2\n         - 3*α + 4\n");
}

#[test]
fn only_long_integers_are_shortened_and_a_note_says_so() {
	let digits = "1234567890".repeat(7);
	let expected = format!("  x - 12345678...[70 digits]...34567890*y\n\n{}\n", super::NOTE);
	assert_eq!(fitted(&format!("  x - {digits}*y\n"), 100), expected);
	for whole in [format!("0.{digits}\n"), format!("x{digits}\n"), format!("{}\n", &digits[10..])] {
		assert_eq!(fitted(&whole, 100), whole);
	}
}
